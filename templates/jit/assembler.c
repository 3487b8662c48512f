/* What all back ends share: sections of bytes, labels, constants, and laying the code out.
 *
 * Tested in tests/jit/, and by the corpus with machine code forced.
 */
#include "jit/back_end.h"

#if TRX_HAS_BACK_END

enum {
    CONSTANTS = TRX_SECTIONS - 1,
    ALIGNMENT = 16,
    LARGEST_CODE = 64 << 20,
    /* Enough for most patterns, so that their lists never move. */
    FIRST_BYTES = 1024,
    FIRST_LABELS = 96,
    FIRST_FIXUPS = 96,
};

typedef struct trx_location {
    uint32_t section, offset;
    uint32_t last_fixup; /* before it in the section; fixup 0 stands for none, and has no size */
} location;

typedef struct trx_constant {
    uint8_t bytes[ALIGNMENT];
    trx_asm_label label;
} constant;

static uint32_t bytes_in(const trx_asm_section *section)
{
    return (uint32_t)(section->next - section->start);
}

void trx_asm_open(trx_assembler *as, trx_arena *arena)
{
    static uint8_t nothing[1];
    *as = (trx_assembler){.arena = arena, .section = as->sections};
    for (unsigned section = 0; section < TRX_SECTIONS; section++)
        as->sections[section] = (trx_asm_section){nothing, nothing, nothing, 0};
    TRX_RESERVE(arena, as->labels, FIRST_LABELS);
    TRX_RESERVE(arena, as->fixups, FIRST_FIXUPS);
    trx_asm_add_fixup(as, (trx_fixup){0});
    trx_asm_here(as);
}

void trx_asm_grow(trx_assembler *as, size_t bytes)
{
    trx_asm_section *section = as->section;
    size_t used = bytes_in(section);
    if (used + bytes > LARGEST_CODE)
        trx_arena_fail(as->arena, PCRE2_ERROR_PATTERN_TOO_LARGE);
    size_t capacity = 2 * used + bytes + (section == as->sections ? FIRST_BYTES : FIRST_BYTES / 4);
    uint8_t *start = memcpy(trx_arena_take(as->arena, capacity), section->start, used);
    *section = (trx_asm_section){start, start + used, start + capacity, section->last_fixup};
}

trx_asm_label trx_asm_new_label(trx_assembler *as)
{
    *TRX_APPEND(as->arena, as->labels) = (location){0};
    return (trx_asm_label)as->labels.count - 1;
}

void trx_asm_bind(trx_assembler *as, trx_asm_label label)
{
    as->labels.items[label] = (location){(uint32_t)(as->section - as->sections),
                                         bytes_in(as->section), as->section->last_fixup};
}

trx_asm_label trx_asm_begin_cold(trx_assembler *as)
{
    if (++as->section == &as->sections[CONSTANTS])
        trx_arena_fail(as->arena, PCRE2_ERROR_INTERNAL);
    return trx_asm_here(as);
}

void trx_asm_end_cold(trx_assembler *as)
{
    as->section--;
}

void trx_asm_store_at(trx_assembler *as, trx_asm_label label, const void *bytes, size_t size)
{
    trx_asm_section *code = as->section;
    as->section = &as->sections[CONSTANTS];
    trx_asm_bind(as, label);
    if ((size_t)(as->section->end - as->section->next) < size)
        trx_asm_grow(as, size);
    if (size)
        memcpy(as->section->next, bytes, size);
    as->section->next += size;
    as->section = code;
}

trx_asm_label trx_asm_store_constant(trx_assembler *as, const void *bytes, size_t size)
{
    /* The first few include the ones that every use of vectors needs. */
    enum { REMEMBERED = 64 };
    for (size_t index = 0; size == ALIGNMENT && index < as->constants.count; index++)
        if (!memcmp(as->constants.items[index].bytes, bytes, ALIGNMENT))
            return as->constants.items[index].label;
    trx_asm_label label = trx_asm_new_label(as);
    trx_asm_store_at(as, label, bytes, size);
    if (size == ALIGNMENT && as->constants.count < REMEMBERED) {
        constant *known = TRX_APPEND(as->arena, as->constants);
        memcpy(known->bytes, bytes, ALIGNMENT);
        known->label = label;
    }
    return label;
}

