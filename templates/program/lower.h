/* Lowering walks the tree and writes the instructions for each node. This is what its files share:
 * lower.c walks, and there is a file each for characters, runs, loops, groups and control.
 */
#ifndef TRX_PROGRAM_LOWER_H
#define TRX_PROGRAM_LOWER_H

#include "program/contents.h"
#include "program/writer.h"

/* What the memo must know about the instruction being written. */
typedef struct trx_memo_context {
    uint32_t counters, loops; /* the innermost trx_memo_term of each kind, or 0 */
    trx_label success;        /* the END_RECORD of the part that this is in, or 0 */
} trx_memo_context;

/* A group or loop that has been entered and not yet left. */
typedef struct trx_open_scope {
    const trx_node *node;
    trx_label body, exit;
    trx_label otherwise; /* a condition's or negative assertion's way on when its test fails */
    trx_label again;     /* the second pass of a non-atomic assertion, under the memo */
    trx_label accepted;  /* where (*ACCEPT) leaves an assertion */
    trx_label branches;  /* two for each: before its guard, and after */
    uint32_t branch;     /* how many have been left */
    uint32_t first_instruction;
    uint32_t nested_choices;  /* of the alternatives that enclose the branch being written */
    uint32_t shortest_behind; /* see trx_shortest_varying */
    struct trx_alternative *alternatives; /* only when tuning */
    /* Registers, or 0. */
    uint32_t position, height, counter, record, pass;
    uint32_t outer_alternative, outer_barrier, outer_mark, outer_substring, outer_last_capture;
    uint8_t capture_flags;
    uint32_t first_scratch, first_capture, last_capture;
    uint64_t outer_empty_rounds;
    trx_memo_context outer_memo;
    uint32_t body_counters; /* those of the memo's context, directly inside an assertion */
} trx_open_scope;

enum { TRX_MOST_STAGED_CAPTURES = 4 };

/* A capture that is written to a pair of scratch registers until its round has succeeded. */
typedef struct trx_staged_capture {
    uint32_t group, pair;
} trx_staged_capture;

typedef struct trx_lowering {
    trx_writer writer;
    const trx_tree *tree;
    trx_style style;
    uint32_t pattern_contents;       /* TRX_HAS_*, less what this style leaves out */
    const uint32_t *contents;        /* may be NULL */
    const trx_node_sets *first_sets; /* only when tuning */
    TRX_LIST(trx_open_scope) scopes;
    struct trx_callee *callees; /* by group number */
    TRX_LIST(uint32_t) calls;   /* the CALL instructions */
    bool calls_return_groups, has_leading_run, needs_tracking, reports_from_log;
    bool repeats_items, has_trie;
    uint32_t most_nested_choices;
    uint32_t longest_newline; /* in units, of those that an anchor looks ahead at */
    uint32_t register_count, unset_count;
    uint32_t first_reach, reach_count; /* registers */
    bool may_come_again; /* another attempt, or a run that gives way, can lead here once more */
    /* By group number, or NULL: for a name that many groups share, a register that any of them
     * sets, so that a condition need not ask each. */
    uint32_t *name_registers;
    uint32_t optional_depth; /* scopes that a match might skip, or pass more than once */
    bool captures_observed;  /* by anything written so far */
    bool at_start;           /* nothing can have been consumed or chosen yet */
    const trx_node *leading_boundary;
    const trx_set *word_characters[2]; /* by the tables and by Unicode, once asked for */
    uint64_t empty_rounds; /* how often enclosing counted loops can go round without consuming */
    trx_memo_context memo;
    trx_staged_capture staged[TRX_MOST_STAGED_CAPTURES]; /* of the innermost loop */
    uint32_t staged_count;
} trx_lowering;

static inline bool trx_is_for_memo(const trx_lowering *lowering)
{
    return TRX_WITH_MEMO && lowering->style == TRX_STYLE_MEMO;
}

static inline bool trx_is_tuning(const trx_lowering *lowering)
{
    return TRX_WITH_TUNING && lowering->style == TRX_STYLE_TUNED;
}

static inline trx_open_scope *trx_innermost(const trx_lowering *lowering)
{
    return &lowering->scopes.items[lowering->scopes.count - 1];
}

static inline uint32_t trx_new_register(trx_lowering *lowering)
{
    return lowering->register_count++;
}

static inline bool trx_lowering_contains(const trx_lowering *lowering, const trx_node *node,
                                         uint32_t wanted)
{
    return trx_contains(lowering->contents, node, wanted & lowering->pattern_contents);
}

