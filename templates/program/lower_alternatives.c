/* Lowers the choice among a group's branches. Tuning looks at the next unit first: a guard passes
 * over one branch that cannot start with it, and a dispatch goes straight to the first that can.
 */
#include "program/lower.h"

enum { FEWEST_TO_DISPATCH = 4 }; /* branches; below that, guards one after another are as quick */

typedef struct trx_alternative {
    trx_first_set own, later;
    trx_first_set arriving; /* the units with which matching can come to its guard */
    uint32_t index;         /* of its jump in the dispatch, plus one; or 0 */
} alternative;

typedef struct {
    trx_lowering *lowering;
    alternative *alternatives; /* one more than there are branches: the last stands for failing */
    uint32_t count, jump_count;
    uint32_t branches[TRX_NEXT_COUNT];
    TRX_LIST(trx_dispatch_slot) high; /* with branches for indexes */
} dispatch_builder;

static trx_label guard_label(const trx_open_scope *scope, uint32_t branch)
{
    return scope->branches + 2 * branch;
}

static void choose_by_first_sets(dispatch_builder *builder)
{
    trx_first_set open = TRX_ANY_FIRST_SET;
    for (uint32_t branch = 0; branch < builder->count; branch++) {
        trx_first_set own = builder->alternatives[branch].own;
        for (unsigned word = 0; word < TRX_COUNT(own.bits); word++) {
            for (uint64_t bits = own.bits[word] & open.bits[word]; bits; bits &= bits - 1) {
                unsigned next = 64 * word + trx_lowest_bit(bits);
                if (next < TRX_NEXT_COUNT)
                    builder->branches[next] = branch;
            }
            open.bits[word] &= ~own.bits[word];
        }
    }
}

/* First sets cannot tell most letters of other scripts apart, but the texts themselves can. */
static bool suits_characters(const trx_tree *tree, const trx_node *group)
{
    bool has_other_script = false;
    for (const trx_node *branch = group->child; branch; branch = branch->next) {
        const trx_node *text = branch->child;
        if (!text || text->kind != TRX_NODE_TEXT)
            return false;
        has_other_script |= text->text.characters[0] > (trx_is_utf_tree(tree) ? 0x7FU : 0xFFU);
    }
    return has_other_script;
}

static trx_dispatch_slot *find_slot(trx_dispatch_slot *slots, uint32_t count, uint32_t character)
{
    uint32_t slot = trx_home_slot(character, count);
    while (slots[slot].character && slots[slot].character != character)
        slot = (slot + 1) & (count - 1);
    return &slots[slot];
}

/* Replaces the list of high characters with a hash table. False if one is there twice. */
static bool hash_high_characters(dispatch_builder *builder)
{
    if (!builder->high.count)
        return true;
    size_t listed = builder->high.count;
    uint32_t count = (uint32_t)2 << trx_highest_bit(listed + listed / 2);
    trx_dispatch_slot *slots =
        TRX_NEW_ARRAY(builder->lowering->writer.arena, trx_dispatch_slot, count);
    for (size_t index = 0; index < listed; index++) {
        trx_dispatch_slot *slot = find_slot(slots, count, builder->high.items[index].character);
        if (slot->character)
            return false;
        *slot = builder->high.items[index];
    }
    builder->high.items = slots;
    builder->high.count = count;
    return true;
}

/* False if two branches can begin with the same character. */
static bool choose_by_characters(dispatch_builder *builder, const trx_node *group)
{
    uint32_t index = 0;
    for (const trx_node *branch = group->child; branch; branch = branch->next, index++) {
        uint32_t cases[TRX_MOST_CASES];
        const trx_node *text = branch->child;
        unsigned count =
            trx_tree_cases(builder->lowering->tree, text, text->text.characters[0], cases);
        while (count--) {
            if (cases[count] > UINT8_MAX)
                *TRX_APPEND(builder->lowering->writer.arena, builder->high) =
                    (trx_dispatch_slot){cases[count], index};
            else if (builder->branches[cases[count]] == builder->count)
                builder->branches[cases[count]] = index;
            else
                return false;
        }
    }
    return hash_high_characters(builder);
}

static void clear_choices(dispatch_builder *builder)
{
    for (unsigned next = 0; next < TRX_NEXT_COUNT; next++)
        builder->branches[next] = builder->count;
    builder->high.count = 0;
}

static uint32_t index_of(dispatch_builder *builder, uint32_t branch)
{
    alternative *chosen = &builder->alternatives[branch];
    if (!chosen->index)
        chosen->index = ++builder->jump_count;
    return chosen->index - 1;
}

/* Low units are numbered first, so that their indexes fit a byte. */
static void number_jumps(dispatch_builder *builder, trx_dispatch *header, uint8_t table[256])
{
    const uint32_t *branches = builder->branches;
    unsigned lowest = 0;
    unsigned end = 256;
    while (lowest < end && branches[lowest] == branches[0])
        lowest++;
    while (lowest < end && branches[end - 1] == branches[0])
        end--;
    header->lowest = (uint16_t)lowest;
    header->span = (uint16_t)(end - lowest);
    header->other_low = (uint16_t)index_of(builder, branches[0]);
    for (unsigned unit = lowest; unit < end; unit++)
        table[unit - lowest] = (uint8_t)index_of(builder, branches[unit]);
    header->other_high = (uint16_t)index_of(builder, branches[TRX_NEXT_IS_HIGH]);
    header->at_end = (uint16_t)index_of(builder, branches[TRX_NEXT_IS_END]);
    for (size_t index = 0; index < builder->high.count; index++) {
        trx_dispatch_slot *slot = &builder->high.items[index];
        slot->index = slot->character ? index_of(builder, slot->index) : header->other_high;
    }
    header->jump_count = builder->jump_count;
    header->slot_count = (uint32_t)builder->high.count;
}

