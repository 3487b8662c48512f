"""The commands of docs/custom-builds.md work, and what they make passes the corpus."""

import sys
import unittest

from harness import CORPUS, QUICKLY, STRICTLY, Case

# Each pattern and subject, and how the answer of the variant "small" begins.
SMALL = [
    (r"/(?i)(\w+)$/", r"Ab\r", " 0: Ab"),
    (r"/(a+)+$/", "a" * 5000 + "!", "No match"),
    (r"/a/jit", "a", " 0: a"),
    (r"/a/", r"a\=dfa", "Failed: error -41"),
    (r"/a/utf", "", "Failed: error 132"),
    (r"/\pL/", "", "Failed: error 145"),
    (r"/(*sr:a)/", "", "Failed: error 196"),
    (r"/a/replace=b", "a", "Failed: error -1100"),
    (r"/a/posix", "", "** This build has no POSIX"),
]
BESIDE_THE_SYSTEM = """#define PCRE2_CODE_UNIT_WIDTH 16
#include <pcre2.h>
#include "acme_pcre2.h"
int main(void)
{
    return pcre2_config(PCRE2_CONFIG_VERSION, 0) == acme_pcre2_config(PCRE2_CONFIG_VERSION, 0);
}
"""
ON_BIG_ENDIAN_TEXT = r"""#include "be_pcre2.h"
#include <string.h>
int main(void)
{
    static const unsigned char bytes[] = "\0(\0*\0:\4\x16\0)\0." "\xd8\x3e\xdd\x96";
    jchar text[8];
    int error;
    PCRE2_SIZE offset;
    memcpy(text, bytes, sizeof text);
    be_pcre2_code *code = be_pcre2_compile(text, 6, PCRE2_UTF, &error, &offset, NULL);
    be_pcre2_match_data *data = be_pcre2_match_data_create(1, NULL);
    return be_pcre2_match(code, text + 6, 2, 0, 0, data, NULL) != 1 ||
           be_pcre2_get_ovector_pointer(data)[1] != 2 ||
           memcmp(be_pcre2_get_mark(data) - 1, "\0\1\4\x16\0", 6);
}
"""


class Variants(Case):
    def test_the_page(self) -> None:
        self.enter_copy()
        self.follow("custom-builds.md", QUICKLY)
        for check in (self.check_acme, self.check_editor, self.check_small):
            with self.subTest(check.__name__):
                check()

    def test_the_smallest_build_is_small_and_matches(self) -> None:
        self.shell('"$ROOT/configure.py" --widths 16 --without all CFLAGS=-Os && ninja libpcre2-16')
        sections = self.shell("size -A build/lib/libpcre2-16.so.0").split()
        self.assertLessEqual(int(sections[sections.index(".text") + 1]), 100_000)
        # The other files hold cases that need the memo or Unicode to end as they expect.
        cases = '"$ROOT"/tests/corpus/{callouts,classes,groups,partial,recursion,verbs}.cases'
        self.shell(f'"$BUILD/bin/trirex" cross {cases} --library build/lib --width 16')

    def test_the_corpus_passes_in_the_other_byte_order(self) -> None:
        order = "big" if sys.byteorder == "little" else "little"
        options = f"--widths 16,32 --byte-order {order} {QUICKLY}"
        self.shell(f'"$ROOT/configure.py" {options} && ninja trirex && build/bin/trirex {CORPUS}')
        self.shell("build/bin/trirex cross --random 100 --seed 1 --length 200")

    def test_an_amalgamation_for_java_reads_big_endian_text(self) -> None:
        self.write("jtypes.h", "typedef unsigned short jchar;\n")
        self.write("client.c", ON_BIG_ENDIAN_TEXT)
        options = "--symbol-prefix be_ --unit-type jchar --unit-header jtypes.h --byte-order big"
        self.shell(f'"$ROOT/configure.py" --widths 16 {options} && ninja amalgamation')
        self.shell("cp build/amalgamation/* . && cc -Wall -Werror client.c be_pcre2.c && ./a.out")

    def expect_prefix(self, files: str, prefix: str) -> None:
        names = self.symbols(f"-g {files}")
        self.assertGreater(len(names), 100)
        self.assertEqual({name for name in names if not name.startswith(prefix)}, set())

    def check_acme(self) -> None:
        self.expect_prefix("acme_pcre2.o", "acme_")
        self.write("both.c", BESIDE_THE_SYSTEM)
        self.shell(f"cc {STRICTLY} -Ibuild/amalgamation both.c acme_pcre2.o -lpcre2-16 && ./a.out")

    def check_editor(self) -> None:
        self.expect_prefix("build/editor/lib/*.a", "editor_")
        library = "--library build/editor/lib --symbol-prefix editor_"
        self.shell(f'"$BUILD/bin/trirex" {CORPUS} {library}')
        self.shell('DESTDIR="$PWD/stage" ninja install')
        self.shell("ls stage/usr/local/lib/{pkgconfig/trirex-small-8.pc,trirex-editor/*.so.0}")

    def check_small(self) -> None:
        for pattern, subject, answer in SMALL:
            self.write("script", f"{pattern}\n{subject}\n")
            self.assertIn("\n" + answer, self.shell("build/small/bin/pcre2test -q script"))
        self.assertEqual(self.attempt("build/small/bin/pcre2test -C jit").stdout, "0\n")
        self.shell("build/small/bin/trirex cross --random 500 --seed 1")
        self.write("parts.cases", '/a/ utf\n "a" -> 0-1\n/a/\n "a" dfa -> 0-1\n "a" -> 0-1\n')
        summary = self.shell("build/small/bin/trirex cross parts.cases")
        self.assertRegex(summary, "checks: 1, .*\nSkipped: 2 ")


unittest.main()
