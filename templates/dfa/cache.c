/* A bump allocator, with a chained hash table of states at its far end.
 *
 * Tested in tests/dfa/cache_test.c.j2.
 */
#include "dfa/cache.h"

enum {
    SMALLEST_CACHE = 2048,
    BYTES_PER_BUCKET = 128,
    FIRST_OFFSET = 4,
    SMALLEST_WIDE_TABLE = 0x800, /* characters: Latin, Greek, Cyrillic, Hebrew and Arabic */
    LARGEST_WIDE_TABLE = 0x10000,
    ENTRIES_PER_MISS = 64 /* filling this many takes about as long as one look-up */
};

/* A transition on a symbol beyond the stride, in a trie by the symbol's bits. Word lists in Chinese
 * have thousands of symbols, of which each state meets few. */
typedef struct {
    uint32_t symbol, children[2];
    trx_transition transition;
} sparse_node;

static size_t state_size(const trx_dfa_cache *cache, uint32_t thread_count)
{
    return sizeof(trx_dfa_state) + ((size_t)cache->stride + thread_count) * sizeof(uint32_t);
}

static uint32_t bucket_count(uint32_t capacity)
{
    return capacity / BYTES_PER_BUCKET;
}

/* The bytes before the hash table. */
static uint32_t room_in(uint32_t capacity)
{
    return capacity - bucket_count(capacity) * (uint32_t)sizeof(trx_state_id);
}

static trx_state_id *bucket_of(const trx_dfa_cache *cache, uint32_t hash)
{
    trx_state_id *buckets = trx_dfa_cache_at(cache, room_in(cache->capacity));
    return &buckets[hash & (bucket_count(cache->capacity) - 1)];
}

static void empty_buckets(trx_dfa_cache *cache)
{
    memset(bucket_of(cache, 0), 0, bucket_count(cache->capacity) * sizeof(trx_state_id));
}

static void put_in_bucket(trx_dfa_cache *cache, trx_state_id id)
{
    trx_dfa_state *state = trx_state_at(cache, id);
    trx_state_id *bucket = bucket_of(cache, state->hash);
    state->next_in_bucket = *bucket;
    *bucket = id;
}

/* There must be room. */
static uint32_t take(trx_dfa_cache *cache, size_t bytes)
{
    cache->used += (uint32_t)bytes;
    return cache->used - (uint32_t)bytes;
}

static trx_state_id new_state(trx_dfa_cache *cache, const trx_state_key *key, uint32_t hash)
{
    trx_state_id id = take(cache, state_size(cache, key->count));
    trx_dfa_state *state = trx_state_at(cache, id);
    *state = (trx_dfa_state){.key = *key, .hash = hash};
    memset(state->transitions, 0xFF, cache->stride * sizeof *state->transitions);
    memcpy(trx_threads_of(cache, state), cache->stepper.threads, key->count * sizeof(uint32_t));
    return id;
}

static void clear(trx_dfa_cache *cache)
{
    cache->clear_count++;
    cache->used = FIRST_OFFSET;
    cache->symbols = cache->stepper.nfa->alphabet.low;
    cache->symbol_limit = 256;
    cache->symbol_table = cache->symbol_misses = 0;
    empty_buckets(cache);
    trx_state_key root = {.flags = TRX_DFA_ROOT | TRX_DFA_STARTS};
    cache->roots[TRX_FORWARD] = new_state(cache, &root, 0);
    root.flags |= TRX_DFA_REVERSE;
    cache->roots[TRX_REVERSE] = new_state(cache, &root, 0);
}

static uint32_t first_capacity(const trx_dfa_cache *cache)
{
    uint32_t capacity = SMALLEST_CACHE;
    while (capacity < 6 * state_size(cache, 0))
        capacity *= 2;
    return capacity;
}

void trx_dfa_cache_reset(trx_dfa_cache *cache)
{
    cache->capacity = first_capacity(cache);
    cache->has_costly_start = false;
    clear(cache);
}

/* In a large alphabet, the first symbol above 255 is most often that of all unnamed characters. */
static uint32_t stride_for(const trx_alphabet *alphabet)
{
    return alphabet->symbol_count <= TRX_LARGEST_STRIDE ? alphabet->symbol_count
                                                        : alphabet->low_symbol_count + 1;
}

