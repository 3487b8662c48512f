/* How many characters each node can consume. */
#ifndef TRX_ANALYSE_MEASURE_H
#define TRX_ANALYSE_MEASURE_H

#include "parse/tree.h"

/* Sets shortest and longest in every node. They are safe bounds: a backreference or a call may be
 * any length, and a match that reaches (*ACCEPT) may end sooner than they say. It also
 * lists the repeats. */
void trx_measure(trx_tree *tree);

#endif
