/* Any library with PCRE2's ABI, ours or the system's, as an engine for the timer.
 *
 * It knows more flags than the others: s for dotall, U for UTF without UCP, v for invalid UTF, p
 * and P for soft and hard partial matching, n for no optimisations, and d for the defaults that
 * most programs keep: the match limit, and a UTF check in the first call on each subject.
 */
#include "common/library.h"
#include "engine.h"

#include <string.h>

static library api;
static void *code, *data, *context;
static const size_t *ovector;
static bool wants_groups;
static uint32_t first_call_options, later_call_options;

static uint32_t option_for(const engine_job *job, char flag, uint32_t option)
{
    return strchr(job->flags, flag) ? option : 0;
}

static int go_on(callout_block *block, void *unused)
{
    (void)block;
    (void)unused;
    return 0;
}

static const char *open_library(const engine_job *job)
{
    static text complaint = {.width = 8};
    if (!library_load(&api, job->folder, "", job->width, &complaint))
        return text_string(&complaint);
    data = must_have(api.match_data_create(MOST_GROUPS, NULL));
    ovector = api.get_ovector_pointer(data);
    context = must_have(api.match_context_create(NULL));
    if (!strchr(job->flags, 'd'))
        api.set_match_limit(context, UINT32_MAX);
    api.set_callout(context, go_on, NULL);
    if (job->jit)
        api.jit_stack_assign(context, NULL, api.jit_stack_create(1 << 15, 1 << 26, NULL));
    wants_groups = job->wants_groups;
    later_call_options = PCRE2_NO_UTF_CHECK | option_for(job, 'p', PCRE2_PARTIAL_SOFT) |
                         option_for(job, 'P', PCRE2_PARTIAL_HARD);
    first_call_options = later_call_options & ~option_for(job, 'd', PCRE2_NO_UTF_CHECK);
    return NULL;
}

static uint32_t compile_options(const engine_job *job)
{
    return (job->caseless ? PCRE2_CASELESS : 0) | (job->multiline ? PCRE2_MULTILINE : 0) |
           (job->unicode ? PCRE2_UTF : 0) | (job->anchored ? PCRE2_ANCHORED : 0) |
           option_for(job, 'u', PCRE2_UCP) | option_for(job, 's', PCRE2_DOTALL) |
           option_for(job, 'v', PCRE2_MATCH_INVALID_UTF) |
           option_for(job, 'n', PCRE2_NO_AUTO_POSSESS | PCRE2_NO_START_OPTIMIZE);
}

static const char *compile(const engine_job *job)
{
    static message reason;
    const char *complaint = data ? NULL : open_library(job);
    if (complaint)
        return complaint;
    uint32_t options = compile_options(job);
    uint32_t partial =
        option_for(job, 'p', PCRE2_JIT_PARTIAL_SOFT) | option_for(job, 'P', PCRE2_JIT_PARTIAL_HARD);
    int error = 0;
    size_t offset = 0;
    api.code_free(code);
    code = api.compile(job->pattern, job->pattern_length, options, &error, &offset, NULL);
    if (code &&
        (!job->jit || (error = api.jit_compile(code, partial ? partial : PCRE2_JIT_COMPLETE)) == 0))
        return NULL;
    reason = library_error_message(&api, error);
    return reason.chars;
}

static int find(const void *subject, size_t length, size_t start, engine_match *found)
{
    uint32_t options = start == 0 ? first_call_options : later_call_options;
    int groups = api.match(code, subject, length, start, options, data, context);
    if (groups < 0 && groups != PCRE2_ERROR_PARTIAL)
        return groups == PCRE2_ERROR_NOMATCH ? 0 : groups;
    *found = (engine_match){ovector[0], ovector[1], 0};
    for (int group = 0; wants_groups && group < groups; group++)
        found->groups_set += ovector[2 * group] != PCRE2_UNSET;
    return 1;
}

const pcre2_objects *pcre2_engine_objects(void)
{
    static pcre2_objects objects;
    objects = (pcre2_objects){&api, code, data};
    return &objects;
}

const engine pcre2_engine = {compile, find, NULL};
