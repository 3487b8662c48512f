/* Random patterns and subjects. Tested in tests/tools/cases_test.c. */
#include "cases/generate.h"

#include <inttypes.h>

#include "common/encoded.h"

enum { ALPHABET_SIZE = 6, MAX_DEPTH = 3, SHORT_SUBJECT = 32, PROBES = 4, MAX_WORDS = 16 };

typedef struct {
    uint64_t state;
    test_case made;
    bool utf, invalid;
    bool exotic; /* with callouts, verbs, references and conditions */
    uint32_t alphabet[ALPHABET_SIZE];
    uint32_t groups;
    text words[MAX_WORDS]; /* the literals of the pattern, which subjects then hold */
    size_t word_count;
} generator;

static const uint32_t narrow_characters[] = {
    'a', 'a', 'a', 'b',  'b',  'c',  'A',  'B', 'k',  'K',  's',  'z',  '0',  '7',  '_',  ' ',
    ' ', '-', '.', '\n', '\n', '\r', '\t', 0,   0x7f, 0x80, 0x85, 0xa0, 0xb5, 0xc9, 0xe9, 0xff,
};

/* The edges of every encoded length and of the surrogates; units that look like ASCII in one of
 * their bytes; case partners of other lengths; pairs that share a leading or trailing surrogate;
 * and the parts of grapheme clusters. */
static const uint32_t wide_characters[] = {
    0x100,   0x161,   0x178,   0x17f,   0x301,   0x3a3,   0x3c2,   0x3c3,    0x416,   0x436,
    0x660,   0x7ff,   0x800,   0xaea,   0x1e9e,  0x200d,  0x2028,  0x212a,   0x3000,  0x4e2d,
    0x6100,  0xd7ff,  0xe000,  0xfeff,  0xfffd,  0xffff,  0x10000, 0x10061,  0x10400, 0x10428,
    0x10800, 0x1d7d8, 0x1f1e6, 0x1f1fa, 0x1f600, 0x1f996, 0x20000, 0x10ffff,
};

