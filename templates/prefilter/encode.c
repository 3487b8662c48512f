/* Turns ranges of characters into classes of code units. */
#include "prefilter/encode.h"

#include "text/encoding.h"

enum {
    BROAD_SET = 200,  /* characters of several units: more than an alphabet has */
    MOST_RANGES = 48, /* beyond this, a set is taken for all that lies between its ends */
};

/* Surrogates are far rarer than the units whose digests they share. */
#define SURROGATE_SHARE 0.01F
/* Digits come in rows, and a pattern that asks for them is run on text that has many. */
#define CHANCE_PER_DIGIT 0.04F

/* The units seen at one offset. */
typedef struct {
    trx_digests digests;
    uint32_t sample, differing; /* one of them, and the bits in which others differ from it */
} unit_column;

/* The characters whose encodings have one length. */
typedef struct {
    uint64_t count;
    unit_column units[TRX_MOST_UNITS];
} encodings;

typedef struct {
    encodings by_length[TRX_MOST_UNITS];
    bool is_superset; /* its units may spell more than the characters that were added */
} character_set;

static void add_digests(trx_digests *digests, uint32_t low, uint32_t high)
{
    if (low <= UINT8_MAX)
        trx_digests_add_range(digests, (uint8_t)low, (uint8_t)TRX_MIN(high, UINT8_MAX));
    if (high <= UINT8_MAX)
        return;
    low = TRX_MAX(low, UINT8_MAX + 1);
    uint8_t first = trx_digest(low), last = trx_digest(high);
    if (high - low >= 128) {
        trx_digests_add_range(digests, 128, UINT8_MAX);
    } else if (first <= last) {
        trx_digests_add_range(digests, first, last);
    } else {
        trx_digests_add_range(digests, first, UINT8_MAX);
        trx_digests_add_range(digests, 128, last);
    }
}

static void add_units(unit_column *units, bool is_first, uint32_t low, uint32_t high)
{
    if (is_first)
        units->sample = low;
    units->differing |= low ^ units->sample;
    if (low == high) {
        trx_digests_add(&units->digests, trx_digest(low));
        return;
    }
    units->differing |= UINT32_MAX >> (31 - trx_highest_bit(low ^ high));
    add_digests(&units->digests, low, high);
}

/* Adds as much of a range as has the length of its first character, and returns where that ends. */
static uint32_t add_piece(character_set *set, const trx_tree *tree, uint32_t first, uint32_t last)
{
    static const uint32_t utf8_ends[] = {0x7F, 0x7FF, 0xFFFF, UINT32_MAX};
    unsigned unit_bits = tree->recipe->unit_bits;
    uint32_t low[TRX_MOST_UNITS], high[TRX_MOST_UNITS];
    unsigned length = trx_spell(first, unit_bits, tree->outline.utf, low);
    if (tree->outline.utf && unit_bits < 32)
        last = TRX_MIN(last, utf8_ends[unit_bits == 8 ? length - 1 : length + 1]);
    trx_spell(last, unit_bits, tree->outline.utf, high);

    encodings *added = &set->by_length[length - 1];
    uint32_t trail_bits = unit_bits == 8 ? 0x3F : 0x3FF, open_bits = 0;
    for (unsigned offset = 0; offset < length; offset++) {
        add_units(&added->units[offset], added->count == 0, low[offset] & ~open_bits,
                  high[offset] | open_bits);
        open_bits |= low[offset] != high[offset] ? trail_bits : 0;
    }
    added->count += (uint64_t)last - first + 1;
    return last;
}

static void add_range(character_set *set, const trx_tree *tree, uint32_t first, uint32_t last)
{
    last = TRX_MIN(last, trx_highest_character(tree));
    /* A surrogate's unit may be half of another character. */
    set->is_superset |= tree->outline.utf && first <= 0xDFFF && last >= 0xD800;
    while (first <= last && (first = add_piece(set, tree, first, last)) < last)
        first++;
}

static void add_low_members(character_set *set, const trx_tree *tree, const uint64_t low[4])
{
    for (unsigned word = 0; word < 4; word++) {
        for (uint64_t rest = low[word]; rest;) {
            uint64_t carried = rest + (rest & -rest); /* clears the lowest run of bits */
            unsigned end = carried ? trx_lowest_bit(carried) : 64;
            add_range(set, tree, 64 * word + trx_lowest_bit(rest), 64 * word + end - 1);
            rest &= carried;
        }
    }
}

