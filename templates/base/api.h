/* The public constants and this build's choices, as the library's own files see them.
 *
 * A file that is expanded per width also gets that width's public types from here.
 */
#ifndef TRX_BASE_API_H
#define TRX_BASE_API_H

#ifndef PCRE2_CODE_UNIT_WIDTH
#define PCRE2_CODE_UNIT_WIDTH 0
#endif

#include "base/compiler.h"
#include "config.h"
#include "pcre2.h"
#include "trirex.h"

#endif
