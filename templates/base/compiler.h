/* Compiler extensions, each with a plain C11 stand-in. */
#ifndef TRX_BASE_COMPILER_H
#define TRX_BASE_COMPILER_H

#include "config.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#if defined(__GNUC__) || defined(__clang__) /* clang-cl defines only the second */
#define TRX_GNU 1
#define TRX_KEEP_SCALAR(variable) __asm__("" : "+r"(variable))
/* Forced inlining is for speed. Without optimisation or under sanitizers it only slows the build.
 */
#if !defined(__OPTIMIZE__) || defined(__OPTIMIZE_SIZE__) || defined(TRX_SANITIZED)
#define TRX_INLINE static inline
#else
#define TRX_INLINE static inline __attribute__((always_inline))
#endif
#define TRX_NOINLINE __attribute__((noinline))
#define TRX_COLD __attribute__((cold, noinline))
#define TRX_LIKELY(condition) __builtin_expect(!!(condition), 1)
#define TRX_UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define TRX_PRINTF(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))
#else
#define TRX_GNU 0
#define TRX_KEEP_SCALAR(variable) (void)(variable)
#ifdef _MSC_VER
#include <intrin.h>
#define TRX_INLINE static __forceinline
#define TRX_NOINLINE __declspec(noinline)
#else
#define TRX_INLINE static inline
#define TRX_NOINLINE
#endif
#define TRX_COLD TRX_NOINLINE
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

/* Vector instructions need no compiler flag: a function names its own target, or with MSVC may use
 * any. WebAssembly is the exception, since a module with vectors does not load without them. */
#if TRX_WITH_VECTORS && (TRX_GNU || defined(_MSC_VER)) && !defined(_M_ARM64EC) &&                  \
    (defined(__x86_64__) || defined(__i386__) || defined(_M_X64))
#define TRX_X86_VECTORS 1
#else
#define TRX_X86_VECTORS 0
#endif
#if TRX_WITH_VECTORS && (defined(__aarch64__) && defined(__ARM_NEON) || defined(_M_ARM64)) &&      \
    !defined(__AARCH64EB__)
#define TRX_NEON_VECTORS 1
#else
#define TRX_NEON_VECTORS 0
#endif
#if TRX_WITH_VECTORS && defined(__wasm_simd128__)
#define TRX_WASM_VECTORS 1
#else
#define TRX_WASM_VECTORS 0
#endif

/* Asks for a loop of a few, constant turns to be written out. */
#if TRX_GNU && !defined(__OPTIMIZE_SIZE__)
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
#elif defined(_MSC_VER) && defined(_WIN64)
    unsigned long index;
    _BitScanForward64(&index, bits);
    return index;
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
#elif defined(_MSC_VER) && defined(_WIN64)
    unsigned long index;
    _BitScanReverse64(&index, bits);
    return index;
#else
    unsigned index = 63;
    while (!(bits >> index & 1))
        index--;
    return index;
#endif
}

/* Asks for the memory so many bytes after an address. It is not read, so it need not exist. */
static inline void trx_prefetch(const void *address, size_t bytes)
{
#if TRX_GNU
    __builtin_prefetch((const void *)((uintptr_t)address + bytes));
#elif defined(_M_X64)
    _mm_prefetch((const char *)((uintptr_t)address + bytes), _MM_HINT_T0);
#else
    (void)address, (void)bytes;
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
