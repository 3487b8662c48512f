/* Lowers an open possessive repeat, when tuning, so that each round is an atomic group of its own:
 *
 *     again: guard: exit
 *            choice: exit
 *            the child
 *            cut; again
 *     exit:
 *
 * Machine code need not push a choice that is cut so soon. A round that runs straight through logs
 * nothing either: its captures are logged once before the loop, staged in scratch registers, and
 * copied when the round has succeeded.
 */
#include "parse/walk.h"
#include "program/lower.h"

bool trx_has_atomic_rounds(const trx_lowering *lowering, const trx_node *repeat)
{
    return trx_is_tuning(lowering) && trx_is_possessive(repeat) && repeat->repeat.min <= 1 &&
           repeat->repeat.max == TRX_UNBOUNDED && repeat->child->kind == TRX_NODE_GROUP &&
           repeat->child->shortest > 0 && !(lowering->pattern_contents & TRX_VISIBLE_CONTENTS);
}

static bool runs_straight_through(const trx_node *node)
{
    if (node->kind == TRX_NODE_GROUP)
        return node->which <= TRX_GROUP_CAPTURE && !node->child->next &&
               !(node->flags & TRX_IS_CALLED);
    if (node->kind == TRX_NODE_REPEAT)
        return trx_is_one_character(node->child);
    return node->kind <= TRX_NODE_ANCHOR || node->kind == TRX_NODE_BRANCH;
}

static void stage_captures(trx_lowering *lowering, const trx_node *repeat)
{
    uint32_t count = 0;
    if (lowering->reports_from_log || lowering->name_registers)
        return;
    for (trx_walk walk = trx_walk_from(repeat->child); walk.node; trx_walk_on(&walk)) {
        bool captures = !walk.leaving && trx_is_group(walk.node, TRX_GROUP_CAPTURE);
        if (!runs_straight_through(walk.node) || (captures && count == TRX_MOST_STAGED_CAPTURES))
            return;
        if (captures)
            lowering->staged[count++].group = walk.node->number;
    }
    lowering->staged_count = count;
    for (trx_staged_capture *staged = lowering->staged; count--; staged++) {
        uint32_t start = trx_start_register(staged->group);
        staged->pair = lowering->register_count;
        lowering->register_count += 2;
        trx_restore_register(lowering, start, start);
        trx_restore_register(lowering, start + 1, start + 1);
    }
}

uint32_t trx_staging_pair(const trx_lowering *lowering, uint32_t group)
{
    for (uint32_t index = 0; index < lowering->staged_count; index++)
        if (lowering->staged[index].group == group)
            return lowering->staged[index].pair;
    return 0;
}

void trx_enter_atomic_rounds(trx_lowering *lowering, const trx_node *repeat)
{
    if (!TRX_WITH_TUNING)
        return;
    trx_writer *writer = &lowering->writer;
    trx_open_scope *scope = trx_innermost(lowering);
    if (repeat->repeat.min) {
        scope->position = trx_new_register(lowering);
        TRX_WRITE(writer, SAVE_POSITION, .target = scope->position);
    }
    stage_captures(lowering, repeat);
    scope->first_instruction = (uint32_t)writer->code.count;
    scope->body = trx_new_label(writer);
    scope->height = trx_new_register(lowering);
    trx_bind(writer, scope->body);
    trx_write_shortcut(lowering, repeat);
    trx_write_guard(lowering, trx_first_set_before(lowering, repeat->child), scope->exit);
    TRX_WRITE(writer, SAVE_HEIGHT, .target = scope->height);
    trx_write_split(writer, scope->exit);
}

void trx_leave_atomic_rounds(trx_lowering *lowering, const trx_node *repeat)
{
    if (!TRX_WITH_TUNING)
        return;
    trx_writer *writer = &lowering->writer;
    const trx_open_scope *scope = trx_innermost(lowering);
    TRX_WRITE(writer, CUT, .target = scope->height);
    for (uint32_t word = 0; word < 2 * lowering->staged_count; word++) {
        const trx_staged_capture *staged = &lowering->staged[word / 2];
        TRX_WRITE(writer, COPY, .target = trx_start_register(staged->group) + word % 2,
                  .source = staged->pair + word % 2);
    }
    lowering->staged_count = 0;
    if (trx_loop_writes_to_log(lowering))
        trx_write_bare(writer, TRX_OP_COMPACT_LOG);
    trx_write_loop(writer, scope->body);
    if (!repeat->repeat.min) {
        trx_bind(writer, scope->exit);
        return;
    }
    /* Every round consumes something, so there has been none if the position is the same. */
    trx_label too_few = trx_new_label(writer);
    trx_label enough = trx_new_label(writer);
    trx_bind(writer, scope->exit);
    TRX_WRITE_JUMP(writer, IF_AT, too_few, .target = scope->position);
    trx_write_jump(writer, enough);
    trx_bind(writer, too_few);
    trx_write_bare(writer, TRX_OP_FAIL);
    trx_bind(writer, enough);
}
