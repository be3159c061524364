"""Declared figures and `plot`, judged by the numbers that they draw."""
import csv
import itertools
import resource
import re
import unittest
from xml.etree import ElementTree

from harness import FAULTY, PROGRAM, QUICK, SOURCE, Case, made, timed

SERIAL = itertools.count()


def point(backend="naive", options="", **fields):
    """`options` are the backend's, as key=value."""
    spelt = {key: float(value) for key, value in (item.split("=") for item in options.split(",") if item)}
    record = made(backend, name=f"p{next(SERIAL)}", **{"family": "periodic", "period": 7, **spelt, **fields})
    instance = " ".join(str(record[key]) for key in ("n", "k", "seed", "period"))
    return record | {"backend_spec": backend + (":" if options else "") + options, "instance_digest": instance}


class Plots(Case):
    def rows(self, records, *flags):
        if records:
            self.store("made", records)
        self.said = self.wedbench("plot", "made", *flags, "-o", "numbers.tsv")
        return list(csv.DictReader((self.folder / "numbers.tsv").read_text().splitlines(), delimiter="\t"))

    def cells(self, rows, *names):
        return [tuple(row[name] for name in names) for row in rows]

    def test_seeds_and_rounds_are_pooled_and_every_other_key_splits(self):
        rows = self.rows([point(backend, n=n, period=period, seed=seed, op_ns=n * period + seed)
                          for backend in ("ckw", "naive") for n in (20, 10) for period in (7, 3) for seed in (1, 2, 3)], "--x", "n")
        self.assertEqual(self.cells(rows, "panel", "series", "x", "y", "y_low", "y_high", "samples"), [
            (f"periodic, period = {period}, k = 4", backend, str(n), *(str(n * period + seed) for seed in (2, 1, 3)), "3")
            for period in (3, 7) for backend in ("naive", "ckw") for n in (10, 20)])

    def test_a_title_has_a_digest_only_for_two_files_of_one_name(self):
        for other in ("a.fa", "b.fa"):
            self.store(other, [point(family="file", path=path, inputs=digest, op_ns=1) for path, digest in [("a.fa", "c0ffee"), (other, "decade")]])
            self.wedbench("plot", other, "--x", "n", "-o", "numbers.tsv")
            self.assertEqual("c0ffee" in (self.folder / "numbers.tsv").read_text(), other == "a.fa")

    def test_pooling_and_dropping_are_said(self):
        records = [point(n=n, period=period, op_ns=period) for n in (10, 20) for period in range(1, 16)]
        self.assertEqual(len(self.rows(records, "--x", "n")), 2 * 12)
        self.assertRegex(self.said.stderr, "3 of 15 panels are not drawn.* a value of period")
        self.assertEqual(self.cells(self.rows([], "--x", "n", "--pool", "period"), "y"), [("8",), ("8",)])
        self.assertIn("medians over several values of period", self.said.stderr)
        self.assertEqual(self.cells(self.rows([], "--x", "n", "--largest", "period"), "y"), [("15",), ("15",)])
        self.assertIn("28 of 30 records are left out", self.said.stderr)

    def test_one_rule_with_two_values_is_not_averaged(self):
        rows = self.rows([point(n=n, k=k, n_rule="c * k", op_ns=n) for k in (2, 4) for n in (10 * k, 30 * k)], "--x", "k")
        self.assertEqual(sorted(int(row["y"]) for row in rows), [20, 40, 60, 120])

    def test_backends_without_the_option_span_the_axis_and_join_each_panel(self):
        records = [point("mine", f"band-width={width}", op_ns=width) for width in (8, 16)] + [point(op_ns=10)]
        self.assertEqual(self.cells(self.rows(records, "--x", "band-width"), "series", "x", "y"),
                         [("naive", "any", "10"), ("mine", "8", "8"), ("mine", "16", "16")])
        self.assertIn("that of mine from band-width = 8, and of naive from band-width = 16", self.said.stdout)
        self.assertEqual([row["series"] for row in self.rows([], "--x", "n", "--panels", "band-width")], ["naive", "mine"] * 2)

    def test_the_worst_instance_of_each_seed(self):
        records = [point(n=n, k=k, seed=seed, op_ns=n * k + seed) for n in (10, 30) for k in (2, 4, 8) for seed in (1, 2, 3)]
        rows = self.rows(records + [point(n=90, k=8, status="memory")], "--x", "k", "--worst", "yes")
        self.assertEqual(self.cells(rows, "x", "y", "y_high", "status"), [("2", "62", "63", "ok"), ("4", "122", "123", "ok"), ("8", "", "", "memory")])
        self.wedbench("plot", "made", "--x", "k", "--worst", "yes", "--rename", "naive -> plain DP", "-o", "a.svg")
        self.assertRegex((self.folder / "a.svg").read_text(), "(?s)>plain DP<.*M: out of memory")

    def test_the_trade_off_on_graphs(self):
        for family, keys in [("apsp-dynamic", {"vertices": 2}), ("apsp-compact", {"n_rule": "25 * k"})]:
            self.store(family, [point("tradeoff", f"gamma={gamma}", family=family, profile="tuned", build_ns=1 + gamma, query_ns=2 - gamma,
                                      op_ns=3, **keys) for gamma in (0, 1)])
            self.wedbench("plot", family, "--like", "tradeoff", "-o", "a.svg")
            self.assertEqual("tests no lower bound" in (self.folder / "a.svg").read_text(), family == "apsp-compact")

    def test_selectors(self):
        self.store("made", [point(n=n, period=period, op_ns=1, section="a b" if n < 30 else "c") for n in (8, 16, 32) for period in (3, 7)])
        for selector, count in [("n=2^3|32", 4), ("n>8 period!=7", 2), ("n<=16", 4), ('section="a b"', 4), ("gamma= defects=4", 6)]:
            self.assertEqual(len(self.rows([], "--x", "n", "--of", selector)), count, selector)

    def test_a_ratio_pairs_instances_and_has_an_interval(self):
        row, = self.rows([point(backend, seed=seed, op_ns=seed * ns) for backend, times in [("naive", (1, 1, 1)), ("ckw", (2, 4, 8))]
                          for seed, ns in zip((1, 10, 100), times)], "--of", "backend=ckw", "--over", "backend=naive", "--x", "n")
        self.assertEqual([round(float(row[name]), 2) for name in ("y", "y_low", "y_high")], [4, 0.71, 22.38])

    def test_the_fastest_baseline_is_not_the_one_with_the_luckiest_round(self):
        rounds = {"auto": (1, 1, 1), "edlib": (2, 9, 9), "wfa2": (4, 4, 4)}
        fields = {100: "charged_op_ns", 200: "comparison_ns"}
        self.store("made", [point(backend, n=n, round=number, **{fields[n]: ns})
                            for n in fields for backend in rounds
                            for number, ns in enumerate(rounds[backend], 1)])
        for n, field in fields.items():
            row, = self.rows([], "--of", f"backend=auto n={n}", "--over", "backend=edlib|wfa2",
                             "--fastest", "yes", "--x", "n", "--y", field)
            self.assertAlmostEqual(float(row["y"]), 1 / 4)

    def test_the_pareto_front(self):
        self.rows([point("tradeoff", f"gamma={gamma}", build_ns=build, query_ns=query) for gamma, build, query in [(0, 2, 9), (0.5, 3, 4), (1, 9, 5)]]
                  + [point("ckw", build_ns=1, query_ns=8)], "--x", "build_ns", "--y", "query_ns", "--along", "gamma", "--pareto", "yes")
        self.assertIn(": ckw; tradeoff γ = 0.5.", self.said.stdout)

    def test_fits_maps_and_quantiles(self):
        self.store("made", [point(backend, n=n, k=k, build_work=k, query_work=k ** 3, op_ns=n if backend == "naive" else 10 * k,
                                  op_quantiles_ns=list(range(1, 12))) for backend in ("naive", "ckw") for n in (30, 90) for k in (2, 4, 8)])
        fits = self.rows([], "--kind", "fits", "--x", "build_work", "--y", "query_work", "--of", "n=30 backend=ckw")
        self.assertEqual(self.cells(fits, "x", "y"), [("1", "3")])
        cells = self.rows([], "--kind", "map", "--x", "n", "--y", "k", "--value", "op_ns")
        self.assertIn(("ckw", "90", "8", "80"), self.cells(cells, "series", "x", "y", "value"))
        self.assertEqual(self.cells(self.rows([], "--kind", "quantiles", "--of", "n=30 k=2 backend=ckw"), "x", "y")[5], ("6", "50"))

    def test_a_figure_that_cannot_be_drawn_says_why(self):
        self.store("made", [point(backend, op_ns=1) for backend in ("naive", "ckw")])
        for flags, cause in [(["--x", "n", "--of", "k=5"], "by k=5: the values there are 4"), (["--x", "perod"], "did you mean 'period'"),
                             (["--x", "n +"], "cannot read"), ([], "needs x"), (["--x", "n", "--needs", "2"], "no curve of 2 points"),
                             (["--x", "n", "--over", "n=100"], "both"), (["--like", "mop"], "'map'"),
                             (["--x", "n", "--y", "op_ns - 1", "--y-scale", "log"], "above 0")]:
            self.refused("plot", "made", *flags, "-o", "a.png", saying=cause)
        self.refused("plot", "made", "--x", "n", "-o", "a.gif", saying=".svg, .png, .pdf or .tsv")
        self.assertEqual(list(self.folder.glob("a.*")), [])

    def test_legends_are_whole_and_their_entries_differ(self):
        self.store("made", [point("tradeoff", f"gamma={gamma}", n=n, op_ns=n + gamma) for gamma in (0, 0.25, 0.5, 0.75, 1) for n in (10, 20)]
                   + [point("simple", n=n, op_ns=n) for n in (10, 20)])
        self.wedbench("report", "made")
        drawing, data = ((self.folder / "made/figures" / name).read_text() for name in ("time-by-n.svg", "data/time-by-n.dat"))
        for label in ["simple"] + [f"tradeoff, γ = {gamma}" for gamma in (0, 0.25, 0.5, 0.75, 1)]:
            self.assertIn(f">{label}<", drawing)
        for look in ("colour", "marker"):
            self.assertEqual(len({line.split(" = ")[1] for line in data.splitlines() if line.startswith(f"entry_{look}")}), 6)

    def test_a_percent_sign_stays_text(self):
        self.store("made", [made(family="file", path=path, name=path, op_ns=5) for path in ("95%id.fa", "%s%n.fa")])
        self.wedbench("plot", "made", "--x", "op_ns", "--y", "instance", "-o", "a.svg")
        self.assertRegex((self.folder / "a.svg").read_text(), "(?s)file %s%n.fa.*file 95%id.fa|file 95%id.fa.*file %s%n.fa")


