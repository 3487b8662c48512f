/* Where PCRE1 8.39 is no guide. docs/compatibility.md lists each kind of difference. */
#ifndef TESTS_DIFFERENTIAL_PCRE1_EXCLUSIONS_H
#define TESTS_DIFFERENTIAL_PCRE1_EXCLUSIONS_H

#include "pcre1_observe.h"

typedef struct {
    const char
        *signs[3];    /* patterns that must all be found in what pcre1_test.c shows of a trial */
    unsigned skipped; /* aspects */
    int options;      /* to compile with, on both sides */
} pcre1_exclusion;

enum {
    SKIP_ALL = PCRE1_EVERYTHING,
    SKIP_CALLOUTS = PCRE1_CALLOUTS | PCRE1_CALLOUT_CAPTURES,
    SKIP_EXEC = PCRE1_EXEC | SKIP_CALLOUTS,
    SKIP_DFA = PCRE1_DFA | PCRE1_DFA_CALLOUTS,
    SKIP_MATCHING = SKIP_EXEC | SKIP_DFA,
};

#define CAPTURE "\\((?![?*])|\\(\\?<n"
#define CALL "\\(\\?([-+]?\\d|&|R\\)|P>)|\\\\g<"
#define BACKREFERENCE "\\\\(g\\{|k|[1-9])|\\(\\?P="
#define LOOKBEHIND "\\(\\?<[=!]"
#define ONCE "\\(\\?<?[=!>]|[*+?}]\\+|:[<>]:|" CALL "|" BACKREFERENCE
#define VERB "\\(\\*(:|MARK|COMMIT|PRUNE|SKIP|THEN|ACCEPT)"
#define CALLOUT "\\(\\?C|auto_callout"
#define OPEN_MEMBER "\\[(\\[:\\w+:]|[^]])*(\\\\[DSW]|\\[:\\^)"
#define POSSESSIVE_LOOP "\\)([*+]|\\{\\d+,})\\+"
#define SMALL_VECTOR "ovector=[12]\\b"

