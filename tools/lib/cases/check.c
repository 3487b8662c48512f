/* Judges the outcomes of a case. Tested in tests/tools/cases_test.c. */
#include "cases/check.h"

#include <stdlib.h>
#include <string.h>

outcome_table check_run(const checker *k, const test_case *c)
{
    size_t count = k->setups.count * c->probe_count;
    outcome_table table = {k, c, allocate_zeroed(count, sizeof(text))};
    for (size_t i = 0; i < count; i++)
        table.outcomes[i] = EMPTY_TEXT(8);
    for (size_t i = 0; i < k->setups.count; i++) {
        const setup *s = &k->setups.items[i];
        if (c->widths & (unsigned)s->api->width)
            k->run(s, c, table.outcomes + i * c->probe_count);
    }
    return table;
}

void outcome_table_free(outcome_table *table)
{
    for (size_t i = 0; i < table->checker->setups.count * table->source->probe_count; i++)
        text_free(&table->outcomes[i]);
    free(table->outcomes);
    table->outcomes = NULL;
}

view outcome_at(const outcome_table *table, size_t setup_index, size_t probe_index)
{
    return text_view(&table->outcomes[setup_index * table->source->probe_count + probe_index]);
}

/* Everything else that can end a line of trace is a digit, a letter, a quote or a parenthesis. */
static view without_flags(view line)
{
    size_t end = line.length;
    if (end == 0 || view_at(line, end - 1) != ']')
        return line;
    while (end > 0 && view_at(line, end) != '[')
        end--;
    return view_slice(line, 0, end > 0 ? end - 1 : 0);
}

bool outcomes_equal(view a, view b, bool with_flags)
{
    if (a.length == b.length && memcmp(a.units, b.units, a.length) == 0)
        return true;
    while (!with_flags && a.length > 0 && b.length > 0) {
        if (!view_equal(without_flags(view_take_until(&a, '\n')),
                        without_flags(view_take_until(&b, '\n'))))
            return false;
    }
    return a.length == 0 && b.length == 0;
}

/* An expectation may leave out the whole trace, or all flags in it. */
bool outcome_is_expected(view outcome, view expected, bool reports_flags)
{
    if (!view_equal(view_take_until(&outcome, '\n'), view_take_until(&expected, '\n')))
        return false;
    if (view_is(expected, NO_CALLOUTS))
        return outcome.length == 0;
    return expected.length == 0 ||
           outcomes_equal(outcome, expected, reports_flags && view_contains(expected, "]\n"));
}

static bool is_comparable(view outcome)
{
    return outcome.length > 0 && !outcome_hit_limit(outcome);
}

/* Compares each setup with an earlier one: of its own width, or of any. One that reports flags is
 * preferred, so that flags are compared wherever two setups have them. */
static verdict find_divergence(const outcome_table *table, size_t probe_index, bool across_widths)
{
    const setup_list *setups = &table->checker->setups;
    size_t references[WIDTH_COUNT] = {SIZE_MAX, SIZE_MAX, SIZE_MAX};
    for (size_t i = 0; i < setups->count; i++) {
        const setup *s = &setups->items[i];
        view outcome = outcome_at(table, i, probe_index);
        size_t *reference = &references[across_widths ? 0 : s->api->width / 16];
        if (!is_comparable(outcome))
            continue;
        const setup *other = *reference == SIZE_MAX ? NULL : &setups->items[*reference];
        if (other && !outcomes_equal(outcome_at(table, *reference, probe_index), outcome,
                                     setup_reports_flags(other) && setup_reports_flags(s)))
            return (verdict){DIVERGED, other, s};
        if (!other || (!setup_reports_flags(other) && setup_reports_flags(s)))
            *reference = i;
    }
    return (verdict){AGREED, NULL, NULL};
}

/* PCRE2 skips attempts by looking at code units, so widths skip different ones. Callouts, verbs,
 * partial matches and a DFA's refusals can show that, and it is no fault if it goes away with the
 * optimisations. */
static bool agrees_unoptimized(const outcome_table *table, size_t probe_index)
{
    const test_case *c = table->source;
    view pattern = text_view(&c->pattern);
    if (!(c->options.compile & PCRE2_AUTO_CALLOUT) && !view_contains(pattern, "(?C") &&
        !view_contains(pattern, "(*") && !c->probes[probe_index].dfa &&
        !(c->probes[probe_index].options & (PCRE2_PARTIAL_SOFT | PCRE2_PARTIAL_HARD)))
        return false;
    test_case plain = case_isolate(c, &c->probes[probe_index]);
    plain.options.compile |= PCRE2_NO_START_OPTIMIZE | PCRE2_NO_AUTO_POSSESS;
    outcome_table again = check_run(table->checker, &plain);
    bool agrees = find_divergence(&again, 0, true).kind == AGREED;
    outcome_table_free(&again);
    case_free(&plain);
    return agrees;
}

static bool meets_expectation(const outcome_table *table, size_t probe_index, view expected)
{
    const setup_list *setups = &table->checker->setups;
    for (size_t i = 0; i < setups->count; i++) {
        view outcome = outcome_at(table, i, probe_index);
        if (view_skip(&outcome, FAULT_PREFIX))
            return false;
        if (expected.length > 0 && outcome.length > 0 &&
            !outcome_is_expected(outcome, expected, setup_reports_flags(&setups->items[i])))
            return false;
    }
    return true;
}

verdict check_probe(const outcome_table *table, size_t probe_index)
{
    verdict found = find_divergence(table, probe_index, false);
    if (found.kind == AGREED) {
        found = find_divergence(table, probe_index, true);
        if (found.kind == DIVERGED && agrees_unoptimized(table, probe_index))
            found.kind = AGREED_UNOPTIMIZED;
    }
    view expected = text_view(&table->source->probes[probe_index].expected);
    if (found.kind != DIVERGED && !meets_expectation(table, probe_index, expected))
        found.kind = UNEXPECTED;
    return found;
}

view common_outcome(const outcome_table *table, size_t probe_index)
{
    view outcome = view_of_string("");
    for (size_t i = 0; i < table->checker->setups.count && outcome.length == 0; i++)
        outcome = outcome_at(table, i, probe_index);
    if (meets_expectation(table, probe_index, outcome))
        return outcome;
    view result = view_take_until(&outcome, '\n');
    return meets_expectation(table, probe_index, result) ? result : view_of_string("");
}
