"""`wedbench claims`, on records with known slopes and on real ones."""
import csv
import gzip
import io
import json
import math
import unittest

from harness import SOURCE, Case, made

PUBLISHED = SOURCE / "results/reference"
HEAD = "[a]\nfamily = random\nbackend = naive\n"
WORST_CASE = """[claim: mine]
says = An update and its query take k^(3 - gamma).
of = section="worst case"
each = gamma
cost = op_work
logs = log2(k)
bound = 3 - gamma
figure = query-by-k
[claim: mine]
says = The exponent falls.
step = 3 - gamma
"""


def worst_case(gamma, exponents, n_factor=1, thresholds=(8, 16, 32), **fields):
    """One seed for each exponent of op_work."""
    return [made("tradeoff", n=n_factor * k, k=k, seed=seed, name=f"{gamma} {n_factor} {k} {seed}", family="drift", section="worst case",
                 profile="paper", gamma=gamma, op_work=k ** exponent * (k.bit_length() - 1), query_work=k ** exponent, **fields)
            for k in thresholds for seed, exponent in enumerate(exponents)]


class Rows(Case):
    def rows(self, folder, saying=""):
        printed = self.wedbench("claims", folder, "--format", "csv").stdout
        self.assertTrue(printed.isascii())
        return [row for row in csv.DictReader(io.StringIO(printed)) if saying in row["statement"]]

    def verdicts(self, folder, saying):
        return [(row["case"], row["verdict"]) for row in self.rows(folder, saying)]


def queries(gamma, exponent, thresholds=(16, 32, 64, 128, 256)):
    """Below k = 64 the curve is steeper."""
    return [made("tradeoff", n=k, k=k, seed=seed, name=f"{gamma} {k} {seed}", family="drift", section="paper: queries", profile="paper",
                 gamma=gamma, n_rule="k", query_work=k ** 3.5, query_max_work=k ** exponent * min(1, k / 64))
            for k in thresholds for seed in (1, 2)]


class TheCurve(Rows):
    def test_both_sides_are_judged_from_k_64(self):
        self.store("made", queries(0, 2.8) + queries(0.5, 2.45) + queries(1, 2.2))
        rows = self.rows("made", "and no less")[:3]
        self.assertEqual([(row["measured"], row["verdict"]) for row in rows], [("2.80", "below"), ("2.45", "reproduced"), ("2.20", "exceeded")])
        self.assertRegex(rows[0]["remark"], "^k = 64 to 256.*3.30 with the smaller k")
        self.assertRegex(self.wedbench("claims", "made", "--summary").stdout, "Theorem 1.6 +1 reproduced, 3 exceeded, 1 below.*below at γ = 0, exceeded at γ = 1")

    def test_a_short_range_says_what_to_run(self):
        self.store("made", queries(1, 2, thresholds=(16, 32, 64)))
        row = self.rows("made", "and no less")[0]
        self.assertEqual((row["measured"], row["verdict"]), ("3.00", "inconclusive"))
        self.assertRegex(row["remark"], "too short.*run experiments/reproduce --paper; k = 16 to 64")

    def test_real_records_fail_once_their_work_is_tilted(self):
        records = [json.loads(line) for path in PUBLISHED.glob("*.jsonl.gz") for line in gzip.open(path)]
        for name, tilt, verdict in [("level", 0, "reproduced"), ("up", 0.3, "exceeded"), ("down", -0.3, "below")]:
            self.store(name, [record | {field: record[field] * record["k"] ** tilt for field in ("query_max_work", "build_work", "late_build_work")}
                              for record in records if record["section"] in ("paper: queries", "paper: builds") and record["status"] == "ok"])
            verdicts = [row["verdict"] for row in self.rows(name, "and no less")]
            self.assertEqual(len(verdicts), 10)
            self.assertGreaterEqual(verdicts.count(verdict), 8)
            self.assertLessEqual(set(verdicts), {verdict, "inconclusive"})

    def test_a_variable_may_be_an_expression_over_keys_that_differ_by_row(self):
        self.store("made", [made("tradeoff", n=spacing * 64 ** (3 - gamma), k=64, seed=seed, name=f"{gamma} {spacing} {seed}", family="drift",
                                 section="paper: control", profile="paper", gamma=gamma, query_max_work=1000)
                            for gamma in (0, 1) for spacing in (2, 4, 8) for seed in (1, 2)])
        self.assertEqual([row["verdict"] for row in self.rows("made", "two blocks apart")], ["reproduced"] * 2)

    def test_the_report_opens_with_the_curve_and_ends_with_the_table(self):
        builds = [record | {"section": "paper: builds", "id": record["id"] + "b", "point": record["id"] + "b", "late_build_work": 0,
                            "build_work": record["k"] ** (1 + record["gamma"]) * math.log2(record["k"])} for record in queries(0, 3) + queries(1, 2)]
        self.store("made", queries(0, 3) + queries(1, 2) + builds)
        self.wedbench("report", "made")
        page = (self.folder / "made/report.html").read_text()
        places = [page.index(text) for text in ['id="figure-curve"', 'id="verdicts"', 'id="figures"', 'id="again"', 'id="claims"']]
        self.assertEqual(places, sorted(places))
        self.assertIn('<a href="#figure-curve">', page[places[-1]:])
        points = csv.DictReader((self.folder / "made/figures/curve.tsv").read_text().splitlines(), delimiter="\t")
        self.assertEqual([(round(float(point["x"]), 2), round(float(point["y"]), 2)) for point in points], [(0, 3), (1, 2)])


