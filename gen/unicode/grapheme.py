"""The rules of extended grapheme clusters, as PCRE2 applies them, and their state machine.

They differ from UAX #29 in three ways: Indic conjuncts (GB9c) are not joined, a regional
indicator takes no combining mark, and a prepended character does not join a pictograph.
"""

from .database import Database, Values
from .layout import array, numbered, two_stages

# What may come next in each state, and the state that it leads to.
MARKS = {"Extend": "base", "SpacingMark": "base", "ZWJ": "base"}
HANGUL = {"L": "leading", "V": "vowel", "LV": "vowel", "T": "trailing", "LVT": "trailing"}
PREPENDABLE = {**MARKS, **HANGUL, "Other": "base", "Prepend": "prepend",
               "Regional_Indicator": "half a flag"}
RULES: dict[str, dict[str, str]] = {
    "start": {**PREPENDABLE, "CR": "return", "LF": "complete", "Control": "complete",
              "Pictograph": "pictograph"},
    "complete": {},
    "return": {"LF": "complete"},
    "base": MARKS,
    "prepend": PREPENDABLE,
    "leading": {**MARKS, "L": "leading", "V": "vowel", "LV": "vowel", "LVT": "trailing"},
    "vowel": {**MARKS, "V": "vowel", "T": "trailing"},
    "trailing": {**MARKS, "T": "trailing"},
    "half a flag": {"Regional_Indicator": "complete"},
    "pictograph": {**MARKS, "Extend": "pictograph", "ZWJ": "joiner"},
    "joiner": {**MARKS, "Pictograph": "pictograph"},
}


def tables(data: Database) -> list[str]:
    classes: Values = {"Other": set(), **data.grapheme_breaks,
                       "Pictograph": data.binary["Extended_Pictographic"]}
    states = list(RULES)
    moves = (len(classes) * states.index(rule.get(name, "start"))
             for rule in RULES.values() for name in classes)
    return [*two_stages("grapheme", numbered(classes.values()), 8),
            array("trx_grapheme trx_grapheme_moves[]", moves)]
