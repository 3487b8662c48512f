/* The `copy`, `get` and `getall` modifiers, which try the substring functions. */
#include "pcre2test/session.h"

#include <inttypes.h>

enum { COPY_SIZE = 256 };

/* A group, by number or by name. */
typedef struct {
    uint32_t number;
    const char *name;
    const void *name_units;
} group_reference;

static void show_error(session *s, const char *verb, const group_reference *group, const char *what,
                       int error)
{
    if (group->name)
        fprintf(s->out, "%s substring \"%s\"", verb, group->name);
    else
        fprintf(s->out, "%s substring %" PRIu32, verb, group->number);
    fprintf(s->out, "%s failed (%d): %s\n", what, error,
            library_error_message(s->api, error).chars);
}

static void show_substring(session *s, char letter, const group_reference *group, view units)
{
    if (group->name)
        fprintf(s->out, "  %c ", letter);
    else
        fprintf(s->out, "%2" PRIu32 "%c ", group->number, letter);
    print_units(s, units);
    fprintf(s->out, " (%zu)", units.length);
    if (group->name) {
        int number = s->api->substring_number_from_name(s->code, group->name_units);
        if (number >= 0)
            fprintf(s->out, " %s (group %d)", group->name, number);
        else
            fprintf(s->out, " %s (non-unique)", group->name);
    }
    fputc('\n', s->out);
}

static void copy_group(session *s, const group_reference *group)
{
    const library *api = s->api;
    uint32_t buffer[COPY_SIZE];
    size_t length = sizeof buffer / ((size_t)api->width / 8);
    int error = group->name
                    ? api->substring_copy_byname(s->match_data, group->name_units, buffer, &length)
                    : api->substring_copy_bynumber(s->match_data, group->number, buffer, &length);
    if (error < 0)
        show_error(s, "Copy", group, "", error);
    else
        show_substring(s, 'C', group, (view){buffer, length, api->width});

    size_t told = 0;
    int length_error = group->name
                           ? api->substring_length_byname(s->match_data, group->name_units, &told)
                           : api->substring_length_bynumber(s->match_data, group->number, &told);
    if (length_error < 0)
        show_error(s, "Get", group, " length", length_error);
    else if (error == 0 && told != length)
        fprintf(s->out, "Mismatched substring lengths: %zu %zu\n", length, told);
}

static void get_group(session *s, const group_reference *group)
{
    const library *api = s->api;
    void *units = NULL;
    size_t length = 0;
    int error = group->name
                    ? api->substring_get_byname(s->match_data, group->name_units, &units, &length)
                    : api->substring_get_bynumber(s->match_data, group->number, &units, &length);
    if (error < 0) {
        show_error(s, "Get", group, "", error);
        return;
    }
    show_substring(s, 'G', group, (view){units, length, api->width});
    api->substring_free(units);
}

static void extract_each(session *s, const extractions *list,
                         void (*extract)(session *, const group_reference *))
{
    for (size_t i = 0; i < list->number_count; i++)
        extract(s, &(group_reference){.number = list->numbers[i]});
    for (size_t i = 0; i < list->name_count; i++) {
        text units = EMPTY_TEXT(s->api->width);
        const char *name = list->names[i].chars;
        if (widen_text(s, view_of_string(name), s->utf, &units)) {
            int number = s->api->substring_number_from_name(s->code, units.units);
            if (number < 0 && number != PCRE2_ERROR_NOUNIQUESUBSTRING)
                fprintf(s->out, "Number not found for group \"%s\"\n", name);
            extract(s, &(group_reference){.name = name, .name_units = units.units});
        }
        text_free(&units);
    }
}

static void get_all(session *s, uint32_t count)
{
    void **list = NULL;
    size_t *lengths = NULL;
    int error = s->api->substring_list_get(s->match_data, &list, &lengths);
    if (error < 0) {
        fprintf(s->out, "get substring list failed (%d): %s\n", error,
                library_error_message(s->api, error).chars);
        return;
    }
    uint32_t group = 0;
    for (; group < count && list[group]; group++) {
        fprintf(s->out, "%2" PRIu32 "L ", group);
        print_units(s, (view){list[group], lengths[group], s->api->width});
        fputc('\n', s->out);
    }
    if (group < count || list[group])
        fputs("string list not terminated by NULL\n", s->out);
    s->api->substring_list_free(list);
}

void show_extractions(session *s, uint32_t count)
{
    extract_each(s, &s->subject.copy, copy_group);
    extract_each(s, &s->subject.get, get_group);
    if (s->subject.getall)
        get_all(s, count);
}
