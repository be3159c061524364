"""Costs as people and programs write them."""
import random
import re
import unittest
from fractions import Fraction

from harness import BUILD, QUICK, SOURCE, Case
from plain import plain_dp

FILES = SOURCE / "ctest" / "files"
PLAIN, MASKED = FILES / "plain.fa", FILES / "masked.fa"


class Costs(Case):
    def test_dna_costs_name_unknown_letters(self):
        self.refused("dist", "--costs", "dna", FILES / "rna.fa", PLAIN, saying="T and U both occur")
        self.assertIn("treat N as unknown", self.wedbench("dist", "--costs", "dna", MASKED, PLAIN).stderr)
        self.assertEqual(self.wedbench("dist", "--costs", "dna", FILES / "rna.fa", FILES / "rna.fa").stderr, "")

    def test_free_substitutions(self):
        wildcard = "dist", "--costs", FILES / "wildcard.csv"
        for backend in ["auto", "naive", "cursor", "simple", "ckw", "tradeoff"]:
            self.assertEqual(self.wedbench(*wildcard, "-b", backend, PLAIN, PLAIN).stdout, "0\n")
        for backend in ["auto", "naive", "cursor"]:
            self.assertEqual(self.wedbench(*wildcard, "-b", backend, "--cigar", MASKED, PLAIN).stdout, "1\t10=2X57=1I\n")
        self.refused(*wildcard, "-b", "ckw", MASKED, PLAIN, saying="the paper's model excludes")
        scored = self.wedbench("dist", "--scores", FILES / "ambiguous.mat", "--gap", 4, FILES / "n.fa", FILES / "r.fa")
        self.assertEqual(scored.stdout, "0\nscore\t14\n")

    def test_a_free_gap_matters_only_for_a_symbol_in_use(self):
        table = self.write("t.csv", (FILES / "wildcard.csv").read_text().replace("N,0,0,0,0,0,1", "N,0,0,0,0,0,0"))
        self.assertEqual(self.wedbench("dist", "--costs", table, PLAIN, PLAIN).stdout, "0\n")
        self.refused("dist", "--costs", table, MASKED, PLAIN, saying=["t.csv:6:", "above zero"])

    def test_an_infinite_k_goes_by_the_costs_that_hold(self):
        millions = "cost * * 1000000\ncost * - 1000000\ncost - * 1000000\n"
        for overridden in ["", "cost 1 - 1/2\n"]:
            for backend in ["auto", "corridor"]:
                instance = f"wed 1\nk inf\n{overridden}{millions}x{' 1' * 269}\nins y 0 2\n"
                self.assertEqual(self.wedbench("replay", "-b", backend, "-", input=instance).stdout, "269000000\n" * 2)
        self.refused("replay", "-", input=f"wed 1\nk inf\n{millions.replace('000000', '0' * 15)}x 1\n", saying="scale them down")

    def test_three_costs(self):
        x, y = self.write("x", "abc"), self.write("y", "axcde")
        self.assertEqual([self.wedbench("dist", "--costs", costs, x, y).stdout for costs in ["1,1,2", "5,1,2", "1,5,0.5", "1:1:0"]],
                         ["4\n", "12\n", "2.5\n", "2\n"])
        self.refused("dist", "--costs", "0,1,1", x, y, saying="above zero")
        spec = f"{QUICK}[a]\nfamily = random\nbackend = naive, auto\nn = 200\nk = 8\ncosts = "
        self.sweep(spec + "1:1:2\n")
        self.assertEqual([record["status"] for record in self.records()], ["ok", "ok"])
        self.assertIn("in a spec 1:1:2", self.sweep(spec + "1,1,2\n", status=2).stderr)

    def test_the_rounding_of_long_decimals_is_within_its_stated_error(self):
        done = self.wedbench("dist", "--costs", FILES / "floats.csv", "--default-cost", 1, FILES / "scanned.txt", FILES / "printed.txt")
        self.assertAlmostEqual(float(done.stdout), 2 * 0.2231435513142097 + 0.35667494393873245, places=10)
        self.assertIn("rounded to 12 decimal places", done.stderr)
        source, labels = random.Random(5), "ACGT-"
        for form in ["{:.18e}", "{!r}"] * 6:
            cells = {(a, b): form.format(0.0 if a == b else source.uniform(0.1, 3)) for a in labels for b in labels}
            table = "," + ",".join(labels) + "\n" + "".join(f"{a}," + ",".join(cells[a, b] for b in labels) + "\n" for a in labels)
            x, y = ("".join(source.choices("ACGT", k=source.randint(20, 60))) for _ in range(2))
            done = self.wedbench("dist", "--costs", self.write("t.csv", table), self.write("x", x), self.write("y", y))
            stated = Fraction(re.search(r"the distance by at most (\S+)", done.stderr)[1])
            self.assertLess(stated, 1e-8)
            self.assertLessEqual(abs(Fraction(done.stdout) - plain_dp(x, y, lambda a, b: Fraction(cells[a or "-", b or "-"]))), stated)

    def test_a_sweep_rounds_once_and_records_it(self):
        done = self.sweep(f"{QUICK}[a]\nfamily = random\nbackend = naive, ckw\nn = 300\nk = 8\ncosts = 1:1:2.231435513142097098e-01\n")
        self.assertEqual(done.stderr.count("were rounded"), 1)
        self.assertEqual([(record["status"], "rounded" in record["input_notes"]) for record in self.records()], [("ok", True)] * 2)

    def test_long_scores(self):
        matrix = self.write("m", "  A C\nA 1.386294361119890572e+00 -0.6931471805599453\nC -0.6931471805599453 1.0986122886681098\n")
        done = self.wedbench("dist", "--scores", matrix, "--gap", "2.302585092994045901e+00", self.write("x", "A" * 500 + "CC"), self.write("y", "A" * 501))
        self.assertAlmostEqual(float(done.stdout.split()[-1]), 500 * 1.386294361119890572 - 0.6931471805599453 - 2.302585092994045901, places=9)

    def test_matrices_by_name(self):
        if not (BUILD / "experiments" / "settings.h").read_text().count('WED_PARASAIL_VERSION "2'):
            self.skipTest("built without parasail")
        x, y = self.write("x", "HEAGAWGHEE"), self.write("y", "HEAGAWHEE")
        for name in ["BLOSUM62", "blosum62", "EBLOSUM62"]:
            self.assertEqual(self.wedbench("dist", "--scores", name, "--gap", 4, x, y).stdout, "7\nscore\t52\n")
        self.assertEqual(self.wedbench("dist", "--scores", "EDNAFULL", "--gap", 4, FILES / "n.fa", FILES / "r.fa").stdout, "0\nscore\t14\n")
        self.refused("dist", "--scores", "BLOSUM63", "--gap", 4, x, y, saying="known matrix")

    def test_scores_given_as_costs_get_a_hint(self):
        for costs in ["BLOSUM62", FILES / "ambiguous.mat", self.write("m", "  A *\nA 4 -4\n* -4 1\n")]:
            self.refused("dist", "--costs", costs, PLAIN, PLAIN, saying="--scores")

    def test_extra_and_reordered_columns(self):
        self.assertEqual(self.wedbench("dist", "--costs", FILES / "labelled-gap.csv", MASKED, PLAIN, "--default-cost", 1).stdout, "4\n")
        x, y = self.write("x", "AAC"), self.write("y", "CC")
        for table in [",Gap,C,A,note\nA,3,2,0,so\nC,7,0,5,\ngap,0,11,13,no\n", ",from,A,C,-\n0,A,0,2,3\n1,C,5,0,7\n2,-,13,11,0\n",
                      "A,C,-,base\n0,2,3,A\n5,0,7,C\n13,11,0,-\n", "cost,remark,to,from\n2,a,C,A\n3,,gap,A\n5,,A,C\n7,,gap,C\n13,,A,gap\n11,,C,gap\n"]:
            self.assertEqual(self.wedbench("dist", "--costs", self.write("t.csv", table), x, y).stdout, "5\n", table)

    def test_edge_lists_with_extra_and_reordered_columns(self):
        edges = [("p1", "q1", -4), ("q1", "r1", 1), ("p1", "r1", 2)]
        expected = self.wedbench("triangle", self.write("e", "".join(f"{a} {b} {w}\n" for a, b, w in edges))).stdout
        for header, row in [("", "{2} {0} {1}"), ("", "{0},{1},{2},a remark"), ("id,weight,to,from,note\n", "7,{2},{1},{0},quite so"),
                            ("p\tq\tyear\tweight\n", "{0}\t{1}\t2020\t{2}")]:
            self.assertEqual(self.wedbench("triangle", self.write("e", header + "".join(row.format(*edge) + "\n" for edge in edges))).stdout, expected)
        self.refused("triangle", self.write("e", "p1 q1 3 4\n"), saying=["e:1:", "from, to and weight"])


