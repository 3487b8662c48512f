/* Random options and subjects for a random pattern. Tested in tests/tools/cases_test.c. */
#include "cases/generator.h"

#include <string.h>

#include "common/encoded.h"

enum { SUBJECTS = 4, SUBJECT_FOR_MEMO = 200 };

static const uint32_t narrow_characters[] = {
    'a', 'a', 'a', 'b',  'b',  'c',  'A',  'B', 'k',  'K',  's',  'z',  '0',  '7',  '_',  ' ',
    ' ', '-', '.', '\n', '\n', '\r', '\t', 0,   0x7f, 0x80, 0x85, 0xa0, 0xb5, 0xc9, 0xe9, 0xff,
};

/* The edges of every encoded length and of the surrogates; units that look like ASCII in one of
 * their bytes; case partners of other lengths; pairs that share a leading or trailing surrogate;
 * and the parts of grapheme clusters. Unicode has not changed the first row since PCRE1's day. */
/* clang-format off */
static const uint32_t wide_characters[] = {
    0x17f, 0x3a3, 0x3c2, 0x3c3, 0x416, 0x436, 0x663, 0xaea, 0x2028, 0x212a, 0x4e2d, 0x10400, 0x10428,
    0x100, 0x161, 0x178, 0x301, 0x7ff, 0x800, 0xaea, 0x1100, 0x1161, 0x1e9e, 0x200d, 0x3000, 0x6100,
    0xd7ff, 0xe000, 0xfeff, 0xfffd, 0xffff, 0x10000, 0x10061, 0x10800, 0x1d7d8, 0x1f1e6, 0x1f1fa,
    0x1f600, 0x1f996, 0x20000, 0x10ffff,
};
/* clang-format on */
enum { UNCHANGED_CHARACTERS = 13 };

typedef struct {
    uint32_t option, one_of;
    pattern_dialect since;
} option_chance;

static uint32_t any_character(generator *g)
{
    size_t count =
        g->style.dialect == DIALECT_10_47 ? COUNT_OF(wide_characters) : UNCHANGED_CHARACTERS;
    uint32_t wide = wide_characters[below(&g->random, count)];
    bool is_wide = wide <= g->largest_character && one_in(&g->random, 2);
    return is_wide ? wide : PICK(&g->random, narrow_characters);
}

uint32_t generate_character(generator *g)
{
    if (one_in(&g->random, 12))
        return any_character(g);
    return g->alphabet[below(&g->random, 1 + below(&g->random, ALPHABET_SIZE))];
}

const char *generate_piece(generator *g, const char *const *pieces, size_t count)
{
    size_t end = 0;
    for (unsigned dialect = 0; end < count && (pieces[end] || ++dialect <= g->style.dialect);)
        end++;
    const char *piece = NULL;
    while (!piece)
        piece = pieces[below(&g->random, end)];
    return piece;
}

static uint32_t some_options(generator *g, const option_chance *chances, size_t count)
{
    uint32_t options = 0;
    for (size_t i = 0; i < count; i++) {
        if (chances[i].since <= g->style.dialect && one_in(&g->random, chances[i].one_of))
            options |= chances[i].option;
    }
    return options;
}

#define SOME_OPTIONS(g, chances) some_options(g, chances, COUNT_OF(chances))

static void choose_pattern_options(generator *g)
{
    /* clang-format off */
    static const option_chance compile[] = {
        {PCRE2_CASELESS, 5, 0}, {PCRE2_MULTILINE, 7, 0}, {PCRE2_DOTALL, 7, 0}, {PCRE2_UCP, 5, 0},
        {PCRE2_UNGREEDY, 30, 0}, {PCRE2_DOLLAR_ENDONLY, 30, 0}, {PCRE2_FIRSTLINE, 30, 0},
        {PCRE2_ANCHORED, 30, 0}, {PCRE2_EXTENDED, 40, 0}, {PCRE2_NO_START_OPTIMIZE, 30, 0},
        {PCRE2_NO_AUTO_POSSESS, 30, 0}, {PCRE2_ENDANCHORED, 30, DIALECT_10_42},
        {PCRE2_NO_DOTSTAR_ANCHOR, 40, DIALECT_10_42}, {PCRE2_ALT_CIRCUMFLEX, 40, DIALECT_10_42},
        {PCRE2_MATCH_UNSET_BACKREF, 30, DIALECT_10_42},
    };
    static const option_chance extra[] = {
        {PCRE2_EXTRA_MATCH_WORD, 60, DIALECT_10_42}, {PCRE2_EXTRA_MATCH_LINE, 60, DIALECT_10_42},
        {PCRE2_EXTRA_CASELESS_RESTRICT, 40, DIALECT_10_47},
        {PCRE2_EXTRA_ASCII_BSS, 60, DIALECT_10_47}, {PCRE2_EXTRA_ASCII_POSIX, 60, DIALECT_10_47},
    };
    /* clang-format on */
    bool is_pcre2 = g->style.dialect > DIALECT_PCRE1;
    pattern_options *to = &g->made.options;
    to->compile = SOME_OPTIONS(g, compile) | (g->utf ? PCRE2_UTF : 0);
    to->extra = SOME_OPTIONS(g, extra);
    if (g->utf && is_pcre2 && one_in(&g->random, 5))
        to->compile |= PCRE2_MATCH_INVALID_UTF;
    if (one_in(&g->random, 6))
        to->newline = PCRE2_NEWLINE_CR + below(&g->random, PCRE2_NEWLINE_ANYCRLF + is_pcre2);
    if (one_in(&g->random, 20))
        to->bsr = PCRE2_BSR_ANYCRLF;
}

