/* Shows the outcomes of a failed probe side by side. Tested in tests/tools/cases_test.c. */
#include "cases/check.h"

#include <stdlib.h>
#include <string.h>

#include "common/names.h"
#include "common/terminal.h"

enum {
    MAX_COLUMNS = 4,
    LINES_BEFORE = 3,
    LINES_SHOWN = 12,
    LONGEST_LINE = 100,
    CONTEXT_BEFORE = 30
};
enum { HEADING_WIDTH = 20 };

/* The setups that gave one outcome. */
typedef struct {
    view outcome;
    bool has_flags;
    text heading, body;
    size_t width;
} column;

typedef struct {
    const outcome_table *table;
    size_t probe_index;
    column columns[MAX_COLUMNS + 1];
    size_t count;
    size_t *column_of; /* for each setup; SIZE_MAX if it is not shown */
} layout;

static size_t add_column(layout *l, view outcome, bool has_flags)
{
    l->columns[l->count] = (column){outcome, has_flags, EMPTY_TEXT(8), EMPTY_TEXT(8), 0};
    return l->count++;
}

static size_t find_column(layout *l, size_t first, view outcome, bool has_flags)
{
    for (size_t i = first; i < l->count; i++) {
        if (outcomes_equal(l->columns[i].outcome, outcome, has_flags && l->columns[i].has_flags))
            return i;
    }
    return l->count < COUNT_OF(l->columns) ? add_column(l, outcome, has_flags) : SIZE_MAX;
}

/* Names the setups from `first` to `end`, which share a library, that belong to the column. */
static void name_setups(layout *l, size_t index, size_t first, size_t end)
{
    const setup *setups = l->table->setups.items;
    text *to = &l->columns[index].heading;
    size_t members = 0;
    for (size_t i = first; i < end; i++)
        members += l->column_of[i] == index;
    if (members == 0)
        return;
    const char *label = setups[first].label;
    text_add_format(to, "%s%s%d-bit:", label ? label : "", label ? " " : "",
                    setups[first].api->width);
    bool all = members == end - first && members > 2;
    for (size_t i = first, line_start = to->length; i < end && !all; i++) {
        if (l->column_of[i] != index)
            continue;
        if (to->length - line_start > HEADING_WIDTH) {
            text_add_string(to, "\n ");
            line_start = to->length;
        }
        text_add_format(to, " %s", engine_name(setups[i].engine));
        if (setups[i].kernel != TRIREX_KERNEL_AUTO)
            text_add_format(to, "/%s", name_of(kernel_names, setups[i].kernel));
        text_add_string(to, setups[i].is_hot ? "/hot" : "");
    }
    text_add_string(to, all ? " every engine\n" : "\n");
}

static void sort_into_columns(layout *l)
{
    const setup_list *setups = &l->table->setups;
    view expected = text_view(&l->table->source->probes[l->probe_index].expected);
    if (expected.length > 0)
        text_add_string(&l->columns[add_column(l, expected, true)].heading, "expected\n");
    size_t first_actual = l->count;
    for (size_t i = 0; i < setups->count; i++) {
        view outcome = outcome_at(l->table, i, l->probe_index);
        l->column_of[i] = outcome.length == 0 ? SIZE_MAX
                                              : find_column(l, first_actual, outcome,
                                                            setup_reports_flags(&setups->items[i]));
    }
    for (size_t first = 0, end = 0; first < setups->count; first = end) {
        while (end < setups->count && setups->items[end].api == setups->items[first].api)
            end++;
        for (size_t index = first_actual; index < l->count; index++)
            name_setups(l, index, first, end);
    }
}

/* The first line of trace at which the columns part. */
static size_t first_different_line(const layout *l)
{
    view rests[COUNT_OF(l->columns)];
    for (size_t i = 0; i < l->count; i++) {
        rests[i] = l->columns[i].outcome;
        view_take_until(&rests[i], '\n');
    }
    for (size_t line = 0; l->count > 1 && rests[0].length > 0; line++) {
        view first = view_take_until(&rests[0], '\n');
        for (size_t i = 1; i < l->count; i++) {
            if (!outcomes_equal(first, view_take_until(&rests[i], '\n'),
                                l->columns[0].has_flags && l->columns[i].has_flags) ||
                rests[0].length == 0)
                return line;
        }
    }
    return 0;
}

static size_t character_start(view line, size_t at)
{
    while (at > 0 && at < line.length && (view_at(line, at) & 0xc0) == 0x80)
        at--;
    return at;
}

/* A long result is shown from a little before the place where it parts from `other`. */
static void add_clipped(text *to, view line, view other)
{
    size_t from = 0;
    while (line.length > LONGEST_LINE && from < line.length && from < other.length &&
           view_at(line, from) == view_at(other, from))
        from++;
    from = character_start(line, from > CONTEXT_BEFORE ? from - CONTEXT_BEFORE : 0);
    size_t end = line.length - from > LONGEST_LINE ? character_start(line, from + LONGEST_LINE)
                                                   : line.length;
    text_add_string(to, from > 0 ? "..." : "");
    text_add_units(to, view_slice(line, from, end));
    text_add_string(to, end < line.length ? "...\n" : "\n");
}

