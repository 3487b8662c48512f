/* Any library with PCRE2's ABI, ours or the system's, as an engine for the timer. */
#include "common/library.h"
#include "engine.h"

static library api;
static void *code, *data, *context;
static const size_t *ovector;
static bool wants_groups;

static int go_on(callout_block *block, void *unused)
{
    (void)block;
    (void)unused;
    return 0;
}

static const char *open_library(const assignment *job)
{
    static text complaint = {.width = 8};
    if (!library_load(&api, job->folder, "", job->width, &complaint))
        return text_string(&complaint);
    data = must_have(api.match_data_create(MOST_GROUPS, NULL));
    ovector = api.get_ovector_pointer(data);
    context = must_have(api.match_context_create(NULL));
    api.set_match_limit(context, UINT32_MAX);
    api.set_callout(context, go_on, NULL);
    if (job->jit)
        api.jit_stack_assign(context, NULL, api.jit_stack_create(1 << 15, 1 << 26, NULL));
    wants_groups = job->wants_groups;
    return NULL;
}

static const char *compile(const assignment *job)
{
    static message reason;
    const char *complaint = data ? NULL : open_library(job);
    if (complaint)
        return complaint;
    uint32_t options = (job->caseless ? PCRE2_CASELESS : 0) |
                       (job->multiline ? PCRE2_MULTILINE : 0) |
                       (job->unicode ? PCRE2_UTF | PCRE2_UCP : 0);
    int error = 0;
    size_t offset = 0;
    api.code_free(code);
    code = api.compile(job->pattern, job->pattern_length, options, &error, &offset, NULL);
    if (code && (!job->jit || (error = api.jit_compile(code, PCRE2_JIT_COMPLETE)) == 0))
        return NULL;
    reason = library_error_message(&api, error);
    return reason.chars;
}

static int find(const void *subject, size_t length, size_t start, finding *found)
{
    int groups = api.match(code, subject, length, start, PCRE2_NO_UTF_CHECK, data, context);
    if (groups < 0)
        return groups == PCRE2_ERROR_NOMATCH ? 0 : groups;
    *found = (finding){ovector[0], ovector[1], 0};
    for (int group = 0; wants_groups && group < groups; group++)
        found->groups_set += ovector[2 * group] != PCRE2_UNSET;
    return 1;
}

const engine pcre2_engine = {compile, find, NULL};
