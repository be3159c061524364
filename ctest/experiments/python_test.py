"""The package wed, against plain DP."""
import array
import gc
import math
import pickle
import random
import signal
import sys
import threading
import tracemalloc
import unittest
from fractions import Fraction

from harness import PACKAGES, Case
from plain import plain_dp, plain_sites

sys.path.insert(0, str(PACKAGES))
import wed  # noqa: E402

# The symbols of each type of string, and how to make one.
TYPES = [("abc", "".join), ("aé€", "".join), ("a€🙂", "".join), (b"ab\xff", bytes),
         (b"abc", bytearray), ((1, 300, 65535), lambda s: array.array("H", s)),
         ((1, -1, 255), lambda s: array.array("h", s)),
         ((7, 2**32 + 7, 2**31), lambda s: array.array("q", s)),
         ((1, 2, 3), lambda s: memoryview(bytes(c for c in s for _ in "12"))[::2]),
         (("the", "cat", "a"), list), (((1, 2), 2.5, frozenset()), tuple)]


def drawn_costs(source, symbols):
    return {(a, b): source.choice([Fraction(source.randint(None in (a, b), 9), 4)] * 6 + [math.inf])
            for a in (None, *symbols) for b in (None, *symbols) if a != b}


def rescored(x, y, editops, table):
    made, done, total = [], 0, 0
    for tag, at, to in editops:
        made += list(x[done:at]) + ([] if tag == "delete" else [y[to]])
        total += table[None if tag == "insert" else x[at], None if tag == "delete" else y[to]]
        done = at + (tag != "insert")
    return total if made + list(x[done:]) == list(y) else None


class Comparisons(Case):
    def test_every_type_of_string_and_of_costs(self):
        source = random.Random(1)
        for symbols, make in TYPES * 12:
            table, labels = drawn_costs(source, symbols), [None, *symbols]
            matrix = [[table.get((a, b), 0) for b in labels] for a in labels]
            x, y = (make(source.choices(symbols, k=source.randint(0, source.choice([5, 150]))))
                    for _ in "xy")
            truth = plain_dp(x, y, lambda a, b: table[a, b])
            self.assertEqual(wed.distance(x, y), plain_dp(x, y, lambda a, b: 1))
            for costs in (table, lambda a, b: table[a, b], wed.Costs.from_matrix(matrix, labels),
                          pickle.loads(pickle.dumps(wed.Costs(table)))):
                self.assertEqual(wed.distance(x, y, costs=costs), truth)
                self.assertEqual(wed.distance(x, y, costs=costs, score_cutoff=3.5),
                                 truth if truth <= 3.5 else math.inf)
                found = wed.align(x, y, costs=costs)
                self.assertEqual(found.distance, truth)
                if truth < math.inf:
                    self.assertEqual(rescored(x, y, found.editops, table), truth)

    def test_the_conventions_of_rapidfuzz(self):
        self.assertEqual(wed.distance("Ab", b"ac", weights=(1, 1, 2),
                                      processor=lambda text: text.lower()), 2)
        self.assertEqual(wed.distance("ab", "", costs={(..., None): 0.1, ("a", None): 0.2}),
                         Fraction(3, 10))
        self.assertEqual(wed.align("qabxcd", "abycdf").editops,
                         [("delete", 0, 0), ("replace", 3, 2), ("insert", 6, 5)])
        self.assertIsNone(wed.align("a", "b", score_cutoff=0).cigar)

    def test_the_shell_gives_the_same_cigar(self):
        source = random.Random(2)
        pairs = [["".join(source.choices("ACGT", k=source.randint(1, 90))) for _ in "xy"]
                 for _ in range(100)]
        self.write("a.seq", "".join(f">{x}\n<{y}\n" for x, y in pairs))
        for costs in "unit", "dna":
            rows = self.wedbench("dist", "--all", "--cigar", "--costs", costs, "a.seq").stdout
            self.assertEqual([(Fraction(row.split()[2]), row.split()[3])
                              for row in rows.splitlines()[1:]],
                             [wed.align(x, y, costs=costs)[:2] for x, y in pairs])

    def test_all_pairs_on_threads(self):
        source = random.Random(3)
        words = ["".join(source.choices("ACGT", k=source.randint(0, 9))) for _ in range(270)]
        for rows, workers in (words, 3), (words[:5], -1), ([], 1):
            self.assertEqual(wed.cdist(rows, words[1:], costs="dna", workers=workers),
                             [[wed.distance(x, y, costs="dna") for y in words[1:]] for x in rows])

    def test_rounding_is_on_request(self):
        fine = {("a", "b"): -math.log(0.8), ("c", "d"): -math.log(0.99999)}
        self.assertRaises(OverflowError, wed.distance, "ac", "bd", costs=fine)
        found = wed.align("ac", "bd", costs=wed.Costs(fine, round=True))
        self.assertLessEqual(abs(float(found.distance) - sum(fine.values())), found.error)
        self.assertLess(found.error, 1e-6)

    def test_errors_have_the_librarys_message(self):
        two = wed.Costs.from_matrix([[0, 1], [1, 0]], "ab", gap=1)
        for kind, words, flags in [
                (ValueError, "did you mean 'naive'", {"backend": "naiv"}),
                (ValueError, "above zero", {"weights": (0, 1, 1)}),
                (ValueError, "not negative", {"score_cutoff": -1}),
                (ValueError, "lack the symbol 'c'", {"costs": two}),
                (NotImplementedError, "is free", {"weights": (1, 1, 0), "backend": "ckw"}),
                (TypeError, "unexpected keyword", {"k": 1})]:
            self.assertRaisesRegex(kind, words, wed.distance, "ab", "ac", **flags)
        self.assertRaisesRegex(TypeError, "not NoneType", wed.distance, "a", None)
        self.assertRaisesRegex(TypeError, "unhashable", wed.distance, [[]], "a")
        self.assertRaises(MemoryError, wed.Pair, "a" * 10**6, "b", memory=10**5)


