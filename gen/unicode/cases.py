"""The table of simple case folding. Records hold distances, so that alphabets share them."""

from .database import Database
from .layout import array, struct, two_stages

SHIFT = 7  # TRX_CASE_SHIFT


def tables(data: Database) -> list[str]:
    families: dict[int, list[int]] = {}
    for c, folded in data.folding.items():
        families.setdefault(folded, [folded]).append(c)
    limit = ((max(*families, *data.folding) >> SHIFT) + 1) << SHIFT
    numbers = [0] * limit
    records = {(0, 0): 0}
    for folded, family in sorted(families.items()):
        for c, following in zip(family, family[1:] + family[:1]):
            numbers[c] = records.setdefault((folded - c, following - c), len(records))
    return [*two_stages("case", numbers, SHIFT),
            array("trx_case_record trx_case_records[]", map(struct, records)),
            f"const uint32_t trx_case_limit = {limit:#x};\n"]
