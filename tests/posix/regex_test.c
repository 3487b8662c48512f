/* The POSIX wrapper. */
#include "pcre2posix.h"

#include <criterion/criterion.h>
#include <stdio.h>
#include <string.h>

/* Gives the offsets of three groups, or the error's number. The span is for REG_STARTEND. */
static const char *search(const char *pattern, int compile_flags, const char *subject, int flags,
                          regmatch_t span)
{
    static char outcome[128];
    regex_t regex;
    regmatch_t found[3] = {span, {9, 9}, {9, 9}};
    cr_assert_eq(regcomp(&regex, pattern, compile_flags), 0, "%s", pattern);
    int error = regexec(&regex, subject, 3, found, flags);
    regfree(&regex);
    if (error)
        snprintf(outcome, sizeof outcome, "error %d", error);
    else
        snprintf(outcome, sizeof outcome, "%d:%d %d:%d %d:%d", found[0].rm_so, found[0].rm_eo,
                 found[1].rm_so, found[1].rm_eo, found[2].rm_so, found[2].rm_eo);
    return outcome;
}

Test(regex, flags)
{
    static const struct {
        const char *pattern, *subject, *outcome;
        int compile_flags, flags;
    } cases[] = {
        {"(x)?(b)", "ab", "1:2 -1:-1 1:2", 0, 0},
        {"(A)()()()", "a", "0:1 0:1 1:1", REG_ICASE, 0},
        {"^b", "a\nb", "2:3 -1:-1 -1:-1", REG_NEWLINE, 0},
        {".", "\n", "0:1 -1:-1 -1:-1", REG_DOTALL, 0},
        {"(", "a(", "1:2 -1:-1 -1:-1", REG_NOSPEC, 0},
        {"a+", "aa", "0:1 -1:-1 -1:-1", REG_UNGREEDY, 0},
        {"\\w", "é", "0:2 -1:-1 -1:-1", REG_UTF | REG_UCP, 0},
        {"(a)\\1", "aa", "9:9 9:9 9:9", REG_NOSUB, 0},
        {"^a", "a", "error 17", 0, REG_NOTBOL},
        {"a$", "a", "error 17", 0, REG_NOTEOL},
        {"x*", "a", "error 17", 0, REG_NOTEMPTY},
        {"a", "a\xFF", "error 16", REG_UTF, 0},
        {"(*LIMIT_MATCH=1)^(a+)*\\1\\d", "aaaaaaaaaaaaaaaa-1", "error 14", 0, 0},
    };
    for (size_t index = 0; index < sizeof cases / sizeof *cases; index++) {
        cr_expect_str_eq(search(cases[index].pattern, cases[index].compile_flags,
                                cases[index].subject, cases[index].flags, (regmatch_t){9, 9}),
                         cases[index].outcome);
    }
}

Test(regex, a_span_is_the_whole_subject_but_offsets_count_from_the_string)
{
    cr_expect_str_eq(search("^b(\\0)$", 0, "ab\0c", REG_STARTEND, (regmatch_t){1, 3}),
                     "1:3 2:3 -1:-1");
    cr_expect_str_eq(search("", 0, "ab", REG_STARTEND, (regmatch_t){2, 1}), "error 16");
    cr_expect_str_eq(search("", 0, "ab", REG_STARTEND, (regmatch_t){-1, 1}), "error 16");
}

Test(regex, a_pattern_may_end_at_a_pointer)
{
    const char *pattern = "(a)(";
    regex_t regex = {.re_endp = pattern + 3};
    cr_assert_eq(regcomp(&regex, pattern, REG_PEND), 0);
    cr_expect_eq(regex.re_nsub, 1);
    cr_expect_eq(regexec(&regex, "a", 5, NULL, 0), 0);
    cr_expect_eq(regexec(&regex, NULL, 0, NULL, 0), REG_INVARG);
    regfree(&regex);
}

Test(regex, compile_errors)
{
    static const struct {
        const char *pattern;
        int error;
    } cases[] = {
        {"\\", REG_EESCAPE},        {"a{2,1}", REG_BADBR}, {"*", REG_BADRPT}, {"[", REG_EBRACK},
        {"[[:none:]]", REG_ECTYPE}, {"[b-a]", REG_ERANGE}, {"(", REG_EPAREN}, {"\\2", REG_ESUBREG},
        {"(?z)", REG_BADPAT},       {NULL, REG_INVARG},
    };
    for (size_t index = 0; index < sizeof cases / sizeof *cases; index++) {
        regex_t regex;
        cr_expect_eq(regcomp(&regex, cases[index].pattern, 0), cases[index].error, "case %zu",
                     index);
        cr_expect_eq(regexec(&regex, "", 0, NULL, 0), REG_INVARG);
        regfree(&regex);
    }
}

Test(regex, messages_give_the_offset_and_respect_the_buffer)
{
    regex_t regex;
    int error = regcomp(&regex, "ab[", 0);
    const char expected[] = "a [ has no partner at offset 3";
    char buffer[64] = "untouched";
    cr_expect_eq(regerror(error, &regex, buffer, 0), sizeof expected);
    cr_expect_str_eq(buffer, "untouched");
    cr_expect_eq(regerror(error, &regex, buffer, 4), sizeof expected);
    cr_expect_str_eq(buffer, "a [");
    regerror(error, &regex, buffer, sizeof buffer);
    cr_expect_str_eq(buffer, expected);

    regerror(REG_NOMATCH, NULL, buffer, sizeof buffer);
    cr_expect_str_eq(buffer, "nothing matched");
    for (error = -1; error <= REG_NOMATCH + 1; error++)
        cr_expect_gt(regerror(error, NULL, NULL, 0), 1);
}
