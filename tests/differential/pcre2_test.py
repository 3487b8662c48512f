"""Random cases give the same outcomes here as in PCRE2 10.47 and in the system's PCRE2.

`trirex cross` does the work, and passes the differences in tools/lib/cases/pcre2.known.
docs/contributing.md says how to run more.
"""

import os
import re
import subprocess
import sys
import sysconfig
import unittest
from pathlib import Path

from harness import BUILD, ROOT, Case

SYSTEM = Path("/usr/lib", sysconfig.get_config_var("MULTIARCH") or "")
ENTRIES = re.findall(
    r"^\[(.*)]\n((?:[a-z].*\n)*)((?:[/\" ].*\n)*)",
    (ROOT / "tools/lib/cases/pcre2.known").read_text(encoding="utf-8"),
    re.M,
)
# Left out of that list, because it is the fault that the manual shows `trirex cross` finding.
FAULT_OF_10_42 = r"""
[The 8-bit JIT of 10.42 finds no negated type above ASCII under PCRE2_MATCH_INVALID_UTF]
other ^10\.42 .* 8-bit jit
options match_invalid_utf
pattern \\[DSW]
"""


class Comparison(Case):
    def cross(self, peer: Path, *words: str, feed: str = "") -> str:
        """PCRE2 crashes on a few cases, and what it then leaks is not ours."""
        command = [BUILD / "bin/trirex", "cross", "--against", peer, "--known=pcre2", *words]
        variables = os.environ | {"ASAN_OPTIONS": "detect_leaks=0:replace_intrin=0"}
        done = subprocess.run(
            [str(word) for word in command], input=feed, env=variables, text=True,
            capture_output=True,
        )
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done.stdout

    def compare(self, peer: Path, count: int, *words: str) -> None:
        summary = self.cross(peer, "--thorough", "--kernel=auto", f"--random={count}", *words)
        checks, known = map(int, re.findall(r"(?:checks|Known differences): (\d+)", summary))
        self.assertGreater(checks, 5 * count)
        self.assertLess(known, checks / 10, "the known differences eat the test")


class WithTheSystem(Comparison):
    def test_random_cases(self) -> None:
        self.write("fault.known", FAULT_OF_10_42)
        self.compare(SYSTEM, 2000, "--engine=auto", f"--known={self.folder}/fault.known")


class WithTheReference(Comparison):
    def setUp(self) -> None:
        super().setUp()
        found = subprocess.run([ROOT / "tools/peer"], capture_output=True, text=True)
        if found.returncode != 0:
            self.assertNotEqual(os.environ.get("CI"), "true", found.stderr)
            print(f"NOT TESTED: {found.stderr.strip()}", file=sys.stderr)
            self.skipTest("no PCRE2 10.47")
        self.peer = Path(found.stdout.strip())

    def test_random_cases_in_every_engine(self) -> None:
        self.compare(self.peer, 5000)

    def test_hot_patterns(self) -> None:
        self.compare(self.peer, 300, "--seed=2", "--hot", "--engine=auto,jit")

    def test_long_subjects(self) -> None:
        self.compare(self.peer, 500, "--seed=3", "--length=400")

    def test_each_known_difference_has_an_example_that_needs_it(self) -> None:
        self.assertGreater(len(ENTRIES), 10)
        for reason, conditions, example in ENTRIES:
            if "other <OLD>" not in conditions.splitlines():
                with self.subTest(reason):
                    engine = "jit" if "other jit" in conditions else "auto"
                    summary = self.cross(self.peer, f"--engine={engine}", "-", feed=example)
                    self.assertIn(reason, summary)


if __name__ == "__main__":
    unittest.main()
