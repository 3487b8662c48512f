"""Under TRIREX_LONE_SURROGATES, patterns of the common syntax match as with node's `u` flag.

TRX_SEED and TRX_TRIALS choose other and more patterns.
"""

import ctypes
import json
import os
import random
import subprocess
import unittest
from pathlib import Path

BUILD = Path(os.environ.get("TRX_BUILD", Path(__file__).resolve().parents[2] / "build"))
SEED = int(os.environ.get("TRX_SEED", 1))
TRIALS = int(os.environ.get("TRX_TRIALS", 600))
ALT_BSUX, CASELESS, MATCH_UNSET_BACKREF, UTF = 0x2, 0x8, 0x200, 0x80000
EXTRA_ALT_BSUX, LONE_SURROGATES, ENGINES, UNSET = 0x20, 1, range(6), 2**64 - 1

CHARACTERS = ["a", "b", "A", "-", "é", "\ud83d", "\ude00", "\ud801", "\udc00", "😀", "𐐀", "𐐨"]
ATOMS = [
    *CHARACTERS,
    *r". . \w \W \S \D \p{Cs} \P{Cs} \p{Any} \ud83d \ude00 \ud83d\ude00 \u{d83d} \u{de00}".split(),
    *r"[^a] [^\u{d83d}] [^😀] [\ud800-\udbff] [\udc00-\udfff] [a\u{de00}] [\0-\uffff]".split(),
    *r"[^\ud800-\udfff] [\u{10000}-\u{10ffff}] [\u{d83d}\u{de00}] [b-\u{dc00}] [\s\S]".split(),
]
QUANTIFIERS = ["", "", "", "?", "*", "+", "{2}", "{1,3}", "*?", "+?", "??"]
# It tries each boundary between characters itself: V8 also tries empty matches inside a pair.
NODE = """
const answers = JSON.parse(require("fs").readFileSync(0, "utf8")).map(([source, flags, texts]) => {
  const pattern = new RegExp(source, "dyu" + flags);
  return texts.map(text => {
    const characters = [...text], count = units => [...text.slice(0, units)].length;
    for (let start = 0; start <= characters.length; start++) {
      pattern.lastIndex = characters.slice(0, start).join("").length;
      const match = pattern.exec(text);
      if (match) return [...match.indices].flatMap(span => span ? span.map(count) : [-1, -1]);
    }
    return null;
  });
});
console.log(JSON.stringify(answers));
"""


def joined(text):
    """Makes one character of two surrogates that have come together, as JavaScript sees them."""
    return text.encode("utf-16-le", "surrogatepass").decode("utf-16-le", "surrogatepass")


class Generator(random.Random):
    """Avoids where the languages differ: loops that capture or may be empty, and unset groups."""

    def atoms(self, quantifiers):
        count = self.randint(1, 3)
        return "".join(self.choice(ATOMS) + self.choice(quantifiers) for _ in range(count))

    def item(self):
        return self.choice([
            lambda: self.atoms(QUANTIFIERS),
            lambda: self.atoms(QUANTIFIERS),
            lambda: f"({self.atoms(QUANTIFIERS)}|{self.atoms(QUANTIFIERS)})",
            lambda: f"(?:{self.atoms([''])}|{self.atoms([''])}){self.choice(QUANTIFIERS)}",
            lambda: f"(?{self.choice('=!')}{self.atoms(QUANTIFIERS)})",
            lambda: f"(?<{self.choice('=!')}{self.atoms(['', '', '?', '{2}'])})",
            lambda: self.choice(["^", "$", r"\b", r"\B"]),
        ])()

    def trial(self):
        pattern = "".join(self.item() for _ in range(self.randint(1, 3)))
        if self.random() < 0.2:
            pattern = f"({self.atoms(['', '+'])}){pattern if self.random() < 0.5 else ''}\\1"
        texts = []
        for length in (2, 4, 6, 10, 90):
            alphabet = self.sample(CHARACTERS, self.randint(2, 5))
            texts.append(joined("".join(self.choices(alphabet, k=length))))
        return joined(pattern), self.choice(["", "", "i"]), texts


class Library:
    def __init__(self, width):
        self.width = width
        self.dll = ctypes.CDLL(str(BUILD / f"lib/libpcre2-{width}.so.0"))
        self.compile_context = self.new("pcre2_compile_context_create", None)
        self.match_context = self.new("pcre2_match_context_create", None)
        self.data = self.new("pcre2_match_data_create", 10, None)
        vector = self.new("pcre2_get_ovector_pointer", self.data)
        self.offsets = ctypes.cast(vector, ctypes.POINTER(ctypes.c_size_t))
        self.call("pcre2_set_compile_extra_options", self.compile_context, EXTRA_ALT_BSUX)
        self.call("trirex_set_compile_options", self.compile_context, LONE_SURROGATES)

    def call(self, name, *arguments):
        return getattr(self.dll, f"{name}_{self.width}")(*arguments)

    def new(self, name, *arguments):
        getattr(self.dll, f"{name}_{self.width}").restype = ctypes.c_void_p
        return ctypes.c_void_p(self.call(name, *arguments))

    def encode(self, text):
        data = text.encode("utf-8" if self.width == 8 else f"utf-{self.width}-le", "surrogatepass")
        return data, ctypes.c_size_t(len(data) * 8 // self.width)

    def compile(self, pattern, flags):
        options = UTF | ALT_BSUX | MATCH_UNSET_BACKREF | (CASELESS if flags else 0)
        error, offset = ctypes.byref(ctypes.c_int()), ctypes.byref(ctypes.c_size_t())
        units = self.encode(pattern)
        return self.new("pcre2_compile", *units, options, error, offset, self.compile_context)

    def match(self, code, text, engine, count):
        """The offsets in characters; or None; or an error; with None for one inside a character."""
        self.call("trirex_set_engine", self.match_context, engine)
        arguments = (*self.encode(text), ctypes.c_size_t(0), 0, self.data, self.match_context)
        outcome = self.call("pcre2_match", code, *arguments)
        if outcome < 0:
            return None if outcome == -1 else outcome
        starts = {UNSET: -1} | {self.encode(text[:n])[1].value: n for n in range(len(text) + 1)}
        return [starts.get(offset) for offset in self.offsets[:count]]


class JavaScript(unittest.TestCase):
    def test_every_width_and_engine_agrees_with_node(self):
        trials = [Generator(SEED + number).trial() for number in range(TRIALS)]
        answers = json.loads(
            subprocess.check_output(["node", "-e", NODE], input=json.dumps(trials), text=True)
        )
        self.assertGreater(sum(bool(each) for row in answers for each in row), TRIALS)
        for library in map(Library, (8, 16, 32)):
            for (pattern, flags, texts), row in zip(trials, answers):
                code = library.compile(pattern, flags)
                self.assertTrue(code.value, ascii(pattern))
                for text, expected in zip(texts, row):
                    for engine in ENGINES:
                        found = library.match(code, text, engine, len(expected or "  "))
                        where = ascii((pattern, flags, text, library.width, engine))
                        self.assertEqual(found, expected, where)
                library.call("pcre2_code_free", code)


unittest.main()
