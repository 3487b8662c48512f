/* Random patterns. Tested in tests/tools/cases_test.c. */
#include "cases/generator.h"

#include <inttypes.h>
#include <string.h>

#include "cases/vocabulary.h"

enum { MAX_DEPTH = 3 };

static bool chance(generator *g, size_t one_of)
{
    return one_in(&g->random, one_of);
}

static void add(generator *g, const char *piece)
{
    for (; *piece; piece++) {
        uint32_t c = (unsigned char)*piece;
        if (c == '#')
            c = '1' + below(&g->random, g->groups < 9 ? g->groups : 9);
        text_add_unit(&g->made.pattern, c);
    }
}

/* Picks again, rather than refer to a group that does not exist. */
static const char *piece_with_groups(generator *g, const char *const *pieces, size_t count)
{
    for (;;) {
        const char *piece = generate_piece(g, pieces, count);
        bool has_name = strstr(piece, "<n>") || strstr(piece, "n)");
        if ((g->has_name || !has_name) && (g->groups > 0 || !strchr(piece, '#')))
            return piece;
    }
}

#define PIECE_WITH_GROUPS(g, pieces) piece_with_groups(g, pieces, COUNT_OF(pieces))

static void add_escaped(generator *g, uint32_t c)
{
    char escape[ESCAPE_SIZE];
    snprintf(escape, sizeof escape, "\\x{%" PRIx32 "}", c);
    add(g, escape);
}

/* Extended mode ignores some of the characters from U+2000 on, unless they are escaped. */
static void add_literal(generator *g, uint32_t c)
{
    if ((c >= '0' && c <= 'z') || (c > 0xa0 && c >> 8 != 0x20 && chance(g, 2)))
        text_add_unit(&g->made.pattern, c);
    else
        add_escaped(g, c);
}

static void add_word(generator *g)
{
    text *word = g->word_count < MAX_WORDS ? &g->words[g->word_count++] : NULL;
    uint32_t most = chance(g, 8) ? 20 : 3;
    for (uint32_t length = 2 + below(&g->random, most); length > 0; length--) {
        uint32_t c = generate_character(g);
        add_literal(g, c);
        if (word)
            text_add_unit(word, c);
    }
}

static void add_escape(generator *g)
{
    add(g, g->uses_properties && chance(g, 2) ? PIECE(g, properties) : PIECE(g, escapes));
}

static void add_range(generator *g)
{
    uint32_t one = generate_character(g);
    uint32_t other = generate_character(g);
    add_literal(g, one < other ? one : other);
    add(g, "-");
    add_literal(g, one < other ? other : one);
}

static void add_class(generator *g)
{
    add(g, chance(g, 3) ? "[^" : "[");
    for (uint32_t count = 1 + below(&g->random, 3); count > 0; count--) {
        uint32_t kind = below(&g->random, 12);
        if (kind < 6)
            add_literal(g, generate_character(g));
        else if (kind < 8)
            add_range(g);
        else if (kind < 10)
            add_escape(g);
        else
            add(g, PIECE(g, class_members));
    }
    add(g, "]");
}

static void add_extended_class(generator *g)
{
    add(g, "(?[");
    add_class(g);
    add(g, PIECE(g, class_operators));
    add_escape(g);
    add(g, "])");
}

static void add_quantifier(generator *g, size_t one_of)
{
    static const char *const greeds[] = {"", "", "", "", "", "?", "?", "+"};
    if (!chance(g, one_of))
        return;
    if (g->is_in_lookbehind && g->style.dialect < DIALECT_10_47)
        add(g, "{2}");
    else if (g->is_in_lookbehind || chance(g, 2))
        add(g, PIECE(g, bounded_quantifiers));
    else
        add(g, chance(g, 12) ? PIECE(g, long_quantifiers) : PIECE(g, open_quantifiers));
    add(g, PIECE(g, greeds));
}

static void add_atom(generator *g)
{
    uint32_t kind = below(&g->random, 100);
    if (kind < 48)
        add_literal(g, generate_character(g));
    else if (kind < 63)
        add_class(g);
    else if (kind < 64 && g->style.dialect == DIALECT_10_47 && !g->uses_assertions)
        add_extended_class(g);
    else if (kind < 86)
        add_escape(g);
    else if (kind < 96 || g->is_in_lookbehind)
        add(g, chance(g, 5) ? "\\N" : ".");
    else
        add(g, kind < 98 ? "\\R" : kind < 99 || !g->is_thorough ? "\\X" : "\\C");
    add_quantifier(g, g->is_in_lookbehind ? 5 : 3);
}

/* These call each other, to a depth of MAX_DEPTH. NOLINTBEGIN(misc-no-recursion) */
static void add_branches(generator *g, int depth, uint32_t most, bool resets_groups);

static void add_assertion(generator *g, int depth, const char *opener)
{
    bool was_in_lookbehind = g->is_in_lookbehind;
    g->is_in_lookbehind = strchr(opener, '<') || strchr(opener, 'b');
    g->open_assertions++;
    add(g, opener);
    add_branches(g, depth + 1, 3, false);
    add(g, ")");
    g->open_assertions--;
    g->is_in_lookbehind = was_in_lookbehind;
}

