/* The sets that have names: \d and its like, POSIX classes, and Unicode properties.
 *
 * Each is built once in a parse, so that later stages can tell repeats by their address.
 */
#include "parse/parser.h"

#include "set/named.h"
#include "unicode/tables.h"

enum { LONGEST_PROPERTY_NAME = 48, MOST_KNOWN_PROPERTIES = 32 };

typedef enum { DIGIT, SPACE, WORD, HORIZONTAL, VERTICAL } escape_class;

static const struct {
    trx_class by_tables;
    trx_named_class by_unicode;
    uint32_t ascii_option; /* keeps it to the tables under UCP; 0 if it never uses them */
} escape_classes[] = {
    [DIGIT] = {TRX_CLASS_DIGIT, TRX_NAMED_DIGIT, PCRE2_EXTRA_ASCII_BSD},
    [SPACE] = {TRX_CLASS_SPACE, TRX_NAMED_SPACE, PCRE2_EXTRA_ASCII_BSS},
    [WORD] = {TRX_CLASS_WORD, TRX_NAMED_WORD, PCRE2_EXTRA_ASCII_BSW},
    [HORIZONTAL] = {.by_unicode = TRX_NAMED_HORIZONTAL_SPACE},
    [VERTICAL] = {.by_unicode = TRX_NAMED_VERTICAL_SPACE},
};

static const trx_set *set_of_map(trx_parser *parser, const uint8_t map[32], bool negated)
{
    trx_set_builder builder = trx_set_begin(parser->arena);
    trx_set_add_map(&builder, map, negated);
    return trx_set_finish(&builder);
}

static trx_named_set set_of_property(trx_parser *parser, const trx_property *property, bool negated)
{
    for (size_t index = 0; index < parser->known_properties.count; index++) {
        trx_named_set known = parser->known_properties.items[index];
        if (known.property == property && known.negated == negated)
            return known;
    }
    trx_named_set set = {trx_set_of_property(parser->arena, property), property, negated};
    if (negated)
        set.members = trx_set_complement(parser->arena, set.members);
    if (parser->known_properties.count < MOST_KNOWN_PROPERTIES)
        *TRX_APPEND(parser->arena, parser->known_properties) = set;
    return set;
}

static const trx_set *make_escape_set(trx_parser *parser, escape_class class, bool negated)
{
    if (escape_classes[class].ascii_option)
        return set_of_map(parser, parser->tree->tables->classes[escape_classes[class].by_tables],
                          negated);
    const trx_set *set = trx_set_of_class(parser->arena, escape_classes[class].by_unicode);
    return negated ? trx_set_complement(parser->arena, set) : set;
}

static bool follows_unicode(const trx_parser *parser, uint32_t ascii_options)
{
    return TRX_WITH_UNICODE && trx_option(parser, PCRE2_UCP) && !trx_extra(parser, ascii_options);
}

trx_named_set trx_escape_set(trx_parser *parser, uint32_t letter)
{
    bool negated = letter < 'a';
    uint32_t small = letter | 0x20;
    escape_class class = small == 'd'   ? DIGIT
                         : small == 's' ? SPACE
                         : small == 'w' ? WORD
                         : small == 'h' ? HORIZONTAL
                                        : VERTICAL;
    uint32_t ascii_option = escape_classes[class].ascii_option;
    if (ascii_option && follows_unicode(parser, ascii_option))
        return set_of_property(parser, &trx_properties[escape_classes[class].by_unicode], negated);
    const trx_set **known = &parser->escape_sets[class][negated];
    if (!*known)
        *known = make_escape_set(parser, class, negated);
    return (trx_named_set){*known, NULL, negated};
}

/* Under UCP, \d, \s and \w count as \p{Nd}, \p{Xsp} and \p{Xwd}. */
static trx_property_kind kind_of_property(const trx_property *property, uint32_t letter)
{
    uint32_t small = letter | 0x20;
    return small == 'd'   ? TRX_PROPERTY_CATEGORY
           : small == 's' ? TRX_PROPERTY_SPACE
           : small == 'w' ? TRX_PROPERTY_WORD
                          : property->kind;
}

