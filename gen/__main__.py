"""The steps that build.ninja runs in Python: `python3 -m gen STEP FILE`."""

import sys
from pathlib import Path

from gen import Refusal, amalgamate, dist, install, render, sources

STEPS = {
    "render": render.run,
    "amalgamate": amalgamate.run,
    "install": install.install,
    "uninstall": install.uninstall,
    "dist": dist.run,
    "sources": sources.run,
}

try:
    STEPS[sys.argv[1]](Path(sys.argv[2]))
except (Refusal, OSError) as error:
    sys.exit(f"{sys.argv[1]}: {error}")
