/* Designs of filters for a set of needles. Each says what it would cost; the cheapest is used. */
#ifndef TRX_SCAN_DESIGN_H
#define TRX_SCAN_DESIGN_H

#include "scan/needles.h"

#include <float.h>

/* What every designer is told. */
typedef struct trx_brief {
    const trx_needle_job *job;
    size_t shortest, longest;
    float unit_bytes;
    float shares[256]; /* of each digest, in the text that these needles suggest */
} trx_brief;

typedef struct trx_design {
    float cost; /* in cycles per unit of text; FLT_MAX if the filter cannot serve */
    trx_filter_kind kind;
    const void *filter; /* in the scratch arena */
    size_t filter_size;
    const uint8_t *buckets; /* of each needle; NULL if all are in the first */
} trx_design;

#define TRX_NO_DESIGN ((trx_design){.cost = FLT_MAX})

/* Cycles to leave a kernel's loop, try a candidate and come back. */
#define TRX_CANDIDATE_COST 70.0F

trx_design trx_design_probes(const trx_brief *brief);
trx_design trx_design_fingerprints(const trx_brief *brief, trx_filter_kind layout);
trx_design trx_design_run(const trx_brief *brief);
trx_design trx_design_sieve(const trx_brief *brief);

/* A sieve's table is large, so its design leaves it to be filled once it is chosen. */
void trx_sieve_fill(trx_sieve *sieve, const trx_needle_job *job, const uint8_t *buckets);

#endif
