/* Random numbers that are the same on every run. Each test is a process, and starts afresh. */
#ifndef TRX_SUPPORT_RANDOM_H
#define TRX_SUPPORT_RANDOM_H

#include <stddef.h>
#include <stdint.h>

static inline uint32_t random_below(size_t bound)
{
    static uint32_t seed = 1;
    seed = seed * 1664525 + 1013904223;
    return (uint32_t)((uint64_t)seed * bound >> 32);
}

#define RANDOM_ITEM(array) ((array)[random_below(sizeof(array) / sizeof *(array))])

#endif
