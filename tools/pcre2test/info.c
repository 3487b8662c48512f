/* What `info`, `bincode`, `memory`, `framesize` and `callout_info` print about a pattern. */
#include "pcre2test/session.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "common/names.h"

enum { RULER_LENGTH = 66, LINE_LIMIT = 75, MAX_OPTIONS = 32 };

static uint32_t info(const session *s, uint32_t what)
{
    return library_info(s->api, s->code, what);
}

static size_t info_size(const session *s, uint32_t what)
{
    size_t size = 0;
    s->api->pattern_info(s->code, what, &size);
    return size;
}

static void show_program_line(const char *line, void *out)
{
    fprintf(out, "%s\n", line);
}

static void show_program(session *s)
{
    print_repeated(s, '-', RULER_LENGTH);
    fputc('\n', s->out);
    s->api->list_program(s->code, show_program_line, s->out);
    print_repeated(s, '-', RULER_LENGTH);
    fputc('\n', s->out);
}

static void show_limit(session *s, const char *label, uint32_t what)
{
    uint32_t limit = 0;
    if (s->api->pattern_info(s->code, what, &limit) == 0)
        fprintf(s->out, "%s limit = %" PRIu32 "\n", label, limit);
}

static void show_count(session *s, const char *label, uint32_t what)
{
    if (info(s, what) > 0)
        fprintf(s->out, "%s = %" PRIu32 "\n", label, info(s, what));
}

static void show_fact(session *s, const char *fact, uint32_t what)
{
    if (info(s, what))
        fprintf(s->out, "%s\n", fact);
}

static void show_names(session *s)
{
    size_t count = info(s, PCRE2_INFO_NAMECOUNT);
    size_t size = info(s, PCRE2_INFO_NAMEENTRYSIZE);
    size_t number_size = s->api->width == 8 ? 2 : 1;
    view table = {NULL, count * size, s->api->width};
    s->api->pattern_info(s->code, PCRE2_INFO_NAMETABLE, &table.units);
    if (count > 0)
        fputs("Named capture groups:\n", s->out);
    for (size_t i = 0; i < count; i++) {
        view entry = view_slice(table, i * size, (i + 1) * size);
        uint32_t number = view_at(entry, 0);
        if (number_size == 2)
            number = number << 8 | view_at(entry, 1);
        view rest = view_slice(entry, number_size, size);
        view name = view_take_until(&rest, 0);
        fputs("  ", s->out);
        if (s->utf)
            print_verbatim(s, name, true);
        else
            print_units(s, name);
        print_repeated(s, ' ', size - number_size - name.length);
        fprintf(s->out, "%3" PRIu32 "\n", number);
    }
}

/* Options are listed alphabetically, but for these, which sort as the second name would. */
static const char *sort_key(const char *name)
{
    static const char *const exceptions[][2] = {
        {"allow_empty_class", "am"},
        {"extra_alt_bsux", "alt_bsux"},
        {"match_word", "match_a"},
        {"no_utf_check", "no_e"},
    };
    for (size_t i = 0; i < COUNT_OF(exceptions); i++) {
        if (strcmp(name, exceptions[i][0]) == 0)
            return exceptions[i][1];
    }
    return name;
}

static int compare_options(const void *a, const void *b)
{
    return strcmp(sort_key(*(const char *const *)a), sort_key(*(const char *const *)b));
}

static void show_bits(session *s, const char *label, const named_value *list, uint32_t bits)
{
    const char *names[MAX_OPTIONS];
    size_t count = 0;
    for (; list->name && count < MAX_OPTIONS; list++) {
        if (bits & list->value)
            names[count++] = list->name;
    }
    qsort(names, count, sizeof *names, compare_options);
    fprintf(s->out, "%s:%s", label, count ? "" : " <none>");
    for (size_t i = 0; i < count; i++)
        fprintf(s->out, " %s", strcmp(names[i], "extra_alt_bsux") ? names[i] : "alt_bsux");
    fputc('\n', s->out);
}

