/* The assembler: a small, processor-neutral instruction set that each back end implements.
 *
 * Translation uses only this. A back end supplies the second half of the functions, mapping the
 * registers onto its own and reserving some for operands that it cannot encode directly. What a
 * back end gets from the shared half is in jit/back_end.h.
 */
#ifndef TRX_JIT_ASSEMBLER_H
#define TRX_JIT_ASSEMBLER_H

#include "base/arena.h"
#include "set/unit_set.h"

typedef enum {
    /* These keep their values across a call to C. */
    TRX_R_FRAME, /* only as a base, or as a source */
    TRX_R_SUBJECT,
    TRX_R_AT,
    TRX_R_END,
    TRX_R_CHOICE,
    TRX_R_UNDO,
    /* These do not. */
    TRX_R_TABLES,
    TRX_R_HELD,
    TRX_R_FROM,
    TRX_R_A,
    TRX_R_B,
    TRX_R_C,
    TRX_R_D,
    TRX_R_NONE
} trx_register;

/* Stands for an address in the code, and may be used before it is bound. 0 is no label. */
typedef uint32_t trx_asm_label;

typedef enum {
    TRX_IN_REGISTER,
    TRX_CONSTANT,
    TRX_IN_MEMORY, /* at base + index * scale + value */
    TRX_ADDRESS,   /* that sum itself */
    TRX_LABEL,     /* the address of the label that the value names */
} trx_operand_kind;

typedef struct trx_operand {
    uint8_t kind;
    uint8_t size; /* in bytes; smaller values are widened with zeros */
    uint8_t base, index, scale;
    bool is_swapped;
    int64_t value;
} trx_operand;

typedef enum {
    TRX_ADD,
    TRX_SUBTRACT,
    TRX_AND,
    TRX_OR,
    TRX_XOR,
    TRX_SHIFT_LEFT,
    TRX_SHIFT_RIGHT,
    TRX_KEEP_LOW_BITS,
    TRX_MINIMUM,
    TRX_MAXIMUM,
    TRX_LOWEST_BIT,
    TRX_HIGHEST_BIT
} trx_computation;

/* Unsigned, unless named otherwise. */
typedef enum {
    TRX_EQUAL,
    TRX_DIFFERENT,
    TRX_BELOW,
    TRX_AT_LEAST,
    TRX_ABOVE,
    TRX_AT_MOST,
    TRX_SIGNED_BELOW,
    TRX_SIGNED_AT_LEAST,
    TRX_SHARES_BITS,
    TRX_SHARES_NO_BITS,
    TRX_HAS_BIT, /* of the left operand, numbered by the right; both are registers */
    TRX_LACKS_BIT,
} trx_comparison;

enum {
    TRX_SECTIONS = 6, /* the main line, levels of cold code, and constants last */
    TRX_VECTOR_UNITS = 16,
};

typedef struct trx_asm_section {
    uint8_t *start, *next, *end;
    uint32_t last_fixup;
} trx_asm_section;

typedef struct trx_assembler {
    trx_arena *arena;
    trx_asm_section *section; /* the one being written */
    trx_asm_section sections[TRX_SECTIONS];
    TRX_LIST(struct trx_location) labels;
    TRX_LIST(struct trx_fixup) fixups;
    TRX_LIST(struct trx_constant) constants;
    size_t frame_size;
} trx_assembler;

static inline trx_operand trx_constant(int64_t value)
{
    return (trx_operand){.kind = TRX_CONSTANT, .size = 8, .value = value};
}

static inline trx_operand trx_pointer(const void *pointer)
{
    return trx_constant((int64_t)(uintptr_t)pointer);
}

static inline trx_operand trx_indexed(trx_operand base, trx_operand index, size_t scale,
                                      int64_t offset)
{
    return (trx_operand){TRX_IN_MEMORY,  (uint8_t)scale, base.base, index.base,
                         (uint8_t)scale, false,          offset};
}

/* A word of memory. */
static inline trx_operand trx_memory(trx_operand base, int64_t offset)
{
    return (trx_operand){TRX_IN_MEMORY, 8, base.base, TRX_R_NONE, 1, false, offset};
}

static inline trx_operand trx_sized(trx_operand operand, size_t size)
{
    operand.size = (uint8_t)size;
    return operand;
}

/* Memory of 2 or 4 bytes in the other byte order. Only for trx_asm_move's source, and for
 * trx_asm_classify. */
static inline trx_operand trx_swapped(trx_operand memory)
{
    memory.is_swapped = memory.size > 1;
    return memory;
}

static inline trx_operand trx_address_of(trx_operand memory)
{
    memory.kind = TRX_ADDRESS;
    memory.is_swapped = false;
    return trx_sized(memory, 8);
}

