/* The pieces of which generate_pattern.c makes patterns.
 *
 * In each list, those of PCRE1 come first. After one NULL come those that PCRE2 10.42 has too, and
 * after a second those of 10.47. A # stands for the number of a group, and the only name is n.
 */
#ifndef CASES_VOCABULARY_H
#define CASES_VOCABULARY_H

#include <stddef.h>

/* clang-format off */

/* Each matches one character, also in a class. */
static const char *const escapes[] = {
    "\\d", "\\D", "\\D", "\\w", "\\w", "\\w", "\\W", "\\s", "\\S", "\\h", "\\H", "\\v", "\\V",
};

static const char *const properties[] = {
    "\\pL", "\\PL", "\\pN", "\\p{^N}", "\\p{Lu}", "\\p{Ll}", "\\P{Lu}", "\\p{L&}", "\\p{Nd}",
    "\\pZ", "\\pP", "\\p{Cc}", "\\p{So}", "\\p{Greek}", "\\P{Cyrillic}", "\\p{Han}", "\\p{Xan}",
    "\\p{Xsp}", "\\p{Xwd}", "\\P{Xwd}", "\\p{Xuc}",
    NULL, "\\p{sc=Latin}", "\\p{Alphabetic}", "\\p{bc=L}",
};

static const char *const class_members[] = {
    "a-c", "A-Z", "0-9", "\\x00-a", "b-\\xe9", "\\Qa]\\E", "[:alpha:]", "[:digit:]", "[:space:]",
    "[:punct:]", "[:word:]", "[:graph:]", "[:blank:]", "[:xdigit:]", "[:upper:]", "[:lower:]",
    "[:^alnum:]", "[:^ascii:]",
};

static const char *const class_operators[] = {"+", "-", "&", "^", "&!"};

static const char *const references[] = {
    "\\g{#}", "\\g{#}", "\\g{#}", "\\g{-1}", "\\k<n>", "(?P=n)", "(?#)", "(?#)", "\\g<#>", "(?-1)",
    "(?&n)", "(?R)",
    NULL, NULL, "(?#(#))",
};

static const char *const anchors[] = {
    "^", "^", "$", "$", "\\A", "\\Z", "\\z", "\\G", "\\b", "\\b", "\\b", "\\B", "[[:<:]]",
    "[[:>:]]",
};

static const char *const option_settings[] = {
    "(?i)", "(?-i)", "(?m)", "(?s)", "(?U)", "(?x)", "(?J)", "\\Q\\E",
    NULL, "(?^)", "(?xx)",
    NULL, "(?a)", "(?aW)", "(?r)",
};

static const char *const verbs[] = {
    "(*FAIL)", "(*ACCEPT)", "(*COMMIT)", "(*PRUNE)", "(*SKIP)", "(*THEN)", "(*:m)", "(*:m)",
    "(*MARK:k)", "(*SKIP:m)", "(*PRUNE:p)", "(*THEN:t)",
    NULL, "(*COMMIT:c)", "(*ACCEPT:a)", "(*F:f)",
};

static const char *const callouts[] = {
    "(?C)", "(?C1)", "(?C1)", "(?C2)",
    NULL, "(?C'a''b')", "(?C{t})",
};

static const char *const group_openers[] = {
    "(?:", "(?:", "(?:", "(?:", "(?:", "(?:", "(?i:", "(?s:", "(?m-i:", "(?|", "(?>", "(?>",
    NULL, "(*atomic:", "(*sr:", "(*asr:",
};

static const char *const condition_assertions[] = {"(?=", "(?!", "(?<=", "(?<!"};

static const char *const assertion_openers[] = {
    "(?=", "(?=", "(?!", "(?!", "(?<=", "(?<=", "(?<!", "(?<!",
    NULL, "(*nla:", "(*napla:", "(*naplb:",
    NULL, "(*scs:(#)",
};

static const char *const condition_openers[] = {
    "(?(#)", "(?(#)", "(?(#)", "(?(<n>)", "(?(R)", "(?(R#)", "(?(R&n)", "(?(DEFINE)",
    NULL, "(?(VERSION>=10.0)",
};

static const char *const open_quantifiers[] = {"*", "*", "*", "+", "+", "+", "+", "{2,}"};

static const char *const bounded_quantifiers[] = {
    "?", "?", "?", "?", "{0}", "{1}", "{2}", "{2}", "{3}", "{0,2}", "{1,3}", "{2,4}",
    NULL, NULL, "{,2}",
};

static const char *const long_quantifiers[] = {"{9}", "{1,11}", "{0,40}", "{5,}"};

static const char *const leading_items[] = {
    "(*NO_AUTO_POSSESS)", "(*NO_START_OPT)", "(*BSR_ANYCRLF)",
    NULL, "(*NO_DOTSTAR_ANCHOR)", "(*NOTEMPTY)", "(*NOTEMPTY_ATSTART)",
};

static const char *const mistakes[] = {
    "(", ")", "[z-a]", "[[:foo:]]", "[[.a.]]", "[:alpha:]", "[\\d-a]", "[\\B]", "\\i", "\\L",
    "a{3,2}", "a{70000}", "a**", "(?z)", "(?P!", "(?<1a>)", "(?<a", "\\g{9}", "\\k<zz>", "(?&zz)",
    "\\p{Foo}", "\\o{9}", "\\x{110000}", "\\x{d800}", "(*FOO)", "(*MARK)", "(*foo:a)", "(?C256)",
    "(?Cx)", "(?(?i))", "(?(1)a|b|c)", "(?<=a+)", "(?^-i)", "(?+0)", "(?Rx", "\\8",
    NULL, NULL, "\\x", "(?[a])", "(?[\\d+])", "\\g{1", "(?<=a{1,256})", "(*scs:1)",
};

/* clang-format on */

#endif
