/* What counts as a script run. */
#include <criterion/criterion.h>
#include <uchar.h>

#include "base/compiler.h"
#include "unicode/script_run.h"

Test(script_run, ends_at_the_first_character_that_does_not_fit)
{
    const struct {
        const char32_t *text;
        size_t length;
    } rows[] = {
        {U"example.com", 11},
        {U"go\u043Egle", 2},
        {U"\u6F22\u3072\u30AB\uD55C", 3}, /* Japanese, then Hangul */
        {U"\u6F22\uD55C\u6F22\u3105", 3}, /* Korean, then Bopomofo */
        {U"\u060C\u06D4\u0627", 3},
        {U"\u060C\u06D4\u0710", 2}, /* Syriac has the comma but not the full stop */
        {U"a12\uFF13", 3},
        {U"\u0660\u0669\u06F0", 2},
        {U"\U0001D7D6\U0001D7D7\U0001D7D8", 2}, /* two sets of digits that adjoin */
        {U"\u0378a", 1},
        {U"a\u0378", 1},
        {U"\x110000\x110000", 1},
    };
    for (size_t i = 0; i < TRX_COUNT(rows); i++) {
        trx_script_run run = {0};
        size_t length = 0;
        while (rows[i].text[length] && trx_script_run_extend(&run, rows[i].text[length]))
            length++;
        cr_expect_eq(length, rows[i].length, "row %zu: %zu", i, length);
    }
}
