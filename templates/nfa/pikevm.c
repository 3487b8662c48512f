/* A step first finds the successors of every thread, and then gives each a copy of its parent's
 * slots, with the saves on its path applied. Tested in tests/dfa/groups_test.c.j2.
 */
#include "nfa/pikevm.h"

#include "base/api.h"

static void release(const trx_pikevm *vm, const trx_pike_block *block)
{
    if (block->is_allocated)
        trx_release(vm->allocator, block->memory);
}

/* The contents are not kept. */
static int enlarge(const trx_pikevm *vm, trx_pike_block *block, uint64_t size)
{
    if (size <= block->size)
        return 0;
    if (size > vm->heap_limit)
        return PCRE2_ERROR_HEAPLIMIT;
    size = TRX_MIN(TRX_MAX(size, 2 * block->size), vm->heap_limit);
    void *memory = trx_allocate(vm->allocator, (size_t)size);
    if (!memory)
        return PCRE2_ERROR_NOMEMORY;
    release(vm, block);
    *block = (trx_pike_block){memory, (size_t)size, true};
    return 0;
}

int trx_pikevm_open(trx_pikevm *vm, trx_stepper *stepper, const trx_allocator *allocator,
                    size_t heap_limit)
{
    const trx_nfa *nfa = stepper->nfa;
    vm->stepper = stepper;
    vm->allocator = allocator;
    vm->heap_limit = heap_limit;
    vm->current = 0;
    vm->lists = (trx_pike_block){vm->buffers[0], sizeof vm->buffers[0], false};
    vm->slot_blocks[0] = (trx_pike_block){vm->buffers[1], sizeof vm->buffers[1], false};
    vm->slot_blocks[1] = (trx_pike_block){vm->buffers[2], sizeof vm->buffers[2], false};
    size_t tag_count = trx_most_visits(nfa) + 1;
    int error = enlarge(vm, &vm->lists,
                        tag_count * sizeof(trx_tag) + 3 * sizeof(uint32_t) * nfa->state_count);
    if (error || (error = enlarge(vm, &vm->slot_blocks[0], nfa->slot_count * sizeof(size_t))))
        return error;
    stepper->tags = vm->lists.memory;
    stepper->last_tags = (uint32_t *)(stepper->tags + tag_count);
    vm->threads = stepper->last_tags + nfa->state_count;
    vm->parents = vm->threads + nfa->state_count;
    vm->threads[0] = trx_nfa_start(nfa, TRX_FORWARD);
    vm->count = 1;
    memset(trx_pikevm_slots(vm, 0), 0xFF, nfa->slot_count * sizeof(size_t));
    return 0;
}

void trx_pikevm_close(trx_pikevm *vm)
{
    release(vm, &vm->lists);
    release(vm, &vm->slot_blocks[0]);
    release(vm, &vm->slot_blocks[1]);
}

/* Tags are listed from the last, and the last mark is the one that counts. */
static void apply_tags(const trx_stepper *stepper, uint32_t tag, size_t *slots, size_t position)
{
    for (bool has_mark = false; tag; tag = stepper->tags[tag].earlier) {
        const trx_nfa_state *state = &stepper->nfa->states[stepper->tags[tag].state];
        if (state->kind == TRX_NFA_SAVE)
            slots[state->slot] = position;
        else if (!has_mark)
            slots[TRX_SLOT_MARK] = state->name;
        has_mark |= state->kind == TRX_NFA_MARK;
    }
}

int trx_pikevm_inherit(trx_pikevm *vm, const uint32_t *parents, uint32_t count)
{
    size_t size = vm->stepper->nfa->slot_count * sizeof(size_t);
    trx_pike_block *next = &vm->slot_blocks[!vm->current];
    int error = (uint64_t)count * size > next->size ? enlarge(vm, next, (uint64_t)count * size) : 0;
    if (error)
        return error;
    for (uint32_t child = 0; child < count; child++)
        memcpy((char *)next->memory + child * size, trx_pikevm_slots(vm, parents[child]), size);
    vm->current = !vm->current;
    return 0;
}

int trx_pikevm_step(trx_pikevm *vm, size_t position)
{
    trx_stepper *stepper = vm->stepper;
    trx_step_begin(stepper);
    vm->kept_order = true;
    for (uint32_t parent = 0, child = 0; parent < vm->count; parent++) {
        trx_step_with_tags(stepper, vm->threads[parent], false);
        for (; child < stepper->count; child++) {
            vm->parents[child] = parent;
            vm->kept_order &= child == parent;
        }
    }
    vm->count = stepper->count;
    int error = vm->kept_order ? 0 : trx_pikevm_inherit(vm, vm->parents, vm->count);
    for (uint32_t index = 0; !error && index < vm->count; index++) {
        vm->threads[index] = stepper->threads[index];
        apply_tags(stepper, stepper->last_tags[index], trx_pikevm_slots(vm, index), position);
    }
    return error;
}

const size_t *trx_pikevm_finish(trx_pikevm *vm, size_t position)
{
    trx_stepper *stepper = vm->stepper;
    trx_step_begin(stepper);
    for (uint32_t index = 0; index < vm->count; index++) {
        if (trx_step_with_tags(stepper, vm->threads[index], true)) {
            apply_tags(stepper, stepper->last_tag, trx_pikevm_slots(vm, index), position);
            return trx_pikevm_slots(vm, index);
        }
    }
    return NULL;
}
