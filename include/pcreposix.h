/* trirex: the functions of <regex.h>, with PCRE1's patterns, over libpcre.
 *
 * Generated from templates/public/pcreposix.h.in and gen/api/; `ninja headers` refreshes include/.
 * SPDX-License-Identifier: BSD-3-Clause
 */
#ifndef _PCREPOSIX_H
#define _PCREPOSIX_H

#include <stdlib.h>

#ifndef PCREPOSIX_EXP_DECL
#if defined(_WIN32) && !defined(PCRE_STATIC)
#define PCREPOSIX_EXP_DECL extern __declspec(dllimport)
#elif defined(__GNUC__) && !defined(_WIN32) && !defined(__CYGWIN__)
#define PCREPOSIX_EXP_DECL extern __attribute__((visibility("default")))
#else
#define PCREPOSIX_EXP_DECL extern
#endif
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
#define REG_UTF8     0x00000040
#define REG_STARTEND 0x00000080
#define REG_NOTEMPTY 0x00000100
#define REG_UNGREEDY 0x00000200
#define REG_UCP      0x00000400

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
    void *re_pcre;         /* private */
    size_t re_nsub;        /* the number of groups */
    size_t re_erroffset;   /* where compiling failed */
} regex_t;

/* The place of a match or a group; both offsets are -1 for an unset group. */
typedef struct regmatch_t {
    regoff_t rm_so;   /* the start */
    regoff_t rm_eo;   /* the end */
} regmatch_t;

/* Compiles a pattern, in PCRE1's syntax. With REG_NOSUB, only named groups capture. Returns 0 or
 * a REG_ error. */
PCREPOSIX_EXP_DECL int
pcreposix_regcomp(regex_t *regex, const char *pattern, int flags);

/* Finds the first match and fills `count` entries of `matches`. With REG_STARTEND, the offsets
 * count from the start of the span. Returns 0 or a REG_ error. */
PCREPOSIX_EXP_DECL int
pcreposix_regexec(const regex_t *regex, const char *subject, size_t count, regmatch_t *matches,
    int flags);

/* Writes as much of an error's message as fits, and returns the room that all of it needs. */
PCREPOSIX_EXP_DECL size_t
pcreposix_regerror(int error, const regex_t *regex, char *buffer, size_t room);

/* Frees what pcreposix_regcomp allocated. */
PCREPOSIX_EXP_DECL void
pcreposix_regfree(regex_t *regex);

/* The symbols have names of their own, so that they never clash with the C library's. */
#define regcomp pcreposix_regcomp
#define regexec pcreposix_regexec
#define regerror pcreposix_regerror
#define regfree pcreposix_regfree

#ifdef __cplusplus
}
#endif

#endif
