/* The format of cases, the judging of outcomes, the generator and the shrinker. */
#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

#include "cases/check.h"
#include "cases/generate.h"

static case_list read_or_fail(const char *source)
{
    case_list list = {0};
    text complaint = EMPTY_TEXT(8);
    cr_assert(cases_read(&list, view_of_string(source), &complaint), "%s\n%s",
              text_string(&complaint), source);
    return list;
}

static void expect_written_as(const test_case *c, const char *expected)
{
    text written = EMPTY_TEXT(8);
    case_write(&written, c);
    cr_expect_str_eq(text_string(&written), expected);
    text_free(&written);
}

Test(format, is_read_loosely_and_written_one_way)
{
    case_list list =
        read_or_fail("# comment\n"
                     "/a/b/  UTF newline=CR\n"
                     "\t\"x\"*3 \"\\x41\\xff\\x{301}\\n\"  dfa notbol offset=1 returns=2:-5"
                     " ->  0-1   mark \"a  b\"\n"
                     "  no callouts\n"
                     "\"\\xe9\\n\" -> compiles\n");
    cr_assert_eq(list.count, 2);
    expect_written_as(&list.cases[0],
                      "/a/b/ utf newline=cr\n"
                      "    \"xxxA\\xff\\x{301}\\n\" notbol dfa offset=1 returns=2:-5"
                      " -> 0-1 mark \"a  b\"\n"
                      "        no callouts\n");
    expect_written_as(&list.cases[1], "\"é\\n\" -> compiles\n");
    case_list_free(&list);
}

Test(format, names_the_line_and_the_fault)
{
    static const char *const faults[][2] = {
        {"abc", "1: expected a pattern"},
        {"/a", "1: the closing /"},
        {"/a/ casless", "1: not an option of a pattern: casless"},
        {"/a/\n\n \"a", "3: the closing \""},
        {"/a/\n \"\\q\"", "2: the escapes are"},
        {"/a/\n \"\\x{g}\"", "2: \\x{ needs"},
        {"/a/\n \"ab\"*67108864", "2: * needs a count"},
        {"/a/\n \"a\" no_utf_check", "2: not an option of a subject"},
        {"/a/\n \"a\" ->", "2: a result must follow"},
        {"/a/\n only 8", "2: write the widths and a reason"},
        {"/a/\n only 12: why", "2: the widths are"},
        {"/a/\n \"a\"\n callout 1", "3: a trace must follow"},
        {"/a/\n a", "2: expected a /pattern/"},
        {"/a/\n \"я\"\n/b/", "1: a character of this case does not fit in 8 bits"},
        {"/\xff/", "1: this line is not UTF-8"},
    };
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        case_list list = {0};
        text complaint = EMPTY_TEXT(8);
        cr_expect_not(cases_read(&list, view_of_string(faults[i][0]), &complaint));
        cr_expect(view_skip((view[]){text_view(&complaint)}, faults[i][1]), "%s",
                  text_string(&complaint));
        case_list_free(&list);
        text_free(&complaint);
    }
}

Test(expectations, may_leave_out_the_trace_or_its_flags)
{
    static const struct {
        const char *expected;
        bool reports_flags, is_met;
    } rows[] = {
        {"0-1\n", true, true},
        {"0-2\n", true, false},
        {"0-1\nno callouts\n", true, false},
        {"0-1\ncallout 1\n", true, false},
        {"0-1\ncallout 1\ncallout 2\n", true, true},
        {"0-1\ncallout 1\ncallout 3\n", true, false},
        {"0-1\ncallout 1 [start]\ncallout 2\n", true, true},
        {"0-1\ncallout 1 [start]\ncallout 2 [backtrack]\n", true, false},
        {"0-1\ncallout 1 [start]\ncallout 2 [backtrack]\n", false, true},
    };
    view outcome = view_of_string("0-1\ncallout 1 [start]\ncallout 2\n");
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        cr_expect_eq(
            outcome_is_expected(outcome, view_of_string(rows[i].expected), rows[i].reports_flags),
            rows[i].is_met, "row %zu", i);
    }
}

Test(generator, makes_cases_that_compile_and_can_be_read_back)
{
    setup plain = {.api = library_linked(16), .engine = TRIREX_ENGINE_PLAIN};
    checker k = {.setups = {&plain, 1}, .run = run_case};
    for (uint64_t number = 0; number < 500; number++) {
        test_case made = generate_case(1, number, 12);
        text written = EMPTY_TEXT(8);
        case_write(&written, &made);
        case_list list = read_or_fail(text_string(&written));
        expect_written_as(list.cases, text_string(&written));
        outcome_table table = check_run(&k, list.cases);
        cr_expect_not(view_skip((view[]){outcome_at(&table, 0, 0)}, "error 1"), "%s",
                      text_string(&written));
        outcome_table_free(&table);
        case_list_free(&list);
        text_free(&written);
        case_free(&made);
    }
}

