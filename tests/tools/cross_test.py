"""trirex cross passes what agrees, and finds and shrinks what does not."""

import unittest
from xml.etree import ElementTree

from harness import BUILD
from programs import SYSTEM_LIBRARIES, ProgramCase, system_pcre2_is

SYSTEM = str(SYSTEM_LIBRARIES)


class Cross(ProgramCase):
    def test_agreement_passes(self) -> None:
        result = self.trirex("cross", "-", feed='/(.)(?C1)\\b/ utf\n "🦖a" -> 0-1 0-1\n "é"')
        self.assertRegex(result.out, r"checks: 2, setups: \d\d, widths: 8 16 32\nAll agree")

    def test_a_wrong_expectation_fails(self) -> None:
        result = self.trirex("cross", "-", feed='/b/\n\n  "ab" -> 0-1', status=1)
        self.assertIn("(standard input):3: the outcome is not the expected one", result.out)
        self.assertRegex(result.out, r"expected +\| 8-bit: every engine\n(.*\n){3} +0-1 +\| 1-2\n")

    def test_widths_that_differ_fail_unless_the_case_says_so(self) -> None:
        self.assertIn("0-0+1", self.trirex("cross", "-", feed='/\\C/ utf\n "🦖"', status=1).out)
        self.trirex("cross", "-", feed='/\\C/ utf\n only 8 16: units\n "🦖"')

    def test_what_optimisations_skip_is_counted_and_passes(self) -> None:
        self.assertIn("In 1 of the", self.trirex("cross", "-", feed='/(?C1)é/ utf\n "èé"').out)

    def test_recorded_results_pass_and_keep_the_comments(self) -> None:
        cases = '# one\n/a(?C1)/\n  "ba"\n  # two\n  "b" -> no match\n/(/\n# three\n'
        recorded = self.trirex("cross", "--record", "-", feed=cases).out
        filled = cases.replace('"ba"', '"ba" -> 1-2\n        callout 1 before 6 "" at 1-2 [start]')
        self.assertEqual(recorded, filled.replace("/(/", "/(/ -> error 114 at 1"))
        self.trirex("cross", "-", feed=recorded)

    def test_only_what_all_setups_share_is_recorded(self) -> None:
        cases = '/(?C1)é/ utf\n "èé"\n/\\C/ utf\n "é"\n'
        recorded = self.trirex("cross", "--record", "-", feed=cases, status=1).out
        self.assertEqual(recorded, cases.replace('"èé"', '"èé" -> 1-2'))

    def test_random_cases_can_be_recorded(self) -> None:
        recorded = self.trirex("cross", "--record", "--random", "100").out
        self.assertGreater(recorded.count(" -> "), 390)  # widths may share no result
        self.assertIn("checks: 400,", self.trirex("cross", "-", feed=recorded).out)

    def test_a_mistyped_pattern_fails(self) -> None:
        report = self.trirex("cross", "-", feed='/a(/\n "a"\n "b"\n/(/ -> error 114', status=1).out
        self.assertIn(":2: the pattern does not compile\n/a(/ -> error 114 at 2\n", report)
        self.assertIn("\n1 failed.", report)
        self.assertIn("does not compile", self.trirex("cross", "-", feed="/(/", status=1).out)

    def test_cases_as_people_write_them(self) -> None:
        cases = r"""
            /abc/i
                "xABC" -> "ABC"
                "xABC" notbol,anchored -> no match
            /(\w)(-)?(\w) # two/gx,utf, ucp
                "яб a-b" -> "яб" "я" unset "\x{431}", 3-6 "a" "-" "b"
                "a" partial_hard -> partial "a"
                "ab cd" -> match, match
            /(a+), / replace="<$1>"
                "baa, a, " -> "b<aa>a, "
                "baa, a, " global -> "b<aa><a>" count 2
                "a, " replace=$2 -> error -49
            /(a|b|ab)*\1c/
                "ab"*30 "!c" match_limit=2 -> limit
                "ab"*30 "!c" match_limit=2 -> error -47
                "abababbc" match_limit=1000,depth_limit=1000 -> "abababbc" "b"
        """
        self.assertIn("checks: 11,", self.trirex("cross", "-", feed=cases).out)

    def test_other_text_than_expected_fails(self) -> None:
        for line in ('"ab" -> "a"', '"ab" replace=c -> "ab"', '"a" -> match', '"b" -> limit'):
            self.trirex("cross", "-", feed=f"/b/\n {line}", status=1)
        report = self.trirex("cross", "-", feed='/b(.)/\n "abc" -> "bc"', status=1).out
        self.assertRegex(report, r'"bc" +\| "bc" "c"\n')

    def test_a_script_of_pcre2test_is_read_as_it_is(self) -> None:
        script = rb"""#pattern mark
/(a) # one
 b/ix,aftertext
    xAb\=notbol
\= Expect no match
    \[a]{3}\x00""" + b"\xe9" + rb"""

!\x{100}+!g,utf,replace=[20]<$0>
    \x{100}a\x{100}\=offset=2

/\x{100}/
    \x{100}

/a/posix
    a

/(/
"""
        self.folder.joinpath("script").write_bytes(script)
        result = self.trirex("cross", "--record", "script")
        for line in (
            '"xAb" notbol -> 1-3 1-2', r'"aaa\x{0}é" -> no match', '-> "Āa<Ā>" count 1',
            "only 16 32", "/(/ -> error 114 at 1",
        ):
            self.assertIn(line, result.out)
        self.assertIn("Skipped: 1 subjects", result.err)
        self.assertIn("checks: 5,", self.trirex("cross", "script").out)
        self.trirex("cross", "-", feed=result.out)
        self.trirex("cross", "-", feed="/(/\n  a\n", status=1)
        self.refuses(':2: Unrecognized or misplaced modifier "x"', "cross", "-", feed="/a/\n a\\=x")
        self.refuses("expected a /pattern/", "cross", "--format=cases", "-", feed="/a/\n a")

    def test_hot_runs_agree_with_cold_ones_under_limits(self) -> None:
        result = self.trirex("cross", "--hot", "--random=20", "--engine=auto", "--width=16")
        self.assertIn("checks: 160, setups: 2, widths: 16\nAll agree", result.out)

    def test_the_help_keeps_options_and_their_meanings_apart(self) -> None:
        self.assertRegex(self.trirex("cross", "--help").out, r"--symbol-prefix TEXT +that")

    def test_cases_for_other_widths_are_not_counted(self) -> None:
        result = self.trirex("cross", "--width=8", "-", feed='/a/\n only 16: why\n/b/')
        self.assertIn("Patterns: 1, checks: 1,", result.out)

    def test_junit(self) -> None:
        self.write("a&b", '/</\n "<" -> 0-1\n "\\x01<&" -> no match\n')
        self.trirex("cross", "a&b", "--random", "2", "--junit", "report.xml", status=1)
        report = ElementTree.parse(self.folder / "report.xml").getroot()
        self.assertEqual((report.get("tests"), report.get("failures")), ("10", "1"))
        self.assertEqual([suite.get("name") for suite in report], ["a&b", "seed 1"])
        failed = report.findall("*/testcase[failure]")
        self.assertEqual([case.get("name") for case in failed], ["a&b:3 /</"])
        self.assertIn('"\\x{1}<&"', failed[0][0].text or "")

    def test_junit_on_standard_output_stands_alone(self) -> None:
        report = ElementTree.fromstring(self.trirex("cross", "--random=1", "--junit=-").out)
        self.assertEqual(report.get("tests"), "4")

    def test_random_cases_show_progress(self) -> None:
        result = self.trirex("cross", "--random", "30", "--engine", "plain,jit", "--width=8,32")
        self.assertIn("checks: 120, setups: 4, widths: 8 32\n", result.out)
        self.assertIn("30 of 30 cases", result.err)

    def test_our_shared_libraries_have_every_engine(self) -> None:
        loaded = self.trirex("cross", "--random", "5", "--library", str(BUILD / "lib"))
        self.assertEqual(loaded.out, self.trirex("cross", "--random", "5").out)

    def test_mistakes_are_named(self) -> None:
        self.write("good", "/a/")
        self.refuses("files of cases, or --random", "cross")
        self.refuses("no case in it", "cross", "-", feed="# nothing")
        self.refuses(":2: not an option of a subject: x", "cross", "good", "-", feed='/a/\n "" x')
        self.refuses("nowhere/libpcre2-8.so", "cross", "good", "--library", "nowhere")
        on_system = ("cross", "good", "--library", SYSTEM)
        self.refuses("has no acme_pcre2_", *on_system, "--symbol-prefix=acme_")
        self.refuses("none of the chosen", *on_system, "--engine=memo")


