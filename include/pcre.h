/* trirex: regular expressions with the interface of PCRE1.
 *
 * Names start with pcre_, pcre16_ or pcre32_, for libpcre, libpcre16 and libpcre32.
 *
 * Generated from templates/public/pcre.h.in and gen/api/; `ninja headers` refreshes include/.
 * SPDX-License-Identifier: BSD-3-Clause
 */
#ifndef _PCRE_H
#define _PCRE_H

#include <stdlib.h>

/* The release of PCRE1 whose interface this is. */
#define PCRE_MAJOR 8
#define PCRE_MINOR 39
#define PCRE_PRERELEASE
#define PCRE_DATE 2016-06-14 /* NOLINT(bugprone-macro-parentheses): programs print it */

#ifndef PCRE_EXP_DECL
#if defined(_WIN32) && !defined(PCRE_STATIC)
#define PCRE_EXP_DECL extern __declspec(dllimport)
#elif defined(__GNUC__) && !defined(_WIN32) && !defined(__CYGWIN__)
#define PCRE_EXP_DECL extern __attribute__((visibility("default")))
#else
#define PCRE_EXP_DECL extern
#endif
#endif

/* PCRE1's C++ wrapper takes these from here. */
#ifndef PCRECPP_EXP_DECL
#define PCRECPP_EXP_DECL extern
#endif
#ifndef PCRECPP_EXP_DEFN
#define PCRECPP_EXP_DEFN
#endif

/* Options of compiling and of matching, which share two bits. */
#define PCRE_CASELESS          0x00000001
#define PCRE_MULTILINE         0x00000002
#define PCRE_DOTALL            0x00000004
#define PCRE_EXTENDED          0x00000008
#define PCRE_ANCHORED          0x00000010
#define PCRE_DOLLAR_ENDONLY    0x00000020
#define PCRE_EXTRA             0x00000040
#define PCRE_NOTBOL            0x00000080
#define PCRE_NOTEOL            0x00000100
#define PCRE_UNGREEDY          0x00000200
#define PCRE_NOTEMPTY          0x00000400
#define PCRE_UTF8              0x00000800
#define PCRE_UTF16             0x00000800
#define PCRE_UTF32             0x00000800
#define PCRE_NO_AUTO_CAPTURE   0x00001000
#define PCRE_NO_UTF8_CHECK     0x00002000
#define PCRE_NO_UTF16_CHECK    0x00002000
#define PCRE_NO_UTF32_CHECK    0x00002000
#define PCRE_AUTO_CALLOUT      0x00004000
#define PCRE_PARTIAL_SOFT      0x00008000
#define PCRE_PARTIAL           0x00008000
#define PCRE_NEVER_UTF         0x00010000
#define PCRE_DFA_SHORTEST      0x00010000
#define PCRE_NO_AUTO_POSSESS   0x00020000
#define PCRE_DFA_RESTART       0x00020000
#define PCRE_FIRSTLINE         0x00040000
#define PCRE_DUPNAMES          0x00080000
#define PCRE_NEWLINE_CR        0x00100000
#define PCRE_NEWLINE_LF        0x00200000
#define PCRE_NEWLINE_CRLF      0x00300000
#define PCRE_NEWLINE_ANY       0x00400000
#define PCRE_NEWLINE_ANYCRLF   0x00500000
#define PCRE_BSR_ANYCRLF       0x00800000
#define PCRE_BSR_UNICODE       0x01000000
#define PCRE_JAVASCRIPT_COMPAT 0x02000000
#define PCRE_NO_START_OPTIMIZE 0x04000000
#define PCRE_NO_START_OPTIMISE 0x04000000
#define PCRE_PARTIAL_HARD      0x08000000
#define PCRE_NOTEMPTY_ATSTART  0x10000000
#define PCRE_UCP               0x20000000

