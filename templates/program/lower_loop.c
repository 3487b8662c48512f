/* Lowers a repeat to a loop. The body is written once, whatever the counts:
 *
 *           [choose: exit]             if the minimum is 0
 *     body: the child
 *           [count; again]             until the minimum is reached
 *           [count; exit at the max]   or, with no maximum: [exit if this round was empty]
 *           choose: again, or exit
 *     exit:
 */
#include "program/lower.h"

#include "base/api.h"

/* Counted loops go round even when they consume nothing, so nesting them is refused past this. */
enum { MOST_EMPTY_ROUNDS = 1 << 22 };

enum { FEW_ROUNDS = 16 }; /* whose log is not worth compacting */

static uint32_t counted_rounds(const trx_node *repeat)
{
    return repeat->repeat.max == TRX_UNBOUNDED ? repeat->repeat.min : repeat->repeat.max;
}

/* PCRE2 repeats such an item in a loop of its own, where a round that fails is no backtrack. */
static bool fails_quietly(const trx_lowering *lowering, const trx_node *repeat)
{
    uint8_t kind = repeat->child->kind;
    return lowering->pattern_contents & TRX_HAS_CALLOUT && kind != TRX_NODE_GROUP &&
           kind != TRX_NODE_CALL && repeat->repeat.max > repeat->repeat.min &&
           (repeat->which != TRX_LAZY || trx_is_possessive(repeat));
}

/* A reference to nothing is matched once at most, and leaves no choice for a callout to notice. */
static void pass_over_empty_reference(trx_lowering *lowering, const trx_node *repeat)
{
    trx_writer *writer = &lowering->writer;
    uint32_t group = repeat->child->groups.numbers[0];
    trx_label as_usual = trx_new_label(writer);
    if (repeat->repeat.min && !(lowering->tree->outline.options & PCRE2_MATCH_UNSET_BACKREF))
        TRX_WRITE_JUMP(writer, IF_EQUAL, as_usual, .target = trx_end_register(group), .value = -1);
    TRX_WRITE_JUMP(writer, IF_SAME, trx_innermost(lowering)->exit,
                   .target = trx_start_register(group), .source = trx_end_register(group));
    trx_bind(writer, as_usual);
}

/* Goes on into another round or jumps to the exit, and leaves the other way as a choice. */
static void choose_round(trx_lowering *lowering, const trx_node *repeat)
{
    trx_writer *writer = &lowering->writer;
    trx_label exit = trx_innermost(lowering)->exit;
    trx_first_set again = trx_first_set_before(lowering, repeat->child);
    trx_first_set after =
        trx_is_possessive(repeat) ? TRX_ANY_FIRST_SET : trx_first_set_after(lowering, repeat);
    trx_write_shortcut(lowering, repeat);
    if (repeat->which != TRX_LAZY || trx_is_possessive(repeat)) {
        trx_write_choice(lowering, fails_quietly(lowering, repeat) ? NULL : &again, &after, exit);
        return;
    }
    trx_label round = trx_new_label(writer);
    trx_write_choice(lowering, &after, &again, round);
    trx_write_jump(writer, exit);
    trx_bind(writer, round);
}

static void begin_counting(trx_lowering *lowering, const trx_node *repeat)
{
    trx_open_scope *scope = trx_innermost(lowering);
    scope->counter = trx_new_register(lowering);
    TRX_WRITE(&lowering->writer, STORE, .flags = TRX_LOGGED, .target = scope->counter, .value = 0);
    lowering->memo.counters =
        trx_store_memo_term(lowering, (trx_memo_term){lowering->memo.counters, scope->counter,
                                                      counted_rounds(repeat), false});
    if (repeat->child->shortest == 0 && repeat->child->kind == TRX_NODE_GROUP)
        lowering->empty_rounds *= counted_rounds(repeat);
    if (lowering->empty_rounds > MOST_EMPTY_ROUNDS && lowering->style == TRX_STYLE_PLAIN)
        trx_arena_fail(lowering->writer.arena, PCRE2_ERROR_PATTERN_TOO_LARGE);
}

