/* trirex: what it offers beyond PCRE2. PCRE2_CODE_UNIT_WIDTH works as it does for pcre2.h.
 *
 * Generated from templates/public/trirex.h.in and gen/api/; `ninja headers` refreshes include/.
 * SPDX-License-Identifier: BSD-3-Clause
 */
#ifndef TRIREX_H
#define TRIREX_H

#include "pcre2.h"

#define TRIREX_VERSION "1.0.0"

/* Errors of a match that was stopped. */
#define TRIREX_ERROR_DEADLINE  (-1001) /* the deadline passed before the match ended */
#define TRIREX_ERROR_CANCELLED (-1002) /* the match was cancelled */

/* Errors of a custom build. */
#define TRIREX_ERROR_LEFT_OUT (-1100) /* this build of the library leaves that function out */

/* Options for trirex_set_compile_options. */
#define TRIREX_LONE_SURROGATES 0x00000001u /* with PCRE2_UTF, a surrogate without its partner is a character */

/* Engines. */
#define TRIREX_ENGINE_AUTO         0 /* the library chooses */
#define TRIREX_ENGINE_PLAIN        1 /* the compiled program alone */
#define TRIREX_ENGINE_TUNED        2 /* the search plan and the tuned interpreter */
#define TRIREX_ENGINE_MEMO         3 /* the interpreter, remembering what has failed */
#define TRIREX_ENGINE_AUTOMATON    4 /* the lazy automaton */
#define TRIREX_ENGINE_MACHINE_CODE 5 /* machine code */
#define TRIREX_ENGINE_SCAN         6 /* a scan alone gave the answer */
#define TRIREX_ENGINE_SIMULATION   7 /* all paths at once; only reported */

/* Vector kernels. */
#define TRIREX_KERNEL_AUTO     0
#define TRIREX_KERNEL_PORTABLE 1
#define TRIREX_KERNEL_SSE2     2
#define TRIREX_KERNEL_AVX2     3
#define TRIREX_KERNEL_AVX512   4
#define TRIREX_KERNEL_NEON     5
#define TRIREX_KERNEL_SIMD128  6

/* Further questions for pcre2_pattern_info; each answer is a uint32_t. */
#define TRIREX_INFO_FIRSTCASELESS 1000 /* 1 if PCRE2_INFO_FIRSTCODEUNIT stands for either case */
#define TRIREX_INFO_LASTCASELESS  1001 /* 1 if PCRE2_INFO_LASTCODEUNIT stands for either case */

/* ---- Types ---- */

/* A cancel flag that is std::atomic<int> in C++ and atomic_int in C, where the language has one. */
#ifndef TRIREX_HAS_ATOMIC_INT
#define TRIREX_HAS_ATOMIC_INT
#if defined(__cplusplus) && (__cplusplus >= 201103L || defined(_MSC_VER))
extern "C++" {
#include <atomic>
typedef std::atomic<int> TRIREX_ATOMIC_INT;
}
#elif defined(__STDC_VERSION__) && __STDC_VERSION__ >= 201112L && !defined(__STDC_NO_ATOMICS__)
typedef _Atomic int TRIREX_ATOMIC_INT;
#else
typedef int TRIREX_ATOMIC_INT;
#endif
#endif

/* A place in a text, from which a pattern's matches are found in either direction. */
#define trirex_cursor PCRE2_SUFFIX(trirex_cursor_)

/* Many patterns that are searched for in one call. Threads may share it. */
#define trirex_regset PCRE2_SUFFIX(trirex_regset_)

/* Stores the piece that holds the unit at `offset` and returns 0, or returns a negative number,
 * which the cursor hands back. */
#define trirex_reader PCRE2_SUFFIX(trirex_reader_)

/* A part of a text whose units are adjacent in memory. */
#define trirex_piece PCRE2_SUFFIX(trirex_piece_)

/* ---- Other kinds of text ---- */

/* Sets our own options for compiling. Returns PCRE2_ERROR_BADOPTION for an unknown one. */
#define trirex_set_compile_options PCRE2_SUFFIX(trirex_set_compile_options_)

