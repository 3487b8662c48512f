/* Times one workload on one engine for tools/bench, and prints "ANSWER TIME FIRST_TIME CHECKSUM".
 *
 * FIRST_TIME is that of compiling and the first run, and TIME the median of the further runs that
 * fit in SECONDS. Both are nanoseconds of processor time, which other programs disturb least. After
 * LIMIT seconds, SIGPROF ends the process. If the engine cannot do the work, the reason is printed
 * instead and the status is 1. Tested in tests/tools/bench_test.py.
 */
#define _XOPEN_SOURCE 700
#include "common/text.h"
#include "engine.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/time.h>
#include <time.h>

#define USAGE                                                                                      \
    "usage: timer pcre2|pcre1|PLUGIN FOLDER WIDTH MODEL FLAGS PATTERN SUBJECT SECONDS [LIMIT]"

enum { MOST_SAMPLES = 4096, SHORTEST_SAMPLE = 50000 /* nanoseconds */ };

/* The models are rebar's, but for the last two. */
typedef struct {
    const char *name;
    bool by_line, stops_at_first, sums_lengths, counts_groups, compiles;
    bool tries_each_start; /* with an anchored call, as a lexer does */
} model;

static const model models[] = {
    {.name = "count"},
    {.name = "count-spans", .sums_lengths = true},
    {.name = "count-captures", .counts_groups = true},
    {.name = "grep", .by_line = true, .stops_at_first = true},
    {.name = "grep-captures", .by_line = true, .counts_groups = true},
    {.name = "compile", .compiles = true},
    {.name = "first", .stops_at_first = true},
    {.name = "tokenize", .tries_each_start = true},
};

typedef struct {
    const engine *engine;
    const model *model;
    engine_job job;
    view *pieces; /* the subject, or its lines */
    size_t piece_count;
    size_t checksum; /* of the offsets of the latest run's matches */
} workload;

static _Noreturn void give_up(const char *reason)
{
    puts(reason);
    exit(1);
}

static view read_units(const char *path, int width)
{
    text bytes = EMPTY_TEXT(8);
    if (!text_read_file(&bytes, path))
        give_up("a file cannot be read");
    size_t length = bytes.length / (size_t)(width / 8);
    for (int zeros = 0; zeros < width / 8; zeros++)
        text_add_unit(&bytes, 0);
    return (view){bytes.units, length, width};
}

static void cut_into_pieces(workload *work, view subject)
{
    do {
        work->pieces = grow_array(work->pieces, work->piece_count, sizeof *work->pieces);
        work->pieces[work->piece_count++] =
            work->model->by_line ? view_take_until(&subject, '\n') : subject;
    } while (work->model->by_line && subject.length > 0);
}

static void compile(const workload *work)
{
    const char *reason = work->engine->compile(&work->job);
    if (reason)
        give_up(reason);
}

/* After an empty match the search goes on from the next character. */
static size_t next_start(const workload *work, view piece, engine_match found)
{
    uint32_t character = 0;
    if (found.end > found.start)
        return found.end;
    bool decodes = work->job.unicode && found.end < piece.length;
    size_t length = decodes ? view_decode_strictly(piece, found.end, &character) : 1;
    return found.end + (length ? length : 1);
}

static size_t search(workload *work, view piece)
{
    const model *counting = work->model;
    if (work->engine->scan)
        return work->engine->scan(piece.units, piece.length, counting->stops_at_first);
    size_t total = 0;
    engine_match found;
    for (size_t start = 0; start <= piece.length; start = next_start(work, piece, found)) {
        int outcome = work->engine->find(piece.units, piece.length, start, &found);
        if (outcome < 0)
            give_up("the search ended in an error");
        if (outcome == 0 && counting->tries_each_start) {
            found.start = found.end = start;
            continue;
        }
        work->checksum += outcome ? 31 * found.start + found.end : 0;
        if (outcome == 0 || counting->stops_at_first)
            return total + (size_t)outcome;
        total += counting->counts_groups  ? found.groups_set
                 : counting->sums_lengths ? found.end - found.start
                                          : 1;
    }
    return total;
}

