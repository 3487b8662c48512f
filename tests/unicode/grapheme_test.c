/* Where grapheme clusters end. */
#include <criterion/criterion.h>
#include <uchar.h>

#include "unicode/grapheme.h"

Test(grapheme, the_first_cluster_has_the_right_length)
{
    const struct {
        const char32_t *text;
        size_t length;
    } rows[] = {
        {U"ab", 1},
        {U"\r\n\n", 2},
        {U"\n\u0301", 1},
        {U"e\u0301\u0903\u200Dx", 4},
        {U"\u0600\u0600a\u0301b", 4},
        {U"\u0600\n", 1},
        {U"\u1100\u1100\u1161\u11A8\u11A8\u1161", 5},
        {U"\uAC00\u1161\u11A8", 3},
        {U"\uAC01\u1161", 1},
        {U"\U0001F1E6\U0001F1E7\U0001F1E8", 2},
        {U"\U0001F468\U0001F3FB\u200D\U0001F469\u200D\U0001F467!", 6},
        {U"\U0001F468\U0001F469", 1},
        {U"a\u200D\U0001F469", 2},
        {U"\U0001F468\u200D\u200D\U0001F469", 3},
        {U"\u0915\u094D\u0937", 2},
        {U"\x110000\u0301", 2},
    };
    for (size_t i = 0; i < TRX_COUNT(rows); i++) {
        const char32_t *text = rows[i].text;
        trx_grapheme state = trx_grapheme_begin(text[0]);
        size_t length = 1;
        while (text[length] && trx_grapheme_extend(&state, text[length]))
            length++;
        cr_expect_eq(length, rows[i].length, "row %zu: %zu", i, length);
    }
}
