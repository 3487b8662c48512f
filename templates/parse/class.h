/* What ordinary classes and Perl's extended ones share: their members, and operators on sets.
 *
 * Brackets nest at most TRX_DEEPEST_CLASS deep, so here alone the parser may recurse.
 */
#ifndef TRX_PARSE_CLASS_H
#define TRX_PARSE_CLASS_H

#include "parse/parser.h"

enum { TRX_DEEPEST_CLASS = 15 };

/* What is known about an outermost class while it is read. */
typedef struct trx_class_reader {
    trx_parser *parser;
    unsigned depth;
    unsigned deepest; /* of the brackets that had something in them */
    bool is_perl;     /* within (?[...]) */
    bool can_nest;    /* PCRE2_ALT_EXTENDED_CLASS applies */
    bool has_nested, has_operator, negated;
    bool has_several; /* a range or a named set */
    uint32_t detail;  /* the TRX_CLASS_HAS_* that hold */
    uint32_t character_count, characters[2];
} trx_class_reader;

/* One character, or a named set if that has members. */
typedef struct trx_member {
    uint32_t character;
    trx_named_set set;
} trx_member;

/* With the cursor after "[": where the ":]" of a POSIX class is, or NULL if this is not one. */
uint32_t *trx_find_posix_end(const trx_parser *parser);
trx_member trx_read_posix_class(trx_parser *parser, uint32_t *end);

/* The cursor is after the backslash, and the escape is neither \Q nor \E. */
trx_member trx_read_class_escape(trx_class_reader *reader);
void trx_add_member(trx_class_reader *reader, trx_set_builder *builder, trx_member member);

/* The cursor is after the opening bracket or parenthesis. */
void trx_enter_class_level(trx_class_reader *reader);
const trx_set *trx_read_brackets(trx_class_reader *reader);

/* Applies operators from left to right: | & - or, for the symmetric difference, ~. A row of unions
 * or of differences is gathered and applied at once, which keeps a long one linear. */
typedef struct trx_set_chain {
    const trx_set *result;
    uint32_t waiting; /* the operator of what is gathered, or 0 */
    trx_set_builder gathered;
} trx_set_chain;

void trx_chain_apply(trx_arena *arena, trx_set_chain *chain, uint32_t symbol, const trx_set *set);
const trx_set *trx_chain_result(trx_arena *arena, trx_set_chain *chain);

#endif
