"""The manual's `sh` blocks succeed, its `console` blocks give the output shown, and its links lead somewhere."""
import re
import shutil
import subprocess
import unittest

from harness import PROGRAM, SOURCE, Case

PAGES = [SOURCE / "README.md", *sorted((SOURCE / "docs").glob("*.md"))]
# These build the program that is under test, or run this very test.
SCRIPTS = ("experiments/reproduce", "ctest/run")


def examples(page):
    """Each command with its output. That of an `sh` block is not shown."""
    for kind, block in re.findall(r"^```(console|sh)\n(.*?)^```", page.read_text(), re.M | re.S):
        if kind == "sh":
            yield block, "...\n"
        for step in re.split(r"^\$ ", block, flags=re.M)[1:] if kind == "console" else []:
            command, _, shown = step.partition("\n")
            yield command, shown


def pattern_of(shown):
    """A line of three dots stands for any lines."""
    return "(?s)^" + ".*".join(map(re.escape, shown.split("...\n"))) + r"\Z"


def anchors(page):
    titles = re.findall(r"^#+ (.*)", page.read_text(), re.M)
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}


class Manual(Case):
    def clone_for(self, page):
        clone = self.folder / page.stem
        (clone / "build").mkdir(parents=True)
        (clone / "build" / "wedbench").symlink_to(PROGRAM)
        for name in ["algo", "ctest", "experiments"]:
            (clone / name).symlink_to(SOURCE / name)
        shutil.copytree(SOURCE / "results", clone / "results", ignore=shutil.ignore_patterns("figures", "local"))
        return clone

    def test_commands_give_the_output_shown(self):
        self.assertGreater(len(list(examples(PAGES[0]))), 5)
        for page in PAGES:
            clone = self.clone_for(page)
            for command, shown in examples(page):
                if command.startswith(SCRIPTS):
                    self.assertTrue((SOURCE / command.split()[0]).exists(), command)
                    continue
                done = subprocess.run(["bash", "-e", "-o", "pipefail", "-c", command], cwd=clone, stdout=subprocess.PIPE,
                                      stderr=subprocess.STDOUT, text=True, check=False)
                self.assertEqual(done.returncode, 0, done.stdout)
                printed = "".join(line.rstrip() + "\n" for line in done.stdout.splitlines())
                self.assertRegex(printed, pattern_of(shown), f"{page.name}: {command}")

    def test_links_lead_somewhere(self):
        for page in PAGES:
            for link in re.findall(r'(?:\]\(|src=")((?!http)[^)" ]+)', page.read_text()):
                path, _, anchor = link.partition("#")
                target = page.parent / path if path else page
                self.assertTrue(target.exists(), f"{page.name}: {link}")
                if anchor:
                    self.assertIn(anchor, anchors(target), f"{page.name}: {link}")


unittest.main()
