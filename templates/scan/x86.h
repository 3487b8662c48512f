/* The x86 intrinsics, and what each compiler needs in order to use them safely without flags. */
#ifndef TRX_SCAN_X86_H
#define TRX_SCAN_X86_H

#include "base/compiler.h"

#if TRX_X86_VECTORS
#include <immintrin.h>

/* Before version 19, clang-cl declares only the intrinsics that its flags enable. */
/* clang-format off */
#if defined(_MSC_VER) && defined(__clang__) && __clang_major__ < 19
#include <smmintrin.h>
#include <avxintrin.h>
#include <avx2intrin.h>
#include <avx512fintrin.h>
#include <avx512bwintrin.h>
#endif
/* clang-format on */

/* When it optimises for size, gcc does not clear the upper halves of the vector registers on
 * return, and that slows down all SSE code that follows. */
#if !TRX_GNU
#define TRX_TARGET(features)
#elif defined(__OPTIMIZE_SIZE__) && !defined(__clang__)
#define TRX_TARGET(features) __attribute__((target(features), optimize("O2")))
#else
#define TRX_TARGET(features) __attribute__((target(features)))
#endif

/* On Windows, gcc spills wide vectors with aligned moves to a stack that it has not aligned (its
 * bug 54412). These assembler macros turn each such move into its unaligned twin. */
#if (defined(_WIN64) || defined(__CYGWIN__)) && defined(__GNUC__) && !defined(__clang__)
#define TRX_UNALIGNED(aligned, unaligned)                                                          \
    ".macro " aligned " operands:vararg\n" unaligned " \\operands\n.endm\n"
/* clang-format off */
__asm__(".ifndef .Lmoves_are_unaligned\n"
        ".set .Lmoves_are_unaligned, 1\n"
        TRX_UNALIGNED("vmovaps", "vmovups")
        TRX_UNALIGNED("vmovapd", "vmovupd")
        TRX_UNALIGNED("vmovdqa", "vmovdqu")
        TRX_UNALIGNED("vmovdqa32", "vmovdqu32")
        TRX_UNALIGNED("vmovdqa64", "vmovdqu64")
        ".endif\n");
/* clang-format on */
#endif

#endif
#endif
