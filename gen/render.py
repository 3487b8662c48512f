"""Expands templates. One run serves a whole variant, because starting Python costs more than
rendering does; ninja's restat then skips whatever came out unchanged.

Tested in tests/build/.
"""

import json
import re
import zlib
from collections.abc import Iterator, Mapping
from pathlib import Path

import jinja2
from jinja2.ext import Extension
from jinja2.lexer import Token, TokenStream

from gen import ROOT, VERSION, Refusal, interface, spelling
from gen.files import write_if_changed
from gen.tokens import with_prefix
from gen.variant import Variant

LAYOUT_HEADERS = [f"templates/{stage}/*.h" for stage in ("set", "parse", "analyse", "program")]
LINE_MARK = re.compile("\0([0-9]+)\0")


class LineMarks(Extension):
    """Ends each line of a C template with its number, from which `#line` directives are made."""

    def filter_stream(self, stream: TokenStream) -> Iterator[Token]:
        name = stream.name or ""
        wanted = re.search(r"\.[ch]\.(j2|in)$", name) and "/public/" not in name
        for token in stream:
            if wanted and token.type == "data":
                *lines, rest = token.value.split("\n")
                marked = [f"{line}\0{n}\0\n" for n, line in enumerate(lines, token.lineno)]
                token = Token(token.lineno, token.type, "".join(marked) + rest)
            yield token


def point_back(text: str, source: str) -> str:
    """Replaces line marks with a `#line` wherever the compiler would lose count."""
    if "\0" not in text:
        return text
    output = [f"/* Generated from {source}. */"]
    expected = -1
    continued = in_comment = False
    for line in text.split("\n"):
        mark = LINE_MARK.search(line)
        line = LINE_MARK.sub("", line)
        if mark and int(mark[1]) != expected and not continued and not in_comment:
            expected = int(mark[1])
            output.append(f'#line {expected} "{source}"')
        output.append(line)
        expected += 1
        continued = line.endswith("\\")
        if "/*" in line or "*/" in line:
            in_comment = line.rfind("/*") > line.rfind("*/")
    return "\n".join(output)


def environment(cache: Path | None = None) -> jinja2.Environment:
    compiled = None
    if cache:
        cache.mkdir(parents=True, exist_ok=True)
        # What a template compiles to depends on this file too.
        edition = zlib.crc32(Path(__file__).read_bytes())
        compiled = jinja2.FileSystemBytecodeCache(str(cache), f"%s.{edition}")
    jinja = jinja2.Environment(
        loader=jinja2.FileSystemLoader([ROOT, ROOT / "templates"]),
        bytecode_cache=compiled,
        extensions=[LineMarks],
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    jinja.filters.update(spelling.FILTERS, tuple=tuple)
    jinja.globals["version"] = VERSION
    return jinja


def engine_digest() -> int:
    """Changes with the release, and with any header that the layout of a pattern depends on."""
    digest = zlib.crc32(VERSION.encode())
    for pattern in LAYOUT_HEADERS:
        for path in sorted(ROOT.glob(pattern)):
            digest = zlib.crc32(path.read_bytes(), digest)
    return digest


def _expand(jinja: jinja2.Environment, source: str, variables: dict[str, object]) -> str:
    if not source.endswith((".j2", ".in")):
        return f'#line 1 "{source}"\n' + (ROOT / source).read_text(encoding="utf-8")
    try:
        return point_back(jinja.get_template(source).render(variables), source)
    except jinja2.TemplateSyntaxError as error:
        raise Refusal(f"{error.name}:{error.lineno}: {error.message}") from error
    except jinja2.TemplateError as error:
        raise Refusal(f"{source}: {error}") from error


def expand_all(
    variant: Variant, files: Mapping[str, tuple[str, dict[str, object]]], cache: Path | None = None
) -> Iterator[tuple[str, str]]:
    """Each output's name and text, given its source and variables."""
    jinja = environment(cache)
    jinja.globals.update(api=interface.load(), variant=variant, widths=variant.widths)
    jinja.globals.update(engine_digest=engine_digest())
    jinja.globals.update(source_folder=str(ROOT), build_folder=str(Path(variant.folder).resolve()))
    for output, (source, variables) in files.items():
        text = _expand(jinja, source, variables)
        if output.endswith((".c", ".h")):
            text = with_prefix(text, variant.symbol_prefix)
        yield output, text


def run(orders_file: Path) -> None:
    """Renders what configure.py listed, and removes what it no longer lists."""
    orders = json.loads(orders_file.read_text(encoding="utf-8"))
    variant = Variant(**orders["variant"])
    for output, text in expand_all(variant, orders["files"], Path(variant.folder, "cache")):
        write_if_changed(Path(output), text)
    for folder in ("gen", "include", "package"):
        for path in Path(variant.folder, folder).rglob("*"):
            if path.is_file() and path.as_posix() not in orders["files"]:
                path.unlink()
