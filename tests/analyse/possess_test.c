/* Which repeats are made possessive. */
#include <criterion/criterion.h>

#include "analysis.h"

/* The outcome has a character for each quantifier: + if it is made possessive. */
typedef struct {
    const char *pattern, *outcome;
} example;

static void expect_all(const example *examples, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        for (int width = 8; width <= 32; width *= 2) {
            text found = analyse(examples[i].pattern, width).possessed;
            cr_expect_str_eq(text_string(&found), examples[i].outcome, "/%s/ at %d bits: %s",
                             examples[i].pattern, width, text_string(&found));
            text_free(&found);
        }
    }
}

Test(possess, pairs_of_items)
{
    static const example examples[] = {
        {"r+x", "+"},
        {"r+r", "-"},
        {"(?i)r+R", "-"},
        {"r+[^r]", "+"},
        {"r+.", "-"},
        {"\\d+\\s", "+"},
        {"\\d+\\w", "-"},
        {"[a-c]+\\d", "+"},
        {"[a-c]+[x-z]", "+"},
        {"[a-c]+\\h", "-"},
        {"[a-c]+\\pN", "-"},
        {"[a\\pL]+1", "+"},
        {"\\pL+\\p{Nd}", "+"},
        {"\\p{L&}+\\pN", "-"},
        {"\\p{sc=Han}+\\p{Greek}", "+"},
        {"\\pL+\\d", "-"},
        {"\\w+$", "+"},
        {"\\s+$", "-"},
        {"(?m)r+$", "-"},
        {"(?m)\\d+$", "+"},
        {"[a-c]+\\z", "-"},
        {".+\\z", "+"},
        {"\\w+\\b", "-"},
        {"\\R+\\d", "+"},
        {"r{2}x", "-"},
        {"(*NO_AUTO_POSSESS)r+x", "-"},
    };
    expect_all(examples, COUNT_OF(examples));
}

Test(possess, paths_onward)
{
    static const example examples[] = {
        {"r+", "+"},          {"r+?", "-"},        {"r+?x", "+"},         {"(r+?)x", "-"},
        {"r+(?C1)e*x", "++"}, {"r+e*r", "-+"},     {"r+(e|x)r", "+"},     {"r+(e|)r", "-"},
        {"r+(e)?x", "+-"},    {"r+(e?)*x", "---"}, {"r+(?=x)", "-"},      {"(r+|e)x", "+"},
        {"(er+)+x", "--"},    {"(er+)++x", "+-"},  {"(er+){2}x", "+-"},   {"(r+)x(?1)", "-"},
        {"(?>r+)r", "+"},     {"(?=r+)r", "+"},    {"(*napla:r+)r", "-"}, {"(?<=r{1,2})x", "-"},
        {"(*sr:\\w+)!", "-"},
    };
    expect_all(examples, COUNT_OF(examples));
}

/* PCRE2 makes the first repeat of each possessive, and so loses matches. */
Test(possess, loses_no_match)
{
    static const example examples[] = {
        {".+\\R", "-"},       {"\\R+\\s", "-"},         {"\\S+\\h", "-"},
        {"(*NUL)\\S+$", "-"}, {"\\P{Lu}+\\P{Zs}", "-"}, {"a+(?>x?|b)a", "-+"},
        {"x(?R)a|a+", "-"},   {"a+(?:x)?+a", "--"},     {"(*sr:xa*)", "-"},
    };
    expect_all(examples, COUNT_OF(examples));
}

Test(possess, stops_after_as_many_repeats_as_pcre2)
{
    text pattern = nest("", "r+x", 50000, "", "");
    text found = analyse(text_string(&pattern), 8).possessed;
    cr_expect_eq(strspn(text_string(&found), "+"), 999);
    text_free(&found);
    text_free(&pattern);
}

Test(possess, follows_a_path_out_of_deep_nesting)
{
    text pattern = nest("", "(?:", 100000, "r+", ")");
    text found = analyse(text_string(&pattern), 8).possessed;
    cr_expect_str_eq(text_string(&found), "+");
    text_free(&found);
    text_free(&pattern);
}
