/* Takes the place of tables.c in a build without Unicode, where the parser refuses all that would
 * need it. Every character is unassigned. Tested in tests/build/variant_test.py. */
#include "unicode/tables.h"

const uint8_t trx_category_index[] = {0};
const uint8_t trx_category_blocks[] = {0};
const uint32_t trx_category_runs[] = {TRX_CATEGORY_CN};
const uint32_t trx_category_run_count = 1;
const uint64_t trx_category_maps[TRX_CATEGORY_COUNT][4] = {
    [TRX_CATEGORY_CN] = {UINT64_MAX, UINT64_MAX, UINT64_MAX, UINT64_MAX}};

const uint32_t trx_script_runs[] = {TRX_SCRIPT_UNKNOWN};
const uint32_t trx_script_run_count = 1;
const uint64_t trx_script_sets[][TRX_SCRIPT_WORDS] = {{0}};

const uint32_t trx_case_limit = 0;
const uint8_t trx_case_index[0x10000 >> TRX_CASE_SHIFT] = {0};
const uint8_t trx_case_blocks[] = {0};
const trx_case_record trx_case_records[] = {{0, 0}};

const uint8_t trx_grapheme_index[] = {0};
const uint8_t trx_grapheme_blocks[] = {0};
const trx_grapheme trx_grapheme_moves[] = {0};

const trx_property trx_properties[] = {{0}};
const uint8_t trx_property_ranges[] = {0};
const char trx_property_text[] = "";
const trx_property_name trx_property_names[] = {{0, 0}};
const uint32_t trx_property_name_count = 0;
