/* trirex: the functions of <regex.h>, with PCRE2's patterns, over the 8-bit library.
 *
 * Generated from templates/public/pcre2posix.h.in and gen/api/; `ninja headers` refreshes include/.
 * SPDX-License-Identifier: BSD-3-Clause
 */
#ifndef PCRE2POSIX_H_IDEMPOTENT_GUARD
#define PCRE2POSIX_H_IDEMPOTENT_GUARD

#include <stdlib.h>

#ifndef PCRE2POSIX_EXP_DECL
#if defined(_WIN32) && !defined(PCRE2_STATIC)
#define PCRE2POSIX_EXP_DECL extern __declspec(dllimport)
#elif defined(__GNUC__) && !defined(_WIN32) && !defined(__CYGWIN__)
#define PCRE2POSIX_EXP_DECL extern __attribute__((visibility("default")))
#else
#define PCRE2POSIX_EXP_DECL extern
#endif
#endif

#ifndef PCRE2_CALL_CONVENTION
#define PCRE2_CALL_CONVENTION
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* Flags of regcomp and regexec. */
#define REG_EXTENDED 0x00000000
#define REG_ICASE    0x00000001
#define REG_NEWLINE  0x00000002
#define REG_NOTBOL   0x00000004
#define REG_NOTEOL   0x00000008
#define REG_DOTALL   0x00000010
#define REG_NOSUB    0x00000020
#define REG_UTF      0x00000040
#define REG_STARTEND 0x00000080
#define REG_NOTEMPTY 0x00000100
#define REG_UNGREEDY 0x00000200
#define REG_UCP      0x00000400
#define REG_PEND     0x00000800
#define REG_NOSPEC   0x00001000

enum {
    REG_ASSERT = 1, /* the library is at fault */
    REG_BADBR = 2, /* the counts in {} are not valid */
    REG_BADPAT = 3, /* the pattern is not valid */
    REG_BADRPT = 4, /* a quantifier has nothing to repeat */
    REG_EBRACE = 5, /* a { has no partner */
    REG_EBRACK = 6, /* a [ has no partner */
    REG_ECOLLATE = 7, /* collating elements are not available */
    REG_ECTYPE = 8, /* the class is not valid */
    REG_EESCAPE = 9, /* the escape is not valid */
    REG_EMPTY = 10, /* the pattern is empty */
    REG_EPAREN = 11, /* a parenthesis has no partner */
    REG_ERANGE = 12, /* a range in a class is not valid */
    REG_ESIZE = 13, /* the pattern is too large */
    REG_ESPACE = 14, /* memory or a limit ran out */
    REG_ESUBREG = 15, /* a reference names no group */
    REG_INVARG = 16, /* an argument is not valid */
    REG_NOMATCH = 17 /* nothing matched */
};

typedef int regoff_t;

/* A compiled pattern. */
typedef struct regex_t {
    void *re_pcre2_code;   /* private */
    void *re_match_data;   /* private */
    const char *re_endp;   /* the end of the pattern, which the caller sets for REG_PEND */
    size_t re_nsub;        /* the number of groups */
    size_t re_erroffset;   /* where compiling failed */
    int re_cflags;         /* the flags given to regcomp */
} regex_t;

/* The place of a match or a group; both offsets are -1 for an unset group. */
typedef struct regmatch_t {
    regoff_t rm_so;   /* the start */
    regoff_t rm_eo;   /* the end */
} regmatch_t;

/* Compiles a pattern, in PCRE2's syntax. Returns 0 or a REG_ error. */
PCRE2POSIX_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_regcomp(regex_t *regex, const char *pattern, int flags);

/* Finds the first match and fills `count` entries of `matches`. Returns 0 or a REG_ error. */
PCRE2POSIX_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_regexec(const regex_t *regex, const char *subject, size_t count, regmatch_t *matches,
    int flags);

/* Writes as much of an error's message as fits, and returns the room that all of it needs. */
PCRE2POSIX_EXP_DECL size_t PCRE2_CALL_CONVENTION
pcre2_regerror(int error, const regex_t *regex, char *buffer, size_t room);

/* Frees what pcre2_regcomp allocated. */
PCRE2POSIX_EXP_DECL void PCRE2_CALL_CONVENTION
pcre2_regfree(regex_t *regex);

/* The symbols have names of their own, so that they never clash with the C library's. */
#define regcomp pcre2_regcomp
#define PCRE2regcomp pcre2_regcomp
#define regexec pcre2_regexec
#define PCRE2regexec pcre2_regexec
#define regerror pcre2_regerror
#define PCRE2regerror pcre2_regerror
#define regfree pcre2_regfree
#define PCRE2regfree pcre2_regfree

#ifdef __cplusplus
}
#endif

#endif
