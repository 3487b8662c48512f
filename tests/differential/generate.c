/* Makes trials from seeds. A pattern and its subjects share a few characters, so that they match
 * often. Each trial uses only some of the rarer constructs, so that every engine gets its turn.
 */
#include "trial.h"

#include "vocabulary.h"

#include <string.h>

enum { ALPHABET_SIZE = 4, DEEPEST = 4, TOKENS_FOR_ITEMS = MOST_TOKENS - 40 };

typedef struct {
    trial *trial;
    uint64_t state;
    uint32_t alphabet[ALPHABET_SIZE];
    unsigned character_count; /* that suit the width */
    unsigned groups;
    bool has_name;
    bool uses_assertions, uses_references, uses_verbs, uses_callouts, uses_properties;
    bool fixed_length; /* inside a lookbehind, where 10.42 allows nothing else */
} generator;

static unsigned below(generator *g, size_t limit)
{
    g->state = g->state * 6364136223846793005U + 1442695040888963407U;
    uint32_t mixed = (uint32_t)(g->state >> 32 ^ g->state >> 45);
    return (unsigned)((uint64_t)mixed * limit >> 32);
}

static bool chance(generator *g, unsigned percent)
{
    return below(g, 100) < percent;
}

static uint32_t sometimes(generator *g, unsigned percent, uint32_t bits)
{
    return chance(g, percent) ? bits : 0;
}

#define PICK(g, array) ((array)[below(g, COUNT_OF(array))])

static uint32_t any_character(generator *g)
{
    if (chance(g, 92))
        return g->alphabet[below(g, ALPHABET_SIZE)];
    return characters[below(g, g->character_count)];
}

/* Lengthens the latest token. */
static void append(generator *g, const char *chars)
{
    token *last = &g->trial->tokens[g->trial->token_count - 1];
    size_t used = strlen(last->chars);
    snprintf(last->chars + used, sizeof last->chars - used, "%s", chars);
    char *number = strchr(last->chars, '#');
    if (number)
        *number = (char)('1' + below(g, g->groups < 9 ? g->groups + chance(g, 10) : 9));
}

static void add(generator *g, const char *piece)
{
    g->trial->token_count += g->trial->token_count < MOST_TOKENS;
    append(g, piece);
}

/* Picks again, a few times, rather than name a group that does not exist. */
static void add_reference(generator *g, const char *const *pieces, size_t count)
{
    const char *piece = pieces[below(g, count)];
    for (int tries = 0; tries < 4 && !g->has_name && strchr(piece, 'n'); tries++)
        piece = pieces[below(g, count)];
    add(g, piece);
}

static void append_character(generator *g, uint32_t c)
{
    text spelt = EMPTY_TEXT(8);
    if (c == '.' || c == '-')
        text_add_format(&spelt, "\\%c", (char)c);
    else if (c <= ' ' || (c > 127 && chance(g, 50)) || c == 0x85)
        text_add_format(&spelt, "\\x{%x}", c);
    else
        text_add_character(&spelt, c);
    append(g, text_string(&spelt));
    text_free(&spelt);
}

static void add_class(generator *g)
{
    add(g, "[");
    if (chance(g, 30))
        append(g, "^");
    for (unsigned count = 1 + below(g, 3); count > 0; count--) {
        unsigned kind = below(g, 100);
        if (kind < 55) {
            append_character(g, any_character(g));
        } else if (kind < 65) {
            uint32_t one = any_character(g);
            uint32_t other = any_character(g);
            append_character(g, one < other ? one : other);
            append(g, "-");
            append_character(g, one < other ? other : one);
        } else {
            append(g,
                   kind < 80 && g->uses_properties ? PICK(g, properties) : PICK(g, class_members));
        }
    }
    append(g, "]");
}

static void add_quantifier(generator *g, unsigned percent)
{
    if (!chance(g, percent))
        return;
    add(g, g->fixed_length ? "{2}" : PICK(g, quantifiers));
    if (chance(g, 20))
        append(g, "?");
    else if (chance(g, 12))
        append(g, "+");
}

static void add_atom(generator *g)
{
    unsigned kind = below(g, 100);
    if (kind < 55) {
        add(g, "");
        append_character(g, any_character(g));
    } else if (kind < 70) {
        add_class(g);
    } else if (kind < 80 && g->uses_properties) {
        add(g, PICK(g, properties));
    } else if (kind < 97 || g->fixed_length) {
        add(g, PICK(g, escapes));
    } else {
        add(g, PICK(g, long_atoms));
    }
    add_quantifier(g, g->fixed_length ? 8 : 35);
}

