"""The parts of tools/bench. Tested in tests/tools/bench_test.py."""

from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


class Complaint(Exception):
    """Something that the user gave cannot be used."""
