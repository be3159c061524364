"""Plug-ins, peers and `check`."""
import subprocess
import unittest

from harness import BUILD, FAULTY, PROGRAM, QUICK, Case

EXAMPLE = BUILD / "ctest" / "full_dp.so"


class Plugins(Case):
    def test_the_example_passes_its_check(self):
        self.assertIn("100 cases agree", self.wedbench("check", EXAMPLE, "--cases", 100, "--length", 60).stdout)
        self.assertIn("100 cases agree", self.wedbench("check", f"{EXAMPLE}:band=1", "--cases", 100, "--length", 60).stdout)

    def test_another_interface_version_is_refused(self):
        self.refused("check", BUILD / "ctest/future.so", saying=["version 99", "rebuild"])
        self.refused("check", "./missing.so", saying="cannot load")

    def test_a_failure_shrinks_to_a_small_instance(self):
        backend = f"{FAULTY}:fault=wrong,from=3"
        self.refused("check", backend, "--length", 100, saying="failure.wed", status=1)
        self.assertLess(len((self.folder / "failure.wed").read_text().split()), 60)
        self.wedbench("replay", "-b", "naive", "failure.wed")
        self.wedbench("replay", "-b", backend, "failure.wed", status=1)

    def test_a_crash_is_a_failure(self):
        self.refused("check", f"{FAULTY}:fault=crash", "--length", 20, saying="crashed", status=1)

    def test_a_plugin_reaches_tables_and_figures(self):
        self.sweep(f"{QUICK}[a]\nfamily = random\nbackend = naive, {EXAMPLE}\nk = 8\nn = 64 .. 256 *2\n")
        self.assertEqual({record["status"] for record in self.records()}, {"ok"})
        self.assertRegex(self.wedbench("fit", "out").stdout, r"full-dp +query_work +(1\.9|2\.0)")
        self.wedbench("report", "out")
        self.assertIn("full-dp", (self.folder / "out/figures/time-by-n.svg").read_text())

    def test_peers_are_exact_or_unsupported(self):
        for peer in ["wfa2", "edlib", "parasail"]:
            with self.subTest(peer):
                trial = subprocess.run([PROGRAM, "replay", "-b", peer, "-"], input="wed 1\nk 1\n", text=True, capture_output=True, check=False)
                if "built without" in trial.stderr:
                    self.skipTest(f"{peer} is not installed")
                checked = self.wedbench("check", peer, "--cases", 300, "--length", 200)
                self.assertRegex(checked.stdout, r": \d\d+ cases agree.* \d\d+ unsupported")
                self.assertRegex(checked.stderr, rf"\d+ unsupported, first at seed \d+: {peer} .*cost")
                self.assertEqual(self.wedbench("dist", "-b", peer, self.write("x", "a!b?"), self.write("y", "A?b!")).stdout, "3\n")
                self.sweep(f"{QUICK}[a]\nfamily = random\nbackend = {peer}\nn = 3000\nsigma = 4, 300\ncosts = unit, uniform\n", out=peer)
                self.assertEqual([record["status"] for record in self.records(peer)], ["ok"] + ["unsupported"] * 3)
                self.assertTrue(self.records(peer)[0]["peer_version"])


unittest.main()
