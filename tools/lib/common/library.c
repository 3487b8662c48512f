/* Small conveniences over the table of functions. Tested through the programs, in tests/tools/. */
#include "common/library.h"

static message narrow(const library *api, const uint32_t *storage, int result)
{
    message out = {""};
    view units = {storage, MESSAGE_SIZE, api->width};
    for (size_t i = 0; result >= 0 && i + 1 < MESSAGE_SIZE && view_at(units, i) != 0; i++)
        out.chars[i] = (char)view_at(units, i);
    return out;
}

message library_error_message(const library *api, int error)
{
    uint32_t storage[MESSAGE_SIZE];
    int result = api->get_error_message(error, storage, MESSAGE_SIZE);
    return result < 0 ? (message){"unknown error number"} : narrow(api, storage, result);
}

message library_config_string(const library *api, uint32_t what)
{
    uint32_t storage[MESSAGE_SIZE];
    return narrow(api, storage, api->config(what, storage));
}

uint32_t library_config_number(const library *api, uint32_t what)
{
    uint32_t value = 0;
    api->config(what, &value);
    return value;
}

uint32_t library_info(const library *api, const void *code, uint32_t what)
{
    uint32_t value = 0;
    return api->pattern_info(code, what, &value) == 0 ? value : 0;
}

view library_mark(const library *api, const void *mark)
{
    return (view){mark, unit_before(mark, api->width), api->width};
}
