"""Files as people save them give the same result as clean ones, or a message with the cause."""
import gzip
import random
import unittest

from harness import Case

FASTA = ">one first\nACGTAC\nGTTA\n"
TABLE = [["", "A", "C", "G", "T", "-"], ["A", "0", "1.5", "1", "1.5", "2"], ["C", "1.5", "0", "1.5", "1", "2"],
         ["G", "1", "1.5", "0", "1.5", "2.25"], ["T", "1.5", "1", "1.5", "0", "2"], ["-", "2", "2", "3", "2", "0"]]


def as_saved(text, ignores_space=True):
    yield from (text.encode(), text.replace("\n", "\r\n").encode(), text.replace("\n", "\r").encode(), text.rstrip("\n").encode(),
                text.encode("utf-8-sig"), text.encode("utf-16"), b"\xfe\xff" + text.encode("utf-16-be"), text.encode("utf-16-le"),
                text.encode("utf-32"), gzip.compress(text.encode("utf-16")), ("\n" + text.replace("\n", " \n\n") if ignores_space else text).encode(),
                gzip.compress(text[:5].encode()) + gzip.compress(text[5:].encode()))


def joined(rows, separator):
    return "".join(separator.join(row) + "\n" for row in rows)


class Sequences(Case):
    def distance(self, x, y, *options):
        return self.wedbench("dist", *options, self.write("x", x), self.write("y", y)).stdout.strip()

    def test_every_form_of_a_sequence(self):
        for text in [FASTA, FASTA.lower(), "@one\nACGTACGTTA\n+\n@IIIIIIIII\n", "ACGTACGTTA\n"]:
            for saved in as_saved(text):
                self.assertEqual(self.distance(saved, ">y\nACGTACGTA"), "1", saved)

    def test_every_form_of_a_text(self):
        for saved in as_saved("naïve 🙂\nsecond line\n", ignores_space=False):
            self.assertEqual(self.distance(saved, "naive 🙃\nsecond line"), "2", saved)

    def test_units(self):
        x, y = "ça va bien\nmerci\n", "ca va\nmerci\n"
        self.assertEqual([self.distance(x, y, "--by", unit) for unit in ["chars", "bytes", "words", "lines"]], ["6", "7", "2", "1"])
        self.assertEqual([self.distance("a \n\nb", "a\nb", *flags) for flags in [[], ["--keep-space"], ["--drop-space"]]], ["2", "2", "0"])

    def test_unseen_differences_are_noted(self):
        done = self.wedbench("dist", self.write("x", "e\u0301"), self.write("y", "\u00e9"))
        self.assertEqual(done.stdout, "2\n")
        self.assertIn("only x has combining accents", done.stderr)

    def test_records_and_standard_input(self):
        both = self.write("both.fa", FASTA + ">two\nACGT\n")
        self.refused("dist", both, both, saying=["2 records", "one, two"])
        self.refused("dist", "--record", "three", both, both, saying="named 'three'")
        self.assertEqual(self.wedbench("dist", "--record-x", "one", "--record-y", "two", both, both).stdout, "6\n")
        self.assertEqual(self.wedbench("dist", "-", self.write("y", "ACGT"), input=FASTA).stdout, "6\n")

    def test_doubtful_files_are_refused(self):
        for content, cause in [("a\ncafé".encode("cp1252"), "x:2: byte 4 is not UTF-8"), (gzip.compress(FASTA.encode())[:-6], "cut short"),
                               (b"ab\0cd", "zero byte"), (b"@r\nACGT\n+\nII\n", "4 bases but 2")]:
            self.refused("dist", self.write("x", content), self.write("y", "a"), saying=cause)
        self.assertEqual(self.distance("café".encode("cp1252"), "cafe", "--encoding", "windows-1252"), "1")

    def test_instances_and_specs_get_the_same_care(self):
        for saved in as_saved("wed 1\nk 9\nx 1\t2 # two\nins y 0 1\n"):
            self.assertEqual(self.wedbench("replay", self.write("a.wed", saved)).stdout, "2\n1\n")
        for saved in as_saved("[a]\n  family = random ; note\n  backend = naive,\n    ckw # note\n"):
            self.assertEqual(len(self.wedbench("sweep", "--dry-run", self.write("a.ini", saved)).stdout.splitlines()), 2)


