/* trirex: regular expressions with the interface of PCRE2.
 *
 * Define PCRE2_CODE_UNIT_WIDTH as 8, 16 or 32 before including this file, and a name such as
 * pcre2_match stands for that width's. Define it as 0 to use only the names that end in a width.
 *
 * Generated from templates/public/pcre2.h.in and gen/api/; `ninja headers` refreshes include/.
 * SPDX-License-Identifier: BSD-3-Clause
 */
#ifndef PCRE2_H_IDEMPOTENT_GUARD
#define PCRE2_H_IDEMPOTENT_GUARD

#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>

/* The release of PCRE2 whose interface this is. */
#define PCRE2_MAJOR 10
#define PCRE2_MINOR 47
#define PCRE2_PRERELEASE
#define PCRE2_DATE 2025-10-21 /* NOLINT(bugprone-macro-parentheses): programs print it */

#define PCRE2_JOIN(a, b) a##b
#define PCRE2_GLUE(a, b) PCRE2_JOIN(a, b)

#ifndef PCRE2_CODE_UNIT_WIDTH
#error "Define PCRE2_CODE_UNIT_WIDTH as 8, 16 or 32, or as 0 to use several widths."
#elif PCRE2_CODE_UNIT_WIDTH == 0
#define PCRE2_SUFFIX(name) name
#elif PCRE2_CODE_UNIT_WIDTH == 8 || PCRE2_CODE_UNIT_WIDTH == 16 || PCRE2_CODE_UNIT_WIDTH == 32
#define PCRE2_SUFFIX(name) PCRE2_GLUE(name, PCRE2_CODE_UNIT_WIDTH)
#else
#error "PCRE2_CODE_UNIT_WIDTH must be 8, 16, 32 or 0."
#endif

#ifndef PCRE2_EXP_DECL
#if defined(_WIN32) && !defined(PCRE2_STATIC)
#define PCRE2_EXP_DECL extern __declspec(dllimport)
#elif defined(__GNUC__) && !defined(_WIN32) && !defined(__CYGWIN__)
#define PCRE2_EXP_DECL extern __attribute__((visibility("default")))
#else
#define PCRE2_EXP_DECL extern
#endif
#endif

#ifndef PCRE2_CALL_CONVENTION
#define PCRE2_CALL_CONVENTION
#endif

/* Lengths and offsets count code units. */
#define PCRE2_SIZE size_t
#define PCRE2_SIZE_MAX SIZE_MAX
#define PCRE2_ZERO_TERMINATED (~(PCRE2_SIZE)0)
#define PCRE2_UNSET (~(PCRE2_SIZE)0)

/* Options of both compiling and matching. */
#define PCRE2_ANCHORED     0x80000000u
#define PCRE2_NO_UTF_CHECK 0x40000000u
#define PCRE2_ENDANCHORED  0x20000000u

/* Options of pcre2_compile. */
#define PCRE2_ALLOW_EMPTY_CLASS   0x00000001u
#define PCRE2_ALT_BSUX            0x00000002u
#define PCRE2_AUTO_CALLOUT        0x00000004u
#define PCRE2_CASELESS            0x00000008u
#define PCRE2_DOLLAR_ENDONLY      0x00000010u
#define PCRE2_DOTALL              0x00000020u
#define PCRE2_DUPNAMES            0x00000040u
#define PCRE2_EXTENDED            0x00000080u
#define PCRE2_FIRSTLINE           0x00000100u
#define PCRE2_MATCH_UNSET_BACKREF 0x00000200u
#define PCRE2_MULTILINE           0x00000400u
#define PCRE2_NEVER_UCP           0x00000800u
#define PCRE2_NEVER_UTF           0x00001000u
#define PCRE2_NO_AUTO_CAPTURE     0x00002000u
#define PCRE2_NO_AUTO_POSSESS     0x00004000u
#define PCRE2_NO_DOTSTAR_ANCHOR   0x00008000u
#define PCRE2_NO_START_OPTIMIZE   0x00010000u
#define PCRE2_UCP                 0x00020000u
#define PCRE2_UNGREEDY            0x00040000u
#define PCRE2_UTF                 0x00080000u
#define PCRE2_NEVER_BACKSLASH_C   0x00100000u
#define PCRE2_ALT_CIRCUMFLEX      0x00200000u
#define PCRE2_ALT_VERBNAMES       0x00400000u
#define PCRE2_USE_OFFSET_LIMIT    0x00800000u
#define PCRE2_EXTENDED_MORE       0x01000000u
#define PCRE2_LITERAL             0x02000000u
#define PCRE2_MATCH_INVALID_UTF   0x04000000u
#define PCRE2_ALT_EXTENDED_CLASS  0x08000000u

/* Options of pcre2_set_compile_extra_options. */
#define PCRE2_EXTRA_ALLOW_SURROGATE_ESCAPES 0x00000001u
#define PCRE2_EXTRA_BAD_ESCAPE_IS_LITERAL   0x00000002u
#define PCRE2_EXTRA_MATCH_WORD              0x00000004u
#define PCRE2_EXTRA_MATCH_LINE              0x00000008u
#define PCRE2_EXTRA_ESCAPED_CR_IS_LF        0x00000010u
#define PCRE2_EXTRA_ALT_BSUX                0x00000020u
#define PCRE2_EXTRA_ALLOW_LOOKAROUND_BSK    0x00000040u
#define PCRE2_EXTRA_CASELESS_RESTRICT       0x00000080u
#define PCRE2_EXTRA_ASCII_BSD               0x00000100u
#define PCRE2_EXTRA_ASCII_BSS               0x00000200u
#define PCRE2_EXTRA_ASCII_BSW               0x00000400u
#define PCRE2_EXTRA_ASCII_POSIX             0x00000800u
#define PCRE2_EXTRA_ASCII_DIGIT             0x00001000u
#define PCRE2_EXTRA_PYTHON_OCTAL            0x00002000u
#define PCRE2_EXTRA_NO_BS0                  0x00004000u
#define PCRE2_EXTRA_NEVER_CALLOUT           0x00008000u
#define PCRE2_EXTRA_TURKISH_CASING          0x00010000u

/* Directives of pcre2_set_optimize. */
#define PCRE2_OPTIMIZATION_NONE  0
#define PCRE2_OPTIMIZATION_FULL  1
#define PCRE2_AUTO_POSSESS       64
#define PCRE2_AUTO_POSSESS_OFF   65
#define PCRE2_DOTSTAR_ANCHOR     66
#define PCRE2_DOTSTAR_ANCHOR_OFF 67
#define PCRE2_START_OPTIMIZE     68
#define PCRE2_START_OPTIMIZE_OFF 69

/* Options of pcre2_jit_compile. */
#define PCRE2_JIT_COMPLETE     0x00000001u
#define PCRE2_JIT_PARTIAL_SOFT 0x00000002u
#define PCRE2_JIT_PARTIAL_HARD 0x00000004u
#define PCRE2_JIT_INVALID_UTF  0x00000100u
#define PCRE2_JIT_TEST_ALLOC   0x00000200u

/* Options of the matching functions. */
#define PCRE2_NOTBOL                    0x00000001u
#define PCRE2_NOTEOL                    0x00000002u
#define PCRE2_NOTEMPTY                  0x00000004u
#define PCRE2_NOTEMPTY_ATSTART          0x00000008u
#define PCRE2_PARTIAL_SOFT              0x00000010u
#define PCRE2_PARTIAL_HARD              0x00000020u
#define PCRE2_DFA_RESTART               0x00000040u
#define PCRE2_DFA_SHORTEST              0x00000080u
#define PCRE2_NO_JIT                    0x00002000u
#define PCRE2_COPY_MATCHED_SUBJECT      0x00004000u
#define PCRE2_DISABLE_RECURSELOOP_CHECK 0x00040000u

/* Further options of pcre2_substitute. */
#define PCRE2_SUBSTITUTE_GLOBAL           0x00000100u
#define PCRE2_SUBSTITUTE_EXTENDED         0x00000200u
#define PCRE2_SUBSTITUTE_UNSET_EMPTY      0x00000400u
#define PCRE2_SUBSTITUTE_UNKNOWN_UNSET    0x00000800u
#define PCRE2_SUBSTITUTE_OVERFLOW_LENGTH  0x00001000u
#define PCRE2_SUBSTITUTE_LITERAL          0x00008000u
#define PCRE2_SUBSTITUTE_MATCHED          0x00010000u
#define PCRE2_SUBSTITUTE_REPLACEMENT_ONLY 0x00020000u

/* Cases that a case callout is asked for. */
#define PCRE2_SUBSTITUTE_CASE_LOWER       1
#define PCRE2_SUBSTITUTE_CASE_UPPER       2
#define PCRE2_SUBSTITUTE_CASE_TITLE_FIRST 3

/* Options of pcre2_pattern_convert. */
#define PCRE2_CONVERT_UTF                    0x00000001u
#define PCRE2_CONVERT_NO_UTF_CHECK           0x00000002u
#define PCRE2_CONVERT_POSIX_BASIC            0x00000004u
#define PCRE2_CONVERT_POSIX_EXTENDED         0x00000008u
#define PCRE2_CONVERT_GLOB                   0x00000010u
#define PCRE2_CONVERT_GLOB_NO_WILD_SEPARATOR 0x00000030u
#define PCRE2_CONVERT_GLOB_NO_STARSTAR       0x00000050u

/* Newline conventions. */
#define PCRE2_NEWLINE_CR      1
#define PCRE2_NEWLINE_LF      2
#define PCRE2_NEWLINE_CRLF    3
#define PCRE2_NEWLINE_ANY     4
#define PCRE2_NEWLINE_ANYCRLF 5
#define PCRE2_NEWLINE_NUL     6

/* What \R matches. */
#define PCRE2_BSR_UNICODE 1
#define PCRE2_BSR_ANYCRLF 2

/* Bits of callout_flags in a callout block. */
#define PCRE2_CALLOUT_STARTMATCH 0x00000001u
#define PCRE2_CALLOUT_BACKTRACK  0x00000002u

/* Questions for pcre2_pattern_info. */
#define PCRE2_INFO_ALLOPTIONS     0
#define PCRE2_INFO_ARGOPTIONS     1
#define PCRE2_INFO_BACKREFMAX     2
#define PCRE2_INFO_BSR            3
#define PCRE2_INFO_CAPTURECOUNT   4
#define PCRE2_INFO_FIRSTCODEUNIT  5
#define PCRE2_INFO_FIRSTCODETYPE  6
#define PCRE2_INFO_FIRSTBITMAP    7
#define PCRE2_INFO_HASCRORLF      8
#define PCRE2_INFO_JCHANGED       9
#define PCRE2_INFO_JITSIZE        10
#define PCRE2_INFO_LASTCODEUNIT   11
#define PCRE2_INFO_LASTCODETYPE   12
#define PCRE2_INFO_MATCHEMPTY     13
#define PCRE2_INFO_MATCHLIMIT     14
#define PCRE2_INFO_MAXLOOKBEHIND  15
#define PCRE2_INFO_MINLENGTH      16
#define PCRE2_INFO_NAMECOUNT      17
#define PCRE2_INFO_NAMEENTRYSIZE  18
#define PCRE2_INFO_NAMETABLE      19
#define PCRE2_INFO_NEWLINE        20
#define PCRE2_INFO_DEPTHLIMIT     21
#define PCRE2_INFO_RECURSIONLIMIT 21
#define PCRE2_INFO_SIZE           22
#define PCRE2_INFO_HASBACKSLASHC  23
#define PCRE2_INFO_FRAMESIZE      24
#define PCRE2_INFO_HEAPLIMIT      25
#define PCRE2_INFO_EXTRAOPTIONS   26

