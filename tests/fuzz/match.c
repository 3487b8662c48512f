/* The target that compiles anything, matches it in any manner, and asks all that can be asked. */
#include "search.h"

enum { MOST_ENTRIES = 1000, MOST_MATCHES = 20 };

static int check_entry(callout_entry *entry, void *data)
{
    search *s = data;
    REQUIRE(entry->pattern_position + entry->next_item_length <= s->pattern.length);
    return ++s->callouts == MOST_ENTRIES;
}

static void check_line(const char *line, void *data)
{
    (void)data;
    REQUIRE(view_of_string(line).length > 0);
}

static void check_fact(const char *topic, const char *fact, void *data)
{
    check_line(topic, data);
    check_line(fact, data);
}

static void question_pattern(search *s)
{
    const library *api = s->api;
    for (uint32_t what = 0; what <= PCRE2_INFO_EXTRAOPTIONS; what++) {
        uint64_t answer;
        int error = api->pattern_info(s->code, what, &answer);
        REQUIRE(error == 0 || error == PCRE2_ERROR_UNSET);
    }
    REQUIRE(api->callout_enumerate(s->code, check_entry, s) >= 0);
    if (input_is(s->in, TRACKED)) {
        REQUIRE(api->list_program(s->code, check_line, NULL) == 0);
        REQUIRE(api->explain(s->code, check_fact, NULL) == 0);
    }
}

static void question_match(search *s)
{
    const library *api = s->api;
    void **list = NULL;
    size_t *lengths = NULL;
    if (api->substring_list_get(s->data, &list, &lengths) == 0) {
        for (size_t i = 0; list[i]; i++)
            touch(list[i], lengths[i] + 1, api->width);
        api->substring_list_free(list);
    }
    if (api->get_mark(s->data)) {
        view mark = library_mark(api, api->get_mark(s->data));
        touch(mark.units, mark.length + 1, api->width);
    }
    size_t first, end;
    if (api->get_inspected(s->data, &first, &end) == 0)
        REQUIRE(first <= end && end <= s->length);
}

static int find_matches(search *s)
{
    size_t offset = s->offset;
    uint32_t options = 0;
    int count = 0;
    while (search_run(s, offset, s->source.probes->options | options) >= 0) {
        question_match(s);
        if (++count == MOST_MATCHES || !input_is(s->in, GLOBAL) ||
            !s->api->next_match(s->data, &offset, &options))
            break;
    }
    return count;
}

bool fuzz_match(const input *in)
{
    search s;
    search_open(&s, in);
    int count = 0;
    if (search_compile(&s, text_view(&s.pattern))) {
        if (input_is(in, OWN_TABLES))
            REQUIRE(search_adopt(&s, s.api->code_copy_with_tables(s.code)));
        question_pattern(&s);
        count = find_matches(&s);
    }
    search_close(&s);
    return count > 0;
}
