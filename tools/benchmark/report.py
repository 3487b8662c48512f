"""Prints the figures as Markdown tables, which read well in a terminal too."""

from collections.abc import Iterator
from statistics import geometric_mean

from benchmark.engines import BASELINE, ENGINES, Row

CAP = 100  # One freak ratio must not carry a mean.
LONG_SUBJECT = 50_000
FIRST_COLUMN = 44


def mean_speed(rows: list[Row], name: str) -> tuple[float, int] | None:
    """The geometric mean, and the number of workloads that it covers."""
    speeds = [min(speed, CAP) for row in rows if (speed := row.speed(name))]
    return (geometric_mean(speeds), len(speeds)) if speeds else None


def by_group(rows: list[Row], width: int) -> dict[str, list[Row]]:
    """Compiling is not searching, so it stays out of the mean of all."""
    groups: dict[str, list[Row]] = {}
    for row in rows:
        if row.width == width:
            groups.setdefault(row.workload.group, []).append(row)
    searches = [row for row in rows if row.width == width and row.workload.model != "compile"]
    if len({row.workload.group for row in searches}) > 1:
        groups["all searches"] = searches
    return groups


def line(first: str, width: object, cells: list[str]) -> str:
    return f"| {first:{FIRST_COLUMN}} | {width:>5} |" + "".join(f" {c:>12} |" for c in cells)


def heading(first: str, names: list[str]) -> str:
    rule = ["-" * 11 + ":"] * len(names)
    return line(first, "Width", names) + "\n" + line("-" * FIRST_COLUMN, "----:", rule)


def cell(row: Row, name: str) -> str:
    """A speed; or a time for the baseline, and where the baseline gives nothing to compare with."""
    if name not in row.timings:
        return ""
    if not row.agrees(name):
        return "refuses" if row.timings[name].refusal else "differs"
    speed = row.speed(name)
    if speed is None or name == BASELINE:
        return f"{row.timings[name].nanoseconds / 1000:.1f} us"
    return f"{speed:.2f}"


def row_line(row: Row, names: list[str]) -> str:
    return line(row.workload.title, row.width, [cell(row, name) for name in names])


def mean_lines(rows: list[Row], names: list[str]) -> Iterator[str]:
    yield heading("Geometric mean (of so many workloads)", names)
    for width in sorted({row.width for row in rows}):
        for group, members in by_group(rows, width).items():
            means = [mean_speed(members, name) for name in names]
            yield line(group, width, [f"{m[0]:.2f} ({m[1]})" if m else "" for m in means])


def pcre1_lines(rows: list[Row]) -> Iterator[str]:
    """What the PCRE1 layer costs, where a search has more than a line to cross."""
    ratios = {
        f"{row.workload.title} at {row.width} bits": ratio
        for row in rows
        if len(row.workload.subject) >= LONG_SUBJECT and row.workload.model.startswith("count")
        if (ratio := row.speed("trirex-jit", against="trirex-pcre1"))
    }
    if ratios:
        worst = max(ratios, key=lambda title: ratios[title])
        yield (
            f"\nOn long subjects our pcre_exec takes {geometric_mean(ratios.values()):.2f} times"
            f" the time of our pcre2_match; at most {ratios[worst]:.2f}, on {worst}."
        )


def faults(rows: list[Row]) -> Iterator[str]:
    """Where one of our engines fails, or disagrees with the system's PCRE2."""
    for row in rows:
        for name, timing in row.timings.items():
            if ENGINES[name].is_ours and not row.agrees(name):
                fault = timing.refusal or f"counts {timing.answer}, not {row.expected}"
                yield f"{name} on {row.workload.title} at {row.width} bits: {fault}"
