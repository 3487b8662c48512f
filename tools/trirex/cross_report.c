/* What `trirex cross` prints: failures, progress and the summary. */
#include "trirex/cross.h"

#include <inttypes.h>

#include "common/terminal.h"
#include "trirex/display.h"

enum { LONGEST_NAME = 100, SECONDS_BETWEEN_LOG_LINES = 10 };

void cross_clear_progress(cross_run *x)
{
    fputs(x->progress_shown ? "\r\033[K" : "", stderr);
    x->progress_shown = false;
}

static void note_in_junit(cross_run *x, const char *suite, const text *place, const test_case *c,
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
static bool is_repeat(cross_run *x, const text *details)
{
    for (view rest = text_view(&x->reported); rest.length > 0;) {
        if (view_equal(view_take_until(&rest, 0), text_view(details)))
            return true;
    }
    text_add_units(&x->reported, text_view(details));
    text_add_unit(&x->reported, 0);
    return false;
}

/* All setups agree on a mistyped pattern too, but then nothing has been tested. */
static bool fails_to_compile(const cross_run *x, const outcome_table *table, size_t index)
{
    const probe *p = &table->source->probes[index];
    return p->line > 0 && p->expected.length == 0 && !table->source->may_be_refused &&
           !x->args->record && outcome_is_bad_pattern(common_outcome(table, index));
}

static void write_refusal(text *to, const outcome_table *table, size_t index)
{
    view outcome = view_trim(common_outcome(table, index));
    int error = 0;
    case_write_pattern(to, table->source);
    outcome_write(to, outcome);
    if (view_skip(&outcome, "error ") && view_to_int(view_take_word(&outcome), &error))
        text_add_format(to, "\n    %s", library_error_message(library_narrowest(), error).chars);
    text_add_unit(to, '\n');
}

/* Returns the kind of failure, or NULL. */
static const char *check(cross_run *x, const outcome_table *table, size_t index, text *details)
{
    check_result found = check_probe(table, index);
    report_check(details, table, index, found);
    x->checks++;
    x->unoptimized += found.kind == AGREED_UNOPTIMIZED;
    if (table->redirection)
        x->known_counts[table->redirection - x->checker.known.entries]++;
    if (found.known)
        x->known_counts[found.known - x->checker.known.entries]++;
    if (found.kind >= UNEXPECTED)
        return found.kind == DIVERGED ? "the outcomes diverge"
                                      : "the outcome is not the expected one";
    if (!fails_to_compile(x, table, index))
        return NULL;
    write_refusal(details, table, index);
    return "the pattern does not compile";
}

bool cross_judge(cross_run *x, const outcome_table *table, size_t index, const char *suite,
                 uint64_t number)
{
    const test_case *c = table->source;
    if (outcome_lacks_part(common_outcome(table, index))) {
        x->lacking_part++;
        return true;
    }
    text details = EMPTY_TEXT(8);
    text place = EMPTY_TEXT(8);
    const char *failure = check(x, table, index, &details);
    if (c->probes[index].line > 0)
        text_add_format(&place, "%s:%zu", suite, c->probes[index].line);
    else
        text_add_format(&place, "%s, case %" PRIu64 ".%zu", suite, number + 1, index + 1);
    if (failure && c->probes[index].line == 0 && is_repeat(x, &details)) {
        x->repeats++;
    } else if (failure) {
        cross_clear_progress(x);
        fprintf(x->out, "%s%s: %s%s\n%s\n", paint(ALERT), text_string(&place), failure,
                paint(PLAIN), text_string(&details));
        fflush(x->out);
    }
    if (x->args->junit)
        note_in_junit(x, suite, &place, c, failure, &details);
    x->failures += failure != NULL;
    text_free(&details);
    text_free(&place);
    return !failure;
}

/* A terminal gets one line that is rewritten, and a log gets a new line now and then. */
void cross_show_progress(cross_run *x, uint64_t done)
{
    bool live = is_terminal(stderr);
    time_t now = time(NULL);
    bool due = live ? done % 64 == 0 || now != x->last_progress
                    : now - x->last_progress >= SECONDS_BETWEEN_LOG_LINES;
    if (!due && done < x->args->random)
        return;
    x->last_progress = now;
    x->progress_shown = live;
    fprintf(stderr, "%s%" PRIu64 " of %" PRIu64 " cases (%d%%), %" PRIu64 " failed%s",
            live ? "\r" : "", done, x->args->random,
            (int)(100.0 * (double)done / (double)x->args->random), x->failures, live ? "" : "\n");
}

static void print_known_differences(const cross_run *x)
{
    const known_list *known = &x->checker.known;
    uint64_t total = 0;
    for (size_t i = 0; i < known->count; i++)
        total += known->entries[i].makes_jit_the_reference ? 0 : x->known_counts[i];
    if (known->count > 0)
        fprintf(x->out, "Known differences: %" PRIu64 "\n", total);
    for (size_t i = 0; i < known->count; i++) {
        const known_difference *entry = &known->entries[i];
        if (x->known_counts[i] > 0)
            fprintf(x->out, "%7" PRIu64 "  %s%s\n", x->known_counts[i],
                    entry->makes_jit_the_reference ? "(compared with the JIT) " : "",
                    text_string(&entry->reason));
    }
}

void cross_print_summary(const cross_run *x)
{
    const setup_list *setups = &x->checker.setups;
    fprintf(x->out, "Patterns: %" PRIu64 ", checks: %" PRIu64 ", setups: %zu, widths:", x->patterns,
            x->checks, setups->count);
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
    if (x->lacking_part > 0)
        fprintf(x->out, "Skipped: %" PRIu64 " that need a part which this build leaves out.\n",
                x->lacking_part);
    if (x->inexpressible > 0)
        fprintf(x->out, "Skipped: %zu subjects that a case cannot express.\n", x->inexpressible);
    print_known_differences(x);
    if (x->repeats > 0)
        fprintf(x->out, "Not shown: %" PRIu64 " that shrank to a case above.\n", x->repeats);
    if (x->failures > 0)
        fprintf(x->out, "%s%" PRIu64 " failed.%s\n", paint(ALERT), x->failures, paint(PLAIN));
    else
        fprintf(x->out, "%sAll agree.%s\n", paint(MATCHED), paint(PLAIN));
}
