"""wedbench hunt, as a user runs it."""
import csv
import os
import re
import unittest

from harness import BUILD, FAULTY, PROGRAM, Case

EXAMPLE = BUILD / "ctest" / "full_dp.so"
BRIEF = "repetitions = 1\nmin_time = 0\nstages = 0\n"
# The example fills |X| times |Y| cells. Both have 200 k symbols at a = 70 and b = 20, and fewer all around.
PEAK = """#!/bin/sh
n=$(( $3 * (200 - ($1 > 70 ? $1 - 70 : 70 - $1) - ($2 > 20 ? $2 - 20 : 20 - $2)) ))
printf 'wed 1\\nk %s\\nx %s\\ny %s\\n' "$3" "$(seq -s ' ' $n)" "$(seq -s ' ' $n)"
"""
AROUND_PEAK = f'[a]\nfamily = command\ncommand = "./peak.sh {{a}} {{b}} {{k}}"\nbackend = {EXAMPLE}\na = 0 .. 100\nb = 0 .. 100\n'
RANDOM = "[a]\nfamily = random\nops = 2\nseed = 1 .. 1000000000\n"


class Hunts(Case):
    def hunt(self, spec, expression, budget, *flags, out="out", **options):
        self.write("peak.sh", PEAK)
        (self.folder / "peak.sh").chmod(0o755)
        return self.wedbench("hunt", self.write("spec.ini", BRIEF + spec), "--out", out, "--maximize", expression,
                             "--budget", budget, *flags, **options)

    def best(self, done):
        value, recipe = re.search(r"^ +([\d.e+]+)  .*\n +(.*)", done.stdout, re.MULTILINE).groups()
        return float(value), recipe

    def test_it_climbs_to_the_peak_of_a_generator(self):
        value, recipe = self.best(self.hunt(AROUND_PEAK + "k = 1\n", "sqrt(op_max_work)", 60))
        self.assertGreaterEqual(value, 197)
        self.assertEqual(len(self.records()), 60)
        self.assertEqual(self.call("sh", "-c", recipe).stdout.split()[-1], f"{value:.0f}")
        course = [float(row["y"]) for row in csv.DictReader((self.folder / "out/hunts/spec.tsv").read_text().splitlines(), delimiter="\t")
                  if row["series"] == "the best so far"]
        self.assertEqual((course, course[-1]), (sorted(course), value))
        self.assertTrue((self.folder / "out/hunts/spec.png").exists())

    def test_it_repeats_and_resumes(self):
        spec = RANDOM + "backend = naive\nn = 50 .. 500\nk = 1 .. n / 10\n"
        first = self.hunt(spec, "op_work", 12)
        again = self.hunt(spec, "op_work", 12)
        self.assertIn("12 points, 0 new", again.stderr)
        self.assertEqual(again.stdout, first.stdout)
        self.assertEqual(self.hunt(spec, "op_work", 12, out="other").stdout, first.stdout)
        self.assertNotEqual(self.hunt(spec, "op_work", 12, "--seed", 2, out="other").stdout, first.stdout)
        self.assertIn("20 points, 8 new", self.hunt(spec, "op_work", 20).stderr)

    def test_the_recipe_makes_the_instance_again(self):
        value, recipe = self.best(self.hunt(RANDOM + "backend = naive\nn = 100 .. 200\nk = 8\ncosts = heavy, dna\n", "op_work", 6))
        path = {"PATH": f"{PROGRAM.parent}:{os.environ['PATH']}"}
        self.write("again.wed", self.call("sh", "-c", recipe, env={**os.environ, **path}).stdout)
        self.sweep(BRIEF + "[a]\nfamily = wed\npath = again.wed\nbackend = naive\n", out="again")
        self.assertAlmostEqual(self.records("again")[0]["op_work"], value, 0)

    def test_one_backend_over_the_best_of_others(self):
        done = self.hunt(RANDOM + f"backend = {EXAMPLE}, naive, ckw\nn = 100 .. 300\nk = 4\n", "op_work", 14, "--of", "backend=full-dp", "--over", "")
        works = {}
        for record in self.records():
            works.setdefault(record["instance_digest"], {})[record["backend"]] = record["op_work"]
        self.assertEqual([len(backends) for backends in works.values()], [3] * 4)
        self.assertAlmostEqual(self.best(done)[0] / max(work["full-dp"] / min(work["naive"], work["ckw"]) for work in works.values()), 1, 4)

    def test_each_value_starts_from_its_neighbour_and_a_claim_takes_the_worst(self):
        claim = "[claim: square]\ncost = op_max_work\nbound = 2\neach = backend\n"
        done = self.hunt(AROUND_PEAK + "k = 1, 2, 4\nseed = 1 .. 99\n" + claim, "op_max_work", 60, "--each", "k")
        self.assertEqual(re.findall(r"^k=(\d)", done.stdout, re.MULTILINE), ["1", "2", "4"])
        by_k = {k: [record for record in self.records() if record["k"] == k] for k in (1, 2)}
        best = max(by_k[1], key=lambda record: record["op_max_work"])
        self.assertEqual([len(by_k[1]), by_k[2][0]["a"], by_k[2][0]["b"]], [20, best["a"], best["b"]])
        row, = csv.DictReader(self.wedbench("claims", "out", "--format", "csv").stdout.splitlines())
        self.assertAlmostEqual(float(row["measured"]), 2.1, delta=0.15)

    def test_a_small_space_ends_before_the_budget(self):
        spec = "backend = naive\nn = 100\nops = 2\n[a]\nfamily = random\nk = 2, 4\n[b]\nfamily = periodic\nk = 1 .. 3\nperiod = 2 .. k\n"
        done = self.hunt(spec, "op_work", 100)
        self.assertIn("of 5 instances, after which the search found no new one", done.stdout)
        self.assertIn("passing over combinations", done.stderr)

    def test_a_timeout_is_a_finding(self):
        done = self.hunt(RANDOM + f"backend = {FAULTY}:fault=hang\nn = 100\ntimeout = 0.3\n", "op_ns", 2)
        self.assertEqual(len(re.findall(r"timeout  faulty.*\n +wedbench gen random", done.stdout)), 2)

    def test_a_wrong_answer_stops_it(self):
        done = self.hunt(RANDOM + f"backend = naive, {FAULTY}:fault=wrong\nn = 100\n", "op_ns", 50, status=1)
        self.assertRegex(done.stdout, r"wrong  faulty.*\n +wedbench gen random")
        self.assertEqual([record.get("role", record["status"]) for record in self.records()], ["ok", "wrong", "referee"])

    def test_mistakes_are_named(self):
        spec = RANDOM + "backend = naive, ckw\nn = 100\n"
        for arguments, saying in [((spec, "op_wrok", 4), "'op_work'"), ((spec, "op_work", 1), "does not pay for one instance"),
                                  ((spec, "op_work", 4, "--of", "backend=auto"), "for --of"), ((spec, "op_work / over_op_work", 4), "needs --over"),
                                  ((spec, "op_work", 4, "--each", "gamma"), "--each names gamma"), ((spec + "k = -1\n", "op_work", 4), "spec.ini:10"),
                                  ((spec + "kk = 1\n", "op_work", 4), "kk"), ((spec, "op_work +", 4), "op_work +")]:
            self.assertIn(saying, self.hunt(*arguments, status=2).stderr)


unittest.main()
