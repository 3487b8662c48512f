/* Lowers groups and their branches: captures, alternatives and conditions. */
#include "program/lower.h"

#include "parse/walk.h"

enum { MOST_TESTED_ONE_BY_ONE = 4 }; /* groups of one name */

/* Might a match leave out some of what is in the group, or undo it? */
static bool has_optional_parts(const trx_node *group)
{
    return group->child->next || group->which == TRX_GROUP_CONDITIONAL || trx_is_assertion(group);
}

static bool has_alternatives(const trx_node *group)
{
    return group->child->next && group->which != TRX_GROUP_CONDITIONAL;
}

/* A capture that every match writes exactly once needs no log: stale values get overwritten, so
 * long as nothing looks at them first. */
static bool needs_log(const trx_lowering *lowering, const trx_node *group)
{
    return lowering->optional_depth || lowering->captures_observed || trx_is_for_memo(lowering) ||
           lowering->reports_from_log ||
           lowering->pattern_contents & (TRX_HAS_CALL | TRX_HAS_ACCEPT) ||
           trx_lowering_contains(lowering, group, TRX_OBSERVING_CONTENTS);
}

/* Inside a group its previous capture must still show. Where nothing there looks, the start can
 * go straight to its register. */
static void open_capture(trx_lowering *lowering, const trx_node *group)
{
    trx_open_scope *scope = trx_innermost(lowering);
    scope->capture_flags = needs_log(lowering, group) ? TRX_LOGGED : 0;
    scope->position = trx_lowering_contains(lowering, group, TRX_OBSERVING_CONTENTS)
                          ? trx_new_register(lowering)
                          : trx_start_register(group->number);
    if (trx_staging_pair(lowering, group->number)) {
        scope->capture_flags = 0;
        scope->position = trx_staging_pair(lowering, group->number);
    }
    scope->first_capture = scope->last_capture = group->number;
    TRX_WRITE(&lowering->writer, SAVE_POSITION, .flags = scope->capture_flags,
              .target = scope->position);
}

/* PCRE1 forgets which group closed last only when it backtracks out of a branch, not when
 * it backtracks into the group. */
static bool has_lasting_last_capture(const trx_lowering *lowering)
{
    return trx_is_pcre1_tree(lowering->tree) && lowering->pattern_contents & TRX_HAS_CALLOUT;
}

void trx_close_capture(trx_lowering *lowering, const trx_open_scope *scope)
{
    trx_writer *writer = &lowering->writer;
    uint32_t number = scope->node->number;
    uint8_t flags = scope->capture_flags;
    if (trx_staging_pair(lowering, number)) {
        TRX_WRITE(writer, SAVE_POSITION, .target = scope->position + 1);
        return;
    }
    if (scope->position != trx_start_register(number))
        trx_restore_register(lowering, trx_start_register(number), scope->position);
    TRX_WRITE(writer, SAVE_POSITION, .flags = flags, .target = trx_end_register(number));
    if (lowering->name_registers && lowering->name_registers[number])
        TRX_WRITE(writer, STORE, .flags = TRX_LOGGED, .target = lowering->name_registers[number]);
    if (lowering->pattern_contents & TRX_HAS_CALLOUT)
        TRX_WRITE(writer, STORE, .flags = has_lasting_last_capture(lowering) ? 0 : flags,
                  .target = TRX_REGISTER_LAST_CAPTURE, .value = (int32_t)number);
}

void trx_enter_group(trx_lowering *lowering, const trx_node *group)
{
    trx_writer *writer = &lowering->writer;
    trx_open_scope *scope = trx_innermost(lowering);
    if (trx_is_assertion(group)) {
        trx_enter_assertion(lowering, group);
    } else if (group->which == TRX_GROUP_CAPTURE && group->number) {
        open_capture(lowering, group);
    } else if (group->which == TRX_GROUP_ATOMIC) {
        trx_begin_atomic(lowering);
    } else if (group->which == TRX_GROUP_CONDITIONAL) {
        scope->otherwise = trx_new_label(writer);
    } else if (group->which == TRX_GROUP_SCRIPT_RUN) {
        scope->position = trx_new_register(lowering);
        TRX_WRITE(writer, SAVE_POSITION, .flags = TRX_LOGGED, .target = scope->position);
    }
    if (group->flags & TRX_IS_CALLED)
        trx_enter_callee(lowering, group);
    if (trx_lowering_contains(lowering, group, TRX_HAS_THEN) &&
        (has_alternatives(group) || trx_is_assertion(group)))
        scope->outer_alternative = trx_save_register(lowering, TRX_REGISTER_ALTERNATIVE);
    if (has_alternatives(group))
        trx_enter_alternatives(lowering);
    lowering->optional_depth += has_optional_parts(group);
    if (group->child->next || group->which > TRX_GROUP_CAPTURE)
        lowering->at_start = false;
}

