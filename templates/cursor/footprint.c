/* Walks the pattern's tree once for each part of the footprint. Tested in tests/cursor/. */
#include "cursor/footprint.h"

#include "base/api.h"
#include "parse/walk.h"

#include <errno.h>

enum { STACK_WORDS = 1024 };

typedef struct {
    trx_footprint *footprint;
    trx_arena *lasting;
    const trx_pattern *pattern;
} job;

/* Lookbehinds may be nested, also by way of calls, so their lengths are added up. Only recursion
 * through one can go back farther than that. */
static uint64_t measure_lookbehind(const trx_tree *tree)
{
    uint64_t total = 0;
    uint32_t lookbehinds = 0, called_groups = 0; /* around the node */
    bool calls_in_lookbehind = false, calls_in_called_group = false;
    for (trx_walk walk = trx_walk_from(tree->root); walk.node; trx_walk_on(&walk)) {
        const trx_node *node = walk.node;
        uint32_t change = walk.leaving ? UINT32_MAX : 1;
        if (trx_is_group(node, TRX_GROUP_LOOKBEHIND))
            lookbehinds += change;
        if (node->kind == TRX_NODE_GROUP && node->flags & TRX_IS_CALLED)
            called_groups += change;
        if (node->kind == TRX_NODE_CALL) {
            calls_in_lookbehind |= lookbehinds > 0;
            calls_in_called_group |= called_groups > 0;
        }
        if (node->kind == TRX_NODE_BRANCH && !walk.leaving &&
            trx_is_group(node->parent, TRX_GROUP_LOOKBEHIND))
            total += node->branch.max;
    }
    return calls_in_lookbehind && calls_in_called_group ? TRX_ENDLESS_LOOKBEHIND
                                                        : TRX_MIN(total, TRX_ENDLESS_LOOKBEHIND);
}

static bool has_graphemes(const trx_tree *tree)
{
    for (trx_walk walk = trx_walk_from(tree->root); walk.node; trx_walk_on(&walk))
        if (walk.node->kind == TRX_NODE_GRAPHEME)
            return true;
    return false;
}

static void add_text(trx_set_builder *set, const trx_tree *tree, const trx_node *text)
{
    for (uint32_t index = 0; index < text->text.length; index++) {
        uint32_t cases[TRX_MOST_CASES];
        unsigned count = trx_tree_cases(tree, text, text->text.characters[index], cases);
        while (count > 0)
            trx_set_add(set, cases[--count]);
    }
}

static void add_consumed(trx_set_builder *set, const trx_tree *tree, const trx_node *node)
{
    switch (node->kind) {
    case TRX_NODE_TEXT:
        add_text(set, tree, node);
        break;
    case TRX_NODE_SET:
    case TRX_NODE_CRLF_DOT:
        trx_set_add_set(set, node->set.members);
        break;
    case TRX_NODE_LINE_BREAK:
        trx_set_add_range(set, '\n', '\r');
        trx_set_add(set, 0x85);
        trx_set_add_range(set, 0x2028, 0x2029);
        break;
    case TRX_NODE_BACKREFERENCE:
        if (node->flags & TRX_CASELESS) { /* all that may have another case */
            trx_set_add_range(set, 'A', 'Z');
            trx_set_add_range(set, 'a', 'z');
            trx_set_add_range(set, 0x80, UINT32_MAX);
        }
        break;
    case TRX_NODE_ANY_UNIT:
    case TRX_NODE_GRAPHEME:
        trx_set_add_range(set, 0, UINT32_MAX);
        break;
    default:
        break;
    }
}

/* With these, where one search begins decides what the next finds, however far away. */
static bool links_searches(const trx_node *node)
{
    return (node->kind == TRX_NODE_ANCHOR && node->which == TRX_ANCHOR_ORIGIN) ||
           (node->kind == TRX_NODE_VERB && node->which == TRX_VERB_COMMIT);
}

static const trx_set *find_consumed(trx_arena *arena, const trx_tree *tree)
{
    /* These can carry the text of a lookaround, or a position in it, out into the match. */
    bool counts_lookarounds = tree->outline.contents &
                              (TRX_HAS_BACKREFERENCE | TRX_HAS_CALL | TRX_HAS_VERB | TRX_HAS_KEEP);
    trx_set_builder set = trx_set_begin(arena);
    uint32_t lookarounds = 0; /* around the node */
    for (trx_walk walk = trx_walk_from(tree->root); walk.node; trx_walk_on(&walk)) {
        if (links_searches(walk.node))
            return NULL;
        if (trx_is_assertion(walk.node))
            lookarounds += walk.leaving ? UINT32_MAX : 1;
        if (!walk.leaving && (!lookarounds || counts_lookarounds))
            add_consumed(&set, tree, walk.node);
    }
    const trx_set *consumed = trx_set_finish(&set);
    trx_range all;
    bool is_full = trx_set_next_range(consumed, 0, &all) && all.first == 0 &&
                   all.last >= trx_highest_character(tree);
    return is_full ? NULL : consumed;
}

static void find_footprint(trx_arena *scratch, void *argument)
{
    const job *work = argument;
    const trx_pattern *pattern = work->pattern;
    const trx_tree *tree = trx_pattern_tree(scratch, pattern);
    trx_arena_join(work->lasting, scratch);
    bool may_stop_early = pattern->hints.anchored || pattern->outline.options & PCRE2_FIRSTLINE;
    *work->footprint = (trx_footprint){measure_lookbehind(tree), has_graphemes(tree),
                                       may_stop_early ? NULL : find_consumed(work->lasting, tree)};
}

int trx_find_footprint(trx_footprint *footprint, trx_arena *lasting, const trx_pattern *pattern)
{
    uint64_t buffer[STACK_WORDS];
    trx_arena scratch;
    int saved_errno = errno;
    trx_arena_open(&scratch, &lasting->allocator, buffer, sizeof buffer);
    int error = trx_arena_run(&scratch, find_footprint, &(job){footprint, lasting, pattern});
    trx_arena_close(&scratch);
    errno = saved_errno;
    return error ? PCRE2_ERROR_NOMEMORY : 0;
}
