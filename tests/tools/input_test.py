"""A file gives the same result however it was saved, or a message that says what to do."""

import unittest

from programs import ProgramCase

TEXT = "Привет, мир\n\n🦖 café 中文 end\n"
FOUND = "1:14-20:мир\n2:0-0:\n3:18-21:end\n"
PATTERN = r"\w+$|^$"
BLOCK = 1 << 18  # as in tools/trirex/input.c


class Encodings(ProgramCase):
    def find(self, data: bytes, *words: str) -> str:
        (self.folder / "file").write_bytes(data)
        from_file = self.trirex("find", *words, "file").out
        self.assertEqual(self.trirex("find", *words, feed=data).out, from_file)
        return from_file

    def test_every_way_of_saving(self) -> None:
        for encoding in ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"):
            for mark in ("", "\ufeff"):
                for text in (TEXT, TEXT[:-1], TEXT.replace("\n", "\r\n"), TEXT.replace("\n", "\r")):
                    with self.subTest(encoding=encoding, text=mark + text):
                        data = (mark + text).encode(encoding)
                        self.assertEqual(self.find(data, PATTERN), FOUND)

    def test_line_ends_are_alike_across_lines_too(self) -> None:
        for data in (b"a\nb\n", b"a\r\nb", b"\xef\xbb\xbfa\r\nb\r\n"):
            self.assertEqual(self.find(data, "-U", r"\nb\n\z"), "1:1-4:\\nb\\n\n")

    def test_characters_and_line_ends_may_straddle_blocks(self) -> None:
        for encoding, size in (("utf-8", 1), ("utf-16-le", 2)):
            for shift in range(1, 9):
                text = "\ufeff\n" + "x" * (BLOCK // size - 4 - shift) + "🦖\r\n🦖\r\n"
                self.assertEqual(self.find(text.encode(encoding), "-c", "🦖$"), "2\n")

    def test_empty_files_have_no_lines(self) -> None:
        for data in (b"", b"\xef\xbb\xbf", b"\xff\xfe"):
            self.trirex("find", "^", feed=data, status=1)

    def test_zero_bytes_and_lone_returns_in_utf8_are_text(self) -> None:
        self.assertEqual(self.find(b"a\0\0\0\0b\rc\n", "c"), "1:7-8:c\n")

    def test_doubt_is_an_error_that_names_the_option(self) -> None:
        (self.folder / "short").write_bytes("word".encode("utf-16-le"))
        self.refuses("--encoding utf-16le", "find", "w", "short")
        self.refuses("--encoding utf-16be", "find", "--encoding", "utf-16", "w", "short")
        self.assertEqual(self.trirex("find", "--encoding=utf-16le", "d", "short").out, "1:3-4:d\n")

    def test_a_legacy_code_page_must_be_named(self) -> None:
        data = "cafe\ncafé €5\n".encode("windows-1252")
        self.refuses(":2: the byte 0xE9 is not valid UTF-8", "find", "caf", feed=data)
        self.assertEqual(self.find(data, "--encoding", "windows-1252", "-o", "é.+"), "é €5\n")
        self.assertEqual(self.find(data, "--lossy", "-o", "f.5|..5"), " \ufffd5\n")
        self.refuses('--encoding cannot be "klingon"', "find", "--encoding=klingon", "a", feed=data)

    def test_damage_is_an_error(self) -> None:
        self.refuses("not valid UTF-16LE", "find", "x", feed=b"\xff\xfea\0\x00\xd8b\0c\0")
        self.refuses("not valid UTF-16BE", "find", "x", feed=b"\xfe\xff\0a\0")
        self.refuses("not valid UTF-8", "find", "x", feed=b"abc\xe4\xb8")

    def test_a_lone_surrogate_is_named_or_searched(self) -> None:
        for encoding in ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"):
            with self.subTest(encoding):
                data = "\ufeffone\na\ud83eb \udd96🦖\n".encode(encoding, "surrogatepass")
                self.refuses(":2: the lone surrogate 0xD83E is not valid", "find", "b", feed=data)
                lone = ["--option", "lone_surrogates"]
                self.assertEqual(self.find(data, *lone, "--width=16", r"\p{Cs}b"),
                                 "2:1-3:\\x{d83e}b\n")
                self.assertEqual(self.find(data, *lone, "--width=all", "-c", "."),
                                 "8-bit 9  16-bit 9  32-bit 9\n")
                for width in ("8", "16", "all"):
                    invalid = ["--option", "match_invalid_utf", "--width", width]
                    self.assertEqual(self.find(data, *invalid, "-o", ".+"), "one\na\nb \n🦖\n")

    def test_malformed_bytes_can_be_searched_around(self) -> None:
        found = self.find(b"caf\xe9 au lait", "--option", "match_invalid_utf", r"f.|au")
        self.assertEqual(found, "1:5-7:au\n")

    def test_cases_and_subjects_are_read_alike(self) -> None:
        (self.folder / "cases").write_bytes('/я/ utf\r\n  "🦖я" -> 1-2'.encode("utf-16"))
        self.assertIn("All agree", self.trirex("cross", "cases").out)
        (self.folder / "subject").write_bytes("я\r\nб\r\n".encode("utf-32"))
        traced = self.trirex("trace", "-f", "subject", r"б\z")
        self.assertEqual(traced, self.trirex("trace", r"б\z", "я\nб"))


if __name__ == "__main__":
    unittest.main()
