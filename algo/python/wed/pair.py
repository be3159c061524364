"""Two strings that change."""
import threading
from collections.abc import Hashable, Iterable
from typing import Any, Literal, Optional, Union

from . import _wed
from .compare import TAGS, Alignment, alignment_of
from .costs import CostModel, Exact, Number, String, Weights, compile_costs

Side = Literal["x", "y"]
Edit = Union[tuple[str, int], tuple[str, int, Hashable]]


def _side(side: Side, *positions: int) -> int:
    if side not in ("x", "y"):
        raise ValueError(f"the side is 'x' or 'y', not {side!r}")
    if min(positions, default=0) < 0:
        raise ValueError("a position cannot be negative")
    return "xy".index(side)


def _edit(edit: Edit) -> tuple[int, int, Hashable]:
    if edit[0] not in TAGS or len(edit) != (2 if edit[0] == "delete" else 3) or edit[1] < 0:
        raise ValueError("an edit is ('insert', at, symbol), ('delete', at) or "
                         f"('replace', at, symbol), not {edit!r}")
    return TAGS.index(edit[0]), edit[1], edit[-1]


class Pair:
    """Keeps the distance from x to y while both change. Threads may share one.

    Positions count from 0, and ranges are [start, end). A call that fails changes nothing.
    `memory` is a budget in bytes.
    """

    def __init__(self, x: String, y: String, *, costs: CostModel = None,
                 weights: Optional[Weights] = None, score_cutoff: Optional[Number] = None,
                 backend: Optional[str] = None, memory: int = 0) -> None:
        self._pair = _wed.Pair(x, y, compile_costs(costs, weights), score_cutoff, backend, memory)
        self._lock = threading.RLock()

    def replace(self, side: Side, start: int, end: int, symbols: String) -> None:
        with self._lock:
            self._pair.replace(_side(side, start, end), start, end, symbols)

    def insert(self, side: Side, at: int, symbol: Hashable) -> None:
        self.replace(side, at, at, (symbol,))

    def delete(self, side: Side, at: int) -> None:
        self.replace(side, at, at + 1, ())

    def substitute(self, side: Side, at: int, symbol: Hashable) -> None:
        self.replace(side, at, at + 1, (symbol,))

    def cut(self, side: Side, start: int, end: int) -> None:
        self.replace(side, start, end, ())

    def copy(self, side: Side, start: int, end: int, at: int) -> None:
        """Inserts a copy of the range at `at`."""
        with self._lock:
            self._pair.copy(_side(side, start, end, at), start, end, at)

    def _ask(self, edits: Optional[Iterable[Edit]], aligns: bool) -> Any:
        probe = None if edits is None else tuple(map(_edit, edits))
        with self._lock:
            return self._pair.ask(probe, aligns)

    def distance(self) -> Exact:
        found: Exact = self._ask(None, False)
        return found

    def probe(self, edits: Iterable[Edit]) -> Exact:
        """From x to what these edits make of it. They are in order, at positions of x."""
        found: Exact = self._ask(edits, False)
        return found

    def align(self, edits: Optional[Iterable[Edit]] = None) -> Alignment:
        """An optimal alignment for distance(), or with edits, for probe()."""
        return alignment_of(*self._ask(edits, True))

    def length(self, side: Side) -> int:
        with self._lock:
            return self._pair.length(_side(side))

    @property
    def counters(self) -> dict[str, int]:
        """Running totals, such as "work" and "peak_bytes"."""
        with self._lock:
            return self._pair.counters()
