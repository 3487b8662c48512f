/* The state of one run of pcre2test, and the steps that work on it.
 *
 * script.c reads lines and hands them on: commands to commands.c, patterns to pattern.c and
 * subjects to match.c. The output follows that of PCRE2's program of the same name, so that its
 * test scripts can be compared line by line. Only the public API and trirex.h are used.
 * Tested in tests/tools/pcre2test_test.py.
 */
#ifndef PCRE2TEST_SESSION_H
#define PCRE2TEST_SESSION_H

#include "common/library.h"
#include "script/syntax.h"

enum { DFA_WORKSPACE_SIZE = 1000, MAX_STACKED = 20, TABLE_SETS = 4 };

/* What each offset is set to before a match, so that `allvector` can tell what was written. */
#define UNTOUCHED_OFFSET ((size_t)0xdeadbeef)

typedef struct {
    size_t compile_rounds, match_rounds;
    double compile_seconds, match_seconds;
    bool show_totals;
} timing;

typedef struct {
    const library *api;
    FILE *in, *out;
    bool interactive;
    bool resolve_only; /* -E: apply #if and run nothing */
    uint32_t engine;
    timing timing;
    text complaints; /* of the readers in tools/lib/script/, until they are printed */

    /* Set by commands. */
    settings pattern_defaults, subject_defaults;
    bool forbid_utf;
    uint64_t default_newline;
    void *stack[MAX_STACKED];
    size_t stacked;

    /* Compiled patterns point into these, so they last for the whole run. */
    const uint8_t *tables[TABLE_SETS];
    uint8_t **owned_tables;
    size_t owned_count;
    bool use_isprint;

    /* The current pattern. At most one of `code` and `posix` is set. */
    settings pattern;
    text source;        /* as bytes, after `hex` and `expand` */
    text pattern_units; /* as given to the library */
    void *code, *posix;
    bool utf;

    /* The current subject. */
    settings subject;
    void *logging_context, *match_data;
    bool log_memory;
    int workspace[DFA_WORKSPACE_SIZE];
} session;

/* One call of a matching function, or several if it is global. */
typedef struct {
    view subject;
    void *context, *jit_stack;
    size_t offset;
    uint32_t options;
    bool used_jit;
} match_call;

/* script.c */
bool read_line(session *s, text *line, const char *prompt);
bool run_script(session *s);

/* commands.c: false if the script cannot go on. */
bool run_command(session *s, view line);

/* stack.c */
void push_pattern(session *s);
bool pop_pattern(session *s, view modifiers, bool copy);
bool save_patterns(session *s, const char *path);
bool load_patterns(session *s, const char *path);

/* pattern.c */
bool run_pattern(session *s, text *line);
void adopt_pattern(session *s, void *code);
void forget_pattern(session *s);

/* pattern_text.c */
bool decode_pattern(session *s, view written);
bool widen_text(session *s, view bytes, bool as_utf8, text *to);

/* convert.c */
bool convert_pattern(session *s);

/* tables.c */
bool choose_tables(session *s, const uint8_t **tables);
bool load_tables(session *s, const char *path);
void free_tables(session *s);

/* info.c */
void show_pattern(session *s, int jit_result);

/* match.c */
void run_subject(session *s, view line);
int call_matcher(session *s, match_call *call);
size_t length_argument(const session *s, view units);

/* limits.c */
void set_limits(session *s, void *context);
void find_limits(session *s, match_call *call);

/* report.c */
void show_match(session *s, const match_call *call, int result);
void show_partial_match(session *s, const match_call *call);
void show_failure(session *s, const match_call *call, int result);
void show_vector(session *s);

/* substrings.c */
void show_extractions(session *s, uint32_t count);

/* callout.c */
typedef struct {
    session *session;
    const void *last_mark;
    uint64_t count;
} callout_state;

int show_callout(callout_block *block, void *state_data);
int show_callout_entry(callout_entry *entry, void *session_data);

/* substitute.c, case_callout.c */
void run_substitution(session *s, match_call *call, void *subject_block);
size_t change_case(const void *in, size_t length, void *out, size_t capacity, int to_case,
                   void *session_data);

/* posix.c */
void compile_posix(session *s);
void match_posix(session *s, view subject);
void free_posix(session *s);

/* print.c: these return the columns taken, and `measure_units` prints nothing. */
size_t print_character(const session *s, uint32_t c, bool utf);
size_t print_units(const session *s, view units);
size_t measure_units(const session *s, view units);
void print_verbatim(const session *s, view units, bool utf);
void print_repeated(const session *s, char c, size_t count);
void print_error_place(const session *s, view units, size_t offset, const char *marker, bool utf);

/* Prints a line that starts with `**`, and returns false for the caller to pass on. */
bool complain(const session *s, const char *format, ...) LIKE_PRINTF(2, 3);

/* Prints `complaints` in that way and empties it. Returns `good`. */
bool print_complaints(session *s, bool good);

/* Calls settings_apply, and prints its complaints. */
bool apply_modifiers(session *s, settings *to, view list, modifier_place place);

/* configuration.c */
void show_configuration(const library *api);
int show_configuration_item(const library *api, const char *name);

/* 1 or 0 for a yes/no item, and -1 for any other name. */
int configuration_flag(const library *api, view name);

#endif
