/* Chooses the rarest units of a needle, or those on which a few needles agree. */
#include "scan/design.h"
#include "text/encoding.h"

enum { MOST_NEEDLES = 8, FARTHEST_OFFSET = 48 };

/* Cycles per byte of text for each probe. */
#define PROBE_COST 0.023F

/* A column that has not been taken always tells a little. */
#define COMMONEST 0.99F

typedef struct {
    uint32_t mask, value;
    float chance;
} column;

static float chance_under_mask(const trx_brief *brief, uint32_t mask, uint32_t value)
{
    uint32_t free_bits = ~mask & trx_largest_unit(brief->job->unit_bits);
    uint32_t low_free = free_bits & 0x7F, choice = 0;
    float chance = 0;
    do {
        uint32_t low = (value & 0x7F) | choice;
        chance += value < 0x80 ? brief->shares[low] : 0;
        chance += (value | free_bits) >= 0x80 ? brief->shares[low | 0x80] : 0;
        choice = (choice - low_free) & low_free;
    } while (choice);
    return TRX_MIN(chance, COMMONEST);
}

/* What all the needles have in common at one offset. */
static column read_column(const trx_brief *brief, size_t offset)
{
    const trx_class_string *strings = brief->job->strings;
    uint32_t mask = UINT32_MAX, value = strings[0].classes[offset]->value;
    for (size_t index = 0; index < brief->job->count; index++) {
        const trx_unit_class *class = strings[index].classes[offset];
        mask &= class->mask & ~(class->value ^ value);
    }
    return (column){mask, value & mask, chance_under_mask(brief, mask, value & mask)};
}

/* Takes the rarest column. Its neighbours, and its like, will tell less from now on. */
static size_t take_rarest(column *columns, size_t count, column *taken)
{
    size_t best = 0;
    for (size_t offset = 1; offset < count; offset++)
        if (columns[offset].chance < columns[best].chance)
            best = offset;
    *taken = columns[best];
    for (size_t offset = 0; offset < count; offset++)
        if (offset + 1 == best || offset == best + 1 || columns[offset].value == taken->value)
            columns[offset].chance = TRX_MIN(2 * columns[offset].chance, COMMONEST);
    columns[best].chance = 1;
    return best;
}

trx_design trx_design_probes(const trx_brief *brief)
{
    const trx_needle_job *job = brief->job;
    if (job->count > MOST_NEEDLES)
        return TRX_NO_DESIGN;
    column columns[FARTHEST_OFFSET] = {0};
    size_t count = TRX_MIN(brief->shortest, FARTHEST_OFFSET);
    for (size_t offset = 0; offset < count; offset++)
        columns[offset] = read_column(brief, offset);

    trx_probes *probes = TRX_NEW(job->scratch, trx_probes);
    uint32_t repeater = UINT32_MAX / trx_largest_unit(job->unit_bits);
    trx_design design = {FLT_MAX, TRX_FILTER_TWO_PROBES, probes, sizeof *probes, NULL};
    float chance = 1;
    for (size_t index = 0; index < TRX_MOST_PROBES; index++) {
        column taken;
        probes->offsets[index] = take_rarest(columns, count, &taken);
        probes->masks[index] = taken.mask * repeater;
        probes->values[index] = taken.value * repeater;
        chance *= index ? trx_chance_in_context(taken.chance) : taken.chance;
        float cost =
            (float)(index + 1) * PROBE_COST * brief->unit_bytes + chance * TRX_CANDIDATE_COST;
        /* Rarity is only a guess, so one probe is trusted only if there is nothing else. */
        if ((index > 0 || count == 1) && cost < design.cost) {
            design.cost = cost;
            design.kind = (trx_filter_kind)(TRX_FILTER_ONE_PROBE + index);
        }
    }
    return design;
}
