/* Runs each target of fuzzing on its seeds, and on the same changes to them each time. */
#include <criterion/criterion.h>
#include <criterion/parameterized.h>
#include <stdlib.h>

#include "support/random.h"
#include "target.h"

enum { CHANGES = 2 };

typedef struct {
    const fuzz_target *target;
    size_t seeds, matches;
} tally;

static void try_seed(view seed, void *data)
{
    tally *t = data;
    uint8_t *bytes = view_copy_exactly(seed);
    t->seeds++;
    for (int changes = 0; changes <= CHANGES; changes++) {
        input in = input_read((view){bytes, seed.length, 8});
        t->matches += t->target->run(&in) && changes == 0;
        bytes[random_below(seed.length)] = bytes[random_below(seed.length)];
    }
    free(bytes);
}

ParameterizedTestParameters(fuzz, finds_no_fault)
{
    static int indexes[TARGET_COUNT];
    for (int i = 0; i < TARGET_COUNT; i++)
        indexes[i] = i;
    return cr_make_param_array(int, indexes, TARGET_COUNT);
}

ParameterizedTest(const int *index, fuzz, finds_no_fault)
{
    tally t = {.target = &fuzz_targets[*index]};
    for_each_seed(t.target, try_seed, &t);
    cr_expect_gt(t.matches, t.seeds / 20, "%s: only %zu of %zu seeds match", t.target->name,
                 t.matches, t.seeds);
}
