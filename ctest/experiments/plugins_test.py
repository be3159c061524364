"""Plug-ins, peers and `check`."""
import shutil
import subprocess
import unittest

from harness import BUILD, FAULTY, PROGRAM, QUICK, SOURCE, Case

EXAMPLE = BUILD / "ctest" / "full_dp.so"
INEXACT = BUILD / "ctest" / "inexact.so"
GRID = QUICK + "[a]\nfamily = random\nbackend = {}\ncosts = unit\nk = 8\nn = 50\n"


class Plugins(Case):
    def test_the_example_passes_its_check(self):
        self.assertIn("100 cases agree", self.wedbench("check", EXAMPLE, "--cases", 100, "--length", 60).stdout)
        self.assertIn("100 cases agree", self.wedbench("check", f"{EXAMPLE}:band=1", "--cases", 100, "--length", 60).stdout)

    def test_a_plugin_built_against_the_released_headers_still_works(self):
        stored = SOURCE / "ctest/released/interface-1"
        self.call("cc", "-O2", "-shared", "-fPIC", "-I", stored, stored / "full_dp.c", "-o", "old.so")
        done = self.wedbench("check", "./old.so:band=1", "--cases", 100, "--length", 60)
        self.assertIn("100 cases agree", done.stdout)

    def test_another_interface_version_is_refused(self):
        self.refused("check", BUILD / "ctest/future.so", saying=["version 99", "rebuild"])
        self.refused("check", "./missing.so", saying="cannot load")

    def test_a_failure_shrinks_to_a_small_instance(self):
        backend = f"{FAULTY}:fault=wrong,from=3"
        self.refused("check", backend, "--length", 100, saying="failure.wed", status=1)
        self.assertLess(len((self.folder / "failure.wed").read_text().split()), 60)
        self.wedbench("replay", "-b", "naive", "failure.wed")
        self.wedbench("replay", "-b", backend, "failure.wed", status=1)

    def test_declined_probes_leave_the_rest_checked(self):
        flags = "--cases", 100, "--length", 30
        done = self.wedbench("check", f"{INEXACT}:fault=shy", *flags)
        self.assertEqual(done.stdout.split()[1:], self.wedbench("check", INEXACT, *flags).stdout.split()[1:])
        self.assertRegex(done.stderr, r"declined the probes of [1-9]")

    def test_a_crash_is_a_failure(self):
        self.refused("check", f"{FAULTY}:fault=crash", "--length", 20, saying="crashed", status=1)

    def test_a_plugin_reaches_tables_and_figures(self):
        self.sweep(f"{QUICK}[a]\nfamily = random\nbackend = naive, {EXAMPLE}\nk = 8\nn = 64 .. 256 *2\n")
        self.assertEqual({record["status"] for record in self.records()}, {"ok"})
        self.assertRegex(self.wedbench("fit", "out").stdout, r"full-dp\n(  .*\n)*  query_work +(1\.9|2\.0)")
        self.wedbench("report", "out")
        self.assertIn("full-dp", (self.folder / "out/figures/time-by-n.svg").read_text())

    def test_peers_are_exact_or_unsupported(self):
        for peer in ["wfa2", "wfa2:direction=both", "edlib", "parasail", "rapidfuzz"]:
            with self.subTest(peer):
                trial = subprocess.run([PROGRAM, "replay", "-b", peer, "-"], input="wed 1\nk 1\n", text=True, capture_output=True, check=False)
                if "built without" in trial.stderr:
                    self.skipTest(f"{peer} is not installed")
                checked = self.wedbench("check", peer, "--cases", 300, "--length", 200)
                self.assertRegex(checked.stdout, r": \d\d+ cases agree.* \d\d+ unsupported")
                self.assertRegex(checked.stderr, rf"\d+ unsupported, first at seed \d+: {peer.split(':')[0]} .*cost")
                self.assertEqual(self.wedbench("dist", "-b", peer, self.write("x", "a!b?"), self.write("y", "A?b!")).stdout, "3\n")
                self.sweep(f"{QUICK}[a]\nfamily = random\nbackend = {peer}\nn = 3000\nsigma = 4, 300\ncosts = unit, uniform\n", out=peer)
                self.assertEqual([record["status"] for record in self.records(peer)], ["ok"] + ["unsupported"] * 3)
                self.assertTrue(self.records(peer)[0]["peer_version"])


