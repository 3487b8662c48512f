/* In this test program the library's "system" allocator is a ledger. */
#ifndef TRX_TEST_ALLOCATION_SYSTEM_H
#define TRX_TEST_ALLOCATION_SYSTEM_H

#include "support/ledger.h"

extern ledger system_ledger;

/* Returns false if a call ran out of memory, and asserts that every other outcome is right. */
typedef bool job_function(void *argument);

/* Runs the job again and again. Each of the ledger's allocations fails in turn: first alone, and
 * then with all that follow it. */
void fail_in_turn(ledger *book, job_function *job, void *argument);

#endif
