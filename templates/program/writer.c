/* Instructions, labels and data on their way into a program. */
#include "program/writer.h"

#include "base/api.h"

enum { LARGEST_PART = 1 << 30 }; /* bytes of code or of data, so that offsets fit 32 bits */

void trx_writer_open(trx_writer *writer, trx_arena *arena, size_t expected_instructions)
{
    *writer = (trx_writer){.arena = arena};
    TRX_RESERVE(arena, writer->code, expected_instructions);
    TRX_RESERVE(arena, writer->places, expected_instructions / 2);
    TRX_RESERVE(arena, writer->jumping, expected_instructions / 2);
    TRX_RESERVE(arena, writer->data, 4 * sizeof(trx_stored_set) / sizeof(uint64_t));
    trx_new_data(writer, sizeof(trx_program));
    trx_place(writer, trx_new_label(writer));
    trx_write_bare(writer, TRX_OP_GIVE_UP);
}

void trx_write_jump(trx_writer *writer, trx_label label)
{
    TRX_WRITE_JUMP(writer, JUMP, label, .flags = 0);
}

void trx_write_loop(trx_writer *writer, trx_label label)
{
    TRX_WRITE_JUMP(writer, LOOP, label, .flags = 0);
}

void trx_write_split(trx_writer *writer, trx_label label)
{
    TRX_WRITE_JUMP(writer, SPLIT, label, .set = 0);
}

void trx_write_bare(trx_writer *writer, trx_operation operation)
{
    *TRX_APPEND(writer->arena, writer->code) = (trx_instruction){.operation = (uint8_t)operation};
}

uint32_t trx_new_data(trx_writer *writer, size_t bytes)
{
    size_t offset = writer->data.count * sizeof(uint64_t);
    if (bytes > LARGEST_PART - offset)
        trx_arena_fail(writer->arena, PCRE2_ERROR_PATTERN_TOO_LARGE);
    size_t words = trx_align(bytes) / sizeof(uint64_t);
    TRX_RESERVE(writer->arena, writer->data, words);
    memset(writer->data.items + writer->data.count, 0, words * sizeof(uint64_t));
    writer->data.count += words;
    return (uint32_t)offset;
}

uint32_t trx_store_groups(trx_writer *writer, trx_group_list groups)
{
    size_t bytes = groups.count * sizeof *groups.numbers;
    uint32_t offset = trx_new_data(writer, sizeof(trx_stored_groups) + bytes);
    trx_stored_groups *stored = trx_data_at(writer, offset);
    stored->count = groups.count;
    memcpy(stored->numbers, groups.numbers, bytes);
    return offset;
}

static void resolve(const trx_writer *writer, uint32_t from, int32_t *jump)
{
    if (*jump)
        *jump = (int32_t)writer->places.items[*jump] - (int32_t)from;
}

static void resolve_jumps(const trx_writer *writer)
{
    for (size_t index = 0; index < writer->jumping.count; index++) {
        uint32_t from = writer->jumping.items[index];
        trx_instruction *instruction = &writer->code.items[from];
        resolve(writer, from, &instruction->jump);
        if (instruction->operation != TRX_OP_DISPATCH)
            continue;
        trx_dispatch *dispatch = trx_data_at(writer, instruction->data);
        for (int next = 0; next < TRX_NEXT_COUNT; next++)
            resolve(writer, from, &dispatch->jumps[next]);
    }
}

const trx_program *trx_writer_finish(trx_writer *writer, trx_program header)
{
    if (writer->code.count > LARGEST_PART / sizeof(trx_instruction))
        trx_arena_fail(writer->arena, PCRE2_ERROR_PATTERN_TOO_LARGE);
    resolve_jumps(writer);
    size_t data_bytes = writer->data.count * sizeof(uint64_t);
    size_t code_bytes = writer->code.count * sizeof(trx_instruction);
    header.code = (uint32_t)data_bytes;
    header.count = (uint32_t)writer->code.count;
    header.size = data_bytes + code_bytes;
    char *block = trx_arena_take(writer->arena, header.size);
    memcpy(block, writer->data.items, data_bytes);
    memcpy(block + data_bytes, writer->code.items, code_bytes);
    return memcpy(block, &header, sizeof header);
}
