/* What the searches of a find-all loop have seen fail, kept so that later ones do not try it again.
 *
 * On a run of `b`, each search for `.*a|b` reads to the end before it settles for one `b`. With
 * this only the first does. search/find_all.h decides when a loop needs it.
 */
#ifndef TRX_MATCH_FAILURES_H
#define TRX_MATCH_FAILURES_H

#include "base/memory.h"

typedef struct trx_memo_key {
    size_t name; /* the kind of cell and the instruction's index; 0 if the cell is free */
    size_t context, position;
} trx_memo_key;

typedef struct trx_memo_cell {
    trx_memo_key key;
    uint64_t value;
} trx_memo_cell;

/* Register writes, read downwards until one that writes nowhere: that has the end position. */
typedef struct trx_memo_record {
    size_t target, value;
} trx_memo_record;

/* The backtracker's memo: see backtrack/memo.h. It starts as zeros. */
typedef struct trx_memo {
    trx_memo_cell *cells; /* a hash table, so that memory follows the work done */
    size_t cell_count, cell_capacity;
    trx_memo_record *records;
    size_t record_count, record_capacity;
    size_t marker;   /* what markers in the log point to */
    size_t farthest; /* of the offsets in the subject that it knows of */
    bool is_kept;    /* for later searches; its memory is then the failures' */
} trx_memo;

/* Offsets count from the start of the whole text, of which a search may see only a window. */
typedef struct trx_failures {
    trx_allocator allocator; /* must preserve errno */
    size_t base;             /* the offset of the present input's subject */
    size_t until;            /* starts from here on are left to the usual engines */
    size_t valid_end;        /* under PCRE2_MATCH_INVALID_UTF, that of the latest search's text */

    void *dead_states;          /* a block from the allocator, or NULL: see nfa/dead_states.h */
    trx_memo memo;              /* for patterns that have no NFA */
    bool is_memo_in_use;        /* by the engine that is running */
    size_t memo_base, memo_end; /* the subject that it is about, and how much of it */
} trx_failures;

static inline void trx_failures_forget_memo(trx_failures *failures)
{
    trx_release(&failures->allocator, failures->memo.cells);
    trx_release(&failures->allocator, failures->memo.records);
    failures->memo = (trx_memo){.is_kept = false};
}

static inline void trx_failures_forget(trx_failures *failures)
{
    trx_failures_forget_memo(failures);
    trx_release(&failures->allocator, failures->dead_states);
    *failures = (trx_failures){.allocator = failures->allocator};
}

#endif