class PlantedFaults(ProgramCase):
    def setUp(self) -> None:
        super().setUp()
        self.shell(
            'cc -shared -fPIC "$ROOT/tests/tools/fixtures/faulty.c" -o libpcre2-16.so '
            "-Wl,--no-as-needed -lpcre2-16"
        )

    def failure(self, *words: str, feed: str = "") -> str:
        """A run that is cut short leaks, so the sanitizer is told not to mind."""
        words = ("cross", "--against", ".", "--engine", "auto", *words)
        data = feed.encode()
        result = self.run_program("trirex", *words, feed=data, ASAN_OPTIONS="detect_leaks=0")
        self.assertEqual(result.status, 1, result.out + result.err)
        return result.out

    def test_a_divergence_is_shrunk(self) -> None:
        report = self.failure("-", feed='/(?:ab|c)+(\\S)/ utf caseless\n "xx aBc🦖 yy" notbol')
        self.assertIn('Shrunk:\n/\\S/ utf\n    "🦖"\n', report)
        self.assertRegex(report, r"8-bit: auto +\| \. 16-bit: auto\n(.*\n){3} +0-1 +\| 0-0\+1")

    def test_missing_callouts_are_a_divergence(self) -> None:
        self.assertIn('callout 0 before 4 ""', self.failure("-", feed='/(?C1)\\?/\n "?"'))

    def test_only_results_can_be_compared(self) -> None:
        case = '/(?C1)\\?/\n "?" -> 0-1\n  callout 1'
        self.trirex("cross", "--against=.", "--engine=auto", "--compare=results", "-", feed=case)
        self.failure("--compare=results", "-", feed='/./ utf\n "🦖"')

    def test_a_known_difference_passes_and_is_counted(self) -> None:
        self.write("ours", "define PAIR \\\\x\\{1....}\n[pairs]\nsubject <PAIR>\nother 16-bit\n")
        words = ("cross", "--against=.", "--engine=auto", "--known=ours", "-")
        result = self.trirex(*words, feed='/./ utf\n "🦖"\n "𐐀" -> 0-1\n "a"')
        self.assertIn("Known differences: 2\n      2  pairs\nAll agree", result.out)

    def test_a_known_difference_excuses_no_other(self) -> None:
        """The planted fault in callouts does not need the pair, nor go away on a retry."""
        self.write("ours", "[pairs]\nsubject 1f996\n[retry]\npattern .\nretry no_auto_possess\n")
        self.failure("--known=ours", "-", feed='/(?C1)\\?/ utf\n "?🦖"')

    def test_a_bad_list_of_differences_is_refused(self) -> None:
        for text, reason in (
            ("pattern a", "1: an entry starts"), ("[a]\n[b]\npattern a", "1: an entry without"),
            ("[a]\npatern a", "2: expected pattern"), ("[a]\npattern (", "list:2: "),
            ("[a]\npattern a\nretry hard", "3: retry takes"),
        ):
            self.write("list", text)
            self.refuses(reason, "cross", "--random=1", "--known=list")

    def test_an_answer_that_changes_with_use_is_found(self) -> None:
        words = ("cross", "--library=.", "--engine=auto", "-")
        self.trirex(*words, feed='/%/\n "%"')
        report = self.trirex(*words, "--hot", feed='/%/\n "%"', status=1).out
        self.assertRegex(report, r"auto/hot\n.*\n +0-1 +\| no match .* after \d+ calls")

    def test_crashes_and_hangs_are_outcomes(self) -> None:
        report = self.failure("-", "--timeout", "1", feed='//\n "!"\n "a"\n//\n "~"')
        self.assertIn("fault: Segmentation fault", report)
        self.assertIn("fault: no answer in time", report)
        self.assertIn("2 failed", report)

    def test_random_cases_find_a_split_pair(self) -> None:
        self.assertIn("+1", self.failure("--random", "500", "--max-failures", "3"))