trx_dfa_cache *trx_dfa_cache_new(const trx_nfa *nfa, const trx_allocator *allocator,
                                 bool is_reserved)
{
    size_t header = trx_align(sizeof(trx_dfa_cache));
    trx_dfa_cache *cache = trx_allocate(allocator, header + trx_stepper_size(nfa));
    if (!cache)
        return NULL;
    *cache = (trx_dfa_cache){
        .is_reserved = is_reserved, .stride = stride_for(&nfa->alphabet), .allocator = *allocator};
    trx_stepper_open(&cache->stepper, nfa, (char *)cache + header);
    cache->allocated = is_reserved ? TRX_LARGEST_CACHE : first_capacity(cache);
    cache->memory = trx_allocate(allocator, cache->allocated);
    if (!cache->memory) {
        trx_release(allocator, cache);
        return NULL;
    }
    trx_dfa_cache_reset(cache);
    return cache;
}

void trx_dfa_cache_free(trx_dfa_cache *cache)
{
    while (cache) {
        trx_dfa_cache *replaced = cache->replaced;
        trx_allocator allocator = cache->allocator;
        trx_release(&allocator, cache->memory);
        trx_release(&allocator, cache);
        cache = replaced;
    }
}

/* Grows until there is room for so many bytes, if it can. */
static bool grow(trx_dfa_cache *cache, size_t bytes)
{
    uint32_t capacity = cache->capacity;
    while (capacity <= TRX_LARGEST_CACHE && cache->used + bytes > room_in(capacity))
        capacity *= 2;
    if (capacity > TRX_LARGEST_CACHE)
        return false;
    char *old_memory = cache->memory;
    const trx_state_id *old_buckets = bucket_of(cache, 0);
    uint32_t old_count = bucket_count(cache->capacity);
    if (capacity > cache->allocated) {
        char *memory = trx_allocate(&cache->allocator, capacity);
        if (!memory)
            return false;
        cache->memory = memcpy(memory, old_memory, cache->used);
        cache->allocated = capacity;
    }
    cache->capacity = capacity;
    if (cache->symbol_table)
        cache->symbols = trx_dfa_cache_at(cache, cache->symbol_table);
    empty_buckets(cache);
    for (uint32_t bucket = 0; bucket < old_count; bucket++) {
        for (trx_state_id id = old_buckets[bucket], next; id; id = next) {
            next = trx_state_at(cache, id)->next_in_bucket;
            put_in_bucket(cache, id);
        }
    }
    if (cache->memory != old_memory)
        trx_release(&cache->allocator, old_memory);
    return true;
}

static bool finds_room(trx_dfa_cache *cache, size_t bytes)
{
    return cache->used + bytes <= room_in(cache->capacity) || grow(cache, bytes);
}

uint32_t trx_dfa_cache_take(trx_dfa_cache *cache, size_t bytes)
{
    return finds_room(cache, bytes) ? take(cache, bytes) : 0;
}

bool trx_dfa_cache_make_room(trx_dfa_cache *cache, size_t more)
{
    size_t bytes = state_size(cache, cache->stepper.count) + sizeof(sparse_node) +
                   cache->stepper.queries.count * sizeof(trx_query_node) + more;
    if (finds_room(cache, bytes))
        return true;
    clear(cache);
    return finds_room(cache, bytes);
}

/* The products do not wait for each other, which matters for states of thousands of threads. */
static uint32_t hash_of(const trx_state_key *key, const uint32_t *threads)
{
    const uint64_t multiplier = 0x9E3779B97F4A7C15;
    uint64_t hash = (uint64_t)key->oldest_count << 32 | (uint32_t)key->flags << 16 | key->context;
    for (uint32_t index = 0; index < key->count; index++)
        hash = (hash << 7 | hash >> 57) + (threads[index] + 1) * multiplier;
    return (uint32_t)((hash ^ hash >> 32) * multiplier >> 32);
}

static trx_state_id find(const trx_dfa_cache *cache, const trx_state_key *key, uint32_t hash)
{
    trx_state_id id = *bucket_of(cache, hash);
    while (id && (trx_state_at(cache, id)->hash != hash ||
                  !trx_state_equals(cache, trx_state_at(cache, id), key)))
        id = trx_state_at(cache, id)->next_in_bucket;
    return id;
}

trx_state_id trx_dfa_cache_find(const trx_dfa_cache *cache, const trx_state_key *key)
{
    return find(cache, key, hash_of(key, cache->stepper.threads));
}

trx_state_id trx_dfa_cache_add(trx_dfa_cache *cache, const trx_state_key *key)
{
    uint32_t hash = hash_of(key, cache->stepper.threads);
    trx_state_id id = find(cache, key, hash);
    if (!id) {
        id = new_state(cache, key, hash);
        put_in_bucket(cache, id);
    }
    return id;
}

