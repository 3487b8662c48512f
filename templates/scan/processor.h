/* Which kernel, of those that this processor can run, the whole process uses.
 *
 * Every kernel gives the same answers, so the choice may change while searches run.
 * Tested in tests/scan/processor_test.c.j2.
 */
#ifndef TRX_SCAN_PROCESSOR_H
#define TRX_SCAN_PROCESSOR_H

#include "base/api.h"

#include <stdatomic.h>

enum { TRX_KERNEL_COUNT = TRIREX_KERNEL_SIMD128 + 1 };

/* TRIREX_KERNEL_AUTO until the first use. */
TRX_EXTERN _Atomic uint32_t trx_kernel_chosen;

/* Returns false, and changes nothing, if the processor or this build lacks the kernel. */
bool trx_kernel_force(uint32_t kernel);

/* Never TRIREX_KERNEL_AUTO. */
uint32_t trx_kernel_in_use(void);

/* Can it look up a table of sixteen bytes for a whole vector at once? */
static inline bool trx_kernel_has_shuffle(uint32_t kernel)
{
    return kernel != TRIREX_KERNEL_PORTABLE && kernel != TRIREX_KERNEL_SSE2;
}

#endif