/* NOLINTBEGIN(misc-no-recursion): it goes no deeper than DEEPEST */

static void add_branches(generator *g, unsigned depth, unsigned most);

static void add_assertion(generator *g, unsigned depth, const char *opener)
{
    bool was_fixed = g->fixed_length;
    g->fixed_length = strchr(opener, '<') || strchr(opener, 'b');
    add(g, opener);
    add_branches(g, depth + 1, 3);
    add(g, ")");
    g->fixed_length = was_fixed;
}

static void open_conditional(generator *g, unsigned depth)
{
    if (g->groups > 0 && chance(g, 60)) {
        add_reference(g, condition_openers, COUNT_OF(condition_openers));
        return;
    }
    add(g, "(?");
    if (g->uses_callouts && chance(g, 20))
        add(g, PICK(g, callouts));
    add_assertion(g, depth, assertion_openers[below(g, 4)]);
}

static void add_group(generator *g, unsigned depth)
{
    unsigned kind = below(g, 100);
    unsigned most_branches = g->fixed_length ? 1 : 4;
    if (kind < 30 && g->uses_assertions) {
        add_assertion(g, depth, PICK(g, assertion_openers));
        add_quantifier(g, 5);
        return;
    }
    if (kind < 45 && g->uses_references && !g->fixed_length) {
        open_conditional(g, depth);
        most_branches = 2;
    } else if (chance(g, 55)) {
        bool named = chance(g, 15) && (!g->has_name || (g->trial->options & PCRE2_DUPNAMES));
        add(g, named ? "(?<n>" : "(");
        g->has_name |= named;
        g->groups++;
    } else {
        add(g, PICK(g, plain_openers));
    }
    add_branches(g, depth + 1, most_branches);
    add(g, ")");
    add_quantifier(g, g->fixed_length ? 8 : 45);
}

static void add_item(generator *g, unsigned depth)
{
    unsigned kind = below(g, 100);
    if (kind < 28 - 5 * depth && depth < DEEPEST) {
        add_group(g, depth);
    } else if (kind >= 28 && kind < 36) {
        add(g, PICK(g, anchors));
    } else if (kind >= 36 && kind < 38) {
        add(g, PICK(g, settings));
    } else if (kind >= 38 && kind < 54 && g->uses_references && g->groups && !g->fixed_length) {
        add_reference(g, references, COUNT_OF(references));
        add_quantifier(g, 25);
    } else if (kind >= 54 && kind < 68 && g->uses_verbs) {
        add(g, PICK(g, verbs));
    } else if (kind >= 68 && kind < 82 && g->uses_callouts) {
        add(g, PICK(g, callouts));
    } else {
        add_atom(g);
    }
}

static void add_branches(generator *g, unsigned depth, unsigned most)
{
    for (unsigned branch = 1;; branch++) {
        unsigned items = chance(g, 6) ? 0 : 1 + below(g, depth == 0 ? 5 : 3);
        for (; items > 0 && g->trial->token_count < TOKENS_FOR_ITEMS; items--)
            add_item(g, depth);
        if (branch == most || !chance(g, depth == 0 ? 20 : 35))
            return;
        add(g, "|");
    }
}

/* NOLINTEND(misc-no-recursion) */

static void choose_options(generator *g)
{
    static const uint32_t rare[] = {
        PCRE2_ANCHORED,          PCRE2_ENDANCHORED,
        PCRE2_DOLLAR_ENDONLY,    PCRE2_DUPNAMES,
        PCRE2_EXTENDED,          PCRE2_FIRSTLINE,
        PCRE2_UNGREEDY,          PCRE2_MATCH_UNSET_BACKREF,
        PCRE2_NO_AUTO_POSSESS,   PCRE2_NO_DOTSTAR_ANCHOR,
        PCRE2_NO_START_OPTIMIZE, PCRE2_ALT_CIRCUMFLEX,
        PCRE2_DUPNAMES,
    };
    static const struct {
        unsigned percent;
        uint32_t option;
    } common[] = {
        {40, PCRE2_UTF},       {20, PCRE2_UCP},    {20, PCRE2_CASELESS},
        {12, PCRE2_MULTILINE}, {12, PCRE2_DOTALL}, {12, PCRE2_AUTO_CALLOUT},
    };
    trial *t = g->trial;
    t->width = width_at((int)below(g, WIDTH_COUNT));
    for (size_t i = 0; i < COUNT_OF(common); i++)
        t->options |= sometimes(g, common[i].percent, common[i].option);
    for (size_t i = 0; i < COUNT_OF(rare); i++)
        t->options |= sometimes(g, 3, rare[i]);
    if (t->options & PCRE2_UTF)
        t->options |= sometimes(g, 10, PCRE2_MATCH_INVALID_UTF);
    if (chance(g, 3))
        t->extra_options = chance(g, 50) ? PCRE2_EXTRA_MATCH_WORD : PCRE2_EXTRA_MATCH_LINE;
    t->newline = chance(g, 15) ? PCRE2_NEWLINE_CR + below(g, PCRE2_NEWLINE_NUL) : PCRE2_NEWLINE_LF;
    t->bsr = chance(g, 10) ? PCRE2_BSR_ANYCRLF : PCRE2_BSR_UNICODE;
}

