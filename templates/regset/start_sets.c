/* Finds the units that a pattern admits around the start of a match.
 *
 * The walk follows all paths at once, as the set of offsets that they have reached. A path is
 * dropped when it passes the last offset, or when nothing more can be said of it, so the walk sees
 * only the beginning of a long pattern.
 */
#include "base/api.h"
#include "parse/walk.h"
#include "regset/start_table.h"

#define ANY_UNIT ((trx_ascii_set){{UINT64_MAX, UINT64_MAX}})

typedef struct {
    unsigned offsets; /* a bit for each; 0 if there are no paths */
    /* What the paths that are still at offset 0 have asserted. */
    bool is_at_boundary;
    trx_ascii_set before;
} path_set;

/* A group or a repeat that is being walked. */
typedef struct {
    path_set entering, leaving;
} frame;

typedef struct {
    trx_arena *arena;
    const trx_tree *tree;
    trx_start_sets *sets;
    path_set paths;
    TRX_LIST(frame) frames;
} walker;

static void unite(trx_ascii_set *set, trx_ascii_set more)
{
    set->bits[0] |= more.bits[0];
    set->bits[1] |= more.bits[1];
}

static trx_ascii_set intersection(trx_ascii_set a, trx_ascii_set b)
{
    return (trx_ascii_set){{a.bits[0] & b.bits[0], a.bits[1] & b.bits[1]}};
}

static trx_ascii_set complement(trx_ascii_set set)
{
    return (trx_ascii_set){{~set.bits[0], ~set.bits[1]}};
}

static void add_unit(trx_ascii_set *set, uint32_t character)
{
    unsigned unit = TRX_MIN(character, TRX_OTHER_UNIT);
    set->bits[unit / 64] |= (uint64_t)1 << unit % 64;
}

static void unite_paths(path_set *paths, const path_set *more)
{
    if (more->offsets & 1) {
        paths->is_at_boundary =
            more->is_at_boundary && (paths->is_at_boundary || !(paths->offsets & 1));
        paths->before = paths->offsets & 1 ? paths->before : more->before;
        unite(&paths->before, more->before);
    }
    paths->offsets |= more->offsets;
}

static bool is_character(const trx_node *node)
{
    return node->kind == TRX_NODE_TEXT || node->kind == TRX_NODE_SET;
}

/* Of a set, or of one character of a text. */
static trx_ascii_set units_of(const trx_tree *tree, const trx_node *node, size_t index)
{
    trx_ascii_set units = {{0, 0}};
    if (node->kind == TRX_NODE_SET) {
        memcpy(units.bits, node->set.members->low, sizeof units.bits);
        if (trx_set_above_127(node->set.members) != TRX_SET_NONE)
            add_unit(&units, TRX_OTHER_UNIT);
        return units;
    }
    uint32_t cases[TRX_MOST_CASES];
    for (unsigned count = trx_tree_cases(tree, node, node->text.characters[index], cases); count--;)
        add_unit(&units, cases[count]);
    return units;
}

/* What can stand across a word boundary from one of these units. Only the built-in tables and
 * Unicode are known to agree on ASCII, so it is for them alone. */
static trx_ascii_set across_boundary(trx_ascii_set units)
{
    static const trx_ascii_set words = {{0x03FF000000000000, 0x07FFFFFE87FFFFFE}};
    units.bits[1] &= ~((uint64_t)1 << TRX_OTHER_UNIT % 64);
    trx_ascii_set in_words = intersection(units, words), across = {{0, 0}};
    if (in_words.bits[0] | in_words.bits[1])
        across = complement(words);
    if (memcmp(&in_words, &units, sizeof units) != 0)
        unite(&across, words);
    return across;
}

static void consume(walker *work, trx_ascii_set units)
{
    path_set *paths = &work->paths;
    if (paths->offsets & 1)
        unite(&work->sets->before, paths->is_at_boundary
                                       ? intersection(paths->before, across_boundary(units))
                                       : paths->before);
    for (unsigned rest = paths->offsets; rest; rest &= rest - 1)
        unite(&work->sets->at[trx_lowest_bit(rest)], units);
    paths->offsets = paths->offsets << 1 & ((1U << TRX_MOST_START_OFFSETS) - 1);
}

/* Lets anything follow the paths, and drops them. */
static void admit_anything(walker *work)
{
    while (work->paths.offsets)
        consume(work, ANY_UNIT);
}

static void consume_repeatedly(walker *work, trx_ascii_set units, uint32_t min, uint32_t max)
{
    path_set leaving = {0};
    for (uint32_t turn = 0; work->paths.offsets; turn++) {
        if (turn >= min)
            unite_paths(&leaving, &work->paths);
        if (turn == max)
            break;
        consume(work, units);
    }
    work->paths = leaving;
}

static trx_ascii_set units_before_anchor(trx_anchor anchor)
{
    bool starts_line = anchor == TRX_ANCHOR_SUBJECT_START || anchor == TRX_ANCHOR_CARET ||
                       anchor == TRX_ANCHOR_LINE_START;
    return starts_line ? TRX_LINE_EDGES : ANY_UNIT;
}

