"""The headers and libraries are what programs built for PCRE2 expect."""

import re
import unittest

from harness import BUILD, ROOT, WIDTHS, Case

SONAMES = [f"libpcre2-{width}.so.0" for width in WIDTHS] + [
    f"libpcre{end}.so.3" for end in ("2-posix", "posix", "", "16", "32")
]
WRAPPED = {"libpcre2-posix.so.3": {"libpcre2-8.so.0"}, "libpcreposix.so.3": {"libpcre.so.3"}}
THREE_WIDTHS = "8 bits: from 5 to 15\n16 bits: from 3 to 8\n32 bits: from 2 to 7\n"


class Headers(Case):
    def test_the_committed_copies_are_fresh(self) -> None:
        advice = "|| { echo 'Run: ninja headers'; exit 1; }"
        self.shell(f'diff -r "$BUILD/include" "$ROOT/include" {advice}')
        self.shell(f'diff "$BUILD/api.md" "$ROOT/docs/api.md" {advice}')

    def test_they_compile_in_every_language_at_every_width(self) -> None:
        names = [path.name for path in (ROOT / "include").iterdir()]
        # Each of the two POSIX headers has its own regex_t.
        for file, other in (("new.c", "pcreposix.h"), ("old.c", "pcre2posix.h")):
            self.write(file, "".join(f"#include <{name}>\n" for name in names * 2 if name != other))
        for compiler in ("cc -std=c89", "cc -std=c11", "c++ -xc++ -std=c++11"):
            for width in (0, *WIDTHS):
                self.shell(
                    f"{compiler} -Wall -Wextra -pedantic -Werror -fsyntax-only new.c old.c"
                    f' -I"$ROOT/include" -DPCRE2_CODE_UNIT_WIDTH={width}'
                )

    def test_a_missing_or_wrong_width_is_explained(self) -> None:
        for option in ("", "-DPCRE2_CODE_UNIT_WIDTH=24"):
            result = self.attempt(f'cc -fsyntax-only {option} "$ROOT/include/pcre2.h"')
            self.assertRegex(result.stdout, "error.*PCRE2_CODE_UNIT_WIDTH")

    def test_numbers_and_layouts_are_those_of_the_system_header(self) -> None:
        start = "#define PCRE2_CODE_UNIT_WIDTH 16\n#include <pcre2.h>\n#include <pcre2posix.h>\n"
        self.write("start.c", start)
        theirs = self.shell("cc -E -dM start.c")
        facts = set(re.findall(r"#define ((?:PCRE2|REG)_\w+) \(?-?\d\w*\)?$", theirs, re.M))
        # Current PCRE2 has a new version, and has given the number 198 to another error.
        facts -= {"PCRE2_MINOR", "PCRE2_ERROR_CONDITION_ATOMIC_ASSERTION_EXPECTED"}
        ours = self.shell('cc -E -P -I"$ROOT/include" start.c')
        for body, name in re.findall(r"struct \w+ \{([^{}]*)\} (pcre2_\w+|reg\w+);", ours):
            fields = re.findall(r"(\w+)(?:\[\d\])?;", body)
            facts |= {f"sizeof({name})", *(f"offsetof({name}, {field})" for field in fields)}
        self.assertGreater(len(facts), 400)
        prints = "".join(f'printf("{fact} %ld\\n", (long){fact});\n' for fact in sorted(facts))
        includes = "#include <stddef.h>\n#include <stdio.h>\n"
        self.write("facts.c", f"{start}{includes}int main(void) {{\n{prints}}}\n")
        self.assertEqual(
            self.shell('cc -I"$ROOT/include" facts.c && ./a.out').splitlines(),
            self.shell("cc facts.c && ./a.out").splitlines(),
        )


class Libraries(Case):
    def needed(self, path: str) -> set[str]:
        return set(re.findall(r"NEEDED.*\[(.*)\]", self.shell(f'readelf -d "$BUILD/{path}"')))

    def exports(self, soname: str) -> set[str]:
        return self.symbols(f'-D "$BUILD/lib/{soname}"') - {"PCRE2_10.47"}

    def test_each_has_its_soname_and_needs_only_libc(self) -> None:
        for soname in SONAMES:
            self.assertIn(f"soname: [{soname}]", self.shell(f'readelf -d "$BUILD/lib/{soname}"'))
            engine = WRAPPED.get(soname, set())
            self.assertEqual(self.needed(f"lib/{soname}") - {"libc.so.6"}, engine)

    def test_they_export_what_the_headers_declare_and_no_more(self) -> None:
        text = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "include").iterdir())
        ends = {f"libpcre2-{width}.so.0": rf"\w+_{width}" for width in WIDTHS}
        for soname, pattern in (ends | {"libpcre2-posix.so.3": r"pcre2_reg\w+"}).items():
            declared = {f"{name}@@PCRE2_10.47" for name in re.findall(rf"\n({pattern})\(", text)}
            self.assertTrue(declared)
            self.assertEqual(self.exports(soname), declared)

    def test_they_export_all_that_the_system_libraries_do(self) -> None:
        for soname in SONAMES:
            theirs = self.symbols(f'-D "$(cc -print-file-name={soname})"')
            ours = {name.partition("@")[0] for name in self.exports(soname)}
            self.assertEqual({name for name in theirs if name.startswith("pcre")} - ours, set())

    def test_every_symbol_in_the_archives_has_one_of_our_prefixes(self) -> None:
        names = self.symbols('-g "$BUILD"/lib/*.a')
        self.assertIn("pcre2_match_16", names)
        self.assertEqual({name for name in names if not re.match("pcre|trirex_|trx_", name)}, set())

    def test_the_programs_need_no_library_of_that_name(self) -> None:
        for program in (BUILD / "bin").iterdir():
            self.assertFalse(self.needed(f"bin/{program.name}") & set(SONAMES))

    def test_three_widths_link_statically(self) -> None:
        output = self.shell(
            'cc -static -I"$ROOT/include" "$ROOT/docs/examples/three_widths.c" -L"$BUILD/lib"'
            " -lpcre2-8 -lpcre2-16 -lpcre2-32 && ./a.out"
        )
        self.assertEqual(output, THREE_WIDTHS)

    def test_a_program_linked_with_the_system_libraries_runs_on_ours(self) -> None:
        self.shell('cc "$ROOT/docs/examples/three_widths.c" -lpcre2-8 -lpcre2-16 -lpcre2-32')
        self.assertEqual(self.shell('LD_LIBRARY_PATH="$BUILD/lib" ./a.out'), THREE_WIDTHS)
        loaded = self.shell('LD_LIBRARY_PATH="$BUILD/lib" ldd a.out')
        self.assertEqual(loaded.count(f"{BUILD}/lib/"), 3)


unittest.main()
