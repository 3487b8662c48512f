/* trirex cross: runs cases from files or from the generator in every setup, and reports failures.
 *
 * tools/lib/cases/ does the running and the judging. Tested in tests/tools/cross_test.py.
 */
#include <inttypes.h>
#include <stdlib.h>
#include <time.h>

#include "cases/check.h"
#include "cases/generate.h"
#include "common/terminal.h"
#include "trirex/display.h"
#include "trirex/guard.h"
#include "trirex/input.h"
#include "trirex/junit.h"
#include "trirex/transcript.h"

enum { LONGEST_SUBJECT = 1 << 20, LONGEST_NAME = 100, SECONDS_BETWEEN_LOG_LINES = 10 };

typedef struct {
    const char *name;
    text source;
    case_list cases;
} case_file;

typedef struct {
    const arguments *args;
    library loaded[2][WIDTH_COUNT];
    checker checker;
    junit junit;
    FILE *out;
    uint64_t patterns, probes, failures, repeats, unoptimized, skipped;
    text reported; /* the shrunk forms of the generated cases that failed, between zeros */
    bool progress_shown;
} crossing;

/* A folder need not have every width, unless they were asked for. */
static bool add_libraries(crossing *x, const char *folder, const char *prefix, library *room)
{
    const arguments *args = x->args;
    const char *label = !args->against ? NULL : folder ? folder : "trirex";
    size_t before = x->checker.setups.count;
    bool any = false;
    bool all = true;
    text complaint = EMPTY_TEXT(8);
    for (int i = 0; i < WIDTH_COUNT; i++) {
        if (args->widths && !(args->widths & (unsigned)width_at(i)))
            continue;
        text_add_string(&complaint, "\n  ");
        size_t length = complaint.length;
        bool found = folder ? library_load(&room[i], folder, prefix, width_at(i), &complaint)
                            : library_linked(width_at(i)) != NULL;
        if (found)
            setups_add(&x->checker.setups, folder ? &room[i] : library_linked(width_at(i)), label,
                       args->choice);
        text_truncate(&complaint, complaint.length == length ? length - 3 : complaint.length);
        any = any || found;
        all = all && found;
    }
    bool good = all || (any && !args->widths);
    if (!good)
        complain("a library is missing from %s%s", folder ? folder : "this build",
                 text_string(&complaint));
    text_free(&complaint);
    return good && (x->checker.setups.count > before ||
                    complain("%s has none of the chosen engines and kernels on this processor",
                             folder ? folder : "this build"));
}

static void clear_progress(crossing *x)
{
    fputs(x->progress_shown ? "\r\033[K" : "", stderr);
    x->progress_shown = false;
}

static void note_in_junit(crossing *x, const char *suite, const text *place, const test_case *c,
                          const char *failure, const text *details)
{
    text name = EMPTY_TEXT(8);
    text_add_format(&name, "%s /", text_string(place));
    add_abridged(&name, text_view(&c->pattern), LONGEST_NAME);
    text_add_unit(&name, '/');
    junit_add_case(&x->junit, suite, text_view(&name), failure, text_view(details));
    text_free(&name);
}

/* Many generated cases shrink to the same one, which is worth showing only once. */
static bool is_repeat(crossing *x, const text *details)
{
    for (view rest = text_view(&x->reported); rest.length > 0;) {
        if (view_equal(view_take_until(&rest, 0), text_view(details)))
            return true;
    }
    text_add_units(&x->reported, text_view(details));
    text_add_unit(&x->reported, 0);
    return false;
}

