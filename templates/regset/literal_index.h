/* The formulas of all a set's members, arranged so that one pass over a text tells which hold.
 *
 * Each member has triggers: a few rare literals, one of which it cannot do without. Finding a
 * literal triggers the members that listed it, and only their formulas are evaluated. So a call's
 * cost grows with what is in the text, and hardly with the size of the set.
 *
 * A built index never changes. Tested in tests/regset/.
 */
#ifndef TRX_REGSET_LITERAL_INDEX_H
#define TRX_REGSET_LITERAL_INDEX_H

#include "regset/formula.h"
#include "scan/filters.h"

/* A formula is evaluated as a row of branches, from a member's first one to one of these two. */
enum { TRX_FORMULA_HOLDS, TRX_FORMULA_FAILS, TRX_FIRST_BRANCH };

typedef struct trx_formula_branch {
    uint32_t literal;
    uint32_t next[2]; /* by whether the literal was found */
} trx_formula_branch;

/* A literal is looked up by its last symbols: all of them, up to this many. */
enum { TRX_LONGEST_FILTER_KEY = 4 };

typedef struct trx_literal_index {
    /* By the hash of a key: bit n - 1 is set if a literal of n symbols may end in it. */
    const uint8_t *lengths;
    const uint32_t *slots; /* a hash table of the literals' numbers plus 1, with linear probing */
    uint8_t lengths_shift, slots_shift;
    uint32_t literal_count;
    const uint64_t *literals;
    /* Those of one symbol are too common to be looked up at each position. */
    const uint32_t *single_literals;
    uint32_t single_count;
    /* The members that literal n triggers are from triggered[trigger_starts[n]] to the next start.
     */
    const uint32_t *trigger_starts, *triggered;
    const trx_formula_branch *branches;
    const uint32_t *first_branches; /* by member */
    const uint64_t *unfiltered;     /* a bit for each member that requires nothing */
} trx_literal_index;

/* A term as it waits for all members to be added. Its right operand is the term just before it. */
typedef struct trx_stored_term {
    uint32_t operand; /* a literal's number, or how many terms back the left operand stands */
    uint8_t kind;     /* trx_term_kind */
} trx_stored_term;

typedef struct trx_indexed_literal {
    uint64_t literal;
    float rate;
    uint32_t users, last_user; /* how many members require it */
} trx_indexed_literal;

/* It starts as zeros, but for the arena. */
typedef struct trx_index_builder {
    trx_arena *scratch;
    TRX_LIST(trx_indexed_literal) literals;
    TRX_LIST(trx_stored_term) terms;
    TRX_LIST(uint32_t) ends; /* of each member's terms */
    uint32_t *slots;
    uint8_t slot_bits;
} trx_index_builder;

/* Adds the next member. */
void trx_index_add(trx_index_builder *builder, trx_formula formula);
void trx_index_finish(trx_index_builder *builder, trx_arena *lasting, trx_literal_index *index);

static inline uint64_t trx_last_symbols(uint64_t symbols, unsigned count)
{
    return symbols & UINT64_MAX >> 8 * (TRX_LITERAL_SYMBOLS - count);
}

static inline size_t trx_bitset_words(size_t bits)
{
    return (bits + 63) / 64;
}

static inline bool trx_bitset_has(const uint64_t *bitset, size_t bit)
{
    return bitset[bit / 64] >> bit % 64 & 1;
}

static inline void trx_bitset_add(uint64_t *bitset, size_t bit)
{
    bitset[bit / 64] |= (uint64_t)1 << bit % 64;
}

static inline void trx_bitset_remove(uint64_t *bitset, size_t bit)
{
    bitset[bit / 64] &= ~((uint64_t)1 << bit % 64);
}

/* Does a triggered member's formula hold, given a bit for each literal that was found? */
static inline bool trx_formula_holds(const trx_literal_index *index, size_t member,
                                     const uint64_t *found)
{
    uint32_t next = index->first_branches[member];
    while (next >= TRX_FIRST_BRANCH) {
        const trx_formula_branch *branch = &index->branches[next - TRX_FIRST_BRANCH];
        next = branch->next[trx_bitset_has(found, branch->literal)];
    }
    return next == TRX_FORMULA_HOLDS;
}

#endif
