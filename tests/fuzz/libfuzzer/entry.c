/* Joins libFuzzer to the target that the program is named after. tools/fuzz builds and runs it.
 *
 * With FUZZ_SEEDS set it first fills that folder; with FUZZ_DESCRIBE it shows each input as a case.
 */
#ifndef _XOPEN_SOURCE
#define _XOPEN_SOURCE 700
#endif
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>

#include "fuzz/target.h"

/* Of processor time, so that a busy machine raises no alarm. */
enum { SECONDS_FOR_AN_INPUT = 4 };

int LLVMFuzzerInitialize(const int *count, char ***arguments);
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static const fuzz_target *target;
static bool describes;

static void write_seed(view bytes, void *folder)
{
    static size_t count;
    text path = EMPTY_TEXT(8);
    text_add_format(&path, "%s/%zu", (const char *)folder, count++);
    FILE *file = fopen(text_string(&path), "wb");
    REQUIRE(file && fwrite(bytes.units, 1, bytes.length, file) == bytes.length);
    REQUIRE(fclose(file) == 0);
    text_free(&path);
}

static void describe(const input *in)
{
    test_case c = input_case(in);
    text words = EMPTY_TEXT(8);
    case_write(&words, &c);
    text_add_format(&words, "# width %d, call options %#x, knobs",
                    width_at(in->knobs[WIDTH] % WIDTH_COUNT), (unsigned)in->call);
    for (int i = 0; i < KNOB_COUNT; i++)
        text_add_format(&words, " %d", in->knobs[i]);
    text_add_string(&words, ", remainder ");
    write_quoted(&words, in->remainder, false);
    fprintf(stderr, "%s\n", text_string(&words));
    text_free(&words);
    case_free(&c);
}

/* libFuzzer then shows the stack and saves the input. */
static void give_up(int signal_number)
{
    (void)signal_number;
    abort();
}

int LLVMFuzzerInitialize(const int *count, char ***arguments)
{
    const char *name = *count > 0 ? strrchr(**arguments, '_') : NULL;
    for (int i = 0; name && i < TARGET_COUNT; i++) {
        if (strcmp(name + 1, fuzz_targets[i].name) == 0)
            target = &fuzz_targets[i];
    }
    REQUIRE(target);
    if (getenv("FUZZ_SEEDS"))
        for_each_seed(target, write_seed, getenv("FUZZ_SEEDS"));
    describes = getenv("FUZZ_DESCRIBE");
    signal(SIGVTALRM, give_up);
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    input in = input_read((view){bytes, size, 8});
    if (describes)
        describe(&in);
    setitimer(ITIMER_VIRTUAL, &(struct itimerval){.it_value.tv_sec = SECONDS_FOR_AN_INPUT}, NULL);
    target->run(&in);
    setitimer(ITIMER_VIRTUAL, &(struct itimerval){0}, NULL);
    return 0;
}