Test(generator, depends_on_the_seed_and_the_number_alone)
{
    test_case cases[] = {generate_case(1, 5, 12), generate_case(2, 5, 12), generate_case(1, 6, 12),
                         generate_case(1, 5, 12)};
    for (size_t i = 1; i < COUNT_OF(cases); i++)
        cr_expect_eq(view_equal(text_view(&cases[0].pattern), text_view(&cases[i].pattern)),
                     i == 3);
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        case_free(&cases[i]);
}

/* An engine that forgets its groups if the subject has a z. */
static void run_with_fault(const setup *s, const test_case *c, text *outcomes)
{
    run_case(s, c, outcomes);
    if (s->engine == TRIREX_ENGINE_MEMO && view_contains(text_view(&c->probes->subject), "z") &&
        digit_value((uint32_t)text_string(outcomes)[0], 10) >= 0) {
        text_truncate(outcomes, strcspn(text_string(outcomes), " \n"));
        text_add_unit(outcomes, '\n');
    }
}

Test(shrinker, keeps_only_what_the_fault_needs)
{
    case_list list = read_or_fail("/^(?:ab|[c-e]+)*(?>(x?)y)\\b/ caseless newline=cr\n"
                                  " \"abcdab\"*100 \"y z\" global noteol");
    checker k = {.run = run_with_fault};
    setups_add(&k.setups, library_linked(8), NULL, (setup_choice){0});
    outcome_table table = check_run(&k, list.cases);
    check_result found = check_probe(&table, 0);
    cr_assert_eq(found.kind, DIVERGED);
    cr_expect_eq(found.second->engine, TRIREX_ENGINE_MEMO);
    test_case small = shrink(&k, found, list.cases, 0);
    expect_written_as(&small, "/()/\n    \"z\"\n");
    case_free(&small);
    outcome_table_free(&table);
    case_list_free(&list);
    free(k.setups.items);
}

/* An engine with a second fault, which a careless shrinker would slip into: no tiny pattern
 * matches. */
static void run_with_two_faults(const setup *s, const test_case *c, text *outcomes)
{
    run_with_fault(s, c, outcomes);
    if (s->engine == TRIREX_ENGINE_MEMO && c->pattern.length < 2) {
        text_truncate(outcomes, 0);
        text_add_string(outcomes, "no match\n");
    }
}

Test(shrinker, keeps_to_the_divergence_that_it_began_with)
{
    case_list list = read_or_fail("/a(b)c/\n \"abcz\"");
    checker k = {.run = run_with_two_faults};
    setups_add(&k.setups, library_linked(8), NULL, (setup_choice){0});
    outcome_table table = check_run(&k, list.cases);
    test_case small = shrink(&k, check_probe(&table, 0), list.cases, 0);
    expect_written_as(&small, "/()/\n    \"z\"\n");
    case_free(&small);
    outcome_table_free(&table);
    case_list_free(&list);
    free(k.setups.items);
}

Test(differences, are_named_without_their_offsets)
{
    static const char *const rows[][3] = {
        {"0-1\n", "no match\n", "match against no match"},
        {"0-1, 2-3\n", "0-1\n", "match against no match"},
        {"0-1 0-1\n", "0-2 0-1\n", "span"},
        {"partial 0-1\n", "partial 1-1\n", "span"},
        {"0-1 0-1\n", "0-1\n", "groups"},
        {"0-1 startchar 0\n", "0-1 unset startchar 0\n", "groups"},
        {"0-1 startchar 0\n", "0-1 and more startchar 0\n", "groups"},
        {"0-1 startchar 0\n", "0-1 startchar 1\n", "startchar"},
        {"0-1\ncallout 1\n", "error -37\ncallout 2\n", "callouts"},
        {"0-1\ncallout 1\n", "error -37\ncallout 1\n", "match against error -37"},
        {"error -37\ncallout 1\n", "error -34\n", "error -37 against error -34"},
        {"no match mark \"a, b\"\n", "no match\n", "mark"},
        {"error 125 at 1\n", "no match\n", "error 125 against compiles"},
        {"error 109 at 1\n", "error 109 at 0\n", "offset"},
        {"\"a\" count 1\n", "\"b\" count 1\n", "output"},
        {"bsr=1 newline=2\n", "bsr=1 newline=3\n", "newline"},
        {"0-1\ncallout 1\n", "0-1\n", "callouts"},
        {"0-1\ncallout 1 [start]\n", "0-1\ncallout 1\n", "flags"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        text how = EMPTY_TEXT(8);
        outcome_write_difference(&how, view_of_string(rows[i][0]), view_of_string(rows[i][1]));
        cr_expect_str_eq(text_string(&how), rows[i][2], "row %zu: %s", i, text_string(&how));
        text_free(&how);
    }
}