class Declarations(Case):
    SPEC = f"{QUICK}[a]\nfamily = periodic\ncosts = unit\nk = 8\nn = 100, 200\nperiod = 3, 5\nbackend = naive, {FAULTY}\nfrom = 1, 2\n"

    def test_the_report_draws_what_is_declared(self):
        self.sweep(self.SPEC)
        self.wedbench("report", "out")
        self.assertIn("0 new", self.sweep(self.SPEC + "[figure: by-from]\ncaption = One − <two>,\n  three: four\nx = from\npanels = n\n"
                                          "[figure: by-from]\ny = query_ns\n[figure: none]\nof = k=9\nx = n\n").stderr)
        self.assertRegex(self.wedbench("report", "out").stderr, "figure none cannot be drawn: .*k=9")
        self.assertEqual(sorted(path.name for path in (self.folder / "out/figures").glob("*.*")),
                         [f"by-from.{ending}" for ending in ("pdf", "png", "svg", "tsv")])
        self.assertEqual((self.folder / "out/figures/by-from.tsv").read_text().count("\tfaulty\t"), 2 * 4 * 2)
        page = (self.folder / "out/report.html").read_text()
        for part in ["One − &#60;two&#62;, three: four", "[figure: by-from]\ny = query_ns", 'download="by-from.tsv"', 'href="#figure-by-from"']:
            self.assertIn(part, page)
        self.assertIn("<summary>No claim was measured", page)

    def test_mistakes_show_before_the_sweep(self):
        for lines, cause in [("[figure: a]\nx = n\nserie = k", "'series'"), ("[figure: ../a]\nx = n", "name"), ("[figure: a]\nx = n\nkind = pie", "one of")]:
            self.refused("sweep", self.write("bad.ini", f"{self.SPEC}{lines}\n"), saying=["bad.ini:1", cause])
        self.assertIn("1 points", self.sweep("[figure: 1]\nfamily = random\nbackend = naive\n", "--dry-run").stderr)

    def test_make_redraws_what_a_full_disk_cut_short(self):
        self.store("made", [point(n=n, op_ns=n) for n in (10, 20)])
        make = "make", "-f", SOURCE / "Makefile.plots", f"WEDBENCH={PROGRAM}", "RESULTS=made"
        self.call(*make)
        image = self.folder / "made/figures/time-by-n.png"
        whole = image.read_bytes()
        for length in (0, len(whole) // 2):
            image.write_bytes(whole[:length])
            self.call(*make)
            self.assertEqual(image.read_bytes(), whole)
        image.unlink()
        self.call(*make, status=2, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (9000, 9000)))
        self.assertFalse(image.exists())


