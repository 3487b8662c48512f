"""Turns configure.py's options into build.ninja. Tested in tests/build/."""

import argparse
import json
import os
import shlex
import sys
from dataclasses import asdict
from pathlib import Path

from gen import ROOT, render
from gen.files import write_if_changed
from gen.graph import Graph, Tree
from gen.variant import Variant

TOOLS = {"CC": "cc", "AR": "ar", "CFLAGS": "", "CPPFLAGS": "", "LDFLAGS": ""}


def run(arguments: list[str]) -> None:
    parser = argparse.ArgumentParser(prog="configure.py")
    parser.add_argument("--sanitize", default="")
    parser.add_argument("--coverage", action="store_true")
    options = parser.parse_args(arguments)
    tools = {name: os.environ.get(name, default) for name, default in TOOLS.items()}
    tree = Tree()
    graphs = [Graph(tree, Variant())]
    for graph in graphs:
        jobs = {"variant": asdict(graph.variant), "files": graph.rendered}
        write_if_changed(Path(graph.folder, "render.json"), json.dumps(jobs, indent=1))
    text = render.environment().get_template("build.ninja.in").render(
        root=os.path.relpath(ROOT),
        python=shlex.quote(sys.executable),
        environment=shlex.join(f"{name}={value}" for name, value in tools.items()),
        arguments=shlex.join(arguments),
        options=options,
        tools=tools,
        tree=tree,
        graphs=graphs,
    )
    write_if_changed(Path("build.ninja"), text)
