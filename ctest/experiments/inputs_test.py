"""Matrices in all their forms, many pairs, and the limits of the readers."""
import csv
import io
import itertools
import lzma
import os
import random
import subprocess
import unittest

from harness import PROGRAM, SOURCE, Case
from plain import plain_dp

FILES = SOURCE / "ctest" / "files"
LABELS = "ACGT-"


class Matrices(Case):
    def distance(self, table, *arguments):
        return self.wedbench("dist", "--costs", table, *arguments).stdout.strip()

    def test_files_that_other_tools_write(self):
        pair = FILES / "pair.fa"
        for name in "lower.csv", "upper.txt":
            self.assertEqual(self.distance(FILES / name, "--default-cost", 9, pair), "3")
        self.assertEqual(self.distance(FILES / "wrapped.txt", pair), "3")
        texts = FILES / "spaced.txt", FILES / "tight.txt"
        self.refused("dist", "--costs", FILES / "ocr.csv", *texts, saying="'rn' is not one symbol")
        self.assertEqual(self.distance("unit", *texts), "3")
        self.assertEqual(self.distance("5,1,9", FILES / "flipped.seq"), "11")
        self.assertEqual(self.distance("unit", FILES / "flipped.seq"), "2")
        self.refused("dist", "--all", FILES / "words.seq", saying="--columns")

    def test_every_form_of_phylip(self):
        source = random.Random(1)
        cost = {(a, a): 0 for a in LABELS}
        for a, b in itertools.combinations(LABELS, 2):
            cost[a, b] = cost[b, a] = source.randint(10, 19)
        pairs = list(itertools.product(["", *"ACGT"], repeat=2))
        self.write("p.seq", "".join(f">{x}\n<{y}\n" for x, y in pairs))
        expected = [str(plain_dp(x, y, lambda a, b: cost[a or "-", b or "-"])) for x, y in pairs]
        shapes = [lambda i: LABELS, lambda i: LABELS[:i], lambda i: LABELS[:i + 1],
                  lambda i: LABELS[i:], lambda i: LABELS[i + 1:]]
        for shape, space, wrap, top in itertools.product(
                shapes, ["  ", "\t"], [2, 9], [["", "5"], ["", *LABELS]]):
            text = space.join(top) + "\n"
            for i, a in enumerate(LABELS):
                text += a + "".join(("\n" if j and j % wrap == 0 else "") + space + str(cost[a, b])
                                    for j, b in enumerate(shape(i))) + "\n"
            rows = self.distance(self.write("m", text), "--all", "p.seq").splitlines()[1:]
            self.assertEqual([row.split("\t")[2] for row in rows], expected, text)

    def test_a_triangle_in_any_order(self):
        for text in [",a,c,g,t\nA,0\nC,1,0\nG,2,2,0\nT,2,2,1,0\n",
                     "  A C G\nC 1\nG 2 2\nT 2 2 1\n",
                     ",T,C,G,A,note\nA,,,,0,so\nC,,0,,1\nG,,2,0,2\nT,0,2,1,2\n"]:
            table = self.write("t", text)
            self.assertEqual(self.distance(table, "--default-cost", 9, FILES / "pair.fa"), "3")

    def test_scattered_cells_are_no_triangle(self):
        table = self.write("t.csv", ",A,C,G\nA\nC,,,5\nG,1,2\n")
        self.assertEqual([self.distance(table, "--default-cost", 7, self.write("p", pair))
                          for pair in [">C\n<G\n", ">C\n<A\n", ">G\n<C\n"]], ["5", "7", "2"])

    def test_a_family_keeps_its_reading(self):
        for name, options, symbols in [("aligned.fa", ["record=a"], 6),
                                       ("aligned.fa", ["record=a", "gaps=drop"], 4),
                                       ("spaced.txt", [], 7), ("spaced.txt", ["space=keep"], 10)]:
            made = self.wedbench("gen", "file", f"path={FILES / name}", "workload=pair",
                                 "edits=0", *options).stdout
            x, = [line.split()[1:] for line in made.splitlines() if line.startswith("x ")]
            self.assertEqual(len(x), symbols)


