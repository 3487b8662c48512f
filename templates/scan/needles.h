/* Needles: short strings of classes of code units, of which a scan finds the first occurrence.
 *
 * One form serves literals, caseless literals and the like of [A-Z]\d-, from one to many thousands.
 * A filter proposes positions and buckets; scan/confirm.h.j2 then compares that bucket's needles.
 * A built set never changes. Tested in tests/scan/needles_test.c.j2.
 */
#ifndef TRX_SCAN_NEEDLES_H
#define TRX_SCAN_NEEDLES_H

#include "base/arena.h"
#include "scan/filters.h"
#include "scan/frequencies.h"

/* The units that have these bits under the mask, and one of these digests. */
typedef struct trx_unit_class {
    trx_digests digests;
    uint32_t mask, value;
    uint32_t sample;    /* the letter, if the class is no more than its cases; or else 0 */
    float chance;       /* that a unit is a member, after units that fit the needle */
    bool mask_suffices; /* the digests rule out nothing more */
} trx_unit_class;

enum { TRX_LONGEST_NEEDLE = 255 };

/* A needle, as it is given. It is not empty. */
typedef struct trx_class_string {
    const trx_unit_class *const *classes;
    uint32_t length;
    uint8_t tag; /* the caller's own */
} trx_class_string;

/* As many units as fill eight bytes, in memory's order. */
typedef struct trx_masked_word {
    uint64_t mask, value;
} trx_masked_word;

typedef struct trx_digest_check {
    trx_digests digests;
    size_t offset;
} trx_digest_check;

/* Leads to some needles: to none if it is 0, to a trie node if it has TRX_LINK_IS_NODE besides the
 * node's index, and otherwise to a chain of needles, as the first one's index plus 1. */
typedef uint32_t trx_needle_link;

enum { TRX_LINK_IS_NODE = 1 << 30 };

/* A needle, as it is compared. They stand in one array, in the order in which they were given. */
typedef struct trx_needle {
    const trx_masked_word *words;
    const trx_digest_check *checks; /* for the units whose masks do not suffice */
    trx_needle_link next;           /* a later one in the same chain */
    uint8_t length, check_count, tag;
} trx_needle;

/* Needles that are too many for one chain form a trie, whose edges are hashes of several units. */
typedef struct trx_needle_node {
    const trx_needle_link *children; /* by the hash of the key at the offset */
    uint64_t key_mask;               /* the bits of that key that all the children's needles fix */
    trx_needle_link ended;           /* the chain of needles that do not reach the offset */
    uint8_t offset, hash_shift;
} trx_needle_node;

typedef struct trx_needle_set {
    const void *filter;
    const trx_needle *needles;
    const trx_needle_node *nodes; /* NULL if there are only chains */
    uint8_t filter_kind;          /* trx_filter_kind */
    uint8_t filter_offset;        /* the filter is for the part of each needle from here on */
    uint8_t shortest, longest;
    uint32_t longest_chain; /* which bounds the work of confirming a candidate */
    trx_needle_link buckets[TRX_BUCKETS];
} trx_needle_set;

typedef struct trx_needle_job {
    trx_arena *lasting, *scratch;
    const trx_class_string *strings;
    size_t count; /* at least 1, and below TRX_LINK_IS_NODE */
    unsigned unit_bits;
    const trx_digests *forbidden_before; /* what no wanted occurrence follows; or NULL */
    float rate;                          /* true occurrences expected per unit of text */
} trx_needle_job;

void trx_needle_set_build(trx_needle_set *set, const trx_needle_job *job);

static inline size_t trx_child_index(const trx_needle_node *node, uint64_t key)
{
    return (size_t)(trx_hash_key(key & node->key_mask) >> node->hash_shift);
}

#endif
