/* Random numbers that are the same on every platform: SplitMix64, by Steele, Lea and Flood.
 *
 * C leaves the order of operands open, so draw at most once in an expression.
 */
#ifndef TOOLS_RANDOM_H
#define TOOLS_RANDOM_H

#include "common/text.h"

typedef struct {
    uint64_t state;
} random_source;

static inline uint32_t below(random_source *r, size_t limit)
{
    uint64_t z = r->state += UINT64_C(0x9e3779b97f4a7c15);
    z = (z ^ z >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    z = (z ^ z >> 27) * UINT64_C(0x94d049bb133111eb);
    return (uint32_t)((z ^ z >> 31) % limit);
}

static inline bool one_in(random_source *r, size_t chances)
{
    return below(r, chances) == 0;
}

/* An independent sequence for each number under each seed. */
static inline random_source random_for(uint64_t seed, uint64_t number)
{
    random_source r = {seed};
    r.state = (uint64_t)below(&r, UINT32_MAX) << 32 ^ number * UINT64_C(0xd1342543de82ef95);
    return r;
}

#define PICK(r, array) ((array)[below(r, COUNT_OF(array))])

#endif
