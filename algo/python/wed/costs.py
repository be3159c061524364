"""Costs, in all the ways that they can be given."""
from __future__ import annotations

import functools
import itertools
import math
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any, Optional, Union

from . import _wed

Exact = Union[int, Fraction, float]  # the only float is math.inf
Number = Union[Exact, Decimal, str]
String = Sequence[Hashable]
Processor = Optional[Callable[[Any], String]]
Weights = tuple[Number, Number, Number]
Rule = tuple[Hashable, Hashable, Number]
CostModel = Union[None, "Costs", str, Weights, Mapping[Any, Number], Callable[[Any, Any], Number]]


def _uniform(insertion: Number, deletion: Number, substitution: Number) -> list[Rule]:
    return [(None, ..., insertion), (..., None, deletion), (..., ..., substitution)]


def _named(name: str) -> list[Rule]:
    if name not in ("unit", "dna"):
        raise ValueError(f"unknown cost model {name!r}; the named ones are 'unit' and 'dna'")
    transitions: list[Rule] = [(*pair, 1) for both in ("AG", "CT", "CU", "ag", "ct", "cu")
                               for pair in ((both[0], both[1]), (both[1], both[0]))]
    return _uniform(2, 2, "1.5") + transitions if name == "dna" else []


def _listed(costs: Mapping[Any, Number], default: Number) -> list[Rule]:
    for key in costs:
        if not isinstance(key, tuple) or len(key) != 2:
            raise TypeError(f"a key of the costs is a pair (from, to), not {key!r}")
    rules = [(a, b, cost) for (a, b), cost in costs.items()]
    # Later rules override earlier ones, so the more wildcards, the earlier.
    rules.sort(key=lambda rule: (rule[0] is not ...) + (rule[1] is not ...))
    return _uniform(default, default, default) + rules


def _tabulated(cost: Callable[[Any, Any], Number], rows: Iterable[Hashable],
               columns: Iterable[Hashable]) -> list[Rule]:
    pairs = itertools.product([None, *rows], [None, *columns])
    return _uniform(math.inf, math.inf, math.inf) + [
        (a, b, cost(a, b)) for a, b in pairs if a != b]


class Costs(_wed.Table):
    """Costs that are compiled once, for any number of calls and threads.

    model is one of:
      "unit" or "dna";
      (insertion, deletion, substitution);
      {(a, b): cost}, where None is no symbol, ... is any, and other edits cost `default`;
      a function of (a, b), where None is no symbol, which is asked about all of `alphabet`.
    A float stands for the decimal that it prints as. With round=True, costs that are too fine to
    stay exact are rounded, and Alignment.error bounds the effect.
    """

    _made_from: tuple[tuple[Rule, ...], Optional[String], bool]

    def __new__(cls, model: CostModel = "unit", *, default: Number = 1,
                alphabet: Optional[Iterable[Hashable]] = None, round: bool = False) -> Costs:
        labels = None if alphabet is None else tuple(dict.fromkeys(alphabet))
        if isinstance(model, str):
            rules = _named(model)
        elif isinstance(model, Mapping):
            rules = _listed(model, default)
        elif isinstance(model, Sequence) and len(model) == 3:
            rules = _uniform(*model)
        elif not callable(model):
            raise TypeError("costs are a name, three numbers, a dict or a function; "
                            "for a matrix, see Costs.from_matrix")
        elif labels is None:
            raise TypeError("a function needs its symbols: Costs(function, alphabet=...)")
        else:
            rules = _tabulated(model, labels, labels)
        return cls._of_rules(tuple(rules), labels, round)

    @classmethod
    def from_matrix(cls, matrix: Sequence[Sequence[Number]], labels: Sequence[Hashable], *,
                    gap: Optional[Number] = None, round: bool = False) -> Costs:
        """matrix[i][j] turns labels[i] into labels[j]. Gaps cost `gap`, or have the label None."""
        place = {label: index for index, label in enumerate(labels)}
        if any(size != len(place) for size in (len(labels), len(matrix), *map(len, matrix))):
            raise ValueError("the matrix needs a row and a column for each label, once")
        if (None in place) == (gap is not None):
            raise ValueError("give either gap=COST, or a row and a column with the label None")
        if any(Fraction(str(matrix[index][index])) != 0 for index in place.values()):
            raise ValueError("a symbol against itself costs 0; is this a matrix of scores?")
        return cls(lambda a, b: gap if gap is not None and None in (a, b)
                   else matrix[place[a]][place[b]],
                   alphabet=[label for label in place if label is not None], round=round)

    @classmethod
    def _of_rules(cls, rules: tuple[Rule, ...], labels: Optional[String], round: bool) -> Costs:
        self = super().__new__(cls, rules, labels, round)
        self._made_from = rules, labels, round
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return self._of_rules, self._made_from


_remembered = functools.lru_cache(maxsize=64)(Costs)


def compile_costs(costs: CostModel, weights: Optional[Weights],
                  rows: Optional[Iterable[String]] = None,
                  columns: Iterable[String] = ()) -> Optional[Costs]:
    """A function is asked about the symbols of these strings of X, and those of Y."""
    if weights is not None and costs is not None:
        raise TypeError("give costs or weights, and not both")
    costs = costs if weights is None else tuple(weights)  # type: ignore[assignment]
    if costs is None or isinstance(costs, Costs):
        return costs
    if callable(costs) and rows is not None:
        symbols = (dict.fromkeys(itertools.chain(*side)) for side in (rows, columns))
        return Costs._of_rules(tuple(_tabulated(costs, *symbols)), None, False)
    return _remembered(costs) if isinstance(costs, (str, tuple)) else Costs(costs)
