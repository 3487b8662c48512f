/* Writes files. Tested in tests/tools/page_test.py. */
#include "trirex/output.h"

#include <errno.h>
#include <string.h>

#include "trirex/arguments.h"
#include "trirex/display.h"

bool write_whole_file(const char *path, view bytes)
{
    if (is_standard_stream(path))
        return fwrite(bytes.units, 1, bytes.length, stdout) == bytes.length;
    FILE *file = fopen(path, "wb");
    bool written = file && fwrite(bytes.units, 1, bytes.length, file) == bytes.length;
    if (file && fclose(file) == 0 && written)
        return true;
    complain("cannot write %s: %s", path, strerror(errno));
    if (file && (file = fopen(path, "wb")) != NULL) /* emptied, not removed: it may be a device */
        fclose(file);
    return false;
}
