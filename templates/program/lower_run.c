/* Lowers a repeat of one character to a run, which needs a single choice however long it is. */
#include "program/lower.h"

#include "set/named.h"

enum { SHORT_MAXIMUM = 16 }; /* below this, trying each start in a leading run costs little */

typedef struct {
    const trx_node *repeat;
    const trx_set *members;
    uint32_t set, min, max;
    uint8_t flags;
    trx_greed greed;
    trx_first_set after;
} run;

const trx_set *trx_word_characters(trx_lowering *lowering, bool unicode)
{
    const trx_set **known = &lowering->word_characters[unicode];
    if (!*known && unicode) {
        *known = trx_set_of_class(lowering->writer.arena, TRX_NAMED_WORD);
    } else if (!*known) {
        trx_set_builder words = trx_set_begin(lowering->writer.arena);
        trx_set_add_map(&words, lowering->tree->tables->classes[TRX_CLASS_WORD], false);
        *known = trx_set_finish(&words);
    }
    return *known;
}

static bool has_only_word_characters(trx_lowering *lowering, const trx_set *set, bool unicode)
{
    const trx_set *words = trx_word_characters(lowering, unicode);
    return trx_set_surely_disjoint(set, trx_set_complement(lowering->writer.arena, words));
}

/* Would what follows fail wherever the run could stop early? */
static bool must_take_all(trx_lowering *lowering, const run *run)
{
    if (!trx_first_sets_meet(trx_first_set_of_set(lowering->tree, run->members), run->after))
        return true;
    for (unsigned inside = TRX_INSIDE_WORD; run->min && inside <= TRX_INSIDE_UNICODE_WORD; inside++)
        if (!trx_first_set_has(run->after, inside) &&
            has_only_word_characters(lowering, run->members, inside == TRX_INSIDE_UNICODE_WORD))
            return true;
    return false;
}

/* Is it the last item of an atomic group or a possessive loop, where nothing can fail after it? */
static bool ends_atomic_part(const trx_lowering *lowering, const run *run)
{
    if (run->greed != TRX_GREEDY || (lowering->pattern_contents & TRX_VISIBLE_CONTENTS))
        return false;
    for (const trx_node *node = run->repeat; node->parent && !node->next;) {
        if (node->parent->kind == TRX_NODE_REPEAT)
            return node->parent->which == TRX_POSSESSIVE && node->parent->repeat.min <= 1;
        node = node->parent->parent;
        if (node->which > TRX_GROUP_CAPTURE || (node->flags & TRX_IS_CALLED))
            return node->which == TRX_GROUP_ATOMIC;
    }
    return false;
}

static bool has_verbs(const trx_lowering *lowering, const trx_node *node)
{
    return trx_contains(lowering->contents, node, TRX_VISIBLE_CONTENTS);
}

/* Is it a mark after which no verb can be reached? */
static bool is_final_mark(const trx_lowering *lowering, const trx_node *node)
{
    if (node->kind != TRX_NODE_VERB || node->which != TRX_VERB_MARK)
        return false;
    for (; node->parent; node = node->parent) {
        if (node->parent->kind == TRX_NODE_REPEAT)
            return false;
        for (const trx_node *later = node->next; later && node->parent->kind == TRX_NODE_BRANCH;
             later = later->next)
            if (has_verbs(lowering, later))
                return false;
    }
    return true;
}

static bool is_quiet_loop(const trx_lowering *lowering, const trx_node *node,
                          uint32_t highest_minimum)
{
    return node->kind == TRX_NODE_REPEAT && node->which == TRX_GREEDY && !trx_is_possessive(node) &&
           node->repeat.min <= highest_minimum && !has_verbs(lowering, node);
}

/* A route often ends as in \w+(*:7)$. Wherever the run stopped, the same mark would be the last
 * that is passed, so what follows the mark can show that stopping early is useless. Returns the
 * first set after the run with such a mark left out, or else one that admits all. */
