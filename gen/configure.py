"""Turns configure.py's options into build.ninja. Nothing is written until all of them are checked.

Tested in tests/build/options_test.py and rebuild_test.py.
"""

import argparse
import json
import os
import shlex
import sys
from dataclasses import asdict
from pathlib import Path

from gen import ROOT, VERSION, Refusal, choices, render
from gen.files import write_if_changed
from gen.graph import Graph, Tree
from gen.package import Destination, Package
from gen.toolchain import VARIABLES, Toolchain
from gen.variant import Variant


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="configure.py",
        usage="%(prog)s [OPTION...] [VARIABLE=VALUE...]",
        description="Writes build.ninja in the current folder. Then `ninja` builds under build/.",
        epilog=f"The variables {', '.join(VARIABLES)} are also taken from the environment. "
        "A LIST is separated by commas. See docs/installing.md and docs/custom-builds.md.",
        allow_abbrev=False,
    )
    parser.add_argument("variables", nargs="*", help=argparse.SUPPRESS)
    parser.add_argument("--version", action="version", version=f"trirex {VERSION}")
    add = parser.add_argument_group("installing").add_argument
    add("--prefix", metavar="DIR", default="/usr/local", help="where to (default: %(default)s)")
    add("--libdir", metavar="DIR", default="lib", help="the libraries' folder there (default: lib)")
    add("--drop-in", action="store_true", help="install under PCRE2's names, in its place")
    add = parser.add_argument_group("custom builds and their defaults").add_argument
    add("--variants", metavar="FILE", type=Path, help="build each variant of a TOML file")
    for choice, (metavar, meaning) in choices.CHOICES.items():
        if default := getattr(Variant, choice.replace("-", "_"), None):
            meaning += f" (default: {default})"
        if metavar == "LIST":
            add(f"--{choice}", metavar=metavar, help=meaning, action="extend", nargs="+")
        else:
            add(f"--{choice}", metavar=metavar, help=meaning)
    add = parser.add_argument_group("checking the library itself").add_argument
    add("--sanitize", metavar="LIST", default="", help="such as address,undefined or thread")
    add("--coverage", action="store_true", help="count the lines that run")
    return parser


def _toolchain(options: argparse.Namespace) -> Toolchain:
    environment = dict(os.environ)
    for assignment in options.variables:
        name, equals, value = assignment.partition("=")
        if name not in VARIABLES or not equals:
            raise Refusal(f"'{assignment}' is no option, and sets none of {', '.join(VARIABLES)}")
        environment[name] = value
    return Toolchain(environment, options.sanitize, options.coverage)


def _variants(options: argparse.Namespace, toolchain: Toolchain) -> list[Variant]:
    given = {choice: getattr(options, choice.replace("-", "_")) for choice in choices.CHOICES}
    chosen: dict[str, object] = {
        choice: ",".join(value) if isinstance(value, list) else value
        for choice, value in given.items()
        if value is not None
    }
    for choice in ("variants", "symbol-prefix", "unit-type", "byte-order"):
        if options.drop_in and getattr(options, choice.replace("-", "_")):
            raise Refusal(f"--drop-in keeps PCRE2's names and types, so it excludes --{choice}")
    if options.variants:
        return choices.read_variants(options.variants, chosen, toolchain)
    return [choices.make_variant("", chosen, toolchain)]


def _plan(options: argparse.Namespace, arguments: list[str]) -> dict[str, str]:
    """The files to write, and their text."""
    toolchain = _toolchain(options)
    tree = Tree()
    graphs = [Graph(tree, each, toolchain.system) for each in _variants(options, toolchain)]
    destination = Destination.at(options.prefix, options.libdir, options.drop_in)
    packages = [Package(graph, destination) for graph in graphs]
    files = {}
    for graph, package in zip(graphs, packages):
        variant: object = asdict(graph.variant)
        steps: dict[str, object] = {
            "render": {"variant": variant, "files": graph.rendered},
            "amalgamate": {"variant": variant, **graph.amalgamation},
            "install": package.manifest,
        }
        for step, orders in steps.items():
            files[f"{graph.folder}/{step}.json"] = json.dumps(orders, indent=1)
    variables = [f"{name}={value}" for name, value in toolchain.variables.items()]
    again = ["env", *variables, sys.executable, os.path.relpath(ROOT / "configure.py"), *arguments]
    given_files = [options.variants, *(graph.variant.messages_file for graph in graphs)]
    files["build.ninja"] = render.environment().get_template("build.ninja.in").render(
        root=os.path.relpath(ROOT),
        python=sys.executable,
        configure_again=shlex.join(again),
        configured=list(files),
        variants_file=options.variants,
        given_files=sorted({str(file) for file in given_files if file}),
        toolchain=toolchain,
        tree=tree,
        packages=packages,
    )
    return files


def _options(arguments: list[str]) -> argparse.Namespace:
    """Variables go first, so that a list of several words cannot take one for its own."""
    assignments = tuple(f"{name}=" for name in VARIABLES)
    ordered = sorted(arguments, key=lambda word: not word.startswith(assignments))
    return _parser().parse_intermixed_args(ordered)


def run(arguments: list[str]) -> None:
    try:
        for name, text in _plan(_options(arguments), arguments).items():
            write_if_changed(Path(name), text)
    except (Refusal, OSError) as error:
        print(f"configure.py: {error}", file=sys.stderr)
        sys.exit(2)
