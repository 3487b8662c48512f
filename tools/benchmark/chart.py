"""Draws the means of one width as an SVG bar chart, on a logarithmic scale around the baseline."""

import math
from collections.abc import Iterator
from html import escape

from benchmark.engines import BASELINE, Row
from benchmark.report import by_group, mean_speed

WIDTH, LEFT, RIGHT, TOP, BOTTOM = 760, 220, 90, 52, 34
BAR, GAP = 15, 12
COLOURS = {"trirex-jit": "#0b5cad", "trirex": "#5fa2e0", "trirex-pcre1": "#2a9d8f"}
PEER_COLOUR = "#9aa0a6"


def label(x: float, y: float, text: str, anchor: str = "start", weight: str = "normal") -> str:
    place = f'x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" font-weight="{weight}"'
    return f"<text {place}>{escape(text)}</text>"


class Chart:
    def __init__(self, rows: list[Row], names: list[str], width: int) -> None:
        self.title = f"Speed relative to PCRE2's JIT at {width} bits (geometric means)"
        self.sizes = {group: len(members) for group, members in by_group(rows, width).items()}
        self.means = {
            group: {
                name: mean
                for name in names
                if name != BASELINE and (mean := mean_speed(members, name))
            }
            for group, members in by_group(rows, width).items()
        }
        powers = [math.log2(mean) for bars in self.means.values() for mean, _ in bars.values()]
        self.lowest, self.highest = math.floor(min([-1, *powers])), math.ceil(max([1, *powers]))
        self.bottom = TOP + sum(BAR * len(bars) + GAP for bars in self.means.values())

    def x(self, speed: float) -> float:
        share = (math.log2(speed) - self.lowest) / (self.highest - self.lowest)
        return LEFT + share * (WIDTH - LEFT - RIGHT)

    def grid(self) -> Iterator[str]:
        for power in range(self.lowest, self.highest + 1):
            x = self.x(2.0**power)
            colour = "#202124" if power == 0 else "#e4e6e8"
            yield f'<path d="M{x:.1f} {TOP - 8}V{self.bottom}" stroke="{colour}"/>'
            tick = f"{2**power}×" if power >= 0 else f"1/{2**-power}"
            yield label(x, self.bottom + 16, tick, "middle")

    def bars(self) -> Iterator[str]:
        y = TOP
        for group, bars in self.means.items():
            yield label(12, y + 11, group, weight="bold")
            for name, (mean, count) in bars.items():
                left, right = sorted((self.x(1), self.x(mean)))
                size = f'x="{left:.1f}" y="{y + 1}" width="{right - left:.1f}" height="{BAR - 2}"'
                part = f" ({count} of {self.sizes[group]})" * (count < self.sizes[group])
                yield f'<rect {size} fill="{COLOURS.get(name, PEER_COLOUR)}"/>'
                yield label(LEFT - 10, y + 11, name, "end")
                yield label(right + 5, y + 11, f"{mean:.2f}{part}")
                y += BAR
            y += GAP

    def svg(self) -> str:
        size = f'width="{WIDTH}" height="{self.bottom + BOTTOM}"'
        return "\n".join(
            [
                f'<svg xmlns="http://www.w3.org/2000/svg" {size} role="img"'
                ' font-family="sans-serif" font-size="12" fill="#202124">',
                f"<title>{escape(self.title)}</title>",
                f'<rect {size} fill="white"/>',
                label(12, 24, self.title, weight="bold"),
                *self.grid(),
                *self.bars(),
                "</svg>\n",
            ]
        )
