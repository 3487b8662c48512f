"""Real programs give the same output on our libraries as on Debian's PCRE2 and PCRE1.

`tools/setup clients` installs them, and `tests/run tests/clients/drop_in.py` runs this. The text is
Vim's tutorial in eight languages, as Debian installs it. What each program runs is in programs/.
"""

import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

PROGRAMS = Path(__file__).resolve().parent / "programs"
LIBRARIES = Path(os.environ.get("TRX_BUILD", PROGRAMS.parents[2] / "build")).resolve() / "lib"
LANGUAGES = ("de", "el", "ja", "ko", "ru", "tr", "vi", "zh_cn")
PATTERNS = (PROGRAMS / "patterns.txt").read_text(encoding="utf-8").splitlines()


class DropIn(unittest.TestCase):
    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory(prefix="trirex-")
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        tutors = [
            next(Path("/usr/share/vim").glob(f"vim*/tutor/tutor*.{language}.utf-8"))
            for language in LANGUAGES
        ]
        text = b"".join(tutor.read_bytes() for tutor in tutors) + "a 🦖 and 𐐀𐐨\n".encode()
        (self.folder / "text").write_bytes(text)
        (self.folder / "damaged").write_bytes(text.replace("е".encode(), b"\xd0"))

    def output(self, command: list[str], library: str, ours: bool) -> bytes:
        """Runs a command, and checks in the dynamic linker's log whose library it loaded."""
        log = Path(tempfile.mkdtemp(dir=self.folder))
        variables = {"LD_DEBUG": "libs", "LD_DEBUG_OUTPUT": str(log / "ld")}
        variables |= {"PATH": os.defpath, "LC_ALL": "C.UTF-8", "HOME": str(self.folder)}
        if ours:
            variables["LD_LIBRARY_PATH"] = str(LIBRARIES)
        result = subprocess.run(command, cwd=self.folder, env=variables, capture_output=True)
        self.assertEqual((result.returncode, result.stderr), (0, b""), result.stdout[-1000:])

        logged = "".join(file.read_text(errors="replace") for file in log.iterdir())
        folders = set(re.findall(rf"calling init: (.*)/lib{library}\.so", logged))
        self.assertEqual([Path(folder) == LIBRARIES for folder in folders], [ours])
        return result.stdout

    def compare(self, *command: str, library: str = "pcre2-8") -> None:
        with self.subTest(command=command):
            expected = self.output(list(command), library, ours=False).splitlines()
            actual = self.output(list(command), library, ours=True).splitlines()
            self.assertTrue(expected)
            for line, (wanted, got) in enumerate(zip(expected, actual), 1):
                self.assertEqual(wanted, got, f"line {line}")
            self.assertEqual(len(expected), len(actual))

    def test_grep(self) -> None:
        for pattern in PATTERNS:
            self.compare("grep", "-Pnbo", f"(*UCP){pattern}", "text")
        self.compare("grep", "-Piwn", "курсор|vim", "text")
        self.compare("grep", "-Pxc", r"\s*", "text")
        self.compare("grep", "-Pzo", r"(?s)Урок.*?\n\n", "text")
        self.compare("grep", "-Pao", r"\p{Cyrillic}{5,}", "damaged")

    def test_git_grep(self) -> None:
        git_grep = ("git", "grep", "--no-index", "-n", "--column", "-o")
        for pattern in PATTERNS:
            self.compare(*git_grep, "-P", f"(*UTF)(*UCP){pattern}", "text")
        self.compare(*git_grep, "-Fi", "КУРСОР", "text")
        self.compare(*git_grep, "-Pia", "кур[а-я]+", "damaged")

    def test_pcre2grep(self) -> None:
        for command in (["pcre2grep"], ["pcre2grep", "--no-jit"]):
            for pattern in PATTERNS:
                self.compare(*command, "-u", "--file-offsets", f"(*UCP){pattern}", "text")
            for pattern in (
                r'(\p{Lu}\p{Ll}+) (\d+)(?C"|$1 number $2$n")\.\d',
                r'(\p{Greek})(\p{Greek}+?)(?C"|$2 after $1$n")(*FAIL)',
                r'^(Урок) (1\.1)(?C"/bin/echo|$2|$1")',
            ):
                self.compare(*command, "-un", f"{pattern}|🦖", "text")
            self.compare(*command, "-M", r"Замечание.*\n.*", "text")

    def test_pcregrep(self) -> None:
        for command in (["pcregrep"], ["pcregrep", "--no-jit"]):
            for arguments in (
                ["-u", "--file-offsets", r"(*UCP)\b\p{Lu}\p{Ll}+ \d+(?:\.\d)?"],
                ["-uin", "курсор|δρομέας|imleç"],
                ["-u", "-o2", "-o1", r"(\p{Greek}+) (\p{Greek}+)"],
                ["-uo", r"(?<=\s)(\p{Han}|\p{Hangul})+(?!\p{L})"],
                ["-o", r"<([^<>]|(?R))*>|\y[\d-x]?|(\w)\2"],
                ["-wc", "-e", "vim", "-e", "ESC"],
                ["-xvc", r"\s*"],
                ["-F", "-C1", ":q!"],
                ["-M", r"Замечание.*\n.*"],
                ["-N", "ANY", "--line-offsets", r"^\s+\S"],
            ):
                self.compare(*command, *arguments, "text", library="pcre")

    def test_php(self) -> None:
        script = str(PROGRAMS / "preg.php")
        for jit in (0, 1):
            self.compare("php", "-n", "-d", f"pcre.jit={jit}", script, *PATTERNS)

    def test_fish(self) -> None:
        script = str(PROGRAMS / "string.fish")
        self.compare("fish", "--no-config", script, *PATTERNS, library="pcre2-32")

    def test_qt(self) -> None:
        flags = subprocess.check_output(["pkg-config", "--cflags", "--libs", "Qt6Core"], text=True)
        source = PROGRAMS / "regular_expression.cpp"
        build = ["g++", "-std=c++17", "-fPIC", str(source), "-o", "qt", *flags.split()]
        subprocess.run(build, cwd=self.folder, check=True)
        self.compare("./qt", *PATTERNS, library="pcre2-16")

    def test_glib_passes_its_own_tests(self) -> None:
        # These two expect errors that PCRE2 has stopped giving since 10.42.
        outdated = ["-s", "/regex/lookbehind", "-s", "/regex/new-fail/78"]
        command = ["/usr/libexec/installed-tests/glib/regex", "--tap", *outdated]
        report = self.output(command, "pcre2-8", ours=True).decode(errors="replace")
        planned = int(re.findall(r"^1\.\.(\d+)", report, re.M)[0])
        self.assertEqual(len(re.findall(r"^ok ", report, re.M)), planned)


if __name__ == "__main__":
    unittest.main()