/* Errors of the functions that return a number. */
#define PCRE_ERROR_NOMATCH         (-1)
#define PCRE_ERROR_NULL            (-2)
#define PCRE_ERROR_BADOPTION       (-3)
#define PCRE_ERROR_BADMAGIC        (-4)
#define PCRE_ERROR_UNKNOWN_OPCODE  (-5)
#define PCRE_ERROR_UNKNOWN_NODE    (-5)
#define PCRE_ERROR_NOMEMORY        (-6)
#define PCRE_ERROR_NOSUBSTRING     (-7)
#define PCRE_ERROR_MATCHLIMIT      (-8)
#define PCRE_ERROR_CALLOUT         (-9)
#define PCRE_ERROR_BADUTF8         (-10)
#define PCRE_ERROR_BADUTF16        (-10)
#define PCRE_ERROR_BADUTF32        (-10)
#define PCRE_ERROR_BADUTF8_OFFSET  (-11)
#define PCRE_ERROR_BADUTF16_OFFSET (-11)
#define PCRE_ERROR_PARTIAL         (-12)
#define PCRE_ERROR_BADPARTIAL      (-13)
#define PCRE_ERROR_INTERNAL        (-14)
#define PCRE_ERROR_BADCOUNT        (-15)
#define PCRE_ERROR_DFA_UITEM       (-16)
#define PCRE_ERROR_DFA_UCOND       (-17)
#define PCRE_ERROR_DFA_UMLIMIT     (-18)
#define PCRE_ERROR_DFA_WSSIZE      (-19)
#define PCRE_ERROR_DFA_RECURSE     (-20)
#define PCRE_ERROR_RECURSIONLIMIT  (-21)
#define PCRE_ERROR_NULLWSLIMIT     (-22)
#define PCRE_ERROR_BADNEWLINE      (-23)
#define PCRE_ERROR_BADOFFSET       (-24)
#define PCRE_ERROR_SHORTUTF8       (-25)
#define PCRE_ERROR_SHORTUTF16      (-25)
#define PCRE_ERROR_RECURSELOOP     (-26)
#define PCRE_ERROR_JIT_STACKLIMIT  (-27)
#define PCRE_ERROR_BADMODE         (-28)
#define PCRE_ERROR_BADENDIANNESS   (-29)
#define PCRE_ERROR_DFA_BADRESTART  (-30)
#define PCRE_ERROR_JIT_BADOPTION   (-31)
#define PCRE_ERROR_BADLENGTH       (-32)
#define PCRE_ERROR_UNSET           (-33)

/* Why text is not valid UTF. */
#define PCRE_UTF8_ERR0  0
#define PCRE_UTF8_ERR1  1
#define PCRE_UTF8_ERR2  2
#define PCRE_UTF8_ERR3  3
#define PCRE_UTF8_ERR4  4
#define PCRE_UTF8_ERR5  5
#define PCRE_UTF8_ERR6  6
#define PCRE_UTF8_ERR7  7
#define PCRE_UTF8_ERR8  8
#define PCRE_UTF8_ERR9  9
#define PCRE_UTF8_ERR10 10
#define PCRE_UTF8_ERR11 11
#define PCRE_UTF8_ERR12 12
#define PCRE_UTF8_ERR13 13
#define PCRE_UTF8_ERR14 14
#define PCRE_UTF8_ERR15 15
#define PCRE_UTF8_ERR16 16
#define PCRE_UTF8_ERR17 17
#define PCRE_UTF8_ERR18 18
#define PCRE_UTF8_ERR19 19
#define PCRE_UTF8_ERR20 20
#define PCRE_UTF8_ERR21 21
#define PCRE_UTF8_ERR22 22
#define PCRE_UTF16_ERR0 0
#define PCRE_UTF16_ERR1 1
#define PCRE_UTF16_ERR2 2
#define PCRE_UTF16_ERR3 3
#define PCRE_UTF16_ERR4 4
#define PCRE_UTF32_ERR0 0
#define PCRE_UTF32_ERR1 1
#define PCRE_UTF32_ERR2 2
#define PCRE_UTF32_ERR3 3

