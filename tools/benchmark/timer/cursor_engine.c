/* Our library as an engine that counts matches through a cursor, or in the plain loop that a cursor
 * stands for. A digit among the flags says how: see `way`.
 */
#include "common/library.h"
#include "engine.h"

#include <string.h>

typedef enum { PLAIN_LOOP = '0', ARRAY, PIECES, STREAM, BACKWARD, HUGE_STREAM } way;

enum { PIECE_UNITS = 4096 };
#define HUGE_STREAM_BYTES ((uint64_t)4 << 30)

static const pcre2_objects *objects;
static void *cursor;
static way chosen;

/* The subject is repeated to fill the length. */
typedef struct {
    view subject;
    size_t length;
} source;

static const char *compile(const engine_job *job)
{
    if (cursor)
        objects->api->cursor_free(cursor);
    const char *complaint = pcre2_engine.compile(job);
    if (complaint)
        return complaint;
    objects = pcre2_engine_objects();
    chosen = (way)*strpbrk(job->flags, CURSOR_FLAGS);
    cursor = objects->api->cursor_create ? objects->api->cursor_create(objects->code, NULL) : NULL;
    return cursor ? NULL : "the library has no cursors";
}

static int read_piece(void *data, size_t offset, text_piece *piece)
{
    const source *from = data;
    size_t at = offset < from->subject.length ? offset : offset % from->subject.length;
    size_t skipped = at % PIECE_UNITS, left = from->subject.length - (at - skipped);
    view units = view_slice(from->subject, at - skipped, from->subject.length);
    *piece = (text_piece){units.units, offset - skipped, left < PIECE_UNITS ? left : PIECE_UNITS};
    piece->length = offset < from->length ? piece->length : 0;
    return 0;
}

static size_t count_in_plain_loop(const void *subject, size_t length)
{
    const library *api = objects->api;
    size_t count = 0, start = 0;
    uint32_t options = 0;
    while (api->match(objects->code, subject, length, start, options, objects->data, NULL) >= 0) {
        count++;
        if (!api->next_match(objects->data, &start, &options))
            break;
        options |= PCRE2_NO_UTF_CHECK;
    }
    return count;
}

static size_t scan(const void *subject, size_t length, bool stop_at_first)
{
    (void)stop_at_first;
    const library *api = objects->api;
    if (chosen == PLAIN_LOOP || length == 0)
        return count_in_plain_loop(subject, length);
    uint64_t copies = HUGE_STREAM_BYTES / (length * (size_t)api->width / 8) + 1;
    source from = {{subject, length, api->width}, chosen == HUGE_STREAM ? copies * length : length};
    if (chosen == ARRAY || chosen == BACKWARD)
        api->cursor_open(cursor, subject, length, 0, NULL);
    else
        api->cursor_open_pieces(cursor, read_piece, &from, chosen == PIECES ? length : PCRE2_UNSET,
                                0, NULL);
    if (chosen == BACKWARD)
        api->cursor_seek(cursor, length);
    int (*step)(void *, void *) = chosen == BACKWARD ? api->cursor_previous : api->cursor_next;
    size_t count = 0;
    while (step(cursor, objects->data) >= 0)
        count++;
    return count;
}

const engine cursor_engine = {compile, NULL, scan};
