/* Memory between unreadable pages, so that a read outside some text crashes the test. */
#ifndef TRX_SUPPORT_GUARD_H
#define TRX_SUPPORT_GUARD_H

#include <stdbool.h>
#include <stddef.h>

enum { GUARDED_BYTES = 1 << 16 };

/* Copies at most GUARDED_BYTES to just before an unreadable page, or to just after one. The copy
 * lasts until the next call. */
void *guarded_copy(const void *bytes, size_t size, bool against_end);

#endif
