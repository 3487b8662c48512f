/* Making choices and taking them away. Tuning avoids what choices it can by looking at the next
 * unit, and the memo style notes each choice so that none is explored twice.
 */
#include "program/lower.h"

enum { FEWEST_TO_DISPATCH = 4 }; /* branches; below that, guards one after another are as quick */

typedef struct trx_branch_first_set {
    trx_first_set own, later;
} branch_first_set;

/* Returns 0 for a first set that rules nothing out. */
uint32_t trx_store_guard(trx_lowering *lowering, trx_first_set first_set)
{
    const trx_tree *tree = lowering->tree;
    if (trx_first_set_covers(first_set, TRX_ANY_FIRST_SET))
        return 0;
    if (tree->outline.utf && tree->recipe->unit_bits == 8)
        first_set.bits[2] =
            0; /* so that a scan for the guard stops only where a character starts */
    return trx_store_first_set(&lowering->writer, first_set);
}

void trx_write_guard(trx_lowering *lowering, trx_first_set first_set, trx_label otherwise)
{
    uint32_t guard = trx_store_guard(lowering, first_set);
    if (guard)
        TRX_WRITE_JUMP(&lowering->writer, GUARD, otherwise, .set = guard);
}

static void write_guarded_split(trx_lowering *lowering, trx_first_set preferred,
                                trx_first_set other, trx_label otherwise)
{
    if (!trx_first_sets_meet(preferred, other))
        return;
    uint32_t guard = trx_first_set_covers(other, preferred) ? 0 : trx_store_guard(lowering, other);
    TRX_WRITE_JUMP(&lowering->writer, SPLIT, otherwise, .set = guard);
}

/* Goes on, leaving the label as the second choice. The first sets are those of the two ways. */
void trx_write_choice(trx_lowering *lowering, const trx_first_set *preferred,
                      const trx_first_set *other, trx_label otherwise)
{
    if (lowering->first_sets && preferred) {
        trx_write_guard(lowering, *preferred, otherwise);
        write_guarded_split(lowering, *preferred, *other, otherwise);
        return;
    }
    if (lowering->style == TRX_STYLE_MEMO)
        TRX_WRITE_JUMP(&lowering->writer, REMEMBER, lowering->memo.success,
                       .data = lowering->memo.counters, .length = lowering->memo.loops);
    trx_write_split(&lowering->writer, otherwise);
}

static trx_label guard_label(const trx_open_scope *scope, uint32_t branch)
{
    return scope->branches + 2 * branch;
}

static void write_dispatch(trx_lowering *lowering, const trx_open_scope *scope, uint32_t count)
{
    uint32_t data = trx_new_data(&lowering->writer, sizeof(trx_dispatch));
    trx_dispatch *dispatch = trx_data_at(&lowering->writer, data);
    trx_first_set open = TRX_ANY_FIRST_SET;
    for (uint32_t branch = 0; branch < count; branch++) {
        trx_first_set own = scope->branch_first_sets[branch].own;
        if (!trx_first_sets_meet(own, open))
            continue;
        for (unsigned next = 0; next < TRX_NEXT_COUNT; next++)
            if (!dispatch->jumps[next] && trx_first_set_has(own, next))
                dispatch->jumps[next] = (int32_t)guard_label(scope, branch) + 1;
        open = trx_first_set_both(open, trx_first_set_opposite(own));
    }
    TRX_WRITE_JUMP(&lowering->writer, DISPATCH, 0, .data = data);
}

void trx_enter_alternatives(trx_lowering *lowering)
{
    trx_open_scope *scope = trx_innermost(lowering);
    uint32_t count = 0;
    for (const trx_node *branch = scope->node->child; branch; branch = branch->next)
        count++;
    scope->branches = trx_new_labels(&lowering->writer, 2 * (size_t)count);
    if (!lowering->first_sets || scope->node->which == TRX_GROUP_LOOKBEHIND)
        return;

    branch_first_set *first_sets = TRX_NEW_ARRAY(lowering->writer.arena, branch_first_set, count);
    uint32_t index = 0;
    for (const trx_node *branch = scope->node->child; branch; branch = branch->next)
        first_sets[index++].own = trx_first_set_before(lowering, branch);
    while (--index)
        first_sets[index - 1].later =
            trx_first_set_either(first_sets[index].own, first_sets[index].later);
    scope->branch_first_sets = first_sets;
    /* Callouts are told when a branch has failed, which a guard can do and a dispatch cannot. */
    if (count >= FEWEST_TO_DISPATCH && !(lowering->pattern_contents & TRX_HAS_CALLOUT))
        write_dispatch(lowering, scope, count);
}

