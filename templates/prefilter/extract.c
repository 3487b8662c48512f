/* Walks the tree and says what a scan can know of each kind of node. */
#include "prefilter/extract.h"

#include "parse/walk.h"
#include "prefilter/encode.h"
#include "text/encoding.h"

enum { BASE_BUDGET = 4000, BUDGET_PER_UNIT = 12, MOST_BUDGET = 1 << 28 };

/* Text is taken in pieces of about this many units, between which literals can stop growing. */
enum { TEXT_PIECE = 24 };

enum { NODES_PER_POLL = 256 };

/* The more work has been done, the costlier the factor with which extraction is content. */
enum { LEAST_WORK = 24 };
#define COST_PER_WORK 4e-6F

/* A group that is being walked, with the branch of it that is. */
typedef struct frame {
    struct frame *outer, *inner; /* the inner one is kept for reuse */
    bool is_on_every_path;       /* it is not in an alternation */
    bool is_in_word_list;
    trx_alternation branches;
    trx_concatenation branch;
} frame;

typedef struct {
    trx_extractor *extractor;
    const trx_tree *tree;
    uint32_t effects; /* TRX_HAS_*: those that the pattern has */
    frame *top;
    trx_encoder encoder;
} walker;

/* Consumes nothing. Unless it is exact, it may fail or change the match's start. */
static trx_summary summary_of_nothing(bool is_exact)
{
    return (trx_summary){.prefixes = trx_literals_empty(is_exact)};
}

static trx_summary summary_of_anything(int32_t shortest, int32_t longest)
{
    return (trx_summary){.extent = trx_gap_of(shortest, longest, &TRX_ALL_DIGESTS),
                         .fewest_characters = shortest,
                         .prefixes = trx_literals_unknown()};
}

static trx_summary summary_of_crlf_dot(void)
{
    trx_summary summary = summary_of_anything(1, TRX_MOST_UNITS);
    summary.extent.has_crlf = false;
    return summary;
}

static trx_summary summary_of_effect(void)
{
    return (trx_summary){.has_effect = true, .prefixes = trx_literals_unknown()};
}

static trx_summary summary_of_character(const trx_encoded *encoded)
{
    return (trx_summary){.extent = trx_gap_of(encoded->shortest, encoded->longest, &encoded->units),
                         .fewest_characters = encoded->shortest > 0,
                         .prefixes = encoded->literals};
}

/* For what is not looked into: a called group, or a part that is not worth the work. */
static trx_summary summary_of_unread(const walker *work, uint32_t shortest)
{
    if (work->tree->outline.contents & TRX_HAS_LOOKAROUND) {
        work->extractor->lookahead = TRX_FAR;
        work->extractor->asserted_units = TRX_ALL_DIGESTS;
    }
    return work->effects ? summary_of_effect()
                         : summary_of_anything((int32_t)TRX_MIN(shortest, TRX_FAR), TRX_FAR);
}

/* A line ends before a newline, which is not consumed, and so no literal goes on after it. */
static trx_literals literals_of_line_end(walker *work)
{
    static const trx_set line_feed = {.low = {1 << '\n'}};
    trx_literals literals = trx_encode_set(&work->encoder, &line_feed)->literals;
    trx_literal *newline = TRX_NEW(work->extractor->arena, trx_literal);
    *newline = literals.items[0];
    newline->accepts_end = literals.accepts_end = true;
    literals.items = newline;
    return trx_literals_cut(literals);
}

static trx_summary summary_of_anchor(walker *work, trx_anchor anchor)
{
    const trx_outline *outline = &work->tree->outline;
    trx_summary summary = summary_of_nothing(false);
    if (anchor == trx_usual_boundary(outline)) {
        summary.prefixes = trx_literals_of_boundary();
    } else if (anchor == TRX_ANCHOR_LINE_END && outline->newline == PCRE2_NEWLINE_LF) {
        summary.prefixes = literals_of_line_end(work);
    } else if (anchor == TRX_ANCHOR_SUBJECT_END || anchor == TRX_ANCHOR_FINAL_NEWLINE ||
               anchor == TRX_ANCHOR_DOLLAR) {
        trx_factor *end = TRX_NEW(work->extractor->arena, trx_factor);
        end->lookahead = work->extractor->lookahead;
        summary.factors[TRX_FACTOR_END] = end;
    }
    return summary;
}

