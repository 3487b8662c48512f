/* A compiled pattern: one block that holds no pointer into itself, so that it can be copied.
 *
 * It never changes once compiled. Its parts follow the header and are found by their offsets.
 */
#ifndef TRX_PROGRAM_PATTERN_H
#define TRX_PROGRAM_PATTERN_H

#include "analyse/hints.h"
#include "program/program.h"

typedef struct trx_pattern {
    /* All that a call reads before it starts a search, kept together for the processor's cache. */
    uint64_t first_ascii[2]; /* the ASCII units at which an attempt may be made */
    uint32_t shortest;       /* no attempt is made on fewer units */
    bool is_anchored;        /* by an option or by its form */
    bool needs_valid_utf;
    bool takes_invalid_utf;
    bool has_rare_options; /* others that the usual way into a search does not heed */
    bool has_own_allocator;
    uint32_t implied_options; /* match options that every search has */

    trx_outline outline;
    trx_hints hints;
    trx_recipe recipe; /* without its source, which is a part: see trx_pattern_recipe */
    size_t program, source, strings, name_table, callouts;
    size_t callout_count;
    size_t size;      /* in bytes, with all the parts */
    uint64_t hash[2]; /* of all that gives it its meaning */
} trx_pattern;

typedef struct trx_compilation {
    const trx_recipe *recipe;
    const trx_allocator *allocator;
    const trx_nesting_guard *guard; /* may be NULL */
    size_t size_limit;              /* on the parts, in bytes */
    size_t header_size;             /* bytes to leave before the pattern; a multiple of 8 */
    int error;
    size_t error_offset;
} trx_compilation;

/* Returns a block from the allocator: the caller's header, zeroed, and then the pattern. Or NULL,
 * with the error noted in the compilation. */
void *trx_pattern_compile(trx_compilation *compilation);

/* Works out again what follows from the outline, after a change to its options. */
void trx_pattern_summarise(trx_pattern *pattern);

/* Parses the pattern again, measured and possessified, as work in the arena. */
trx_tree *trx_pattern_tree(trx_arena *arena, const trx_pattern *pattern);

static inline bool trx_has_unusual_options(const trx_pattern *pattern)
{
    return pattern->takes_invalid_utf | pattern->has_rare_options;
}

static inline const void *trx_pattern_part(const trx_pattern *pattern, size_t offset)
{
    return (const char *)pattern + offset;
}

static inline const trx_program *trx_pattern_program(const trx_pattern *pattern)
{
    return trx_pattern_part(pattern, pattern->program);
}

static inline const trx_callout *trx_pattern_callouts(const trx_pattern *pattern)
{
    return trx_pattern_part(pattern, pattern->callouts);
}

static inline const trx_tables *trx_pattern_tables(const trx_pattern *pattern)
{
    return trx_tables_or_default(pattern->recipe.tables);
}

static inline trx_recipe trx_pattern_recipe(const trx_pattern *pattern)
{
    trx_recipe recipe = pattern->recipe;
    recipe.source = trx_pattern_part(pattern, pattern->source);
    return recipe;
}

#endif
