/* What the modifiers of a pattern or of a subject line ask for, and how a list of them is read. */
#ifndef SCRIPT_SETTINGS_H
#define SCRIPT_SETTINGS_H

#include "common/text.h"

#define NOT_GIVEN UINT64_MAX

enum { VALUE_SIZE = 256, MAX_EXTRACTIONS = 10, MAX_DIRECTIVES = 16 };

typedef struct {
    bool given;
    char chars[VALUE_SIZE];
} string_value;

/* The arguments of `copy` or of `get`. */
typedef struct {
    size_t number_count, name_count;
    uint32_t numbers[MAX_EXTRACTIONS];
    string_value names[MAX_EXTRACTIONS];
} extractions;

/* One type serves patterns and subjects; modifier_table.c says which field belongs where. */
typedef struct {
    uint32_t compile_options, extra_options, match_options, substitute_options, convert_options;
    uint32_t directives[MAX_DIRECTIVES];
    size_t directive_count;

    bool bincode, callout_info, expand, framesize, hex, info, jitfast, jitverify, null_pattern,
        posix, posix_nosub, push, pushcopy, pushtablescopy, subject_literal, use_length, utf8_input;
    uint64_t bsr, convert_glob_escape, convert_glob_separator, convert_length, jit,
        max_pattern_compiled_length, max_pattern_length, max_varlookbehind, newline,
        parens_nest_limit, regerror_buffsize, stackguard, tables;
    string_value locale;

    bool aftertext, allaftertext, allcaptures, allusedtext, allvector, altglobal, global,
        heapframes_size, mark, memory, null_context, null_substitute_match_data, startchar,
        substitute_callout, substitute_case_callout;
    uint64_t jitstack, substitute_skip, substitute_stop;
    string_value replace;

    bool callout_capture, callout_extra, callout_no_where, callout_none, dfa, find_limits,
        find_limits_noheap, getall, null_replacement, null_subject, zero_terminate;
    uint64_t callout_error[2], callout_fail[2], depth_limit, heap_limit, match_limit, offset,
        offset_limit, ovector, posix_startend[2];
    int callout_data;
    extractions copy, get;
    string_value substitute_subject;
} settings;

/* Where a modifier may stand. INHERITED is a subject's modifier that a pattern passes on. */
typedef enum {
    ON_PATTERN = 1,
    ON_SUBJECT = 2,
    ON_POP = 4,
    INHERITED = 8,
} modifier_place;

typedef enum {
    FLAG,
    NUMBER,
    SIGNED_NUMBER,
    NUMBER_PAIR,
    JIT_MODES,
    CHARACTER,
    STRING,
    NEWLINE_NAME,
    BSR_NAME,
    CONVERT_LIST,
    EXTRACTION,
} modifier_kind;

typedef struct {
    const char *name;
    modifier_kind kind;
    unsigned places;
    size_t offset;
} modifier;

/* Ends with a NULL name. Option bits are not here: common/names.h has them. */
extern const modifier modifier_table[];

/* The modifiers that a short name stands for, as a list; NULL if it is not one. */
const char *expand_alias(view name, modifier_place place);

void settings_reset(settings *to);
void settings_inherit(settings *subject, const settings *pattern);

/* Applies a comma-separated list. On a fault, adds a line to `complaints`. */
bool settings_apply(settings *to, view list, modifier_place place, text *complaints);

void list_modifiers(FILE *out);

#endif
