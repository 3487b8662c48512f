/* Each kind of malformed UTF gets PCRE2's error, at the start of the faulty character. */
#include <criterion/criterion.h>
#include <stdio.h>

#include "base/api.h"
#include "text/validate.h"

static void expect_fault(const void *units, size_t length, unsigned bits, int error, size_t place)
{
    size_t offset = 0;
    int found = trx_utf_check(units, length, bits, &offset);
    cr_expect_eq(found, error, "UTF-%u: %d, not %d", bits, found, error);
    cr_expect_eq(offset, place, "error %d at %zu", error, offset);
}

Test(validate, utf8_has_21_errors)
{
    /* In the order of the errors' numbers. */
    const char *faults[] = {"\xC3",
                            "\xE4",
                            "\xF0",
                            "\xF8",
                            "\xFC",
                            "\xC3-",
                            "\xE4\x80-",
                            "\xF0\x90\x80-",
                            "\xF8\x88\x80\x80-",
                            "\xFC\x84\x80\x80\x80-",
                            "\xF8\x88\x80\x80\x80",
                            "\xFC\x84\x80\x80\x80\x80",
                            "\xF4\x90\x80\x80",
                            "\xED\xA0\x80",
                            "\xC1\xBF",
                            "\xE0\x9F\xBF",
                            "\xF0\x8F\xBF\xBF",
                            "\xF8\x87\xBF\xBF\xBF",
                            "\xFC\x83\xBF\xBF\xBF\xBF",
                            "\x80",
                            "\xFE"};
    for (int i = 0; i < (int)TRX_COUNT(faults); i++) {
        char text[16];
        int length = snprintf(text, sizeof text, "a\xC3\xA9%s", faults[i]);
        expect_fault(text, (size_t)length, 8, PCRE2_ERROR_UTF8_ERR1 - i, 3);
    }
}

Test(validate, utf8_is_valid_up_to_each_edge)
{
    const char text[] = "\x7F\xC2\x80\xDF\xBF\xE0\xA0\x80\xED\x9F\xBF\xEE\x80\x80\xEF\xBF\xBF"
                        "\xF0\x90\x80\x80\xF4\x8F\xBF\xBF";
    expect_fault(text, sizeof text, 8, 0, 0);
}

Test(validate, utf16_needs_its_surrogates_in_pairs)
{
    const uint16_t text[] = {0xD7FF, 0xD800, 0xDC00, 0xDBFF, 0xE000};
    expect_fault(text, 3, 16, 0, 0);
    expect_fault(text, 4, 16, PCRE2_ERROR_UTF16_ERR1, 3);
    expect_fault(text, 5, 16, PCRE2_ERROR_UTF16_ERR2, 3);
    expect_fault(text + 2, 3, 16, PCRE2_ERROR_UTF16_ERR3, 0);
}

Test(validate, utf32_holds_only_scalar_values)
{
    const uint32_t text[] = {0x10FFFF, 0xDFFF, 0xE000, 0x110000};
    expect_fault(text, 1, 32, 0, 0);
    expect_fault(text, 4, 32, PCRE2_ERROR_UTF32_ERR1, 1);
    expect_fault(text + 2, 2, 32, PCRE2_ERROR_UTF32_ERR2, 1);
}
