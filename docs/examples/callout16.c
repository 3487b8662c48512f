/* Matches UTF-16 text, follows a string callout, and reads the mark. */
#define PCRE2_CODE_UNIT_WIDTH 16
#include <pcre2.h>
#include <stdio.h>

static void print_ascii(PCRE2_SPTR text)
{
    while (*text)
        putchar(*text++);
}

static int report(pcre2_callout_block *block, void *data)
{
    (void)data;
    print_ascii(block->callout_string);
    printf(" ends at %zu\n", block->current_position);
    return 0; /* go on; 1 would reject this way of matching */
}

int main(void)
{
    int error;
    PCRE2_SIZE offset;
    pcre2_code *code = pcre2_compile(u"(\\d+)(?C'amount') (?:€(*MARK:euro)|¥(*MARK:yen))",
                                     PCRE2_ZERO_TERMINATED, PCRE2_UTF, &error, &offset, NULL);
    if (!code) {
        fprintf(stderr, "error %d at offset %zu\n", error, offset);
        return 2;
    }
    pcre2_match_data *match = pcre2_match_data_create_from_pattern(code, NULL);
    pcre2_match_context *context = pcre2_match_context_create(NULL);
    if (!match || !context)
        return 2;
    pcre2_set_callout(context, report, NULL);

    int result =
        pcre2_match(code, u"🦖 costs 250 ¥", PCRE2_ZERO_TERMINATED, 0, 0, match, context);
    if (result > 0) {
        const PCRE2_SIZE *span = pcre2_get_ovector_pointer(match);
        printf("match from %zu to %zu, in ", span[0], span[1]);
        print_ascii(pcre2_get_mark(match));
        putchar('\n');
    }
    pcre2_match_context_free(context);
    pcre2_match_data_free(match);
    pcre2_code_free(code);
    return result > 0 ? 0 : 1;
}
