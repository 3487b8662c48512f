/* Compares two setups on one probe. Tested in tests/tools/cases_test.c. */
#include "cases/pair.h"

#include "cases/shrink.h"

typedef struct {
    const setup_pair *pair;
    text original, latest; /* how the outcomes differ */
} divergence;

bool setups_disagree(const setup *one, view outcome, const setup *other, view other_outcome)
{
    bool are_twins = one->api == other->api && one->engine == other->engine &&
                     one->kernel == other->kernel && one->is_hot != other->is_hot;
    return !outcomes_equal(outcome, other_outcome,
                           setup_reports_flags(one) && setup_reports_flags(other)) &&
           (are_twins || (!outcome_hit_limit(outcome) && !outcome_hit_limit(other_outcome)));
}

bool pair_differs(const setup_pair *pair, const test_case *ours, const test_case *theirs, text *how)
{
    text outcomes[] = {EMPTY_TEXT(8), EMPTY_TEXT(8)};
    pair->run(&pair->ours, ours, &outcomes[0]);
    pair->run(&pair->theirs, theirs, &outcomes[1]);
    view one = text_view(&outcomes[0]);
    view other = text_view(&outcomes[1]);
    bool differs = setups_disagree(&pair->ours, one, &pair->theirs, other);
    if (differs && how)
        outcome_write_difference(how, one, other);
    text_free(&outcomes[0]);
    text_free(&outcomes[1]);
    return differs;
}

static bool differs_alike(void *data, const test_case *c)
{
    divergence *d = data;
    text_truncate(&d->latest, 0);
    return pair_differs(d->pair, c, c, &d->latest) &&
           view_equal(text_view(&d->latest), text_view(&d->original));
}

void pair_shrink(const setup_pair *pair, test_case *c)
{
    divergence d = {pair, EMPTY_TEXT(8), EMPTY_TEXT(8)};
    if (pair_differs(pair, c, c, &d.original))
        shrink_case(c, differs_alike, &d);
    text_free(&d.original);
    text_free(&d.latest);
}
