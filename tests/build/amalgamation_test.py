"""The amalgamation compiles without a warning, and passes the corpus."""

import shutil
import unittest

from harness import CORPUS, ROOT, STRICTLY, Case

CONFORMANCE = ROOT.parent / "shared/conformance/run"


class Amalgamation(Case):
    def link(self, program: str) -> None:
        objects = f'"$BUILD"/obj/0/tools/{program}/*.o "$BUILD/obj/tools.a"'
        self.shell(f"cc {objects} pcre2.o -ldl -lm -pthread -o {program}")

    def test_the_other_parts_need_neither_unicode_nor_dfa(self) -> None:
        self.shell('"$ROOT/configure.py" --widths 8 --without unicode,dfa && ninja amalgamation')
        self.shell(f"cc {STRICTLY} -shared -fPIC -Wl,-z,defs build/amalgamation/pcre2.c")

    def test_every_width_and_part_in_one_file(self) -> None:
        self.shell('"$ROOT/configure.py" && ninja amalgamation && mv build/amalgamation/* .')
        self.shell(f"cc {STRICTLY} -c pcre2.c")
        self.shell(f"cc {STRICTLY} -DPCRE2_CODE_UNIT_WIDTH=8 -DTRIREX_WITH_{{POSIX,PCRE1}} pcre2.h")
        if shutil.which("clang"):
            for pretence in ("", "-U__GNUC__ -Wno-unused -Wno-pedantic"):
                self.shell(f"clang {STRICTLY} {pretence} -fsyntax-only pcre2.c")
        self.link("trirex")
        self.shell(f"./trirex {CORPUS}")
        if CONFORMANCE.exists():
            self.link("pcre2test")
            self.shell(f"'{CONFORMANCE}' ./pcre2test --mode jit --width 16 --need 99.8")


unittest.main()
