"""Installation from a clone and from a `meson dist` archive, and use from outside the checkout."""
import os
import re
import shutil
import unittest
from pathlib import Path

from harness import QUICK, SOURCE, Case

WFA2_HEADERS = Path("/usr/include/wfa2lib")
PRINTED = "0.5 1=1X2=\n1.5 1=1X2=1I\n"
PARENT = """project('parent', 'c', 'cpp')
wed = dependency('wed', fallback: 'wedbench')
executable('in_c', 'example.c', dependencies: wed)
executable('in_cpp', 'example.cpp', dependencies: wed)
"""


class Installation(Case):
    def install(self, source, prefix, *options):
        self.call("meson", "setup", "build", f"--prefix={prefix}", "--libdir=lib", "-Dtests=disabled", "-Doptimization=0", "-Ddebug=false", *options, cwd=source)
        self.call("meson", "install", "-C", "build", cwd=source)

    def other_wfa2(self, name, changes):
        """Debian's, under another prefix, with the headers changed as another version might have."""
        prefix = self.folder / name
        shutil.copytree(WFA2_HEADERS, prefix / "include/wfa2lib")
        for path in prefix.rglob("*.h"):
            text = path.read_text()
            for old, new in changes.items():
                text = text.replace(old, new)
            path.write_text(text)
        (prefix / "lib").mkdir()
        shared = next(Path("/usr/lib").glob("*/libwfa2.so.0"))
        shutil.copy(shared, prefix / "lib")
        (prefix / "lib/libwfa2.so").symlink_to(shared.name)
        return prefix

    def configure_against_wfa2(self, name, changes):
        prefix = self.other_wfa2(name, changes)
        self.write(f"{name}/libwfa2.pc", f"includedir={prefix}/include/wfa2lib\nlibdir={prefix}/lib\nName: wfa2\nDescription: wfa2\nVersion: v2.3\n")
        printed = self.call("meson", "setup", f"{name}/build", SOURCE, "-Dtests=disabled", env={**os.environ, "PKG_CONFIG_PATH": str(prefix)}).stdout
        return printed, (prefix / "build/experiments/settings.h").read_text()

    @unittest.skipUnless(WFA2_HEADERS.exists(), "WFA2 is not installed")
    def test_other_versions_of_wfa2_build_or_are_left_out(self):
        _, settings = self.configure_against_wfa2("renamed", {
            "max_alignment_score": "max_alignment_steps", "WF_STATUS_SUCCESSFUL": "WF_STATUS_ALG_COMPLETED",
            "WF_STATUS_MAX_SCORE_REACHED": "WF_STATUS_MAX_STEPS_REACHED"})
        self.assertRegex(settings, r'WED_WFA2_VERSION "2\.3\.\d\+[0-9a-f]{6}"')
        for name, changes in [("unknown", {"wavefront_aligner_new": "make_aligner"}),
                              ("mismatched", {"cigar_t* cigar;": "char moved[64]; cigar_t* cigar;"})]:
            printed, settings = self.configure_against_wfa2(name, changes)
            self.assertIn("leaving out wfa2", printed)
            self.assertIn('WED_WFA2_VERSION ""', settings)

    def test_a_copy_inside_another_repository_names_no_commit(self):
        copy = self.make_repository()
        shutil.rmtree(copy / ".git")
        shutil.rmtree(self.folder / "origin")
        self.commit_all(self.folder)
        self.call("meson", "setup", "build", "-Dtests=disabled", "-Dpeers=disabled", cwd=copy)
        self.call("ninja", "-C", "build", "experiments/commit.h", cwd=copy)
        self.assertRegex((copy / "build/experiments/commit.h").read_text(), r'"\d+\.\d+\.\d+"')

    def check_program(self, prefix):
        for name in ["share/man/man1/wedbench.1", "share/wedbench/specs/parts/speed.ini", "include/wed.h", "include/wed_backend.h",
                     "share/doc/wedbench/README.md", "share/doc/wedbench/docs/experiments.md"]:
            self.assertGreater((prefix / name).stat().st_size, 1000, name)
        self.assertIn(f"{prefix}/share/doc/wedbench/README.md", (prefix / "share/man/man1/wedbench.1").read_text().replace("\\-", "-"))
        for page in (prefix / "share/doc/wedbench").rglob("*.md"):
            for link in re.findall(r'(?:\]\(|src=")((?!http)[^)" #]+)', page.read_text()):
                self.assertTrue((page.parent / link).exists(), f"{page.name}: {link}")
        completed = self.call("bash", "-c", 'source "$0"; COMP_WORDS=(wedbench sweep --sh); COMP_CWORD=2; _wedbench; echo "${COMPREPLY[@]}"',
                              prefix / "share/bash-completion/completions/wedbench.bash")
        self.assertEqual(completed.stdout, "--shard\n")
        program, out = prefix / "bin/wedbench", f"{prefix.name}-run"
        self.call("cc", "-shared", "-fPIC", f"-I{prefix}/include", prefix / "share/wedbench/plugin/full_dp.c", "-o", "mine.so")
        self.write("a.ini", f"{QUICK}[a]\nfamily = random\nbackend = auto, mine.so\nk = 8\nn = 100, 200\n")
        self.call(program, "sweep", "a.ini", "--out", out)
        self.call(program, "report", out)
        self.assertIn("data:image/svg+xml", (self.folder / out / "report.html").read_text())
        self.assertIn("naive random", self.call(program, "sweep", "example.ini", "--dry-run").stdout)
        self.assertTrue((prefix / "share/wedbench/specs/quick.ini").exists())
        self.assertIn("drift", self.call(program, "sweep", "paper.ini", "--dry-run").stdout)  # through its include

    def check_library(self, prefix):
        for library, option in [("libwed.so", "--dynamic"), ("libwed.a", "--extern-only")]:
            symbols = [line.split()[2] for line in self.call("nm", "--defined-only", option, prefix / "lib" / library).stdout.splitlines() if len(line.split()) == 3]
            self.assertIn("wed_create", symbols)
            self.assertEqual([name for name in symbols if not name.startswith("wed_")], [])
        settings = {**os.environ, "PKG_CONFIG_PATH": str(prefix / "lib/pkgconfig"), "LD_LIBRARY_PATH": str(prefix / "lib")}
        for compiler, source, static in [("cc", "example.c", []), ("c++", "example.cpp", []), ("cc", "example.c", ["--static"])]:
            flags = self.call("pkg-config", "--cflags", "--libs", *static, "wed", env=settings).stdout.split()
            self.call(compiler, "-Wall", "-Wextra", "-Werror", *static, source, *flags, "-o", "example")
            self.assertEqual(self.call("./example", env=settings).stdout, PRINTED)

    def test_clone_archive_and_subproject(self):
        for name in ["example.c", "example.cpp"]:
            shutil.copy(SOURCE / "docs/example.c", self.folder / name)
        clone = self.make_repository()
        beside_debians = [self.other_wfa2("own-wfa2", {})] if WFA2_HEADERS.exists() else []
        self.install(clone, self.folder / "from-clone", *(f"-Dwfa2_prefix={prefix}" for prefix in beside_debians))
        for prefix in beside_debians:
            self.assertIn(f"{prefix}/lib/libwfa2.so", self.call("ldd", "from-clone/bin/wedbench").stdout)
        self.call("meson", "dist", "-C", "build", "--no-tests", "--formats", "gztar", cwd=clone)
        shutil.unpack_archive(next(clone.glob("build/meson-dist/*.tar.gz")), self.folder / "unpacked")
        unpacked = next((self.folder / "unpacked").iterdir())
        self.commit_all(unpacked.parent)  # someone else's repository
        self.install(unpacked, self.folder / "from-archive")
        commit = self.call("git", "rev-parse", "--short=12", "HEAD", cwd=clone).stdout.strip()

        shutil.copytree(unpacked, self.folder / "subprojects/wedbench", ignore=shutil.ignore_patterns("build"))
        for gone in [clone, unpacked]:
            shutil.rmtree(gone)
        for prefix in ["from-clone", "from-archive"]:
            self.check_program(self.folder / prefix)
            self.check_library(self.folder / prefix)
            self.assertEqual({record["commit"] for record in self.records(f"{prefix}-run")}, {commit})

        self.write("meson.build", PARENT)
        self.call("meson", "setup", "build", "--force-fallback-for=wed")
        self.call("ninja", "-C", "build")
        for program in ["in_c", "in_cpp"]:
            self.assertEqual(self.call(f"build/{program}").stdout, PRINTED)


unittest.main()