/* Compiles a pattern of wider code units, with `pattern_bits` (16 or 32) each, for subjects of
 * this width in which every unit is a character: Latin-1 at 8 bits. A match gives what the
 * widened subject would. */
#define trirex_compile_twin PCRE2_SUFFIX(trirex_compile_twin_)

/* ---- Bounding time ---- */

/* Reads a monotonic clock, in nanoseconds. */
#define trirex_now PCRE2_SUFFIX(trirex_now_)

/* Ends matches with TRIREX_ERROR_DEADLINE once trirex_now passes `when`. 0 means no deadline. */
#define trirex_set_deadline PCRE2_SUFFIX(trirex_set_deadline_)

/* Ends matches with TRIREX_ERROR_CANCELLED once `*flag` is not 0. Another thread may set it. */
#define trirex_set_cancel_flag PCRE2_SUFFIX(trirex_set_cancel_flag_)

/* The same for a std::atomic<int> in C++ or an atomic_int in C. A context has one flag, of
 * either kind. */
#define trirex_set_atomic_cancel_flag PCRE2_SUFFIX(trirex_set_atomic_cancel_flag_)

/* ---- Engines and kernels ---- */

/* Builds at once every engine that the pattern would earn by use, with machine code if
 * pcre2_jit_compile has been called. Matching it then makes no system call, and allocates only
 * through the match data. Returns 0 or PCRE2_ERROR_NOMEMORY. No thread may be matching it
 * meanwhile. */
#define trirex_prepare PCRE2_SUFFIX(trirex_prepare_)

/* Forces a TRIREX_ENGINE_ from the first call on. Where it cannot serve the pattern or the
 * options, another does. */
#define trirex_set_engine PCRE2_SUFFIX(trirex_set_engine_)

/* Returns the engine that ran the last match. */
#define trirex_get_engine PCRE2_SUFFIX(trirex_get_engine_)

/* Returns the work that the last match did. */
#define trirex_get_steps PCRE2_SUFFIX(trirex_get_steps_)

/* Forces a TRIREX_KERNEL_ for the whole process. Returns PCRE2_ERROR_BADOPTION if the processor
 * lacks it. */
#define trirex_set_kernel PCRE2_SUFFIX(trirex_set_kernel_)

/* Returns the vector kernel in use. */
#define trirex_get_kernel PCRE2_SUFFIX(trirex_get_kernel_)

/* ---- Looking inside ---- */

/* Makes matches record which part of the subject they inspect. */
#define trirex_set_tracking PCRE2_SUFFIX(trirex_set_tracking_)

/* Stores the part of the subject that the latest tracked match inspected. */
#define trirex_get_inspected PCRE2_SUFFIX(trirex_get_inspected_)

/* Lists a pattern's backtracking program, a line at a time. */
#define trirex_list_program PCRE2_SUFFIX(trirex_list_program_)

/* Tells which scan and engine a pattern gets and whether its search is linear, a fact at a time. */
#define trirex_explain PCRE2_SUFFIX(trirex_explain_)

/* ---- Cursors ---- */

/* Makes a cursor for a pattern, which must outlive it. Without a context it uses the pattern's
 * allocator. Returns NULL on failure. */
#define trirex_cursor_create PCRE2_SUFFIX(trirex_cursor_create_)

/* Frees a cursor. */
#define trirex_cursor_free PCRE2_SUFFIX(trirex_cursor_free_)

/* Puts a cursor at the start of a subject, which must not change until it is opened again. The
 * options are pcre2_match's. The context is borrowed, and read at each search. Returns 0 or an
 * error. */
#define trirex_cursor_open PCRE2_SUFFIX(trirex_cursor_open_)

/* The same for a text that a reader gives in pieces. With the length PCRE2_UNSET it is a stream,
 * which is read once, in order. */
#define trirex_cursor_open_pieces PCRE2_SUFFIX(trirex_cursor_open_pieces_)

/* Moves a cursor; in a stream, only ahead. Returns 0 or PCRE2_ERROR_BADOFFSET. */
#define trirex_cursor_seek PCRE2_SUFFIX(trirex_cursor_seek_)