/* Questions for pcre_fullinfo. */
#define PCRE_INFO_OPTIONS             0
#define PCRE_INFO_SIZE                1
#define PCRE_INFO_CAPTURECOUNT        2
#define PCRE_INFO_BACKREFMAX          3
#define PCRE_INFO_FIRSTBYTE           4
#define PCRE_INFO_FIRSTCHAR           4
#define PCRE_INFO_FIRSTTABLE          5
#define PCRE_INFO_LASTLITERAL         6
#define PCRE_INFO_NAMEENTRYSIZE       7
#define PCRE_INFO_NAMECOUNT           8
#define PCRE_INFO_NAMETABLE           9
#define PCRE_INFO_STUDYSIZE           10
#define PCRE_INFO_DEFAULT_TABLES      11
#define PCRE_INFO_OKPARTIAL           12
#define PCRE_INFO_JCHANGED            13
#define PCRE_INFO_HASCRORLF           14
#define PCRE_INFO_MINLENGTH           15
#define PCRE_INFO_JIT                 16
#define PCRE_INFO_JITSIZE             17
#define PCRE_INFO_MAXLOOKBEHIND       18
#define PCRE_INFO_FIRSTCHARACTER      19
#define PCRE_INFO_FIRSTCHARACTERFLAGS 20
#define PCRE_INFO_REQUIREDCHAR        21
#define PCRE_INFO_REQUIREDCHARFLAGS   22
#define PCRE_INFO_MATCHLIMIT          23
#define PCRE_INFO_RECURSIONLIMIT      24
#define PCRE_INFO_MATCH_EMPTY         25

/* Questions for pcre_config. */
#define PCRE_CONFIG_UTF8                   0
#define PCRE_CONFIG_NEWLINE                1
#define PCRE_CONFIG_LINK_SIZE              2
#define PCRE_CONFIG_POSIX_MALLOC_THRESHOLD 3
#define PCRE_CONFIG_MATCH_LIMIT            4
#define PCRE_CONFIG_STACKRECURSE           5
#define PCRE_CONFIG_UNICODE_PROPERTIES     6
#define PCRE_CONFIG_MATCH_LIMIT_RECURSION  7
#define PCRE_CONFIG_BSR                    8
#define PCRE_CONFIG_JIT                    9
#define PCRE_CONFIG_UTF16                  10
#define PCRE_CONFIG_JITTARGET              11
#define PCRE_CONFIG_UTF32                  12
#define PCRE_CONFIG_PARENS_LIMIT           13

/* Options of pcre_study. */
#define PCRE_STUDY_JIT_COMPILE              0x00000001
#define PCRE_STUDY_JIT_PARTIAL_SOFT_COMPILE 0x00000002
#define PCRE_STUDY_JIT_PARTIAL_HARD_COMPILE 0x00000004
#define PCRE_STUDY_EXTRA_NEEDED             0x00000008

/* Which fields of a pcre_extra are set. */
#define PCRE_EXTRA_STUDY_DATA            0x00000001
#define PCRE_EXTRA_MATCH_LIMIT           0x00000002
#define PCRE_EXTRA_CALLOUT_DATA          0x00000004
#define PCRE_EXTRA_TABLES                0x00000008
#define PCRE_EXTRA_MATCH_LIMIT_RECURSION 0x00000010
#define PCRE_EXTRA_MARK                  0x00000020
#define PCRE_EXTRA_EXECUTABLE_JIT        0x00000040

/* Code units and strings. A program may define these first, as other types of the same size. */
#ifndef PCRE_SPTR
#define PCRE_SPTR const char *
#endif
#ifndef PCRE_UCHAR16
#define PCRE_UCHAR16 unsigned short
#endif
#ifndef PCRE_SPTR16
#define PCRE_SPTR16 const PCRE_UCHAR16 *
#endif
#ifndef PCRE_UCHAR32
#define PCRE_UCHAR32 unsigned int
#endif
#ifndef PCRE_SPTR32
#define PCRE_SPTR32 const PCRE_UCHAR32 *
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* ---- The 8-bit library ---- */

typedef struct real_pcre pcre;
typedef struct real_pcre_jit_stack pcre_jit_stack;
typedef pcre_jit_stack *(*pcre_jit_callback)(void *);

