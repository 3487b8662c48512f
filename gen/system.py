"""How each kind of system names and links its libraries. Tested by tools/portability."""

from collections.abc import Collection
from dataclasses import dataclass


@dataclass(frozen=True)
class System:
    kind: str  # elf, macos, windows or wasm
    shared: str  # the file name of a shared library; empty if there are none
    link_name: str  # what -l finds: a symbolic link, or the import library of a DLL
    exports: str  # the suffix of its export lists, which tells their format
    has_programs: bool  # they need POSIX

    @property
    def has_dlls(self) -> bool:
        return self.kind == "windows"


ELF = System("elf", "lib{name}.so.{major}", "lib{name}.so", "map", True)
EXPORT_FORMATS = ("map", "exp", "def")

# The first of these macros that the compiler defines tells the system.
OTHERS = {
    "__MSYS__": System("windows", "msys-{name}-{major}.dll", "lib{name}.dll.a", "def", False),
    "__CYGWIN__": System("windows", "cyg{name}-{major}.dll", "lib{name}.dll.a", "def", False),
    "_WIN32": System("windows", "lib{name}-{major}.dll", "lib{name}.dll.a", "def", False),
    "__APPLE__": System("macos", "lib{name}.{major}.dylib", "lib{name}.dylib", "exp", True),
    "__wasm__": System("wasm", "", "", "", False),
}


def recognise(macros: Collection[str]) -> System:
    return next((system for macro, system in OTHERS.items() if macro in macros), ELF)
