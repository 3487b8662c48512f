/* What a program sees of a Latin-1 twin. tests/corpus/twin_test.c compares its matches. */
#include "base/api.h"

#include <criterion/criterion.h>
#include <string.h>

#define BYTES(text) ((PCRE2_SPTR8)(text))

static pcre2_code_8 *twin_of(const uint_least16_t *pattern, uint32_t options)
{
    int error;
    size_t offset;
    pcre2_code_8 *code =
        trirex_compile_twin_8(pattern, PCRE2_ZERO_TERMINATED, 16, options, &error, &offset, NULL);
    cr_assert(code, "error %d at %zu", error, offset);
    return code;
}

static void expect_replaced(pcre2_code_8 *code, const char *subject, const char *replacement,
                            const char *expected)
{
    uint8_t output[64];
    size_t length = sizeof output;
    uint32_t options = PCRE2_SUBSTITUTE_GLOBAL | PCRE2_SUBSTITUTE_EXTENDED;
    cr_expect_geq(pcre2_substitute_8(code, BYTES(subject), PCRE2_ZERO_TERMINATED, 0, options, NULL,
                                     NULL, BYTES(replacement), PCRE2_ZERO_TERMINATED, output,
                                     &length),
                  0);
    cr_expect_str_eq((const char *)output, expected);
    pcre2_code_free_8(code);
}

Test(twin, takes_characters_above_255_for_ones_that_never_match)
{
    expect_replaced(twin_of(u"ā|\\x{142}|é|🦖", PCRE2_UTF), "\x01\x42\xE9", "-", "\x01\x42-");
    expect_replaced(twin_of(u"aā?b[^ā](?!ā)", 0), "ab\x01\x01", "-", "-\x01");
}

Test(twin, finds_the_latin_1_case_of_a_higher_character)
{
    uint32_t options = PCRE2_UTF | PCRE2_CASELESS;
    expect_replaced(twin_of(u"\\x{178}\\x{212a}\\x{39c}", options), "\xFFK\xB5", "-", "-");
    expect_replaced(twin_of(u"(é)\\1", options), "\xE9\xC9", "\\U$1", "\xC9");
}

Test(twin, spells_names_in_latin_1_or_else_in_utf_8)
{
    pcre2_code_8 *code = twin_of(u"(?<ü>a)(?<名>b)(?<z>c)(*:né)", PCRE2_UTF);
    cr_expect_eq(pcre2_substring_number_from_name_8(code, BYTES("\xFC")), 1);
    cr_expect_eq(pcre2_substring_number_from_name_8(code, BYTES("名")), 2);
    cr_expect_eq(pcre2_substring_number_from_name_8(code, BYTES("z")), 3);
    expect_replaced(code, "abc", "${z}$*MARK", "cn\xE9");
}

Test(twin, is_still_one_when_copied_or_serialized)
{
    pcre2_code_8 *code = twin_of(u"ā|é", PCRE2_UTF), *loaded;
    uint8_t *bytes;
    size_t size;
    cr_assert_eq(pcre2_serialize_encode_8((const pcre2_code_8 **)&code, 1, &bytes, &size, NULL), 1);
    cr_assert_eq(pcre2_serialize_decode_8(&loaded, 1, bytes, NULL), 1);
    expect_replaced(loaded, "\x01\xE9", "-", "\x01-");
    expect_replaced(pcre2_code_copy_8(code), "\x01\xE9", "-", "\x01-");
    pcre2_serialize_free_8(bytes);
    pcre2_code_free_8(code);
}

Test(twin, reports_mistakes_in_the_units_of_the_pattern)
{
    int error;
    size_t offset;
    cr_expect_null(trirex_compile_twin_8(u"🦖)", 3, 16, PCRE2_UTF, &error, &offset, NULL));
    cr_expect(error == PCRE2_ERROR_UNMATCHED_CLOSING_PARENTHESIS && offset == 3);
    static const uint32_t bad_widths[] = {0, 8, 16, 24, 64, 256 + 32};
    for (size_t index = 0; index < TRX_COUNT(bad_widths); index++) {
        cr_expect_null(
            trirex_compile_twin_16(U"a", 1, bad_widths[index], 0, &error, &offset, NULL));
        cr_expect_eq(error, PCRE2_ERROR_BADMODE);
    }
}