/* `number` is that of a generated case. Returns whether the probe passed. */
static bool judge(crossing *x, const outcome_table *table, size_t index, const char *suite,
                  uint64_t number)
{
    const test_case *c = table->source;
    if (outcome_lacks_part(common_outcome(table, index))) {
        x->skipped++;
        return true;
    }
    text details = EMPTY_TEXT(8);
    text place = EMPTY_TEXT(8);
    verdict_kind kind = check_and_report(&details, table, index);
    const char *failure = kind == DIVERGED     ? "the outcomes diverge"
                          : kind == UNEXPECTED ? "the outcome is not the expected one"
                                               : NULL;
    if (c->probes[index].line > 0)
        text_add_format(&place, "%s:%zu", suite, c->probes[index].line);
    else
        text_add_format(&place, "%s, case %" PRIu64 ".%zu", suite, number + 1, index + 1);
    if (failure && c->probes[index].line == 0 && is_repeat(x, &details)) {
        x->repeats++;
    } else if (failure) {
        clear_progress(x);
        fprintf(x->out, "%s%s: %s%s\n%s\n", paint(ALERT), text_string(&place), failure,
                paint(PLAIN), text_string(&details));
        fflush(x->out);
    }
    if (x->args->junit)
        note_in_junit(x, suite, &place, c, failure, &details);
    x->probes++;
    x->failures += failure != NULL;
    x->unoptimized += kind == AGREED_UNOPTIMIZED;
    text_free(&details);
    text_free(&place);
    return !failure;
}

/* All setups agree on a mistyped pattern too, but its author would want to know. */
static void warn_of_bad_pattern(const outcome_table *table, const char *suite)
{
    const probe *first = table->source->probes;
    view outcome = common_outcome(table, 0);
    if (first->expected.length > 0 || !outcome_is_bad_pattern(outcome))
        return;
    outcome = view_take_until(&outcome, '\n');
    complain("%s:%zu: warning: the pattern does not compile (%.*s)", suite, first->line,
             (int)outcome.length, (const char *)outcome.units);
}

static bool applies(const crossing *x, const test_case *c)
{
    return (c->widths & setups_widths(&x->checker.setups)) != 0;
}

static void run_file(crossing *x, const case_file *file)
{
    transcript copy = {text_view(&file->source), 1};
    for (const test_case *c = file->cases.cases; c < file->cases.cases + file->cases.count; c++) {
        if (!applies(x, c))
            continue;
        outcome_table table = check_run(&x->checker, c);
        for (size_t i = 0; i < c->probe_count; i++)
            judge(x, &table, i, file->name, 0);
        if (x->args->record)
            transcribe_case(&copy, &table);
        else
            warn_of_bad_pattern(&table, file->name);
        outcome_table_free(&table);
        x->patterns++;
    }
    if (x->args->record)
        transcribe_rest(&copy);
    junit_end_suite(&x->junit, file->name);
}

/* A terminal gets one line that is rewritten, and a log gets a new line now and then. */
static void show_progress(crossing *x, uint64_t done, time_t *last)
{
    bool live = is_terminal(stderr);
    time_t now = time(NULL);
    bool due = live ? done % 64 == 0 || now != *last : now - *last >= SECONDS_BETWEEN_LOG_LINES;
    if (!due && done < x->args->random)
        return;
    *last = now;
    x->progress_shown = live;
    fprintf(stderr, "%s%" PRIu64 " of %" PRIu64 " cases (%d%%), %" PRIu64 " failed%s",
            live ? "\r" : "", done, x->args->random,
            (int)(100.0 * (double)done / (double)x->args->random), x->failures, live ? "" : "\n");
}

/* The subjects of one pattern tend to fail alike, so a case ends at its first failure. */
static void run_random(crossing *x)
{
    const arguments *args = x->args;
    char suite[MESSAGE_SIZE];
    snprintf(suite, sizeof suite, "seed %" PRIu64, args->seed);
    time_t last = time(NULL);
    uint64_t earlier_failures = x->failures;
    for (uint64_t number = 0; number < args->random; number++) {
        test_case c = generate_case(args->seed, number, (size_t)args->length);
        setups_vary_alignment(&x->checker.setups, number);
        outcome_table table = check_run(&x->checker, &c);
        for (size_t i = 0; i < c.probe_count && judge(x, &table, i, suite, number); i++)
            continue;
        if (args->record)
            transcribe_generated_case(&c, &table);
        outcome_table_free(&table);
        case_free(&c);
        x->patterns++;
        show_progress(x, number + 1, &last);
        if (args->max_failures > 0 &&
            x->failures - x->repeats - earlier_failures >= args->max_failures)
            break;
    }
    clear_progress(x);
    junit_end_suite(&x->junit, suite);
}

