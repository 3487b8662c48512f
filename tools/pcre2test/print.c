/* Prints code units of any width, with escapes for all that is not printable ASCII. */
#include "pcre2test/session.h"

#include <ctype.h>
#include <stdarg.h>

enum { CONTEXT_CHARACTERS = 10 };

static size_t spell(const session *s, uint32_t c, bool utf, char to[ESCAPE_SIZE])
{
    bool printable = s->use_isprint ? c < 256 && isprint((int)c) : c >= ' ' && c <= '~';
    return spell_character(to, c, printable, utf);
}

size_t print_character(const session *s, uint32_t c, bool utf)
{
    char spelling[ESCAPE_SIZE];
    size_t columns = spell(s, c, utf, spelling);
    fputs(spelling, s->out);
    return columns;
}

/* A malformed unit counts as a character of its own. */
static uint32_t next_character(view units, size_t *at, bool utf)
{
    uint32_t c = view_at(units, *at);
    size_t length = utf ? view_decode(units, *at, &c) : 1;
    *at += length ? length : 1;
    return c;
}

size_t print_units(const session *s, view units)
{
    size_t columns = 0;
    for (size_t at = 0; at < units.length;)
        columns += print_character(s, next_character(units, &at, s->utf), s->utf);
    return columns;
}

size_t measure_units(const session *s, view units)
{
    char spelling[ESCAPE_SIZE];
    size_t columns = 0;
    for (size_t at = 0; at < units.length;)
        columns += spell(s, next_character(units, &at, s->utf), s->utf, spelling);
    return columns;
}

void print_verbatim(const session *s, view units, bool utf)
{
    text bytes = EMPTY_TEXT(8);
    for (size_t at = 0; at < units.length;) {
        uint32_t c = next_character(units, &at, utf && units.width != 8);
        if (units.width == 8 || (c < 256 && !utf))
            text_add_unit(&bytes, c);
        else
            text_add_character(&bytes, c);
    }
    fwrite(text_string(&bytes), 1, bytes.length, s->out);
    text_free(&bytes);
}

void print_repeated(const session *s, char c, size_t count)
{
    while (count-- > 0)
        fputc(c, s->out);
}

void print_error_place(const session *s, view units, size_t offset, const char *marker, bool utf)
{
    size_t starts[CONTEXT_CHARACTERS] = {0};
    size_t before = 0;
    offset = offset < units.length ? offset : units.length;
    for (size_t at = 0; at < offset; next_character(units, &at, utf))
        starts[before++ % CONTEXT_CHARACTERS] = at;
    size_t from = before > CONTEXT_CHARACTERS ? starts[before % CONTEXT_CHARACTERS] : 0;
    size_t to = offset;
    for (int i = 0; i < CONTEXT_CHARACTERS && to < units.length; i++)
        next_character(units, &to, utf);

    fprintf(s->out, "        here: %s", from > 0 ? "..." : "");
    print_verbatim(s, view_slice(units, from, offset), utf);
    fprintf(s->out, "%s%s%s", offset > 0 ? " " : "", marker, to > offset ? " " : "");
    print_verbatim(s, view_slice(units, offset, to), utf);
    fputs(to < units.length ? "...\n" : "\n", s->out);
}

bool complain(const session *s, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fputs("** ", s->out);
    vfprintf(s->out, format, arguments);
    fputc('\n', s->out);
    va_end(arguments);
    return false;
}

bool print_complaints(session *s, bool good)
{
    for (view rest = text_view(&s->complaints); rest.length > 0;) {
        view line = view_take_until(&rest, '\n');
        complain(s, "%.*s", (int)line.length, (const char *)line.units);
    }
    text_free(&s->complaints);
    return good;
}

bool apply_modifiers(session *s, settings *to, view list, modifier_place place)
{
    return print_complaints(s, settings_apply(to, list, place, &s->complaints));
}
