/* Vectorscan as an engine for the timer. It reports every place where a match ends, and no groups,
 * so its answer counts only where it happens to be the others'. */
#include "engine.h"

#include <hs/hs.h>

static hs_database_t *database;
static hs_scratch_t *scratch;
static bool wants_starts;

struct counting {
    size_t total;
    bool stop_at_first;
};

static const char *compile(const engine_job *job)
{
    if (job->wants_groups)
        return "it has no groups";
    wants_starts = job->wants_starts;
    unsigned flags =
        (job->caseless ? HS_FLAG_CASELESS : 0) | (job->multiline ? HS_FLAG_MULTILINE : 0) |
        (job->unicode ? HS_FLAG_UTF8 | HS_FLAG_UCP : 0) | (wants_starts ? HS_FLAG_SOM_LEFTMOST : 0);
    hs_compile_error_t *error = nullptr;
    hs_free_database(database);
    if (hs_compile(static_cast<const char *>(job->pattern), flags, HS_MODE_BLOCK, nullptr,
                   &database, &error) != HS_SUCCESS)
        return error->message;
    return hs_alloc_scratch(database, &scratch) == HS_SUCCESS ? nullptr : "it has no memory";
}

static int count_match(unsigned, unsigned long long start, unsigned long long end, unsigned,
                       void *context)
{
    counting *counted = static_cast<counting *>(context);
    counted->total += wants_starts ? end - start : 1;
    return counted->stop_at_first;
}

static size_t scan(const void *subject, size_t length, bool stop_at_first)
{
    counting counted = {0, stop_at_first};
    hs_scan(database, static_cast<const char *>(subject), unsigned(length), 0, scratch, count_match,
            &counted);
    return counted.total;
}

extern "C" const engine plugin_engine = {compile, nullptr, scan};
