/* A set-associative table. One atomic word in each entry counts its leases, and whoever changes
 * that word to BUSY may fill or empty the entry.
 */
#include "match/plan_table.h"

#include <string.h>

enum {
    WAYS = 3,
    PROCESS_SETS = 512,
    MATCH_DATA_SETS = 128,
    MOST_BYTES = 5 << 20,
    FEWEST_PLANS = 8, /* stay whatever their size, so that a huge pattern is not built anew */
};

/* An entry's state is 0 while it is empty. */
enum { FILLED = 1, BUSY = 2, OBSOLETE = 4, ONE_LEASE = 8 };

typedef struct trx_plan_entry {
    _Atomic uint32_t state, tag;
    trx_plan_record *record;
} entry;

typedef struct {
    entry entries[WAYS];
    _Atomic uint32_t work[4];
} entry_set;

struct trx_plan_table {
    trx_allocator allocator;
    entry_set *sets;
    size_t set_count;
    _Atomic size_t bytes, plan_count, next_victim;
};

static entry_set process_sets[PROCESS_SETS];
static trx_plan_table process_table = {TRX_SYSTEM_ALLOCATOR, process_sets, PROCESS_SETS, 0, 0, 0};

trx_plan_table *trx_process_plan_table(void)
{
    return &process_table;
}

trx_plan_table *trx_plan_table_create(const trx_allocator *allocator)
{
    trx_allocator own = *allocator;
    size_t bytes = sizeof(trx_plan_table) + MATCH_DATA_SETS * sizeof(entry_set);
    trx_plan_table *table = trx_allocate_keeping_errno(bytes, &own);
    if (!table)
        return NULL;
    memset(table, 0, bytes);
    table->allocator = own;
    table->sets = (entry_set *)(table + 1);
    table->set_count = MATCH_DATA_SETS;
    return table;
}

/* Each block of a plan is preceded by its size. */
typedef struct {
    uint64_t bytes, unused;
} block_header;

static void *allocate_counted(size_t bytes, void *owner)
{
    trx_plan_table *table = owner;
    if (bytes > SIZE_MAX - sizeof(block_header))
        return NULL;
    bytes += sizeof(block_header);
    block_header *header = trx_allocate_keeping_errno(bytes, &table->allocator);
    if (!header)
        return NULL;
    header->bytes = bytes;
    atomic_fetch_add(&table->bytes, bytes);
    return header + 1;
}

static void release_counted(void *block, void *owner)
{
    trx_plan_table *table = owner;
    block_header *header = (block_header *)block - 1;
    atomic_fetch_sub(&table->bytes, (size_t)header->bytes);
    trx_release_keeping_errno(header, &table->allocator);
}

static void free_record(trx_plan_record *record)
{
    if (record->plan)
        record->plan->release(record->plan);
    release_counted(record, record->table);
}

static bool change_state(entry *way, uint32_t from, uint32_t to)
{
    return atomic_compare_exchange_strong(&way->state, &from, to);
}

/* Empties an entry that is in this state, which must be one without leases. */
static bool evict(entry *way, uint32_t state)
{
    if (!change_state(way, state, BUSY))
        return false;
    atomic_fetch_sub(&way->record->table->plan_count, 1);
    free_record(way->record);
    atomic_store(&way->state, 0);
    return true;
}

static entry *entry_at(const trx_plan_table *table, size_t index)
{
    return &table->sets[index / WAYS % table->set_count].entries[index % WAYS];
}

static bool is_too_large(trx_plan_table *table)
{
    return atomic_load_explicit(&table->bytes, memory_order_relaxed) > MOST_BYTES &&
           atomic_load(&table->plan_count) > FEWEST_PLANS;
}

static void keep_within_bound(trx_plan_table *table)
{
    for (size_t left = table->set_count * WAYS; left && is_too_large(table); left--)
        evict(entry_at(table, atomic_fetch_add(&table->next_victim, 1)), FILLED);
}

static entry_set *set_for(const trx_plan_table *table, const uint64_t hash[2])
{
    return &table->sets[hash[0] & (table->set_count - 1)];
}

