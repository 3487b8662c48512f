"""tools/bench reads each kind of source, checks the answers, and draws its chart.

Nothing here depends on how long anything takes.
"""

import os
import shlex
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("TRX_BUILD", ROOT / "build")).resolve()
REBAR_DEFINITIONS = """
[[bench]]
model = "count"
name = "listed"
regex = { path = "words.txt", per-line = "alternate", literal = true }
case-insensitive = true
unicode = true
haystack = { path = "text.txt", line-end = 1, repeat = 3 }

[[bench]]
model = "count"
name = "several"
regex = ["a", "b"]
haystack = "ab"
"""


class Bench(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def write(self, name: str, text: str) -> Path:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
        return path

    def bench(self, *arguments: object) -> subprocess.CompletedProcess[str]:
        command = [sys.executable, "-B", ROOT / "tools/bench", "--build", BUILD, *arguments]
        command += ["--rounds=1", "--seconds=0", "--engine=trirex-jit", "--engine=trirex-pcre1"]
        return subprocess.run([str(each) for each in command], capture_output=True, text=True)

    def test_cursors_are_timed_beside_a_plain_loop(self) -> None:
        done = self.bench("--cursors", "--only=logs/times", "--width=16")
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertRegex(done.stdout, r"backward\nlogs/times( +\d+\.\d\d){4}\n")

    def titles(self, *arguments: object) -> list[str]:
        done = self.bench(*arguments)
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        return [line.split()[1] for line in done.stdout.split("\n\n")[0].splitlines()[2:]]

    def test_own_workloads_give_the_counts_of_pcre2(self) -> None:
        chart = self.folder / "chart.svg"
        titles = self.titles("--width=16", "--chart", chart)
        groups = {title.split("/")[0] for title in titles}
        self.assertLessEqual({"logs", "source", "mail", "russian", "chinese"}, groups)
        labels = {element.text for element in ElementTree.parse(chart).iter()}
        self.assertLessEqual({*groups, "trirex-jit"}, labels)

    def test_a_folder_of_text_gets_the_workloads_of_its_kinds(self) -> None:
        self.write("story.txt", "Иван едет в московский дом.\n")
        titles = self.titles(self.folder, "--width=32")
        self.assertEqual({title.split("/")[0] for title in titles}, {"russian"})

    def test_a_checkout_of_rebar_gives_its_single_patterns(self) -> None:
        self.write("benchmarks/definitions/curated/07-sample.toml", REBAR_DEFINITIONS)
        self.write("benchmarks/regexes/words.txt", "жук\na(b\n")
        self.write("benchmarks/haystacks/text.txt", "ЖУК a(b\nжук\n")
        self.assertEqual(self.titles(self.folder), ["rebar/sample/listed"] * 3)

    def test_each_model_counts_what_it_should(self) -> None:
        files = [self.write("pattern", "(a)(x)?b+"), self.write("subject", "abb ab\n-\naxb")]
        answers = {"count": 3, "count-spans": 8, "count-captures": 7, "grep": 2, "compile": 3}
        answers |= {"first": 1, "tokenize": 3}
        for model, answer in answers.items():
            for interface in ("pcre2", "pcre1"):
                command = [BUILD / "bin/timer", interface, BUILD / "lib", 8, model, "j", *files, 0]
                output = subprocess.check_output([str(each) for each in command], text=True)
                self.assertEqual(int(output.split()[0]), answer, f"{interface} {model}")

    def test_a_hunt_for_cliffs_lists_commands_that_repeat_its_trials(self) -> None:
        done = self.bench("--cliffs=1", "--floor=0", "--worst=1", "--seed=3")
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        self.assertRegex(done.stdout, r"Trials: \d+, under 0.0: 0, wrong: 0\n$")
        _, pattern, description, command = done.stdout.split("\n")[:4]
        again = self.bench(*shlex.split(command)[1:], "--floor=1e9")
        self.assertEqual(again.returncode, 1)
        self.assertEqual(again.stdout.split("\n")[1:3], [pattern, description])

    def test_a_hunt_for_cliffs_notices_other_answers(self) -> None:
        source = ROOT / "tests/tools/fixtures/matches_everywhere.c"
        command = ["cc", "-shared", "-fPIC", str(source), "-Wl,--no-as-needed", "-lpcre2-8"]
        subprocess.run([*command, "-o", self.folder / "libpcre2-8.so"], check=True)
        done = self.bench("--cliffs=0", "--width=8", "--floor=0", "--peers", self.folder)
        self.assertEqual(done.returncode, 1)
        self.assertIn("WRONG", done.stdout)

    def test_a_failure_of_ours_sets_the_status(self) -> None:
        entry = '[{"group": "g", "name": "n", "model": "count", "pattern": "(", "text": "a"}]'
        done = self.bench(self.write("list.json", entry), "--width=8")
        self.assertEqual(done.returncode, 1)
        self.assertIn("trirex-jit on g/n at 8 bits", done.stderr)

    def test_a_source_that_cannot_be_used_gets_a_message(self) -> None:
        empty = self.folder / "empty"
        empty.mkdir()
        lists = [self.write("broken.toml", "[["), self.write("short.json", "[{}]")]
        for source in (empty, self.folder / "missing", *lists):
            done = self.bench(source)
            self.assertEqual((done.returncode, done.stdout), (2, ""))
            self.assertIn(source.name, done.stderr)


unittest.main()
