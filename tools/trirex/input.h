/* The one place where trirex reads files. However a file was saved, it comes out the same: as
 * valid UTF-8 without a byte-order mark, and with every line, the last too, ending in LF. Only the
 * options match_invalid_utf and lone_surrogates let anything else through.
 *
 * A file is read a block at a time, so its size does not matter.
 * Tested in tests/tools/input_test.py.
 */
#ifndef TRIREX_INPUT_H
#define TRIREX_INPUT_H

#include "trirex/arguments.h"

typedef struct input input;

/* The path `-` is standard input. These report a fault in the file, and return NULL or false. */
input *input_open(const char *path, const arguments *args);

/* Gives whole characters, which last until the next call; and none once the file has ended. */
bool input_read(input *in, view *block);
bool input_has_ended(const input *in);
void input_close(input *in);

bool read_whole(const char *path, const arguments *args, text *to);

/* What to call the file in a message. */
const char *input_name(const char *path);

#endif
