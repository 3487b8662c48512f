/* The Pike VM: an NFA simulation in which each thread carries its own capture slots.
 *
 * Its memory depends on the pattern alone. It runs one attempt, whose extent is already known.
 * Tested in tests/dfa/groups_test.c.j2.
 */
#ifndef TRX_NFA_PIKEVM_H
#define TRX_NFA_PIKEVM_H

#include "nfa/step.h"

/* An array that starts in the VM's own buffer, and moves to the heap if it must. */
typedef struct trx_pike_block {
    void *memory;
    size_t size;
    bool is_allocated;
} trx_pike_block;

typedef struct trx_pikevm {
    trx_stepper *stepper;
    const trx_allocator *allocator;
    size_t heap_limit;
    uint32_t count;    /* of threads */
    uint32_t *threads; /* their states, best first */
    uint32_t *parents; /* of each thread, in the list before the last step */
    bool kept_order;   /* each thread was its own parent */
    trx_pike_block lists, slot_blocks[2];
    unsigned current; /* of those two */
    uint64_t buffers[3][256];
} trx_pikevm;

/* These return 0 or an error. The VM borrows the stepper, and must be closed in either case. */
int trx_pikevm_open(trx_pikevm *vm, trx_stepper *stepper, const trx_allocator *allocator,
                    size_t heap_limit);
int trx_pikevm_step(trx_pikevm *vm, size_t position); /* by the stepper's look */

/* Gives each of so many threads a copy of its parent's slots. */
int trx_pikevm_inherit(trx_pikevm *vm, const uint32_t *parents, uint32_t count);

/* Returns the slots of the best thread that matches here, or NULL. */
const size_t *trx_pikevm_finish(trx_pikevm *vm, size_t position);

void trx_pikevm_close(trx_pikevm *vm);

/* The slots of a thread. Those that have not been set hold PCRE2_UNSET. */
static inline size_t *trx_pikevm_slots(const trx_pikevm *vm, uint32_t thread)
{
    return (size_t *)vm->slot_blocks[vm->current].memory +
           (size_t)thread * vm->stepper->nfa->slot_count;
}

#endif
