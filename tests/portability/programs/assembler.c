/* Runs the checks of tests/jit/assembler_checks.c where there is no Criterion. */
#include "../../jit/assembler_checks.h"

#include <stdio.h>

int main(void)
{
    const char *fault = check_assembler();
    printf("assembler: %s\n", fault ? fault : "all operations agree with C");
    return fault != NULL;
}
