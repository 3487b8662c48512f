/* pcre2test: runs scripts of patterns and subjects. This file reads the command line.
 * session.h describes the rest. Tested in tests/tools/pcre2test_test.py.
 */
#include "pcre2test/session.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "common/names.h"
#include "common/terminal.h"

enum { GO_ON = -1, DEFAULT_ROUNDS = 500000 };

static const char usage[] =
    "Usage: pcre2test [OPTION...] [SCRIPT [OUTPUT]]\n"
    "Runs a script of patterns and subjects in the language of PCRE2's test suite.\n\n"
    "  -8, -16, -32      use the library of this width\n"
    "  -pattern LIST     default modifiers for patterns\n"
    "  -subject LIST     default modifiers for subjects\n"
    "  -ac, -AC, -b, -d, -dfa, -i, -jit, -jitfast, -jitverify\n"
    "                    short for auto_callout, the same with callout_extra, bincode, debug,\n"
    "                    dfa, info, jit, jitfast and jitverify\n"
    "  -engine NAME      auto, plain, tuned, memo, automaton or machine-code ($TRIREX_ENGINE)\n"
    "  -kernel NAME      auto, portable, sse2, avx2, avx512 or neon ($TRIREX_KERNEL)\n"
    "  -q                leave out the version line\n"
    "  -t [N], -tm [N]   time N rounds of compiling and matching, or of matching alone\n"
    "  -T [N], -TM [N]   the same, with totals\n"
    "  -E                only resolve #if, and print the script\n"
    "  -C [ITEM]         show how the library was built\n"
    "  -LM               list the modifiers\n"
    "  -error N,...      show the messages of these error numbers\n"
    "  -version, -help\n";

static const struct {
    const char *option, *pattern, *subject;
} shorthands[] = {
    {"-ac", "auto_callout", ""},
    {"-AC", "auto_callout", "callout_extra"},
    {"-b", "bincode", ""},
    {"-d", "debug", ""},
    {"-dfa", "", "dfa"},
    {"-i", "info", ""},
    {"-jit", "jit", ""},
    {"-jitfast", "jitfast", ""},
    {"-jitverify", "jitverify", ""},
};

typedef struct {
    char **next;
    const char *engine, *kernel;
    bool quiet;
} command_line;

static int fail(const char *complaint, const char *detail)
{
    fprintf(stderr, "pcre2test: %s%s\n", complaint, detail);
    return 1;
}

static int set_defaults(session *s, const char *pattern, const char *subject)
{
    bool good =
        settings_apply(&s->pattern_defaults, view_of_string(pattern), ON_PATTERN, &s->complaints) &&
        settings_apply(&s->subject_defaults, view_of_string(subject), ON_SUBJECT, &s->complaints);
    if (!good)
        fprintf(stderr, "** %s", text_string(&s->complaints));
    return good ? GO_ON : 1;
}

static int show_messages(const library *api, const char *list)
{
    for (view rest = view_of_string(list); rest.length > 0;) {
        int error = 0;
        if (!view_to_int(view_take_until(&rest, ','), &error))
            return fail("not a list of error numbers: ", list);
        printf("Error %d: %s\n", error, library_error_message(api, error).chars);
    }
    return 0;
}

static int read_timing(session *s, command_line *line, const char *option)
{
    uint64_t rounds = 0;
    if (*line->next && view_to_number(view_of_string(*line->next), 10, UINT32_MAX, &rounds))
        line->next++;
    s->timing.match_rounds = rounds ? (size_t)rounds : DEFAULT_ROUNDS;
    s->timing.compile_rounds = option[2] ? 0 : s->timing.match_rounds;
    s->timing.show_totals = option[1] == 'T';
    return GO_ON;
}

static int read_option_with_value(session *s, command_line *line, view option)
{
    const char *value = *line->next;
    if (!value)
        return fail("unknown option, or its value is missing: ", option.units);
    line->next++;
    if (view_is(option, "-pattern"))
        return set_defaults(s, value, "");
    if (view_is(option, "-subject"))
        return set_defaults(s, "", value);
    if (view_is(option, "-error"))
        return show_messages(s->api, value);
    if (view_is(option, "-C"))
        return show_configuration_item(s->api, value);
    if (view_is(option, "-engine"))
        line->engine = value;
    else if (view_is(option, "-kernel"))
        line->kernel = value;
    else if (!view_is(option, "-S")) /* a larger stack, which this library never needs */
        return fail("unknown option: ", option.units);
    return GO_ON;
}

static void show_version(const session *s, FILE *out)
{
    fprintf(out, "PCRE2 version %s (%d-bit)\n",
            library_config_string(s->api, PCRE2_CONFIG_VERSION).chars, s->api->width);
}

