/* Making choices and taking them away. Tuning avoids what choices it can by looking at the next
 * unit, and the memo style notes each choice so that none is explored twice.
 */
#include "program/lower.h"

/* Returns 0 for a first set that rules nothing out. */
uint32_t trx_store_guard(trx_lowering *lowering, trx_first_set first_set)
{
    const trx_tree *tree = lowering->tree;
    if (trx_first_set_covers(first_set, TRX_ANY_FIRST_SET))
        return 0;
    /* A scan for the guard must stop only where a character starts. */
    if (trx_is_utf_tree(tree) && tree->recipe->unit_bits == 8)
        first_set.bits[2] = 0;
    return trx_store_first_set(&lowering->writer, first_set);
}

void trx_write_guard(trx_lowering *lowering, trx_first_set first_set, trx_label otherwise)
{
    uint32_t guard = trx_is_tuning(lowering) ? trx_store_guard(lowering, first_set) : 0;
    if (guard)
        TRX_WRITE_JUMP(&lowering->writer, GUARD, otherwise, .set = guard);
}

void trx_write_guarded_split(trx_lowering *lowering, trx_first_set preferred, trx_first_set other,
                             trx_label otherwise)
{
    if (!trx_first_sets_meet(preferred, other))
        return;
    uint32_t guard = trx_first_set_covers(other, preferred) ? 0 : trx_store_guard(lowering, other);
    TRX_WRITE_JUMP(&lowering->writer, SPLIT, otherwise, .set = guard);
}

/* Under the memo, this comes before each choice. */
void trx_write_remember(trx_lowering *lowering)
{
    if (!trx_is_for_memo(lowering))
        return;
    TRX_WRITE_JUMP(&lowering->writer, REMEMBER, lowering->memo.success,
                   .data = lowering->memo.counters, .length = lowering->memo.loops);
    if (lowering->pattern_contents & TRX_HAS_VERB)
        trx_write_bare(&lowering->writer, TRX_OP_REMEMBER_MARK);
}

/* Goes on, leaving the label as the second choice. The first sets are those of the two ways. */
void trx_write_choice(trx_lowering *lowering, const trx_first_set *preferred,
                      const trx_first_set *other, trx_label otherwise)
{
    if (trx_is_tuning(lowering) && preferred) {
        trx_write_guard(lowering, *preferred, otherwise);
        trx_write_guarded_split(lowering, *preferred, *other, otherwise);
        return;
    }
    trx_write_remember(lowering);
    trx_write_split(&lowering->writer, otherwise);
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
    if (!trx_is_for_memo(lowering))
        return;
    scope->record = trx_new_register(lowering);
    TRX_WRITE(&lowering->writer, BEGIN_RECORD, .target = scope->record);
    lowering->memo = (trx_memo_context){.success = trx_new_label(&lowering->writer)};
}

void trx_end_atomic(trx_lowering *lowering)
{
    const trx_open_scope *scope = trx_innermost(lowering);
    if (scope->record) {
        trx_bind(&lowering->writer, lowering->memo.success);
        TRX_WRITE(&lowering->writer, END_RECORD, .target = scope->record);
        lowering->memo = scope->outer_memo;
    }
    TRX_WRITE(&lowering->writer, CUT, .target = scope->height);
    trx_restore_register(lowering, TRX_REGISTER_LAST_MARK, scope->outer_mark);
}

uint32_t trx_store_memo_term(trx_lowering *lowering, trx_memo_term term)
{
    if (!trx_is_for_memo(lowering))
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
