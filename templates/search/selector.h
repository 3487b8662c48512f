/* Chooses between the backtracker and the DFA by the work that each does on the application's text.
 *
 * One engine is in use for a period, and then the other gets a short trial. Whichever did less work
 * for each unit of text serves the next period. A lost trial makes the periods longer, up to a
 * bound, so no choice is final and trials cost little.
 *
 * Threads update it without a lock and may lose each other's updates, which can only cost time.
 * Tested in tests/search/stage_test.c.j2.
 */
#ifndef TRX_SEARCH_SELECTOR_H
#define TRX_SEARCH_SELECTOR_H

#include "match/cache.h"
#include "match/thresholds.h"

enum { TRX_USES_DFA = 1, TRX_IN_TRIAL = 2, TRX_ONE_LOSS = 4 };

typedef struct trx_selector {
    _Atomic uint32_t state;       /* those bits, and the count of trials lost in a row */
    _Atomic uint32_t work, units; /* in this period or trial */
    _Atomic uint32_t length;      /* of it, in work */
    _Atomic uint32_t rate;        /* of the last period, in work for each 1,024 units */
    uint32_t first_period;
} trx_selector;

void trx_selector_open(trx_selector *selector, uint32_t first_period);

/* Notes a run of the engine that this state chose. If it gave up, its turn ends. */
void trx_selector_record(trx_selector *selector, uint32_t state, uint64_t work, size_t units,
                         bool gave_up);

/* How many runs this one should be noted for. Outside trials only one in so many short runs is,
 * which is cheaper, and keeps threads from contending for the selector's memory. The place is
 * any number that differs between runs. */
TRX_INLINE uint32_t trx_selector_sample(uint32_t state, uint64_t steps, uintptr_t place)
{
    enum { RUNS_PER_SAMPLE = 32, SHORT_RUN = 64 };
    if ((state & TRX_IN_TRIAL) || steps >= SHORT_RUN)
        return 1;
    uint32_t hash = (uint32_t)(place + steps) * 0x9E3779B9U;
    return hash < UINT32_MAX / RUNS_PER_SAMPLE ? RUNS_PER_SAMPLE : 0;
}

#endif
