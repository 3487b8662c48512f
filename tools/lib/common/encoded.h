/* Text in the code units of one width, with a map between those and its characters.
 *
 * The map is what makes offsets comparable between widths. Invalid UTF has a form at every width
 * too: a "stray byte" 0x80 to 0xff is held as U+DC80 to U+DCFF. It is that byte in UTF-8, and a
 * lone surrogate in UTF-16 and UTF-32: a trailing one for a trailing byte, and else a leading one.
 * Tested in tests/tools/text_test.c.
 */
#ifndef TOOLS_ENCODED_H
#define TOOLS_ENCODED_H

#include "common/text.h"

enum { STRAY_BYTE_BASE = 0xdc00 };

typedef struct {
    text units;
    size_t *starts; /* the offset of each character, and then the length */
    size_t count;   /* of characters */
} encoded;

static inline bool is_stray_byte(uint32_t c)
{
    return c >= STRAY_BYTE_BASE + 0x80 && c <= STRAY_BYTE_BASE + 0xff;
}

/* Adds UTF-8 to 32-bit text, keeping what is malformed as stray bytes. */
void text_add_with_strays(text *characters, view bytes);

/* Whether every character has a form at the width. */
bool characters_fit(view characters, int width, bool utf);

encoded encode(view characters, int width, bool utf);
void encoded_free(encoded *from);

/* The index of the character that holds the unit. An offset beyond the end gives the count. */
size_t encoded_character_at(const encoded *in, size_t offset);

/* Beyond the end, each character counts as one unit. */
size_t encoded_offset_of(const encoded *in, size_t character);

#endif
