/* Makes a failing case small, by dropping options and text for as long as it fails.
 *
 * It knows just enough of the syntax to try whole items first. A cut that breaks the pattern ends
 * the failure, and is taken back. Tested in tests/tools/cases_test.c.
 */
#include "cases/shrink.h"

#include <string.h>
#include <time.h>

enum { SHORT_TEXT = 24, LONGEST_OPENER = 10, PATIENCE_SECONDS = 10 };

typedef struct {
    bool (*still_fails)(void *data, const test_case *c);
    void *data;
    test_case best;
    bool had_backslash_c, has_improved;
    clock_t deadline;
} shrinker;

/* A cut must not bring in a lawful difference: \C, or a character too wide without UTF. */
static bool is_fair(const shrinker *s, const test_case *candidate)
{
    if (!s->had_backslash_c && view_contains(text_view(&candidate->pattern), "\\C"))
        return false;
    return case_is_utf(candidate) == case_is_utf(&s->best) || case_fits(candidate, 8);
}

static bool consider(shrinker *s, test_case candidate)
{
    if (s->deadline != 0 && clock() > s->deadline)
        s->deadline = 0;
    bool keep = s->deadline != 0 && is_fair(s, &candidate) && s->still_fails(s->data, &candidate);
    case_free(keep ? &s->best : &candidate);
    if (keep)
        s->best = candidate;
    s->has_improved |= keep;
    return keep;
}

static test_case copy_best(const shrinker *s)
{
    return case_isolate(&s->best, s->best.probes);
}

static void cut(text *from, size_t start, size_t length)
{
    uint32_t *characters = from->units;
    memmove(characters + start, characters + start + length,
            (from->length - start - length) * sizeof *characters);
    text_truncate(from, from->length - length);
}

/* The subject */

static void cut_subject(probe *p, size_t start, size_t length)
{
    cut(&p->subject, start, length);
    if (p->offset > start)
        p->offset = p->offset - start > length ? p->offset - length : start;
}

static void shorten_subject(shrinker *s)
{
    for (size_t length = s->best.probes->subject.length; length > 0;
         length = length == 3 ? 2 : length / 2) {
        for (size_t start = 0;
             s->deadline != 0 && start + length <= s->best.probes->subject.length;) {
            test_case candidate = copy_best(s);
            cut_subject(candidate.probes, start, length);
            if (!consider(s, candidate))
                start += length;
        }
    }
}

/* The pattern */

static bool is_at(view pattern, size_t at, const char *characters)
{
    uint32_t c = at < pattern.length ? view_at(pattern, at) : 0;
    return c > 0 && c < 128 && strchr(characters, (int)c);
}

/* The end of a bracket and all that it holds, or else of its first character. */
static size_t bracket_end(view pattern, size_t start)
{
    static const char brackets[] = "()[]{}<>";
    const char *pair = strchr(brackets, (int)view_at(pattern, start));
    size_t depth = 0;
    for (size_t at = start; at < pattern.length; at += view_at(pattern, at) == '\\' ? 2 : 1) {
        depth += view_at(pattern, at) == (uint32_t)pair[0];
        if (view_at(pattern, at) == (uint32_t)pair[1] && --depth == 0)
            return at + 1;
    }
    return start + 1;
}

/* The end of a character, an escape, a class, a group or a count. */
static size_t item_end(view pattern, size_t start)
{
    if (is_at(pattern, start, "([{"))
        return bracket_end(pattern, start);
    if (!is_at(pattern, start, "\\") || start + 1 == pattern.length)
        return start + 1;
    if (is_at(pattern, start + 1, "gkopPx") && is_at(pattern, start + 2, "{<"))
        return bracket_end(pattern, start + 2);
    return start + 2 + (is_at(pattern, start + 1, "pP") && start + 2 < pattern.length);
}

static size_t quantifier_end(view pattern, size_t at)
{
    while (is_at(pattern, at, "*+?{"))
        at = item_end(pattern, at);
    return at;
}

static size_t branch_end(view pattern, size_t at)
{
    while (at < pattern.length && !is_at(pattern, at, "|)"))
        at = item_end(pattern, at);
    return at;
}

static bool try_cut(shrinker *s, size_t start, size_t end)
{
    test_case candidate = copy_best(s);
    cut(&candidate.pattern, start, end - start);
    return consider(s, candidate);
}

/* Takes away the parentheses of a group, with what follows the first, as in `(?:`. */
static bool try_unwrapping(shrinker *s, size_t open, size_t end)
{
    view pattern = text_view(&s->best.pattern);
    size_t body = open + 1;
    if (is_at(pattern, body, "?*")) {
        while (body < end - 1 && body < open + LONGEST_OPENER &&
               !is_at(pattern, body - 1, ":=!>|)"))
            body++;
    }
    for (size_t last = quantifier_end(pattern, end);; last = end) {
        test_case candidate = copy_best(s);
        cut(&candidate.pattern, end - 1, last - end + 1);
        cut(&candidate.pattern, open, body - open);
        if (consider(s, candidate))
            return true;
        if (last == end)
            return body > open + 1 && !is_at(pattern, body - 1, ")") && try_cut(s, open + 1, body);
    }
}

