/* trirex trace: records a match at each chosen width, and shows it in the chosen way.
 * Tested in tests/tools/trace_test.py.
 */
#include "trirex/trace.h"

#include <inttypes.h>
#include <string.h>

#include "trirex/display.h"
#include "trirex/input.h"

static bool uses_pcre1(const arguments *args)
{
    return strcmp(args->api, "pcre1") == 0;
}

static bool arguments_agree(const arguments *args)
{
    bool counts_backtracks = args->profile || args->html;
    unsigned without_flags = 1U << ENGINE_JIT | 1U << TRIREX_ENGINE_MACHINE_CODE;
    if (!uses_pcre1(args) && strcmp(args->api, "pcre2") != 0)
        return complain("--api cannot be \"%s\"; it takes pcre2 or pcre1", args->api);
    if (args->operand_count != (args->subject_file ? 1U : 2U))
        return complain("trace takes a pattern, and either a subject or --subject-file");
    if (args->fail != NOT_GIVEN && args->fail > AUTOMATIC_CALLOUT)
        return complain("--fail takes the number of a callout, from 0 to 255");
    if (args->profile && is_standard_stream(args->html))
        return complain("--profile and --html cannot both write to standard output");
    if (counts_backtracks &&
        (uses_pcre1(args) || args->dfa || args->jit || (args->choice.engines & without_flags)))
        return complain("--profile and --html need to see backtracks, which PCRE1's interface, "
                        "--dfa and machine code do not report");
    return true;
}

/* The newline that ends a file is not part of the subject. */
static bool read_subject(const arguments *args, text *subject)
{
    text bytes = EMPTY_TEXT(8);
    bool good = true;
    if (args->subject_file) {
        good = read_whole(args->subject_file, args, &bytes);
        text_truncate(&bytes, bytes.length - (bytes.length > 0));
    } else {
        text_add_string(&bytes, args->operands[1]);
    }
    text_add_with_strays(subject, text_view(&bytes));
    text_free(&bytes);
    return good;
}

static int stop_at_first(callout_entry *entry, void *data)
{
    (void)entry;
    (void)data;
    return 1;
}

static bool wants_automatic_callouts(const arguments *args, const user_pattern *pattern,
                                     const library *api)
{
    if (args->automatic || args->profile || args->html || uses_pcre1(args))
        return true;
    encoded units = encode(text_view(&pattern->characters), api->width, pattern->utf);
    compile_error error;
    void *code = compile_with_options(api, text_view(&units.units), &pattern->options, &error);
    bool has_none = code && api->callout_enumerate(code, stop_at_first, NULL) == 0;
    api->code_free(code);
    encoded_free(&units);
    return has_none;
}

static void show_separately(const trace *traces, size_t count, void (*show)(const trace *))
{
    for (size_t i = 0; i < count; i++) {
        if (count > 1)
            printf("%s%s%d-bit%s\n", i ? "\n" : "", paint(PLACE), traces[i].width, paint(PLAIN));
        show(&traces[i]);
    }
}

static void print_one_table(const trace *t)
{
    print_trace_table(t, 1);
}

static bool show_traces(const arguments *args, const trace *traces, size_t count)
{
    bool alike = true;
    for (size_t i = 1; i < count; i++)
        alike = alike && traces_alike(traces, &traces[i]);
    if (args->html && !write_page(traces, args->html))
        return false;
    if (is_standard_stream(args->html))
        return true;
    if (args->profile) {
        show_separately(traces, count, print_profile);
    } else if (args->html) {
        printf("Wrote %s, with %zu of %" PRIu64 " steps\n", args->html, traces->event_count,
               traces->callouts);
    } else if (uses_pcre1(args)) {
        show_separately(traces, count, print_classic_trace);
    } else if (alike) {
        print_trace_table(traces, count);
    } else {
        show_separately(traces, count, print_one_table);
        puts("\nThe widths differ. Optimisations skip attempts by code unit; try --no-optimize.");
    }
    return true;
}

static int status_of(const trace *traces, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (traces[i].result < PCRE2_ERROR_NOMATCH) {
            complain("%s", traces[i].error.chars);
            return STATUS_TROUBLE;
        }
    }
    return traces->result >= 0 ? STATUS_FOUND : STATUS_NOT_FOUND;
}

static int trace_at_each_width(const arguments *args, user_pattern *pattern, const text *subject)
{
    const library *libraries[WIDTH_COUNT];
    trace traces[WIDTH_COUNT];
    size_t count = chosen_libraries(args, libraries);
    if (wants_automatic_callouts(args, pattern, libraries[0]))
        pattern->options.compile |= PCRE2_AUTO_CALLOUT;
    size_t opened = 0;
    bool good = true;
    while (good && opened < count) {
        const library *api = libraries[opened];
        trace *t = &traces[opened++];
        good = trace_open(t, args, pattern, subject, api->width) &&
               (uses_pcre1(args) ? record_pcre1(t) : record_pcre2(t, api));
    }
    good = good && count > 0 && show_traces(args, traces, count);
    int status = good ? status_of(traces, count) : STATUS_TROUBLE;
    while (opened > 0)
        trace_free(&traces[--opened]);
    return status;
}

int run_trace(const arguments *args)
{
    user_pattern pattern;
    text subject = EMPTY_TEXT(32);
    int status = STATUS_TROUBLE;
    if (pattern_read(&pattern, args) && arguments_agree(args) && read_subject(args, &subject))
        status = trace_at_each_width(args, &pattern, &subject);
    text_free(&pattern.characters);
    text_free(&subject);
    return status;
}
