// Finds every word of a std::u16string.
#define PCRE2_CODE_UNIT_WIDTH 16
#include <iostream>
#include <memory>
#include <pcre2.h>
#include <string>

using Code = std::unique_ptr<pcre2_code, decltype(&pcre2_code_free)>;
using Match = std::unique_ptr<pcre2_match_data, decltype(&pcre2_match_data_free)>;

// A build with --unit-type char16_t needs no cast.
static PCRE2_SPTR units(const std::u16string &text)
{
    return reinterpret_cast<PCRE2_SPTR>(text.data());
}

int main()
{
    const std::u16string pattern = u"\\w+", text = u"Grüße, 🦖 Шерлок!";
    int error;
    PCRE2_SIZE offset;
    Code code(pcre2_compile(units(pattern), pattern.size(), PCRE2_UTF | PCRE2_UCP, &error, &offset,
                            nullptr),
              pcre2_code_free);
    Match match(pcre2_match_data_create(1, nullptr), pcre2_match_data_free);
    if (!code || !match)
        return 2;

    PCRE2_SIZE start = 0;
    uint32_t options = 0;
    while (pcre2_match(code.get(), units(text), text.size(), start, options, match.get(), nullptr) >
           0) {
        const PCRE2_SIZE *span = pcre2_get_ovector_pointer(match.get());
        std::cout << "word from " << span[0] << " to " << span[1] << '\n';
        if (!pcre2_next_match(match.get(), &start, &options))
            break;
        options |= PCRE2_NO_UTF_CHECK; // the first call checked all of the text
    }
}
