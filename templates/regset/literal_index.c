/* Numbers the members' literals, chooses their triggers and turns their formulas into branches. */
#include "regset/literal_index.h"

#include "base/api.h"

enum { FILTER_BYTES_PER_LITERAL = 12, MOST_TERMS = 1 << 30 };

/* Evaluating so many terms costs as much as a member's search, and as triggering a member. */
enum { TERMS_PER_SEARCH = 100, TERMS_PER_TRIGGER = 16 };

/* A literal that many patterns require is common in their text, whatever its letters. This is the
 * rate that is assumed for one that all require. */
#define RATE_IF_ALL_REQUIRE 0.02F

static uint32_t *slot_of(const trx_index_builder *builder, uint64_t literal)
{
    size_t mask = ((size_t)1 << builder->slot_bits) - 1;
    size_t slot = (size_t)(trx_hash_key(literal) >> (64 - builder->slot_bits));
    while (builder->slots[slot] &&
           builder->literals.items[builder->slots[slot] - 1].literal != literal)
        slot = (slot + 1) & mask;
    return &builder->slots[slot];
}

/* Keeps the table at most half full. */
static void reserve_slots(trx_index_builder *builder, size_t more)
{
    unsigned bits = trx_highest_bit(builder->literals.count + more + 8) + 2;
    if (bits <= builder->slot_bits)
        return;
    builder->slot_bits = (uint8_t)bits;
    builder->slots = TRX_NEW_ARRAY(builder->scratch, uint32_t, (size_t)1 << bits);
    for (uint32_t number = 0; number < builder->literals.count; number++)
        *slot_of(builder, builder->literals.items[number].literal) = number + 1;
}

static uint32_t number_of(trx_index_builder *builder, const trx_term *term)
{
    uint32_t *slot = slot_of(builder, term->literal), member = (uint32_t)builder->ends.count;
    if (!*slot) {
        *TRX_APPEND(builder->scratch, builder->literals) =
            (trx_indexed_literal){term->literal, term->rate, 1, member};
        *slot = (uint32_t)builder->literals.count;
    }
    trx_indexed_literal *known = &builder->literals.items[*slot - 1];
    known->users += known->last_user != member;
    known->last_user = member;
    return *slot - 1;
}

void trx_index_add(trx_index_builder *builder, trx_formula formula)
{
    if (builder->terms.count + formula.count > MOST_TERMS)
        trx_arena_fail(builder->scratch, PCRE2_ERROR_HEAP_FAILED);
    reserve_slots(builder, (formula.count + 1) / 2);
    TRX_RESERVE(builder->scratch, builder->terms, formula.count);
    for (size_t index = 0; index < formula.count; index++) {
        const trx_term *term = &formula.terms[index];
        builder->terms.items[builder->terms.count++] = (trx_stored_term){
            term->kind == TRX_TERM_LITERAL ? number_of(builder, term) : term->left, term->kind};
    }
    *TRX_APPEND(builder->scratch, builder->ends) = (uint32_t)builder->terms.count;
}

/* Stands for the branch that was written last, which is where the next operand begins. */
#define NEXT_OPERAND UINT32_MAX

/* What is worked out about a term of one member. */
typedef struct {
    float trigger_rate; /* of the rarest literals, one of which it needs */
    uint32_t size;      /* in terms */
    bool has_and;
    bool left_triggers;  /* for an AND: are those literals its left operand's? */
    bool gives_triggers; /* those literals are among the member's triggers */
    bool gives_all;      /* and the member has no others */
    bool is_known;       /* or assumed, to hold once the member is triggered */
    uint32_t next[2];    /* where evaluation goes on, by whether it holds */
} term_note;

typedef struct {
    uint32_t literal, member;
} trigger;

typedef struct {
    const trx_index_builder *builder;
    TRX_LIST(term_note) notes;
    TRX_LIST(trigger) triggers;
    TRX_LIST(trx_formula_branch) branches;
} compiler;

static void rate_triggers(const compiler *work, const trx_stored_term *terms, size_t count)
{
    const trx_index_builder *builder = work->builder;
    float rate_per_user = RATE_IF_ALL_REQUIRE / (float)builder->ends.count;
    for (size_t index = 0; index < count; index++) {
        term_note *note = &work->notes.items[index];
        *note = (term_note){.size = 1, .has_and = terms[index].kind == TRX_TERM_AND};
        if (terms[index].kind == TRX_TERM_LITERAL) {
            const trx_indexed_literal *literal = &builder->literals.items[terms[index].operand];
            note->trigger_rate = literal->rate + rate_per_user * (float)(literal->users - 1);
            continue;
        }
        const term_note *left = note - terms[index].operand, *right = note - 1;
        /* Whichever operand of an AND is not the trigger is evaluated each time that that fires. */
        note->size = 1 + left->size + right->size;
        note->left_triggers = left->trigger_rate * (float)(TERMS_PER_TRIGGER + right->size) <=
                              right->trigger_rate * (float)(TERMS_PER_TRIGGER + left->size);
        note->trigger_rate = note->has_and ? (note->left_triggers ? left : right)->trigger_rate
                                           : left->trigger_rate + right->trigger_rate;
        note->has_and |= left->has_and || right->has_and;
    }
}

static void pass_to_operands(const term_note *note, bool is_and, term_note *left, term_note *right)
{
    left->gives_triggers = note->gives_triggers && (!is_and || note->left_triggers);
    right->gives_triggers = note->gives_triggers && (!is_and || !note->left_triggers);
    left->gives_all = note->gives_all && is_and && note->left_triggers;
    right->gives_all = note->gives_all && is_and && !note->left_triggers;
    left->is_known = right->is_known = note->is_known;
    memcpy(right->next, note->next, sizeof note->next);
    memcpy(left->next, note->next, sizeof note->next);
    left->next[is_and] = NEXT_OPERAND;
}