class Pairs(Case):
    def test_every_update_and_probes(self):
        source, symbols = random.Random(4), ("to", "be", "x")
        table = {pair: cost or 1 for pair, cost in drawn_costs(source, symbols).items()}
        for backend in "auto", "tradeoff:gamma=0.5":
            text = {"x": ["to"] * 4, "y": ["be"] * 4}
            pair = wed.Pair(*text.values(), costs=table, score_cutoff=30, backend=backend)
            for _ in range(150):
                side, new = source.choice("xy"), source.choices(symbols, k=3)
                own = text[side]
                start, end = sorted(source.choices(range(len(own)), k=2))
                name, arguments, place, put = source.choice([
                    ("insert", (start, new[0]), slice(start, start), new[:1]),
                    ("substitute", (start, new[0]), slice(start, start + 1), new[:1]),
                    ("cut", (start, end), slice(start, end), []),
                    ("replace", (start, end, new), slice(start, end), new),
                    ("copy", (start, end, 0), slice(0, 0), own[start:end])]
                    + [("delete", (start,), slice(start, start + 1), [])] * (len(own) > 1))
                getattr(pair, name)(side, *arguments)
                own[place] = put
                probed = [new[0]] + text["x"][1:]
                for other, found in [(text["y"], pair.align()),
                                     (probed, pair.align([("insert", 0, new[0]), ("delete", 0)]))]:
                    truth = plain_dp(text["x"], other, lambda a, b: table[a, b])
                    self.assertEqual(found.distance, truth if truth <= 30 else math.inf)
                    if truth <= 30:
                        self.assertEqual(rescored(text["x"], other, found.editops, table), truth)
            self.assertGreater(pair.counters["work"], 0)
            self.assertRaisesRegex(ValueError, "outside X", pair.delete, "x", pair.length("x"))

    def test_threads_take_turns(self):
        pair = wed.Pair("a" * 5000, "a" * 5000)

        def edit():
            for _ in range(300):
                pair.insert("y", 7, "b")
                pair.align()
        threads = [threading.Thread(target=edit) for _ in range(4)]
        for step in threading.Thread.start, threading.Thread.join:
            list(map(step, threads))
        self.assertEqual(pair.distance(), 1200)

    def test_a_signal_stops_a_long_call(self):
        """Each would take hours. The signal is sent by a thread, which needs the GIL."""
        x, y = (random.Random(seed).randbytes(10**7) for seed in (1, 2))
        pair = wed.Pair(x, y, weights=(2, 3, 4))
        signal.signal(signal.SIGINT, signal.default_int_handler)
        for call in (lambda: wed.distance(x, y), pair.distance,
                     lambda: wed.cdist([x] * 4, [y], workers=2)):
            threading.Timer(0.3, signal.raise_signal, [signal.SIGINT]).start()
            self.assertRaises(KeyboardInterrupt, call)
        pair.cut("x", 0, len(x))
        pair.cut("y", 1, len(y))
        self.assertEqual(pair.distance(), 2)