/* Listing a category's characters takes longer than all else, and they have most digests anyway. */
static void add_high_members(character_set *set, const trx_tree *tree, const trx_set *members)
{
    const trx_range *ranges = members->ranges;
    if (trx_highest_character(tree) <= UINT8_MAX)
        return;
    if (members->categories) {
        add_range(set, tree, UINT8_MAX + 1, UINT32_MAX);
        set->is_superset |= trx_set_above_255(members) != TRX_SET_ALL;
    } else if (members->range_count > MOST_RANGES) {
        add_range(set, tree, ranges->first, ranges[members->range_count - 1].last);
        set->is_superset = true;
    } else {
        for (size_t index = 0; index < members->range_count; index++)
            add_range(set, tree, ranges[index].first, ranges[index].last);
    }
}

/* Returns how many units the class admits; or zero, if its digests stand for several each. */
static uint64_t fill_class(trx_unit_class *class, const unit_column *units, unsigned unit_bits)
{
    uint64_t count = units->differing ? trx_digests_count(&units->digests) : 1;
    bool digests_tell = units->differing < 128 || (units->differing | units->sample) < 256;
    class->digests = units->digests;
    class->mask = ~units->differing & trx_largest_unit(unit_bits);
    class->value = units->sample & class->mask;
    class->sample = count <= 2 && !(units->differing & 0x0F) ? units->sample : 0; /* as cases do */
    class->mask_suffices = !units->differing || count == 256 ||
                           (digests_tell && count >> trx_count_bits(units->differing) == 1);
    class->chance = trx_chance_in_context(
        units->differing ? trx_chance_of(unit_bits, &units->digests)
                         : trx_frequency(unit_bits, trx_digest(units->sample)));
    if (count > 2 && (class->value & ~0x0FU) == '0' && units->differing <= 0x0F)
        class->chance = TRX_MAX(class->chance, CHANCE_PER_DIGIT * (float)count);
    if ((class->value & 0xFFFFF800) == 0xD800 && units->differing < 0x800)
        class->chance *= SURROGATE_SHARE;
    return digests_tell ? count : 0;
}

/* The literal is exact if its classes admit no more than so many characters. */
static trx_literals literal_of(trx_extractor *extractor, const unit_column *units, size_t length,
                               uint64_t count)
{
    trx_unit_class *classes = trx_arena_take_array(extractor->arena, length, sizeof *classes);
    const trx_unit_class **string =
        trx_arena_take_array(extractor->arena, length, sizeof(const trx_unit_class *));
    uint64_t admitted = 1;
    for (size_t offset = 0; offset < length; offset++) {
        admitted *= fill_class(&classes[offset], &units[offset], extractor->unit_bits);
        string[offset] = &classes[offset];
    }
    return trx_literals_of(extractor, string, length, admitted == count);
}

/* One cut literal for the first units of all the characters that take several. */
static trx_literals literal_of_leading_units(trx_extractor *extractor, const character_set *set)
{
    unit_column leading = extractor->unit_bits == 8
                              ? (unit_column){.sample = 0xC0, .differing = 0x3F}
                              : set->by_length[1].units[0];
    for (size_t length = 2; length <= TRX_MOST_UNITS; length++)
        trx_digests_join(&leading.digests, &set->by_length[length - 1].units[0].digests);
    return trx_literals_cut(literal_of(extractor, &leading, 1, 0));
}

static void encode_set(trx_encoded *encoded, trx_extractor *extractor, const character_set *set)
{
    uint64_t long_forms = 0;
    for (unsigned length = 1; length <= TRX_MOST_UNITS; length++) {
        const encodings *same_length = &set->by_length[length - 1];
        if (same_length->count == 0)
            continue;
        long_forms += length > 1 ? same_length->count : 0;
        encoded->shortest = encoded->shortest ? encoded->shortest : length;
        encoded->longest = length;
        for (size_t offset = 0; offset < length; offset++)
            trx_digests_join(&encoded->units, &same_length->units[offset].digests);
    }
    /* The long forms of a broad set would multiply the literals and tell nothing. */
    bool is_broad = encoded->shortest == 1 && long_forms > BROAD_SET;
    trx_literal_union united = {0};
    encoded->literals = trx_literals_unknown();
    for (unsigned length = 1; length <= (is_broad ? 2 : encoded->longest); length++) {
        const encodings *same_length = &set->by_length[length - 1];
        if (is_broad && length == 2)
            encoded->literals = literal_of_leading_units(extractor, set);
        else if (same_length->count)
            encoded->literals =
                literal_of(extractor, same_length->units, length, same_length->count);
        else
            continue;
        if (encoded->shortest < encoded->longest)
            trx_union_add(extractor, &united, &encoded->literals);
    }
    if (encoded->shortest < encoded->longest)
        encoded->literals = trx_union_literals(&united);
    encoded->literals.are_exact &= !set->is_superset;
}