/* Goes through the terms backwards, so that a branch's targets are written before it. Returns the
 * member's first branch. */
static uint32_t compile_member(compiler *work, uint32_t member, const trx_stored_term *terms,
                               size_t count)
{
    trx_arena *scratch = work->builder->scratch;
    TRX_RESERVE(scratch, work->notes, count);
    rate_triggers(work, terms, count);
    term_note *root = &work->notes.items[count - 1];
    root->gives_triggers = root->gives_all = true;
    root->next[false] = TRX_FORMULA_FAILS;
    root->next[true] = TRX_FORMULA_HOLDS;
    uint32_t first = TRX_FORMULA_HOLDS;
    for (size_t index = count; index-- > 0;) {
        term_note *note = &work->notes.items[index];
        uint32_t operand = terms[index].operand;
        for (size_t holds = 0; holds < 2; holds++)
            note->next[holds] = note->next[holds] == NEXT_OPERAND ? first : note->next[holds];
        note->is_known |= note->gives_all && terms[index].kind != TRX_TERM_AND &&
                          (!note->has_and || note->size > TERMS_PER_SEARCH);
        if (terms[index].kind != TRX_TERM_LITERAL) {
            pass_to_operands(note, terms[index].kind == TRX_TERM_AND, note - operand, note - 1);
            continue;
        }
        if (note->gives_triggers)
            *TRX_APPEND(scratch, work->triggers) = (trigger){operand, member};
        first =
            note->is_known ? note->next[true] : TRX_FIRST_BRANCH + (uint32_t)work->branches.count;
        if (!note->is_known)
            *TRX_APPEND(scratch, work->branches) =
                (trx_formula_branch){operand, {note->next[false], note->next[true]}};
    }
    return first;
}

static void sort_triggers(const compiler *work, trx_arena *lasting, trx_literal_index *index)
{
    const trigger *triggers = work->triggers.items;
    size_t count = work->triggers.count;
    uint32_t *starts = TRX_NEW_ARRAY(lasting, uint32_t, index->literal_count + 1 + count);
    uint32_t *triggered = starts + index->literal_count + 1;
    for (size_t at = 0; at < count; at++)
        starts[triggers[at].literal]++;
    for (size_t number = 0; number < index->literal_count; number++)
        starts[number + 1] += starts[number];
    for (size_t at = count; at-- > 0;)
        triggered[--starts[triggers[at].literal]] = triggers[at].member;
    index->trigger_starts = starts;
    index->triggered = triggered;
}

static void *keep(trx_arena *lasting, const void *items, size_t size)
{
    return size ? memcpy(trx_arena_take(lasting, size), items, size) : NULL;
}

static void compile_members(const trx_index_builder *builder, trx_arena *lasting,
                            trx_literal_index *index)
{
    compiler work = {.builder = builder};
    size_t count = builder->ends.count;
    uint32_t *first_branches = TRX_NEW_ARRAY(lasting, uint32_t, count + 1);
    uint64_t *unfiltered = TRX_NEW_ARRAY(lasting, uint64_t, trx_bitset_words(count + 1));
    TRX_RESERVE(builder->scratch, work.triggers, builder->terms.count / 2 + count);
    TRX_RESERVE(builder->scratch, work.branches, builder->terms.count / 2 + count);
    for (uint32_t member = 0, start = 0; member < count; start = builder->ends.items[member++]) {
        size_t term_count = builder->ends.items[member] - start;
        if (term_count)
            first_branches[member] =
                compile_member(&work, member, builder->terms.items + start, term_count);
        else
            trx_bitset_add(unfiltered, member);
    }
    index->first_branches = first_branches;
    index->unfiltered = unfiltered;
    index->branches =
        keep(lasting, work.branches.items, work.branches.count * sizeof *index->branches);
    sort_triggers(&work, lasting, index);
}

static void index_literals(const trx_index_builder *builder, trx_arena *lasting,
                           trx_literal_index *index)
{
    size_t count = builder->literals.count;
    unsigned bits = trx_highest_bit((uint64_t)(count + 8) * FILTER_BYTES_PER_LITERAL) + 1;
    uint8_t *lengths = TRX_NEW_ARRAY(lasting, uint8_t, (size_t)1 << bits);
    uint64_t *literals = TRX_NEW_ARRAY(lasting, uint64_t, count + 1);
    uint32_t singles[UINT8_MAX + 1];
    for (uint32_t number = 0; number < count; number++) {
        uint64_t literal = literals[number] = builder->literals.items[number].literal;
        unsigned length = trx_literal_length(literal);
        uint64_t key = trx_last_symbols(literal, TRX_MIN(length, TRX_LONGEST_FILTER_KEY));
        if (length == 1)
            singles[index->single_count++] = number;
        else
            lengths[trx_hash_key(key) >> (64 - bits)] |= (uint8_t)(1 << (length - 1));
    }
    index->lengths = lengths;
    index->lengths_shift = (uint8_t)(64 - bits);
    index->literals = literals;
    index->single_literals = keep(lasting, singles, index->single_count * sizeof *singles);
    index->slots = keep(lasting, builder->slots, sizeof *builder->slots << builder->slot_bits);
    index->slots_shift = (uint8_t)(64 - builder->slot_bits);
}

void trx_index_finish(trx_index_builder *builder, trx_arena *lasting, trx_literal_index *index)
{
    reserve_slots(builder, 0);
    *index = (trx_literal_index){.literal_count = (uint32_t)builder->literals.count};
    index_literals(builder, lasting, index);
    compile_members(builder, lasting, index);
}