static void fill_body(const layout *l, column *c, view other, size_t skipped)
{
    const test_case *source = l->table->source;
    text reworded = EMPTY_TEXT(8);
    outcome_reword(&reworded, c->outcome, &source->probes[l->probe_index], case_is_utf(source));
    view rest = text_view(&reworded);
    add_clipped(&c->body, view_take_until(&rest, '\n'), other);
    if (skipped > 0)
        text_add_format(&c->body, "(%zu callouts alike)\n", skipped);
    for (size_t line = 0; rest.length > 0 && line < skipped + LINES_SHOWN; line++) {
        view taken = view_take_until(&rest, '\n');
        if (line >= skipped)
            add_clipped(&c->body, taken, (view){0});
    }
    text_add_string(&c->body, rest.length > 0 ? "...\n" : "");
    text_free(&reworded);
}

static void widen_for(column *c, const text *lines)
{
    for (view rest = text_view(lines); rest.length > 0;) {
        size_t width = terminal_columns(view_take_until(&rest, '\n'));
        c->width = width > c->width ? width : c->width;
    }
}

static void write_rows(text *to, const layout *l, bool headings)
{
    view rests[COUNT_OF(l->columns)];
    for (size_t i = 0; i < l->count; i++)
        rests[i] = text_view(headings ? &l->columns[i].heading : &l->columns[i].body);
    for (bool more = true; more;) {
        more = false;
        for (size_t i = 0; i < l->count; i++) {
            view line = view_take_until(&rests[i], '\n');
            text_add_string(to, i == 0 ? "    " : line.length || i + 1 < l->count ? " | " : " |");
            text_add_units(to, line);
            if (i + 1 < l->count)
                text_add_format(to, "%*s", (int)(l->columns[i].width - terminal_columns(line)), "");
            more = more || rests[i].length > 0;
        }
        text_add_unit(to, '\n');
    }
}

static void write_rule(text *to, const layout *l)
{
    for (size_t i = 0; i < l->count; i++) {
        text_add_string(to, i == 0 ? "    " : "-+-");
        for (size_t n = 0; n < l->columns[i].width; n++)
            text_add_unit(to, '-');
    }
    text_add_unit(to, '\n');
}

void write_failure(text *to, const outcome_table *table, size_t probe_index)
{
    test_case alone = case_isolate(table->source, &table->source->probes[probe_index]);
    case_write(to, &alone);
    case_free(&alone);

    layout l = {.table = table, .probe_index = probe_index};
    l.column_of = allocate_zeroed(table->setups.count, sizeof *l.column_of);
    sort_into_columns(&l);
    size_t parting = first_different_line(&l);
    for (size_t i = 0; i < l.count; i++) {
        column *c = &l.columns[i];
        fill_body(&l, c, l.columns[i == 0 ? l.count - 1 : 0].outcome,
                  parting > LINES_BEFORE ? parting - LINES_BEFORE : 0);
        widen_for(c, &c->heading);
        widen_for(c, &c->body);
    }
    text_add_unit(to, '\n');
    write_rows(to, &l, true);
    write_rule(to, &l);
    write_rows(to, &l, false);
    for (size_t i = 0; i < l.count; i++) {
        text_free(&l.columns[i].heading);
        text_free(&l.columns[i].body);
    }
    free(l.column_of);
}

static bool is_same_case(const test_case *small, const test_case *c, size_t probe_index)
{
    test_case alone = case_isolate(c, &c->probes[probe_index]);
    text written[] = {EMPTY_TEXT(8), EMPTY_TEXT(8)};
    case_write(&written[0], &alone);
    case_write(&written[1], small);
    bool same = view_equal(text_view(&written[0]), text_view(&written[1]));
    text_free(&written[0]);
    text_free(&written[1]);
    case_free(&alone);
    return same;
}

void report_check(text *to, const outcome_table *table, size_t probe_index, check_result found)
{
    const test_case *c = table->source;
    if (found.kind == UNEXPECTED)
        write_failure(to, table, probe_index);
    if (found.kind != DIVERGED)
        return;
    test_case small = shrink(table->checker, found, c, probe_index);
    bool shrunk = !is_same_case(&small, c, probe_index);
    /* A case from a file is shown as it was written too, so that its author knows it again. */
    if (!shrunk || c->probes[probe_index].line > 0)
        write_failure(to, table, probe_index);
    if (shrunk) {
        checker same = {.setups = table->setups, .run = table->checker->run};
        outcome_table again = check_run(&same, &small);
        text_add_string(to, c->probes[probe_index].line > 0 ? "\nShrunk:\n" : "");
        write_failure(to, &again, 0);
        outcome_table_free(&again);
    }
    case_free(&small);
}

check_status check_and_report(text *to, const outcome_table *table, size_t probe_index)
{
    check_result found = check_probe(table, probe_index);
    report_check(to, table, probe_index, found);
    return found.kind;
}
