/* Words what a library answers, with offsets in characters. Tested by the corpus, in tests/corpus/.
 */
#include "cases/running.h"

#include <inttypes.h>

/* An offset inside a character, which \C can give, is written as in `2+1`. */
static void write_offset(text *to, const encoded *in, size_t offset)
{
    size_t character = encoded_character_at(in, offset);
    text_add_number(to, character);
    if (offset != in->starts[character])
        text_add_format(to, "+%zu", offset - in->starts[character]);
}

static void write_span(text *to, const encoded *in, size_t start, size_t end)
{
    if (start == PCRE2_UNSET && end == PCRE2_UNSET) {
        text_add_string(to, "unset");
        return;
    }
    write_offset(to, in, start);
    text_add_unit(to, '-');
    write_offset(to, in, end);
}

static void write_spans(text *to, const run *r, const size_t *vector, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        text_add_string(to, i ? " " : "");
        write_span(to, &r->subject, vector[2 * i], vector[2 * i + 1]);
    }
}

static void write_units(text *to, const run *r, view units)
{
    text characters = EMPTY_TEXT(32);
    if (r->utf)
        text_add_transcoded(&characters, units);
    else
        text_add_units(&characters, units);
    write_quoted(to, text_view(&characters), r->utf);
    text_free(&characters);
}

static void write_mark(text *to, const run *r, const void *mark)
{
    if (!mark)
        return;
    view name = library_mark(r->setup->api, mark);
    text_add_string(to, " mark ");
    if (name.length <= r->pattern.units.length)
        write_units(to, r, name);
    else
        text_add_string(to, "(longer than the pattern)");
}

/* The part of a line of trace that says which callout it is. */
static void write_identity(run *r, const callout_entry *entry)
{
    view pattern = text_view(&r->pattern.units);
    text *to = &r->trace;
    text_add_string(to, "callout ");
    if (entry->callout_string) {
        uint32_t delimiter = unit_before(entry->callout_string, pattern.width);
        if (delimiter != '"')
            text_add_character(to, delimiter);
        write_units(to, r,
                    (view){entry->callout_string, entry->callout_string_length, pattern.width});
        text_add_string(to, " from ");
        write_offset(to, &r->pattern, entry->callout_string_offset);
    }
    if (!entry->callout_string || entry->callout_number != 0)
        text_add_number(to, entry->callout_number);
    text_add_string(to, " before ");
    write_offset(to, &r->pattern, entry->pattern_position);
    size_t end = entry->pattern_position + entry->next_item_length;
    text_add_unit(to, ' ');
    if (end <= pattern.length)
        write_units(to, r, view_slice(pattern, entry->pattern_position, end));
    else
        text_add_format(to, "(length %zu, beyond the pattern)", entry->next_item_length);
}

void trace_callout_entry(run *r, const callout_entry *entry)
{
    write_identity(r, entry);
    text_add_string(&r->trace, entry->version == 0 ? "\n" : " (wrong version)\n");
}

/* The fields that are the same in every block are written only when they are wrong. */
static void write_faults(run *r, const callout_block *block)
{
    if (block->version != 2)
        text_add_string(&r->trace, " (wrong version)");
    if (block->subject != r->units || block->subject_length != r->subject.units.length)
        text_add_string(&r->trace, " (wrong subject)");
    if (!r->probe->dfa &&
        (block->offset_vector[0] != PCRE2_UNSET || block->offset_vector[1] != PCRE2_UNSET))
        text_add_string(&r->trace, " (first pair is set)");
}

void trace_callout(run *r, const callout_block *block)
{
    static const char *const flags[] = {"", FLAGS_OPENER "start]", FLAGS_OPENER "backtrack]",
                                        FLAGS_OPENER "start backtrack]"};
    text *to = &r->trace;
    write_identity(r, &(callout_entry){
                          .callout_number = block->callout_number,
                          .callout_string = block->callout_string,
                          .callout_string_length = block->callout_string_length,
                          .callout_string_offset = block->callout_string_offset,
                          .pattern_position = block->pattern_position,
                          .next_item_length = block->next_item_length,
                      });
    text_add_string(to, " at ");
    write_span(to, &r->subject, block->start_match, block->current_position);
    if (block->capture_top > 1) {
        text_add_string(to, " groups ");
        write_spans(to, r, block->offset_vector + 2, block->capture_top - 1);
    }
    if (block->capture_last)
        text_add_format(to, " last %" PRIu32, block->capture_last);
    write_mark(to, r, block->mark);
    write_faults(r, block);
    text_add_string(to, flags[block->callout_flags % COUNT_OF(flags)]);
    text_add_unit(to, '\n');
}

static bool is_utf_error(int error)
{
    return error <= PCRE2_ERROR_UTF8_ERR1 && error >= PCRE2_ERROR_UTF32_ERR2;
}

