/* Chooses the rarest units of a needle, or of those on which a few needles agree. */
#include "scan/design.h"
#include "text/encoding.h"

enum { MOST_NEEDLES = 8, MOST_FREE_BITS = 5 };

/* Cycles per byte of text, for each unit that is compared. */
#define COMPARISON_COST 0.023F

/* Below 1, so that any column is preferred to one that has been taken. */
#define COMMONEST 0.99F

/* What all the needles have in common at one offset. */
typedef struct {
    uint32_t mask, value;
    float chance;
} column;

static float chance_under_mask(const trx_needle_profile *profile, uint32_t mask, uint32_t value)
{
    uint32_t free_bits = ~mask & trx_largest_unit(profile->job->unit_bits);
    uint32_t low_free = free_bits & 0x7F, choice = 0;
    bool admits_ascii = value < 0x80, admits_others = (value | free_bits) >= 0x80;
    if (low_free && trx_count_bits(low_free) > MOST_FREE_BITS)
        return admits_ascii ? COMMONEST : profile->share_beyond_ascii;
    float chance = 0;
    do {
        uint8_t low = (uint8_t)((value & 0x7F) | choice);
        chance += admits_ascii ? trx_profile_frequency(profile, low) : 0;
        chance += admits_others ? trx_profile_frequency(profile, low | 0x80) : 0;
        choice = (choice - low_free) & low_free;
    } while (choice);
    return TRX_MIN(chance, COMMONEST);
}

static column read_column(const trx_needle_profile *profile, size_t offset)
{
    const trx_class_string *strings = profile->job->strings;
    uint32_t mask = UINT32_MAX, value = strings[0].classes[offset]->value;
    for (size_t index = 0; index < profile->job->count; index++) {
        const trx_unit_class *class = strings[index].classes[offset];
        mask &= class->mask & ~(class->value ^ value);
    }
    return (column){mask, value & mask, chance_under_mask(profile, mask, value & mask)};
}

/* Takes the rarest column. Its neighbours tell less from now on, and its equals far less: text
 * that has one unit twice, such as a row of dashes or zeros, tends to have it many times. */
static size_t take_rarest(column *columns, size_t count, column *taken)
{
    const float chance_of_repeat = 0.25F;
    size_t best = 0;
    for (size_t offset = 1; offset < count; offset++)
        if (columns[offset].chance < columns[best].chance)
            best = offset;
    *taken = columns[best];
    for (size_t offset = 0; offset < count; offset++) {
        float *chance = &columns[offset].chance;
        if (columns[offset].value == taken->value)
            *chance = TRX_MAX(*chance, chance_of_repeat);
        else if (offset + 1 == best || offset == best + 1)
            *chance = TRX_MAX(*chance, TRX_MIN(2 * *chance, COMMONEST));
    }
    columns[best].chance = 1;
    return best;
}

trx_design trx_design_rare_units(const trx_needle_profile *profile)
{
    const trx_needle_job *job = profile->job;
    if (job->count > MOST_NEEDLES)
        return TRX_NO_DESIGN;
    size_t count = profile->shortest;
    column *columns = trx_arena_take_array(job->scratch, count, sizeof *columns);
    for (size_t offset = 0; offset < count; offset++)
        columns[offset] = read_column(profile, offset);

    trx_rare_units *rare = TRX_NEW(job->scratch, trx_rare_units);
    uint32_t repeater = UINT32_MAX / trx_largest_unit(job->unit_bits);
    trx_design design = {.cost = FLT_MAX, .filter = rare, .filter_size = sizeof *rare};
    float chance = 1;
    for (size_t index = 0; index < TRX_MOST_RARE_UNITS; index++) {
        column taken;
        rare->offsets[index] = (uint8_t)take_rarest(columns, count, &taken);
        rare->masks[index] = taken.mask * repeater;
        rare->values[index] = taken.value * repeater;
        chance *= index ? trx_chance_in_context(taken.chance) : taken.chance;
        float cost = (float)(index + 1) * COMPARISON_COST * profile->unit_bytes +
                     chance * TRX_CANDIDATE_COST;
        /* Frequencies are only a guess, so one unit is trusted only if there is no other. */
        if ((index > 0 || count == 1) && cost < design.cost) {
            design.cost = cost;
            design.kind = (trx_filter_kind)(TRX_FILTER_RARE_UNIT + index);
        }
    }
    return design;
}
