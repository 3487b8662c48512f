/* Prints where in a pattern a match spent its steps. Tested in tests/tools/trace_test.py. */
#include "trirex/trace.h"

#include <inttypes.h>

#include "common/terminal.h"
#include "trirex/display.h"
#include "trirex/table.h"

enum { LEVELS = 8, BAR_COLUMNS = 24, MAP_COLUMNS = 76 };

static const char *const heights[LEVELS] = {"▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"};

/* From pale yellow to red, among the 256 colours of a terminal. */
static const int heats[LEVELS] = {230, 229, 227, 220, 214, 208, 202, 196};

static uint64_t most_steps(const trace *t)
{
    uint64_t most = 1;
    for (size_t i = 0; i <= t->pattern->characters.length; i++)
        most = t->tallies[i].steps > most ? t->tallies[i].steps : most;
    return most;
}

/* From 1 to `size` for any steps at all. */
static size_t scale(uint64_t steps, uint64_t most, size_t size)
{
    return (size_t)((steps * size + most - 1) / most);
}

static void print_map_rows(text *letters, text *bars)
{
    printf("%s\n%s\n", text_string(letters), text_string(bars));
    text_truncate(letters, 0);
    text_truncate(bars, 0);
}

/* The pattern, with a bar under each character that is as high as its item was busy. */
static void print_map(const trace *t, uint64_t most)
{
    view pattern = text_view(&t->pattern->characters);
    text letters = EMPTY_TEXT(8);
    text bars = EMPTY_TEXT(8);
    size_t level = 0;
    for (size_t i = 0, item_end = 0, used = 0; i < pattern.length; i++) {
        if (t->tallies[i].steps > 0 || i >= item_end) {
            level = scale(t->tallies[i].steps, most, LEVELS);
            item_end = t->tallies[i].end;
        }
        size_t start = letters.length;
        if (level > 0 && colour_is_on())
            text_add_format(&letters, "\033[30;48;5;%dm", heats[level - 1]);
        add_visible(&letters, view_slice(pattern, i, i + 1));
        text_add_string(&letters, paint(PLAIN));
        size_t columns = terminal_columns(view_slice(text_view(&letters), start, letters.length));
        for (used += columns; columns > 0; columns--)
            text_add_string(&bars, level > 0 ? heights[level - 1] : "·");
        if (used >= MAP_COLUMNS || i + 1 == pattern.length) {
            print_map_rows(&letters, &bars);
            used = 0;
        }
    }
    text_free(&letters);
    text_free(&bars);
}

static void add_item_row(table *rows, const trace *t, size_t start, uint64_t most)
{
    const tally *item = &t->tallies[start];
    text_add_format(table_cell(rows), "%zu", start);
    add_item_name(table_cell(rows), t, (span){start, item->end});
    text_add_format(table_cell(rows), "%" PRIu64, item->steps);
    text_add_format(table_cell(rows), "%" PRIu64, item->backtracks);
    text *cell = table_cell(rows);
    if (colour_is_on())
        text_add_format(cell, "\033[38;5;%dm", heats[scale(item->steps, most, LEVELS) - 1]);
    for (size_t n = scale(item->steps, most, BAR_COLUMNS); n > 0; n--)
        text_add_string(cell, "█");
    text_add_string(cell, paint(PLAIN));
}

static void print_summary(const trace *t, uint64_t backtracks)
{
    printf("\n%" PRIu64 " step%s and %" PRIu64 " backtrack%s: ", t->callouts,
           t->callouts == 1 ? "" : "s", backtracks, backtracks == 1 ? "" : "s");
    const size_t *starts = t->subject_units.starts;
    if (t->outcome.count > 0)
        printf("match at %zu-%zu\n", starts[t->outcome.spans->start],
               starts[t->outcome.spans->end]);
    else
        puts(t->result == PCRE2_ERROR_NOMATCH ? "no match" : "stopped");
    if (t->callouts == 0 && t->result == PCRE2_ERROR_NOMATCH)
        puts("The subject was ruled out before any attempt; --no-optimize shows the attempts.");
}

void print_profile(const trace *t)
{
    static const char *const headings[] = {"at", "item", "steps", "backtracks", ""};
    uint64_t most = most_steps(t);
    uint64_t backtracks = 0;
    table rows = {.columns = COUNT_OF(headings), .has_heading = true};
    rows.right_aligned = 1 << 0 | 1 << 2 | 1 << 3;
    for (size_t i = 0; i < COUNT_OF(headings) && t->callouts > 0; i++)
        text_add_string(table_cell(&rows), headings[i]);
    for (size_t i = 0; i <= t->pattern->characters.length; i++) {
        if (t->tallies[i].steps > 0)
            add_item_row(&rows, t, i, most);
        backtracks += t->tallies[i].backtracks;
    }
    print_map(t, most);
    fputs(t->callouts > 0 ? "\n" : "", stdout);
    table_print_and_free(&rows);
    print_summary(t, backtracks);
}
