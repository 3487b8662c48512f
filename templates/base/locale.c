/* Builds character tables from the C library's current locale.
 *
 * Tested in tests/pcre2/code_test.c.j2.
 */
#include "base/tables.h"

#include <ctype.h>
#include <string.h>

static int is_word(int c)
{
    return isalnum(c) || c == '_';
}

static int (*const class_tests[TRX_CLASS_COUNT])(int) = {
    [TRX_CLASS_SPACE] = isspace, [TRX_CLASS_XDIGIT] = isxdigit, [TRX_CLASS_DIGIT] = isdigit,
    [TRX_CLASS_UPPER] = isupper, [TRX_CLASS_LOWER] = islower,   [TRX_CLASS_WORD] = is_word,
    [TRX_CLASS_GRAPH] = isgraph, [TRX_CLASS_PRINT] = isprint,   [TRX_CLASS_PUNCT] = ispunct,
    [TRX_CLASS_CNTRL] = iscntrl,
};

static uint8_t type_of(int c)
{
    return (isspace(c) ? TRX_TYPE_SPACE : 0) | (isalpha(c) ? TRX_TYPE_LETTER : 0) |
           (islower(c) ? TRX_TYPE_LOWER : 0) | (isdigit(c) ? TRX_TYPE_DIGIT : 0) |
           (is_word(c) ? TRX_TYPE_WORD : 0);
}

void trx_tables_from_locale(trx_tables *tables)
{
    memset(tables->classes, 0, sizeof tables->classes);
    for (int c = 0; c < 256; c++) {
        /* Some C libraries pair a byte with a character that no byte can hold. */
        int other = islower(c) ? toupper(c) : tolower(c);
        tables->lower[c] = (uint8_t)tolower(c);
        tables->other_case[c] = (uint8_t)(other < 256 ? other : c);
        tables->types[c] = type_of(c);
        for (int which = 0; which < TRX_CLASS_COUNT; which++) {
            if (class_tests[which](c))
                tables->classes[which][c / 8] |= 1 << c % 8;
        }
    }
}
