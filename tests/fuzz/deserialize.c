/* The target that forges serialized patterns, after docs/serialization.md.
 *
 * A stream holds any options and text. The input's remainder then damages it, tables included, and
 * the checksums are made right again. What still loads must match safely and survive a round trip.
 */
#include <stdlib.h>

#include "search.h"

enum { BODY_SIZE_AT = 16, BODY_SUM_AT = 24, HEADER_SUM_AT = 28, HEADER_SIZE = 32 };
enum { TABLES_SIZE = 1088, RECORDS = 2, ALL_OPTIMIZATIONS = 7 };

static void store(uint8_t *to, uint64_t number, unsigned size)
{
    for (unsigned i = 0; i < size; i++)
        to[i] = (uint8_t)(number >> 8 * i);
}

static void add(text *stream, uint64_t number, unsigned size)
{
    uint8_t bytes[sizeof number];
    store(bytes, number, size);
    text_add_units(stream, (view){bytes, size, 8});
}

static uint32_t crc32_of(const uint8_t *bytes, size_t size)
{
    uint32_t sum = UINT32_MAX;
    for (size_t i = 0; i < size; i++) {
        sum ^= bytes[i];
        for (int bit = 0; bit < 8; bit++)
            sum = sum >> 1 ^ (sum & 1 ? 0xedb88320 : 0);
    }
    return ~sum;
}

static void add_record(text *stream, const search *s)
{
    const pattern_options *options = &s->source.options;
    add(stream, s->in->compile, 4);
    add(stream, s->in->extra, 4);
    add(stream, UINT8_MAX, 4);
    add(stream, UINT8_MAX, 4);
    add(stream, options->newline ? options->newline : PCRE2_NEWLINE_LF, 1);
    add(stream, options->bsr ? options->bsr : PCRE2_BSR_UNICODE, 1);
    add(stream, ALL_OPTIMIZATIONS, 1);
    add(stream, s->pattern.length, 8);
    for (size_t i = 0; i < s->pattern.length; i++)
        add(stream, view_at(text_view(&s->pattern), i), (unsigned)s->api->width / 8);
}

static text forge(const search *s)
{
    text stream = EMPTY_TEXT(8);
    text_add_string(&stream, "TRXS");
    add(&stream, 1, 4);
    add(&stream, (uint64_t)s->api->width, 2);
    add(&stream, input_is(s->in, OWN_TABLES), 2);
    add(&stream, RECORDS, 4);
    while (stream.length < HEADER_SIZE)
        add(&stream, 0, 1);
    if (input_is(s->in, OWN_TABLES)) {
        const uint8_t *tables = s->api->maketables(NULL);
        text_add_units(&stream, (view){tables, TABLES_SIZE, 8});
        s->api->maketables_free(NULL, tables);
    }
    for (int i = 0; i < RECORDS; i++)
        add_record(&stream, s);
    return stream;
}

/* Each three bytes of the remainder name a place and the bits to flip there. The size stays true,
 * as the manual asks of callers, but the stream may be cut short to fit it. */
static uint8_t *damage_and_seal(text *stream, const input *in)
{
    uint8_t *bytes = stream->units;
    for (size_t i = 0; i + 3 <= in->remainder.length; i += 3) {
        size_t place = (view_at(in->remainder, i) - 1) << 8 | view_at(in->remainder, i + 1);
        bytes[place % stream->length] ^= (uint8_t)view_at(in->remainder, i + 2);
    }
    size_t body_size = stream->length - HEADER_SIZE;
    body_size -= input_is(in, SMALL_LIMITS) ? in->knobs[SPARE] % body_size : 0;
    store(bytes + BODY_SIZE_AT, body_size, 8);
    store(bytes + BODY_SUM_AT, crc32_of(bytes + HEADER_SIZE, body_size), 4);
    store(bytes + HEADER_SUM_AT, crc32_of(bytes, HEADER_SUM_AT), 4);
    return view_copy_exactly((view){bytes, HEADER_SIZE + body_size, 8});
}

static bool check_round_trip(search *s)
{
    const library *api = s->api;
    int before = search_run(s, s->offset, s->source.probes->options);
    uint8_t *bytes;
    size_t size;
    void *again;
    REQUIRE(api->serialize_encode(&s->code, 1, &bytes, &size, NULL) == 1);
    REQUIRE(api->serialize_decode(&again, 1, bytes, NULL) == 1);
    api->serialize_free(bytes);
    search_adopt(s, again);
    int after = search_run(s, s->offset, s->source.probes->options);
    REQUIRE(after == before || is_cut_short(before) || is_cut_short(after));
    return after >= 0;
}

bool fuzz_deserialize(const input *in)
{
    search s;
    search_open(&s, in);
    text stream = forge(&s);
    uint8_t *bytes = damage_and_seal(&stream, in);
    void *codes[RECORDS] = {NULL};
    int32_t count = s.api->serialize_decode(codes, RECORDS, bytes, NULL);
    REQUIRE(count <= s.api->serialize_get_number_of_codes(bytes));
    free(bytes);
    REQUIRE(count > 0 || (!codes[0] && !codes[1]));
    bool matched = search_adopt(&s, codes[0]) && check_round_trip(&s);
    s.api->code_free(codes[1]);
    text_free(&stream);
    search_close(&s);
    return matched;
}
