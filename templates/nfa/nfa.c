/* Builds an NFA: compiles its states, and then works out what searches need to know about them.
 *
 * Tested in tests/dfa/.
 */
#include "nfa/nfa.h"

#include "base/api.h"
#include "nfa/atomic.h"

#define ANCHOR(name) (1U << TRX_ANCHOR_##name)
#define START_ANCHORS (ANCHOR(SUBJECT_START) | ANCHOR(CARET))
#define END_ANCHORS (ANCHOR(SUBJECT_END) | ANCHOR(FINAL_NEWLINE) | ANCHOR(DOLLAR))
#define NEWLINE_ANCHORS (ANCHOR(FINAL_NEWLINE) | ANCHOR(DOLLAR) | ANCHOR(LINE_END))
#define WORD_ANCHORS (ANCHOR(BOUNDARY) | ANCHOR(NOT_BOUNDARY))
#define UNICODE_WORD_ANCHORS (ANCHOR(UNICODE_BOUNDARY) | ANCHOR(NOT_UNICODE_BOUNDARY))

typedef struct {
    trx_nfa *nfa;
    trx_nfa_state *states;
    trx_arena *arena;
    trx_set_table *sets;
    uint32_t anchors;          /* a bit for each trx_anchor in the pattern */
    TRX_LIST(uint16_t) tested; /* the sets that assertions test a neighbouring character against */
    uint32_t *stack;           /* with room for every state */
} builder;

static uint16_t note_tested(builder *b, uint16_t set)
{
    return *TRX_APPEND(b->arena, b->tested) = set;
}

static void note_state(builder *b, const trx_nfa_state *state)
{
    if (state->kind == TRX_NFA_ANCHOR)
        b->anchors |= 1U << state->operand;
    else if (state->kind >= TRX_NFA_AHEAD && state->kind <= TRX_NFA_NOT_BEHIND)
        note_tested(b, state->operand);
    b->nfa->has_assertions |= state->kind >= TRX_NFA_ANCHOR && state->kind <= TRX_NFA_LOOKAROUND;
    b->nfa->has_marks |= state->kind == TRX_NFA_MARK;
    b->nfa->has_keep |= state->kind == TRX_NFA_SAVE && state->slot == TRX_SLOT_KEEP;
}

static uint16_t number_newlines(builder *b, uint32_t half_of_crlf)
{
    return note_tested(b, b->nfa->has_crlf_newline
                              ? trx_number_range(b->sets, half_of_crlf, half_of_crlf)
                              : trx_number_newlines(b->sets, b->sets->tree->outline.newline));
}

static void note_assertions(builder *b)
{
    trx_nfa *nfa = b->nfa;
    for (uint32_t index = 0; index < nfa->state_count; index++)
        note_state(b, &b->states[index]);
    bool is_first_character = true; /* of its branch: the only one that lies beside the position */
    for (uint32_t index = 0; index < nfa->lookaround_item_count; index++) {
        const trx_nfa_state *item = &nfa->lookaround_items[index];
        note_state(b, item);
        if (item->kind == TRX_NFA_CHARACTER && is_first_character)
            note_tested(b, item->operand);
        if (item->kind != TRX_NFA_ANCHOR)
            is_first_character = item->kind == TRX_NFA_MATCH;
    }
    if (b->anchors & NEWLINE_ANCHORS)
        nfa->newline_starts = number_newlines(b, '\r');
    if (b->anchors & ANCHOR(LINE_START))
        nfa->newline_ends = number_newlines(b, '\n');
    if (b->anchors & WORD_ANCHORS)
        nfa->words = note_tested(b, trx_number_words(b->sets, false));
    if (b->anchors & UNICODE_WORD_ANCHORS)
        nfa->unicode_words = note_tested(b, trx_number_words(b->sets, true));
    nfa->tests_origin = b->anchors & ANCHOR(ORIGIN);
}

