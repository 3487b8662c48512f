/* Prints a trace as a table: a row for each callout, and a column of offsets for each width.
 * Tested in tests/tools/trace_test.py.
 */
#include "trirex/trace.h"

#include <inttypes.h>
#include <string.h>

#include "trirex/display.h"
#include "trirex/table.h"

enum { CONTEXT = 12, LONGEST_SPAN = 28, LONGEST_ITEM = 24, MOST_GROUPS = 12 };

static bool states_alike(const match_state *a, const match_state *b)
{
    return a->count == b->count && memcmp(a->spans, b->spans, a->count * sizeof(span)) == 0 &&
           a->has_mark == b->has_mark && view_equal(text_view(&a->mark), text_view(&b->mark));
}

bool traces_alike(const trace *a, const trace *b)
{
    bool alike = a->callouts == b->callouts && a->result == b->result &&
                 states_alike(&a->outcome, &b->outcome);
    for (size_t i = 0; alike && i < a->event_count; i++) {
        const event *x = &a->events[i];
        const event *y = &b->events[i];
        alike = x->number == y->number && x->flags == y->flags && x->item.start == y->item.start &&
                states_alike(&x->state, &y->state);
    }
    return alike;
}

void add_callout_name(text *to, const event *e)
{
    if (e->has_string)
        add_abridged(to, text_view(&e->string), LONGEST_ITEM);
    else if (e->number == AUTOMATIC_CALLOUT)
        text_add_format(to, "+%zu", e->item.start);
    else
        text_add_format(to, "%" PRIu32, e->number);
}

void add_item_name(text *to, const trace *t, span item)
{
    view characters = view_slice(text_view(&t->pattern->characters), item.start, item.end);
    if (characters.length == 0 || view_is(characters, " "))
        text_add_format(to, "%s%s%s", paint(FAINT), characters.length ? "(space)" : "(end)",
                        paint(PLAIN));
    else
        add_head(to, characters, LONGEST_ITEM);
}

/* In a lookbehind the position is before the start, and the brackets face outwards. */
static void add_bracketed(text *to, view subject, span s)
{
    bool forwards = s.start <= s.end;
    size_t from = forwards ? s.start : s.end;
    size_t end = forwards ? s.end : s.start;
    add_tail(to, view_slice(subject, 0, from), CONTEXT);
    text_add_format(to, "%s%s", paint(MATCHED), forwards ? "‹" : "›");
    add_abridged(to, view_slice(subject, from, end), LONGEST_SPAN);
    text_add_format(to, "%s%s", forwards ? "›" : "‹", paint(PLAIN));
    add_head(to, view_slice(subject, end, subject.length), CONTEXT);
}

static void add_place_cells(table *rows, const trace *traces, size_t count, const span *s)
{
    for (size_t i = 0; i < count; i++) {
        text *cell = table_cell(rows);
        const size_t *starts = traces[i].subject_units.starts;
        if (s)
            text_add_format(cell, "%s%zu-%zu%s", paint(PLACE), starts[s->start], starts[s->end],
                            paint(PLAIN));
    }
    text *cell = table_cell(rows);
    if (s)
        add_bracketed(cell, traces->subject, *s);
}

static void add_state_cells(table *rows, const trace *t, const match_state *state)
{
    text *cell = table_cell(rows);
    size_t shown = 0;
    for (size_t group = 1; group < state->count && !t->args->dfa && shown <= MOST_GROUPS; group++) {
        span s = state->spans[group];
        if (s.start == PCRE2_UNSET || s.start > s.end)
            continue;
        if (shown++ == MOST_GROUPS) {
            text_add_string(cell, " …");
        } else {
            text_add_format(cell, "%s%zu=\"", shown > 1 ? " " : "", group);
            add_abridged(cell, view_slice(t->subject, s.start, s.end), LONGEST_SPAN);
            text_add_unit(cell, '"');
        }
    }
    add_abridged(table_cell(rows), text_view(&state->mark), LONGEST_ITEM);
}

static void add_event_row(table *rows, const trace *traces, size_t count, size_t index)
{
    const event *e = &traces->events[index];
    add_callout_name(table_cell(rows), e);
    add_place_cells(rows, traces, count, e->state.spans);
    add_item_name(table_cell(rows), traces, e->item);
    add_state_cells(rows, traces, &e->state);
    text *note = table_cell(rows);
    if (index > 0 && e->flags)
        text_add_format(note, "%s%s%s", paint(ALERT),
                        e->flags & PCRE2_CALLOUT_STARTMATCH ? "new attempt" : "backtrack",
                        paint(PLAIN));
}

static void add_plain_row(table *rows, const char *name, const char *remark, size_t widths)
{
    text_add_string(table_cell(rows), name);
    for (size_t column = 1; column < rows->columns; column++)
        text_add_string(table_cell(rows), column == widths + 1 ? remark : "");
}

/* pcre2_dfa_match gives several matches where the others give groups. */
static void add_result_rows(table *rows, const trace *traces, size_t count)
{
    const match_state *outcome = &traces->outcome;
    size_t row_count = traces->args->dfa && outcome->count > 0 ? outcome->count : 1;
    for (size_t i = 0; i < row_count; i++) {
        bool matched = outcome->count > 0;
        text_add_format(table_cell(rows), "%s%s%s", paint(matched ? MATCHED : ALERT),
                        matched ? "match" : "no match", paint(PLAIN));
        add_place_cells(rows, traces, count, matched ? &outcome->spans[i] : NULL);
        table_cell(rows);
        add_state_cells(rows, traces, outcome);
        table_cell(rows);
    }
}

void print_trace_table(const trace *traces, size_t count)
{
    static const char *const headings[] = {"subject", "next", "captures", "mark", "after"};
    if (traces->callouts == 0 && traces->result < 0) {
        if (traces->result == PCRE2_ERROR_NOMATCH)
            printf("%sno match%s, and no callout was reached\n", paint(ALERT), paint(PLAIN));
        return;
    }
    table rows = {.columns = 1 + count + COUNT_OF(headings), .has_heading = true};
    text_add_string(table_cell(&rows), "callout");
    for (size_t i = 0; i < count; i++)
        text_add_format(table_cell(&rows), "%d-bit", traces[i].width);
    for (size_t i = 0; i < COUNT_OF(headings); i++)
        text_add_string(table_cell(&rows), headings[i]);
    for (size_t i = 0; i < traces->event_count; i++)
        add_event_row(&rows, traces, count, i);
    if (traces->callouts > traces->event_count) {
        char remark[MESSAGE_SIZE];
        snprintf(remark, sizeof remark, "%" PRIu64 " more", traces->callouts - traces->event_count);
        add_plain_row(&rows, "…", remark, count);
    }
    if (traces->result >= PCRE2_ERROR_NOMATCH)
        add_result_rows(&rows, traces, count);
    table_print_and_free(&rows);
}
