/* Words are read in the host's byte order: a hash is compared only within one process. */
#include "base/hash.h"

#include <string.h>

TRX_INLINE uint64_t rotated(uint64_t word, unsigned bits)
{
    return word << bits | word >> (64 - bits);
}

TRX_INLINE void mix(uint64_t v[4])
{
    v[0] += v[1];
    v[2] += v[3];
    v[1] = rotated(v[1], 13) ^ v[0];
    v[3] = rotated(v[3], 16) ^ v[2];
    v[0] = rotated(v[0], 32) + v[3];
    v[2] += v[1];
    v[1] = rotated(v[1], 17) ^ v[2];
    v[3] = rotated(v[3], 21) ^ v[0];
    v[2] = rotated(v[2], 32);
}

TRX_INLINE void absorb(uint64_t v[4], uint64_t word)
{
    v[3] ^= word;
    mix(v);
    v[0] ^= word;
}

void trx_hash_bytes(uint64_t hash[2], const void *bytes, size_t size)
{
    uint64_t v[4] = {hash[0] ^ 0x736F6D6570736575, hash[1] ^ 0x646F72616E646F6D ^ 0xEE,
                     hash[0] ^ 0x6C7967656E657261, hash[1] ^ 0x7465646279746573};
    const uint8_t *next = bytes;
    uint64_t word;
    for (size_t left = size / sizeof word; left; left--, next += sizeof word) {
        memcpy(&word, next, sizeof word);
        absorb(v, word);
    }
    word = (uint64_t)size << 56;
    for (size_t index = 0; index < size % sizeof word; index++)
        word |= (uint64_t)next[index] << 8 * index;
    absorb(v, word);
    for (int half = 0; half < 2; half++) {
        v[2 - half] ^= half ? 0xDD : 0xEE;
        for (int round = 0; round < 3; round++)
            mix(v);
        hash[half] = v[0] ^ v[1] ^ v[2] ^ v[3];
    }
}
