/* Fills a table of functions from a shared library on disk. Tested in tests/tools/cross_test.py. */
#include "common/library.h"

#include <dlfcn.h>
#include <string.h>

typedef struct {
    const char *name;
    size_t offset;
    bool required;
} symbol;

#define CORE(result, name, parameters) {"pcre2_" #name, offsetof(library, name), true},
#define FURTHER(result, name, parameters) {"pcre2_" #name, offsetof(library, name), false},
#define OURS(result, name, parameters) {"trirex_" #name, offsetof(library, name), false},

static const symbol symbols[] = {CORE_FUNCTIONS(CORE) FURTHER_FUNCTIONS(FURTHER)
                                     TRIREX_FUNCTIONS(OURS)};

static void *open_library(const char *folder, const char *prefix, int width, text *complaint)
{
    static const char *const endings[] = {".so", ".so.0"};
    const char *const prefixes[] = {prefix, ""};
    void *handle = NULL;
    for (size_t i = 0; i < COUNT_OF(prefixes) * COUNT_OF(endings) && !handle; i++) {
        text path = EMPTY_TEXT(8);
        text_add_format(&path, "%s/lib%spcre2-%d%s", folder, prefixes[i / COUNT_OF(endings)], width,
                        endings[i % COUNT_OF(endings)]);
        handle = dlopen(text_string(&path), RTLD_NOW | RTLD_LOCAL);
        text_free(&path);
    }
    if (!handle)
        text_add_string(complaint, dlerror());
    return handle;
}

bool library_load(library *api, const char *folder, const char *prefix, int width, text *complaint)
{
    void *handle = open_library(folder, prefix, width, complaint);
    bool complete = handle != NULL;
    *api = (library){.width = width};
    for (size_t i = 0; complete && i < COUNT_OF(symbols); i++) {
        char name[MESSAGE_SIZE];
        snprintf(name, sizeof name, "%s%s_%d", prefix, symbols[i].name, width);
        void *address = dlsym(handle, name);
        memcpy((char *)api + symbols[i].offset, &address, sizeof address);
        complete = address || !symbols[i].required;
        if (!complete)
            text_add_format(complaint, "the %d-bit library in %s has no %s", width, folder, name);
    }
    return complete;
}
