from collections.abc import Callable, Hashable
from typing import Any, TypeVar

from .costs import CostModel, Exact, Number, Processor, String

_Table = TypeVar("_Table", bound="Table")

version: str
general: Callable[..., Exact]


class Table:
    def __new__(cls: type[_Table], rules: tuple[tuple[Hashable, Hashable, Number], ...],
                labels: String | None, may_round: bool, /) -> _Table: ...


class Pair:
    def __init__(self, x: String, y: String, costs: Table | None, k: Number | None,
                 backend: str | None, memory: int, /) -> None: ...

    def replace(self, side: int, start: int, end: int, symbols: String, /) -> None: ...
    def copy(self, side: int, start: int, end: int, at: int, /) -> None: ...
    def ask(self, edits: tuple[tuple[int, int, Hashable], ...] | None, aligns: bool, /) -> Any: ...
    def length(self, side: int, /) -> int: ...
    def counters(self) -> dict[str, int]: ...


def distance(s1: Any, s2: Any, *, costs: CostModel = None,
             weights: tuple[Number, Number, Number] | None = None,
             score_cutoff: Number | None = None, processor: Processor = None,
             backend: str | None = None) -> Exact: ...


def compare(x: String, y: String, costs: Table | None, k: Number | None, backend: str | None,
            aligns: bool, /) -> Any: ...


def cdist(strings: tuple[String, ...], rows: int, costs: Table | None, k: Number | None,
          backend: str | None, threads: int, /) -> list[list[Exact]]: ...


def search(strings: tuple[String, ...], texts: int, costs: Table | None, k: Number | None,
           method: str, flags: int, /) -> list[Any]: ...
