/* Every exclusion, with its reason. */
#include "exclusions.h"

#include <stdlib.h>

enum {
    COMPILE = 1 << ASPECT_COMPILE,
    HINTS = 1 << ASPECT_HINTS,
    FLAGS = 1 << ASPECT_CALLOUT_FLAGS,
    CALLOUTS = 1 << ASPECT_CALLOUTS | FLAGS,
    DFA = 1 << ASPECT_DFA,
    SUBSTITUTE = 1 << ASPECT_SUBSTITUTE,
    BACKTRACKING = 1 << ASPECT_MATCH | CALLOUTS | SUBSTITUTE,
    MATCHING = BACKTRACKING | DFA,
    EVERYTHING = (1 << ASPECT_COUNT) - 1,
    NOT_EMPTY = PCRE2_NOTEMPTY | PCRE2_NOTEMPTY_ATSTART,
    HAS_OFFSET = 1 << 30, /* passes for a match option; PCRE2_NO_UTF_CHECK is never one here */
    PARTIAL = PCRE2_PARTIAL_SOFT | PCRE2_PARTIAL_HARD,
};

typedef struct {
    /* What must all be found in the trial, as trial_describe_pattern shows it. */
    const char *signs[3];
    unsigned skipped;
    uint32_t options;       /* to add on both sides */
    int excused;            /* an error that either side may give, whatever the other does */
    uint32_t match_options; /* if set, it holds only for subjects with one of these */
} exclusion;

#define ANCHORED ",anchored|\\^|\\\\[AG]|\\.\\*|match_line"
#define SUBMATCH "\\(\\?<?[=!>]|\\(\\*(n|atomic|asr)|:[<>]:|[*+?}]\\+|" CALLS
#define CASELESS "caseless|\\(\\?i"
#define CALLS "\\(\\?(-?\\d|&|R\\))|\\\\g<"
#define REFERENCE "(\\\\[gk][{<][-\\w]+[>}]|\\(\\?P=n\\))"
#define CALLOUT "\\(\\?C|auto_callout"
#define LOOKBEHIND "(\\(\\?<[=!]|naplb)"
#define VERBS "\\(\\*(:|MARK|COMMIT|PRUNE|SKIP|THEN|ACCEPT:|F:)"
#define OPEN_MEMBER "(\\\\[DSWHV]|\\[:\\^\\w+:])"
#define IN_CLASS "\\[(\\[:\\^?\\w+:]|\\\\Qa]|\\\\.|[^][])*?"

