/* What the timer needs of a regex engine. It holds one pattern at a time.
 *
 * RE2 and Vectorscan implement this in C++, in plug-ins that tools/bench compiles when it can.
 */
#ifndef TOOLS_TIMER_ENGINE_H
#define TOOLS_TIMER_ENGINE_H

#include <stdbool.h>
#include <stddef.h>

enum { MOST_GROUPS = 400 };

typedef struct {
    const char *folder; /* where the library is */
    int width;
    bool jit, caseless, multiline, unicode, anchored;
    bool wants_starts, wants_groups;
    const char *flags;   /* all of them: only the PCRE2 engine knows the others, and `anchored` */
    const void *pattern; /* terminated */
    size_t pattern_length;
} engine_job;

typedef struct {
    size_t start, end;
    size_t groups_set; /* the whole match among them, if groups are wanted */
} engine_match;

typedef struct {
    /* Replaces the pattern. Returns NULL, or the reason why it cannot. */
    const char *(*compile)(const engine_job *job);
    /* The first match from a start on. Returns 1, 0 for none, or an error below zero. */
    int (*find)(const void *subject, size_t length, size_t start, engine_match *found);
    /* In place of `find`: the number of matches, or the sum of their lengths if starts are wanted.
     */
    size_t (*scan)(const void *subject, size_t length, bool stop_at_first);
} engine;

extern const engine pcre2_engine, pcre1_engine, cursor_engine;

/* With one of these flags, the cursor engine takes the PCRE2 engine's place. */
#define CURSOR_FLAGS "012345"

/* What the PCRE2 engine has made for the latest pattern. */
typedef struct {
    const struct library *api;
    void *code, *data;
} pcre2_objects;

const pcre2_objects *pcre2_engine_objects(void);

#endif