void trx_add_named_set(trx_parser *parser, trx_named_set set, uint32_t letter)
{
    trx_set_syntax syntax = set.property ? TRX_WRITTEN_AS_PROPERTY : TRX_WRITTEN_AS_ESCAPE;
    trx_node *node = trx_add_atom(parser, TRX_NODE_SET, syntax);
    node->set.members = set.members;
    node->set.detail = set.property ? kind_of_property(set.property, letter) : letter;
}

/* Reads up to the closing brace, leaving out the characters that do not count. */
static bool read_property_name(trx_parser *parser, char *name, size_t *length, bool *negated)
{
    bool has_caret = false;
    while (!trx_at_end(parser) && *length <= LONGEST_PROPERTY_NAME) {
        uint32_t c = *parser->at++;
        if (c == '}')
            return true;
        if (trx_is_pcre1(parser))
            c = trx_is_letter(c) || c == '_' || c == '&' || c == '^' ? c : '?';
        else if (c == '_' || c == '-' || c == ' ' || (c >= '\t' && c <= '\r'))
            continue;
        if (c < '&' || c > 'z')
            return false;
        if (c == '^' && *length == 0 && !has_caret) {
            has_caret = true;
            *negated = !*negated;
        } else {
            name[(*length)++] = (char)c;
        }
    }
    return false;
}

/* PCRE1 has categories and scripts alone, spelled with a capital; a script has no extensions. */
static const trx_property *find_pcre1_property(const char *name, size_t length)
{
    const trx_property *property = trx_property_find(name, length, false);
    if (!property || name[0] > 'Z' || property->kind >= TRX_PROPERTY_BIDI_CLASS)
        return NULL;
    if (property->kind != TRX_PROPERTY_SCRIPT_EXTENSION)
        return property;
    char script[sizeof "sc=" + LONGEST_PROPERTY_NAME] = "sc=";
    memcpy(script + strlen("sc="), name, length);
    return trx_property_find(script, strlen("sc=") + length, false);
}

int trx_read_property(trx_parser *parser, bool negated, trx_named_set *set)
{
    char name[LONGEST_PROPERTY_NAME + 1];
    size_t length = 0;
    if (!TRX_WITH_UNICODE)
        return PCRE2_ERROR_UNICODE_PROPERTIES_UNAVAILABLE;
    uint32_t first = *parser->at++;
    if (trx_is_letter(first))
        name[length++] = (char)first;
    else if (trx_is_pcre1(parser) && first && first != '{')
        return PCRE2_ERROR_UNKNOWN_UNICODE_PROPERTY;
    else if (first != '{' || !read_property_name(parser, name, &length, &negated))
        return PCRE2_ERROR_MALFORMED_UNICODE_PROPERTY;
    bool caseless = trx_option(parser, PCRE2_CASELESS);
    const trx_property *property = trx_is_pcre1(parser) ? find_pcre1_property(name, length)
                                                        : trx_property_find(name, length, caseless);
    if (!property)
        return PCRE2_ERROR_UNKNOWN_UNICODE_PROPERTY;
    *set = set_of_property(parser, property, negated);
    return 0;
}

enum { NO_CLASS = TRX_CLASS_COUNT };

/* By the tables, a POSIX class is one of theirs, plus another, less a third and some characters. */
typedef struct posix_class {
    char name[7];
    uint8_t base, plus, less;
    char without[5];
    int by_unicode; /* a trx_named_class, or -1 */
} posix_class;

