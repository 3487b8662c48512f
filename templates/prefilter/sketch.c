/* Walks the tree and says what a scan can know of each kind of node. */
#include "prefilter/sketch.h"

#include "parse/walk.h"
#include "prefilter/spelling.h"
#include "text/encoding.h"

enum { BASE_BUDGET = 20000, BUDGET_PER_UNIT = 8 };

/* A group that is being walked, with the branch of it that is. */
typedef struct {
    trx_alternation branches;
    trx_sequence branch;
} frame;

typedef struct {
    trx_sketcher *sketcher;
    const trx_tree *tree;
    bool callouts_are_live;
    trx_speller speller;
    TRX_LIST(frame) frames;
} walker;

/* Consumes nothing. Unless it is exact, it may fail or have some effect. */
static trx_sketch sketch_of_nothing(bool is_exact)
{
    return (trx_sketch){.heads = trx_strands_empty(is_exact)};
}

static trx_sketch sketch_of_anything(int32_t shortest, int32_t longest)
{
    return (trx_sketch){.extent = trx_gap_of(shortest, longest, TRX_ALL_DIGESTS),
                        .fewest_characters = shortest,
                        .heads = trx_strands_unknown()};
}

static trx_sketch sketch_of_escape(void)
{
    return (trx_sketch){.escapes = true, .heads = trx_strands_unknown()};
}

static trx_sketch sketch_of_spelling(const trx_spelling *spelling)
{
    return (trx_sketch){.extent =
                            trx_gap_of(spelling->shortest, spelling->longest, spelling->units),
                        .fewest_characters = spelling->shortest > 0,
                        .heads = spelling->strands};
}

/* A line ends before a newline, which is not consumed, and so nothing can be spelled after it. */
static trx_strands strands_of_line_end(walker *work)
{
    static const trx_set line_feed = {.low = {1 << '\n'}};
    trx_strand *newline = TRX_NEW(work->sketcher->loom.arena, trx_strand);
    *newline = trx_spell_set(&work->speller, &line_feed)->strands.items[0];
    newline->may_overhang = true;
    return trx_strands_cut((trx_strands){.items = newline, .count = 1});
}

static trx_sketch sketch_of_anchor(walker *work, trx_anchor anchor)
{
    const trx_tree *tree = work->tree;
    trx_sketch sketch = sketch_of_nothing(false);
    if (anchor == trx_usual_boundary(&tree->outline))
        sketch.heads = trx_strands_of_boundary();
    else if (anchor == TRX_ANCHOR_LINE_END && tree->outline.newline == PCRE2_NEWLINE_LF)
        sketch.heads = strands_of_line_end(work);
    sketch.clues[TRX_CLUE_END].exists = anchor == TRX_ANCHOR_SUBJECT_END ||
                                        anchor == TRX_ANCHOR_FINAL_NEWLINE ||
                                        anchor == TRX_ANCHOR_DOLLAR;
    return sketch;
}

static bool has_escapes(const walker *work)
{
    uint32_t escapes = TRX_HAS_VERB | (work->callouts_are_live ? TRX_HAS_CALLOUT : 0);
    return work->tree->outline.contents & escapes;
}

static trx_sketch sketch_of_leaf(walker *work, const trx_node *node)
{
    switch ((trx_node_kind)node->kind) {
    case TRX_NODE_SET:
        return sketch_of_spelling(trx_spell_set(&work->speller, node->set.members));
    case TRX_NODE_CRLF_DOT:
    case TRX_NODE_LINE_BREAK:
        return sketch_of_anything(1, TRX_MOST_UNITS);
    case TRX_NODE_GRAPHEME:
        return sketch_of_anything(1, TRX_FAR);
    case TRX_NODE_ANCHOR:
        return sketch_of_anchor(work, node->which);
    case TRX_NODE_CALL:
        return has_escapes(work) ? sketch_of_escape() : sketch_of_anything(0, TRX_FAR);
    case TRX_NODE_VERB:
        return node->which == TRX_VERB_FAIL ? sketch_of_nothing(false) : sketch_of_escape();
    case TRX_NODE_CALLOUT:
        return work->callouts_are_live ? sketch_of_escape() : sketch_of_nothing(true);
    case TRX_NODE_KEEP:
    case TRX_NODE_TEST:
        return sketch_of_nothing(false);
    default:
        return sketch_of_anything(0, TRX_FAR);
    }
}