/* The first later branch that can start with a unit with which this one can. There must be one. */
static uint32_t next_rival(const branch_first_set *first_sets, uint32_t branch)
{
    uint32_t rival = branch + 1;
    while (!trx_first_sets_meet(first_sets[branch].own, first_sets[rival].own))
        rival++;
    return rival;
}

void trx_enter_alternative(trx_lowering *lowering, const trx_node *branch)
{
    trx_open_scope *scope = trx_innermost(lowering);
    uint32_t index = scope->branch;
    const branch_first_set *first_sets = scope->branch_first_sets;
    trx_place(&lowering->writer, guard_label(scope, index));
    if (branch->next && first_sets)
        trx_write_guard(lowering, first_sets[index].own, guard_label(scope, index + 1));
    trx_place(&lowering->writer, guard_label(scope, index) + 1);
    if (!branch->next)
        return;
    if (!first_sets)
        trx_write_choice(lowering, NULL, NULL, guard_label(scope, index + 1));
    else if (trx_first_sets_meet(first_sets[index].own, first_sets[index].later))
        write_guarded_split(lowering, first_sets[index].own, first_sets[index].later,
                            guard_label(scope, next_rival(first_sets, index)));
}

uint32_t trx_save_register(trx_lowering *lowering, uint32_t source)
{
    uint32_t saved = trx_new_register(lowering);
    TRX_WRITE(&lowering->writer, COPY, .flags = TRX_LOGGED, .target = saved, .source = source);
    return saved;
}

void trx_restore_register(trx_lowering *lowering, uint32_t target, uint32_t saved)
{
    if (saved)
        TRX_WRITE(&lowering->writer, COPY, .flags = TRX_LOGGED, .target = target, .source = saved);
}

/* The height needs no log: nothing can backtrack into a part that has been cut, and a call that
 * enters it again keeps a copy. */
void trx_begin_atomic(trx_lowering *lowering)
{
    trx_open_scope *scope = trx_innermost(lowering);
    if (lowering->pattern_contents & TRX_HAS_NAMED_SKIP)
        scope->outer_mark = trx_save_register(lowering, TRX_REGISTER_LAST_MARK);
    scope->height = trx_new_register(lowering);
    TRX_WRITE(&lowering->writer, SAVE_HEIGHT, .target = scope->height);
    if (lowering->style != TRX_STYLE_MEMO)
        return;
    scope->record = trx_new_register(lowering);
    TRX_WRITE(&lowering->writer, BEGIN_RECORD, .target = scope->record);
    lowering->memo = (trx_memo_context){.success = trx_new_label(&lowering->writer)};
}

void trx_end_atomic(trx_lowering *lowering)
{
    const trx_open_scope *scope = trx_innermost(lowering);
    if (scope->record) {
        trx_place(&lowering->writer, lowering->memo.success);
        TRX_WRITE(&lowering->writer, END_RECORD, .target = scope->record);
        lowering->memo = scope->outer_memo;
    }
    TRX_WRITE(&lowering->writer, CUT, .target = scope->height);
    trx_restore_register(lowering, TRX_REGISTER_LAST_MARK, scope->outer_mark);
}

uint32_t trx_store_memo_term(trx_lowering *lowering, trx_memo_term term)
{
    if (lowering->style != TRX_STYLE_MEMO)
        return 0;
    uint32_t offset = trx_new_data(&lowering->writer, sizeof term);
    memcpy(trx_data_at(&lowering->writer, offset), &term, sizeof term);
    return offset;
}

void trx_note_backtrack(trx_lowering *lowering)
{
    if (lowering->pattern_contents & TRX_HAS_CALLOUT)
        trx_write_bare(&lowering->writer, TRX_OP_NOTE_BACKTRACK);
}
