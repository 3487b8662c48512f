/* Runs the stages that come before the program. */
#include "analysis.h"

#include <criterion/criterion.h>

#include "analyse/measure.h"
#include "base/api.h"
#include "parse/walk.h"

typedef struct {
    trx_recipe recipe;
    analysis result;
} job;

static void run_stages(trx_arena *arena, void *argument)
{
    job *work = argument;
    size_t error_offset = 0;
    trx_tree *tree = trx_parse(arena, &work->recipe, NULL, &error_offset);
    trx_measure(tree);
    trx_possessify(arena, tree);
    trx_find_hints(arena, tree, &work->result.hints);
    for (trx_node *node = trx_first_upwards(tree->root); node; node = trx_next_upwards(node))
        if (node->kind == TRX_NODE_REPEAT)
            text_add_unit(&work->result.possessed, node->flags & TRX_AUTO_POSSESSIVE ? '+' : '-');
}

analysis analyse(const char *pattern, int width)
{
    text source = EMPTY_TEXT(width);
    text_reserve(&source, 1);
    text_add_transcoded(&source, view_of_string(pattern));
    job work = {.recipe = {.source = source.units,
                           .length = source.length,
                           .max_varlookbehind = 255,
                           .parens_limit = UINT32_MAX,
                           .unit_bits = (uint8_t)width,
                           .newline = PCRE2_NEWLINE_LF,
                           .bsr = PCRE2_BSR_UNICODE,
                           .optimizations = TRX_OPTIMIZE_ALL},
                .result.possessed = EMPTY_TEXT(8)};
    trx_arena arena;
    trx_arena_open(&arena, &trx_system_allocator, NULL, 0);
    int error = trx_arena_run(&arena, run_stages, &work);
    trx_arena_close(&arena);
    text_free(&source);
    cr_assert_eq(error, 0, "/%.60s/ gave error %d", pattern, error);
    return work.result;
}

text nest(const char *before, const char *opening, size_t count, const char *middle,
          const char *closing)
{
    text joined = EMPTY_TEXT(8);
    text_add_string(&joined, before);
    for (size_t i = 0; i < count; i++)
        text_add_string(&joined, opening);
    text_add_string(&joined, middle);
    for (size_t i = 0; i < count; i++)
        text_add_string(&joined, closing);
    return joined;
}
