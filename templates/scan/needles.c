/* Builds a set of needles: its cheapest filter, and the tables that confirm a candidate. */
#include "scan/needles.h"

#include "scan/design.h"
#include "scan/processor.h"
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

/* Filters other than rare units see only the beginnings of needles. So where long needles have
 * their rarest column further on, the filter is designed for what comes from there. */
static size_t choose_filter_offset(const trx_needle_profile *profile)
{
    const trx_needle_job *job = profile->job;
    size_t rarest = 0;
    float least = FLT_MAX;
    if (profile->shortest <= TRX_TEDDY_REACH || job->count > TRX_BUCKETS || is_one_literal(job))
        return 0;
    for (size_t offset = 0; offset < profile->shortest; offset++) {
        float chance = 0;
        for (size_t index = 0; index < job->count; index++)
            chance += job->strings[index].classes[offset]->chance;
        /* A column further on must be far rarer, since it may have no useful neighbours. */
        chance *= offset < TRX_TEDDY_REACH ? 1 : 4;
        rarest = chance < least ? offset : rarest;
        least = TRX_MIN(chance, least);
    }
    return rarest < TRX_TEDDY_REACH ? 0 : rarest;
}

static trx_needle_job job_from_offset(const trx_needle_job *job, size_t offset)
{
    trx_needle_job shifted = *job;
    if (offset == 0)
        return shifted;
    trx_class_string *strings = TRX_NEW_ARRAY(job->scratch, trx_class_string, job->count);
    for (size_t index = 0; index < job->count; index++)
        strings[index] = (trx_class_string){job->strings[index].classes + offset,
                                            job->strings[index].length - (uint32_t)offset, 0};
    shifted.strings = strings;
    shifted.forbidden_before = NULL;
    return shifted;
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

static size_t word_count(const trx_needle_job *job, const trx_class_string *string)
{
    return (string->length * job->unit_bits + 63) / 64;
}

/* The bytes that a needle's words and checks take. */
static size_t contents_size(const trx_needle_job *job, const trx_class_string *string)
{
    size_t size = word_count(job, string) * sizeof(trx_masked_word);
    for (size_t offset = 0; offset < string->length; offset++)
        size += string->classes[offset]->mask_suffices ? 0 : sizeof(trx_digest_check);
    return size;
}

/* Writes its words and checks into the space, and moves that past them. */
static trx_needle make_needle(const trx_needle_job *job, const trx_class_string *string,
                              void **space)
{
    size_t per_word = 64 / job->unit_bits, length = string->length, check_count = 0;
    trx_masked_word *words = *space;
    for (size_t offset = 0; offset < length; offset += per_word)
        words[offset / per_word] = masked_word(string->classes + offset,
                                               TRX_MIN(per_word, length - offset), job->unit_bits);
    trx_digest_check *checks = (void *)(words + word_count(job, string));
    for (size_t offset = 0; offset < length; offset++)
        if (!string->classes[offset]->mask_suffices)
            checks[check_count++] = (trx_digest_check){string->classes[offset]->digests, offset};
    *space = checks + check_count;
    return (trx_needle){words, checks, 0, (uint8_t)length, (uint8_t)check_count, string->tag};
}

void trx_needle_set_build(trx_needle_set *set, const trx_needle_job *job)
{
    trx_kernel_in_use();
    trx_needle_profile profile = profile_needles(job);
    size_t offset = choose_filter_offset(&profile);
    trx_needle_job filtered = job_from_offset(job, offset);
    trx_needle_profile filtered_profile = offset ? profile_needles(&filtered) : profile;
    trx_design design = cheapest_design(&filtered_profile);
    trx_arena_poll(job->scratch);

    /* One block holds the filter, the needles and their contents. */
    size_t needles_at = trx_align(design.filter_size);
    size_t contents_at = needles_at + trx_align(job->count * sizeof(trx_needle)),
           size = contents_at;
    for (size_t index = 0; index < job->count; index++)
        size += contents_size(job, &job->strings[index]);
    char *block = trx_arena_take(job->lasting, size);
    if (design.fill)
        design.fill(block, &design, &filtered);
    else
        memcpy(block, design.filter, design.filter_size);
    trx_needle *needles = (void *)(block + needles_at);
    void *space = block + contents_at;
    for (size_t index = 0; index < job->count; index++)
        needles[index] = make_needle(job, &job->strings[index], &space);
    *set = (trx_needle_set){.filter = block,
                            .needles = needles,
                            .filter_kind = (uint8_t)design.kind,
                            .filter_offset = (uint8_t)offset,
                            .shortest = (uint8_t)profile.shortest,
                            .longest = (uint8_t)profile.longest};
    trx_link_needles(set, needles, job, design.buckets);
}
