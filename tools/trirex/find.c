/* trirex find: reads the patterns, and prints their matches in files.
 * Tested in tests/tools/command_test.py.
 */
#include <inttypes.h>
#include <stdlib.h>

#include "trirex/display.h"
#include "trirex/input.h"
#include "trirex/search.h"

enum { SPAN_COLUMNS = 9, LINE_COLUMNS = 6 };

typedef struct {
    const arguments *args;
    search search;
    const char *name;
    size_t first_file; /* among the operands */
    bool shows_names;
    uint64_t matches, total;
    text line, group;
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
    text_add_format(to, "%zu-%zu", span[0], span[1]);
    while (to->length - start < columns)
        text_add_unit(to, ' ');
    text_add_string(to, paint(PLAIN));
}

static void add_place(text *to, const search *s)
{
    if (s->lane_count == 1) {
        text_add_format(to, "%" PRIu64 ":", s->position.line);
        add_span(to, s->lanes, 0);
        text_add_unit(to, ':');
        return;
    }
    text_add_format(to, "%*" PRIu64 ":  ", LINE_COLUMNS, s->position.line);
    for (const lane *l = s->lanes; l < s->lanes + s->lane_count; l++) {
        text_add_format(to, "%s%d-bit%s ", paint(FAINT), l->api->width, paint(PLAIN));
        add_span(to, l, SPAN_COLUMNS);
        text_add_unit(to, ' ');
    }
}

static void add_group(finder *f, const lane *l, int group)
{
    add_visible(&f->line, lane_group(l, (uint32_t)group, &f->group));
}

static void add_groups(finder *f, const lane *l)
{
    const size_t *vector = l->api->get_ovector_pointer(l->match_data);
    for (int group = 1; group < l->result; group++) {
        if (vector[2 * (size_t)group] == PCRE2_UNSET)
            continue;
        text_add_format(&f->line, "\t%s%d=%s", paint(FAINT), group, paint(PLAIN));
        add_group(f, l, group);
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
    add_group(f, s->lanes, 0);
    text_add_string(&f->line, paint(PLAIN));
    add_groups(f, s->lanes);
    print_line(f);
    return !ferror(stdout);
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
    input *in = input_open(path, args);
    if (!in)
        return false;
    bool good = search_input(s, in);
    input_close(in);
    fflush(stdout);
    f->total += f->matches;
    if (s->trouble.length > 0)
        return complain("%s:%" PRIu64 ": %s", f->name, s->position.line, text_string(&s->trouble));
    if (args->list_files && !args->quiet && f->matches > 0)
        printf("%s%s%s\n", paint(FILE_NAME), f->name, paint(PLAIN));
    else if (good && args->count && !args->quiet && !args->list_files)
        print_count(f);
    return good;
}

static int search_files(finder *f)
{
    const arguments *args = f->args;
    bool good = args->operand_count > f->first_file || search_file(f, "-");
    for (size_t i = f->first_file; i < args->operand_count && !(args->quiet && f->total > 0); i++)
        good = search_file(f, args->operands[i]) && good;
    if (good && f->search.lane_count > 1 && !args->count && !args->quiet && !args->list_files) {
        fflush(stdout);
        fprintf(stderr, "%" PRIu64 " match%s at each width\n", f->total, f->total == 1 ? "" : "es");
    }
    if (f->total > 0 && (good || args->quiet))
        return STATUS_FOUND;
    return good ? STATUS_NOT_FOUND : STATUS_TROUBLE;
}

typedef struct {
    user_pattern *items;
    size_t count;
} pattern_list;

static bool add_pattern(pattern_list *to, const arguments *args, view source, const char *file,
                        size_t line)
{
    to->items = grow_array(to->items, to->count, sizeof *to->items);
    user_pattern *pattern = &to->items[to->count++];
    bool good = pattern_from_text(pattern, args, source);
    pattern->file = file;
    pattern->line = line;
    if (args->across_lines && !(pattern->options.compile & PCRE2_LITERAL))
        pattern->options.compile |= PCRE2_MULTILINE;
    return good;
}

static bool add_patterns_in_file(pattern_list *to, const arguments *args, const char *path)
{
    /* --encoding is that of the files to search. */
    arguments for_patterns = *args;
    for_patterns.encoding = NULL;
    for_patterns.options.compile &= ~PCRE2_MATCH_INVALID_UTF;
    text lines = EMPTY_TEXT(8);
    bool good = read_whole(path, &for_patterns, &lines);
    view rest = text_view(&lines);
    for (size_t line = 1; good && rest.length > 0; line++) {
        view source = view_take_until(&rest, '\n');
        if (source.length > 0)
            good = add_pattern(to, args, source, input_name(path), line);
    }
    text_free(&lines);
    return good;
}

static bool read_patterns(pattern_list *to, const arguments *args)
{
    if (args->patterns.count == 0 && args->pattern_files.count == 0)
        return args->operand_count > 0
                   ? add_pattern(to, args, view_of_string(args->operands[0]), NULL, 0)
                   : complain("a pattern is needed; --help shows how");
    bool good = true;
    for (size_t i = 0; good && i < args->patterns.count; i++)
        good = add_pattern(to, args, view_of_string(args->patterns.items[i]), NULL, 0);
    for (size_t i = 0; good && i < args->pattern_files.count; i++)
        good = add_patterns_in_file(to, args, args->pattern_files.items[i]);
    return good;
}

int run_find(const arguments *args)
{
    finder f = {.args = args, .line = EMPTY_TEXT(8), .group = EMPTY_TEXT(8)};
    f.first_file = args->patterns.count == 0 && args->pattern_files.count == 0;
    f.shows_names =
        !args->without_names && (args->with_names || args->operand_count > f.first_file + 1);
    pattern_list patterns = {0};
    int status = STATUS_TROUBLE;
    if (read_patterns(&patterns, args)) {
        if (search_open(&f.search, args, patterns.items, patterns.count)) {
            f.search.handle = print_match;
            f.search.data = &f;
            status = search_files(&f);
        }
        search_close(&f.search);
    }
    for (size_t i = 0; i < patterns.count; i++)
        text_free(&patterns.items[i].characters);
    free(patterns.items);
    text_free(&f.line);
    text_free(&f.group);
    return status;
}