trx_asm_label trx_asm_store_jump_table(trx_assembler *as, const trx_asm_label *labels, size_t count)
{
    trx_asm_section *code = as->section;
    as->section = &as->sections[CONSTANTS];
    trx_asm_label table = trx_asm_here(as);
    for (uint32_t entry = 0; entry < count || entry * sizeof(int32_t) % ALIGNMENT; entry++)
        trx_asm_add_fixup(as, (trx_fixup){.kind = TRX_FIXUP_TABLE_ENTRY,
                                          .label = labels[TRX_MIN(entry, count - 1)],
                                          .detail = entry * (uint32_t)sizeof(int32_t),
                                          .size = sizeof(int32_t),
                                          .short_size = sizeof(int32_t)});
    as->section = code;
    return table;
}

typedef struct {
    uint32_t starts[TRX_SECTIONS];
    size_t size;
} layout;

/* Works out where everything lies, given the sizes that the fixups have now. */
static layout lay_out(trx_assembler *as)
{
    layout layout = {.size = 0};
    size_t totals[TRX_SECTIONS] = {0};
    for (trx_fixup *fixup = as->fixups.items; fixup < as->fixups.items + as->fixups.count; fixup++)
        fixup->total = (uint32_t)(totals[fixup->section] += fixup->size);
    for (unsigned section = 0; section < TRX_SECTIONS; section++) {
        if (section == CONSTANTS)
            layout.size += -layout.size % ALIGNMENT;
        layout.starts[section] = (uint32_t)layout.size;
        layout.size += bytes_in(&as->sections[section]) + totals[section];
    }
    if (layout.size > LARGEST_CODE)
        trx_arena_fail(as->arena, PCRE2_ERROR_PATTERN_TOO_LARGE);
    return layout;
}

static uint32_t start_of(const layout *layout, const trx_fixup *fixup)
{
    return layout->starts[fixup->section] + fixup->offset + fixup->total - fixup->size;
}

static int32_t distance_of(const trx_assembler *as, const layout *layout, const trx_fixup *fixup)
{
    location label = as->labels.items[fixup->label];
    uint32_t target =
        layout->starts[label.section] + label.offset + as->fixups.items[label.last_fixup].total;
    return (int32_t)target - (int32_t)start_of(layout, fixup);
}

/* Shortening one fixup moves no label further from another, so each choice stays valid. The one
 * exception is the padding before the constants, which a back end's reach must allow for. */
static void shorten_fixups(trx_assembler *as, const layout *layout)
{
    uint32_t reach = trx_asm_short_reach;
    trx_fixup *end = as->fixups.items + as->fixups.count;
    for (trx_fixup *fixup = as->fixups.items + 1; fixup < end; fixup++) {
        if (fixup->size <= fixup->short_size && fixup->kind != TRX_FIXUP_JUMP)
            continue;
        int32_t distance = distance_of(as, layout, fixup);
        if (fixup->kind == TRX_FIXUP_JUMP && distance == fixup->size)
            fixup->size = 0;
        else if ((uint32_t)distance + reach <= 2 * reach)
            fixup->size = TRX_MIN(fixup->size, fixup->short_size);
    }
}

static void write_fixup(uint8_t *to, const trx_fixup *fixup, int32_t distance)
{
    if (fixup->kind == TRX_FIXUP_TABLE_ENTRY)
        memcpy(to, &(int32_t){distance + (int32_t)fixup->detail}, sizeof(int32_t));
    else if (fixup->size)
        trx_asm_write_fixup(to, fixup, distance);
}

const uint8_t *trx_asm_finish(trx_assembler *as, size_t *size)
{
    layout layout = lay_out(as);
    shorten_fixups(as, &layout);
    layout = lay_out(as);
    uint8_t *code = TRX_NEW_ARRAY(as->arena, uint8_t, layout.size);
    uint32_t copied[TRX_SECTIONS] = {0};
    const trx_fixup *end = as->fixups.items + as->fixups.count;
    for (const trx_fixup *fixup = as->fixups.items + 1; fixup < end; fixup++) {
        uint8_t *to = code + start_of(&layout, fixup);
        uint32_t before = fixup->offset - copied[fixup->section];
        if (before)
            memcpy(to - before, as->sections[fixup->section].start + copied[fixup->section],
                   before);
        copied[fixup->section] = fixup->offset;
        write_fixup(to, fixup, distance_of(as, &layout, fixup));
    }
    for (unsigned index = 0; index < TRX_SECTIONS; index++) {
        const trx_asm_section *section = &as->sections[index];
        uint32_t fixups = as->fixups.items[section->last_fixup].total;
        memcpy(code + layout.starts[index] + fixups + copied[index], section->start + copied[index],
               bytes_in(section) - copied[index]);
    }
    *size = layout.size;
    return code;
}

#endif
