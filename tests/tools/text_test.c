/* Text of any width, and the map between its units and characters. */
#include <criterion/criterion.h>

#include "common/encoded.h"

#define VIEW_OF(array) ((view){array, COUNT_OF(array), 8 * (int)sizeof *(array)})

Test(text, decodes_what_it_encodes)
{
    static const uint32_t edges[] = {0, 0x7f, 0x80, 0x7ff, 0x800, 0xffff, 0x10000, 0x10ffff};
    static const size_t lengths[][8] = {{1, 1, 2, 2, 3, 3, 4, 4}, {1, 1, 1, 1, 1, 1, 2, 2}};
    for (int width = 8; width <= 32; width *= 2) {
        for (size_t i = 0; i < COUNT_OF(edges); i++) {
            text units = EMPTY_TEXT(width);
            uint32_t c = 0;
            text_add_character(&units, edges[i]);
            cr_expect_eq(units.length, width == 32 ? 1 : lengths[width / 16][i]);
            cr_expect_eq(view_decode_strictly(text_view(&units), 0, &c), units.length);
            cr_expect_eq(c, edges[i]);
            text_free(&units);
        }
    }
}

Test(text, transcodes_valid_utf8_as_it_does_any)
{
    text bytes = EMPTY_TEXT(8);
    for (uint32_t c = 0; c <= LAST_CHARACTER; c++) {
        if (!is_surrogate(c))
            text_add_character(&bytes, c);
    }
    for (int width = 8; width <= 32; width *= 2) {
        text quickly = EMPTY_TEXT(width);
        text carefully = EMPTY_TEXT(width);
        text_add_valid_utf8(&quickly, text_view(&bytes));
        text_add_transcoded(&carefully, text_view(&bytes));
        cr_expect(view_equal(text_view(&quickly), text_view(&carefully)), "width %d", width);
        cr_expect_eq(view_count_newlines(text_view(&quickly)), 1);
        text_free(&quickly);
        text_free(&carefully);
    }
    text_free(&bytes);
}

Test(text, finds_the_first_malformed_unit)
{
    static const char *const faults[] = {
        "a\x80", "a\xc0\x80", "a\xe4\xb8", "a\xe4z", "a\xed\xa0\x80", "a\xf4\x90\x80\x80", "a\xff"};
    for (size_t i = 0; i < COUNT_OF(faults); i++)
        cr_expect_eq(view_valid_length(view_of_string(faults[i])), 1, "fault %zu", i);
    static const uint16_t lone[] = {0xd83e, 0xdd96, 0xd83e, 'a'};
    cr_expect_eq(view_valid_length(VIEW_OF(lone)), 2);
}

Test(text, reads_numbers_up_to_a_limit)
{
    uint64_t value = 0;
    cr_expect(view_to_number(view_of_string("fF"), 16, 255, &value) && value == 255);
    cr_expect_not(view_to_number(view_of_string("256"), 10, 255, &value));
    cr_expect_not(view_to_number(view_of_string("8"), 10, 7, &value));
    cr_expect_not(view_to_number(view_of_string("18446744073709551616"), 10, UINT64_MAX, &value));
    cr_expect_not(view_to_number(view_of_string(""), 10, 255, &value));
    cr_expect_not(view_to_number(view_of_string("1a"), 10, 255, &value));
}

Test(encoded, maps_units_to_characters_and_back)
{
    static const uint32_t characters[] = {'a', 0xe9, 0x1f996, 'b'};
    static const size_t character_of_byte[] = {0, 1, 1, 2, 2, 2, 2, 3, 4, 4};
    encoded bytes = encode(VIEW_OF(characters), 8, true);
    for (size_t offset = 0; offset < COUNT_OF(character_of_byte); offset++)
        cr_expect_eq(encoded_character_at(&bytes, offset), character_of_byte[offset]);
    cr_expect_eq(encoded_offset_of(&bytes, 3), 7);
    cr_expect_eq(encoded_offset_of(&bytes, 5), 9);
    encoded_free(&bytes);
}

Test(encoded, gives_stray_bytes_their_role_at_every_width)
{
    static const uint16_t surrogates[] = {0xdc80, 'a', 0xd8ff};
    text characters = EMPTY_TEXT(32);
    text_add_with_strays(&characters, view_of_string("\200a\377"));
    for (int width = 8; width <= 32; width *= 2) {
        encoded units = encode(text_view(&characters), width, true);
        cr_expect(view_equal(text_view(&units.units),
                             width == 8 ? view_of_string("\200a\377") : VIEW_OF(surrogates)));
        encoded_free(&units);
    }
    text_free(&characters);
}
