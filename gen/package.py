"""Decides what `ninja install` puts where. Tested in tests/build/install_test.py."""

import os
from dataclasses import dataclass
from pathlib import PurePosixPath

from gen import ROOT, VERSION, Refusal
from gen.graph import Graph, Library

# The releases whose interfaces the libraries have, for programs that ask pkg-config.
RELEASES = {"pcre2": "10.47", "posix": "10.47", "pcre1": "8.39", "pcre1_posix": "8.39"}


@dataclass(frozen=True)
class Destination:
    prefix: str
    libdir: str
    drop_in: bool

    @staticmethod
    def at(prefix: str, libdir: str, drop_in: bool) -> "Destination":
        for option, folder in (("prefix", prefix), ("libdir", libdir)):
            # No quoting carries these through pkg-config, CMake and the run path alike.
            if not folder or set(folder) & set("\"#$',:;\\\n"):
                raise Refusal(f"{option}: '{folder}' is empty or holds one of \" # $ ' , : ; \\")
        prefix = os.path.abspath(os.path.expanduser(prefix))
        return Destination(prefix, os.path.normpath(os.path.join(prefix, libdir)), drop_in)


class Package:
    def __init__(self, graph: Graph, destination: Destination) -> None:
        self.graph = graph
        self.destination = destination
        self.name = graph.variant.package
        own_folder = "" if destination.drop_in else f"/{self.name}"
        self.libdir = destination.libdir + own_folder
        self.includedir = os.path.join(destination.prefix, "include") + own_folder
        binaries = os.path.join(destination.prefix, "bin")
        self.shared_folder = binaries if graph.system.has_dlls else self.libdir
        self.manifest: dict[str, str] = {}  # where to, and from where
        self._add_binaries()
        self._add_descriptions()
        if destination.drop_in:
            self._add_descriptions_as_pcre()

    def _add(self, folder: str, source: str) -> None:
        target = os.path.join(self.destination.prefix, folder, PurePosixPath(source).name)
        self.manifest[target] = source

    def _add_binaries(self) -> None:
        for header in self.graph.headers:
            self._add(self.includedir, header)
        for library in self.graph.libraries:
            if library.shared:
                self._add(self.shared_folder, library.shared)
                self._add(self.libdir, library.link_name)
            self._add(self.libdir, library.archive)
        for program in self.graph.programs:
            if program.name == self.name:
                self._add("bin", program.path)
                self._add("share/man/man1", os.path.relpath(ROOT / "tools/trirex/trirex.1"))
        self._add(f"share/doc/{self.name}", os.path.relpath(ROOT / "LICENSE"))

    def _describe(self, folder: str, file: str, template: str, **variables: object) -> None:
        rendered = self.graph.render(
            f"package/{file}",
            f"templates/package/{template}.in",
            prefix=self.destination.prefix,
            libdir=self.libdir,
            includedir=self.includedir,
            # The loader searches /usr by itself. Elsewhere it would take the system's PCRE2.
            run_path=self.graph.system.kind in ("elf", "macos")
            and not (self.destination.drop_in and self.destination.prefix == "/usr"),
            **variables,
        )
        self._add(folder, rendered)

    def _facts(self, library: Library, name: str) -> dict[str, object]:
        """What pkg-config and CMake are told of a library."""
        return {
            "name": name,
            "library": library.name,
            "width": library.width,
            "shared": PurePosixPath(library.shared).name,
            "needs": library.needs.name if library.needs else "",
        }

    def _add_pkg_config(self, library: Library, name: str, release: str) -> None:
        folder = f"{self.destination.libdir}/pkgconfig"
        facts = self._facts(library, name)
        self._describe(folder, f"{name}.pc", "library.pc", release=release, **facts)

    def _add_cmake(self, package: str, release: str, targets: dict[str, Library]) -> None:
        folder = f"{self.destination.libdir}/cmake/{package}"
        facts = [self._facts(library, name) for name, library in targets.items()]
        places = {"lib": self.libdir, "include": self.includedir, "shared": self.shared_folder}
        self._describe(
            folder,
            f"{package}-config.cmake",
            "config.cmake",
            package=package,
            targets=facts,
            has_dlls=self.graph.system.has_dlls,
            folders={name: os.path.relpath(place, folder) for name, place in places.items()},
        )
        self._describe(folder, f"{package}-config-version.cmake", "version.cmake", release=release)

    def _add_descriptions(self) -> None:
        targets = {}
        for library in self.graph.libraries:
            self._add_pkg_config(library, f"{self.name}-{library.short_name}", VERSION)
            targets[f"{self.name}::{library.short_name}"] = library
        self._add_cmake(self.name, VERSION, targets)

    def _add_descriptions_as_pcre(self) -> None:
        targets = {}
        for library in self.graph.libraries:
            self._add_pkg_config(library, f"lib{library.name}", RELEASES[library.interface])
            if not library.interface.startswith("pcre1"):
                end = "POSIX" if library.interface == "posix" else f"{library.width}BIT"
                targets[f"PCRE2::{end}"] = library
        self._add_cmake("pcre2", RELEASES["pcre2"], targets)
        self._add_flags_script("pcre2-config", "pcre2")
        self._add_flags_script("pcre-config", "pcre1")

    def _add_flags_script(self, command: str, interface: str) -> None:
        links = {}
        for library in self.graph.libraries:
            if library.interface == interface:
                end = "" if library.name == "pcre" else library.width
                links[f"--libs{end}"] = f"-l{library.name}"
            elif library.needs and library.needs.interface == interface:
                links["--libs-posix"] = f"-l{library.name} -l{library.needs.name}"
        if links:
            facts = {"command": command, "links": links, "release": RELEASES[interface]}
            self._describe("bin", command, "flags.sh", **facts)
