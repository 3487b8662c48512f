/* Runs cases in a library that may crash or hang, and makes that an outcome like any other, which
 * can then be compared and shrunk. Tested in tests/tools/cross_test.py.
 */
#ifndef TRIREX_GUARD_H
#define TRIREX_GUARD_H

#include "cases/run.h"

/* Takes over the signals of a crash and of the alarm. 0 seconds means no limit. */
case_runner *guarded_runner(unsigned seconds);

#endif
