/* Runs every file of cases in this folder at every width, in every engine, with every kernel that
 * the processor has. docs/cross-width-testing.md describes the files.
 */
#ifndef _POSIX_C_SOURCE
#define _POSIX_C_SOURCE 200809L
#endif
#include <criterion/criterion.h>
#include <criterion/parameterized.h>
#include <glob.h>
#include <stdlib.h>

#include "cases/check.h"
#include "support/locations.h"

enum { MAX_FILES = 100, PATH_SIZE = 1024 };

struct corpus_file {
    char path[PATH_SIZE];
};

ParameterizedTestParameters(corpus, has_the_expected_outcomes)
{
    static struct corpus_file files[MAX_FILES];
    glob_t found;
    if (glob(TRX_SOURCE_FOLDER "/tests/corpus/*.cases", 0, NULL, &found) != 0 ||
        found.gl_pathc > MAX_FILES)
        abort();
    size_t count = found.gl_pathc;
    for (size_t i = 0; i < count; i++)
        snprintf(files[i].path, PATH_SIZE, "%s", found.gl_pathv[i]);
    globfree(&found);
    return cr_make_param_array(struct corpus_file, files, count);
}

static void check_case(const checker *k, const test_case *c, const char *path)
{
    outcome_table table = check_run(k, c);
    for (size_t i = 0; i < c->probe_count; i++) {
        text report = EMPTY_TEXT(8);
        check_status kind = check_and_report(&report, &table, i);
        cr_expect(c->probes[i].expected.length > 0,
                  "%s:%zu has no result; `trirex cross --record` fills it in", path,
                  c->probes[i].line);
        cr_expect(kind < UNEXPECTED, "%s:%zu\n%s", path, c->probes[i].line, text_string(&report));
        text_free(&report);
    }
    outcome_table_free(&table);
}

ParameterizedTest(struct corpus_file *file, corpus, has_the_expected_outcomes)
{
    text source = EMPTY_TEXT(8);
    text complaint = EMPTY_TEXT(8);
    case_list list = {0};
    cr_assert(text_read_file(&source, file->path), "cannot read %s", file->path);
    cr_assert(cases_read(&list, text_view(&source), &complaint), "%s:%s", file->path,
              text_string(&complaint));
    cr_assert_gt(list.count, 0);

    checker k = {.run = run_case};
    setup_choice every_kernel = {.kernels = ~(1U << TRIREX_KERNEL_AUTO)};
    for (int i = 0; i < WIDTH_COUNT; i++)
        setups_add(&k.setups, library_linked(width_at(i)), NULL, every_kernel);
    cr_assert_geq(k.setups.count, WIDTH_COUNT * ENGINE_COUNT);
    for (size_t i = 0; i < list.count; i++)
        check_case(&k, &list.cases[i], file->path);

    free(k.setups.items);
    case_list_free(&list);
    text_free(&source);
}
