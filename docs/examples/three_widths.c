/* Uses all three widths in one program. Offsets count each width's own code units. */
#define PCRE2_CODE_UNIT_WIDTH 0
#include <pcre2.h>
#include <stdio.h>

#define DEFINE_FIND(width)                                                                         \
    static void find_##width(PCRE2_SPTR##width pattern, PCRE2_SPTR##width text)                    \
    {                                                                                              \
        int error;                                                                                 \
        PCRE2_SIZE offset;                                                                         \
        pcre2_code_##width *code = pcre2_compile_##width(pattern, PCRE2_ZERO_TERMINATED,           \
                                                         PCRE2_UTF, &error, &offset, NULL);        \
        pcre2_match_data_##width *match = pcre2_match_data_create_##width(1, NULL);                \
        if (pcre2_match_##width(code, text, PCRE2_ZERO_TERMINATED, 0, 0, match, NULL) > 0) {       \
            const PCRE2_SIZE *span = pcre2_get_ovector_pointer_##width(match);                     \
            printf("%d bits: from %zu to %zu\n", width, span[0], span[1]);                         \
        }                                                                                          \
        pcre2_match_data_free_##width(match);                                                      \
        pcre2_code_free_##width(code);                                                             \
    }

DEFINE_FIND(8)
DEFINE_FIND(16)
DEFINE_FIND(32)

int main(void)
{
    find_8((PCRE2_SPTR8)u8"\\p{Cyrillic}+", (PCRE2_SPTR8)u8"🦖 Холмс");
    find_16(u"\\p{Cyrillic}+", u"🦖 Холмс");
    find_32(U"\\p{Cyrillic}+", U"🦖 Холмс");
    return 0;
}
