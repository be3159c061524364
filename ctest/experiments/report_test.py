"""fit, compare, export and report."""
import csv
import gzip
import io
import json
import shutil
import unittest
from pathlib import Path
from xml.etree import ElementTree

from harness import PROGRAM, QUICK, SOURCE, Case, made, strict, timed

HOSTILE = "=a_b `touch ran` $(touch ran) '\"<b>&%s@x{"
RELEASED_FIGURES = set("exponents tradeoff query-by-k build-by-k time-by-n time-by-k build-by-n ckw-regimes query-by-distance "
                       "latency families map peers".split())
COMPARE = Path("/usr/share/benchmark/compare.py")


class Fits(Case):
    def rows(self, records, *options):
        self.store("made", records)
        return list(csv.DictReader(io.StringIO(self.wedbench("fit", "made", "--format", "csv", *options).stdout)))

    def test_both_exponents_with_intervals_and_no_verdict(self):
        row, = self.rows([made(n=n, k=k, seed=seed, query_work=n * k ** (1.8 + seed / 10)) for n in (100, 400, 900) for k in (4, 8, 32) for seed in (1, 2, 3)])
        self.assertEqual([row[name] for name in ["n exponent", "k exponent", "k ci95", "k theory"]], ["1.00", "2.00", "0.25", "1.00"])
        self.assertNotIn("exceeded", self.wedbench("fit", "made").stdout)

    def test_theory_follows_gamma(self):
        rows = self.rows([made("tradeoff", k=k, name=f"{gamma} {k}", gamma=gamma, query_work=k ** 2.36) for k in (4, 8, 32) for gamma in (1, 0.5)])
        self.assertEqual([row["k theory"] for row in rows], ["2.50", "2.00"])
        self.assertIn(r"2.36 $\pm$ 0.00 & 2.36 to 2.36 & 2.50", self.wedbench("fit", "made", "--format", "latex").stdout)

    def test_one_seed_takes_its_interval_from_the_scatter(self):
        row, = self.rows([made(k=k, query_work=work) for k, work in [(1, 1), (2, 4), (4, 4), (8, 8)]])
        self.assertEqual([row[name] for name in ["k exponent", "k ci95", "k local low", "k local high"]], ["0.90", "1.14", "0.00", "2.00"])

    def test_gzipped_records_count_too(self):
        self.store("made", [made(k=4)])
        self.write("made/old.jsonl.gz", gzip.compress(json.dumps(made(k=8)).encode()))
        self.assertEqual([row["k"] for row in csv.DictReader(io.StringIO(self.wedbench("export", "made").stdout))], ["4", "8"])

    def test_series_without_a_number_are_counted(self):
        n_follows_k = [made(n=k * k, k=k, query_work=k ** 3) for k in (4, 8, 16, 32)]
        two_points = [made("ckw", n=n, query_work=n, status=status) for n, status in [(10, "ok"), (20, "ok"), (40, "wrong")]]
        rows = self.rows(n_follows_k + two_points + [made("auto", n=n, query_work=n) for n in (10, 20, 40)])
        self.assertEqual([(row["backend"], row["n exponent"]) for row in rows], [("auto", "1.00")])
        self.assertIn("2 of 3 series have too few points", self.wedbench("fit", "made").stderr)

    def test_a_path_has_a_slope_against_k(self):
        rows = self.rows([made("simple", n=k ** power, k=k, name=f"{k} {power}", n_rule=f"k^{power}", query_work=k ** (power + 1))
                          for k in (4, 8, 16) for power in (2, 3)], "--against", "k")
        self.assertEqual([row["exponent"] for row in rows], ["3.00", "4.00"])

    def test_hard_instances_against_their_bounds(self):
        rows = self.rows([made(family="apsp-static", n=tau ** 4, k=tau ** 2, tau=tau, query_work=3 * tau ** 6) for tau in (2, 3, 4)], "--bounds")
        self.assertEqual([(row["bound"], row["slope"], row["last ratio"]) for row in rows if row["cost"] == "query_work"],
                         [("sqrt(n*k^3)", "1.20", "12"), ("n*k", "1.00", "3")])