/* Questions for pcre2_config. */
#define PCRE2_CONFIG_BSR                0
#define PCRE2_CONFIG_JIT                1
#define PCRE2_CONFIG_JITTARGET          2
#define PCRE2_CONFIG_LINKSIZE           3
#define PCRE2_CONFIG_MATCHLIMIT         4
#define PCRE2_CONFIG_NEWLINE            5
#define PCRE2_CONFIG_PARENSLIMIT        6
#define PCRE2_CONFIG_DEPTHLIMIT         7
#define PCRE2_CONFIG_RECURSIONLIMIT     7
#define PCRE2_CONFIG_STACKRECURSE       8
#define PCRE2_CONFIG_UNICODE            9
#define PCRE2_CONFIG_UNICODE_VERSION    10
#define PCRE2_CONFIG_VERSION            11
#define PCRE2_CONFIG_HEAPLIMIT          12
#define PCRE2_CONFIG_NEVER_BACKSLASH_C  13
#define PCRE2_CONFIG_COMPILED_WIDTHS    14
#define PCRE2_CONFIG_TABLES_LENGTH      15
#define PCRE2_CONFIG_EFFECTIVE_LINKSIZE 16

/* Errors of pcre2_compile. */
#define PCRE2_ERROR_END_BACKSLASH                  101
#define PCRE2_ERROR_END_BACKSLASH_C                102
#define PCRE2_ERROR_UNKNOWN_ESCAPE                 103
#define PCRE2_ERROR_QUANTIFIER_OUT_OF_ORDER        104
#define PCRE2_ERROR_QUANTIFIER_TOO_BIG             105
#define PCRE2_ERROR_MISSING_SQUARE_BRACKET         106
#define PCRE2_ERROR_ESCAPE_INVALID_IN_CLASS        107
#define PCRE2_ERROR_CLASS_RANGE_ORDER              108
#define PCRE2_ERROR_QUANTIFIER_INVALID             109
#define PCRE2_ERROR_INTERNAL_UNEXPECTED_REPEAT     110
#define PCRE2_ERROR_INVALID_AFTER_PARENS_QUERY     111
#define PCRE2_ERROR_POSIX_CLASS_NOT_IN_CLASS       112
#define PCRE2_ERROR_POSIX_NO_SUPPORT_COLLATING     113
#define PCRE2_ERROR_MISSING_CLOSING_PARENTHESIS    114
#define PCRE2_ERROR_BAD_SUBPATTERN_REFERENCE       115
#define PCRE2_ERROR_NULL_PATTERN                   116
#define PCRE2_ERROR_BAD_OPTIONS                    117
#define PCRE2_ERROR_MISSING_COMMENT_CLOSING        118
#define PCRE2_ERROR_PARENTHESES_NEST_TOO_DEEP      119
#define PCRE2_ERROR_PATTERN_TOO_LARGE              120
#define PCRE2_ERROR_HEAP_FAILED                    121
#define PCRE2_ERROR_UNMATCHED_CLOSING_PARENTHESIS  122
#define PCRE2_ERROR_INTERNAL_CODE_OVERFLOW         123
#define PCRE2_ERROR_MISSING_CONDITION_CLOSING      124
#define PCRE2_ERROR_LOOKBEHIND_NOT_FIXED_LENGTH    125
#define PCRE2_ERROR_ZERO_RELATIVE_REFERENCE        126
#define PCRE2_ERROR_TOO_MANY_CONDITION_BRANCHES    127
#define PCRE2_ERROR_CONDITION_ASSERTION_EXPECTED   128
#define PCRE2_ERROR_BAD_RELATIVE_REFERENCE         129
#define PCRE2_ERROR_UNKNOWN_POSIX_CLASS            130
#define PCRE2_ERROR_INTERNAL_STUDY_ERROR           131
#define PCRE2_ERROR_UNICODE_NOT_SUPPORTED          132
#define PCRE2_ERROR_PARENTHESES_STACK_CHECK        133
#define PCRE2_ERROR_CODE_POINT_TOO_BIG             134
#define PCRE2_ERROR_LOOKBEHIND_TOO_COMPLICATED     135
#define PCRE2_ERROR_LOOKBEHIND_INVALID_BACKSLASH_C 136
#define PCRE2_ERROR_UNSUPPORTED_ESCAPE_SEQUENCE    137
#define PCRE2_ERROR_CALLOUT_NUMBER_TOO_BIG         138
#define PCRE2_ERROR_MISSING_CALLOUT_CLOSING        139
#define PCRE2_ERROR_ESCAPE_INVALID_IN_VERB         140
#define PCRE2_ERROR_UNRECOGNIZED_AFTER_QUERY_P     141
#define PCRE2_ERROR_MISSING_NAME_TERMINATOR        142
#define PCRE2_ERROR_DUPLICATE_SUBPATTERN_NAME      143
#define PCRE2_ERROR_INVALID_SUBPATTERN_NAME        144
#define PCRE2_ERROR_UNICODE_PROPERTIES_UNAVAILABLE 145
#define PCRE2_ERROR_MALFORMED_UNICODE_PROPERTY     146
#define PCRE2_ERROR_UNKNOWN_UNICODE_PROPERTY       147
#define PCRE2_ERROR_SUBPATTERN_NAME_TOO_LONG       148
#define PCRE2_ERROR_TOO_MANY_NAMED_SUBPATTERNS     149
#define PCRE2_ERROR_CLASS_INVALID_RANGE            150
#define PCRE2_ERROR_OCTAL_BYTE_TOO_BIG             151
#define PCRE2_ERROR_INTERNAL_OVERRAN_WORKSPACE     152
#define PCRE2_ERROR_INTERNAL_MISSING_SUBPATTERN    153
#define PCRE2_ERROR_DEFINE_TOO_MANY_BRANCHES       154
#define PCRE2_ERROR_BACKSLASH_O_MISSING_BRACE      155
#define PCRE2_ERROR_INTERNAL_UNKNOWN_NEWLINE       156
#define PCRE2_ERROR_BACKSLASH_G_SYNTAX             157
#define PCRE2_ERROR_PARENS_QUERY_R_MISSING_CLOSING 158
#define PCRE2_ERROR_VERB_ARGUMENT_NOT_ALLOWED      159
#define PCRE2_ERROR_VERB_UNKNOWN                   160
#define PCRE2_ERROR_SUBPATTERN_NUMBER_TOO_BIG      161
#define PCRE2_ERROR_SUBPATTERN_NAME_EXPECTED       162
#define PCRE2_ERROR_INTERNAL_PARSED_OVERFLOW       163
#define PCRE2_ERROR_INVALID_OCTAL                  164
#define PCRE2_ERROR_SUBPATTERN_NAMES_MISMATCH      165
#define PCRE2_ERROR_MARK_MISSING_ARGUMENT          166
#define PCRE2_ERROR_INVALID_HEXADECIMAL            167
#define PCRE2_ERROR_BACKSLASH_C_SYNTAX             168
#define PCRE2_ERROR_BACKSLASH_K_SYNTAX             169
#define PCRE2_ERROR_INTERNAL_BAD_CODE_LOOKBEHINDS  170
#define PCRE2_ERROR_BACKSLASH_N_IN_CLASS           171
#define PCRE2_ERROR_CALLOUT_STRING_TOO_LONG        172
#define PCRE2_ERROR_UNICODE_DISALLOWED_CODE_POINT  173
#define PCRE2_ERROR_UTF_IS_DISABLED                174
#define PCRE2_ERROR_UCP_IS_DISABLED                175
#define PCRE2_ERROR_VERB_NAME_TOO_LONG             176
#define PCRE2_ERROR_BACKSLASH_U_CODE_POINT_TOO_BIG 177
#define PCRE2_ERROR_MISSING_OCTAL_OR_HEX_DIGITS    178
#define PCRE2_ERROR_VERSION_CONDITION_SYNTAX       179
#define PCRE2_ERROR_INTERNAL_BAD_CODE_AUTO_POSSESS 180
#define PCRE2_ERROR_CALLOUT_NO_STRING_DELIMITER    181
#define PCRE2_ERROR_CALLOUT_BAD_STRING_DELIMITER   182
#define PCRE2_ERROR_BACKSLASH_C_CALLER_DISABLED    183
#define PCRE2_ERROR_QUERY_BARJX_NEST_TOO_DEEP      184
#define PCRE2_ERROR_BACKSLASH_C_LIBRARY_DISABLED   185
#define PCRE2_ERROR_PATTERN_TOO_COMPLICATED        186
#define PCRE2_ERROR_LOOKBEHIND_TOO_LONG            187
#define PCRE2_ERROR_PATTERN_STRING_TOO_LONG        188
#define PCRE2_ERROR_INTERNAL_BAD_CODE              189
#define PCRE2_ERROR_INTERNAL_BAD_CODE_IN_SKIP      190
#define PCRE2_ERROR_NO_SURROGATES_IN_UTF16         191
#define PCRE2_ERROR_BAD_LITERAL_OPTIONS            192
#define PCRE2_ERROR_SUPPORTED_ONLY_IN_UNICODE      193
#define PCRE2_ERROR_INVALID_HYPHEN_IN_OPTIONS      194
#define PCRE2_ERROR_ALPHA_ASSERTION_UNKNOWN        195
#define PCRE2_ERROR_SCRIPT_RUN_NOT_AVAILABLE       196
#define PCRE2_ERROR_TOO_MANY_CAPTURES              197
#define PCRE2_ERROR_MISSING_OCTAL_DIGIT            198
#define PCRE2_ERROR_BACKSLASH_K_IN_LOOKAROUND      199
#define PCRE2_ERROR_MAX_VAR_LOOKBEHIND_EXCEEDED    200
#define PCRE2_ERROR_PATTERN_COMPILED_SIZE_TOO_BIG  201
#define PCRE2_ERROR_OVERSIZE_PYTHON_OCTAL          202
#define PCRE2_ERROR_CALLOUT_CALLER_DISABLED        203
#define PCRE2_ERROR_EXTRA_CASING_REQUIRES_UNICODE  204
#define PCRE2_ERROR_TURKISH_CASING_REQUIRES_UTF    205
#define PCRE2_ERROR_EXTRA_CASING_INCOMPATIBLE      206
#define PCRE2_ERROR_ECLASS_NEST_TOO_DEEP           207
#define PCRE2_ERROR_ECLASS_INVALID_OPERATOR        208
#define PCRE2_ERROR_ECLASS_UNEXPECTED_OPERATOR     209
#define PCRE2_ERROR_ECLASS_EXPECTED_OPERAND        210
#define PCRE2_ERROR_ECLASS_MIXED_OPERATORS         211
#define PCRE2_ERROR_ECLASS_HINT_SQUARE_BRACKET     212
#define PCRE2_ERROR_PERL_ECLASS_UNEXPECTED_EXPR    213
#define PCRE2_ERROR_PERL_ECLASS_EMPTY_EXPR         214
#define PCRE2_ERROR_PERL_ECLASS_MISSING_CLOSE      215
#define PCRE2_ERROR_PERL_ECLASS_UNEXPECTED_CHAR    216
#define PCRE2_ERROR_EXPECTED_CAPTURE_GROUP         217
#define PCRE2_ERROR_MISSING_OPENING_PARENTHESIS    218
#define PCRE2_ERROR_MISSING_NUMBER_TERMINATOR      219
#define PCRE2_ERROR_NULL_ERROROFFSET               220

