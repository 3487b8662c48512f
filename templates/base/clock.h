/* The two things from outside that can stop a search: time, and another thread's flag. */
#ifndef TRX_BASE_CLOCK_H
#define TRX_BASE_CLOCK_H

#include "base/compiler.h"

/* Nanoseconds on a clock that never goes back. */
uint64_t trx_clock_now(void);

static inline bool trx_flag_is_raised(const volatile int *flag)
{
#if TRX_GNU
    return __atomic_load_n(flag, __ATOMIC_RELAXED);
#else
    return *flag;
#endif
}

#endif
