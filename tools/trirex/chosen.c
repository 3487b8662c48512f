/* Gets the libraries, the engine and the kernel that a command line chose.
 * Tested in tests/tools/command_test.py.
 */
#include "trirex/arguments.h"

#include "common/names.h"
#include "trirex/display.h"

size_t chosen_libraries(const arguments *args, const library *to[WIDTH_COUNT])
{
    size_t count = 0;
    for (int i = 0; i < WIDTH_COUNT; i++) {
        bool wanted = args->widths ? args->widths & (unsigned)width_at(i) : count == 0;
        if (wanted && library_linked(width_at(i)))
            to[count++] = library_linked(width_at(i));
    }
    if (count == 0)
        complain("this build has no library of that width");
    return count;
}

static uint32_t only_choice(unsigned bits)
{
    uint32_t index = 0;
    while (bits >>= 1)
        index++;
    return index;
}

void *chosen_context(const arguments *args, const library *api)
{
    uint32_t kernel = only_choice(args->choice.kernels);
    uint32_t engine = only_choice(args->choice.engines);
    if (api->set_kernel(kernel) != 0) {
        complain("this processor cannot run the %s kernel", name_of(kernel_names, kernel));
        return NULL;
    }
    void *context = must_have(api->match_context_create(NULL));
    api->set_engine(context, engine == ENGINE_JIT ? TRIREX_ENGINE_AUTO : engine);
    return context;
}
