/* Says in a phrase what a scan looks for. Tested in tests/prefilter/prefilter_test.c.j2. */
#ifndef TRX_PREFILTER_DESCRIBE_H
#define TRX_PREFILTER_DESCRIBE_H

#include "prefilter/clue.h"

/* The strings are the clue's needles, unwound, if it has any. The phrase is in UTF-8. */
const char *trx_describe_clue(trx_arena *arena, const trx_clue *clue, trx_filter_kind filter,
                              const trx_class_string *strings, unsigned unit_bits, bool utf);

#endif