/* Errors of matching and of the other functions. */
#define PCRE2_ERROR_NOMATCH           (-1)
#define PCRE2_ERROR_PARTIAL           (-2)
#define PCRE2_ERROR_UTF8_ERR1         (-3)
#define PCRE2_ERROR_UTF8_ERR2         (-4)
#define PCRE2_ERROR_UTF8_ERR3         (-5)
#define PCRE2_ERROR_UTF8_ERR4         (-6)
#define PCRE2_ERROR_UTF8_ERR5         (-7)
#define PCRE2_ERROR_UTF8_ERR6         (-8)
#define PCRE2_ERROR_UTF8_ERR7         (-9)
#define PCRE2_ERROR_UTF8_ERR8         (-10)
#define PCRE2_ERROR_UTF8_ERR9         (-11)
#define PCRE2_ERROR_UTF8_ERR10        (-12)
#define PCRE2_ERROR_UTF8_ERR11        (-13)
#define PCRE2_ERROR_UTF8_ERR12        (-14)
#define PCRE2_ERROR_UTF8_ERR13        (-15)
#define PCRE2_ERROR_UTF8_ERR14        (-16)
#define PCRE2_ERROR_UTF8_ERR15        (-17)
#define PCRE2_ERROR_UTF8_ERR16        (-18)
#define PCRE2_ERROR_UTF8_ERR17        (-19)
#define PCRE2_ERROR_UTF8_ERR18        (-20)
#define PCRE2_ERROR_UTF8_ERR19        (-21)
#define PCRE2_ERROR_UTF8_ERR20        (-22)
#define PCRE2_ERROR_UTF8_ERR21        (-23)
#define PCRE2_ERROR_UTF16_ERR1        (-24)
#define PCRE2_ERROR_UTF16_ERR2        (-25)
#define PCRE2_ERROR_UTF16_ERR3        (-26)
#define PCRE2_ERROR_UTF32_ERR1        (-27)
#define PCRE2_ERROR_UTF32_ERR2        (-28)
#define PCRE2_ERROR_BADDATA           (-29)
#define PCRE2_ERROR_MIXEDTABLES       (-30)
#define PCRE2_ERROR_BADMAGIC          (-31)
#define PCRE2_ERROR_BADMODE           (-32)
#define PCRE2_ERROR_BADOFFSET         (-33)
#define PCRE2_ERROR_BADOPTION         (-34)
#define PCRE2_ERROR_BADREPLACEMENT    (-35)
#define PCRE2_ERROR_BADUTFOFFSET      (-36)
#define PCRE2_ERROR_CALLOUT           (-37)
#define PCRE2_ERROR_DFA_BADRESTART    (-38)
#define PCRE2_ERROR_DFA_RECURSE       (-39)
#define PCRE2_ERROR_DFA_UCOND         (-40)
#define PCRE2_ERROR_DFA_UFUNC         (-41)
#define PCRE2_ERROR_DFA_UITEM         (-42)
#define PCRE2_ERROR_DFA_WSSIZE        (-43)
#define PCRE2_ERROR_INTERNAL          (-44)
#define PCRE2_ERROR_JIT_BADOPTION     (-45)
#define PCRE2_ERROR_JIT_STACKLIMIT    (-46)
#define PCRE2_ERROR_MATCHLIMIT        (-47)
#define PCRE2_ERROR_NOMEMORY          (-48)
#define PCRE2_ERROR_NOSUBSTRING       (-49)
#define PCRE2_ERROR_NOUNIQUESUBSTRING (-50)
#define PCRE2_ERROR_NULL              (-51)
#define PCRE2_ERROR_RECURSELOOP       (-52)
#define PCRE2_ERROR_DEPTHLIMIT        (-53)
#define PCRE2_ERROR_UNAVAILABLE       (-54)
#define PCRE2_ERROR_UNSET             (-55)
#define PCRE2_ERROR_BADOFFSETLIMIT    (-56)
#define PCRE2_ERROR_BADREPESCAPE      (-57)
#define PCRE2_ERROR_REPMISSINGBRACE   (-58)
#define PCRE2_ERROR_BADSUBSTITUTION   (-59)
#define PCRE2_ERROR_BADSUBSPATTERN    (-60)
#define PCRE2_ERROR_TOOMANYREPLACE    (-61)
#define PCRE2_ERROR_BADSERIALIZEDDATA (-62)
#define PCRE2_ERROR_HEAPLIMIT         (-63)
#define PCRE2_ERROR_CONVERT_SYNTAX    (-64)
#define PCRE2_ERROR_INTERNAL_DUPMATCH (-65)
#define PCRE2_ERROR_DFA_UINVALID_UTF  (-66)
#define PCRE2_ERROR_INVALIDOFFSET     (-67)
#define PCRE2_ERROR_JIT_UNSUPPORTED   (-68)
#define PCRE2_ERROR_REPLACECASE       (-69)
#define PCRE2_ERROR_TOOLARGEREPLACE   (-70)
#define PCRE2_ERROR_DIFFSUBSPATTERN   (-71)
#define PCRE2_ERROR_DIFFSUBSSUBJECT   (-72)
#define PCRE2_ERROR_DIFFSUBSOFFSET    (-73)
#define PCRE2_ERROR_DIFFSUBSOPTIONS   (-74)
#define PCRE2_ERROR_BAD_BACKSLASH_K   (-75)
#define PCRE2_ERROR_PARTIALSUBS       (-76)

/* Former names of errors. */
#define PCRE2_ERROR_RECURSIONLIMIT (-53)

/* ---- Types ---- */

/* A code unit, and a string of them. */
#define PCRE2_UCHAR PCRE2_SUFFIX(PCRE2_UCHAR)
#define PCRE2_SPTR PCRE2_SUFFIX(PCRE2_SPTR)

/* A compiled pattern. Threads may share one. */
#define pcre2_code PCRE2_SUFFIX(pcre2_code_)
#define pcre2_real_code PCRE2_SUFFIX(pcre2_real_code_)

/* The results of a match, and memory to use again. One thread at a time may use it. */
#define pcre2_match_data PCRE2_SUFFIX(pcre2_match_data_)
#define pcre2_real_match_data PCRE2_SUFFIX(pcre2_real_match_data_)

/* An allocator. */
#define pcre2_general_context PCRE2_SUFFIX(pcre2_general_context_)
#define pcre2_real_general_context PCRE2_SUFFIX(pcre2_real_general_context_)

/* Settings for compiling. */
#define pcre2_compile_context PCRE2_SUFFIX(pcre2_compile_context_)
#define pcre2_real_compile_context PCRE2_SUFFIX(pcre2_real_compile_context_)

/* Callouts and limits for matching. */
#define pcre2_match_context PCRE2_SUFFIX(pcre2_match_context_)
#define pcre2_real_match_context PCRE2_SUFFIX(pcre2_real_match_context_)

/* Settings for converting patterns. */
#define pcre2_convert_context PCRE2_SUFFIX(pcre2_convert_context_)
#define pcre2_real_convert_context PCRE2_SUFFIX(pcre2_real_convert_context_)

/* A stack for machine code. */
#define pcre2_jit_stack PCRE2_SUFFIX(pcre2_jit_stack_)
#define pcre2_real_jit_stack PCRE2_SUFFIX(pcre2_real_jit_stack_)

/* Functions that the library calls, and what it gives them. */
#define pcre2_jit_callback PCRE2_SUFFIX(pcre2_jit_callback_)
#define pcre2_callout_block PCRE2_SUFFIX(pcre2_callout_block_)
#define pcre2_callout_enumerate_block PCRE2_SUFFIX(pcre2_callout_enumerate_block_)
#define pcre2_substitute_callout_block PCRE2_SUFFIX(pcre2_substitute_callout_block_)

/* ---- Compiling ---- */

/* Compiles a pattern. On failure it returns NULL and stores the error's number and offset. */
#define pcre2_compile PCRE2_SUFFIX(pcre2_compile_)

/* Frees a compiled pattern and all that was built for it. NULL is ignored. */
#define pcre2_code_free PCRE2_SUFFIX(pcre2_code_free_)

/* Copies a compiled pattern. The copy shares the character tables and is not JIT-compiled. */
#define pcre2_code_copy PCRE2_SUFFIX(pcre2_code_copy_)

/* Copies a compiled pattern together with its character tables. */
#define pcre2_code_copy_with_tables PCRE2_SUFFIX(pcre2_code_copy_with_tables_)

/* Answers a PCRE2_INFO_ question about a pattern. With NULL for `where` it returns the size of
 * the answer. */
#define pcre2_pattern_info PCRE2_SUFFIX(pcre2_pattern_info_)

/* Calls `visit` for each callout, in pattern order. A result other than 0 stops the walk and is
 * returned. */
#define pcre2_callout_enumerate PCRE2_SUFFIX(pcre2_callout_enumerate_)

/* ---- Matching ---- */

/* Finds the first match at or after `start`. Returns one more than the highest group that is
 * set, 0 if the match data is too small for that, or a negative error. */
#define pcre2_match PCRE2_SUFFIX(pcre2_match_)

/* Finds every match that begins at the first place where one does, longest first. Returns their
 * number, 0 if they do not all fit, or a negative error. */
#define pcre2_dfa_match PCRE2_SUFFIX(pcre2_dfa_match_)

/* Gives the start and the added options with which to look for the following match. Returns 0
 * when there can be none. */
#define pcre2_next_match PCRE2_SUFFIX(pcre2_next_match_)

/* Copies the subject to `output` with one match, or all, replaced, and returns how many were.
 * `*output_length` holds the room on entry and the length on return. */
#define pcre2_substitute PCRE2_SUFFIX(pcre2_substitute_)

/* ---- Match data ---- */

/* Makes a block for results, with room for `pairs` pairs of offsets (at least one). */
#define pcre2_match_data_create PCRE2_SUFFIX(pcre2_match_data_create_)

/* Makes a block with room for every group of a pattern. Without a context it uses the pattern's
 * allocator. */
#define pcre2_match_data_create_from_pattern PCRE2_SUFFIX(pcre2_match_data_create_from_pattern_)

/* Frees a block and the memory that it holds. NULL is ignored. */
#define pcre2_match_data_free PCRE2_SUFFIX(pcre2_match_data_free_)

/* Returns the start and end offsets of the match and its groups. The address is fixed for the
 * life of the block. */
#define pcre2_get_ovector_pointer PCRE2_SUFFIX(pcre2_get_ovector_pointer_)

/* Returns how many pairs of offsets the block has room for. */
#define pcre2_get_ovector_count PCRE2_SUFFIX(pcre2_get_ovector_count_)

/* Returns the mark that the last match ended with, or NULL. The text belongs to the pattern. */
#define pcre2_get_mark PCRE2_SUFFIX(pcre2_get_mark_)

/* Returns where the successful attempt began, whatever \K did. After a UTF error it is the
 * offset of the bad character. */
#define pcre2_get_startchar PCRE2_SUFFIX(pcre2_get_startchar_)

/* Returns the size of the block in bytes. */
#define pcre2_get_match_data_size PCRE2_SUFFIX(pcre2_get_match_data_size_)

/* Returns the bytes of backtracking memory that the block keeps for the next match. */
#define pcre2_get_match_data_heapframes_size PCRE2_SUFFIX(pcre2_get_match_data_heapframes_size_)

/* ---- Substrings ---- */

/* Stores the length of a captured group, in code units. */
#define pcre2_substring_length_bynumber PCRE2_SUFFIX(pcre2_substring_length_bynumber_)

/* Stores the length of the first group of that name that is set. */
#define pcre2_substring_length_byname PCRE2_SUFFIX(pcre2_substring_length_byname_)

/* Copies a group, with a final zero, to the caller's buffer. `*length` holds the room on entry
 * and the length on return. */