class Widths(Case):
    def inches(self, *flags):
        self.wedbench("plot", "made", "--x", "n", "-o", "a.svg", *flags)
        return float(re.search(r'<svg\s+width="(\d+)"', (self.folder / "a.svg").read_text())[1]) / 110

    def test_a_figure_has_the_width_that_it_is_given(self):
        self.store("made", [timed(n * k, n=n, k=k) for n in (100, 1000) for k in (4, 8, 16)])
        self.assertAlmostEqual(self.inches(), 7, 1)
        for width in [3.3, 5, 9]:
            self.assertAlmostEqual(self.inches("--width", width), width, 1)
        self.refused("plot", "made", "--x", "n", "--width", 0.5, "-o", "a.svg", saying="width")


class Comparing(Case):
    def numbers(self, *flags):
        self.printed = self.wedbench("plot", "made", *flags, "-o", "a.tsv")
        return list(csv.DictReader((self.folder / "a.tsv").read_text().splitlines(), delimiter="\t"))

    def drawn(self, *flags):
        self.wedbench("plot", "made", *flags, "-o", "a.svg")
        return {text.strip() for text in ElementTree.parse(self.folder / "a.svg").getroot().itertext()}

    def test_break_even_is_against_the_best_that_recomputes(self):
        self.store("made", [timed(each, backend=backend, build_ns=once) for backend, once, each in
                            [("naive", 0, 1000), ("ckw", 100, 110), ("simple", 5100, 10), ("tradeoff", 10, 500), ("cursor", 0, 5)]])
        rows = self.numbers("--kind", "total")
        self.assertEqual({row["series"]: (row["x"], row["y"]) for row in rows if row["point"]}, {"simple": ("50", "5600"), "cursor": ("0", "0")})
        self.assertIn("tradeoff: never", self.printed.stdout)
        self.assertIn(("naive", "1000", "1000000"), [(row["series"], row["x"], row["y"]) for row in rows])
        self.assertLessEqual({"50", "simple", "break-even against recomputing"}, self.drawn("--kind", "total"))

    def test_the_labels_of_close_break_evens_do_not_cover_each_other(self):
        costs = [("naive", "", 26, 811), ("ckw", "", 43, 17.4), ("simple", "", 85500, 0.14), ("auto", "", 110, 4.05)] + [
            ("tradeoff", f"gamma={gamma}", once, each)
            for gamma, once, each in [(0, 238, 15.9), (0.25, 939, 8.49), (0.5, 2940, 2.66), (0.75, 21700, 0.79), (1, 39700, 0.385)]]
        self.store("made", [point(backend, options, build_ns=once * 1e6, op_ns=each * 1e6) for backend, options, once, each in costs])
        self.wedbench("plot", "made", "--kind", "total", "-o", "a.svg")
        coloured_number = r'translate\(([\d.]+),([\d.]+)\)" stroke="none" fill="rgb[^>]*>\s*<text>(\d+)<'
        labels = re.findall(coloured_number, (self.folder / "a.svg").read_text())
        self.assertEqual(len(labels), 7)
        for (x, y, text), (other_x, other_y, other) in itertools.combinations(labels, 2):
            is_apart = abs(float(x) - float(other_x)) > 3.3 * len(text + other) or abs(float(y) - float(other_y)) > 9
            self.assertTrue(is_apart, f"{text} and {other}")

    def race(self):
        self.store("made", [timed(100, n=1), timed(400, n=2), timed(3000, n=3), timed(50, n=4), timed(5, n=5),
                            timed(200, n=1, backend="ckw"), timed(100, n=2, backend="ckw"), timed(3000, n=3, backend="ckw"),
                            timed(1, n=4, backend="ckw"), made(n=4, backend="ckw", seed=2, status="timeout")])

    def test_a_table_marks_the_best_and_the_failures(self):
        self.race()
        for ending in "csv", "txt", "tex":
            self.wedbench("plot", "made", "--kind", "table", "-o", f"a.{ending}")
        rows = list(csv.DictReader((self.folder / "a.csv").read_text().splitlines()))
        self.assertEqual([(row["naive"], row["ckw"], row["best"]) for row in rows],
                         [("100", "200", "naive"), ("400", "100", "ckw"), ("3000", "3000", "naive; ckw"), ("50", "timeout", "naive"), ("5", "", "naive")])
        self.assertRegex((self.folder / "a.txt").read_text(), r"n = 2, k = 4 +400 ns +100 ns\*\n")
        self.assertIn(r"400 ns & \textbf{100 ns}", (self.folder / "a.tex").read_text())
        self.refused("plot", "made", "--kind", "table", "-o", "a.png", saying="for a table")

    def test_a_report_has_its_tables_and_drops_those_that_have_gone(self):
        self.race()
        self.sweep("[figure: race]\nkind = table\n", out="made")
        self.wedbench("report", "made")
        self.assertIn("<b>100 ns</b>", (self.folder / "made/report.html").read_text())
        self.sweep("[figure: other]\nkind = table\n", out="made")
        self.wedbench("report", "made")
        self.assertEqual([path.name for path in (self.folder / "made/figures").glob("*.tex")], ["other.tex"])

    def test_performance_profiles(self):
        self.race()
        self.assertEqual([(row["series"], row["x"], row["y"]) for row in self.numbers("--kind", "performance")],
                         [("naive", "1", "75"), ("naive", "4", "100"), ("ckw", "1", "50"), ("ckw", "2", "75")])
        self.assertIn("1 of 5 instances are left out", self.printed.stderr)
        self.assertLessEqual({"naive", "ckw", "4 instances"}, self.drawn("--kind", "performance"))

    def test_a_short_axis_has_several_ticks(self):
        self.store("made", [timed(ns, n=n) for n, ns in [(200, 1000), (400, 2000)]])
        self.assertLessEqual({"200", "300", "400"}, self.drawn("--x", "n"))

class Legends(Case):
    def test_series_that_are_renamed_alike_share_an_entry(self):
        self.sweep(f"{QUICK}k = 8\n[a]\nfamily = random\nbackend = tradeoff\nlazy = 0, 1\nn = 64, 128\n")
        self.wedbench("plot", "out", "--x", "n", "--rename", ", lazy = 1 -> | , lazy = 0 ->", "-o", "a.svg")
        self.assertEqual((self.folder / "a.svg").read_text().count(">tradeoff"), 1)

    def test_a_backend_without_a_profile_is_in_the_panel_of_the_default(self):
        self.sweep(f"{QUICK}k = 8\n[a]\nfamily = random\nbackend = tradeoff, auto\ngamma = 0, 1\nn = 64\n")
        self.wedbench("plot", "out", "--like", "tradeoff", "-o", "a.svg")
        self.assertIn(">auto", (self.folder / "a.svg").read_text())


unittest.main()
