"""Several specs in one folder: whose declarations hold, and which records they take."""
import csv
import io
import unittest

from harness import QUICK, Case

GRID = QUICK + "[{section}]\nfamily = random\nbackend = naive\nk = 8\nn = {n}\n"
CLAIM = "[claim: short]\nsays = {says}\ncost = n\nat_most = 500\nof = {of}\n"
FIGURE = "[figure: mine]\nx = n\ny = {y}\ny_label = {y}\n"
TARGET = "[target: size]\nof = backend=naive\nmetric = n\nat_most = {most}\n"


class Folders(Case):
    def swept(self, name, text):
        return self.wedbench("sweep", self.write(name, text), "--out", "out")

    def claim(self):
        rows = csv.DictReader(io.StringIO(self.wedbench("claims", "out", "--format", "csv").stdout))
        row, = [row for row in rows if row["claim"] == "short"]
        return row

    def plotted(self):
        self.wedbench("report", "out")
        return (self.folder / "out/figures/mine.tsv").read_text(), (self.folder / "out/report.html").read_text()

    def test_the_newest_declaration_wins(self):
        def declaring(says, y, most):
            return GRID.format(section="a", n="100, 200") + CLAIM.format(says=says, of="") + FIGURE.format(y=y) + TARGET.format(most=most)
        for name, says, y, most in [("pilot.ini", "Old.", "n + 1", 111), ("final.ini", "New.", "n + 2", 222),
                                    ("final.ini", "Edited.", "n + 3", 333), ("pilot.ini", "Back.", "n + 4", 444)]:
            self.swept(name, declaring(says, y, most))
            self.assertEqual(self.claim()["statement"], says)
            numbers, page = self.plotted()
            self.assertIn(f"\t{y}\t", numbers)
            self.assertEqual(page.count("<td>Target: size</td>"), 1)
            self.assertIn(f"<td>at most {most}</td>", page)

    def test_a_declaration_takes_the_points_beside_it(self):
        self.swept("pilot.ini", GRID.format(section="pilot", n="100, 200, 1000"))
        final = GRID.format(section="final", n="25 * k, 400") + CLAIM.format(says="Yes.", of="section=final") + FIGURE.format(y="query_work")
        self.assertIn("2 points, 1 new", self.swept("final.ini", final).stderr)
        self.assertEqual([self.claim()[key] for key in ("measured", "verdict", "remark")], ["400", "reproduced", "2 points of 1 backends"])
        self.swept("final.ini", final.replace("section=final", "backend=naive"))
        self.assertEqual(self.claim()["verdict"], "reproduced")
        self.assertIn("left out: 2 records", self.claim()["remark"])
        numbers, page = self.plotted()
        self.assertEqual(len(numbers.splitlines()), 3)
        self.assertIn("left out: 2 records", page)

    def test_a_declaration_alone_takes_the_folder(self):
        self.swept("pilot.ini", GRID.format(section="pilot", n="100, 1000"))
        printed = self.swept("alone.ini", CLAIM.format(says="No.", of="") + TARGET.format(most=600)).stdout
        self.assertRegex(printed, "met +550")
        self.assertEqual([self.claim()[key] for key in ("measured", "verdict")], ["1000", "exceeded"])

    def test_a_point_belongs_to_each_of_its_sections_and_counts_once(self):
        grids = GRID.format(section="a", n="100, 200") + GRID.format(section="b", n="200, 300").replace(QUICK, "")
        for of, count in [("section=b", 2), ("", 3)]:
            self.swept("both.ini", grids + CLAIM.format(says="Yes.", of=of))
            self.assertEqual(self.claim()["remark"], f"{count} points of 1 backends")

    def test_so_it_does_for_a_declaration_that_takes_the_folder(self):
        self.swept("both.ini", GRID.format(section="a", n="100, 200") + GRID.format(section="b", n="200, 300").replace(QUICK, ""))
        for of, count in [("section=b", 2), ("", 3)]:
            self.swept("alone.ini", CLAIM.format(says="Yes.", of=of))
            self.assertEqual(self.claim()["remark"], f"{count} points of 1 backends")
        printed = self.swept("alone.ini", TARGET.format(most=260).replace("backend=naive", "section=b")).stdout
        self.assertRegex(printed, "met +250")

    def test_a_spec_without_a_manifest_takes_the_folder_and_a_damaged_one_is_named(self):
        self.swept("pilot.ini", GRID.format(section="a", n="1000"))
        self.swept("final.ini", GRID.format(section="a", n="100") + CLAIM.format(says="Yes.", of=""))
        self.write("out/specs/final.points", "{")
        self.refused("claims", "out", saying="final.points is damaged")
        (self.folder / "out/specs/final.points").unlink()
        self.assertEqual(self.claim()["verdict"], "exceeded")


class Includes(Case):
    def setUp(self):
        super().setUp()
        (self.folder / "parts").mkdir()
        self.write("parts/inner.ini", "[inner]\nn = $top\n[target: few]\nof = section=inner\nmetric = n\nat_most = $top\n")
        self.write("parts/sizes.ini", "k = 4\n[sizes]\nn = 100 .. $top *2\n[include: inner.ini]\ntop = 2 * $top\n[figure: mine]\nx = n\ntitle = Up to $top, for $topical\n")

    def test_an_included_spec_takes_parameters_and_shared_keys(self):
        done = self.sweep("family = random\nbackend = naive\nk = 8\n" + QUICK + "[include: parts/sizes.ini]\ntop = 200\n[own]\nn = 50\n")
        self.assertEqual([(record["section"], record["n"], record["k"]) for record in self.records()],
                         [("sizes", 100, 4), ("sizes", 200, 4), ("inner", 400, 4), ("own", 50, 8)])
        self.assertRegex(done.stdout, "met +400")
        for part in (self.folder / "parts").iterdir():
            part.unlink()
        self.assertIn("4 points, 0 new", self.wedbench("sweep", "out/specs/spec.ini", "--out", "out").stderr)
        self.wedbench("report", "out")
        self.assertIn("Up to 200, for $topical", (self.folder / "out/report.html").read_text())

    def test_mistakes_name_their_file(self):
        head = "family = random\nbackend = naive\n"
        for lines, saying in [("[include: parts/sizes.ini]\ntop = 200\ntpo = 1\n", "bad.ini:5: parts/sizes.ini has no $tpo"),
                              ("[include: parts/sizes.ini]\ntop = 50\n", "parts/sizes.ini:3: the range"),
                              ("[include: gone.ini]\n", "gone.ini"), ("[include: bad.ini]\n", "includes itself")]:
            self.refused("sweep", self.write("bad.ini", head + lines), saying=saying)


unittest.main()
