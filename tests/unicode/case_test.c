/* Case partners, folding and forcing. */
#include <criterion/criterion.h>

#include "unicode/case.h"
#include "unicode/category.h"

Test(cases, partners_fold_alike_and_name_each_other)
{
    unsigned cased = 0;
    for (uint32_t c = 0; c < 0x20000; c++) {
        for (int casing = TRX_CASING_UNICODE; casing <= TRX_CASING_TURKISH; casing++) {
            uint32_t cases[TRX_MOST_CASES];
            uint32_t theirs[TRX_MOST_CASES];
            unsigned count = trx_case_partners(c, casing, cases);
            bool folds_to_one = false;
            for (unsigned i = 0; i < count; i++) {
                folds_to_one |= cases[i] == trx_case_fold(c, casing);
                if (!trx_case_equal(c, cases[i], casing) ||
                    trx_case_partners(cases[i], casing, theirs) != count)
                    cr_assert_fail("U+%X and U+%X, casing %d", c, cases[i], casing);
            }
            if (cases[0] != c || !folds_to_one)
                cr_assert_fail("U+%X, casing %d", c, casing);
            cased += count > 1 && casing == TRX_CASING_UNICODE;
        }
    }
    cr_expect_gt(cased, 2900);
}

Test(cases, each_casing_has_its_own_pairs)
{
    const struct {
        uint32_t a, b;
        bool unicode, restricted, turkish;
    } pairs[] = {
        {'k', 'K', true, true, true},         {'k', 0x212A, true, false, true},
        {'S', 0x17F, true, false, true},      {'i', 'I', true, true, false},
        {'i', 0x130, false, false, true},     {'I', 0x131, false, false, true},
        {0x130, 0x131, false, false, false},  {0x3C2, 0x3A3, true, true, true},
        {0x390, 0x1FD3, true, true, true},    {0xFB05, 0xFB06, true, true, true},
        {0x16EA0, 0x16EBB, true, true, true}, /* Beria Erfe, new in Unicode 17 */
        {0xDF, 's', false, false, false},     {0x110041, 0x110061, false, false, false},
    };
    for (size_t i = 0; i < TRX_COUNT(pairs); i++) {
        uint32_t a = pairs[i].a;
        uint32_t b = pairs[i].b;
        cr_expect_eq(trx_case_equal(a, b, TRX_CASING_UNICODE), pairs[i].unicode, "%zu", i);
        cr_expect_eq(trx_case_equal(a, b, TRX_CASING_RESTRICT), pairs[i].restricted, "%zu", i);
        cr_expect_eq(trx_case_equal(a, b, TRX_CASING_TURKISH), pairs[i].turkish, "%zu", i);
    }
}

Test(cases, forcing_changes_only_letters_of_another_case)
{
    const uint32_t rows[][3] = {{'a', 'A', 'a'},          {0x416, 0x416, 0x436},
                                {0xDF, 0x1E9E, 0xDF},     {0x10428, 0x10400, 0x10428},
                                {0x24D0, 0x24D0, 0x24D0}, {0x4E2D, 0x4E2D, 0x4E2D}};
    for (size_t i = 0; i < TRX_COUNT(rows); i++) {
        cr_expect_eq(trx_case_upper(rows[i][0]), rows[i][1], "%zu", i);
        cr_expect_eq(trx_case_lower(rows[i][0]), rows[i][2], "%zu", i);
    }
}
