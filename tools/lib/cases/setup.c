/* Lists the engines and kernels that a library has. Tested in tests/corpus/corpus_test.c. */
#include "cases/setup.h"

#include <stdlib.h>

#include "common/names.h"

/* Ours is higher, so that few outcomes are lost to it where PCRE2 has an answer. */
enum { OUR_MATCH_LIMIT = 500000, OTHER_MATCH_LIMIT = 20000 };

const char *engine_name(uint32_t engine)
{
    return engine == ENGINE_JIT ? "jit" : name_of(engine_names, engine);
}

bool setup_reports_flags(const setup *s)
{
    return s->engine != ENGINE_JIT && s->engine != TRIREX_ENGINE_MACHINE_CODE && !s->is_hot;
}

static bool has_kernel(const library *api, uint32_t kernel)
{
    if (kernel == TRIREX_KERNEL_AUTO)
        return true;
    bool usable = api->set_kernel && api->set_kernel(kernel) == 0;
    if (usable)
        api->set_kernel(TRIREX_KERNEL_AUTO);
    return usable;
}

static bool has_engine(const library *api, uint32_t engine)
{
    return engine == TRIREX_ENGINE_AUTO || engine == ENGINE_JIT || api->set_engine;
}

static bool is_chosen(setup_choice choice, uint32_t engine, uint32_t kernel)
{
    if (choice.engines && !(choice.engines >> engine & 1))
        return false;
    if (choice.kernels)
        return choice.kernels >> kernel & 1;
    return kernel == TRIREX_KERNEL_AUTO || engine == TRIREX_ENGINE_TUNED;
}

void setups_add(setup_list *to, const library *api, const char *label, setup_choice choice)
{
    for (const named_value *kernel = kernel_names; kernel->name; kernel++) {
        for (uint32_t engine = 0; engine < ENGINE_COUNT; engine++) {
            if (!is_chosen(choice, engine, kernel->value) || !has_engine(api, engine) ||
                !has_kernel(api, kernel->value))
                continue;
            to->items = grow_array(to->items, to->count, sizeof *to->items);
            to->items[to->count++] =
                (setup){.api = api, .label = label, .engine = engine, .kernel = kernel->value};
        }
    }
}

bool setup_chooses_engine(const setup *s)
{
    return s->engine == TRIREX_ENGINE_AUTO || s->engine == ENGINE_JIT;
}

void setups_add_hot_twins(setup_list *list)
{
    setup *cold = list->items;
    size_t count = list->count;
    bool any_chooses = false;
    for (size_t i = 0; i < count; i++)
        any_chooses |= setup_chooses_engine(&cold[i]);
    *list = (setup_list){0};
    for (size_t i = 0; i < count; i++) {
        int copies = setup_chooses_engine(&cold[i]) || !any_chooses ? 2 : 1;
        for (int copy = 0; copy < copies; copy++) {
            list->items = grow_array(list->items, list->count, sizeof *list->items);
            list->items[list->count] = cold[i];
            list->items[list->count++].is_hot = copy == 1;
        }
    }
    free(cold);
}

void setups_limit_work(setup_list *list)
{
    for (setup *s = list->items; s < list->items + list->count; s++)
        s->match_limit = s->api->set_engine ? OUR_MATCH_LIMIT : OTHER_MATCH_LIMIT;
}

unsigned setups_widths(const setup_list *list)
{
    unsigned widths = 0;
    for (size_t i = 0; i < list->count; i++)
        widths |= (unsigned)list->items[i].api->width;
    return widths;
}

void setups_vary_alignment(setup_list *list, uint64_t round)
{
    for (size_t i = 0; i < list->count; i++) {
        setup *s = &list->items[i];
        size_t copies = 0;
        for (const setup *earlier = list->items; earlier < s; earlier++)
            copies += earlier->api == s->api && earlier->kernel == s->kernel;
        s->padding = s->is_hot ? s[-1].padding : (size_t)((round + copies) % WIDEST_VECTOR);
    }
}