static void pass_anchor(walker *work, trx_anchor anchor)
{
    path_set *paths = &work->paths;
    paths->before = intersection(paths->before, units_before_anchor(anchor));
    if (anchor == TRX_ANCHOR_UNICODE_BOUNDARY ||
        (anchor == TRX_ANCHOR_BOUNDARY && !work->tree->recipe->tables))
        paths->is_at_boundary = true;
    if (anchor == TRX_ANCHOR_SUBJECT_END || anchor == TRX_ANCHOR_FINAL_NEWLINE ||
        anchor == TRX_ANCHOR_DOLLAR || anchor == TRX_ANCHOR_LINE_END) {
        consume(work, TRX_LINE_EDGES);
        admit_anything(work);
    }
}

/* Goes by the last item of each branch. A negative one tells only where that is its whole branch.
 */
static trx_ascii_set units_before_lookbehind(const trx_tree *tree, const trx_node *group)
{
    bool is_negative = group->flags & TRX_NEGATIVE;
    trx_ascii_set seen = {{0, 0}};
    for (const trx_node *branch = group->child; branch; branch = branch->next) {
        const trx_node *last = branch->child;
        while (last && last->next)
            last = last->next;
        if (last && is_character(last) &&
            (!is_negative || (last == branch->child && last->longest == 1)))
            unite(&seen, units_of(tree, last, last->longest - 1));
        else if (!is_negative)
            unite(&seen, last && last->kind == TRX_NODE_ANCHOR ? units_before_anchor(last->which)
                                                               : ANY_UNIT);
    }
    return is_negative ? complement(seen) : seen;
}

/* A path cannot be held to both a lookahead and what follows it, so it goes into the lookahead only
 * if nothing need follow. */
static bool follows_lookahead(const trx_node *group)
{
    for (const trx_node *later = group->next; later; later = later->next)
        if (later->shortest > 0)
            return false;
    return group->which == TRX_GROUP_LOOKAHEAD &&
           !(group->flags & (TRX_NEGATIVE | TRX_IS_CONDITION));
}

static bool push_frame(walker *work)
{
    *TRX_APPEND(work->arena, work->frames) = (frame){.entering = work->paths};
    return true;
}

/* These return whether the node's children are to be walked. */

static bool enter_group(walker *work, const trx_node *group)
{
    /* (*ACCEPT) can end a lookbehind before its last item. */
    if (group->which == TRX_GROUP_LOOKBEHIND && !(group->flags & TRX_IS_CONDITION) &&
        work->paths.offsets & 1 && !(work->tree->outline.contents & TRX_HAS_VERB))
        work->paths.before =
            intersection(work->paths.before, units_before_lookbehind(work->tree, group));
    if (trx_is_never_entered(group) || (trx_is_assertion(group) && !follows_lookahead(group)))
        return false;
    return push_frame(work);
}

static bool enter(walker *work, const trx_node *node)
{
    if (node->kind == TRX_NODE_BRANCH)
        work->paths = work->frames.items[work->frames.count - 1].entering;
    if (node->kind == TRX_NODE_BRANCH || !work->paths.offsets)
        return work->paths.offsets;
    if (node->kind == TRX_NODE_GROUP)
        return enter_group(work, node);
    if (node->kind == TRX_NODE_REPEAT && !is_character(node->child))
        return push_frame(work);
    if (node->kind == TRX_NODE_REPEAT)
        consume_repeatedly(work, units_of(work->tree, node->child, 0), node->repeat.min,
                           node->repeat.max);
    else if (is_character(node))
        for (size_t index = 0; index < node->longest && work->paths.offsets; index++)
            consume(work, units_of(work->tree, node, index));
    else if (node->kind == TRX_NODE_ANCHOR)
        pass_anchor(work, node->which);
    else if (node->longest > 0 || (node->kind == TRX_NODE_VERB && node->which == TRX_VERB_ACCEPT))
        admit_anything(work);
    return false;
}

static void leave(walker *work, const trx_node *node)
{
    frame *top = &work->frames.items[work->frames.count - 1];
    if (node->kind == TRX_NODE_BRANCH) {
        unite_paths(&top->leaving, &work->paths);
        return;
    }
    bool is_group = node->kind == TRX_NODE_GROUP;
    if (is_group)
        work->paths = top->leaving;
    if (is_group ? node->which == TRX_GROUP_LOOKAHEAD : node->repeat.max > 1)
        admit_anything(work);
    if (is_group ? node->which == TRX_GROUP_CONDITIONAL && !node->child->next
                 : node->repeat.min == 0)
        unite_paths(&work->paths, &top->entering);
    work->frames.count--;
}

void trx_find_start_sets(trx_arena *arena, const trx_tree *tree, trx_start_sets *sets)
{
    *sets = (trx_start_sets){0};
    walker work = {arena, tree, sets, .paths = {.offsets = 1, .before = ANY_UNIT}};
    for (trx_walk walk = trx_walk_from(tree->root); walk.node; trx_walk_on(&walk)) {
        if (walk.leaving)
            leave(&work, walk.node);
        else if (!enter(&work, walk.node))
            trx_walk_skip(&walk);
    }
    admit_anything(&work);
    add_unit(&sets->before, TRX_EDGE_OF_TEXT);
    add_unit(&sets->before, TRX_OTHER_UNIT);
    /* After \C in UTF, offsets in characters mean nothing. */
    if (tree->outline.utf && tree->outline.contents & TRX_HAS_BACKSLASH_C)
        memset(sets, 0xFF, sizeof *sets);
}