class Targets(Case):
    def test_the_worst_pair_shares_an_instance(self):
        self.store("made", [timed(ns, backend=backend, n=n, instance_digest=str(n))
                            for backend, n, ns in [("ckw", 1, 10), ("tradeoff", 1, 30), ("ckw", 2, 1000), ("tradeoff", 2, 900)]])
        (self.folder / "made/specs").mkdir()
        self.write("made/specs/a.ini", "[a]\n[target: t]\nof = backend=tradeoff\nover = backend=ckw\npairs = worst\nat_most = 2\n")
        self.wedbench("report", "made")
        self.assertRegex((self.folder / "made/report.html").read_text(), ">3.00<.*>missed<")


def rounds(*times, probe=100, **fields):
    return [timed(ns, **{"probe_ns": probe, "op_work": 50, **fields}) | {"round": i + 1, "id": f"id{i}", "point": f"point{i}"}
            for i, ns in enumerate(times)]


class Comparisons(Case):
    def assert_verdicts(self, old, cases):
        self.store("old", old)
        for index, (records, status, verdict) in enumerate(cases):
            self.store(f"new{index}", records)
            row, = csv.DictReader(io.StringIO(self.wedbench("compare", "old", f"new{index}", "--format", "csv", status=status).stdout))
            self.assertEqual(row["verdict"], verdict)

    def test_rounds_confirm_a_change_that_drift_does_not_explain(self):
        self.assert_verdicts(rounds(980, 1000, 1020), [
            (rounds(1000, 1020, 1040), 0, "same"), (rounds(490, 500, 510), 0, "faster"), (rounds(1480, 1500, 1520), 1, "regression"),
            (rounds(1480, 1500, 1520, probe=150), 0, "unconfirmed: the machine drifted"),
            (rounds(1085, 1105, 1125, probe=101), 0, "unconfirmed: too near the threshold"),
            (rounds(700, 1500, 3000), 0, "unconfirmed: not significant"),
            (rounds(1480, 1500, 1520, repetitions=9, min_time=3), 1, "regression"),
        ])

    def test_one_process_confirms_only_work_or_a_gross_change(self):
        self.assert_verdicts(rounds(1000), [
            (rounds(1500), 0, "unconfirmed: too few rounds"), (rounds(1500, op_work=70), 1, "regression: more work"),
            (rounds(5000), 1, "regression"), (rounds(5000, cpu_share=0.4), 0, "unconfirmed: the core was shared"),
            ([timed(5000)], 1, "regression"),
            ([made(status="crash")], 1, "regression: no longer ok"), (rounds(1000, answers_digest="b"), 1, "regression: answers differ"),
        ])

    def test_it_ends_with_the_geometric_mean(self):
        self.store("old", [timed(1000, n=n, op_work=10) for n in (1, 2)])
        self.store("new", [timed(ns, n=n, op_work=5) for n, ns in [(1, 125), (2, 500)]])
        self.assertTrue(self.wedbench("compare", "old", "new").stdout.endswith("0.250 in time (2 points), 0.500 in work (2 points)\n"))

    def test_work_and_warnings_are_told(self):
        self.store("old", rounds(1000))
        self.store("new", rounds(1000, op_work=51, warnings="a noisy neighbour"))
        self.assertRegex(self.wedbench("compare", "old", "new").stderr, "(?s)new may be unreliable: a noisy neighbour.*rose at 1 ")
        self.store("apart", [timed(1000, n=7)])
        self.refused("compare", "old", "apart", saying="nothing to compare")


