"""Finds the sources by folder and works out what one variant builds from them.

NAME.c is compiled once; NAME.c.j2 is rendered and compiled once per width; NAME.c.in is rendered
and compiled once. build.ninja.in turns the result into rules. Tested in tests/build/.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import PurePosixPath

from gen import ROOT
from gen.variant import Variant

INTERFACE_FOLDERS = ("pcre2", "posix", "pcre1")
TEMPLATE_SUFFIXES = (".j2", ".in")


@dataclass(frozen=True)
class Object:
    origin: PurePosixPath  # the file in the repository
    width: int
    source: str  # what the compiler reads
    path: str


@dataclass(frozen=True)
class Library:
    name: str  # pcre2-8
    major: int
    interface: str
    width: int
    objects: list[str]
    exports: str
    archive: str
    shared: str


@dataclass(frozen=True)
class Program:
    name: str
    path: str
    objects: list[str]


class Tree:
    """The files of the repository that the build may use, and the folders to watch for more."""

    def __init__(self) -> None:
        self.files: list[PurePosixPath] = []
        self.folders: list[PurePosixPath] = []
        for top in ("gen", "templates", "tests", "tools"):
            for path in sorted([*ROOT.glob(top), *(ROOT / top).rglob("*")]):
                relative = PurePosixPath(path.relative_to(ROOT).as_posix())
                if not any(part.startswith((".", "__pycache__")) for part in relative.parts):
                    (self.folders if path.is_dir() else self.files).append(relative)

    def test_scripts(self) -> list[PurePosixPath]:
        patterns = ("tests/*/*_test.py", "tests/*/*_test.sh")
        return [file for file in self.files if any(map(file.match, patterns))]

    def render_inputs(self) -> list[PurePosixPath]:
        embedded = (".html", ".css", ".js")
        return [
            file
            for file in self.files
            if file.parts[0] == "gen" or file.suffix in TEMPLATE_SUFFIXES + embedded
        ]


class Graph:
    def __init__(self, tree: Tree, variant: Variant) -> None:
        self.variant = variant
        self.folder = variant.folder
        self.rendered: dict[str, tuple[str, int]] = {}  # output: template and width
        self.headers: list[str] = []
        self.objects: list[Object] = []
        for file in tree.files:
            self._add(file)
        self.libraries = list(self._libraries())
        self.programs = self._programs("tools", "bin", "main.c*")
        self.tests = self._programs("tests", "tests", "*_test.c*")
        owned = {path for program in self.programs for path in program.objects}
        self.tool_support = [path for path in self.paths("tools") if path not in owned]
        self.test_support = self.paths("tests/support")

    def _add(self, file: PurePosixPath) -> None:
        is_template = file.suffix in TEMPLATE_SUFFIXES
        name = file.with_suffix("") if is_template else file
        if name.suffix not in (".c", ".h") or file.parts[0] == "gen":
            return
        if file.parent.name == "public":
            self.headers.append(f"{self.folder}/include/{name.name}")
            self.rendered[self.headers[-1]] = (str(file), 0)
            return
        in_library = file.parts[0] == "templates"
        name = name.relative_to("templates") if in_library else name
        for width in self.variant.widths if file.suffix == ".j2" else [0]:
            source = f"$root/{file}"
            if is_template:
                source = f"{self.folder}/gen/{width}/{name}"
                self.rendered[source] = (str(file), width)
            if name.suffix == ".c":
                path = f"{self.folder}/obj/{width}/{name.with_suffix('.o')}"
                self.objects.append(Object(file, width, source, path))

    def paths(self, folder: str) -> list[str]:
        """The objects of a folder. Subfolders count, except in tests, where they hold fixtures."""
        return [
            each.path
            for each in self.objects
            if each.origin.is_relative_to(folder)
            and (each.origin.parts[0] != "tests" or str(each.origin.parent) == folder)
        ]

    def _library(self, name: str, major: int, interface: str, width: int) -> Library:
        def belongs(each: Object) -> bool:
            top, folder = each.origin.parts[:2]
            is_engine = folder not in INTERFACE_FOLDERS and interface != "posix"
            wanted = is_engine or folder == interface
            return top == "templates" and wanted and each.width in (0, width)

        exports = f"{self.folder}/gen/{width}/{interface}.map"
        self.rendered[exports] = (f"templates/exports/{interface}.map.j2", width)
        objects = [each.path for each in self.objects if belongs(each)]
        stem = f"{self.folder}/lib/lib{name}"
        return Library(
            name, major, interface, width, objects, exports, f"{stem}.a", f"{stem}.so.{major}"
        )

    def _libraries(self) -> Iterable[Library]:
        """In the order for linking: a library comes before those that it calls."""
        if self.paths("templates/posix") and 8 in self.variant.widths:
            yield self._library("pcre2-posix", 3, "posix", 8)
        for width in self.variant.widths:
            yield self._library(f"pcre2-{width}", 0, "pcre2", width)
        if self.paths("templates/pcre1"):
            for width in self.variant.widths:
                yield self._library(f"pcre{width}".removesuffix("8"), 3, "pcre1", width)

    def _programs(self, top: str, output: str, sign: str) -> list[Program]:
        """A program for each folder of `top` that holds a file like `sign`."""
        origins = (each.origin for each in self.objects)
        names = {origin.parts[1] for origin in origins if origin.match(f"{top}/*/{sign}")}
        return [
            Program(name, f"{self.folder}/{output}/{name}", self.paths(f"{top}/{name}"))
            for name in sorted(names)
        ]

    def source_folders(self) -> list[str]:
        return sorted({"/".join(each.origin.parts[:2]) for each in self.objects})
