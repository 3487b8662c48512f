/* Assembles small functions from random operands, and compares what they return with C's answer.
 *
 * Patterns reach few of the encodings: constants of awkward sizes and far jumps are rare in them.
 */
#include "assembler_checks.h"

#include "jit/assembler.h"
#include "jit/memory.h"
#include "support/random.h"

#include <stdio.h>

#if TRX_HAS_BACK_END

enum { ROUNDS = 4000, FRAME_BYTES = 40000 };

typedef struct {
    trx_assembler as;
    uint64_t expected, found;
} trial;

static const trx_operand frame = {.size = 8, .base = TRX_R_FRAME};
static const trx_operand result = {.size = 8, .base = TRX_R_A};

static uint64_t any_value(void)
{
    uint64_t power = (uint64_t)1 << random_below(64);
    uint64_t noise = (uint64_t)random_below(1 << 30) * 0x9E3779B97F4A7C15;
    const uint64_t values[] = {
        0, power, power - 1, -power, power + 1, noise, noise >> random_below(64), noise % 5000,
    };
    return RANDOM_ITEM(values);
}

static uint64_t truncated(uint64_t value, size_t size)
{
    return size == 8 ? value : value & (((uint64_t)1 << 8 * size) - 1);
}

/* Operands 0 and 1 get different registers and different halves of the frame. */
static trx_operand in_register(trial *t, unsigned which, uint64_t value, size_t size)
{
    trx_operand reg = {.size = 8, .base = (uint8_t)(1 + which + 2 * random_below(4))};
    trx_asm_move(&t->as, reg, trx_constant((int64_t)value));
    return trx_sized(reg, size);
}

static trx_operand in_memory(trial *t, unsigned which, uint64_t value, size_t size)
{
    int64_t offset = which * (FRAME_BYTES / 2) + (int64_t)(any_value() % (FRAME_BYTES / 2 - 8));
    trx_operand memory = trx_sized(trx_memory(frame, offset), size);
    trx_asm_move(&t->as, memory, trx_constant((int64_t)value));
    if (random_below(2))
        return memory;
    trx_operand index = {.size = 8, .base = which ? TRX_R_C : TRX_R_D};
    size_t scale = (size_t)1 << random_below(4);
    int64_t steps = random_below(2) ? offset / (int64_t)scale : (int64_t)random_below(9000);
    trx_asm_move(&t->as, index, trx_constant(steps));
    return trx_sized(trx_indexed(frame, index, scale, offset - steps * (int64_t)scale), size);
}

/* At most one is in memory. */
static void draw_operands(trial *t, trx_operand operands[2], const uint64_t values[2], size_t size,
                          bool allows_left_memory)
{
    bool is_left_memory = allows_left_memory && random_below(2);
    operands[0] = (is_left_memory ? in_memory : in_register)(t, 0, values[0], size);
    if (random_below(2))
        operands[1] = trx_constant((int64_t)values[1]);
    else if (is_left_memory || random_below(2))
        operands[1] = in_register(t, 1, values[1], size);
    else
        operands[1] = in_memory(t, 1, values[1], size);
}

static void write_computation(trial *t)
{
    size_t size = random_below(2) ? 8 : 4;
    uint64_t a = truncated(any_value(), size);
    uint64_t b = truncated(any_value(), size);
    unsigned count = (unsigned)(b % (8 * size));
    const struct {
        trx_computation how;
        uint64_t answer;
    } cases[] = {
        {TRX_ADD, a + b},
        {TRX_SUBTRACT, a - b},
        {TRX_AND, a & b},
        {TRX_OR, a | b},
        {TRX_XOR, a ^ b},
        {TRX_SHIFT_LEFT, a << count},
        {TRX_SHIFT_RIGHT, a >> count},
        {TRX_MINIMUM, TRX_MIN(a, b)},
        {TRX_MAXIMUM, TRX_MAX(a, b)},
    };
    size_t index = random_below(TRX_COUNT(cases));
    trx_computation how = cases[index].how;
    trx_operand operands[2];
    draw_operands(t, operands, (uint64_t[]){a, b}, size, how <= TRX_SHIFT_RIGHT);
    if (how == TRX_SHIFT_LEFT || how == TRX_SHIFT_RIGHT)
        operands[1] = trx_constant(count);
    trx_asm_compute(&t->as, operands[0], how, operands[1]);
    trx_asm_move(&t->as, result, operands[0]);
    t->expected = truncated(cases[index].answer, size);
}

