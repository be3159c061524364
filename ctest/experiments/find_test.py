"""The command find, and searches in sweeps."""
import gzip
import random
import re
import shutil
import unittest

from harness import Case
from plain import plain_sites

COMPLEMENT = str.maketrans("ACGTRYN", "TGCAYRN")
BASES = {"R": "AG", "Y": "CT", "N": "ACGT"}


def reverse_complement(bases):
    return bases.translate(COMPLEMENT)[::-1]


def fasta(records):
    return "".join(f">{name} described\n{bases}\n" for name, bases in records.items())


def drawn(source, length, letters="ACGT"):
    return "".join(source.choices(letters, k=length))


class Finding(Case):
    def rows(self, *arguments, **options):
        header, *rows = self.wedbench("find", *arguments, **options).stdout.splitlines()
        self.assertEqual(header.split("\t")[:6],
                         ["text", "pattern", "strand", "start", "end", "distance"])
        return [tuple(row.split("\t")) for row in rows]

    def genome(self):
        """Each primer lies in it on both strands, with a substitution and a gap."""
        source = random.Random(5)
        primers = {"first": drawn(source, 24), "second": drawn(source, 30)}
        copies = [bases[:6] + bases[6].translate(COMPLEMENT) + bases[7:15] + bases[16:]
                  for bases in primers.values()]
        records = {name: drawn(source, 90).join(map(turn, copies))
                   for name, turn in (("plus", str), ("minus", reverse_complement))}
        return self.write("g.fa", fasta(records)), self.write("p.fa", fasta(primers))

    def test_strands_and_codes_under_asymmetric_costs(self):
        source = random.Random(1)
        table = {(a, b): source.randint(2, 6) * (a != b) for a in "ACGTN-" for b in "ACGTN-"}
        self.write("costs.csv", ",A,C,G,T,N,-\n" + "".join(
            a + "".join(f",{table[a, b]}" for b in "ACGTN-") + "\n" for a in "ACGTN-"))

        def forward(a, b):
            return min(table[a or "-", base] for base in BASES.get(b, b or "-"))

        def backward(a, b):
            return forward(a and a.translate(COMPLEMENT), b and b.translate(COMPLEMENT))

        texts = {f"t{i}": drawn(source, 5 * i, "ACGT" * 4 + "N") for i in range(6)}
        patterns = {f"p{i}": drawn(source, 3 + i, "ACGT" * 2 + "RYN") for i in range(4)}
        files = self.write("t.fa", fasta(texts)), self.write("p.fa", fasta(patterns))
        for report in "minima", "ends":
            expected = [(text, name, strand, *map(str, site))
                        for text in texts for name, bases in patterns.items()
                        for strand, placed, cost in (("+", bases, forward),
                                                     ("-", reverse_complement(bases), backward))
                        for site in plain_sites(texts[text], placed.replace("N", "n"),
                                                lambda a, b, c=cost: c(a, b and b.upper()), 7,
                                                report)]
            self.assertGreater(len(expected), 50)
            for method in "auto", "plain", "lanes", "filter":
                self.assertEqual(self.rows(*files, "-k", 7, "--costs", "costs.csv", "--report",
                                           report, "--method", method), expected)

    def test_an_n_in_the_text_is_no_match(self):
        self.write("t.fa", ">t\nTTTTACGNACCTTTT\n")
        for pattern in "ACGNACC", "acgaacc":
            self.assertEqual(self.rows("t.fa", "-p", pattern, "-k", 1),
                             [("t", pattern, "+", "4", "11", "1")])
        self.assertEqual(self.rows("t.fa", "-p", "ACGNACC", "-k", 0, "--iupac", "no")[0][5], "0")

    def test_the_best_of_both_strands(self):
        self.write("t.fa", ">t\nCCCAAGAATCCCCCCATTGTTCCC\n")
        self.assertEqual(self.rows("t.fa", "-p", "AACAAT", "--report", "best"),
                         [("t", "AACAAT", "-", "15", "21", "0")])
        self.assertEqual(self.rows("t.fa", "-p", "AACAAT", "--report", "best", "--strand",
                                   "forward"), [("t", "AACAAT", "+", "3", "9", "1")])

    def test_files_as_they_are_saved(self):
        files = self.genome()
        expected = self.rows(*files, "-k", 3)
        self.assertEqual([row[2] + row[5] for row in expected], ["+2", "+2", "-2", "-2"])
        text, patterns = ((self.folder / name).read_text() for name in files)
        for save in (lambda t: gzip.compress(t.encode()), lambda t: t.encode("utf-16"),
                     lambda t: t.replace("\n", "\r\n"), lambda t: "\ufeff" + t.lower()):
            self.assertEqual(self.rows(self.write("a", save(text)),
                                       self.write("b", save(patterns)), "-k", 3), expected)
        self.assertEqual(self.rows("-", files[1], "-k", 3, input=text), expected)

    def test_batches_and_threads_change_no_row(self):
        source = random.Random(2)
        reads = [drawn(source, 20) for _ in range(70000)]
        self.write("r.fq", "".join(f"@{i}\n{read}\n+\n{'I' * 20}\n"
                                   for i, read in enumerate(reads)))
        expected = [(str(i), "ACGTTA", "+", str(at), str(at + 6), "0")
                    for i, read in enumerate(reads) for at in range(15)
                    if read.startswith("ACGTTA", at)]
        for threads in 1, 3:
            self.assertEqual(self.rows("r.fq", "-p", "ACGTTA", "-k", 0, "--strand", "forward",
                                       "-j", threads), expected)

    def test_plain_text_has_lines_and_columns(self):
        self.write("scan.txt", "Café, then tea.\r\nA rnodern café.\r\n")
        self.write("words.txt", "modern\n=café\n")
        self.assertEqual([row[1:] for row in self.rows("scan.txt", "words.txt", "-k", 1)],
                         [("modern", "+", "19", "25", "1", "2", "4"),
                          ("'=café", "+", "25", "30", "1", "2", "10")])
        self.assertEqual(self.rows("scan.txt", "-p", "then coffee.", "--by", "words", "--report",
                                   "best")[0][3:6], ("1", "3", "1"))
        shown = self.wedbench("find", "scan.txt", "-p", "modern", "-k", 1, "--show").stdout
        self.assertRegex(shown, "distance 1\n\n.*2:4 nodern")

    def test_paf_counts_the_columns_of_its_cigar(self):
        rows = [row.split("\t") for row in self.wedbench(
            "find", *self.genome(), "-k", 3, "--output", "paf").stdout.splitlines()]
        self.assertEqual(len(rows), 4)
        for row in rows:
            steps = "".join(int(count) * step for count, step in re.findall(r"(\d+)(\D)", row[-1]))
            self.assertEqual([int(row[3]), int(row[8]) - int(row[7]), int(row[9]), int(row[10])],
                             [len(steps) - steps.count("D"), len(steps) - steps.count("I"),
                              steps.count("="), len(steps)])

    @unittest.skipUnless(shutil.which("samtools"), "needs samtools")
    def test_samtools_agrees(self):
        files = self.genome()
        sam = self.wedbench("find", *files, "-k", 5, "--costs", "dna", "--output", "sam").stdout
        self.assertEqual(re.findall(r"NM:i:(\d+)", sam), ["2"] * 4)
        marked = self.call("samtools", "calmd", self.write("s.sam", re.sub(r"\tNM:i:\d+", "", sam)),
                           files[0])
        self.assertEqual((re.findall(r"NM:i:(\d+)", marked.stdout), marked.stderr), (["2"] * 4, ""))

    def test_refusals_name_the_cause(self):
        text, patterns = self.genome()
        self.refused("find", text, patterns, saying="-k")
        self.refused("find", text, "ACGT", "-k", 1, saying="--pattern")
        self.refused("find", text, self.write("named", "one ACGT\n"), "-k", 1, saying="FASTA")
        self.refused("find", self.write("t.txt", "Some words.\n"), patterns, "-k", 1,
                     saying="plain text")
        self.refused("find", text, patterns, "-k", 1, "--method", "guess", saying="matrices")
        self.refused("gen", "random", "workload=search", saying="spec")

    def test_dist_points_to_find(self):
        done = self.wedbench("dist", self.write("a.fa", ">a\n" + "ACGT" * 100),
                             self.write("b.fa", ">b\nACGTACGTACGTACGTACGT"))
        self.assertEqual(done.stdout, "380\n")
        self.assertIn("find", done.stderr)

    def test_peers_and_methods_agree_in_a_sweep(self):
        self.sweep("[s]\nfamily = random, periodic\nworkload = search\nn = 3000\ncosts = unit\n"
                   "backend = auto, naive, simple, edlib, parasail, ckw\nk = 4\npatterns = 3\n"
                   "pattern_length = 20, 200\nread_length = 500\nrepetitions = 1\nmin_time = 0\n")
        digests = {}
        for record in self.records():
            is_ours = record["backend"] in ("auto", "naive", "simple")
            self.assertIn(record["status"], ["ok"] if is_ours else ["ok", "unsupported"])
            if record["status"] == "ok":
                digests.setdefault(record["instance_digest"], set()).add(record["answers_digest"])
                self.assertNotEqual(record["backend"], "ckw")
                self.assertTrue(not is_ours or record["sites"] > 0)
        self.assertEqual([len(answers) for answers in digests.values()], [1] * 4)
        self.assertGreater(len(set.union(*digests.values())), 2)


if __name__ == "__main__":
    unittest.main()
