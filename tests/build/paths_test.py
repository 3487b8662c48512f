"""Every path of the repository that a comment or a page of the manual cites exists."""

import re
import unittest
from pathlib import Path

from harness import ROOT

TOPS = (".ci", "docs", "gen", "templates", "tests", "tools")
PATH = re.compile(rf"(?<![\w/.$}}-])(?:{'|'.join(map(re.escape, TOPS))})/[\w./*{{-]*")
LINK = re.compile(r"\]\((?!\w+:)([\w.][^)#]*)")
CODE = re.compile(r"(`+).*?\1", re.S)
C_COMMENT = re.compile(r"/\*.*?\*/|\{#.*?#\}", re.S)
SCRIPT_COMMENT = re.compile(r'""".*?"""|#[^\n]*', re.S)
# Capitals stand for any name, as in a line of usage, and braces for several.
PLACEHOLDER = re.compile(r"\b[A-Z]{2,}|\{.*")


def prose_of(file: Path) -> str:
    text = file.read_text("utf-8", errors="replace")
    if file.suffix in (".md", ".1"):
        return text
    is_c = {".c", ".h", ".inc", ".cpp", ".js"} & set(file.suffixes)
    return "\n".join((C_COMMENT if is_c else SCRIPT_COMMENT).findall(text))


def exists(path: str) -> bool:
    """A template may be cited by the name of what it becomes."""
    path = PLACEHOLDER.sub("*", path).rstrip("./")
    return any(any(ROOT.glob(path + suffix)) for suffix in ("", ".j2", ".in"))


FILES = [
    file
    for file in [*ROOT.glob("*.md"), *(each for top in TOPS for each in (ROOT / top).rglob("*"))]
    if file.is_file() and not {"__pycache__", "fixtures"} & set(file.relative_to(ROOT).parts)
]


class Paths(unittest.TestCase):
    def test_cited_paths_exist(self) -> None:
        cited = {(file, path) for file in FILES for path in PATH.findall(prose_of(file))}
        self.assertGreater(len(cited), 100)
        missing = [f"{file.relative_to(ROOT)}: {path}" for file, path in cited if not exists(path)]
        self.assertFalse(missing, "\n" + "\n".join(sorted(missing)))

    def test_links_lead_to_files(self) -> None:
        broken = [
            f"{file.relative_to(ROOT)}: {target}"
            for file in FILES
            if file.suffix == ".md"
            for target in LINK.findall(CODE.sub("", prose_of(file)))
            if not (file.parent / target).exists()
        ]
        self.assertEqual(broken, [])


unittest.main()
