/* Holds a back end to jit/assembler.h. It needs no test framework, so emulators can run it too. */
#ifndef TRX_TESTS_ASSEMBLER_CHECKS_H
#define TRX_TESTS_ASSEMBLER_CHECKS_H

/* Describes the first operation that does not do what C does, or returns NULL. */
const char *check_assembler(void);

#endif
