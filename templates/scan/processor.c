/* Asks the processor which kernels it can run. */
#include "scan/processor.h"

_Atomic uint32_t trx_kernel_chosen;

#if TRX_X86_VECTORS

#ifdef _MSC_VER
#include <intrin.h>
#else
#include <cpuid.h>
#endif

enum { EBX = 1, ECX, EDX };

static void identify(uint32_t leaf, uint32_t answer[4])
{
#ifdef _MSC_VER
    __cpuidex((int *)answer, (int)leaf, 0);
#else
    __cpuid_count(leaf, 0, answer[0], answer[EBX], answer[ECX], answer[EDX]);
#endif
}

/* A bit for each kind of register that the system saves for a thread. */
static uint32_t saved_registers(void)
{
#if TRX_GNU
    uint32_t low;
    __asm__ volatile("xgetbv" : "=a"(low) : "c"(0) : "edx");
    return low;
#else
    return (uint32_t)_xgetbv(0);
#endif
}

static bool has_all(uint32_t bits, uint32_t wanted)
{
    return (bits & wanted) == wanted;
}

/* Each x86 kernel needs all that those before it do. The compilers' own test would need libgcc. */
static uint32_t identify_fastest(void)
{
    enum { SSE2 = 1 << 26, XGETBV = 1 << 27, AVX = 1 << 28, YMM = 0x06, ZMM = 0xE6 };
    enum { BMI = 1 << 3, AVX2 = 1 << 5, BMI2 = 1 << 8, AVX512F = 1 << 16, AVX512BW = 1 << 30 };
    enum { VBMI2 = 1 << 6 }; /* not used, but it tells the processors that keep their clock rate */
    uint32_t leaves[4];
    uint32_t basic[4];
    uint32_t extended[4] = {0};
    identify(0, leaves);
    identify(1, basic);
    if (leaves[0] >= 7)
        identify(7, extended);
    uint32_t saved = has_all(basic[ECX], XGETBV | AVX) ? saved_registers() : 0;
    if (!has_all(saved, YMM) || !has_all(extended[EBX], AVX2 | BMI | BMI2))
        return basic[EDX] & SSE2 ? TRIREX_KERNEL_SSE2 : TRIREX_KERNEL_PORTABLE;
    if (!has_all(saved, ZMM) || !has_all(extended[EBX], AVX512F | AVX512BW) ||
        !(extended[ECX] & VBMI2))
        return TRIREX_KERNEL_AVX2;
    return TRIREX_KERNEL_AVX512;
}

/* Asking takes microseconds in a virtual machine, so it is done once. */
static uint32_t fastest_kernel(void)
{
    static _Atomic uint32_t known;
    uint32_t fastest = atomic_load_explicit(&known, memory_order_relaxed);
    if (!fastest) {
        fastest = identify_fastest();
        atomic_store_explicit(&known, fastest, memory_order_relaxed);
    }
    return fastest;
}

#else

static uint32_t fastest_kernel(void)
{
    if (TRX_NEON_VECTORS)
        return TRIREX_KERNEL_NEON;
    return TRX_WASM_VECTORS ? TRIREX_KERNEL_SIMD128 : TRIREX_KERNEL_PORTABLE;
}

#endif

static bool can_run(uint32_t kernel)
{
    return kernel == TRIREX_KERNEL_PORTABLE || kernel == fastest_kernel() ||
           (TRX_X86_VECTORS && kernel < fastest_kernel());
}

bool trx_kernel_force(uint32_t kernel)
{
    if (kernel != TRIREX_KERNEL_AUTO && !can_run(kernel))
        return false;
    atomic_store_explicit(&trx_kernel_chosen,
                          kernel == TRIREX_KERNEL_AUTO ? fastest_kernel() : kernel,
                          memory_order_relaxed);
    return true;
}

uint32_t trx_kernel_in_use(void)
{
    uint32_t chosen = atomic_load_explicit(&trx_kernel_chosen, memory_order_relaxed);
    if (chosen != TRIREX_KERNEL_AUTO)
        return chosen;
    uint32_t fastest = fastest_kernel();
    return atomic_compare_exchange_strong(&trx_kernel_chosen, &chosen, fastest) ? fastest : chosen;
}