class Layouts(Case):
    def setUp(self):
        super().setUp()
        self.pair = self.write("a.fa", ">a\nGATTACA\n"), self.write("b.fa", ">b\nGACTATA\n")

    def test_half_a_matrix_is_symmetric(self):
        upper = self.write("upper.csv", "title\n,A,C,G,T\nA,5,-4,-4,-4\nC,,5,-4,-4\nG,,,5,-4\nT,,,,5\n")
        for table in [FILES / "triangle.mat", upper]:
            done = self.wedbench("dist", "--scores", table, "--gap", 4, *self.pair)
            self.assertEqual(done.stdout, "18\nscore\t17\n")
        no_diagonal = self.write("costs", "A C G T -\nA\nC 2\nG 2 2\nT 2 1.5 2\n- 3 3 3 3\n")
        self.assertEqual(self.wedbench("dist", "--costs", no_diagonal, *self.pair).stdout, "3\n")

    def test_labels_on_one_side(self):
        files, pair = SOURCE / "ctest/files", self.write("pair.fa", ">x\nACGTTCA\n>y\nGCGTCC\n")
        count, *rows = (files / "phylip.txt").read_text().splitlines()
        lower = [[count] + [" ".join(row.split()[:i + kept]) for i, row in enumerate(rows)] for kept in (1, 2)]
        for lines in [[count] + rows, rows, [row.replace(" ", ",") for row in rows], *lower]:
            done = self.wedbench("dist", "--costs", self.write("costs.txt", "\n".join(lines) + "\n"), pair)
            self.assertEqual(done.stdout, "4.5\n")
        self.assertEqual(self.wedbench("dist", "--scores", files / "unlabelled.mat", "--gap", 4, pair).stdout, "18.5\nscore\t14\n")

    def test_labels_in_the_last_column(self):
        self.assertEqual(self.wedbench("dist", "--costs", FILES / "labels-last.csv", *self.pair).stdout, "2\n")

    def test_a_residue_that_the_scores_lack_counts_as_x(self):
        table = self.write("scores", "  M C X\nM 5 -1 -1\nC -1 9 -2\nX -1 -2 -1\n")
        done = self.wedbench("dist", "--scores", table, "--gap", 4, self.write("u.fa", ">u\nMUM\n"), self.write("c.fa", ">c\nMCM\n"))
        self.assertEqual(done.stdout.split()[1:], ["score", "8"])
        self.assertIn("U, so it is scored as X", done.stderr)

    def test_a_range_that_misses_its_end(self):
        printed = self.sweep("[a]\nfamily = random\nbackend = tradeoff\ngamma = 0.25 .. 0.75\n", "--dry-run", status=2).stderr
        self.assertIn("add a step such as +0.25, or +1", printed)


unittest.main()
