/* Lowers assertions. Each saves the position and the height of the choices, runs its body, cuts
 * and comes back. One that is negative, or a condition, first pushes a choice for when the body
 * fails.
 */
#include "program/lower.h"

#include "text/encoding.h"

bool trx_lower_peek(trx_lowering *lowering, const trx_node *group)
{
    const trx_node *item = group->child->child;
    if (!trx_is_tuning(lowering) || lowering->pattern_contents & TRX_HAS_CALLOUT ||
        group->which == TRX_GROUP_SCAN_SUBSTRING || group->flags & TRX_IS_CONDITION ||
        group->child->next || !item || item->next || !trx_is_one_character(item))
        return false;
    const trx_set *members = trx_characters_of(lowering->writer.arena, lowering->tree, item);
    uint32_t set = trx_store_set(&lowering->writer, members);
    TRX_WRITE(&lowering->writer, PEEK, .set = set,
              .flags = trx_wide_flag(lowering->tree, members) |
                       (group->flags & TRX_NEGATIVE ? TRX_INVERTED : 0) |
                       (group->which == TRX_GROUP_LOOKBEHIND ? TRX_BEHIND : 0));
    return true;
}

static bool is_written_atomic(const trx_node *group)
{
    return !(group->flags & TRX_NON_ATOMIC || group->which == TRX_GROUP_SCAN_SUBSTRING);
}

/* A pattern fit for the memo cannot tell one success of an assertion from another, except by the
 * marks that it passes. */
static bool is_atomic(const trx_lowering *lowering, const trx_node *group)
{
    return is_written_atomic(group) ||
           (trx_is_for_memo(lowering) && !(lowering->pattern_contents & TRX_HAS_VERB));
}

/* The paths that are left out so could still reach the end of the text, for a partial match. So
 * backtracking into the assertion makes a second pass, on which every path fails. */
static void begin_passes(trx_lowering *lowering)
{
    trx_writer *writer = &lowering->writer;
    trx_open_scope *scope = trx_innermost(lowering);
    scope->pass = trx_new_register(lowering);
    scope->again = trx_new_label(writer);
    scope->body = trx_new_label(writer);
    TRX_WRITE(writer, STORE, .flags = TRX_LOGGED, .target = scope->pass, .value = 0);
    trx_write_split(writer, scope->again);
    trx_bind(writer, scope->body);
}

static void end_pass(trx_lowering *lowering)
{
    trx_writer *writer = &lowering->writer;
    const trx_open_scope *scope = trx_innermost(lowering);
    trx_label is_first = trx_new_label(writer);
    TRX_WRITE_JUMP(writer, IF_EQUAL, is_first, .target = scope->pass, .value = 0);
    trx_write_bare(writer, TRX_OP_FAIL);
    trx_bind(writer, scope->again);
    TRX_WRITE(writer, STORE, .flags = TRX_LOGGED, .target = scope->pass, .value = 1);
    trx_write_loop(writer, scope->body);
    trx_bind(writer, is_first);
}

static void save_for_return(trx_lowering *lowering, const trx_node *group)
{
    trx_writer *writer = &lowering->writer;
    trx_open_scope *scope = trx_innermost(lowering);
    bool fails_on_success = (group->flags & (TRX_NEGATIVE | TRX_IS_CONDITION)) == TRX_NEGATIVE;
    if (is_atomic(lowering, group) && !is_written_atomic(group))
        begin_passes(lowering);
    if (!fails_on_success || group->which == TRX_GROUP_LOOKBEHIND) {
        scope->position = trx_new_register(lowering);
        TRX_WRITE(writer, SAVE_POSITION, .flags = is_atomic(lowering, group) ? 0 : TRX_LOGGED,
                  .target = scope->position);
    }
    if (is_atomic(lowering, group)) {
        trx_begin_atomic(lowering);
    } else if (lowering->pattern_contents & TRX_HAS_ACCEPT) {
        scope->height = trx_new_register(lowering);
        TRX_WRITE(writer, SAVE_HEIGHT, .flags = TRX_LOGGED, .target = scope->height);
    }
    /* What happens in the body then depends on the pass, or on where it will return to. */
    if (!is_written_atomic(group))
        lowering->memo.counters = trx_store_memo_term(
            lowering,
            (trx_memo_term){lowering->memo.counters, scope->pass ? scope->pass : scope->position,
                            scope->pass ? 2 : UINT32_MAX, false});
    scope->body_counters = lowering->memo.counters;
}

void trx_enter_assertion(trx_lowering *lowering, const trx_node *group)
{
    trx_writer *writer = &lowering->writer;
    trx_open_scope *scope = trx_innermost(lowering);
    scope->accepted = trx_new_label(writer);
    if (group->which == TRX_GROUP_LOOKBEHIND)
        scope->shortest_behind = trx_shortest_varying(group);
    if (group->flags & (TRX_NEGATIVE | TRX_IS_CONDITION))
        scope->otherwise = trx_new_label(writer);
    if (scope->otherwise && trx_is_tuning(lowering) && group->which == TRX_GROUP_LOOKAHEAD)
        trx_write_guard(lowering, trx_first_set_of_body(lowering->first_sets, group),
                        scope->otherwise);
    save_for_return(lowering, group);
    if (group->which == TRX_GROUP_SCAN_SUBSTRING) {
        scope->outer_substring = trx_save_register(lowering, TRX_REGISTER_SUBSTRING);
        uint32_t groups = trx_store_groups(writer, group->groups);
        TRX_WRITE(writer, ENTER_SUBSTRING, .data = groups);
    }
    if (!scope->otherwise)
        return;
    /* To a callout, what a condition captures is not the latest capture once it is over. */
    if ((group->flags & TRX_IS_CONDITION) && (lowering->pattern_contents & TRX_HAS_CALLOUT))
        scope->outer_last_capture = trx_save_register(lowering, TRX_REGISTER_LAST_CAPTURE);
    trx_write_split(writer, scope->otherwise);
    /* In PCRE1, a verb in a positive condition acts on the whole match. */
    bool confines_verbs =
        lowering->tree->recipe->dialect != TRX_DIALECT_PCRE1 || group->flags & TRX_NEGATIVE;
    if (confines_verbs && trx_lowering_contains(lowering, group, TRX_HAS_VERB)) {
        scope->outer_barrier = trx_save_register(lowering, TRX_REGISTER_BARRIER);
        TRX_WRITE(writer, SAVE_HEIGHT, .flags = TRX_LOGGED, .target = TRX_REGISTER_BARRIER);
    }
}

