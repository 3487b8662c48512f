"""The texts that the project's own workloads search, by kind.

Source code is real: this project's and the running Python's. The other kinds are generated from a
fixed seed, so that a checkout needs no download. A folder of real text can replace any of them.
"""

import random
import re
import sysconfig
import tomllib
from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import cache
from pathlib import Path

from benchmark import ROOT, Complaint

GENERATED_BYTES = 500_000
MOST_BYTES = 2_000_000
KINDS_BY_SUFFIX = {
    ".log": "log",
    ".eml": "mail",
    ".mbox": "mail",
    ".html": "html",
    ".py": "python-source",
    **dict.fromkeys([".c", ".h", ".cc", ".cpp", ".java", ".js", ".rs", ".go"], "c-source"),
}
WORDS = {
    name: words.split()
    for name, words in tomllib.loads(
        Path(__file__).with_name("words.toml").read_text(encoding="utf-8")
    ).items()
}


class Writer:
    """Makes up lines in which, as in real text, a few words are common and most are rare."""

    def __init__(self) -> None:
        self.random = random.Random(1)

    def word(self, language: str = "english") -> str:
        words = WORDS[language]
        return str(words[int(len(words) ** self.random.random()) - 1])

    def words(self, language: str, most: int) -> list[str]:
        return [self.word(language) for _ in range(self.random.randint(2, most))]

    def number(self, most: int) -> int:
        return self.random.randint(0, most)

    def sentence(self, language: str) -> str:
        words = self.words(language, 14)
        if self.number(20) == 0:
            words.insert(1, self.word(f"{language}-names"))
        if self.number(15) == 0:
            words.insert(1, str(self.number(2100)))
        if language == "chinese":
            return "".join(word + "，" * (self.number(6) == 0) for word in words) + "。"
        text = " ".join(word + "," * (self.number(9) == 0) for word in words).rstrip(",")
        return text[0].upper() + text[1:] + self.random.choice("....?!")

    def host(self) -> str:
        return f"{self.word()}.example.{self.random.choice(['com', 'org', 'net'])}"

    def path(self) -> str:
        return "/" + "/".join(self.words("english", 4)) + f"?id={self.number(99999)}"

    def log(self) -> str:
        address = ".".join(str(self.number(255)) for _ in range(4))
        time = f"{self.number(23):02}:{self.number(59):02}:{self.number(59):02}"
        level = self.random.choices(["INFO", "DEBUG", "WARN", "ERROR"], [70, 24, 5, 1])[0]
        method = self.random.choices(["GET", "POST", "DELETE"], [80, 18, 2])[0]
        status = self.random.choices([200, 304, 404, 503], [85, 9, 5, 1])[0]
        trace = "-".join(f"{self.random.getrandbits(4 * n):0{n}x}" for n in (8, 4, 4, 4, 12))
        note = f"trace={trace}" if self.number(9) == 0 else " ".join(self.words("english", 6))
        return (
            f"2024-03-{1 + self.number(27):02}T{time}Z {level} {address}"
            f' "{method} {self.path()} HTTP/1.1" {status} {self.number(50000)} {note}'
        )

    def mail(self) -> str:
        choice = self.number(19)
        if choice == 0:
            return f"From: {self.word()}.{self.word()}@{self.host()}"
        if choice == 1:
            return f"Subject: {self.sentence('english')}"
        if choice == 2:
            return f"{self.sentence('english')} https://{self.host()}{self.path()}"
        return "> " * (choice < 6) + self.sentence("english") + " " * (choice == 19)

    def html(self) -> str:
        link = f'<a href="https://{self.host()}{self.path()}">{self.word()}</a>'
        extra = self.random.choice(["", "", link, f"<em>{self.word()}</em> &amp;"])
        return f'<p class="{self.word()}">{self.sentence("english")} {extra}</p>'

    def json(self) -> str:
        tags = ", ".join(f'"{word}"' for word in self.words("english", 4))
        return (
            f'{{"id": {self.number(99999)}, "text": "{self.sentence("english")}",'
            f' "owner": {{"host": "{self.host()}", "tags": [{tags}]}}, "seen": true}},'
        )


def clipped(pieces: Iterable[bytes], limit: int) -> bytes:
    """Whole lines, of at most so many bytes in all."""
    text = bytearray()
    for piece in pieces:
        text += piece
        if len(text) > limit:
            return bytes(text[:text.rfind(b"\n", 0, limit) + 1] or text)
    return bytes(text)


def generated(line: Callable[[Writer], str]) -> bytes:
    writer = Writer()
    return clipped(iter(lambda: f"{line(writer)}\n".encode(), b""), GENERATED_BYTES)


def sources(paths: Iterable[Path]) -> bytes:
    files = (path.read_bytes().decode("ascii", "ignore").encode() for path in sorted(paths))
    return clipped(files, MOST_BYTES)


MAKERS: dict[str, Callable[[], bytes]] = {
    "log": lambda: generated(Writer.log),
    "mail": lambda: generated(Writer.mail),
    "html": lambda: generated(Writer.html),
    "json": lambda: generated(Writer.json),
    "english": lambda: generated(lambda writer: writer.sentence("english")),
    "russian": lambda: generated(lambda writer: writer.sentence("russian")),
    "chinese": lambda: generated(lambda writer: writer.sentence("chinese")),
    "c-source": lambda: sources((ROOT / "templates").rglob("*.[ch]")),
    "python-source": lambda: sources(Path(sysconfig.get_path("stdlib")).glob("*.py")),
}


@cache
def own_text(kind: str) -> bytes:
    return MAKERS[kind]()


def kind_of(path: Path, text: str) -> str:
    sample = text[:10_000]
    for kind, letters in (("russian", "[а-я]"), ("chinese", "[\u4e00-\u9fff]")):
        if len(re.findall(letters, sample)) > len(sample) / 5:
            return kind
    return KINDS_BY_SUFFIX.get(path.suffix, "english")


def texts_in(folder: Path) -> dict[str, bytes]:
    """Sorts the UTF-8 files of a folder into kinds, by their script and their names."""
    files = defaultdict(list)
    for path in sorted(path for path in folder.rglob("*") if path.is_file()):
        content = path.read_bytes()
        try:
            if content and b"\0" not in content:
                files[kind_of(path, content.decode())].append(content)
        except UnicodeDecodeError:
            continue
    if not files:
        raise Complaint(f"{folder} holds no UTF-8 text")
    return {kind: clipped(contents, MOST_BYTES) for kind, contents in files.items()}
