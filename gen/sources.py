"""Writes the generated C as a project that CMake or Meson builds without Python.

Both are given the lists that gen/graph.py makes for our own build. Tested in
tests/build/generated_test.py.
"""

import re
from collections.abc import Iterator
from pathlib import Path, PurePosixPath

from gen import ROOT, render
from gen.files import write_if_changed
from gen.graph import Graph, Object, Tree
from gen.system import ELF, EXPORT_FORMATS
from gen.variant import Variant

# The templates that these point to are not in the project.
LINE_DIRECTIVE = re.compile(r"^#line .*\n", re.M)


def _place(output: str) -> str:
    """Where a file of build/ goes. Sources are in src/WIDTH/, or src/0/ if they serve all."""
    return re.sub(r"^gen/", "src/", output.removeprefix("build/"))


def _plain_place(file: PurePosixPath) -> str:
    return f"src/0/{file.relative_to('templates')}"


def _source(each: Object) -> str:
    return _place(each.rendered) if each.rendered else _plain_place(each.origin)


def _groups(graph: Graph) -> dict[str, dict[str, object]]:
    """The sources, by the part and the width that they are compiled for. Libraries share these."""
    files: dict[tuple[str, int], list[str]] = {}
    for each in graph.objects:
        if each.part:
            files.setdefault((each.part, each.width), []).append(_source(each))
    return {
        f"{part}_{width}": {"part": part, "width": width, "files": listed}
        for (part, width), listed in sorted(files.items())
    }


def _files() -> Iterator[tuple[str, str]]:
    tree, variant = Tree(), Variant()
    graph = Graph(tree, variant, ELF)
    for library in graph.libraries:
        for format in EXPORT_FORMATS:
            graph.export_list(library.interface, library.width, format)
    for name in ("CMakeLists.txt", "meson.build"):
        source = f"templates/package/{name}.in"
        graph.render(name, source, groups=_groups(graph), libraries=graph.libraries)
    wanted = {
        output: order
        for output, order in graph.rendered.items()
        if order[0].startswith("templates/")
    }
    for output, text in render.expand_all(variant, wanted):
        yield _place(output), LINE_DIRECTIVE.sub("", text)
    for file in tree.files:
        if file.parts[0] == "templates" and file.suffix in (".c", ".h") and variant.takes(file):
            yield _plain_place(file), (ROOT / file).read_text(encoding="utf-8")
    yield "LICENSE", (ROOT / "LICENSE").read_text(encoding="utf-8")


def run(folder: Path) -> None:
    files = {folder / name: text for name, text in _files()}
    for path, text in files.items():
        write_if_changed(path, text)
    for path in (folder / "src").rglob("*.[ch]"):
        if path not in files:
            path.unlink()
