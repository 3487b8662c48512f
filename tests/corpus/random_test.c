/* Compares all widths, engines and kernels on generated cases, with fixed seeds.
 *
 * `trirex cross --random N --seed S --length L` runs the same cases, and as many more as wanted.
 */
#include <criterion/criterion.h>
#include <stdlib.h>

#include "cases/check.h"
#include "cases/generate.h"

static void compare(checker *k, uint64_t seed, size_t count, size_t length)
{
    size_t matches = 0;
    for (size_t number = 0; number < count; number++) {
        test_case c = generate_case(seed, number, length);
        setups_vary_alignment(&k->setups, number);
        outcome_table table = check_run(k, &c);
        for (size_t i = 0; i < c.probe_count; i++) {
            text report = EMPTY_TEXT(8);
            cr_assert(check_and_report(&report, &table, i) < UNEXPECTED, "case %zu\n%s", number + 1,
                      text_string(&report));
            matches += digit_value(view_at(outcome_at(&table, 0, i), 0), 10) >= 0;
        }
        outcome_table_free(&table);
        case_free(&c);
    }
    cr_expect_gt(matches, count / 2, "too few cases match for the comparison to mean much");
    free(k->setups.items);
}

static checker checker_for(setup_choice choice)
{
    checker k = {.run = run_case};
    for (int i = 0; i < WIDTH_COUNT; i++)
        setups_add(&k.setups, library_linked(width_at(i)), NULL, choice);
    return k;
}

Test(random_cases, agree_on_short_subjects)
{
    checker k = checker_for((setup_choice){0});
    compare(&k, 1, 1000, 12);
}

Test(random_cases, agree_on_long_subjects_with_every_kernel)
{
    checker k = checker_for((setup_choice){.kernels = ~(1U << TRIREX_KERNEL_AUTO)});
    compare(&k, 2, 192, 400);
}

Test(random_cases, agree_on_one_subject_at_every_alignment)
{
    setup_choice tuned = {1U << TRIREX_ENGINE_TUNED, ~(1U << TRIREX_KERNEL_AUTO)};
    checker k = checker_for((setup_choice){.engines = 1U << TRIREX_ENGINE_PLAIN});
    for (int copy = 0; copy < WIDEST_VECTOR; copy++) {
        for (int i = 0; i < WIDTH_COUNT; i++)
            setups_add(&k.setups, library_linked(width_at(i)), NULL, tuned);
    }
    compare(&k, 3, 24, 300);
}
