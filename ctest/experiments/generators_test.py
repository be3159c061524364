"""A user's program as a family, instances that lie ready, and the forecast of a sweep."""
import csv
import io
import re
import shutil
import subprocess
import unittest
from pathlib import Path

from harness import BUILD, PROGRAM, QUICK, Case, made, wait_for

MINE = """#!/bin/sh
echo "$@" >> calls
text=$(yes 97 | head -n "$1" | tr '\\n' ' ')
printf 'wed 1\\nk %s\\nx %s\\ny %s\\nins y 0 98\\nexpect 1\\ndel y 0\\n' "$2" "$text" "$text"
"""
PAIR = "printf 'wed 1\\nk 5\\nx 1 2 3\\ny 1 3\\n'"
EDITS = "printf 'ins y 1 2\\ndel y 1\\n'"
HEAD = f"{QUICK}[a]\nfamily = command\nbackend = naive, auto\n"


class Generators(Case):
    def program(self, name, text):
        (self.folder / name).parent.mkdir(exist_ok=True)
        self.write(name, text)
        (self.folder / name).chmod(0o755)

    def test_keys_work_like_those_of_any_family(self):
        self.program("own/mine.sh", MINE)
        spec = self.write("own/a.ini", HEAD + 'command = "./mine.sh {n} {k} {spread} {mode} \'{{x}} y\'"\nk = 4\nspread = 1 .. 4 *2\n'
                          'n = 100 * spread\nmode = left-heavy, "a; touch ran"\nwitness = ckw\n'
                          "[claim: c]\nof = backend=naive\ncost = query_work\nagainst = spread\nbound = 1\n")
        for arguments in [["--dry-run"], ["--forecast"], ["--commands"]]:
            self.wedbench("sweep", spec, "--out", "out", *arguments)
        self.assertFalse((self.folder / "own/calls").exists())
        self.wedbench("sweep", spec, "--out", "out")
        calls = (self.folder / "own/calls").read_text()
        self.assertIn("200 4 2 a; touch ran {x} y\n", calls)
        self.assertEqual({(record["n"], record["spread"], record["status"]) for record in self.records()}, {(100 * s, s, "ok") for s in (1, 2, 4)})
        self.wedbench("plot", "out", "--x", "spread", "-o", "a.tsv")
        rows = list(csv.DictReader((self.folder / "a.tsv").read_text().splitlines(), delimiter="\t"))
        self.assertEqual((len(rows), rows[-1]["panel"]), (12, "command mine.sh, n = 100·spread, k = 4, mode = left-heavy"))
        fits = list(csv.DictReader(io.StringIO(self.wedbench("fit", "out", "--against", "spread", "--pool", "mode", "--format", "csv").stdout)))
        naive, = [row for row in fits if (row["backend"], row["metric"]) == ("naive", "query_work")]
        self.assertEqual((round(float(naive["exponent"]), 1), naive["points"]), (1, "3"))
        self.assertIn("reproduced", self.wedbench("claims", "out", "--format", "csv").stdout)
        self.wedbench("report", "out")
        self.assertEqual((self.folder / "own/calls").read_text(), calls)
        self.assertEqual(list(self.folder.rglob("ran")), [])

    def test_a_changed_program_is_measured_afresh(self):
        self.write("mine.sh", MINE)
        spec = HEAD + "command = sh mine.sh {n} 3\nn = 50\n"
        self.assertIn("2 new", self.sweep(spec).stderr)
        self.assertIn("0 new", self.sweep(spec).stderr)
        self.write("mine.sh", MINE + "echo 'ins x 0 97'\n")
        self.assertIn("2 new", self.sweep(spec).stderr)
        self.wedbench("plot", "out", "--x", "n", "--y", "operations", "-o", "a.tsv")
        self.assertEqual([row["y"] for row in csv.DictReader((self.folder / "a.tsv").read_text().splitlines(), delimiter="\t")], ["3", "3"])

    def test_a_changed_file_within_a_word_is_measured_afresh(self):
        self.program("cat.sh", "#!/bin/sh\ncat in.wed\n")
        for index, command in enumerate(["./cat.sh --from=in.wed", "./cat.sh -fin.wed", "./cat.sh a,in.wed", "sh -c 'cat <in.wed; date +%N > log'"]):
            for operations, new in [(1, 2), (1, 0), (2, 2)]:
                self.write("in.wed", "wed 1\nk 5\n" + "ins x 0 1\n" * operations)
                self.assertIn(f" {new} new", self.sweep(f'{HEAD}command = "{command}"\n', out=f"out{index}").stderr, command)

    def test_the_output_is_read_when_it_is_complete(self):
        for index, body in enumerate([f"{PAIR}; exec > >(sleep 0.3; cat); {EDITS}", f"{PAIR} > /dev/stdout; {EDITS} > /dev/stdout",
                                      f"{PAIR}; (sleep 0.3; {EDITS}) &", f"sleep 600 > /dev/null & {PAIR}; {EDITS}"]):
            self.program("late.sh", f"#!/bin/bash\n{body}\n")
            self.sweep(HEAD + "command = ./late.sh\n", out=f"out{index}")
            self.assertEqual([record["operations"] for record in self.records(f"out{index}")], [2, 2], body)

    def test_nothing_that_it_started_outlives_the_sweep(self):
        self.program("wrap.sh", "#!/bin/sh\nsetsid sh -c 'echo $$ > child.pid; exec sleep 600 > /dev/null' &\nsleep 600\n")
        pid_file = self.folder / "child.pid"
        for timeout in [600, 1]:
            pid_file.unlink(missing_ok=True)
            spec = self.write("a.ini", f"[a]\nfamily = command\nbackend = naive\ncommand = ./wrap.sh\ntimeout = {timeout}\n")
            with subprocess.Popen([PROGRAM, "sweep", spec, "--out", "out"], cwd=self.folder, stderr=subprocess.DEVNULL) as sweep:
                wait_for(lambda: pid_file.exists() and pid_file.read_text())
                if timeout > 1:
                    sweep.kill()
            wait_for(lambda: not Path("/proc", pid_file.read_text().strip()).exists())

    def test_large_values_reach_the_program_whole(self):
        self.program("mine.sh", MINE)
        self.sweep(HEAD + "command = ./mine.sh 5 2 {big}\nbig = rint(2^40 + 1), rint(2^40 + 2), 2^40 + 0.5\n")
        values = ["1099511627776.5", "1099511627777", "1099511627778"]
        self.assertEqual(sorted({line.split()[2] for line in (self.folder / "calls").read_text().splitlines()}), values)
        self.wedbench("plot", "out", "--x", "big", "--of", "backend=naive big>2^40+0.5", "-o", "a.tsv")
        self.assertEqual([row["x"] for row in csv.DictReader((self.folder / "a.tsv").read_text().splitlines(), delimiter="\t")], values[1:])
        self.assertIn("below 2^53", self.sweep(HEAD + "command = ./mine.sh 5 2 {big}\nbig = 2^60 + 1\n", "--dry-run", status=2).stderr)

    def test_a_bad_program_is_quoted(self):
        for index, (body, cause) in enumerate([
                ("echo first >&2; echo no such size >&2; exit 3", "exit status 3: no such size"), ("kill -SEGV $$", "signal"),
                ("echo wed 1; echo k 1; (sleep 0.2; echo no filter >&2; exit 4) &", "left a process running, which failed with exit status 4: no filter"),
                ("sleep 60", "not done after 2 s"), ("echo wed 1; echo k 1; echo nonsense", "no valid instance: output:3"),
                ("echo wed 1; echo k 1; echo x $$; echo y 1", "two different instances"),
                ("echo >> count; echo wed 1; echo k 1; echo y 1; test $(wc -l < count) -gt 2 && echo x 2 || echo x 1", "two different instances")]):
            self.program("bad.sh", f"#!/bin/sh\n{body}\n")
            said = self.sweep(HEAD + "command = ./bad.sh {n}\nn = 7\ntimeout = 2\n", out=f"out{index}", status=2).stderr
            self.assertRegex(said, rf"the command `\./bad\.sh (7|{{n}})`.*{cause}")

    def test_its_memory_is_bounded_but_is_not_the_backends(self):
        self.program("big.sh", "#!/bin/sh\npython3 -c \"import time; a = b'x' * (300 << 20); time.sleep(0.3)\"\n" + MINE)
        spec = f"{QUICK}[a]\nfamily = command\nbackend = naive\ncommand = ./big.sh 9 1\nmemory = "
        self.assertIn("`./big.sh 9 1` needs more than 250 MiB", self.sweep(spec + "250M\n").stderr)
        self.sweep(spec + "1G\n", out="roomy")
        record, = self.records("roomy")
        self.assertLess(record["resident_bytes"], 250 << 20)
        self.write("thread.py", "import subprocess, threading\nthreading.Thread(target=subprocess.run, args=[['./big.sh', '9', '1']]).start()\n")
        for index, command in enumerate(["python3 thread.py", "sh -c './big.sh 9 1 &'"]):
            self.sweep(spec.replace("./big.sh 9 1", f'"{command}"') + "250M\n", out=f"hidden{index}")
            self.assertEqual([record["status"] for record in self.records(f"hidden{index}")], ["memory"])

    def test_mistakes_show_before_the_sweep(self):
        self.program("mine.sh", MINE)
        for lines, cause in [("", "needs a key command"), ("command = mine.sh", "starts with ./"), ("command = ./mine.sh {spread}", "needs a key spread"),
                             ("command = ./mine.sh {spread}\nsprad = 1", "did you mean 'spread'"), ("command = ./mine.sh {status}", "rename it"),
                             ("command = ./mine.sh {a}\na = 2 * b", "'b' is no key")]:
            self.refused("sweep", self.write("bad.ini", f"{HEAD}{lines}\n"), "--dry-run", saying=["bad.ini:", cause])

    def test_files_that_lie_ready(self):
        for size in (20, 40):
            self.write(f"a-{size}.wed", self.wedbench("gen", "random", f"n={size}", "k=4", "ops=2").stdout)
            self.write(f"b-{size}.txt", "abc" * size)
        self.write("{x}.txt", "abc" * 9)
        spec = (f"{QUICK}backend = auto\nk = 2\nsize = 20, 40\n[a]\nfamily = wed\npath = a-{{size}}.wed\n[b]\nfamily = file\npath = b-{{size}}.txt\n"
                "[c]\nfamily = file\npath = {x}.txt\n")
        self.sweep(spec)
        self.assertEqual([(record.get("size"), record["n"]) for record in self.records()[2:]], [(20, 59), (40, 119), (None, 26)])
        self.wedbench("plot", "out", "--x", "size", "--of", "section=a", "--needs", "2", "-o", "a.tsv")
        self.write("b-20.txt", "abd" * 20)
        self.assertIn("1 new", self.sweep(spec).stderr)
        self.refused("sweep", self.write("bad.ini", spec.replace("40", "41")), saying="a-41.wed")

    def test_a_listed_command_measures_its_point(self):
        self.program("mine.sh", MINE)
        line = self.sweep(HEAD + "command = ./mine.sh {n} 2\nn = 30\n", "--commands").stdout.splitlines()[0]
        self.assertIn('"status":"ok"', self.call("sh", "-c", line).stdout)


