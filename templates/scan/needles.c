/* Builds a set of needles: its cheapest filter, and the tables that confirm a candidate. */
#include "scan/needles.h"

#include "scan/design.h"
#include "text/encoding.h"

enum { MOST_UNHASHED = 4 }; /* needles in a bucket */

static void write_brief(trx_brief *brief, const trx_needle_job *job)
{
    size_t units = 0, foreign_units = 0;
    *brief = (trx_brief){.job = job, .shortest = SIZE_MAX, .unit_bytes = (float)job->unit_bits / 8};
    for (const trx_class_string *string = job->strings; string < job->strings + job->count;
         string++) {
        brief->shortest = TRX_MIN(brief->shortest, string->length);
        brief->longest = TRX_MAX(brief->longest, string->length);
        units += string->length;
        for (size_t offset = 0; offset < string->length; offset++)
            foreign_units += !trx_digests_have_ascii(&string->classes[offset]->digests);
    }
    float foreign = 2 * foreign_units > units ? 0.8F : 0.1F;
    for (unsigned digest = 0; digest < 256; digest++)
        brief->shares[digest] =
            job->rarity->shares[digest] * (digest < 128 ? 1 - foreign : foreign);
}

static trx_design cheaper(trx_design a, trx_design b)
{
    return b.cost < a.cost ? b : a;
}

/* Then probes are as selective as anything, and by far the quickest to start and to stop. */
static bool is_one_literal(const trx_needle_job *job)
{
    const trx_class_string *string = job->strings;
    size_t literal_units = 0;
    for (size_t offset = 0; offset < string->length; offset++)
        literal_units += string->classes[offset]->sample != 0;
    return job->count == 1 && literal_units >= TRX_MIN(string->length, TRX_MOST_PROBES);
}

static trx_design cheapest_design(const trx_brief *brief)
{
    const float unbeatable = 0.06F + 0.04F * brief->unit_bytes;
    trx_design best = trx_design_probes(brief);
    if (is_one_literal(brief->job))
        return best;
    for (trx_filter_kind layout = TRX_FILTER_4_LOW_TAPS; layout <= TRX_FILTER_3_FULL_TAPS; layout++)
        best =
            best.cost > unbeatable ? cheaper(best, trx_design_fingerprints(brief, layout)) : best;
    return cheaper(cheaper(best, trx_design_run(brief)), trx_design_sieve(brief));
}

/* Gives the word that so many units of a string make in memory. */
static trx_masked_word masked_word(const trx_unit_class **classes, size_t count, unsigned unit_bits)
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
    return (trx_needle){words, checks, NULL, (uint16_t)length, (uint16_t)check_count, string->tag};
}

static trx_masked_word key_of(const trx_class_string *string)
{
    trx_masked_word key = {0, 0};
    for (size_t offset = 0; offset < TRX_MIN(string->length, TRX_KEY_UNITS); offset++) {
        key.mask |= (uint64_t)(string->classes[offset]->mask & 0xFF) << 8 * offset;
        key.value |= (uint64_t)(string->classes[offset]->value & 0xFF) << 8 * offset;
    }
    return key;
}

/* Returns the size of the hash table. */
static size_t prepare_hashing(trx_needle_set *set, const trx_needle_job *job,
                              const uint8_t *buckets)
{
    uint64_t *masks = TRX_NEW_ARRAY(job->lasting, uint64_t, TRX_BUCKETS);
    memset(masks, 0xFF, TRX_BUCKETS * sizeof *masks);
    for (size_t index = 0; index < job->count; index++)
        masks[buckets ? buckets[index] : 0] &= key_of(&job->strings[index]).mask;
    unsigned bits = trx_highest_bit(job->count) + 3;
    set->key_masks = masks;
    set->hash_shift = 64 - bits;
    return (size_t)1 << bits;
}

static void chain_needles(trx_needle_set *set, const trx_needle_job *job, const uint8_t *buckets)
{
    bool is_hashed = job->count > MOST_UNHASHED * (buckets ? TRX_BUCKETS : 1);
    size_t chain_count = is_hashed ? prepare_hashing(set, job, buckets) : TRX_BUCKETS;
    trx_needle *needles = TRX_NEW_ARRAY(job->lasting, trx_needle, job->count);
    set->needles = needles;
    set->chains = TRX_NEW_ARRAY(job->lasting, const trx_needle *, chain_count);
    for (size_t index = job->count; index-- > 0;) {
        const trx_class_string *string = &job->strings[index];
        unsigned bucket = buckets ? buckets[index] : 0;
        size_t chain = is_hashed ? trx_needle_hash(set, key_of(string).value, bucket) : bucket;
        needles[index] = make_needle(job, string);
        needles[index].next = set->chains[chain];
        set->chains[chain] = &needles[index];
    }
}

void trx_needle_set_build(trx_needle_set *set, const trx_needle_job *job)
{
    trx_brief brief;
    write_brief(&brief, job);
    trx_design design = cheapest_design(&brief);
    void *filter = trx_arena_take(job->lasting, design.filter_size);
    if (design.kind == TRX_FILTER_SIEVE)
        trx_sieve_fill(filter, job, design.buckets);
    else
        memcpy(filter, design.filter, design.filter_size);
    *set = (trx_needle_set){.filter = filter,
                            .filter_kind = design.kind,
                            .shortest = brief.shortest,
                            .longest = brief.longest};
    chain_needles(set, job, design.buckets);
}
