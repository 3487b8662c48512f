/* Cuts a file into records and searches them. Tested in tests/tools/command_test.py. */
#include "trirex/search.h"

#include <stdlib.h>
#include <string.h>

#include "trirex/display.h"

enum {
    LONGEST_MATCH = 1 << 26, /* in code units; a cursor may read twice as far to settle one */
    NEEDS_TEXT = -2000,      /* the reader's answer when a lane has had all that was read */
};

static bool compile_patterns(lane *l, const arguments *args, const user_pattern *patterns,
                             size_t count)
{
    const library *api = l->api;
    uint32_t groups = 0;
    for (size_t i = 0; i < count; i++) {
        if (!(l->codes[i] = pattern_compile(&patterns[i], api)))
            return false;
        if (!(args->choice.engines & ~(1U << ENGINE_JIT)))
            api->jit_compile(l->codes[i], PCRE2_JIT_COMPLETE);
        uint32_t own = args->groups ? library_info(api, l->codes[i], PCRE2_INFO_CAPTURECOUNT) : 0;
        groups = own > groups ? own : groups;
    }
    l->match_data = must_have(api->match_data_create(groups + 1, NULL));
    if (count == 1) {
        l->cursor = api->cursor_create(l->codes[0], NULL); /* a build may leave cursors out */
        return true;
    }
    int error = api->regset_create(l->codes, (uint32_t)count, &l->set, NULL);
    return !error || complain("%s", library_error_message(api, error).chars);
}

bool search_open(search *s, const arguments *args, const user_pattern *patterns, size_t count)
{
    const library *libraries[WIDTH_COUNT];
    size_t widths = chosen_libraries(args, libraries);
    *s = (search){.pattern_count = count,
                  .spans_lines = args->across_lines,
                  .gathered = EMPTY_TEXT(8),
                  .recent_copy = EMPTY_TEXT(8),
                  .trouble = EMPTY_TEXT(8)};
    for (size_t i = 0; i < widths; i++) {
        const library *api = libraries[i];
        lane *l = &s->lanes[s->lane_count++];
        *l = (lane){.api = api,
                    .codes = allocate_zeroed(count + 1, sizeof *l->codes),
                    .context = chosen_context(args, api),
                    .unread = EMPTY_TEXT(api->width),
                    .piece = EMPTY_TEXT(api->width)};
        if (!l->context || !compile_patterns(l, args, patterns, count))
            return false;
        for (size_t index = 0; index < count; index++)
            s->may_split_characters |= library_info(api, l->codes[index], PCRE2_INFO_HASBACKSLASHC);
    }
    return widths > 0;
}

void search_close(search *s)
{
    for (lane *l = s->lanes; l < s->lanes + s->lane_count; l++) {
        l->api->cursor_free(l->cursor);
        l->api->regset_free(l->set);
        l->api->match_data_free(l->match_data);
        l->api->match_context_free(l->context);
        for (size_t i = 0; i < s->pattern_count; i++)
            l->api->code_free(l->codes[i]);
        free((void *)l->codes);
        text_free(&l->unread);
        text_free(&l->piece);
    }
    text_free(&s->gathered);
    text_free(&s->recent_copy);
    text_free(&s->trouble);
}

static const size_t *span_of(const lane *l)
{
    return l->api->get_ovector_pointer(l->match_data);
}

view lane_group(const lane *l, uint32_t number, text *buffer)
{
    const size_t *span = span_of(l) + 2 * (size_t)number;
    size_t length = span[0] < span[1] ? span[1] - span[0] : 0, room = length + 1;
    if (l->subject.units)
        return view_slice(l->subject, span[0], span[0] + length);
    text_reserve(buffer, room * sizeof(uint32_t));
    bool is_copied =
        !l->api->cursor_copy_group(l->cursor, l->match_data, number, buffer->units, &room);
    return (view){buffer->units, is_copied ? length : 0, l->api->width};
}

static bool give_up(search *s, const char *why)
{
    text_add_string(&s->trouble, why);
    return false;
}

/* ---- Positions ---- */

static bool follows_positions(const search *s)
{
    return s->spans_lines || s->lane_count > 1;
}

