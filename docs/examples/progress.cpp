// Searches a long text a few milliseconds at a time, as a program with a progress bar would.
#define PCRE2_CODE_UNIT_WIDTH 8
#include <atomic>
#include <iostream>
#include <string>
#include <trirex.h>

std::atomic<int> cancelled; // a Cancel button would set this, from any thread

int main()
{
    const std::string text = std::string(20 * 1000 * 1000, '.') + "needle";
    int error;
    PCRE2_SIZE offset;
    pcre2_code *code = pcre2_compile(reinterpret_cast<PCRE2_SPTR>("ne+dle"), PCRE2_ZERO_TERMINATED,
                                     0, &error, &offset, nullptr);
    pcre2_match_data *match = pcre2_match_data_create(1, nullptr);
    pcre2_match_context *context = pcre2_match_context_create(nullptr);
    trirex_cursor *cursor = trirex_cursor_create(code, nullptr);
    if (trirex_set_atomic_cancel_flag(context, &cancelled) != 0 ||
        trirex_cursor_open(cursor, reinterpret_cast<PCRE2_SPTR>(text.data()), text.size(), 0,
                           context) != 0)
        return 2;

    int result;
    do {
        trirex_set_deadline(context, trirex_now() + 2 * 1000 * 1000);
        result = trirex_cursor_next(cursor, match);
        std::cerr << 100 * trirex_cursor_get_progress(cursor) / text.size() << "%\r";
    } while (result == TRIREX_ERROR_DEADLINE);
    if (result >= 0)
        std::cout << "found at " << pcre2_get_ovector_pointer(match)[0] << '\n';

    cancelled = 1;
    if (trirex_cursor_previous(cursor, match) == TRIREX_ERROR_CANCELLED)
        std::cout << "cancelled\n";

    trirex_cursor_free(cursor);
    pcre2_match_context_free(context);
    pcre2_match_data_free(match);
    pcre2_code_free(code);
}
