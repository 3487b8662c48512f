"""The compiler and its flags, and what the build must know about its target.

Tested in tests/build/options_test.py; tools/portability runs it on cross compilers.
"""

import re
import shlex
import shutil
import subprocess
from collections.abc import Mapping

from gen import Refusal, system

VARIABLES = ("CC", "AR", "CPPFLAGS", "CFLAGS", "LDFLAGS")


class Toolchain:
    def __init__(self, environment: Mapping[str, str], sanitize: str, coverage: bool) -> None:
        self.variables = {name: environment.get(name, "") for name in VARIABLES}
        self.cc = self.variables["CC"] or "cc"
        self.sanitize = sanitize
        checks = ["--coverage"] * coverage
        if sanitize:
            checks += [f"-fsanitize={sanitize} -fno-sanitize-recover=all -fno-omit-frame-pointer"]
            checks += ["-DTRX_SANITIZED"]
        self.cflags = " ".join([*checks, self.variables["CPPFLAGS"], self.variables["CFLAGS"]])
        self.ldflags = " ".join([*checks, self.variables["CFLAGS"], self.variables["LDFLAGS"]])
        self.macros = dict(re.findall(r"#define (\w+) (.*)", self._ask("-dM -E -x c -")))
        self.system = system.recognise(self.macros)
        self.ar = self.variables["AR"] or shlex.quote(self._find_archiver())

    def objection(self, source: str, language: str) -> str:
        """The compiler's first error in a piece of source, or nothing."""
        command = f"{self.cc} {self.cflags} -w -fsyntax-only -x {language} -"
        answer = subprocess.run(command, shell=True, input=source, capture_output=True, text=True)
        error = re.search(r"error: (.*)", answer.stderr)
        return "" if answer.returncode == 0 else error[1] if error else "it does not compile"

    def _find_archiver(self) -> str:
        """GNU's ar cannot index the objects of WebAssembly or macOS, and LLVM's can."""
        if "__EMSCRIPTEN__" in self.macros:
            return "emar"
        if self.system.kind in ("wasm", "macos"):
            return shutil.which(self._ask("-print-prog-name=llvm-ar").strip()) or "ar"
        return self._ask("-print-prog-name=ar").strip()

    def _ask(self, question: str) -> str:
        # Through the shell, as ninja will run it.
        command = f"{self.cc} {self.cflags.strip()}".strip()
        answer = subprocess.run(
            f"{command} {question}", shell=True, input="", capture_output=True, text=True
        )
        if answer.returncode != 0:
            raise Refusal(f"the compiler '{command}' does not run: {answer.stderr.strip()}")
        return answer.stdout