/* Moves a position ahead, until the first lane counts so many units to it. */
static void advance(const search *s, text_position *position, size_t units)
{
    size_t start = position->byte;
    if (s->lane_count == 1 && s->lanes->api->width == 8 && units > position->units[0]) {
        position->byte += units - position->units[0];
        position->units[0] = units;
    }
    while (position->units[0] < units) {
        uint32_t first = view_at(s->recent, position->byte);
        size_t bytes = first < 0x80 ? 1 : first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4;
        position->byte += bytes;
        for (size_t i = 0; i < s->lane_count; i++) {
            int width = s->lanes[i].api->width;
            position->units[i] += width == 8 ? bytes : width == 16 && bytes == 4 ? 2 : 1;
        }
    }
    position->line += view_count_newlines(view_slice(s->recent, start, position->byte));
}

/* With \K in a lookaround a match can lie before the position, and then only results are compared.
 */
static bool lanes_agree(const search *s)
{
    const lane *first = s->lanes;
    for (size_t i = 1; i < s->lane_count; i++) {
        if (s->lanes[i].result != first->result)
            return false;
    }
    text_position position = s->position;
    for (int side = 0; side < 2 && s->lane_count > 1 && first->result >= 0; side++) {
        advance(s, &position, span_of(first)[side]);
        for (size_t i = 1; i < s->lane_count && position.units[0] == span_of(first)[side]; i++) {
            if (position.units[i] != span_of(&s->lanes[i])[side])
                return false;
        }
    }
    return true;
}

/* ---- Reading a record ---- */

/* Takes as much of the record as is in the block, reading one if need be. Returns whether that is
 * the last of it. */
static bool take_part(search *s, view *part)
{
    if (s->block.length == 0) {
        fflush(stdout);
        s->failed = !input_read(s->in, &s->block);
    }
    const char *start = s->block.units;
    const char *newline =
        s->spans_lines || s->block.length == 0 ? NULL : memchr(start, '\n', s->block.length);
    *part = view_slice(s->block, 0, newline ? (size_t)(newline - start) : s->block.length);
    s->block = view_slice(s->block, part->length + (newline != NULL), s->block.length);
    return newline || part->length == 0;
}

/* The lanes share the file, so the one that runs out of text waits for the others. */
static int read_piece(void *data, size_t offset, text_piece *piece)
{
    lane *l = data;
    if (l->unread.length == 0 && !l->has_all)
        return NEEDS_TEXT;
    text used = l->piece;
    l->piece = l->unread;
    l->unread = used;
    text_truncate(&l->unread, 0);
    *piece = (text_piece){l->piece.units, offset, l->piece.length};
    return 0;
}

static void add_to_recent(search *s, view part)
{
    const lane *first = s->lanes;
    if (first->result == NEEDS_TEXT)
        advance(s, &s->position, first->api->cursor_get_progress(first->cursor));
    view kept = view_slice(s->recent, s->position.byte, s->recent.length);
    if (kept.length > 0 && s->position.byte > 0)
        memmove(s->recent_copy.units, kept.units, kept.length);
    text_truncate(&s->recent_copy, kept.length);
    text_add_units(&s->recent_copy, part);
    s->recent = text_view(&s->recent_copy);
    s->position.byte = 0;
}

static void add_to_streams(search *s, view part, bool is_last)
{
    if (follows_positions(s))
        add_to_recent(s, part);
    for (lane *l = s->lanes; l < s->lanes + s->lane_count; l++) {
        size_t before = l->unread.length;
        text_add_valid_utf8(&l->unread, part);
        l->stream_length += l->unread.length - before;
        l->has_all = is_last;
    }
}

static bool read_on(search *s)
{
    const lane *first = s->lanes;
    if (first->stream_length - first->api->cursor_get_progress(first->cursor) > 2 * LONGEST_MATCH)
        return give_up(
            s, "a match may be over 64 Mi code units long; bound its repeats, as in .{0,1000}");
    view part;
    bool is_last = take_part(s, &part);
    add_to_streams(s, part, is_last);
    return !s->failed;
}

static void open_streams(search *s, view part)
{
    s->recent = view_of_string("");
    for (lane *l = s->lanes; l < s->lanes + s->lane_count; l++) {
        l->api->cursor_open_pieces(l->cursor, read_piece, l, PCRE2_UNSET, PCRE2_NO_UTF_CHECK,
                                   l->context);
        text_truncate(&l->unread, 0);
        l->subject.units = NULL;
        l->stream_length = 0;
        l->result = 0;
    }
    add_to_streams(s, part, false);
}

