/* What the programs need to know about a terminal. Tested in tests/tools/command_test.py. */
#ifndef _XOPEN_SOURCE
#define _XOPEN_SOURCE 700
#endif
#include "common/terminal.h"

#include <locale.h>
#include <unistd.h>
#include <wchar.h>

bool is_terminal(FILE *file)
{
    return isatty(fileno(file)) != 0;
}

/* The output is UTF-8 whatever the user's locale is, so the widths come from a locale of ours. */
static size_t character_columns(uint32_t c)
{
#ifdef _WIN32
    (void)c;
    return 1; /* there is no wcwidth */
#else
    static locale_t utf8;
    if (!utf8)
        utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    locale_t previous = uselocale(utf8);
    int columns = wcwidth((wchar_t)c);
    uselocale(previous);
    return columns < 0 ? 1 : (size_t)columns;
#endif
}

size_t terminal_columns(view line)
{
    size_t columns = 0;
    while (line.length > 0) {
        if (view_skip(&line, "\033[")) {
            view_take_until(&line, 'm');
            continue;
        }
        uint32_t c = 0;
        size_t length = view_decode(line, 0, &c);
        columns += c < 0x80 ? 1 : character_columns(c);
        line = view_slice(line, length ? length : 1, line.length);
    }
    return columns;
}