/* clang-format off */
static const exclusion exclusions[] = {
    /* What the manual says optimisations can change */

    /* Verbs see which attempts are made. */
    {{VERBS}, .skipped = UNOPTIMISED_PEER},
    /* The scan for a line start passes over the LF of CR LF. */
    {{"newline=(any|crlf)", "\\^|\\.\\*|\\\\N\\*|match_line"}, .skipped = UNOPTIMISED_PEER},

    /* Changes in PCRE2 since 10.42 */

    /* \p{Lu} and \p{Ll} ignore case when the pattern does. */
    {{"\\{L[lu]}", CASELESS}, .skipped = EVERYTHING},
    /* \D, \S, \W and [:^name:] in a class cover all above 255, whatever stands beside them. */
    {{IN_CLASS OPEN_MEMBER, "\\\\[pP]|\\[:"}, .skipped = EVERYTHING},
    /* A class of every character is the same as a dot that takes newlines. */
    {{IN_CLASS OPEN_MEMBER}, .skipped = HINTS},
    {{"\\\\x(00|\\{0})-", "-(ÿ|\\\\x\\{ff})"}, .skipped = HINTS},
    /* [:xdigit:] is a property under UCP. */
    {{"xdigit", ",ucp"}, .skipped = HINTS},
    /* The start hints make more of a lookahead. */
    {{"\\(\\?=|napla|:<:"}, .skipped = HINTS},
    /* (?[ opens an extended class. */
    {{"\\(\\?\\["}, .skipped = EVERYTHING},
    /* No automatic callout follows an explicit one at the end of the pattern. */
    {{"\\(\\?C[^)]*\\)(\\\\Q\\\\E|\\(\\?[-^\\w]+\\))*/", "auto_callout"}, .skipped = COMPILE | CALLOUTS | DFA},
    /* With invalid UTF, partial matches, \z and \Z need the real end of the subject. */
    {{"invalid_utf"}, .skipped = BACKTRACKING, .match_options = PARTIAL},
    {{"invalid_utf", "\\\\[zZ]"}, .skipped = BACKTRACKING},
    /* ENDANCHORED and NOTEMPTY are not tested where a call of the whole pattern ends. */
    {{"\\(\\?R\\)", "global"}, .skipped = SUBSTITUTE},
    {{"\\(\\?R\\)", "endanchored|NOTEMPTY"}, .skipped = BACKTRACKING},
    {{"\\(\\?R\\)"}, .skipped = BACKTRACKING, .match_options = PCRE2_ENDANCHORED | NOT_EMPTY},
    /* FIRSTLINE has no effect on an anchored match. */
    {{"firstline", ANCHORED}, .skipped = MATCHING},
    {{"firstline"}, .skipped = MATCHING, .match_options = PCRE2_ANCHORED},
    /* After an empty match, a global substitution goes on with one unanchored call. */
    {{"global", ANCHORED "|firstline|invalid_utf|newline=(crlf|any|nul)|\\\\K|" VERBS}, .skipped = SUBSTITUTE},
    {{"global"}, .skipped = SUBSTITUTE, .match_options = PCRE2_ANCHORED},
    /* Without UTF, case forcing leaves a character alone if no table or code unit has its partner. */
    {{"replace=\\\\[uU]", "^(?!.*,utf)"}, .skipped = SUBSTITUTE},
    /* The start_match of a callout follows \K, as it did only under JIT. */
    {{"\\\\K"}, .skipped = CALLOUTS},
    /* A call of the whole pattern can be backtracked into. (Without callouts, the JIT knew that.) */
    {{"\\(\\?R\\)", CALLOUT}, .skipped = BACKTRACKING},
    {{"\\(\\?R\\)"}, .excused = PCRE2_ERROR_RECURSELOOP},
    /* \K that is reached from a lookaround is an error. */
    {{"\\\\K", CALLS}, .excused = PCRE2_ERROR_BAD_BACKSLASH_K},

    /* Faults of PCRE2 that docs/compatibility.md lists */

    /* The last callout gets the length of an option setting that changes nothing. */
    {{"(\\(\\?[-^\\w]*\\)|\\\\Q\\\\E)/", CALLOUT}, .skipped = COMPILE},
    /* A lookbehind after (*ACCEPT) or (*FAIL) in another lookbehind is not measured. */
    {{LOOKBEHIND ".*(ACCEPT|\\*F).*(" LOOKBEHIND "|:>:)"}, .skipped = EVERYTHING},
    /* Anchoring looks at the second branch of a group that is repeated {0} times. */
    {{"\\|.*\\)\\{0}", "\\^|\\\\[AG]|\\.\\*|\\\\[NC]\\*"}, .skipped = EVERYTHING},
    /* The minimum length leaves out branches that need not come back to their group; and it
     * follows a group's call to itself from all copies but the first. */
    {{"\\|.*" REFERENCE "([*?]|\\{0)"}, .skipped = HINTS},
    {{"\\|.*" REFERENCE ".*" REFERENCE}, .skipped = HINTS},
    {{"\\|.*" REFERENCE, "\\)\\{\\d|[+?*}]\\+"}, .skipped = HINTS},
    {{CALLS, "\\)\\{\\d"}, .skipped = HINTS},
    /* Auto-possessification that loses matches. */
    {{"\\\\R", "(?<!\\\\)\\.|\\\\[Ns]"}, .options = PCRE2_NO_AUTO_POSSESS},
    {{"\\\\S", "\\\\[hvRZ]|\\$"}, .options = PCRE2_NO_AUTO_POSSESS},
    {{"newline=nul", "\\$|\\\\Z|match_line"}, .options = PCRE2_NO_AUTO_POSSESS},
    {{"\\(\\?R\\)"}, .options = PCRE2_NO_AUTO_POSSESS},
    {{"\\(\\?>|atomic|asr|[*+?}]\\+", "\\||\\)[?*{]"}, .options = PCRE2_NO_AUTO_POSSESS},
    /* An anchored match starts afresh after invalid UTF. */
    {{"invalid_utf", ANCHORED}, .skipped = BACKTRACKING},
    {{"invalid_utf"}, .skipped = BACKTRACKING, .match_options = PCRE2_ANCHORED},
    /* What follows \C inside a character is undefined; \C{2} is never a partial match. */
    {{"\\\\C", ",utf"}, .skipped = BACKTRACKING},
    {{"\\\\C\\{"}, .skipped = BACKTRACKING, .match_options = PARTIAL},
    /* (*SKIP:name) without its mark ends an anchored match. */
    {{"SKIP:", ",anchored|\\^|\\\\[AG]|firstline|match_line"}, .skipped = BACKTRACKING},
    {{"SKIP:"}, .skipped = BACKTRACKING, .match_options = PCRE2_ANCHORED},
    /* It also repeats the attempt so far, callouts and all. */
    {{"SKIP:"}, .skipped = CALLOUTS},
    /* With FIRSTLINE, an attempt is made at the newline whatever the hints say. */
    {{"firstline", VERBS "|\\\\[KC]|" REFERENCE "|\\(\\*|" CALLOUT}, .options = PCRE2_NO_START_OPTIMIZE},
    /* (*ACCEPT) in a condition drops the mark. */
    {{"\\(\\?\\(.*ACCEPT", VERBS}, .skipped = BACKTRACKING},
    /* pcre2_dfa_match: options reach into lookarounds, atomic groups and calls. */
    {{SUBMATCH, "shortest|NOTEMPTY|\\\\G"}, .skipped = DFA},
    {{SUBMATCH}, .skipped = DFA, .match_options = NOT_EMPTY},
    /* ENDANCHORED tests where the last path died. */
    {{"endanchored"}, .skipped = DFA},
    {{"/"}, .skipped = DFA, .match_options = PCRE2_ENDANCHORED},
    /* Possessive and repeated atomic groups end in the wrong place. */
    {{"\\)([*+]|\\{\\d,})\\+|(\\(\\?>|atomic).*\\)[*+{]"}, .skipped = DFA},
    /* A lookbehind of no length steps back all the same. */
    {{LOOKBEHIND, CALLOUT}, .skipped = DFA},
    {{LOOKBEHIND}, .skipped = DFA, .match_options = PARTIAL},
    /* (*FAIL) on one path hides the partial match of another. */
    {{"\\*F|(\\?!|nla:)\\)"}, .skipped = DFA, .match_options = PARTIAL},
    /* After (*ACCEPT) fails for ENDANCHORED, the next attempt is not flagged as a backtrack. */
    {{"ACCEPT", "endanchored"}, .skipped = FLAGS},
    {{"ACCEPT"}, .skipped = FLAGS, .match_options = PCRE2_ENDANCHORED},
    /* pcre2_dfa_match refuses a repeated item that it cannot match, even if it need not try it. */
    {{"(" REFERENCE "|\\\\C|(sr|napl.):.*\\))[*+?{]"}, .excused = PCRE2_ERROR_DFA_UITEM},
    /* Callouts are not told of backtracking in (?(?!)...) or after a possessive script run. */
    {{"\\(\\?(\\(\\?C[^)]*\\))?\\(\\?!\\)|sr:.*\\)([*+]|\\{\\d,})\\+"}, .skipped = FLAGS},
    /* Groups that (*ACCEPT) closes in an assertion do not count for capture_last. */
    {{"\\(\\?<?[=!]|\\(\\*n", "ACCEPT"}, .skipped = CALLOUTS},
    /* The quantifier of a (?(DEFINE)...) group, which means nothing, changes the hints. */
    {{"(DEFINE|VERSION=8)\\).*\\)[*+?{]"}, .skipped = HINTS},
    /* Auto-possessification keeps a script run from giving back a character. */
    {{"sr:"}, .options = PCRE2_NO_AUTO_POSSESS},
    /* A call repeated {2,} times tries one more round after an empty one. */
    {{"(" CALLS ")\\w*[>)]?\\{2,}"}, .skipped = CALLOUTS | DFA},
    /* pcre2_dfa_match obeys DOLLAR_ENDONLY in multiline mode. */
    {{"dollar_endonly", "multiline|\\(\\?m"}, .skipped = DFA},
    /* FIRSTLINE starts afresh after invalid UTF. */
    {{"invalid_utf", "firstline"}, .skipped = BACKTRACKING},
    /* (*SKIP) can pass the end of the first line. */
    {{"SKIP", "firstline"}, .skipped = BACKTRACKING},
    /* An assertion stops a later (*THEN), as if it were inside. */
    {{"(\\(\\?<?=|napl|:[<>]:).*THEN"}, .skipped = BACKTRACKING},
    /* With UTF and a start offset, what is inside a lookbehind cannot look farther back. */
    {{LOOKBEHIND ".*(\\\\[bB]|:[<>]:|" LOOKBEHIND ")", ",utf"}, .skipped = MATCHING, .match_options = HAS_OFFSET},
    /* A repeated \R does not wait for an LF after a final CR. */
    {{"\\\\R[*+?{]"}, .skipped = BACKTRACKING, .match_options = PARTIAL},
    /* In pcre2_dfa_match, a repeated dot matches U+2028 where that is a newline. */
    {{"(\\.|\\\\N)[*+?{]", "newline=any\\b"}, .skipped = DFA},
    /* Auto-possessification uses Unicode cases above 255, even where matching does not. */
    {{"ſ|K|17f|212a", CASELESS, "^(?!.*,(utf|ucp))"}, .options = PCRE2_NO_AUTO_POSSESS},
    /* Groups set in a call reappear when a higher one is set. (Without callouts, the JIT is right.) */
    {{CALLS, CALLOUT, "\\(\\?\\(|\\(\\?<?!|\\{0}"}, .skipped = BACKTRACKING},

    /* Where trirex tells a little less than PCRE2; docs/compatibility.md lists these too */

    /* After invalid UTF, the first attempt is not flagged as a backtrack. */
    {{"invalid_utf"}, .skipped = FLAGS},
    /* Nor is the failure of a required \X, \R or the like, back into a round of its group. */
    {{"(\\\\[XRCN]|\\.|" REFERENCE ")(\\+|\\{[12],).*\\)[*+{]"}, .skipped = FLAGS},
    /* A negative lookahead with nothing but settings in it counts as (?!) for the hints. */
    {{"(\\?!|nla:)(\\(\\?[-^\\w]*\\)|\\\\Q\\\\E)+\\)"}, .skipped = HINTS},
    /* pcre2_dfa_match takes the paths through a counted call in another order. */
    {{"(" CALLS ")\\w*[>)]?\\{", CALLOUT}, .skipped = DFA},
};
/* clang-format on */

