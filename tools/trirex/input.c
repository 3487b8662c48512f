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
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "trirex/display.h"
#include "trirex/encoding.h"

enum { BLOCK_SIZE = 1 << 18, LONGEST_SEQUENCE = 4, MOST_BYTES_PER_BYTE = 12 };

enum { FIRST_HIGH_SURROGATE = 0xd800, FIRST_LOW_SURROGATE = 0xdc00 };

struct input {
    const char *name, *encoding;
    const arguments *args;
    int descriptor;
    iconv_t converter;
    bool is_standard, converts, started;
    bool ended, is_spent; /* all has been read; and all has been given out */
    bool cr_ends_lines, in_line, holds_cr, follows_high_surrogate;
    text raw, decoded;
    uint64_t lines;
};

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

/* The surrogate that some invalid bytes begin with, or 0. In UTF-8 it has the form of WTF-8. */
static uint32_t surrogate_in(const input *in, view bytes, size_t *size)
{
    uint32_t value = 0;
    *size = unit_size(in);
    if (!in->converts && view_at(bytes, 0) == 0xed)
        *size = view_decode(bytes, 0, &value);
    bool is_big_endian = unit_size(in) > 1 && strcasecmp(in->encoding + 6, "be") == 0;
    for (size_t i = 0; in->converts && *size <= bytes.length && i < *size; i++)
        value = value << 8 | view_at(bytes, is_big_endian ? i : *size - 1 - i);
    if (is_surrogate(value))
        return value;
    *size = unit_size(in) < bytes.length ? unit_size(in) : bytes.length;
    return 0;
}

static bool complain_of_fault(const input *in, view bytes, uint32_t surrogate)
{
    uint64_t line = in->lines + view_count_newlines(text_view(&in->decoded)) + 1;
    if (surrogate)
        return complain("%s:%" PRIu64 ": the lone surrogate 0x%04" PRIX32 " is not valid %s; pass "
                        "--option lone_surrogates to search it as a character, --option "
                        "match_invalid_utf to search around it, or --lossy",
                        in->name, line, surrogate, in->encoding);
    if (unit_size(in) > 1)
        return complain("%s:%" PRIu64 ": %s, which is not valid %s; name another encoding, or pass "
                        "--lossy",
                        in->name, line,
                        bytes.length < unit_size(in) ? "the file ends inside a code unit"
                                                     : "a code unit is above 0x10FFFF",
                        in->encoding);
    return complain("%s:%" PRIu64 ": the byte 0x%02" PRIX32 " is not valid %s here; name the "
                    "encoding, as in --encoding windows-1252, or pass --lossy",
                    in->name, line, view_at(bytes, 0), in->encoding);
}

/* Under match_invalid_utf a fault must stay one at every width, so it becomes a high surrogate,
 * unless it is a byte that only the 8-bit library will see. */
static void keep_as_invalid(input *in, view bytes)
{
    bool stays_utf8 = !in->converts && in->args->widths <= 8 && library_linked(8);
    if (stays_utf8)
        text_add_units(&in->decoded, bytes);
    else
        text_add_character(&in->decoded, FIRST_HIGH_SURROGATE);
}

/* Deals with the invalid bytes that come first. Returns how many they are, or 0 after a report. */
static size_t decode_fault(input *in, view bytes)
{
    const pattern_options *options = &in->args->options;
    size_t size;
    uint32_t surrogate = surrogate_in(in, bytes, &size);
    /* Only UTF-16 may spell a character as a pair. */
    bool would_pair = in->follows_high_surrogate && surrogate >= FIRST_LOW_SURROGATE;
    bool is_character = surrogate && options->lone_surrogates && !would_pair;
    in->follows_high_surrogate = is_character && surrogate < FIRST_LOW_SURROGATE;
    if (is_character)
        text_add_character(&in->decoded, surrogate);
    else if (in->args->lossy)
        text_add_character(&in->decoded, REPLACEMENT_CHARACTER);
    else if (options->compile & PCRE2_MATCH_INVALID_UTF && !options->lone_surrogates)
        keep_as_invalid(in, view_slice(bytes, 0, size));
    else
        return complain_of_fault(in, bytes, would_pair ? 0 : surrogate);
    return size;
}

/* What may be the start of a character that the next block finishes stays in `raw`. */
static bool decode(input *in)
{
    view rest = text_view(&in->raw);
    for (size_t size;; rest = view_slice(rest, size, rest.length)) {
        size = decode_valid_part(in, rest);
        in->follows_high_surrogate &= size == 0;
        rest = view_slice(rest, size, rest.length);
        if (rest.length < (in->ended ? 1 : LONGEST_SEQUENCE))
            break;
        if (!(size = decode_fault(in, rest)))
            return false;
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
static void finish_block(input *in)
{
    text *decoded = &in->decoded;
    if (!in->started && decoded->length > 0)
        look_at_start(in);
    in->holds_cr =
        !in->ended && decoded->length > 0 && text_string(decoded)[decoded->length - 1] == '\r';
    text_truncate(decoded, decoded->length - in->holds_cr);
    unify_line_ends(in);
    if (decoded->length > 0)
        in->in_line = text_string(decoded)[decoded->length - 1] != '\n';
    if (in->ended && in->in_line)
        text_add_unit(decoded, '\n');
    in->in_line &= !in->ended;
    in->lines += view_count_newlines(text_view(decoded));
}

input *input_open(const char *path, const arguments *args)
{
    int descriptor = is_standard_stream(path) ? STDIN_FILENO : open(path, O_RDONLY);
    if (descriptor < 0) {
        complain("%s: %s", path, strerror(errno));
        return NULL;
    }
    input *in = allocate_zeroed(1, sizeof *in);
    *in = (input){.name = input_name(path),
                  .args = args,
                  .descriptor = descriptor,
                  .is_standard = is_standard_stream(path),
                  .raw = EMPTY_TEXT(8),
                  .decoded = EMPTY_TEXT(8)};
    return in;
}

bool input_read(input *in, view *block)
{
    *block = view_of_string("");
    do {
        text_truncate(&in->decoded, 0);
        text_add_string(&in->decoded, in->holds_cr ? "\r" : "");
        in->is_spent = in->ended;
        if (in->is_spent)
            return true;
        if (!(in->encoding ? read_more(in) : start_reading(in)) || !decode(in))
            return false;
        finish_block(in);
    } while (in->decoded.length == 0);
    *block = text_view(&in->decoded);
    return true;
}

bool input_has_ended(const input *in)
{
    return in->is_spent;
}

void input_close(input *in)
{
    if (!in)
        return;
    if (in->converts)
        iconv_close(in->converter);
    if (!in->is_standard)
        close(in->descriptor);
    text_free(&in->raw);
    text_free(&in->decoded);
    free(in);
}

bool read_whole(const char *path, const arguments *args, text *to)
{
    input *in = input_open(path, args);
    bool good = in != NULL;
    for (view block; good && !input_has_ended(in); text_add_units(to, block))
        good = input_read(in, &block);
    input_close(in);
    return good;
}
