/* Reads and decodes files. Tested in tests/tools/input_test.py. */
#ifndef _POSIX_C_SOURCE
#define _POSIX_C_SOURCE 200809L
#endif
#define _FILE_OFFSET_BITS 64
#include "trirex/input.h"

#include <errno.h>
#include <fcntl.h>
#include <iconv.h>
#include <inttypes.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "trirex/display.h"
#include "trirex/encoding.h"

enum { BLOCK_SIZE = 1 << 18, LONGEST_SEQUENCE = 4, MOST_BYTES_PER_BYTE = 12 };

typedef struct {
    const char *name, *encoding;
    const arguments *args;
    int descriptor;
    iconv_t converter;
    bool converts, ended, started;
    bool cr_ends_lines, in_line;
    text raw, decoded;
    uint64_t lines;
} input;

const char *input_name(const char *path)
{
    return is_standard_stream(path) ? "(standard input)" : path;
}

/* Takes what is there without waiting for a full block, so that a pipe is followed as it grows. */
static bool read_more(input *in)
{
    text_reserve(&in->raw, BLOCK_SIZE);
    ssize_t count = 0;
    do
        count = read(in->descriptor, (char *)in->raw.units + in->raw.length, BLOCK_SIZE);
    while (count < 0 && errno == EINTR);
    if (count < 0)
        return complain("%s: %s", in->name, strerror(errno));
    in->ended = count == 0;
    text_truncate(&in->raw, in->raw.length + (size_t)count);
    return true;
}

static bool is_named(const char *name, const char *with_dash, const char *without)
{
    return name && (strcasecmp(name, with_dash) == 0 || strcasecmp(name, without) == 0);
}

static bool choose_encoding(input *in)
{
    const char *given = in->args->encoding;
    const char *family = is_named(given, "utf-16", "utf16")   ? "utf-16"
                         : is_named(given, "utf-32", "utf32") ? "utf-32"
                                                              : NULL;
    in->encoding = given && !family ? given : detect_encoding(text_view(&in->raw), in->ended);
    if (family && in->raw.length > 0 &&
        (!in->encoding || strncasecmp(in->encoding, family, strlen(family)) != 0))
        return complain("%s: no byte-order mark; say --encoding %sle or --encoding %sbe", in->name,
                        family, family);
    if (!in->encoding)
        return complain("%s: zero bytes but no byte-order mark, so the encoding is unclear; say "
                        "--encoding utf-16le, utf-16be or utf-8",
                        in->name);
    if (is_named(in->encoding, "utf-8", "utf8"))
        return true;
    in->converter = iconv_open("UTF-8", in->encoding);
    in->converts = (intptr_t)in->converter != -1;
    return in->converts ||
           complain("--encoding cannot be \"%s\"; `iconv --list` has the names", in->encoding);
}

/* A file is read to its end if that is near, which lets the detection see its length. */
static bool start_reading(input *in)
{
    bool seekable = lseek(in->descriptor, 0, SEEK_CUR) >= 0;
    while (!in->ended && in->raw.length < (seekable ? BLOCK_SIZE : LONGEST_SEQUENCE)) {
        if (!read_more(in))
            return false;
    }
    return choose_encoding(in);
}

/* Decodes as much as is valid, and returns how many bytes that took. */
static size_t decode_valid_part(input *in, view bytes)
{
    if (!in->converts) {
        size_t length = valid_utf8_length(bytes);
        text_add_units(&in->decoded, view_slice(bytes, 0, length));
        return length;
    }
    size_t room = bytes.length * MOST_BYTES_PER_BYTE;
    text_reserve(&in->decoded, room);
    char *from = (char *)bytes.units;
    char *to = (char *)in->decoded.units + in->decoded.length;
    size_t left = bytes.length;
    iconv(in->converter, &from, &left, &to, &room);
    text_truncate(&in->decoded, (size_t)(to - (char *)in->decoded.units));
    return bytes.length - left;
}

static void keep_only(text *bytes, view part)
{
    if (part.length > 0)
        memmove(bytes->units, part.units, part.length);
    text_truncate(bytes, part.length);
}

