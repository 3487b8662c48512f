/* Builds a set of needles: its cheapest filter, and the tables that confirm a candidate. */
#include "scan/needles.h"

#include "scan/design.h"
#include "text/encoding.h"

static trx_needle_profile profile_needles(const trx_needle_job *job)
{
    size_t units = 0, units_beyond_ascii = 0;
    trx_needle_profile profile = {
        .job = job, .shortest = SIZE_MAX, .unit_bytes = (float)job->unit_bits / 8};
    for (const trx_class_string *string = job->strings; string < job->strings + job->count;
         string++) {
        profile.shortest = TRX_MIN(profile.shortest, string->length);
        profile.longest = TRX_MAX(profile.longest, string->length);
        units += string->length;
        for (size_t offset = 0; offset < string->length; offset++)
            units_beyond_ascii += !trx_digests_have_ascii(&string->classes[offset]->digests);
    }
    profile.share_beyond_ascii = 2 * units_beyond_ascii > units ? 0.8F : 0.1F;
    return profile;
}

static trx_design cheaper(trx_design a, trx_design b)
{
    return b.cost < a.cost ? b : a;
}

/* Then rare units are as selective as anything, and by far the quickest to start and to stop. */
static bool is_one_literal(const trx_needle_job *job)
{
    const trx_class_string *string = job->strings;
    size_t literal_units = 0;
    for (size_t offset = 0; offset < string->length; offset++)
        literal_units += string->classes[offset]->sample != 0;
    return job->count == 1 && literal_units >= TRX_MIN(string->length, TRX_MOST_RARE_UNITS);
}

/* Designing takes time too, so a filter is not tried once another is as cheap as it could be. */
static trx_design cheapest_design(const trx_needle_profile *profile)
{
    const float cheapest_run = 0.24F, cheapest_scalar = 1.8F;
    trx_design best = trx_design_rare_units(profile);
    if (is_one_literal(profile->job))
        return best;
    best = cheaper(best, trx_design_teddy(profile, best.cost));
    if (best.cost > cheapest_run)
        best = cheaper(best, trx_design_run(profile));
    if (best.cost > cheapest_scalar)
        best = cheaper(cheaper(best, trx_design_shift_or(profile)), trx_design_bloom(profile));
    return best;
}

/* Gives the word that so many units of a string make in memory. */
static trx_masked_word masked_word(const trx_unit_class *const *classes, size_t count,
                                   unsigned unit_bits)
{
    union {
        uint64_t word;
        uint32_t wide[2];
        uint16_t narrow[4];
    } masks = {0}, values = {0};
    for (size_t index = 0; index < count; index++) {
        trx_store_unit(&masks, unit_bits, index, classes[index]->mask);
        trx_store_unit(&values, unit_bits, index, classes[index]->value);
    }
    trx_masked_word word;
    memcpy(&word.mask, &masks, sizeof word.mask);
    memcpy(&word.value, &values, sizeof word.value);
    return word;
}

static trx_needle make_needle(const trx_needle_job *job, const trx_class_string *string)
{
    size_t per_word = 64 / job->unit_bits, length = string->length, check_count = 0;
    trx_masked_word *words =
        TRX_NEW_ARRAY(job->lasting, trx_masked_word, (length + per_word - 1) / per_word);
    for (size_t offset = 0; offset < length; offset += per_word)
        words[offset / per_word] = masked_word(string->classes + offset,
                                               TRX_MIN(per_word, length - offset), job->unit_bits);

    for (size_t offset = 0; offset < length; offset++)
        check_count += !string->classes[offset]->mask_suffices;
    trx_digest_check *checks = TRX_NEW_ARRAY(job->lasting, trx_digest_check, check_count);
    for (size_t offset = 0, made = 0; offset < length; offset++)
        if (!string->classes[offset]->mask_suffices)
            checks[made++] = (trx_digest_check){string->classes[offset]->digests, offset};
    return (trx_needle){words, checks, 0, (uint8_t)length, (uint8_t)check_count, string->tag};
}

void trx_needle_set_build(trx_needle_set *set, const trx_needle_job *job)
{
    trx_needle_profile profile = profile_needles(job);
    trx_design design = cheapest_design(&profile);
    void *filter = trx_arena_take(job->lasting, design.filter_size);
    if (design.fill)
        design.fill(filter, &design, job);
    else
        memcpy(filter, design.filter, design.filter_size);
    trx_needle *needles = trx_arena_take_array(job->lasting, job->count, sizeof *needles);
    for (size_t index = 0; index < job->count; index++)
        needles[index] = make_needle(job, &job->strings[index]);
    *set = (trx_needle_set){.filter = filter,
                            .needles = needles,
                            .filter_kind = (uint8_t)design.kind,
                            .shortest = (uint8_t)profile.shortest,
                            .longest = (uint8_t)profile.longest};
    trx_link_needles(set, needles, job, design.buckets);
}
