"""Reads the file of --messages. Tested in tests/build/messages_test.py."""

import re
import tomllib
from pathlib import Path

from gen import Refusal

TABLES = ("pcre2", "pcre1", "posix")


def _check(table: str, texts: object) -> dict[str, str]:
    if table not in TABLES or not isinstance(texts, dict):
        raise Refusal(f"'{table}' is not one of the tables {', '.join(TABLES)}")
    for number, text in texts.items():
        if not re.fullmatch(r"0|-?[1-9][0-9]{0,8}", number):
            raise Refusal(f"{table}: '{number}' is not the number of an error")
        if not isinstance(text, str) or not text or re.search(r"[\x00-\x1f]", text):
            raise Refusal(f"{table}: the message for {number} must be one line of text")
    return texts


def read(path: Path) -> dict[str, dict[str, str]]:
    """The texts by interface, and then by number as JSON spells a key."""
    try:
        tables = tomllib.loads(path.read_text(encoding="utf-8-sig"))
        return {table: _check(table, texts) for table, texts in tables.items()}
    except (OSError, ValueError, Refusal) as error:
        raise Refusal(f"messages: {path}: {getattr(error, 'strerror', error)}") from error
