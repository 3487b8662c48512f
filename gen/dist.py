"""Writes the source archives, the same bytes each time. Tested in tests/build/install_test.py."""

import gzip
import io
import tarfile
import tempfile
from pathlib import Path

from gen import ROOT, VERSION, sources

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


def _pack(output: Path, folder: Path, names: list[str]) -> None:
    unpacked = io.BytesIO()
    with tarfile.open(fileobj=unpacked, mode="w") as archive:
        for name in names:
            archive.add(folder / name, f"trirex-{VERSION}/{name}", filter=_anonymous)
    output.write_bytes(gzip.compress(unpacked.getvalue(), mtime=0))
    print(output)


def run(folder: Path) -> None:
    _pack(folder / f"trirex-{VERSION}.tar.gz", ROOT, TOP_LEVEL)
    with tempfile.TemporaryDirectory() as name:
        generated = Path(name)
        sources.run(generated)
        names = sorted(path.name for path in generated.iterdir())
        _pack(folder / f"trirex-{VERSION}-generated.tar.gz", generated, names)
