/* Tells the encoding of a file from its first bytes, where they leave no real doubt.
 * Tested in tests/tools/input_test.py.
 */
#ifndef TRIREX_ENCODING_H
#define TRIREX_ENCODING_H

#include "common/text.h"

/* A name for iconv, or NULL if the bytes look like UTF-16 but could be something else.
 * `whole` says that the file ends with them. */
const char *detect_encoding(view start, bool whole);

/* The length of the part that is valid UTF-8. */
size_t valid_utf8_length(view bytes);

#endif
