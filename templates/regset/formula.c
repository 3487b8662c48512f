/* Extracts a pattern's formula in one walk.
 *
 * The walk keeps a few suffixes, in one of which every path so far ends. Each character extends
 * them. Where they cannot go on, as at a broad class, the OR of them is ANDed to the formula.
 */
#include "regset/formula.h"

#include "base/api.h"
#include "parse/walk.h"
#include "scan/frequencies.h"

enum {
    MOST_SUFFIXES = 16,
    MOST_SUFFIXES_BEFORE_BRANCHES = 4,
    MOST_VARIANTS = 4, /* of one character, after folding */
    MOST_CLASS_SYMBOLS = 8,
};

/* What is commoner than this is in most lines, and is not worth requiring. Less is worth it where
 * something very rare is required already. */
#define HIGHEST_RATE 0.045F
#define HIGHEST_RATE_BESIDE_RARE 0.002F
#define RARE_RATE 1e-4F
#define RATE_OF_UNUSUAL_UNITS 0.005F
#define CHANCE_BEYOND_ASCII 0.05F

/* A term as it is extracted: after its operands, and a left operand's terms before the right one's,
 * but among others that have been dropped. */
typedef struct {
    uint64_t literal;
    uint32_t left, right; /* the indexes of its operands */
    float rate;
    uint8_t kind;
} draft_term;

enum { ALWAYS_TRUE = 0, MOST_TERMS = 1 << 28 }; /* the first index is not used */

/* A few literals. The empty one is 0. */
typedef struct {
    uint32_t count;
    uint32_t unrequired; /* how many of their last symbols the formula does not have yet */
    uint64_t items[MOST_SUFFIXES];
} suffix_set;

/* A group with several branches, or a repeat that may be passed over. */
typedef struct {
    uint32_t formula_before;
    suffix_set before;
    /* What its branches have come to. While each only extends the suffixes, and they are few, these
     * are united. After that the OR of the branches' formulas is kept instead. */
    suffix_set united;
    bool is_disjunction;
    uint32_t disjunction;
} choice;

typedef struct {
    trx_arena *arena;
    const trx_tree *tree;
    TRX_LIST(draft_term) terms;
    TRX_LIST(choice) choices;
    uint32_t formula; /* of the innermost branch so far */
    suffix_set suffixes;
} extractor;

static float rate_of(uint64_t literal)
{
    if (literal == TRX_ANY_UNUSUAL_UNIT)
        return RATE_OF_UNUSUAL_UNITS;
    float rate = 1 / TRX_CORRELATION;
    for (; literal; literal >>= 8) {
        uint8_t symbol = (uint8_t)literal;
        rate *= TRX_CORRELATION * (symbol < 0x80 ? trx_frequency(8, symbol) : CHANCE_BEYOND_ASCII);
    }
    return rate;
}

static uint32_t add_term(extractor *work, draft_term term)
{
    *TRX_APPEND(work->arena, work->terms) = term;
    return (uint32_t)work->terms.count - 1;
}

static uint32_t combine(extractor *work, trx_term_kind kind, uint32_t a, uint32_t b)
{
    if (a == ALWAYS_TRUE || b == ALWAYS_TRUE)
        return kind == TRX_TERM_OR ? ALWAYS_TRUE : TRX_MAX(a, b);
    float rate_a = work->terms.items[a].rate, rate_b = work->terms.items[b].rate;
    return add_term(
        work, (draft_term){.left = TRX_MIN(a, b),
                           .right = TRX_MAX(a, b),
                           .rate = kind == TRX_TERM_OR ? rate_a + rate_b : TRX_MIN(rate_a, rate_b),
                           .kind = (uint8_t)kind});
}

