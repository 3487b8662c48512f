/* The lower-case names by which the programs know options, newlines, engines and kernels. */
#ifndef TOOLS_NAMES_H
#define TOOLS_NAMES_H

#include "common/text.h"

/* A list of these ends with a NULL name. */
typedef struct {
    const char *name;
    uint32_t value;
} named_value;

extern const named_value compile_option_names[], extra_option_names[], match_option_names[],
    substitute_option_names[], convert_option_names[], optimize_names[], newline_names[],
    bsr_names[], engine_names[], kernel_names[];

/* Finds a name, in either case and with `-` for `_` or not. NULL if it is not in the list. */
const named_value *find_name(const named_value *list, view name);

/* The first name for the value, or "unknown". */
const char *name_of(const named_value *list, uint32_t value);

/* Sets the bit that the name stands for. False if it is not in the list. */
bool add_named_bit(uint32_t *bits, const named_value *list, view name);

/* Adds the names of the bits that are set, each after a space. */
void write_bit_names(text *to, const named_value *list, uint32_t bits);

#endif
