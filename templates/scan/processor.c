/* Asks the processor which kernels it can run. */
#include "scan/processor.h"

_Atomic uint32_t trx_kernel_chosen;

static bool can_run(uint32_t kernel)
{
    switch (kernel) {
    case TRIREX_KERNEL_PORTABLE:
        return true;
#if TRX_X86_VECTORS
    case TRIREX_KERNEL_SSE2:
        return TRX_PROCESSOR_HAS("sse2");
    case TRIREX_KERNEL_AVX2:
        return TRX_PROCESSOR_HAS("avx2") && TRX_PROCESSOR_HAS("bmi") && TRX_PROCESSOR_HAS("bmi2");
    case TRIREX_KERNEL_AVX512:
        /* VBMI2 is not used, but it tells the processors that keep their clock rate. */
        return TRX_PROCESSOR_HAS("avx512bw") && TRX_PROCESSOR_HAS("avx512vbmi2");
#elif TRX_NEON_VECTORS
    case TRIREX_KERNEL_NEON:
        return true;
#endif
    default:
        return false;
    }
}

static uint32_t fastest_kernel(void)
{
    uint32_t kernel = TRX_KERNEL_COUNT - 1;
    while (!can_run(kernel))
        kernel--;
    return kernel;
}

bool trx_kernel_force(uint32_t kernel)
{
    if (kernel != TRIREX_KERNEL_AUTO && !can_run(kernel))
        return false;
    atomic_store_explicit(&trx_kernel_chosen, kernel, memory_order_relaxed);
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
