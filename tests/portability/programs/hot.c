/* Prints the engine and the kind of kernel that a hot pattern with a callout gets by itself. */
#undef PCRE2_CODE_UNIT_WIDTH
#define PCRE2_CODE_UNIT_WIDTH 16
#include <pcre2.h>
#include <stdio.h>
#include <trirex.h>

enum { ROUNDS = 50000 };

static int count_callout(pcre2_callout_block *block, void *count)
{
    (void)block;
    ++*(int *)count;
    return 0;
}

int main(void)
{
    int error;
    int callouts = 0;
    int matches = 0;
    PCRE2_SIZE offset;
    pcre2_code *code =
        pcre2_compile(u"(\\w+)@(?C1)\\w+", PCRE2_ZERO_TERMINATED, PCRE2_UTF, &error, &offset, NULL);
    pcre2_match_data *data = pcre2_match_data_create_from_pattern(code, NULL);
    pcre2_match_context *context = pcre2_match_context_create(NULL);
    pcre2_set_callout(context, count_callout, &callouts);
    pcre2_jit_compile(code, PCRE2_JIT_COMPLETE);
    for (int round = 0; round < ROUNDS; round++)
        matches += pcre2_match(code, u"write to holmes@example before tomorrow",
                               PCRE2_ZERO_TERMINATED, 0, 0, data, context) == 2;
    printf("%s, %s kernel\n",
           trirex_get_engine(data) == TRIREX_ENGINE_MACHINE_CODE ? "machine code" : "interpreter",
           trirex_get_kernel() == TRIREX_KERNEL_PORTABLE ? "portable" : "vector");
    pcre2_match_context_free(context);
    pcre2_match_data_free(data);
    pcre2_code_free(code);
    return matches != ROUNDS || callouts != ROUNDS;
}