/* Finds the next match, as a loop of pcre2_match and pcre2_next_match would, and moves to its
 * end. Offsets count from the start of the whole text. After an error it may be called again. */
#define trirex_cursor_next PCRE2_SUFFIX(trirex_cursor_next_)

/* Finds the last match that starts before the position, of those that trirex_cursor_next gives
 * from offset 0, and moves to its start. In a stream it returns PCRE2_ERROR_BADOPTION. */
#define trirex_cursor_previous PCRE2_SUFFIX(trirex_cursor_previous_)

/* Returns the position, which only a match or trirex_cursor_seek moves. */
#define trirex_cursor_get_position PCRE2_SUFFIX(trirex_cursor_get_position_)

/* Returns the offset that the latest search has got to, also if it was stopped: no match that is
 * yet to be given starts between the position and there. The reader may call it. */
#define trirex_cursor_get_progress PCRE2_SUFFIX(trirex_cursor_get_progress_)

/* In a callout, returns the offset of the block's `subject` in the whole text. */
#define trirex_cursor_get_window_offset PCRE2_SUFFIX(trirex_cursor_get_window_offset_)

/* Copies a group of the latest match, and a zero, as pcre2_substring_copy_bynumber does. If
 * there is too little room it returns PCRE2_ERROR_NOMEMORY, and stores the room that it needs. */
#define trirex_cursor_copy_group PCRE2_SUFFIX(trirex_cursor_copy_group_)

/* Writes what pcre2_substitute would put in place of the latest match, and a zero. Returns 0 and
 * stores the length, or PCRE2_ERROR_NOMEMORY and stores the room that it needs, or another
 * error. */
#define trirex_cursor_expand PCRE2_SUFFIX(trirex_cursor_expand_)

/* ---- Sets of patterns ---- */

/* Makes a set of these patterns, which must outlive it; the array need not. Returns 0, or an
 * error after storing NULL. */
#define trirex_regset_create PCRE2_SUFFIX(trirex_regset_create_)

/* Frees a set, but not its patterns. It may be NULL. */
#define trirex_regset_free PCRE2_SUFFIX(trirex_regset_free_)

/* Finds the first pattern, from `*index` on, for which pcre2_match gives anything but
 * PCRE2_ERROR_NOMATCH. Returns that result and stores the pattern's index. */
#define trirex_regset_first PCRE2_SUFFIX(trirex_regset_first_)

/* Finds the pattern whose match starts earliest, and of equals the first. Returns its result, or
 * the error of a pattern that could have won, and stores its index. */
#define trirex_regset_leftmost PCRE2_SUFFIX(trirex_regset_leftmost_)

/* Calls `found` for each pattern, in order, for which pcre2_match gives anything but
 * PCRE2_ERROR_NOMATCH, until it returns other than 0. Returns the number of calls, or an error
 * that concerns no single pattern. */
#define trirex_regset_each PCRE2_SUFFIX(trirex_regset_each_)

