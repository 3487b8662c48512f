/* Lists the targets, and makes their seeds from the corpus. Tested in tests/fuzz/seeded_test.c. */
#ifndef _POSIX_C_SOURCE
#define _POSIX_C_SOURCE 200809L
#endif
#include "target.h"

#include <glob.h>
#include <stdlib.h>

#include "support/locations.h"

#define IN_TURN(array, number) ((array)[(number) % COUNT_OF(array)])

void report_fault(const char *file, int line, const char *claim)
{
    fprintf(stderr, "%s:%d: it is not true that %s\n", file, line, claim);
    abort();
}

static bool fuzz_pcre1(const input *in)
{
    static fuzz_function *const widths[] = {fuzz_pcre1_8, fuzz_pcre1_16, fuzz_pcre1_32};
    return IN_TURN(widths, in->knobs[WIDTH])(in);
}

static bool fuzz_regset(const input *in)
{
    static fuzz_function *const widths[] = {fuzz_regset_8, fuzz_regset_16, fuzz_regset_32};
    return IN_TURN(widths, in->knobs[WIDTH])(in);
}

static void vary_manner(input *seed, size_t number)
{
    static const uint8_t manners[] = {0,       JIT,        EARLY_DEADLINE, SMALL_LIMITS,
                                      TRACKED, OWN_TABLES, JIT | GLOBAL,   0};
    seed->knobs[MANNER] |= IN_TURN(manners, number);
}

static void add_replacement(input *seed, size_t number)
{
    static const char *const replacements[] = {
        "<$0>",         "$1$$${2}", "\\U$0\\E\\l$&", "${1:+a\\u$1:${0:-b}}",   "$`$'$_$+",
        "${*MARK}$<n>", "\\Q$1\\E", "\\x{e9}\\n\\1", "\\g<1>\\L\\u\xc3\x89$0",
    };
    vary_manner(seed, number);
    seed->remainder = view_of_string(IN_TURN(replacements, number));
    seed->call |= PCRE2_SUBSTITUTE_UNKNOWN_UNSET | PCRE2_SUBSTITUTE_UNSET_EMPTY;
    seed->call |= number % 4 ? PCRE2_SUBSTITUTE_EXTENDED | PCRE2_SUBSTITUTE_GLOBAL : 0;
}

static void add_rivals(input *seed, size_t number)
{
    static const char *const rivals[] = {"b\n\\d+", "\\w\\Kb\n(?<=a).\n$", "\\bc\\b\n(?i)AB"};
    vary_manner(seed, number);
    seed->remainder = view_of_string(IN_TURN(rivals, number / WIDTH_COUNT));
}

static void choose_syntax(input *seed, size_t number)
{
    static const uint32_t syntaxes[] = {PCRE2_CONVERT_POSIX_BASIC, PCRE2_CONVERT_POSIX_EXTENDED,
                                        PCRE2_CONVERT_GLOB, PCRE2_CONVERT_GLOB_NO_STARSTAR,
                                        PCRE2_CONVERT_GLOB_NO_WILD_SEPARATOR};
    seed->call = IN_TURN(syntaxes, number) | (seed->compile & PCRE2_UTF ? PCRE2_CONVERT_UTF : 0);
}

static void add_damage(input *seed, size_t number)
{
    static const char *const damages[] = {"", "\x01\x22\x08", "", "\x01\x3c\x01", "\x02\x61\xff"};
    vary_manner(seed, number);
    seed->remainder = view_of_string(IN_TURN(damages, number));
}

const fuzz_target fuzz_targets[TARGET_COUNT] = {
    {"match", fuzz_match, vary_manner},
    {"agreement", fuzz_agreement, vary_manner},
    {"substitute", fuzz_substitute, add_replacement},
    {"cursor", fuzz_cursor, vary_manner},
    {"convert", fuzz_convert, choose_syntax},
    {"deserialize", fuzz_deserialize, add_damage},
    {"pcre1", fuzz_pcre1, vary_manner},
    {"regset", fuzz_regset, add_rivals},
};

static text seed_from(const fuzz_target *target, const test_case *c, const probe *p, size_t number)
{
    text pattern = units_of(text_view(&c->pattern), 8, true);
    text subject = units_of(text_view(&p->subject), 8, true);
    input seed = {
        .compile = c->options.compile,
        .extra = c->options.extra,
        .call = p->options,
        .knobs = {[NEWLINE] = (uint8_t)c->options.newline,
                  [BSR] = (uint8_t)c->options.bsr,
                  [WIDTH] = (uint8_t)(number % WIDTH_COUNT),
                  [ENGINE] = (uint8_t)(number % 7),
                  [KERNEL] = (uint8_t)(number % 5),
                  [OFFSET] = (uint8_t)p->offset,
                  [OFFSET_LIMIT] = (uint8_t)p->offset_limit,
                  [STRETCH] = number % 11 ? 0 : UINT8_MAX,
                  [MANNER] = (p->global ? GLOBAL : 0) | (p->dfa ? DFA : 0)},
        .pattern = text_view(&pattern),
        .subject = text_view(&subject),
        .remainder = view_of_string(""),
    };
    target->adapt(&seed, number);
    text bytes = EMPTY_TEXT(8);
    input_write(&bytes, &seed);
    text_free(&pattern);
    text_free(&subject);
    return bytes;
}

static case_list read_corpus(void)
{
    case_list list = {0};
    glob_t found;
    REQUIRE(glob(TRX_SOURCE_FOLDER "/tests/corpus/*.cases", 0, NULL, &found) == 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        text source = EMPTY_TEXT(8), complaint = EMPTY_TEXT(8);
        REQUIRE(text_read_file(&source, found.gl_pathv[i]));
        REQUIRE(cases_read(&list, text_view(&source), &complaint));
        text_free(&source);
    }
    globfree(&found);
    return list;
}

void for_each_seed(const fuzz_target *target, void (*take)(view bytes, void *data), void *data)
{
    case_list list = read_corpus();
    size_t number = 0;
    for (const test_case *c = list.cases; c < list.cases + list.count; c++) {
        for (size_t i = 0; i < c->probe_count; i++) {
            text bytes = seed_from(target, c, &c->probes[i], number++);
            take(text_view(&bytes), data);
            text_free(&bytes);
        }
    }
    case_list_free(&list);
}
