/* The one place where trirex writes files. Tested in tests/tools/page_test.py. */
#ifndef TRIREX_OUTPUT_H
#define TRIREX_OUTPUT_H

#include "common/text.h"

/* The path `-` is standard output. A failure leaves no part of the file, and is reported. */
bool write_whole_file(const char *path, view bytes);

#endif