static void choose_calls(generator *g)
{
    static const uint32_t substitute_options[] = {
        PCRE2_SUBSTITUTE_GLOBAL, PCRE2_SUBSTITUTE_EXTENDED, PCRE2_SUBSTITUTE_UNSET_EMPTY,
        PCRE2_SUBSTITUTE_UNKNOWN_UNSET, PCRE2_SUBSTITUTE_OVERFLOW_LENGTH};
    trial *t = g->trial;
    t->pairs = chance(g, 10) ? 1 + below(g, 2) : 32;
    t->refusals = chance(g, 30) ? 2 + below(g, 8) : 0;
    t->dfa_options = sometimes(g, 15, PCRE2_DFA_SHORTEST);
    t->replacement = PICK(g, replacements);
    t->substitute_options = sometimes(g, 10, PCRE2_SUBSTITUTE_REPLACEMENT_ONLY);
    for (size_t i = 0; i < COUNT_OF(substitute_options); i++)
        t->substitute_options |= sometimes(g, 60, substitute_options[i]);
}

static void make_subject(generator *g, trial_subject *subject)
{
    static const uint32_t rare[] = {PCRE2_ANCHORED, PCRE2_ENDANCHORED, PCRE2_NOTBOL,
                                    PCRE2_NOTEOL,   PCRE2_NOTEMPTY,    PCRE2_NOTEMPTY_ATSTART};
    uint32_t options = g->trial->options;
    subject->length = below(g, chance(g, 6) ? MOST_CHARACTERS : 10);
    for (size_t i = 0; i < subject->length; i++) {
        bool follows_return = i > 0 && subject->characters[i - 1] == '\r';
        subject->characters[i] = follows_return && chance(g, 60) ? '\n' : any_character(g);
    }
    if (subject->length && (options & PCRE2_UTF) &&
        chance(g, options & PCRE2_MATCH_INVALID_UTF ? 60 : 1))
        subject->characters[below(g, subject->length)] = BAD_UNIT;
    subject->start = chance(g, 15) ? below(g, subject->length + 1) : 0;
    for (size_t i = 0; i < COUNT_OF(rare); i++)
        subject->options |= sometimes(g, 3, rare[i]);
    if (chance(g, 15))
        subject->options |= chance(g, 50) ? PCRE2_PARTIAL_SOFT : PCRE2_PARTIAL_HARD;
}

void trial_generate(trial *t, uint64_t seed)
{
    generator g = {.trial = t, .state = (seed ^ seed >> 7) * 0x9E3779B97F4A7C15U + seed};
    memset(t, 0, sizeof *t);
    choose_options(&g);
    choose_calls(&g);
    if ((t->options & PCRE2_UTF) || t->width == 32)
        g.character_count = COUNT_OF(characters);
    else
        g.character_count = t->width == 8 ? BYTE_CHARACTERS : BMP_CHARACTERS;
    for (size_t i = 0; i < ALPHABET_SIZE; i++)
        g.alphabet[i] =
            characters[below(&g, chance(&g, 65) ? COMMON_CHARACTERS : g.character_count)];
    if (t->newline != PCRE2_NEWLINE_LF)
        g.alphabet[0] = t->newline == PCRE2_NEWLINE_NUL ? 0 : '\r';
    g.uses_assertions = chance(&g, 40);
    g.uses_references = chance(&g, 35);
    g.uses_verbs = chance(&g, 20);
    g.uses_callouts = chance(&g, 15);
    g.uses_properties = chance(&g, 20);

    if (chance(&g, 3))
        add(&g, PICK(&g, leading_items));
    add_branches(&g, 0, 4);
    if (chance(&g, 2)) {
        add(&g, PICK(&g, faults));
        add_branches(&g, DEEPEST, 1);
    }
    t->subject_count = MOST_SUBJECTS;
    for (size_t i = 0; i < MOST_SUBJECTS; i++)
        make_subject(&g, &t->subjects[i]);
}