class Forecasts(Case):
    def rows(self, spec):
        self.printed = self.sweep(spec, "--forecast").stdout
        return [re.split(r"  +", line) for line in self.printed.split("\n\n")[0].splitlines()[1:]]

    def test_known_growth_is_extrapolated(self):
        self.store("out", [made("simple", n=n, k=k, ops=10, operations=10, build_ns=n * k * 1e3, build_work=n * k, update_ns=0, query_ns=1e6 * k, query_work=k,
                                peak_bytes=1024 * n * k, resident_bytes=1024 * n * k, profile="tuned", kernel="best", threads=1)
                           for n, k in [(1024, 8), (2048, 8), (2048, 16)]])
        rows = self.rows("[a]\nfamily = random\nbackend = simple\nn = 2^20\nk = 16, 64\nops = 100\nrepetitions = 1\ntimeout = 60\nmemory = 32G\n")
        self.assertEqual([row[:-1] for row in rows], [["20 s", "16 GiB"], ["80 s", "64 GiB", "over its timeout, over its memory"]])
        self.assertIn("about 80 s for 2 points", self.printed)

    def test_a_generators_start_up_is_not_scaled(self):
        self.write("g.sh", "")
        spec = "[a]\nfamily = command\ncommand = sh g.sh {n}\nbackend = naive\nn = 10^6\nrepetitions = 1\nmin_time = 0\n"
        for times, expected in [({1000: 0.2}, 0.52), ({1000: 0.2, 2000: 0.21}, 0.529), ({1000: 0.3, 4000: 0.6}, 100), ({100000: 10.5}, 101)]:
            shutil.rmtree(self.folder / "out", ignore_errors=True)
            self.store("out", [made(n=n, k=1, family="command", command="sh g.sh {n}", generator="a", instance_ns=seconds * 1e9, operations=1,
                                    profile="tuned", kernel="best") for n, seconds in times.items()])
            self.assertEqual(self.rows(spec)[0][0], f"{expected:.3g} s")

    def test_memory_from_a_sixteenth_and_what_it_cannot_tell(self):
        spec = QUICK + "[a]\nfamily = periodic\nbackend = simple\nk = 32\nn = {}\n"
        self.sweep(spec.format("2^14") + f"[b]\nfamily = random\nbackend = {BUILD}/ctest/full_dp.so\nn = 100\nk = 8\n")
        (_, memory, _), = self.rows(spec.format("2^18"))
        self.sweep(spec.format("2^18"), out="real")
        record, = self.records("real")
        self.assertTrue(0.5 < float(memory.split()[0]) * 2 ** 20 / record["resident_bytes"] < 2, memory)
        rows = self.rows(spec.format("2^14, 2^15").replace("32", "32, 64").replace("simple", "simple, ckw")
                         + f"[b]\nfamily = random\nbackend = {BUILD}/ctest/full_dp.so\nn = 200\nk = 8\n")
        self.assertEqual({row[2] for row in rows if row[0] == "?"}, {"cannot tell: " + why for why in (
            "the pilot has only one k", "no record of its kind", "a plug-in needs a pilot with two values of n")})
        self.assertIn("1 points are measured already", self.printed)
        self.assertIn("--forecast", self.sweep(spec.format("2^28"), "--dry-run").stderr)


class AmbiguousKeys(Case):
    def test_a_template_shares_gamma_with_a_backend_but_no_other_option(self):
        self.write("by-1.wed", "wed 1\nk 1\n")
        spec = QUICK + "[a]\nfamily = command\ncommand = cat by-{KEY}.wed\nKEY = 1\nbackend = tradeoff\n"
        self.assertIn("{lazy} is ambiguous", self.sweep(spec.replace("KEY", "lazy"), status=2).stderr)
        self.sweep(spec.replace("KEY", "gamma"))
        self.assertEqual([(record["status"], record["backend_spec"]) for record in self.records()], [("ok", "tradeoff:gamma=1")])


unittest.main()
