"""What the tests of the build share: running commands, and scratch copies of the checkout."""

import os
import re
import shlex
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("TRX_BUILD", ROOT / "build"))
WIDTHS = (8, 16, 32)
# Optimising takes most of a build's time, and these tests are not about it.
QUICKLY = "CFLAGS=-O0"
CORPUS = 'cross "$ROOT"/tests/corpus/*.cases'
STRICTLY = "-std=c11 -pedantic -Wall -Wextra -Werror"


class Case(unittest.TestCase):
    """Each test has a folder of its own, in which its commands run."""

    def setUp(self) -> None:
        self.scratch = Path(tempfile.mkdtemp(prefix="trirex-")).resolve()
        self.addCleanup(shutil.rmtree, self.scratch)
        self.folder = self.scratch

    def attempt(self, script: str) -> subprocess.CompletedProcess[str]:
        return subprocess.run(
            ["bash", "-euo", "pipefail", "-c", script],
            cwd=self.folder,
            env=os.environ | {"ROOT": str(ROOT), "BUILD": str(BUILD), "NINJA_STATUS": ""},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            errors="replace",
        )

    def shell(self, script: str) -> str:
        result = self.attempt(script)
        self.assertEqual(result.returncode, 0, f"\n{script}\n{result.stdout[-6000:]}")
        return result.stdout

    def write(self, name: str, text: str) -> None:
        (self.folder / name).write_text(text, encoding="utf-8")

    def symbols(self, options: str) -> set[str]:
        lines = self.shell(f"nm --defined-only {options}").splitlines()
        return {line.split()[2] for line in lines if len(line.split()) == 3}

    def enter_copy(self) -> None:
        """Moves to a copy of the sources."""
        self.folder = self.scratch / "checkout"
        left = (".git", "build", "build.ninja")
        shutil.copytree(ROOT, self.folder, ignore=lambda at, _: left if Path(at) == ROOT else ())

    def enter_built_copy(self) -> str:
        """Moves to a copy that need not compile again. Returns the variables it was made with."""
        self.enter_copy()
        for name in ("obj", "gen", "lib", "bin", "include"):
            shutil.copytree(BUILD / name, self.folder / "build" / name, symlinks=True)
        for name in (".ninja_log", ".ninja_deps"):
            shutil.copy2(BUILD / name, self.folder / "build")
        rules = (BUILD.parent / "build.ninja").read_text(encoding="utf-8")
        words = shlex.split(re.findall(r"command = env (.*)", rules)[0].replace("$$", "$"))
        return shlex.join(word for word in words if re.match(r"[A-Z]+=", word))

    def follow(self, page: str, variables: str) -> None:
        """Runs a page's `sh` blocks. A `text` block after one holds lines that it must print."""
        text = (ROOT / "docs" / page).read_text(encoding="utf-8")
        blocks = re.findall(r"```sh\n(.*?)```\n(?:```text\n(.*?)```)?", text, re.S)
        self.assertGreater(len(blocks), 1)
        script = "\necho '<next>'\n".join(commands for commands, _ in blocks)
        outputs = self.shell(f"export {variables}\n{script}").split("<next>\n")
        for (_, expected), output in zip(blocks, outputs, strict=True):
            self.assertIn(expected, output)
