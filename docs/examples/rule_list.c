/* Scores each line of its input by all the rules that match it, as a spam filter does. */
#define PCRE2_CODE_UNIT_WIDTH 8
#include <stdio.h>
#include <trirex.h>

static const struct {
    const char *name, *pattern;
    int score;
} rules[] = {
    {"PRIZE", "(?i)\\byou(?: have|'ve) won\\b", 3},
    {"MONEY", "\\$\\d[\\d,]{5,}", 2},
    {"URGENT", "(?i)\\b(?:act|reply) (?:now|today)\\b", 1},
};

enum { RULE_COUNT = sizeof rules / sizeof *rules };

/* A rule that meets a limit is reported too, with that error for its result. */
static int add_score(uint32_t rule, int result, void *score)
{
    printf("%s%s ", rules[rule].name, result < 0 ? "?" : "");
    *(int *)score += result < 0 ? 0 : rules[rule].score;
    return 0; /* go on to the later rules */
}

int main(void)
{
    pcre2_code *codes[RULE_COUNT];
    for (int rule = 0; rule < RULE_COUNT; rule++) {
        int error;
        PCRE2_SIZE offset;
        codes[rule] = pcre2_compile((PCRE2_SPTR)rules[rule].pattern, PCRE2_ZERO_TERMINATED, 0,
                                    &error, &offset, NULL);
        pcre2_jit_compile(codes[rule], PCRE2_JIT_COMPLETE);
    }
    trirex_regset *set;
    pcre2_match_data *data = pcre2_match_data_create(1, NULL);
    if (!data || trirex_regset_create((const pcre2_code *const *)codes, RULE_COUNT, &set, NULL))
        return 1;

    char line[1000];
    while (fgets(line, sizeof line, stdin)) {
        int score = 0;
        if (trirex_regset_each(set, (PCRE2_SPTR)line, PCRE2_ZERO_TERMINATED, 0, 0, data, NULL,
                               add_score, &score) >= 0)
            printf("score %d\n", score);
    }

    trirex_regset_free(set);
    pcre2_match_data_free(data);
    for (int rule = 0; rule < RULE_COUNT; rule++)
        pcre2_code_free(codes[rule]);
    return 0;
}
