/* PCRE2's lower bound on the length of a match. */
#ifndef TRX_ANALYSE_MIN_LENGTH_H
#define TRX_ANALYSE_MIN_LENGTH_H

#include "parse/tree.h"

/* In characters, and at most 65535. It is 0 where PCRE2 finds the pattern too involved. */
uint32_t trx_find_min_length(trx_arena *arena, const trx_tree *tree);

#endif