static uint32_t any_of(extractor *work, const uint64_t *literals, size_t count)
{
    uint32_t any = ALWAYS_TRUE;
    for (size_t index = 0; index < count; index++) {
        draft_term leaf = {.literal = literals[index], .rate = rate_of(literals[index])};
        uint32_t term = add_term(work, leaf);
        any = index ? combine(work, TRX_TERM_OR, any, term) : term;
    }
    return any;
}

static uint32_t any_suffix(extractor *work, const suffix_set *suffixes)
{
    for (size_t index = 0; index < suffixes->count; index++)
        if (suffixes->items[index] == 0)
            return ALWAYS_TRUE;
    return any_of(work, suffixes->items, suffixes->count);
}

static void require(extractor *work, uint32_t term)
{
    const draft_term *terms = work->terms.items;
    bool has_rare = work->formula != ALWAYS_TRUE && terms[work->formula].rate < RARE_RATE;
    if (term != ALWAYS_TRUE &&
        terms[term].rate < (has_rare ? HIGHEST_RATE_BESIDE_RARE : HIGHEST_RATE))
        work->formula = combine(work, TRX_TERM_AND, work->formula, term);
}

static void require_suffixes(extractor *work)
{
    if (work->suffixes.unrequired)
        require(work, any_suffix(work, &work->suffixes));
    work->suffixes.unrequired = 0;
}

static void forget_suffixes(extractor *work)
{
    work->suffixes.count = 1;
    work->suffixes.unrequired = 0;
    work->suffixes.items[0] = 0;
}

/* For where text of an unknown kind comes next. */
static void end_suffixes(extractor *work)
{
    require_suffixes(work);
    forget_suffixes(work);
}

static void copy_suffixes(suffix_set *copy, const suffix_set *suffixes)
{
    copy->count = suffixes->count;
    copy->unrequired = suffixes->unrequired;
    for (size_t index = 0; index < suffixes->count; index++)
        copy->items[index] = suffixes->items[index];
}

/* Returns false if there is no room. */
static bool add_suffix(suffix_set *set, uint64_t literal)
{
    for (size_t index = 0; index < set->count; index++)
        if (set->items[index] == literal)
            return true;
    if (set->count == MOST_SUFFIXES)
        return false;
    set->items[set->count++] = literal;
    return true;
}

/* ---- Characters ---- */

/* Adds a character's symbols to the variants, whose `unrequired` is the length of the longest.
 * Returns false if they cannot serve. */
static bool add_variant(suffix_set *variants, const trx_tree *tree, uint32_t character)
{
    uint32_t units[TRX_MOST_UNITS];
    unsigned length = trx_spell(character, tree->recipe->unit_bits, tree->outline.utf, units);
    uint64_t literal = 0;
    for (unsigned index = 0; index < length; index++)
        literal = literal << 8 | trx_fold_unit(units[index]);
    variants->unrequired = TRX_MAX(variants->unrequired, length);
    return character != 0 && add_suffix(variants, literal) && variants->count <= MOST_VARIANTS;
}

static void extend(extractor *work, const suffix_set *variants)
{
    suffix_set *suffixes = &work->suffixes;
    if (suffixes->count * variants->count > MOST_SUFFIXES)
        end_suffixes(work);
    else if (suffixes->unrequired + variants->unrequired > TRX_LITERAL_SYMBOLS)
        require_suffixes(work); /* before their first symbols are shifted out */
    suffixes->unrequired += variants->unrequired;
    if (suffixes->count == 1 && variants->count == 1) {
        suffixes->items[0] = suffixes->items[0] << 8 * variants->unrequired | variants->items[0];
        return;
    }
    suffix_set shorter;
    copy_suffixes(&shorter, suffixes);
    suffixes->count = 0;
    for (const uint64_t *added = variants->items; added < variants->items + variants->count;
         added++)
        for (size_t index = 0; index < shorter.count; index++)
            add_suffix(suffixes, shorter.items[index] << 8 * trx_literal_length(*added) | *added);
}