/* What a PCRE1 callout learns about the match in progress. The version is 2. */
typedef struct pcre_callout_block {
    int version;                  /* which fields the block has */
    int callout_number;           /* 255 for an automatic callout */
    int *offset_vector;           /* the start and end of each group */
    PCRE_SPTR subject;            /* the text being matched */
    int subject_length;           /* its length, in code units like all offsets */
    int start_match;              /* where the match starts; \K moves it */
    int current_position;         /* how far the match has come */
    int capture_top;              /* one more than the highest group that is set */
    int capture_last;             /* the group that was closed last, or -1 */
    void *callout_data;           /* from the pcre_extra, or NULL */
    int pattern_position;         /* where the next item is in the pattern */
    int next_item_length;         /* the length of that item */
    const unsigned char *mark;    /* the latest mark, or NULL */
} pcre_callout_block;

/* The results of pcre_study, and settings for a match. Only the flagged fields are read. */
typedef struct pcre_extra {
    unsigned long flags;                   /* PCRE_EXTRA_ bits */
    void *study_data;                      /* from pcre_study */
    unsigned long match_limit;             /* the most steps that a match may take */
    void *callout_data;                    /* passed on to callouts */
    const unsigned char *tables;           /* not needed: a pattern holds its tables */
    unsigned long match_limit_recursion;   /* the most places to backtrack to */
    unsigned char **mark;                  /* where to store the last mark */
    void *executable_jit;                  /* from pcre_study */
} pcre_extra;

/* Allocates patterns, study results, substrings and tables. It starts as malloc. */
PCRE_EXP_DECL void *(*pcre_malloc)(size_t);
/* Frees them. It starts as free. */
PCRE_EXP_DECL void (*pcre_free)(void *);
/* Allocates what a match needs while it runs, in blocks of any size. It starts as malloc. */
PCRE_EXP_DECL void *(*pcre_stack_malloc)(size_t);
/* Frees that. It starts as free. */
PCRE_EXP_DECL void (*pcre_stack_free)(void *);
/* Called at each callout, unless NULL. It returns 0 to go on, more to backtrack, or less to end
 * the match with that value. */
PCRE_EXP_DECL int (*pcre_callout)(pcre_callout_block *);
/* Called for each group while compiling, unless NULL. Anything but 0 refuses the pattern. */
PCRE_EXP_DECL int (*pcre_stack_guard)(void);

/* Compiles a pattern into one block, which pcre_free frees. Returns NULL on an error. */
PCRE_EXP_DECL pcre *
pcre_compile(PCRE_SPTR pattern, int options, const char **message, int *error_offset,
    const unsigned char *tables);
/* The same, and gives the error's number too. */
PCRE_EXP_DECL pcre *
pcre_compile2(PCRE_SPTR pattern, int options, int *error, const char **message, int *error_offset,
    const unsigned char *tables);
/* Prepares a pattern for many matches. With a JIT option, it gains the faster engines. */
PCRE_EXP_DECL pcre_extra *
pcre_study(const pcre *code, int options, const char **message);
/* Frees what pcre_study returned. */
PCRE_EXP_DECL void
pcre_free_study(pcre_extra *extra);
/* Makes character tables for the current locale, which pcre_free frees. */
PCRE_EXP_DECL const unsigned char *
pcre_maketables(void);
/* Adds to a pattern's count, which stays within 0 to 65535, and returns it. */
PCRE_EXP_DECL int
pcre_refcount(pcre *code, int adjust);
/* Makes a saved pattern and its study data usable on this machine. */
PCRE_EXP_DECL int
pcre_pattern_to_host_byte_order(pcre *code, pcre_extra *extra, const unsigned char *tables);
/* Finds the first match, and stores offsets in the first two thirds of the vector. Returns one
 * more than the highest group that is set, 0 if the vector is too small, or an error. */
PCRE_EXP_DECL int
pcre_exec(const pcre *code, const pcre_extra *extra, PCRE_SPTR subject, int length, int start,
    int options, int *ovector, int ovector_size);
/* Finds all the matches from the first start, longest first, and returns how many there are. */
PCRE_EXP_DECL int
pcre_dfa_exec(const pcre *code, const pcre_extra *extra, PCRE_SPTR subject, int length, int start,
    int options, int *ovector, int ovector_size, int *workspace, int workspace_size);
