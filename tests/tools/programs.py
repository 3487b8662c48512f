"""What the tests of the programs share: running one in a scratch folder."""

import os
import subprocess
import sysconfig
from pathlib import Path
from typing import NamedTuple

from harness import BUILD, Case

SYSTEM_LIBRARIES = Path("/usr/lib") / (sysconfig.get_config_var("MULTIARCH") or "")


def system_pcre2_is(version: str) -> bool:
    library = SYSTEM_LIBRARIES / "libpcre2-16.so.0"
    return library.exists() and f"{version} 20".encode() in library.read_bytes()


class Result(NamedTuple):
    status: int
    out: str
    err: str


class ProgramCase(Case):
    def run_program(self, program: str, *words: str, feed: bytes = b"", **variables: str) -> Result:
        done = subprocess.run(
            [BUILD / "bin" / program, *words],
            cwd=self.folder,
            env=os.environ | variables,
            input=feed,
            capture_output=True,
        )
        return Result(done.returncode, done.stdout.decode(), done.stderr.decode(errors="replace"))

    def trirex(self, *words: str, feed: bytes | str = b"", status: int = 0) -> Result:
        data = feed.encode() if isinstance(feed, str) else feed
        result = self.run_program("trirex", *words, feed=data)
        self.assertEqual(result.status, status, f"{words}\n{result.out[-2000:]}{result.err}")
        return result

    def refuses(self, reason: str, *words: str, feed: bytes | str = b"") -> None:
        """The command fails, says why, and prints nothing else."""
        result = self.trirex(*words, feed=feed, status=2)
        self.assertIn(reason, result.err)
        self.assertEqual(result.out, "")
