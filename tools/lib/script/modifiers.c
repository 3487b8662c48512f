/* Reads a list of modifiers into settings. Tested in tests/tools/pcre2test_test.py. */
#include "script/settings.h"

#include <string.h>

#include "common/library.h"
#include "common/names.h"

/* One item of the list: `name`, `-name` or `name=value`. */
typedef struct {
    view name, value;
    bool off, has_value;
} item;

typedef enum { APPLIED, UNKNOWN_NAME, BAD_VALUE } item_status;

static item_status applied_if(bool good)
{
    return good ? APPLIED : BAD_VALUE;
}

static bool read_string(view value, string_value *to)
{
    if (value.length >= VALUE_SIZE)
        return false;
    memcpy(to->chars, value.units, value.length);
    to->chars[value.length] = '\0';
    to->given = true;
    return true;
}

static bool read_pair(view value, uint64_t to[2])
{
    to[1] = NOT_GIVEN;
    return view_to_number(view_take_until(&value, ':'), 10, UINT32_MAX, &to[0]) &&
           (value.length == 0 || view_to_number(value, 10, UINT32_MAX, &to[1]));
}

static bool read_name(view value, const named_value *list, uint64_t *to)
{
    const named_value *found = find_name(list, value);
    *to = found ? found->value : 0;
    return found || view_is(value, "default");
}

static bool read_convert_list(view value, uint32_t *to)
{
    while (value.length > 0) {
        view word = view_take_until(&value, ':');
        const named_value *found = find_name(convert_option_names, word);
        if (!found && !view_is(word, "unset"))
            return false;
        *to = found ? *to | found->value : 0;
    }
    return true;
}

/* A negative number cancels the numbers so far, and an empty name the names. */
static bool read_extraction(view value, extractions *to)
{
    int number = 0;
    if (value.length == 0) {
        to->name_count = 0;
    } else if (!view_to_int(value, &number)) {
        return to->name_count < MAX_EXTRACTIONS && read_string(value, &to->names[to->name_count++]);
    } else if (number < 0) {
        to->number_count = 0;
    } else {
        if (to->number_count == MAX_EXTRACTIONS)
            return false;
        to->numbers[to->number_count++] = (uint32_t)number;
    }
    return true;
}

static bool read_value(modifier_kind kind, view value, void *field)
{
    switch (kind) {
    case NUMBER:
        return view_to_number(value, 10, SIZE_MAX, field);
    case JIT_MODES:
        return view_to_number(value, 10, 7, field);
    case SIGNED_NUMBER:
        return view_to_int(value, field);
    case NUMBER_PAIR:
        return read_pair(value, field);
    case CHARACTER:
        *(uint64_t *)field = value.length == 1 ? view_at(value, 0) : NOT_GIVEN;
        return value.length == 1;
    case STRING:
        return read_string(value, field);
    case NEWLINE_NAME:
        return read_name(value, newline_names, field);
    case BSR_NAME:
        return read_name(value, bsr_names, field);
    case CONVERT_LIST:
        return read_convert_list(value, field);
    case EXTRACTION:
        return read_extraction(value, field);
    default:
        return false;
    }
}

static item_status apply_control(settings *to, const item *it, modifier_place place)
{
    const modifier *entry = modifier_table;
    while (entry->name && !((entry->places & place) && view_is(it->name, entry->name)))
        entry++;
    if (!entry->name)
        return UNKNOWN_NAME;
    void *field = (char *)to + entry->offset;
    if (it->has_value)
        return applied_if(!it->off && read_value(entry->kind, it->value, field));
    if (entry->kind == FLAG)
        *(bool *)field = !it->off;
    else if (entry->kind == JIT_MODES)
        *(uint64_t *)field = it->off ? 0 : 7;
    else
        return BAD_VALUE;
    return APPLIED;
}

static bool apply_bit(uint32_t *bits, const named_value *list, const item *it)
{
    const named_value *found = it->has_value ? NULL : find_name(list, it->name);
    if (found)
        *bits = it->off ? *bits & ~found->value : *bits | found->value;
    return found != NULL;
}

static item_status apply_long_name(settings *to, const item *it, modifier_place place)
{
    if (place == ON_PATTERN) {
        if (apply_bit(&to->compile_options, compile_option_names, it) ||
            apply_bit(&to->extra_options, extra_option_names, it))
            return APPLIED;
        const named_value *directive = find_name(optimize_names, it->name);
        if (directive && (it->off || it->has_value || to->directive_count == MAX_DIRECTIVES))
            return BAD_VALUE;
        if (directive) {
            to->directives[to->directive_count++] = directive->value;
            return APPLIED;
        }
    }
    if ((place == ON_SUBJECT && apply_bit(&to->match_options, match_option_names, it)) ||
        apply_bit(&to->substitute_options, substitute_option_names, it))
        return APPLIED;
    return apply_control(to, it, place);
}

static item_status apply_alias(settings *to, item it, modifier_place place)
{
    const char *meaning = expand_alias(it.name, place);
    item_status result = meaning ? APPLIED : UNKNOWN_NAME;
    for (view rest = view_of_string(meaning ? meaning : ""); rest.length && result == APPLIED;) {
        it.name = view_take_until(&rest, ',');
        result = apply_long_name(to, &it, place);
    }
    return result;
}

/* As in Perl, a second x turns `extended` into `extended_more`. */
static item_status apply_letters(settings *to, item it, modifier_place place)
{
    view letters = it.name;
    for (size_t i = 0; i < letters.length; i++) {
        it.name = view_slice(letters, i, i + 1);
        if (view_is(it.name, "x") && !it.off && (to->compile_options & PCRE2_EXTENDED))
            to->compile_options = (to->compile_options & ~PCRE2_EXTENDED) | PCRE2_EXTENDED_MORE;
        else if (apply_alias(to, it, place) != APPLIED)
            return UNKNOWN_NAME;
    }
    return APPLIED;
}

static item split_item(view source)
{
    item it = {.off = view_skip(&source, "-")};
    it.value = source;
    it.name = view_take_until(&it.value, '=');
    it.has_value = it.name.length < source.length;
    return it;
}

bool settings_apply(settings *to, view list, modifier_place place, text *complaints)
{
    bool first = true;
    for (list = view_trim(list); list.length > 0; list = view_trim(list)) {
        view source = view_take_until(&list, ',');
        if (source.length == 0)
            continue;
        item it = split_item(source);
        item_status result = apply_long_name(to, &it, place);
        /* Of the single letters, only "g" is also a name, and so may stand anywhere. */
        if (result == UNKNOWN_NAME && (it.name.length > 1 || view_is(it.name, "g")))
            result = apply_alias(to, it, place);
        if (result == UNKNOWN_NAME && first && !it.has_value)
            result = apply_letters(to, it, place);
        if (result != APPLIED)
            return text_add_complaint(complaints, "%s \"%.*s\"",
                                      result == BAD_VALUE ? "Invalid value in"
                                                          : "Unrecognized or misplaced modifier",
                                      (int)source.length, (const char *)source.units);
        first = false;
    }
    return true;
}
