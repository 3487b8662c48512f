"""The command line of trirex, and its commands find and explain."""

import os
import pty
import re
import subprocess
import unittest

from harness import BUILD
from programs import ProgramCase

BLOCK = 1 << 18  # as in tools/trirex/input.c


class CommandLine(ProgramCase):
    def test_help_and_version(self) -> None:
        self.assertRegex(self.trirex("--version").out, r"^trirex \d+\.\d+\.\d+\n")
        for command in ("find", "trace", "explain", "cross"):
            self.assertIn(f"  {command} ", self.trirex("--help").out)
            self.assertIn(f"Usage: trirex {command}", self.trirex(command, "--help").out)
            self.assertEqual(self.trirex("help", command), self.trirex(command, "--help"))
            self.assertEqual(self.trirex(command, "--version"), self.trirex("--version"))
        self.assertEqual(self.trirex("trace", "-h"), self.trirex("trace", "--help"))

    def test_mistakes_are_named(self) -> None:
        self.refuses("Usage:")
        self.refuses('unknown command "grep"', "grep")
        self.refuses("a pattern is needed", "find")
        self.refuses("unknown option --html", "find", "--html", "x", "a")
        self.refuses("put -- before", "find", "-1")
        self.refuses('--width cannot be "12"', "find", "--width", "12", "a")
        self.refuses("--width needs a value", "find", "a", "--width")
        self.refuses("--count takes no value", "find", "--count=1", "a")
        self.refuses('--option cannot be "dotal"', "find", "--option=utf,dotal", "a")
        self.refuses('--color cannot be "red"', "find", "--colour", "red", "a")
        self.refuses('--engine cannot be "scan"', "find", "--engine", "scan", "a")
        self.refuses("several engines", "find", "--engine", "plain,memo", "a")
        self.refuses("whole number", "cross", "--random", "-5")
        self.refuses("one pattern", "explain", "a", "b")

    def test_the_caret_stands_under_the_place_at_every_width(self) -> None:
        for width in ("8", "16", "32", "all"):
            error = self.trirex("find", "--width", width, "é中🦖\t)x", status=2).err
            self.assertRegex(error, r"\(error 122 at offset 5\)\n  é中🦖\\t\)x\n {10}\^\n$")

    def test_a_long_bad_pattern_is_cut(self) -> None:
        lines = self.trirex("explain", "a" * 500 + ")" + "b" * 500, status=2).err.splitlines()
        self.assertLess(len(lines[1]), 80)
        self.assertEqual(lines[2].index("^"), lines[1].index(")") + 1)

    def on_terminal(self, **variables: str) -> bytes:
        ours, theirs = pty.openpty()
        command = [str(BUILD / "bin/trirex"), "find", "b"]
        environment = os.environ | {"TERM": "xterm", "NO_COLOR": ""} | variables
        subprocess.run(command, input=b"abc", stdout=theirs, env=environment, check=True)
        os.close(theirs)
        with os.fdopen(ours, "rb", buffering=0) as screen:
            return screen.read(1000)

    def test_colour_is_for_terminals(self) -> None:
        self.assertIn(b"\x1b[1;32mb\x1b[0m", self.on_terminal())
        self.assertNotIn(b"\x1b", self.on_terminal(NO_COLOR="1"))
        self.assertNotIn("\x1b", self.trirex("find", "b", feed="abc").out)
        self.assertIn("\x1b[", self.trirex("find", "--color=always", "b", feed="abc").out)

    def test_a_full_disk_is_an_error(self) -> None:
        result = self.attempt('echo a | "$BUILD/bin/trirex" find a >/dev/full')
        self.assertEqual(result.returncode, 2)
        self.assertIn("cannot write", result.stdout)

    def test_explain_tells_linear_from_not(self) -> None:
        self.assertRegex(self.trirex("explain", "(a+)+$").out, r"(?m)^linear +yes")
        self.assertRegex(self.trirex("explain", "--jit", r"(a+)\1").out, r"(?m)^linear +no")
        widths = re.findall(r"(?m)^(\d+)-bit$", self.trirex("explain", "--width=all", "a").out)
        self.assertEqual(widths, ["8", "16", "32"])


