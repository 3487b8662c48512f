/* The target that compares results and callouts: of every engine at the chosen width, and of the
 * plain one at the others. It judges and shrinks as `trirex cross` does.
 */
#include <stdlib.h>

#include "cases/check.h"
#include "common/encoded.h"
#include "target.h"

/* Wording a trace takes far longer than matching does. */
enum { LONGEST_OUTCOME = 8000 };

static const library *unlimited;

static void *create_limited_context(void *general_context)
{
    void *context = must_have(unlimited->match_context_create(general_context));
    unlimited->set_match_limit(context, FUZZ_MATCH_LIMIT);
    return context;
}

static void run_within_limit(const setup *s, const test_case *c, text *outcomes)
{
    library limited = *s->api;
    limited.match_context_create = create_limited_context;
    unlimited = s->api;
    setup changed = *s;
    changed.api = &limited;
    run_case(&changed, c, outcomes);
}

/* Of the stray bytes, only 0xff is one fault at every width wherever it stands. */
static bool has_other_strays(view characters)
{
    for (size_t i = 0; i < characters.length; i++) {
        uint32_t c = view_at(characters, i);
        if (is_stray_byte(c) && c != STRAY_BYTE_BASE + 0xff)
            return true;
    }
    return false;
}

static bool depends_on_width(const test_case *c)
{
    if (!case_is_utf(c)) /* an escape is bad when its value does not fit a unit */
        return c->options.extra & PCRE2_EXTRA_BAD_ESCAPE_IS_LITERAL;
    return view_contains(text_view(&c->pattern), "\\C") ||
           has_other_strays(text_view(&c->probes->subject));
}

static bool applies_at(const test_case *c, const library *api)
{
    if (!case_fits(c, api->width))
        return false;
    encoded pattern = encode(text_view(&c->pattern), api->width, case_is_utf(c));
    compile_error error;
    void *code = compile_with_options(api, text_view(&pattern.units), &c->options, &error);
    bool compiles = code != NULL;
    api->code_free(code);
    encoded_free(&pattern);
    return compiles;
}

static bool is_affordable(const test_case *c, const library *api)
{
    text outcome = EMPTY_TEXT(8);
    run_within_limit(&(setup){.api = api, .engine = TRIREX_ENGINE_PLAIN}, c, &outcome);
    bool is_short = outcome.length <= LONGEST_OUTCOME;
    text_free(&outcome);
    return is_short;
}

static checker checker_for(const test_case *c, const library *chosen, const input *in)
{
    checker k = {.run = run_within_limit};
    setup_choice plain = {1U << TRIREX_ENGINE_PLAIN, 1U << TRIREX_KERNEL_PORTABLE};
    setup_choice others = {c->probes->dfa ? 1U << TRIREX_ENGINE_AUTO : ~plain.engines,
                           1U << in->knobs[KERNEL] % (TRIREX_KERNEL_NEON + 1)};
    setups_add(&k.setups, chosen, NULL, plain);
    setups_add(&k.setups, chosen, NULL, others);
    for (int i = 0; i < WIDTH_COUNT && !depends_on_width(c); i++) {
        const library *api = library_linked(width_at(i));
        if (api != chosen && applies_at(c, api))
            setups_add(&k.setups, api, NULL, plain);
    }
    setups_vary_alignment(&k.setups, in->knobs[SPARE]);
    return k;
}

static bool compare(const checker *k, const test_case *c)
{
    outcome_table table = check_run(k, c);
    text report = EMPTY_TEXT(8);
    check_status kind = check_and_report(&report, &table, 0);
    fputs(text_string(&report), stderr);
    REQUIRE(kind < UNEXPECTED);
    bool matched = digit_value(view_at(outcome_at(&table, 0, 0), 0), 10) >= 0;
    outcome_table_free(&table);
    return matched;
}

bool fuzz_agreement(const input *in)
{
    const library *api = input_library(in);
    test_case c = input_case(in);
    bool matched = false;
    if (applies_at(&c, api) && is_affordable(&c, api)) {
        checker k = checker_for(&c, api, in);
        matched = compare(&k, &c);
        free(k.setups.items);
    }
    case_free(&c);
    return matched;
}
