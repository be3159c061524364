"""The families that replay real edits: editing traces and variants."""
import gzip
import json
import unittest

from harness import Case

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


unittest.main()
