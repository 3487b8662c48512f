/* Compiles a recipe, stage by stage, and packs what matching needs into one block. */
#include "program/pattern.h"

#include "analyse/analyse.h"
#include "base/api.h"
#include "base/hash.h"

enum { STACK_WORDS = 4096 }; /* enough for most patterns to compile with one allocation */

typedef struct {
    trx_compilation *compilation;
    void *block;
} job;

typedef struct {
    size_t *offset;
    const void *contents;
    size_t bytes;
} part;

trx_tree *trx_pattern_tree(trx_arena *arena, const trx_pattern *pattern)
{
    size_t error_offset;
    trx_recipe *recipe = TRX_NEW(arena, trx_recipe);
    *recipe = trx_pattern_recipe(pattern);
    return trx_analyse(arena, recipe, NULL, &error_offset, NULL);
}

static void summarise_hints(trx_pattern *pattern)
{
    const trx_hints *hints = &pattern->hints;
    bool are_applied = pattern->outline.optimizations & TRX_OPTIMIZE_START;
    pattern->is_anchored = hints->anchored;
    pattern->shortest = are_applied ? hints->min_length : 0;
    /* PCRE1 makes an anchored attempt whatever its first unit. */
    are_applied &= pattern->recipe.dialect == TRX_DIALECT_PCRE2;
    for (unsigned word = 0; word < 2; word++) {
        uint64_t bits = 0;
        for (unsigned byte = 0; byte < 8; byte++)
            bits |= (uint64_t)hints->bitmap[8 * word + byte] << 8 * byte;
        if (hints->start == TRX_START_AT_UNIT)
            bits = (uint64_t)(hints->first[0] / 64 == word) << hints->first[0] % 64 |
                   (uint64_t)(hints->first[1] / 64 == word) << hints->first[1] % 64;
        bool tells = hints->start == TRX_START_AT_UNIT || hints->start == TRX_START_IN_BITMAP;
        pattern->first_ascii[word] = are_applied && tells ? bits : UINT64_MAX;
    }
}

void trx_pattern_summarise(trx_pattern *pattern)
{
    const trx_outline *outline = &pattern->outline;
    const trx_recipe recipe = trx_pattern_recipe(pattern);
    summarise_hints(pattern);
    pattern->needs_valid_utf = outline->utf && !(outline->options & PCRE2_MATCH_INVALID_UTF);
    pattern->takes_invalid_utf = outline->utf && !pattern->needs_valid_utf;
    pattern->implied_options =
        outline->match_options | (outline->options & (PCRE2_ANCHORED | PCRE2_ENDANCHORED));
    pattern->has_rare_options =
        (outline->options & (PCRE2_FIRSTLINE | PCRE2_USE_OFFSET_LIMIT | PCRE2_ENDANCHORED)) ||
        ((outline->contents & TRX_HAS_KEEP) && (outline->contents & TRX_HAS_CALL));

    const bool has_plans = TRX_WITH_MEMO, has_simulations = TRX_WITH_DFA;
    if (!has_plans && !has_simulations) /* the hash is only for looking those up */
        return;
    trx_recipe choices;
    memcpy(&choices, &pattern->recipe, sizeof choices);
    choices.tables = NULL;
    pattern->hash[0] = outline->options;
    pattern->hash[1] = 0;
    trx_hash_bytes(pattern->hash, &choices, sizeof choices);
    trx_hash_bytes(pattern->hash, recipe.source, trx_source_size(&recipe));
    if (recipe.tables)
        trx_hash_bytes(pattern->hash, recipe.tables, sizeof *recipe.tables);
}

/* Gaps are zeroed, so that equal patterns are equal bytes. */
static void *pack(trx_arena *arena, const trx_compilation *compilation, trx_pattern *header,
                  const part *parts, size_t count)
{
    header->size = trx_align(sizeof *header);
    for (size_t index = 0; index < count; index++) {
        *parts[index].offset = header->size;
        header->size += trx_align(parts[index].bytes);
    }
    if (header->size - sizeof *header > compilation->size_limit)
        trx_arena_fail(arena, PCRE2_ERROR_PATTERN_COMPILED_SIZE_TOO_BIG);
    char *block = trx_allocate(compilation->allocator, compilation->header_size + header->size);
    if (!block)
        trx_arena_fail(arena, PCRE2_ERROR_HEAP_FAILED);
    char *pattern = block + compilation->header_size;
    memset(block, 0, compilation->header_size + trx_align(sizeof *header));
    memcpy(pattern, header, sizeof *header);
    for (const part *part = parts; part < parts + count; part++) {
        if (!part->bytes)
            continue;
        memset(pattern + *part->offset + trx_align(part->bytes) - 8, 0, 8);
        memcpy(pattern + *part->offset, part->contents, part->bytes);
    }
    trx_pattern_summarise((trx_pattern *)pattern);
    return block;
}

static void compile(trx_arena *arena, void *argument)
{
    job *job = argument;
    trx_compilation *compilation = job->compilation;
    const trx_recipe *recipe = compilation->recipe;
    trx_pattern header;
    memset(&header, 0, sizeof header);
    trx_tree *tree =
        trx_analyse(arena, recipe, compilation->guard, &compilation->error_offset, &header.hints);
    header.outline = tree->outline;
    header.recipe = *recipe;
    header.recipe.source = NULL;
    header.has_own_allocator = !trx_allocator_is_system(compilation->allocator);
    header.callout_count = tree->callouts.count;
    const trx_program *program = trx_program_build(arena, tree, &header.hints, TRX_STYLE_PLAIN);

    size_t unit = recipe->unit_bits / 8;
    size_t name_units = (size_t)tree->outline.name_count * tree->outline.name_entry_size;
    const part parts[] = {
        {&header.program, program, program->size},
        {&header.callouts, tree->callouts.items, tree->callouts.count * sizeof(trx_callout)},
        {&header.strings, tree->strings, tree->strings_length * unit},
        {&header.name_table, tree->name_table, name_units * unit},
        {&header.source, recipe->source, trx_source_size(recipe)},
    };
    job->block = pack(arena, compilation, &header, parts, TRX_COUNT(parts));
}

void *trx_pattern_compile(trx_compilation *compilation)
{
    uint64_t buffer[STACK_WORDS];
    trx_arena arena;
    job job = {compilation, NULL};
    compilation->error_offset = 0;
    trx_arena_open(&arena, compilation->allocator, buffer, sizeof buffer);
    compilation->error = trx_arena_run(&arena, compile, &job);
    trx_arena_close(&arena);
    return job.block;
}
