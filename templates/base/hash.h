/* A 128-bit hash that stands in for content: SipHash-1-3, by Aumasson and Bernstein. */
#ifndef TRX_BASE_HASH_H
#define TRX_BASE_HASH_H

#include "base/compiler.h"

/* Replaces the hash with that of the bytes, keyed by its old value, so that calls can be chained.
 */
void trx_hash_bytes(uint64_t hash[2], const void *bytes, size_t size);

#endif
