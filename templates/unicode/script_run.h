/* Checks that text is a script run, as (*script_run:...) demands: a state machine fed characters.
 *
 *     trx_script_run run = {0};
 *     for each character: if (!trx_script_run_extend(&run, c)) it is not one;
 *
 * Tested in tests/unicode/script_run_test.c.
 */
#ifndef TRX_UNICODE_SCRIPT_RUN_H
#define TRX_UNICODE_SCRIPT_RUN_H

#include <stdbool.h>
#include <stdint.h>

#define TRX_SCRIPT_WORDS 3

typedef struct {
    uint64_t excluded[TRX_SCRIPT_WORDS]; /* the scripts that the text can no longer be in */
    uint32_t zero;                       /* the zero of its decimal digits, if it has any */
    bool started;
    bool closed; /* it began with a character of no known script, which must stand alone */
} trx_script_run;

/* Whether the text so far, with `c` added, is still a script run. */
bool trx_script_run_extend(trx_script_run *run, uint32_t c);

#endif
