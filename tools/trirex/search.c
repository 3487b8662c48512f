/* Searches records of any length in bounded memory. Tested in tests/tools/command_test.py. */
#include "trirex/search.h"

#include <string.h>

/* In code units. The context is for lookbehinds, which may be nested and so reach further than
 * PCRE2_INFO_MAXLOOKBEHIND says. */
enum { WINDOW = 1 << 22, LONGEST_MATCH = 1 << 26, SPARE_CONTEXT = 1 << 12 };

bool search_open(search *s, const arguments *args, const user_pattern *pattern)
{
    const library *libraries[WIDTH_COUNT];
    size_t count = chosen_libraries(args, libraries);
    *s = (search){.spans_lines = args->across_lines, .trouble = EMPTY_TEXT(8)};
    for (size_t i = 0; i < count; i++) {
        const library *api = libraries[i];
        lane *l = &s->lanes[s->lane_count++];
        *l = (lane){.api = api, .window = EMPTY_TEXT(api->width)};
        l->context = chosen_context(args, api);
        l->code = l->context ? pattern_compile(pattern, api) : NULL;
        if (!l->code)
            return false;
        if (!(args->choice.engines & ~(1U << ENGINE_JIT)))
            api->jit_compile(l->code, PCRE2_JIT_COMPLETE | PCRE2_JIT_PARTIAL_HARD);
        l->match_data = must_have(args->groups ? api->match_data_create_from_pattern(l->code, NULL)
                                               : api->match_data_create(1, NULL));
    }
    return count > 0;
}

void search_close(search *s)
{
    for (lane *l = s->lanes; l < s->lanes + s->lane_count; l++) {
        l->api->match_data_free(l->match_data);
        l->api->match_context_free(l->context);
        l->api->code_free(l->code);
        text_free(&l->window);
    }
    text_free(&s->trouble);
}

static void start_record(search *s)
{
    for (lane *l = s->lanes; l < s->lanes + s->lane_count; l++) {
        text_truncate(&l->window, 0);
        l->dropped = l->offset = l->options = 0;
    }
    s->next_attempt = WINDOW;
    s->counted = 0;
}

void search_rewind(search *s)
{
    start_record(s);
    s->line = 1;
    text_truncate(&s->trouble, 0);
}

static const size_t *span_of(const lane *l)
{
    return l->api->get_ovector_pointer(l->match_data);
}

static bool starts_character(view units, size_t at)
{
    uint32_t unit = at < units.length ? view_at(units, at) : 0;
    return units.width == 8 ? (unit & 0xc0) != 0x80
                            : units.width == 32 || (unit & 0xfc00) != 0xdc00;
}

static void count_lines_up_to(search *s, size_t end)
{
    if (s->spans_lines && s->counted < end) {
        s->line += view_count_newlines(view_slice(s->lanes[0].subject, s->counted, end));
        s->counted = end;
    }
}

static size_t characters_between(view units, size_t from, size_t to)
{
    size_t count = 0;
    for (; from < to; from++)
        count += starts_character(units, from);
    return count;
}

/* The lanes started this call at the same character, so they need compare only from there. */
static bool lanes_agree(const search *s)
{
    const lane *first = s->lanes;
    for (const lane *l = first + 1; l < first + s->lane_count; l++) {
        if (l->result != first->result)
            return false;
        for (int side = 0; side < 2 && l->result >= 0; side++) {
            if (characters_between(l->subject, l->offset, span_of(l)[side]) !=
                characters_between(first->subject, first->offset, span_of(first)[side]))
                return false;
        }
    }
    return true;
}

static bool give_up(search *s, const char *why)
{
    text_add_string(&s->trouble, why);
    return false;
}

static bool match_in_step(search *s, bool last)
{
    for (lane *l = s->lanes; l < s->lanes + s->lane_count; l++) {
        if (!starts_character(l->subject, l->offset))
            return give_up(s, "a match ends inside a character");
        uint32_t options = l->options | PCRE2_NO_UTF_CHECK | (last ? 0 : PCRE2_PARTIAL_HARD) |
                           (l->dropped ? PCRE2_NOTBOL : 0);
        l->result = l->api->match(l->code, l->subject.units, l->subject.length, l->offset, options,
                                  l->match_data, l->context);
        if (l->result < PCRE2_ERROR_PARTIAL)
            return give_up(s, library_error_message(l->api, l->result).chars);
    }
    return lanes_agree(s) || give_up(s, "the widths disagree; `trirex cross` can show how");
}

/* Sets where each lane goes on. False if that is not before more text comes. */
static bool step_on(search *s)
{
    bool more = false;
    for (lane *l = s->lanes; l < s->lanes + s->lane_count; l++) {
        more = l->result >= 0 && l->api->next_match(l->match_data, &l->offset, &l->options);
        if (more)
            continue;
        size_t resume = l->result == PCRE2_ERROR_PARTIAL ? l->api->get_startchar(l->match_data)
                                                         : l->subject.length;
        l->options = l->result >= 0 ? PCRE2_NOTEMPTY_ATSTART : resume == l->offset ? l->options : 0;
        l->offset = resume;
    }
    return more;
}

static bool find_all(search *s, bool last)
{
    do {
        if (!match_in_step(s, last))
            return false;
        if (s->lanes[0].result < 0)
            continue;
        count_lines_up_to(s, span_of(s->lanes)[0]);
        if (!s->handle(s, s->data))
            return false;
    } while (step_on(s));
    return true;
}

/* Drops the text that no later match can look at. */
static void slide(search *s, lane *l)
{
    size_t keep = SPARE_CONTEXT + library_info(l->api, l->code, PCRE2_INFO_MAXLOOKBEHIND);
    size_t from = l->offset;
    while (from > 0 && keep > 0)
        keep -= starts_character(l->subject, --from);
    if (l == s->lanes) {
        count_lines_up_to(s, from);
        s->counted -= s->spans_lines ? from : 0;
    }
    view kept = view_slice(l->subject, from, l->subject.length);
    memmove(l->window.units, kept.units, kept.length * (size_t)kept.width / 8);
    text_truncate(&l->window, kept.length);
    l->dropped += from;
    l->offset -= from;
}

static void add_piece(lane *l, view piece, bool last)
{
    if (l->api->width == 8 && last && l->window.length == 0) {
        l->subject = piece;
        return;
    }
    text_add_valid_utf8(&l->window, piece);
    l->subject = text_view(&l->window);
}

bool search_feed(search *s, view piece, bool last)
{
    for (size_t i = 0; i < s->lane_count; i++)
        add_piece(&s->lanes[i], piece, last);
    if (!last && s->lanes[0].subject.length < s->next_attempt)
        return true;
    if (!find_all(s, last))
        return false;
    if (last) {
        start_record(s);
        s->line++;
        return true;
    }
    for (size_t i = 0; i < s->lane_count; i++)
        slide(s, &s->lanes[i]);
    /* An unfinished match is tried again from its start, so the wait for it doubles each time. */
    size_t pending = s->lanes[0].window.length;
    s->next_attempt =
        pending + (pending > WINDOW && pending < LONGEST_MATCH / 2 ? pending : WINDOW);
    return pending <= LONGEST_MATCH ||
           give_up(s,
                   "a match may be over 64 Mi code units long; bound its repeats, as in .{0,1000}");
}
