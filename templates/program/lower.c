/* Builds a program: walks the tree and hands each node to the code that lowers its kind. */
#include "program/lower.h"

#include "base/api.h"
#include "parse/walk.h"
#include "program/simplify.h"

enum { FEW_GROUPS = 24, USUAL_SETS = 8, LONGEST_NEWLINE = 3 /* units: U+2028 in UTF-8 */ };

static void lower_backreference(trx_lowering *lowering, const trx_node *node)
{
    uint32_t groups = trx_store_groups(&lowering->writer, node->groups);
    TRX_WRITE(&lowering->writer, BACKREFERENCE, .data = groups,
              .flags = node->flags & TRX_CASELESS ? TRX_FOLDED : 0,
              .number = node->flags & TRX_CASELESS_RESTRICT);
}

static void lower_any_unit(trx_lowering *lowering)
{
    uint32_t set = trx_store_first_set(&lowering->writer, TRX_ANY_FIRST_SET);
    TRX_WRITE(&lowering->writer, SET, .set = set);
}

static void lower_anchor(trx_lowering *lowering, trx_anchor anchor)
{
    bool is_line_feed = lowering->tree->outline.newline == PCRE2_NEWLINE_LF;
    if (anchor == TRX_ANCHOR_FINAL_NEWLINE || anchor == TRX_ANCHOR_DOLLAR ||
        (anchor == TRX_ANCHOR_LINE_END && !is_line_feed))
        lowering->longest_newline = is_line_feed ? 1 : LONGEST_NEWLINE;
    /* Machine code tests a word boundary by its set. */
    const trx_set *words =
        trx_is_tuning(lowering) && anchor >= TRX_ANCHOR_BOUNDARY
            ? trx_word_characters(lowering, anchor >= TRX_ANCHOR_UNICODE_BOUNDARY)
            : NULL;
    uint32_t set = words ? trx_store_set(&lowering->writer, words) : 0;
    TRX_WRITE(&lowering->writer, ANCHOR, .number = anchor, .set = set,
              .flags = words ? trx_wide_flag(lowering->tree, words) : 0);
}

static void lower_leaf(trx_lowering *lowering, const trx_node *node)
{
    trx_writer *writer = &lowering->writer;
    switch (node->kind) {
    case TRX_NODE_TEXT:
        trx_lower_text(lowering, node);
        break;
    case TRX_NODE_SET:
        trx_lower_set(lowering, node->set.members);
        break;
    case TRX_NODE_CRLF_DOT:
        trx_write_bare(writer, TRX_OP_CRLF_DOT);
        break;
    case TRX_NODE_ANY_UNIT:
        lower_any_unit(lowering);
        break;
    case TRX_NODE_GRAPHEME:
        trx_write_bare(writer, TRX_OP_GRAPHEME);
        break;
    case TRX_NODE_LINE_BREAK:
        trx_write_bare(writer, TRX_OP_LINE_BREAK);
        break;
    case TRX_NODE_ANCHOR:
        lower_anchor(lowering, node->which);
        break;
    case TRX_NODE_KEEP:
        TRX_WRITE(writer, SAVE_POSITION, .flags = TRX_LOGGED, .target = TRX_REGISTER_KEPT);
        break;
    case TRX_NODE_BACKREFERENCE:
        lower_backreference(lowering, node);
        break;
    case TRX_NODE_CALL:
        trx_lower_call(lowering, node);
        break;
    case TRX_NODE_VERB:
        trx_lower_verb(lowering, node);
        break;
    case TRX_NODE_CALLOUT:
        if (lowering->pattern_contents & TRX_HAS_CALLOUT)
            TRX_WRITE(writer, CALLOUT, .number = node->callout);
        break;
    default:
        trx_lower_test(lowering, node);
    }
}

