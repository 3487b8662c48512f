/* Periods and trials. */
#include "search/selector.h"

enum { RATE_UNITS = 1024 };

void trx_selector_open(trx_selector *selector, uint32_t first_period)
{
    selector->first_period = first_period;
    trx_counter_set(&selector->length, first_period);
}

static void begin_turn(trx_selector *selector, uint32_t state)
{
    uint32_t losses = state / TRX_ONE_LOSS;
    uint64_t period = (uint64_t)selector->first_period << losses;
    /* Trials grow too, but more slowly: a DFA may need a while to make its states. */
    uint64_t trial = ((uint64_t)selector->first_period << losses / 2) / TRX_PERIODS_PER_TRIAL;
    trx_counter_set(&selector->length, state & TRX_IN_TRIAL ? trial : period);
    trx_counter_set(&selector->work, 0);
    trx_counter_set(&selector->units, 0);
    trx_counter_set(&selector->state, state);
}

static uint32_t state_after_trial(uint32_t state, bool has_won)
{
    if (has_won)
        return state & TRX_USES_DFA;
    state ^= TRX_USES_DFA | TRX_IN_TRIAL;
    return state / TRX_ONE_LOSS < TRX_MOST_DOUBLINGS ? state + TRX_ONE_LOSS : state;
}

void trx_selector_record(trx_selector *selector, uint32_t state, uint64_t work, size_t units,
                         bool gave_up)
{
    work = trx_counter_add(&selector->work, work);
    units = trx_counter_add(&selector->units, units + 1);
    if (!gave_up && work < trx_counter_get(&selector->length))
        return;
    uint64_t rate = work * RATE_UNITS / TRX_MAX(units, 1);
    if (state & TRX_IN_TRIAL) {
        begin_turn(selector, state_after_trial(state, rate < trx_counter_get(&selector->rate)));
    } else {
        trx_counter_set(&selector->rate, rate);
        begin_turn(selector, (state ^ TRX_USES_DFA) | TRX_IN_TRIAL);
    }
}
