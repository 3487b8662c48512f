/* Runs files of cases in every engine and kernel, where the trirex command cannot be built.
 *
 * usage: corpus [--random COUNT] FILE...
 */
#include "cases/check.h"
#include "cases/generate.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static checker every_setup = {.run = run_case};
static size_t checks, failures;

static void check_case(const test_case *c, const char *origin)
{
    outcome_table table = check_run(&every_setup, c);
    for (size_t index = 0; index < c->probe_count; index++, checks++) {
        text report = EMPTY_TEXT(8);
        if (check_and_report(&report, &table, index) >= UNEXPECTED) {
            printf("%s:%zu\n%s\n", origin, c->probes[index].line, text_string(&report));
            failures++;
        }
        text_free(&report);
    }
    outcome_table_free(&table);
}

static void check_file(const char *path)
{
    text source = EMPTY_TEXT(8);
    text complaint = EMPTY_TEXT(8);
    case_list list = {0};
    if (!text_read_file(&source, path) || !cases_read(&list, text_view(&source), &complaint)) {
        printf("cannot read %s:%s\n", path, text_string(&complaint));
        failures++;
    }
    for (size_t index = 0; index < list.count; index++)
        check_case(&list.cases[index], path);
    case_list_free(&list);
    text_free(&complaint);
    text_free(&source);
}

static void check_random(uint64_t count)
{
    for (uint64_t number = 0; number < count; number++) {
        test_case c = generate_case(1, number, number % 4 ? 12 : 200);
        setups_vary_alignment(&every_setup.setups, number);
        check_case(&c, "random");
        case_free(&c);
    }
}

int main(int count, char **arguments)
{
    setup_choice every_kernel = {.kernels = ~(1U << TRIREX_KERNEL_AUTO)};
    for (int index = 0; index < WIDTH_COUNT; index++)
        if (library_linked(width_at(index)))
            setups_add(&every_setup.setups, library_linked(width_at(index)), NULL, every_kernel);
    for (int index = 1; index < count; index++) {
        if (!strcmp(arguments[index], "--random") && index + 1 < count)
            check_random(strtoull(arguments[++index], NULL, 10));
        else
            check_file(arguments[index]);
    }
    printf("corpus, in %zu setups\n%zu passed, %zu failed\n", every_setup.setups.count,
           checks - failures, failures);
    return failures || !checks;
}
