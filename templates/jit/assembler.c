/* What all back ends share: sections of bytes, places in them, and fixups of those places. */
#include "jit/assembler.h"

#include "base/api.h"

enum { CONSTANTS = TRX_SECTIONS - 1, ALIGNMENT = 16, LARGEST_CODE = 64 << 20 };

typedef struct trx_location {
    uint32_t section, offset;
} location;

typedef struct trx_fixup {
    location where;
    trx_asm_label label;
    int bytes_after;
} fixup;

typedef struct trx_constant {
    uint8_t bytes[ALIGNMENT];
    trx_asm_label label;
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

trx_asm_label trx_asm_new_label(trx_assembler *as)
{
    *TRX_APPEND(as->arena, as->labels) = (location){0, 0};
    return (trx_asm_label)as->labels.count - 1;
}

void trx_asm_bind(trx_assembler *as, trx_asm_label label)
{
    as->labels.items[label] = here(as);
}

trx_asm_label trx_asm_begin_cold(trx_assembler *as)
{
    if (++as->section == CONSTANTS)
        trx_arena_fail(as->arena, PCRE2_ERROR_INTERNAL);
    return trx_asm_here(as);
}

void trx_asm_end_cold(trx_assembler *as)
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

trx_asm_label trx_asm_store_constant(trx_assembler *as, const void *bytes, size_t size)
{
    /* The first few include the ones that every use of vectors needs. */
    enum { REMEMBERED = 64 };
    for (size_t index = 0; size == ALIGNMENT && index < as->constants.count; index++)
        if (!memcmp(as->constants.items[index].bytes, bytes, size))
            return as->constants.items[index].label;
    unsigned section = as->section;
    as->section = CONSTANTS;
    trx_asm_label label = trx_asm_here(as);
    trx_asm_bytes(as, bytes, size);
    as->section = section;
    if (size == ALIGNMENT && as->constants.count < REMEMBERED) {
        constant *known = TRX_APPEND(as->arena, as->constants);
        memcpy(known->bytes, bytes, size);
        known->label = label;
    }
    return label;
}

void trx_asm_distance(trx_assembler *as, trx_asm_label label, int bytes_after)
{
    *TRX_APPEND(as->arena, as->fixups) = (fixup){here(as), label, bytes_after};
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
    for (size_t index = 0; index < as->fixups.count; index++) {
        const fixup *fixup = &as->fixups.items[index];
        location label = as->labels.items[fixup->label];
        size_t where = starts[fixup->where.section] + fixup->where.offset;
        int32_t distance = (int32_t)(starts[label.section] + label.offset) -
                           (int32_t)(where + sizeof distance) - fixup->bytes_after;
        memcpy(code + where, &distance, sizeof distance);
    }
    return code;
}
