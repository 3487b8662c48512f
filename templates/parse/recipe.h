/* A recipe is a pattern's text with every choice that affects its meaning.
 *
 * The same recipe always gives the same tree. A compiled pattern keeps its recipe, so that it can
 * be serialized, and so that faster engines can be built from the tree when they come to pay.
 */
#ifndef TRX_PARSE_RECIPE_H
#define TRX_PARSE_RECIPE_H

#include "base/tables.h"

typedef enum { TRX_DIALECT_PCRE2, TRX_DIALECT_PCRE1 } trx_dialect;

/* Extra options that only the PCRE1 dialect has. */
enum {
    TRX_PCRE1_STRICT_ESCAPES = 1 << 29, /* PCRE_EXTRA */
    TRX_PCRE1_UCP = 1 << 30 /* PCRE_UCP as the outline shows it, since it leaves case alone */
};

/* Errors that only the PCRE1 dialect has. */
enum {
    TRX_ERROR_UNRECOGNIZED_AFTER_ANGLE = 1000,
    TRX_ERROR_ZERO_CONDITION,
    TRX_ERROR_LEFT_RECURSION,
    TRX_ERROR_LONE_BRACKET,
};

enum {
    TRX_OPTIMIZE_POSSESS = 1,
    TRX_OPTIMIZE_DOTSTAR = 2,
    TRX_OPTIMIZE_START = 4,
    TRX_OPTIMIZE_ALL = 7,
    TRX_OPTIMIZE_BY_STUDY = 8 /* PCRE1 knows a minimum length and a set of starts only then */
};

typedef struct trx_recipe {
    const void *source;
    size_t length;            /* in code units */
    const trx_tables *tables; /* NULL for the default ones */
    uint32_t options, extra_options;
    uint32_t max_varlookbehind, parens_limit;
    uint8_t unit_bits;
    uint8_t source_bits;    /* 0, unless the text has wider units: see analyse/twin.h */
    uint8_t trirex_options; /* from trirex_set_compile_options */
    uint8_t newline, bsr;   /* PCRE2_NEWLINE_*, PCRE2_BSR_* */
    uint8_t optimizations;  /* TRX_OPTIMIZE_* */
    uint8_t dialect;
    /* If not 0, these overrule even the pattern: PCRE1 can ask. They share a byte so that a recipe
     * has no padding, which would make equal patterns differ. */
    unsigned match_newline : 4, match_bsr : 4;
} trx_recipe;

static inline unsigned trx_source_bits(const trx_recipe *recipe)
{
    return recipe->source_bits ? recipe->source_bits : recipe->unit_bits;
}

static inline bool trx_has_possible_source_bits(const trx_recipe *recipe)
{
    unsigned bits = recipe->source_bits;
    return bits == 0 || (bits > recipe->unit_bits && (bits == 16 || bits == 32));
}

static inline size_t trx_source_size(const trx_recipe *recipe)
{
    return recipe->length * (trx_source_bits(recipe) / 8);
}

/* The application's check on nesting, from pcre2_set_compile_recursion_guard. */
typedef struct trx_nesting_guard {
    int (*refuses)(uint32_t depth, void *data);
    void *data;
} trx_nesting_guard;

#endif
