"""Times cursors beside the plain loop of pcre2_match, and shows how they scale."""

import os
import statistics
import subprocess
from dataclasses import replace

from benchmark import Complaint
from benchmark.engines import Timer, Timing
from benchmark.workloads import Workload

# The flags that choose each way, as in timer/cursor_engine.c.
PLAIN_LOOP, ARRAY, HUGE_STREAM = "0", "1", "5"
WAYS = {"array": ARRAY, "pieces": "2", "stream": "3", "backward": "4"}
QUADRATIC = {".*a|b": b"b", ".*[^A-Z]|[A-Z]": b"Q", "(?=.*a)|b": b"b"}
TITLE_COLUMNS = 34


def in_way(workload: Workload, way: str) -> Workload:
    return replace(workload, model="count", flags=workload.flags + way)


def time_ways(
    timer: Timer, engine: str, workload: Workload, width: int, ways: list[str]
) -> list[Timing]:
    """The ways take turns, and each keeps the best of its rounds."""
    timer.load(workload, width)
    rounds = [
        [timer.time_once(engine, in_way(workload, way), width) for way in ways]
        for _ in range(timer.rounds)
    ]
    for timing in rounds[0]:
        if timing.refusal or timing.answer != rounds[0][0].answer:
            raise Complaint(f"{workload.title}: {timing.refusal or 'the counts differ'}")
    columns: list[tuple[Timing, ...]] = list(zip(*rounds))
    return [min(timings, key=lambda each: each.nanoseconds) for timings in columns]


def print_row(title: str, figures: list[float]) -> None:
    print(title.ljust(TITLE_COLUMNS), *(f"{figure:9.2f}" for figure in figures), flush=True)


def compare(timer: Timer, engine: str, workloads: list[Workload], width: int) -> None:
    heading = f"{engine}, {width} bits".ljust(TITLE_COLUMNS)
    print(heading, *(name.rjust(9) for name in WAYS))
    rows = []
    for workload in workloads:
        plain, *others = time_ways(timer, engine, workload, width, [PLAIN_LOOP, *WAYS.values()])
        rows.append([timing.nanoseconds / plain.nanoseconds for timing in others])
        print_row(workload.title, rows[-1])
    print_row("geometric mean", [statistics.geometric_mean(column) for column in zip(*rows)])
    print_row("worst", [max(column) for column in zip(*rows)])


def show_scaling(timer: Timer, engine: str, width: int) -> int:
    print("Milliseconds for".ljust(TITLE_COLUMNS), "  100,000", "1,000,000")
    for pattern, unit in QUADRATIC.items():
        texts = [Workload("", "", "count", "", pattern, unit * size) for size in (10**5, 10**6)]
        timings = [time_ways(timer, engine, text, width, [ARRAY])[0] for text in texts]
        print_row(pattern, [timing.nanoseconds / 1e6 for timing in timings])

    print("\nPeak MiB for a stream of".ljust(TITLE_COLUMNS + 1), "     1 MB", "     4 GB")
    haystack = Workload("", "", "count", "", r"needle\d+", b"hay " * 250000 + b"needle1")
    timer.load(haystack, width)
    peaks = []
    for way in (WAYS["stream"], HUGE_STREAM):
        command = timer.command(engine, in_way(haystack, way), width)
        with subprocess.Popen(command, stdout=subprocess.DEVNULL) as child:
            _, status, usage = os.wait4(child.pid, 0)
        if status:
            raise Complaint("the stream could not be searched")
        peaks.append(usage.ru_maxrss / 1024)
    print_row(haystack.pattern, peaks)
    return 0


def run(timer: Timer, engines: list[str], workloads: list[Workload], widths: list[int]) -> int:
    """A figure is a way's time over the plain loop's: below 1 is faster."""
    whole_texts = [each for each in workloads if each.model.startswith("count")]
    if not whole_texts:
        raise Complaint("cursors are timed on workloads that count, and none is chosen")
    for engine in engines:
        for width in widths:
            compare(timer, engine, whole_texts, width)
    return 0
