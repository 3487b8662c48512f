"""Times trirex beside PCRE2 and PCRE1, and at 8 bits beside RE2 and Vectorscan.

    tools/bench                     the project's own workloads, on its own text
    tools/bench FOLDER              the same workloads, on the text in a folder
    tools/bench ~/rebar             the curated set of a checkout of rebar
    tools/bench LIST.toml           workloads in the form of tools/benchmark/workloads.toml
    tools/bench --cliffs 600        ten minutes of random searches, and the worst ratios among them
    tools/bench --cursors           the time of cursors over that of a plain pcre2_match loop
    tools/bench --cursor-scaling    their time and memory on ever longer text

A figure is the time of PCRE2's JIT divided by the engine's: above 1 is faster. An engine whose
count is not PCRE2's "differs" and gets no figure. The status is 1 if one of ours does.
"""

import argparse
import sys
import tempfile
from pathlib import Path

from benchmark import ROOT, Complaint, cursors, report, workloads
from benchmark.chart import Chart
from benchmark.cliffs import hunt
from benchmark.engines import BASELINE, ENGINES, SYSTEM_LIBRARIES, Timer


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add = parser.add_argument
    add("source", nargs="?", type=Path, help="a folder of text, a checkout of rebar, or a list")
    add("--only", default="", metavar="TEXT", help="only workloads whose title holds this")
    add("--width", type=int, action="append", choices=(8, 16, 32), help="default: all")
    add("--engine", action="append", choices=ENGINES, help=f"default: all; {BASELINE} always runs")
    add("--chart", type=Path, metavar="FILE", help="draw the means of the first width as SVG")
    add("--seconds", type=float, default=0.03, help="for each measurement (default: %(default)s)")
    add("--rounds", type=int, default=3, help="of which the best counts (default: %(default)s)")
    add("--build", type=Path, default=ROOT / "build", metavar="FOLDER", help="our build")
    add("--peers", type=Path, default=SYSTEM_LIBRARIES, metavar="FOLDER", help="PCRE's libraries")
    add("--cursors", action="store_true", help="time cursors beside a plain loop")
    add("--cursor-scaling", action="store_true", help="time cursors on ever longer text")
    add = parser.add_argument_group("looking for cliffs").add_argument
    add("--cliffs", type=float, metavar="SECONDS", help="time random searches for this long")
    add("--seed", type=int, default=1, help="which searches (default: %(default)s)")
    add("--floor", type=float, default=0.3, help="a lower ratio fails (default: %(default)s)")
    add("--worst", type=int, default=20, metavar="N", help="how many to list (%(default)s)")
    add("--trial", type=int, metavar="N", help="repeat one search, and keep its files")
    options = parser.parse_args()
    if options.rounds < 1 or not options.seconds >= 0:
        parser.error("--rounds must be at least 1, and --seconds at least 0")
    return options


def run(options: argparse.Namespace, scratch: Path) -> int:
    if not (options.build / "bin" / "timer").exists():
        raise Complaint(f"{options.build} holds no build; run ./configure.py && ninja")
    if options.chart and not options.chart.parent.is_dir():
        raise Complaint(f"there is no folder {options.chart.parent} for the chart")
    widths = options.width or [8, 16, 32]
    timer = Timer(options.build.resolve(), options.peers, scratch, options.seconds, options.rounds)
    if options.trial is not None:
        return hunt.repeat(timer, options.seed, options.trial, widths, options.floor)
    if options.cliffs is not None:
        return hunt.Hunt(timer, options.seed, options.floor).run(
            options.cliffs, widths, options.worst
        )
    ours = [name for name in options.engine or [] if name in ("trirex", "trirex-jit")]
    if options.cursor_scaling:
        return cursors.show_scaling(timer, (ours or ["trirex-jit"])[0], widths[0])
    chosen = workloads.load(options.source, options.only)
    if options.cursors:
        return cursors.run(timer, ours or ["trirex-jit"], chosen, widths)
    wanted = [name for name in ENGINES if name in [BASELINE, *(options.engine or ENGINES)]]
    names = [name for name in wanted if timer.prepare(name)]

    rows = []
    print(report.heading("Workload", names))
    for workload in chosen:
        for width in widths:
            rows.append(timer.time(names, workload, width))
            print(report.row_line(rows[-1], names), flush=True)
    print("", *report.mean_lines(rows, names), *report.pcre1_lines(rows), sep="\n")
    if options.chart:
        options.chart.write_text(Chart(rows, names, widths[0]).svg(), encoding="utf-8")
    faults = list(report.faults(rows))
    for fault in faults:
        print(f"bench: {fault}", file=sys.stderr)
    return 1 if faults else 0


def main() -> int:
    options = parse_arguments()
    try:
        with tempfile.TemporaryDirectory() as scratch:
            return run(options, Path(scratch))
    except (Complaint, OSError) as complaint:
        print(f"bench: {complaint}", file=sys.stderr)
        return 2