/* Returns whether the option only asks a question, which it has answered. */
static bool answer_question(const session *s, const command_line *line, view option)
{
    if (view_is(option, "-help") || view_is(option, "--help"))
        fputs(usage, stdout);
    else if (view_is(option, "-version") || view_is(option, "--version"))
        show_version(s, stdout);
    else if (view_is(option, "-LM"))
        list_modifiers(stdout);
    else if (view_is(option, "-C") && !*line->next)
        show_configuration(s->api);
    else
        return false;
    return true;
}

/* Returns an exit status, or GO_ON. */
static int read_option(session *s, command_line *line, const char *name)
{
    view option = view_of_string(name);
    uint64_t width = 0;
    for (size_t i = 0; i < COUNT_OF(shorthands); i++) {
        if (view_is(option, shorthands[i].option))
            return set_defaults(s, shorthands[i].pattern, shorthands[i].subject);
    }
    if (view_to_number(view_of_string(name + 1), 10, 32, &width)) {
        s->api = library_linked((int)width);
        return s->api ? GO_ON : fail("no library was built for the width ", name + 1);
    }
    if (view_is(option, "-t") || view_is(option, "-tm") || view_is(option, "-T") ||
        view_is(option, "-TM"))
        return read_timing(s, line, name);
    if (view_is(option, "-q"))
        line->quiet = true;
    else if (view_is(option, "-E"))
        line->quiet = s->resolve_only = true;
    else
        return answer_question(s, line, option) ? 0 : read_option_with_value(s, line, option);
    return GO_ON;
}

static int force_engine_and_kernel(session *s, const command_line *line)
{
    const char *engine_name = line->engine && *line->engine ? line->engine : "auto";
    const char *kernel_name = line->kernel && *line->kernel ? line->kernel : "auto";
    const named_value *engine = find_name(engine_names, view_of_string(engine_name));
    const named_value *kernel = find_name(kernel_names, view_of_string(kernel_name));
    if (!engine || engine->value > TRIREX_ENGINE_MACHINE_CODE)
        return fail("unknown engine: ", engine_name);
    if (!kernel || s->api->set_kernel(kernel->value) != 0)
        return fail("unknown kernel, or one that this processor lacks: ", kernel_name);
    s->engine = engine->value;
    return GO_ON;
}

static int open_files(session *s, char **paths)
{
    if (paths[0] && paths[1] && paths[2])
        return fail("too many arguments, from ", paths[2]);
    if (paths[0] && strcmp(paths[0], "-") != 0)
        s->in = fopen(paths[0], "rb");
    if (s->in && paths[0] && paths[1])
        s->out = fopen(paths[1], "wb");
    if (!s->in || !s->out) {
        fprintf(stderr, "pcre2test: cannot open %s: %s\n", paths[s->in != NULL], strerror(errno));
        return 1;
    }
    s->interactive = is_terminal(s->in);
    return GO_ON;
}

static void *allocate_and_log(size_t size, void *session_data)
{
    const session *s = session_data;
    if (s->log_memory)
        fprintf(s->out, "malloc  %5zu\n", size);
    return malloc(size);
}

static void free_and_log(void *block, void *session_data)
{
    const session *s = session_data;
    if (s->log_memory && block)
        fputs("free\n", s->out);
    free(block);
}

static int run(session *s)
{
    s->source = EMPTY_TEXT(8);
    s->pattern_units = EMPTY_TEXT(s->api->width);
    s->logging_context =
        must_have(s->api->general_context_create(allocate_and_log, free_and_log, s));
    bool good = run_script(s);
    if (s->timing.show_totals)
        fprintf(s->out,
                "Total compile time %8.2f microseconds\nTotal match time %8.2f microseconds\n",
                s->timing.compile_seconds * 1e6, s->timing.match_seconds * 1e6);
    while (s->stacked > 0)
        s->api->code_free(s->stack[--s->stacked]);
    s->api->match_data_free(s->match_data);
    s->api->general_context_free(s->logging_context);
    free_tables(s);
    if (fflush(s->out) != 0)
        return fail("cannot write the output: ", strerror(errno));
    return !good;
}

int main(int argc, char **argv)
{
    static session s;
    command_line line = {argv + (argc > 0), getenv("TRIREX_ENGINE"), getenv("TRIREX_KERNEL"),
                         false};
    s.in = stdin;
    s.out = stdout;
    s.complaints = EMPTY_TEXT(8);
    s.api = library_narrowest();
    settings_reset(&s.pattern_defaults);
    settings_reset(&s.subject_defaults);

    int status = GO_ON;
    while (status == GO_ON && *line.next && (*line.next)[0] == '-' && (*line.next)[1] != '\0')
        status = read_option(&s, &line, *line.next++);
    if (status == GO_ON)
        status = force_engine_and_kernel(&s, &line);
    if (status == GO_ON)
        status = open_files(&s, line.next);
    if (status != GO_ON)
        return status;
    if (!line.quiet)
        show_version(&s, s.out);
    return run(&s);
}
