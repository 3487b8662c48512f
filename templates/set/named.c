/* Makes the sets that a pattern can name. Tested in tests/unicode/property_test.c. */
#include "set/named.h"

#include "unicode/tables.h"

/* These two are not in the Unicode tables, because they are needed without them. */
static const trx_range horizontal_spaces[] = {{0x09, 0x09},     {0x20, 0x20},     {0xA0, 0xA0},
                                              {0x1680, 0x1680}, {0x180E, 0x180E}, {0x2000, 0x200A},
                                              {0x202F, 0x202F}, {0x205F, 0x205F}, {0x3000, 0x3000}};
static const trx_range vertical_spaces[] = {{0x0A, 0x0D}, {0x85, 0x85}, {0x2028, 0x2029}};

static const trx_set *make_set(trx_arena *arena, uint32_t categories, const trx_range *ranges,
                               size_t count)
{
    trx_set_builder builder = trx_set_begin(arena);
    builder.categories = categories;
    trx_categories_map(categories, builder.low);
    for (size_t i = 0; i < count; i++)
        trx_set_add_range(&builder, ranges[i].first, ranges[i].last);
    return trx_set_finish(&builder);
}

const trx_set *trx_set_of_categories(trx_arena *arena, uint32_t categories)
{
    return make_set(arena, categories, NULL, 0);
}

const trx_set *trx_set_of_property(trx_arena *arena, const trx_property *property)
{
    if (property->range_count == 0)
        return trx_set_of_categories(arena, property->categories);
    trx_range *ranges = trx_arena_take(arena, property->range_count * sizeof *ranges);
    trx_property_unpack(property, ranges);
    return make_set(arena, property->categories, ranges, property->range_count);
}

const trx_set *trx_set_of_class(trx_arena *arena, trx_named_class name)
{
    if (name == TRX_NAMED_HORIZONTAL_SPACE)
        return make_set(arena, 0, horizontal_spaces, sizeof horizontal_spaces / sizeof(trx_range));
    if (name == TRX_NAMED_VERTICAL_SPACE)
        return make_set(arena, 0, vertical_spaces, sizeof vertical_spaces / sizeof(trx_range));
    return trx_set_of_property(arena, &trx_properties[name]);
}
