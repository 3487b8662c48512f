/* The pieces of which generate.c makes patterns: the language that PCRE2 10.42 shares with ours.
 *
 * In a piece, # stands for the number of a group.
 */
#ifndef TESTS_DIFFERENTIAL_VOCABULARY_H
#define TESTS_DIFFERENTIAL_VOCABULARY_H

#include "trial.h"

/* clang-format off */

/* Their properties and cases are the same in Unicode 14 and 17. None is a non-spacing mark or a
 * pictograph, for which \w and \X have changed. The commonest come first, the widest last. */
static const uint32_t characters[] = {
    'a', 'b', 'c', 'A', '1', ' ', '\n', 'B', 'k', 's', 'S', '_', '-', '.', '\r', '\t', '9', 0,
    0x85, 0xA0, 0xB5, 0xC9, 0xDF, 0xE9, 0xFF,
    0x17F, 0x3A3, 0x3C2, 0x3C3, 0x416, 0x436, 0x663, 0x1100, 0x1161, 0x2028, 0x20DD, 0x212A, 0x4E2D,
    0x10400, 0x10428,
};
enum { COMMON_CHARACTERS = 7, BYTE_CHARACTERS = 25, BMP_CHARACTERS = 38 };

/* Each matches one character. */
static const char *const escapes[] = {
    ".", ".", ".", "\\N", "\\d", "\\D", "\\w", "\\w", "\\W", "\\s", "\\S", "\\h", "\\H", "\\v",
    "\\V",
};

static const char *const properties[] = {
    "\\pL", "\\PL", "\\pN", "\\p{^N}", "\\p{Lu}", "\\p{Ll}", "\\P{Lu}", "\\p{L&}", "\\p{Nd}",
    "\\pZ", "\\pP", "\\p{Cc}", "\\p{Greek}", "\\p{sc=Latin}", "\\P{Cyrillic}", "\\p{Han}",
    "\\p{Xan}", "\\p{Xsp}", "\\p{Xwd}", "\\P{Xwd}", "\\p{Xuc}", "\\p{Alphabetic}", "\\p{bc=L}",
};

static const char *const class_members[] = {
    "\\d", "\\w", "\\s", "\\h", "\\v", "\\D", "\\W", "\\S", "\\H", "\\V", "a-c", "A-Z", "0-9",
    "\\x00-a", "b-\\xe9", "\\Qa]\\E", "[:alpha:]", "[:digit:]", "[:space:]", "[:punct:]",
    "[:word:]", "[:graph:]", "[:blank:]", "[:xdigit:]", "[:upper:]", "[:lower:]", "[:^alnum:]",
    "[:^ascii:]",
};

/* These may be repeated, but have no fixed length. */
static const char *const long_atoms[] = {
    "\\R", "\\R", "\\X", "\\C",
};

static const char *const references[] = {
    "\\g{#}", "\\g{#}", "\\g{#}", "\\g{-1}", "\\k<n>", "(?P=n)", "(?#)", "(?#)", "\\g<#>", "(?-1)",
    "(?&n)", "(?R)",
};

static const char *const anchors[] = {
    "^", "^", "$", "$", "\\A", "\\Z", "\\z", "\\G", "\\b", "\\b", "\\B", "[[:<:]]", "[[:>:]]",
    "\\K",
};

static const char *const settings[] = {
    "(?i)", "(?-i)", "(?m)", "(?s)", "(?U)", "(?x)", "(?^)", "(?J)", "\\Q\\E", "(?xx)",
};

static const char *const verbs[] = {
    "(*FAIL)", "(*ACCEPT)", "(*COMMIT)", "(*PRUNE)", "(*SKIP)", "(*THEN)", "(*:m)", "(*MARK:n)",
    "(*SKIP:m)", "(*PRUNE:p)", "(*THEN:t)", "(*COMMIT:c)", "(*ACCEPT:a)", "(*F:f)",
};

static const char *const callouts[] = {
    "(?C)", "(?C1)", "(?C2)", "(?C'a''b')", "(?C{é})",
};

static const char *const plain_openers[] = {
    "(?:", "(?:", "(?:", "(?:", "(?:", "(?i:", "(?s:", "(?m-i:", "(?|", "(?>", "(?>", "(*atomic:",
    "(*sr:", "(*asr:",
};

/* The first four may be conditions. */
static const char *const assertion_openers[] = {
    "(?=", "(?!", "(?<=", "(?<!", "(?=", "(*nla:", "(*napla:", "(*naplb:",
};

static const char *const condition_openers[] = {
    "(?(#)", "(?(#)", "(?(<n>)", "(?(R)", "(?(R#)", "(?(R&n)", "(?(DEFINE)", "(?(VERSION>=10.0)",
    "(?(VERSION=8)",
};

static const char *const quantifiers[] = {
    "*", "*", "*", "+", "+", "+", "?", "?", "?", "{0}", "{1}", "{2}", "{3}", "{0,2}", "{1,3}",
    "{2,4}", "{2,}", "{1,11}",
};

static const char *const leading_items[] = {
    "(*NO_AUTO_POSSESS)", "(*NO_START_OPT)", "(*NO_DOTSTAR_ANCHOR)", "(*NOTEMPTY)",
    "(*NOTEMPTY_ATSTART)", "(*BSR_ANYCRLF)", "(*NO_JIT)",
};

static const char *const faults[] = {
    "(", ")", "[z-a]", "[[:foo:]]", "[[.a.]]", "[:alpha:]", "[\\d-a]", "[\\B]", "\\i", "\\L",
    "a{3,2}", "a{70000}", "a**", "(?z)", "(?P!", "(?<1a>)", "(?<a", "\\g{9}", "\\k<zz>", "(?&zz)",
    "\\p{Foo}", "\\o{9}", "\\x{110000}", "\\x{d800}", "\\cé", "(*FOO)", "(*MARK)", "(*foo:a)",
    "(?C256)", "(?Cx)", "(?(?i))", "(?(1)a|b|c)", "(?<=a+)", "(?^-i)", "(?+0)", "(?Rx",
};

static const char *const replacements[] = {
    "", "x", "<$0>", "$1", "[${1}|$2]", "$$", "${n}", "${*MARK}", "\\U$0\\E.", "\\u$1\\l$0",
    "${1:+yes:no}", "${2:-none}", "\\x{e9}\\n", "\\Q$1\\E", "$9", "${1",
};

/* clang-format on */

#endif