static void find_contexts(builder *b)
{
    const trx_alphabet *alphabet = &b->nfa->alphabet;
    uint32_t count = alphabet->symbol_count;
    uint16_t *context_of = TRX_NEW_ARRAY(b->arena, uint16_t, count);
    uint16_t *first_alike = TRX_NEW_ARRAY(b->arena, uint16_t, 2 * (size_t)count);
    bool *is_done = TRX_NEW_ARRAY(b->arena, bool, alphabet->set_count);
    for (unsigned symbol = 0; symbol < count; symbol++)
        context_of[symbol] = (uint16_t)TRX_MIN(symbol, TRX_FIRST_CHARACTER_SYMBOL);
    for (size_t index = 0; index < b->tested.count; index++) {
        uint16_t set = b->tested.items[index];
        if (is_done[set])
            continue;
        is_done[set] = true;
        trx_arena_poll(b->arena);
        memset(first_alike, 0, 2 * sizeof *first_alike * count);
        for (unsigned symbol = TRX_FIRST_CHARACTER_SYMBOL; symbol < count; symbol++) {
            uint16_t *first =
                &first_alike[2 * context_of[symbol] + trx_symbol_is_in(alphabet, symbol, set)];
            if (!*first)
                *first = (uint16_t)symbol;
            context_of[symbol] = *first;
        }
    }
    b->nfa->context_of = context_of;
}

static void list_jump_sources(builder *b)
{
    trx_jump_sources *sources = TRX_NEW_ARRAY(b->arena, trx_jump_sources, b->nfa->state_count);
    for (uint32_t index = 0; index < b->nfa->state_count; index++) {
        if (trx_nfa_jumps(&b->states[index])) {
            trx_jump_sources *target = &sources[(int32_t)index + b->states[index].jump];
            sources[index].next = target->first;
            target->first = index + 1;
        }
    }
    b->nfa->sources = sources;
}

/* With this, the ends of alternatives become one thread in a DFA state. Plain jumps go forwards. */
static void find_successors(builder *b)
{
    uint32_t *leads_to = b->stack;
    for (uint32_t index = b->nfa->state_count; index-- > 0;) {
        trx_nfa_state *state = &b->states[index];
        leads_to[index] = index;
        if (state->kind == TRX_NFA_JUMP)
            leads_to[index] = leads_to[index + (uint32_t)state->jump];
        else if (state->kind == TRX_NFA_SAVE || state->kind == TRX_NFA_MARK)
            leads_to[index] = leads_to[index + 1];
        else if (state->kind == TRX_NFA_CHARACTER)
            state->next = leads_to[index + 1];
    }
}

/* Does this state test the character that a search in this direction has just read? */
static bool tests_context(const trx_nfa_state *state, trx_direction direction)
{
    switch (state->kind) {
    case TRX_NFA_AHEAD:
    case TRX_NFA_NOT_AHEAD:
        return direction == TRX_REVERSE;
    case TRX_NFA_BEHIND:
    case TRX_NFA_NOT_BEHIND:
        return direction == TRX_FORWARD;
    case TRX_NFA_ANCHOR:
        if (1U << state->operand & START_ANCHORS)
            return direction == TRX_FORWARD;
        if (1U << state->operand & (END_ANCHORS | ANCHOR(LINE_END)))
            return direction == TRX_REVERSE;
        return state->operand != TRX_ANCHOR_ORIGIN;
    default:
        return state->kind == TRX_NFA_LOOKAROUND;
    }
}

static uint32_t *push_context_need(builder *b, uint32_t *top, uint32_t state,
                                   trx_direction direction)
{
    if (!trx_nfa_needs_context(b->nfa, state, direction))
        *top++ = state;
    b->states[state].needs_context |= (uint8_t)(1U << direction);
    return top;
}

/* DFA states that forget the last character when nothing will test it are fewer, and loop more. The
 * need spreads from each assertion against the direction of the search. */
