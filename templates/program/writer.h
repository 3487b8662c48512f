/* Writes a program: instructions, labels and data, put together into one block at the end. */
#ifndef TRX_PROGRAM_WRITER_H
#define TRX_PROGRAM_WRITER_H

#include "program/first_set.h"

/* Stands for an address in the code, and may be used before it is bound. 0 is no label. */
typedef uint32_t trx_label;

typedef struct trx_writer {
    trx_arena *arena;
    void *block;
    size_t block_size;
    TRX_LIST(trx_instruction) code;
    TRX_LIST(uint32_t) addresses;  /* by label */
    TRX_LIST(uint32_t) fixups;     /* the instructions that still have labels for jumps */
    TRX_LIST(uint64_t) data;       /* begins with room for the header */
    const uint32_t *latest_groups; /* the last list stored: duplicate names share theirs */
    uint32_t latest_group_count, latest_groups_offset;
    struct trx_known_set *known_sets;
    size_t known_count, known_capacity;
} trx_writer;

/* The sizes are estimates. */
void trx_writer_open(trx_writer *writer, trx_arena *arena, size_t instructions, size_t data_bytes);
const trx_program *trx_writer_finish(trx_writer *writer, trx_program header);

/* Adds an instruction with the given fields. */
#define TRX_WRITE(writer, name, ...)                                                               \
    (*TRX_APPEND((writer)->arena, (writer)->code) =                                                \
         (trx_instruction){.operation = TRX_OP_##name, __VA_ARGS__})

/* Likewise, for one that can jump to a label. */
#define TRX_WRITE_JUMP(writer, name, label, ...)                                                   \
    (trx_expect_jump(writer), TRX_WRITE(writer, name, .jump = (int32_t)(label), __VA_ARGS__))

static inline void trx_expect_jump(trx_writer *writer)
{
    *TRX_APPEND(writer->arena, writer->fixups) = (uint32_t)writer->code.count;
}

/* Returns the first of several new labels. */
static inline trx_label trx_new_labels(trx_writer *writer, size_t count)
{
    TRX_RESERVE(writer->arena, writer->addresses, count);
    writer->addresses.count += count;
    return (trx_label)(writer->addresses.count - count);
}

static inline trx_label trx_new_label(trx_writer *writer)
{
    return trx_new_labels(writer, 1);
}

static inline void trx_bind(trx_writer *writer, trx_label label)
{
    writer->addresses.items[label] = (uint32_t)writer->code.count;
}

void trx_write_jump(trx_writer *writer, trx_label label);
void trx_write_loop(trx_writer *writer, trx_label label);
void trx_write_split(trx_writer *writer, trx_label label);
void trx_write_bare(trx_writer *writer, trx_operation operation);

/* Returns the offset of new, zeroed data. Its address is good only until more data is added. */
uint32_t trx_new_data(trx_writer *writer, size_t bytes);

static inline void *trx_data_at(const trx_writer *writer, uint32_t offset)
{
    return (char *)writer->data.items + offset;
}

/* These return offsets. Equal sets are stored once. */
uint32_t trx_store_set(trx_writer *writer, const trx_set *set);
uint32_t trx_store_first_set(trx_writer *writer, trx_first_set first_set);
uint32_t trx_store_groups(trx_writer *writer, trx_group_list groups);

#endif