/* Tries the rest of the branch, then the item with its quantifier, then the item alone. */
static bool cut_at(shrinker *s, size_t start)
{
    view pattern = text_view(&s->best.pattern);
    size_t end = item_end(pattern, start);
    size_t branch = branch_end(pattern, end);
    bool starts_branch = start == 0 || is_at(pattern, start - 1, "(:=!>");
    size_t ends[] = {branch + (starts_branch && is_at(pattern, branch, "|")),
                     quantifier_end(pattern, end), end};
    if (is_at(pattern, start, ")]"))
        return false;
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        if ((i == 0 || ends[i] != ends[i - 1]) && try_cut(s, start, ends[i]))
            return true;
    }
    return is_at(pattern, start, "(") && end > start + 1 && try_unwrapping(s, start, end);
}

static void cut_items(shrinker *s)
{
    for (size_t at = 0; at < s->best.pattern.length && s->deadline != 0;) {
        if (cut_at(s, at))
            continue;
        view pattern = text_view(&s->best.pattern);
        at = is_at(pattern, at, "([") ? at + 1 : item_end(pattern, at);
    }
}

/* An item and the character that it matches can often go only together. */
static void cut_from_both(shrinker *s)
{
    view pattern = text_view(&s->best.pattern);
    for (size_t at = 0; at < pattern.length && at < 4 * SHORT_TEXT;
         at = is_at(pattern, at, "(") ? at + 1 : item_end(pattern, at)) {
        for (size_t i = 0; i < s->best.probes->subject.length && i < SHORT_TEXT &&
                           !is_at(pattern, at, "()|*+?{:=!<>^$");
             i++) {
            test_case candidate = copy_best(s);
            cut(&candidate.pattern, at, quantifier_end(pattern, item_end(pattern, at)) - at);
            cut_subject(candidate.probes, i, 1);
            if (consider(s, candidate))
                return;
        }
    }
}

/* Options */

static uint32_t *bits_of(test_case *c, size_t which)
{
    uint32_t *all[] = {&c->options.compile, &c->options.extra, &c->probes->options,
                       &c->probes->substitute_options};
    return which < COUNT_OF(all) ? all[which] : NULL;
}

static void drop_bits(shrinker *s)
{
    for (size_t which = 0; bits_of(&s->best, which); which++) {
        for (uint32_t bit = 1; bit != 0; bit <<= 1) {
            if (!(*bits_of(&s->best, which) & bit))
                continue;
            test_case candidate = copy_best(s);
            *bits_of(&candidate, which) &= ~bit;
            consider(s, candidate);
        }
    }
}

#define TRY_WITHOUT(s, field)                                                                      \
    do {                                                                                           \
        if ((s)->best.field) {                                                                     \
            test_case candidate = copy_best(s);                                                    \
            candidate.field = 0;                                                                   \
            consider(s, candidate);                                                                \
        }                                                                                          \
    } while (0)

static void drop_probe_settings(shrinker *s)
{
    TRY_WITHOUT(s, probes->global);
    TRY_WITHOUT(s, probes->dfa);
    TRY_WITHOUT(s, probes->substitutes);
    TRY_WITHOUT(s, probes->shows_startchar);
    TRY_WITHOUT(s, probes->without_callouts);
    TRY_WITHOUT(s, probes->offset);
    TRY_WITHOUT(s, probes->has_offset_limit);
    TRY_WITHOUT(s, probes->pairs);
    TRY_WITHOUT(s, probes->callout_value);
}

static void drop_settings(shrinker *s)
{
    drop_bits(s);
    drop_probe_settings(s);
    TRY_WITHOUT(s, options.newline);
    TRY_WITHOUT(s, options.bsr);
    for (size_t i = 0; i < LIMIT_COUNT; i++)
        TRY_WITHOUT(s, probes->limits[i].is_set);
}

void shrink_case(test_case *c, bool (*still_fails)(void *data, const test_case *c), void *data)
{
    shrinker s = {
        .still_fails = still_fails,
        .data = data,
        .best = *c,
        .had_backslash_c = view_contains(text_view(&c->pattern), "\\C"),
        .deadline = clock() + PATIENCE_SECONDS * CLOCKS_PER_SEC,
    };
    do {
        s.has_improved = false;
        shorten_subject(&s);
        cut_items(&s);
        drop_settings(&s);
        if (!s.has_improved)
            cut_from_both(&s);
    } while (s.has_improved);
    *c = s.best;
}