static void add_conditional(generator *g, int depth)
{
    const char *opener =
        g->groups > 0 && !chance(g, 3) ? PIECE_WITH_GROUPS(g, condition_openers) : "(?";
    add(g, opener);
    if (strcmp(opener, "(?") == 0) {
        add(g, g->uses_callouts && chance(g, 5) ? PIECE(g, callouts) : "");
        add_assertion(g, depth, PIECE(g, condition_assertions));
    }
    add_branches(g, depth + 1, strstr(opener, "DEFINE") ? 1 : 2, false);
}

static const char *open_capture(generator *g)
{
    bool may_be_named = !g->has_name && g->open_branch_resets == 0;
    bool is_named = may_be_named && chance(g, 6);
    bool is_duplicate = g->has_name && g->open_branch_resets == 0 && chance(g, 20);
    g->has_name |= is_named;
    g->groups++;
    return is_named ? "(?<n>" : is_duplicate ? "(?J)(?<n>" : "(";
}

static void add_group(generator *g, int depth)
{
    if (g->uses_assertions && chance(g, 3)) {
        add_assertion(g, depth, PIECE_WITH_GROUPS(g, assertion_openers));
        add_quantifier(g, 20);
        return;
    }
    if (g->uses_references && !g->is_in_lookbehind && chance(g, 4)) {
        add_conditional(g, depth);
    } else {
        const char *opener = chance(g, 2) ? open_capture(g) : PIECE(g, group_openers);
        bool has_one_length = g->is_in_lookbehind && g->style.dialect < DIALECT_10_47;
        add(g, opener);
        add_branches(g, depth + 1, has_one_length ? 1 : 4, strcmp(opener, "(?|") == 0);
    }
    add(g, ")");
    if (!g->is_in_lookbehind || depth == MAX_DEPTH - 1)
        add_quantifier(g, 2);
}

static void add_item(generator *g, int depth)
{
    uint32_t kind = below(&g->random, 100);
    if (kind < 26 && (int)kind >= 5 * depth && depth < MAX_DEPTH) {
        add_group(g, depth);
    } else if (kind >= 26 && kind < 34) {
        add(g, PIECE(g, anchors));
    } else if (kind == 34 && g->open_assertions == 0) {
        add(g, "\\K");
    } else if (kind >= 35 && kind < 37) {
        add(g, PIECE(g, option_settings));
    } else if (kind >= 37 && kind < 51 && g->uses_references && g->groups && !g->is_in_lookbehind) {
        add(g, PIECE_WITH_GROUPS(g, references));
        add_quantifier(g, 4);
    } else if (kind >= 51 && kind < 65 && g->uses_verbs) {
        add(g, PIECE(g, verbs));
    } else if (kind >= 65 && kind < 79 && g->uses_callouts) {
        add(g, PIECE(g, callouts));
    } else if (kind >= 79 && kind < 85 && !g->is_in_lookbehind) {
        add_word(g);
    } else {
        add_atom(g);
    }
}

static void add_branches(generator *g, int depth, uint32_t most, bool resets_groups)
{
    uint32_t groups_before = g->groups;
    uint32_t groups_after = g->groups;
    g->open_branch_resets += resets_groups;
    for (uint32_t branch = 1; branch == 1 || (branch <= most && chance(g, depth ? 3 : 5));
         branch++) {
        add(g, branch > 1 ? "|" : "");
        g->groups = resets_groups ? groups_before : g->groups;
        uint32_t items = chance(g, 16) ? 0 : 1 + below(&g->random, depth ? 3 : 5);
        while (items-- > 0)
            add_item(g, depth);
        groups_after = g->groups > groups_after ? g->groups : groups_after;
    }
    g->groups = groups_after;
    g->open_branch_resets -= resets_groups;
}
/* NOLINTEND(misc-no-recursion) */

static void add_word_list(generator *g)
{
    bool is_bounded = chance(g, 3);
    add(g, is_bounded ? "\\b(?:" : "(");
    g->groups += !is_bounded;
    uint32_t most = chance(g, 4) ? 80 : 8;
    for (uint32_t count = 1 + below(&g->random, most); count > 0; count--) {
        add_word(g);
        add(g, count > 1 ? "|" : ")");
    }
    if (chance(g, 3))
        add_item(g, 1);
}

void generate_pattern(generator *g)
{
    bool has_long_subjects = g->style.longest > SHORT_SUBJECT;
    size_t rarity = has_long_subjects ? 4 : 1;
    g->uses_assertions = chance(g, 2);
    g->uses_properties = chance(g, 4);
    g->uses_references = chance(g, 3 * rarity);
    g->uses_verbs = chance(g, 5 * rarity);
    g->uses_callouts = chance(g, 5 * rarity);
    if (chance(g, 10 * rarity))
        g->made.options.compile |= PCRE2_AUTO_CALLOUT;
    if (chance(g, 30))
        add(g, PIECE(g, leading_items));
    if (chance(g, has_long_subjects ? 5 : 30))
        add_word_list(g);
    else
        add_branches(g, 0, 4, false);
    if (g->is_thorough && chance(g, 50)) {
        add(g, PIECE(g, mistakes));
        add_branches(g, MAX_DEPTH, 1, false);
    }
}