#define pcre2_substring_copy_bynumber PCRE2_SUFFIX(pcre2_substring_copy_bynumber_)

/* Copies the first group of that name that is set to the caller's buffer. */
#define pcre2_substring_copy_byname PCRE2_SUFFIX(pcre2_substring_copy_byname_)

/* Copies a group to new memory, which pcre2_substring_free releases. */
#define pcre2_substring_get_bynumber PCRE2_SUFFIX(pcre2_substring_get_bynumber_)

/* Copies the first group of that name that is set to new memory. */
#define pcre2_substring_get_byname PCRE2_SUFFIX(pcre2_substring_get_byname_)

/* Frees the copy of a group. NULL is ignored. */
#define pcre2_substring_free PCRE2_SUFFIX(pcre2_substring_free_)

/* Copies all groups to one new list that ends with NULL. `lengths` may be NULL. */
#define pcre2_substring_list_get PCRE2_SUFFIX(pcre2_substring_list_get_)

/* Frees a list of groups and its lengths. NULL is ignored. */
#define pcre2_substring_list_free PCRE2_SUFFIX(pcre2_substring_list_free_)

/* Returns the number of a named group, or an error if no group or several have that name. */
#define pcre2_substring_number_from_name PCRE2_SUFFIX(pcre2_substring_number_from_name_)

/* Finds a name's first and last entry in the name table and returns the size of an entry. With
 * NULL for `first` it returns the group's number. */
#define pcre2_substring_nametable_scan PCRE2_SUFFIX(pcre2_substring_nametable_scan_)

/* ---- JIT ---- */

/* Lets a pattern use machine code. Where none can be made, the other engines serve the same
 * calls. */
#define pcre2_jit_compile PCRE2_SUFFIX(pcre2_jit_compile_)

/* Matches a JIT-compiled pattern as pcre2_match does, without checking the arguments or the
 * subject's UTF. */
#define pcre2_jit_match PCRE2_SUFFIX(pcre2_jit_match_)

/* Makes a JIT stack handle. No match needs one, because backtracking memory grows by itself. */
#define pcre2_jit_stack_create PCRE2_SUFFIX(pcre2_jit_stack_create_)

/* Accepts a JIT stack, or a function that supplies one, from programs that manage their own. */
#define pcre2_jit_stack_assign PCRE2_SUFFIX(pcre2_jit_stack_assign_)

/* Frees a JIT stack handle. NULL is ignored. */
#define pcre2_jit_stack_free PCRE2_SUFFIX(pcre2_jit_stack_free_)

/* Gives executable memory that no pattern uses back to the system. */
#define pcre2_jit_free_unused_memory PCRE2_SUFFIX(pcre2_jit_free_unused_memory_)

/* ---- General contexts ---- */

/* Makes a context that holds an allocator. NULL functions stand for malloc and free. */
#define pcre2_general_context_create PCRE2_SUFFIX(pcre2_general_context_create_)

/* Copies a general context. */
#define pcre2_general_context_copy PCRE2_SUFFIX(pcre2_general_context_copy_)

/* Frees a general context. NULL is ignored. */
#define pcre2_general_context_free PCRE2_SUFFIX(pcre2_general_context_free_)

/* ---- Compile contexts ---- */

/* Makes a compile context that holds the defaults. */
#define pcre2_compile_context_create PCRE2_SUFFIX(pcre2_compile_context_create_)

/* Copies a compile context. */
#define pcre2_compile_context_copy PCRE2_SUFFIX(pcre2_compile_context_copy_)

/* Frees a compile context. NULL is ignored. */
#define pcre2_compile_context_free PCRE2_SUFFIX(pcre2_compile_context_free_)

/* Sets the PCRE2_EXTRA_ options. */
#define pcre2_set_compile_extra_options PCRE2_SUFFIX(pcre2_set_compile_extra_options_)

/* Chooses what ends a line: a PCRE2_NEWLINE_ value. */
#define pcre2_set_newline PCRE2_SUFFIX(pcre2_set_newline_)

/* Chooses what \R matches: a PCRE2_BSR_ value. */
#define pcre2_set_bsr PCRE2_SUFFIX(pcre2_set_bsr_)

/* Chooses tables from pcre2_maketables, or the built-in ones for NULL. They must outlive the
 * patterns. */
#define pcre2_set_character_tables PCRE2_SUFFIX(pcre2_set_character_tables_)

/* Turns on or off the optimisations that callouts and verbs can observe. Calls accumulate. */
#define pcre2_set_optimize PCRE2_SUFFIX(pcre2_set_optimize_)

/* Refuses patterns of more code units than this. */
#define pcre2_set_max_pattern_length PCRE2_SUFFIX(pcre2_set_max_pattern_length_)

/* Refuses patterns that compile to more bytes than this. */
#define pcre2_set_max_pattern_compiled_length PCRE2_SUFFIX(pcre2_set_max_pattern_compiled_length_)

/* Limits the characters that a lookbehind of varying length may span. */
#define pcre2_set_max_varlookbehind PCRE2_SUFFIX(pcre2_set_max_varlookbehind_)

/* Limits how deeply parentheses may nest. */
#define pcre2_set_parens_nest_limit PCRE2_SUFFIX(pcre2_set_parens_nest_limit_)

/* Has `guard` called with the depth of each group. A result other than 0 stops the compilation. */
#define pcre2_set_compile_recursion_guard PCRE2_SUFFIX(pcre2_set_compile_recursion_guard_)

/* ---- Match contexts ---- */

/* Makes a match context that holds the defaults. */
#define pcre2_match_context_create PCRE2_SUFFIX(pcre2_match_context_create_)

/* Copies a match context. */
#define pcre2_match_context_copy PCRE2_SUFFIX(pcre2_match_context_copy_)

/* Frees a match context. NULL is ignored. */
#define pcre2_match_context_free PCRE2_SUFFIX(pcre2_match_context_free_)

/* Sets the function that callouts call. It returns 0 to go on, more to fail here and backtrack,
 * or less to end the match with that value. */
#define pcre2_set_callout PCRE2_SUFFIX(pcre2_set_callout_)

/* Sets a function to call after each replacement. It returns 0 to keep it, more to undo it, or
 * less to undo it and stop. */
#define pcre2_set_substitute_callout PCRE2_SUFFIX(pcre2_set_substitute_callout_)

/* Sets a function that changes case in replacements. It gets the text, the output with its room,
 * and the case, and returns the length needed. */
#define pcre2_set_substitute_case_callout PCRE2_SUFFIX(pcre2_set_substitute_case_callout_)

/* Limits the work of a match that backtracks. */
#define pcre2_set_match_limit PCRE2_SUFFIX(pcre2_set_match_limit_)

/* Limits how deeply backtracking may nest. */
#define pcre2_set_depth_limit PCRE2_SUFFIX(pcre2_set_depth_limit_)

/* Limits the memory that a match may take for backtracking. */
#define pcre2_set_heap_limit PCRE2_SUFFIX(pcre2_set_heap_limit_)

/* Sets the last offset at which a match may start. The pattern needs PCRE2_USE_OFFSET_LIMIT. */
#define pcre2_set_offset_limit PCRE2_SUFFIX(pcre2_set_offset_limit_)

/* The former name of pcre2_set_depth_limit. */
#define pcre2_set_recursion_limit PCRE2_SUFFIX(pcre2_set_recursion_limit_)

/* Does nothing. Old programs still call it. */
#define pcre2_set_recursion_memory_management PCRE2_SUFFIX(pcre2_set_recursion_memory_management_)

/* ---- Converting patterns ---- */

/* Turns a glob or a POSIX pattern into one of ours, in the caller's buffer or, if `*output` is
 * NULL, in new memory. */
#define pcre2_pattern_convert PCRE2_SUFFIX(pcre2_pattern_convert_)

/* Frees a pattern that pcre2_pattern_convert allocated. NULL is ignored. */
#define pcre2_converted_pattern_free PCRE2_SUFFIX(pcre2_converted_pattern_free_)

/* Makes a convert context that holds the defaults. */
#define pcre2_convert_context_create PCRE2_SUFFIX(pcre2_convert_context_create_)

/* Copies a convert context. */
#define pcre2_convert_context_copy PCRE2_SUFFIX(pcre2_convert_context_copy_)

/* Frees a convert context. NULL is ignored. */
#define pcre2_convert_context_free PCRE2_SUFFIX(pcre2_convert_context_free_)

/* Chooses the punctuation character that quotes in a glob, or 0 for none. */
#define pcre2_set_glob_escape PCRE2_SUFFIX(pcre2_set_glob_escape_)

/* Chooses what separates the parts of a path: a slash, a backslash or a dot. */
#define pcre2_set_glob_separator PCRE2_SUFFIX(pcre2_set_glob_separator_)

/* ---- Serialization ---- */

/* Writes patterns to new memory, in a form that loads on any architecture. Returns their number. */
#define pcre2_serialize_encode PCRE2_SUFFIX(pcre2_serialize_encode_)

/* Loads up to `count` patterns and returns how many it loaded. */
#define pcre2_serialize_decode PCRE2_SUFFIX(pcre2_serialize_decode_)

/* Returns how many patterns the bytes hold. */
#define pcre2_serialize_get_number_of_codes PCRE2_SUFFIX(pcre2_serialize_get_number_of_codes_)

/* Frees what pcre2_serialize_encode wrote. NULL is ignored. */
#define pcre2_serialize_free PCRE2_SUFFIX(pcre2_serialize_free_)

/* ---- The library ---- */

/* Answers a PCRE2_CONFIG_ question about this build. With NULL for `where` it returns the size
 * of the answer. */
#define pcre2_config PCRE2_SUFFIX(pcre2_config_)

/* Writes an error's message and returns its length. A short buffer gets what fits, and the
 * result is PCRE2_ERROR_NOMEMORY. */
#define pcre2_get_error_message PCRE2_SUFFIX(pcre2_get_error_message_)

/* Builds character tables for the current locale, in one block from the allocator. */
#define pcre2_maketables PCRE2_SUFFIX(pcre2_maketables_)

/* Frees character tables. NULL is ignored. */
#define pcre2_maketables_free PCRE2_SUFFIX(pcre2_maketables_free_)