/* clang-format off */
static const pcre1_exclusion pcre1_exclusions[] = {
    /* Unicode 17, and the classes that PCRE2 has redefined */
    {{"\\\\x\\{(1f\\w{3}|203f|fb0[56]|30[01])}|\\xf0\\x9f"}, .skipped = SKIP_MATCHING},

    /* Patterns that only one side takes, or of which PCRE1's pcre_fullinfo is mistaken */
    {{"\\\\p\\{(Hira|Cyrl|Kawi)}|<nn>|\\\\g\\{\\d+[a-z]"}, .skipped = SKIP_ALL},
    {{LOOKBEHIND ".*\\\\C", " utf", "# 32"}, .skipped = SKIP_ALL},
    {{CALL, "\\(\\?<?[=!]|\\(\\?\\("}, .skipped = SKIP_ALL},
    {{"\\(\\?[R0]\\).*(" CALL ")"}, .skipped = SKIP_ALL},
    {{"\\(\\?\\(\\?!\\)"}, .skipped = PCRE1_COMPILE},
    {{"\\(\\?\\((<|R&)", "dupnames|\\(\\?J"}, .skipped = PCRE1_COMPILE},

    /* Start optimisations that come from another analysis, or that lose matches */
    {{"\\\\R", "studied", "# (16|32)"}, .options = PCRE_NO_START_OPTIMIZE},
    {{"\\(\\?=.*\\(\\?i"}, .options = PCRE_NO_START_OPTIMIZE},
    {{"[(:>](\\.|\\\\N)\\*.*" POSSESSIVE_LOOP}, .skipped = SKIP_ALL},
    {{BACKREFERENCE, VERB "|" CALLOUT}, .options = PCRE_NO_START_OPTIMIZE},
    {{"firstline", VERB "|" CALLOUT}, .options = PCRE_NO_START_OPTIMIZE},
    {{"studied", VERB "|" CALLOUT, " anchored|\\\\[CpPhv]| ucp|\\[.*\\sutf|" CALL "|" BACKREFERENCE},
     .options = PCRE_NO_START_OPTIMIZE},
    {{VERB, "\\(\\?=|:<:|\\^|\\\\[AG]|\\.\\*"}, .options = PCRE_NO_START_OPTIMIZE},
    {{CALLOUT, "\\(\\?=.*\\("}, .options = PCRE_NO_START_OPTIMIZE},
    {{CALLOUT, "\\(\\?<?[=!].*\\)[+{]", " anchored"}, .options = PCRE_NO_START_OPTIMIZE},
    {{"\\(\\?!", "partial"}, .options = PCRE_NO_START_OPTIMIZE},
    {{CALLOUT, "\\[\\\\x\\{\\w+}]", "caseless|\\(\\?i"}, .options = PCRE_NO_START_OPTIMIZE},

    /* What PCRE1 leaves behind of paths that failed */
    {{CAPTURE, SMALL_VECTOR, "[|*?{]|" ONCE}, .skipped = SKIP_EXEC},
    {{CAPTURE, ONCE "|" VERB}, .skipped = PCRE1_CALLOUT_CAPTURES},
    {{CAPTURE, "\\)[*+{?]|(" CAPTURE ").*\\("}, .skipped = PCRE1_CALLOUT_CAPTURES},
    {{"\\(\\?<?[=!>]", "\\(\\*(:|MARK|\\w+:)", "\\)([*?]|\\{0)"}, .skipped = SKIP_EXEC},
    {{"\\(\\?\\(\\?<?!.*(" CAPTURE ")", "[*+?}]\\(\\?\\(|\\(\\?!.*\\(\\?!"}, .skipped = SKIP_EXEC},
    {{CAPTURE, "\\|.*\\(\\?\\(\\?<?!"}, .skipped = SKIP_CALLOUTS},
    {{"\\(\\?=.*(" CAPTURE ").*\\|.*\\)[*+{]"}, .skipped = SKIP_EXEC},
    {{POSSESSIVE_LOOP, CAPTURE "|" VERB "|" CALLOUT}, .skipped = SKIP_EXEC},
    {{CAPTURE, "THEN.*\\)[*+{]"}, .skipped = SKIP_EXEC},
    {{LOOKBEHIND "|\\\\[bB]|:[<>]:", "partial_soft"}, .skipped = SKIP_EXEC},

    /* Auto-possessification that loses matches */
    {{"\\\\S", "\\\\[hvRZ]|\\$"}, .options = PCRE_NO_AUTO_POSSESS},
    {{"\\\\R", "(?<!\\\\)\\.|\\\\[Ns]"}, .options = PCRE_NO_AUTO_POSSESS},
    {{"\\(\\?>|[*+?}]\\+", "\\||\\)[?*{]"}, .options = PCRE_NO_AUTO_POSSESS},
    {{CALL "|\\\\[PD].*\\\\P"}, .options = PCRE_NO_AUTO_POSSESS},
    {{OPEN_MEMBER, "# (16|32)| utf"}, .options = PCRE_NO_AUTO_POSSESS},

    /* Auto-possessification that PCRE1 leaves out */
    {{"\\[\\^[^]]*\\\\x\\{\\w{3}", "caseless|\\(\\?i", CALLOUT}, .options = PCRE_NO_AUTO_POSSESS},
    {{"ſ|17f", "caseless|\\(\\?i", CALLOUT}, .options = PCRE_NO_AUTO_POSSESS},

    /* Other faults of PCRE1, in the order of their table */
    {{OPEN_MEMBER, "\\\\[pP]| ucp"}, .skipped = SKIP_MATCHING},
    {{"\\[]", "allow_empty_class"}, .skipped = SKIP_MATCHING},
    {{"(\\\\C|\\.)\\{\\d", "partial"}, .skipped = SKIP_EXEC},
    {{BACKREFERENCE, "partial", "[*+}]"}, .skipped = SKIP_EXEC},
    {{"ACCEPT", "studied"}, .options = PCRE_NO_START_OPTIMIZE},
    {{"\\(\\?\\(\\?.*(\\^|\\\\[AG]|\\.\\*)"}, .skipped = SKIP_MATCHING},
    {{"SKIP:", CALLOUT "|\\(\\?<?[=!]|anchored|firstline|\\^|\\\\[AG]"}, .skipped = SKIP_EXEC},
    {{"\\(\\?\\(\\?", "\\\\K|ACCEPT|\\(\\*\\w*:"}, .skipped = SKIP_EXEC},
    {{"\\(\\?<?[=!].*THEN"}, .skipped = SKIP_EXEC},
    {{CALL, "THEN"}, .skipped = SKIP_EXEC},
    {{"(" CAPTURE ").*" LOOKBEHIND ".*ACCEPT"}, .skipped = SKIP_CALLOUTS},
    {{"\\(\\?>\\(\\?\\w*:.*\\|.*(" CAPTURE ")"}, .skipped = SKIP_EXEC},
    {{":[<>]:", "auto_callout"}, .skipped = PCRE1_ANY_CALLOUTS},
    {{"\\(\\?!(\\\\Q\\\\E)?\\)|\\(\\?\\(\\?C", "auto_callout"}, .skipped = SKIP_MATCHING},

    /* Faults that PCRE2 inherited */
    {{"SKIP", "firstline"}, .skipped = SKIP_EXEC},
    {{"\\\\R[*+?{]", "partial", "\\\\r"}, .skipped = SKIP_EXEC},

    /* What follows \C inside a character is undefined. */
    {{"\\\\C", " utf"}, .skipped = SKIP_MATCHING},

    /* pcre_dfa_exec: its own faults, those that PCRE2 inherited, and the items that it refuses */
    {{"]\\{\\d", "[|*?+]|}.*\\{"}, .skipped = SKIP_DFA},
    {{"\\\\[zZ]", "partial_hard"}, .skipped = SKIP_DFA},
    {{"\\(\\*F|\\(\\?!\\)", "partial"}, .skipped = SKIP_DFA},
    {{"\\\\[bB]|:[<>]:", "partial", " utf"}, .skipped = SKIP_DFA},
    {{CALL, "[)>](\\{\\d|[*+?])"}, .skipped = SKIP_DFA},
    {{"dollar_endonly", "multiline|\\(\\?m"}, .skipped = SKIP_DFA},
    {{"newline=any\\b", "(\\.|\\\\N)[*+?{]", "\\\\x\\{202[89]}"}, .skipped = SKIP_DFA},
    {{"\\(\\?[=!].*[*+].*\\)\\{\\d+,\\d"}, .skipped = SKIP_DFA},
    {{ONCE, "partial|shortest|notempty|\\\\G"}, .skipped = SKIP_DFA},
    {{POSSESSIVE_LOOP "|\\(\\?>.*\\)[*+{]"}, .skipped = SKIP_DFA},
    {{BACKREFERENCE "|\\\\K|" VERB "|\\(\\?\\([^?]"}, .skipped = SKIP_DFA},
};
/* clang-format on */

#endif
