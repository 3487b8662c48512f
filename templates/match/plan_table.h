/* Where patterns that are not JIT-compiled keep their plans: a bounded table, keyed by content.
 *
 * The process has one table, for patterns from the system's allocator. Match data makes one of its
 * own for the others.
 *
 * Invariants:
 * - A plan is used only under a lease, and is not freed while there is one.
 * - Match data keeps its latest leases, so using one pattern again and again writes nothing shared,
 *   and a jump out of a callout loses no lease.
 * - There is no lock. A thread that finds no room gets a plan that only its lease holds.
 *
 * Tested in tests/search/plan_table_test.c.j2.
 */
#ifndef TRX_MATCH_PLAN_TABLE_H
#define TRX_MATCH_PLAN_TABLE_H

#include "base/memory.h"
#include "match/cache.h"

/* A build with the plain interpreter alone has nothing to keep. */
#define TRX_HAS_PLANS (TRX_WITH_MEMO || TRX_WITH_DFA)

typedef struct trx_plan_table trx_plan_table;

typedef struct trx_plan_key {
    uint64_t hash[2];
    /* What the plan may point to, and so must not outlive. */
    const void *tables, *pattern;
} trx_plan_key;

typedef struct trx_plan_record {
    trx_plan_key key;
    trx_cached *plan;        /* NULL until the holder of the first lease sets it */
    trx_allocator allocator; /* for the plan; it counts against the table's bound */
    trx_plan_table *table;
    struct trx_plan_entry *entry; /* NULL if the table does not hold it */
} trx_plan_record;

/* Which table to use, given the place where match data keeps its own. */
trx_plan_table *trx_process_plan_table(void);
trx_plan_table *trx_plan_table_create(const trx_allocator *allocator);
/* No search may be using it. */
void trx_plan_table_free(trx_plan_table *table);

static inline bool trx_plan_keys_are_equal(const trx_plan_key *a, const trx_plan_key *b)
{
    return a->hash[0] == b->hash[0] && a->hash[1] == b->hash[1] && a->tables == b->tables &&
           a->pattern == b->pattern;
}

/* Leases the record with this key, or returns NULL. */
trx_plan_record *trx_lease_plan(trx_plan_table *table, const trx_plan_key *key);
/* Leases a new record that no one else can find yet, or returns NULL if memory is lacking. */
trx_plan_record *trx_lease_new_plan(trx_plan_table *table, const trx_plan_key *key);
/* Lets others find it, if room can be made. */
void trx_share_plan(trx_plan_record *record);
/* The record may be NULL. */
void trx_end_lease(trx_plan_record *record);

/* The work done without a plan by this pattern, and by the few that share its counter. */
_Atomic uint32_t *trx_work_without_plan(trx_plan_table *table, const uint64_t hash[2]);

/* Frees the plans with this hash, each as soon as its leases have ended. */
void trx_forget_plans(trx_plan_table *table, const uint64_t hash[2]);

#endif