/* Each width has its own numbers for invalid UTF, so only a case for one width names them. */
static void write_utf_error(text *to, const run *r, const encoded *in, int error, size_t offset)
{
    text_add_format(to, "invalid %s at ", in == &r->pattern ? "pattern" : "subject");
    write_offset(to, in, offset);
    if (r->source->widths == (unsigned)r->setup->api->width)
        text_add_format(to, " (error %d)", error);
}

void write_compile_error(text *to, const run *r, compile_error error)
{
    if (is_utf_error(error.number)) {
        write_utf_error(to, r, &r->pattern, error.number, error.offset);
    } else {
        text_add_format(to, "error %d at ", error.number);
        write_offset(to, &r->pattern, error.offset);
    }
}

/* Without a trace to compare, the number of callouts must not decide the result. */
static bool is_limit(const run *r, int error)
{
    return error == PCRE2_ERROR_MATCHLIMIT || error == PCRE2_ERROR_DEPTHLIMIT ||
           error == PCRE2_ERROR_HEAPLIMIT || error == PCRE2_ERROR_JIT_STACKLIMIT ||
           error == PCRE2_ERROR_DFA_WSSIZE || error == PCRE2_ERROR_DFA_RECURSE ||
           (r->callouts >= MAX_CALLOUTS && r->setup->omits_trace);
}

static void write_error(text *to, const run *r, int error)
{
    if (is_utf_error(error) && r->callouts == 0)
        write_utf_error(to, r, &r->subject, error, r->setup->api->get_startchar(r->match_data));
    else
        text_add_format(to, "%serror %d", is_limit(r, error) ? LIMIT_PREFIX : "", error);
}

void write_result(text *to, const run *r, int result)
{
    const library *api = r->setup->api;
    const size_t *vector = api->get_ovector_pointer(r->match_data);
    if (result >= 0) {
        write_spans(to, r, vector, result ? (size_t)result : api->get_ovector_count(r->match_data));
        text_add_string(to, result ? "" : " and more");
    } else if (result == PCRE2_ERROR_PARTIAL) {
        text_add_string(to, "partial ");
        write_spans(to, r, vector, 1);
    } else if (result == PCRE2_ERROR_NOMATCH) {
        text_add_string(to, "no match");
    } else {
        write_error(to, r, result);
    }
    if (result >= PCRE2_ERROR_PARTIAL && !r->probe->dfa)
        write_mark(to, r, api->get_mark(r->match_data));
    if (r->probe->shows_startchar && (result >= 0 || result == PCRE2_ERROR_PARTIAL)) {
        text_add_string(to, " startchar ");
        write_offset(to, &r->subject, api->get_startchar(r->match_data));
    }
}

void write_substitution(text *to, const run *r, int result, view output)
{
    if (result >= 0) {
        write_units(to, r, output);
        text_add_format(to, " count %d", result);
    } else if (is_utf_error(result) &&
               view_valid_length(text_view(&r->subject.units)) == r->subject.units.length) {
        text_add_string(to, "invalid replacement");
    } else {
        write_error(to, r, result);
    }
}

#define INFO(name)                                                                                 \
    {                                                                                              \
#name, PCRE2_INFO_##name                                                                   \
    }

typedef struct {
    const char *name;
    uint32_t question;
} info_field;

static void write_fields(text *to, const run *r, const info_field *fields, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        text_add_string(to, i ? " " : "");
        for (const char *letter = fields[i].name; *letter; letter++)
            text_add_unit(to, (uint32_t)*letter | 0x20);
        text_add_unit(to, '=');
        text_add_number(to, library_info(r->setup->api, r->code, fields[i].question));
    }
}

void write_info(text *to, const run *r)
{
    static const info_field fields[] = {
        INFO(CAPTURECOUNT),  INFO(BACKREFMAX), INFO(BSR),           INFO(NEWLINE),
        INFO(HASBACKSLASHC), INFO(HASCRORLF),  INFO(JCHANGED),      INFO(MATCHEMPTY),
        INFO(MAXLOOKBEHIND), INFO(NAMECOUNT),  INFO(NAMEENTRYSIZE),
    };
    write_fields(to, r, fields, COUNT_OF(fields));
}

void write_hints(text *to, const run *r)
{
    static const info_field fields[] = {
        INFO(ALLOPTIONS),    INFO(MINLENGTH),    INFO(FIRSTCODETYPE),
        INFO(FIRSTCODEUNIT), INFO(LASTCODETYPE), INFO(LASTCODEUNIT),
    };
    const uint8_t *bitmap = NULL;
    write_fields(to, r, fields, COUNT_OF(fields));
    r->setup->api->pattern_info(r->code, PCRE2_INFO_FIRSTBITMAP, (void *)&bitmap);
    text_add_string(to, bitmap ? " firstbitmap=" : " firstbitmap=none");
    for (size_t i = 0; bitmap && i < 256 / 4; i++)
        text_add_unit(to, (uint32_t) "0123456789abcdef"[bitmap[i / 2] >> i % 2 * 4 & 15]);
}
