/* The command line of trirex: one table of options gives both the parser and the help.
 * Tested in tests/tools/command_test.py.
 */
#ifndef TRIREX_ARGUMENTS_H
#define TRIREX_ARGUMENTS_H

#include "cases/setup.h"
#include "common/options.h"

/* The exit statuses are grep's. `cross` has 0 for agreement and 1 for a failure. */
enum { STATUS_FOUND = 0, STATUS_NOT_FOUND = 1, STATUS_TROUBLE = 2 };

enum { FIND = 1, TRACE = 2, EXPLAIN = 4, CROSS = 8 };

typedef struct {
    const char **items;
    size_t count;
} string_list;

typedef struct {
    const char **operands;
    size_t operand_count;

    unsigned widths; /* their sum; 0 if none was chosen */
    setup_choice choice;
    pattern_options options;
    const char *colour, *encoding;
    bool help, version, ascii, no_utf, lossy, jit;

    bool count, quiet, only_text, groups, with_names, without_names, list_files, across_lines;
    string_list patterns, pattern_files;

    bool automatic, dfa, profile;
    const char *api, *html, *subject_file;
    uint64_t fail, max_callouts;

    bool record, thorough, hot;
    const char *library, *against, *symbol_prefix, *junit, *compare, *format;
    string_list known;
    uint64_t random, seed, length, max_failures, timeout;
} arguments;

#define NOT_GIVEN UINT64_MAX

/* Reads the words after the name of the command. Reports a fault and returns false. */
bool arguments_read(arguments *to, unsigned command, char **words);
void print_options(unsigned command);

/* Whether a file's name is `-`. The name may be NULL. */
bool is_standard_stream(const char *path);

/* chosen.c. Our libraries of the chosen widths, or the narrowest. Returns how many; 0 after a
 * report. */
size_t chosen_libraries(const arguments *args, const library *to[WIDTH_COUNT]);

/* A match context with the chosen engine. NULL, after a report, if the kernel is unusable. */
void *chosen_context(const arguments *args, const library *api);

int run_find(const arguments *args);
int run_trace(const arguments *args);
int run_explain(const arguments *args);
int run_cross(const arguments *args);

#endif