/* As pcre_exec for a pattern studied with a JIT option, without checking UTF. */
PCRE_EXP_DECL int
pcre_jit_exec(const pcre *code, const pcre_extra *extra, PCRE_SPTR subject, int length, int start,
    int options, int *ovector, int ovector_size, pcre_jit_stack *stack);
/* Returns a handle. Backtracking memory grows by itself, so the sizes set no limit. */
PCRE_EXP_DECL pcre_jit_stack *
pcre_jit_stack_alloc(int start_size, int max_size);
/* Frees the handle. */
PCRE_EXP_DECL void
pcre_jit_stack_free(pcre_jit_stack *stack);
/* Sets a function that is called at the start of each match that counts as JIT. */
PCRE_EXP_DECL void
pcre_assign_jit_stack(pcre_extra *extra, pcre_jit_callback callback, void *data);
/* Does nothing: machine code is freed with its study data. */
PCRE_EXP_DECL void
pcre_jit_free_unused_memory(void);
/* Copies a group and a zero to the buffer. Returns its length, or an error. */
PCRE_EXP_DECL int
pcre_copy_substring(PCRE_SPTR subject, int *ovector, int count, int number, char *buffer, int room);
/* The same, for the first group of that name that is set. */
PCRE_EXP_DECL int
pcre_copy_named_substring(const pcre *code, PCRE_SPTR subject, int *ovector, int count,
    PCRE_SPTR name, char *buffer, int room);
/* Copies a group to new memory. Returns its length, or an error. */
PCRE_EXP_DECL int
pcre_get_substring(PCRE_SPTR subject, int *ovector, int count, int number, PCRE_SPTR *substring);
/* The same, for the first group of that name that is set. */
PCRE_EXP_DECL int
pcre_get_named_substring(const pcre *code, PCRE_SPTR subject, int *ovector, int count,
    PCRE_SPTR name, PCRE_SPTR *substring);
/* Copies all groups to one new block, as a list that ends in NULL. */
PCRE_EXP_DECL int
pcre_get_substring_list(PCRE_SPTR subject, int *ovector, int count, PCRE_SPTR **list);
/* Frees a substring. */
PCRE_EXP_DECL void
pcre_free_substring(PCRE_SPTR substring);
/* Frees a list. */
PCRE_EXP_DECL void
pcre_free_substring_list(PCRE_SPTR *list);
/* Returns the number of a named group, or an error. */
PCRE_EXP_DECL int
pcre_get_stringnumber(const pcre *code, PCRE_SPTR name);
/* Finds a name's entries in the name table. Returns the size of one, or an error. */
PCRE_EXP_DECL int
pcre_get_stringtable_entries(const pcre *code, PCRE_SPTR name, char **first, char **last);
/* Answers a PCRE_INFO_ question about a pattern. Returns 0 or an error. */
PCRE_EXP_DECL int
pcre_fullinfo(const pcre *code, const pcre_extra *extra, int what, void *where);
/* Only at 8 bits, for old programs. Returns the number of groups, or an error, and gives
 * PCRE_INFO_OPTIONS and PCRE_INFO_FIRSTBYTE to the pointers that are not NULL. */
PCRE_EXP_DECL int
pcre_info(const pcre *code, int *options, int *first_byte);
/* Answers a PCRE_CONFIG_ question about the library. Returns 0 or an error. */
PCRE_EXP_DECL int
pcre_config(int what, void *where);
/* Returns the release of PCRE1 whose interface this is, and then ours. */
PCRE_EXP_DECL const char *
pcre_version(void);

/* ---- The 16-bit library ---- */

typedef struct real_pcre16 pcre16;
typedef struct real_pcre16_jit_stack pcre16_jit_stack;
typedef pcre16_jit_stack *(*pcre16_jit_callback)(void *);