static const posix_class posix_classes[] = {
    {"alpha", TRX_CLASS_WORD, NO_CLASS, TRX_CLASS_DIGIT, "_", TRX_NAMED_ALPHA},
    {"alnum", TRX_CLASS_WORD, NO_CLASS, NO_CLASS, "_", TRX_NAMED_ALNUM},
    {"ascii", TRX_CLASS_PRINT, TRX_CLASS_CNTRL, NO_CLASS, "", -1},
    {"blank", TRX_CLASS_SPACE, NO_CLASS, NO_CLASS, "\n\v\f\r", TRX_NAMED_HORIZONTAL_SPACE},
    {"cntrl", TRX_CLASS_CNTRL, NO_CLASS, NO_CLASS, "", TRX_NAMED_CNTRL},
    {"digit", TRX_CLASS_DIGIT, NO_CLASS, NO_CLASS, "", TRX_NAMED_DIGIT},
    {"graph", TRX_CLASS_GRAPH, NO_CLASS, NO_CLASS, "", TRX_NAMED_GRAPH},
    {"lower", TRX_CLASS_LOWER, NO_CLASS, NO_CLASS, "", TRX_NAMED_LOWER},
    {"print", TRX_CLASS_PRINT, NO_CLASS, NO_CLASS, "", TRX_NAMED_PRINT},
    {"punct", TRX_CLASS_PUNCT, NO_CLASS, NO_CLASS, "", TRX_NAMED_PUNCT},
    {"space", TRX_CLASS_SPACE, NO_CLASS, NO_CLASS, "", TRX_NAMED_SPACE},
    {"upper", TRX_CLASS_UPPER, NO_CLASS, NO_CLASS, "", TRX_NAMED_UPPER},
    {"word", TRX_CLASS_WORD, NO_CLASS, NO_CLASS, "", TRX_NAMED_WORD},
    {"xdigit", TRX_CLASS_XDIGIT, NO_CLASS, NO_CLASS, "", TRX_NAMED_XDIGIT},
};

static const trx_set *posix_set_by_tables(trx_parser *parser, const posix_class *class,
                                          bool negated)
{
    const trx_tables *tables = parser->tree->tables;

    uint8_t map[32];
    for (size_t byte = 0; byte < sizeof map; byte++) {
        unsigned plus = class->plus == NO_CLASS ? 0 : tables->classes[class->plus][byte];
        unsigned less = class->less == NO_CLASS ? 0 : tables->classes[class->less][byte];
        map[byte] = (uint8_t)((tables->classes[class->base][byte] | plus) & ~less);
    }
    for (const char *c = class->without; *c; c++)
        map[*c / 8] &= (uint8_t) ~(1 << *c % 8);
    return set_of_map(parser, map, negated);
}

static trx_named_set posix_set(trx_parser *parser, const posix_class *class, bool negated)
{
    uint32_t ascii_options = PCRE2_EXTRA_ASCII_POSIX;
    if (class->base == TRX_CLASS_DIGIT || class->base == TRX_CLASS_XDIGIT)
        ascii_options |= PCRE2_EXTRA_ASCII_DIGIT;
    bool by_unicode = class->by_unicode >= 0 && follows_unicode(parser, ascii_options);
    if (trx_is_pcre1(parser) && (class->base == TRX_CLASS_CNTRL || class->base == TRX_CLASS_XDIGIT))
        by_unicode = false;
    bool has_one_case = class->base == TRX_CLASS_LOWER || class->base == TRX_CLASS_UPPER;
    if (has_one_case && trx_option(parser, PCRE2_CASELESS) && (!by_unicode || trx_is_pcre1(parser)))
        class = &posix_classes[0];
    if (!by_unicode)
        return (trx_named_set){posix_set_by_tables(parser, class, negated), NULL, negated};
    if (class->by_unicode == TRX_NAMED_HORIZONTAL_SPACE)
        return trx_escape_set(parser, negated ? 'H' : 'h');
    return set_of_property(parser, &trx_properties[class->by_unicode], negated);
}

bool trx_posix_set(trx_parser *parser, const uint32_t *name, size_t length, trx_named_set *set)
{
    bool negated = length > 0 && *name == '^';
    for (size_t index = 0; index < TRX_COUNT(posix_classes); index++) {
        if (trx_spells(name + negated, length - negated, posix_classes[index].name)) {
            *set = posix_set(parser, &posix_classes[index], negated);
            return true;
        }
    }
    return false;
}
