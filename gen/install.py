"""Copies what gen/package.py listed, below $DESTDIR. Tested in tests/build/install_test.py."""

import json
import os
import shutil
from pathlib import Path


def _targets(manifest: Path) -> dict[Path, Path]:
    stage = os.environ.get("DESTDIR", "")
    listed = json.loads(manifest.read_text(encoding="utf-8"))
    return {Path(stage + target): Path(source) for target, source in listed.items()}


def install(manifest: Path) -> None:
    os.umask(0o022)
    for target, source in _targets(manifest).items():
        target.parent.mkdir(parents=True, exist_ok=True)
        # Renaming leaves a library intact for the programs that are running on it.
        fresh = target.with_name(f".{target.name}.new")
        fresh.unlink(missing_ok=True)
        shutil.copyfile(source, fresh, follow_symlinks=False)
        if not fresh.is_symlink():
            is_shared = ".so." in target.name or target.suffix == ".dylib"
            fresh.chmod(0o755 if target.parent.name == "bin" or is_shared else 0o644)
        fresh.replace(target)
        print(target)


def uninstall(manifest: Path) -> None:
    for target in _targets(manifest):
        target.unlink(missing_ok=True)
        if "trirex" in target.parent.name and target.parent.is_dir():
            if not any(target.parent.iterdir()):
                target.parent.rmdir()
