/* Messages, colour and escapes. Tested in tests/tools/command_test.py. */
#include "trirex/display.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "common/encoded.h"
#include "common/terminal.h"

static bool colour;

bool complain(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fflush(stdout);
    fputs("trirex: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    return false;
}

bool choose_colour(const char *when)
{
    const char *refusal = getenv("NO_COLOR");
    const char *kind = getenv("TERM");
    if (strcmp(when, "auto") == 0)
        colour = is_terminal(stdout) && !(refusal && *refusal) && !(kind && !strcmp(kind, "dumb"));
    else if (strcmp(when, "always") == 0 || strcmp(when, "never") == 0)
        colour = when[0] == 'a';
    else
        return complain("--color cannot be \"%s\"; it takes auto, always or never", when);
    return true;
}

bool colour_is_on(void)
{
    return colour;
}

const char *paint(style s)
{
    static const char *const sequences[] = {
        [PLAIN] = "\033[0m",      [BOLD] = "\033[1m",     [FAINT] = "\033[2m",
        [MATCHED] = "\033[1;32m", [ALERT] = "\033[1;31m", [FILE_NAME] = "\033[35m",
        [PLACE] = "\033[36m",
    };
    return colour ? sequences[s] : "";
}

void add_visible(text *to, view units)
{
    for (size_t at = 0; at < units.length;) {
        uint32_t c = 0;
        size_t length = view_decode_strictly(units, at, &c);
        bool control = c < ' ' || (c >= 0x7f && c < 0xa0) || c == 0x2028 || c == 0x2029;
        if (c == '\n' || c == '\r' || c == '\t')
            text_add_string(to, c == '\n' ? "\\n" : c == '\r' ? "\\r" : "\\t");
        else if (length == 0 && (units.width == 8 || is_stray_byte(c)))
            text_add_format(to, "\\x%02" PRIx32, c & 0xff);
        else if (length == 0 || control)
            text_add_format(to, "\\x{%" PRIx32 "}", c);
        else
            text_add_character(to, c);
        at += length ? length : 1;
    }
}

void add_head(text *to, view characters, size_t most)
{
    bool cut = characters.length > most;
    add_visible(to, view_slice(characters, 0, cut ? most - 1 : characters.length));
    text_add_string(to, cut ? "…" : "");
}

void add_tail(text *to, view characters, size_t most)
{
    bool cut = characters.length > most;
    text_add_string(to, cut ? "…" : "");
    add_visible(to,
                view_slice(characters, cut ? characters.length - most + 1 : 0, characters.length));
}

void add_abridged(text *to, view characters, size_t most)
{
    size_t head = characters.length > most ? most / 2 : 0;
    add_visible(to, view_slice(characters, 0, head));
    add_tail(to, view_slice(characters, head, characters.length), most - head);
}
