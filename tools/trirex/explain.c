/* trirex explain: prints what the library says of a pattern.
 * Tested in tests/tools/command_test.py.
 */
#include "trirex/display.h"
#include "trirex/pattern.h"
#include "trirex/table.h"

static void add_fact(const char *topic, const char *fact, void *table_data)
{
    text_add_format(table_cell(table_data), "%s%s%s", paint(BOLD), topic, paint(PLAIN));
    text_add_string(table_cell(table_data), fact);
}

static bool explain_at(const arguments *args, const user_pattern *pattern, const library *api,
                       const char *heading)
{
    void *context = chosen_context(args, api);
    void *code = context ? pattern_compile(pattern, api) : NULL;
    api->match_context_free(context);
    if (!code)
        return false;
    if (args->jit)
        api->jit_compile(code, PCRE2_JIT_COMPLETE);
    table facts = {.columns = 2};
    int error = api->explain(code, add_fact, &facts);
    if (heading)
        printf("%s%s%d-bit%s\n", heading, paint(PLACE), api->width, paint(PLAIN));
    table_print_and_free(&facts);
    api->code_free(code);
    return error >= 0 || complain("%s", library_error_message(api, error).chars);
}

int run_explain(const arguments *args)
{
    user_pattern pattern;
    const library *libraries[WIDTH_COUNT];
    bool good = pattern_read(&pattern, args) &&
                (args->operand_count == 1 || complain("explain takes one pattern; quote it"));
    size_t count = good ? chosen_libraries(args, libraries) : 0;
    for (size_t i = 0; good && i < count; i++)
        good = explain_at(args, &pattern, libraries[i], count == 1 ? NULL : i == 0 ? "" : "\n");
    text_free(&pattern.characters);
    return good ? STATUS_FOUND : STATUS_TROUBLE;
}
