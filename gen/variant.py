"""A variant: one choice of widths, names, parts and defaults for the libraries."""

from dataclasses import dataclass, field

from gen import WIDTHS

PARTS = ("jit", "unicode", "dfa", "pcre1", "posix")


@dataclass
class Variant:
    name: str = ""
    widths: list[int] = field(default_factory=lambda: list(WIDTHS))
    without: list[str] = field(default_factory=list)
    newline: str = "lf"
    bsr: str = "unicode"
    match_limit: int = 10_000_000
    depth_limit: int = 10_000_000
    heap_limit: int = 20_000_000
    parens_limit: int = 250
    max_varlookbehind: int = 255

    @property
    def folder(self) -> str:
        return f"build/{self.name}" if self.name else "build"

    @property
    def parts(self) -> dict[str, bool]:
        return {part: part not in self.without for part in PARTS}
