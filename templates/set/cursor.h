/* Walks upwards through a set, a stretch of characters at a time. Private to this folder.
 *
 * Every operation that must see a category as ranges is built on this.
 */
#ifndef TRX_SET_CURSOR_H
#define TRX_SET_CURSOR_H

#include "set/set.h"

typedef struct {
    const trx_set *set;
    const uint32_t *run; /* in the table of categories; NULL until it is needed */
    uint32_t range;
} trx_set_cursor;

/* Whether `c` is a member. Lowers `*last` to a character up to which that answer holds.
 * `c` must not go down from one call to the next. */
bool trx_set_cursor_step(trx_set_cursor *cursor, uint32_t c, uint32_t *last);

#endif