@unittest.skipUnless(system_pcre2_is("10.42"), "the fault is in PCRE2 10.42")
class KnownFault(ProgramCase):
    def test_a_case_shows_it(self) -> None:
        case = '/\\D/ match_invalid_utf\n "\\x{aea}"'
        result = self.trirex("cross", "--library", SYSTEM, "--engine=jit", "-", feed=case, status=1)
        self.assertRegex(result.out, r"8-bit: jit \| 16-bit: jit\n.*\n.*\n +no match +\| 0-1\n")

    def test_random_cases_find_it(self) -> None:
        words = ("cross", "--library", SYSTEM, "--engine=jit", "--random", "1000", "--timeout=1")
        result = self.run_program("trirex", *words, ASAN_OPTIONS="detect_leaks=0:replace_intrin=0")
        self.assertIn("\n/\\D/ match_invalid_utf\n", result.out)

    def test_the_known_differences_do_not_hide_it(self) -> None:
        words = (
            "cross", "--against", SYSTEM, "--engine=auto", "--compare=results", "--known=pcre2",
            "--random=3000",
        )
        result = self.run_program("trirex", *words, ASAN_OPTIONS="detect_leaks=0:replace_intrin=0")
        self.assertIn("\n/\\D/ match_invalid_utf\n", result.out)


if __name__ == "__main__":
    unittest.main()
