/* Find, find previous and replace all, in an editor's gap buffer of UTF-16. */
#define PCRE2_CODE_UNIT_WIDTH 16
#include <stdio.h>
#include <string.h>
#include <trirex.h>

#define TEXT(literal) ((PCRE2_SPTR)u##literal)

enum { CAPACITY = 256 };

/* The text is units[0, gap) and then units[after_gap, CAPACITY). */
typedef struct {
    PCRE2_UCHAR units[CAPACITY];
    size_t gap, after_gap;
} gap_buffer;

static size_t length_of(const gap_buffer *buffer)
{
    return buffer->gap + CAPACITY - buffer->after_gap;
}

static void move_gap(gap_buffer *buffer, size_t offset)
{
    while (buffer->gap > offset)
        buffer->units[--buffer->after_gap] = buffer->units[--buffer->gap];
    while (buffer->gap < offset)
        buffer->units[buffer->gap++] = buffer->units[buffer->after_gap++];
}

/* Returns 0, or an error if the buffer is full. */
static int insert(gap_buffer *buffer, PCRE2_SPTR units, size_t length)
{
    if (length > buffer->after_gap - buffer->gap)
        return PCRE2_ERROR_NOMEMORY;
    memcpy(buffer->units + buffer->gap, units, length * sizeof *units);
    buffer->gap += length;
    return 0;
}

/* The reader: the text has two pieces. */
static int read_piece(void *data, PCRE2_SIZE offset, trirex_piece *piece)
{
    const gap_buffer *buffer = data;
    if (offset < buffer->gap)
        *piece = (trirex_piece){buffer->units, 0, buffer->gap};
    else
        *piece = (trirex_piece){buffer->units + buffer->after_gap, buffer->gap,
                                CAPACITY - buffer->after_gap};
    return 0;
}

static void show(const char *what, trirex_cursor *cursor, pcre2_match_data *match)
{
    PCRE2_UCHAR number[16];
    PCRE2_SIZE length = 16, *span = pcre2_get_ovector_pointer(match);
    printf("%s: %zu-%zu, ", what, span[0], span[1]);
    if (trirex_cursor_copy_group(cursor, match, 1, number, &length) == 0)
        for (size_t index = 0; index < length; index++)
            putchar(number[index]);
    putchar('\n');
}

/* The text must not change under a cursor. So the replacements are all expanded first, and then
 * made from the last to the first, which leaves the earlier offsets as they are. */
static int replace_all(gap_buffer *buffer, trirex_cursor *cursor, pcre2_match_data *match,
                       PCRE2_SPTR replacement)
{
    enum { MOST_EDITS = 32, LONGEST = 64 };
    static struct {
        size_t start, end, length;
        PCRE2_UCHAR units[LONGEST];
    } edits[MOST_EDITS];
    int count = 0, result = trirex_cursor_seek(cursor, 0);
    for (; result >= 0 && (result = trirex_cursor_next(cursor, match)) >= 0; count++) {
        if (count == MOST_EDITS)
            return PCRE2_ERROR_NOMEMORY;
        edits[count].start = pcre2_get_ovector_pointer(match)[0];
        edits[count].end = pcre2_get_ovector_pointer(match)[1];
        edits[count].length = LONGEST;
        result = trirex_cursor_expand(cursor, match, 0, replacement, PCRE2_ZERO_TERMINATED,
                                      edits[count].units, &edits[count].length);
    }
    if (result != PCRE2_ERROR_NOMATCH)
        return result;
    for (int index = count - 1; index >= 0; index--) {
        move_gap(buffer, edits[index].end);
        buffer->gap = edits[index].start;
        if ((result = insert(buffer, edits[index].units, edits[index].length)) < 0)
            return result;
    }
    return count;
}

int main(void)
{
    gap_buffer buffer = {.after_gap = CAPACITY};
    insert(&buffer, TEXT("12 🦖, 345 🦕 and 6 🐊"), 22);
    move_gap(&buffer, 12); /* between the two halves of 🦕 */

    int error;
    PCRE2_SIZE offset;
    pcre2_code *code = pcre2_compile(TEXT("(\\d+) (\\p{So})"), PCRE2_ZERO_TERMINATED, PCRE2_UTF,
                                     &error, &offset, NULL);
    pcre2_match_data *match = pcre2_match_data_create_from_pattern(code, NULL);
    trirex_cursor *cursor = trirex_cursor_create(code, NULL);
    if (!match ||
        trirex_cursor_open_pieces(cursor, read_piece, &buffer, length_of(&buffer), 0, NULL) != 0)
        return 2;

    while (trirex_cursor_next(cursor, match) >= 0)
        show("next", cursor, match);
    trirex_cursor_seek(cursor, 9); /* inside 345 */
    while (trirex_cursor_previous(cursor, match) >= 0)
        show("previous", cursor, match);
    printf("replaced %d\n", replace_all(&buffer, cursor, match, TEXT("$2 x$1")));

    move_gap(&buffer, length_of(&buffer));
    for (size_t index = 0; index < buffer.gap; index++)
        printf(buffer.units[index] < 128 ? "%c" : "\\u%04X", buffer.units[index]);
    putchar('\n');

    trirex_cursor_free(cursor);
    pcre2_match_data_free(match);
    pcre2_code_free(code);
    return 0;
}