#ifdef __cplusplus
extern "C" {
#endif

/* ---- The 8-bit library ---- */

typedef struct trirex_real_cursor_8 trirex_cursor_8;
typedef struct trirex_real_regset_8 trirex_regset_8;

/* A part of a text whose units are adjacent in memory. */
typedef struct trirex_piece_8 {
    PCRE2_SPTR8 units;   /* valid until the reader is called again */
    PCRE2_SIZE offset;   /* of its first unit in the whole text */
    PCRE2_SIZE length;   /* in code units; 0 ends a stream */
} trirex_piece_8;

typedef int trirex_reader_8(void *data, PCRE2_SIZE offset, trirex_piece_8 *piece);

PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_set_compile_options_8(pcre2_compile_context_8 *context, uint32_t options);
PCRE2_EXP_DECL pcre2_code_8 * PCRE2_CALL_CONVENTION
trirex_compile_twin_8(const void *pattern, PCRE2_SIZE length, uint32_t pattern_bits,
    uint32_t options, int *error, PCRE2_SIZE *error_offset, pcre2_compile_context_8 *context);
PCRE2_EXP_DECL uint64_t PCRE2_CALL_CONVENTION
trirex_now_8(void);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_set_deadline_8(pcre2_match_context_8 *context, uint64_t when);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_set_cancel_flag_8(pcre2_match_context_8 *context, const volatile int *flag);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_set_atomic_cancel_flag_8(pcre2_match_context_8 *context, const TRIREX_ATOMIC_INT *flag);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_prepare_8(pcre2_code_8 *code);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_set_engine_8(pcre2_match_context_8 *context, uint32_t engine);
PCRE2_EXP_DECL uint32_t PCRE2_CALL_CONVENTION
trirex_get_engine_8(pcre2_match_data_8 *match_data);
PCRE2_EXP_DECL uint64_t PCRE2_CALL_CONVENTION
trirex_get_steps_8(pcre2_match_data_8 *match_data);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_set_kernel_8(uint32_t kernel);
PCRE2_EXP_DECL uint32_t PCRE2_CALL_CONVENTION
trirex_get_kernel_8(void);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_set_tracking_8(pcre2_match_context_8 *context, int on);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_get_inspected_8(pcre2_match_data_8 *match_data, PCRE2_SIZE *first, PCRE2_SIZE *end);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_list_program_8(const pcre2_code_8 *code, void (*line)(const char *text, void *data),
    void *data);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_explain_8(const pcre2_code_8 *code,
    void (*fact)(const char *topic, const char *text, void *data), void *data);
PCRE2_EXP_DECL trirex_cursor_8 * PCRE2_CALL_CONVENTION
trirex_cursor_create_8(const pcre2_code_8 *code, pcre2_general_context_8 *context);
PCRE2_EXP_DECL void PCRE2_CALL_CONVENTION
trirex_cursor_free_8(trirex_cursor_8 *cursor);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_cursor_open_8(trirex_cursor_8 *cursor, PCRE2_SPTR8 subject, PCRE2_SIZE length,
    uint32_t options, pcre2_match_context_8 *context);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_cursor_open_pieces_8(trirex_cursor_8 *cursor, trirex_reader_8 *reader, void *data,
    PCRE2_SIZE length, uint32_t options, pcre2_match_context_8 *context);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_cursor_seek_8(trirex_cursor_8 *cursor, PCRE2_SIZE offset);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_cursor_next_8(trirex_cursor_8 *cursor, pcre2_match_data_8 *match_data);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_cursor_previous_8(trirex_cursor_8 *cursor, pcre2_match_data_8 *match_data);
PCRE2_EXP_DECL PCRE2_SIZE PCRE2_CALL_CONVENTION
trirex_cursor_get_position_8(const trirex_cursor_8 *cursor);
PCRE2_EXP_DECL PCRE2_SIZE PCRE2_CALL_CONVENTION
trirex_cursor_get_progress_8(const trirex_cursor_8 *cursor);
PCRE2_EXP_DECL PCRE2_SIZE PCRE2_CALL_CONVENTION
trirex_cursor_get_window_offset_8(const trirex_cursor_8 *cursor);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_cursor_copy_group_8(trirex_cursor_8 *cursor, pcre2_match_data_8 *match_data, uint32_t number,
    PCRE2_UCHAR8 *buffer, PCRE2_SIZE *length);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_cursor_expand_8(trirex_cursor_8 *cursor, pcre2_match_data_8 *match_data, uint32_t options,
    PCRE2_SPTR8 replacement, PCRE2_SIZE replacement_length, PCRE2_UCHAR8 *output,
    PCRE2_SIZE *output_length);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_regset_create_8(const pcre2_code_8 *const *codes, uint32_t count, trirex_regset_8 **set,
    pcre2_general_context_8 *context);
PCRE2_EXP_DECL void PCRE2_CALL_CONVENTION
trirex_regset_free_8(trirex_regset_8 *set);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_regset_first_8(const trirex_regset_8 *set, PCRE2_SPTR8 subject, PCRE2_SIZE length,
    PCRE2_SIZE start, uint32_t options, pcre2_match_data_8 *match_data,
    pcre2_match_context_8 *context, uint32_t *index);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_regset_leftmost_8(const trirex_regset_8 *set, PCRE2_SPTR8 subject, PCRE2_SIZE length,
    PCRE2_SIZE start, uint32_t options, pcre2_match_data_8 *match_data,
    pcre2_match_context_8 *context, uint32_t *index);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_regset_each_8(const trirex_regset_8 *set, PCRE2_SPTR8 subject, PCRE2_SIZE length,
    PCRE2_SIZE start, uint32_t options, pcre2_match_data_8 *match_data,
    pcre2_match_context_8 *context, int (*found)(uint32_t index, int result, void *data),
    void *data);

/* ---- The 16-bit library ---- */

typedef struct trirex_real_cursor_16 trirex_cursor_16;
typedef struct trirex_real_regset_16 trirex_regset_16;

/* A part of a text whose units are adjacent in memory. */
typedef struct trirex_piece_16 {
    PCRE2_SPTR16 units;  /* valid until the reader is called again */
    PCRE2_SIZE offset;   /* of its first unit in the whole text */
    PCRE2_SIZE length;   /* in code units; 0 ends a stream */
} trirex_piece_16;

typedef int trirex_reader_16(void *data, PCRE2_SIZE offset, trirex_piece_16 *piece);

PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_set_compile_options_16(pcre2_compile_context_16 *context, uint32_t options);
PCRE2_EXP_DECL pcre2_code_16 * PCRE2_CALL_CONVENTION
trirex_compile_twin_16(const void *pattern, PCRE2_SIZE length, uint32_t pattern_bits,
    uint32_t options, int *error, PCRE2_SIZE *error_offset, pcre2_compile_context_16 *context);
PCRE2_EXP_DECL uint64_t PCRE2_CALL_CONVENTION
trirex_now_16(void);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_set_deadline_16(pcre2_match_context_16 *context, uint64_t when);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_set_cancel_flag_16(pcre2_match_context_16 *context, const volatile int *flag);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_set_atomic_cancel_flag_16(pcre2_match_context_16 *context, const TRIREX_ATOMIC_INT *flag);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_prepare_16(pcre2_code_16 *code);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_set_engine_16(pcre2_match_context_16 *context, uint32_t engine);
PCRE2_EXP_DECL uint32_t PCRE2_CALL_CONVENTION
trirex_get_engine_16(pcre2_match_data_16 *match_data);
PCRE2_EXP_DECL uint64_t PCRE2_CALL_CONVENTION
trirex_get_steps_16(pcre2_match_data_16 *match_data);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_set_kernel_16(uint32_t kernel);
PCRE2_EXP_DECL uint32_t PCRE2_CALL_CONVENTION
trirex_get_kernel_16(void);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_set_tracking_16(pcre2_match_context_16 *context, int on);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_get_inspected_16(pcre2_match_data_16 *match_data, PCRE2_SIZE *first, PCRE2_SIZE *end);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_list_program_16(const pcre2_code_16 *code, void (*line)(const char *text, void *data),
    void *data);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_explain_16(const pcre2_code_16 *code,
    void (*fact)(const char *topic, const char *text, void *data), void *data);
PCRE2_EXP_DECL trirex_cursor_16 * PCRE2_CALL_CONVENTION
trirex_cursor_create_16(const pcre2_code_16 *code, pcre2_general_context_16 *context);
PCRE2_EXP_DECL void PCRE2_CALL_CONVENTION
trirex_cursor_free_16(trirex_cursor_16 *cursor);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_cursor_open_16(trirex_cursor_16 *cursor, PCRE2_SPTR16 subject, PCRE2_SIZE length,
    uint32_t options, pcre2_match_context_16 *context);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_cursor_open_pieces_16(trirex_cursor_16 *cursor, trirex_reader_16 *reader, void *data,
    PCRE2_SIZE length, uint32_t options, pcre2_match_context_16 *context);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_cursor_seek_16(trirex_cursor_16 *cursor, PCRE2_SIZE offset);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_cursor_next_16(trirex_cursor_16 *cursor, pcre2_match_data_16 *match_data);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_cursor_previous_16(trirex_cursor_16 *cursor, pcre2_match_data_16 *match_data);
PCRE2_EXP_DECL PCRE2_SIZE PCRE2_CALL_CONVENTION
trirex_cursor_get_position_16(const trirex_cursor_16 *cursor);
PCRE2_EXP_DECL PCRE2_SIZE PCRE2_CALL_CONVENTION
trirex_cursor_get_progress_16(const trirex_cursor_16 *cursor);
PCRE2_EXP_DECL PCRE2_SIZE PCRE2_CALL_CONVENTION
trirex_cursor_get_window_offset_16(const trirex_cursor_16 *cursor);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_cursor_copy_group_16(trirex_cursor_16 *cursor, pcre2_match_data_16 *match_data,
    uint32_t number, PCRE2_UCHAR16 *buffer, PCRE2_SIZE *length);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_cursor_expand_16(trirex_cursor_16 *cursor, pcre2_match_data_16 *match_data, uint32_t options,
    PCRE2_SPTR16 replacement, PCRE2_SIZE replacement_length, PCRE2_UCHAR16 *output,
    PCRE2_SIZE *output_length);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_regset_create_16(const pcre2_code_16 *const *codes, uint32_t count, trirex_regset_16 **set,
    pcre2_general_context_16 *context);
PCRE2_EXP_DECL void PCRE2_CALL_CONVENTION
trirex_regset_free_16(trirex_regset_16 *set);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_regset_first_16(const trirex_regset_16 *set, PCRE2_SPTR16 subject, PCRE2_SIZE length,
    PCRE2_SIZE start, uint32_t options, pcre2_match_data_16 *match_data,
    pcre2_match_context_16 *context, uint32_t *index);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_regset_leftmost_16(const trirex_regset_16 *set, PCRE2_SPTR16 subject, PCRE2_SIZE length,
    PCRE2_SIZE start, uint32_t options, pcre2_match_data_16 *match_data,
    pcre2_match_context_16 *context, uint32_t *index);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_regset_each_16(const trirex_regset_16 *set, PCRE2_SPTR16 subject, PCRE2_SIZE length,
    PCRE2_SIZE start, uint32_t options, pcre2_match_data_16 *match_data,
    pcre2_match_context_16 *context, int (*found)(uint32_t index, int result, void *data),
    void *data);

/* ---- The 32-bit library ---- */

typedef struct trirex_real_cursor_32 trirex_cursor_32;
typedef struct trirex_real_regset_32 trirex_regset_32;

/* A part of a text whose units are adjacent in memory. */
typedef struct trirex_piece_32 {
    PCRE2_SPTR32 units;  /* valid until the reader is called again */
    PCRE2_SIZE offset;   /* of its first unit in the whole text */
    PCRE2_SIZE length;   /* in code units; 0 ends a stream */
} trirex_piece_32;

typedef int trirex_reader_32(void *data, PCRE2_SIZE offset, trirex_piece_32 *piece);

PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_set_compile_options_32(pcre2_compile_context_32 *context, uint32_t options);
PCRE2_EXP_DECL pcre2_code_32 * PCRE2_CALL_CONVENTION
trirex_compile_twin_32(const void *pattern, PCRE2_SIZE length, uint32_t pattern_bits,
    uint32_t options, int *error, PCRE2_SIZE *error_offset, pcre2_compile_context_32 *context);
PCRE2_EXP_DECL uint64_t PCRE2_CALL_CONVENTION
trirex_now_32(void);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_set_deadline_32(pcre2_match_context_32 *context, uint64_t when);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_set_cancel_flag_32(pcre2_match_context_32 *context, const volatile int *flag);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_set_atomic_cancel_flag_32(pcre2_match_context_32 *context, const TRIREX_ATOMIC_INT *flag);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_prepare_32(pcre2_code_32 *code);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_set_engine_32(pcre2_match_context_32 *context, uint32_t engine);
PCRE2_EXP_DECL uint32_t PCRE2_CALL_CONVENTION
trirex_get_engine_32(pcre2_match_data_32 *match_data);
PCRE2_EXP_DECL uint64_t PCRE2_CALL_CONVENTION
trirex_get_steps_32(pcre2_match_data_32 *match_data);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_set_kernel_32(uint32_t kernel);
PCRE2_EXP_DECL uint32_t PCRE2_CALL_CONVENTION
trirex_get_kernel_32(void);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_set_tracking_32(pcre2_match_context_32 *context, int on);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_get_inspected_32(pcre2_match_data_32 *match_data, PCRE2_SIZE *first, PCRE2_SIZE *end);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_list_program_32(const pcre2_code_32 *code, void (*line)(const char *text, void *data),
    void *data);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_explain_32(const pcre2_code_32 *code,
    void (*fact)(const char *topic, const char *text, void *data), void *data);
PCRE2_EXP_DECL trirex_cursor_32 * PCRE2_CALL_CONVENTION
trirex_cursor_create_32(const pcre2_code_32 *code, pcre2_general_context_32 *context);
PCRE2_EXP_DECL void PCRE2_CALL_CONVENTION
trirex_cursor_free_32(trirex_cursor_32 *cursor);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_cursor_open_32(trirex_cursor_32 *cursor, PCRE2_SPTR32 subject, PCRE2_SIZE length,
    uint32_t options, pcre2_match_context_32 *context);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_cursor_open_pieces_32(trirex_cursor_32 *cursor, trirex_reader_32 *reader, void *data,
    PCRE2_SIZE length, uint32_t options, pcre2_match_context_32 *context);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_cursor_seek_32(trirex_cursor_32 *cursor, PCRE2_SIZE offset);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_cursor_next_32(trirex_cursor_32 *cursor, pcre2_match_data_32 *match_data);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_cursor_previous_32(trirex_cursor_32 *cursor, pcre2_match_data_32 *match_data);
PCRE2_EXP_DECL PCRE2_SIZE PCRE2_CALL_CONVENTION
trirex_cursor_get_position_32(const trirex_cursor_32 *cursor);
PCRE2_EXP_DECL PCRE2_SIZE PCRE2_CALL_CONVENTION
trirex_cursor_get_progress_32(const trirex_cursor_32 *cursor);
PCRE2_EXP_DECL PCRE2_SIZE PCRE2_CALL_CONVENTION
trirex_cursor_get_window_offset_32(const trirex_cursor_32 *cursor);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_cursor_copy_group_32(trirex_cursor_32 *cursor, pcre2_match_data_32 *match_data,
    uint32_t number, PCRE2_UCHAR32 *buffer, PCRE2_SIZE *length);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_cursor_expand_32(trirex_cursor_32 *cursor, pcre2_match_data_32 *match_data, uint32_t options,
    PCRE2_SPTR32 replacement, PCRE2_SIZE replacement_length, PCRE2_UCHAR32 *output,
    PCRE2_SIZE *output_length);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_regset_create_32(const pcre2_code_32 *const *codes, uint32_t count, trirex_regset_32 **set,
    pcre2_general_context_32 *context);
PCRE2_EXP_DECL void PCRE2_CALL_CONVENTION
trirex_regset_free_32(trirex_regset_32 *set);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_regset_first_32(const trirex_regset_32 *set, PCRE2_SPTR32 subject, PCRE2_SIZE length,
    PCRE2_SIZE start, uint32_t options, pcre2_match_data_32 *match_data,
    pcre2_match_context_32 *context, uint32_t *index);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_regset_leftmost_32(const trirex_regset_32 *set, PCRE2_SPTR32 subject, PCRE2_SIZE length,
    PCRE2_SIZE start, uint32_t options, pcre2_match_data_32 *match_data,
    pcre2_match_context_32 *context, uint32_t *index);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
trirex_regset_each_32(const trirex_regset_32 *set, PCRE2_SPTR32 subject, PCRE2_SIZE length,
    PCRE2_SIZE start, uint32_t options, pcre2_match_data_32 *match_data,
    pcre2_match_context_32 *context, int (*found)(uint32_t index, int result, void *data),
    void *data);

#ifdef __cplusplus
}
#endif

#endif