class Leaks(Case):
    def test_references_and_memory_come_back(self):
        token, text, buffer = ("a", "token"), "text" * 20, array.array("i", [1, -2])

        def use():
            costs = wed.Costs({(token, None): 0.5}, alphabet=[token, *text, 1, -2])
            for x in [token], text, buffer:
                wed.align(x, text, costs=costs)
                wed.cdist([x], [x, text], costs=costs)
                pair = wed.Pair(x, text, costs=costs)
                pair.replace("y", 0, 1, x)
                pair.align([("insert", 0, token)])
                self.assertIn("work", pair.counters)
                self.assertRaises(ValueError, wed.distance, x, "?", costs=costs)
                self.assertRaises(ValueError, pair.replace, "x", 999, 999, x)

        def held(rounds):
            for _ in range(rounds):
                use()
            gc.collect()
            with open("/proc/self/statm") as pages:
                return (list(map(sys.getrefcount, (token, text, buffer))),
                        tracemalloc.get_traced_memory()[0], int(pages.read().split()[1]))
        tracemalloc.start()
        self.addCleanup(tracemalloc.stop)
        before, after = held(100), held(2000)
        self.assertEqual(before[0], after[0])
        self.assertLess(after[1] - before[1], 20000)
        self.assertLess(after[2] - before[2], 400)


class Searches(Case):
    def test_every_type_against_plain_dp(self):
        source, count = random.Random(3), 0
        for symbols, make in TYPES:
            for report in "minima", "ends", "best":
                table = drawn_costs(source, symbols)
                text, pattern = (source.choices(symbols, k=length) for length in (16, 4))
                sites = wed.search(make(text), make(pattern), costs=table, score_cutoff=2,
                                   report=report, align=True)
                self.assertEqual([site[:3] for site in sites],
                                 plain_sites(text, pattern, lambda a, b: table[a, b], 2, report))
                for site in sites:
                    self.assertEqual(rescored(text[site.start:site.end], pattern,
                                              site.alignment.editops, table), site.distance)
                count += len(sites)
        self.assertGreater(count, 100)

    def test_strands_and_codes(self):
        sites = wed.search_many(["ccccaagaatcc", "CCATTGTTCC"], ["GGGGG", "AASAAT"], costs="dna",
                                score_cutoff=0, both_strands=True, iupac=True, workers=2)
        self.assertEqual([(site.text, site.pattern, site.strand, site.start) for site in sites],
                         [(0, 1, "+", 4), (1, 1, "-", 2)])
        with self.assertRaisesRegex(TypeError, "score_cutoff"):
            wed.search("text", "pattern")


unittest.main()