static void write_answer(trial *t, trx_asm_label label, int64_t answer)
{
    trx_asm_bind(&t->as, label);
    trx_asm_move(&t->as, result, trx_constant(answer));
}

static void write_branch(trial *t)
{
    size_t size = (size_t)1 << random_below(4);
    uint64_t a = truncated(any_value(), size);
    uint64_t b = random_below(4) ? truncated(any_value(), size) : a;
    uint64_t sign = (uint64_t)1 << (8 * size - 1);
    const bool answers[] = {
        [TRX_EQUAL] = a == b,
        [TRX_DIFFERENT] = a != b,
        [TRX_BELOW] = (a < b),
        [TRX_AT_LEAST] = a >= b,
        [TRX_ABOVE] = (a > b),
        [TRX_AT_MOST] = a <= b,
        [TRX_SIGNED_BELOW] = (a ^ sign) < (b ^ sign),
        [TRX_SIGNED_AT_LEAST] = (a ^ sign) >= (b ^ sign),
        [TRX_SHARES_BITS] = (a & b) != 0,
        [TRX_SHARES_NO_BITS] = (a & b) == 0,
    };
    trx_comparison comparison = (trx_comparison)random_below(TRX_COUNT(answers));
    trx_operand operands[2];
    draw_operands(t, operands, (uint64_t[]){a, b}, size, true);
    trx_asm_label taken = trx_asm_new_label(&t->as);
    trx_asm_branch(&t->as, operands[0], comparison, operands[1], taken);
    trx_asm_move(&t->as, result, trx_constant(false));
    trx_asm_leave(&t->as);
    write_answer(t, taken, true);
    t->expected = answers[comparison];
}

static void write_swapped_load(trial *t)
{
    size_t size = random_below(2) ? 2 : 4;
    uint64_t value = truncated(any_value(), size);
    trx_operand to = in_register(t, 1, UINT64_MAX, 8);
    trx_asm_move(&t->as, to, trx_swapped(in_memory(t, 0, value, size)));
    trx_asm_move(&t->as, result, to);
    t->expected = 0;
    for (size_t byte = 0; byte < size; byte++)
        t->expected = t->expected << 8 | (value >> 8 * byte & 0xFF);
}

static void write_classification(trial *t)
{
    size_t size = (size_t)1 << random_below(3);
    bool is_swapped = random_below(2);
    bool wanted = random_below(2);
    trx_narrowing narrowing = size > 1 && random_below(2) ? TRX_BY_BLOCK : TRX_SATURATED;
    uint64_t bits[4] = {any_value(), any_value(), any_value(), any_value()};
    trx_unit_set set;
    trx_unit_set_fill(&set, bits, bits[3] >> 63);
    t->expected = 0;
    for (unsigned lane = 0; lane < TRX_VECTOR_UNITS; lane++) {
        uint64_t unit = truncated(
            random_below(4) ? random_below(narrowing == TRX_BY_BLOCK ? 4096 : 256) : any_value(),
            size);
        for (size_t byte = 0; byte < size; byte++) {
            size_t offset = lane * size + (is_swapped ? size - 1 - byte : byte);
            trx_asm_move(&t->as, trx_sized(trx_memory(frame, (int64_t)offset), 1),
                         trx_constant((int64_t)(unit >> 8 * byte & 0xFF)));
        }
        uint32_t byte = narrowing == TRX_BY_BLOCK ? trx_block_of((uint32_t)unit) : (uint32_t)unit;
        t->expected |= (uint64_t)(trx_unit_set_has(&set, byte) == wanted) << lane;
    }
    trx_operand first = trx_sized(trx_memory(frame, 0), size);
    trx_asm_classify(&t->as, result, is_swapped ? trx_swapped(first) : first, narrowing, &set,
                     wanted);
}

static void write_jump_table(trial *t)
{
    enum { ENTRIES = 40, TARGETS = 3 };
    trx_asm_label first = trx_asm_new_label(&t->as);
    for (int target = 1; target < TARGETS; target++)
        trx_asm_new_label(&t->as);
    trx_asm_label labels[ENTRIES];
    for (size_t entry = 0; entry < ENTRIES; entry++)
        labels[entry] = entry && random_below(8) ? labels[entry - 1]
                                                 : first + (trx_asm_label)random_below(TARGETS);
    size_t index = random_below(ENTRIES);
    trx_asm_jump_by_index(&t->as, in_register(t, 0, index, 8), labels, ENTRIES);
    for (trx_asm_label target = 0; target < TARGETS; target++) {
        write_answer(t, first + target, target);
        trx_asm_leave(&t->as);
    }
    t->expected = labels[index] - first;
}