#ifdef __cplusplus
extern "C" {
#endif

/* ---- The 8-bit library ---- */

typedef uint8_t PCRE2_UCHAR8;
typedef const PCRE2_UCHAR8 *PCRE2_SPTR8;

typedef struct pcre2_real_code_8 pcre2_code_8;
typedef struct pcre2_real_match_data_8 pcre2_match_data_8;
typedef struct pcre2_real_general_context_8 pcre2_general_context_8;
typedef struct pcre2_real_compile_context_8 pcre2_compile_context_8;
typedef struct pcre2_real_match_context_8 pcre2_match_context_8;
typedef struct pcre2_real_convert_context_8 pcre2_convert_context_8;
typedef struct pcre2_real_jit_stack_8 pcre2_jit_stack_8;
typedef pcre2_jit_stack_8 *(*pcre2_jit_callback_8)(void *);

/* What a callout learns about the match in progress. The version is 2. */
typedef struct pcre2_callout_block_8 {
    uint32_t version;                   /* which fields the block has */
    uint32_t callout_number;            /* 0 for a string callout, 255 for an automatic one */
    uint32_t capture_top;               /* one more than the highest group that is set */
    uint32_t capture_last;              /* the group that was closed last */
    PCRE2_SIZE *offset_vector;          /* the start and end of each group */
    PCRE2_SPTR8 mark;                   /* the latest mark, or NULL */
    PCRE2_SPTR8 subject;                /* the text being matched */
    PCRE2_SIZE subject_length;          /* its length, in code units like all offsets */
    PCRE2_SIZE start_match;             /* where the match starts; \K moves it */
    PCRE2_SIZE current_position;        /* how far the match has come */
    PCRE2_SIZE pattern_position;        /* where the next item is in the pattern */
    PCRE2_SIZE next_item_length;        /* the length of that item */
    PCRE2_SIZE callout_string_offset;   /* where the callout's string is in the pattern */
    PCRE2_SIZE callout_string_length;   /* the length of that string */
    PCRE2_SPTR8 callout_string;         /* that string, or NULL for a numbered callout */
    uint32_t callout_flags;             /* PCRE2_CALLOUT_ bits */
} pcre2_callout_block_8;

/* One callout of a pattern, for pcre2_callout_enumerate. The version is 0. */
typedef struct pcre2_callout_enumerate_block_8 {
    uint32_t version;                   /* which fields the block has */
    PCRE2_SIZE pattern_position;        /* where the next item is in the pattern */
    PCRE2_SIZE next_item_length;        /* the length of that item */
    uint32_t callout_number;            /* 0 for a string callout, 255 for an automatic one */
    PCRE2_SIZE callout_string_offset;   /* where the callout's string is in the pattern */
    PCRE2_SIZE callout_string_length;   /* the length of that string */
    PCRE2_SPTR8 callout_string;         /* that string, or NULL for a numbered callout */
} pcre2_callout_enumerate_block_8;

/* One replacement that pcre2_substitute has made. The version is 0. */
typedef struct pcre2_substitute_callout_block_8 {
    uint32_t version;               /* which fields the block has */
    PCRE2_SPTR8 input;              /* the subject */
    PCRE2_SPTR8 output;             /* the output so far */
    PCRE2_SIZE output_offsets[2];   /* the start and end of the replacement in the output */
    PCRE2_SIZE *ovector;            /* the offsets of the match and its groups */
    uint32_t oveccount;             /* the pairs of offsets in use */
    uint32_t subscount;             /* the number of this replacement, from 1 */
} pcre2_substitute_callout_block_8;

PCRE2_EXP_DECL pcre2_code_8 * PCRE2_CALL_CONVENTION
pcre2_compile_8(PCRE2_SPTR8 pattern, PCRE2_SIZE length, uint32_t options, int *error,
    PCRE2_SIZE *error_offset, pcre2_compile_context_8 *context);
PCRE2_EXP_DECL void PCRE2_CALL_CONVENTION
pcre2_code_free_8(pcre2_code_8 *code);
PCRE2_EXP_DECL pcre2_code_8 * PCRE2_CALL_CONVENTION
pcre2_code_copy_8(const pcre2_code_8 *code);
PCRE2_EXP_DECL pcre2_code_8 * PCRE2_CALL_CONVENTION
pcre2_code_copy_with_tables_8(const pcre2_code_8 *code);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_pattern_info_8(const pcre2_code_8 *code, uint32_t what, void *where);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_callout_enumerate_8(const pcre2_code_8 *code,
    int (*visit)(pcre2_callout_enumerate_block_8 *, void *), void *data);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_match_8(const pcre2_code_8 *code, PCRE2_SPTR8 subject, PCRE2_SIZE length, PCRE2_SIZE start,
    uint32_t options, pcre2_match_data_8 *match_data, pcre2_match_context_8 *context);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_dfa_match_8(const pcre2_code_8 *code, PCRE2_SPTR8 subject, PCRE2_SIZE length,
    PCRE2_SIZE start, uint32_t options, pcre2_match_data_8 *match_data,
    pcre2_match_context_8 *context, int *workspace, PCRE2_SIZE workspace_count);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_next_match_8(pcre2_match_data_8 *match_data, PCRE2_SIZE *start, uint32_t *options);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_substitute_8(const pcre2_code_8 *code, PCRE2_SPTR8 subject, PCRE2_SIZE length,
    PCRE2_SIZE start, uint32_t options, pcre2_match_data_8 *match_data,
    pcre2_match_context_8 *context, PCRE2_SPTR8 replacement, PCRE2_SIZE replacement_length,
    PCRE2_UCHAR8 *output, PCRE2_SIZE *output_length);
PCRE2_EXP_DECL pcre2_match_data_8 * PCRE2_CALL_CONVENTION
pcre2_match_data_create_8(uint32_t pairs, pcre2_general_context_8 *context);
PCRE2_EXP_DECL pcre2_match_data_8 * PCRE2_CALL_CONVENTION
pcre2_match_data_create_from_pattern_8(const pcre2_code_8 *code, pcre2_general_context_8 *context);
PCRE2_EXP_DECL void PCRE2_CALL_CONVENTION
pcre2_match_data_free_8(pcre2_match_data_8 *match_data);
PCRE2_EXP_DECL PCRE2_SIZE * PCRE2_CALL_CONVENTION
pcre2_get_ovector_pointer_8(pcre2_match_data_8 *match_data);
PCRE2_EXP_DECL uint32_t PCRE2_CALL_CONVENTION
pcre2_get_ovector_count_8(pcre2_match_data_8 *match_data);
PCRE2_EXP_DECL PCRE2_SPTR8 PCRE2_CALL_CONVENTION
pcre2_get_mark_8(pcre2_match_data_8 *match_data);
PCRE2_EXP_DECL PCRE2_SIZE PCRE2_CALL_CONVENTION
pcre2_get_startchar_8(pcre2_match_data_8 *match_data);
PCRE2_EXP_DECL PCRE2_SIZE PCRE2_CALL_CONVENTION
pcre2_get_match_data_size_8(pcre2_match_data_8 *match_data);
PCRE2_EXP_DECL PCRE2_SIZE PCRE2_CALL_CONVENTION
pcre2_get_match_data_heapframes_size_8(pcre2_match_data_8 *match_data);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_substring_length_bynumber_8(pcre2_match_data_8 *match_data, uint32_t number,
    PCRE2_SIZE *length);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_substring_length_byname_8(pcre2_match_data_8 *match_data, PCRE2_SPTR8 name,
    PCRE2_SIZE *length);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_substring_copy_bynumber_8(pcre2_match_data_8 *match_data, uint32_t number,
    PCRE2_UCHAR8 *buffer, PCRE2_SIZE *length);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_substring_copy_byname_8(pcre2_match_data_8 *match_data, PCRE2_SPTR8 name,
    PCRE2_UCHAR8 *buffer, PCRE2_SIZE *length);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_substring_get_bynumber_8(pcre2_match_data_8 *match_data, uint32_t number, PCRE2_UCHAR8 **text,
    PCRE2_SIZE *length);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_substring_get_byname_8(pcre2_match_data_8 *match_data, PCRE2_SPTR8 name, PCRE2_UCHAR8 **text,
    PCRE2_SIZE *length);
PCRE2_EXP_DECL void PCRE2_CALL_CONVENTION
pcre2_substring_free_8(PCRE2_UCHAR8 *text);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_substring_list_get_8(pcre2_match_data_8 *match_data, PCRE2_UCHAR8 ***list,
    PCRE2_SIZE **lengths);
PCRE2_EXP_DECL void PCRE2_CALL_CONVENTION
pcre2_substring_list_free_8(PCRE2_UCHAR8 **list);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_substring_number_from_name_8(const pcre2_code_8 *code, PCRE2_SPTR8 name);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_substring_nametable_scan_8(const pcre2_code_8 *code, PCRE2_SPTR8 name, PCRE2_SPTR8 *first,
    PCRE2_SPTR8 *last);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_jit_compile_8(pcre2_code_8 *code, uint32_t options);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_jit_match_8(const pcre2_code_8 *code, PCRE2_SPTR8 subject, PCRE2_SIZE length,
    PCRE2_SIZE start, uint32_t options, pcre2_match_data_8 *match_data,
    pcre2_match_context_8 *context);
PCRE2_EXP_DECL pcre2_jit_stack_8 * PCRE2_CALL_CONVENTION
pcre2_jit_stack_create_8(PCRE2_SIZE start_size, PCRE2_SIZE max_size,
    pcre2_general_context_8 *context);
PCRE2_EXP_DECL void PCRE2_CALL_CONVENTION
pcre2_jit_stack_assign_8(pcre2_match_context_8 *context, pcre2_jit_callback_8 callback, void *data);
PCRE2_EXP_DECL void PCRE2_CALL_CONVENTION
pcre2_jit_stack_free_8(pcre2_jit_stack_8 *stack);
PCRE2_EXP_DECL void PCRE2_CALL_CONVENTION
pcre2_jit_free_unused_memory_8(pcre2_general_context_8 *context);
PCRE2_EXP_DECL pcre2_general_context_8 * PCRE2_CALL_CONVENTION
pcre2_general_context_create_8(void *(*allocate)(PCRE2_SIZE, void *),
    void (*release)(void *, void *), void *data);
PCRE2_EXP_DECL pcre2_general_context_8 * PCRE2_CALL_CONVENTION
pcre2_general_context_copy_8(pcre2_general_context_8 *context);
PCRE2_EXP_DECL void PCRE2_CALL_CONVENTION
pcre2_general_context_free_8(pcre2_general_context_8 *context);
PCRE2_EXP_DECL pcre2_compile_context_8 * PCRE2_CALL_CONVENTION
pcre2_compile_context_create_8(pcre2_general_context_8 *context);
PCRE2_EXP_DECL pcre2_compile_context_8 * PCRE2_CALL_CONVENTION
pcre2_compile_context_copy_8(pcre2_compile_context_8 *context);
PCRE2_EXP_DECL void PCRE2_CALL_CONVENTION
pcre2_compile_context_free_8(pcre2_compile_context_8 *context);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_compile_extra_options_8(pcre2_compile_context_8 *context, uint32_t options);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_newline_8(pcre2_compile_context_8 *context, uint32_t newline);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_bsr_8(pcre2_compile_context_8 *context, uint32_t bsr);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_character_tables_8(pcre2_compile_context_8 *context, const uint8_t *tables);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_optimize_8(pcre2_compile_context_8 *context, uint32_t directive);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_max_pattern_length_8(pcre2_compile_context_8 *context, PCRE2_SIZE length);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_max_pattern_compiled_length_8(pcre2_compile_context_8 *context, PCRE2_SIZE size);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_max_varlookbehind_8(pcre2_compile_context_8 *context, uint32_t length);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_parens_nest_limit_8(pcre2_compile_context_8 *context, uint32_t depth);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_compile_recursion_guard_8(pcre2_compile_context_8 *context,
    int (*guard)(uint32_t, void *), void *data);
PCRE2_EXP_DECL pcre2_match_context_8 * PCRE2_CALL_CONVENTION
pcre2_match_context_create_8(pcre2_general_context_8 *context);
PCRE2_EXP_DECL pcre2_match_context_8 * PCRE2_CALL_CONVENTION
pcre2_match_context_copy_8(pcre2_match_context_8 *context);
PCRE2_EXP_DECL void PCRE2_CALL_CONVENTION
pcre2_match_context_free_8(pcre2_match_context_8 *context);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_callout_8(pcre2_match_context_8 *context, int (*callout)(pcre2_callout_block_8 *, void *),
    void *data);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_substitute_callout_8(pcre2_match_context_8 *context,
    int (*callout)(pcre2_substitute_callout_block_8 *, void *), void *data);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_substitute_case_callout_8(pcre2_match_context_8 *context,
    PCRE2_SIZE (*callout)(PCRE2_SPTR8, PCRE2_SIZE, PCRE2_UCHAR8 *, PCRE2_SIZE, int, void *),
    void *data);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_match_limit_8(pcre2_match_context_8 *context, uint32_t limit);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_depth_limit_8(pcre2_match_context_8 *context, uint32_t limit);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_heap_limit_8(pcre2_match_context_8 *context, uint32_t kibibytes);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_offset_limit_8(pcre2_match_context_8 *context, PCRE2_SIZE limit);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_recursion_limit_8(pcre2_match_context_8 *context, uint32_t limit);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_recursion_memory_management_8(pcre2_match_context_8 *context,
    void *(*allocate)(PCRE2_SIZE, void *), void (*release)(void *, void *), void *data);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_pattern_convert_8(PCRE2_SPTR8 pattern, PCRE2_SIZE length, uint32_t options,
    PCRE2_UCHAR8 **output, PCRE2_SIZE *output_length, pcre2_convert_context_8 *context);
PCRE2_EXP_DECL void PCRE2_CALL_CONVENTION
pcre2_converted_pattern_free_8(PCRE2_UCHAR8 *pattern);
PCRE2_EXP_DECL pcre2_convert_context_8 * PCRE2_CALL_CONVENTION
pcre2_convert_context_create_8(pcre2_general_context_8 *context);
PCRE2_EXP_DECL pcre2_convert_context_8 * PCRE2_CALL_CONVENTION
pcre2_convert_context_copy_8(pcre2_convert_context_8 *context);
PCRE2_EXP_DECL void PCRE2_CALL_CONVENTION
pcre2_convert_context_free_8(pcre2_convert_context_8 *context);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_glob_escape_8(pcre2_convert_context_8 *context, uint32_t character);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_glob_separator_8(pcre2_convert_context_8 *context, uint32_t character);
PCRE2_EXP_DECL int32_t PCRE2_CALL_CONVENTION
pcre2_serialize_encode_8(const pcre2_code_8 **codes, int32_t count, uint8_t **bytes,
    PCRE2_SIZE *size, pcre2_general_context_8 *context);
PCRE2_EXP_DECL int32_t PCRE2_CALL_CONVENTION
pcre2_serialize_decode_8(pcre2_code_8 **codes, int32_t count, const uint8_t *bytes,
    pcre2_general_context_8 *context);
PCRE2_EXP_DECL int32_t PCRE2_CALL_CONVENTION
pcre2_serialize_get_number_of_codes_8(const uint8_t *bytes);
PCRE2_EXP_DECL void PCRE2_CALL_CONVENTION
pcre2_serialize_free_8(uint8_t *bytes);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_config_8(uint32_t what, void *where);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_get_error_message_8(int error, PCRE2_UCHAR8 *buffer, PCRE2_SIZE room);
PCRE2_EXP_DECL const uint8_t * PCRE2_CALL_CONVENTION
pcre2_maketables_8(pcre2_general_context_8 *context);
PCRE2_EXP_DECL void PCRE2_CALL_CONVENTION
pcre2_maketables_free_8(pcre2_general_context_8 *context, const uint8_t *tables);

/* ---- The 16-bit library ---- */

typedef uint16_t PCRE2_UCHAR16;
typedef const PCRE2_UCHAR16 *PCRE2_SPTR16;

typedef struct pcre2_real_code_16 pcre2_code_16;
typedef struct pcre2_real_match_data_16 pcre2_match_data_16;
typedef struct pcre2_real_general_context_16 pcre2_general_context_16;
typedef struct pcre2_real_compile_context_16 pcre2_compile_context_16;
typedef struct pcre2_real_match_context_16 pcre2_match_context_16;
typedef struct pcre2_real_convert_context_16 pcre2_convert_context_16;
typedef struct pcre2_real_jit_stack_16 pcre2_jit_stack_16;
typedef pcre2_jit_stack_16 *(*pcre2_jit_callback_16)(void *);

/* What a callout learns about the match in progress. The version is 2. */
typedef struct pcre2_callout_block_16 {
    uint32_t version;                   /* which fields the block has */
    uint32_t callout_number;            /* 0 for a string callout, 255 for an automatic one */
    uint32_t capture_top;               /* one more than the highest group that is set */
    uint32_t capture_last;              /* the group that was closed last */
    PCRE2_SIZE *offset_vector;          /* the start and end of each group */
    PCRE2_SPTR16 mark;                  /* the latest mark, or NULL */
    PCRE2_SPTR16 subject;               /* the text being matched */
    PCRE2_SIZE subject_length;          /* its length, in code units like all offsets */
    PCRE2_SIZE start_match;             /* where the match starts; \K moves it */
    PCRE2_SIZE current_position;        /* how far the match has come */
    PCRE2_SIZE pattern_position;        /* where the next item is in the pattern */
    PCRE2_SIZE next_item_length;        /* the length of that item */
    PCRE2_SIZE callout_string_offset;   /* where the callout's string is in the pattern */
    PCRE2_SIZE callout_string_length;   /* the length of that string */
    PCRE2_SPTR16 callout_string;        /* that string, or NULL for a numbered callout */
    uint32_t callout_flags;             /* PCRE2_CALLOUT_ bits */
} pcre2_callout_block_16;

/* One callout of a pattern, for pcre2_callout_enumerate. The version is 0. */
typedef struct pcre2_callout_enumerate_block_16 {
    uint32_t version;                   /* which fields the block has */
    PCRE2_SIZE pattern_position;        /* where the next item is in the pattern */
    PCRE2_SIZE next_item_length;        /* the length of that item */
    uint32_t callout_number;            /* 0 for a string callout, 255 for an automatic one */
    PCRE2_SIZE callout_string_offset;   /* where the callout's string is in the pattern */
    PCRE2_SIZE callout_string_length;   /* the length of that string */
    PCRE2_SPTR16 callout_string;        /* that string, or NULL for a numbered callout */
} pcre2_callout_enumerate_block_16;

/* One replacement that pcre2_substitute has made. The version is 0. */
typedef struct pcre2_substitute_callout_block_16 {
    uint32_t version;               /* which fields the block has */
    PCRE2_SPTR16 input;             /* the subject */
    PCRE2_SPTR16 output;            /* the output so far */
    PCRE2_SIZE output_offsets[2];   /* the start and end of the replacement in the output */
    PCRE2_SIZE *ovector;            /* the offsets of the match and its groups */
    uint32_t oveccount;             /* the pairs of offsets in use */
    uint32_t subscount;             /* the number of this replacement, from 1 */
} pcre2_substitute_callout_block_16;

PCRE2_EXP_DECL pcre2_code_16 * PCRE2_CALL_CONVENTION
pcre2_compile_16(PCRE2_SPTR16 pattern, PCRE2_SIZE length, uint32_t options, int *error,
    PCRE2_SIZE *error_offset, pcre2_compile_context_16 *context);
PCRE2_EXP_DECL void PCRE2_CALL_CONVENTION
pcre2_code_free_16(pcre2_code_16 *code);
PCRE2_EXP_DECL pcre2_code_16 * PCRE2_CALL_CONVENTION
pcre2_code_copy_16(const pcre2_code_16 *code);
PCRE2_EXP_DECL pcre2_code_16 * PCRE2_CALL_CONVENTION
pcre2_code_copy_with_tables_16(const pcre2_code_16 *code);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_pattern_info_16(const pcre2_code_16 *code, uint32_t what, void *where);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_callout_enumerate_16(const pcre2_code_16 *code,
    int (*visit)(pcre2_callout_enumerate_block_16 *, void *), void *data);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_match_16(const pcre2_code_16 *code, PCRE2_SPTR16 subject, PCRE2_SIZE length, PCRE2_SIZE start,
    uint32_t options, pcre2_match_data_16 *match_data, pcre2_match_context_16 *context);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_dfa_match_16(const pcre2_code_16 *code, PCRE2_SPTR16 subject, PCRE2_SIZE length,
    PCRE2_SIZE start, uint32_t options, pcre2_match_data_16 *match_data,
    pcre2_match_context_16 *context, int *workspace, PCRE2_SIZE workspace_count);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_next_match_16(pcre2_match_data_16 *match_data, PCRE2_SIZE *start, uint32_t *options);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_substitute_16(const pcre2_code_16 *code, PCRE2_SPTR16 subject, PCRE2_SIZE length,
    PCRE2_SIZE start, uint32_t options, pcre2_match_data_16 *match_data,
    pcre2_match_context_16 *context, PCRE2_SPTR16 replacement, PCRE2_SIZE replacement_length,
    PCRE2_UCHAR16 *output, PCRE2_SIZE *output_length);
PCRE2_EXP_DECL pcre2_match_data_16 * PCRE2_CALL_CONVENTION
pcre2_match_data_create_16(uint32_t pairs, pcre2_general_context_16 *context);
PCRE2_EXP_DECL pcre2_match_data_16 * PCRE2_CALL_CONVENTION
pcre2_match_data_create_from_pattern_16(const pcre2_code_16 *code,
    pcre2_general_context_16 *context);
PCRE2_EXP_DECL void PCRE2_CALL_CONVENTION
pcre2_match_data_free_16(pcre2_match_data_16 *match_data);
PCRE2_EXP_DECL PCRE2_SIZE * PCRE2_CALL_CONVENTION
pcre2_get_ovector_pointer_16(pcre2_match_data_16 *match_data);
PCRE2_EXP_DECL uint32_t PCRE2_CALL_CONVENTION
pcre2_get_ovector_count_16(pcre2_match_data_16 *match_data);
PCRE2_EXP_DECL PCRE2_SPTR16 PCRE2_CALL_CONVENTION
pcre2_get_mark_16(pcre2_match_data_16 *match_data);
PCRE2_EXP_DECL PCRE2_SIZE PCRE2_CALL_CONVENTION
pcre2_get_startchar_16(pcre2_match_data_16 *match_data);
PCRE2_EXP_DECL PCRE2_SIZE PCRE2_CALL_CONVENTION
pcre2_get_match_data_size_16(pcre2_match_data_16 *match_data);
PCRE2_EXP_DECL PCRE2_SIZE PCRE2_CALL_CONVENTION
pcre2_get_match_data_heapframes_size_16(pcre2_match_data_16 *match_data);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_substring_length_bynumber_16(pcre2_match_data_16 *match_data, uint32_t number,
    PCRE2_SIZE *length);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_substring_length_byname_16(pcre2_match_data_16 *match_data, PCRE2_SPTR16 name,
    PCRE2_SIZE *length);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_substring_copy_bynumber_16(pcre2_match_data_16 *match_data, uint32_t number,
    PCRE2_UCHAR16 *buffer, PCRE2_SIZE *length);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_substring_copy_byname_16(pcre2_match_data_16 *match_data, PCRE2_SPTR16 name,
    PCRE2_UCHAR16 *buffer, PCRE2_SIZE *length);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_substring_get_bynumber_16(pcre2_match_data_16 *match_data, uint32_t number,
    PCRE2_UCHAR16 **text, PCRE2_SIZE *length);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_substring_get_byname_16(pcre2_match_data_16 *match_data, PCRE2_SPTR16 name,
    PCRE2_UCHAR16 **text, PCRE2_SIZE *length);
PCRE2_EXP_DECL void PCRE2_CALL_CONVENTION
pcre2_substring_free_16(PCRE2_UCHAR16 *text);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_substring_list_get_16(pcre2_match_data_16 *match_data, PCRE2_UCHAR16 ***list,
    PCRE2_SIZE **lengths);
PCRE2_EXP_DECL void PCRE2_CALL_CONVENTION
pcre2_substring_list_free_16(PCRE2_UCHAR16 **list);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_substring_number_from_name_16(const pcre2_code_16 *code, PCRE2_SPTR16 name);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_substring_nametable_scan_16(const pcre2_code_16 *code, PCRE2_SPTR16 name, PCRE2_SPTR16 *first,
    PCRE2_SPTR16 *last);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_jit_compile_16(pcre2_code_16 *code, uint32_t options);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_jit_match_16(const pcre2_code_16 *code, PCRE2_SPTR16 subject, PCRE2_SIZE length,
    PCRE2_SIZE start, uint32_t options, pcre2_match_data_16 *match_data,
    pcre2_match_context_16 *context);
PCRE2_EXP_DECL pcre2_jit_stack_16 * PCRE2_CALL_CONVENTION
pcre2_jit_stack_create_16(PCRE2_SIZE start_size, PCRE2_SIZE max_size,
    pcre2_general_context_16 *context);
PCRE2_EXP_DECL void PCRE2_CALL_CONVENTION
pcre2_jit_stack_assign_16(pcre2_match_context_16 *context, pcre2_jit_callback_16 callback,
    void *data);
PCRE2_EXP_DECL void PCRE2_CALL_CONVENTION
pcre2_jit_stack_free_16(pcre2_jit_stack_16 *stack);
PCRE2_EXP_DECL void PCRE2_CALL_CONVENTION
pcre2_jit_free_unused_memory_16(pcre2_general_context_16 *context);
PCRE2_EXP_DECL pcre2_general_context_16 * PCRE2_CALL_CONVENTION
pcre2_general_context_create_16(void *(*allocate)(PCRE2_SIZE, void *),
    void (*release)(void *, void *), void *data);
PCRE2_EXP_DECL pcre2_general_context_16 * PCRE2_CALL_CONVENTION
pcre2_general_context_copy_16(pcre2_general_context_16 *context);
PCRE2_EXP_DECL void PCRE2_CALL_CONVENTION
pcre2_general_context_free_16(pcre2_general_context_16 *context);
PCRE2_EXP_DECL pcre2_compile_context_16 * PCRE2_CALL_CONVENTION
pcre2_compile_context_create_16(pcre2_general_context_16 *context);
PCRE2_EXP_DECL pcre2_compile_context_16 * PCRE2_CALL_CONVENTION
pcre2_compile_context_copy_16(pcre2_compile_context_16 *context);
PCRE2_EXP_DECL void PCRE2_CALL_CONVENTION
pcre2_compile_context_free_16(pcre2_compile_context_16 *context);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_compile_extra_options_16(pcre2_compile_context_16 *context, uint32_t options);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_newline_16(pcre2_compile_context_16 *context, uint32_t newline);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_bsr_16(pcre2_compile_context_16 *context, uint32_t bsr);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_character_tables_16(pcre2_compile_context_16 *context, const uint8_t *tables);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_optimize_16(pcre2_compile_context_16 *context, uint32_t directive);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_max_pattern_length_16(pcre2_compile_context_16 *context, PCRE2_SIZE length);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_max_pattern_compiled_length_16(pcre2_compile_context_16 *context, PCRE2_SIZE size);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_max_varlookbehind_16(pcre2_compile_context_16 *context, uint32_t length);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_parens_nest_limit_16(pcre2_compile_context_16 *context, uint32_t depth);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_compile_recursion_guard_16(pcre2_compile_context_16 *context,
    int (*guard)(uint32_t, void *), void *data);
PCRE2_EXP_DECL pcre2_match_context_16 * PCRE2_CALL_CONVENTION
pcre2_match_context_create_16(pcre2_general_context_16 *context);
PCRE2_EXP_DECL pcre2_match_context_16 * PCRE2_CALL_CONVENTION
pcre2_match_context_copy_16(pcre2_match_context_16 *context);
PCRE2_EXP_DECL void PCRE2_CALL_CONVENTION
pcre2_match_context_free_16(pcre2_match_context_16 *context);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_callout_16(pcre2_match_context_16 *context,
    int (*callout)(pcre2_callout_block_16 *, void *), void *data);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_substitute_callout_16(pcre2_match_context_16 *context,
    int (*callout)(pcre2_substitute_callout_block_16 *, void *), void *data);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_substitute_case_callout_16(pcre2_match_context_16 *context,
    PCRE2_SIZE (*callout)(PCRE2_SPTR16, PCRE2_SIZE, PCRE2_UCHAR16 *, PCRE2_SIZE, int, void *),
    void *data);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_match_limit_16(pcre2_match_context_16 *context, uint32_t limit);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_depth_limit_16(pcre2_match_context_16 *context, uint32_t limit);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_heap_limit_16(pcre2_match_context_16 *context, uint32_t kibibytes);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_offset_limit_16(pcre2_match_context_16 *context, PCRE2_SIZE limit);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_recursion_limit_16(pcre2_match_context_16 *context, uint32_t limit);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_recursion_memory_management_16(pcre2_match_context_16 *context,
    void *(*allocate)(PCRE2_SIZE, void *), void (*release)(void *, void *), void *data);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_pattern_convert_16(PCRE2_SPTR16 pattern, PCRE2_SIZE length, uint32_t options,
    PCRE2_UCHAR16 **output, PCRE2_SIZE *output_length, pcre2_convert_context_16 *context);
PCRE2_EXP_DECL void PCRE2_CALL_CONVENTION
pcre2_converted_pattern_free_16(PCRE2_UCHAR16 *pattern);
PCRE2_EXP_DECL pcre2_convert_context_16 * PCRE2_CALL_CONVENTION
pcre2_convert_context_create_16(pcre2_general_context_16 *context);
PCRE2_EXP_DECL pcre2_convert_context_16 * PCRE2_CALL_CONVENTION
pcre2_convert_context_copy_16(pcre2_convert_context_16 *context);
PCRE2_EXP_DECL void PCRE2_CALL_CONVENTION
pcre2_convert_context_free_16(pcre2_convert_context_16 *context);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_glob_escape_16(pcre2_convert_context_16 *context, uint32_t character);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_glob_separator_16(pcre2_convert_context_16 *context, uint32_t character);
PCRE2_EXP_DECL int32_t PCRE2_CALL_CONVENTION
pcre2_serialize_encode_16(const pcre2_code_16 **codes, int32_t count, uint8_t **bytes,
    PCRE2_SIZE *size, pcre2_general_context_16 *context);
PCRE2_EXP_DECL int32_t PCRE2_CALL_CONVENTION
pcre2_serialize_decode_16(pcre2_code_16 **codes, int32_t count, const uint8_t *bytes,
    pcre2_general_context_16 *context);
PCRE2_EXP_DECL int32_t PCRE2_CALL_CONVENTION
pcre2_serialize_get_number_of_codes_16(const uint8_t *bytes);
PCRE2_EXP_DECL void PCRE2_CALL_CONVENTION
pcre2_serialize_free_16(uint8_t *bytes);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_config_16(uint32_t what, void *where);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_get_error_message_16(int error, PCRE2_UCHAR16 *buffer, PCRE2_SIZE room);
PCRE2_EXP_DECL const uint8_t * PCRE2_CALL_CONVENTION
pcre2_maketables_16(pcre2_general_context_16 *context);
PCRE2_EXP_DECL void PCRE2_CALL_CONVENTION
pcre2_maketables_free_16(pcre2_general_context_16 *context, const uint8_t *tables);

/* ---- The 32-bit library ---- */

typedef uint32_t PCRE2_UCHAR32;
typedef const PCRE2_UCHAR32 *PCRE2_SPTR32;

typedef struct pcre2_real_code_32 pcre2_code_32;
typedef struct pcre2_real_match_data_32 pcre2_match_data_32;
typedef struct pcre2_real_general_context_32 pcre2_general_context_32;
typedef struct pcre2_real_compile_context_32 pcre2_compile_context_32;
typedef struct pcre2_real_match_context_32 pcre2_match_context_32;
typedef struct pcre2_real_convert_context_32 pcre2_convert_context_32;
typedef struct pcre2_real_jit_stack_32 pcre2_jit_stack_32;
typedef pcre2_jit_stack_32 *(*pcre2_jit_callback_32)(void *);

/* What a callout learns about the match in progress. The version is 2. */
typedef struct pcre2_callout_block_32 {
    uint32_t version;                   /* which fields the block has */
    uint32_t callout_number;            /* 0 for a string callout, 255 for an automatic one */
    uint32_t capture_top;               /* one more than the highest group that is set */
    uint32_t capture_last;              /* the group that was closed last */
    PCRE2_SIZE *offset_vector;          /* the start and end of each group */
    PCRE2_SPTR32 mark;                  /* the latest mark, or NULL */
    PCRE2_SPTR32 subject;               /* the text being matched */
    PCRE2_SIZE subject_length;          /* its length, in code units like all offsets */
    PCRE2_SIZE start_match;             /* where the match starts; \K moves it */
    PCRE2_SIZE current_position;        /* how far the match has come */
    PCRE2_SIZE pattern_position;        /* where the next item is in the pattern */
    PCRE2_SIZE next_item_length;        /* the length of that item */
    PCRE2_SIZE callout_string_offset;   /* where the callout's string is in the pattern */
    PCRE2_SIZE callout_string_length;   /* the length of that string */
    PCRE2_SPTR32 callout_string;        /* that string, or NULL for a numbered callout */
    uint32_t callout_flags;             /* PCRE2_CALLOUT_ bits */
} pcre2_callout_block_32;

/* One callout of a pattern, for pcre2_callout_enumerate. The version is 0. */
typedef struct pcre2_callout_enumerate_block_32 {
    uint32_t version;                   /* which fields the block has */
    PCRE2_SIZE pattern_position;        /* where the next item is in the pattern */
    PCRE2_SIZE next_item_length;        /* the length of that item */
    uint32_t callout_number;            /* 0 for a string callout, 255 for an automatic one */
    PCRE2_SIZE callout_string_offset;   /* where the callout's string is in the pattern */
    PCRE2_SIZE callout_string_length;   /* the length of that string */
    PCRE2_SPTR32 callout_string;        /* that string, or NULL for a numbered callout */
} pcre2_callout_enumerate_block_32;

/* One replacement that pcre2_substitute has made. The version is 0. */
typedef struct pcre2_substitute_callout_block_32 {
    uint32_t version;               /* which fields the block has */
    PCRE2_SPTR32 input;             /* the subject */
    PCRE2_SPTR32 output;            /* the output so far */
    PCRE2_SIZE output_offsets[2];   /* the start and end of the replacement in the output */
    PCRE2_SIZE *ovector;            /* the offsets of the match and its groups */
    uint32_t oveccount;             /* the pairs of offsets in use */
    uint32_t subscount;             /* the number of this replacement, from 1 */
} pcre2_substitute_callout_block_32;

PCRE2_EXP_DECL pcre2_code_32 * PCRE2_CALL_CONVENTION
pcre2_compile_32(PCRE2_SPTR32 pattern, PCRE2_SIZE length, uint32_t options, int *error,
    PCRE2_SIZE *error_offset, pcre2_compile_context_32 *context);
PCRE2_EXP_DECL void PCRE2_CALL_CONVENTION
pcre2_code_free_32(pcre2_code_32 *code);
PCRE2_EXP_DECL pcre2_code_32 * PCRE2_CALL_CONVENTION
pcre2_code_copy_32(const pcre2_code_32 *code);
PCRE2_EXP_DECL pcre2_code_32 * PCRE2_CALL_CONVENTION
pcre2_code_copy_with_tables_32(const pcre2_code_32 *code);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_pattern_info_32(const pcre2_code_32 *code, uint32_t what, void *where);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_callout_enumerate_32(const pcre2_code_32 *code,
    int (*visit)(pcre2_callout_enumerate_block_32 *, void *), void *data);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_match_32(const pcre2_code_32 *code, PCRE2_SPTR32 subject, PCRE2_SIZE length, PCRE2_SIZE start,
    uint32_t options, pcre2_match_data_32 *match_data, pcre2_match_context_32 *context);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_dfa_match_32(const pcre2_code_32 *code, PCRE2_SPTR32 subject, PCRE2_SIZE length,
    PCRE2_SIZE start, uint32_t options, pcre2_match_data_32 *match_data,
    pcre2_match_context_32 *context, int *workspace, PCRE2_SIZE workspace_count);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_next_match_32(pcre2_match_data_32 *match_data, PCRE2_SIZE *start, uint32_t *options);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_substitute_32(const pcre2_code_32 *code, PCRE2_SPTR32 subject, PCRE2_SIZE length,
    PCRE2_SIZE start, uint32_t options, pcre2_match_data_32 *match_data,
    pcre2_match_context_32 *context, PCRE2_SPTR32 replacement, PCRE2_SIZE replacement_length,
    PCRE2_UCHAR32 *output, PCRE2_SIZE *output_length);
PCRE2_EXP_DECL pcre2_match_data_32 * PCRE2_CALL_CONVENTION
pcre2_match_data_create_32(uint32_t pairs, pcre2_general_context_32 *context);
PCRE2_EXP_DECL pcre2_match_data_32 * PCRE2_CALL_CONVENTION
pcre2_match_data_create_from_pattern_32(const pcre2_code_32 *code,
    pcre2_general_context_32 *context);
PCRE2_EXP_DECL void PCRE2_CALL_CONVENTION
pcre2_match_data_free_32(pcre2_match_data_32 *match_data);
PCRE2_EXP_DECL PCRE2_SIZE * PCRE2_CALL_CONVENTION
pcre2_get_ovector_pointer_32(pcre2_match_data_32 *match_data);
PCRE2_EXP_DECL uint32_t PCRE2_CALL_CONVENTION
pcre2_get_ovector_count_32(pcre2_match_data_32 *match_data);
PCRE2_EXP_DECL PCRE2_SPTR32 PCRE2_CALL_CONVENTION
pcre2_get_mark_32(pcre2_match_data_32 *match_data);
PCRE2_EXP_DECL PCRE2_SIZE PCRE2_CALL_CONVENTION
pcre2_get_startchar_32(pcre2_match_data_32 *match_data);
PCRE2_EXP_DECL PCRE2_SIZE PCRE2_CALL_CONVENTION
pcre2_get_match_data_size_32(pcre2_match_data_32 *match_data);
PCRE2_EXP_DECL PCRE2_SIZE PCRE2_CALL_CONVENTION
pcre2_get_match_data_heapframes_size_32(pcre2_match_data_32 *match_data);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_substring_length_bynumber_32(pcre2_match_data_32 *match_data, uint32_t number,
    PCRE2_SIZE *length);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_substring_length_byname_32(pcre2_match_data_32 *match_data, PCRE2_SPTR32 name,
    PCRE2_SIZE *length);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_substring_copy_bynumber_32(pcre2_match_data_32 *match_data, uint32_t number,
    PCRE2_UCHAR32 *buffer, PCRE2_SIZE *length);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_substring_copy_byname_32(pcre2_match_data_32 *match_data, PCRE2_SPTR32 name,
    PCRE2_UCHAR32 *buffer, PCRE2_SIZE *length);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_substring_get_bynumber_32(pcre2_match_data_32 *match_data, uint32_t number,
    PCRE2_UCHAR32 **text, PCRE2_SIZE *length);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_substring_get_byname_32(pcre2_match_data_32 *match_data, PCRE2_SPTR32 name,
    PCRE2_UCHAR32 **text, PCRE2_SIZE *length);
PCRE2_EXP_DECL void PCRE2_CALL_CONVENTION
pcre2_substring_free_32(PCRE2_UCHAR32 *text);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_substring_list_get_32(pcre2_match_data_32 *match_data, PCRE2_UCHAR32 ***list,
    PCRE2_SIZE **lengths);
PCRE2_EXP_DECL void PCRE2_CALL_CONVENTION
pcre2_substring_list_free_32(PCRE2_UCHAR32 **list);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_substring_number_from_name_32(const pcre2_code_32 *code, PCRE2_SPTR32 name);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_substring_nametable_scan_32(const pcre2_code_32 *code, PCRE2_SPTR32 name, PCRE2_SPTR32 *first,
    PCRE2_SPTR32 *last);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_jit_compile_32(pcre2_code_32 *code, uint32_t options);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_jit_match_32(const pcre2_code_32 *code, PCRE2_SPTR32 subject, PCRE2_SIZE length,
    PCRE2_SIZE start, uint32_t options, pcre2_match_data_32 *match_data,
    pcre2_match_context_32 *context);
PCRE2_EXP_DECL pcre2_jit_stack_32 * PCRE2_CALL_CONVENTION
pcre2_jit_stack_create_32(PCRE2_SIZE start_size, PCRE2_SIZE max_size,
    pcre2_general_context_32 *context);
PCRE2_EXP_DECL void PCRE2_CALL_CONVENTION
pcre2_jit_stack_assign_32(pcre2_match_context_32 *context, pcre2_jit_callback_32 callback,
    void *data);
PCRE2_EXP_DECL void PCRE2_CALL_CONVENTION
pcre2_jit_stack_free_32(pcre2_jit_stack_32 *stack);
PCRE2_EXP_DECL void PCRE2_CALL_CONVENTION
pcre2_jit_free_unused_memory_32(pcre2_general_context_32 *context);
PCRE2_EXP_DECL pcre2_general_context_32 * PCRE2_CALL_CONVENTION
pcre2_general_context_create_32(void *(*allocate)(PCRE2_SIZE, void *),
    void (*release)(void *, void *), void *data);
PCRE2_EXP_DECL pcre2_general_context_32 * PCRE2_CALL_CONVENTION
pcre2_general_context_copy_32(pcre2_general_context_32 *context);
PCRE2_EXP_DECL void PCRE2_CALL_CONVENTION
pcre2_general_context_free_32(pcre2_general_context_32 *context);
PCRE2_EXP_DECL pcre2_compile_context_32 * PCRE2_CALL_CONVENTION
pcre2_compile_context_create_32(pcre2_general_context_32 *context);
PCRE2_EXP_DECL pcre2_compile_context_32 * PCRE2_CALL_CONVENTION
pcre2_compile_context_copy_32(pcre2_compile_context_32 *context);
PCRE2_EXP_DECL void PCRE2_CALL_CONVENTION
pcre2_compile_context_free_32(pcre2_compile_context_32 *context);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_compile_extra_options_32(pcre2_compile_context_32 *context, uint32_t options);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_newline_32(pcre2_compile_context_32 *context, uint32_t newline);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_bsr_32(pcre2_compile_context_32 *context, uint32_t bsr);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_character_tables_32(pcre2_compile_context_32 *context, const uint8_t *tables);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_optimize_32(pcre2_compile_context_32 *context, uint32_t directive);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_max_pattern_length_32(pcre2_compile_context_32 *context, PCRE2_SIZE length);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_max_pattern_compiled_length_32(pcre2_compile_context_32 *context, PCRE2_SIZE size);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_max_varlookbehind_32(pcre2_compile_context_32 *context, uint32_t length);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_parens_nest_limit_32(pcre2_compile_context_32 *context, uint32_t depth);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_compile_recursion_guard_32(pcre2_compile_context_32 *context,
    int (*guard)(uint32_t, void *), void *data);
PCRE2_EXP_DECL pcre2_match_context_32 * PCRE2_CALL_CONVENTION
pcre2_match_context_create_32(pcre2_general_context_32 *context);
PCRE2_EXP_DECL pcre2_match_context_32 * PCRE2_CALL_CONVENTION
pcre2_match_context_copy_32(pcre2_match_context_32 *context);
PCRE2_EXP_DECL void PCRE2_CALL_CONVENTION
pcre2_match_context_free_32(pcre2_match_context_32 *context);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_callout_32(pcre2_match_context_32 *context,
    int (*callout)(pcre2_callout_block_32 *, void *), void *data);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_substitute_callout_32(pcre2_match_context_32 *context,
    int (*callout)(pcre2_substitute_callout_block_32 *, void *), void *data);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_substitute_case_callout_32(pcre2_match_context_32 *context,
    PCRE2_SIZE (*callout)(PCRE2_SPTR32, PCRE2_SIZE, PCRE2_UCHAR32 *, PCRE2_SIZE, int, void *),
    void *data);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_match_limit_32(pcre2_match_context_32 *context, uint32_t limit);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_depth_limit_32(pcre2_match_context_32 *context, uint32_t limit);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_heap_limit_32(pcre2_match_context_32 *context, uint32_t kibibytes);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_offset_limit_32(pcre2_match_context_32 *context, PCRE2_SIZE limit);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_recursion_limit_32(pcre2_match_context_32 *context, uint32_t limit);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_recursion_memory_management_32(pcre2_match_context_32 *context,
    void *(*allocate)(PCRE2_SIZE, void *), void (*release)(void *, void *), void *data);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_pattern_convert_32(PCRE2_SPTR32 pattern, PCRE2_SIZE length, uint32_t options,
    PCRE2_UCHAR32 **output, PCRE2_SIZE *output_length, pcre2_convert_context_32 *context);
PCRE2_EXP_DECL void PCRE2_CALL_CONVENTION
pcre2_converted_pattern_free_32(PCRE2_UCHAR32 *pattern);
PCRE2_EXP_DECL pcre2_convert_context_32 * PCRE2_CALL_CONVENTION
pcre2_convert_context_create_32(pcre2_general_context_32 *context);
PCRE2_EXP_DECL pcre2_convert_context_32 * PCRE2_CALL_CONVENTION
pcre2_convert_context_copy_32(pcre2_convert_context_32 *context);
PCRE2_EXP_DECL void PCRE2_CALL_CONVENTION
pcre2_convert_context_free_32(pcre2_convert_context_32 *context);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_glob_escape_32(pcre2_convert_context_32 *context, uint32_t character);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_set_glob_separator_32(pcre2_convert_context_32 *context, uint32_t character);
PCRE2_EXP_DECL int32_t PCRE2_CALL_CONVENTION
pcre2_serialize_encode_32(const pcre2_code_32 **codes, int32_t count, uint8_t **bytes,
    PCRE2_SIZE *size, pcre2_general_context_32 *context);
PCRE2_EXP_DECL int32_t PCRE2_CALL_CONVENTION
pcre2_serialize_decode_32(pcre2_code_32 **codes, int32_t count, const uint8_t *bytes,
    pcre2_general_context_32 *context);
PCRE2_EXP_DECL int32_t PCRE2_CALL_CONVENTION
pcre2_serialize_get_number_of_codes_32(const uint8_t *bytes);
PCRE2_EXP_DECL void PCRE2_CALL_CONVENTION
pcre2_serialize_free_32(uint8_t *bytes);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_config_32(uint32_t what, void *where);
PCRE2_EXP_DECL int PCRE2_CALL_CONVENTION
pcre2_get_error_message_32(int error, PCRE2_UCHAR32 *buffer, PCRE2_SIZE room);
PCRE2_EXP_DECL const uint8_t * PCRE2_CALL_CONVENTION
pcre2_maketables_32(pcre2_general_context_32 *context);
PCRE2_EXP_DECL void PCRE2_CALL_CONVENTION
pcre2_maketables_free_32(pcre2_general_context_32 *context, const uint8_t *tables);

#ifdef __cplusplus
}
#endif

#endif