static bool list_cases(suffix_set *variants, const trx_tree *tree, const trx_node *text,
                       uint32_t character)
{
    uint32_t cases[TRX_MOST_CASES] = {character};
    unsigned count = text->flags & TRX_CASELESS ? trx_tree_cases(tree, text, character, cases) : 1;
    bool serves = true;
    variants->count = variants->unrequired = 0;
    for (unsigned index = 0; index < count && serves; index++)
        serves = add_variant(variants, tree, cases[index]);
    return serves;
}

static bool list_members(suffix_set *variants, const trx_tree *tree, const trx_set *set)
{
    uint32_t highest = trx_highest_character(tree);
    variants->count = variants->unrequired = 0;
    if (highest > UINT8_MAX && set->categories)
        return false;
    for (unsigned word = 0; word < TRX_COUNT(set->low); word++)
        for (uint64_t rest = set->low[word]; rest; rest &= rest - 1)
            if (!add_variant(variants, tree, 64 * word + trx_lowest_bit(rest)))
                return false;
    for (const trx_range *range = set->ranges;
         highest > UINT8_MAX && range && range < set->ranges + set->range_count; range++) {
        if (range->last - range->first >= MOST_VARIANTS || range->last >= highest)
            return false;
        for (uint32_t character = range->first; character <= range->last; character++)
            if (!add_variant(variants, tree, character))
                return false;
    }
    return variants->count > 0;
}

/* A class that is too broad to extend the suffixes may still be rare, as quotes or brackets are. */
static void require_class(extractor *work, const trx_set *set)
{
    const uint64_t capitals = (((uint64_t)1 << 26) - 1) << 'A' % 64;
    uint64_t symbols[2] = {set->low[0] & ~(uint64_t)1,
                           (set->low[1] & ~capitals) | (set->low[1] & capitals) << ('a' - 'A')};
    if (trx_count_bits(symbols[0]) + trx_count_bits(symbols[1]) > MOST_CLASS_SYMBOLS)
        return;
    uint64_t literals[MOST_CLASS_SYMBOLS + 1];
    size_t count = 0;
    if (set->low[0] & 1 || trx_set_above_127(set) != TRX_SET_NONE)
        literals[count++] = TRX_ANY_UNUSUAL_UNIT;
    for (unsigned word = 0; word < TRX_COUNT(symbols); word++)
        for (uint64_t rest = symbols[word]; rest; rest &= rest - 1)
            literals[count++] = 64 * word + trx_lowest_bit(rest);
    require(work, any_of(work, literals, count));
}

/* Adds a set, or one character of a text, at least and at most so many times. */
static void add_character(extractor *work, const trx_node *node, size_t index, uint32_t min,
                          uint32_t max)
{
    suffix_set variants;
    bool is_set = node->kind == TRX_NODE_SET;
    if (!(is_set ? list_members(&variants, work->tree, node->set.members)
                 : list_cases(&variants, work->tree, node, node->text.characters[index]))) {
        end_suffixes(work);
        if (is_set)
            require_class(work, node->set.members);
        return;
    }
    for (uint32_t turn = 0; turn < TRX_MIN(min, TRX_LITERAL_SYMBOLS); turn++)
        extend(work, &variants);
    if (max > TRX_MIN(min, TRX_LITERAL_SYMBOLS)) {
        end_suffixes(work);
        extend(work, &variants);
        work->suffixes.unrequired = 0;
    }
}

/* Is it ASCII, and so are all its cases? In Unicode i, k and s can have others. */
static bool is_one_symbol(const trx_tree *tree, const trx_node *text, uint32_t character)
{
    uint32_t symbol = trx_fold_unit(character);
    if (character == 0 || character >= 0x80 || !(text->flags & TRX_CASELESS))
        return character != 0 && character < 0x80;
    if (tree->outline.options & (PCRE2_UTF | PCRE2_UCP))
        return symbol != 'i' && symbol != 'k' && symbol != 's';
    return trx_fold_unit(tree->tables->other_case[character]) == symbol;
}

