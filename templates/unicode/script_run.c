/* The rules of a script run. Tested in tests/unicode/script_run_test.c. */
#include "unicode/script_run.h"

#include "unicode/tables.h"

/* Keeps only the scripts that a character with this table value has; false if none is left. */
static bool narrow_scripts(trx_script_run *run, uint32_t value)
{
    uint64_t remaining = 0;
    for (unsigned word = 0; word < TRX_SCRIPT_WORDS; word++) {
        if (value >= TRX_SCRIPT_SETS)
            run->excluded[word] |= ~trx_script_sets[value - TRX_SCRIPT_SETS][word];
        else
            run->excluded[word] |= ~((uint64_t)(value / 64 == word) << value % 64);
        remaining |= ~run->excluded[word];
    }
    return remaining != 0;
}

/* Unicode encodes decimal digits in whole sets of ten, in order, though sets may adjoin. */
static uint32_t zero_of(uint32_t digit)
{
    uint32_t first = digit;
    while (trx_category_of(first - 1) == TRX_CATEGORY_ND)
        first--;
    return digit - (digit - first) % 10;
}

bool trx_script_run_extend(trx_script_run *run, uint32_t c)
{
    uint32_t value = trx_run_value(*trx_run_find(trx_script_runs, trx_script_run_count, c));
    bool first = !run->started;

    run->started = true;
    run->closed |= value == TRX_SCRIPT_UNKNOWN;
    if (run->closed)
        return first;
    if (value != TRX_SCRIPT_COMMON && value != TRX_SCRIPT_INHERITED && !narrow_scripts(run, value))
        return false;
    if (trx_category_of(c) != TRX_CATEGORY_ND)
        return true;
    if (run->zero == 0)
        run->zero = zero_of(c);
    return c - run->zero < 10;
}
