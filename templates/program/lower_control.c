/* Lowers what breaks the ordinary flow: calls to groups, and verbs. */
#include "program/lower.h"

/* A called group. Calls may come before it, so they get its details at the end. */
typedef struct trx_callee {
    trx_label entry;
    trx_call call;
} callee;

void trx_prepare_calls(trx_lowering *lowering, bool may_be_endless)
{
    const trx_tree *tree = lowering->tree;
    uint32_t groups = tree->outline.capture_count + 1;
    lowering->callees = TRX_NEW_ARRAY(lowering->writer.arena, callee, groups);
    for (uint32_t number = 0; number < groups; number++) {
        if (!(tree->groups[number]->flags & TRX_IS_CALLED))
            continue;
        lowering->callees[number].entry = trx_new_label(&lowering->writer);
        if (may_be_endless)
            lowering->callees[number].call.latest = trx_new_register(lowering);
    }
    /* The exact check for endless recursion asks how far the text has been inspected. */
    lowering->needs_tracking |= !trx_is_tuning(lowering);
}

void trx_enter_callee(trx_lowering *lowering, const trx_node *group)
{
    trx_bind(&lowering->writer, lowering->callees[group->number].entry);
    trx_innermost(lowering)->first_scratch = lowering->register_count;
}

void trx_leave_callee(trx_lowering *lowering, const trx_node *group)
{
    const trx_open_scope *scope = trx_innermost(lowering);
    trx_call *call = &lowering->callees[group->number].call;
    call->scratch = (trx_register_range){scope->first_scratch, lowering->register_count};
    if (scope->last_capture)
        call->captures = (trx_register_range){trx_start_register(scope->first_capture),
                                              trx_start_register(scope->last_capture + 1)};
    TRX_WRITE(&lowering->writer, RETURN, .number = group->number);
}

void trx_lower_call(trx_lowering *lowering, const trx_node *call)
{
    trx_writer *writer = &lowering->writer;
    uint32_t returned = call->groups.count ? trx_store_groups(writer, call->groups) : 0;
    uint32_t data = trx_new_data(writer, sizeof(trx_call));
    ((trx_call *)trx_data_at(writer, data))->returned = returned;
    lowering->calls_return_groups |= returned != 0;
    *TRX_APPEND(writer->arena, lowering->calls) = (uint32_t)writer->code.count;
    TRX_WRITE_JUMP(writer, CALL, lowering->callees[call->number].entry, .data = data,
                   .number = call->number);
}

void trx_finish_calls(trx_lowering *lowering)
{
    trx_register_range all_captures = {trx_start_register(1), lowering->unset_count};
    bool keeps_all = lowering->calls_return_groups || lowering->name_registers;
    for (size_t index = 0; index < lowering->calls.count; index++) {
        const trx_instruction *call = &lowering->writer.code.items[lowering->calls.items[index]];
        const trx_call *callee = &lowering->callees[call->number].call;
        trx_call *details = trx_data_at(&lowering->writer, call->data);
        /* Through a call that returns groups, a group can set captures that are not inside it. */
        details->captures = keeps_all ? all_captures : callee->captures;
        details->scratch = callee->scratch;
        details->latest = callee->latest;
    }
}

/* A call that ends this way cannot be backtracked into. Its height is the barrier. */
static void accept_call(trx_writer *writer, uint32_t group)
{
    trx_label not_called = trx_new_label(writer);
    TRX_WRITE_JUMP(writer, IF_DIFFERENT, not_called, .target = TRX_REGISTER_CALLED,
                   .value = (int32_t)group);
    TRX_WRITE(writer, CUT, .target = TRX_REGISTER_BARRIER);
    TRX_WRITE(writer, RETURN, .number = group);
    trx_bind(writer, not_called);
}

/* Leaves each enclosing group in turn, as far as a call, an assertion or the whole pattern. */
static void lower_accept(trx_lowering *lowering)
{
    trx_writer *writer = &lowering->writer;
    for (size_t depth = lowering->scopes.count; depth--;) {
        const trx_open_scope *scope = &lowering->scopes.items[depth];
        const trx_node *node = scope->node;
        if (trx_is_assertion(node)) {
            TRX_WRITE(writer, CUT, .target = scope->height);
            trx_note_backtrack(lowering);
            trx_write_jump(writer, scope->accepted);
            return;
        }
        if (node->kind == TRX_NODE_GROUP && node->flags & TRX_IS_CALLED)
            accept_call(writer, node->number);
        if (trx_is_group(node, TRX_GROUP_CAPTURE) && node->number)
            trx_close_capture(lowering, scope);
    }
    TRX_WRITE(writer, MATCH, .flags = TRX_ACCEPTED);
}

/* Such a verb does nothing until matching backtracks into it, so its action is a choice. */
static void lower_backtracking_verb(trx_lowering *lowering, const trx_node *verb)
{
    trx_writer *writer = &lowering->writer;
    trx_label action = trx_new_labels(writer, 2);
    trx_label onwards = action + 1;
    if (verb->name && verb->which != TRX_VERB_SKIP)
        TRX_WRITE(writer, MARK, .number = verb->name);
    /* In (*SKIP)(*FAIL) and its like, matching backtracks into it at once. */
    const trx_node *next = verb->next;
    if (!next || next->kind != TRX_NODE_VERB || next->which != TRX_VERB_FAIL) {
        trx_write_split(writer, action);
        trx_write_jump(writer, onwards);
    }
    trx_bind(writer, action);
    TRX_WRITE(writer, VERB, .which = verb->which, .number = verb->name);
    trx_bind(writer, onwards);
}

void trx_lower_verb(trx_lowering *lowering, const trx_node *verb)
{
    trx_writer *writer = &lowering->writer;
    if (verb->flags & TRX_IS_CONDITION)
        trx_write_jump(writer, trx_innermost(lowering)->otherwise);
    else if (verb->which == TRX_VERB_FAIL)
        trx_write_bare(writer, TRX_OP_FAIL);
    else if (verb->which == TRX_VERB_ACCEPT)
        lower_accept(lowering);
    else if (verb->which == TRX_VERB_MARK)
        TRX_WRITE(writer, MARK, .number = verb->name,
                  .flags = lowering->pattern_contents & TRX_HAS_NAMED_SKIP ? TRX_FINDABLE : 0);
    else
        lower_backtracking_verb(lowering, verb);
}
