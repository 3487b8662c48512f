"""The manual's examples print what it says, and the man page has every option.

In a `console` block, `$ cat FILE` makes that file, and `...` stands for any text in a line. A `c`
block that starts with a file's name in a comment makes that file.
"""

import re
import unittest

from harness import ROOT
from programs import SYSTEM_LIBRARIES, ProgramCase, system_pcre2_is

# Examples are built against the build folder, with its compiler and its sanitizers.
PRELUDE = """
PATH="$BUILD/bin:$PATH"
pkg-config() {
    echo "-I$BUILD/include $BUILD/lib/libpcre2-8.a $BUILD/lib/libpcre2-16.a"
    grep -om1 -- '-fsanitize=[a-z,]*\\|--coverage' "$BUILD/../build.ninja" || true
}
cc() { command $(grep -m1 '^cc = ' "$BUILD/../build.ninja" | cut -d' ' -f3-) "$@"; }
c++() { cc -x c++ "$1" -x none "${@:2}" -lstdc++; }
"""


class Manual(ProgramCase):
    def check_command(self, command: str, expected: str) -> None:
        if command.startswith("cat "):
            self.write(command.removeprefix("cat "), expected)
        elif "/usr/lib/" not in command or (
            str(SYSTEM_LIBRARIES) in command and system_pcre2_is("10.42")
        ):
            output = self.attempt(PRELUDE + command).stdout
            if not re.fullmatch(".*".join(map(re.escape, expected.split("..."))), output):
                self.assertEqual(output, expected, command)

    def check_page(self, name: str, fewest_commands: int = 6) -> None:
        page = (ROOT / "docs" / name).read_text(encoding="utf-8")
        for source, file in re.findall(r"```c\n(/\* (\S+) \*/\n.*?)```", page, re.S):
            self.write(file, source)
        sessions = "".join(re.findall(r"```console\n(.*?)```", page, re.S))
        commands = re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", sessions, re.M)
        self.assertGreaterEqual(len(commands), fewest_commands)
        for command, expected in commands:
            with self.subTest(command):
                self.check_command(command, expected)

    def test_command(self) -> None:
        self.check_page("command.md")

    def test_callouts(self) -> None:
        self.check_page("callouts.md")

    def test_sets(self) -> None:
        for example in ("highlight.c", "rule_list.c"):
            self.write(example, (ROOT / "docs/examples" / example).read_text(encoding="utf-8"))
        self.check_page("sets.md", fewest_commands=4)

    def test_cursors(self) -> None:
        for example in ("gap_buffer.c", "progress.cpp"):
            self.write(example, (ROOT / "docs/examples" / example).read_text(encoding="utf-8"))
        self.check_page("cursors.md", fewest_commands=2)

    def test_cross_width_testing(self) -> None:
        self.check_page("cross-width-testing.md")

    def test_the_man_page_has_the_options_of_the_help(self) -> None:
        page = (ROOT / "tools/trirex/trirex.1").read_text(encoding="ascii").replace("\\-", "-")
        commands = ("find", "trace", "explain", "cross")
        helps = "".join(self.trirex(command, "--help").out for command in commands)
        option = r"(?<![\w-])--[a-z][a-z-]+"
        self.assertEqual(set(re.findall(option, page)), {"--version", *re.findall(option, helps)})


if __name__ == "__main__":
    unittest.main()