static void open_scope(trx_lowering *lowering, const trx_node *node)
{
    uint32_t nested_choices = lowering->scopes.count ? trx_innermost(lowering)->nested_choices : 0;
    *TRX_APPEND(lowering->writer.arena, lowering->scopes) = (trx_open_scope){
        .nested_choices = nested_choices,
        .node = node,
        .exit = trx_new_label(&lowering->writer),
        .first_instruction = (uint32_t)lowering->writer.code.count,
        .first_capture = UINT32_MAX,
        .outer_memo = lowering->memo,
    };
}

static void close_scope(trx_lowering *lowering)
{
    const trx_open_scope *closed = trx_innermost(lowering);
    if (--lowering->scopes.count == 0)
        return;
    trx_open_scope *outer = trx_innermost(lowering);
    outer->first_capture = TRX_MIN(outer->first_capture, closed->first_capture);
    outer->last_capture = TRX_MAX(outer->last_capture, closed->last_capture);
}

/* Nothing can backtrack into the last item of an atomic group or lookahead. */
static bool ends_atomic_part(const trx_node *item)
{
    for (; !item->next && item->parent->kind == TRX_NODE_BRANCH; item = item->parent->parent) {
        const trx_node *group = item->parent->parent;
        if (group->which == TRX_GROUP_ATOMIC || group->which == TRX_GROUP_LOOKAHEAD)
            return !(group->flags & TRX_NON_ATOMIC);
        if (group->which > TRX_GROUP_CAPTURE || group->flags & TRX_IS_CALLED || !group->parent)
            break;
    }
    return false;
}

/* Returns whether the node's children are still to be lowered. */
static bool enter(trx_lowering *lowering, trx_node *node)
{
    switch (node->kind) {
    case TRX_NODE_BRANCH:
        trx_enter_branch(lowering, node);
        return true;
    case TRX_NODE_GROUP:
        if (trx_is_assertion(node) && trx_lower_peek(lowering, node))
            return false;
        open_scope(lowering, node);
        trx_enter_group(lowering, node);
        return true;
    case TRX_NODE_REPEAT:
        if (node->which == TRX_GREEDY && !(lowering->pattern_contents & TRX_VISIBLE_CONTENTS) &&
            ends_atomic_part(node))
            node->flags |= TRX_AUTO_POSSESSIVE;
        if (trx_lower_run(lowering, node))
            return false;
        open_scope(lowering, node);
        trx_enter_loop(lowering, node);
        return true;
    default:
        lower_leaf(lowering, node);
        return false;
    }
}

static void leave(trx_lowering *lowering, const trx_node *node)
{
    if (node->kind == TRX_NODE_BRANCH) {
        trx_leave_branch(lowering, node);
        return;
    }
    if (node->kind == TRX_NODE_GROUP)
        trx_leave_group(lowering, node);
    else
        trx_leave_loop(lowering, node);
    close_scope(lowering);
}

/* Keeps up what is known about all that has been written, after a node that is now whole. */
static void take_note(trx_lowering *lowering, const trx_node *node)
{
    lowering->captures_observed |= trx_lowering_contains(lowering, node, TRX_OBSERVING_CONTENTS);
    if (node->kind != TRX_NODE_ANCHOR)
        lowering->at_start = false;
    else if (node->which == TRX_ANCHOR_BOUNDARY || node->which == TRX_ANCHOR_UNICODE_BOUNDARY)
        lowering->leading_boundary = node;
}

static trx_first_set hinted_starts(const trx_tree *tree, const trx_hints *hints)
{
    trx_first_set starts = {0};
    /* Finding no first unit, PCRE1 still tries at the end. */
    if (trx_is_pcre1_tree(tree))
        trx_first_set_add(&starts, TRX_NEXT_IS_END);
    if (hints->start == TRX_START_AT_UNIT) {
        trx_first_set_add_unit(&starts, hints->first[0]);
        trx_first_set_add_unit(&starts, hints->first[1]);
    } else if (hints->start == TRX_START_IN_BITMAP) {
        for (unsigned byte = 0; byte < sizeof hints->bitmap; byte++)
            starts.bits[byte / 8] |= (uint64_t)hints->bitmap[byte] << byte % 8 * 8;
        if (trx_first_set_has(starts, UINT8_MAX))
            trx_first_set_add(&starts, TRX_NEXT_IS_HIGH);
    } else {
        return TRX_ANY_FIRST_SET;
    }
    return starts;
}

