/* The way out of failed work in an arena: longjmp, or on WASI an exception. */
#include "base/arena.h"

#if !defined(__wasi__) || defined(TRIREX_HAS_SETJMP)

#include <setjmp.h>

struct trx_escape {
    jmp_buf target;
    volatile int error;
};

int trx_arena_run(trx_arena *arena, void (*work)(trx_arena *, void *), void *argument)
{
    struct trx_escape escape;
    struct trx_escape *outer = arena->escape;
    escape.error = 0;
    arena->escape = &escape;
    if (!setjmp(escape.target))
        work(arena, argument);
    arena->escape = outer;
    return escape.error;
}

_Noreturn void trx_arena_fail(trx_arena *arena, int error)
{
    arena->escape->error = error;
    longjmp(arena->escape->target, 1);
}

#else

/* WASI's C library has no setjmp, so this uses WebAssembly's own `throw` and `try`. */
#define USES_EXCEPTIONS __attribute__((target("exception-handling"), noinline))

struct trx_escape {
    volatile int error; /* first, for run_and_catch */
    void (*work)(trx_arena *, void *);
    trx_arena *arena;
    void *argument;
};

/* The tag that clang throws with. It defines it only when it compiles C++ with exceptions. */
__asm__(".section .text.exception_tag,\"\",@\n"
        ".weak __cpp_exception\n"
        "__cpp_exception:\n");

__attribute__((used)) static void run_work(struct trx_escape *escape)
{
    escape->work(escape->arena, escape->argument);
}

/* An exception that has set no error here is someone else's, and is thrown on. */
USES_EXCEPTIONS static void run_and_catch(struct trx_escape *escape)
{
    __asm__ volatile("try\n"
                     "    local.get %0\n"
                     "    call %1\n"
                     "catch_all\n"
                     "    local.get %0\n"
                     "    i32.load 0\n"
                     "    i32.eqz\n"
                     "    if\n"
                     "        rethrow 1\n"
                     "    end_if\n"
                     "end_try"
                     :
                     : "r"(escape), "i"(run_work)
                     : "memory");
}

/* Throwing leaves the stack pointer too low. Returning from this function's frame restores it. */
TRX_NOINLINE int trx_arena_run(trx_arena *arena, void (*work)(trx_arena *, void *), void *argument)
{
    struct trx_escape escape = {0, work, arena, argument};
    struct trx_escape *outer = arena->escape;
    arena->escape = &escape;
    run_and_catch(&escape);
    arena->escape = outer;
    return escape.error;
}

USES_EXCEPTIONS _Noreturn void trx_arena_fail(trx_arena *arena, int error)
{
    arena->escape->error = error;
    __builtin_wasm_throw(0, 0);
    __builtin_unreachable();
}

#endif
