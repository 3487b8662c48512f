"""Makes up patterns for a text. They draw on its words, so that some match often and some never."""

import re
from collections.abc import Callable
from pathlib import Path
from random import Random

IDIOMS = [
    line
    for line in Path(__file__).with_name("idioms.txt").read_text(encoding="utf-8").splitlines()
    if not line.startswith("# ")
]
CLASSES = r""". . \w \w \w \d \s \S \W \D \h [a-z] [A-Z] [A-Za-z] [0-9a-f] [\w.-] [^\n] [^"] [^\s,]
    [aeiou] [\s\S] \p{L} \p{Lu} [[:alnum:]]""".split()
ASSERTIONS = r"\b \b \b \B ^ $ \A \z".split()
GROUP_OPENERS = "( ( ( (?: (?: (?: (?i: (?>".split()
COUNTS = (2, 3, 3, 4, 5, 8, 10, 16, 20, 32, 64, 80, 200, 1000)
MOST_DEPTH = 2
Maker = Callable[[], str]


def quoted(literal: str) -> str:
    return "".join(
        each if each.isalnum() or each == " "
        else f"\\{each}" if each.isascii() and each.isprintable()
        else f"\\x{{{ord(each):x}}}"
        for each in literal
    )


class PatternMaker:
    def __init__(self, random: Random, sample: str) -> None:
        self.random = random
        self.sample = sample or "a"
        self.vocabulary = re.findall(r"\w{2,12}", self.sample) or ["word"]

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def one_of(self, weights: dict[Maker, int]) -> str:
        return self.random.choices(list(weights), list(weights.values()))[0]()

    def character(self) -> str:
        return quoted(self.random.choice(self.sample))

    def word(self, misspelt: float = 0.3) -> str:
        """A misspelt word is absent from the text, though most of it is there."""
        word = self.random.choice(self.vocabulary)
        if self.chance(misspelt):
            at = self.random.randrange(len(word) + 1)
            word = word[:at] + self.random.choice("qzxe" + word) + word[at:]
        return quoted(word)

    def words(self) -> str:
        return "|".join(self.word() for _ in range(self.random.randint(2, 12)))

    def count(self) -> str:
        return str(self.random.choice(COUNTS))

    def quantifier(self) -> str:
        count = self.count()
        counted = [f"{{{count}}}", f"{{1,{count}}}", f"{{0,{count}}}", f"{{{count},}}"]
        greed = self.random.choices(["", "?", "+"], [8, 2, 1])[0]
        return self.random.choice(list("++++***??") + counted) + greed

    def character_class(self) -> str:
        if self.chance(0.75):
            return self.random.choice(CLASSES)
        members = "".join(self.character() for _ in range(self.random.randint(1, 4)))
        return f"[{'^' * self.chance(0.5)}{members}]"

    def lookaround(self, depth: int) -> str:
        if self.chance(0.5):
            return f"(?{self.random.choice('=!')}{self.sequence(depth + 1)})"
        body = self.one_of({self.word: 1, self.character: 1, self.character_class: 1})
        return f"(?<{self.random.choice('=!')}{body})"

    def group(self, depth: int) -> str:
        body = "|".join(self.sequence(depth + 1) for _ in range(self.random.choice([1, 1, 2, 3])))
        return f"{self.random.choice(GROUP_OPENERS)}{body}){self.quantifier() * self.chance(0.5)}"

    def item(self, depth: int) -> str:
        nests = depth < MOST_DEPTH
        return self.one_of({
            self.word: 4,
            self.character: 3,
            self.character_class: 2,
            lambda: self.character_class() + self.quantifier(): 7,
            lambda: self.random.choice(ASSERTIONS): 2,
            lambda: self.group(depth): 3 * nests,
            lambda: self.lookaround(depth): nests,
        })

    def sequence(self, depth: int = 0) -> str:
        return "".join(self.item(depth) for _ in range(self.random.randint(1, 5 - 2 * depth)))

    def idiom(self) -> str:
        slots: dict[str, Maker] = {
            "word": self.word, "words": self.words, "char": self.character, "n": self.count
        }
        idiom = self.random.choice(IDIOMS)
        return re.sub(f"<({'|'.join(slots)})>", lambda slot: slots[slot[1]](), idiom)

    def generalized_token(self, token: str) -> str:
        if self.chance(0.4):
            return quoted(token)
        if token.isdigit():
            choices = [r"\d+", rf"\d{{{len(token)}}}", "[0-9.]+"]
        elif token.isalpha():
            choices = [r"\w+", r"\S+", r"\p{L}+", ".*?", ".+", f"(?:{quoted(token)}|{self.word()})"]
        else:
            choices = [r"\s+", r"\s*", " +"] if token.isspace() else [quoted(token), r"\W", "."]
        choice = self.random.choice(choices)
        return f"({choice})" if self.chance(0.25) else choice

    def generalized_excerpt(self) -> str:
        """What people do: paste an example, and replace the parts that vary."""
        start = self.random.randrange(len(self.sample))
        tokens = re.findall(r"(?s)\d+|[^\W\d]{1,12}|\s+|.", self.sample[start:start + 200])
        return "".join(map(self.generalized_token, tokens[:self.random.randint(2, 12)]))

    def word_list(self) -> str:
        size = self.random.choice([5, 20, 60, 200, 1000, 3000])
        misspelt = self.random.choice([0.3, 1])
        shape = self.random.choice(["%s", "%s", "%s", "(%s)", r"\b%s", r"%s\d+", r"\w+%s", "^%s"])
        words = "|".join(shape % word for word in {self.word(misspelt): 0 for _ in range(size)})
        return self.random.choice(["%s", r"\b(?:%s)\b", "^(?:%s)$", r"(%s)\W"]) % words

    def rule(self) -> str:
        return self.one_of({self.idiom: 8, self.generalized_excerpt: 3, self.sequence: 6})

    def rule_list(self) -> str:
        return "|".join(f"(?:{self.rule()})" for _ in range(self.random.choice([2, 3, 5, 20])))

    def pattern(self) -> str:
        return self.one_of({self.rule: 17, self.word_list: 1, self.rule_list: 2})