static struct {
    const library *api;
    void *data;
    void *signs[COUNT_OF(exclusions)][COUNT_OF(exclusions->signs)];
    void *callouts;
} loaded;

static void *compile_sign(const char *sign)
{
    int error = 0;
    size_t offset = 0;
    void *code = loaded.api->compile(sign, PCRE2_ZERO_TERMINATED, 0, &error, &offset, NULL);
    if (!code) {
        fprintf(stderr, "exclusion /%s/: error %d at offset %zu\n", sign, error, offset);
        abort();
    }
    loaded.api->jit_compile(code, PCRE2_JIT_COMPLETE);
    return code;
}

void load_exclusions(const library *api)
{
    loaded.api = api;
    loaded.data = must_have(api->match_data_create(1, NULL));
    for (size_t i = 0; i < COUNT_OF(exclusions); i++)
        for (size_t j = 0; j < COUNT_OF(exclusions->signs) && exclusions[i].signs[j]; j++)
            loaded.signs[i][j] = compile_sign(exclusions[i].signs[j]);
    loaded.callouts = compile_sign(CALLOUT);
}

static bool shows(const text *description, const void *sign)
{
    return !sign || loaded.api->match(sign, description->units, description->length, 0, 0,
                                      loaded.data, NULL) >= 0;
}

