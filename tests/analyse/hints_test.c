/* Each rule of the start hints, as patterns with the hints that they get. */
#include <criterion/criterion.h>

#include "analysis.h"

/* The hints read, in this order: "anchored", "empty", "line", "first=", "set=", "last=", "min=". */
typedef struct {
    const char *pattern, *hints;
} example;

static void add_unit(text *to, uint32_t unit)
{
    text_add_format(to, unit > ' ' && unit < 127 ? "%c" : "<%x>", unit);
}

static void add_cases(text *to, const char *label, const uint32_t cases[2])
{
    text_add_string(to, label);
    add_unit(to, cases[0]);
    if (cases[1] != cases[0])
        add_unit(to, cases[1]);
    text_add_string(to, " ");
}

static bool has_unit(const trx_hints *hints, uint32_t unit)
{
    return unit < 256 && (hints->bitmap[unit / 8] >> unit % 8 & 1);
}

static void add_bitmap(text *to, const trx_hints *hints)
{
    text_add_string(to, "set=");
    for (uint32_t unit = 0; unit < 256; unit++) {
        bool is_inside = has_unit(hints, unit - 1) && has_unit(hints, unit + 1);
        if (has_unit(hints, unit) && !is_inside)
            add_unit(to, unit);
        else if (has_unit(hints, unit) && !has_unit(hints, unit - 2))
            text_add_string(to, "-");
    }
    text_add_string(to, " ");
}

static void expect_hints(const char *pattern, int width, const char *expected)
{
    analysis found = analyse(pattern, width);
    const trx_hints *hints = &found.hints;
    text shown = EMPTY_TEXT(8);
    text_add_format(&shown, "%s%s%s", hints->anchored ? "anchored " : "",
                    hints->may_be_empty ? "empty " : "",
                    hints->start == TRX_START_AT_LINE ? "line " : "");
    if (hints->start == TRX_START_AT_UNIT)
        add_cases(&shown, "first=", hints->first);
    if (hints->start == TRX_START_IN_BITMAP)
        add_bitmap(&shown, hints);
    if (hints->has_required)
        add_cases(&shown, "last=", hints->required);
    text_add_format(&shown, "min=%u", hints->min_length);
    cr_expect_str_eq(text_string(&shown), expected, "/%.60s/ at %d bits: \"%s\", not \"%s\"",
                     pattern, width, text_string(&shown), expected);
    text_free(&shown);
    text_free(&found.possessed);
}

static void expect_at_all_widths(const example *examples, size_t count)
{
    for (size_t i = 0; i < count; i++)
        for (int width = 8; width <= 32; width *= 2)
            expect_hints(examples[i].pattern, width, examples[i].hints);
}

Test(hints, first_and_required_units)
{
    static const example examples[] = {
        {"", "empty min=0"},
        {"rex", "first=r last=x min=3"},
        {"(?i)rex", "first=rR last=xX min=3"},
        {"[Rr]ex?", "first=Rr last=e min=2"},
        {"r{2}", "first=r last=r min=2"},
        {"(r){2}", "first=r last=r min=2"},
        {"rex|rax", "first=r last=x min=3"},
        {"rex|x", "set=rx last=x min=1"},
        {"r(e|ee)", "first=r last=e min=2"},
        {"r(?=ex)", "first=r last=x min=2"},
        {"r(?=.x)", "first=r min=1"},
        {"r(?!ex)", "first=r min=1"},
        {"(r)(?(1)ex)", "first=r min=1"},
        {"(?(DEFINE)t)rex", "first=r last=x min=3"},
        {"(r)ex\\1*", "first=r last=e min=3"}, /* a backreference is no checkpoint */
        {"re(*ACCEPT)x", "first=r min=1"},
        {"(*ACCEPT)x", "empty min=0"},
        {"(*NO_START_OPT)rex", "min=0"},
    };
    expect_at_all_widths(examples, COUNT_OF(examples));
}

Test(hints, anchoring)
{
    static const example examples[] = {
        {"^rex", "anchored first=r min=3"},
        {"^re+x", "anchored first=r last=x min=3"},
        {"\\Ar|\\Gt", "anchored min=1"},
        {"(?m)^rex", "line last=x min=3"},
        {"(*:m)(?C1)(?=^)r", "anchored first=r min=1"},
        {"(^r)?x", "set=rx last=x min=1"},
        {"(?(1)^r)(x)", "last=x min=1"},
        {"(?(1)^|^)(x)", "anchored first=x min=1"},
        {"(*NO_START_OPT)^r", "anchored min=0"},
        {".*x", "line last=x min=1"},
        {"(?s).*x", "anchored last=x min=1"},
        {"[\\s\\S]*x", "anchored last=x min=1"},
        {"[r\\p{Any}]*x", "anchored last=x min=1"},
        {"[\\pL\\PL]*x", "last=x min=1"},
        {"(*UCP)[\\d\\D]*x", "last=x min=1"},
        {"(.*)(x)\\2", "line last=x min=2"},
        {"(.*)x\\1", "last=x min=1"},
        {"(.*)x(*scs:(1)r)", "last=x min=1"},
        {"(?>.*)x", "last=x min=1"},
        {"(?=.*)x", "first=x min=1"},
        {".*x(*SKIP)", "last=x min=1"},
        {"(*NO_DOTSTAR_ANCHOR).*x", "last=x min=1"},
    };
    expect_at_all_widths(examples, COUNT_OF(examples));
}

