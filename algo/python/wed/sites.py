"""Searching for patterns."""
from collections.abc import Iterable
from typing import Any, Literal, NamedTuple, Optional

from . import _wed
from .compare import Alignment, alignment_of, thread_count
from .costs import CostModel, Exact, Number, String, Weights, compile_costs

# As in wed.h.
REPORTS = {"minima": 0, "ends": 1, "best": 2}
ALIGNMENTS, BOTH_STRANDS, IUPAC = 4, 8, 16


class Site(NamedTuple):
    """texts[text][start:end] is so far from patterns[pattern], or on "-", from its reverse
    complement. The alignment's positions count from `start`."""
    start: int
    end: int
    distance: Exact
    strand: Literal["+", "-"]
    alignment: Optional[Alignment]
    text: int
    pattern: int


def search_many(texts: Iterable[String], patterns: Iterable[String], *, costs: CostModel = None,
                weights: Optional[Weights] = None, score_cutoff: Optional[Number] = None,
                report: Literal["minima", "ends", "best"] = "minima", align: bool = False,
                both_strands: bool = False, iupac: bool = False, method: str = "auto",
                workers: int = 1) -> list[Site]:
    """The sites within score_cutoff, by text, pattern, strand and end.

    report is each local minimum of the distance, every end, or the least minima of each text.
    With both_strands or iupac, strings are nucleotides in either case.
    """
    if report not in REPORTS:
        raise ValueError(f"report is 'minima', 'ends' or 'best', not {report!r}")
    if score_cutoff is None and report != "best":
        raise TypeError("give the greatest distance of a site as score_cutoff, or report='best'")
    rows, columns = (tuple(string.upper() if (both_strands or iupac)
                           and isinstance(string, (str, bytes, bytearray)) else string
                           for string in side) for side in (texts, patterns))
    bases = ["ACGT"] * (both_strands or iupac)  # a function must price what these two bring
    table = compile_costs(costs, weights, [*rows, *bases], [*columns, *bases])
    flags = REPORTS[report] + ALIGNMENTS * align + BOTH_STRANDS * both_strands + IUPAC * iupac
    method += f"{',' if ':' in method else ':'}threads={min(thread_count(workers), 64)}"
    return [Site(start, end, distance, "-" if is_reverse else "+",
                 path and alignment_of(distance, path, error), text, pattern)
            for text, pattern, is_reverse, start, end, distance, path, error
            in _wed.search(rows + columns, len(rows), table, score_cutoff, method, flags)]


def search(text: String, pattern: String, **options: Any) -> list[Site]:
    """search_many, for one text and one pattern."""
    return search_many([text], [pattern], **options)
