/* The one place where trirex reads files. However a file was saved, it comes out the same: as
 * valid UTF-8 without a byte-order mark, and with every line, the last too, ending in LF.
 *
 * A file is read a block at a time, so its size does not matter.
 * Tested in tests/tools/input_test.py.
 */
#ifndef TRIREX_INPUT_H
#define TRIREX_INPUT_H

#include "trirex/arguments.h"

/* Gets whole characters. Returns false to stop the reading. */
typedef bool block_handler(view block, void *data);

/* The path `-` is standard input. Reports a fault in the file and returns false. */
bool read_blocks(const char *path, const arguments *args, block_handler *handle, void *data);
bool read_whole(const char *path, const arguments *args, text *to);

/* What to call the file in a message. */
const char *input_name(const char *path);

#endif
