/* Survives a library's crashes and endless loops. Tested in tests/tools/cross_test.py.
 *
 * Jumping out of a signal handler abandons whatever the library held. That is a fair price here:
 * the run has already failed, and what follows only makes the report better.
 */
#ifndef _XOPEN_SOURCE
#define _XOPEN_SOURCE 700
#endif
#include "trirex/guard.h"

#include <setjmp.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

enum { HANDLER_STACK_SIZE = 1 << 17 };

static sigjmp_buf way_out;
static volatile sig_atomic_t guarding, caught;
static unsigned patience;

static void leave(int number)
{
    caught = number;
    if (guarding)
        siglongjmp(way_out, 1);
    if (number != SIGALRM)
        signal(number, SIG_DFL);
}

/* Returns the signal that ended the run, or 0. */
static int try_case(const setup *s, const test_case *c, text *outcomes)
{
    caught = 0;
    if (sigsetjmp(way_out, 0) == 0) {
        guarding = 1;
        alarm(patience);
        run_case(s, c, outcomes);
    }
    guarding = 0;
    return caught;
}

/* After a fault the probes are run one by one, to find those that are to blame. */
static void run_guarded(const setup *s, const test_case *c, text *outcomes)
{
    int fault = try_case(s, c, outcomes);
    for (size_t i = 0; fault != 0 && i < c->probe_count; i++) {
        test_case one = *c;
        one.probes = &c->probes[i];
        one.probe_count = 1;
        text_truncate(&outcomes[i], 0);
        int own_fault = c->probe_count == 1 ? fault : try_case(s, &one, &outcomes[i]);
        if (own_fault == 0)
            continue;
        text_truncate(&outcomes[i], 0);
        text_add_format(&outcomes[i], FAULT_PREFIX "%s\n",
                        own_fault == SIGALRM ? "no answer in time" : strsignal(own_fault));
    }
    alarm(0);
}

case_runner *guarded_runner(unsigned seconds)
{
    static const int signals[] = {SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGABRT, SIGALRM};
    static char handler_stack[HANDLER_STACK_SIZE];
    sigaltstack(&(stack_t){.ss_sp = handler_stack, .ss_size = sizeof handler_stack}, NULL);
    struct sigaction action = {.sa_handler = leave, .sa_flags = SA_ONSTACK | SA_NODEFER};
    for (size_t i = 0; i < COUNT_OF(signals); i++)
        sigaction(signals[i], &action, NULL);
    patience = seconds;
    return run_guarded;
}
