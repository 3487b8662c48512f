"""The library's sources keep to the architecture: one flow, and widths in one place."""

import re
import unittest

from harness import ROOT

TEMPLATES = ROOT / "templates"
FLOW = """base unicode text set parse analyse program scan match prefilter nfa dfa backtrack
    jit simulate search regset cursor pcre2 posix pcre1 pcre1_posix""".split()
NOT_CODE = ["exports", "package", "public"]
SOURCES = {
    path.relative_to(TEMPLATES): re.sub(r"/\*.*?\*/", "", path.read_text("utf-8"), flags=re.S)
    for folder in FLOW
    for path in (TEMPLATES / folder).rglob("*.*")
}


class Layout(unittest.TestCase):
    def test_every_folder_has_its_place_in_the_flow(self) -> None:
        folders = [path.name for path in TEMPLATES.iterdir() if path.is_dir()]
        self.assertEqual(set(folders) - {*FLOW, *NOT_CODE}, set())

    def test_no_include_runs_against_the_flow(self) -> None:
        against = [
            f"{path} includes {folder}/"
            for path, text in SOURCES.items()
            for folder in re.findall(r'include "(\w+)/', text)
            if FLOW.index(folder) > FLOW.index(path.parts[0])
        ]
        self.assertEqual(against, [])

    def test_no_source_branches_on_the_width(self) -> None:
        branch = re.compile(r"#\s*(el)?if .*(WIDTH\b|\{\{ width)|\{%-? *(el)?if[^%]*\bwidth\b")
        self.assertEqual([path for path, text in SOURCES.items() if branch.search(text)], [])

    def test_no_source_compares_the_size_of_a_unit(self) -> None:
        test = re.compile(r"(sizeof\(trx_unit\)|TRX_UNIT_BITS) *(==|!=|<=?|>=?) *\d")
        self.assertEqual([path for path, text in SOURCES.items() if test.search(text)], [])


unittest.main()