static uint32_t store_starts(trx_lowering *lowering, const trx_hints *hints)
{
    /* The end of the first line is tried whatever stands there, so the windows choose the starts.
     */
    if (lowering->tree->outline.options & PCRE2_FIRSTLINE)
        return 0;
    if (lowering->style == TRX_STYLE_PLAIN && hints->start != TRX_START_IN_BITMAP)
        return 0;
    trx_first_set own = trx_first_set_before(lowering, lowering->tree->root);
    trx_first_set starts = trx_first_set_both(own, hinted_starts(lowering->tree, hints));
    return trx_store_guard(lowering, starts);
}

/* Other newlines are left to the windows. */
static bool starts_after_line_feeds(const trx_lowering *lowering, const trx_hints *hints)
{
    const trx_outline *outline = &lowering->tree->outline;
    return trx_is_tuning(lowering) && hints->start == TRX_START_AT_LINE && !hints->anchored &&
           outline->optimizations & TRX_OPTIMIZE_START && outline->newline == PCRE2_NEWLINE_LF &&
           !(outline->options & PCRE2_FIRSTLINE);
}

static uint32_t store_line_feed(trx_lowering *lowering)
{
    trx_first_set line_feed = {0};
    trx_first_set_add(&line_feed, '\n');
    return trx_store_first_set(&lowering->writer, line_feed);
}

static uint16_t end_margin(const trx_lowering *lowering)
{
    const trx_tree *tree = lowering->tree;
    uint32_t characters = 0;
    if (trx_is_tuning(lowering) && tree->outline.contents & TRX_HAS_LOOKAROUND) {
        for (trx_node *node = trx_first_upwards(tree->root); node; node = trx_next_upwards(node)) {
            uint32_t lookahead = lowering->first_sets[node->index].lookahead;
            if (lookahead <= TRX_LONGEST_HIDDEN_LOOKAHEAD)
                characters = TRX_MAX(characters, lookahead);
        }
    }
    uint32_t units_each = trx_is_utf_tree(tree) ? 32U / tree->recipe->unit_bits : 1;
    return (uint16_t)(characters * units_each + lowering->longest_newline);
}

/* First sets assume whole characters. A tuned program leaves a call that may be endless to the
 * plain one, which would repeat the callouts before it. */
static bool can_be_tuned(const trx_tree *tree, bool may_recurse_in_place)
{
    const trx_outline *outline = &tree->outline;
    if (outline->contents & TRX_HAS_BACKSLASH_C && outline->utf && tree->recipe->unit_bits < 32)
        return false;
    return !(may_recurse_in_place && outline->contents & TRX_HAS_CALLOUT);
}

/* Returns whether it has made a trie. */
static bool simplify(trx_arena *arena, trx_tree *tree, trx_style style)
{
    if (style == TRX_STYLE_PLAIN || !TRX_WITH_MEMO)
        return false;
    /* A callout can tell the backtracks of a call from those of a group. */
    if ((tree->outline.contents & (TRX_HAS_CALL | TRX_HAS_CALLOUT)) == TRX_HAS_CALL)
        trx_inline_calls(arena, tree);
    bool has_trie = trx_factor_prefixes(arena, tree);
    if (style == TRX_STYLE_TUNED) {
        trx_merge_alternatives(arena, tree);
        trx_merge_runs(arena, tree);
        trx_require_separators(arena, tree);
    }
    return has_trie;
}