/* What a PCRE1 callout learns about the match in progress. The version is 2. */
typedef struct pcre16_callout_block {
    int version;                  /* which fields the block has */
    int callout_number;           /* 255 for an automatic callout */
    int *offset_vector;           /* the start and end of each group */
    PCRE_SPTR16 subject;          /* the text being matched */
    int subject_length;           /* its length, in code units like all offsets */
    int start_match;              /* where the match starts; \K moves it */
    int current_position;         /* how far the match has come */
    int capture_top;              /* one more than the highest group that is set */
    int capture_last;             /* the group that was closed last, or -1 */
    void *callout_data;           /* from the pcre_extra, or NULL */
    int pattern_position;         /* where the next item is in the pattern */
    int next_item_length;         /* the length of that item */
    const PCRE_UCHAR16 *mark;     /* the latest mark, or NULL */
} pcre16_callout_block;

/* The results of pcre_study, and settings for a match. Only the flagged fields are read. */
typedef struct pcre16_extra {
    unsigned long flags;                   /* PCRE_EXTRA_ bits */
    void *study_data;                      /* from pcre_study */
    unsigned long match_limit;             /* the most steps that a match may take */
    void *callout_data;                    /* passed on to callouts */
    const unsigned char *tables;           /* not needed: a pattern holds its tables */
    unsigned long match_limit_recursion;   /* the most places to backtrack to */
    PCRE_UCHAR16 **mark;                   /* where to store the last mark */
    void *executable_jit;                  /* from pcre_study */
} pcre16_extra;

PCRE_EXP_DECL void *(*pcre16_malloc)(size_t);
PCRE_EXP_DECL void (*pcre16_free)(void *);
PCRE_EXP_DECL void *(*pcre16_stack_malloc)(size_t);
PCRE_EXP_DECL void (*pcre16_stack_free)(void *);
PCRE_EXP_DECL int (*pcre16_callout)(pcre16_callout_block *);
PCRE_EXP_DECL int (*pcre16_stack_guard)(void);

PCRE_EXP_DECL pcre16 *
pcre16_compile(PCRE_SPTR16 pattern, int options, const char **message, int *error_offset,
    const unsigned char *tables);
PCRE_EXP_DECL pcre16 *
pcre16_compile2(PCRE_SPTR16 pattern, int options, int *error, const char **message,
    int *error_offset, const unsigned char *tables);
PCRE_EXP_DECL pcre16_extra *
pcre16_study(const pcre16 *code, int options, const char **message);
PCRE_EXP_DECL void
pcre16_free_study(pcre16_extra *extra);
PCRE_EXP_DECL const unsigned char *
pcre16_maketables(void);
PCRE_EXP_DECL int
pcre16_refcount(pcre16 *code, int adjust);
PCRE_EXP_DECL int
pcre16_pattern_to_host_byte_order(pcre16 *code, pcre16_extra *extra, const unsigned char *tables);
PCRE_EXP_DECL int
pcre16_exec(const pcre16 *code, const pcre16_extra *extra, PCRE_SPTR16 subject, int length,
    int start, int options, int *ovector, int ovector_size);
PCRE_EXP_DECL int
pcre16_dfa_exec(const pcre16 *code, const pcre16_extra *extra, PCRE_SPTR16 subject, int length,
    int start, int options, int *ovector, int ovector_size, int *workspace, int workspace_size);
PCRE_EXP_DECL int
pcre16_jit_exec(const pcre16 *code, const pcre16_extra *extra, PCRE_SPTR16 subject, int length,
    int start, int options, int *ovector, int ovector_size, pcre16_jit_stack *stack);
PCRE_EXP_DECL pcre16_jit_stack *
pcre16_jit_stack_alloc(int start_size, int max_size);
PCRE_EXP_DECL void
pcre16_jit_stack_free(pcre16_jit_stack *stack);
PCRE_EXP_DECL void
pcre16_assign_jit_stack(pcre16_extra *extra, pcre16_jit_callback callback, void *data);
PCRE_EXP_DECL void
pcre16_jit_free_unused_memory(void);
PCRE_EXP_DECL int
pcre16_copy_substring(PCRE_SPTR16 subject, int *ovector, int count, int number,
    PCRE_UCHAR16 *buffer, int room);
