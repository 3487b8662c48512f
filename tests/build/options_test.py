"""configure.py names a bad choice and writes nothing, and good ones reach the headers."""

import unittest

from harness import Case

BAD_OPTIONS = {
    "--widths 8,24": "'24'",
    "--widths ''": "widths",
    "--unit-type float": "'float' is not an integer",
    "--unit-type uint64_t": "'uint64_t' is not an integer",
    "--unit-type jchar": "--unit-header",
    "--unit-type 'int;'": "'int;' is not the name",
    "--unit-type jchar --unit-header absent.h": "absent.h",
    "--unit-header stdint.h": "no unit-type",
    "--byte-order middle": "'middle'",
    "--drop-in --byte-order big": "--byte-order",
    "--widths 8 --unit-type char16_t": "'char16_t' has 16 bits",
    "--widths 16 --unit-type wchar_t": "'wchar_t' has 32 bits",
    "--unit-type char32_t,wchar_t": "both have 32 bits",
    "--symbol-prefix 9lives": "'9lives'",
    "--symbol-prefix 'a b'": "'a b'",
    "--without jit,tea": "'tea'",
    "--with all": "'all'",
    "--newline lfcr": "'lfcr'",
    "--bsr none": "'none'",
    "--match-limit=-1": "'-1'",
    "--heap-limit 4294967296": "'4294967296'",
    "--max-varlookbehind 65536": "'65536'",
    "--drop-in --symbol-prefix a_": "--symbol-prefix",
    "--prefix /a:b": "'/a:b'",
    "--variants missing.toml": "missing.toml",
    "--colour": "--colour",
    "CC=no-such-compiler": "no-such-compiler",
    "CFLAGS=-fno-such-flag": "no-such-flag",
    "CXX=c++": "'CXX=c++'",
}
BAD_FILES = {
    "": "names no variant",
    "[a": "cannot read",
    "widths = [8]": "under a variant's name",
    "[lib]": "lib: this cannot name a folder",
    "['../up']": "../up: this cannot name a folder",
    "[good]\n[bad]\nwidth = 8": "bad: 'width' is not a choice",
    "[a]\nwidths = []": "a: widths",
    "[a]\nmatch-limit = true": "a: match-limit",
    "[a]\nsymbol-prefix = 5": "a: symbol-prefix",
}


class Options(Case):
    def expect_refusal(self, options: str, message: str) -> None:
        before = list(self.folder.iterdir())
        result = self.attempt(f'"$ROOT/configure.py" {options}')
        self.assertEqual(result.returncode, 2, options)
        self.assertIn(message, result.stdout)
        self.assertEqual(list(self.folder.iterdir()), before)

    def test_bad_options(self) -> None:
        for options, message in BAD_OPTIONS.items():
            self.expect_refusal(options, message)

    def test_bad_files_of_variants(self) -> None:
        for text, message in BAD_FILES.items():
            self.write("variants.toml", text)
            self.expect_refusal("--variants variants.toml", message)

    def test_each_unit_type_goes_to_its_width(self) -> None:
        self.shell('"$ROOT/configure.py" --unit-type char,char16_t --unit-type wchar_t')
        strings = 'PCRE2_SPTR8 a = ""; PCRE2_SPTR16 b = u""; PCRE2_SPTR32 c = L"";'
        self.write("units.c", f"#include <pcre2.h>\n{strings}\n")
        check = "-Wall -Werror -fsyntax-only -DPCRE2_CODE_UNIT_WIDTH=0 -Ibuild/include units.c"
        self.shell(f"ninja render && cc {check} && c++ -xc++ {check}")
        self.assertIn("wchar_t_of_32_bits", self.attempt(f"cc -fshort-wchar {check}").stdout)

    def test_a_header_declares_any_integer_type(self) -> None:
        self.write("jtypes.h", "#pragma once\ntypedef JCHAR jchar;\ntypedef int UChar32;\n")
        types = "--unit-type jchar,UChar32 --unit-header jtypes.h CPPFLAGS=-DJCHAR=short"
        self.shell(f'"$ROOT/configure.py" {types} && ninja render')
        self.write("units.c", "#include <pcre2.h>\nPCRE2_SPTR16 a = (jchar *)0;\n")
        check = "cc -Werror -fsyntax-only -DPCRE2_CODE_UNIT_WIDTH=0 -I. -Ibuild/include units.c"
        self.shell(f"{check} -DJCHAR=short")
        self.assertIn("jchar_of_16_bits", self.attempt(f"{check} -DJCHAR=int").stdout)

    def test_char8_t_serves_old_and_new_languages(self) -> None:
        self.shell('"$ROOT/configure.py" --widths 8 --unit-type char8_t && ninja render')
        self.write("units.c", '#include <pcre2.h>\nPCRE2_SPTR a = u8"";\n')
        self.shell("c++ -std=c++20 -xc++ -fsyntax-only -Ibuild/include units.c")
        self.shell("cc -std=c89 -fsyntax-only build/include/pcre2.h")

    def test_a_table_overrides_the_command_line(self) -> None:
        self.write("v.toml", "[one]\nnewline = 'CRLF'\nheap_limit = 77\n[two]\n")
        self.shell('"$ROOT/configure.py" --variants v.toml --newline nul && ninja render')
        self.shell("grep -c 'NEWLINE_CRLF$' build/one/gen/0/config.h")
        self.shell("grep -c 'HEAP_LIMIT 77u$' build/one/gen/0/config.h")
        self.shell("grep -c 'NEWLINE_NUL$' build/two/gen/0/config.h")


unittest.main()