/* The first sets at a node's end and at its start. Without tuning they admit anything. */
static inline trx_first_set trx_first_set_after(const trx_lowering *lowering, const trx_node *node)
{
    return trx_is_tuning(lowering) ? lowering->first_sets[node->index].after : TRX_ANY_FIRST_SET;
}

static inline trx_first_set trx_first_set_before(const trx_lowering *lowering, const trx_node *node)
{
    if (!trx_is_tuning(lowering))
        return TRX_ANY_FIRST_SET;
    return trx_first_set_through(&lowering->first_sets[node->index],
                                 trx_first_set_after(lowering, node));
}

/* lower_choice.c */
uint32_t trx_store_guard(trx_lowering *lowering, trx_first_set first_set);
void trx_write_guard(trx_lowering *lowering, trx_first_set first_set, trx_label otherwise);
void trx_write_choice(trx_lowering *lowering, const trx_first_set *preferred,
                      const trx_first_set *other, trx_label otherwise);
void trx_write_remember(trx_lowering *lowering);
void trx_write_guarded_split(trx_lowering *lowering, trx_first_set preferred, trx_first_set other,
                             trx_label otherwise);
void trx_begin_atomic(trx_lowering *lowering);
void trx_end_atomic(trx_lowering *lowering);
uint32_t trx_store_memo_term(trx_lowering *lowering, trx_memo_term term);
uint32_t trx_save_register(trx_lowering *lowering, uint32_t source);
void trx_restore_register(trx_lowering *lowering, uint32_t target, uint32_t saved);
void trx_note_backtrack(trx_lowering *lowering);

/* lower_alternatives.c */
void trx_enter_alternatives(trx_lowering *lowering);
void trx_enter_alternative(trx_lowering *lowering, const trx_node *branch);

/* lower_characters.c */
uint8_t trx_wide_flag(const trx_tree *tree, const trx_set *set);
void trx_lower_text(trx_lowering *lowering, const trx_node *text);
void trx_lower_set(trx_lowering *lowering, const trx_set *set);

/* lower_run.c */
/* False if the repeat must be a loop instead. */
bool trx_lower_run(trx_lowering *lowering, const trx_node *repeat);
const trx_set *trx_word_characters(trx_lowering *lowering, bool unicode);
void trx_skip_words(trx_lowering *lowering);
void trx_write_shortcut(trx_lowering *lowering, const trx_node *repeat);

/* lower_loop.c */
void trx_enter_loop(trx_lowering *lowering, const trx_node *repeat);
void trx_leave_loop(trx_lowering *lowering, const trx_node *repeat);
bool trx_loop_writes_to_log(const trx_lowering *lowering);

/* lower_possessive.c */
bool trx_has_atomic_rounds(const trx_lowering *lowering, const trx_node *repeat);
void trx_enter_atomic_rounds(trx_lowering *lowering, const trx_node *repeat);
void trx_leave_atomic_rounds(trx_lowering *lowering, const trx_node *repeat);
/* The scratch register for the start of a group's capture, or 0 if it has none. */
uint32_t trx_staging_pair(const trx_lowering *lowering, uint32_t group);

/* lower_group.c */
void trx_enter_group(trx_lowering *lowering, const trx_node *group);
void trx_leave_group(trx_lowering *lowering, const trx_node *group);
void trx_enter_branch(trx_lowering *lowering, const trx_node *branch);
void trx_leave_branch(trx_lowering *lowering, const trx_node *branch);
void trx_close_capture(trx_lowering *lowering, const trx_open_scope *scope);
void trx_add_name_registers(trx_lowering *lowering);
void trx_lower_test(trx_lowering *lowering, const trx_node *test);

/* lower_assertion.c */
bool trx_lower_peek(trx_lowering *lowering, const trx_node *group);
void trx_enter_assertion(trx_lowering *lowering, const trx_node *group);
void trx_leave_assertion(trx_lowering *lowering, const trx_node *group);
void trx_look_behind(trx_lowering *lowering, const trx_node *branch);
void trx_arrive_from_behind(trx_lowering *lowering, const trx_node *branch);

/* lower_control.c */
void trx_prepare_calls(trx_lowering *lowering, bool may_be_endless);
void trx_enter_callee(trx_lowering *lowering, const trx_node *group);
void trx_leave_callee(trx_lowering *lowering, const trx_node *group);
void trx_lower_call(trx_lowering *lowering, const trx_node *call);
void trx_finish_calls(trx_lowering *lowering);
void trx_lower_verb(trx_lowering *lowering, const trx_node *verb);

#endif