class Find(ProgramCase):
    def find(self, *words: str, feed: str = "") -> list[str]:
        return self.trirex("find", *words, feed=feed).out.splitlines()

    def test_offsets_count_the_units_of_the_width(self) -> None:
        for width, span in (("8", "6-9"), ("16", "3-4"), ("32", "2-3")):
            self.assertEqual(self.find("--width", width, "中", feed="\né🦖中"), [f"2:{span}:中"])

    def test_all_widths_stand_side_by_side(self) -> None:
        result = self.trirex("find", "--width", "all", "中", feed="é🦖中")
        self.assertEqual(result.out.split(), "1: 8-bit 6-9 16-bit 3-4 32-bit 2-3 中".split())
        self.assertEqual(result.err, "1 match at each width\n")
        counts = self.find("-c", "--width", "8,32", ".", feed="é🦖中")
        self.assertEqual(counts, ["8-bit 3  32-bit 3"])

    def test_widths_that_disagree_are_an_error(self) -> None:
        self.refuses("disagree", "find", "--width", "all", r"^\C{2}$", feed="é")
        self.assertIn("inside a character", self.trirex("find", r"\C", feed="é", status=2).err)

    def test_options_of_the_pattern(self) -> None:
        self.assertEqual(self.find("-oiw", "кот", feed="скот Кот"), ["Кот"])
        self.assertEqual(self.find("-oF", "a.c", feed="abc a.c"), ["a.c"])
        self.assertEqual(self.find("-x", "a+", feed="ab\naa"), ["2:0-2:aa"])
        self.assertEqual(self.find("-o", "--ascii", r"\w+", feed="café"), ["caf"])
        self.assertEqual(self.find("-o", "--option", "ungreedy", "a+", feed="aa"), ["a", "a"])
        self.assertEqual(self.find("-o", "--", "-a", feed="-a"), ["-a"])
        self.assertEqual(self.find("-og", "(a)|(b)", feed="b"), ["b\t2=b"])

    def test_plain_text_knows_words_and_lines(self) -> None:
        self.assertEqual(self.find("-Fw", "кот", feed="скот кот"), ["1:9-15:кот"])
        self.assertEqual(self.find("-Fw", "a", feed="éa a"), ["1:4-5:a"])
        self.assertEqual(self.find("-UFxo", "a.\\E (", feed="ab\\E (\na.\\E (\nz"), ["a.\\E ("])

    def test_every_engine_finds_the_same(self) -> None:
        for engine in "auto plain tuned memo automaton machine-code jit".split():
            found = self.find("--engine", engine, "--kernel=portable", r"\w+é", feed="a bé")
            self.assertEqual(found, ["1:2-5:bé"])

    def test_empty_matches_and_controls(self) -> None:
        self.assertEqual(self.find("a*", feed="ba"), ["1:0-0:", "1:1-2:a", "1:2-2:"])
        self.assertEqual(self.find("^$", feed="a\n\nb\n"), ["2:0-0:"])
        self.assertEqual(self.find("-o", ".+", feed="some \x1b[2J"), [r"some \x{1b}[2J"])

    def test_matches_may_span_lines(self) -> None:
        self.trirex("find", r"b\nc", feed="a\nb\nc", status=1)
        self.assertEqual(self.find("-U", r"^b\nc", feed="a\nb\nc"), [r"2:2-5:b\nc"])

    def test_files_and_exit_statuses(self) -> None:
        self.write("one", "a\n")
        self.write("two", "b\n")
        self.assertEqual(self.trirex("find", "a", "one", "two").out, "one:1:0-1:a\n")
        self.assertEqual(self.trirex("find", "-h", "a", "one", "two").out, "1:0-1:a\n")
        self.assertEqual(self.trirex("find", "-Hc", "a", "one").out, "one:1\n")
        listed = self.trirex("find", "-l", "b", "one", "two", "-", feed="bb").out
        self.assertEqual(listed, "two\n(standard input)\n")
        self.assertEqual(self.trirex("find", "-c", "c", "one", status=1).out, "0\n")
        result = self.trirex("find", "a", "missing", "one", status=2)
        self.assertEqual(result.out, "one:1:0-1:a\n")
        self.assertIn("missing: No such file", result.err)
        self.assertEqual(self.trirex("find", "-q", "a", "missing", "one").out, "")
        self.refuses("Is a directory", "find", "a", ".")

    def test_an_error_of_the_match_names_the_line(self) -> None:
        self.refuses("(standard input):2: ", "find", "x(?:((?1)))", feed="a\nx")

    def test_matches_survive_the_edges_of_blocks(self) -> None:
        """Every place in this line is within a match or its lookbehind."""
        piece = "<" + "é" * 997 + "🦖>"
        count = 2 * BLOCK // len(piece.encode()) + 10
        expected = [[2000 * n, 1001 * n, 1000 * n] for n in range(1, count + 1)]
        for pattern in (r"<é+\K🦖>", "🦖(?<=<é{997}🦖)>"):
            lines = self.find("--width=all", pattern, feed=piece * count)
            ends = [[int(end) for end in re.findall(r"\d-(\d+)", line)] for line in lines]
            self.assertEqual(ends, expected)

    def test_lines_and_anchors_survive_the_edges_of_blocks(self) -> None:
        count = 2 * BLOCK // 1000 + 10
        lines = self.find("-U", r"^x|\Ax.", feed=("x" * 999 + "\n") * count)
        self.assertEqual(lines, [f"{n + 1}:{1000 * n}-{1000 * n + 1}:x" for n in range(count)])
        self.assertEqual(self.find("-c", "^x|x$", feed="x" * 2 * BLOCK), ["2"])

    def test_anchors_see_the_whole_of_a_long_line(self) -> None:
        feed = "ab" * 2 * BLOCK + "-ab\nab\n"
        self.assertEqual(self.find("-c", r"\Gab", feed=feed), [str(2 * BLOCK + 1)])
        self.assertEqual(self.find("^.", feed=feed), ["1:0-1:a", "2:0-1:a"])

    def test_finding_all_is_linear(self) -> None:
        self.assertEqual(self.find("-c", ".*a|b", feed="b" * 4 * BLOCK), [str(4 * BLOCK)])

    def test_several_patterns(self) -> None:
        self.write("patterns", "\ufeffd(o)g\r\n\r\nc\r\n")
        self.write("text", "cat dog\n" + "x" * BLOCK + "dog\n")
        found = ["1:0-3:cat", "1:4-7:dog\t1=o", f"2:{BLOCK}-{BLOCK + 3}:dog\t1=o"]
        self.assertEqual(self.find("-g", "-e", "cat", "-f", "patterns", "text"), found)
        self.assertEqual(self.find("-e", "-a", feed="b-a"), ["1:1-3:-a"])
        self.assertEqual(self.find("-c", "-e", "^", "-e", "$", "text", "text"), ["text:4"] * 2)
        across = self.find("--width=all", "-oU", "-e", r"g\sx", "-e", "^c", "text")
        self.assertEqual(across, ["c", r"g\nx"])
        self.assertEqual(self.find("-oiF", "-e", "A.", "-e", "(", feed="ab a. ("), ["a.", "("])
        self.write("none", "")
        self.trirex("find", "-f", "none", "text", status=1)
        self.write("bad", "a\n(b\n")
        self.refuses("bad:2: bad pattern", "find", "-f", "bad", "text")
        self.refuses("missing: No such file", "find", "-f", "missing", "text")

    def test_memory_does_not_grow_with_a_line(self) -> None:
        size = 800 * BLOCK
        with open(self.folder / "sparse", "wb") as file:
            file.seek(size)
            file.write(b"needle")
        command = [str(BUILD / "bin/trirex"), "find", "needle", "sparse"]
        environment = os.environ | {"ASAN_OPTIONS": "quarantine_size_mb=1"}
        child = subprocess.Popen(command, cwd=self.folder, env=environment, stdout=subprocess.PIPE)
        with child:
            usage = os.wait4(child.pid, 0)[2]
            self.assertEqual(child.communicate()[0], f"1:{size}-{size + 6}:needle\n".encode())
        self.assertLess(usage.ru_maxrss * 1024, size * 3 // 4)


if __name__ == "__main__":
    unittest.main()