static trx_first_set first_set_past_mark(const trx_lowering *lowering, const trx_node *node)
{
    trx_first_set loops = {.bits = {0}};
    while (!(lowering->pattern_contents & (TRX_HAS_CALL | TRX_HAS_CALLOUT)) && node->parent) {
        const trx_node *outer = node->parent, *loop = NULL;
        if (outer->kind == TRX_NODE_REPEAT && is_quiet_loop(lowering, outer, 1))
            loop = node = outer;
        else if (outer->kind == TRX_NODE_REPEAT)
            break;
        else if (!node->next && outer->parent->which <= TRX_GROUP_CAPTURE)
            node = outer->parent;
        else if (node->next && is_quiet_loop(lowering, node->next, 0))
            loop = node = node->next;
        else if (node->next && is_final_mark(lowering, node->next))
            return trx_first_set_either(loops, trx_first_set_after(lowering, node->next));
        else
            break;
        if (loop)
            loops = trx_first_set_either(loops, lowering->first_sets[loop->index].takes);
    }
    return TRX_ANY_FIRST_SET;
}

static bool gives_back_only_to_mark(const trx_lowering *lowering, const run *run)
{
    return run->greed == TRX_GREEDY && (lowering->pattern_contents & TRX_HAS_VERB) &&
           !trx_first_sets_meet(trx_first_set_of_set(lowering->tree, run->members),
                                first_set_past_mark(lowering, run->repeat));
}

/* An attempt from further into a leading run has the same positions to go on from, or fewer. That
 * settles it unless something can tell where the run began. After \b it would not even begin. */
static bool is_leading(trx_lowering *lowering, const run *run)
{
    if (!lowering->at_start || lowering->pattern_contents & TRX_HAS_CALL)
        return false;
    if (!(lowering->pattern_contents & (TRX_VISIBLE_CONTENTS | TRX_OBSERVING_CONTENTS)))
        return true;
    const trx_node *boundary = lowering->leading_boundary;
    return boundary && has_only_word_characters(lowering, run->members,
                                                boundary->which == TRX_ANCHOR_UNICODE_BOUNDARY);
}

/* A run that holds every character of several units need not decode them, unless it counts. */
static bool can_cross_units(const trx_tree *tree, const run *run)
{
    trx_set_share share = tree->recipe->unit_bits == 8 ? trx_set_above_127(run->members)
                                                       : trx_set_above_255(run->members);
    return share == TRX_SET_ALL && run->max == TRX_UNBOUNDED;
}

/* Leaves a run with no minimum. */
static void write_minimum(trx_lowering *lowering, run *run)
{
    if (run->min == 1)
        trx_lower_set(lowering, run->members);
    else if (run->min)
        TRX_WRITE(&lowering->writer, RUN, .flags = run->flags & TRX_WIDE, .set = run->set,
                  .min = (uint16_t)run->min, .max = run->min);
    if (run->max != TRX_UNBOUNDED)
        run->max -= run->min;
    run->min = 0;
}

/* The members that are single code units and at which nothing else can start. */
static uint32_t store_passed(trx_lowering *lowering, const run *run)
{
    const trx_tree *tree = lowering->tree;
    const uint64_t *low = run->members->low;
    trx_first_set passed = {.bits = {low[0], low[1], low[2], low[3]}};
    bool crosses_all = !(run->flags & TRX_WIDE) || can_cross_units(tree, run);
    if (crosses_all && trx_set_above_255(run->members) == TRX_SET_ALL)
        trx_first_set_add(&passed, TRX_NEXT_IS_HIGH);
    trx_first_set stops = run->after;
    if (trx_is_utf_tree(tree) && tree->recipe->unit_bits == 8) {
        stops.bits[2] = crosses_all ? 0 : ~0ULL;
        stops.bits[3] |= crosses_all ? 0 : ~0ULL;
    }
    return trx_store_first_set(&lowering->writer,
                               trx_first_set_both(passed, trx_first_set_opposite(stops)));
}

