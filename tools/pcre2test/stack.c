/* The stack of compiled patterns, and saving it to a file.
 *
 * A file holds the length of the serialized bytes in four bytes, lowest first, and then the bytes.
 */
#include "pcre2test/session.h"

#include <errno.h>
#include <string.h>

enum { LENGTH_SIZE = 4 };

void push_pattern(session *s)
{
    if (s->stacked == MAX_STACKED) {
        complain(s, "Too many pushed patterns (max %d)", MAX_STACKED);
        return;
    }
    if (s->pattern.push) {
        s->stack[s->stacked++] = s->code;
        s->code = NULL;
    } else {
        s->stack[s->stacked++] =
            must_have(s->pattern.pushcopy ? s->api->code_copy(s->code)
                                          : s->api->code_copy_with_tables(s->code));
    }
}

bool pop_pattern(session *s, view modifiers, bool copy)
{
    settings_reset(&s->pattern);
    if (s->stacked == 0) {
        complain(s, "Can't pop off an empty stack");
    } else if (apply_modifiers(s, &s->pattern, modifiers, ON_POP)) {
        void *top = s->stack[s->stacked - 1];
        s->stacked -= !copy;
        adopt_pattern(s, copy ? must_have(s->api->code_copy(top)) : top);
    }
    return true;
}

static bool show_error(session *s, const char *action, int error)
{
    fprintf(s->out, "%s failed: error %d: %s\n", action, error,
            library_error_message(s->api, error).chars);
    return true;
}

static bool write_file(session *s, const char *path, const uint8_t *bytes, size_t size)
{
    FILE *file = fopen(path, "wb");
    if (!file)
        return complain(s, "Failed to open \"%s\": %s", path, strerror(errno));
    for (int i = 0; i < LENGTH_SIZE; i++)
        fputc((int)(size >> 8 * i & 0xff), file);
    bool written = fwrite(bytes, 1, size, file) == size;
    return (fclose(file) == 0 && written) || complain(s, "Failed to write \"%s\"", path);
}

bool save_patterns(session *s, const char *path)
{
    if (s->stacked == 0) {
        complain(s, "No stacked patterns to save");
        return true;
    }
    uint8_t *bytes = NULL;
    size_t size = 0;
    int result = s->api->serialize_encode(s->stack, (int32_t)s->stacked, &bytes, &size, NULL);
    if (result < 0)
        return show_error(s, "Serialization", result);
    bool good = write_file(s, path, bytes, size);
    s->api->serialize_free(bytes);
    while (s->stacked > 0)
        s->api->code_free(s->stack[--s->stacked]);
    return good;
}

static bool decode_file(session *s, view file)
{
    size_t size = 0;
    for (size_t i = 0; i < LENGTH_SIZE && i < file.length; i++)
        size |= (size_t)view_at(file, i) << 8 * i;
    if (file.length <= LENGTH_SIZE || size != file.length - LENGTH_SIZE)
        return complain(s, "The file is not one that #save wrote, or is cut short");
    /* The copy is aligned, as the bytes were when they were made. */
    text bytes = EMPTY_TEXT(8);
    text_add_units(&bytes, view_slice(file, LENGTH_SIZE, file.length));
    int result = s->api->serialize_get_number_of_codes(bytes.units);
    if (result > (int)(MAX_STACKED - s->stacked)) {
        complain(s, "Not enough space on the pattern stack for %d patterns", result);
        result = (int)(MAX_STACKED - s->stacked);
    }
    if (result > 0)
        result = s->api->serialize_decode(s->stack + s->stacked, result, bytes.units, NULL);
    text_free(&bytes);
    if (result < 0)
        return show_error(s, "Deserialization", result);
    s->stacked += (size_t)result;
    return true;
}

bool load_patterns(session *s, const char *path)
{
    text file = EMPTY_TEXT(8);
    bool good = text_read_file(&file, path)
                    ? decode_file(s, text_view(&file))
                    : complain(s, "Failed to open \"%s\": %s", path, strerror(errno));
    text_free(&file);
    return good;
}
