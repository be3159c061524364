"""Conclusions that can be cited: intervals that cover, seeds by rule, disputes, and machines."""
import csv
import io
import math
import random
import re
import unittest

from harness import FAULTY, QUICK, Case, made, timed

EXPONENT = "[claim: c]\ncost = query_work\nbound = 2\n"
TRIALS = 1000


class Judged(Case):
    def table(self, *arguments):
        printed = self.wedbench(*arguments, "--format", "csv").stdout
        return list(csv.DictReader(io.StringIO(printed)))

    def judged(self, name, records, claims):
        self.store(name, records)
        (self.folder / name / "specs").mkdir()
        self.write(f"{name}/specs/claims.ini", claims)
        return [row for row in self.table("claims", name) if row["claim"] in ("c", "target")]


def noisy(trial, seeds):
    """The exponent is 2. The noise is wide, so that two decimals show an interval well."""
    return [made(n=trial, k=k, seed=seed,
                 query_work=k ** 2 * math.exp(random.Random(f"{trial} {seed} {k}").gauss(0, 1)))
            for seed in range(seeds) for k in (4, 8, 16)]


class Intervals(Judged):
    def trials(self, name, seeds, keys=""):
        records = [record for trial, count in enumerate(seeds)
                   for record in noisy(trial + 1, count)]
        return self.judged(name, records, EXPONENT + "each = n\n" + keys)

    def assert_cover(self, rows):
        covered = sum(float(row["low"]) <= 2 <= float(row["high"]) for row in rows)
        self.assertAlmostEqual(covered / TRIALS, 0.95, delta=0.02)

    def test_they_cover_95_times_in_100(self):
        self.assert_cover(self.trials("three", [3] * TRIALS))
        self.assert_cover(self.trials("one", [1] * TRIALS))

    def test_they_do_under_the_rule_that_adds_seeds(self):
        keys = "precision = 0.8\npilot = 4\n"
        pilot = self.trials("pilot", [4] * TRIALS, keys)
        more = [int(re.search(r"(\d+) more seed|$", row["remark"])[1] or 0) for row in pilot]
        self.assertGreater(len(set(more)), 20)
        final = self.trials("final", [4 + count for count in more], keys)
        self.assert_cover(final)
        self.assertFalse([row for row in final if "more seed" in row["remark"]])
        widths = [float(row["high"]) - float(row["low"]) for row in final if row["seeds"] != "40"]
        self.assertLessEqual(max(widths), 1.61)

    def test_a_bend_shows_in_the_local_slopes(self):
        records = [made(k=k, seed=seed, query_work=work)
                   for k, work in [(2, 1), (4, 2), (8, 16)] for seed in (1, 2)]
        row, = self.judged("made", records, EXPONENT)
        self.assertEqual([row[name] for name in ("low", "high", "local low", "local high")],
                         ["2.00", "2.00", "1.00", "3.00"])
        for command in "claims", "fit":
            self.assertRegex(self.wedbench(command, "made").stdout, "2.00 ± 0.00 +1.00 to 3.00")
        self.assertIn("1 fitted below k = 64", self.wedbench("claims", "made", "--summary").stdout)

    def test_a_bound_that_is_met_and_not_attained_holds(self):
        def verdict(test, *exponents):
            records = [made(k=k, seed=seed, query_work=k ** exponent)
                       for k in (2, 4, 8) for seed, exponent in enumerate(exponents)]
            claim = f"[claim: c]\ncost = query_work\nsides = 2\n{test} = 2\n"
            return self.judged(f"{test}{exponents}", records, claim)[0]["verdict"]
        spreads = [(2, 2), (1.9, 1.92), (1.5, 1.5), (1.9, 2.1), (2.5, 2.5)]
        self.assertEqual([verdict("bound", *spread) for spread in spreads],
                         ["reproduced", "holds", "below", "inconclusive", "exceeded"])
        self.assertEqual([verdict("unlike", *spread) for spread in spreads],
                         ["exceeded", "inconclusive", "reproduced", "inconclusive", "reproduced"])


class Seeds(Judged):
    SPEC = ("[a]\nfamily = random\nbackend = auto\nk = 8\nn = 100 .. 400 *2\nseed = 3, 7\nops = 4\n"
            "repetitions = 0\nwitness = naive\n[claim: c]\ncost = query_work\nagainst = n\n"
            "pilot = 3\nmost_seeds = 6\n")

    def seeds(self, out, keys, *flags):
        self.sweep(self.SPEC + keys, *flags, out=out)
        return sorted({record["seed"] for record in self.records(out)})

    def test_the_width_decides_and_the_verdict_does_not(self):
        self.assertEqual(self.seeds("none", "bound = 9\n"), [3, 7])
        self.assertEqual(self.seeds("wide", "bound = 9\nprecision = 10\n"), [3, 7, 8])
        for bound in -9, 9:
            self.assertEqual(self.seeds(f"out{bound}", f"bound = {bound}\nprecision = 0.001\n"),
                             [3, 7, 8, 9, 10, 11])
        self.assertEqual(self.table("claims", "out9")[0]["seeds"], "6")
        again = self.sweep(self.SPEC + "bound = 9\nprecision = 0.001\n", out="out9")
        self.assertIn("36 points, 0 new", again.stderr)

    def test_a_shard_adds_none(self):
        self.assertEqual(self.seeds("out", "bound = 9\nprecision = 10\n", "--shard", "0/1"), [3, 7])