class Outputs(Case):
    def hostile_sweep(self, out):
        self.write(HOSTILE + ".txt", "abcabd" * 200)
        self.sweep(f"{QUICK}[+cmd|x]\nfamily = file\nbackend = naive, auto\nk = 4\nn = 100, 200, 400\npath = {HOSTILE}.txt\n", out=out)

    def test_users_text_stays_text(self):
        self.hostile_sweep(HOSTILE)
        self.call("make", "-f", SOURCE / "Makefile.plots", f"WEDBENCH={PROGRAM}", f"RESULTS={HOSTILE}")
        self.assertEqual(list(self.folder.rglob("ran")), [])
        page = (self.folder / HOSTILE / "report.html").read_text()
        self.assertNotIn('"<b>&', page)
        self.assertIn("&#60;b&#62;&#38;%s@x{", page)
        drawn = "".join(ElementTree.parse(self.folder / HOSTILE / "figures/time-by-n.svg").getroot().itertext())
        self.assertIn(HOSTILE, " ".join(drawn.split()))
        self.assertIn(r"a\_b", (self.folder / HOSTILE / "exponents.tex").read_text())
        row = next(csv.DictReader(io.StringIO(self.wedbench("export", HOSTILE).stdout)))
        self.assertEqual((row["path"], row["section"], row["n"]), (f"'{HOSTILE}.txt", "'+cmd|x", "100"))

    def test_google_benchmark_reads_the_export(self):
        self.hostile_sweep("out")
        text = self.wedbench("export", "out", "--format", "gbench").stdout
        self.assertEqual(len(strict(text)["benchmarks"]), 6 * 3 * 2)
        if not COMPARE.exists() or not Path("/usr/lib/python3/dist-packages/scipy").exists():
            self.skipTest("compare.py or scipy is not installed")
        printed = self.call("/usr/bin/python3", "-B", COMPARE, "--no-color", "benchmarks", self.write("a.json", text), "a.json").stdout
        self.assertRegex(printed, r"naive file .*/query +\+0\.0000")

    def test_a_folder_of_failures_still_gets_a_report(self):
        self.store("made", [made(backend, n=n, status="timeout") for n in (10, 20) for backend in ("naive", "ckw")])
        self.wedbench("report", "made")
        self.assertIn("4 points gave no time", (self.folder / "made/report.html").read_text())
        self.assertIn("= 'T'", (self.folder / "made/figures/data/time-by-n.dat").read_text())

    def test_a_newer_schema_is_refused(self):
        self.store("made", [made(schema=2)])
        self.refused("export", "made", saying=["made.jsonl:1:", "newer"])

    def test_released_results_open_whole(self):
        stored = SOURCE / "ctest/released/schema-1"
        records = [strict(line) for line in (stored / "records.jsonl").read_text().splitlines()]
        rows = list(csv.DictReader(io.StringIO(self.wedbench("export", stored).stdout)))
        for row, record in zip(rows, records, strict=True):
            self.assertEqual({name for name, value in row.items() if value}, {name for name, value in record.items() if value != ""})
            for name, value in record.items():
                if not isinstance(value, list):
                    self.assertEqual(type(value)(row[name].removeprefix("'")), value, name)
        # The same spec must still mean the same points, instances and answers.
        self.wedbench("sweep", stored / "spec.ini", "--out", "out")
        for name in ["point", "instance_digest", "answers_digest"]:
            self.assertEqual([record[name] for record in self.records()], [record[name] for record in records])

    def test_the_reference_run_redraws_only_when_stale(self):
        shutil.copytree(SOURCE / "results/reference", self.folder / "copy", ignore=shutil.ignore_patterns("figures"))
        make = "make", "-f", SOURCE / "Makefile.plots", f"WEDBENCH={PROGRAM}", "RESULTS=copy"
        done = self.call(*make)
        drawn = len(list((self.folder / "copy/figures").glob("*.png")))
        self.assertLessEqual(RELEASED_FIGURES, {path.stem for path in (self.folder / "copy/figures").glob("*.pdf")})
        self.assertEqual(done.stdout.count("gnuplot"), drawn * 3)
        self.assertNotIn("warning", done.stderr)
        self.assertNotIn("gnuplot", self.call(*make).stdout)
        self.assertEqual((self.folder / "copy/report.html").read_text().count("<figcaption>"), drawn)


unittest.main()