static uint32_t store_dispatch(dispatch_builder *builder)
{
    trx_writer *writer = &builder->lowering->writer;
    const trx_open_scope *scope = trx_innermost(builder->lowering);
    uint8_t table[256];
    trx_dispatch header;
    memset(&header, 0, sizeof header);
    number_jumps(builder, &header, table);
    size_t slot_bytes = header.slot_count * sizeof(trx_dispatch_slot);
    uint32_t data = trx_new_data(writer, sizeof header + header.jump_count * sizeof(int32_t) +
                                             slot_bytes + header.span);
    trx_dispatch *dispatch = trx_data_at(writer, data);
    memcpy(dispatch, &header, sizeof header);
    for (uint32_t branch = 0; branch < builder->count; branch++)
        if (builder->alternatives[branch].index)
            dispatch->jumps[builder->alternatives[branch].index - 1] =
                (int32_t)guard_label(scope, branch) + 1;
    char *slots = (char *)(dispatch->jumps + header.jump_count);
    if (slot_bytes)
        memcpy(slots, builder->high.items, slot_bytes);
    memcpy(slots + slot_bytes, table, header.span);
    return data;
}

static void write_dispatch(trx_lowering *lowering, const trx_node *group, uint32_t count)
{
    dispatch_builder builder = {.lowering = lowering,
                                .alternatives = trx_innermost(lowering)->alternatives,
                                .count = count};
    clear_choices(&builder);
    bool by_characters =
        suits_characters(lowering->tree, group) && choose_by_characters(&builder, group);
    if (by_characters) {
        /* Each branch has its characters to itself, so none leaves a choice of a later one. */
        for (uint32_t branch = 0; branch < count; branch++)
            builder.alternatives[branch].later = (trx_first_set){{0}};
    } else {
        clear_choices(&builder);
        choose_by_first_sets(&builder);
    }
    uint32_t data = store_dispatch(&builder);
    TRX_WRITE_JUMP(&lowering->writer, DISPATCH, 0, .flags = by_characters ? TRX_WIDE : 0,
                   .data = data);
}

void trx_enter_alternatives(trx_lowering *lowering)
{
    trx_open_scope *scope = trx_innermost(lowering);
    uint32_t count = 0;
    for (const trx_node *branch = scope->node->child; branch; branch = branch->next)
        count++;
    scope->branches = trx_new_labels(&lowering->writer, 2 * (size_t)count);
    if (!trx_is_tuning(lowering) || scope->node->which == TRX_GROUP_LOOKBEHIND)
        return;

    alternative *all = TRX_NEW_ARRAY(lowering->writer.arena, alternative, (size_t)count + 1);
    uint32_t index = 0;
    for (const trx_node *branch = scope->node->child; branch; branch = branch->next)
        all[index++].own = trx_first_set_before(lowering, branch);
    while (--index)
        all[index - 1].later = trx_first_set_either(all[index].own, all[index].later);
    scope->alternatives = all;
    if (count >= FEWEST_TO_DISPATCH)
        write_dispatch(lowering, scope->node, count);
    else
        all->arriving = TRX_ANY_FIRST_SET;
}

/* Returns the guard of the first later branch that can start with one of these units, or 0. */
static trx_label pass_on(const trx_open_scope *scope, trx_first_set units)
{
    alternative *all = scope->alternatives;
    uint32_t branch = scope->branch;
    units = trx_first_set_both(units, all[branch].later);
    if (!trx_first_sets_meet(units, units))
        return 0;
    do
        branch++;
    while (!trx_first_sets_meet(units, all[branch].own));
    all[branch].arriving = trx_first_set_either(all[branch].arriving, units);
    return guard_label(scope, branch);
}

/* A unit that suits no branch needs no guard: it fails in whichever it is given to. */
static void enter_with_guard(trx_lowering *lowering, const trx_open_scope *scope)
{
    const alternative *current = &scope->alternatives[scope->branch];
    trx_label otherwise =
        pass_on(scope, trx_first_set_both(current->arriving, trx_first_set_opposite(current->own)));
    if (otherwise)
        trx_write_guard(lowering, current->own, otherwise);
    trx_bind(&lowering->writer, guard_label(scope, scope->branch) + 1);
    trx_label on_failure = pass_on(scope, current->own);
    if (on_failure)
        trx_write_guarded_split(lowering, current->own, current->later, on_failure);
}

void trx_enter_alternative(trx_lowering *lowering, const trx_node *branch)
{
    trx_open_scope *scope = trx_innermost(lowering);
    const trx_writer *writer = &lowering->writer;
    size_t count = writer->code.count;
    trx_bind(&lowering->writer, guard_label(scope, scope->branch));
    if (TRX_WITH_TUNING && scope->alternatives)
        enter_with_guard(lowering, scope);
    else if (branch->next)
        trx_write_choice(lowering, NULL, NULL, guard_label(scope, scope->branch + 1));
    bool leaves_choice = writer->code.count > count &&
                         writer->code.items[writer->code.count - 1].operation == TRX_OP_SPLIT;
    scope->nested_choices =
        (lowering->scopes.count > 1 ? scope[-1].nested_choices : 0) + leaves_choice;
    lowering->most_nested_choices = TRX_MAX(lowering->most_nested_choices, scope->nested_choices);
}