PCRE_EXP_DECL int
pcre16_copy_named_substring(const pcre16 *code, PCRE_SPTR16 subject, int *ovector, int count,
    PCRE_SPTR16 name, PCRE_UCHAR16 *buffer, int room);
PCRE_EXP_DECL int
pcre16_get_substring(PCRE_SPTR16 subject, int *ovector, int count, int number,
    PCRE_SPTR16 *substring);
PCRE_EXP_DECL int
pcre16_get_named_substring(const pcre16 *code, PCRE_SPTR16 subject, int *ovector, int count,
    PCRE_SPTR16 name, PCRE_SPTR16 *substring);
PCRE_EXP_DECL int
pcre16_get_substring_list(PCRE_SPTR16 subject, int *ovector, int count, PCRE_SPTR16 **list);
PCRE_EXP_DECL void
pcre16_free_substring(PCRE_SPTR16 substring);
PCRE_EXP_DECL void
pcre16_free_substring_list(PCRE_SPTR16 *list);
PCRE_EXP_DECL int
pcre16_get_stringnumber(const pcre16 *code, PCRE_SPTR16 name);
PCRE_EXP_DECL int
pcre16_get_stringtable_entries(const pcre16 *code, PCRE_SPTR16 name, PCRE_UCHAR16 **first,
    PCRE_UCHAR16 **last);
PCRE_EXP_DECL int
pcre16_fullinfo(const pcre16 *code, const pcre16_extra *extra, int what, void *where);
PCRE_EXP_DECL int
pcre16_config(int what, void *where);
PCRE_EXP_DECL const char *
pcre16_version(void);
PCRE_EXP_DECL int
pcre16_utf16_to_host_byte_order(PCRE_UCHAR16 *output, PCRE_SPTR16 input, int length,
    int *host_byte_order, int keep_marks);

/* ---- The 32-bit library ---- */

typedef struct real_pcre32 pcre32;
typedef struct real_pcre32_jit_stack pcre32_jit_stack;
typedef pcre32_jit_stack *(*pcre32_jit_callback)(void *);

/* What a PCRE1 callout learns about the match in progress. The version is 2. */
typedef struct pcre32_callout_block {
    int version;                  /* which fields the block has */
    int callout_number;           /* 255 for an automatic callout */
    int *offset_vector;           /* the start and end of each group */
    PCRE_SPTR32 subject;          /* the text being matched */
    int subject_length;           /* its length, in code units like all offsets */
    int start_match;              /* where the match starts; \K moves it */
    int current_position;         /* how far the match has come */
    int capture_top;              /* one more than the highest group that is set */
    int capture_last;             /* the group that was closed last, or -1 */
    void *callout_data;           /* from the pcre_extra, or NULL */
    int pattern_position;         /* where the next item is in the pattern */
    int next_item_length;         /* the length of that item */
    const PCRE_UCHAR32 *mark;     /* the latest mark, or NULL */
} pcre32_callout_block;

/* The results of pcre_study, and settings for a match. Only the flagged fields are read. */
typedef struct pcre32_extra {
    unsigned long flags;                   /* PCRE_EXTRA_ bits */
    void *study_data;                      /* from pcre_study */
    unsigned long match_limit;             /* the most steps that a match may take */
    void *callout_data;                    /* passed on to callouts */
    const unsigned char *tables;           /* not needed: a pattern holds its tables */
    unsigned long match_limit_recursion;   /* the most places to backtrack to */
    PCRE_UCHAR32 **mark;                   /* where to store the last mark */
    void *executable_jit;                  /* from pcre_study */
} pcre32_extra;

PCRE_EXP_DECL void *(*pcre32_malloc)(size_t);
PCRE_EXP_DECL void (*pcre32_free)(void *);
PCRE_EXP_DECL void *(*pcre32_stack_malloc)(size_t);
PCRE_EXP_DECL void (*pcre32_stack_free)(void *);
PCRE_EXP_DECL int (*pcre32_callout)(pcre32_callout_block *);
PCRE_EXP_DECL int (*pcre32_stack_guard)(void);