class Claims(Rows):
    def store(self, out, records, claims=WORST_CASE):
        super().store(out, records)
        (self.folder / out / "specs").mkdir()
        self.write(f"{out}/specs/claims.ini", claims)

    def test_each_verdict(self):
        self.store("made", worst_case(1, (2.13, 2.13)) + worst_case(0.5, (2.5, 2.7)) + worst_case(0, (3.11, 3.11)))
        self.assertEqual(self.verdicts("made", "An update and its query"),
                         [("gamma = 0", "reproduced"), ("gamma = 0.5", "inconclusive"), ("gamma = 1", "exceeded")])
        row = self.rows("made", "An update and its query")[0]
        self.assertEqual([row[name] for name in ("claim", "measured", "raw", "bound", "figure")], ["mine", "3.11", "3.48", "3.00", "query-by-k"])
        self.store("bare", worst_case(1, (2, 2)), claims="")
        unmeasured, = self.rows("bare", "The build of simple")
        self.assertEqual([unmeasured[name] for name in ("claim", "verdict", "remark")], ["3.2", "not measured", "run experiments/reproduce --paper"])

    def test_a_step_is_judged_on_both_sides(self):
        self.store("made", [record for gamma, exponent in [(0, 2.8), (0.25, 2.5), (0.5, 2.5), (1, 1.5)]
                            for record in worst_case(gamma, (exponent, exponent))])
        self.assertEqual(self.verdicts("made", "exponent falls"),
                         [("gamma = 0 to 0.25", "reproduced"), ("gamma = 0.25 to 0.5", "exceeded"), ("gamma = 0.5 to 1", "exceeded")])

    def test_the_costliest_instance_counts_and_is_named(self):
        self.store("made", worst_case(1, (1, 1)) + worst_case(1, (3, 3), n_factor=2, markers=5))
        row, = self.rows("made", "An update and its query")
        self.assertEqual((row["measured"], row["verdict"]), ("3.00", "exceeded"))
        self.assertIn("markers = 5", row["remark"])

    def test_every_gamma_is_judged_on_the_same_set(self):
        easy = worst_case(0, (1, 1)) + worst_case(1, (1, 1))
        self.store("apart", easy + worst_case(0, (3, 3), n_factor=2))
        self.assertEqual(self.verdicts("apart", "An update and its query"), [("gamma = 0", "reproduced"), ("gamma = 1", "inconclusive")])
        self.store("failed", easy + worst_case(0, (9, 9), thresholds=[64]) + worst_case(1, (1, 1), thresholds=[64], status="memory"))
        first, second = self.rows("failed", "An update and its query")
        self.assertRegex(first["remark"], "^k = 8 to 64")
        self.assertRegex(second["remark"], "^k = 8 to 32.*rules out 1 value of k")

    def test_real_records_fail_once_their_work_grows(self):
        claim = "[claim: mine]\nsays = An edit takes k².\ncost = update_max_work\nlogs = log2(k)\nbound = 2\n"
        self.sweep("[a]\nfamily = drift\nbackend = simple\nprofile = paper\nk = 8, 16, 32\nn = 2 * k^2\n"
                   "ops = 2\nseed = 1 .. 3\nrepetitions = 0\n" + claim)
        self.store("costlier", [record | {"update_max_work": record["update_max_work"] * record["k"] ** 2} for record in self.records()], claim)
        (plain,), (costlier,) = self.rows("out"), self.rows("costlier")
        self.assertAlmostEqual(float(costlier["measured"]) - float(plain["measured"]), 2, delta=0.011)
        self.assertEqual((plain["verdict"], costlier["verdict"]), ("reproduced", "exceeded"))

    def test_the_reductions_are_checked(self):
        self.sweep("[a]\nfamily = apsp-static, apsp-dynamic\nbackend = naive, auto\nvertices = 2\nrepetitions = 1\nmin_time = 0\n")
        rows = [row for row in self.rows("out") if row["claim"] in ("1.2", "1.5")]
        self.assertEqual([row["verdict"] for row in rows], ["reproduced"] * 8)
        self.assertEqual(rows[0]["measured"], "4")
        self.assertEqual(self.wedbench("claims", "out", "--summary").stdout.count("the reduction, not the bound"), 2)
        self.store("broken", [record | {"most_edits": 5, "status": "wrong"} for record in self.records()], claims="")
        self.assertEqual({verdict for saying in ("four edits", "recovers") for _, verdict in self.verdicts("broken", saying)}, {"exceeded"})

    def test_a_claim_of_ones_own(self):
        self.store("made", [made("mine", n=n, query_work=n ** 2) for n in (10, 20, 40)],
                   HEAD + "[claim: mine]\nsays = It is <linear>,\n  & 100% so.\nof = backend=mine\ncost = query_work\n"
                          "against = n\nbound = 1\n[claim: mine]\nsays = Or quadratic.\nbound = 2\n")
        self.assertEqual([(row["claim"], row["statement"], row["verdict"]) for row in self.rows("made")],
                         [("mine", "It is <linear>, & 100% so.", "exceeded"), ("mine", "Or quadratic.", "reproduced")])
        self.assertIn(r"\textless{}linear\textgreater{}, \& 100\% so.", self.wedbench("claims", "made", "--format", "latex").stdout)
        self.wedbench("report", "made")
        page = (self.folder / "made/report.html").read_text()
        self.assertLess(page.index("It is &#60;linear&#62;"), page.index("Contents"))  # among the verdicts

    def test_mistakes_show_before_the_sweep(self):
        for lines, cause in [("cost = n\nbond = 1", "'bound'"), ("cost = n", "one of bound"), ("cost = n +\nbound = 1", "cannot read"),
                             ("cost = n\nstep = gamma", "each")]:
            self.refused("sweep", self.write("bad.ini", f"{HEAD}[claim: a]\n{lines}\n"), saying=["bad.ini:", cause])


unittest.main()
