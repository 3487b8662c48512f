/* Looks properties up by their loose names. Tested in tests/unicode/property_test.c. */
#include "unicode/property.h"

#include <string.h>

#include "unicode/tables.h"

enum { LONGEST_NAME = 63 };

/* Copies the characters that count, in lower case. False if they cannot be a name. */
static bool normalise(const char *name, size_t length, char loose[LONGEST_NAME + 1])
{
    size_t count = 0;
    for (size_t i = 0; i < length; i++) {
        char c = name[i];
        if (c == ' ' || c == '-' || c == '_' || (c >= '\t' && c <= '\r'))
            continue;
        if (c == '\0' || count == LONGEST_NAME)
            return false;
        loose[count++] = (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
    }
    loose[count] = '\0';
    return true;
}

static const trx_property *find_name(const char *loose)
{
    uint32_t low = 0;
    uint32_t high = trx_property_name_count;
    while (low < high) {
        uint32_t middle = (low + high) / 2;
        int order = strcmp(loose, trx_property_text + trx_property_names[middle].text);
        if (order == 0)
            return &trx_properties[trx_property_names[middle].property];
        if (order < 0)
            high = middle;
        else
            low = middle + 1;
    }
    return NULL;
}

/* Bidi classes are listed as "bidi" and the class, to keep L and S apart from the categories. */
static const trx_property *find_bidi_class(const char *value)
{
    char name[sizeof "bidi" + LONGEST_NAME] = "bidi";
    memcpy(name + strlen(name), value, strlen(value) + 1);
    return find_name(name);
}

static const trx_property *find_value(const char *type, const char *value)
{
    if (strcmp(type, "bc") == 0 || strcmp(type, "bidiclass") == 0)
        return find_bidi_class(value);

    const trx_property *script = find_name(value);
    if (!script ||
        (script->kind != TRX_PROPERTY_SCRIPT && script->kind != TRX_PROPERTY_SCRIPT_EXTENSION))
        return NULL;
    if (strcmp(type, "sc") == 0 || strcmp(type, "script") == 0)
        return script->kind == TRX_PROPERTY_SCRIPT ? script : script - 1;
    if (strcmp(type, "scx") == 0 || strcmp(type, "scriptextensions") == 0)
        return script;
    return NULL;
}

const trx_property *trx_property_find(const char *name, size_t length, bool caseless)
{
    char loose[LONGEST_NAME + 1];
    if (!normalise(name, length, loose))
        return NULL;

    char *separator = strpbrk(loose, ":=");
    if (separator) {
        *separator = '\0';
        return find_value(loose, separator + 1);
    }
    const trx_property *property = find_name(loose);
    if (caseless && property && property->kind == TRX_PROPERTY_CATEGORY &&
        (property->categories & TRX_CATEGORIES_CASED))
        return find_name("lc");
    return property;
}

static uint32_t unpack_number(const uint8_t **packed)
{
    uint32_t number = 0;
    for (unsigned shift = 0;; shift += 7) {
        uint32_t byte = *(*packed)++;
        number |= (byte & 127) << shift;
        if (byte < 128)
            return number;
    }
}

void trx_property_unpack(const trx_property *property, trx_range *ranges)
{
    const uint8_t *packed = trx_property_ranges + property->ranges;
    uint32_t c = 0;
    for (unsigned i = 0; i < property->range_count; i++) {
        ranges[i].first = c += unpack_number(&packed);
        ranges[i].last = c += unpack_number(&packed);
    }
}

void trx_categories_map(uint32_t categories, uint64_t map[4])
{
    memset(map, 0, 4 * sizeof *map);
    for (; categories != 0; categories &= categories - 1)
        for (unsigned word = 0; word < 4; word++)
            map[word] |= trx_category_maps[trx_lowest_bit(categories)][word];
}