static void open_whole_record(search *s, view record)
{
    s->recent = record = record.length ? record : view_of_string("");
    for (lane *l = s->lanes; l < s->lanes + s->lane_count; l++) {
        l->subject = record;
        if (l->api->width != 8) {
            text_truncate(&l->piece, 0);
            text_add_valid_utf8(&l->piece, record);
            l->subject = text_view(&l->piece);
        }
        l->start = l->options = 0;
        l->has_all = true;
        if (l->cursor)
            l->api->cursor_open(l->cursor, l->subject.units, l->subject.length, PCRE2_NO_UTF_CHECK,
                                l->context);
    }
}

static bool gather_record(search *s, view *record)
{
    text_truncate(&s->gathered, 0);
    text_add_units(&s->gathered, *record);
    for (bool is_last = false; !is_last;) {
        is_last = take_part(s, record);
        text_add_units(&s->gathered, *record);
    }
    *record = text_view(&s->gathered);
    return !s->failed;
}

/* ---- Searching it ---- */

static int next_without_cursor(lane *l)
{
    uint32_t index;
    if (l->start == PCRE2_UNSET)
        return PCRE2_ERROR_NOMATCH;
    uint32_t options = l->options | PCRE2_NO_UTF_CHECK;
    int result = l->set
                     ? l->api->regset_leftmost(l->set, l->subject.units, l->subject.length,
                                               l->start, options, l->match_data, l->context, &index)
                     : l->api->match(l->codes[0], l->subject.units, l->subject.length, l->start,
                                     options, l->match_data, l->context);
    if (result >= 0 && !l->api->next_match(l->match_data, &l->start, &l->options))
        l->start = PCRE2_UNSET;
    return result;
}

/* Gives each lane its next result. Returns false if that cannot be done. */
static bool search_in_step(search *s)
{
    for (bool is_first = true;; is_first = false) {
        bool needs_text = false;
        for (lane *l = s->lanes; l < s->lanes + s->lane_count; l++) {
            if (is_first || l->result == NEEDS_TEXT)
                l->result = l->cursor ? l->api->cursor_next(l->cursor, l->match_data)
                                      : next_without_cursor(l);
            needs_text |= l->result == NEEDS_TEXT;
        }
        if (!needs_text)
            return true;
        if (!read_on(s))
            return false;
    }
}

/* \C can do that, and a search from there would read text as if it were valid. */
static bool ends_inside_character(const search *s, const lane *l)
{
    if (!s->may_split_characters || l->api->width == 32)
        return false;
    text buffer = EMPTY_TEXT(8);
    view match = lane_group(l, 0, &buffer);
    uint32_t c;
    size_t at = 0, length = 1;
    while (at < match.length && (length = view_decode_strictly(match, at, &c)))
        at += length;
    text_free(&buffer);
    return length == 0;
}

static bool check_results(search *s)
{
    const lane *first = s->lanes;
    if (follows_positions(s) && first->result != PCRE2_ERROR_NOMATCH)
        advance(s, &s->position,
                first->result >= 0 ? span_of(first)[0]
                : first->cursor    ? first->api->cursor_get_progress(first->cursor)
                                   : first->start);
    for (const lane *l = first; l < first + s->lane_count; l++) {
        if (l->result < PCRE2_ERROR_NOMATCH)
            return give_up(s, library_error_message(l->api, l->result).chars);
        if (l->result >= 0 && ends_inside_character(s, l))
            return give_up(s, "a match ends inside a character");
    }
    return lanes_agree(s) || give_up(s, "the widths disagree; `trirex cross` can show how");
}

/* Returns false if the search of the file is to end. */
static bool search_record(search *s, view part, bool is_whole)
{
    if (!is_whole && !s->lanes->cursor && !(is_whole = gather_record(s, &part)))
        return false;
    if (is_whole)
        open_whole_record(s, part);
    else
        open_streams(s, part);
    for (;;) {
        if (!search_in_step(s) || !check_results(s))
            return false;
        if (s->lanes->result < 0)
            break;
        if (!s->handle(s, s->data))
            return false;
    }
    /* An anchored pattern may be done before the record is. */
    for (bool is_last = s->lanes->has_all; !is_last;)
        is_last = take_part(s, &part);
    return !s->failed;
}

bool search_input(search *s, input *in)
{
    s->in = in;
    s->block = view_of_string("");
    s->failed = false;
    text_truncate(&s->trouble, 0);
    for (uint64_t line = 1;; line++) {
        view part;
        bool is_whole = take_part(s, &part);
        s->position = (text_position){.line = line};
        bool is_past_end = input_has_ended(in) && !s->spans_lines;
        if (s->failed || is_past_end || !search_record(s, part, is_whole) || s->spans_lines)
            return !s->failed && s->trouble.length == 0;
    }
}