/* Can only the position decide whether all that follows this point fails? */
static bool has_fixed_continuation(const trx_lowering *lowering)
{
    if (lowering->pattern_contents & (TRX_VISIBLE_CONTENTS | TRX_OBSERVING_CONTENTS | TRX_HAS_KEEP))
        return false;
    for (size_t depth = 0; depth < lowering->scopes.count; depth++) {
        const trx_node *node = lowering->scopes.items[depth].node;
        if (node->kind == TRX_NODE_REPEAT ? node->repeat.max > 1 || trx_is_possessive(node)
                                          : node->which > TRX_GROUP_CAPTURE)
            return false;
    }
    return true;
}

/* Is the run likely to be long, and to be entered again within what it has crossed? */
static bool may_be_crossed_again(const trx_lowering *lowering, const run *run)
{
    enum { LETTERS = 26, MOST_UNITS = 192 };
    unsigned members = 0;
    for (size_t word = 0; word < TRX_COUNT(run->members->low); word++)
        members += trx_count_bits(run->members->low[word]);
    const trx_node *branch = run->repeat->parent;
    bool begins_branch = branch->child == run->repeat && lowering->optional_depth;
    return lowering->may_come_again &&
           members >= (run->greed == TRX_POSSESSIVE && !begins_branch ? MOST_UNITS : LETTERS) &&
           !trx_first_set_covers(run->after, TRX_ANY_FIRST_SET);
}

/* Once an open run has failed, it fails from anywhere in what it crossed: it could only stop at the
 * same positions. Noting that keeps a.*b and its like from taking quadratic time. */
static void note_reach(trx_lowering *lowering, run *run)
{
    if (!trx_is_tuning(lowering) || run->max != TRX_UNBOUNDED || run->flags & TRX_LEADING ||
        lowering->reach_count == TRX_REACH_REGISTERS || !may_be_crossed_again(lowering, run) ||
        !has_fixed_continuation(lowering))
        return;
    if (!lowering->first_reach) {
        lowering->first_reach = lowering->register_count;
        lowering->register_count += TRX_REACH_REGISTERS;
    }
    TRX_WRITE(&lowering->writer, ENTER_RUN,
              .target = lowering->first_reach + lowering->reach_count);
    lowering->reach_count += 2;
    run->flags |= TRX_NOTES_REACH;
}

/* Range marks assume that no state within the block can succeed, or depends on more than where it
 * is. */
static void write_in_blocks(trx_lowering *lowering, run *run)
{
    bool marks_block =
        !lowering->memo.success && !(lowering->pattern_contents & (TRX_HAS_VERB | TRX_HAS_KEEP));
    write_minimum(lowering, run);
    uint32_t remember = (uint32_t)lowering->writer.code.count;
    trx_write_remember(lowering);
    uint32_t distance = (uint32_t)lowering->writer.code.count - remember;
    TRX_WRITE(&lowering->writer, RUN_IN_BLOCK, .set = run->set, .length = distance,
              .flags = run->flags | (marks_block ? TRX_MARKS_BLOCK : 0), .which = run->greed);
    if (run->greed == TRX_GREEDY)
        trx_write_bare(&lowering->writer, TRX_OP_GIVE_BACK);
}

static void write_lazy(trx_lowering *lowering, run *run)
{
    write_minimum(lowering, run);
    trx_write_remember(lowering);
    note_reach(lowering, run);
    uint32_t guard = trx_store_guard(lowering, run->after);
    uint32_t passed = guard ? store_passed(lowering, run) : 0;
    TRX_WRITE(&lowering->writer, LAZY_RUN, .flags = run->flags, .set = run->set, .max = run->max,
              .guard = guard);
    TRX_WRITE(&lowering->writer, TAKE_MORE, .set = passed);
}

/* The node that must consume the next character after this one, if that is plain to see. */
static const trx_node *next_consumer(const trx_node *node)
{
    while (!node->next && node->parent->kind == TRX_NODE_BRANCH && node->parent->parent->parent &&
           node->parent->parent->which <= TRX_GROUP_CAPTURE)
        node = node->parent->parent;
    for (node = node->next; node;) {
        if (node->kind == TRX_NODE_GROUP && node->which <= TRX_GROUP_ATOMIC && !node->child->next)
            node = node->child->child;
        else if (node->kind == TRX_NODE_REPEAT && node->repeat.min)
            node = node->child;
        else
            return node->kind == TRX_NODE_SET || node->kind == TRX_NODE_TEXT ? node : NULL;
    }
    return NULL;
}