static void apply(const exclusion *rule, const trial *t, steering *sum)
{
    sum->options |= rule->options;
    if (rule->excused && sum->excused_count < COUNT_OF(sum->excused))
        sum->excused[sum->excused_count++] = rule->excused;
    if (!rule->match_options)
        sum->always_skipped |= rule->skipped;
    for (size_t i = 0; i < t->subject_count; i++)
        if ((t->subjects[i].options | (t->subjects[i].start ? HAS_OFFSET : 0)) &
            rule->match_options)
            sum->skipped[i] |= rule->skipped;
}

steering steer_trial(const trial *t)
{
    text description = EMPTY_TEXT(8);
    trial_describe_pattern(t, &description);
    steering sum = {.always_skipped = shows(&description, loaded.callouts) ? 0 : CALLOUTS};
    for (size_t i = 0; i < COUNT_OF(exclusions); i++) {
        void *const *signs = loaded.signs[i];
        if (shows(&description, signs[0]) && shows(&description, signs[1]) &&
            shows(&description, signs[2]))
            apply(&exclusions[i], t, &sum);
    }
    text_free(&description);
    return sum;
}

bool is_excused(const steering *steer, int outcome)
{
    for (size_t i = 0; i < steer->excused_count; i++)
        if (steer->excused[i] == outcome)
            return true;
    return false;
}

bool is_no_guide(int outcome)
{
    switch (outcome) {
    case PCRE2_ERROR_LOOKBEHIND_NOT_FIXED_LENGTH: /* since 10.42: the length may vary */
    case PCRE2_ERROR_RECURSELOOP:                 /* since 10.42: found later, or not at all */
    case PCRE2_ERROR_PATTERN_TOO_LARGE:           /* we have no link size */
    case PCRE2_ERROR_MATCHLIMIT:                  /* our limits count other things */
    case PCRE2_ERROR_DEPTHLIMIT:
    case PCRE2_ERROR_HEAPLIMIT:
    case PCRE2_ERROR_JIT_STACKLIMIT:
    case PCRE2_ERROR_DFA_WSSIZE:
        return true;
    default:
        return false;
    }
}
