/* Sets the limits of a match, or searches for the smallest that let it finish. */
#include "pcre2test/session.h"

#include <inttypes.h>

static void set_limit(int (*set)(void *, uint32_t), void *context, uint64_t limit)
{
    if (limit != NOT_GIVEN)
        set(context, limit < UINT32_MAX ? (uint32_t)limit : UINT32_MAX);
}

void set_limits(session *s, void *context)
{
    set_limit(s->api->set_heap_limit, context, s->subject.heap_limit);
    set_limit(s->api->set_match_limit, context, s->subject.match_limit);
    set_limit(s->api->set_depth_limit, context, s->subject.depth_limit);
    if (s->subject.offset_limit != NOT_GIVEN)
        s->api->set_offset_limit(context, (size_t)s->subject.offset_limit);
}

/* Doubles the limit until it is enough, then bisects. */
static void find_limit(session *s, match_call *call, const char *name, int (*set)(void *, uint32_t),
                       int error)
{
    uint64_t low = 0;
    uint64_t high = NOT_GIVEN;
    while (low < high && low <= UINT32_MAX) {
        uint64_t guess = high == NOT_GIVEN ? 2 * low : low + (high - low) / 2;
        set_limit(set, call->context, guess);
        if (call_matcher(s, call) == error)
            low = guess + 1;
        else
            high = guess;
    }
    set(call->context, UINT32_MAX);
    if (low == high)
        fprintf(s->out, "Minimum %s limit = %" PRIu64 "\n", name, low);
    else
        fprintf(s->out, "Can't find minimum %s limit: check pattern for restriction\n", name);
}

void find_limits(session *s, match_call *call)
{
    const library *api = s->api;
    bool jit = s->pattern.jit && !s->subject.dfa && !(call->options & PCRE2_NO_JIT);
    api->set_heap_limit(call->context, UINT32_MAX);
    api->set_match_limit(call->context, UINT32_MAX);
    api->set_depth_limit(call->context, UINT32_MAX);
    if (!jit && !s->subject.find_limits_noheap)
        find_limit(s, call, "heap", api->set_heap_limit, PCRE2_ERROR_HEAPLIMIT);
    find_limit(s, call, "match", api->set_match_limit, PCRE2_ERROR_MATCHLIMIT);
    if (!jit)
        find_limit(s, call, "depth", api->set_depth_limit, PCRE2_ERROR_DEPTHLIMIT);
}
