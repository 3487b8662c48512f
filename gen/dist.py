"""Writes the source archive, the same bytes each time. Tested in tests/build/install_test.py."""

import gzip
import io
import tarfile
from pathlib import Path

from gen import ROOT, VERSION

TOP_LEVEL = """.ci .clang-format .clang-tidy .flake8 .gitignore .mypy.ini LICENSE README.md
    build.ninja.in configure.py docs gen include templates tests tools""".split()
FIXED_TIME = 1_000_000_000


def _anonymous(entry: tarfile.TarInfo) -> tarfile.TarInfo | None:
    if entry.name.endswith(("__pycache__", "~")):
        return None
    entry.uid = entry.gid = 0
    entry.uname = entry.gname = ""
    entry.mtime = FIXED_TIME
    entry.mode = 0o755 if entry.mode & 0o100 else 0o644
    return entry


def run(output: Path) -> None:
    unpacked = io.BytesIO()
    with tarfile.open(fileobj=unpacked, mode="w") as archive:
        for name in TOP_LEVEL:
            archive.add(ROOT / name, f"trirex-{VERSION}/{name}", filter=_anonymous)
    output.write_bytes(gzip.compress(unpacked.getvalue(), mtime=0))
    print(output)