static size_t unit_size(const input *in)
{
    return strncasecmp(in->encoding, "utf-16", 6) == 0   ? 2
           : strncasecmp(in->encoding, "utf-32", 6) == 0 ? 4
                                                         : 1;
}

/* What may be the start of a character that the next block finishes stays in `raw`. */
static bool decode(input *in)
{
    view rest = text_view(&in->raw);
    for (;;) {
        rest = view_slice(rest, decode_valid_part(in, rest), rest.length);
        if (rest.length < (in->ended ? 1 : LONGEST_SEQUENCE))
            break;
        if (!in->args->lossy)
            return complain("%s:%" PRIu64 ": the byte 0x%02" PRIX32 " is not valid %s here; name "
                            "the encoding, as in --encoding windows-1252, or pass --lossy",
                            in->name, in->lines + view_count_newlines(text_view(&in->decoded)) + 1,
                            view_at(rest, 0), in->encoding);
        text_add_character(&in->decoded, REPLACEMENT_CHARACTER);
        rest = view_slice(rest, unit_size(in) < rest.length ? unit_size(in) : rest.length,
                          rest.length);
    }
    keep_only(&in->raw, rest);
    return true;
}

/* A lone CR ends a line only in a file that starts with such lines and has no LF there. */
static void look_at_start(input *in)
{
    view start = text_view(&in->decoded);
    view_skip(&start, "\xef\xbb\xbf");
    keep_only(&in->decoded, start);
    const char *chars = text_string(&in->decoded);
    size_t certain = start.length - (start.length > 0 && !in->ended);
    in->cr_ends_lines = memchr(chars, '\r', certain) && !memchr(chars, '\n', start.length);
    in->started = true;
}

static void unify_line_ends(input *in)
{
    char *chars = in->decoded.units;
    size_t length = in->decoded.length;
    const char *first = length > 0 ? memchr(chars, '\r', length) : NULL;
    size_t kept = first ? (size_t)(first - chars) : length;
    for (size_t at = kept; at < length; at++) {
        if (chars[at] != '\r')
            chars[kept++] = chars[at];
        else if (chars[at + 1] != '\n')
            chars[kept++] = in->cr_ends_lines ? '\n' : '\r';
    }
    text_truncate(&in->decoded, kept);
}

/* A final CR is held back, because the next block may start with its LF. */
static bool hand_over(input *in, block_handler *handle, void *data)
{
    text *decoded = &in->decoded;
    if (!in->started && decoded->length > 0)
        look_at_start(in);
    bool holds_cr =
        !in->ended && decoded->length > 0 && text_string(decoded)[decoded->length - 1] == '\r';
    text_truncate(decoded, decoded->length - holds_cr);
    unify_line_ends(in);
    if (decoded->length > 0)
        in->in_line = text_string(decoded)[decoded->length - 1] != '\n';
    if (in->ended && in->in_line)
        text_add_unit(decoded, '\n');
    in->lines += view_count_newlines(text_view(decoded));
    bool go_on = decoded->length == 0 || handle(text_view(decoded), data);
    text_truncate(decoded, 0);
    text_add_string(decoded, holds_cr ? "\r" : "");
    return go_on;
}

bool read_blocks(const char *path, const arguments *args, block_handler *handle, void *data)
{
    bool is_standard = is_standard_stream(path);
    input in = {
        .name = input_name(path), .args = args, .raw = EMPTY_TEXT(8), .decoded = EMPTY_TEXT(8)};
    in.descriptor = is_standard ? STDIN_FILENO : open(path, O_RDONLY);
    if (in.descriptor < 0)
        return complain("%s: %s", path, strerror(errno));
    bool good = start_reading(&in) && decode(&in);
    while (good && hand_over(&in, handle, data) && !in.ended)
        good = read_more(&in) && decode(&in);
    if (in.converts)
        iconv_close(in.converter);
    if (!is_standard)
        close(in.descriptor);
    text_free(&in.raw);
    text_free(&in.decoded);
    return good;
}

static bool collect(view block, void *to)
{
    text_add_units(to, block);
    return true;
}

bool read_whole(const char *path, const arguments *args, text *to)
{
    return read_blocks(path, args, collect, to);
}
