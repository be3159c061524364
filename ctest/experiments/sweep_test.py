"""Sweeps: grids, records, limits, and surviving whatever stops them."""
import os
import resource
import signal
import subprocess
import unittest
from pathlib import Path

from harness import FAULTY, PROGRAM, QUICK, SOURCE, Case, wait_for

GRID = f"{QUICK}[a]\nfamily = random\nbackend = naive, ckw\nk = 8\nn = 200, 400\nseed = 1 .. 3 +1\n"


def faulty(fault, extra=""):
    return f"{QUICK}[a]\nfamily = random\ncosts = unit\nk = 8\nbackend = {FAULTY}, naive\nfault = {fault}\nfrom = 150\nn = 100, 200, 400\n{extra}"


def children_of(process):
    return Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text().split()


def is_gone(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().split()[2] == "Z"
    except OSError:
        return True


class Grids(Case):
    def listed(self, spec, *options):
        return self.sweep(spec, "--dry-run", *options).stdout.splitlines()

    def test_ranges_expressions_and_duplicates(self):
        points = self.listed("[tradeoff]\nfamily = drift\nbackend = simple, tradeoff\nprofile = paper\nn = 2 * k^(3 - gamma)\n"
                             "gamma = 0 .. 1 +0.25\nk = 16 .. 128 *2\nseed = 1 .. 3 +1\n")
        self.assertEqual(len(points), 2 * 5 * 4 * 3)
        self.assertEqual(len(self.listed("[a]\nfamily = drift\nbackend = simple, tradeoff\ngamma = 0 .. 1 +0.1\n")), 1 + 11)
        self.assertIn("tradeoff:gamma=0.25,profile=paper drift n=4096 k=16 seed=2", points)
        self.assertEqual(len(self.listed("[a]\nfamily = random\nbackend = tradeoff, tradeoff:gamma=1/2,profile=tuned, naive\n")), 2)
        self.assertFalse((self.folder / "out").exists())

    def test_our_own_specs_expand_without_a_warning(self):
        # Listing points reads no data, so the files need only exist.
        for name in ["NC_008253.fna.gz", "NCTC8325.fasta.gz", "variant.vcf.gz", "MT-human.fa.gz", "MT-orang.fa.gz",
                     "H_pylori26695_Eslice.fasta", "H_pyloriJ99_Eslice.fasta", "automerge-paper.json.gz", "seph-blog1.json.gz"]:
            self.write(name, "ACGT")
        specs = sorted((SOURCE / "experiments/specs").glob("*.ini"))
        self.assertGreaterEqual(len(specs), 5)
        for spec in specs:
            self.assertRegex(self.wedbench("sweep", spec, "--dry-run").stderr, r"\A(wedbench: note: some points are large.*\n)?wedbench: \d+ points\n\Z", spec.name)
        # The full run must find the paper's points done, and not measure them again under its own keys.
        paper, full = (set(self.wedbench("sweep", SOURCE / "experiments/specs" / name, "--dry-run").stdout.splitlines())
                       for name in ["paper.ini", "full.ini"])
        self.assertEqual(paper - full, set())

    def test_shards_partition_the_points(self):
        shards = [self.listed(GRID, "--shard", f"{i}/5") for i in range(5)]
        self.assertEqual(sorted(sum(shards, [])), sorted(self.listed(GRID)))
        self.refused("sweep", "spec.ini", "--shard", "5/5", saying="0 to N-1")

    def test_malformed_specs_name_file_line_and_cause(self):
        for lines, cause in [("sead = 1", "did you mean 'seed'"), ("n = 2 * kk", "'kk' is no key"), ("n = n + 1", "depend on one another"),
                             ("n = 9 .. 1 +1", "must rise"), ("n = 2 *", "cannot read"), ("n = 1,000", "thousands"), ("k = -1", "from 0"),
                             ("memory = lots", "amount of memory"), ("family = drift", "already given"), ("what", "key = value"),
                             ("seed = 1 .. 1e9 +1", "more than"), ("costs = gone.csv", "gone.csv"), ("workload = slid", "one of")]:
            self.refused("sweep", self.write("bad.ini", f"[a]\nfamily = random\nbackend = naive\n{lines}\n"), saying=["bad.ini:4:", cause])
        self.refused("sweep", self.write("bad.ini", "[a]\nfamily = random\nbackend = niave\n"), saying=["bad.ini:3:", "'naive'"])

    def test_a_point_that_cannot_be_made_is_status_two(self):
        self.assertIn("too short", self.sweep(f"{QUICK}[a]\nfamily = random\nbackend = naive\nn = 5, 500\n", status=2).stderr)
        self.assertEqual([record["status"] for record in self.records()], ["unsupported", "ok"])


class Records(Case):
    def test_a_record_is_complete(self):
        self.sweep(GRID)
        records = self.records()
        self.assertEqual(len({record["id"] for record in records}), 12)
        times = [f"{phase}{part}_ns" for phase in ["build", "update", "query"] for part in ["", "_spread", "_p99", "_max"]]
        for name in times + ("backend family n k seed build_work update_work query_work peak_bytes instance_digest answers_digest "
                             "commit compiler flags cpu l2_bytes instruction_set workload").split():
            self.assertIn(name, records[0])
        for record in records:
            self.assertEqual((record["schema"], record["status"], record["finite_share"]), (1, "ok", 1))
            self.assertIn(record["pinned_core"], os.sched_getaffinity(0))
        self.assertEqual(len({(record["instance_digest"], record["answers_digest"]) for record in records}), 6)

    def test_jobs_stay_within_the_affinity(self):
        core = min(os.sched_getaffinity(0))
        done = self.sweep(GRID, "--jobs", 2, preexec_fn=lambda: os.sched_setaffinity(0, {core}))
        self.assertIn("physical core", done.stderr)
        self.assertEqual({record["pinned_core"] for record in self.records()}, {core})

    def test_two_sweeps_on_one_core_are_told(self):
        def confine():
            os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
        with subprocess.Popen([PROGRAM, "sweep", self.write("hang.ini", faulty("hang")), "--out", "first"], cwd=self.folder,
                              stderr=subprocess.DEVNULL, preexec_fn=confine) as first:
            try:
                wait_for(lambda: children_of(first))
                self.assertIn("shared with another sweep", self.sweep(GRID, preexec_fn=confine).stderr)
            finally:
                first.terminate()

    def test_a_wrong_backend_is_marked_whatever_the_stride(self):
        spec = faulty("wrong", "stride = 1, 3")
        self.assertIn("wrong: faulty", self.sweep(spec, status=1).stderr)
        self.assertEqual({(record["backend"], record["n"]) for record in self.records() if record["status"] == "wrong"},
                         {("faulty", 200), ("faulty", 400)})
        self.sweep(spec, status=1)
        self.wedbench("report", "out")
        self.assertIn("Some answers were wrong", (self.folder / "out/report.html").read_text())
        self.assertEqual([row.split("\t")[13] for row in (self.folder / "out/figures/time-by-n.tsv").read_text().splitlines() if "faulty" in row],
                         ["ok", "wrong", "wrong"])

    def test_an_instance_s_own_expectations_count(self):
        self.write("a.wed", "wed 1\nk 3\nx 1\nins x 0 2\nexpect 1\n")
        self.sweep("[a]\nfamily = wed\npath = a.wed\nbackend = naive\n", status=1)
        self.write("a.wed", "wed 1\nk 3\nx 1\nins x 0 2\nexpect 2\n")
        self.sweep("[a]\nfamily = wed\npath = a.wed\nbackend = naive\n")

    def statuses(self):
        return [record["status"] for record in self.records() if record["backend"] == "faulty"]

    def test_a_hang_skips_larger_points_until_retried(self):
        self.sweep(faulty("hang", "timeout = 2"))
        self.assertEqual(self.statuses(), ["ok", "timeout", "skipped"])
        self.assertIn("0 new", self.sweep(faulty("hang", "timeout = 2")).stderr)
        self.assertIn("2 new: 4 ok, 2 timeout", self.sweep(faulty("hang", "timeout = 2"), "--retry").stderr)

    def test_memory_holds_for_plugins_and_for_the_library(self):
        self.sweep(faulty("greedy", "memory = 200M\n[b]\nfamily = random\nbackend = simple\nprofile = paper\nn = 2^19\nmemory = 200M"))
        self.assertEqual(self.statuses(), ["ok", "memory", "skipped"])
        self.assertEqual(self.records()[-1]["status"], "memory")

    def test_a_crash_is_recorded_and_the_sweep_goes_on(self):
        self.sweep(faulty("crash"))
        self.assertEqual([record["status"] for record in self.records()], ["ok", "crash", "crash", "ok", "ok", "ok"])


class Resuming(Case):
    def assert_each_point_once(self):
        rows = self.wedbench("export", "out", "--format", "tsv").stdout.splitlines()[1:]
        self.assertEqual(len({row.split("\t")[1] for row in rows}), 12)
        self.assertEqual(sum(path.read_text().count("}\n") for path in (self.folder / "out").glob("*.jsonl")), 12)

    def test_other_jobs_and_shards_resume(self):
        self.sweep(GRID, "--shard", "1/3")
        self.assertIn("4 new", self.sweep(GRID, "--shard", "0/2", "--jobs", 2).stderr)
        self.assertIn("4 new", self.sweep(GRID).stderr)
        self.assert_each_point_once()

    def test_a_torn_line_costs_one_point(self):
        self.sweep(GRID)
        path = next((self.folder / "out").glob("*.jsonl"))
        path.write_bytes(path.read_bytes()[:-40])
        self.assertRegex(self.sweep(GRID).stderr, r"(?s)torn.* 1 new")
        self.assert_each_point_once()

    def test_a_full_disk_loses_nothing(self):
        self.sweep(GRID, status=3, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (7000, 7000)))
        self.assertIn(len(self.records()), range(1, 12))
        self.sweep(GRID)
        self.assert_each_point_once()

    def test_no_child_outlives_a_stopped_sweep(self):
        for stop in [signal.SIGINT, signal.SIGTERM, signal.SIGKILL]:
            spec, out = self.write("hang.ini", faulty("hang")), f"out{stop}"
            with subprocess.Popen([PROGRAM, "sweep", spec, "--out", out], cwd=self.folder, stderr=subprocess.DEVNULL) as sweep:
                wait_for(lambda: self.records(out) and children_of(sweep))
                child = children_of(sweep)[0]
                sweep.send_signal(stop)
            self.assertNotEqual(sweep.returncode, 0)
            wait_for(lambda: is_gone(child), seconds=10)
            self.assertEqual([record["status"] for record in self.records(out)], ["ok"])

    def test_a_changed_build_or_input_is_measured_afresh(self):
        spec = f"{QUICK}[a]\nfamily = file\npath = text\nbackend = naive\nk = 4\n"
        self.write("text", "abcab" * 20)
        self.sweep(spec)
        self.write("text", "abcac" * 20)
        self.assertIn("1 new", self.sweep(spec).stderr)
        other = self.folder / self.write("other", PROGRAM.read_bytes() + b"\0")
        other.chmod(0o755)
        self.assertIn("1 new", self.call(other, "sweep", "spec.ini", "--out", "out").stderr)
        self.assertIn("mix 2 builds", self.wedbench("report", "out").stderr)
        self.assertIn("mix 2 builds", (self.folder / "out/report.html").read_text())
        self.assertNotIn("mix", self.wedbench("report", "out", "--build", self.records()[0]["build"]).stderr)


unittest.main()
