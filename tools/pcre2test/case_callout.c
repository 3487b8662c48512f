/* The callout behind `substitute_case_callout`: the case rules of a made-up alphabet.
 *
 * They have the awkward features of real ones (a change of length, a title case of its own, a
 * letter that depends on what follows) in plain ASCII, so that they work at every width.
 */
#include "pcre2test/session.h"

#include <string.h>

typedef struct {
    const char *input;
    const char *forms[3]; /* lower, upper and title case */
} case_rule;

static const case_rule rules[] = {
    {"ij", {"ij", "IJ", "IJ"}}, {"iJ", {"ij", "IJ", "IJ"}}, {"Ij", {"ij", "IJ", "IJ"}},
    {"IJ", {"ij", "IJ", "IJ"}}, {"OO", {"o", "OO", "OO"}},  {"pp", {"pp", "P", "P"}},
    {"a", {"a", "B", "B"}},     {"B", {"a", "B", "B"}},     {"c", {"c", "K", "K"}},
    {"d", {"d", "Z", "D"}},     {"D", {"d", "Z", "D"}},     {"Z", {"d", "Z", "D"}},
    {"f", {"f", "SS", "SS"}},   {"i", {"i", "I", "I"}},     {"I", {"i", "I", "I"}},
    {"j", {"j", "J", "J"}},     {"J", {"j", "J", "J"}},     {"k", {"k", "K", "K"}},
    {"K", {"k", "K", "K"}},     {"l", {"l", "MN", "Mn"}},   {"m", {"m", "M", "M"}},
    {"M", {"m", "M", "M"}},     {"n", {"n", "N", "N"}},     {"N", {"n", "N", "N"}},
    {"o", {"o", "OO", "OO"}},   {"P", {"pp", "P", "P"}},    {"s", {"s", "S", "S"}},
    {"S", {"s", "S", "S"}},
};

static void change_next(view *rest, int to_case, text *to)
{
    for (size_t i = 0; i < COUNT_OF(rules); i++) {
        if (!view_skip(rest, rules[i].input))
            continue;
        bool final_form = to_case == PCRE2_SUBSTITUTE_CASE_LOWER && rules[i].input[0] == 'K' &&
                          (rest->length == 0 || view_at(*rest, 0) == ' ');
        const char *form = rules[i].forms[to_case - PCRE2_SUBSTITUTE_CASE_LOWER];
        text_add_units(to, view_of_string(final_form ? "c" : form));
        return;
    }
    text_add_unit(to, view_at(*rest, 0));
    *rest = view_slice(*rest, 1, rest->length);
}

size_t change_case(const void *in, size_t length, void *out, size_t capacity, int to_case,
                   void *session_data)
{
    int width = ((const session *)session_data)->api->width;
    view rest = {in, length, width};
    text changed = EMPTY_TEXT(width);
    while (rest.length > 0 && view_at(rest, 0) != '!') {
        change_next(&rest, to_case, &changed);
        if (to_case == PCRE2_SUBSTITUTE_CASE_TITLE_FIRST)
            to_case = PCRE2_SUBSTITUTE_CASE_LOWER;
    }
    size_t needed = rest.length > 0 ? SIZE_MAX : changed.length;
    if (needed > 0 && needed <= capacity)
        memcpy(out, changed.units, needed * (size_t)width / 8);
    text_free(&changed);
    return needed;
}
