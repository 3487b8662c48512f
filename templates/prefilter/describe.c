/* Writes the phrase that `trirex explain` shows for a scan. */
#include "prefilter/describe.h"

#include "text/encoding.h"
#include "text/validate.h"

#include <stdarg.h>
#include <stdio.h>

enum { NEEDLES_SHOWN = 3, UNITS_SHOWN = 24, LONGEST_PHRASE = 512 };

typedef struct {
    char text[LONGEST_PHRASE];
    size_t length;
    unsigned unit_bits;
    bool utf;
} phrase;

static TRX_PRINTF(2) void say(phrase *said, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int length =
        vsnprintf(said->text + said->length, LONGEST_PHRASE - said->length, format, arguments);
    va_end(arguments);
    said->length = TRX_MIN(said->length + (size_t)TRX_MAX(length, 0), LONGEST_PHRASE - 1);
}

/* Shows the character that starts at an offset, and returns how many units it takes. */
static size_t say_character(phrase *said, const trx_class_string *string, size_t offset)
{
    uint32_t unit = string->classes[offset]->sample, units[TRX_MOST_UNITS] = {unit};
    bool is_utf8 = said->utf && said->unit_bits == 8 && string->classes[offset]->value >= 0xC0;
    size_t count = 1;
    uint8_t bytes[TRX_MOST_UNITS + 1] = {0};
    if (!is_utf8 && (unit < 0x80 || (said->utf && unit >= 0xA0 && unit <= 0xFFFF)))
        count = trx_spell(unit, 8, true, units);
    for (; is_utf8 && count < TRX_MOST_UNITS && offset + count < string->length &&
           (string->classes[offset + count]->value & 0xC0) == 0x80;
         count++)
        units[count] = string->classes[offset + count]->sample;
    for (size_t index = 0; index < count; index++)
        bytes[index] = units[index] <= UINT8_MAX ? (uint8_t)units[index] : 0;
    size_t fault = 0;
    bool can_show = bytes[0] >= ' ' && bytes[0] != 0x7F && !trx_utf_check(bytes, count, 8, &fault);
    say(said, "%s", can_show ? (const char *)bytes : "?");
    return is_utf8 ? count : 1;
}

static void say_needles(phrase *said, const trx_class_string *strings, size_t count)
{
    for (size_t index = 0; index < TRX_MIN(count, NEEDLES_SHOWN); index++) {
        const trx_class_string *string = &strings[index];
        size_t offset = 0;
        say(said, "%s\"", index == 0 ? "" : index + 1 < count ? ", " : " or ");
        while (offset < TRX_MIN(string->length, UNITS_SHOWN))
            offset += say_character(said, string, offset);
        say(said, "%s\"", offset < string->length ? "..." : "");
    }
    if (count > NEEDLES_SHOWN)
        say(said, " or %lu more", (unsigned long)(count - NEEDLES_SHOWN));
}

static void say_distance(phrase *said, const trx_gap *gap)
{
    if (gap->shortest == 0 && gap->longest == 0)
        say(said, ", at the start of the match");
    else if (gap->longest < 0)
        say(said, ", before the match");
    else if (gap->longest == TRX_FAR)
        say(said, ", then back to the start of the match");
    else
        say(said, ", at most %ld unit%s into the match", (long)gap->longest,
            gap->longest == 1 ? "" : "s");
}

const char *trx_describe_factor(trx_arena *arena, const trx_factor *factor, trx_filter_kind filter,
                                unsigned unit_bits, bool utf)
{
    static const char *const methods[TRX_FILTER_KINDS] = {
        [TRX_FILTER_RARE_UNIT] = "one rare unit",
        [TRX_FILTER_RARE_PAIR] = "two rare units",
        [TRX_FILTER_RARE_TRIPLE] = "three rare units",
        [TRX_FILTER_TEDDY_4_LOW] = "Teddy on four nibbles",
        [TRX_FILTER_TEDDY_6_LOW] = "Teddy on six nibbles",
        [TRX_FILTER_TEDDY_3_FULL] = "Teddy on three units",
        [TRX_FILTER_SHIFT_OR] = "shift-or on pairs of units",
        [TRX_FILTER_BLOOM] = "a Bloom filter",
        [TRX_FILTER_RUN] = "the class of their units",
    };
    phrase said = {.unit_bits = unit_bits, .utf = utf};
    if (factor->literals.count) {
        say_needles(&said, trx_literals_flatten(arena, &factor->literals), factor->literals.count);
        say(&said, " by %s", methods[filter]);
    } else if (factor->unit_count) {
        say(&said, "a run of %ld or more of a class",
            (long)(factor->character_count ? factor->character_count : factor->unit_count));
    } else {
        say(&said, "the end of the subject");
    }
    say_distance(&said, &factor->gap);
    return memcpy(trx_arena_take(arena, said.length + 1), said.text, said.length + 1);
}
