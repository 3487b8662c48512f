/* The targets of fuzzing. libFuzzer drives them in libfuzzer/, and seeded_test.c without it. */
#ifndef FUZZ_TARGET_H
#define FUZZ_TARGET_H

#include "input.h"

/* Aborts on finding a fault. Returns whether the input got as far as a match. */
typedef bool fuzz_function(const input *in);
fuzz_function fuzz_match, fuzz_agreement, fuzz_substitute, fuzz_cursor, fuzz_convert,
    fuzz_deserialize, fuzz_pcre1_8, fuzz_pcre1_16, fuzz_pcre1_32, fuzz_regset_8, fuzz_regset_16,
    fuzz_regset_32;

typedef struct {
    const char *name;
    fuzz_function *run;
    /* Fits a case from the corpus to the target, in a way that varies with the number. */
    void (*adapt)(input *seed, size_t number);
} fuzz_target;

enum { TARGET_COUNT = 8 };
extern const fuzz_target fuzz_targets[TARGET_COUNT];

/* Hands over the bytes of an input for each probe in tests/corpus/. */
void for_each_seed(const fuzz_target *target, void (*take)(view bytes, void *data), void *data);

/* Low, so that slow inputs do not eat the time. */
enum { FUZZ_MATCH_LIMIT = 1000 };

_Noreturn void report_fault(const char *file, int line, const char *claim);
#define REQUIRE(claim) ((claim) ? (void)0 : report_fault(__FILE__, __LINE__, #claim))

#endif
