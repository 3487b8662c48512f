/* libpcreposix. The expected values are those of Debian's 8.39. */
#include "pcreposix.h"

#include <criterion/criterion.h>
#include <string.h>

static regex_t compiled(const char *pattern, int flags)
{
    regex_t regex;
    cr_assert_eq(regcomp(&regex, pattern, flags), 0, "%s", pattern);
    return regex;
}

Test(pcre1_posix, fills_as_many_entries_as_it_is_given)
{
    regex_t regex = compiled("(x)?(b+)", 0);
    cr_expect_eq(regex.re_nsub, 2);
    const regmatch_t expected[] = {{2, 6}, {-1, -1}, {2, 6}, {-1, -1}};
    for (size_t count = 0; count <= 4; count++) {
        regmatch_t matches[5] = {{7, 7}, {7, 7}, {7, 7}, {7, 7}, {7, 7}};
        cr_expect_eq(regexec(&regex, "aabbbb", count, matches, 0), 0);
        cr_expect_arr_eq(matches, expected, count * sizeof *matches);
        cr_expect_eq(matches[count].rm_so, 7);
    }
    regfree(&regex);
}

Test(pcre1_posix, reports_more_groups_than_its_stack_holds)
{
    char pattern[3 * 40 + 1] = "", subject[40 + 1] = "";
    for (size_t group = 0; group < 40; group++) {
        memcpy(pattern + 3 * group, "(a)", 4);
        subject[group] = 'a';
    }
    regex_t regex = compiled(pattern, 0);
    regmatch_t matches[41];
    cr_expect_eq(regexec(&regex, subject, 41, matches, 0), 0);
    cr_expect_eq(matches[40].rm_so, 39);
    regfree(&regex);
}

Test(pcre1_posix, counts_offsets_from_the_start_of_a_span)
{
    regex_t regex = compiled("b+", 0);
    regmatch_t match = {1, 4};
    cr_expect_eq(regexec(&regex, "aabbbb", 1, &match, REG_STARTEND), 0);
    cr_expect(match.rm_so == 1 && match.rm_eo == 3);
    match = (regmatch_t){3, 2};
    cr_expect_eq(regexec(&regex, "aabbbb", 1, &match, REG_STARTEND), REG_INVARG);
    regfree(&regex);
}

Test(pcre1_posix, captures_nothing_with_nosub)
{
    regex_t regex = compiled("(b)+", REG_NOSUB);
    regmatch_t match = {7, 7};
    cr_expect_eq(regex.re_nsub, 0);
    cr_expect_eq(regexec(&regex, "abbc", 1, &match, 0), 0);
    cr_expect_eq(match.rm_so, 7);
    regfree(&regex);
    cr_expect_eq(regcomp(&regex, "(a)\\1", REG_NOSUB), REG_ESUBREG);
}

Test(pcre1_posix, passes_each_flag_on)
{
    static const struct {
        const char *pattern, *subject;
        int compile_flags, match_flags, result;
    } cases[] = {
        {"A", "a", REG_ICASE, 0, 0},
        {"^b", "a\nb", REG_NEWLINE, 0, 0},
        {".", "\n", REG_DOTALL, 0, 0},
        {"^.$", "\xC3\xA9", REG_UTF8, 0, 0},
        {"\\w", "\xC3\xA9", REG_UTF8 | REG_UCP, 0, 0},
        {"^(?>a+)$", "aa", REG_UNGREEDY, 0, REG_NOMATCH},
        {"^a", "a", 0, REG_NOTBOL, REG_NOMATCH},
        {"a$", "a", 0, REG_NOTEOL, REG_NOMATCH},
        {"b*", "a", 0, REG_NOTEMPTY, REG_NOMATCH},
        {"a", "\xFF", REG_UTF8, 0, REG_INVARG},
    };
    for (size_t index = 0; index < sizeof cases / sizeof *cases; index++) {
        regex_t regex = compiled(cases[index].pattern, cases[index].compile_flags);
        cr_expect_eq(regexec(&regex, cases[index].subject, 0, NULL, cases[index].match_flags),
                     cases[index].result, "%s", cases[index].pattern);
        regfree(&regex);
    }
}

Test(pcre1_posix, describes_errors)
{
    regex_t regex;
    char text[80];
    cr_expect_eq(regcomp(&regex, "a{3,2}", 0), REG_BADBR);
    cr_expect_eq(regcomp(&regex, "(?<=a+)", 0), REG_BADPAT);
    cr_expect_eq(regcomp(&regex, "a[b", 0), REG_EBRACK);
    size_t room = regerror(REG_EBRACK, &regex, text, sizeof text);
    cr_expect_str_eq(text, "a [ has no partner at offset 3");
    cr_expect_eq(room, strlen(text) + 1);
    regfree(&regex);
}
