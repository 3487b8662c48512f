"""Lays data out as C arrays. No table holds a pointer, so loading the library relocates nothing."""

from collections.abc import Iterable, Sequence

from .database import CODE_POINTS

COLUMNS = 100
DIRECT = 0x800  # TRX_CATEGORY_DIRECT
RUN_SHIFT = 11  # TRX_RUN_SHIFT


def array(declaration: str, items: Iterable[object]) -> str:
    lines = [""]
    for item in items:
        if len(lines[-1]) + len(f"{item},") > COLUMNS:
            lines.append("")
        lines[-1] += f"{item},"
    return f"const {declaration} = {{\n" + "\n".join(lines) + "\n};\n"


def struct(fields: Iterable[object]) -> str:
    return "{" + ",".join(map(str, fields)) + "}"


def bit_map(bits: Iterable[int], words: int) -> str:
    number = sum(1 << bit for bit in set(bits))
    return struct(f"{number >> 64 * word & (1 << 64) - 1:#x}" for word in range(words))


def numbered(groups: Iterable[set[int]]) -> list[int]:
    """For each code point, the number of the last group that has it, or 0."""
    numbers = [0] * CODE_POINTS
    for number, members in enumerate(groups):
        for c in members:
            numbers[c] = number
    return numbers


def two_stages(name: str, values: Sequence[int], shift: int) -> list[str]:
    """Stores each distinct block once, except that those below DIRECT all stay in their place."""
    blocks: list[Sequence[int]] = []
    index = []
    for start in range(0, len(values), 1 << shift):
        block = values[start:start + (1 << shift)]
        if start < DIRECT or block not in blocks:
            blocks.append(block)
        index.append(blocks.index(block))
    if max(*index, *values) > 255:
        raise ValueError(f"the {name} table has outgrown its bytes")
    return [array(f"uint8_t trx_{name}_index[]", index),
            array(f"uint8_t trx_{name}_blocks[]", (value for block in blocks for value in block))]


def runs(name: str, values: Sequence[int]) -> list[str]:
    """One word for each run of equal values: where it starts, and the value."""
    words = [f"{c << RUN_SHIFT | value:#x}" for c, value in enumerate(values)
             if c == 0 or value != values[c - 1]]
    return [array(f"uint32_t trx_{name}_runs[]", words),
            f"const uint32_t trx_{name}_run_count = {len(words)};\n"]
