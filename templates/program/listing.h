/* A program as text, for people. */
#ifndef TRX_PROGRAM_LISTING_H
#define TRX_PROGRAM_LISTING_H

#include "program/program.h"

/* Calls the function with a line for each instruction. */
void trx_list_program(const trx_program *program, unsigned unit_bits,
                      void (*line)(const char *text, void *data), void *data);

#endif
