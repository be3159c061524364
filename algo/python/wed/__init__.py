"""Exact weighted edit distance, between strings that change.

A string is a str, bytes, a buffer of integers, or a sequence of hashable tokens. As in RapidFuzz,
a single character is the same symbol as its code point.
"""
from ._wed import distance
from ._wed import version as __version__
from .backend import Backend
from .compare import Alignment, Editop, align, cdist
from .costs import Costs
from .pair import Pair
from .sites import Site, search, search_many

__all__ = ["Alignment", "Backend", "Costs", "Editop", "Pair", "Site", "__version__", "align",
           "cdist", "distance", "search", "search_many"]