void trx_enter_loop(trx_lowering *lowering, const trx_node *repeat)
{
    trx_writer *writer = &lowering->writer;
    trx_open_scope *scope = trx_innermost(lowering);
    lowering->optional_depth++;
    lowering->repeats_items |=
        repeat->child->kind != TRX_NODE_GROUP && repeat->child->kind != TRX_NODE_CALL;
    lowering->at_start = false;
    scope->outer_empty_rounds = lowering->empty_rounds;
    if (trx_has_atomic_rounds(lowering, repeat)) {
        trx_enter_atomic_rounds(lowering, repeat);
        return;
    }
    if (trx_is_possessive(repeat))
        trx_begin_atomic(lowering);
    if (repeat->child->kind == TRX_NODE_BACKREFERENCE && repeat->child->groups.count == 1 &&
        repeat->repeat.max > 0)
        pass_over_empty_reference(lowering, repeat);
    if (repeat->repeat.max == 0)
        trx_write_jump(writer, scope->exit);
    else if (repeat->repeat.min == 0)
        choose_round(lowering, repeat);
    if (counted_rounds(repeat) > 1)
        begin_counting(lowering, repeat);
    scope->body = trx_new_label(writer);
    trx_bind(writer, scope->body);
    if (repeat->repeat.max == TRX_UNBOUNDED && repeat->child->shortest == 0) {
        scope->position = trx_new_register(lowering);
        TRX_WRITE(writer, SAVE_POSITION, .flags = TRX_LOGGED, .target = scope->position);
        lowering->memo.loops = trx_store_memo_term(
            lowering, (trx_memo_term){.outer = lowering->memo.loops, .source = scope->position});
    }
}

static void count_to(trx_lowering *lowering, uint32_t rounds, trx_label reached)
{
    TRX_WRITE_JUMP(&lowering->writer, COUNT, reached, .flags = TRX_LOGGED,
                   .target = trx_innermost(lowering)->counter, .value = (int32_t)rounds - 1);
}

bool trx_loop_writes_to_log(const trx_lowering *lowering)
{
    const trx_instruction *code = lowering->writer.code.items;
    for (size_t index = trx_innermost(lowering)->first_instruction;
         index < lowering->writer.code.count; index++)
        if (code[index].flags & TRX_LOGGED || code[index].operation == TRX_OP_CALL ||
            code[index].operation == TRX_OP_MARK)
            return true;
    return false;
}

/* Where a round leaves no choice behind, nothing needs the log of the rounds before it. */
static bool may_compact_log(const trx_lowering *lowering, const trx_node *repeat)
{
    bool keeps_choices = repeat->which == TRX_GREEDY && !trx_is_possessive(repeat) &&
                         trx_first_set_covers(trx_first_set_after(lowering, repeat),
                                              trx_first_set_before(lowering, repeat->child));
    return !trx_is_for_memo(lowering) && repeat->repeat.max > FEW_ROUNDS && !keeps_choices &&
           trx_loop_writes_to_log(lowering);
}

static void write_optional_rounds(trx_lowering *lowering, const trx_node *repeat)
{
    trx_writer *writer = &lowering->writer;
    const trx_open_scope *scope = trx_innermost(lowering);
    bool is_bounded = repeat->repeat.max != TRX_UNBOUNDED;
    if (is_bounded)
        count_to(lowering, repeat->repeat.max, scope->exit);
    /* Nothing can come back into a finished round, so its choices are dropped at once. PCRE2 keeps
     * those of a bounded repeat, where a verb's choice would still act. */
    if (trx_is_possessive(repeat) &&
        !(is_bounded && lowering->pattern_contents & TRX_VISIBLE_CONTENTS)) {
        TRX_WRITE(writer, CUT, .target = scope->height);
        if (repeat->child->kind == TRX_NODE_GROUP || repeat->child->kind == TRX_NODE_CALL)
            trx_note_backtrack(lowering);
    }
    if (may_compact_log(lowering, repeat))
        trx_write_bare(writer, TRX_OP_COMPACT_LOG);
    if (scope->position)
        TRX_WRITE_JUMP(writer, IF_AT, scope->exit, .target = scope->position);
    choose_round(lowering, repeat);
    trx_write_loop(writer, scope->body);
}

void trx_leave_loop(trx_lowering *lowering, const trx_node *repeat)
{
    trx_writer *writer = &lowering->writer;
    const trx_open_scope *scope = trx_innermost(lowering);
    if (trx_has_atomic_rounds(lowering, repeat)) {
        trx_leave_atomic_rounds(lowering, repeat);
        lowering->optional_depth--;
        return;
    }
    if (fails_quietly(lowering, repeat)) {
        *TRX_APPEND(writer->arena, writer->fixups) = (uint32_t)writer->code.count - 1;
        writer->code.items[writer->code.count - 1].jump = (int32_t)scope->exit;
        lowering->needs_tracking = true;
    }
    if (repeat->repeat.min > 1) {
        trx_label enough = trx_new_label(writer);
        count_to(lowering, repeat->repeat.min, enough);
        trx_write_loop(writer, scope->body);
        trx_bind(writer, enough);
    }
    if (repeat->repeat.max > TRX_MAX(repeat->repeat.min, 1))
        write_optional_rounds(lowering, repeat);
    trx_bind(writer, scope->exit);
    if (trx_is_possessive(repeat))
        trx_end_atomic(lowering);
    lowering->memo = scope->outer_memo;
    lowering->empty_rounds = scope->outer_empty_rounds;
    lowering->optional_depth--;
}
