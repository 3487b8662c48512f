/* Narrows a twin's tree, strings and hints. Tested in tests/corpus/twin_test.c. */
#include "analyse/twin.h"

#include "base/api.h"
#include "parse/walk.h"

typedef struct narrower {
    trx_arena *arena;
    const trx_tree *wide; /* as it was */
    unsigned unit_bits;
    TRX_LIST(uint32_t) strings;
} narrower;

typedef struct spelling {
    uint32_t *units;
    size_t length;
} spelling;

/* A name or a string has a unit for each character if they all fit, and is otherwise in UTF. */
static spelling spell_again(const narrower *self, const void *text, size_t from, size_t length)
{
    uint32_t *characters = trx_arena_take_array(self->arena, length + 1, sizeof *characters);
    uint32_t all_bits = 0;
    for (size_t index = 0; index < length; index++)
        all_bits |= characters[index] =
            trx_load_unit(text, self->wide->recipe->unit_bits, from + index);
    if (all_bits <= trx_largest_unit(self->unit_bits))
        return (spelling){characters, length};
    spelling utf = {trx_arena_take_array(self->arena, length, TRX_MOST_UNITS * sizeof(uint32_t)),
                    0};
    for (size_t index = 0; index < length; index++) {
        uint32_t c = characters[index];
        if (index + 1 < length && trx_is_surrogate_pair(c, characters[index + 1]))
            c = trx_join_surrogates(c, characters[++index]);
        utf.length += trx_spell(c > TRX_UNICODE_MAX ? 0xFFFD : c, self->unit_bits, true,
                                utf.units + utf.length);
    }
    return utf;
}

static uint32_t add_string(narrower *self, uint32_t prefix, spelling text)
{
    *TRX_APPEND(self->arena, self->strings) = prefix;
    uint32_t string = (uint32_t)self->strings.count;
    for (size_t index = 0; index < text.length; index++)
        *TRX_APPEND(self->arena, self->strings) = text.units[index];
    *TRX_APPEND(self->arena, self->strings) = 0;
    return string;
}

static uint32_t prefix_of(const narrower *self, uint32_t string)
{
    return trx_load_unit(self->wide->strings, self->wide->recipe->unit_bits, string - 1);
}

static uint32_t move_verb_name(narrower *self, uint32_t name)
{
    spelling text = spell_again(self, self->wide->strings, name, prefix_of(self, name));
    if (text.length > trx_largest_unit(self->unit_bits))
        trx_arena_fail(self->arena, PCRE2_ERROR_VERB_NAME_TOO_LONG);
    return add_string(self, (uint32_t)text.length, text);
}

static void narrow_strings(narrower *self, trx_tree *tree)
{
    /* The copies of an unrolled verb go on sharing its name. */
    uint32_t *moved_to = TRX_NEW_ARRAY(self->arena, uint32_t, tree->strings_length);
    for (trx_node *node = trx_first_upwards(tree->root); node; node = trx_next_upwards(node)) {
        if (node->kind != TRX_NODE_VERB || !node->name)
            continue;
        if (!moved_to[node->name])
            moved_to[node->name] = move_verb_name(self, node->name);
        node->name = moved_to[node->name];
    }
    for (size_t index = 0; index < tree->callouts.count; index++) {
        trx_callout *callout = &tree->callouts.items[index];
        if (!callout->string)
            continue;
        spelling text = spell_again(self, tree->strings, callout->string, callout->string_length);
        callout->string = add_string(self, prefix_of(self, callout->string), text);
        callout->string_length = text.length;
    }
    trx_keep_strings(self->arena, tree, self->strings.items, self->strings.count);
}

/* A wide entry is one unit for the group's number, then the name and zeros. */
static void narrow_names(const narrower *self, trx_tree *tree)
{
    unsigned wide_bits = self->wide->recipe->unit_bits;
    trx_dictionary names = {0};
    for (size_t entry = 0; entry < tree->outline.name_count; entry++) {
        size_t at = entry * tree->outline.name_entry_size, length = 0;
        while (trx_load_unit(tree->name_table, wide_bits, at + 1 + length))
            length++;
        spelling name = spell_again(self, tree->name_table, at + 1, length);
        trx_word *word = trx_dictionary_enter(self->arena, &names, name.units, name.length);
        *TRX_APPEND(self->arena, word->values) = trx_load_unit(tree->name_table, wide_bits, at);
    }
    trx_build_name_table(self->arena, tree, &names);
}

/* Leaves out a case that is too big for a unit. Returns false if both are. */
static bool narrow_cases(uint32_t cases[2], uint32_t largest)
{
    for (unsigned index = 0; index < 2; index++)
        if (cases[index] > largest)
            cases[index] = cases[!index];
    if (cases[0] <= largest)
        return true;
    cases[0] = cases[1] = 0;
    return false;
}

static void narrow_hints(trx_hints *hints, uint32_t largest)
{
    if (!narrow_cases(hints->first, largest)) {
        hints->start = TRX_START_IN_BITMAP;
        memset(hints->bitmap, 0, sizeof hints->bitmap);
    }
    /* A required unit that cannot occur rules out what a minimum length does: all but partial
     * matches. */
    if (!narrow_cases(hints->required, largest)) {
        hints->has_required = false;
        hints->min_length = UINT16_MAX;
    }
}

static void narrow_items(trx_arena *arena, trx_tree *tree, uint32_t largest)
{
    trx_turn_into_sets(arena, tree, (trx_range){largest + 1, UINT32_MAX});
    const trx_set *everything = trx_set_of_range(arena, 0, UINT32_MAX);
    for (trx_node *node = trx_first_upwards(tree->root); node; node = trx_next_upwards(node)) {
        if (node->kind == TRX_NODE_ANY_UNIT) {
            node->kind = TRX_NODE_SET;
            node->which = TRX_WRITTEN_AS_ANY;
            node->set.members = everything;
        }
    }
}

void trx_narrow(trx_arena *arena, trx_tree *tree, trx_hints *hints, const trx_recipe *twin)
{
    const trx_tree wide = *tree;
    narrower self = {.arena = arena, .wide = &wide, .unit_bits = twin->unit_bits};
    narrow_items(arena, tree, trx_largest_unit(twin->unit_bits));
    if (hints)
        narrow_hints(hints, trx_largest_unit(twin->unit_bits));

    /* All that is left of UTF is Unicode's rules for case, and after parsing that is all of UCP. */
    trx_outline *outline = &tree->outline;
    outline->options &= ~(PCRE2_UTF | PCRE2_MATCH_INVALID_UTF);
    outline->options |= outline->utf ? PCRE2_UCP : 0;
    outline->utf = outline->lone_surrogates = false;
    tree->recipe = twin;
    narrow_strings(&self, tree);
    if (outline->name_count)
        narrow_names(&self, tree);
}
