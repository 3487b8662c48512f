// Uses the amalgamation of docs/custom-builds.md: its own names, and char16_t without casts.
#include "acme_pcre2.h"
#include <iostream>
#include <string>

int main()
{
    const std::u16string text = u"Холмс, Шерлок";
    int error;
    PCRE2_SIZE offset;
    acme_pcre2_code_16 *code = acme_pcre2_compile_16(u"(\\w+), (\\w+)", PCRE2_ZERO_TERMINATED,
                                                     PCRE2_UTF | PCRE2_UCP, &error, &offset, NULL);
    char16_t output[32];
    PCRE2_SIZE length = 32;
    int count = acme_pcre2_substitute_16(code, text.data(), text.size(), 0, 0, NULL, NULL, u"$2 $1",
                                         PCRE2_ZERO_TERMINATED, output, &length);
    acme_pcre2_code_free_16(code);
    if (count != 1 || std::u16string(output, length) != u"Шерлок Холмс")
        return 1;
    std::cout << "swapped the names\n";
}
