"""`wedbench claims`, on records with known slopes and on real ones."""
import csv
import io
import unittest

from harness import Case, made

HEAD = "[a]\nfamily = random\nbackend = naive\n"


def worst_case(gamma, exponents, n_factor=1, thresholds=(8, 16, 32), **fields):
    """One seed for each exponent of op_work."""
    return [made("tradeoff", n=n_factor * k, k=k, seed=seed, name=f"{gamma} {n_factor} {k} {seed}", family="drift", section="worst case",
                 profile="paper", gamma=gamma, op_work=k ** exponent * (k.bit_length() - 1), query_work=k ** exponent, **fields)
            for k in thresholds for seed, exponent in enumerate(exponents)]


class Claims(Case):
    def rows(self, folder, saying=""):
        printed = self.wedbench("claims", folder, "--format", "csv").stdout
        self.assertTrue(printed.isascii())
        return [row for row in csv.DictReader(io.StringIO(printed)) if saying in row["statement"]]

    def verdicts(self, folder, saying):
        return [(row["case"], row["verdict"]) for row in self.rows(folder, saying)]

    def test_each_verdict(self):
        self.store("made", worst_case(1, (2.13, 2.13)) + worst_case(0.5, (2.5, 2.7)) + worst_case(0, (3.11, 3.11)))
        self.assertEqual(self.verdicts("made", "An update and its query"),
                         [("gamma = 0", "reproduced"), ("gamma = 0.5", "inconclusive"), ("gamma = 1", "exceeded")])
        row = self.rows("made", "An update and its query")[0]
        self.assertEqual([row[name] for name in ("claim", "measured", "raw", "bound", "figure")], ["1.6", "3.11", "3.48", "3.00", "query-by-k"])
        unmeasured, = self.rows("made", "The build of simple")
        self.assertEqual((unmeasured["claim"], unmeasured["verdict"]), ("3.2", "not measured"))
        self.assertIn("run experiments/reproduce", unmeasured["remark"])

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
        self.sweep("[worst case, short]\nfamily = drift, graded\nbackend = simple\nprofile = paper\nk = 8, 16, 24\nn = 2 * k^2\n"
                   "ops = 1\nseed = 1 .. 3\nrepetitions = 1\nmin_time = 0\n")
        self.store("costlier", [record | {name: record[name] * record["k"] for name in ("build_work", "update_work")} for record in self.records()])
        for saying in ("The build of simple", "Its edit"):
            self.assertEqual(self.verdicts("out", saying), [("", "reproduced")])
            self.assertNotEqual(self.verdicts("costlier", saying), [("", "reproduced")])

    def test_the_reductions_are_checked(self):
        self.sweep("[a]\nfamily = apsp-static, apsp-dynamic\nbackend = naive, auto\nvertices = 2\nrepetitions = 1\nmin_time = 0\n")
        rows = [row for row in self.rows("out") if row["claim"] in ("1.2", "1.5")]
        self.assertEqual([row["verdict"] for row in rows], ["reproduced"] * 8)
        self.assertEqual(rows[0]["measured"], "4")
        self.store("broken", [record | {"most_edits": 5, "status": "wrong"} for record in self.records()])
        self.assertEqual({verdict for saying in ("four edits", "recovers") for _, verdict in self.verdicts("broken", saying)}, {"exceeded"})

    def test_a_claim_of_ones_own(self):
        self.store("made", [made("mine", n=n, query_work=n ** 2) for n in (10, 20, 40)])
        (self.folder / "made/specs").mkdir()
        self.write("made/specs/a.ini", HEAD + "[claim: mine]\nsays = It is <linear>,\n  & 100% so.\nof = backend=mine\ncost = query_work\n"
                                              "against = n\nbound = 1\n[claim: mine]\nsays = Or quadratic.\nbound = 2\n")
        self.assertEqual([(row["claim"], row["statement"], row["verdict"]) for row in self.rows("made")],
                         [("mine", "It is <linear>, & 100% so.", "exceeded"), ("mine", "Or quadratic.", "reproduced")])
        self.assertIn(r"\textless{}linear\textgreater{}, \& 100\% so.", self.wedbench("claims", "made", "--format", "latex").stdout)
        self.wedbench("report", "made")
        page = (self.folder / "made/report.html").read_text()
        self.assertLess(page.index("It is &#60;linear&#62;"), page.index("Contents"))

    def test_mistakes_show_before_the_sweep(self):
        for lines, cause in [("cost = n\nbond = 1", "'bound'"), ("cost = n", "one of bound"), ("cost = n +\nbound = 1", "cannot read"),
                             ("cost = n\nstep = gamma", "each")]:
            self.refused("sweep", self.write("bad.ini", f"{HEAD}[claim: a]\n{lines}\n"), saying=["bad.ini:", cause])


unittest.main()