Test(hints, bitmaps_and_lookaheads)
{
    static const example examples[] = {
        {"r*[a-c]?\\d", "set=0-9a-cr min=1"},
        {"(r|)(?<!e)\\b(t|x)", "set=rtx min=1"},
        {"(r)?r", "first=r min=1"},
        {"r|R", "first=Rr min=1"},
        {"r{0}(e){0}[tx]", "set=tx min=1"},
        {"r|[^x]", "min=1"},
        {"r|\\pL", "min=1"},
        {"r|[x\\pL]", "min=1"},
        {"r|(*COMMIT)x", "min=1"},
        {"r|(?!)", "empty min=0"},
        {"(?(?!))?[rt]", "min=1"},
        {"(?=r).", "first=r min=1"},
        {"(?=r|t)\\w+", "set=rt min=1"},
        {"(?=r|t)\\d", "set=0-9 min=1"},
        {"(?=r|t)x{0}\\d", "set=0-9 min=1"},
        {"(?=r|t)(x){0}\\d", "set=rt min=1"},
        {"(?=r)r|(?=r)", "empty first=r min=0"},
        {"(?=\\0)", "empty first=<0> min=0"},
        {"e?(?=rx|)t", "set=et last=t min=1"},
        {"(?=r)e?r", "first=r min=1"},
        {"R?R[rR]", "first=R last=rR min=2"},
        {"r?r[rR]", "first=r min=2"},
        {"(?i)(?=rR)", "empty first=rR last=Rr min=2"},
        {"(?i)(?=r).R", "first=rR last=Rr min=2"},
        {"(?i)(?=r)(.R|(..)(R))", "first=rR last=Rr min=2"},
        {"(?:(?=r))+", "empty first=r min=0"},
        {"(?>(?=r))++", "empty first=r min=0"},
        {"((?=r))+", "empty first=r min=1"},
        {"(?:(?=r)){2,}", "empty first=r min=1"},
    };
    expect_at_all_widths(examples, COUNT_OF(examples));
}

Test(hints, minimum_length)
{
    static const example examples[] = {
        {".{3,}(..|.....)", "min=5"},
        {"(...)\\1{2}", "min=9"},
        {"(...)(?1)", "min=6"},
        {"(...)(?1)+", "min=3"},
        {"(.....|.(?1))", "min=5"},
        {"(?|(...)|(.))\\1", "min=1"},
        {"(?J)(?<n>...)(?<n>..)\\k<n>", "min=7"},
        {"(?(1)...|..)(.)", "min=3"},
        {"(.{300}){300}", "min=65535"},
        {"(?:.){1001}", "min=0"},
    };
    expect_at_all_widths(examples, COUNT_OF(examples));
}

/* PCRE2 has stronger hints for these, and they are wrong. */
Test(hints, lose_no_match)
{
    static const example examples[] = {
        {"(...|.\\1?)", "min=1"},           {"(?2)(?(DEFINE)((.....|(?1))|.)).", "min=1"},
        {"(?=r|(?i)r).", "first=Rr min=1"}, {"(?i)(?=r).?R", "first=Rr min=1"},
        {"(?m)(?(?=^)^r|x)", "min=1"},      {"(?:.*?)++x", "last=x min=1"},
        {"(?=R)R?[rR]", "first=R min=1"},   {"(?i)(?=r)(.R|R)", "first=Rr min=1"},
    };
    expect_at_all_widths(examples, COUNT_OF(examples));
}

Test(hints, depend_on_the_encoding)
{
    static const struct {
        const char *pattern, *hints[3];
    } examples[] = {
        {"(*UTF)🦖",
         {"first=<f0> last=<96> min=1", "first=<d83e> last=<dd96> min=1", "first=<1f996> min=1"}},
        {"(*UTF)(?i)ж", {"set=<d0> min=1", "first=<436><416> min=1", "first=<436><416> min=1"}},
        {"(*UTF)(?i)k", {"set=Kk<e2> min=1", "set=Kk<ff> min=1", "set=Kk<ff> min=1"}},
        {"(*UTF)(?i)k?x", {"last=xX min=1", "last=xX min=1", "last=xX min=1"}},
        {"(*UTF)[éж]", {"set=<c3><d0> min=1", "set=<e9><ff> min=1", "set=<e9><ff> min=1"}},
        {"(*UTF)[^\\0-\\xff]", {"set=<c4>-<ff> min=1", "set=<ff> min=1", "set=<ff> min=1"}},
        {"(*UTF)\\v",
         {"set=<a>-<d><c2><e2> min=1", "set=<a>-<d><85><ff> min=1", "set=<a>-<d><85><ff> min=1"}},
        {"(*UTF)...\\C", {"min=0", "min=0", "min=4"}},
    };
    for (size_t i = 0; i < COUNT_OF(examples); i++)
        for (int at = 0; at < 3; at++)
            expect_hints(examples[i].pattern, 8 << at, examples[i].hints[at]);
}

static void expect_of_large(text pattern, const char *expected)
{
    expect_hints(text_string(&pattern), 8, expected);
    text_free(&pattern);
}

Test(hints, cope_with_large_patterns)
{
    expect_of_large(nest("", "(?:", 100000, "^rex", ")"), "anchored first=r min=2");
    expect_of_large(nest("", "rex|", 50000, "tax", ""), "set=rt last=x min=3");
    expect_of_large(nest("", "(?=r|)", 50000, ".", ""), "min=1");

    text chain = nest(".", "", 0, "", "");
    for (int group = 1; group < 60; group++)
        text_add_format(&chain, "((?%d)()(?%d)|.(?%d))", 2 * group + 1, 2 * group + 1,
                        2 * group + 1);
    text_add_string(&chain, "(.)");
    expect_of_large(chain, "min=0");
}