/* The body has matched; if it has a way on for failing, that comes next. */
static void write_outcome(trx_lowering *lowering, const trx_node *group)
{
    trx_writer *writer = &lowering->writer;
    const trx_open_scope *scope = trx_innermost(lowering);
    if (!(group->flags & TRX_IS_CONDITION)) {
        trx_write_bare(writer, TRX_OP_FAIL);
        trx_bind(writer, scope->otherwise);
        return;
    }
    trx_label condition_fails = scope[-1].otherwise;
    trx_label condition_holds = trx_new_label(writer);
    bool negative = group->flags & TRX_NEGATIVE;
    trx_note_backtrack(lowering);
    trx_write_jump(writer, negative ? condition_fails : condition_holds);
    trx_bind(writer, scope->otherwise);
    if (!negative)
        trx_write_jump(writer, condition_fails);
    trx_bind(writer, condition_holds);
}

void trx_leave_assertion(trx_lowering *lowering, const trx_node *group)
{
    trx_writer *writer = &lowering->writer;
    const trx_open_scope *scope = trx_innermost(lowering);
    trx_bind(writer, scope->accepted);
    if (scope->pass)
        end_pass(lowering);
    if (is_atomic(lowering, group))
        trx_end_atomic(lowering);
    lowering->memo = scope->outer_memo;
    if ((group->flags & (TRX_NEGATIVE | TRX_IS_CONDITION)) != TRX_NEGATIVE) {
        trx_restore_register(lowering, TRX_REGISTER_ALTERNATIVE, scope->outer_alternative);
        trx_restore_register(lowering, TRX_REGISTER_BARRIER, scope->outer_barrier);
        trx_restore_register(lowering, TRX_REGISTER_LAST_CAPTURE, scope->outer_last_capture);
        if (scope->outer_substring)
            TRX_WRITE(writer, LEAVE_SUBSTRING, .source = scope->outer_substring);
        TRX_WRITE(writer, RESTORE_POSITION, .target = scope->position);
    }
    if (scope->otherwise)
        write_outcome(lowering, group);
}

/* Once the length of one branch varies, PCRE2 tries each from as near as the shortest allows. Such
 * a try cannot succeed, but a partial match, a callout or a verb can tell that it was made. */
static uint32_t least_behind(const trx_lowering *lowering, const trx_node *branch)
{
    if (trx_is_tuning(lowering) && !trx_lowering_contains(lowering, branch, TRX_VISIBLE_CONTENTS) &&
        lowering->first_sets[branch->parent->index].lookahead <= TRX_LONGEST_HIDDEN_LOOKAHEAD)
        return branch->branch.min;
    return TRX_MIN(branch->branch.min, trx_innermost(lowering)->shortest_behind);
}

/* A branch of several lengths is tried from each possible start, the farthest first. */
void trx_look_behind(trx_lowering *lowering, const trx_node *branch)
{
    trx_writer *writer = &lowering->writer;
    uint32_t least = least_behind(lowering, branch);
    if (least == branch->branch.max) {
        if (least)
            TRX_WRITE(writer, BACK, .length = least);
        return;
    }
    uint32_t position = trx_innermost(lowering)->position;
    uint32_t guard = least ? trx_store_guard(lowering, trx_first_set_before(lowering, branch)) : 0;
    trx_label check = trx_new_labels(writer, 3);
    trx_label nearer = check + 1;
    trx_label body = check + 2;
    TRX_WRITE(writer, BACK_AT_MOST, .length = branch->branch.max);
    trx_bind(writer, check);
    TRX_WRITE(writer, SEEK_BEHIND, .target = position, .length = least, .guard = guard);
    trx_write_split(writer, nearer);
    trx_write_jump(writer, body);
    trx_bind(writer, nearer);
    trx_write_bare(writer, TRX_OP_STEP_FORWARDS);
    trx_write_loop(writer, check);
    trx_bind(writer, body);
    uint32_t distances = 2 * TRX_MOST_UNITS * branch->branch.max + 1;
    lowering->memo.counters = trx_store_memo_term(
        lowering, (trx_memo_term){lowering->memo.counters, position, distances, true});
}

void trx_arrive_from_behind(trx_lowering *lowering, const trx_node *branch)
{
    trx_writer *writer = &lowering->writer;
    if (least_behind(lowering, branch) == branch->branch.max)
        return;
    trx_label arrived = trx_new_label(writer);
    TRX_WRITE_JUMP(writer, IF_AT, arrived, .target = trx_innermost(lowering)->position);
    trx_write_bare(writer, TRX_OP_FAIL);
    trx_bind(writer, arrived);
    lowering->memo.counters = trx_innermost(lowering)->body_counters;
}
