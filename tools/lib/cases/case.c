/* Making, copying and freeing cases. Tested in tests/tools/cases_test.c. */
#include "cases/case.h"

#include <stdlib.h>

#include "common/encoded.h"

const char *const probe_names[] = {
    [PROBE_ENUMERATE] = "enumerate", [PROBE_INFO] = "info", [PROBE_HINTS] = "hints"};
const char *const limit_names[] = {"match_limit=", "depth_limit=", "heap_limit="};

test_case case_new(void)
{
    return (test_case){.pattern = EMPTY_TEXT(32), .widths = ALL_WIDTHS};
}

probe *case_add_probe(test_case *to, probe_kind kind)
{
    to->probes = grow_array(to->probes, to->probe_count, sizeof *to->probes);
    probe *added = &to->probes[to->probe_count++];
    *added = (probe){.kind = kind,
                     .subject = EMPTY_TEXT(32),
                     .replacement = EMPTY_TEXT(32),
                     .expected = EMPTY_TEXT(8)};
    return added;
}

test_case case_copy_pattern(const test_case *from)
{
    test_case copy = case_new();
    text_add_units(&copy.pattern, text_view(&from->pattern));
    copy.options = from->options;
    copy.widths = from->widths;
    return copy;
}

probe *case_add_copy(test_case *to, const probe *from)
{
    probe *p = case_add_probe(to, from->kind);
    *p = *from;
    p->subject = p->replacement = EMPTY_TEXT(32);
    p->expected = EMPTY_TEXT(8);
    text_add_units(&p->subject, text_view(&from->subject));
    if (from->substitutes)
        text_add_units(&p->replacement, text_view(&from->replacement));
    return p;
}

test_case case_isolate(const test_case *from, const probe *only)
{
    test_case copy = case_copy_pattern(from);
    case_add_copy(&copy, only);
    return copy;
}

bool probe_has_limits(const probe *p)
{
    return p->limits[LIMIT_MATCH].is_set || p->limits[LIMIT_DEPTH].is_set ||
           p->limits[LIMIT_HEAP].is_set;
}

bool case_is_utf(const test_case *c)
{
    return options_choose_utf(&c->options, text_view(&c->pattern));
}

bool case_fits(const test_case *c, int width)
{
    bool utf = case_is_utf(c);
    bool fits = characters_fit(text_view(&c->pattern), width, utf);
    for (size_t i = 0; fits && i < c->probe_count; i++)
        fits = characters_fit(text_view(&c->probes[i].subject), width, utf) &&
               characters_fit(text_view(&c->probes[i].replacement), width, utf);
    return fits;
}

void case_free(test_case *c)
{
    for (size_t i = 0; i < c->probe_count; i++) {
        text_free(&c->probes[i].subject);
        text_free(&c->probes[i].replacement);
        text_free(&c->probes[i].expected);
    }
    free(c->probes);
    text_free(&c->pattern);
    *c = case_new();
}

test_case *case_list_add(case_list *to, test_case c)
{
    to->cases = grow_array(to->cases, to->count, sizeof *to->cases);
    to->cases[to->count] = c;
    return &to->cases[to->count++];
}

void case_list_free(case_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        case_free(&list->cases[i]);
    free(list->cases);
    *list = (case_list){0};
}
