/* Lists of known differences between two libraries, such as pcre2.known.
 *
 * docs/cross-width-testing.md describes the format. Tested in tests/tools/cross_test.py and
 * tests/differential/pcre2_test.py.
 */
#ifndef CASES_KNOWN_H
#define CASES_KNOWN_H

#include "cases/pair.h"

typedef enum {
    FIELD_PATTERN,
    FIELD_OPTIONS,
    FIELD_SUBJECT,
    FIELD_DIFFERS,
    FIELD_OTHER,
    FIELD_HINTS,
    FIELD_COUNT
} known_field;

/* A regular expression that must be found in a field of the case, or must not. */
typedef struct {
    known_field field;
    bool is_negated;
    void *code;
} known_condition;

/* A change to the other library's run under which the difference must vanish. */
typedef struct {
    bool is_wanted, changes_both, uses_jit, uses_interpreter;
    pattern_options options;
} known_retry;

typedef struct {
    text reason;
    known_condition *conditions;
    size_t condition_count;
    known_retry retry;
    bool makes_jit_the_reference; /* then it excuses nothing */
} known_difference;

typedef struct {
    known_difference *entries;
    size_t count;
} known_list;

/* The text of pcre2.known. */
extern const char *const known_pcre2_differences;

/* Adds the entries of a file. On a fault, adds "LINE: reason" to `complaint`. */
bool known_read(known_list *to, view source, text *complaint);
void known_free(known_list *list);

/* The first entry that explains why the pair differs on a case of one probe, or NULL. */
const known_difference *known_find(const known_list *list, const setup_pair *pair,
                                   const test_case *c);

/* The entry that has another library run this case with its JIT, or NULL. */
const known_difference *known_jit_reference(const known_list *list, const setup *other,
                                            const test_case *c);

#endif
