/* Takes the beginnings of all the needles for a run of one class. That suits a needle of a single
 * class, which masks and nibbles describe loosely, and lists of long words. */
#include "scan/design.h"

/* Cycles for each unit of text, and as many again for each of its bytes. */
#define RUN_COST 0.12F
/* A run that is longer than it need be is a candidate several times over. */
#define CANDIDATES_PER_RUN 3.0F

trx_design trx_design_run(const trx_needle_profile *profile)
{
    const trx_needle_job *job = profile->job;
    size_t length = TRX_MIN(profile->shortest, TRX_LONGEST_RUN);
    trx_digests members = {0};
    for (size_t index = 0; index < job->count; index++)
        for (size_t offset = 0; offset < length; offset++)
            trx_digests_join(&members, &job->strings[index].classes[offset]->digests);
    /* The model of runs counts letters, of which bytes may be only parts. */
    size_t letters =
        job->unit_bits == 8 && trx_digests_exceed_ascii(&members) ? 1 + length / 3 : length;

    trx_run_filter *run = TRX_NEW(job->scratch, trx_run_filter);
    trx_run_filter_fill(run, &members, (unsigned)length, false);
    float cost = RUN_COST * (1 + profile->unit_bytes);
    float candidates = length > 1 ? CANDIDATES_PER_RUN : 1;
    float rate = candidates * trx_chance_of_run(job->unit_bits, &members, letters);
    cost += TRX_MAX(rate, job->rate) * TRX_CANDIDATE_COST;
    return (trx_design){cost, TRX_FILTER_RUN, run, sizeof *run, NULL, NULL};
}