static trx_summary summary_of_leaf(walker *work, const trx_node *node)
{
    switch ((trx_node_kind)node->kind) {
    case TRX_NODE_SET:
        return summary_of_character(trx_encode_set(&work->encoder, node->set.members));
    case TRX_NODE_CRLF_DOT:
        return summary_of_crlf_dot();
    case TRX_NODE_LINE_BREAK:
        return summary_of_anything(1, TRX_MOST_UNITS);
    case TRX_NODE_GRAPHEME:
        return summary_of_anything(1, TRX_FAR);
    case TRX_NODE_ANCHOR:
        return summary_of_anchor(work, node->which);
    case TRX_NODE_CALL:
        return summary_of_unread(work, 0);
    case TRX_NODE_VERB:
        return node->which == TRX_VERB_FAIL ? summary_of_nothing(false) : summary_of_effect();
    case TRX_NODE_CALLOUT:
        return work->effects & TRX_HAS_CALLOUT ? summary_of_effect() : summary_of_nothing(true);
    case TRX_NODE_KEEP:
    case TRX_NODE_TEST:
        return summary_of_nothing(false);
    default:
        return summary_of_anything(0, TRX_FAR);
    }
}

/* An assertion that must hold lends its factors, or what it sees behind, to the match. */
static trx_summary summary_of_assertion(trx_extractor *extractor, const trx_node *node,
                                        const trx_summary *body)
{
    trx_digests_join(&extractor->asserted_units, &body->extent.units);
    if (node->which != TRX_GROUP_LOOKBEHIND)
        extractor->lookahead = trx_add_distances(extractor->lookahead, body->extent.longest);
    if (body->has_effect)
        return summary_of_effect();
    trx_summary summary = summary_of_nothing(false);
    if (node->flags & (TRX_NEGATIVE | TRX_IS_CONDITION))
        return summary;
    if (node->which == TRX_GROUP_LOOKAHEAD)
        memcpy(summary.factors, body->factors, sizeof summary.factors);
    else if (node->which == TRX_GROUP_LOOKBEHIND)
        summary.suffixes =
            trx_literals_are_uncut(&body->prefixes) ? body->prefixes : body->suffixes;
    return summary;
}

/* The summary lives in the alternation. */
static trx_summary *summary_of_group(walker *work, const trx_node *node, trx_alternation *branches)
{
    if (node->which == TRX_GROUP_CONDITIONAL && branches->count == 1) {
        trx_summary missing_branch = summary_of_nothing(false);
        trx_alternation_add(work->extractor, branches, &missing_branch);
    }
    trx_summary *summary = trx_alternation_finish(work->extractor, branches);
    if (trx_is_assertion(node))
        *summary = summary_of_assertion(work->extractor, node, summary);
    summary->prefixes.are_exact &=
        node->which == TRX_GROUP_PLAIN || node->which == TRX_GROUP_CAPTURE;
    return summary;
}

/* Adds a group or a leaf to its branch, by way of any repeats that it stands in. */
static void add_item(walker *work, const trx_node *node, trx_summary *item)
{
    trx_extractor_spend(work->extractor, 1);
    for (node = node->parent; node->kind == TRX_NODE_REPEAT; node = node->parent)
        trx_summarize_repeat(work->extractor, item, node);
    trx_concatenation_add(work->extractor, &work->top->branch, item);
}

static const trx_encoded *encode_at(walker *work, const trx_node *text, uint32_t index)
{
    return trx_encode_character(&work->encoder, text, text->text.characters[index]);
}

static bool is_one_literal(const trx_encoded *encoded)
{
    return encoded->literals.count == 1 && encoded->literals.open_count == 1;
}

/* Makes one literal of a piece of text, from an index on, and moves the index past it. */
static trx_summary summary_of_piece(walker *work, const trx_node *text, uint32_t *index)
{
    const trx_unit_class *classes[TEXT_PIECE + TRX_MOST_UNITS];
    trx_summary summary = {0};
    size_t length = 0;
    bool is_exact = true;
    for (; *index < text->text.length && length < TEXT_PIECE; ++*index) {
        const trx_encoded *encoded = encode_at(work, text, *index);
        if (!is_one_literal(encoded))
            break;
        for (size_t offset = 0; offset < encoded->longest; offset++)
            classes[length++] = encoded->literals.items->classes[offset];
        trx_digests_join(&summary.extent.units, &encoded->units);
        is_exact &= encoded->literals.are_exact;
        summary.fewest_characters++;
    }
    size_t size = length * sizeof(const trx_unit_class *);
    summary.extent.shortest = summary.extent.longest = (int32_t)length;
    summary.extent.has_crlf = trx_digests_have(&summary.extent.units, '\r');
    summary.prefixes = trx_literals_of(
        work->extractor, memcpy(trx_arena_take(work->extractor->arena, size), classes, size),
        length, is_exact);
    return summary;
}

