/* Fills a table of functions from the system's PCRE2. */
#include "peer.h"

#include <dlfcn.h>
#include <string.h>

static void bind(void *handle, const char *name, int width, void *slot)
{
    char symbol[80];
    snprintf(symbol, sizeof symbol, "pcre2_%s_%d", name, width);
    void *address = dlsym(handle, symbol);
    memcpy(slot, &address, sizeof address);
}

bool peer_load(library *peer, int width)
{
    char file[32];
    snprintf(file, sizeof file, "libpcre2-%d.so.0", width);
    void *handle = dlopen(file, RTLD_NOW | RTLD_LOCAL);
    if (!handle)
        return false;
    *peer = (library){.width = width};
#define BIND(result, name, parameters) bind(handle, #name, width, &peer->name);
    CORE_FUNCTIONS(BIND)
    FURTHER_FUNCTIONS(BIND)
    /* The exclusions are those that this release needs; and our own library is no peer. */
    return strncmp(library_config_string(peer, PCRE2_CONFIG_VERSION).chars, "10.42 ", 6) == 0;
}