/* Compiling includes a search, so that work put off until the first match is counted. */
static size_t run(workload *work)
{
    size_t total = 0;
    work->checksum = 0;
    if (work->model->compiles)
        compile(work);
    for (size_t index = 0; index < work->piece_count; index++)
        total += search(work, work->pieces[index]);
    return total;
}

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return 1e9 * (double)time.tv_sec + (double)time.tv_nsec;
}

static int ascending(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double median_time(workload *work, size_t answer, double budget)
{
    static double samples[MOST_SAMPLES];
    size_t count = 0;
    unsigned repeats = 1;
    for (double deadline = now() + budget; count < MOST_SAMPLES && (!count || now() < deadline);) {
        double start = now();
        for (unsigned turn = 0; turn < repeats; turn++)
            if (run(work) != answer)
                give_up("the answer changed between runs");
        double elapsed = now() - start;
        if (elapsed < SHORTEST_SAMPLE)
            repeats *= 2;
        else
            samples[count++] = elapsed / repeats;
    }
    qsort(samples, count, sizeof *samples, ascending);
    return samples[count / 2];
}

static const engine *engine_named(const char *name)
{
    if (strcmp(name, "pcre2") == 0)
        return &pcre2_engine;
    if (strcmp(name, "pcre1") == 0)
        return &pcre1_engine;
    void *plugin = dlopen(name, RTLD_NOW);
    const engine *found = plugin ? dlsym(plugin, "plugin_engine") : NULL;
    if (!found)
        give_up(dlerror());
    return found;
}

static const model *model_named(const char *name)
{
    for (size_t index = 0; index < COUNT_OF(models); index++)
        if (strcmp(name, models[index].name) == 0)
            return &models[index];
    give_up("there is no such model");
}

/* Loading the library and paging it in are no part of a pattern's first run. */
static void warm_up(const workload *work)
{
    static const uint32_t nothing[1];
    engine_job empty = work->job;
    empty.pattern = nothing;
    empty.pattern_length = 0;
    work->engine->compile(&empty);
    mlockall(MCL_CURRENT);
    munlockall();
}

static void limit_time(double seconds)
{
    struct timeval limit = {(time_t)seconds, (suseconds_t)(1e6 * seconds) % 1000000};
    setitimer(ITIMER_PROF, &(struct itimerval){.it_value = limit}, NULL);
}

int main(int count, char **arguments)
{
    static workload work;
    int width = count == 9 || count == 10 ? (int)strtol(arguments[3], NULL, 10) : 0;
    if (width != 8 && width != 16 && width != 32)
        give_up(USAGE);
    const char *flags = arguments[5];
    view pattern = read_units(arguments[6], width);
    work.engine = strpbrk(flags, CURSOR_FLAGS) ? &cursor_engine : engine_named(arguments[1]);
    work.model = model_named(arguments[4]);
    work.job = (engine_job){.folder = arguments[2],
                            .width = width,
                            .jit = strchr(flags, 'j'),
                            .caseless = strchr(flags, 'i'),
                            .multiline = strchr(flags, 'm'),
                            .unicode = strpbrk(flags, "uU"),
                            .flags = flags,
                            .anchored = strchr(flags, 'a') || work.model->tries_each_start,
                            .wants_starts = work.model->sums_lengths,
                            .wants_groups = work.model->counts_groups,
                            .pattern = pattern.units,
                            .pattern_length = pattern.length};
    cut_into_pieces(&work, read_units(arguments[7], width));
    warm_up(&work);
    limit_time(count == 10 ? strtod(arguments[9], NULL) : 0);
    double start = now();
    compile(&work);
    size_t answer = run(&work);
    double first = now() - start;
    double median = median_time(&work, answer, 1e9 * strtod(arguments[8], NULL));
    printf("%zu %.1f %.1f %zu\n", answer, median, first, work.checksum);
    return 0;
}
