"""A C++ program leaves every engine from a callout. It is programs/exceptions.cpp."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
BUILD = Path(os.environ.get("TRX_BUILD", HERE.parents[1] / "build")).resolve()


class Exceptions(unittest.TestCase):
    def test_pass_through_every_engine_and_leak_nothing(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            program = f"{folder}/exceptions"
            subprocess.run(
                ["c++", "-O1", "-Wall", "-Wextra", "-Werror", "-DPCRE2_CODE_UNIT_WIDTH=8"]
                + ["-DWITH_PCRE1", f"-I{BUILD}/include", f"{HERE}/programs/exceptions.cpp"]
                + [f"-L{BUILD}/lib", f"-Wl,-rpath,{BUILD}/lib", "-lpcre2-8", "-lpcre"]
                + ["-o", program],
                check=True,
            )
            result = subprocess.run([program], capture_output=True, text=True)
        self.assertEqual((result.stdout + result.stderr, result.returncode), ("", 0))


if __name__ == "__main__":
    unittest.main()
