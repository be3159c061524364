"""Runs wedbench as a user does, in a folder of its own."""
import json
import os
import shutil
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

PROGRAM = Path(os.environ["WEDBENCH"]).resolve()
BUILD = PROGRAM.parent
SOURCE = Path(__file__).resolve().parents[2]
PACKAGES = BUILD / "algo" / "python"
FAULTY = BUILD / "ctest" / "faulty.so"
QUICK = "repetitions = 2\nmin_time = 0\nops = 8\n"
SKIPPED = 77  # what Meson reports as a skipped test


def strict(line):
    def refuse(word):
        raise ValueError(f"{word} is not JSON")
    return json.loads(line, parse_constant=refuse)


def made(backend="naive", n=100, k=4, seed=1, status="ok", **fields):
    name = fields.pop("name", f"{backend} {n} {k} {seed}")
    return {"schema": 1, "id": name, "point": name, "label": name, "status": status, "backend": backend, "backend_spec": backend,
            "family": "random", "n": n, "k": k, "seed": seed, **fields}


def timed(ns, **fields):
    return made(op_ns=ns, op_samples_ns=[ns * 0.99, ns, ns * 1.01], **fields)


def wait_for(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError("the condition never held")
        time.sleep(0.02)


class Case(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, content):
        path = self.folder / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    def call(self, *arguments, status=0, **options):
        options.setdefault("cwd", self.folder)
        done = subprocess.run(list(map(str, arguments)), capture_output=True, encoding="utf-8", errors="replace",
                              check=False, timeout=1200, **options)
        self.assertEqual(done.returncode, status, done.stdout[-2000:] + done.stderr[-4000:])
        return done

    def wedbench(self, *arguments, **options):
        return self.call(PROGRAM, *arguments, **options)

    def refused(self, *arguments, saying, status=2, **options):
        message = self.wedbench(*arguments, status=status, **options).stderr
        for part in [saying] if isinstance(saying, str) else saying:
            self.assertIn(part, message)

    def sweep(self, spec, *arguments, out="out", **options):
        return self.wedbench("sweep", self.write("spec.ini", spec), "--out", out, *arguments, **options)

    def records(self, out="out"):
        return [strict(line) for path in sorted((self.folder / out).glob("*.jsonl"))
                for line in path.read_text().splitlines()]

    def store(self, out, records):
        (self.folder / out).mkdir()
        self.write(f"{out}/made.jsonl", "".join(json.dumps(record) + "\n" for record in records))

    def commit_all(self, folder):
        for arguments in [["init", "-q"], ["add", "."], ["-c", "user.name=test", "-c", "user.email=test@example.org", "commit", "-qm", "test"]]:
            self.call("git", *arguments, cwd=folder)

    def make_repository(self):
        """The working tree as a commit, so that uncommitted work is tested too."""
        origin = self.folder / "origin"
        shutil.copytree(SOURCE, origin, ignore=lambda folder, names: [
            name for name in names if name in (".git", "local") or Path(folder, name, "build.ninja").exists()])
        self.commit_all(origin)
        self.call("git", "clone", "-q", origin.as_uri(), "clone")
        return self.folder / "clone"