static void find_context_needs(builder *b, trx_direction direction)
{
    const trx_jump_sources *sources = b->nfa->sources;
    uint32_t *top = b->stack;
    for (uint32_t index = 0; index < b->nfa->state_count; index++)
        if (tests_context(&b->states[index], direction))
            top = push_context_need(b, top, index + (direction == TRX_REVERSE), direction);
    while (top > b->stack) {
        uint32_t index = *--top;
        const trx_nfa_state *state = &b->states[index];
        if (direction == TRX_REVERSE) {
            if (trx_nfa_falls_through(state))
                top = push_context_need(b, top, index + 1, direction);
            if (trx_nfa_jumps(state))
                top = push_context_need(b, top, index + (uint32_t)state->jump, direction);
            continue;
        }
        if (index > 0 && trx_nfa_falls_through(state - 1))
            top = push_context_need(b, top, index - 1, direction);
        for (uint32_t source = sources[index].first; source; source = sources[source - 1].next)
            top = push_context_need(b, top, source - 1, direction);
    }
}

/* Does every path to the match pass an end anchor after its last character? Jumps back need not be
 * followed: they only lead round a loop, whose exit lies after them. */
static bool is_end_anchored(const builder *b)
{
    bool *is_unanchored = TRX_NEW_ARRAY(b->arena, bool, b->nfa->state_count + 1);
    is_unanchored[0] = true;
    for (uint32_t index = 0; index + 1 < b->nfa->state_count; index++) {
        const trx_nfa_state *state = &b->states[index];
        bool is_anchor = state->kind == TRX_NFA_ANCHOR && (1U << state->operand & END_ANCHORS);
        if (state->kind == TRX_NFA_CHARACTER ||
            (is_unanchored[index] && trx_nfa_falls_through(state) && !is_anchor))
            is_unanchored[index + 1] = true;
        if (is_unanchored[index] && trx_nfa_jumps(state))
            is_unanchored[(int32_t)index + state->jump] = true;
    }
    return !is_unanchored[b->nfa->state_count - 1];
}

void trx_nfa_build(trx_nfa *nfa, trx_arena *arena, const trx_tree *tree)
{
    const trx_outline *outline = &tree->outline;
    const trx_node *root = tree->root;
    *nfa = (trx_nfa){.slot_count = 2 * (outline->capture_count + 1),
                     .longest = root->longest,
                     .has_fixed_length = trx_has_fixed_length(root),
                     .utf = outline->utf,
                     .has_crlf_newline = outline->newline == PCRE2_NEWLINE_CRLF,
                     .alt_circumflex = outline->options & PCRE2_ALT_CIRCUMFLEX,
                     .dollar_is_end_only = outline->options & PCRE2_DOLLAR_ENDONLY};
    builder b = {.nfa = nfa, .arena = arena, .sets = trx_set_table_new(arena, tree)};
    b.states = trx_nfa_compile(nfa, b.sets);
    b.stack = trx_arena_take_array(arena, nfa->state_count, sizeof *b.stack);
    note_assertions(&b);
    trx_set_table_finish(b.sets, &nfa->alphabet);
    find_contexts(&b);
    list_jump_sources(&b);
    find_successors(&b);
    trx_arena_poll(arena);
    find_context_needs(&b, TRX_FORWARD);
    find_context_needs(&b, TRX_REVERSE);
    nfa->is_end_anchored = is_end_anchored(&b);
}

static const void *pack_array(char *block, size_t *used, const void *items, size_t bytes)
{
    if (block)
        items = bytes ? memcpy(block + *used, items, bytes) : NULL;
    *used += trx_align(bytes);
    return items;
}

size_t trx_nfa_pack(trx_nfa *nfa, char *block)
{
#define PACK(array, count) ((array) = pack_array(block, &used, array, sizeof *(array) * (count)))
    trx_alphabet *alphabet = &nfa->alphabet;
    size_t used = 0;
    PACK(nfa->states, nfa->state_count);
    PACK(nfa->sources, nfa->state_count);
    PACK(nfa->context_of, alphabet->symbol_count);
    PACK(nfa->lookarounds, nfa->lookaround_count);
    PACK(nfa->lookaround_items, nfa->lookaround_item_count);
    PACK(alphabet->members, alphabet->set_count);
    PACK(alphabet->words, alphabet->word_count);
    PACK(alphabet->interval_starts, alphabet->interval_count);
    PACK(alphabet->cells, (size_t)alphabet->interval_count * alphabet->kind_count);
    return used;
#undef PACK
}
