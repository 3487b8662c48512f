"""Makes a trial from a seed and a number: a pattern, a text, options, and a way to search."""

from dataclasses import dataclass
from random import Random

from benchmark import texts
from benchmark.cliffs.patterns import PatternMaker
from benchmark.workloads import Workload

# The project's own source is left out, so that editing it does not change the trials.
KINDS = {
    "english": 4, "log": 3, "python-source": 3, "html": 1, "mail": 1, "json": 1,
    "russian": 2, "chinese": 2, "repetitive": 2, "few-letters": 1, "binary": 1,
}
NON_LATIN = ("russian", "chinese")
SIZES = (20, 80, 300, 2_000, 10_000, 50_000, 200_000)
MODELS = {"count": 5, "count-captures": 2, "grep": 4, "grep-captures": 1, "first": 1, "tokenize": 1}
REPEATED = ("a", " ", "0", "ab", "a ", "12,", "\n", "(", "<b>word ", '\\"', "x.", "ж", "字", "🇩🇪")
FLAG_NAMES = {
    "i": "caseless", "m": "multiline", "s": "dotall", "u": "utf ucp", "U": "utf",
    "v": "match_invalid_utf", "a": "anchored", "p": "partial_soft", "P": "partial_hard",
}
SAMPLE_BYTES = 20_000


@dataclass(frozen=True)
class Trial:
    number: int
    workload: Workload
    width: int
    jit: bool

    def __str__(self) -> str:
        work = self.workload
        options = [FLAG_NAMES[flag] for flag in work.flags if flag in FLAG_NAMES]
        options += [f"{self.width}-bit", "JIT" if self.jit else "no JIT"]
        return f"{work.model} in {len(work.subject)} bytes of {work.name}; {', '.join(options)}"


def excerpt(random: Random, kind: str, size: int) -> bytes:
    text = texts.own_text(kind)
    start = text.rfind(b"\n", 0, random.randrange(max(1, len(text) - size))) + 1
    return text[start:start + size]


def make_text(random: Random, kind: str, size: int) -> bytes:
    if kind == "binary":
        padding = random.choice([0, 8, 200])
        pieces = (random.randbytes(16) + bytes(padding) for _ in range(size // (16 + padding) + 1))
        return b"".join(pieces)[:size]
    if kind == "few-letters":
        letters = random.choice([b"ab", b"ACGT", b"01 ", b"0123456789abcdef"])
        return bytes(random.choices(letters, k=size))
    if kind == "repetitive":
        line = excerpt(random, "log", random.choice([8, 40, 150]))
        unit = random.choice([line, random.choice(REPEATED).encode()])
        return unit * (size // len(unit) + 1) + excerpt(random, "english", random.choice([0, 30]))
    return excerpt(random, kind, size)


def choose_flags(random: Random, kind: str) -> str:
    """The letters are the timer's. `d` makes the calls as programs do by default."""
    flags = "d" + "".join(
        flag
        for flag, probability in (("i", 0.2), ("m", 0.3), ("s", 0.1), ("a", 0.04))
        if random.random() < probability
    )
    flags += random.choices(["", "p", "P"], [18, 1, 1])[0]
    if kind in NON_LATIN or random.random() < 0.4:
        flags += random.choice("uU") + "v" * (kind == "binary" or random.random() < 0.2)
    return flags


def with_callout(random: Random, pattern: str) -> str:
    return random.choices(["%s", "(?:%s)(?C1)", "(?C1)(?:%s)"], [28, 2, 1])[0] % pattern


def make_trial(seed: int, number: int, widths: list[int]) -> Trial:
    random = Random(f"{seed} {number}")
    kind = random.choices(list(KINDS), list(KINDS.values()))[0]
    flags = choose_flags(random, kind)
    subject = make_text(random, kind, random.choice(SIZES))
    is_utf = "u" in flags.lower()
    if is_utf and "v" not in flags:
        subject = subject.decode(errors="ignore").encode()
    # Some patterns are written for another kind of text than the one that they meet.
    sample = excerpt(random, "english", SAMPLE_BYTES) if random.random() < 0.2 else subject
    characters = sample[-SAMPLE_BYTES:].decode("utf-8" if is_utf else "ascii", "ignore")
    pattern = with_callout(random, PatternMaker(random, characters).pattern())
    model = random.choices(list(MODELS), list(MODELS.values()))[0]
    jit = random.random() < 0.7
    workload = Workload("cliffs", kind, model, flags, pattern, subject)
    return Trial(number, workload, widths[number % len(widths)], jit)
