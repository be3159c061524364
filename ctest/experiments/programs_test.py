"""Any program as a backend."""
import os
import sys
import unittest

from harness import PACKAGES, PROGRAM, QUICK, Case

DP = f"""#!{sys.executable}
import sys
sys.path.insert(0, {str(PACKAGES)!r})
import wed

class Mine(wed.Backend):
    def distance(self):
        print("for debugging")
        found = wed.distance(self.x, self.y, costs=self.cost, score_cutoff=self.k, backend="naive")
        self.count("work", len(self.x) * len(self.y))
        self.count("rows", len(self.x))
        return found + int(self.options.get("off", 0))

Mine.run()
"""
GRID = f"{QUICK}[a]\nfamily = random\nk = 8\nn = 40\n"


class Programs(Case):
    def program(self, name, text):
        os.chmod(self.folder / self.write(name, text), 0o755)
        return f"./{name}"

    def test_check_holds_it_against_plain_dp(self):
        replay = self.program("again", f"#!/bin/sh\nexec {PROGRAM} replay -b naive -\n")
        self.assertIn("60 cases agree", self.wedbench("check", replay, "--cases", 60).stdout)
        mine = self.program("mine.py", DP)
        self.assertIn("40 cases agree", self.wedbench("check", mine, "--cases", 40).stdout)

    def test_a_sweep_has_its_counters_and_finds_it_wrong(self):
        self.program("mine.py", DP)
        self.sweep(GRID + "backend = naive, mine.py, mine.py:label=off,off=1\n", status=1)
        found = {record["backend"]: record for record in self.records()}
        self.assertEqual([found[name]["status"] for name in ("naive", "mine", "off")],
                         ["ok", "ok", "wrong"])
        self.assertAlmostEqual(found["mine"]["query_work"], 1600, delta=200)
        self.assertAlmostEqual(found["mine"]["query_rows"], 40, delta=4)
        self.assertIn("pipe", found["mine"]["backend_note"])

    def test_each_failure_has_its_record(self):
        greedy = f"exec {sys.executable} -c 'import time; a = b\"a\" * 2**29; time.sleep(9)'"
        for index, (body, status, cause) in enumerate([
                ("echo no index >&2; kill -SEGV $$", "crash", "Segmentation fault): no index"),
                ("sleep 600", "timeout", "not done after 2 s"),
                ("yes 0", "crash", "more than one short line"),
                ("cat /dev/zero", "crash", "more than one short line"),
                ("echo 0", "crash", "too few lines, and ended with exit status 0"),
                ("exec >&-; sleep 600", "crash", "too few lines"),
                ("echo hello; sleep 600", "crash", "printed 'hello' for an answer"),
                ("echo 0.0001; sleep 600", "wrong", "no sum of the costs"),
                (greedy, "memory", "needs more than")]):
            self.program("bad", f"#!/bin/sh\n{body}\n")
            self.sweep(GRID + "backend = ./bad\ntimeout = 2\nmemory = 100M\n", out=str(index),
                       status=int(status == "wrong"))
            record, = self.records(str(index))
            self.assertEqual(record["status"], status, body)
            self.assertIn(cause, record["message"])

    def test_a_file_that_cannot_run(self):
        self.refused("check", self.write("mine.py", DP), saying="chmod +x")


unittest.main()
