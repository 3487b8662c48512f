/* The character tables that `locale`, `tables` and #loadtables choose. */
#include "pcre2test/session.h"

#include <locale.h>
#include <stdlib.h>
#include <string.h>

enum { ASCII_TABLES = 1, LATIN1_TABLES = 2, LOADED_TABLES = 3 };

/* The layout that pcre2_maketables documents: two maps, ten bitmaps and a byte of type bits. */
enum { LOWER_CASE = 0, OTHER_CASE = 256, BITMAPS = 512, TYPES = 832, TABLES_SIZE = 1088 };
enum { SPACE = 0, UPPER = 96, LOWER = 128, WORD = 160, GRAPH = 192, PRINT = 224, PUNCT = 256 };
enum { CONTROL = 288 };
enum { TYPE_SPACE = 1, TYPE_LETTER = 2, TYPE_LOWER = 4, TYPE_WORD = 16 };

static void add_to_class(uint8_t *tables, unsigned bitmap, unsigned c)
{
    tables[BITMAPS + bitmap + c / 8] |= (uint8_t)(1U << c % 8);
}

static void describe_latin1_letter(uint8_t *tables, unsigned c)
{
    bool upper = c >= 0xc0 && c < 0xdf;
    add_to_class(tables, WORD, c);
    add_to_class(tables, upper ? UPPER : LOWER, c);
    tables[TYPES + c] = TYPE_LETTER | TYPE_WORD | (upper ? 0 : TYPE_LOWER);
    if (c >= 0xc0 && c != 0xdf && c != 0xff) {
        tables[LOWER_CASE + c] = (uint8_t)(c | 0x20);
        tables[OTHER_CASE + c] = (uint8_t)(c ^ 0x20);
    }
}

static void describe_latin1(uint8_t *tables, unsigned c)
{
    bool letter = c == 0xaa || c == 0xb5 || c == 0xba || (c >= 0xc0 && c != 0xd7 && c != 0xf7);
    if (c == 0x85 || c == 0xa0) {
        add_to_class(tables, SPACE, c);
        tables[TYPES + c] = TYPE_SPACE;
    }
    add_to_class(tables, c < 0xa0 ? CONTROL : PRINT, c);
    if (c > 0xa0)
        add_to_class(tables, GRAPH, c);
    if (letter)
        describe_latin1_letter(tables, c);
    else if (c > 0xa0)
        add_to_class(tables, PUNCT, c);
}

/* Tables for the locale that is set, in a block for `free`. */
static uint8_t *make_tables(session *s)
{
    const uint8_t *made = s->api->maketables(NULL);
    uint8_t *copy = made ? view_copy_exactly((view){made, TABLES_SIZE, 8}) : NULL;
    s->api->maketables_free(NULL, made);
    return must_have(copy);
}

static const uint8_t *keep(session *s, uint8_t *tables)
{
    s->owned_tables = grow_array(s->owned_tables, s->owned_count, sizeof *s->owned_tables);
    return s->owned_tables[s->owned_count++] = tables;
}

static void make_numbered_tables(session *s, uint64_t number)
{
    uint8_t *tables = make_tables(s);
    for (unsigned c = 0x80; number == LATIN1_TABLES && c <= 0xff; c++)
        describe_latin1(tables, c);
    s->tables[number] = keep(s, tables);
}

bool choose_tables(session *s, const uint8_t **tables)
{
    const settings *p = &s->pattern;
    s->use_isprint = p->locale.given;
    if (!setlocale(LC_CTYPE, p->locale.given ? p->locale.chars : "C"))
        return complain(s, "Failed to set locale \"%s\"", p->locale.chars);
    if (p->locale.given) {
        if (p->tables)
            return complain(s, "Not allowed together: locale tables");
        *tables = keep(s, make_tables(s));
        return true;
    }
    if (p->tables >= TABLE_SETS)
        return complain(s, "The tables modifier must be 0, 1, 2 or 3");
    if (p->tables == LOADED_TABLES && !s->tables[LOADED_TABLES])
        return complain(s, "tables=3 needs a #loadtables command");
    if (p->tables >= ASCII_TABLES && !s->tables[p->tables])
        make_numbered_tables(s, p->tables);
    *tables = s->tables[p->tables];
    return true;
}

bool load_tables(session *s, const char *path)
{
    text file = EMPTY_TEXT(8);
    if (!text_read_file(&file, path) || file.length != TABLES_SIZE) {
        text_free(&file);
        return complain(s, "Failed to read %d bytes of tables from \"%s\"", TABLES_SIZE, path);
    }
    s->tables[LOADED_TABLES] = keep(s, file.units);
    return true;
}

void free_tables(session *s)
{
    while (s->owned_count > 0)
        free(s->owned_tables[--s->owned_count]);
    free(s->owned_tables);
}