static void choose_characters(generator *g)
{
    uint32_t newline = g->made.options.newline;
    unsigned widths = g->made.widths;
    g->largest_character = g->utf || widths == 32 ? LAST_CHARACTER : widths == 16 ? 0xffff : 0xff;
    for (size_t i = 0; i < ALPHABET_SIZE; i++)
        g->alphabet[i] = i < 2 && !one_in(&g->random, 3) ? 'a' + (uint32_t)i : any_character(g);
    if (newline && newline != PCRE2_NEWLINE_LF)
        g->alphabet[1] = newline == PCRE2_NEWLINE_NUL ? 0 : '\r';
}

/* Only 0xff, which neither starts nor goes on with a character, is one fault at every width. */
static void add_invalid_unit(generator *g, text *to)
{
    static const uint32_t bytes[] = {0xff, 0xff, 0x80, 0xbf, 0xc3, 0xe2, 0xf0};
    text_add_unit(to, STRAY_BYTE_BASE + (g->is_thorough ? PICK(&g->random, bytes) : 0xff));
}

static void add_subject_piece(generator *g, text *to)
{
    bool takes_invalid = g->made.options.compile & PCRE2_MATCH_INVALID_UTF;
    bool follows_return = to->length > 0 && view_at(text_view(to), to->length - 1) == '\r';
    if (g->utf && one_in(&g->random, takes_invalid ? 10 : 1000)) {
        add_invalid_unit(g, to);
    } else if (follows_return && one_in(&g->random, 2)) {
        text_add_unit(to, '\n');
    } else if (g->word_count > 0 && one_in(&g->random, 4)) {
        view word = text_view(&g->words[below(&g->random, g->word_count)]);
        text_add_units(to, view_slice(word, 0, word.length - one_in(&g->random, 4)));
    } else {
        text_add_unit(to, generate_character(g));
    }
}

/* Long subjects have stretches of one filler. A scan runs over those for several vectors, and a
 * backtracker goes over them often enough to turn to its memo. */
static void make_subject(generator *g, text *to)
{
    size_t longest = g->style.longest;
    if (g->is_thorough && longest < SUBJECT_FOR_MEMO && one_in(&g->random, 20))
        longest = SUBJECT_FOR_MEMO;
    size_t length = below(&g->random, longest + 1);
    uint32_t filler = one_in(&g->random, 2) ? generate_character(g) : any_character(g);
    bool is_sparse = length > SHORT_SUBJECT && !one_in(&g->random, 3);
    uint32_t sparseness = is_sparse ? 1 + below(&g->random, 60) : 1;
    while (to->length < length) {
        if (one_in(&g->random, sparseness))
            add_subject_piece(g, to);
        else
            text_add_unit(to, filler);
    }
    if (to->length > longest)
        text_truncate(to, longest);
}

static void make_substitution(generator *g, probe *p)
{
    /* clang-format off */
    static const char *const replacements[] = {
        "", "x", "<$0>", "$1", "[${1}|$2]", "$$", "${n}", "${*MARK}", "\\U$0\\E.", "\\u$1\\l$0",
        "${1:+yes:no}", "${2:-none}", "\\x{e9}\\n", "\\Q$1\\E", "$9", "${1",
        NULL, NULL, "$`|$'", "$_", "$+", "\\g<1>", "\\u\\L$&",
    };
    static const option_chance options[] = {
        {PCRE2_SUBSTITUTE_EXTENDED, 2, 0}, {PCRE2_SUBSTITUTE_UNSET_EMPTY, 2, 0},
        {PCRE2_SUBSTITUTE_UNKNOWN_UNSET, 2, 0}, {PCRE2_SUBSTITUTE_REPLACEMENT_ONLY, 6, 0},
    };
    /* clang-format on */
    p->substitutes = true;
    text_add_units(&p->replacement, view_of_string(PIECE(g, replacements)));
    p->substitute_options = SOME_OPTIONS(g, options);
    p->global = one_in(&g->random, 2);
}