static bool are_ascii(const uint32_t *cases, unsigned count)
{
    uint32_t bits = 0;
    for (unsigned index = 0; index < count; index++)
        bits |= cases[index];
    return bits < 0x80;
}

static void encode_characters(trx_encoded *encoded, const trx_encoder *encoder,
                              const uint32_t *characters, unsigned count)
{
    if (are_ascii(characters, count)) {
        unit_column units = {0};
        for (unsigned index = 0; index < count; index++)
            add_units(&units, index == 0, characters[index], characters[index]);
        encoded->literals = literal_of(encoder->extractor, &units, 1, count);
        encoded->units = units.digests;
        encoded->shortest = encoded->longest = 1;
        return;
    }
    character_set set = {0};
    for (unsigned index = 0; index < count; index++)
        add_range(&set, encoder->tree, characters[index], characters[index]);
    encode_set(encoded, encoder->extractor, &set);
}

/* Moves the cases that are in the block of the lowest to the front, and returns their number. */
static unsigned put_usual_cases_first(uint32_t *cases, unsigned count)
{
    uint32_t lowest = UINT32_MAX;
    unsigned usual = 0;
    for (unsigned index = 0; index < count; index++)
        lowest = TRX_MIN(lowest, cases[index]);
    for (unsigned index = 0; index < count; index++) {
        uint32_t moved = cases[index];
        if (moved >> 8 == lowest >> 8) {
            cases[index] = cases[usual];
            cases[usual++] = moved;
        }
    }
    return usual;
}

/* Some letters have a rare third case, as k has the kelvin sign. In a word list it gets a literal
 * of its own, which is soon cut: it would spoil the hash key, or double the word's literals. In
 * UTF-8 it is cut at once, because it shifts the bytes that follow. */
static void add_rare_cases(trx_encoded *encoded, const trx_encoder *encoder, const uint32_t *cases,
                           unsigned count)
{
    trx_encoded rare = {0};
    encode_characters(&rare, encoder, cases, count);
    if (encoder->extractor->unit_bits == 8)
        rare.literals = trx_literals_cut(rare.literals);
    trx_literal_union united = {0};
    trx_union_add(encoder->extractor, &united, &encoded->literals);
    size_t usual = united.list.count;
    trx_union_add(encoder->extractor, &united, &rare.literals);
    for (size_t index = usual; index < united.list.count; index++)
        united.list.items[index].has_rare_case = true;
    encoded->literals = trx_union_literals(&united);
    trx_digests_join(&encoded->units, &rare.units);
    encoded->longest = TRX_MAX(encoded->longest, rare.longest);
}

static void encode_cases(trx_encoded *encoded, const trx_encoder *encoder, uint32_t *cases,
                         unsigned count)
{
    bool splits = count > 2 && encoder->extractor->is_in_word_list;
    unsigned usual = splits ? put_usual_cases_first(cases, count) : count;
    encode_characters(encoded, encoder, cases, usual);
    if (usual < count)
        add_rare_cases(encoded, encoder, cases + usual, count - usual);
}

const trx_encoded *trx_encode_character(trx_encoder *encoder, const trx_node *text,
                                        uint32_t character)
{
    const trx_encoded **slot = &encoder->characters[character % TRX_COUNT(encoder->characters)];
    if (*slot && (*slot)->character == character && (*slot)->flags == text->flags &&
        (*slot)->is_in_word_list == encoder->extractor->is_in_word_list)
        return *slot;
    trx_encoded *encoded = TRX_NEW(encoder->extractor->arena, trx_encoded);
    uint32_t cases[TRX_MOST_CASES];
    encode_cases(encoded, encoder, cases, trx_tree_cases(encoder->tree, text, character, cases));
    encoded->character = character;
    encoded->flags = text->flags;
    encoded->is_in_word_list = encoder->extractor->is_in_word_list;
    return *slot = encoded;
}

const trx_encoded *trx_encode_set(trx_encoder *encoder, const trx_set *members)
{
    const trx_encoded **slot = &encoder->sets[trx_set_hash(members) % TRX_COUNT(encoder->sets)];
    if (*slot && trx_set_equal((*slot)->set, members))
        return *slot;
    trx_encoded *encoded = TRX_NEW(encoder->extractor->arena, trx_encoded);
    character_set set = {0};
    add_low_members(&set, encoder->tree, members->low);
    add_high_members(&set, encoder->tree, members);
    encode_set(encoded, encoder->extractor, &set);
    encoded->set = members;
    return *slot = encoded;
}