static void add_text(walker *work, const trx_node *text)
{
    for (uint32_t index = 0; index < text->text.length;) {
        const trx_encoded *encoded = encode_at(work, text, index);
        trx_summary item;
        if (is_one_literal(encoded) && index + 1 < text->text.length) {
            item = summary_of_piece(work, text, &index);
        } else {
            item = summary_of_character(encoded);
            index++;
        }
        add_item(work, text, &item);
    }
}

static bool is_word_list(const trx_node *group)
{
    size_t count = 0;
    for (const trx_node *branch = group->child; branch; branch = branch->next)
        count++;
    return count >= TRX_WORD_LIST;
}

static void set_top(walker *work, frame *top)
{
    work->top = top;
    work->extractor->is_in_word_list = top->is_in_word_list;
    /* The best factor of a short pattern is small anyway. */
    work->extractor->wants_small_factor =
        top->is_on_every_path && work->tree->recipe->length > TRX_WORD_LIST;
}

static void push_frame(walker *work, const trx_node *group)
{
    frame *outer = work->top, *top = outer ? outer->inner : NULL;
    if (!top) {
        top = trx_arena_take(work->extractor->arena, sizeof *top);
        top->outer = outer;
        top->inner = NULL;
    }
    if (outer)
        outer->inner = top;
    top->is_on_every_path = !group->child->next && (!outer || outer->is_on_every_path);
    top->is_in_word_list = work->extractor->is_in_word_list || is_word_list(group);
    top->branches.count = 0;
    set_top(work, top);
}

/* Does this branch have so good a factor that the rest of it is not worth reading? */
static bool is_content(const walker *work)
{
    const trx_summary *summary = &work->top->branch.summary;
    const trx_factor *best = summary->factors[TRX_FACTOR_LITERALS];
    size_t spent = work->extractor->spent;
    return summary->has_effect ||
           (work->top->is_on_every_path && !summary->prefixes.are_exact && best &&
            spent > LEAST_WORK && best->cost < COST_PER_WORK * (float)spent);
}

/* Returns whether the node's children are to be walked. */
static bool enter(walker *work, const trx_node *node)
{
    if (node->index % NODES_PER_POLL == NODES_PER_POLL - 1)
        trx_arena_poll(work->extractor->arena);
    if (node->kind == TRX_NODE_BRANCH) {
        trx_concatenation_begin(&work->top->branch);
    } else if (node->parent->kind == TRX_NODE_BRANCH && is_content(work)) {
        trx_summary item = summary_of_unread(work, node->shortest);
        add_item(work, node, &item);
        return false;
    } else if (node->kind == TRX_NODE_GROUP) {
        push_frame(work, node);
    } else if (node->kind == TRX_NODE_TEXT) {
        add_text(work, node);
    } else if (node->kind != TRX_NODE_REPEAT) {
        trx_summary item = summary_of_leaf(work, node);
        add_item(work, node, &item);
    }
    return true;
}

static void leave(walker *work, const trx_node *node)
{
    frame *top = work->top;
    if (node->kind == TRX_NODE_BRANCH) {
        trx_alternation_add(work->extractor, &top->branches,
                            trx_concatenation_finish(work->extractor, &top->branch));
    } else if (node->kind == TRX_NODE_GROUP) {
        set_top(work, top->outer);
        add_item(work, node, summary_of_group(work, node, &top->branches));
    }
}

trx_summary trx_extract_literals(trx_extractor *extractor, trx_arena *arena, const trx_tree *tree,
                                 bool callouts_are_live, trx_sample sample)
{
    uint64_t budget = BASE_BUDGET + (uint64_t)BUDGET_PER_UNIT * tree->recipe->length;
    *extractor = (trx_extractor){.arena = arena,
                                 .sample = sample,
                                 .unit_bits = tree->recipe->unit_bits,
                                 .budget = (size_t)TRX_MIN(budget, MOST_BUDGET)};
    uint32_t effects = TRX_HAS_VERB | (callouts_are_live ? TRX_HAS_CALLOUT : 0);
    walker work = {.extractor = extractor,
                   .tree = tree,
                   .effects = tree->outline.contents & effects,
                   .encoder = {.extractor = extractor, .tree = tree}};
    push_frame(&work, tree->root);
    for (trx_node *branch = tree->root->child; branch; branch = branch->next) {
        for (trx_walk walk = trx_walk_from(branch); walk.node; trx_walk_on(&walk)) {
            if (walk.leaving)
                leave(&work, walk.node);
            else if (!enter(&work, walk.node))
                trx_walk_skip(&walk);
        }
    }
    return *trx_alternation_finish(extractor, &work.top->branches);
}
