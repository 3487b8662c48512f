/* Finds a pattern's fences. Tested in tests/search/fragment_test.c.j2. */
#include "search/fences.h"

#include "parse/walk.h"

enum { TOO_MANY = 256 };

typedef struct {
    uint64_t ascii[2]; /* the characters that a node can consume */
    uint32_t length;   /* and how many at most, leaving out unbounded repeats */
} appetite;

static void add_text(appetite *sum, const trx_tree *tree, const trx_node *text)
{
    for (uint32_t index = 0; index < text->text.length; index++) {
        uint32_t cases[TRX_MOST_CASES];
        for (unsigned count = trx_tree_cases(tree, text, text->text.characters[index], cases);
             count--;)
            if (cases[count] < 128)
                sum->ascii[cases[count] / 64] |= (uint64_t)1 << cases[count] % 64;
    }
    sum->length = TRX_MIN(text->text.length, TOO_MANY);
}

static appetite appetite_of(const trx_tree *tree, const trx_node *node, const appetite *known)
{
    appetite sum = {{0, 0}, 0};
    for (const trx_node *child = node->child; child; child = child->next) {
        const appetite *part = &known[child->index];
        sum.ascii[0] |= part->ascii[0];
        sum.ascii[1] |= part->ascii[1];
        sum.length = node->kind == TRX_NODE_GROUP ? TRX_MAX(sum.length, part->length)
                                                  : TRX_MIN(sum.length + part->length, TOO_MANY);
    }
    switch (node->kind) {
    case TRX_NODE_TEXT:
        add_text(&sum, tree, node);
        return sum;
    case TRX_NODE_SET:
    case TRX_NODE_CRLF_DOT:
        return (appetite){{node->set.members->low[0], node->set.members->low[1]}, 1};
    case TRX_NODE_LINE_BREAK:
        return (appetite){{0xF << '\n', 0}, 2};
    case TRX_NODE_ANY_UNIT:
    case TRX_NODE_GRAPHEME:
        return (appetite){{UINT64_MAX, UINT64_MAX}, 2};
    case TRX_NODE_REPEAT:
        if (node->repeat.max == TRX_UNBOUNDED)
            sum.length = 0;
        sum.length = (uint32_t)TRX_MIN((uint64_t)sum.length * node->repeat.max, TOO_MANY);
        return sum;
    default:
        return sum;
    }
}

const trx_fences *trx_find_fences(trx_arena *lasting, trx_arena *scratch, const trx_tree *tree)
{
    if (tree->outline.contents & (TRX_HAS_BACKREFERENCE | TRX_HAS_CALL | TRX_HAS_CONDITION))
        return NULL;
    appetite *known = TRX_NEW_ARRAY(scratch, appetite, tree->node_count);
    uint64_t bits[4] = {UINT64_MAX, UINT64_MAX, 0, 0};
    for (const trx_node *node = trx_first_upwards(tree->root); node;
         node = trx_next_upwards(node)) {
        known[node->index] = appetite_of(tree, node, known);
        if (node->kind == TRX_NODE_REPEAT && node->repeat.max == TRX_UNBOUNDED) {
            bits[0] &= ~known[node->index].ascii[0];
            bits[1] &= ~known[node->index].ascii[1];
        }
    }
    uint32_t most_crossed = known[tree->root->index].length;
    if (most_crossed == TOO_MANY || !(bits[0] | bits[1]))
        return NULL;
    trx_fences *fences = TRX_NEW(lasting, trx_fences);
    trx_unit_set_fill(&fences->units, bits, false);
    fences->most_crossed = most_crossed;
    return fences;
}
