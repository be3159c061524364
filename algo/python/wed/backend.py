"""An algorithm in Python as a backend of wedbench."""
import collections
import math
import sys
from fractions import Fraction
from typing import Optional

from .costs import Exact


def _number(word: str) -> Exact:
    if word == "inf":
        return math.inf
    value = Fraction(word)
    return int(value) if value.denominator == 1 else value


class Backend:
    """Define distance(), and call run(). It reads a .wed instance, and answers line by line.

    x and y are lists of symbols, and `options` holds those given as ./mine.py:key=value. A dynamic
    algorithm also defines start() and update(), and probe() unless it declines probes.
    """

    def __init__(self) -> None:
        self.x: list[int] = []
        self.y: list[int] = []
        self.k: Exact = math.inf
        self.options = dict(word.split("=", 1) for word in sys.argv[1:])
        self._rules: dict[tuple[str, str], tuple[int, Exact]] = {}
        self._costs: dict[tuple[Optional[int], Optional[int]], Exact] = {}
        self._counts: collections.Counter[str] = collections.Counter()

    def distance(self) -> Exact:
        """From x to y. Any value above k will do for a distance above k."""
        raise NotImplementedError("a backend must define distance()")

    def start(self) -> None:
        """Called once the strings and the costs are there."""

    def update(self, side: str, start: int, end: int, symbols: list[int]) -> None:
        """Called after `symbols` have taken the place of [start, end) in side "x" or "y"."""

    def probe(self, edited: list[int]) -> Optional[Exact]:
        """The distance from x to an edited copy of it; None declines."""
        if type(self).update is not Backend.update or type(self).start is not Backend.start:
            return None
        kept, self.y = self.y, edited
        found = self.distance()
        self.y = kept
        return found

    def cost(self, a: Optional[int], b: Optional[int]) -> Exact:
        """Of turning a into b, where None is no symbol."""
        if (a, b) not in self._costs:
            rows, columns = (["-"] if side is None else [str(side), "*"] for side in (a, b))
            latest = max(self._rules.get((row, column), (0, 1))
                         for row in rows for column in columns)
            self._costs[a, b] = 0 if a == b else latest[1]
        return self._costs[a, b]

    def count(self, name: str, amount: int = 1) -> None:
        """Adds to a counter. The one called "work" is that of the fits and claims."""
        self._counts[name] += amount

    def _answer(self, found: Optional[Exact]) -> None:
        word = "unsupported" if found is None else "inf" if found > self.k else found
        print(word, *(f"{name}={amount}" for name, amount in self._counts.items()),
              file=sys.__stdout__, flush=True)
        self._counts.clear()

    def _edited(self, words: list[str]) -> list[int]:
        edited, done, rest = [], 0, iter(words)
        for kind in rest:
            at = int(next(rest))
            edited += self.x[done:at] + ([] if kind == "del" else [int(next(rest))])
            done = at + (kind != "ins")
        return edited + self.x[done:]

    def _apply(self, kind: str, side: str, numbers: list[int]) -> None:
        text = self.x if side == "x" else self.y
        if kind == "copy":
            start, end, symbols = numbers[2], numbers[2], text[numbers[0]:numbers[1]]
        elif kind in ("cut", "put"):
            start, end, symbols = numbers[0], numbers[1], numbers[2:]
        else:
            start, end, symbols = numbers[0], numbers[0] + (kind != "ins"), numbers[1:]
        text[start:end] = symbols
        if start < end or symbols:
            self.update(side, start, end, symbols)

    def _begin(self) -> None:
        self.start()
        self._answer(self.distance())

    @classmethod
    def run(cls) -> None:
        self, has_begun = cls(), False
        sys.stdout = sys.stderr  # so that a print for debugging is no answer
        for number, line in enumerate(sys.stdin, 1):
            kind, *words = line.partition("#")[0].split() or ["expect"]
            if kind == "k":
                self.k = _number(words[0])
            elif kind == "cost":
                self._rules[words[0], words[1]] = number, _number(words[2])
            elif kind in ("x", "y"):
                (self.x if kind == "x" else self.y).extend(map(int, words))
            elif kind not in ("wed", "expect"):
                if not has_begun:
                    self._begin()
                has_begun = True
                if kind != "probe":
                    self._apply(kind, words[0], [int(word) for word in words[1:]])
                self._answer(self.probe(self._edited(words)) if kind == "probe"
                             else self.distance())
        if not has_begun:
            self._begin()
