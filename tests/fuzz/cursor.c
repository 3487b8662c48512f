/* The target that holds a cursor to a plain loop of pcre2_match: forwards and backwards, over one
 * array, over pieces of every size and over a stream. The input's remainder damages the subject.
 */
#include <stdlib.h>
#include <string.h>

#include "search.h"

enum { MOST_PAIRS = 4, MOST_MATCHES = 400, EVERY_SIZE_UP_TO = 12, ONE_ARRAY = 0 };

typedef struct {
    int result;
    size_t attempt_start, ovector[2 * MOST_PAIRS];
    const void *mark;
} match;

/* The last item ends the loop, unless there are too many. */
typedef struct {
    match items[MOST_MATCHES];
    size_t count;
} match_list;

typedef struct {
    search *s;
    void *cursor;
    uint32_t options;
    size_t size; /* of each piece */
    bool is_stream;
    bool was_stopped; /* a callout may have ended the loop, which going back need not reach */
    size_t asked;
    void *block; /* the latest piece */
    size_t block_bytes;
} trial;

static bool is_utf_error(int result)
{
    return result <= PCRE2_ERROR_UTF8_ERR1 && result >= PCRE2_ERROR_UTF32_ERR2;
}

static match read_match(const search *s, int result)
{
    match m = {.result = result};
    size_t pairs = result == 0 ? s->api->get_ovector_count(s->data)
                               : (size_t)(result > 0 ? result : result == PCRE2_ERROR_PARTIAL);
    memcpy(m.ovector, s->api->get_ovector_pointer(s->data),
           2 * sizeof(size_t) * (pairs < MOST_PAIRS ? pairs : MOST_PAIRS));
    m.attempt_start = pairs || is_utf_error(result) ? s->api->get_startchar(s->data) : 0;
    m.mark = result >= 0 ? s->api->get_mark(s->data) : NULL;
    return m;
}

static void require_same(const trial *t, match found, match expected)
{
    bool is_same = found.result == expected.result && found.mark == expected.mark &&
                   found.attempt_start == expected.attempt_start &&
                   memcmp(found.ovector, expected.ovector, sizeof found.ovector) == 0;
    if (!is_same)
        fprintf(stderr, "%s of %zu: %d at %zu-%zu, not %d at %zu-%zu\n",
                t->is_stream ? "a stream" : "pieces", t->size, found.result, found.ovector[0],
                found.ovector[1], expected.result, expected.ovector[0], expected.ovector[1]);
    REQUIRE(is_same);
}

/* Returns whether the list is of use: whether the loop has ended, and not at a limit. */
static bool add_match(match_list *list, match m, bool *is_last)
{
    list->items[list->count++] = m;
    *is_last = m.result < 0 || list->count == MOST_MATCHES - 1;
    return m.result < 0 && !is_cut_short(m.result);
}

static bool run_plain_loop(const trial *t, size_t offset, match_list *list)
{
    search *s = t->s;
    bool has_ended = false, is_last = false, goes_on = true;
    list->count = 0;
    for (uint32_t options = 0; !is_last;) {
        s->callouts = 0;
        int result = goes_on ? s->api->match(s->code, s->subject, s->length, offset,
                                             t->options | options, s->data, s->context)
                             : PCRE2_ERROR_NOMATCH;
        has_ended = add_match(list, read_match(s, result), &is_last);
        goes_on = s->api->next_match(s->data, &offset, &options);
    }
    return has_ended;
}

static void poison_piece(trial *t)
{
    for (volatile char *byte = t->block; t->block_bytes > 0;)
        byte[--t->block_bytes] = 'a';
    free(t->block);
    t->block = NULL;
}

static int read_piece(void *data, size_t offset, text_piece *piece)
{
    trial *t = data;
    const search *s = t->s;
    REQUIRE(t->is_stream ? t->asked <= offset && offset <= s->length : offset < s->length);
    t->asked = offset;
    size_t start = offset == s->length ? offset : offset - offset % t->size;
    size_t end = s->length - start < t->size ? s->length : start + t->size;
    view units = view_slice((view){s->subject, s->length, s->api->width}, start, end);
    void *block = view_copy_exactly(units);
    poison_piece(t);
    t->block = block;
    t->block_bytes = units.length * (size_t)units.width / 8;
    *piece = (text_piece){block, start, units.length};
    return 0;
}

static int open_cursor(trial *t)
{
    const search *s = t->s;
    t->asked = 0;
    if (t->size == ONE_ARRAY)
        return s->api->cursor_open(t->cursor, s->subject, s->length, t->options, s->context);
    return s->api->cursor_open_pieces(
        t->cursor, read_piece, t, t->is_stream ? PCRE2_UNSET : s->length, t->options, s->context);
}

static match step(const trial *t, bool goes_back)
{
    search *s = t->s;
    s->callouts = 0;
    return read_match(
        s, (goes_back ? s->api->cursor_previous : s->api->cursor_next)(t->cursor, s->data));
}

static void check_copy(const trial *t, match m)
{
    const search *s = t->s;
    size_t group = m.result > 1 && m.result <= MOST_PAIRS ? (size_t)m.result - 1 : 0;
    size_t start = m.ovector[2 * group], end = m.ovector[2 * group + 1];
    view expected =
        view_slice((view){s->subject, s->length, s->api->width}, start, start < end ? end : start);
    size_t length = expected.length + 1;
    void *copy = allocate_zeroed(length, sizeof(uint32_t));
    int error = s->api->cursor_copy_group(t->cursor, s->data, (uint32_t)group, copy, &length);
    REQUIRE(error ? is_cut_short(error)
                  : view_equal((view){copy, length, s->api->width}, expected));
    free(copy);
}