static void print_summary(const crossing *x)
{
    const setup_list *setups = &x->checker.setups;
    fprintf(x->out, "Patterns: %" PRIu64 ", checks: %" PRIu64 ", setups: %zu, widths:", x->patterns,
            x->probes, setups->count);
    for (int i = 0; i < WIDTH_COUNT; i++) {
        if (setups_widths(setups) & (unsigned)width_at(i))
            fprintf(x->out, " %d", width_at(i));
    }
    fputc('\n', x->out);
    if (x->unoptimized > 0)
        fprintf(x->out,
                "In %" PRIu64 " of the checks, widths differ only in what PCRE2's "
                "optimisations skip.\n",
                x->unoptimized);
    if (x->skipped > 0)
        fprintf(x->out, "Skipped: %" PRIu64 " that need a part which this build leaves out.\n",
                x->skipped);
    if (x->repeats > 0)
        fprintf(x->out, "Not shown: %" PRIu64 " that shrank to a case above.\n", x->repeats);
    if (x->failures > 0)
        fprintf(x->out, "%s%" PRIu64 " failed.%s\n", paint(ALERT), x->failures, paint(PLAIN));
    else
        fprintf(x->out, "%sAll agree.%s\n", paint(MATCHED), paint(PLAIN));
}

static bool read_file(case_file *to, const char *path, const arguments *args)
{
    *to = (case_file){input_name(path), EMPTY_TEXT(8), {0}};
    text complaint = EMPTY_TEXT(8);
    bool good = read_whole(path, args, &to->source) &&
                (cases_read(&to->cases, text_view(&to->source), &complaint) ||
                 complain("%s:%s", to->name, text_string(&complaint))) &&
                (to->cases.count > 0 || complain("%s: there is no case in it", to->name));
    text_free(&complaint);
    return good;
}

static bool prepare(crossing *x, case_file *files)
{
    const arguments *args = x->args;
    if (args->operand_count == 0 && args->random == NOT_GIVEN)
        return complain("cross needs files of cases, or --random N; --help shows how");
    if (args->length > LONGEST_SUBJECT || args->timeout > UINT16_MAX)
        return complain("--length goes up to %d, and --timeout to %d", LONGEST_SUBJECT, UINT16_MAX);
    if (args->record && is_standard_stream(args->junit))
        return complain("--record and --junit cannot both write to standard output");
    for (size_t i = 0; i < args->operand_count; i++) {
        if (!read_file(&files[i], args->operands[i], args))
            return false;
    }
    x->checker.run = guarded_runner((unsigned)args->timeout);
    return add_libraries(x, args->library, args->symbol_prefix, x->loaded[0]) &&
           (!args->against || add_libraries(x, args->against, "", x->loaded[1]));
}

int run_cross(const arguments *args)
{
    bool output_is_taken = args->record || is_standard_stream(args->junit);
    crossing x = {.args = args, .junit = junit_new(), .out = output_is_taken ? stderr : stdout};
    x.reported = EMPTY_TEXT(8);
    case_file *files = allocate_zeroed(args->operand_count, sizeof *files);
    bool good = prepare(&x, files);
    for (size_t i = 0; i < args->operand_count; i++) {
        if (good)
            run_file(&x, &files[i]);
        text_free(&files[i].source);
        case_list_free(&files[i].cases);
    }
    if (good && args->random != NOT_GIVEN)
        run_random(&x);
    if (good)
        print_summary(&x);
    good = good && (!args->junit || junit_write(&x.junit, args->junit));
    junit_free(&x.junit);
    text_free(&x.reported);
    free(x.checker.setups.items);
    free(files);
    return !good ? STATUS_TROUBLE : x.failures > 0 ? STATUS_NOT_FOUND : STATUS_FOUND;
}
