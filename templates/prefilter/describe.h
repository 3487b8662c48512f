/* Says in a phrase what a scan looks for. Tested in tests/prefilter/prefilter_test.c.j2. */
#ifndef TRX_PREFILTER_DESCRIBE_H
#define TRX_PREFILTER_DESCRIBE_H

#include "prefilter/factor.h"

/* The filter is the one for the factor's literals, if it has any. The phrase is in UTF-8. */
const char *trx_describe_factor(trx_arena *arena, const trx_factor *factor, trx_filter_kind filter,
                                unsigned unit_bits, bool utf);

#endif
