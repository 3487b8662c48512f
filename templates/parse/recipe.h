/* A recipe is a pattern's text with every choice that affects its meaning.
 *
 * The same recipe always gives the same tree. A compiled pattern keeps its recipe, so that it can
 * be serialized, and so that faster engines can be built from the tree when they come to pay.
 */
#ifndef TRX_PARSE_RECIPE_H
#define TRX_PARSE_RECIPE_H

#include "base/tables.h"

typedef enum { TRX_DIALECT_PCRE2, TRX_DIALECT_PCRE1 } trx_dialect;

enum {
    TRX_OPTIMIZE_POSSESS = 1,
    TRX_OPTIMIZE_DOTSTAR = 2,
    TRX_OPTIMIZE_START = 4,
    TRX_OPTIMIZE_ALL = 7
};

typedef struct trx_recipe {
    const void *source;
    size_t length;            /* in code units */
    const trx_tables *tables; /* NULL for the default ones */
    uint32_t options, extra_options;
    uint32_t max_varlookbehind, parens_limit;
    uint8_t unit_bits;
    uint8_t newline, bsr;  /* PCRE2_NEWLINE_*, PCRE2_BSR_* */
    uint8_t optimizations; /* TRX_OPTIMIZE_* */
    uint8_t dialect;
} trx_recipe;

/* The application's check on nesting, from pcre2_set_compile_recursion_guard. */
typedef struct trx_nesting_guard {
    int (*refuses)(uint32_t depth, void *data);
    void *data;
} trx_nesting_guard;

#endif
