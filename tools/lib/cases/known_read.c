/* Reads a list of known differences. Tested in tests/tools/cross_test.py. */
#include "cases/known.h"

#include <stdlib.h>

typedef struct {
    view name, meaning;
} definition;

typedef struct {
    known_list *list;
    known_difference *current;
    definition *definitions;
    size_t definition_count, line, entry_line;
    bool is_in_example; /* the rest of the entry is a case, for people and for our tests */
    text *complaint;
} reader;

static const char *const field_names[FIELD_COUNT] = {"pattern", "options", "subject",
                                                     "differs", "other",   "hints"};

static bool refuse(reader *r, const char *reason, view culprit)
{
    text_add_format(r->complaint, "%zu: %s: %.*s", r->line, reason, (int)culprit.length,
                    (const char *)culprit.units);
    return false;
}

/* Replaces each <NAME> among the first definitions. One can use only those before it.
 * NOLINTNEXTLINE(misc-no-recursion) */
static void add_expanded(const reader *r, size_t definition_count, view rest, text *to)
{
    while (rest.length > 0) {
        view after = rest;
        view name = view_skip(&after, "<") ? view_take_until(&after, '>') : view_of_string("");
        size_t i = 0;
        while (i < definition_count && !view_equal(r->definitions[i].name, name))
            i++;
        if (i < definition_count) {
            text_add_units(to, view_of_string("(?:"));
            add_expanded(r, i, r->definitions[i].meaning, to);
        }
        text_add_unit(to, i < definition_count ? ')' : view_at(rest, 0));
        rest = i < definition_count ? after : view_slice(rest, 1, rest.length);
    }
}

static bool read_condition(reader *r, known_condition condition, view expression)
{
    const library *api = library_narrowest();
    known_difference *entry = r->current;
    text units = EMPTY_TEXT(api->width);
    compile_error error = {0};
    add_expanded(r, r->definition_count, expression, &units);
    condition.code = compile_with_options(api, text_view(&units), &(pattern_options){0}, &error);
    text_free(&units);
    if (!condition.code)
        return refuse(r, library_error_message(api, error.number).chars, expression);
    entry->conditions = grow_array(entry->conditions, entry->condition_count, sizeof condition);
    entry->conditions[entry->condition_count++] = condition;
    return true;
}

static bool read_retry(reader *r, view words)
{
    known_retry *retry = &r->current->retry;
    retry->is_wanted = true;
    do {
        view word = view_take_word(&words);
        if (view_is(word, "both"))
            retry->changes_both = true;
        else if (view_is(word, "jit"))
            retry->uses_jit = true;
        else if (view_is(word, "interpreter"))
            retry->uses_interpreter = true;
        else if (!options_read_word(&retry->options, word))
            return refuse(r, "retry takes both, jit, interpreter and options of a pattern, not",
                          word);
    } while (words.length > 0);
    return true;
}

static bool read_entry_line(reader *r, view line)
{
    view rest = line;
    view word = view_take_word(&rest);
    if (view_is(word, "retry"))
        return read_retry(r, rest);
    if (view_is(word, "reference") && view_is(rest, "jit"))
        return r->current->makes_jit_the_reference = true;
    bool is_negated = view_is(word, "not");
    word = is_negated ? view_take_word(&rest) : word;
    for (known_field field = 0; field < FIELD_COUNT; field++) {
        if (view_is(word, field_names[field]) && rest.length > 0)
            return read_condition(r, (known_condition){field, is_negated, NULL}, rest);
    }
    return refuse(
        r,
        "expected pattern, options, subject, differs, other or hints and an expression; or retry",
        line);
}

static bool finish_entry(reader *r)
{
    if (!r->current || r->current->condition_count > 0)
        return true;
    r->line = r->entry_line;
    return refuse(r, "an entry without a condition would excuse everything",
                  text_view(&r->current->reason));
}

static bool start_entry(reader *r, view line)
{
    if (!finish_entry(r))
        return false;
    if (line.length < 3 || view_at(line, line.length - 1) != ']')
        return refuse(r, "an entry starts with its reason, in brackets", line);
    known_list *list = r->list;
    list->entries = grow_array(list->entries, list->count, sizeof *list->entries);
    r->current = &list->entries[list->count++];
    *r->current = (known_difference){.reason = EMPTY_TEXT(8)};
    text_add_units(&r->current->reason, view_slice(line, 1, line.length - 1));
    r->entry_line = r->line;
    r->is_in_example = false;
    return true;
}

static bool read_line(reader *r, view whole)
{
    view line = view_trim(whole);
    if (line.length == 0 || view_at(line, 0) == '#')
        return true;
    if (view_skip(&line, "define ")) {
        r->definitions = grow_array(r->definitions, r->definition_count, sizeof *r->definitions);
        definition *added = &r->definitions[r->definition_count++];
        added->name = view_take_word(&line);
        added->meaning = line;
        return true;
    }
    if (view_at(line, 0) == '[' || !r->current)
        return start_entry(r, line);
    r->is_in_example |= view_at(line, 0) == '/' || view_at(line, 0) == '"';
    return r->is_in_example || read_entry_line(r, line);
}

bool known_read(known_list *to, view source, text *complaint)
{
    reader r = {.list = to, .complaint = complaint};
    bool good = true;
    while (good && source.length > 0) {
        r.line++;
        good = read_line(&r, view_take_until(&source, '\n'));
    }
    free(r.definitions);
    return good && finish_entry(&r);
}

void known_free(known_list *list)
{
    for (known_difference *entry = list->entries; entry < list->entries + list->count; entry++) {
        for (size_t i = 0; i < entry->condition_count; i++)
            library_narrowest()->code_free(entry->conditions[i].code);
        free(entry->conditions);
        text_free(&entry->reason);
    }
    free(list->entries);
    *list = (known_list){0};
}