static void show_options(session *s)
{
    /* What #forbid_utf added is left out. */
    uint32_t hidden = (PCRE2_NEVER_UTF | PCRE2_NEVER_UCP) & ~s->pattern.compile_options;
    uint32_t given = info(s, PCRE2_INFO_ARGOPTIONS) & ~hidden;
    uint32_t overall = info(s, PCRE2_INFO_ALLOPTIONS) & ~hidden;
    if (given != overall) {
        show_bits(s, "Compile options", compile_option_names, given);
        show_bits(s, "Overall options", compile_option_names, overall);
    } else if (given) {
        show_bits(s, "Options", compile_option_names, given);
    }
    if (info(s, PCRE2_INFO_EXTRAOPTIONS))
        show_bits(s, "Extra options", extra_option_names, info(s, PCRE2_INFO_EXTRAOPTIONS));
}

/* No question of pcre2_pattern_info tells this, so the directives are replayed. */
static bool is_optimization_on(session *s, uint32_t directive, uint32_t disabling_option)
{
    bool on = true;
    for (size_t i = 0; i < s->pattern.directive_count && !s->pattern.null_context; i++) {
        uint32_t given = s->pattern.directives[i];
        if (given == PCRE2_OPTIMIZATION_FULL || given == directive)
            on = true;
        else if (given == PCRE2_OPTIMIZATION_NONE || given == directive + 1)
            on = false;
    }
    return on && !(info(s, PCRE2_INFO_ALLOPTIONS) & disabling_option);
}

static void show_optimizations(session *s)
{
    static const uint32_t all[][2] = {
        {PCRE2_AUTO_POSSESS, PCRE2_NO_AUTO_POSSESS},
        {PCRE2_DOTSTAR_ANCHOR, PCRE2_NO_DOTSTAR_ANCHOR},
        {PCRE2_START_OPTIMIZE, PCRE2_NO_START_OPTIMIZE},
    };
    text list = EMPTY_TEXT(8);
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(all); i++) {
        if (is_optimization_on(s, all[i][0], all[i][1]))
            text_add_format(&list, "%s%s", count++ ? "," : "", name_of(optimize_names, all[i][0]));
    }
    if (count < COUNT_OF(all))
        fprintf(s->out, "Optimizations: %s\n", count ? text_string(&list) : "<none>");
    text_free(&list);
}

/* Whether one of the (*ITEM)s that lead the pattern is the prefix and a name from the list. */
static bool has_leading_item(session *s, const char *prefix, const named_value *list)
{
    view rest = text_view(&s->pattern_units);
    while (!(s->pattern.compile_options & PCRE2_LITERAL) && view_skip(&rest, "(*")) {
        view item = view_take_until(&rest, ')');
        if (view_skip(&item, prefix) && find_name(list, item))
            return true;
    }
    return false;
}

static void show_line_conventions(session *s)
{
    static const char *const newlines[] = {
        [PCRE2_NEWLINE_CR] = "CR",
        [PCRE2_NEWLINE_LF] = "LF",
        [PCRE2_NEWLINE_CRLF] = "CRLF",
        [PCRE2_NEWLINE_ANY] = "any Unicode newline",
        [PCRE2_NEWLINE_ANYCRLF] = "CR, LF, or CRLF",
        [PCRE2_NEWLINE_NUL] = "NUL",
    };
    uint32_t bsr = info(s, PCRE2_INFO_BSR);
    if (s->pattern.bsr || bsr != library_config_number(s->api, PCRE2_CONFIG_BSR) ||
        has_leading_item(s, "BSR_", bsr_names))
        fprintf(s->out, "\\R matches %s\n",
                newlines[bsr == PCRE2_BSR_UNICODE ? PCRE2_NEWLINE_ANY : PCRE2_NEWLINE_ANYCRLF]);
    uint32_t newline = info(s, PCRE2_INFO_NEWLINE);
    uint64_t usual = s->default_newline ? s->default_newline
                                        : library_config_number(s->api, PCRE2_CONFIG_NEWLINE);
    if (s->pattern.newline || newline != usual || has_leading_item(s, "", newline_names))
        fprintf(s->out, "Forced newline is %s\n", newlines[newline]);
}

