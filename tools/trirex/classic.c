/* Prints a trace as PCRE1's pcretest does. Tested in tests/tools/trace_test.py. */
#include "trirex/trace.h"

#include <inttypes.h>

#include "trirex/display.h"

/* Returns the columns that the characters take, and prints them if asked to. */
static int spell(const trace *t, view characters, bool print)
{
    int columns = 0;
    for (size_t i = 0; i < characters.length; i++) {
        char spelling[ESCAPE_SIZE];
        uint32_t c = view_at(characters, i);
        columns += (int)spell_character(spelling, c, c >= ' ' && c <= '~', t->pattern->utf);
        if (print)
            fputs(spelling, stdout);
    }
    return columns;
}

static void print_line(const trace *t, const char *label, view characters)
{
    fputs(label, stdout);
    spell(t, characters, true);
    putchar('\n');
}

static void print_event(const trace *t, const event *e)
{
    size_t start = e->state.spans[0].start;
    size_t current = e->state.spans[0].end > start ? e->state.spans[0].end : start;
    int before = spell(t, view_slice(t->subject, 0, start), false);
    int inside = spell(t, view_slice(t->subject, start, current), false);
    int after = spell(t, view_slice(t->subject, current, t->subject.length), false);
    int position = (int)t->pattern_units.starts[e->item.start];
    if (e->number == AUTOMATIC_CALLOUT)
        printf("%+3d %s", position, position > 99 ? "\n    " : "");
    else
        printf("%3" PRIu32 " ", e->number);
    text item = EMPTY_TEXT(8);
    add_visible(&item, view_slice(text_view(&t->pattern->characters), e->item.start,
                                  e->item.end + (e->item.end == e->item.start &&
                                                 e->item.end < t->pattern->characters.length)));
    printf("%*s^%*s%*s%s\n", before, "", inside, inside ? "^" : "", after + 4, "",
           text_string(&item));
    text_free(&item);
}

static void print_result(const trace *t)
{
    if (t->result == PCRE2_ERROR_NOMATCH)
        puts("No match");
    for (size_t group = 0; group < t->outcome.count; group++) {
        span s = t->outcome.spans[group];
        printf("%2zu: ", group);
        if (s.start == PCRE2_UNSET)
            puts("<unset>");
        else
            print_line(t, "",
                       s.start <= s.end ? view_slice(t->subject, s.start, s.end)
                                        : view_slice(t->subject, s.end, s.start));
    }
}

void print_classic_trace(const trace *t)
{
    const match_state *previous = &(match_state){.mark = EMPTY_TEXT(32)};
    if (t->event_count > 0)
        print_line(t, "--->", t->subject);
    for (const event *e = t->events; e < t->events + t->event_count; e++) {
        print_event(t, e);
        if (!e->state.has_mark && previous->has_mark)
            puts("Latest Mark: <unset>");
        else if (e->state.has_mark != previous->has_mark ||
                 !view_equal(text_view(&e->state.mark), text_view(&previous->mark)))
            print_line(t, "Latest Mark: ", text_view(&e->state.mark));
        previous = &e->state;
    }
    if (t->callouts > t->event_count)
        printf("(%" PRIu64 " more)\n", t->callouts - t->event_count);
    print_result(t);
}
