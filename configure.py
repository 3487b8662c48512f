#!/usr/bin/env python3
"""Writes build.ninja in the current folder. `./configure.py --help` lists the options.

The work is done in gen/. This file only finds a Python that can run it.
"""

import importlib.util
import os
import sys

SYSTEM_PYTHON = "/usr/bin/python3"


def main() -> None:
    if sys.version_info < (3, 11) or not importlib.util.find_spec("jinja2"):
        # A python3 from pyenv or a virtual environment does not see the system's packages.
        if sys.executable != SYSTEM_PYTHON and os.path.exists(SYSTEM_PYTHON):
            os.execv(SYSTEM_PYTHON, [SYSTEM_PYTHON, *sys.argv])
        sys.exit("configure.py: needs Python 3.11 or later with Jinja2; tools/setup installs them")
    sys.dont_write_bytecode = True
    from gen import configure

    configure.run(sys.argv[1:])


if __name__ == "__main__":
    main()
