/* trirex find: splits files into records and prints their matches.
 * Tested in tests/tools/command_test.py.
 */
#include <inttypes.h>
#include <string.h>

#include "trirex/display.h"
#include "trirex/input.h"
#include "trirex/search.h"

enum { SPAN_COLUMNS = 9, LINE_COLUMNS = 6 };

typedef struct {
    const arguments *args;
    search search;
    const char *name;
    bool shows_names, ended;
    uint64_t matches, total;
    text line;
} finder;

static void add_file_name(finder *f)
{
    if (f->shows_names)
        text_add_format(&f->line, "%s%s%s:", paint(FILE_NAME), f->name, paint(PLAIN));
}

static void print_line(finder *f)
{
    text_add_unit(&f->line, '\n');
    fwrite(f->line.units, 1, f->line.length, stdout);
    text_truncate(&f->line, 0);
}

static void add_span(text *to, const lane *l, size_t columns)
{
    const size_t *span = l->api->get_ovector_pointer(l->match_data);
    text_add_string(to, paint(PLACE));
    size_t start = to->length;
    text_add_format(to, "%" PRIu64 "-%" PRIu64, l->dropped + span[0], l->dropped + span[1]);
    while (to->length - start < columns)
        text_add_unit(to, ' ');
    text_add_string(to, paint(PLAIN));
}

static void add_place(text *to, const search *s)
{
    if (s->lane_count == 1) {
        text_add_format(to, "%" PRIu64 ":", s->line);
        add_span(to, s->lanes, 0);
        text_add_unit(to, ':');
        return;
    }
    text_add_format(to, "%*" PRIu64 ":  ", LINE_COLUMNS, s->line);
    for (const lane *l = s->lanes; l < s->lanes + s->lane_count; l++) {
        text_add_format(to, "%s%d-bit%s ", paint(FAINT), l->api->width, paint(PLAIN));
        add_span(to, l, SPAN_COLUMNS);
        text_add_unit(to, ' ');
    }
}

static void add_group(text *to, const lane *l, size_t group)
{
    const size_t *span = l->api->get_ovector_pointer(l->match_data) + 2 * group;
    if (span[0] < span[1])
        add_visible(to, view_slice(l->subject, span[0], span[1]));
}

static void add_groups(text *to, const lane *l)
{
    const size_t *vector = l->api->get_ovector_pointer(l->match_data);
    for (int group = 1; group < l->result; group++) {
        if (vector[2 * (size_t)group] == PCRE2_UNSET)
            continue;
        text_add_format(to, "\t%s%d=%s", paint(FAINT), group, paint(PLAIN));
        add_group(to, l, (size_t)group);
    }
}

static bool print_match(const search *s, void *finder_data)
{
    finder *f = finder_data;
    f->matches++;
    if (f->args->quiet || f->args->list_files)
        return false;
    if (f->args->count)
        return true;
    add_file_name(f);
    if (!f->args->only_text)
        add_place(&f->line, s);
    text_add_string(&f->line, paint(MATCHED));
    add_group(&f->line, s->lanes, 0);
    text_add_string(&f->line, paint(PLAIN));
    add_groups(&f->line, s->lanes);
    print_line(f);
    return !ferror(stdout);
}

static bool search_block(view block, void *finder_data)
{
    finder *f = finder_data;
    while (block.length > 0 && !f->ended) {
        const char *start = block.units;
        const char *newline = f->args->across_lines ? NULL : memchr(start, '\n', block.length);
        size_t length = newline ? (size_t)(newline - start) : block.length;
        f->ended = !search_feed(&f->search, (view){start, length, 8}, newline != NULL);
        block = view_slice(block, length + (newline != NULL), block.length);
    }
    fflush(stdout);
    return !f->ended;
}

static void print_count(finder *f)
{
    const search *s = &f->search;
    add_file_name(f);
    for (size_t i = 0; i < s->lane_count; i++) {
        if (s->lane_count > 1)
            text_add_format(&f->line, "%s%d-bit ", i ? "  " : "", s->lanes[i].api->width);
        text_add_format(&f->line, "%" PRIu64, f->matches);
    }
    print_line(f);
}

static bool search_file(finder *f, const char *path)
{
    const arguments *args = f->args;
    search *s = &f->search;
    f->name = input_name(path);
    f->matches = 0;
    f->ended = false;
    search_rewind(s);
    bool good = read_blocks(path, args, search_block, f);
    if (good && args->across_lines && !f->ended)
        search_feed(s, view_of_string(""), true);
    f->total += f->matches;
    if (s->trouble.length > 0)
        return complain("%s:%" PRIu64 ": %s", f->name, s->line, text_string(&s->trouble));
    if (args->list_files && !args->quiet && f->matches > 0)
        printf("%s%s%s\n", paint(FILE_NAME), f->name, paint(PLAIN));
    else if (good && args->count && !args->quiet && !args->list_files)
        print_count(f);
    return good;
}

static int search_files(finder *f)
{
    const arguments *args = f->args;
    bool good = args->operand_count > 1 || search_file(f, "-");
    for (size_t i = 1; i < args->operand_count && !(args->quiet && f->total > 0); i++)
        good = search_file(f, args->operands[i]) && good;
    if (good && f->search.lane_count > 1 && !args->count && !args->quiet && !args->list_files) {
        fflush(stdout);
        fprintf(stderr, "%" PRIu64 " match%s at each width\n", f->total, f->total == 1 ? "" : "es");
    }
    if (f->total > 0 && (good || args->quiet))
        return STATUS_FOUND;
    return good ? STATUS_NOT_FOUND : STATUS_TROUBLE;
}

int run_find(const arguments *args)
{
    finder f = {.args = args, .line = EMPTY_TEXT(8)};
    f.shows_names = !args->without_names && (args->with_names || args->operand_count > 2);
    user_pattern pattern;
    int status = STATUS_TROUBLE;
    if (pattern_read(&pattern, args)) {
        if (args->across_lines && !(pattern.options.compile & PCRE2_LITERAL))
            pattern.options.compile |= PCRE2_MULTILINE;
        if (search_open(&f.search, args, &pattern)) {
            f.search.handle = print_match;
            f.search.data = &f;
            status = search_files(&f);
        }
        search_close(&f.search);
    }
    text_free(&pattern.characters);
    text_free(&f.line);
    return status;
}
