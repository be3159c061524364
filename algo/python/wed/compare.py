"""Comparisons that keep nothing."""
import math
import os
from collections.abc import Iterable
from typing import Any, NamedTuple, Optional

from . import _wed
from .costs import CostModel, Exact, Number, Processor, Weights, compile_costs

TAGS = ("insert", "delete", "replace")


class Editop(NamedTuple):
    """As in RapidFuzz: positions in the two strings as they were given."""
    tag: str
    src_pos: int
    dest_pos: int


class Alignment(NamedTuple):
    """The CIGAR has the first string as its reference. Above the cutoff it is None."""
    distance: Exact
    cigar: Optional[str]
    editops: list[Editop]
    error: float  # the most by which rounded costs have changed the distance


def alignment_of(distance: Exact, path: tuple[list[tuple[int, int]], str],
                 error: float) -> Alignment:
    editops, shift = [], 0
    for kind, at in path[0]:
        editops.append(Editop(TAGS[kind], at, at + shift))
        shift += (1, -1, 0)[kind]
    return Alignment(distance, None if distance == math.inf else path[1], editops, error)


def thread_count(workers: int) -> int:
    if workers == 0 or workers < -1:
        raise ValueError("workers is a positive number, or -1 for all processors")
    return workers if workers > 0 else os.cpu_count() or 1


def _compare(aligns: bool, s1: Any, s2: Any, costs: CostModel, weights: Optional[Weights],
             score_cutoff: Optional[Number], processor: Processor, backend: Optional[str]) -> Any:
    if processor is not None:
        s1, s2 = processor(s1), processor(s2)
    table = compile_costs(costs, weights, [s1], [s2])
    return _wed.compare(s1, s2, table, score_cutoff, backend, aligns)


def distance(s1: Any, s2: Any, *, costs: CostModel = None, weights: Optional[Weights] = None,
             score_cutoff: Optional[Number] = None, processor: Processor = None,
             backend: Optional[str] = None) -> Exact:
    """wed.distance, for the calls that the extension does not take itself."""
    found: Exact = _compare(False, s1, s2, costs, weights, score_cutoff, processor, backend)
    return found


_wed.general = distance


def align(s1: Any, s2: Any, *, costs: CostModel = None, weights: Optional[Weights] = None,
          score_cutoff: Optional[Number] = None, processor: Processor = None,
          backend: Optional[str] = None) -> Alignment:
    """The distance from s1 to s2, with an optimal alignment."""
    return alignment_of(*_compare(True, s1, s2, costs, weights, score_cutoff, processor, backend))


def cdist(queries: Iterable[Any], choices: Iterable[Any], *, costs: CostModel = None,
          weights: Optional[Weights] = None, score_cutoff: Optional[Number] = None,
          processor: Processor = None, backend: Optional[str] = None,
          workers: int = 1) -> list[list[Exact]]:
    """The distance from each query to each choice: a row for each query."""
    rows, columns = (tuple(side if processor is None else map(processor, side))
                     for side in (queries, choices))
    return _wed.cdist(rows + columns, len(rows), compile_costs(costs, weights, rows, columns),
                      score_cutoff, backend, thread_count(workers))
