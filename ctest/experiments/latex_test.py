"""Every table compiles with pdflatex, and none of it falls off the page."""
import csv
import io
import re
import shutil
import sys
import unittest

from harness import SKIPPED, SOURCE, Case, timed

REFERENCE = SOURCE / "results/reference"
SIGNS = "Θ(n²) Ω(k⁻¹) Õ(nk^γ) ε → 0, x₁ ≥ ⌈log₂ k⌉ ≈ ∞ ∈ ℕ ≲ µs, ∑ naïve Erdős “q” 編集 🙂 Þ *[a]_b & 50% $ {x} \\y ~ \"z\""


class Latex(Case):
    def typeset(self, *command, options=""):
        if command:
            self.write("table.tex", self.wedbench(*command, "--format", "latex").stdout)
        self.write("paper.tex", f"\\documentclass[{options}]{{article}}\\begin{{document}}\\noindent\\input{{table}}\\end{{document}}\n")
        log = self.call("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "paper.tex").stdout
        self.assertNotIn("Overfull \\vbox", log)
        self.assertLess(max(map(float, re.findall(r"Overfull .hbox \(([\d.]+)pt", log)), default=0), 10, log)
        return self.call("pdftotext", "-layout", "paper.pdf", "-").stdout

    def test_every_claim_of_the_reference_shows(self):
        rows = list(csv.DictReader(io.StringIO(self.wedbench("claims", REFERENCE, "--format", "csv").stdout)))
        for options in ["", "twocolumn"]:
            text = self.typeset("claims", REFERENCE, options=options)
            self.assertGreaterEqual(text.count("inconclusive"), sum(row["verdict"] == "inconclusive" for row in rows))
            self.assertEqual(text.count("reproduced"), sum(row["verdict"] == "reproduced" for row in rows))

    def test_the_other_tables_fit(self):
        for flags in [[], ["--against", "k"], ["--bounds"]]:
            self.typeset("fit", REFERENCE, *flags)
        for name, ns in [("old", 100), ("new", 1000)]:
            self.store(name, [timed(ns, n=n, name=f"naive file path={'long-name_' * 9}.fa n={n}") for n in range(1000, 1100)])
        text = self.typeset("compare", "new", "old")
        self.assertEqual(len(set(re.findall(r"n=1\d\d\d", text))), 100)

    def test_six_series_fit(self):
        series = [("naive", {}), ("auto", {}), ("WFA2-MMM", {})] + [("tradeoff", {"gamma": gamma}) for gamma in (0.25, 0.5, 0.75)]
        self.store("made", [timed(123456, backend=backend, n=n, name=f"{backend} {options} {n}", family="periodic", period=3, costs="heavy", **options)
                            for backend, options in series for n in (2 ** 20, 1000000)])
        self.wedbench("plot", "made", "--kind", "table", "-o", "table.tex")
        self.assertEqual(self.typeset().count("123"), 12)

    def test_the_signs_that_people_type(self):
        self.store("made", [timed(100)])
        (self.folder / "made/specs").mkdir()
        self.write("made/specs/a.ini", f"[claim: mine]\nsays = {SIGNS}\ncost = n\nat_most = 500\n")
        text = self.typeset("claims", "made")
        for shown in ["Θ(n", "∞", "≈", "U+7DE8", "50%"]:
            self.assertIn(shown, text)


if not shutil.which("pdflatex") or not shutil.which("pdftotext"):
    sys.exit(SKIPPED)
unittest.main()
