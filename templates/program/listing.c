/* Lists a program. Tested in tests/backtrack/listing_test.c.j2. */
#include "program/listing.h"

#include "text/encoding.h"

#include <stdarg.h>
#include <stdio.h>

/* What does not fit is left out. */
typedef struct {
    char text[160];
    size_t length;
} line_buffer;

#define NAME(name, handler, operands) #handler,
static const char operation_names[][20] = {TRX_OPERATIONS(NAME)};
#undef NAME

static const char flag_names[][10] = {"logged", "wide",    "folded",   "inverted",
                                      "behind", "leading", "findable", "accepted"};

static TRX_PRINTF(2) void add(line_buffer *line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    size_t room = sizeof line->text - line->length;
    size_t wanted = (size_t)vsnprintf(line->text + line->length, room, format, arguments);
    line->length += TRX_MIN(wanted, room - 1);
    va_end(arguments);
}

static void add_unit(line_buffer *line, uint32_t unit)
{
    if (unit > ' ' && unit <= '~')
        add(line, "%c", (char)unit);
    else
        add(line, "\\x{%lx}", (unsigned long)unit);
}

static void add_set(line_buffer *line, const trx_program *program, uint32_t offset)
{
    if (!offset)
        return;
    const trx_stored_set *set = trx_program_data(program, offset);
    add(line, " [");
    for (unsigned first = 0, end; first < 256; first = end + 1) {
        for (end = first; end < 256 && trx_stored_set_has_unit(set, end);)
            end++;
        if (end > first)
            add_unit(line, first);
        if (end > first + 1) {
            add(line, "-");
            add_unit(line, end - 1);
        }
    }
    add(line, "%s%s%s]", set->above ? " high" : "", set->mixed ? " some high" : "",
        set->at_end ? " end" : "");
}

static void add_operand(line_buffer *line, const trx_program *program,
                        const trx_instruction *instruction, char letter)
{
    switch (letter) {
    case 'u':
        add(line, " ");
        add_unit(line, instruction->unit);
        if (instruction->other_unit != instruction->unit)
            add_unit(line, instruction->other_unit);
        break;
    case 's':
    case 'g':
        add_set(line, program, letter == 's' ? instruction->set : instruction->guard);
        break;
    case 'r':
    case 'q':
        add(line, " r%lu",
            (unsigned long)(letter == 'r' ? instruction->target : instruction->source));
        break;
    case 'n':
        add(line, " %lu", (unsigned long)instruction->number);
        break;
    case 'w':
        add(line, " %u", (unsigned)instruction->which);
        break;
    case 'v':
        add(line, " %ld", (long)instruction->value);
        break;
    case 'm':
        add(line, instruction->max == TRX_UNBOUNDED ? " {%lu,}" : " {%lu,%lu}",
            (unsigned long)instruction->min, (unsigned long)instruction->max);
        break;
    default:
        add(line, " -> %ld", (long)(instruction + instruction->jump - trx_program_code(program)));
    }
}

void trx_list_program(const trx_program *program, unsigned unit_bits,
                      void (*line)(const char *text, void *data), void *data)
{
    for (uint32_t index = 0; index < program->count; index++) {
        const trx_instruction *instruction = &trx_program_code(program)[index];
        line_buffer buffer = {.length = 0};
        add(&buffer, "%4lu %s", (unsigned long)index, operation_names[instruction->operation]);
        for (const char *letter = trx_operands_of(instruction); *letter; letter++)
            add_operand(&buffer, program, instruction, *letter);
        if (instruction->operation == TRX_OP_TEXT) {
            add(&buffer, " ");
            for (uint32_t unit = 0; unit < instruction->length; unit++)
                add_unit(&buffer, trx_load_unit(trx_program_data(program, instruction->data),
                                                unit_bits, unit));
        }
        for (unsigned flag = 0; flag < TRX_COUNT(flag_names); flag++)
            if (instruction->flags >> flag & 1)
                add(&buffer, " %s", flag_names[flag]);
        line(buffer.text, data);
    }
}
