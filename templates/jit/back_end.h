/* Between the shared half of the assembler and a back end: writing bytes, and fixups. */
#ifndef TRX_JIT_BACK_END_H
#define TRX_JIT_BACK_END_H

#include "jit/assembler.h"
#include "jit/target.h"

enum { TRX_LONGEST_INSTRUCTION = 32 };

/* Bytes that depend on where a label is. They take no room in their section until the code is
 * finished, and then their short form is chosen if the label is near enough. */
typedef struct trx_fixup {
    trx_asm_label label;
    uint32_t detail; /* for the back end, like the kind */
    uint8_t kind;
    uint8_t size, short_size;
    /* The rest is filled in by the assembler. */
    uint8_t section;
    uint32_t offset; /* among the section's other bytes */
    uint32_t total;  /* the size of the section's fixups, up to and with this one */
} trx_fixup;

/* The kinds that the shared half knows. A back end numbers its own after them. */
enum {
    TRX_FIXUP_JUMP,        /* left out if it leads to the next instruction */
    TRX_FIXUP_TABLE_ENTRY, /* 32 bits: the distance from the table, which is `detail` bytes back */
    TRX_FIRST_OWN_FIXUP
};

void trx_asm_grow(trx_assembler *as, size_t bytes);

/* Returns room for one instruction. trx_asm_advance then says where it ends. */
static inline uint8_t *trx_asm_room(trx_assembler *as)
{
    if (TRX_UNLIKELY(as->section->end - as->section->next < TRX_LONGEST_INSTRUCTION))
        trx_asm_grow(as, TRX_LONGEST_INSTRUCTION);
    return as->section->next;
}

static inline void trx_asm_advance(trx_assembler *as, uint8_t *end)
{
    as->section->next = end;
}

static inline void trx_asm_add_fixup(trx_assembler *as, trx_fixup fixup)
{
    fixup.section = (uint8_t)(as->section - as->sections);
    fixup.offset = (uint32_t)(as->section->next - as->section->start);
    as->section->last_fixup = (uint32_t)as->fixups.count;
    *TRX_APPEND(as->arena, as->fixups) = fixup;
}

/* Returns the label of a table of signed 32-bit distances from its own start. */
trx_asm_label trx_asm_store_jump_table(trx_assembler *as, const trx_asm_label *labels,
                                       size_t count);

/* From the back end. */

/* How many bytes a short form reaches, either way from its own start. */
TRX_EXTERN const uint32_t trx_asm_short_reach;

/* Writes exactly `fixup->size` bytes. The distance is from their start to the label. */
void trx_asm_write_fixup(uint8_t *to, const trx_fixup *fixup, int32_t distance);

#endif
