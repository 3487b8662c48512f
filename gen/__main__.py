"""The steps that build.ninja runs in Python: `python3 -m gen STEP FILE`."""

import sys
from pathlib import Path

from gen import render

STEPS = {"render": render.run}

STEPS[sys.argv[1]](Path(sys.argv[2]))
