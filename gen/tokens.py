"""Splits C into tokens, so that names can be changed without touching strings or comments.

Tested in tests/build/names_test.py.
"""

import re

TOKEN = re.compile(
    r"""(?P<blank>/\*.*?\*/|//[^\n]*|\\\n|[ \t]+|\n)
      | (?P<include>\#[ \t]*include[ \t]*[<"][^\n>"]*[>"])
      | (?P<literal>(?:u8|[uUL])?(?:"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')|[0-9][\w.]*)
      | (?P<name>[A-Za-z_]\w*)
      | (?P<sign>->|\#\#|\.\.\.|.)""",
    re.S | re.X,
)

# Names that are pasted together begin with one of these too, so they get the prefix as well.
OUR_NAME = re.compile(r"(?:pcre(?:2|16|32|posix)?|trirex|trx)_|pcre(?:16|32)?$")


def with_prefix(text: str, prefix: str) -> str:
    """Begins each of the library's lower-case names with `prefix`."""

    def spell(token: re.Match[str]) -> str:
        return prefix + token[0] if token["name"] and OUR_NAME.match(token[0]) else token[0]

    return TOKEN.sub(spell, text) if prefix else text