/* An assertion that must hold lends its clues, or what it sees behind, to the match. */
static trx_sketch sketch_of_assertion(const trx_node *node, const trx_sketch *body)
{
    if (body->escapes)
        return sketch_of_escape();
    trx_sketch sketch = sketch_of_nothing(false);
    if (node->flags & (TRX_NEGATIVE | TRX_IS_CONDITION))
        return sketch;
    if (node->which == TRX_GROUP_LOOKAHEAD)
        memcpy(sketch.clues, body->clues, sizeof sketch.clues);
    else if (node->which == TRX_GROUP_LOOKBEHIND)
        sketch.tails = trx_strands_are_whole(body->heads) ? body->heads : body->tails;
    return sketch;
}

static trx_sketch sketch_of_group(walker *work, const trx_node *node, trx_alternation *branches)
{
    if (node->which == TRX_GROUP_CONDITIONAL && branches->count == 1) {
        trx_sketch missing_branch = sketch_of_nothing(false);
        trx_alternation_add(work->sketcher, branches, &missing_branch);
    }
    trx_sketch sketch = trx_alternation_finish(work->sketcher, branches);
    if (trx_is_assertion(node))
        return sketch_of_assertion(node, &sketch);
    sketch.heads.are_exact &= node->which == TRX_GROUP_PLAIN || node->which == TRX_GROUP_CAPTURE;
    return sketch;
}

static frame *innermost(const walker *work)
{
    return &work->frames.items[work->frames.count - 1];
}

/* Adds a group or a leaf to its branch, by way of any repeats that it stands in. */
static void add_item(walker *work, const trx_node *node, trx_sketch *item)
{
    for (node = node->parent; node->kind == TRX_NODE_REPEAT; node = node->parent)
        *item = trx_sketch_repeat(work->sketcher, item, node);
    trx_sequence_add(work->sketcher, &innermost(work)->branch, item);
}

static void add_text(walker *work, const trx_node *text)
{
    for (uint32_t index = 0; index < text->text.length; index++) {
        trx_sketch item = sketch_of_spelling(
            trx_spell_character(&work->speller, text, text->text.characters[index]));
        add_item(work, text, &item);
    }
}

static void enter(walker *work, const trx_node *node)
{
    if (node->kind == TRX_NODE_GROUP) {
        TRX_APPEND(work->sketcher->loom.arena, work->frames)->branches = (trx_alternation){0};
    } else if (node->kind == TRX_NODE_BRANCH) {
        trx_sequence_begin(&innermost(work)->branch);
    } else if (node->kind == TRX_NODE_TEXT) {
        add_text(work, node);
    } else if (node->kind != TRX_NODE_REPEAT) {
        trx_sketch item = sketch_of_leaf(work, node);
        add_item(work, node, &item);
    }
}

static void leave(walker *work, const trx_node *node)
{
    frame *top = innermost(work);
    if (node->kind == TRX_NODE_BRANCH) {
        trx_sketch branch = trx_sequence_finish(work->sketcher, &top->branch);
        trx_alternation_add(work->sketcher, &top->branches, &branch);
    } else if (node->kind == TRX_NODE_GROUP && node->parent) {
        trx_sketch item = sketch_of_group(work, node, &top->branches);
        work->frames.count--;
        add_item(work, node, &item);
    }
}

trx_sketch trx_sketch_tree(trx_sketcher *sketcher, const trx_tree *tree, bool callouts_are_live)
{
    walker *work = TRX_NEW(sketcher->loom.arena, walker);
    work->sketcher = sketcher;
    work->tree = tree;
    work->callouts_are_live = callouts_are_live;
    work->speller.loom = &sketcher->loom;
    work->speller.tree = tree;
    work->speller.rarity = &sketcher->rarity;
    sketcher->loom.budget = BASE_BUDGET + BUDGET_PER_UNIT * tree->recipe->length;
    trx_rarity_fill(&sketcher->rarity, tree->recipe->unit_bits);

    for (trx_walk walk = trx_walk_from(tree->root); walk.node; trx_walk_on(&walk))
        (walk.leaving ? leave : enter)(work, walk.node);
    return trx_alternation_finish(sketcher, &innermost(work)->branches);
}
