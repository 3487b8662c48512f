/* What all back ends share: sections of bytes, places in them, and mentions of those places. */
#include "jit/assembler.h"

#include "base/api.h"

enum { CONSTANTS = TRX_SECTIONS - 1, ALIGNMENT = 16, LARGEST_CODE = 64 << 20 };

typedef struct trx_location {
    uint32_t section, offset;
} location;

typedef struct trx_mention {
    location where;
    trx_place_name place;
    int bytes_after;
} mention;

typedef struct trx_constant {
    uint8_t bytes[ALIGNMENT];
    trx_place_name place;
} constant;

void trx_asm_open(trx_assembler *as, trx_arena *arena)
{
    *as = (trx_assembler){.arena = arena};
    trx_asm_here(as);
}

static location here(const trx_assembler *as)
{
    return (location){as->section, (uint32_t)as->sections[as->section].count};
}

trx_place_name trx_asm_name(trx_assembler *as)
{
    *TRX_APPEND(as->arena, as->places) = (location){0, 0};
    return (trx_place_name)as->places.count - 1;
}

void trx_asm_place(trx_assembler *as, trx_place_name place)
{
    as->places.items[place] = here(as);
}

trx_place_name trx_asm_begin_aside(trx_assembler *as)
{
    if (++as->section == CONSTANTS)
        trx_arena_fail(as->arena, PCRE2_ERROR_INTERNAL);
    return trx_asm_here(as);
}

void trx_asm_end_aside(trx_assembler *as)
{
    as->section--;
}

void trx_asm_bytes(trx_assembler *as, const void *bytes, size_t size)
{
    size_t count = as->sections[as->section].count;
    if (count + size > LARGEST_CODE)
        trx_arena_fail(as->arena, PCRE2_ERROR_PATTERN_TOO_LARGE);
    TRX_RESERVE(as->arena, as->sections[as->section], size);
    memcpy(as->sections[as->section].items + count, bytes, size);
    as->sections[as->section].count += size;
}

trx_place_name trx_asm_store_constant(trx_assembler *as, const void *bytes, size_t size)
{
    /* The first few include the ones that every use of vectors needs. */
    enum { REMEMBERED = 64 };
    for (size_t index = 0; size == ALIGNMENT && index < as->constants.count; index++)
        if (!memcmp(as->constants.items[index].bytes, bytes, size))
            return as->constants.items[index].place;
    unsigned section = as->section;
    as->section = CONSTANTS;
    trx_place_name place = trx_asm_here(as);
    trx_asm_bytes(as, bytes, size);
    as->section = section;
    if (size == ALIGNMENT && as->constants.count < REMEMBERED) {
        constant *known = TRX_APPEND(as->arena, as->constants);
        memcpy(known->bytes, bytes, size);
        known->place = place;
    }
    return place;
}

void trx_asm_distance(trx_assembler *as, trx_place_name place, int bytes_after)
{
    *TRX_APPEND(as->arena, as->mentions) = (mention){here(as), place, bytes_after};
    trx_asm_bytes(as, &(int32_t){0}, sizeof(int32_t));
}

const uint8_t *trx_asm_finish(trx_assembler *as, size_t *size)
{
    size_t starts[TRX_SECTIONS];
    *size = 0;
    for (unsigned section = 0; section < TRX_SECTIONS; section++) {
        starts[section] = (*size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
        *size = starts[section] + as->sections[section].count;
    }
    uint8_t *code = TRX_NEW_ARRAY(as->arena, uint8_t, *size);
    for (unsigned section = 0; section < TRX_SECTIONS; section++)
        if (as->sections[section].count)
            memcpy(code + starts[section], as->sections[section].items,
                   as->sections[section].count);
    for (size_t index = 0; index < as->mentions.count; index++) {
        const mention *mention = &as->mentions.items[index];
        location place = as->places.items[mention->place];
        size_t where = starts[mention->where.section] + mention->where.offset;
        int32_t distance = (int32_t)(starts[place.section] + place.offset) -
                           (int32_t)(where + sizeof distance) - mention->bytes_after;
        memcpy(code + where, &distance, sizeof distance);
    }
    return code;
}
