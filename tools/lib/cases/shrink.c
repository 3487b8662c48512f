/* Makes a divergence small, by dropping options and text for as long as it stays.
 *
 * It works on the text of the pattern and knows next to nothing of its syntax: a cut that breaks
 * the pattern ends the divergence, and is taken back. Tested in tests/tools/cases_test.c.
 */
#include "cases/check.h"

#include <time.h>

enum { SHORT_TEXT = 48, LONGEST_OPENER = 8, PATIENCE_SECONDS = 10 };

typedef struct {
    checker pair;
    test_case best;
    bool compiled, had_backslash_c;
    time_t deadline;
} shrinker;

static bool all_compile(const outcome_table *table)
{
    for (size_t i = 0; i < table->checker->setups.count; i++) {
        if (outcome_is_bad_pattern(outcome_at(table, i, 0)))
            return false;
    }
    return true;
}

/* A cut must not bring in a lawful difference: \C, or a character too wide without UTF. */
static bool is_fair(const shrinker *s, const test_case *candidate)
{
    return case_is_utf(candidate) == case_is_utf(&s->best) &&
           (s->had_backslash_c || !view_contains(text_view(&candidate->pattern), "\\C"));
}

/* Keeps the candidate if it diverges too, and not merely because one side refuses to compile it. */
static bool consider(shrinker *s, test_case candidate)
{
    bool keep = time(NULL) < s->deadline && is_fair(s, &candidate);
    if (keep) {
        outcome_table table = check_run(&s->pair, &candidate);
        keep = all_compile(&table) == s->compiled && check_probe(&table, 0).kind == DIVERGED;
        outcome_table_free(&table);
    }
    case_free(keep ? &s->best : &candidate);
    if (keep)
        s->best = candidate;
    return keep;
}

static test_case copy_best(const shrinker *s)
{
    return case_isolate(&s->best, s->best.probes);
}

static text *text_of(test_case *c, bool subject)
{
    return subject ? &c->probes[0].subject : &c->pattern;
}

static void cut(text *from, size_t start, size_t length)
{
    uint32_t *characters = from->units;
    for (size_t i = start; i + length < from->length; i++)
        characters[i] = characters[i + length];
    text_truncate(from, from->length - length);
}

static bool try_cut(shrinker *s, bool subject, size_t start, size_t length)
{
    test_case candidate = copy_best(s);
    probe *p = candidate.probes;
    cut(text_of(&candidate, subject), start, length);
    if (subject && p->offset > start)
        p->offset = p->offset - start > length ? p->offset - length : start;
    return consider(s, candidate);
}

/* Long text loses halves, quarters and so on; short text, every stretch that it has. */
static bool shorten(shrinker *s, bool subject)
{
    bool progress = false;
    for (size_t length = text_of(&s->best, subject)->length; length > 0;
         length = length > SHORT_TEXT ? length / 2 : length - 1) {
        for (size_t start = 0;
             start + length <= text_of(&s->best, subject)->length && time(NULL) < s->deadline;) {
            if (try_cut(s, subject, start, length))
                progress = true;
            else
                start += text_of(&s->best, subject)->length > 4 * SHORT_TEXT ? length : 1;
        }
    }
    return progress;
}

/* A literal and the character that it matches can often go only together. */
static bool cut_from_both(shrinker *s)
{
    view pattern = text_view(&s->best.pattern);
    view subject = text_view(&s->best.probes->subject);
    for (size_t i = 0; i < pattern.length && i < SHORT_TEXT; i++) {
        for (size_t j = 0; j < subject.length && j < SHORT_TEXT; j++) {
            if (view_at(pattern, i) != view_at(subject, j))
                continue;
            test_case candidate = copy_best(s);
            cut(&candidate.pattern, i, 1);
            cut(&candidate.probes->subject, j, 1);
            if (consider(s, candidate))
                return true;
        }
    }
    return false;
}

/* Takes away a closing parenthesis, and an opening one with what follows it, as in `(?:`. */
static bool try_unwrapping(shrinker *s, size_t open, size_t close)
{
    for (size_t opener = 1; opener <= LONGEST_OPENER && open + opener <= close; opener++) {
        test_case candidate = copy_best(s);
        cut(&candidate.pattern, close, 1);
        cut(&candidate.pattern, open, opener);
        if (consider(s, candidate))
            return true;
    }
    return false;
}

static bool unwrap_group(shrinker *s)
{
    view pattern = text_view(&s->best.pattern);
    for (size_t open = 0; open < pattern.length && time(NULL) < s->deadline; open++) {
        size_t depth = view_at(pattern, open) == '(';
        for (size_t at = open + 1; depth > 0 && at < pattern.length; at++) {
            depth += view_at(pattern, at) == '(';
            if (view_at(pattern, at) == ')' && --depth == 0 && try_unwrapping(s, open, at))
                return true;
        }
    }
    return false;
}

static uint32_t *bits_of(test_case *c, size_t which)
{
    uint32_t *all[] = {&c->options.compile, &c->options.extra, &c->probes[0].options};
    return which < COUNT_OF(all) ? all[which] : NULL;
}

static bool drop_bits(shrinker *s)
{
    bool progress = false;
    for (size_t which = 0; bits_of(&s->best, which); which++) {
        for (uint32_t bit = 1; bit != 0; bit <<= 1) {
            if (!(*bits_of(&s->best, which) & bit))
                continue;
            test_case candidate = copy_best(s);
            *bits_of(&candidate, which) &= ~bit;
            progress |= consider(s, candidate);
        }
    }
    return progress;
}

#define TRY_WITHOUT(s, field)                                                                      \
    do {                                                                                           \
        if ((s)->best.field) {                                                                     \
            test_case candidate = copy_best(s);                                                    \
            candidate.field = 0;                                                                   \
            consider(s, candidate);                                                                \
        }                                                                                          \
    } while (0)

static void drop_settings(shrinker *s)
{
    TRY_WITHOUT(s, options.newline);
    TRY_WITHOUT(s, options.bsr);
    TRY_WITHOUT(s, probes[0].global);
    TRY_WITHOUT(s, probes[0].dfa);
    TRY_WITHOUT(s, probes[0].offset);
    TRY_WITHOUT(s, probes[0].has_offset_limit);
    TRY_WITHOUT(s, probes[0].pairs);
    TRY_WITHOUT(s, probes[0].callout_value);
}

test_case shrink(const checker *k, verdict divergence, const test_case *c, size_t probe_index)
{
    setup pair[] = {*divergence.first, *divergence.second};
    shrinker s = {
        .pair = {{pair, COUNT_OF(pair)}, k->run},
        .best = case_isolate(c, &c->probes[probe_index]),
        .had_backslash_c = view_contains(text_view(&c->pattern), "\\C"),
        .deadline = time(NULL) + PATIENCE_SECONDS,
    };
    outcome_table table = check_run(&s.pair, &s.best);
    s.compiled = all_compile(&table);
    outcome_table_free(&table);
    for (bool progress = true; progress;) {
        progress = shorten(&s, true);
        drop_settings(&s);
        progress |= drop_bits(&s);
        progress |= shorten(&s, false);
        progress |= unwrap_group(&s);
        progress |= cut_from_both(&s);
    }
    return s.best;
}