class Tables(Case):
    def setUp(self):
        super().setUp()
        self.pair = self.write("x", ">x\nAACGGT\n"), self.write("y", ">y\nACCGT\n")

    def test_every_form_of_a_table(self):
        commas = [[cell.replace(".", ",") for cell in row] for row in TABLE]
        forms = [joined(TABLE, ","), joined(TABLE, "\t"), joined(TABLE, "   "), joined(TABLE, ", ").lower(), joined(commas, ";"),
                 joined(commas, "\t"), "Costs for 2 of my runs, final\n,,,,,\n" + joined(TABLE, ","), "A C G T costs\n" + joined(TABLE, " "),
                 "sep=;\n" + joined(commas[:3] + [[""] * 6] + commas[3:], ";"), joined([["", *row[:2], "", *row[2:], ""] for row in TABLE], ","),
                 joined([[f'"{cell}"' for cell in row] for row in commas], ","), joined([["from/to", *TABLE[0][1:]], *TABLE[1:]], ","),
                 joined([[cell if cell != "0" else "" for cell in row] for row in TABLE], ",")]
        for saved in [*forms, *as_saved(forms[0])]:
            self.assertEqual(self.wedbench("dist", "--costs", self.write("costs", saved), *self.pair).stdout, "3.5\n", saved)

    def test_rows_are_x_and_columns_are_y(self):
        costs = self.write("costs", joined(TABLE, ","))
        self.assertEqual(self.wedbench("dist", "--costs", costs, self.write("g", "G"), self.write("none", "")).stdout, "2.25\n")
        self.assertEqual(self.wedbench("dist", "--costs", costs, "none", "g").stdout, "3\n")

    def test_a_missing_symbol_needs_a_default(self):
        costs, x = self.write("costs", joined(TABLE, ",")), self.write("n", "ACNGT")
        self.refused("dist", "--costs", costs, x, "y", saying=["costs:1:", "'N'"])
        self.assertEqual(self.wedbench("dist", "--costs", costs, "--default-cost", "0.25", x, "y").stdout, "0.25\n")

    def test_bad_tables_name_the_cell(self):
        clean = joined(TABLE, ",")
        for text, causes in [(clean.replace("2.25", "two"), ["costs:4:", "row 'G'", "'two'"]), (clean.replace("2.25", "0"), ["costs:4:", "above zero"]),
                             (clean.replace("2.25", "2,25"), ["costs:4:", "semicolons"]), (clean.replace("A,0", "A,5"), ["costs:2:", "--scores"]),
                             (clean.replace("2.25", '"2,250"'), ["costs:4:", "thousands"]), (clean + "T,1,1,1,0,1\n", ["costs:7:", "twice"]),
                             ("just words\n", ["no matrix"])]:
            self.refused("dist", "--costs", self.write("costs", text), *self.pair, saying=causes)
        self.refused("dist", "--costs", "dan", *self.pair, saying="did you mean 'dna'")

    def test_scores_equal_needleman_wunsch(self):
        source, letters, gap = random.Random(3), "ARND*", 3
        score = {(a, b): source.randint(3, 9) if a == b else source.randint(-4, 2) for a in letters for b in letters}
        matrix = "# made up\n   " + "  ".join(letters) + "\n" + "".join(f"{a} " + " ".join(f"{score[a, b]:2}" for b in letters) + "\n" for a in letters)
        for _ in range(25):
            x, y = ("".join(source.choices(letters, k=source.randint(0, 30))) for _ in range(2))
            row = [-gap * j for j in range(len(y) + 1)]
            for a in x:
                above, row = row, [row[0] - gap]
                for j, b in enumerate(y):
                    row.append(max(above[j] + score[a, b], above[j + 1] - gap, row[j] - gap))
            printed = self.wedbench("dist", "--scores", self.write("m", matrix), "--gap", gap, self.write("x", x), self.write("y", y)).stdout
            self.assertEqual(printed.splitlines()[1], f"score\t{row[-1]}")
        self.refused("dist", "--scores", self.write("m", "  A C\nA 1 2\nC 2 1\n"), "--gap", 1, self.write("x", "A"), self.write("y", "C"),
                     saying=["m:2:", "cannot convert", "'A' against 'C'"])


unittest.main()