static inline trx_operand trx_plus(trx_operand base, int64_t offset)
{
    return trx_address_of(trx_memory(base, offset));
}

static inline trx_operand trx_address_of_label(trx_asm_label label)
{
    return (trx_operand){.kind = TRX_LABEL, .size = 8, .value = label};
}

/* For every back end: assembler.c */

void trx_asm_open(trx_assembler *as, trx_arena *arena);
trx_asm_label trx_asm_new_label(trx_assembler *as);
void trx_asm_bind(trx_assembler *as, trx_asm_label label);

static inline trx_asm_label trx_asm_here(trx_assembler *as)
{
    trx_asm_label label = trx_asm_new_label(as);
    trx_asm_bind(as, label);
    return label;
}

/* Code for rare cases goes out of the way of what is being written. It must not run off its end.
 * Returns the label where it starts. */
trx_asm_label trx_asm_begin_cold(trx_assembler *as);
void trx_asm_end_cold(trx_assembler *as);

/* Returns the label of a read-only copy, aligned for vectors. Its size is a multiple of 16. */
trx_asm_label trx_asm_store_constant(trx_assembler *as, const void *bytes, size_t size);

/* The same for a label that may be in use already. */
void trx_asm_store_at(trx_assembler *as, trx_asm_label label, const void *bytes, size_t size);

/* Returns the code, which starts with the main line and may be moved as a whole. */
const uint8_t *trx_asm_finish(trx_assembler *as, size_t *size);

/* From the back end. At most one operand is in memory, and the others are registers or constants
 * unless it says otherwise. */

/* Starts a function of three arguments, which arrive in A, B and C. FRAME points to its frame. */
void trx_asm_enter(trx_assembler *as, size_t frame_size);
void trx_asm_leave(trx_assembler *as); /* returns A */

/* The source may be any operand. */
void trx_asm_move(trx_assembler *as, trx_operand to, trx_operand from);
void trx_asm_compute(trx_assembler *as, trx_operand to, trx_computation how, trx_operand with);
void trx_asm_fill(trx_assembler *as, trx_operand first_word, size_t words, bool with_ones);

void trx_asm_jump(trx_assembler *as, trx_asm_label label);
void trx_asm_jump_through(trx_assembler *as, trx_operand address);
/* The index is below the count. */
void trx_asm_jump_by_index(trx_assembler *as, trx_operand index, const trx_asm_label *labels,
                           size_t count);
void trx_asm_branch(trx_assembler *as, trx_operand left, trx_comparison comparison,
                    trx_operand right, trx_asm_label label);
/* Subtracts one, and jumps if that makes it negative. */
void trx_asm_count_down(trx_assembler *as, trx_operand counter, trx_asm_label label);

/* The result arrives in A. No operand may use a register that a call does not keep. The function
 * may leave by longjmp or by a C++ exception. */
void trx_asm_call(trx_assembler *as, trx_operand function, const trx_operand *arguments,
                  size_t count);

/* Subroutines share the registers and the frame. Only one that says so may make calls. */
void trx_asm_call_subroutine(trx_assembler *as, trx_asm_label label);
void trx_asm_begin_subroutine(trx_assembler *as, bool makes_calls);
void trx_asm_end_subroutine(trx_assembler *as, bool makes_calls);

/* Without vectors there is also no shift by a register, and no TRX_KEEP_LOW_BITS. */
bool trx_asm_has_vectors(void);

/* How a wide unit becomes a byte: as the lesser of itself and 255, or as the number of its block.
 */
typedef enum { TRX_SATURATED, TRX_BY_BLOCK } trx_narrowing;

/* Each ASCII unit is a block of its own. Then come blocks of 64 units for the alphabets as far as
 * Hebrew, blocks of 512, and a last one that begins with the surrogates. */
enum { TRX_SMALL_BLOCK_SHIFT = 6, TRX_SMALL_BLOCK_BASE = 0x7E };
enum { TRX_LARGE_BLOCK_SHIFT = 9, TRX_LARGE_BLOCK_BASE = 0x93 };

static inline uint32_t trx_block_of(uint32_t unit)
{
    uint32_t small = (unit >> TRX_SMALL_BLOCK_SHIFT) + TRX_SMALL_BLOCK_BASE;
    uint32_t large = (unit >> TRX_LARGE_BLOCK_SHIFT) + TRX_LARGE_BLOCK_BASE;
    return TRX_MIN(TRX_MIN(unit, UINT8_MAX), TRX_MIN(small, large));
}

/* Sets a bit for each of TRX_VECTOR_UNITS units whose membership, as a byte, is the wanted one. The
 * first unit's operand gives their size. */
void trx_asm_classify(trx_assembler *as, trx_operand to, trx_operand first_unit,
                      trx_narrowing narrowing, const trx_unit_set *set, bool wanted);

#endif
