/* Every number that decides when an engine is built, chosen or given up, and where it comes from.
 *
 * Work is counted, never timed, so that a call's result cannot depend on the clock. One unit of
 * work stands for about a nanosecond on the machine that docs/performance.md describes.
 */
#ifndef TRX_MATCH_THRESHOLDS_H
#define TRX_MATCH_THRESHOLDS_H

#include "base/compiler.h"

/* What searching costs. A step's is the time of a workload with that engine forced, over the steps
 * that trirex_get_steps reports. The costs of calls are estimates from profiles of short ones. */
enum {
    TRX_WORK_PER_INTERPRETED_STEP = 24,
    TRX_WORK_PER_COMPILED_STEP = 8,
    TRX_WORK_PER_TWO_DFA_STEPS = 3,
    TRX_WORK_PER_NFA_VISIT = 4,
    TRX_WORK_PER_INTERPRETED_CALL = 60,
    TRX_WORK_PER_COMPILED_CALL = 8,
    TRX_WORK_PER_DFA_CALL = 16,
    TRX_WORK_PER_INSTRUCTION = 8, /* of a pattern that is too seldom run to stay in the cache */
    TRX_UNITS_SCANNED_PER_WORK = 4,
};

/* What building costs: a line through the mean times of 1,700 patterns from rule lists, in four
 * classes of length. A pattern gets a part once it has done a share of that much work without
 * it: see below. */
static inline uint32_t trx_cost_by_length(size_t length, uint32_t fixed, uint32_t per_unit)
{
    return fixed + per_unit * (uint32_t)TRX_MIN(length, 1 << 20);
}

static inline uint32_t trx_cost_of_prefilter(size_t pattern_length)
{
    return trx_cost_by_length(pattern_length, 2000, 120);
}

static inline uint32_t trx_cost_of_tuning(size_t pattern_length)
{
    return trx_cost_by_length(pattern_length, 2000, 100);
}

/* Most of the fixed cost is that of the system calls that install it. */
static inline uint32_t trx_cost_of_machine_code(size_t pattern_length)
{
    return trx_cost_by_length(pattern_length, 14000, 100);
}

/* Interpreting a shorter pattern gains too little by tuning, so it gets machine code in one step.
 */
enum { TRX_SHORTEST_TUNED_FIRST = 200 };

/* A pattern that has been used so far mostly goes on being used, so it need not pay in full. A
 * larger divisor costs memory, and time in programs that use each pattern once. */
enum { TRX_COST_PER_WORK_DONE = 2 };

/* This is several times the cost of building, since a DFA's cache also takes memory. */
static inline uint32_t trx_cost_of_dfa(size_t pattern_length)
{
    return trx_cost_by_length(pattern_length, 1000000, 2000);
}

/* The engine that is not in use gets a trial of this fraction of the other's period. Each trial
 * that it loses doubles that period, so many times at most. See search/selector.h. */
enum { TRX_PERIODS_PER_TRIAL = 8, TRX_MOST_DOUBLINGS = 8 };

/* Within one call the turns start at this much work, which is about what a small DFA costs. */
enum { TRX_FIRST_TURN = 64000 };

/* Machine code passes over this many starts in about the time that a prefilter takes to set out. */
enum { TRX_NEAR_UNITS = 10 };

/* After backtracking has given up, so many searches for groups or marks go to the DFA and the Pike
 * VM first. On a short route, giving up takes as long as 50 of them. */
enum { TRX_SEARCHES_WITHOUT_BACKTRACKING = 256 };

/* Backtracking is in proportion to the text while it takes no more steps than this for each unit.
 * A long pattern may honestly try many things at each position. */
static inline uint32_t trx_steps_per_unit(size_t pattern_length)
{
    return trx_cost_by_length(pattern_length / 4, 32, 1);
}

/* A find-all loop changes to an engine that keeps its failures, which takes about as long for each
 * unit as this many steps of the DFA, once it has taken so many steps more than that in all. */
static inline uint32_t trx_find_all_steps_per_unit(size_t pattern_length)
{
    return 2 * trx_steps_per_unit(pattern_length);
}

enum { TRX_MOST_EXCESS_STEPS = 1 << 16 };

/* At this rate, per unit of text, most lines have no match. */
#define TRX_RARE_MATCHES 0.002F

/* A scan for whole matches cannot stop at the last start, so it is used only if the end is near. */
enum { TRX_MOST_UNITS_PAST_LAST_START = 256 };

/* The DFA and the memo take time in proportion to the text times the pattern with its counted
 * repeats written out. Up to this size that is accepted as linear, and no limit applies. */
static inline uint32_t trx_most_unrolled_size(size_t pattern_length)
{
    return trx_cost_by_length(pattern_length, 256, 4);
}

enum {
    /* Beyond that size they get the match limit's worth of steps, and so many for each unit. With
     * these, `^(?:\w{1,64}\.?){1,255}$` on 8,000 letters meets a limit of 10,000 in 20 ms. */
    TRX_DFA_STEPS_PER_UNIT = 16,
    TRX_MEMO_STEPS_PER_UNIT = 4,
    /* Added to the match limit, so that a short search need not look at it. */
    TRX_FREE_STEPS = 1024,
    /* A pattern that is not yet hot gives up at this fraction of the match and heap limits. Its
     * later engines, which count a little differently, then surely keep within them too. */
    TRX_LIMIT_MARGIN = 4,
    /* Past this many bytes of choices, the DFA and the Pike VM take over, which need none. */
    TRX_MOST_BACKTRACKING_BYTES = 12 << 20,
    /* The Pike VM may always take this much, which is enough for 60 threads of 1,000 groups. */
    TRX_LEAST_PIKEVM_BYTES = 1 << 20,
    /* PCRE2's JIT ignores the heap limit and fills its stack instead. A choice with its log takes
     * up to so many times as much here, and its default stack has this size. */
    TRX_HEAP_PER_JIT_STACK_BYTE = 16,
    TRX_DEFAULT_JIT_STACK = 32 << 10,
};

/* A match limit that lets the DFA visit every state at every unit, on each of three passes. */
static inline uint64_t trx_match_limit_for_dfa(uint32_t unrolled_size, uint32_t length)
{
    return 4 * ((uint64_t)length + 2) * unrolled_size;
}

/* A pattern tries to learn a test once so many short searches have failed, each of which takes at
 * least 100 more work than a test would. The longer a pattern is, the less often it succeeds. */
static inline uint64_t trx_misses_before_learning(size_t pattern_length)
{
    return (uint64_t)trx_cost_of_prefilter(pattern_length) / 100 *
           (100 + TRX_MIN(pattern_length, 1 << 20)) / 100;
}

enum { TRX_MOST_TESTS_TRIED = 4 }; /* each after twice as many */

#endif