void trx_enter_branch(trx_lowering *lowering, const trx_node *branch)
{
    const trx_node *group = branch->parent;
    const trx_open_scope *scope = trx_innermost(lowering);
    if (scope->branches)
        trx_enter_alternative(lowering, branch);
    if (scope->outer_alternative)
        TRX_WRITE(&lowering->writer, SAVE_HEIGHT, .flags = TRX_LOGGED,
                  .target = TRX_REGISTER_ALTERNATIVE);
    if (group->which == TRX_GROUP_LOOKBEHIND)
        trx_look_behind(lowering, branch);
    if (group->which <= TRX_GROUP_ATOMIC && has_lasting_last_capture(lowering))
        trx_restore_register(lowering, TRX_REGISTER_LAST_CAPTURE, TRX_REGISTER_LAST_CAPTURE);
}

void trx_leave_branch(trx_lowering *lowering, const trx_node *branch)
{
    const trx_node *group = branch->parent;
    trx_open_scope *scope = trx_innermost(lowering);
    if (group->which == TRX_GROUP_LOOKBEHIND)
        trx_arrive_from_behind(lowering, branch);
    if (branch->next)
        trx_write_jump(&lowering->writer, scope->exit);
    if (group->which == TRX_GROUP_CONDITIONAL && scope->branch == 0)
        trx_bind(&lowering->writer, scope->otherwise);
    scope->branch++;
}

void trx_leave_group(trx_lowering *lowering, const trx_node *group)
{
    const trx_open_scope *scope = trx_innermost(lowering);
    lowering->optional_depth -= has_optional_parts(group);
    trx_bind(&lowering->writer, scope->exit);
    if (trx_is_assertion(group)) {
        trx_leave_assertion(lowering, group);
        return;
    }
    trx_restore_register(lowering, TRX_REGISTER_ALTERNATIVE, scope->outer_alternative);
    if (group->flags & TRX_IS_CALLED)
        trx_leave_callee(lowering, group);
    if (group->which == TRX_GROUP_CAPTURE && group->number)
        trx_close_capture(lowering, scope);
    else if (group->which == TRX_GROUP_ATOMIC)
        trx_end_atomic(lowering);
    else if (group->which == TRX_GROUP_SCRIPT_RUN)
        TRX_WRITE(&lowering->writer, SCRIPT_RUN, .target = scope->position);
}

static bool tests_many_groups(const trx_node *node)
{
    return node->kind == TRX_NODE_TEST && node->which == TRX_TEST_IS_SET &&
           node->groups.count > MOST_TESTED_ONE_BY_ONE;
}

/* A call that returns groups could not tell which of these registers to keep. */
void trx_add_name_registers(trx_lowering *lowering)
{
    const trx_tree *tree = lowering->tree;
    bool is_wanted = false;
    for (trx_node *node = trx_first_upwards(tree->root); node; node = trx_next_upwards(node)) {
        if (node->kind == TRX_NODE_CALL && node->groups.count)
            return;
        is_wanted |= tests_many_groups(node);
    }
    if (!is_wanted)
        return;
    uint32_t *registers = lowering->name_registers =
        TRX_NEW_ARRAY(lowering->writer.arena, uint32_t, tree->outline.capture_count + 1);
    for (trx_node *node = trx_first_upwards(tree->root); node; node = trx_next_upwards(node)) {
        if (!tests_many_groups(node) || registers[node->groups.numbers[0]])
            continue;
        uint32_t shared = trx_new_register(lowering);
        for (uint32_t index = 0; index < node->groups.count; index++)
            registers[node->groups.numbers[index]] = shared;
    }
}

void trx_lower_test(trx_lowering *lowering, const trx_node *test)
{
    trx_writer *writer = &lowering->writer;
    if (test->which == TRX_TEST_TRUE)
        return;
    trx_label holds = trx_new_label(writer);
    bool has_groups = test->which == TRX_TEST_IS_SET || test->which == TRX_TEST_CALLED;
    if (lowering->name_registers && tests_many_groups(test)) {
        TRX_WRITE_JUMP(writer, IF_DIFFERENT, holds,
                       .target = lowering->name_registers[test->groups.numbers[0]], .value = -1);
        has_groups = false;
    }
    if (test->which == TRX_TEST_CALLED && test->groups.count == 0)
        TRX_WRITE_JUMP(writer, IF_DIFFERENT, holds, .target = TRX_REGISTER_CALLED, .value = -1);
    for (uint32_t index = 0; has_groups && index < test->groups.count; index++) {
        uint32_t group = test->groups.numbers[index];
        if (test->which == TRX_TEST_IS_SET)
            TRX_WRITE_JUMP(writer, IF_DIFFERENT, holds, .target = trx_end_register(group),
                           .value = -1);
        else if (lowering->tree->groups[group]->flags & TRX_IS_CALLED)
            TRX_WRITE_JUMP(writer, IF_EQUAL, holds, .target = TRX_REGISTER_CALLED,
                           .value = (int32_t)group);
    }
    trx_write_jump(writer, trx_innermost(lowering)->otherwise);
    trx_bind(writer, holds);
}
