/* Compiler extensions, each with a plain C11 stand-in. */
#ifndef TRX_BASE_COMPILER_H
#define TRX_BASE_COMPILER_H

#include "config.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __GNUC__
#define TRX_GNU 1
#define TRX_KEEP_SCALAR(variable) __asm__("" : "+r"(variable))
#define TRX_INLINE static inline __attribute__((always_inline))
#define TRX_NOINLINE __attribute__((noinline))
#define TRX_COLD __attribute__((cold, noinline))
#define TRX_LIKELY(condition) __builtin_expect(!!(condition), 1)
#define TRX_UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define TRX_PRINTF(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))
#else
#define TRX_GNU 0
#define TRX_KEEP_SCALAR(variable) (void)(variable)
#define TRX_INLINE static inline
#define TRX_NOINLINE
#define TRX_COLD
#define TRX_LIKELY(condition) (condition)
#define TRX_UNLIKELY(condition) (condition)
#define TRX_PRINTF(format_at)
#endif

/* Marks data of ours that another file defines, so that reading it needs no indirection. */
#if defined(__GNUC__) && defined(__ELF__)
#define TRX_EXTERN extern __attribute__((visibility("hidden")))
#else
#define TRX_EXTERN extern
#endif

/* Vector instructions that need no compiler flag: a function names its own target. MinGW's gcc
 * does not align the stack for wide vectors, so Windows takes the portable kernel with it. */
#if TRX_WITH_VECTORS && TRX_GNU && (defined(__x86_64__) || defined(__i386__)) &&                   \
    (defined(__clang__) || !defined(_WIN32))
#define TRX_X86_VECTORS 1
#define TRX_TARGET(features) __attribute__((target(features)))
#define TRX_PROCESSOR_HAS(feature) (__builtin_cpu_init(), __builtin_cpu_supports(feature))
#else
#define TRX_X86_VECTORS 0
#endif
#if TRX_WITH_VECTORS && defined(__aarch64__) && defined(__ARM_NEON) && !defined(__AARCH64EB__)
#define TRX_NEON_VECTORS 1
#else
#define TRX_NEON_VECTORS 0
#endif

/* Asks for a loop of a few, constant turns to be written out. */
#if TRX_GNU
#define TRX_UNROLL _Pragma("GCC unroll 8")
#else
#define TRX_UNROLL
#endif

#define TRX_COUNT(array) (sizeof(array) / sizeof *(array))
#define TRX_MIN(a, b) ((a) < (b) ? (a) : (b))
#define TRX_MAX(a, b) ((a) > (b) ? (a) : (b))

/* The index of the lowest set bit. There must be one. */
static inline unsigned trx_lowest_bit(uint64_t bits)
{
#if TRX_GNU
    return (unsigned)__builtin_ctzll(bits);
#else
    unsigned index = 0;
    while (!(bits >> index & 1))
        index++;
    return index;
#endif
}

/* The index of the highest set bit. There must be one. */
static inline unsigned trx_highest_bit(uint64_t bits)
{
#if TRX_GNU
    return 63 - (unsigned)__builtin_clzll(bits);
#else
    unsigned index = 63;
    while (!(bits >> index & 1))
        index--;
    return index;
#endif
}

/* Asks for the memory so many bytes after a place. It is not read, so it need not exist. */
static inline void trx_prefetch(const void *place, size_t bytes)
{
#if TRX_GNU
    __builtin_prefetch((const void *)((uintptr_t)place + bytes));
#else
    (void)place, (void)bytes;
#endif
}

static inline unsigned trx_count_bits(uint64_t bits)
{
    bits -= bits >> 1 & 0x5555555555555555;
    bits = (bits & 0x3333333333333333) + (bits >> 2 & 0x3333333333333333);
    bits = (bits + (bits >> 4)) & 0x0F0F0F0F0F0F0F0F;
    return (unsigned)(bits * 0x0101010101010101 >> 56);
}

#endif
