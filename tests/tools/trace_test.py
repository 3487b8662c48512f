"""trirex trace: its table, PCRE1's form and the profile."""

import re
import unittest

from programs import ProgramCase


class Trace(ProgramCase):
    def rows(self, *words: str, status: int = 0) -> list[list[str]]:
        output = self.trirex("trace", *words, status=status).out
        return [re.split("  +", line.strip()) for line in output.splitlines()]

    def test_a_row_has_position_item_captures_and_mark(self) -> None:
        self.assertEqual(
            self.rows("--width", "all", "(é)(x)?(*:m)(🦖)(?C{s})a+", "_é🦖a"),
            [
                ["callout", "8-bit", "16-bit", "32-bit", "subject", "next", "captures", "mark"],
                ["{s}", "1-7", "1-4", "1-3", "_‹é🦖›a", "a+", '1="é" 3="🦖"', "m"],
                ["match", "1-8", "1-5", "1-4", "_‹é🦖a›", '1="é" 3="🦖"', "m"],
            ],
        )

    def test_columns_line_up_under_wide_characters(self) -> None:
        lines = self.trirex("trace", "中中中中(?C1)x", "中中中中x").out.splitlines()
        self.assertEqual(lines[0].index("next"), lines[1].rindex("x") + 4)

    def test_the_examples_of_hidden_callouts(self) -> None:
        for options, pattern, subject, count in (
            ("anchored", "a+[bc]", "aaaa", 2),
            ("anchored,no_auto_possess", "a+[bc]", "aaaa", 5),
            ("utf", r".*\d", "aa", 4),
            ("no_dotstar_anchor", r".*\d", "aa", 7),
        ):
            rows = self.rows("--option", options, pattern, subject, status=1)
            self.assertEqual(sum(row[0].startswith("+") for row in rows), count)

    def test_other_matchers(self) -> None:
        self.assertEqual(self.rows("--jit", "a(?C1)b", "ab"), self.rows("a(?C1)b", "ab"))
        matches = [row[1] for row in self.rows("--dfa", "(?C1)(?:a|ab)", "ab") if row[0] == "match"]
        self.assertEqual(matches, ["0-2", "0-1"])

    def test_a_lookbehind_faces_backwards(self) -> None:
        self.assertEqual(self.rows("(?<=(?C1)a)b", "ab")[1], ["1", "1-0", "›a‹b", "a"])

    def test_long_traces_and_subjects_are_cut(self) -> None:
        rows = self.rows("--max-callouts", "2", "(?:a(?C1))+", "a" * 1000)
        self.assertEqual([row[0] for row in rows], ["callout", "1", "1", "…", "match"])
        self.assertEqual(rows[3][1], "998 more")
        self.assertLess(len(rows[4][2]), 40)

    def test_without_utf_a_character_is_a_unit(self) -> None:
        self.assertEqual(self.rows("--no-utf", "é(?C1)", "é")[1][1], "0-1")
        self.refuses("does not fit in 8 bits", "trace", "--no-utf", ".", "я")

    def test_mistakes_are_named(self) -> None:
        self.refuses("a subject", "trace", "a")
        self.refuses("UTF-8", "trace", "a", "a\udcff")
        self.refuses("pcre2 or pcre1", "trace", "--api", "posix", "a", "a")
        self.refuses("backtracks", "trace", "--profile", "--jit", "a", "a")
        self.refuses("from 0 to 255", "trace", "--fail", "256", "a", "a")
        self.refuses("cannot write", "trace", "--html", "no/such/page.html", "a", "a")
        self.refuses("no option match_word", "trace", "--api=pcre1", "-w", "a", "a")
        self.refuses("bad pattern", "trace", "--api=pcre1", '(?C"s")', "a")

    def test_pcre1_has_the_trace_of_pcretest(self) -> None:
        expected = (
            "--->x\\x{e9}\n"
            " +0 ^           (\n"
            "  7 ^           (\n"
            " +5 ^           (*:m)\n"
            "+10 ^           (x|y)\n"
            "Latest Mark: m\n"
            "+11 ^           x\n"
            "+12 ^^          |\n"
            "+15 ^^          .\n"
            "+16 ^      ^    \n"
            " 0: x\\x{e9}\n"
            " 1: x\n"
        )
        for width in ("8", "16", "32"):
            result = self.trirex("trace", "--api=pcre1", "--width", width, "(?C7)(*:m)(x|y).", "xé")
            self.assertEqual(result.out, expected)

    def test_the_profile_counts_steps_and_backtracks(self) -> None:
        rows = self.rows("--profile", "--no-optimize", "^a+b", "aaa", status=1)
        self.assertEqual(rows[:2], [["^a+b"], ["▃▃▃█"]])
        counts = [" ".join(row[:4]) for row in rows[4:7]]
        self.assertEqual(counts, ["0 ^ 1 0", "1 a+ 1 0", "3 b 3 3"])


if __name__ == "__main__":
    unittest.main()
