/* The ways in which a case can be run: a library of some width, an engine and a kernel.
 * Tested in tests/corpus/corpus_test.c and tests/tools/cross_test.py.
 */
#ifndef CASES_SETUP_H
#define CASES_SETUP_H

#include "common/library.h"

/* Not an engine of its own: the library's choice after pcre2_jit_compile. */
enum { ENGINE_JIT = TRIREX_ENGINE_MACHINE_CODE + 1, ENGINE_COUNT };

enum { WIDEST_VECTOR = 64 };

typedef struct {
    const library *api;
    const char *label; /* tells libraries apart; NULL if there is only one */
    uint32_t engine, kernel;
    size_t padding;       /* units before the subject in its block, which set its alignment */
    uint32_t match_limit; /* for probes that set none; 0 for the library's own */
    bool is_hot; /* each subject is matched many times first; the setup before is its cold twin */
    bool omits_trace;
} setup;

typedef struct {
    setup *items;
    size_t count;
} setup_list;

/* A bit for each engine or kernel. Without a choice of kernels, each engine gets the library's
 * own choice, and the other kernels get the tuned engine. */
typedef struct {
    unsigned engines, kernels;
} setup_choice;

/* Adds what the library and the processor can do of the choice. 0 chooses everything. */
void setups_add(setup_list *to, const library *api, const char *label, setup_choice choice);

/* Gives a hot twin to each setup in which the library chooses the engine, or else to each one. */
void setups_add_hot_twins(setup_list *list);

/* Gives each a match limit, since a random pattern may take exponential time. */
void setups_limit_work(setup_list *list);

/* The sum of the widths that it has. */
unsigned setups_widths(const setup_list *list);

/* Gives the setups new alignments. Over 64 rounds each gets them all, and so do 64 copies of one
 * setup in any round. */
void setups_vary_alignment(setup_list *list, uint64_t round);

/* The name of an engine for which a setup can ask. */
const char *engine_name(uint32_t engine);

/* Whether no engine is forced. */
bool setup_chooses_engine(const setup *s);

/* Machine code leaves `callout_flags` at zero, and a hot pattern may have some. */
bool setup_reports_flags(const setup *s);

#endif
