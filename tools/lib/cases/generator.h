/* What the two halves of the generator share: generate.c and generate_pattern.c. */
#ifndef CASES_GENERATOR_H
#define CASES_GENERATOR_H

#include "cases/generate.h"
#include "common/random.h"

enum { ALPHABET_SIZE = 6, MAX_WORDS = 16, SHORT_SUBJECT = 32 };

typedef struct {
    random_source random;
    case_style style;
    test_case made;
    bool is_thorough, utf;
    uint32_t largest_character;
    uint32_t alphabet[ALPHABET_SIZE];
    text words[MAX_WORDS]; /* the literals of the pattern, which subjects then hold */
    size_t word_count;

    /* A pattern uses only some of the rarer constructs, so that every engine gets its turn. */
    bool uses_assertions, uses_references, uses_verbs, uses_callouts, uses_properties;
    uint32_t groups;
    bool has_name;
    unsigned open_assertions, open_branch_resets;
    bool is_in_lookbehind;
} generator;

/* Patterns and subjects mostly draw on the same few characters, so that they meet. */
uint32_t generate_character(generator *g);

/* One of a list of pieces in which a NULL stands before those of each later dialect. */
const char *generate_piece(generator *g, const char *const *pieces, size_t count);
#define PIECE(g, pieces) generate_piece(g, pieces, COUNT_OF(pieces))

void generate_pattern(generator *g);

#endif