/* Where the offset of a symbol's node is, or would be put. */
static uint32_t *sparse_slot(const trx_dfa_cache *cache, trx_state_id from, unsigned symbol)
{
    uint32_t *slot = &trx_state_at(cache, from)->sparse;
    for (unsigned bits = symbol; *slot; bits >>= 1) {
        sparse_node *node = trx_dfa_cache_at(cache, *slot);
        if (node->symbol == symbol)
            break;
        slot = &node->children[bits & 1];
    }
    return slot;
}

trx_transition trx_dfa_cache_transition(const trx_dfa_cache *cache, trx_state_id from,
                                        unsigned symbol)
{
    if (symbol < cache->stride)
        return trx_state_at(cache, from)->transitions[symbol];
    uint32_t node = *sparse_slot(cache, from, symbol);
    return node ? ((sparse_node *)trx_dfa_cache_at(cache, node))->transition
                : TRX_TRANSITION_UNKNOWN;
}

static trx_transition *add_slot(trx_dfa_cache *cache, trx_state_id from, unsigned symbol)
{
    if (symbol < cache->stride)
        return &trx_state_at(cache, from)->transitions[symbol];
    uint32_t *slot = sparse_slot(cache, from, symbol);
    if (!*slot) {
        *slot = take(cache, sizeof(sparse_node));
        *(sparse_node *)trx_dfa_cache_at(cache, *slot) =
            (sparse_node){.symbol = symbol, .transition = TRX_TRANSITION_UNKNOWN};
    }
    return &((sparse_node *)trx_dfa_cache_at(cache, *slot))->transition;
}

/* Each query of a step follows from the answers before it, so all steps agree on the tree. */
void trx_dfa_cache_set_transition(trx_dfa_cache *cache, trx_state_id from, unsigned symbol,
                                  trx_transition transition)
{
    const trx_queries *queries = &cache->stepper.queries;
    trx_transition *slot = add_slot(cache, from, symbol);
    for (unsigned index = 0; index < queries->count; index++) {
        unsigned query = queries->order[index];
        if (*slot == TRX_TRANSITION_UNKNOWN) {
            uint32_t offset = take(cache, sizeof(trx_query_node));
            *(trx_query_node *)trx_dfa_cache_at(cache, offset) =
                (trx_query_node){query, {TRX_TRANSITION_UNKNOWN, TRX_TRANSITION_UNKNOWN}};
            *slot = offset | TRX_TRANSITION_STOPS | TRX_TRANSITION_INDIRECT;
        }
        trx_query_node *node = trx_dfa_cache_at(cache, trx_target_of(*slot));
        slot = &node->by_answer[queries->answers >> query & 1];
    }
    *slot = transition;
}

/* The table of symbols reaches a character only once the misses have cost about as much as making
 * it, so a stray quotation mark in English text does not bring a large one. */
static void widen_symbol_table(trx_dfa_cache *cache, uint32_t character)
{
    const trx_alphabet *alphabet = &cache->stepper.nfa->alphabet;
    uint32_t limit = SMALLEST_WIDE_TABLE;
    while (limit <= character && limit < LARGEST_WIDE_TABLE)
        limit *= 2;
    limit = TRX_MIN(limit, alphabet->alike_from);
    if (limit <= cache->symbol_limit || ++cache->symbol_misses < limit / ENTRIES_PER_MISS)
        return;
    size_t bytes = trx_align((limit + 1) * sizeof(uint16_t));
    uint32_t offset = trx_dfa_cache_take(cache, bytes);
    cache->symbol_misses = 0;
    if (!offset)
        return;
    uint16_t *symbols = memset(trx_dfa_cache_at(cache, offset), TRX_SYMBOL_UNKNOWN, bytes);
    cache->symbols = memcpy(symbols, cache->symbols, cache->symbol_limit * sizeof *symbols);
    cache->symbol_table = offset;
    cache->symbol_limit = limit;
}

unsigned trx_dfa_cache_learn_symbol(trx_dfa_cache *cache, uint32_t character)
{
    const trx_alphabet *alphabet = &cache->stepper.nfa->alphabet;
    unsigned symbol = trx_alphabet_look_up(alphabet, character);
    if (symbol >= cache->stride)
        return symbol;
    if (character >= cache->symbol_limit)
        widen_symbol_table(cache, character);
    if (cache->symbol_table &&
        (character < cache->symbol_limit || cache->symbol_limit == alphabet->alike_from)) {
        uint16_t *symbols = trx_dfa_cache_at(cache, cache->symbol_table);
        symbols[TRX_MIN(character, cache->symbol_limit)] = (uint16_t)symbol;
    }
    return symbol;
}