/* Leases the entry's record if that is likely to have the hash. */
static trx_plan_record *lease_if_tagged(entry *way, const uint64_t hash[2])
{
    if (atomic_load_explicit(&way->tag, memory_order_relaxed) != (uint32_t)hash[1])
        return NULL;
    uint32_t state = atomic_load_explicit(&way->state, memory_order_relaxed);
    while (state % ONE_LEASE == FILLED)
        if (atomic_compare_exchange_weak(&way->state, &state, state + ONE_LEASE))
            return way->record;
    return NULL;
}

void trx_end_lease(trx_plan_record *record)
{
    entry *way = record ? record->entry : NULL;
    if (!way && record)
        free_record(record);
    else if (way && atomic_fetch_sub(&way->state, ONE_LEASE) == ONE_LEASE + FILLED + OBSOLETE)
        evict(way, FILLED + OBSOLETE);
}

trx_plan_record *trx_lease_plan(trx_plan_table *table, const trx_plan_key *key)
{
    entry_set *set = set_for(table, key->hash);
    for (entry *way = set->entries; way < set->entries + WAYS; way++) {
        trx_plan_record *record = lease_if_tagged(way, key->hash);
        if (record && trx_plan_keys_are_equal(&record->key, key)) {
            keep_within_bound(table);
            return record;
        }
        trx_end_lease(record);
    }
    return NULL;
}

trx_plan_record *trx_lease_new_plan(trx_plan_table *table, const trx_plan_key *key)
{
    keep_within_bound(table);
    trx_plan_record *record = allocate_counted(sizeof *record, table);
    if (record)
        *record = (trx_plan_record){
            .key = *key, .allocator = {allocate_counted, release_counted, table}, .table = table};
    return record;
}

static entry *claim_entry(trx_plan_table *table, entry_set *set)
{
    for (entry *way = set->entries; way < set->entries + WAYS; way++)
        if (change_state(way, 0, BUSY))
            return way;
    size_t first = atomic_fetch_add(&table->next_victim, 1);
    for (size_t turn = 0; turn < WAYS; turn++) {
        entry *way = &set->entries[(first + turn) % WAYS];
        if (evict(way, FILLED) && change_state(way, 0, BUSY))
            return way;
    }
    return NULL;
}

void trx_share_plan(trx_plan_record *record)
{
    trx_plan_table *table = record->table;
    entry *way = record->entry = claim_entry(table, set_for(table, record->key.hash));
    if (!way)
        return;
    way->record = record;
    atomic_fetch_add(&table->plan_count, 1);
    atomic_store_explicit(&way->tag, (uint32_t)record->key.hash[1], memory_order_relaxed);
    atomic_store(&way->state, FILLED + ONE_LEASE);
}

_Atomic uint32_t *trx_work_without_plan(trx_plan_table *table, const uint64_t hash[2])
{
    entry_set *set = set_for(table, hash);
    return &set->work[hash[1] % TRX_COUNT(set->work)];
}

void trx_forget_plans(trx_plan_table *table, const uint64_t hash[2])
{
    /* A pattern that is compiled for each use must not earn a plan that it would use once. */
    _Atomic uint32_t *work = trx_work_without_plan(table, hash);
    if (atomic_load_explicit(work, memory_order_relaxed))
        atomic_store_explicit(work, 0, memory_order_relaxed);
    entry_set *set = set_for(table, hash);
    for (entry *way = set->entries; way < set->entries + WAYS; way++) {
        trx_plan_record *record = lease_if_tagged(way, hash);
        if (record)
            atomic_fetch_or(&way->state, OBSOLETE);
        trx_end_lease(record);
    }
}

void trx_plan_table_free(trx_plan_table *table)
{
    for (size_t index = 0; atomic_load(&table->plan_count); index++) {
        entry *way = entry_at(table, index);
        if (atomic_load(&way->state))
            evict(way, atomic_load(&way->state));
    }
    trx_allocator allocator = table->allocator;
    trx_release_keeping_errno(table, &allocator);
}

#if TRX_GNU
/* Patterns may be dropped without a word, and their plans must not outlive the library. */
__attribute__((destructor)) static void empty_process_table(void)
{
    for (size_t index = 0; index < (size_t)PROCESS_SETS * WAYS; index++)
        if (atomic_load(&process_table.plan_count))
            evict(entry_at(&process_table, index), FILLED);
}
#endif
