/* What -C and #if say about how the library was built. */
#include "pcre2test/session.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

#include "common/names.h"

int configuration_flag(const library *api, view name)
{
    const struct {
        const char *name;
        bool value;
    } flags[] = {
        {"backslash-C", !library_config_number(api, PCRE2_CONFIG_NEVER_BACKSLASH_C)},
        {"ebcdic", false},
        {"ebcdic-io", false},
        {"ebcdic-nl25", false},
        {"jit", library_config_number(api, PCRE2_CONFIG_JIT)},
        {"pcre2-8", library_linked(8)},
        {"pcre2-16", library_linked(16)},
        {"pcre2-32", library_linked(32)},
        {"unicode", library_config_number(api, PCRE2_CONFIG_UNICODE)},
    };
    for (size_t i = 0; i < COUNT_OF(flags); i++) {
        if (view_is(name, flags[i].name))
            return flags[i].value;
    }
    return -1;
}

static void put_capitals(const char *name)
{
    for (; *name; name++)
        putchar(toupper((unsigned char)*name));
    putchar('\n');
}

static const char *default_newline(const library *api)
{
    return name_of(newline_names, library_config_number(api, PCRE2_CONFIG_NEWLINE));
}

static const char *default_bsr(const library *api)
{
    return library_config_number(api, PCRE2_CONFIG_BSR) == PCRE2_BSR_ANYCRLF ? "anycrlf" : "any";
}

static int jit_usability(const library *api)
{
    switch (api->jit_compile(NULL, PCRE2_JIT_TEST_ALLOC)) {
    case 0:
        return 0;
    case PCRE2_ERROR_NOMEMORY:
        return 1;
    case PCRE2_ERROR_JIT_UNSUPPORTED:
        return 2;
    default:
        return 3;
    }
}

int show_configuration_item(const library *api, const char *name)
{
    int value = configuration_flag(api, view_of_string(name));
    if (strcmp(name, "linksize") == 0)
        value = (int)library_config_number(api, PCRE2_CONFIG_LINKSIZE);
    else if (strcmp(name, "jitusable") == 0)
        value = jit_usability(api);
    if (value >= 0)
        printf("%d\n", value);
    else if (strcmp(name, "newline") == 0)
        put_capitals(default_newline(api));
    else if (strcmp(name, "bsr") == 0)
        put_capitals(default_bsr(api));
    else
        fprintf(stderr, "** Unknown -C option \"%s\"\n", name);
    return value > 0 ? value : 0;
}

void show_configuration(const library *api)
{
    static const named_value numbers[] = {
        {"Parentheses nest limit", PCRE2_CONFIG_PARENSLIMIT},
        {"Default heap limit (KiB)", PCRE2_CONFIG_HEAPLIMIT},
        {"Default match limit", PCRE2_CONFIG_MATCHLIMIT},
        {"Default depth limit", PCRE2_CONFIG_DEPTHLIMIT},
    };
    printf("PCRE2 version %s\nCompiled with\n",
           library_config_string(api, PCRE2_CONFIG_VERSION).chars);
    for (int i = 0; i < WIDTH_COUNT; i++) {
        if (library_linked(width_at(i)))
            printf("  %d-bit support\n", width_at(i));
    }
    printf("  Unicode: %s\n", library_config_string(api, PCRE2_CONFIG_UNICODE_VERSION).chars);
    printf("  Machine code: %s\n", library_config_number(api, PCRE2_CONFIG_JIT)
                                       ? library_config_string(api, PCRE2_CONFIG_JITTARGET).chars
                                       : "none");
    printf("  Default newline: %s\n  Default \\R: %s\n", default_newline(api), default_bsr(api));
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        printf("  %s = %" PRIu32 "\n", numbers[i].name,
               library_config_number(api, numbers[i].value));
}