/* Suffixes become equal as the symbols in which they differ are shifted out. */
static void drop_repeats(suffix_set *suffixes)
{
    size_t count = suffixes->count;
    suffixes->count = 0;
    for (size_t index = 0; index < count; index++)
        add_suffix(suffixes, suffixes->items[index]);
}

static void add_text(extractor *work, const trx_node *text)
{
    suffix_set *suffixes = &work->suffixes;
    for (size_t index = 0; index < text->text.length; index++) {
        uint32_t character = text->text.characters[index];
        if (!is_one_symbol(work->tree, text, character)) {
            add_character(work, text, index, 1, 1);
            continue;
        }
        if (suffixes->unrequired >= TRX_LITERAL_SYMBOLS)
            require_suffixes(work);
        for (size_t item = 0; item < suffixes->count; item++)
            suffixes->items[item] = suffixes->items[item] << 8 | trx_fold_unit(character);
        suffixes->unrequired++;
        if (suffixes->count > 1 && suffixes->items[0] >> 8 * (TRX_LITERAL_SYMBOLS - 1))
            drop_repeats(suffixes);
    }
}

/* ---- Choices ---- */

static choice *innermost(const extractor *work)
{
    return &work->choices.items[work->choices.count - 1];
}

static void begin_branch(extractor *work)
{
    work->formula = ALWAYS_TRUE;
    copy_suffixes(&work->suffixes, &innermost(work)->before);
}

static void begin_choice(extractor *work)
{
    if (work->suffixes.count > MOST_SUFFIXES_BEFORE_BRANCHES)
        end_suffixes(work);
    choice *top = TRX_APPEND(work->arena, work->choices);
    top->formula_before = work->formula;
    copy_suffixes(&top->before, &work->suffixes);
    top->united.count = top->united.unrequired = 0;
    top->is_disjunction = false;
}

static void end_branch(extractor *work)
{
    choice *top = innermost(work);
    const suffix_set *suffixes = &work->suffixes;
    if (!top->is_disjunction && work->formula == ALWAYS_TRUE &&
        top->united.count + suffixes->count <= MOST_SUFFIXES) {
        for (size_t index = 0; index < suffixes->count; index++)
            add_suffix(&top->united, suffixes->items[index]);
        top->united.unrequired = TRX_MAX(top->united.unrequired, suffixes->unrequired);
        return;
    }
    require_suffixes(work);
    if (top->is_disjunction)
        top->disjunction = combine(work, TRX_TERM_OR, top->disjunction, work->formula);
    else if (top->united.count)
        top->disjunction =
            combine(work, TRX_TERM_OR, any_suffix(work, &top->united), work->formula);
    else
        top->disjunction = work->formula;
    top->is_disjunction = true;
}

static void end_choice(extractor *work, bool has_empty_branch)
{
    if (has_empty_branch) {
        begin_branch(work);
        end_branch(work);
    }
    const choice *top = innermost(work);
    work->choices.count--;
    work->formula = top->formula_before;
    if (top->is_disjunction) {
        require(work, top->disjunction);
        forget_suffixes(work);
    } else {
        copy_suffixes(&work->suffixes, &top->united);
    }
}

/* ---- The walk ---- */

static bool is_choice(const trx_node *group)
{
    return group->child->next || group->which == TRX_GROUP_CONDITIONAL;
}

static bool is_character(const trx_node *node)
{
    return node->kind == TRX_NODE_TEXT || node->kind == TRX_NODE_SET;
}

/* These return whether the node's children are to be walked. */

static bool enter_repeat(extractor *work, const trx_node *repeat)
{
    uint32_t min = repeat->repeat.min, max = repeat->repeat.max;
    if (min == 0 && max == 1) {
        begin_choice(work);
        begin_branch(work);
        return true;
    }
    if (min > 0 && !is_character(repeat->child))
        return true;
    if (min > 0)
        add_character(work, repeat->child, 0, min, max);
    else if (max > 0)
        end_suffixes(work);
    return false;
}