def answering(backend, digest, **fields):
    return made(backend, instance_digest="i", answers_digest=digest, **fields)


class Disputes(Judged):
    def statuses(self, folder):
        return {row["backend"]: row["status"] for row in self.table("export", folder)
                if row.get("role") != "referee"}

    def test_any_number_of_wrong_plugins_loses_to_one_right_backend(self):
        wrong = ", ".join(f"{FAULTY}:label=v{index},fault=wrong,from=41" for index in range(5))
        for out, right in enumerate(["naive", "auto", f"{FAULTY}:label=right"]):
            said = self.sweep(f"{QUICK}[a]\nfamily = random\ncosts = unit\nk = 30\nn = 50\n"
                              f"stride = 1, 3\nbackend = {wrong}, {right}\n",
                              out=str(out), status=1)
            given, truth = re.search(r"v0\S* answers (\d+), and plain DP gives (\d+)",
                                     said.stderr).groups()
            self.assertEqual(int(given), int(truth) + 1)
            self.assertEqual(list(self.statuses(str(out)).values()), ["wrong"] * 5 + ["ok"])

    def test_a_later_operation_decides_and_all_may_lose(self):
        self.write("a.wed", "wed 1\nk 9\nx 1\ny 2 3\nins x 0 4\nins x 0 5\nins x 0 6\n")
        said = self.sweep(f"[a]\nfamily = wed\npath = a.wed\n"
                          f"backend = {FAULTY}:fault=wrong,from=3, "
                          f"{FAULTY}:label=low,fault=low,from=3\n", status=1).stderr
        self.assertRegex(said, r"after 2 operations faulty\S* answers 4, and plain DP gives 3")
        self.assertEqual(self.statuses("out"), {"faulty": "wrong", "low": "wrong"})

    def test_stored_records_are_not_counted_as_votes(self):
        plugins = [answering(name, "x", plugin="p") for name in ("one", "two")]
        for name, right, winners in [
                ("naive", answering("naive", "y", status="wrong"), {"naive"}),
                ("witness", answering("ckw", "y", role="witness"), {"ckw"}),
                ("nobody", answering("ckw", "y"), set())]:
            self.store(name, plugins + [right])
            self.assertEqual({backend for backend, status in self.statuses(name).items()
                              if status == "ok"}, winners)

    def test_plain_dp_overrules_naive(self):
        self.store("made", [answering("naive", "x"), answering("mine", "y", plugin="p"),
                            made("r", role="referee", instance_digest="i", refuted="x")])
        self.assertEqual(self.statuses("made"), {"naive": "wrong", "mine": "ok"})


class Machines(Judged):
    def records_of(self, origin):
        return [timed(n * factor, n=n, name=f"{n} {factor}", query_ns=n * factor, query_work=n,
                      **{origin: f"m{factor}"})
                for factor, lengths in [(1, (1, 2, 4)), (100, (8, 16, 32))] for n in lengths]

    def test_their_times_stay_apart_unless_asked(self):
        for origin in "machine", "build":
            claim = "[claim: c]\ncost = op_ns\nagainst = n\nbound = 1\n"
            rows = self.judged(origin, self.records_of(origin),
                               claim + f"[claim: c]\npool = {origin}\n")
            self.assertEqual([(row["case"], row["measured"]) for row in rows],
                             [(f"{origin} = m1", "1.00"), (f"{origin} = m100", "1.00"),
                              ("", "2.71")])
            self.assertEqual([(row["metric"], row["n exponent"], row["points"])
                              for row in self.table("fit", origin)],
                             [("query_work", "1.00", "6")] + [("query_ns", "1.00", "3")] * 2)
            for flags, panels in [([], 2), (["--pool", origin], 1), (["--y", "query_work"], 1)]:
                self.wedbench("plot", origin, "--x", "n", *flags, "-o", "a.tsv")
                lines = (self.folder / "a.tsv").read_text().splitlines()[1:]
                self.assertEqual(len({line.split("\t")[0] for line in lines}), panels)

    def test_a_ratio_does_not_cross_them(self):
        records = [timed(10, machine="a"), timed(20, backend="ckw", machine="b")]
        target = "[target: t]\nof = backend=naive\nover = backend=ckw\nat_most = 1\n"
        row, = self.judged("made", records, target)
        self.assertEqual(row["verdict"], "not measured")
        self.assertIn("this machine", row["remark"])


unittest.main()