static void add_match_probe(generator *g)
{
    /* clang-format off */
    static const option_chance options[] = {
        {PCRE2_NOTBOL, 30, 0}, {PCRE2_NOTEOL, 30, 0}, {PCRE2_NOTEMPTY, 30, 0},
        {PCRE2_NOTEMPTY_ATSTART, 40, 0}, {PCRE2_ANCHORED, 30, 0},
        {PCRE2_ENDANCHORED, 40, DIALECT_10_42},
    };
    /* clang-format on */
    random_source *r = &g->random;
    probe *p = case_add_probe(&g->made, PROBE_MATCH);
    make_subject(g, &p->subject);
    p->options = SOME_OPTIONS(g, options);
    if (one_in(r, 6))
        p->options |= one_in(r, 2) ? PCRE2_PARTIAL_SOFT : PCRE2_PARTIAL_HARD;
    p->global = one_in(r, g->style.longest > SHORT_SUBJECT ? 2 : 5);
    p->offset = one_in(r, 8) ? below(r, p->subject.length + 1) : 0;
    p->pairs = one_in(r, 10) ? 1 + below(r, 2) : 0;
    p->without_callouts = one_in(r, 4);
    p->callout_value = one_in(r, 4) && (g->uses_callouts || one_in(r, 10));
    p->callout_number = p->callout_value;
    p->shows_startchar = g->is_thorough;
    if (!g->is_thorough || g->style.dialect == DIALECT_PCRE1)
        return;
    if (one_in(r, 8)) {
        make_substitution(g, p);
    } else if (one_in(r, 7)) {
        p->dfa = true;
        p->options |= one_in(r, 6) ? PCRE2_DFA_SHORTEST : 0;
    }
}

static unsigned one_width(random_source *r, unsigned widths)
{
    for (;;) {
        unsigned width = (unsigned)width_at((int)below(r, WIDTH_COUNT));
        if (widths & width)
            return width;
    }
}

test_case generate_styled_case(uint64_t seed, uint64_t number, case_style style)
{
    generator g = {.random = random_for(seed, number), .style = style, .made = case_new()};
    g.is_thorough = style.thorough_widths != 0;
    if (g.is_thorough)
        g.made.widths = one_width(&g.random, style.thorough_widths);
    g.utf = !one_in(&g.random, g.is_thorough ? 2 : 4);
    for (size_t i = 0; i < MAX_WORDS; i++)
        g.words[i] = EMPTY_TEXT(32);
    choose_pattern_options(&g);
    choose_characters(&g);
    generate_pattern(&g);
    for (int i = 0; i < SUBJECTS; i++)
        add_match_probe(&g);
    if (g.is_thorough) {
        case_add_probe(&g.made, PROBE_INFO);
        case_add_probe(&g.made, PROBE_HINTS);
        if (g.uses_callouts)
            case_add_probe(&g.made, PROBE_ENUMERATE);
    }
    for (size_t i = 0; i < MAX_WORDS; i++)
        text_free(&g.words[i]);
    return g.made;
}

test_case generate_case(uint64_t seed, uint64_t number, size_t longest)
{
    return generate_styled_case(seed, number, (case_style){longest, DIALECT_10_47, 0});
}

test_case generate_limits(uint64_t seed, uint64_t number, const test_case *from)
{
    static const unsigned most_bits[LIMIT_COUNT] = {
        [LIMIT_MATCH] = 10, [LIMIT_DEPTH] = 6, [LIMIT_HEAP] = 2};
    random_source r = random_for(~seed, number);
    test_case made = case_copy_pattern(from);
    for (const probe *p = from->probes; p < from->probes + from->probe_count; p++) {
        if (p->kind != PROBE_MATCH)
            continue;
        probe *limited = case_add_copy(&made, p);
        do {
            size_t kind = below(&r, LIMIT_COUNT);
            size_t bound = (size_t)2 << below(&r, most_bits[kind]);
            limited->limits[kind] = (probe_limit){true, below(&r, bound)};
        } while (one_in(&r, 3));
    }
    return made;
}

pattern_dialect dialect_of(const library *api)
{
    return strcmp(library_config_string(api, PCRE2_CONFIG_VERSION).chars, "10.47") < 0
               ? DIALECT_10_42
               : DIALECT_10_47;
}
