"""An edit rebuilds what it affects and nothing else, and two builds give the same bytes."""

import re
import unittest

from harness import QUICKLY, WIDTHS, Case

GOAL = "ninja objects/base " + " ".join(f"build/obj/{width}/pcre2/message.o" for width in WIDTHS)
MESSAGE_OBJECTS = {f"{width}/pcre2/message.o" for width in WIDTHS}


class Rebuild(Case):
    def setUp(self) -> None:
        super().setUp()
        self.enter_copy()
        self.shell(f"{QUICKLY} ./configure.py && {GOAL}")

    def compiled_after(self, edit: str) -> set[str]:
        # The pause lets a coarse file clock tick.
        compiled = re.findall(r"CC build/obj/(\S+)", self.shell(f"sleep 0.02; {edit}; {GOAL}"))
        self.assertIn("no work to do", self.shell(GOAL))
        return set(compiled)

    def test_edits(self) -> None:
        for edit, affected in {
            "true": set(),
            "touch gen/render.py templates/pcre2/message.c.j2": set(),
            "echo >>templates/base/arena.c": {"0/base/arena.o"},
            "echo >>templates/pcre2/message.c.j2": MESSAGE_OBJECTS,
            "echo >>templates/base/message.h": {"0/base/message.o", *MESSAGE_OBJECTS},
            "sed -i 's/nothing matched/none/' gen/api/pcre2_errors.toml": {"0/base/message.o"},
        }.items():
            self.assertEqual(self.compiled_after(edit), affected, edit)

    def test_files_that_appear_and_vanish(self) -> None:
        appear = "echo 'int trx_new_{{ width }};' >templates/base/new.c.j2"
        self.assertEqual(self.compiled_after(appear), {f"{width}/base/new.o" for width in WIDTHS})
        self.assertEqual(self.compiled_after("rm -r templates/base/new.c.j2 tests/build"), set())
        self.assertFalse((self.folder / "build/gen/8/base/new.c").exists())

    def test_errors_point_at_the_template(self) -> None:
        lines = "{% for n in range(9) %}\nint a{{ n }};\n{% endfor %}\n"
        for mistake in ("#error here\n", "{% nonsense %}\n"):
            self.write("templates/base/bad.c.j2", lines + mistake)
            self.assertIn("templates/base/bad.c.j2:4:", self.attempt(GOAL).stdout)


class Archive(Case):
    def test_it_builds_the_same_bytes_as_the_checkout(self) -> None:
        build = f"--widths 8 {QUICKLY} && ninja libpcre2-8 amalgamation dist"
        self.shell(f'mkdir one && cd one && "$ROOT/configure.py" {build}')
        self.shell("tar xf one/build/trirex-*[0-9].tar.gz && mv trirex-* 'un packed'")
        self.shell(f"mkdir two && cd two && '../un packed/configure.py' {build}")
        for made in ("lib", "amalgamation", "*[0-9].tar.gz", "*-generated.tar.gz"):
            self.shell(f"diff -r one/build/{made} two/build/{made}")


unittest.main()