/* Crosses the padding in each way, forwards and back. Running any of it spoils the answer. */
static void write_crossings(trial *t, size_t padding)
{
    trx_assembler *as = &t->as;
    trx_asm_label stops[5];
    for (size_t stop = 0; stop < TRX_COUNT(stops); stop++)
        stops[stop] = trx_asm_new_label(as);
    trx_asm_move(as, result, trx_constant(1));
    trx_asm_branch(as, result, TRX_EQUAL, trx_constant(0), stops[4]);
    trx_asm_branch(as, result, TRX_DIFFERENT, trx_constant(0), stops[0]);
    trx_asm_leave(as);
    trx_asm_bind(as, stops[1]);
    trx_asm_compute(as, result, TRX_SHIFT_LEFT, trx_constant(1));
    trx_asm_jump(as, stops[2]);
    for (size_t step = 0; step < padding; step++)
        trx_asm_compute(as, result, TRX_ADD, trx_constant(100));
    trx_asm_bind(as, stops[4]);
    trx_asm_leave(as);
    trx_asm_bind(as, stops[0]);
    trx_asm_compute(as, result, TRX_ADD, trx_constant(2));
    trx_asm_branch(as, result, TRX_BELOW, trx_constant(4), stops[3]);
    trx_asm_branch(as, result, TRX_BELOW, trx_constant(9), stops[1]);
    trx_asm_leave(as);
    trx_asm_bind(as, stops[3]);
    trx_asm_move(as, trx_memory(frame, 0), trx_address_of_label(stops[1]));
    trx_asm_jump_through(as, trx_memory(frame, 0));
    trx_asm_bind(as, stops[2]);
    trx_asm_jump(as, stops[0]);
    t->expected = ((1 + 2) * 2 + 2) * 2 + 2;
}

static void write_near_crossings(trial *t)
{
    write_crossings(t, random_below(50));
}

/* Around and beyond the megabyte that AArch64's branches reach. */
static void write_far_crossings(trial *t)
{
    write_crossings(t, (1 << 18) - 48 + random_below(64));
}

typedef struct {
    trial *trial;
    void (*write)(trial *);
} job;

static void assemble_and_run(trx_arena *arena, void *argument)
{
    trial *t = ((job *)argument)->trial;
    trx_asm_open(&t->as, arena);
    trx_asm_enter(&t->as, FRAME_BYTES);
    ((job *)argument)->write(t);
    trx_asm_leave(&t->as);
    size_t size;
    const uint8_t *code = trx_asm_finish(&t->as, &size);
    union {
        void *installed;
        uint64_t (*run)(void);
    } function = {trx_install_code(code, size)};
    if (!function.installed)
        trx_arena_fail(arena, PCRE2_ERROR_NOMEMORY);
    t->found = function.run();
    trx_remove_code(function.installed, size);
}

const char *check_assembler(void)
{
    static char fault[100];
    const struct {
        const char *name;
        void (*write)(trial *);
        unsigned rounds;
    } checks[] = {
        {"computation", write_computation, ROUNDS},
        {"branch", write_branch, ROUNDS},
        {"swapped load", write_swapped_load, ROUNDS / 20},
        {"classification", write_classification, trx_asm_has_vectors() ? ROUNDS / 10 : 0},
        {"jump table", write_jump_table, ROUNDS / 10},
        {"near crossing", write_near_crossings, ROUNDS / 20},
        {"far crossing", write_far_crossings, 12},
    };
    for (size_t index = 0; index < TRX_COUNT(checks); index++) {
        for (unsigned round = 1; round <= checks[index].rounds; round++) {
            trial t = {.found = 0};
            trx_arena arena;
            trx_arena_open(&arena, &trx_system_allocator, NULL, 0);
            int error = trx_arena_run(&arena, assemble_and_run, &(job){&t, checks[index].write});
            trx_arena_close(&arena);
            if (error || t.found != t.expected) {
                snprintf(fault, sizeof fault, "%s %u gives %llx for %llx (error %d)",
                         checks[index].name, round, (unsigned long long)t.found,
                         (unsigned long long)t.expected, error);
                return fault;
            }
        }
    }
    return NULL;
}

#endif
