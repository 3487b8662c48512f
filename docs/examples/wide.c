/* Passes wchar_t without casts, to a build with --unit-type wchar_t and that one width. */
#include <pcre2.h>
#include <stdio.h>
#include <wchar.h>

int main(void)
{
    int error;
    PCRE2_SIZE offset;
    pcre2_code *code = pcre2_compile(L"(\\w+), (\\w+)", PCRE2_ZERO_TERMINATED,
                                     PCRE2_UTF | PCRE2_UCP, &error, &offset, NULL);
    wchar_t output[32];
    PCRE2_SIZE length = sizeof output / sizeof *output;
    int count = pcre2_substitute(code, L"Холмс, Шерлок 🦖", PCRE2_ZERO_TERMINATED, 0,
                                 0, NULL, NULL, L"$2 $1", PCRE2_ZERO_TERMINATED, output, &length);
    pcre2_code_free(code);
    if (count != 1 || wcscmp(output, L"Шерлок Холмс 🦖") != 0)
        return 1;
    puts("swapped the names");
    return 0;
}