static void begin(trx_lowering *lowering, trx_arena *arena, trx_tree *tree, trx_style style)
{
    bool has_calls = tree->outline.contents & TRX_HAS_CALL;
    if (trx_is_pcre1_tree(tree) && has_calls)
        trx_make_calls_atomic(arena, tree);
    if (style == TRX_STYLE_TUNED && !TRX_WITH_TUNING)
        style = TRX_STYLE_PLAIN;
    bool checks_calls =
        has_calls && (style != TRX_STYLE_TUNED || trx_may_recurse_in_place(arena, tree));
    if (style == TRX_STYLE_TUNED && !can_be_tuned(tree, checks_calls))
        style = TRX_STYLE_PLAIN;
    bool has_trie = simplify(arena, tree, style);
    *lowering = (trx_lowering){
        .tree = tree,
        .style = style,
        .pattern_contents = tree->outline.contents,
        .contents = trx_list_contents(arena, tree),
        .register_count = trx_start_register(tree->outline.capture_count + 1),
        .at_start = style == TRX_STYLE_TUNED,
        .has_trie = has_trie,
        .most_nested_choices = 1,
        .empty_rounds = 1,
    };
    if (style == TRX_STYLE_TUNED)
        lowering->first_sets = trx_find_first_sets(arena, tree, lowering->contents);
    lowering->reports_from_log = style != TRX_STYLE_MEMO &&
                                 tree->outline.capture_count > FEW_GROUPS &&
                                 !(tree->outline.contents & TRX_OBSERVING_CONTENTS);
    if (style == TRX_STYLE_MEMO)
        lowering->pattern_contents &= ~(uint32_t)TRX_HAS_CALLOUT;
    size_t text_bytes = tree->recipe->length * (tree->recipe->unit_bits / 8); /* caseless: twice */
    trx_writer_open(&lowering->writer, arena, (size_t)tree->node_count * 3 / 2 + 8,
                    2 * text_bytes + USUAL_SETS * sizeof(trx_stored_set));
    if (lowering->pattern_contents & TRX_HAS_CONDITION && tree->outline.name_count)
        trx_add_name_registers(lowering);
    lowering->unset_count = lowering->register_count;
    if (lowering->pattern_contents & TRX_HAS_CALL)
        trx_prepare_calls(lowering, checks_calls || style != TRX_STYLE_TUNED);
}

const trx_program *trx_program_build(trx_arena *arena, trx_tree *tree, const trx_hints *hints,
                                     trx_style style)
{
    trx_lowering lowering;
    begin(&lowering, arena, tree, style);
    lowering.may_come_again = !hints->anchored;
    trx_program header = {
        .style = lowering.style,
        .reports_from_log = lowering.reports_from_log,
        .unset_count = lowering.reports_from_log ? trx_start_register(1) : lowering.register_count,
    };
    for (trx_walk walk = trx_walk_from(tree->root); walk.node; trx_walk_on(&walk)) {
        trx_arena_poll(arena);
        if (walk.leaving)
            leave(&lowering, walk.node);
        else if (!enter(&lowering, walk.node))
            trx_walk_skip(&walk);
        if (walk.leaving)
            take_note(&lowering, walk.node);
    }
    trx_write_bare(&lowering.writer, TRX_OP_MATCH);
    trx_finish_calls(&lowering);
    if (starts_after_line_feeds(&lowering, hints)) {
        header.line_feed = store_line_feed(&lowering);
    } else {
        header.starts = store_starts(&lowering, hints);
        trx_skip_words(&lowering);
    }
    header.register_count = lowering.register_count;
    header.first_reach = lowering.first_reach;
    header.choice_factor =
        lowering.has_trie ? (uint16_t)TRX_MIN(lowering.most_nested_choices, UINT16_MAX) : 1;
    header.end_margin = end_margin(&lowering);
    header.repeats_items = lowering.repeats_items;
    header.needs_tracking =
        lowering.needs_tracking || lowering.pattern_contents & TRX_HAS_SCAN_SUBSTRING;
    return trx_writer_finish(&lowering.writer, header);
}
