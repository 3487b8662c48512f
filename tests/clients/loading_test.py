"""systemd loads the library by its soname and finds functions with dlsym, without a version."""

import ctypes
import os
import unittest
from pathlib import Path

BUILD = Path(os.environ.get("TRX_BUILD", Path(__file__).resolve().parents[2] / "build"))
CONFIG_VERSION = 11


class Loading(unittest.TestCase):
    def test_each_width_loads_and_answers_by_plain_names(self) -> None:
        for width in (8, 16, 32):
            library = ctypes.CDLL(str(BUILD / "lib" / f"libpcre2-{width}.so.0"))
            version = ctypes.create_string_buffer(32 * width // 8)
            getattr(library, f"pcre2_config_{width}")(CONFIG_VERSION, version)
            self.assertIn(b" trirex-", version.raw.replace(b"\0", b""))


if __name__ == "__main__":
    unittest.main()
