"""The generator: turns options into build.ninja, and templates into C."""

from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VERSION = "1.0.0"
WIDTHS = (8, 16, 32)


class Refusal(Exception):
    """Something that the user asked for cannot be done. The text says what, and why."""
