/* Looks at the top of the tree for patterns that are no more than a scan. */
#include "prefilter/shape.h"

#include "parse/walk.h"

static bool is_boundary(const trx_tree *tree, const trx_node *node)
{
    return node && node->kind == TRX_NODE_ANCHOR &&
           node->which == trx_usual_boundary(&tree->outline);
}

/* The one item of a group's one branch, besides boundaries; or NULL. */
static const trx_node *only_item(const trx_tree *tree, const trx_node *group, uint8_t *boundaries)
{
    const trx_node *item = group->child->next ? NULL : group->child->child;
    for (; is_boundary(tree, item); item = item->next)
        *boundaries |= TRX_BOUNDARY_BEFORE;
    const trx_node *rest = item ? item->next : NULL;
    for (; is_boundary(tree, rest); rest = rest->next)
        *boundaries |= TRX_BOUNDARY_AFTER;
    return rest ? NULL : item;
}

trx_core trx_core_of(const trx_tree *tree)
{
    trx_core core = {.node = tree->root};
    uint32_t captures = 0;
    while (core.node && (trx_is_group(core.node, TRX_GROUP_CAPTURE) ||
                         trx_is_group(core.node, TRX_GROUP_PLAIN))) {
        captures += core.node->which == TRX_GROUP_CAPTURE && core.node->number != 0;
        core.node = only_item(tree, core.node, &core.boundaries);
    }
    core.holds_every_capture = captures == tree->outline.capture_count;
    return core;
}

trx_digests trx_word_units(const trx_tree *tree)
{
    bool is_unicode = tree->outline.options & PCRE2_UCP;
    trx_digests words = {0};
    if (is_unicode) {
        trx_digests_add_range(&words, '0', '9');
        trx_digests_add_range(&words, 'A', 'Z');
        trx_digests_add_range(&words, 'a', 'z');
        trx_digests_add(&words, '_');
        return words;
    }
    for (size_t word = 0; word < TRX_COUNT(words.bits); word++) {
        const uint8_t *types = tree->tables->types + 64 * word;
        uint64_t bits = 0;
        TRX_UNROLL
        for (size_t unit = 64; unit-- > 0;)
            bits = 2 * bits + !!(types[unit] & TRX_TYPE_WORD);
        words.bits[word] = bits;
    }
    return words;
}

bool trx_core_is_plain_run(const trx_tree *tree, const trx_core *core)
{
    const trx_node *repeat = core->node;
    if (!repeat || repeat->kind != TRX_NODE_REPEAT || repeat->which == TRX_LAZY ||
        repeat->repeat.min == 0 || repeat->child->kind != TRX_NODE_SET)
        return false;
    const trx_set *set = repeat->child->set.members;
    bool units_are_bytes = tree->recipe->unit_bits == 8 && !tree->outline.utf;
    if (!units_are_bytes && trx_set_above_127(set) != TRX_SET_NONE)
        return false;
    if (!core->boundaries)
        return true;
    /* Without a boundary before it, a match may be the end of a run that is too long. */
    if (core->boundaries == TRX_BOUNDARY_AFTER && repeat->repeat.max != TRX_UNBOUNDED)
        return false;
    trx_digests words = trx_word_units(tree), members;
    memcpy(members.bits, set->low, sizeof members.bits);
    return trx_digests_cover(&words, &members);
}

bool trx_is_written_as_trie(const trx_tree *tree)
{
    enum { LEAST_DEPTH = 3, FEWEST_BRANCHES = 400 };
    size_t depth = 0, branches = 0;
    if (tree->node_count < FEWEST_BRANCHES)
        return false;
    for (trx_walk walk = trx_walk_from(tree->root); walk.node; trx_walk_on(&walk)) {
        const trx_node *node = walk.node;
        if (node->kind == TRX_NODE_GROUP && node->child && node->child->next)
            depth = walk.leaving ? depth - 1 : depth + 1;
        else if (node->kind == TRX_NODE_BRANCH && !walk.leaving && depth >= LEAST_DEPTH)
            branches += node->child && node->child->kind == TRX_NODE_TEXT;
    }
    return branches >= FEWEST_BRANCHES;
}
