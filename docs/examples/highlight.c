/* Names the tokens of each line of its input, as a syntax highlighter would colour them. */
#define PCRE2_CODE_UNIT_WIDTH 8
#include <stdio.h>
#include <string.h>
#include <trirex.h>

/* Where two match at one position, the earlier wins. None can match the empty string. */
static const struct {
    const char *name, *pattern;
} rules[] = {
    {"comment", "#.*"},
    {"string", "\"(?:[^\"\\\\]|\\\\.)*+\""},
    {"keyword", "\\b(?:def|if|else|return)\\b"},
    {"call", "\\b[A-Za-z_]\\w*(?=\\()"},
    {"number", "\\b\\d+(?:\\.\\d+)?\\b"},
};

enum { RULE_COUNT = sizeof rules / sizeof *rules };

static void highlight(const trirex_regset *set, pcre2_match_data *data, const char *line)
{
    const PCRE2_SIZE *match = pcre2_get_ovector_pointer(data);
    PCRE2_SIZE length = strlen(line), at = 0;
    uint32_t options = 0, rule;
    while (trirex_regset_leftmost(set, (PCRE2_SPTR)line, length, at, options, data, NULL, &rule) >=
           0) {
        printf("%-8s %.*s\n", rules[rule].name, (int)(match[1] - match[0]), line + match[0]);
        at = match[1];
        options = PCRE2_NO_UTF_CHECK; /* the first call has checked the line */
    }
}

int main(void)
{
    pcre2_code *codes[RULE_COUNT];
    for (int rule = 0; rule < RULE_COUNT; rule++) {
        int error;
        PCRE2_SIZE offset;
        codes[rule] = pcre2_compile((PCRE2_SPTR)rules[rule].pattern, PCRE2_ZERO_TERMINATED,
                                    PCRE2_UTF, &error, &offset, NULL);
        pcre2_jit_compile(codes[rule], PCRE2_JIT_COMPLETE);
    }
    trirex_regset *set;
    pcre2_match_data *data = pcre2_match_data_create(1, NULL);
    if (!data || trirex_regset_create((const pcre2_code *const *)codes, RULE_COUNT, &set, NULL))
        return 1;

    char line[1000];
    while (fgets(line, sizeof line, stdin))
        highlight(set, data, line);

    trirex_regset_free(set);
    pcre2_match_data_free(data);
    for (int rule = 0; rule < RULE_COUNT; rule++)
        pcre2_code_free(codes[rule]);
    return 0;
}