/* SplitMix64, by Steele, Lea and Flood. */
static uint32_t below(generator *g, size_t limit)
{
    uint64_t z = g->state += UINT64_C(0x9e3779b97f4a7c15);
    z = (z ^ z >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    z = (z ^ z >> 27) * UINT64_C(0x94d049bb133111eb);
    return (uint32_t)((z ^ z >> 31) % limit);
}

static bool one_in(generator *g, size_t chances)
{
    return below(g, chances) == 0;
}

#define PICK(g, array) ((array)[below(g, COUNT_OF(array))])

static uint32_t any_character(generator *g)
{
    return g->utf && one_in(g, 2) ? PICK(g, wide_characters) : PICK(g, narrow_characters);
}

/* Patterns and subjects mostly draw on the same few characters, so that they meet. */
static uint32_t character(generator *g)
{
    return one_in(g, 10) ? any_character(g) : PICK(g, g->alphabet);
}

static void add(generator *g, const char *syntax)
{
    text_add_units(&g->made.pattern, view_of_string(syntax));
}

static void add_numbered(generator *g, const char *before, uint32_t number, const char *after)
{
    char digits[16];
    snprintf(digits, sizeof digits, "%" PRIu32, number);
    add(g, before);
    add(g, digits);
    add(g, after);
}

static void add_literal(generator *g, uint32_t c)
{
    bool bare = (c >= '0' && c <= 'z') || (c > 0xa0 && one_in(g, 2));
    char escape[16];
    snprintf(escape, sizeof escape, "\\x{%" PRIx32 "}", c);
    if (bare)
        text_add_unit(&g->made.pattern, c);
    else
        add(g, escape);
}

static void add_word(generator *g)
{
    text *word = g->word_count < MAX_WORDS ? &g->words[g->word_count++] : NULL;
    for (uint32_t length = 2 + below(g, one_in(g, 8) ? 20 : 4); length > 0; length--) {
        uint32_t c = character(g);
        add_literal(g, c);
        if (word)
            text_add_unit(word, c);
    }
}

static void add_named_set(generator *g)
{
    static const char *const sets[] = {
        "\\d", "\\D", "\\s",    "\\S",    "\\w",     "\\w",        "\\W",
        "\\h", "\\V", "\\p{L}", "\\P{L}", "\\p{Nd}", "\\p{Greek}", "\\p{So}",
    };
    add(g, PICK(g, sets));
}

static void add_class(generator *g)
{
    static const char *const posix[] = {"[:alpha:]", "[:digit:]", "[:space:]", "[:punct:]"};
    add(g, one_in(g, 3) ? "[^" : "[");
    for (uint32_t count = 1 + below(g, 3); count > 0; count--) {
        uint32_t first = character(g);
        uint32_t last = one_in(g, 3) ? character(g) : first;
        if (one_in(g, 5)) {
            add_named_set(g);
        } else if (one_in(g, 12)) {
            add(g, PICK(g, posix));
        } else {
            add_literal(g, first < last ? first : last);
            add(g, first != last ? "-" : "");
            if (first != last)
                add_literal(g, first < last ? last : first);
        }
    }
    add(g, "]");
}

static void add_single_character(generator *g)
{
    uint32_t kind = below(g, 10);
    if (kind < 5)
        add_literal(g, character(g));
    else if (kind < 7)
        add_class(g);
    else if (kind < 9)
        add_named_set(g);
    else
        add(g, ".");
}

static void add_quantifier(generator *g)
{
    static const char *const counts[] = {"*", "*",   "+",     "+",     "+",   "?",
                                         "?", "{2}", "{0,2}", "{1,3}", "{2,}"};
    static const char *const greeds[] = {"", "", "", "", "?", "?", "+"};
    if (one_in(g, 3)) {
        add(g, PICK(g, counts));
        add(g, PICK(g, greeds));
    }
}

static void add_lookbehind(generator *g)
{
    add(g, one_in(g, 2) ? "(?<=" : "(?<!");
    for (uint32_t count = 1 + below(g, 3); count > 0; count--) {
        add_single_character(g);
        add(g, count > 1 && one_in(g, 4) ? "|" : "");
    }
    add(g, ")");
}

static void add_exotic_item(generator *g)
{
    static const char *const items[] = {
        "(?C1)",      "(?C1)",     "(?C2)",   "(?C\"s\")", "(?C{t})", "(*MARK:m)",
        "(*:n)",      "(*PRUNE)",  "(*SKIP)", "(*SKIP:m)", "(*THEN)", "(*COMMIT)",
        "(*PRUNE:p)", "(*ACCEPT)", "(*F)",    "\\X",       "\\R",     "\\G",
    };
    if (g->groups == 0 || !one_in(g, 3))
        add(g, PICK(g, items));
    else if (one_in(g, 3))
        add_numbered(g, "(?", 1 + below(g, g->groups), ")");
    else
        add_numbered(g, "\\g{", 1 + below(g, g->groups), "}");
}

/* These three call each other, to a depth of MAX_DEPTH. NOLINTBEGIN(misc-no-recursion) */
static void add_branches(generator *g, int depth, uint32_t most);

static void add_group(generator *g, int depth)
{
    static const char *const openers[] = {"(?:", "(?:", "(?:", "(?>", "(?i:", "(?s:", "(?=", "(?!"};
    bool conditional = g->exotic && g->groups > 0 && one_in(g, 6);
    if (conditional) {
        add_numbered(g, "(?(", 1 + below(g, g->groups), ")");
    } else if (one_in(g, 2)) {
        add(g, "(");
        g->groups++;
    } else {
        add(g, PICK(g, openers));
    }
    add_branches(g, depth + 1, conditional ? 2 : 3);
    add(g, ")");
    add_quantifier(g);
}

static void add_item(generator *g, int depth)
{
    static const char *const anchors[] = {"^", "$", "\\b", "\\b", "\\B", "\\A", "\\z", "\\Z"};
    uint32_t kind = below(g, 24);
    if (kind < 4 && depth < MAX_DEPTH) {
        add_group(g, depth);
    } else if (kind >= 4 && kind < 7) {
        add_word(g);
    } else if (kind >= 7 && kind < 9) {
        add(g, PICK(g, anchors));
    } else if (kind == 9) {
        add_lookbehind(g);
    } else if (kind >= 10 && kind < 15 && g->exotic) {
        add_exotic_item(g);
    } else if (kind == 15 && depth == 0 && one_in(g, 3)) {
        add(g, "\\K");
    } else {
        add_single_character(g);
        add_quantifier(g);
    }
}

static void add_branches(generator *g, int depth, uint32_t most)
{
    for (uint32_t branches = one_in(g, 3) ? 2 + below(g, most - 1) : 1; branches > 0; branches--) {
        uint32_t items = !one_in(g, 12); /* apart, since compilers may order two draws either way */
        for (items += below(g, depth ? 3 : 4); items > 0; items--)
            add_item(g, depth);
        add(g, branches > 1 ? "|" : "");
    }
}
/* NOLINTEND(misc-no-recursion) */

static void add_word_list(generator *g)
{
    bool bounded = one_in(g, 3);
    add(g, bounded ? "\\b(?:" : "(");
    g->groups += !bounded;
    for (uint32_t count = 1 + below(g, one_in(g, 4) ? 80 : 8); count > 0; count--) {
        add_word(g);
        add(g, count > 1 ? "|" : ")");
    }
    if (one_in(g, 3))
        add_item(g, 1);
}

static void choose_options(generator *g)
{
    static const struct {
        uint32_t option, chances;
    } options[] = {
        {PCRE2_CASELESS, 4},     {PCRE2_MULTILINE, 6},
        {PCRE2_DOTALL, 6},       {PCRE2_UCP, 4},
        {PCRE2_UNGREEDY, 30},    {PCRE2_DOLLAR_ENDONLY, 30},
        {PCRE2_FIRSTLINE, 40},   {PCRE2_ANCHORED, 40},
        {PCRE2_ENDANCHORED, 40}, {PCRE2_NO_START_OPTIMIZE, 30},
    };
    pattern_options *to = &g->made.options;
    for (size_t i = 0; i < COUNT_OF(options); i++)
        to->compile |= one_in(g, options[i].chances) ? options[i].option : 0;
    to->compile |= (g->utf ? PCRE2_UTF : 0) | (g->invalid ? PCRE2_MATCH_INVALID_UTF : 0);
    to->compile |= g->exotic && one_in(g, 5) ? PCRE2_AUTO_CALLOUT : 0;
    to->newline = one_in(g, 6) ? PCRE2_NEWLINE_CR + below(g, PCRE2_NEWLINE_NUL) : 0;
}

/* A stray byte that neither starts nor goes on with a character is one fault at every width. */
static void add_subject_piece(generator *g, text *to, uint32_t filler, uint32_t sparseness)
{
    if (!one_in(g, sparseness)) {
        text_add_unit(to, filler);
    } else if (g->invalid && one_in(g, 12)) {
        text_add_unit(to, STRAY_BYTE_BASE + 0xff);
    } else if (g->word_count > 0 && one_in(g, 4)) {
        view word = text_view(&g->words[below(g, g->word_count)]);
        text_add_units(to, view_slice(word, 0, word.length - one_in(g, 4)));
    } else {
        text_add_unit(to, character(g));
    }
}

/* Long subjects have stretches of one filler, over which a scan runs for several vectors. */
static void add_probe(generator *g, size_t longest)
{
    static const uint32_t options[] = {PCRE2_NOTBOL,   PCRE2_NOTEOL,       PCRE2_NOTEMPTY,
                                       PCRE2_ANCHORED, PCRE2_PARTIAL_SOFT, PCRE2_PARTIAL_HARD};
    probe *p = case_add_probe(&g->made, PROBE_MATCH);
    size_t length = below(g, longest + 1);
    uint32_t filler = one_in(g, 3) ? character(g) : any_character(g);
    uint32_t sparseness = length > SHORT_SUBJECT && !one_in(g, 3) ? 1 + below(g, 60) : 1;
    while (p->subject.length < length)
        add_subject_piece(g, &p->subject, filler, sparseness);
    if (p->subject.length > longest)
        text_truncate(&p->subject, longest);
    p->options = one_in(g, 6) ? PICK(g, options) : 0;
    p->global = one_in(g, longest > SHORT_SUBJECT ? 2 : 5);
    p->offset = one_in(g, 8) ? below(g, p->subject.length + 1) : 0;
    p->pairs = one_in(g, 8);
    p->callout_number = 1;
    p->callout_value = g->exotic && one_in(g, 6);
}

test_case generate_case(uint64_t seed, uint64_t number, size_t longest)
{
    generator g = {.state = seed, .made = case_new()};
    g.state = (uint64_t)below(&g, UINT32_MAX) << 32 ^ number * UINT64_C(0xd1342543de82ef95);
    g.utf = !one_in(&g, 4);
    g.invalid = g.utf && one_in(&g, 6);
    g.exotic = one_in(&g, longest > SHORT_SUBJECT ? 8 : 2);
    for (size_t i = 0; i < ALPHABET_SIZE; i++)
        g.alphabet[i] = i < 2 ? 'a' + (uint32_t)i : any_character(&g);
    for (size_t i = 0; i < MAX_WORDS; i++)
        g.words[i] = EMPTY_TEXT(32);
    choose_options(&g);
    if (one_in(&g, longest > SHORT_SUBJECT ? 5 : 20))
        add_word_list(&g);
    else
        add_branches(&g, 0, 3);
    for (int i = 0; i < PROBES; i++)
        add_probe(&g, longest);
    for (size_t i = 0; i < MAX_WORDS; i++)
        text_free(&g.words[i]);
    return g.made;
}
