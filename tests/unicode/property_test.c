/* Categories, properties by name, and the named classes. */
#include <criterion/criterion.h>

#include "set/named.h"
#include "unicode/tables.h"

static trx_arena arena;

static void open_arena(void)
{
    trx_arena_open(&arena, &trx_system_allocator, NULL, 0);
}

static void close_arena(void)
{
    trx_arena_close(&arena);
}

TestSuite(property, .init = open_arena, .fini = close_arena);

static const trx_property *find(const char *name)
{
    return trx_property_find(name, strlen(name), false);
}

Test(property, the_two_tables_of_categories_agree)
{
    unsigned characters = 0;
    for (uint32_t c = 0; c <= TRX_UNICODE_MAX + 1; c++) {
        const uint32_t *run = trx_run_find(trx_category_runs, trx_category_run_count, c);
        if (trx_category_of(c) != trx_run_value(*run))
            cr_assert_fail("U+%X", c);
        characters += !trx_categories_have(TRX_CATEGORY_SPAN(CN, CS) | TRX_CATEGORY_BIT(CC), c);
    }
    cr_expect_eq(characters, 159801, "Unicode 17 has 159,801 characters, not %u", characters);
}

Test(property, holds_its_own_characters_only)
{
    const struct {
        const char *name;
        trx_property_kind kind;
        uint32_t member, stranger;
    } rows[] = {
        {"Lu", TRX_PROPERTY_CATEGORY, 0x416, 0x436},
        {"Cn", TRX_PROPERTY_CATEGORY, UINT32_MAX, 'a'},
        {"N", TRX_PROPERTY_MAJOR_CATEGORY, 0xBD, 'a'},
        {"L&", TRX_PROPERTY_CASED_LETTER, 0x1C5, 0x2B0},
        {"Xan", TRX_PROPERTY_ALPHANUMERIC, 0x660, '_'},
        {"Xwd", TRX_PROPERTY_WORD, 0x301, 0x903},
        {"Xps", TRX_PROPERTY_SPACE, 0x180E, 0x200B},
        {"Xuc", TRX_PROPERTY_UNIVERSAL_NAME, '$', 0xD800},
        {"Latin", TRX_PROPERTY_SCRIPT_EXTENSION, 0x300, 0x3B1},
        {"sc=Latn", TRX_PROPERTY_SCRIPT, 0xE9, 0x300},
        {"Beria_Erfe", TRX_PROPERTY_SCRIPT, 0x16EA0, 0x16E9F},
        {"Common", TRX_PROPERTY_SCRIPT, 0x60C, 'a'},
        {"Unknown", TRX_PROPERTY_SCRIPT, 0x110000, ' '},
        {"bc:AL", TRX_PROPERTY_BIDI_CLASS, 0x7BF, 0x5D0},
        {"Bidi_Class=L", TRX_PROPERTY_BIDI_CLASS, 0x378, 0xFFFF},
        {"Alphabetic", TRX_PROPERTY_BINARY, 0x345, 0x344},
        {"ExtPict", TRX_PROPERTY_BINARY, 0x1F600, '#'},
        {"InCB", TRX_PROPERTY_BINARY, 0x94D, 'a'},
    };
    for (size_t i = 0; i < TRX_COUNT(rows); i++) {
        const trx_property *property = find(rows[i].name);
        cr_assert_not_null(property, "%s", rows[i].name);
        const trx_set *set = trx_set_of_property(&arena, property);
        cr_expect_eq(property->kind, rows[i].kind, "%s", rows[i].name);
        cr_expect(trx_set_has(set, rows[i].member), "%s", rows[i].name);
        cr_expect_not(trx_set_has(set, rows[i].stranger), "%s", rows[i].name);
    }
}

Test(property, names_are_loose)
{
    cr_assert_not_null(find("Old_Italic"));
    cr_expect_eq(find(" o-l d\tITALIC_"), find("Old_Italic"));
    cr_expect_eq(find("Script Extensions = Grek"), find("greek"));
    cr_expect_eq(find("wspace"), find("White_Space"));
    cr_expect_eq(trx_property_find("Lt", 2, true), find("Lc"));
    cr_expect_eq(trx_property_find("Lm", 2, true), find("Lm"));
}

Test(property, other_names_are_unknown)
{
    const char *names[] = {
        "", "Letter", "IsGreek", "sc:Lu", "sc:", "gc:Lu", "bc:Greek", "InCB=Linker", "Other_Math"};
    char endless[200];
    for (size_t i = 0; i < TRX_COUNT(names); i++)
        cr_expect_null(find(names[i]), "%s", names[i]);
    cr_expect_null(trx_property_find(memset(endless, 'a', sizeof endless), sizeof endless, false));
    cr_expect_null(trx_property_find("L\0u", 3, false));
}

Test(property, each_class_has_its_place_in_the_table)
{
    const uint32_t members_and_strangers[][2] = {
        [TRX_NAMED_ALNUM] = {0x660, '_'},
        [TRX_NAMED_ALPHA] = {0x4E2D, 0x660},
        [TRX_NAMED_CNTRL] = {0x85, 0xAD},
        [TRX_NAMED_DIGIT] = {0x660, 0xBD},
        [TRX_NAMED_GRAPH] = {0x200B, 0x180E},
        [TRX_NAMED_LOWER] = {0x436, 0x416},
        [TRX_NAMED_PRINT] = {0x180E, 0x2028},
        [TRX_NAMED_PUNCT] = {'$', 0xA3},
        [TRX_NAMED_SPACE] = {0x85, 0x200B},
        [TRX_NAMED_UPPER] = {0x416, 0x436},
        [TRX_NAMED_WORD] = {0x203F, '-'},
        [TRX_NAMED_XDIGIT] = {0xFF26, 0xFF27},
        [TRX_NAMED_HORIZONTAL_SPACE] = {0x3000, '\n'},
        [TRX_NAMED_VERTICAL_SPACE] = {0x2029, '\t'},
    };
    for (unsigned name = 0; name < TRX_COUNT(members_and_strangers); name++) {
        const trx_set *set = trx_set_of_class(&arena, name);
        cr_expect(trx_set_has(set, members_and_strangers[name][0]), "class %u", name);
        cr_expect_not(trx_set_has(set, members_and_strangers[name][1]), "class %u", name);
    }
}