PCRE_EXP_DECL pcre32 *
pcre32_compile(PCRE_SPTR32 pattern, int options, const char **message, int *error_offset,
    const unsigned char *tables);
PCRE_EXP_DECL pcre32 *
pcre32_compile2(PCRE_SPTR32 pattern, int options, int *error, const char **message,
    int *error_offset, const unsigned char *tables);
PCRE_EXP_DECL pcre32_extra *
pcre32_study(const pcre32 *code, int options, const char **message);
PCRE_EXP_DECL void
pcre32_free_study(pcre32_extra *extra);
PCRE_EXP_DECL const unsigned char *
pcre32_maketables(void);
PCRE_EXP_DECL int
pcre32_refcount(pcre32 *code, int adjust);
PCRE_EXP_DECL int
pcre32_pattern_to_host_byte_order(pcre32 *code, pcre32_extra *extra, const unsigned char *tables);
PCRE_EXP_DECL int
pcre32_exec(const pcre32 *code, const pcre32_extra *extra, PCRE_SPTR32 subject, int length,
    int start, int options, int *ovector, int ovector_size);
PCRE_EXP_DECL int
pcre32_dfa_exec(const pcre32 *code, const pcre32_extra *extra, PCRE_SPTR32 subject, int length,
    int start, int options, int *ovector, int ovector_size, int *workspace, int workspace_size);
PCRE_EXP_DECL int
pcre32_jit_exec(const pcre32 *code, const pcre32_extra *extra, PCRE_SPTR32 subject, int length,
    int start, int options, int *ovector, int ovector_size, pcre32_jit_stack *stack);
PCRE_EXP_DECL pcre32_jit_stack *
pcre32_jit_stack_alloc(int start_size, int max_size);
PCRE_EXP_DECL void
pcre32_jit_stack_free(pcre32_jit_stack *stack);
PCRE_EXP_DECL void
pcre32_assign_jit_stack(pcre32_extra *extra, pcre32_jit_callback callback, void *data);
PCRE_EXP_DECL void
pcre32_jit_free_unused_memory(void);
PCRE_EXP_DECL int
pcre32_copy_substring(PCRE_SPTR32 subject, int *ovector, int count, int number,
    PCRE_UCHAR32 *buffer, int room);
PCRE_EXP_DECL int
pcre32_copy_named_substring(const pcre32 *code, PCRE_SPTR32 subject, int *ovector, int count,
    PCRE_SPTR32 name, PCRE_UCHAR32 *buffer, int room);
PCRE_EXP_DECL int
pcre32_get_substring(PCRE_SPTR32 subject, int *ovector, int count, int number,
    PCRE_SPTR32 *substring);
PCRE_EXP_DECL int
pcre32_get_named_substring(const pcre32 *code, PCRE_SPTR32 subject, int *ovector, int count,
    PCRE_SPTR32 name, PCRE_SPTR32 *substring);
PCRE_EXP_DECL int
pcre32_get_substring_list(PCRE_SPTR32 subject, int *ovector, int count, PCRE_SPTR32 **list);
PCRE_EXP_DECL void
pcre32_free_substring(PCRE_SPTR32 substring);
PCRE_EXP_DECL void
pcre32_free_substring_list(PCRE_SPTR32 *list);
PCRE_EXP_DECL int
pcre32_get_stringnumber(const pcre32 *code, PCRE_SPTR32 name);
PCRE_EXP_DECL int
pcre32_get_stringtable_entries(const pcre32 *code, PCRE_SPTR32 name, PCRE_UCHAR32 **first,
    PCRE_UCHAR32 **last);
PCRE_EXP_DECL int
pcre32_fullinfo(const pcre32 *code, const pcre32_extra *extra, int what, void *where);
PCRE_EXP_DECL int
pcre32_config(int what, void *where);
PCRE_EXP_DECL const char *
pcre32_version(void);
PCRE_EXP_DECL int
pcre32_utf32_to_host_byte_order(PCRE_UCHAR32 *output, PCRE_SPTR32 input, int length,
    int *host_byte_order, int keep_marks);

#ifdef __cplusplus
}
#endif

#endif
