"""Includes point one way, make no circle, and keep the library's insides inside."""
import graphlib
import re
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[1]
# From the bottom up. A file may include from its own layer and from those before it.
LIBRARY = ["algo/wed.h", "algo/wed_backend.h", "algo/shared/", "algo/runtime/", "algo/text/", "algo/kernel/", "algo/flat/", "algo/walk/", "algo/paper/refine",
           "algo/paper/pieces/", "algo/paper/stored/", "algo/cursor/", "algo/band/", "algo/corridor/",
           "algo/auto/", "algo/backend/", "algo/object.h", "algo/wed.c", "algo/compare.c", "algo/search/", "algo/python/"]
PROGRAM = ["algo/wed.h", "algo/wed_backend.h", "algo/shared/", "gen/support/", "gen/", "experiments/system/",
           *(f"experiments/{name}/" for name in "plugin backends check store measure sweep analysis hunt report cli".split()),
           "experiments/main.c"]


def includes():
    for folder in ["algo", "gen", "experiments"]:
        for path in (SOURCE / folder).rglob("*"):
            if path.suffix not in {".c", ".h", ".inc", ".cpp"}:
                continue
            for name in re.findall(r'#include "(.*)"', path.read_text()):
                for target in [SOURCE / name, SOURCE / "algo" / name]:
                    if target.exists():
                        yield str(path.relative_to(SOURCE)), str(target.relative_to(SOURCE))


def layer_of(path):
    return max((layer for layer in LIBRARY + PROGRAM if path.startswith(layer)), key=len)


def module_of(path):
    """A header with its source. A header without one joins the module whose name it extends."""
    stem = path.rsplit(".", 1)[0]
    if path == "algo/wed.c":
        return path
    owner = stem.rsplit("_", 1)[0]
    return owner if not (SOURCE / f"{stem}.c").exists() and (SOURCE / f"{owner}.c").exists() and owner != "algo/wed" else stem


class Layers(unittest.TestCase):
    def test_includes_point_down(self):
        edges, wrong = list(includes()), []
        self.assertGreater(len(edges), 500)
        for source, target in edges:
            stack = LIBRARY if layer_of(source) in LIBRARY else PROGRAM
            if layer_of(target) not in stack[:stack.index(layer_of(source)) + 1]:
                wrong.append(f"{source} includes {target}")
        self.assertEqual(wrong, [])

    def test_one_file_takes_failures_back(self):
        """That is what drops the caches."""
        found = [path.name for path in (SOURCE / "algo").rglob("*.c") if re.search(r"(->|\.)status = WED_OK", path.read_text())]
        self.assertEqual(found, ["attempt.c"])

    def test_the_library_neither_prints_nor_exits(self):
        calls = re.compile(r"\b(f?printf|f?puts|perror|exit|abort)\(")
        self.assertEqual([path.name for path in (SOURCE / "algo").rglob("*.c") if calls.search(path.read_text())], [])

    def test_modules_make_no_circle(self):
        order = graphlib.TopologicalSorter()
        for source, target in includes():
            if module_of(source) != module_of(target):
                order.add(module_of(source), module_of(target))
        try:
            order.prepare()
        except graphlib.CycleError as circle:
            self.fail(circle.args[1])


unittest.main()
