/* The set of code units with which a match can start. */
#ifndef TRX_ANALYSE_BITMAP_H
#define TRX_ANALYSE_BITMAP_H

#include "parse/tree.h"

/* Bit 255 stands for all higher units too. Returns false where PCRE2 makes no such set. */
bool trx_find_start_bitmap(trx_arena *arena, const trx_tree *tree, uint64_t bitmap[4]);

#endif
