/* What real programs expect of the header, and of several widths in one process. */
#include <criterion/criterion.h>
#include <pcre2.h>

/* grep chooses its options with the preprocessor. */
#if PCRE2_MAJOR == 10 && PCRE2_MINOR > 42 && defined PCRE2_EXTRA_ASCII_BSD
#define GREP_OPTIONS (PCRE2_UTF | PCRE2_UCP | PCRE2_MATCH_INVALID_UTF)
#endif

Test(linking_clients, grep_tests_the_headers_macros)
{
    int error;
    size_t offset;
    pcre2_code_8 *code = pcre2_compile_8((PCRE2_SPTR8) "a", 1, GREP_OPTIONS, &error, &offset, NULL);
    cr_expect(code);
    pcre2_code_free_8(code);
}

Test(linking_clients, fish_asks_the_8_bit_library_about_a_32_bit_error)
{
    int error;
    size_t offset;
    const uint32_t pattern[] = {'('};
    cr_assert_null(pcre2_compile_32(pattern, 1, 0, &error, &offset, NULL));
    uint8_t narrow[240];
    uint32_t wide[240];
    int length = pcre2_get_error_message_8(error, narrow, sizeof narrow);
    cr_assert_gt(length, 0);
    cr_assert_eq(pcre2_get_error_message_32(error, wide, 240), length);
    for (int index = 0; index < length; index++)
        cr_expect_eq(narrow[index], wide[index]);
}

Test(linking_clients, hpcc_mixes_widths_and_a_pattern_of_the_wrong_one_is_refused)
{
    int error;
    size_t offset;
    uint32_t count;
    pcre2_code_8 *code = pcre2_compile_8((PCRE2_SPTR8) "a", 1, 0, &error, &offset, NULL);
    cr_expect_eq(pcre2_pattern_info_16((pcre2_code_16 *)code, PCRE2_INFO_CAPTURECOUNT, &count),
                 PCRE2_ERROR_BADMODE);
    pcre2_code_free_8(code);
}
