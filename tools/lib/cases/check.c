/* Judges the outcomes of a case. Tested in tests/tools/cases_test.c. */
#include "cases/check.h"

#include <stdlib.h>

outcome_table check_run(const checker *k, const test_case *c)
{
    size_t count = k->setups.count;
    outcome_table table = {
        .checker = k,
        .source = c,
        .setups = {allocate_zeroed(count, sizeof(setup)), count},
        .outcomes = allocate_zeroed(count * c->probe_count, sizeof(text)),
    };
    for (size_t i = 0; i < count * c->probe_count; i++)
        table.outcomes[i] = EMPTY_TEXT(8);
    for (size_t i = 0; i < count; i++) {
        setup *s = &table.setups.items[i];
        *s = k->setups.items[i];
        if (!(c->widths & (unsigned)s->api->width))
            continue;
        const known_difference *entry = known_jit_reference(&k->known, s, c);
        if (entry) {
            s->engine = ENGINE_JIT;
            table.redirection = entry;
        }
        k->run(s, c, table.outcomes + i * c->probe_count);
    }
    return table;
}

void outcome_table_free(outcome_table *table)
{
    for (size_t i = 0; i < table->setups.count * table->source->probe_count; i++)
        text_free(&table->outcomes[i]);
    free(table->outcomes);
    free(table->setups.items);
    *table = (outcome_table){0};
}

view outcome_at(const outcome_table *table, size_t setup_index, size_t probe_index)
{
    return text_view(&table->outcomes[setup_index * table->source->probe_count + probe_index]);
}

test_case shrink(const checker *k, check_result divergence, const test_case *c, size_t probe_index)
{
    test_case small = case_isolate(c, &c->probes[probe_index]);
    pair_shrink(&(setup_pair){k->run, *divergence.first, *divergence.second}, &small);
    return small;
}

/* Entries are held against the shrunk case, so that they excuse only what needs their constructs.
 * Nothing excuses a difference within trirex. */
static const known_difference *explanation(const outcome_table *table, size_t probe_index,
                                           check_result divergence)
{
    const checker *k = table->checker;
    setup_pair pair = {k->run, *divergence.first, *divergence.second};
    if (k->known.count == 0 || (pair.ours.label == pair.theirs.label && pair.ours.api->set_engine))
        return NULL;
    test_case small = shrink(k, divergence, table->source, probe_index);
    const known_difference *entry = known_find(&k->known, &pair, &small);
    case_free(&small);
    return entry;
}

/* Returns whether the two setups agree. If not, `found` says so, or names the known difference. */
static bool compare(const outcome_table *table, size_t probe_index, size_t one, size_t other,
                    check_result *found)
{
    const setup *setups = table->setups.items;
    if (!setups_disagree(&setups[one], outcome_at(table, one, probe_index), &setups[other],
                         outcome_at(table, other, probe_index)))
        return true;
    check_result divergence = {DIVERGED, &setups[one], &setups[other], NULL};
    found->known = explanation(table, probe_index, divergence);
    if (!found->known)
        *found = divergence;
    return false;
}

/* Once each width of the other library has been compared with ours, nothing is left to learn from
 * comparing it across widths. */
static bool has_counterpart(const setup_list *setups, const setup *s)
{
    const char *label = setups->items->label;
    for (const setup *ours = setups->items; s->label != label && ours->label == label; ours++) {
        if (ours->api->width == s->api->width)
            return true;
    }
    return false;
}

/* Compares each setup with an earlier one: of its own width, or of any. One that reports flags is
 * preferred, so that flags are compared wherever two setups have them. */
static check_result find_divergence(const outcome_table *table, size_t probe_index,
                                    bool across_widths)
{
    const setup *setups = table->setups.items;
    size_t references[WIDTH_COUNT] = {SIZE_MAX, SIZE_MAX, SIZE_MAX};
    check_result found = {.kind = AGREED};
    for (size_t i = 0; i < table->setups.count && found.kind == AGREED; i++) {
        const setup *s = &setups[i];
        view outcome = outcome_at(table, i, probe_index);
        size_t *reference = &references[across_widths ? 0 : s->api->width / 16];
        if (outcome.length == 0 ||
            (across_widths && (s->is_hot || has_counterpart(&table->setups, s))))
            continue;
        if (s->is_hot)
            compare(table, probe_index, i - 1, i, &found);
        else if (outcome_hit_limit(outcome))
            continue;
        else if (*reference == SIZE_MAX ||
                 (compare(table, probe_index, *reference, i, &found) &&
                  s->label == setups[*reference].label &&
                  !setup_reports_flags(&setups[*reference]) && setup_reports_flags(s)))
            *reference = i;
    }
    return found;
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

/* Where a limit falls is promised only for the engines that the library chooses. */
static bool is_bound_by(const setup *s, const probe *p, view outcome)
{
    view expected = text_view(&p->expected);
    bool expects_limit = view_skip(&expected, "limit") || view_skip(&expected, "error -");
    return setup_chooses_engine(s) || !probe_has_limits(p) ||
           !(expects_limit || outcome_hit_limit(outcome));
}

static bool gives(const outcome_table *table, size_t setup_index, size_t probe_index, view expected)
{
    const setup *s = &table->setups.items[setup_index];
    const probe *p = &table->source->probes[probe_index];
    view outcome = outcome_at(table, setup_index, probe_index);
    if (view_skip(&outcome, FAULT_PREFIX))
        return false;
    if (expected.length == 0 || outcome.length == 0 || !is_bound_by(s, p, outcome))
        return true;
    text reworded = EMPTY_TEXT(8);
    outcome_reword(&reworded, outcome, p, case_is_utf(table->source));
    if (s->omits_trace)
        expected = view_take_until(&expected, '\n');
    bool is_met = outcome_is_expected(text_view(&reworded), expected, setup_reports_flags(s));
    text_free(&reworded);
    return is_met;
}

/* After a known difference, only the library under test is held to the expectation. */
static bool meets_expectation(const outcome_table *table, size_t probe_index, view expected,
                              bool is_known)
{
    const setup *setups = table->setups.items;
    for (size_t i = 0; i < table->setups.count; i++) {
        if ((!is_known || setups[i].label == setups->label) &&
            !gives(table, i, probe_index, expected))
            return false;
    }
    return true;
}

check_result check_probe(const outcome_table *table, size_t probe_index)
{
    check_result found = find_divergence(table, probe_index, false);
    if (found.kind == AGREED) {
        const known_difference *known = found.known;
        found = find_divergence(table, probe_index, true);
        found.known = known ? known : found.known;
        if (found.kind == DIVERGED && agrees_unoptimized(table, probe_index))
            found.kind = AGREED_UNOPTIMIZED;
    }
    view expected = text_view(&table->source->probes[probe_index].expected);
    /* After a limit of ours nothing is compared, so no entry can explain a crash of the other. */
    bool is_excused = found.known || (table->checker->known.count > 0 &&
                                      outcome_hit_limit(outcome_at(table, 0, probe_index)));
    if (found.kind != DIVERGED && !meets_expectation(table, probe_index, expected, is_excused))
        found.kind = UNEXPECTED;
    return found;
}

view common_outcome(const outcome_table *table, size_t probe_index)
{
    view outcome = view_of_string("");
    for (size_t i = 0; i < table->setups.count && outcome.length == 0; i++)
        outcome = outcome_at(table, i, probe_index);
    if (meets_expectation(table, probe_index, outcome, false))
        return outcome;
    view result = view_take_until(&outcome, '\n');
    return meets_expectation(table, probe_index, result, false) ? result : view_of_string("");
}