static void show_unit(session *s, const char *label, uint32_t unit, bool caseless)
{
    const char *quote = unit >= ' ' && unit <= '~' ? "'" : "";
    fprintf(s->out, "%s code unit = %s", label, quote);
    print_character(s, unit, false);
    fprintf(s->out, "%s%s\n", quote, caseless ? " (caseless)" : "");
}

static void show_starting_units(session *s, const uint8_t *bitmap)
{
    size_t column = strlen("Starting code units: ") + 3;
    fputs("Starting code units:", s->out);
    for (uint32_t unit = 0; unit < 256; unit++) {
        if (!(bitmap[unit / 8] >> unit % 8 & 1))
            continue;
        if (column > LINE_LIMIT) {
            fputs("\n ", s->out);
            column = 2;
        }
        fputc(' ', s->out);
        column +=
            1 + (unit == ' ' ? (size_t)fprintf(s->out, "\\x20") : print_character(s, unit, false));
    }
    fputc('\n', s->out);
}

static void show_hints(session *s)
{
    const uint8_t *bitmap = NULL;
    s->api->pattern_info(s->code, PCRE2_INFO_FIRSTBITMAP, &bitmap);
    if (info(s, PCRE2_INFO_FIRSTCODETYPE) == 2)
        fputs("First code unit at start or follows newline\n", s->out);
    else if (info(s, PCRE2_INFO_FIRSTCODETYPE) == 1)
        show_unit(s, "First", info(s, PCRE2_INFO_FIRSTCODEUNIT),
                  info(s, TRIREX_INFO_FIRSTCASELESS));
    else if (bitmap)
        show_starting_units(s, bitmap);
    if (info(s, PCRE2_INFO_LASTCODETYPE))
        show_unit(s, "Last", info(s, PCRE2_INFO_LASTCODEUNIT), info(s, TRIREX_INFO_LASTCASELESS));
    if (is_optimization_on(s, PCRE2_START_OPTIMIZE, PCRE2_NO_START_OPTIMIZE))
        fprintf(s->out, "Subject length lower bound = %" PRIu32 "\n",
                info(s, PCRE2_INFO_MINLENGTH));
}

static void show_info(session *s)
{
    fprintf(s->out, "Capture group count = %" PRIu32 "\n", info(s, PCRE2_INFO_CAPTURECOUNT));
    show_count(s, "Max back reference", PCRE2_INFO_BACKREFMAX);
    show_count(s, "Max lookbehind", PCRE2_INFO_MAXLOOKBEHIND);
    show_limit(s, "Heap", PCRE2_INFO_HEAPLIMIT);
    show_limit(s, "Match", PCRE2_INFO_MATCHLIMIT);
    show_limit(s, "Depth", PCRE2_INFO_DEPTHLIMIT);
    show_names(s);
    show_fact(s, "Contains explicit CR or LF match", PCRE2_INFO_HASCRORLF);
    show_fact(s, "Contains \\C", PCRE2_INFO_HASBACKSLASHC);
    show_fact(s, "May match empty string", PCRE2_INFO_MATCHEMPTY);
    show_options(s);
    show_optimizations(s);
    show_fact(s, "Duplicate name status changes", PCRE2_INFO_JCHANGED);
    show_line_conventions(s);
    show_hints(s);
}

void show_pattern(session *s, int jit_result)
{
    const settings *p = &s->pattern;
    if (p->memory)
        fprintf(s->out, "Memory allocation - code size : %zu\n", info_size(s, PCRE2_INFO_SIZE));
    if (p->memory && p->jit)
        fprintf(s->out, "Memory allocation - JIT code : %zu\n", info_size(s, PCRE2_INFO_JITSIZE));
    if (p->framesize)
        fprintf(s->out, "Frame size for pcre2_match(): %zu\n", info_size(s, PCRE2_INFO_FRAMESIZE));
    if (p->bincode)
        show_program(s);
    if (p->info)
        show_info(s);
    if (jit_result != 0 && (p->info || p->jitverify))
        fprintf(s->out, "JIT compilation was not successful (%s)\n",
                library_error_message(s->api, jit_result).chars);
    else if (p->info && p->jitverify)
        fputs("JIT compilation was successful\n", s->out);
    if (p->callout_info)
        s->api->callout_enumerate(s->code, show_callout_entry, s);
}