static bool enter_group(extractor *work, const trx_node *group)
{
    /* What a lookbehind sees may lie before the start of the search. */
    if (trx_is_never_entered(group) ||
        (trx_is_assertion(group) &&
         (group->which != TRX_GROUP_LOOKAHEAD || group->flags & (TRX_NEGATIVE | TRX_IS_CONDITION))))
        return false;
    if (is_choice(group))
        begin_choice(work);
    return true;
}

static bool enter(extractor *work, const trx_node *node)
{
    switch ((trx_node_kind)node->kind) {
    case TRX_NODE_REPEAT:
        return enter_repeat(work, node);
    case TRX_NODE_GROUP:
        return enter_group(work, node);
    case TRX_NODE_BRANCH:
        if (is_choice(node->parent))
            begin_branch(work);
        return true;
    case TRX_NODE_TEXT:
        add_text(work, node);
        return false;
    case TRX_NODE_SET:
        add_character(work, node, 0, 1, 1);
        return false;
    default:
        if (node->longest > 0)
            end_suffixes(work);
        return false;
    }
}

static void leave(extractor *work, const trx_node *node)
{
    if (node->kind == TRX_NODE_BRANCH) {
        if (is_choice(node->parent))
            end_branch(work);
    } else if (node->kind == TRX_NODE_GROUP) {
        if (is_choice(node))
            end_choice(work, !node->child->next);
        if (node->which == TRX_GROUP_LOOKAHEAD)
            end_suffixes(work);
    } else if (node->repeat.min == 0) {
        end_branch(work);
        end_choice(work, true);
    } else if (node->repeat.max > 1) {
        end_suffixes(work);
    }
}

static trx_formula without_dropped_terms(const extractor *work)
{
    const draft_term *drafts = work->terms.items;
    uint32_t root = work->formula, count = 0;
    if (root == ALWAYS_TRUE || work->terms.count > MOST_TERMS)
        return (trx_formula){NULL, 0};
    /* First whether the root leads to each term, and then that term's new index. */
    uint32_t *places = TRX_NEW_ARRAY(work->arena, uint32_t, (size_t)root + 1);
    places[root] = true;
    for (uint32_t index = root; index != ALWAYS_TRUE; index--)
        if (places[index] && drafts[index].kind != TRX_TERM_LITERAL)
            places[drafts[index].left] = places[drafts[index].right] = true;
    trx_term *terms = trx_arena_take_array(work->arena, root, sizeof *terms);
    for (uint32_t index = ALWAYS_TRUE + 1; index <= root; index++) {
        const draft_term *draft = &drafts[index];
        if (!places[index])
            continue;
        terms[count] =
            (trx_term){draft->literal, draft->rate, draft->kind,
                       draft->kind == TRX_TERM_LITERAL ? 0 : count - places[draft->left]};
        places[index] = count++;
    }
    return (trx_formula){terms, count};
}

trx_formula trx_formula_of(trx_arena *arena, const trx_tree *tree)
{
    /* After (*ACCEPT) nothing more is required. */
    if (tree->outline.contents & TRX_HAS_ACCEPT)
        return (trx_formula){NULL, 0};
    extractor work;
    memset(&work, 0, offsetof(extractor, suffixes));
    work.arena = arena;
    work.tree = tree;
    TRX_RESERVE(arena, work.terms, 16 + tree->node_count / 2);
    add_term(&work, (draft_term){.rate = 1});
    forget_suffixes(&work);
    for (trx_walk walk = trx_walk_from(tree->root); walk.node; trx_walk_on(&walk)) {
        if (walk.leaving)
            leave(&work, walk.node);
        else if (!enter(&work, walk.node))
            trx_walk_skip(&walk);
    }
    require_suffixes(&work);
    return without_dropped_terms(&work);
}
