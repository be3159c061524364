"""A sweep of 100,000 points is listed, resumed and exported without measuring one."""
import unittest

from harness import QUICK, Case

POINTS = 100_000


class Scale(Case):
    def test_a_large_sweep(self):
        # One timeout makes every larger point a skip, which fills the folder with real records.
        spec = f"{QUICK}[a]\nfamily = random\nbackend = naive\ntimeout = 0.001\nn = 10^7 .. (10^7 + {POINTS - 1}) +1\n"
        self.assertEqual(len(self.sweep(spec, "--dry-run").stdout.splitlines()), POINTS)
        self.assertIn(f"{POINTS} new: 1 timeout, {POINTS - 1} skipped", self.sweep(spec).stderr)
        self.assertIn(f"{POINTS} points, 0 new", self.sweep(spec).stderr)
        self.assertEqual(self.wedbench("export", "out").stdout.count("\n"), POINTS + 1)


unittest.main()
