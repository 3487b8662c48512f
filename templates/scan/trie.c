/* Links each bucket's needles into a chain, and splits long chains into tries, so that confirming
 * a candidate takes a few steps however many needles there are, and however alike.
 *
 * Tested in tests/scan/needles_test.c.j2.
 */
#include "scan/design.h"

enum { LONGEST_UNSPLIT_CHAIN = 4 };

/* A chain that may have to be split, by the units from an offset on. */
typedef struct {
    trx_needle_link *link;
    size_t offset;
} pending_chain;

typedef struct {
    const trx_needle_job *job;
    trx_needle *needles;
    TRX_LIST(trx_needle_node) nodes;
    TRX_LIST(pending_chain) pending;
    uint32_t *members; /* the indexes of the needles in the chain that is being split */
    uint32_t longest_chain;
} linker;

static bool are_equal(const trx_class_string *a, const trx_class_string *b)
{
    return a->length == b->length && a->tag == b->tag &&
           memcmp(a->classes, b->classes, a->length * sizeof(const trx_unit_class *)) == 0;
}

/* Needles are pushed last first. Of equal neighbours only the earlier could ever be reported. */
static void push(const linker *work, trx_needle_link *chain, uint32_t index)
{
    const trx_class_string *strings = work->job->strings;
    bool replaces = *chain && are_equal(&strings[index], &strings[*chain - 1]);
    work->needles[index].next = replaces ? work->needles[*chain - 1].next : *chain;
    *chain = index + 1;
}

static uint32_t chain_length(const linker *work, trx_needle_link link)
{
    uint32_t length = 0;
    for (; link; link = work->needles[link - 1].next)
        length++;
    return length;
}

static void consider(linker *work, trx_needle_link *link, size_t offset)
{
    uint32_t length = chain_length(work, *link);
    if (length > LONGEST_UNSPLIT_CHAIN && offset < TRX_LONGEST_NEEDLE)
        *TRX_APPEND(work->job->scratch, work->pending) = (pending_chain){link, offset};
    else
        work->longest_chain = TRX_MAX(work->longest_chain, length);
}

static void split(linker *work, pending_chain chain)
{
    const trx_class_string *strings = work->job->strings;
    trx_needle_node node = {.key_mask = UINT64_MAX, .offset = (uint8_t)chain.offset};
    size_t count = 0, next_offset = chain.offset + TRX_KEY_UNITS;
    for (trx_needle_link link = *chain.link; link; link = work->needles[link - 1].next) {
        const trx_class_string *string = &strings[link - 1];
        work->members[count++] = link - 1;
        if (string->length > chain.offset) {
            node.key_mask &= trx_key_of(string, chain.offset).mask;
            next_offset = TRX_MIN(next_offset, string->length);
        }
    }
    trx_arena_poll(work->job->scratch);
    unsigned bits = trx_highest_bit(count) + 2;
    trx_needle_link *children =
        TRX_NEW_ARRAY(work->job->scratch, trx_needle_link, (size_t)1 << bits);
    node.children = children;
    node.hash_shift = (uint8_t)(64 - bits);
    while (count-- > 0) {
        const trx_class_string *string = &strings[work->members[count]];
        size_t child = trx_child_index(&node, trx_key_of(string, chain.offset).value);
        push(work, string->length > chain.offset ? &children[child] : &node.ended,
             work->members[count]);
    }
    for (size_t child = 0; child < (size_t)1 << bits; child++)
        if (children[child])
            consider(work, &children[child], next_offset);
    work->longest_chain = TRX_MAX(work->longest_chain, chain_length(work, node.ended));
    *chain.link = TRX_LINK_IS_NODE | (uint32_t)work->nodes.count;
    *TRX_APPEND(work->job->scratch, work->nodes) = node;
}

static size_t children_size(const trx_needle_node *node)
{
    return sizeof(trx_needle_link) << (64 - node->hash_shift);
}

/* Copies the nodes and their tables into one block. */
static const trx_needle_node *keep_nodes(trx_arena *arena, const trx_needle_node *nodes,
                                         size_t count)
{
    size_t size = count * sizeof *nodes;
    for (size_t index = 0; index < count; index++)
        size += children_size(&nodes[index]);
    trx_needle_node *kept = trx_arena_take(arena, size);
    char *tables = (char *)(kept + count);
    for (size_t index = 0; index < count; tables += children_size(&nodes[index++])) {
        kept[index] = nodes[index];
        kept[index].children = memcpy(tables, nodes[index].children, children_size(&nodes[index]));
    }
    return kept;
}

void trx_link_needles(trx_needle_set *set, trx_needle *needles, const trx_needle_job *job,
                      const uint8_t *buckets)
{
    linker work = {.job = job, .needles = needles};
    for (uint32_t index = (uint32_t)job->count; index-- > 0;)
        push(&work, &set->buckets[buckets ? buckets[index] : 0], index);
    for (size_t bucket = 0; bucket < TRX_BUCKETS; bucket++)
        consider(&work, &set->buckets[bucket], 0);
    if (work.pending.count) {
        work.members = trx_arena_take_array(job->scratch, job->count, sizeof *work.members);
        while (work.pending.count)
            split(&work, work.pending.items[--work.pending.count]);
        set->nodes = keep_nodes(job->lasting, work.nodes.items, work.nodes.count);
    }
    set->longest_chain = work.longest_chain;
}
