"""Finds the sources by folder and works out what one variant builds from them.

NAME.c is compiled once; NAME.c.j2 is rendered and compiled once per width; NAME.c.in is rendered
and compiled once. build.ninja.in turns the result into rules. Tested in tests/build/.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import PurePosixPath

from gen import ROOT, WIDTHS
from gen.system import System
from gen.variant import Variant

INTERFACE_FOLDERS = ("pcre2", "posix", "pcre1", "pcre1_posix")
TEMPLATE_SUFFIXES = (".j2", ".in")


@dataclass(frozen=True)
class Object:
    origin: PurePosixPath  # the file in the repository
    width: int
    rendered: str  # what the compiler reads instead, if anything
    path: str

    @property
    def part(self) -> str:
        """The interface that it belongs to, or "engine"; empty if it is in no library."""
        top, folder = self.origin.parts[:2]
        return "" if top != "templates" else folder if folder in INTERFACE_FOLDERS else "engine"


def _parts_of(interface: str) -> list[str]:
    """A POSIX wrapper has no engine of its own."""
    return [interface] if interface.endswith("posix") else [interface, "engine"]


@dataclass(frozen=True)
class Library:
    name: str  # pcre2-8
    major: int
    interface: str
    width: int
    objects: list[str]
    exports: str
    archive: str
    shared: str  # this and the next are empty where there are only archives
    link_name: str  # what -l finds: a symbolic link, or the import library of a DLL
    needs: "Library | None"  # the library that a POSIX wrapper calls

    def holds(self, part: str, width: int) -> bool:
        return part in _parts_of(self.interface) and width in (0, self.width)

    @property
    def short_name(self) -> str:
        """What follows the package's name for pkg-config, CMake and Meson: 8, pcre1-posix."""
        end = "posix" if self.needs else str(self.width)
        return f"pcre1-{end}" if self.interface.startswith("pcre1") else end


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

    def matching(self, *globs: str) -> list[PurePosixPath]:
        return [file for file in self.files if any(map(file.match, globs))]


class Graph:
    def __init__(self, tree: Tree, variant: Variant, system: System) -> None:
        self.variant = variant
        self.folder = variant.folder
        self.system = system
        # The tests expect the libraries of an ordinary build.
        self.is_standard = variant == Variant()
        self.rendered: dict[str, tuple[str, dict[str, object]]] = {}  # output: source, variables
        self.headers: list[str] = []
        self.objects: list[Object] = []
        for file in tree.files:
            if file.parent.name == "public":
                self._add_header(file)
            elif variant.takes(file) and (self.is_standard or file.parts[0] != "tests"):
                self._add(file)
        self.render("api.md", "templates/public/api.md.in")
        self.libraries = list(self._libraries())
        self.programs = self._programs("tools", "bin", "main.c*") if system.has_programs else []
        self.tests = self._programs("tests", "tests", "*_test.c*")
        self.tool_support = self.paths("tools/lib")
        if not system.has_programs:  # nor has it dlopen
            self.tool_support = [path for path in self.tool_support if "/loaded." not in path]
        self.test_support = self.paths("tests/support")

    def render(self, output: str, source: object, **variables: object) -> str:
        self.rendered[f"{self.folder}/{output}"] = (str(source), variables)
        return f"{self.folder}/{output}"

    def _add_header(self, file: PurePosixPath) -> None:
        """Our own sources see every width and plain integers. Callers see what was chosen."""
        if file.match("*.h.in"):
            self.render(f"gen/0/{file.stem}", file, delivered=False, widths=WIDTHS)
            if self.variant.takes(file):
                output = f"include/{self.variant.symbol_prefix}{file.stem}"
                self.headers.append(self.render(output, file, delivered=True))

    def _add(self, file: PurePosixPath) -> None:
        is_template = file.suffix in TEMPLATE_SUFFIXES
        name = file.with_suffix("") if is_template else file
        if name.suffix not in (".c", ".h") or file.parts[0] == "gen":
            return
        name = name.relative_to("templates") if file.parts[0] == "templates" else name
        for width in self.variant.widths if file.suffix == ".j2" else [0]:
            rendered = ""
            if is_template or self.variant.symbol_prefix:
                rendered = self.render(f"gen/{width}/{name}", file, width=width)
            if name.suffix == ".c":
                path = f"{self.folder}/obj/{width}/{name.with_suffix('.o')}"
                self.objects.append(Object(file, width, rendered, path))

    def paths(self, folder: str) -> list[str]:
        """The objects of a folder. Subfolders count, except in tests, where they hold fixtures."""
        return [
            each.path
            for each in self.objects
            if each.origin.is_relative_to(folder)
            and (each.origin.parts[0] != "tests" or str(each.origin.parent) == folder)
        ]

    def export_list(self, interface: str, width: int, format: str) -> str:
        output, source = f"gen/{width}/{interface}.{format}", "templates/exports/library.j2"
        return self.render(output, source, interface=interface, width=width, format=format)

    def _library(
        self, name: str, major: int, interface: str, width: int, needs: Library | None = None
    ) -> Library:
        name = self.variant.symbol_prefix + name

        def in_lib(file: str) -> str:
            return file and f"{self.folder}/lib/{file.format(name=name, major=major)}"

        return Library(
            name,
            major,
            interface,
            width,
            objects=[
                each.path
                for each in self.objects
                if each.part in _parts_of(interface) and each.width in (0, width)
            ],
            exports=self.system.exports and self.export_list(interface, width, self.system.exports),
            archive=in_lib("lib{name}.a"),
            shared=in_lib(self.system.shared),
            link_name=in_lib(self.system.link_name),
            needs=needs,
        )

    def _libraries(self) -> Iterable[Library]:
        """In the order for linking: a library comes before the one that it calls."""
        widths = self.variant.widths
        pcre2 = [self._library(f"pcre2-{width}", 0, "pcre2", width) for width in widths]
        if self.paths("templates/posix"):
            yield self._library("pcre2-posix", 3, "posix", 8, needs=pcre2[0])
        yield from pcre2
        if self.paths("templates/pcre1"):
            pcre1 = [self._library(f"pcre{n}".removesuffix("8"), 3, "pcre1", n) for n in widths]
            if self.paths("templates/pcre1_posix"):
                yield self._library("pcreposix", 3, "pcre1_posix", 8, needs=pcre1[0])
            yield from pcre1

    def _programs(self, top: str, output: str, sign: str) -> list[Program]:
        """A program for each folder of `top` that holds a file like `sign`."""
        origins = (each.origin for each in self.objects)
        folders = {each.parent for each in origins if each.parts[0] == top and each.match(sign)}
        return [
            Program(folder.name, f"{self.folder}/{output}/{folder.name}", self.paths(str(folder)))
            for folder in sorted(folders)
        ]

    @property
    def source_folders(self) -> list[str]:
        return sorted({"/".join(each.origin.parts[:2]) for each in self.objects})

    @property
    def amalgamation(self) -> dict[str, object]:
        """The orders for gen/amalgamate.py."""
        sources = [each for each in self.objects if each.origin.parts[0] == "templates"]
        # The two POSIX interfaces define regex_t differently, so one file can hold only PCRE2's.
        sources = [each for each in sources if each.origin.parts[1] != "pcre1_posix"]
        return {
            "stem": f"{self.folder}/amalgamation/{self.variant.symbol_prefix}pcre2",
            "headers": self.headers,
            "sources": [(each.width, str(each.origin)) for each in sources],
        }
