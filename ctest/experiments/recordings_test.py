"""The families that replay real edits: editing traces and variants."""
import bz2
import gzip
import json
import os
import random
import shutil
import signal
import subprocess
import unittest
from pathlib import Path

from harness import PROGRAM, QUICK, SOURCE, Case, wait_for

FILES = SOURCE / "ctest" / "files" / "vcf"
REFERENCE = ">chr1 made up\nACGTACGTAC\nGGTTAACCGG\n"
HEADER = "##fileformat=VCFv4.2\n#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\n"


def vcf(*variants, contig="chr1"):
    return HEADER + "".join(f"{contig}\t{at}\t.\t{ref}\t{alt}\t.\t.\t.\n" for at, ref, alt in variants)


def states(instance):
    """X, and Y after each operation."""
    texts, found = {"x": [], "y": []}, []
    for word, *rest in map(str.split, instance.splitlines()):
        if word in texts:
            texts[word] += [chr(int(code)) for code in rest]
        elif word == "put":
            texts[rest[0]][int(rest[1]):int(rest[2])] = [chr(int(code)) for code in rest[3:]]
            found.append("".join(texts["y"]))
    return "".join(texts["x"]), found


class Traces(Case):
    def trace(self, *transactions):
        content = {"startContent": "hé", "txns": [{"patches": patches} for patches in transactions]}
        return "path=" + self.write("trace.json.gz", gzip.compress(json.dumps(content).encode()))

    def test_a_window_counts_patches_and_code_points(self):
        path = self.trace([[2, 0, "llo🙂"], [6, 0, "!"]], [[0, 1, "H"]], [[1, 4, "i"]], [[0, 0, "late"]])
        instance = self.wedbench("gen", "trace", path, "start=1", "ops=3", "costs=unit").stdout
        self.assertEqual(states(instance), ("héllo🙂", ["héllo🙂!", "Héllo🙂!", "Hi🙂!"]))
        self.assertEqual(self.wedbench("replay", "-", input=instance).stdout.split(), ["0", "1", "2", "6"])

    def test_bad_traces_name_the_cause(self):
        self.refused("gen", "trace", self.trace([[0, 0, "a"]]), saying=["has 1 patches", "2000"])
        self.refused("gen", "trace", self.trace([[1, 2, ""]]), saying="the document has 2 code points")
        self.refused("gen", "trace", self.trace([[0, "a"]]), saying="patch 0 is not")
        self.refused("gen", "trace", "path=" + self.write("other.json", "{}"), saying="no editing trace")
        self.refused("gen", "trace", "path=" + self.write("cut.json", '{\n"txns": ['), saying="cut.json:2: not JSON")