/* Limits depend on where the seams are. So does a callout's error, since before a seam an attempt
 * is made even if the whole text would be too short for it. */
static bool is_excused(const trial *t, int result)
{
    return is_cut_short(result) || (result < PCRE2_ERROR_NOMATCH && t->size != ONE_ARRAY &&
                                    result == t->s->source.probes->callout_value);
}

/* These return false after such a result. */

static bool check_forwards(const trial *t, const match_list *expected)
{
    for (size_t i = 0; i < expected->count; i++) {
        match found = step(t, false);
        if (is_excused(t, found.result))
            return false;
        require_same(t, found, expected->items[i]);
        if (found.result >= 0 && i % 2)
            check_copy(t, found);
    }
    return true;
}

/* From just after the match before this index. */
static bool check_backwards(const trial *t, const match_list *expected, size_t index)
{
    for (bool has_ended = false; !has_ended;) {
        has_ended = index == 0;
        match found = step(t, true);
        if (is_excused(t, found.result))
            return false;
        require_same(t, found,
                     has_ended ? (match){.result = PCRE2_ERROR_NOMATCH} : expected->items[--index]);
        if (found.result >= 0 && index % 3 == 1)
            check_copy(t, found);
        if (found.result < 0 || index % 4 != 1 || found.attempt_start != found.ovector[0])
            continue;
        /* Turning round gives the same match again, unless the pattern can tell where it starts. */
        match again = step(t, false);
        if (again.result < 0 || memcmp(again.ovector, found.ovector, 2 * sizeof(size_t)) != 0)
            return true;
        index++;
        again = step(t, true);
        if (is_excused(t, again.result))
            return false;
        require_same(t, again, expected->items[--index]);
    }
    return true;
}

/* With \K in a lookaround, matches may come in any order. */
static bool is_in_order(const match_list *list)
{
    for (size_t i = 0, end = 0; i + 1 < list->count; end = list->items[i++].ovector[1])
        if (list->items[i].ovector[0] < end ||
            list->items[i].ovector[0] > list->items[i].ovector[1])
            return false;
    return true;
}

static size_t count_before(const match_list *list, size_t offset)
{
    size_t count = 0;
    while (count + 1 < list->count && list->items[count].ovector[0] < offset)
        count++;
    return count;
}

static void check_cutting(trial *t, const match_list *all, const match_list *from_offset)
{
    const search *s = t->s;
    bool goes_back = !t->is_stream && !t->was_stopped && is_in_order(all) &&
                     all->items[all->count - 1].result == PCRE2_ERROR_NOMATCH;
    REQUIRE(open_cursor(t) == 0);
    if (check_forwards(t, all) && goes_back)
        check_backwards(t, all, all->count - 1);
    REQUIRE(open_cursor(t) == 0 && s->api->cursor_seek(t->cursor, s->offset) == 0);
    if (from_offset)
        check_forwards(t, from_offset);
    if (goes_back && s->api->cursor_seek(t->cursor, s->offset) == 0)
        check_backwards(t, all, count_before(all, s->offset));
}

/* pcre2_match refuses invalid text at once, where a cursor gives the matches before the fault. So
 * there the cursor over one array is the model. */
static bool run_cursor_loop(trial *t, match_list *list)
{
    match refusal = list->items[0];
    bool has_ended = false, is_last = false;
    REQUIRE(open_cursor(t) == 0);
    for (list->count = 0; !is_last;)
        has_ended = add_match(list, step(t, false), &is_last);
    if (is_utf_error(list->items[list->count - 1].result))
        require_same(t, list->items[list->count - 1], refusal);
    return has_ended;
}

static void damage_subject(const search *s)
{
    view damage = s->in->remainder;
    for (size_t i = 0; i + 1 < damage.length && s->length > 0; i += 2) {
        uint32_t byte = view_at(damage, i + 1);
        trx_store_unit(s->subject, (unsigned)s->api->width, view_at(damage, i) % s->length,
                       s->api->width == 8 ? byte | 0x80 : 0xd800 + byte * 8);
    }
}

static size_t check_every_cutting(trial *t, match_list *all, match_list *from_offset)
{
    const search *s = t->s;
    if (!run_plain_loop(t, 0, all) || open_cursor(t) != 0)
        return 0;
    bool is_invalid = is_utf_error(all->items[0].result);
    if (is_invalid && !run_cursor_loop(t, all))
        return 0;
    t->was_stopped = s->callouts > 0 && s->source.probes->callout_value == PCRE2_ERROR_NOMATCH;
    if (is_invalid || s->offset == 0 || !run_plain_loop(t, s->offset, from_offset))
        from_offset = NULL;
    for (t->size = ONE_ARRAY; t->size <= s->length;) {
        t->is_stream = false;
        check_cutting(t, all, from_offset);
        t->is_stream = t->size != ONE_ARRAY;
        if (t->is_stream)
            check_cutting(t, all, from_offset);
        t->size += t->size < EVERY_SIZE_UP_TO ? 1 : 1 + t->size + s->in->knobs[SPARE] % 16;
    }
    return all->count - 1;
}

bool fuzz_cursor(const input *in)
{
    search s;
    search_open(&s, in);
    size_t count = 0;
    if (search_compile(&s, text_view(&s.pattern))) {
        damage_subject(&s);
        uint32_t options = s.source.probes->options & ~PCRE2_COPY_MATCHED_SUBJECT;
        trial t = {&s, must_have(s.api->cursor_create(s.code, NULL)), .options = options};
        match_list *lists = must_have(malloc(2 * sizeof *lists));
        count = check_every_cutting(&t, &lists[0], &lists[1]);
        free(lists);
        poison_piece(&t);
        s.api->cursor_free(t.cursor);
    }
    search_close(&s);
    return count > 0;
}
