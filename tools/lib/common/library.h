/* One width of a library with PCRE2's ABI, as a table of functions.
 *
 * The programs are written once against this table and choose the width at run time. It is filled
 * from the libraries that the program is linked with, or from any others on disk.
 * Tested in tests/tools/.
 */
#ifndef TOOLS_LIBRARY_H
#define TOOLS_LIBRARY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifndef PCRE2_CODE_UNIT_WIDTH
#define PCRE2_CODE_UNIT_WIDTH 0
#endif
#include "pcre2.h"
#include "trirex.h"

#include "common/functions.h"
#include "common/text.h"

/* These blocks differ between widths only in what their pointers point to. */
typedef pcre2_callout_block_8 callout_block;
typedef pcre2_callout_enumerate_block_8 callout_entry;
typedef pcre2_substitute_callout_block_8 substitute_block;
typedef trirex_piece_8 text_piece;
typedef trirex_reader_8 piece_reader;
typedef size_t case_callout(const void *in, size_t length, void *out, size_t capacity, int to_case,
                            void *data);

/* NOLINTNEXTLINE(bugprone-macro-parentheses): the arguments are parts of a declarator */
#define DECLARE_FUNCTION(result, name, parameters) result(*name) parameters;

typedef struct library {
    int width;
    CORE_FUNCTIONS(DECLARE_FUNCTION)
    FURTHER_FUNCTIONS(DECLARE_FUNCTION)
    TRIREX_FUNCTIONS(DECLARE_FUNCTION)
} library;

enum { WIDTH_COUNT = 3, ALL_WIDTHS = 8 + 16 + 32, MESSAGE_SIZE = 256 };

/* 8, 16 or 32 for an index below WIDTH_COUNT. */
static inline int width_at(int index)
{
    return 8 << index;
}

/* Our own library, or NULL if that width was not built. */
const library *library_linked(int width);

/* The first of ours that was built. */
const library *library_narrowest(void);

/* Loads libpcre2-WIDTH from a folder, for the rest of the run. `prefix` leads every symbol of a
 * custom build. On failure, adds the reason to `complaint`. */
bool library_load(library *api, const char *folder, const char *prefix, int width, text *complaint);

typedef struct {
    char chars[MESSAGE_SIZE];
} message;

message library_error_message(const library *api, int error);

/* The answer to a PCRE2_CONFIG_ question whose answer is a string. */
message library_config_string(const library *api, uint32_t what);
uint32_t library_config_number(const library *api, uint32_t what);

/* The answer to a PCRE2_INFO_ question of type uint32_t; 0 if there is none. */
uint32_t library_info(const library *api, const void *code, uint32_t what);

/* A mark may hold zeros, so its length is kept in the unit before it. */
view library_mark(const library *api, const void *mark);

#endif