/* In \S{1,500}\s, an attempt fails if the run goes on past its maximum. So does each later one
 * until the end of the run is within reach. */
static bool fails_before_member(trx_lowering *lowering, const run *run)
{
    const trx_node *next = next_consumer(run->repeat);
    if (!next)
        return !trx_first_sets_meet(trx_first_set_of_set(lowering->tree, run->members), run->after);
    return trx_set_surely_disjoint(run->members,
                                   trx_characters_of(lowering->writer.arena, lowering->tree, next));
}

static void write_eager(trx_lowering *lowering, run *run)
{
    if (is_leading(lowering, run)) {
        run->flags |= TRX_LEADING;
        lowering->has_leading_run = true;
    }
    if (run->flags & TRX_WIDE && can_cross_units(lowering->tree, run)) {
        if (run->min > 1)
            write_minimum(lowering, run);
        run->flags &= (uint8_t)~TRX_WIDE;
    }
    note_reach(lowering, run);
    if (run->greed == TRX_POSSESSIVE) {
        TRX_WRITE(&lowering->writer, RUN, .flags = run->flags, .set = run->set,
                  .min = (uint16_t)run->min, .max = run->max);
        if (run->flags & TRX_LEADING && run->max != TRX_UNBOUNDED && run->max >= SHORT_MAXIMUM &&
            fails_before_member(lowering, run))
            TRX_WRITE(&lowering->writer, SKIP_RUN, .flags = run->flags & TRX_WIDE, .set = run->set,
                      .max = run->max);
        return;
    }
    uint32_t guard = trx_store_guard(lowering, run->after);
    trx_write_remember(lowering);
    TRX_WRITE(&lowering->writer, GREEDY_RUN, .flags = run->flags, .set = run->set,
              .min = (uint16_t)run->min, .max = run->max, .guard = guard);
    trx_write_bare(&lowering->writer, TRX_OP_GIVE_BACK);
}

bool trx_lower_run(trx_lowering *lowering, const trx_node *repeat)
{
    if (repeat->repeat.max == 0 && !(lowering->pattern_contents & TRX_HAS_CALL))
        return true;
    /* An open lazy run would stop everywhere, so under the memo it gains nothing over a loop. */
    bool is_open = trx_is_for_memo(lowering) && repeat->repeat.max == TRX_UNBOUNDED;
    if (!trx_is_one_character(repeat->child) ||
        (is_open && repeat->which == TRX_LAZY && !trx_is_possessive(repeat)))
        return false;
    run run = {
        .repeat = repeat,
        .members = trx_characters_of(lowering->writer.arena, lowering->tree, repeat->child),
        .min = repeat->repeat.min,
        .max = repeat->repeat.max,
        .greed = repeat->which,
        .after = trx_first_set_after(lowering, repeat),
    };
    run.set = trx_store_set(&lowering->writer, run.members);
    run.flags = trx_wide_flag(lowering->tree, run.members);
    /* Taking a lazy run's characters all at once would hide its backtracks from callouts. */
    bool may_change = run.greed == TRX_GREEDY || !(lowering->pattern_contents & TRX_HAS_CALLOUT);
    if (run.min == run.max || trx_is_possessive(repeat) ||
        (trx_is_tuning(lowering) && may_change &&
         (must_take_all(lowering, &run) || ends_atomic_part(lowering, &run) ||
          gives_back_only_to_mark(lowering, &run))))
        run.greed = TRX_POSSESSIVE;
    if (is_open)
        write_in_blocks(lowering, &run);
    else if (run.greed == TRX_LAZY)
        write_lazy(lowering, &run);
    else
        write_eager(lowering, &run);
    lowering->may_come_again |= run.greed != TRX_POSSESSIVE;
    return true;
}

