/* The library functions that the programs call, as X(result, name, parameters).
 *
 * Every type that depends on the width is written `void *`, so that one signature serves all
 * three widths. Whatever is in CORE_FUNCTIONS has been in PCRE2 since 10.30; a library that is
 * loaded at run time may lack the others.
 */
#ifndef TOOLS_FUNCTIONS_H
#define TOOLS_FUNCTIONS_H

/* clang-format off */
#define CORE_FUNCTIONS(X) \
    X(int, callout_enumerate, (const void *, int (*)(callout_entry *, void *), void *)) \
    X(void *, code_copy, (const void *)) \
    X(void *, code_copy_with_tables, (const void *)) \
    X(void, code_free, (void *)) \
    X(void *, compile, (const void *, size_t, uint32_t, int *, size_t *, void *)) \
    X(void *, compile_context_create, (void *)) \
    X(void, compile_context_free, (void *)) \
    X(int, config, (uint32_t, void *)) \
    X(void *, general_context_create, (void *(*)(size_t, void *), void (*)(void *, void *), \
                                       void *)) \
    X(void, general_context_free, (void *)) \
    X(int, get_error_message, (int, void *, size_t)) \
    X(const void *, get_mark, (void *)) \
    X(size_t *, get_ovector_pointer, (void *)) \
    X(uint32_t, get_ovector_count, (void *)) \
    X(size_t, get_startchar, (void *)) \
    X(int, jit_compile, (void *, uint32_t)) \
    X(int, jit_match, (const void *, const void *, size_t, size_t, uint32_t, void *, void *)) \
    X(void, jit_stack_assign, (void *, void *(*)(void *), void *)) \
    X(void *, jit_stack_create, (size_t, size_t, void *)) \
    X(void, jit_stack_free, (void *)) \
    X(const uint8_t *, maketables, (void *)) \
    X(int, match, (const void *, const void *, size_t, size_t, uint32_t, void *, void *)) \
    X(void *, match_context_create, (void *)) \
    X(void, match_context_free, (void *)) \
    X(void *, match_data_create, (uint32_t, void *)) \
    X(void *, match_data_create_from_pattern, (const void *, void *)) \
    X(void, match_data_free, (void *)) \
    X(int, pattern_info, (const void *, uint32_t, void *)) \
    X(int, set_bsr, (void *, uint32_t)) \
    X(int, set_callout, (void *, int (*)(callout_block *, void *), void *)) \
    X(int, set_character_tables, (void *, const uint8_t *)) \
    X(int, set_compile_extra_options, (void *, uint32_t)) \
    X(int, set_compile_recursion_guard, (void *, int (*)(uint32_t, void *), void *)) \
    X(int, set_depth_limit, (void *, uint32_t)) \
    X(int, set_heap_limit, (void *, uint32_t)) \
    X(int, set_match_limit, (void *, uint32_t)) \
    X(int, set_max_pattern_length, (void *, size_t)) \
    X(int, set_newline, (void *, uint32_t)) \
    X(int, set_offset_limit, (void *, size_t)) \
    X(int, set_parens_nest_limit, (void *, uint32_t)) \
    X(int, substring_copy_byname, (void *, const void *, void *, size_t *)) \
    X(int, substring_copy_bynumber, (void *, uint32_t, void *, size_t *)) \
    X(void, substring_free, (void *)) \
    X(int, substring_get_byname, (void *, const void *, void *, size_t *)) \
    X(int, substring_get_bynumber, (void *, uint32_t, void *, size_t *)) \
    X(int, substring_length_byname, (void *, const void *, size_t *)) \
    X(int, substring_length_bynumber, (void *, uint32_t, size_t *)) \
    X(void, substring_list_free, (void *)) \
    X(int, substring_list_get, (void *, void *, size_t **)) \
    X(int, substring_number_from_name, (const void *, const void *))

#define FURTHER_FUNCTIONS(X) \
    X(void *, convert_context_create, (void *)) \
    X(void, convert_context_free, (void *)) \
    X(void, converted_pattern_free, (void *)) \
    X(int, dfa_match, (const void *, const void *, size_t, size_t, uint32_t, void *, void *, \
                       int *, size_t)) \
    X(size_t, get_match_data_heapframes_size, (void *)) \
    X(void, maketables_free, (void *, const uint8_t *)) \
    X(int, next_match, (void *, size_t *, uint32_t *)) \
    X(int, pattern_convert, (const void *, size_t, uint32_t, void *, size_t *, void *)) \
    X(int32_t, serialize_decode, (void *, int32_t, const uint8_t *, void *)) \
    X(int32_t, serialize_encode, (const void *, int32_t, uint8_t **, size_t *, void *)) \
    X(void, serialize_free, (uint8_t *)) \
    X(int32_t, serialize_get_number_of_codes, (const uint8_t *)) \
    X(int, set_glob_escape, (void *, uint32_t)) \
    X(int, set_glob_separator, (void *, uint32_t)) \
    X(int, set_max_pattern_compiled_length, (void *, size_t)) \
    X(int, set_max_varlookbehind, (void *, uint32_t)) \
    X(int, set_optimize, (void *, uint32_t)) \
    X(int, set_substitute_callout, (void *, int (*)(substitute_block *, void *), void *)) \
    X(int, set_substitute_case_callout, (void *, case_callout *, void *)) \
    X(int, substitute, (const void *, const void *, size_t, size_t, uint32_t, void *, void *, \
                        const void *, size_t, void *, size_t *))

#define TRIREX_FUNCTIONS(X) \
    X(int, cursor_copy_group, (void *, void *, uint32_t, void *, size_t *)) \
    X(void *, cursor_create, (const void *, void *)) \
    X(void, cursor_free, (void *)) \
    X(size_t, cursor_get_progress, (const void *)) \
    X(int, cursor_next, (void *, void *)) \
    X(int, cursor_open, (void *, const void *, size_t, uint32_t, void *)) \
    X(int, cursor_open_pieces, (void *, piece_reader *, void *, size_t, uint32_t, void *)) \
    X(int, cursor_previous, (void *, void *)) \
    X(int, cursor_seek, (void *, size_t)) \
    X(int, explain, (const void *, void (*)(const char *, const char *, void *), void *)) \
    X(uint32_t, get_engine, (void *)) \
    X(int, get_inspected, (void *, size_t *, size_t *)) \
    X(int, list_program, (const void *, void (*)(const char *, void *), void *)) \
    X(int, regset_create, (void *const *, uint32_t, void **, void *)) \
    X(void, regset_free, (void *)) \
    X(int, regset_leftmost, (const void *, const void *, size_t, size_t, uint32_t, void *, void *, \
                             uint32_t *)) \
    X(int, set_compile_options, (void *, uint32_t)) \
    X(int, set_engine, (void *, uint32_t)) \
    X(int, set_kernel, (uint32_t)) \
    X(int, set_tracking, (void *, int))
/* clang-format on */

#endif