class Pairs(Case):
    def rows(self, *arguments, **options):
        printed = self.wedbench("dist", *arguments, **options).stdout
        return list(csv.DictReader(io.StringIO(printed), delimiter="\t"))

    def column(self, name, *arguments, **options):
        return [row[name] for row in self.rows(*arguments, **options)]

    def test_lines_and_columns_against_plain_dp(self):
        source = random.Random(2)
        words = ["the", "cat", "thé", "a,b", 'say "so"', "-"]
        pairs = [[" ".join(source.choices(words, k=source.randint(side, 5))) for side in (0, 1)]
                 for _ in range(2500)]
        out = io.StringIO()
        csv.writer(out).writerows([("hyp", "ref")] + [pair[::-1] for pair in pairs])
        forms = [["--columns", "ref,hyp", self.write("a.csv", out.getvalue())],
                 ["--columns", "1,2",
                  self.write("a.tsv", "".join(f"{x}\t{y}\n" for x, y in pairs))],
                 ["--paired", *(self.write(f"{side}.txt", "".join(p[side] + "\n" for p in pairs))
                                for side in (0, 1))]]
        for unit, split in ("chars", list), ("words", str.split):
            expected = [plain_dp(split(x), split(y),
                                 lambda a, b: 2 if a is None else 3 if b is None else 4)
                        for x, y in pairs]
            for form, threads in itertools.product(forms, (1, 3)):
                rows = self.rows(*form, "--by", unit, "--costs", "2,3,4", "--counts", "-j", threads)
                self.assertEqual([int(row["distance"]) for row in rows], expected)
                self.assertEqual([2 * int(row["insertions"]) + 3 * int(row["deletions"])
                                  + 4 * int(row["substitutions"]) for row in rows], expected)

    def test_a_table_of_words_serves_every_pair(self):
        table = self.write("t.csv", "from,to,cost\ncolour,color,0.25\num,-,0.5\n")
        pairs = self.write("p.tsv", "so it is\tso it was\nred colour\tred color\num no\tno\n")
        self.assertEqual(self.column("distance", "--columns", "1,2", "--by", "words", "--costs",
                                     table, "--default-cost", 1, pairs), ["1", "0.25", "0.5"])

    def test_a_hole_fails_only_the_pair_that_meets_it(self):
        table = self.write("t.csv", ",a,b,c,-\na,0,1,,1\nb,1,0,1,1\nc,1,1,0,1\n-,1,1,1,0\n")
        done = self.wedbench("dist", "--columns", "1,2", "--costs", table, "-j", 2, "-",
                             input="a\tb\nb\tc\na\tc\nb\tb\n", status=2)
        self.assertEqual(done.stdout, "line\tdistance\n1\t1\n2\t1\n")
        self.assertIn("line 3: t.csv:2: row 'a', column 'c'", done.stderr)

    def test_rows_tell_which_pair_they_are(self):
        rows = self.rows("--all", "--record-x", "a", FILES / "pair.fa", FILES / "samples.fa")
        self.assertEqual([(row["y"], row["record"], row["distance"]) for row in rows],
                         [("sample", "1", "2"), ("sample", "2", "0"), ("#3", "3", "3")])
        named = self.write("a.csv", 'Title\nid;x;y\n=1+1;"a\nb";ab\n\n;;\n007;a;a\n')
        rows = self.rows("--columns", "x,y", "--name", "id", named)
        self.assertEqual([list(row.values()) for row in rows],
                         [["3", "'=1+1", "1"], ["7", "'007", "0"]])
        self.assertEqual(self.column("x", "--paired", self.write("a.fa", ">-a\nAC\n>b\nA\n"),
                                     FILES / "pair.fa"), ["'-a", "b"])

    def test_doubtful_tables_are_refused(self):
        for text, cause in [('"a"\tb\n', "--quotes no"), ("a,b;c\n", "--separator"),
                            ("a,b\na,b,c\n", "3 cells"), ('a,b\n"a,b\n', "never closed"),
                            ("a\n", "lacks the columns")]:
            self.refused("dist", "--columns", "1,2", "-", input=text, saying=cause)
        for quotes, distance in ("yes", "0"), ("no", "2"):
            self.assertEqual(self.column("distance", "--columns", "1,2", "--quotes", quotes, "-",
                                         input='"a"\ta\n'), [distance])
        self.refused("dist", "--paired", FILES / "spaced.txt", FILES / "tight.txt",
                     saying="tight.txt ends after 2")


class Limits(Case):
    def test_a_large_file_is_refused_unread(self):
        self.write("x", "a")
        for size, command in [(26, ["sweep"]), (29, ["dist", "x", "x", "--costs"]),
                              (29, ["triangle"]), (40, ["replay"]), (40, ["dist", "x"])]:
            os.truncate(self.folder / self.write("large", ""), 2 ** size + 1)
            self.refused(*command, "large", saying=f"limit of 2^{size} bytes")

    def test_a_small_file_may_not_unpack_to_a_huge_one(self):
        block = lzma.compress((b";" + b"A" * 2 ** 20 + b"\n") * 16, preset=0)
        done = subprocess.run([PROGRAM, "dist", "-"],
                              input=lzma.compress(b">a\nA\n" * 400) + block * 4000,
                              capture_output=True, check=False)
        self.assertIn(b"unpacks to over 1 GiB", done.stderr)


unittest.main()
