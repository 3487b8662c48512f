/* This processor's back end does what jit/assembler.h says. tools/portability checks the others. */
#include "assembler_checks.h"
#include "jit/target.h"

#include <criterion/criterion.h>

#if TRX_HAS_BACK_END
Test(assembler, every_operation_agrees_with_c)
{
    const char *fault = check_assembler();
    cr_expect_null(fault, "%s", fault);
}
#endif
