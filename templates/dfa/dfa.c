/* Builds an automaton, with no states but its roots. Tested in tests/dfa/. */
#include "dfa/dfa.h"

#include "dfa/states.h"
#include "base/api.h"

#define ANCHOR(name) (1U << TRX_ANCHOR_##name)
#define LINE_ANCHORS (ANCHOR(LINE_START) | ANCHOR(LINE_END))
#define WORD_ANCHORS (ANCHOR(BOUNDARY) | ANCHOR(NOT_BOUNDARY))
#define UNICODE_WORD_ANCHORS (ANCHOR(UNICODE_BOUNDARY) | ANCHOR(NOT_UNICODE_BOUNDARY))
#define END_ANCHORS (ANCHOR(SUBJECT_END) | ANCHOR(FINAL_NEWLINE) | ANCHOR(DOLLAR))

typedef struct {
    const trx_tree *tree;
    trx_arena lasting;
    trx_dfa *automaton;
} job;

/* The set that a vertex tests a neighbouring character against, or -1. */
static int tested_set(const trx_dfa *automaton, const trx_vertex *vertex)
{
    if (vertex->kind != TRX_VERTEX_ANCHOR)
        return vertex->operand;
    uint32_t anchor = 1U << vertex->operand;
    if (anchor & LINE_ANCHORS)
        return automaton->newlines;
    if (anchor & WORD_ANCHORS)
        return automaton->words;
    return anchor & UNICODE_WORD_ANCHORS ? automaton->unicode_words : -1;
}

static void split_contexts(trx_direction *direction, unsigned symbol_count,
                           const trx_symbols *members)
{
    uint8_t first_alike[TRX_MOST_SYMBOLS][2] = {{0}};
    for (unsigned symbol = TRX_FIRST_CHARACTER_SYMBOL; symbol < symbol_count; symbol++) {
        uint8_t *first =
            &first_alike[direction->context_of[symbol]][trx_symbols_have(members, symbol)];
        if (!*first)
            *first = (uint8_t)symbol;
        direction->context_of[symbol] = *first;
    }
}

/* Maps each symbol to the first one that no test of the context can tell from it. */
static void find_contexts(const trx_dfa *automaton, trx_direction *direction)
{
    const trx_alphabet *alphabet = &automaton->alphabet;
    bool is_done[TRX_MOST_SETS] = {false};
    for (unsigned symbol = 0; symbol < alphabet->symbol_count; symbol++)
        direction->context_of[symbol] = (uint8_t)TRX_MIN(symbol, TRX_FIRST_CHARACTER_SYMBOL);
    for (uint32_t index = 0; index < direction->graph.count; index++) {
        const trx_vertex *vertex = &direction->graph.vertices[index];
        int set = trx_vertex_tests_context(&direction->graph, vertex)
                      ? tested_set(automaton, vertex)
                      : -1;
        if (set >= 0 && !is_done[set]) {
            is_done[set] = true;
            split_contexts(direction, alphabet->symbol_count, &alphabet->members[set]);
        }
    }
}

/* Does every path through the backward graph meet an end anchor before it consumes anything? */
static bool is_end_anchored(trx_arena *scratch, const trx_graph *graph)
{
    bool *is_reached = TRX_NEW_ARRAY(scratch, bool, graph->count + 1);
    is_reached[0] = true;
    for (uint32_t index = 0; index < graph->count; index++) {
        const trx_vertex *vertex = &graph->vertices[index];
        if (!is_reached[index] ||
            (vertex->kind == TRX_VERTEX_ANCHOR && (1U << vertex->operand & END_ANCHORS)))
            continue;
        if (vertex->kind == TRX_VERTEX_CHARACTER || vertex->kind == TRX_VERTEX_MATCH)
            return false;
        is_reached[index + 1] |= vertex->kind != TRX_VERTEX_JUMP;
        is_reached[(int32_t)index + vertex->jump] = true;
    }
    return true;
}

static void catalogue_anchors(trx_dfa *automaton, trx_catalogue *catalogue)
{
    uint32_t anchors = automaton->forwards.graph.anchors;
    if (anchors & LINE_ANCHORS)
        automaton->newlines = trx_catalogue_newlines(catalogue, catalogue->tree->outline.newline);
    if (anchors & WORD_ANCHORS)
        automaton->words = trx_catalogue_words(catalogue, false);
    if (anchors & UNICODE_WORD_ANCHORS)
        automaton->unicode_words = trx_catalogue_words(catalogue, true);
    automaton->tests_origin = anchors & ANCHOR(ORIGIN);
    automaton->tests_final_newline = anchors & (ANCHOR(FINAL_NEWLINE) | ANCHOR(DOLLAR));
    automaton->tests_places = anchors & (ANCHOR(ORIGIN) | END_ANCHORS);
}

static void build(trx_arena *scratch, void *argument)
{
    job *work = argument;
    const trx_tree *tree = work->tree;
    trx_arena *lasting = &work->lasting;
    trx_arena_join(lasting, scratch);
    trx_catalogue *catalogue = TRX_NEW(scratch, trx_catalogue);
    catalogue->arena = scratch;
    catalogue->tree = tree;
    trx_dfa *automaton = work->automaton = TRX_NEW(lasting, trx_dfa);
    trx_graph_build(&automaton->forwards.graph, lasting, catalogue, false);
    trx_graph_build(&automaton->backwards.graph, lasting, catalogue, true);
    catalogue_anchors(automaton, catalogue);
    bool has_bytes = tree->recipe->unit_bits == 8;
    trx_alphabet_build(&automaton->alphabet, lasting, scratch, catalogue->sets, catalogue->count,
                       tree->outline.utf || !has_bytes);
    trx_direction *directions[] = {&automaton->forwards, &automaton->backwards};
    for (size_t index = 0; index < TRX_COUNT(directions); index++) {
        find_contexts(automaton, directions[index]);
        directions[index]->root = trx_root_state(lasting, automaton);
        directions[index]->root->backwards = directions[index]->graph.backwards;
        directions[index]->needs_context = directions[index]->graph.vertices[0].needs_context;
    }
    automaton->fixed_length =
        tree->root->shortest == tree->root->longest ? tree->root->longest : TRX_UNBOUNDED;
    automaton->is_end_anchored = is_end_anchored(scratch, &automaton->backwards.graph);
    automaton->utf = tree->outline.utf;
    automaton->alt_circumflex = tree->outline.options & PCRE2_ALT_CIRCUMFLEX;
    automaton->high_from_128 = has_bytes && tree->outline.utf;
}

static void release(trx_cached *cached)
{
    trx_dfa *automaton = (trx_dfa *)cached;
    trx_states_release(automaton);
    trx_arena_close(&automaton->arena);
}

trx_dfa *trx_dfa_build(trx_arena *scratch, const trx_tree *tree, const trx_allocator *allocator,
                       size_t budget)
{
    job work = {.tree = tree};
    trx_arena_open(&work.lasting, allocator, NULL, 0);
    if (trx_arena_run(scratch, build, &work)) {
        trx_arena_close(&work.lasting);
        return NULL;
    }
    work.automaton->cached.release = release;
    work.automaton->budget = budget;
    work.automaton->arena = work.lasting;
    return work.automaton;
}
