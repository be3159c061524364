"""No format is taken for another in silence, and packed files open."""
import bz2
import gzip
import io
import lzma
import os
import pty
import random
import re
import struct
import subprocess
import tarfile
import unittest
import zipfile
import zlib

from harness import PROGRAM, SOURCE, Case

FILES = SOURCE / "ctest" / "files"
PLAIN = FILES / "plain.fa"
BASES = "".join(PLAIN.read_text().split()[1:])
EMBL = "ID   ONE; SV 1; linear; DNA\nXX\nSQ   Sequence 12 BP;\n     acgtacgtac gt        12\n//\n"


def zipped(entries):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in entries.items():
            archive.writestr(name, content)
    return out.getvalue()


def tarred(entries, packing):
    out = io.BytesIO()
    with tarfile.open(fileobj=out, mode=f"w:{packing}") as archive:
        for name, content in entries.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    return out.getvalue()


def bgzip_block(content):
    packer = zlib.compressobj(wbits=-15)
    body = packer.compress(content) + packer.flush()
    return b"\x1f\x8b\x08\x04" + bytes(6) + b"\6\0BC\2\0" + struct.pack("<H", len(body) + 25) + body + struct.pack("<II", zlib.crc32(content), len(content))


class Formats(Case):
    def gives(self, answer, *arguments, noting=None, **options):
        done = self.wedbench("dist", *arguments, **options)
        self.assertEqual(done.stdout, f"{answer}\n", arguments)
        if noting:
            self.assertIn(noting, done.stderr)
        else:
            self.assertEqual(done.stderr, "")

    def test_annotated_records_and_comments(self):
        for name in ["record.gb", "comment-first.fa", "plain.fa.xz"]:
            self.gives(0, FILES / name, PLAIN)
        self.gives(0, self.write("a.embl", EMBL), self.write("a.fa", "# exported\n>a\nACGTACGTACGT\n"))
        genbank = (FILES / "record.gb").read_text()
        self.refused("dist", self.write("cut.gb", genbank[:-10]), PLAIN, saying="cut short")
        self.refused("dist", self.write("none.gb", genbank.split("ORIGIN")[0] + "//\n"), PLAIN, saying="no sequence")
        self.gives(0, "--record-x", "SAMPLE1", self.write("two.gb", genbank.replace("SAMPLE1", "B") + genbank), PLAIN)

    def test_archives_of_one_file(self):
        content = PLAIN.read_bytes()
        for packing in ["", "gz", "bz2", "xz"]:
            self.gives(0, self.write("a", tarred({"é/._a.fa": b"fork", "é/a.fa": content}, packing)), PLAIN)
        self.gives(0, FILES / "from-a-mac.zip", self.write("a.fa", ">a\nGATTACA\n"))
        self.refused("dist", self.write("a", tarred({"a": content, "b": content}, "gz")), PLAIN, saying="a tar of 2 files")

    def test_an_old_style_tar(self):
        archive = bytearray(tarred({"plain.fa": PLAIN.read_bytes()}, ""))
        archive[257:512] = bytes(255)
        archive[148:156] = b" " * 8
        archive[148:155] = b"%06o\0" % sum(archive[:512])
        self.gives(0, self.write("v7.tar", bytes(archive)), PLAIN)
        self.gives(0, self.write("v7.tgz", gzip.compress(archive)), PLAIN)

    def test_zstd_with_a_long_window_or_skippable_frames(self):
        self.gives(3, FILES / "long31.fa.zst")
        frame = bytearray((FILES / "long31.fa.zst").read_bytes())
        frame[5] = 0  # a window of 1 KiB, in place of 2 GiB
        frame = bytes(frame)
        for first in range(0x50, 0x60):
            self.gives(3, self.write("a.zst", bytes([first]) + b"*M\x18\4\0\0\0abcd" + frame + bytes(9)))
        for length in range(4, len(frame)):
            self.refused("dist", self.write("a.zst", frame[:length]), saying="cut short")

    def test_no_cut_is_silent(self):
        content = PLAIN.read_bytes()
        for whole, is_clean in [(content, lambda cut: cut.endswith(b"\n") or b"\n" not in cut),
                                *[(pack(content[:20]) + pack(content[20:]), lambda cut, pack=pack: cut == pack(content[:20]))
                                  for pack in [bz2.compress, lzma.compress, lambda part: gzip.compress(part, mtime=0)]],
                                *[(packed, lambda cut: False) for packed in [
                                    zipped({"a": content}), tarred({"a": content}, "gz"), tarred({"a": content}, "")[:512 + len(content)]]]]:
            for length in range(4, len(whole), 1 + len(whole) // 150):
                if not is_clean(whole[:length]):
                    done = subprocess.run([PROGRAM, "dist", "-", PLAIN], input=whole[:length], capture_output=True, check=False)
                    self.assertRegex(done.stderr, b"cut short|zero byte", (whole[:4], length))
        self.refused("dist", FILES / "cut.fa.bz2", PLAIN, saying="cut short")

    def test_any_unicode_space_parts_words(self):
        self.gives(0, "--by", "words", self.write("a", "it is 10 euros now\n"), self.write("b", "it\u2003is\u300010\u00a0 euros\u202fnow\n"))

    def test_a_gap_is_shown_in_one_piece(self):
        short, long = self.write("a", "the cat sat\n"), self.write("b", "the black cat sat\n")
        for backend in ["auto", "naive"]:
            self.assertRegex(self.wedbench("dist", "--cigar", "-b", backend, short, long).stdout, r"^6\t\d=6I\d=\n")
            self.assertRegex(self.wedbench("dist", "--cigar", "-b", backend, long, short).stdout, r"^6\t\d=6D\d=\n")

    def test_joined_gaps_leave_an_optimal_alignment(self):
        source = random.Random(1)
        for _ in range(40):
            x, y = ("".join(source.choices("ab", k=source.randint(1, 30))) for _ in "xy")
            distance, cigar = self.wedbench("dist", "--cigar", self.write("a", x), self.write("b", y)).stdout.split()
            steps = "".join(letter * int(count) for count, letter in re.findall(r"(\d+)(\D)", cigar))
            self.assertEqual(len(steps.replace("=", "")), int(distance))
            paired = [[symbol for symbol, step in zip(text, steps.replace(other, ""), strict=True) if step == "="]
                      for text, other in [(x, "I"), (y, "D")]]
            self.assertEqual(*paired)

    def test_a_bare_sequence_follows_the_other_file(self):
        self.gives(0, FILES / "bare.txt", PLAIN)
        self.gives(0, self.write("pasted", f"1 {BASES[:10]} {BASES[10:20]}\n21 {BASES[20:]}\n"), PLAIN)
        self.refused("dist", FILES / "bare.txt", self.write("one-line", BASES.lower()), saying="--format bare or --format text")
        self.gives(1, "--format", "text", FILES / "bare.txt", "one-line")
        self.gives(0, "--format", "bare", FILES / "bare.txt", "one-line")
        self.refused("dist", self.write("prose", "so, we see"), PLAIN, saying=["prose is plain text, but", "--format text"])

    def test_the_pairs_of_wfa2(self):
        pair = ">ACGTACGTTTGACCA\n<ACGTACGATTGACA\n"
        self.gives(2, self.write("one.seq", pair))
        self.gives(3, self.write("empty.seq", ">ACG\n<\n"), noting="y1 is empty")
        self.refused("dist", self.write("two.seq", pair + ">AC\n<CC\n"), saying="has 4 records (x1, y1, x2, y2)")
        self.gives(1, "two.seq", "--record-x", "x2", "--record-y", "y2")
        self.refused("dist", "--format", "seq", self.write("bad.seq", pair + ">AC\n>CC\n"), saying=["bad.seq:4:", "'<'"])
        self.refused("dist", self.write("cut.seq", pair + ">AC\n"), saying="cut short")
        self.gives(1, self.write("a.txt", "> so it is\n< is it so\n"), self.write("b.txt", "> so it is\n< is it sa\n"))

    def test_all_pairs_of_a_file(self):
        pairs = self.write("two.seq", ">ACGTACGTTTGACCA\n<ACGTACGATTGACA\n>AC\n<CC\n")
        self.refused("dist", pairs, saying="--all takes every pair")
        self.assertEqual(self.wedbench("dist", "--all", pairs).stdout, "x\ty\tdistance\nx1\ty1\t2\nx2\ty2\t1\n")
        self.assertEqual(self.wedbench("dist", "--all", "-k", 1, "--cigar", pairs).stdout,
                         "x\ty\tdistance\tcigar\nx1\ty1\tinf\t\nx2\ty2\t1\t1X1=\n")
        cut = self.wedbench("dist", "--all", self.write("cut.seq", ">AC\n<CC\n>AG\n<AG\n>AC\n"), status=2)
        self.assertIn("cut short", cut.stderr)
        self.assertEqual(len(cut.stdout.splitlines()), 3)

    def test_each_row_is_what_its_pair_gives_alone(self):
        query = self.write("query.fa", ">q\nACGTTGCAAC\n")
        many = self.write("many.fa", ">a one\nACGTGCAAC\n>b\nacgttg\ncnnc\n>a\n\n>d\nTTTTWW\n")
        for flags in [[], ["--costs", "dna"], ["--costs", "heavy", "--max-cost", 9], ["--scores", "BLOSUM62", "--gap", 4], ["-b", "ckw"]]:
            rows = [line.split("\t") for line in self.wedbench("dist", "--all", *flags, query, many).stdout.splitlines()[1:]]
            self.assertEqual([row[:2] for row in rows], [["q", name] for name in "abad"])
            for number, row in enumerate(rows, 1):
                alone = self.wedbench("dist", *flags, "--record-y", f"#{number}", query, many).stdout.split()
                self.assertEqual(row[2:], alone[::2] + [str(number)])
        self.refused("dist", "--all", many, saying="needs a second file")
        self.refused("dist", "--all", query, self.write("prose", "so, we see"), saying="prose is plain text")
        self.refused("dist", "--all", "--record-y", "b", query, many, saying="every record")

    def test_prose_is_prose(self):
        self.gives(9, FILES / "quote-a.md", FILES / "quote-b.md")
        self.gives(0, "--format", "fasta", FILES / "quote-a.md", FILES / "quote-b.md")
        self.gives(3, self.write("a", "> all is one\n> quote\n"), self.write("b", "> all is two\n> quote\n"))
        self.gives(3, self.write("a", "@ann see you at 5\n+1 to that\n"), self.write("b", "@bob see you at 5\n+1 to that\n"))
        self.refused("dist", self.write("a", "> one\nhello\n"), self.write("b", "> two\nHello\n"), saying="--format fasta or --format text")
        self.gives(0, self.write("a", ">one\nhello\n"), self.write("b", ">two\nHello\n"))

    def test_fasta_with_a_slip_is_not_taken_for_prose(self):
        self.refused("dist", self.write("a", f">a\n{BASES}\nAC?T\n"), PLAIN, saying=["a:3: column 3", "--format text"])
        self.refused("dist", self.write("a", ">a\nMKV1L\n"), PLAIN, saying="a:2: column 4")

    def test_other_formats_are_refused_by_name(self):
        for text, name in [("CLUSTAL W (1.83)\n\na ACGT\nb AC-T\n", "Clustal"), ("PileUp\n\n a.msf MSF: 4 Type: N Check: 1 ..\n//\n", "MSF"),
                           (">P1;CRAB\nalpha crystallin\nMDITI*\n", "PIR"), ("# STOCKHOLM 1.0\na ACGT\n//\n", "Stockholm"),
                           ("@HD\tVN:1.6\n", "SAM"), ("r1\t0\tchr1\t7\t30\t4M\t*\t0\t0\tACGT\tIIII\n", "SAM"), ("{\\rtf1 hello}", "RTF")]:
            self.refused("dist", self.write("x", text), PLAIN, saying=[name, "--format text"])
            self.assertEqual(self.wedbench("dist", "--format", "text", "x", "x").stdout, "0\n")

    def test_alignment_gaps_are_no_symbols(self):
        self.gives(0, FILES / "aligned.fa")
        self.gives(0, "--drop-gaps", FILES / "aligned.fa")
        self.gives(2, "--keep-gaps", FILES / "aligned.fa")

    def test_records_by_number(self):
        three = self.write("three.fa", ">3\nA\n>b\nAAA\n>b\nAAAAAAA\n")
        self.gives(4, "--record-x", "2", "--record-y", "#3", three)
        self.refused("dist", "--record-x", "2", "--record-y", "3", three, three, saying="'#1' or '#3'")
        self.gives(1, "-", input=">a\nACGT\n>a\nACT\n")
        self.refused("dist", three, saying=["3 records", "--record-x"])
        self.refused("dist", three, PLAIN, saying="--record 1")
        self.refused("dist", "--record-x", "4", three, PLAIN, saying="its 3 records")
        self.refused("dist", PLAIN, saying="second file")
        self.assertIn("x 65 65 65\n", self.wedbench("gen", "file", f"path={three}", "record=2", "workload=pair", "edits=0").stdout)

    def test_packed_files(self):
        text = PLAIN.read_bytes()
        zstd_raw_block = b"\x28\xb5\x2f\xfd\x20" + bytes([len(text)]) + struct.pack("<I", len(text) << 3 | 1)[:3] + text
        for packed in [lzma.compress(text), bz2.compress(text), zstd_raw_block, zipped({"a/": "", "a/b.fa": text, "__MACOSX/a/._b.fa": "?"}),
                       zipped({"b.fa.gz": gzip.compress(text)}), gzip.compress(text) + bytes(100000), bgzip_block(text) + bgzip_block(b""),
                       bz2.compress(text[:30]) + bz2.compress(text[30:])]:
            self.gives(0, self.write("x", packed), PLAIN)
        for packed in [lzma.compress(text), bz2.compress(text), zstd_raw_block, zipped({"b.fa": text})]:
            self.refused("dist", self.write("x", packed[:-30]), PLAIN, saying="cut short")
        self.refused("dist", FILES / "unended.fa.gz", saying="lacks the end marker")
        self.refused("dist", self.write("x", gzip.compress(text) + b"\0\0more"), PLAIN, saying="damaged")
        self.refused("dist", self.write("x", zipped({"a": "1", "b": "2"})), PLAIN, saying="a zip of 2 files")
        self.gives(0, "--by", "bytes", "x", "x")

    def test_office_files_are_named(self):
        for content, advice in [(zipped({"xl/workbook.xml": "", "b": ""}), "workbook; save its sheet as CSV"),
                                (zipped({"word/document.xml": ""}), "plain text"), (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1....", "Excel or Word")]:
            self.refused("dist", "--costs", self.write("x", content), PLAIN, PLAIN, saying=advice)


class Display(Case):
    def test_text_is_shown_with_the_lines_of_an_editor(self):
        x, y = self.write("x", "\n\nsame\n" + "long " * 10 + "one\nend\n"), self.write("y", "same\n" + "long " * 10 + "two\nnew\nend\n")
        rows = self.wedbench("dist", "--show", "--drop-space", "--by", "lines", x, y).stdout.splitlines()[1:]
        self.assertEqual([(row[:10].strip(), row[50:60].strip()) for row in rows if row[48] == "|"], [("3", "1"), ("5", "4")])
        self.assertEqual(sorted(row[48] for row in rows if row[48] != " "), sorted("||XI"))
        self.assertIn("X        3:1 same", self.wedbench("dist", "--show", "--drop-space", x, y).stdout)

    def test_a_terminal_sees_the_bound_so_far(self):
        source = random.Random(1)
        x, y = (self.write(name, "".join(source.choices("ACGT", k=1000000))) for name in "xy")
        screen, terminal = pty.openpty()
        with subprocess.Popen([PROGRAM, "dist", "--costs", "dna", x, y], cwd=self.folder, stdout=terminal, stderr=terminal) as run:
            os.close(terminal)
            shown = b""
            try:
                while b"the distance is above " not in shown:
                    shown += os.read(screen, 1000)
            finally:
                run.kill()
                os.close(screen)
        self.assertRegex(shown, rb"\[0:\d\d\] ")


class Specs(Case):
    def test_doubtful_numbers_are_refused_with_both_spellings(self):
        self.refused("sweep", FILES / "thousands.ini", "--dry-run", saying=["thousands.ini:5:", "write 16384, or 16, 384"])
        grid = "\n[a]\nfamily = random\nbackend = naive\n"
        for line, advice in [("min_time = 0,02", "write 0.02, or 0, 2"), ("n = 10.000", "write 10, or 10000"),
                             ("n = 2^10 .. 2^12", "*2 to multiply, or +1 for all 3073")]:
            self.refused("sweep", self.write("a.ini", line + grid), "--dry-run", saying=advice)
        clear = self.write("a.ini", "k = 64,128,256\nn = 1000, 384\nseed = 2 .. 32" + grid)
        self.assertEqual(len(self.wedbench("sweep", clear, "--dry-run").stdout.splitlines()), 3 * 2 * 31)

    def test_includes_name_their_fault(self):
        for depth in range(10):
            self.write(f"{depth}.ini", f"[include: {depth + 1}.ini]\n")
        self.write("10.ini", "[a]\nfamily = random\nbackend = naive\nk = $v\n")
        self.refused("sweep", "0.ini", "--dry-run", saying="nested 8 deep")
        self.refused("sweep", "9.ini", "--dry-run", saying="the parameter in '$v' has no value")
        self.refused("sweep", self.write("a.ini", "[include: .]\n"), "--dry-run", saying="not a folder")


unittest.main()