static const trx_node *only_item(const trx_node *group)
{
    const trx_node *item = group->child->child;
    return !group->child->next && item && !item->next ? item : NULL;
}

/* The one item of a branch that has nothing else but negative lookaheads before it, whose first
 * sets are added to the stops. Or NULL. */
static const trx_node *plain_item(const trx_lowering *lowering, const trx_node *branch,
                                  trx_first_set *stops)
{
    const trx_node *item = branch->child;
    for (; item && trx_is_group(item, TRX_GROUP_LOOKAHEAD) && item->flags & TRX_NEGATIVE;
         item = item->next)
        *stops = trx_first_set_either(*stops, trx_first_set_of_body(lowering->first_sets, item));
    return item && !item->next ? item : NULL;
}

/* Finds the first branch that is one character, and what can start the others. Returns whether a
 * group captures that character. */
static bool find_plain_branch(trx_lowering *lowering, const trx_node *group, run *run)
{
    bool captures = group->which == TRX_GROUP_CAPTURE;
    for (const trx_node *branch = group->child; branch; branch = branch->next) {
        const trx_node *item = run->members ? NULL : plain_item(lowering, branch, &run->after);
        bool is_captured = item && trx_is_group(item, TRX_GROUP_CAPTURE);
        item = is_captured ? only_item(item) : item;
        if (item && trx_is_one_character(item)) {
            run->members = trx_characters_of(lowering->writer.arena, lowering->tree, item);
            captures |= is_captured;
        } else {
            run->after = trx_first_set_either(run->after, trx_first_set_before(lowering, branch));
        }
    }
    return captures;
}

/* In a loop such as (?:[^"\\]|\\.)* or (?:(?!end).)*, most characters leave only one way on: to be
 * consumed by a round of their own. Before each choice, a run crosses those. If the round captures,
 * the last of them is left to it. */
void trx_write_shortcut(trx_lowering *lowering, const trx_node *repeat)
{
    trx_writer *writer = &lowering->writer;
    const trx_node *group = repeat->child;
    if (!trx_is_tuning(lowering) || repeat->repeat.max != TRX_UNBOUNDED ||
        group->kind != TRX_NODE_GROUP || group->which > TRX_GROUP_CAPTURE ||
        lowering->pattern_contents & TRX_HAS_CALLOUT)
        return;
    run run = {.max = TRX_UNBOUNDED};
    if (!trx_is_possessive(repeat))
        run.after = trx_first_set_after(lowering, repeat);
    bool captures = find_plain_branch(lowering, group, &run);
    if (!run.members ||
        trx_first_set_covers(run.after, trx_first_set_of_set(lowering->tree, run.members)))
        return;
    run.flags = trx_wide_flag(lowering->tree, run.members);
    uint32_t passed = store_passed(lowering, &run);
    trx_label crossed = trx_new_label(writer);
    if (captures)
        TRX_WRITE_JUMP(writer, GUARD, crossed, .set = passed);
    TRX_WRITE(writer, RUN, .set = passed, .max = TRX_UNBOUNDED);
    if (captures)
        TRX_WRITE(writer, BACK, .length = 1);
    trx_bind(writer, crossed);
}

/* Where no match starts inside a word, giving up an attempt also crosses the rest of its word. */
void trx_skip_words(trx_lowering *lowering)
{
    trx_first_set starts = trx_first_set_before(lowering, lowering->tree->root);
    bool unicode = trx_first_set_has(starts, TRX_INSIDE_WORD);
    if ((unicode && trx_first_set_has(starts, TRX_INSIDE_UNICODE_WORD)) ||
        lowering->has_leading_run || lowering->pattern_contents & TRX_HAS_VERB)
        return;
    const trx_set *words = trx_word_characters(lowering, unicode);
    uint32_t set = trx_store_set(&lowering->writer, words);
    trx_instruction *give_up = &lowering->writer.code.items[0];
    give_up->flags = TRX_LEADING | trx_wide_flag(lowering->tree, words);
    give_up->set = set;
    give_up->max = TRX_UNBOUNDED;
}
