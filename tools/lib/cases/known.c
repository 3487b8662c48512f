/* Finds the known difference that explains a divergence. Tested in tests/tools/cross_test.py. */
#include "cases/known.h"

#include <inttypes.h>

#include "common/encoded.h"

/* What the conditions of an entry are held against. A field is written when it is first needed. */
typedef struct {
    const setup_pair *pair; /* NULL before the case has run */
    const setup *other;
    const test_case *source;
    text fields[FIELD_COUNT];
} description;

/* In ASCII, so that a condition need not know how a character was spelled. */
static void write_characters(text *to, view characters, bool utf)
{
    for (size_t i = 0; i < characters.length; i++) {
        uint32_t c = view_at(characters, i);
        if (utf && is_stray_byte(c))
            text_add_format(to, "\\x%02" PRIx32, c - STRAY_BYTE_BASE);
        else if (c < ' ' || c > '~')
            text_add_format(to, "\\x{%" PRIx32 "}", c);
        else
            text_add_unit(to, c);
    }
}

static void write_options(text *to, const description *d)
{
    const test_case *c = d->source;
    options_write(to, &c->options);
    if (!d->pair)
        return;
    if (probe_names[c->probes->kind])
        text_add_format(to, " %s", probe_names[c->probes->kind]);
    probe_write_options(to, c->probes, case_is_utf(c));
}

static void write_other(text *to, const setup *other)
{
    text_add_format(to, "%s %d-bit %s",
                    library_config_string(other->api, PCRE2_CONFIG_VERSION).chars,
                    other->api->width, other->engine == ENGINE_JIT ? "jit" : "interpreter");
}

static void write_hint_difference(text *to, const description *d)
{
    test_case hints = case_copy_pattern(d->source);
    case_add_probe(&hints, PROBE_HINTS);
    pair_differs(d->pair, &hints, &hints, to);
    case_free(&hints);
}

static void write_field(text *to, const description *d, known_field field)
{
    const test_case *c = d->source;
    if (field == FIELD_PATTERN)
        write_characters(to, text_view(&c->pattern), case_is_utf(c));
    else if (field == FIELD_OPTIONS)
        write_options(to, d);
    else if (d->pair && field == FIELD_SUBJECT)
        write_characters(to, text_view(&c->probes->subject), case_is_utf(c));
    else if (d->pair && field == FIELD_DIFFERS)
        pair_differs(d->pair, c, c, to);
    else if (field == FIELD_OTHER)
        write_other(to, d->other);
    else if (d->pair)
        write_hint_difference(to, d);
}

static bool holds(const known_condition *condition, description *d)
{
    const library *api = library_narrowest();
    text *field = &d->fields[condition->field];
    if (!field->units) {
        text bytes = EMPTY_TEXT(8);
        write_field(&bytes, d, condition->field);
        *field = EMPTY_TEXT(api->width);
        text_add_units(field, text_view(&bytes));
        text_free(&bytes);
    }
    void *data = must_have(api->match_data_create(1, NULL));
    bool is_found = api->match(condition->code, field->units, field->length, 0, 0, data, NULL) >= 0;
    api->match_data_free(data);
    return is_found != condition->is_negated;
}

static bool vanishes_on_retry(const known_retry *retry, const description *d)
{
    const uint32_t anchors = PCRE2_ANCHORED | PCRE2_ENDANCHORED;
    setup_pair pair = *d->pair;
    test_case changed = case_isolate(d->source, d->source->probes);
    changed.options.compile |= retry->options.compile;
    changed.options.extra |= retry->options.extra;
    if (retry->uses_interpreter)
        pair.theirs.engine = TRIREX_ENGINE_AUTO;
    if (retry->uses_jit) {
        /* PCRE2 leaves a call with one of these to its interpreter. */
        changed.options.compile |= changed.probes->options & anchors;
        changed.probes->options &= ~anchors;
        pair.theirs.engine = ENGINE_JIT;
    }
    bool vanishes =
        !pair_differs(&pair, retry->changes_both ? &changed : d->source, &changed, NULL);
    case_free(&changed);
    return vanishes;
}

static bool applies(const known_difference *entry, description *d)
{
    for (size_t i = 0; i < entry->condition_count; i++) {
        if (!holds(&entry->conditions[i], d))
            return false;
    }
    return !d->pair || !entry->retry.is_wanted || vanishes_on_retry(&entry->retry, d);
}

static const known_difference *find_entry(const known_list *list, description d)
{
    const known_difference *found = NULL;
    for (size_t i = 0; i < list->count && !found; i++) {
        const known_difference *entry = &list->entries[i];
        if (entry->makes_jit_the_reference == !d.pair && applies(entry, &d))
            found = entry;
    }
    for (size_t i = 0; i < FIELD_COUNT; i++)
        text_free(&d.fields[i]);
    return found;
}

const known_difference *known_find(const known_list *list, const setup_pair *pair,
                                   const test_case *c)
{
    return find_entry(list, (description){.pair = pair, .other = &pair->theirs, .source = c});
}

const known_difference *known_jit_reference(const known_list *list, const setup *other,
                                            const test_case *c)
{
    if (other->api->set_engine || other->engine == ENGINE_JIT)
        return NULL;
    return find_entry(list, (description){.other = other, .source = c});
}
