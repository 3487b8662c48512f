/* Any library with PCRE1's ABI as an engine for the timer. Its structs have one layout at every
 * width, so the 8-bit declarations serve. */
#include "engine.h"
#include "pcre.h"

#include <dlfcn.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static struct {
    pcre *(*compile)(const void *, int, const char **, int *, const unsigned char *);
    pcre_extra *(*study)(const pcre *, int, const char **);
    int (*exec)(const pcre *, const pcre_extra *, const void *, int, int, int, int *, int);
    void (*free_study)(pcre_extra *);
    void *(*jit_stack_alloc)(int, int);
    void (*assign_jit_stack)(pcre_extra *, void *, void *);
    int (**callout)(pcre_callout_block *);
} api;

static pcre *code;
static pcre_extra *extra;
static void *jit_stack;
static bool wants_groups;

static bool look_up(void *handle, const char *stem, const char *name, void *function)
{
    char symbol[64];
    snprintf(symbol, sizeof symbol, "%s_%s", stem, name);
    void *address = dlsym(handle, symbol);
    memcpy(function, &address, sizeof address);
    return address;
}

#define LOOK_UP(name) look_up(handle, stem, #name, (void *)&api.name)

static int go_on(pcre_callout_block *block)
{
    (void)block;
    return 0;
}

static const char *open_library(const engine_job *job)
{
    const char *stem = job->width == 8 ? "pcre" : job->width == 16 ? "pcre16" : "pcre32";
    char path[4096];
    snprintf(path, sizeof path, "%s/lib%s.so.3", job->folder, stem);
    void *handle = dlopen(path, RTLD_NOW);
    if (!handle || !LOOK_UP(compile) || !LOOK_UP(study) || !LOOK_UP(exec) || !LOOK_UP(free_study) ||
        !LOOK_UP(jit_stack_alloc) || !LOOK_UP(assign_jit_stack) || !LOOK_UP(callout))
        return dlerror();
    *api.callout = go_on;
    jit_stack = api.jit_stack_alloc(1 << 15, 1 << 26);
    wants_groups = job->wants_groups;
    return NULL;
}

static const char *compile(const engine_job *job)
{
    const char *reason = api.exec ? NULL : open_library(job);
    if (reason)
        return reason;
    int options = (job->caseless ? PCRE_CASELESS : 0) | (job->multiline ? PCRE_MULTILINE : 0) |
                  (job->unicode ? PCRE_UTF8 | PCRE_UCP : 0);
    int offset = 0;
    if (extra)
        api.free_study(extra);
    free(code);
    code = api.compile(job->pattern, options, &reason, &offset, NULL);
    int study_options = PCRE_STUDY_EXTRA_NEEDED | (job->jit ? PCRE_STUDY_JIT_COMPILE : 0);
    extra = code ? api.study(code, study_options, &reason) : NULL;
    if (!extra)
        return reason;
    extra->flags |= PCRE_EXTRA_MATCH_LIMIT;
    extra->match_limit = UINT_MAX;
    api.assign_jit_stack(extra, NULL, jit_stack);
    return NULL;
}

static int find(const void *subject, size_t length, size_t start, engine_match *found)
{
    static int ovector[3 * MOST_GROUPS];
    int groups = api.exec(code, extra, subject, (int)length, (int)start, PCRE_NO_UTF8_CHECK,
                          ovector, 3 * MOST_GROUPS);
    if (groups < 0)
        return groups == PCRE_ERROR_NOMATCH ? 0 : groups;
    *found = (engine_match){(size_t)ovector[0], (size_t)ovector[1], 0};
    for (int group = 0; wants_groups && group < groups; group++)
        found->groups_set += ovector[2 * group] >= 0;
    return 1;
}

const engine pcre1_engine = {compile, find, NULL};
