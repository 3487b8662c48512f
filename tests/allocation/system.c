/* Stands in for base/memory.c, which the linker then leaves in the archive. */
#include "system.h"

#include "base/memory.h"

#include <criterion/criterion.h>

ledger system_ledger;

void *trx_system_allocate(size_t bytes, void *unused)
{
    (void)unused;
    return ledger_allocate(bytes, &system_ledger);
}

void trx_system_release(void *block, void *unused)
{
    (void)unused;
    if (block)
        ledger_release(block, &system_ledger);
}

const trx_allocator trx_system_allocator = TRX_SYSTEM_ALLOCATOR;

/* Returns whether the job got as far as the first refusal. */
static bool run_refusing(ledger *book, job_function *job, void *argument, size_t first, size_t last)
{
    size_t live = book->live, live_in_system = system_ledger.live;
    *book = (ledger){.live = live, .first_refused = first, .last_refused = last};
    bool has_succeeded = job(argument), was_refused = book->requests >= first;
    book->last_refused = 0;
    cr_assert(has_succeeded || was_refused, "the job failed with memory to spare");
    cr_assert(book->live == live && system_ledger.live == live_in_system,
              "a leak when allocations %zu to %zu fail", first, last);
    return was_refused;
}

void fail_in_turn(ledger *book, job_function *job, void *argument)
{
    size_t first = 1;
    for (; run_refusing(book, job, argument, first, first); first++)
        run_refusing(book, job, argument, first, SIZE_MAX);
    cr_assert(first > 1 || (argument && book == &system_ledger), "the job never used the ledger");
}
