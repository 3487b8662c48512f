"""Our pcre2test prints what PCRE2's prints, and has what PCRE2 added after 10.42."""

import re
import unittest

from harness import ROOT
from programs import ProgramCase, system_pcre2_is


def without_wording(output: str) -> str:
    output = re.sub(r"(?m)^\*\* .*\n|^Optimizations: .*\n| +$", "", output)
    return re.sub(r"(?m)^((?:Failed|No match): [^:]*): [^:\n]*", r"\1", output)


class Pcre2test(ProgramCase):
    def output(self, script: str, *options: str) -> list[str]:
        """The lines that are not echoes."""
        result = self.run_program("pcre2test", "-q", *options, feed=script.encode())
        self.assertEqual(result.status, 0, result.out + result.err)
        return [line for line in result.out.splitlines() if line not in script.splitlines()]

    @unittest.skipUnless(system_pcre2_is("10.42"), "the script is for PCRE2 10.42")
    def test_the_output_is_that_of_pcre2(self) -> None:
        script = ROOT / "tests/tools/fixtures/same_as_pcre2.txt"
        for options in ("-8", "-16", "-32", "-8 -jit"):
            with self.subTest(options):
                ours = self.shell(f'"$BUILD/bin/pcre2test" -q {options} "{script}"')
                theirs = self.shell(f'/usr/bin/pcre2test -q {options} "{script}"')
                self.assertEqual(without_wording(ours), without_wording(theirs))

    def test_an_error_shows_its_place(self) -> None:
        for pattern, place in (
            ("abcdefghijklm)nopqrstuvwxyz", "...efghijklm) |<--| nopqrstuvw..."),
            ("é(?<=b+)", "é |-->| (?<=b+)"),
            (r"\2", r"\2 |<-->|"),
        ):
            for width in ("-8", "-16", "-32"):
                self.assertEqual(self.output(f"/{pattern}/utf", width)[1], "        here: " + place)

    def test_optimizations_are_listed(self) -> None:
        self.assertEqual(
            self.output("/a/Ir,optimization_none,dotstar_anchor")[1:],
            ["Extra options: caseless_restrict", "Optimizations: dotstar_anchor"],
        )

    def test_a_group_that_a_call_returns_counts_as_referred_to(self) -> None:
        self.assertIn("Max back reference = 2", self.output("/(?1(2))(a(b))/info"))

    def test_the_case_callout_has_its_own_alphabet(self) -> None:
        subjects = r"afl\=replace=\U$0|KK KOO\=replace=\L$0|ijD\=replace=\u\L$0|!\=replace=\U$0"
        pattern = "/.+/substitute_extended,substitute_case_callout"
        lines = self.output("\n".join([pattern, *subjects.split("|")]))
        self.assertEqual(lines[:3], [" 1: BSSMN", " 1: kc ko", " 1: IJd"])
        self.assertIn("error -69", lines[3])

    def test_a_callout_spells_out_its_item(self) -> None:
        for width in ("-8", "-16", "-32"):
            lines = self.output("/(?C1)é/utf,callout_info\né", width)
            self.assertEqual(lines[0], r"Callout 1  \x{e9}")
            self.assertRegex(lines[2], r"^  1 \^ +\\x\{e9}$")

    def test_a_dfa_match_can_be_handed_to_a_substitution(self) -> None:
        script = "/a/replace=b\na\\=dfa\na\\=dfa,substitute_matched"
        ignored, matched, refused = self.output(script)
        self.assertEqual([ignored, matched], ["** Ignored for DFA matching: replace", " 0: a"])
        self.assertIn("error -41", refused)

    def test_posix_gets_the_arguments_that_were_asked_for(self) -> None:
        lines = self.output("/^b/posix\nab\\=null_subject\nab\\=posix_startend=1,ovector=0")
        self.assertIn("POSIX code 16", lines[0])
        self.assertEqual(lines[1], "Matched without capture")

    def test_conditions(self) -> None:
        script = "#if !pcre2-8\n#if jit\n#endif\n/no/\n#endif\n#if unicode\n/yes/\n#endif\n"
        result = self.run_program("pcre2test", "-E", feed=script.encode())
        self.assertEqual(result.out, "#if !pcre2-8\n#endif\n#if unicode\n/yes/\n#endif\n")

    def test_the_least_limit_is_found(self) -> None:
        script = "/^(?:(a+)+\\1d|a+c)/\n aaaaaaaaaaaaaac\\=%s"
        limit = int(re.findall(r"match limit = (\d+)", str(self.output(script % "find_limits")))[0])
        self.assertEqual(self.output(script % f"match_limit={limit}")[0], " 0: aaaaaaaaaaaaaac")
        self.assertIn("error -47", self.output(script % f"match_limit={limit - 1}")[0])

    def test_a_bad_line_is_reported_and_passed_over(self) -> None:
        for bad in r"a\=nonsense a\=offset=x \x{zz} \q \[a]{0} a\=allusedtext,startchar".split():
            lines = self.output(f"/a/\n{bad}\n a")
            self.assertEqual([line[:3] for line in lines], ["** ", " 0:"], bad)
        for bad in "/a/z /6/hex /a/tables=3 /a/locale=nowhere /a/utf8_input a #pop".split():
            lines = self.output(f"{bad}\n\n/a/\n a")
            self.assertEqual([line[:3] for line in lines], ["** ", " 0:"], bad)

    def test_a_repetition_that_is_too_large_is_refused_at_once(self) -> None:
        for count in ("6" + "0" * 21, "6000000000", "600000000", "0"):
            for bad in (rf"/\[AB]{{{count}}}/expand", f"/A/\n\\[AB]{{{count}}}"):
                lines = self.output(f"{bad}\n\n/\\[a]{{2}}/expand\n aaa")
                self.assertEqual([lines[0][:15], *lines[1:]], ["** A repetition", " 0: aa"], bad)

    def test_a_comment_is_no_literal_subject(self) -> None:
        self.assertEqual(self.output("/a/subject_literal\n\\= a\n \\=\n\\=a"), [" 0: a"])

    def test_wide_units_come_from_utf8(self) -> None:
        lines = self.output("/я./utf8_input\n я\\x{d800}", "-16")
        self.assertEqual(lines, [r" 0: \x{44f}\x{d800}"])

    def test_questions(self) -> None:
        self.assertRegex(self.run_program("pcre2test", "-16", "-version").out, r"10\.47.*16-bit")
        self.assertEqual(self.run_program("pcre2test", "-C", "unicode")[:2], (1, "1\n"))
        self.assertEqual(self.run_program("pcre2test", "-C", "newline")[:2], (0, "LF\n"))
        self.assertIn("32-bit support", self.run_program("pcre2test", "-C").out)
        self.assertIn("  callout_fail=\n", self.run_program("pcre2test", "-LM").out)
        self.assertRegex(self.run_program("pcre2test", "-error", "101,-1").out, "101: .*\n.* -1: ")

    def test_engines_and_kernels_are_chosen_by_name(self) -> None:
        lines = self.output("/b/\n ab", "-engine", "memo", "-kernel", "portable")
        self.assertEqual(lines, [" 0: b"])
        self.assertIn("unknown engine: x", self.run_program("pcre2test", TRIREX_ENGINE="x").err)
        self.assertIn("unknown kernel", self.run_program("pcre2test", TRIREX_KERNEL="x").err)


if __name__ == "__main__":
    unittest.main()
