"""Job arrays on a real one-node Slurm, in a network namespace of its own; and GNU parallel."""
import os
import shutil
import socket
import subprocess
import sys
import unittest

from harness import PROGRAM, QUICK, SKIPPED, Case, wait_for

AWKWARD = "it's `touch ran` $(touch ran) %j \"x\""
SPEC = f"{QUICK}[a]\nfamily = random\nbackend = naive, ckw\nk = 8\nn = 500\nseed = 1 .. 6 +1\n"
SLOW_SPEC = SPEC.replace("min_time = 0", "min_time = 0.3") + "memory = 256M\n"
CONFIGURATION = """\
ClusterName=test
SlurmctldHost={host}(127.0.0.1)
SlurmUser=root
AuthInfo=socket={folder}/munge.socket
StateSaveLocation={folder}/state
SlurmdSpoolDir={folder}/spool
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
ReturnToService=2
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_interval=1
NodeName=localhost NodeAddr=127.0.0.1 CPUs=1 RealMemory=1000
PartitionName=main Nodes=localhost Default=YES State=UP
"""
os.environ["PATH"] += ":/usr/sbin:/sbin"


def quiet(*arguments):
    return subprocess.run(arguments, capture_output=True, text=True, check=False)


class Cluster(Case):
    def start(self, *arguments):
        daemon = subprocess.Popen(arguments, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        self.addCleanup(daemon.wait)
        self.addCleanup(daemon.terminate)

    def start_slurm(self):
        if "ISOLATED" not in os.environ:
            self.skipTest("Slurm needs its packages, root, and a network namespace")
        self.call("ip", "link", "set", "lo", "up")
        self.call("ip", "address", "replace", "127.0.0.2/8", "dev", "lo")
        self.folder.chmod(0o755)
        (self.folder / self.write("munge.key", os.urandom(128))).chmod(0o600)
        self.write("slurm.conf", CONFIGURATION.format(host=socket.gethostname().split(".")[0], folder=self.folder))
        os.environ["SLURM_CONF"] = str(self.folder / "slurm.conf")
        self.start("munged", "--foreground", "--force", *(f"--{option}={self.folder}/munge.{name}" for option, name in
                                                          [("socket", "socket"), ("key-file", "key"), ("pid-file", "pid"), ("seed-file", "seed")]))
        try:
            wait_for((self.folder / "munge.socket").exists, seconds=20)
            self.start("slurmctld", "-D")
            self.start("slurmd", "-D", "-N", "localhost")
            wait_for(lambda: "idle\n" in quiet("sinfo", "-h", "-o", "%t").stdout)
        except TimeoutError:
            self.skipTest("Slurm does not start here")

    def assert_each_point_once(self, out):
        records = self.records(out)
        self.assertEqual((len(records), len({record["id"] for record in records})), (12, 12))
        self.assertEqual({record["status"] for record in records}, {"ok"})
        self.assertEqual(list(self.folder.rglob("ran")), [])

    def test_a_program_of_ones_own_runs_in_each_task(self):
        self.start_slurm()
        (self.folder / "own").mkdir()
        self.write("own/mine.sh", "echo wed 1; echo k 8; echo x $1; echo y 1; echo ins x 0 1\n")
        spec = SPEC.replace("family = random", "family = command\ncommand = sh mine.sh {seed} {n} {k}")
        self.wedbench("submit", self.write("own/a.ini", spec), "--out", "out", "--tasks", 2)
        wait_for(lambda: not quiet("squeue", "-h").stdout, seconds=180)
        self.assert_each_point_once("out")

    def test_a_cancelled_task_is_resubmitted(self):
        self.start_slurm()
        submit = "submit", self.write(AWKWARD + ".ini", SLOW_SPEC), "--out", AWKWARD, "--tasks", 3
        job = self.wedbench(*submit, "--", "--parsable").stdout.strip()
        wait_for(lambda: self.records(AWKWARD))
        self.call("scancel", f"{job}_0")
        wait_for(lambda: not quiet("squeue", "-h").stdout, seconds=180)
        self.assertIn(len(self.records(AWKWARD)), range(9, 12))
        self.wedbench(*submit, "--", "--mem-per-cpu=900", "--output=here.log")
        wait_for(lambda: not quiet("squeue", "-h").stdout, seconds=180)
        self.assert_each_point_once(AWKWARD)
        self.assertTrue((self.folder / "here.log").exists())

    def test_requests_cover_every_point_and_yield_to_the_user(self):
        def requests(memory, *options):
            script = self.wedbench("submit", self.write("a.ini", SPEC + memory), "--dry-run", "--", *options).stdout
            return [line.split()[1] for line in script.splitlines() if "--mem" in line or "per-core" in line]
        self.assertEqual(requests(""), ["--threads-per-core=1"])
        self.assertEqual(requests("memory = 64M\n", "--hint=nomultithread"), ["--mem=200M"])
        mixed = "memory = 64M\n[b]\nfamily = random\nbackend = naive\n"
        self.assertEqual(requests(mixed), ["--threads-per-core=1", "--mem=4736M"])
        self.assertEqual(requests(mixed, "--mem-per-cpu", "2G"), ["--threads-per-core=1"])

    @unittest.skipUnless(quiet("lscpu", "-p=core").stdout.count("\n1\n") and len(os.sched_getaffinity(0)) == os.cpu_count(), "one core")
    def test_a_point_that_lacked_cores_runs_once_it_has_them(self):
        spec = f"{QUICK}[a]\nfamily = random\nbackend = simple:threads=2\nk = 8\nn = 500\n"
        self.sweep(spec, preexec_fn=lambda: os.sched_setaffinity(0, [0]))
        self.sweep(spec)
        self.assertEqual(sorted(record["status"] for record in self.records()), ["ok", "unsupported"])

    def test_the_job_script_quotes_its_names(self):
        script = self.wedbench("submit", self.write(AWKWARD, SPEC), "--out", AWKWARD + "s", "--tasks", 2, "--dry-run").stdout
        self.assertIn("#SBATCH --array=0-1\n", script)
        for task in "01":
            self.call("sh", self.folder / self.write("job.sh", script), cwd="/", env={**os.environ, "SLURM_ARRAY_TASK_ID": task})
        self.assert_each_point_once(AWKWARD + "s")

    @unittest.skipUnless(shutil.which("parallel"), "GNU parallel is not installed")
    def test_gnu_parallel(self):
        self.call("parallel", "-j1", "-q", PROGRAM, "sweep", self.write("a.ini", SPEC), "--out", "out", "--shard", "{}/3", ":::", 0, 1, 2,
                  env={**os.environ, "HOME": str(self.folder)})
        self.assert_each_point_once("out")


if "ISOLATED" not in os.environ and all(map(shutil.which, ["munged", "slurmctld", "slurmd", "sbatch", "ip", "unshare"])) \
        and os.geteuid() == 0 and quiet("unshare", "-n", "true").returncode == 0:
    os.execvpe("unshare", ["unshare", "-n", sys.executable, "-B", __file__], {**os.environ, "ISOLATED": "1"})
result = unittest.main(exit=False, verbosity=2).result
sys.exit(1 if not result.wasSuccessful() else SKIPPED if result.skipped else 0)