class Traits(Case):
    def test_an_inexact_plugin_may_be_above_and_never_below(self):
        self.assertRegex(self.wedbench("check", f"{INEXACT}:fault=wrong", "--cases", 200, "--length", 30).stdout, r"[1-9]\d+ cases are never below")
        self.refused("check", f"{INEXACT}:fault=low,from=3", "--length", 30, saying="plain DP gives", status=1)
        self.sweep(GRID.format(f"naive, {INEXACT}:fault=wrong"))
        self.assertEqual({record["status"] for record in self.records()}, {"ok"})
        self.wedbench("plot", "out", "--x", "n", "-o", "a.tsv")
        self.assertIn("faulty (mine) (inexact)", (self.folder / "a.tsv").read_text())
        self.refused("sweep", self.write("w.ini", GRID.format("naive") + f"witness = {INEXACT}\n"), saying="cannot be a witness")

    def test_the_library_refuses_what_a_backend_does_not_take(self):
        self.sweep(GRID.format(INEXACT).replace("unit", "dna") + f"[b]\nfamily = random\nn = 50\nbackend = {EXAMPLE}\nalignment = 1\n")
        self.assertEqual([record["message"] for record in self.records()], ["faulty needs every edit to cost the same", "full-dp gives no alignments"])
        self.assertIn("It is inexact, recomputes, and takes equal costs.", self.wedbench("list", INEXACT).stdout)


class Names(Case):
    def test_two_backends_of_one_name_are_refused(self):
        self.refused("sweep", self.write("a.ini", GRID.format(f"{FAULTY}, {INEXACT}")), saying=["a.ini:6:", "two backends are called", "label=NAME"])
        self.sweep(GRID.format(FAULTY))
        self.assertIn("another backend called", self.sweep(GRID.format(INEXACT), status=2).stderr)
        self.assertIn(str(FAULTY), (self.folder / "out/specs/spec.ini").read_text())

    def test_a_plugin_with_a_built_in_name_needs_a_label(self):
        self.refused("list", BUILD / "ctest/cursor.so", saying=["'cursor' is taken", "cursor.so:label=NAME"])
        self.sweep(GRID.format(f"cursor, {BUILD}/ctest/cursor.so:label=mine"))
        self.assertEqual([record["backend"] for record in self.records()], ["cursor", "mine"])

    def test_a_key_with_two_meanings_is_refused(self):
        grid = GRID.replace("random", "drift").replace("k = 8", "k = 0")
        self.assertIn("FILE.so:markers=VALUE", self.sweep(grid.format(FAULTY) + "markers = many\n", status=2).stderr)
        self.sweep(grid.format(f"naive, {FAULTY}:markers=many"))
        self.assertEqual([record["markers"] for record in self.records()], [2, "many"])

    def test_a_label_keeps_them_apart(self):
        self.sweep(GRID.format(f"{FAULTY}, {INEXACT}:label=second, {INEXACT}:from=1,label=third, {INEXACT}:label=fourth,from=2"))
        self.assertEqual([record["backend_spec"] for record in self.records()], ["faulty", "second", "third:from=1", "fourth:from=2"])
        self.assertEqual(len({record["point"] for record in self.records() if record["status"] == "ok"}), 4)
        self.refused("list", f"{FAULTY}:label=corridor", saying="'corridor' is taken")

    def test_a_rebuild_replaces_its_points_and_the_rest_are_told(self):
        shutil.copy(FAULTY, self.folder / "p.so")
        self.sweep(GRID.format("p.so").replace("n = 50", "n = 50, 60"))
        shutil.copy(INEXACT, self.folder / "p.so")
        self.sweep(GRID.format("p.so"))
        self.assertIn("several builds of that plug-in", self.wedbench("fit", "out").stderr)
        self.sweep(GRID.format("p.so").replace("n = 50", "n = 50, 60"))
        self.assertNotIn("several builds", self.wedbench("fit", "out").stderr)


class Stages(Case):
    def test_a_plugins_stages_add_up_and_are_drawn(self):
        self.sweep(GRID.format(EXAMPLE))
        record, = self.records()
        self.assertEqual(record["stage_names"], "other first_row rows")
        self.assertEqual((record["query_first_row_work"], record["query_rows_work"]), (0, record["query_work"]))
        self.assertAlmostEqual(sum(record[f"query_{name}_ns"] for name in record["stage_names"].split()) / record["query_ns"], 1, 3)
        self.assertNotIn("op_rows_ns", record)
        self.wedbench("report", "out")
        self.assertIn("\tfirst_row\t", (self.folder / "out/figures/plugin-stages.tsv").read_text())

    def test_a_stage_needs_the_trait_and_a_free_name(self):
        self.write("a.wed", "wed 1\nk 1\n")
        self.refused("replay", "-b", f"{FAULTY}:fault=stage", "a.wed", saying="needs the trait has_stages")
        self.refused("replay", "-b", f"{INEXACT}:fault=stage", "a.wed", saying="cannot enter the stage 'max'")


unittest.main()
