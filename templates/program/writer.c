/* Instructions, labels and data on their way into a program. */
#include "program/writer.h"

#include "base/api.h"

enum { LARGEST_PART = 1 << 30 }; /* bytes of code or of data, so that offsets fit 32 bits */

/* The data and the code start in one block, so that finishing usually needs no other. */
void trx_writer_open(trx_writer *writer, trx_arena *arena, size_t instructions, size_t data_bytes)
{
    size_t words = (sizeof(trx_program) + data_bytes) / sizeof(uint64_t) + 1;
    size_t words_each = sizeof(trx_instruction) / sizeof(uint64_t);
    uint64_t *block = trx_arena_take_array(arena, words + instructions * words_each, sizeof *block);
    *writer = (trx_writer){
        .arena = arena,
        .block = block,
        .block_size = (words + instructions * words_each) * sizeof *block,
        .data = {block, 0, words},
        .code = {(trx_instruction *)(block + words), 0, instructions},
    };
    TRX_RESERVE(arena, writer->addresses, instructions * 3 / 4);
    TRX_RESERVE(arena, writer->fixups, instructions * 3 / 4);
    trx_new_data(writer, sizeof(trx_program));
    trx_bind(writer, trx_new_label(writer));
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
    if (groups.numbers == writer->latest_groups && groups.count == writer->latest_group_count)
        return writer->latest_groups_offset;
    size_t bytes = groups.count * sizeof *groups.numbers;
    uint32_t offset = trx_new_data(writer, sizeof(trx_stored_groups) + bytes);
    trx_stored_groups *stored = trx_data_at(writer, offset);
    stored->count = groups.count;
    memcpy(stored->numbers, groups.numbers, bytes);
    writer->latest_groups = groups.numbers;
    writer->latest_group_count = groups.count;
    return writer->latest_groups_offset = offset;
}

static void resolve(const trx_writer *writer, uint32_t from, int32_t *jump)
{
    if (*jump)
        *jump = (int32_t)writer->addresses.items[*jump] - (int32_t)from;
}

static void resolve_jumps(const trx_writer *writer)
{
    for (size_t index = 0; index < writer->fixups.count; index++) {
        uint32_t from = writer->fixups.items[index];
        trx_instruction *instruction = &writer->code.items[from];
        resolve(writer, from, &instruction->jump);
        if (instruction->operation != TRX_OP_DISPATCH)
            continue;
        trx_dispatch *dispatch = trx_data_at(writer, instruction->data);
        for (uint32_t jump = 0; jump < dispatch->jump_count; jump++)
            resolve(writer, from, &dispatch->jumps[jump]);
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
    header.size = (uint32_t)(data_bytes + code_bytes);
    char *block = header.size <= writer->block_size ? writer->block
                                                    : trx_arena_take(writer->arena, header.size);
    /* The code goes first: data that has outgrown its room would be copied over it. */
    memmove(block + data_bytes, writer->code.items, code_bytes);
    if ((char *)writer->data.items != block)
        memcpy(block, writer->data.items, data_bytes);
    return memcpy(block, &header, sizeof header);
}
