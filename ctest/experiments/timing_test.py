"""Rounds, witnesses, and what a record charges to whom."""
import os
import re
import unittest

from harness import FAULTY, QUICK, Case

SMALL = f"{QUICK}[a]\nfamily = random\ncosts = unit\nk = 8\nn = 200\n"


def two_kinds_of_core(slow, fast):
    """hwloc's description of a machine whose second core is of a faster kind, with a larger cache."""
    def sets(*processors):
        mask = f"0x{sum(1 << processor for processor in processors):08x}"
        return f'cpuset="{mask}" complete_cpuset="{mask}" nodeset="0x1" complete_nodeset="0x1"'
    cores = "".join(f'<object type="L2Cache" {sets(processor)} cache_size="{size}" depth="2" cache_linesize="64" cache_associativity="8" '
                    f'cache_type="0"><object type="Core" os_index="{processor}" {sets(processor)}>'
                    f'<object type="PU" os_index="{processor}" {sets(processor)}/></object></object>'
                    for processor, size in sorted([(slow, 1024), (fast, 4096)]))
    kinds = "".join(f'<cpukind cpuset="0x{1 << processor:08x}" forced_efficiency="{rank}"/>' for rank, processor in enumerate([slow, fast]))
    return (f'<?xml version="1.0"?>\n<!DOCTYPE topology SYSTEM "hwloc2.dtd">\n<topology version="2.0"><object type="Machine" os_index="0" {sets(slow, fast)}>'
            f'<object type="NUMANode" os_index="0" {sets(slow, fast)}/>{cores}</object>{kinds}</topology>\n')


class Rounds(Case):
    def test_rounds_take_turns_and_can_be_added(self):
        spec = f"{QUICK}[a]\nfamily = random\nbackend = naive, ckw\nk = 8\nn = 200, 400\n"
        self.sweep(spec)
        self.assertIn("12 points, 8 new", self.sweep(spec + "rounds = 3\n").stderr)
        self.assertEqual([(record["round"], record["n"], record["backend"]) for record in sorted(self.records(), key=lambda r: r["finished"])][4:],
                         [(turn, n, backend) for turn in (2, 3) for n in (200, 400) for backend in ("naive", "ckw")])
        self.assertTrue(all(record["probe_ns"] > 0 for record in self.records()))

    def test_a_target_has_an_interval(self):
        printed = self.sweep(f"{SMALL}backend = naive, ckw\nrounds = 3\n[target: t]\nof = backend=naive\nover = backend=ckw\nat_most = 1e9\n").stdout
        value, low, high = map(float, re.match(r"met +(\S+) .* t \(95%: (\S+) to (\S+)\)", printed).groups())
        self.assertTrue(low <= value <= high)

    def test_a_timeout_skips_later_rounds(self):
        self.sweep(f"{SMALL}backend = {FAULTY}:fault=hang\ntimeout = 0.5\nrounds = 3\n")
        self.assertEqual([record["status"] for record in self.records()], ["timeout", "skipped", "skipped"])


class Witnesses(Case):
    def test_a_witness_checks_each_instance_once_and_is_not_fitted(self):
        self.sweep(f"{QUICK}[a]\nfamily = random\ncosts = unit\nk = 8\nn = 100, 200, 400\nbackend = {FAULTY}\nfault = none, wrong\n"
                   "from = 300\nrounds = 2\nwitness = naive\nwitness_stride = 3\n", status=1)
        self.assertEqual([(record["n"], record["stride"]) for record in self.records() if record.get("role") == "witness"], [(100, 3), (200, 3), (400, 3)])
        self.assertEqual({(record["fault"], record["n"]) for record in self.records() if record["status"] == "wrong"}, {("wrong", 400)})
        self.assertNotIn("naive", self.wedbench("fit", "out", "--format", "csv").stdout)


class Charges(Case):
    def test_time_on_first_use_is_recorded(self):
        self.sweep(f"{SMALL}backend = {FAULTY}:fault=lazy\n")
        record, = self.records()
        self.assertGreater(record["late_ns"], 1e8)  # the plug-in sleeps for twice that
        self.assertAlmostEqual(record["charged_op_ns"] / (record["op_ns"] + record["late_ns"] / 8), 1, places=3)

    def test_late_work_that_comes_back_is_recorded(self):
        self.sweep("[a]\nfamily = drift\nbackend = tradeoff\nmarkers = 5\nk = 32\nn = 4000\nops = 1\neager = 0, 1\nmin_time = 0\n")
        self.assertEqual([record["late_op_work"] > 0 for record in self.records()], [True, False])

    def test_a_plugin_is_not_charged_for_making_the_instance(self):
        self.write("long.txt", "abcab" * 1_000_000)
        self.sweep(f"{QUICK}[a]\nfamily = file\npath = long.txt\nn = 200\nk = 8\ncosts = unit\nbackend = {FAULTY}\n")
        record, = self.records()
        self.assertLess(record["peak_bytes"], record["resident_bytes"] - 20_000_000)

    def test_queries_can_return_alignments(self):
        self.sweep(f"{SMALL}backend = naive, {FAULTY}\nalignment = 0, 1\n")
        records = self.records()
        self.assertEqual([record["status"] for record in records], ["ok", "ok", "ok", "unsupported"])
        self.assertGreater(records[1]["query_work"], records[0]["query_work"])


class Conditions(Case):
    def test_benchmark_variables_do_not_reach_the_measurement(self):
        self.sweep(f"{SMALL}backend = {FAULTY}:fault=nosy\n", env={**os.environ, "BENCHMARK_REPETITIONS": "7", "BENCHMARK_LIST_TESTS": "true"})
        self.assertEqual([record["status"] for record in self.records()], ["ok"])

    def test_one_kind_of_core_is_used(self):
        processors = sorted(os.sched_getaffinity(0))[:2]
        if len(processors) < 2 or processors[1] > 31:
            self.skipTest("it takes two processors")
        self.write("machine.xml", two_kinds_of_core(slow=processors[1], fast=processors[0]))
        self.sweep(f"{SMALL}backend = naive, ckw\n", "--jobs", 2, env={**os.environ, "HWLOC_THISSYSTEM": "1", "HWLOC_XMLFILE": str(self.folder / "machine.xml")})
        self.assertEqual({(record["pinned_core"], record["l2_bytes"]) for record in self.records()}, {(processors[0], 4096)})


class CountingOnly(Case):
    def test_no_repetitions_give_the_same_work(self):
        self.sweep("[a]\nfamily = drift\nbackend = tradeoff\nk = 16\nn = 2000\nops = 1\nmin_time = 0\nrepetitions = 0, 2\n")
        once, repeated = self.records()
        for name in "op_work", "op_max_work", "build_work", "answers_digest":
            self.assertEqual(once[name], repeated[name])
        self.assertEqual(len(once["op_samples_ns"]), 1)
        self.assertGreater(once["op_ns"], 0)

    def test_lazy_blocks_move_the_build_into_late_work(self):
        self.sweep("[a]\nfamily = drift\nbackend = tradeoff\nprofile = paper\nk = 16\nn = 2000\nops = 1\nrepetitions = 0\nlazy = 0, 1\n")
        built, lazy = self.records()
        self.assertEqual(lazy["answers_digest"], built["answers_digest"])
        self.assertAlmostEqual(lazy["query_max_work"] / built["query_max_work"], 1, 2)
        self.assertLess(lazy["build_work"], built["build_work"] / 10)
        self.assertGreater(lazy["late_build_work"], 0)


unittest.main()
