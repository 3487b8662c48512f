"""Tables that go from a character to its general category, and to the scripts it can run with."""

from .database import Database
from .layout import array, bit_map, numbered, runs, two_stages

SCRIPT_WORDS = 3  # TRX_SCRIPT_WORDS

# Scripts that UTS #39 lets mix, because one writing system uses them together.
WRITING_SYSTEMS = [{"Han", "Hiragana", "Katakana"}, {"Han", "Hangul"}, {"Han", "Bopomofo"}]


def category_tables(data: Database) -> list[str]:
    numbers = numbered(data.categories.values())
    maps = (bit_map((c for c in range(256) if c in members), 4)
            for members in data.categories.values())
    return [*two_stages("category", numbers, 8), *runs("category", numbers),
            array("uint64_t trx_category_maps[][4]", maps)]


def script_tables(data: Database) -> list[str]:
    """A character's value is its one script, or past those, the number of a set of scripts."""
    names = list(data.scripts)
    numbers = numbered(data.scripts.values())
    scripts_of: dict[int, set[int]] = {}
    for number, name in enumerate(names[3:], 3):
        systems = {len(names) + n for n, system in enumerate(WRITING_SYSTEMS) if name in system}
        for c in data.extensions[name] | data.scripts[name]:
            scripts_of.setdefault(c, set()).update({number}, systems)
    if len(names) + len(WRITING_SYSTEMS) > 64 * SCRIPT_WORDS:
        raise ValueError("the scripts have outgrown TRX_SCRIPT_WORDS")
    sets: dict[frozenset[int], int] = {}
    for c, scripts in sorted(scripts_of.items()):
        if len(scripts) == 1:
            numbers[c] = min(scripts)
        else:
            numbers[c] = 64 * SCRIPT_WORDS + sets.setdefault(frozenset(scripts), len(sets))
    return [*runs("script", numbers),
            array("uint64_t trx_script_sets[][TRX_SCRIPT_WORDS]",
                  (bit_map(scripts, SCRIPT_WORDS) for scripts in sets))]


def tables(data: Database) -> list[str]:
    return category_tables(data) + script_tables(data)