class Variants(Case):
    def command(self, content, *options):
        return "gen", "vcf", "path=" + self.write("ref.fa", REFERENCE), "variants=" + self.write("v.vcf", content), "costs=unit", *options

    def applied(self, content, *options):
        return states(self.wedbench(*self.command(content, *options)).stdout)[1]

    def test_variants_apply_in_order_of_position(self):
        content = vcf((11, "G", "GAAA"), (2, "c", "t,a"), (4, "TACG", "T"), (20, "G", "."))
        expected = ["ATGTACGTACGGTTAACCGG", "ATGTTACGGTTAACCGG", "ATGTTACGAAAGTTAACCGG"]
        for saved in [content, content.replace("\n", "\r\n"), gzip.compress(content.encode())]:
            self.assertEqual(self.applied(saved), expected)
        self.assertEqual(self.applied(content, "longest=3"), expected[:1])
        instance = self.wedbench(*self.command(content)).stdout
        self.assertEqual(self.wedbench("replay", "-", input=instance).stdout.split()[:3], ["0", "1", "4"])

    def test_a_wrong_reference_is_named(self):
        self.refused(*self.command(vcf((2, "CT", "C"))), saying=["has T at 3", "reference has G"])
        self.refused(*self.command(vcf((20, "GA", "G"))), saying="outside the reference")

    def test_overlaps_and_symbolic_alleles_are_refused_or_skipped(self):
        for second, cause in [((5, "A", "T"), "overlaps the one at 4"), ((9, "A", "<DEL>"), "symbolic allele <DEL>")]:
            content = vcf((4, "TACG", "T"), second)
            self.refused(*self.command(content), saying=[cause, "skip=1"])
            self.assertEqual(self.applied(content, "skip=1"), ["ACGTTACGGTTAACCGG"])

    def test_a_contig_under_another_name(self):
        content = vcf((1, "A", "G"), contig="1")
        self.refused(*self.command(content), saying=["no variants on 'chr1'", "contig=1"])
        self.assertEqual(self.applied(content, "contig=1"), ["GCGTACGTACGGTTAACCGG"])

    def test_only_local_variant_files_are_read(self):
        self.refused(*self.command(REFERENCE), saying="not VCF or BCF")
        self.refused("gen", "vcf", "path=ref.fa", "variants=data:," + vcf((1, "A", "G")), saying="No such file")

    def answers(self, variants, *options, **how):
        made = self.wedbench("gen", "vcf", "costs=unit", f"path={FILES}/ref.fa", f"variants={variants}", *options, **how)
        return " ".join(self.wedbench("replay", "-", input=made.stdout).stdout.split()), made.stderr

    def test_a_vcf_opens_however_it_was_saved(self):
        text = (FILES / "plain.vcf").read_text()
        for name in ["plain.vcf", "plain.vcf.xz", "plain.bcf", "saved-on-windows.vcf"]:
            self.assertEqual(self.answers(FILES / name), ("0 1 3 7", ""), name)
        for saved in [text.encode("utf-16"), bz2.compress(text.encode()), text.replace("\n", "\r"), "\n" + text.replace("\n", " \t\n\n")]:
            self.assertEqual(self.answers(self.write("saved", saved)), ("0 1 3 7", ""))
        self.assertEqual(self.answers("-", input=text), ("0 1 3 7", ""))
        with open(FILES / "plain.bcf", "rb") as binary:
            self.assertEqual(self.answers("-", stdin=binary), ("0 1 3 7", ""))

    def test_a_cut_file_is_named(self):
        command = "gen", "vcf", f"path={FILES}/ref.fa"
        self.refused(*command, f"variants={FILES}/cut-at-a-block.vcf.gz", saying="cut short")
        self.refused(*command, f"variants={FILES}/cut-in-a-line.vcf", saying=["cut-in-a-line.vcf:6:", "cut short"])
        self.assertIn("may be cut short", self.answers(self.write("cut", HEADER + "chr1\t5\t.\tT\tA\t.\t.\tDP=1"))[1])
        binary = gzip.decompress((FILES / "plain.bcf").read_bytes())
        for length in [4, 7, 40, len(binary) - 30, len(binary) - 1]:
            self.refused(*command, "variants=" + self.write("cut", binary[:length]), saying="damaged or cut short")

    def test_what_is_left_out_is_counted(self):
        for name, options, expected, note in [
                ("twice.vcf", ["skip=1"], "0 4", "1 variant was left out: overlapping"),
                ("genomic.vcf", [], "0 1 3", "3 records were left out: changing nothing"),
                ("structural.vcf", ["skip=1"], "0 1 5", "1 variant was left out: symbolic"),
                ("plain.vcf", ["longest=1"], "0 1", "2 variants were left out: longer")]:
            answers, notes = self.answers(FILES / name, *options)
            self.assertEqual(answers, expected)
            self.assertIn(note, notes)
        self.refused("gen", "vcf", f"path={FILES}/ref.fa", f"variants={FILES}/twice.vcf", saying="at 25 overlaps the one at 25")
        self.command(vcf((1, "A", "G,T")) + "chr2\t1\t.\tA\tC\t.\t.\t.\n")
        self.sweep(f"{QUICK}[a]\nfamily = vcf\nbackend = auto\npath = ref.fa\nvariants = v.vcf\n")
        for note in ["1 variant was left out: on other contigs", "1 allele was left out"]:
            self.assertIn(note, self.records()[0]["input_notes"])

    def test_a_reference_that_is_a_region(self):
        for options in [[], ["contig=chr1"]]:
            self.assertEqual(self.answers(FILES / "plain.vcf", f"path={FILES}/region.fa", *options), ("0 1 3 7", ""))
        answers, notes = self.answers(FILES / "plain.vcf", "path=" + self.write("part.fa", ">x\nCTTAGGCT\n"), "contig=chr1:11-18")
        self.assertEqual(answers, "0 2")
        self.assertIn("2 variants were left out: starting outside", notes)
        own_positions = self.write("own.vcf", vcf((1, "G", "A"), contig="chr1:3-30"))
        self.assertEqual(self.answers(own_positions, f"path={FILES}/region.fa"), ("0 1", ""))

    @unittest.skipUnless(shutil.which("bcftools"), "bcftools is not installed")
    def test_crowded_variants_give_the_consensus_of_bcftools(self):
        bases = "".join(REFERENCE.split()[3:])
        declared = '##contig=<ID=chr1>\n##INFO=<ID=END,Number=1,Type=Integer,Description="end">\n#CHROM'
        for seed in range(30):
            source, content = random.Random(seed), HEADER.replace("#CHROM", declared)
            for at in sorted(source.choices(range(1, 16), k=7)):
                short, long = bases[at - 1], bases[at - 1:at + source.randint(1, 3)]
                ref, alt = source.choice([(short, "A" if short != "A" else "C"), (short, short + "TG"), (long, short), (long, "GAT"), (short, "<*>")])
                content += f"chr1\t{at}\t.\t{ref}\t{alt}\t.\t.\t{f'END={at + 2}' if alt == '<*>' else '.'}\n"
            ours = self.applied(content, "skip=1")[-1]
            self.call("bcftools", "view", "-Ob", "-o", "v.bcf", "v.vcf")
            self.call("bcftools", "index", "-f", "v.bcf")
            self.assertEqual(ours, "".join(self.call("bcftools", "consensus", "-f", "ref.fa", "v.bcf").stdout.splitlines()[1:]), content)


class Generators(Case):
    def test_a_generator_that_crashes_makes_the_sweep_exit_2(self):
        spec = self.write("spec.ini", "[a]\nfamily = periodic\nbackend = auto\nn = 2^27\n")
        with subprocess.Popen([PROGRAM, "sweep", spec, "--out", "out"], cwd=self.folder, stderr=subprocess.PIPE, text=True) as sweep:
            children = Path(f"/proc/{sweep.pid}/task/{sweep.pid}/children")
            wait_for(children.read_text)
            os.kill(int(children.read_text()), signal.SIGABRT)
            self.assertIn("while making the instance", sweep.communicate()[1])
        self.assertEqual(sweep.returncode, 2)


unittest.main()
