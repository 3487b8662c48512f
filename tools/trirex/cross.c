/* trirex cross: runs cases from files or from the generator in every setup. */
#include "trirex/cross.h"

#include <inttypes.h>
#include <stdlib.h>

#include "trirex/transcript.h"

/* The subjects of a random or mistyped pattern tend to fail alike, so only the first is reported.
 */
static bool judge_all(cross_run *x, const outcome_table *table, const char *suite, uint64_t number)
{
    const test_case *c = table->source;
    bool passed = true;
    for (size_t i = 0; i < c->probe_count; i++) {
        passed &= cross_judge(x, table, i, suite, number);
        if (!passed && (c->probes[i].line == 0 || outcome_is_bad_pattern(common_outcome(table, i))))
            break;
    }
    return passed;
}

static void run_under_random_limits(cross_run *x, const test_case *c, const char *suite,
                                    uint64_t number)
{
    test_case limited = generate_limits(x->args->seed, number, c);
    outcome_table table = check_run(&x->checker, &limited);
    limited.may_be_refused = true;
    judge_all(x, &table, suite, number);
    outcome_table_free(&table);
    case_free(&limited);
}

/* `copy` is that of the case's file, if it is to be recorded in place. */
static void run_one(cross_run *x, test_case *c, const char *suite, uint64_t number,
                    transcript *copy)
{
    if (!(c->widths & setups_widths(&x->checker.setups)))
        return;
    outcome_table table = check_run(&x->checker, c);
    if (judge_all(x, &table, suite, number) && x->args->hot)
        run_under_random_limits(x, c, suite, number);
    if (x->args->record && copy)
        transcribe_case(copy, &table);
    else if (x->args->record)
        transcribe_generated_case(c, &table);
    outcome_table_free(&table);
    x->patterns++;
}

static void run_file(cross_run *x, const case_file *file)
{
    transcript copy = {text_view(&file->source), 1};
    for (size_t i = 0; i < file->cases.count; i++)
        run_one(x, &file->cases.cases[i], file->name, i, file->is_script ? NULL : &copy);
    if (x->args->record && !file->is_script)
        transcribe_rest(&copy);
    junit_end_suite(&x->junit, file->name);
}

static void run_random(cross_run *x)
{
    const arguments *args = x->args;
    char suite[MESSAGE_SIZE];
    snprintf(suite, sizeof suite, "seed %" PRIu64, args->seed);
    x->last_progress = time(NULL);
    setups_limit_work(&x->checker.setups);
    uint64_t earlier_failures = x->failures;
    for (uint64_t number = 0; number < args->random; number++) {
        test_case c = generate_styled_case(args->seed, number, x->style);
        setups_vary_alignment(&x->checker.setups, number);
        run_one(x, &c, suite, number, NULL);
        case_free(&c);
        cross_show_progress(x, number + 1);
        if (args->max_failures > 0 &&
            x->failures - x->repeats - earlier_failures >= args->max_failures)
            break;
    }
    cross_clear_progress(x);
    junit_end_suite(&x->junit, suite);
}

int run_cross(const arguments *args)
{
    bool output_is_taken = args->record || is_standard_stream(args->junit);
    cross_run x = {
        .args = args,
        .files = allocate_zeroed(args->operand_count, sizeof(case_file)),
        .junit = junit_new(),
        .out = output_is_taken ? stderr : stdout,
        .reported = EMPTY_TEXT(8),
    };
    bool good = cross_prepare(&x);
    for (case_file *file = x.files; file < x.files + args->operand_count; file++) {
        if (good)
            run_file(&x, file);
        text_free(&file->source);
        case_list_free(&file->cases);
    }
    if (good && args->random != NOT_GIVEN)
        run_random(&x);
    if (good)
        cross_print_summary(&x);
    good = good && (!args->junit || junit_write(&x.junit, args->junit));
    junit_free(&x.junit);
    text_free(&x.reported);
    known_free(&x.checker.known);
    free(x.known_counts);
    free(x.checker.setups.items);
    free(x.files);
    return !good ? STATUS_TROUBLE : x.failures > 0 ? STATUS_NOT_FOUND : STATUS_FOUND;
}
