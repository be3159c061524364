"""A wheel, an sdist and a git URL each install outside the checkout."""
import importlib.util
import os
import re
import sys
import unittest

from harness import SOURCE, Case

TOOLS = all(importlib.util.find_spec(name) for name in ("mesonpy", "build", "pip"))


@unittest.skipUnless(TOOLS, "meson-python, build or pip is not installed")
class Package(Case):
    def test_each_runs_the_manuals_example(self):
        clone = self.make_repository()
        examples = re.findall(r"```pycon\n(.*?)```", (SOURCE / "docs/library.md").read_text(), re.S)
        self.write("examples.txt", "".join(examples))
        quickly = "setup-args=-Doptimization=0"
        self.call(sys.executable, "-m", "build", "--no-isolation", "--skip-dependency-check",
                  "--sdist", "--wheel", f"-C{quickly}", "--outdir", "dist", clone)
        made = sorted((self.folder / "dist").iterdir())
        self.assertEqual([path.suffix for path in made], [".whl", ".gz"])
        for index, source in enumerate([*made, f"git+{clone.as_uri()}"]):
            target = self.folder / f"site{index}"
            self.call(sys.executable, "-m", "pip", "install", "--no-index", "--no-build-isolation",
                      "--config-settings", quickly, "--target", target, source)
            self.assertTrue((target / "wed/py.typed").exists())
            said = self.call(sys.executable, "-m", "doctest", "-v", "examples.txt",
                             env={**os.environ, "PYTHONPATH": str(target)}).stdout
            self.assertGreater(int(re.search(r"(\d+) passed", said)[1]), 5)


unittest.main()
