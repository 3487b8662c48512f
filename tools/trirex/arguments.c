/* The options of trirex, and their parser. Tested in tests/tools/command_test.py. */
#include "trirex/arguments.h"

#include <string.h>

#include "common/names.h"
#include "trirex/display.h"

typedef enum { FLAG, STRING, STRINGS, NUMBER, WORDS, WIDTH, ENGINE, KERNEL } option_kind;

typedef struct {
    const char *name;
    char letter;
    unsigned commands;
    option_kind kind;
    size_t offset;
    const char *value; /* what the help calls it; for WORDS, the options that it stands for */
    const char *help;
} option;

enum { PATTERN = FIND | TRACE | EXPLAIN, ANY = PATTERN | CROSS, HELP_COLUMN = 28 };

#define AT(field) offsetof(arguments, field)

/* clang-format off */
static const option options[] = {
    {"width", 0, ANY, WIDTH, 0, "W", "8, 16, 32 or all; may be repeated"},
    {"ignore-case", 'i', PATTERN, WORDS, 0, "caseless", "match either case"},
    {"fixed-string", 'F', PATTERN, WORDS, 0, "literal", "take the pattern as plain text"},
    {"word", 'w', PATTERN, WORDS, 0, "match_word", "match whole words only"},
    {"line", 'x', PATTERN, WORDS, 0, "match_line", "match whole lines only"},
    {"option", 0, PATTERN, WORDS, 0, NULL, "PCRE2 options, as in dotall,newline=crlf"},
    {"ascii", 0, PATTERN, FLAG, AT(ascii), NULL, "keep \\w, \\d, \\s and \\b to ASCII"},
    {"no-utf", 0, TRACE | EXPLAIN, FLAG, AT(no_utf), NULL, "make each character one code unit"},

    {"regexp", 'e', FIND, STRINGS, AT(patterns), "PATTERN", "search for this; may be repeated"},
    {"file", 'f', FIND, STRINGS, AT(pattern_files), "FILE", "search for each line of this; may be repeated"},
    {"count", 'c', FIND, FLAG, AT(count), NULL, "print only the number of matches"},
    {"only-text", 'o', FIND, FLAG, AT(only_text), NULL, "print matches without their places"},
    {"groups", 'g', FIND, FLAG, AT(groups), NULL, "print the groups of each match too"},
    {"files-with-matches", 'l', FIND, FLAG, AT(list_files), NULL, "print only the names of files"},
    {"quiet", 'q', FIND, FLAG, AT(quiet), NULL, "print nothing; the exit status tells"},
    {"with-filename", 'H', FIND, FLAG, AT(with_names), NULL, "name the file, even if it is alone"},
    {"no-filename", 'h', FIND, FLAG, AT(without_names), NULL, "never name the file"},
    {"multiline", 'U', FIND, FLAG, AT(across_lines), NULL, "let matches span lines"},

    {"auto", 'a', TRACE, FLAG, AT(automatic), NULL, "call out before every item"},
    {"no-auto-possess", 'O', TRACE | EXPLAIN, WORDS, 0, "no_auto_possess",
     "do not make repeats possessive"},
    {"no-optimize", 0, TRACE, WORDS, 0, "no_auto_possess,no_dotstar_anchor,no_start_optimize",
     "turn off all that hides callouts"},
    {"fail", 0, TRACE, NUMBER, AT(fail), "N", "make the callouts of number N fail"},
    {"dfa", 0, TRACE, FLAG, AT(dfa), NULL, "match with pcre2_dfa_match"},
    {"jit", 0, TRACE | EXPLAIN, FLAG, AT(jit), NULL, "call pcre2_jit_compile first"},
    {"api", 0, TRACE, STRING, AT(api), "NAME", "pcre2, or pcre1 for the trace of pcretest"},
    {"profile", 0, TRACE, FLAG, AT(profile), NULL, "count steps and backtracks for each item"},
    {"html", 0, TRACE, STRING, AT(html), "FILE", "write a page that steps through the match"},
    {"subject-file", 'f', TRACE, STRING, AT(subject_file), "FILE", "take the subject from a file"},
    {"max-callouts", 0, TRACE, NUMBER, AT(max_callouts), "N", "show no more than N (10000)"},

    {"random", 0, CROSS, NUMBER, AT(random), "N", "generate N cases"},
    {"seed", 0, CROSS, NUMBER, AT(seed), "S", "which cases to generate (1)"},
    {"length", 0, CROSS, NUMBER, AT(length), "N", "the longest subject to generate (12)"},
    {"thorough", 0, CROSS, FLAG, AT(thorough), NULL, "generate for one width at a time, and more kinds of call"},
    {"hot", 0, CROSS, FLAG, AT(hot), NULL, "compare cold and hot runs, under random limits too"},
    {"compare", 0, CROSS, STRING, AT(compare), "WHAT", "all, or results to leave callout traces out"},
    {"known", 0, CROSS, STRINGS, AT(known), "LIST", "pass known differences: pcre2, or a file; may be repeated"},
    {"format", 0, CROSS, STRING, AT(format), "NAME", "that of the files: auto, cases or pcre2test"},
    {"library", 0, CROSS, STRING, AT(library), "DIR", "test the PCRE2 libraries in DIR"},
    {"against", 0, CROSS, STRING, AT(against), "DIR", "compare with the libraries in DIR too"},
    {"symbol-prefix", 0, CROSS, STRING, AT(symbol_prefix), "TEXT", "that of a custom --library"},
    {"junit", 0, CROSS, STRING, AT(junit), "FILE", "write a report in JUnit's XML"},
    {"record", 0, CROSS, FLAG, AT(record), NULL, "print the cases with their results filled in"},
    {"max-failures", 0, CROSS, NUMBER, AT(max_failures), "N", "stop --random after N (10)"},
    {"timeout", 0, CROSS, NUMBER, AT(timeout), "SECONDS", "give up on a case after this long (10)"},

    {"engine", 0, FIND | TRACE | CROSS, ENGINE, 0, "NAME",
     "auto, plain, tuned, memo, automaton, machine-code, jit"},
    {"kernel", 0, ANY, KERNEL, 0, "NAME", "auto, portable, sse2, avx2, avx512 or neon"},
    {"encoding", 0, FIND | TRACE | CROSS, STRING, AT(encoding), "NAME",
     "that of the files, as in utf-16le or windows-1252"},
    {"lossy", 0, FIND | TRACE, FLAG, AT(lossy), NULL, "read malformed bytes as U+FFFD"},
    {"color", 0, ANY, STRING, AT(colour), "WHEN", "auto (on a terminal), always or never"},
    {"version", 'V', ANY, FLAG, AT(version), NULL, "show the version"},
    {"help", 'h', ANY & ~FIND, FLAG, AT(help), NULL, "show this"},
    {"help", 0, FIND, FLAG, AT(help), NULL, "show this"}, /* -h is taken, as in grep */
};
/* clang-format on */

/* NULL for an option that takes no value. */
static const char *value_name(const option *o)
{
    return o->kind != WORDS ? o->value : o->value ? NULL : "LIST";
}

void print_options(unsigned command)
{
    for (const option *o = options; o < options + COUNT_OF(options); o++) {
        if (!(o->commands & command))
            continue;
        int used = o->letter ? printf("  -%c, ", o->letter) : printf("      ");
        used += printf("--%s %s", o->name, value_name(o) ? value_name(o) : "");
        printf("%*s%s\n", used < HELP_COLUMN ? HELP_COLUMN - used : 1, "", o->help);
    }
}

static bool add_width(unsigned *widths, view value)
{
    uint64_t width = 0;
    if (view_is(value, "all"))
        width = ALL_WIDTHS;
    else if (!view_to_number(value, 10, 32, &width) || (width != 8 && width != 16 && width != 32))
        return false;
    *widths |= (unsigned)width;
    return true;
}

static bool add_engine(unsigned *engines, view value)
{
    for (uint32_t engine = 0; engine < ENGINE_COUNT; engine++) {
        if (view_is(value, engine_name(engine)))
            return (*engines |= 1U << engine) != 0;
    }
    return false;
}

static bool add_kernel(unsigned *kernels, view value)
{
    const named_value *kernel = find_name(kernel_names, value);
    *kernels |= kernel ? 1U << kernel->value : 0;
    return kernel != NULL;
}

static bool add_list_item(arguments *to, option_kind kind, view item)
{
    if (kind == WORDS)
        return options_read_word(&to->options, item);
    if (kind == WIDTH)
        return add_width(&to->widths, item);
    return kind == ENGINE ? add_engine(&to->choice.engines, item)
                          : add_kernel(&to->choice.kernels, item);
}

static bool add_string(string_list *to, const char *string)
{
    to->items = grow_array(to->items, to->count, sizeof *to->items);
    to->items[to->count++] = string;
    return true;
}

static bool apply(arguments *to, const option *o, const char *value)
{
    void *field = (char *)to + o->offset;
    if (o->kind == FLAG)
        return *(bool *)field = true;
    view rest = view_of_string(value_name(o) ? value : o->value);
    if (o->kind == STRING)
        return (*(const char **)field = value) != NULL;
    if (o->kind == STRINGS)
        return add_string(field, value);
    if (o->kind == NUMBER)
        return view_to_number(rest, 10, NOT_GIVEN - 1, field) ||
               complain("--%s takes a whole number, not \"%s\"", o->name, value);
    do {
        view item = view_take_until(&rest, ',');
        if (!add_list_item(to, o->kind, item))
            return complain("--%s cannot be \"%.*s\"; it takes %s", o->name, (int)item.length,
                            (const char *)item.units, o->help);
    } while (rest.length > 0);
    return true;
}

static const option *find_option(unsigned command, view name, char letter)
{
    if (view_is(name, "colour"))
        name = view_of_string("color");
    for (const option *o = options; o < options + COUNT_OF(options); o++) {
        if ((o->commands & command) && (letter ? o->letter == letter : view_is(name, o->name)))
            return o;
    }
    return NULL;
}

/* The value is the attached one, or else the next word. */
static bool apply_with_value(arguments *to, const option *o, const char *attached, char ***words)
{
    if (!attached && !**words)
        return complain("--%s needs a value: %s", o->name, o->help);
    return apply(to, o, attached ? attached : *(*words)++);
}

static bool read_long_option(arguments *to, unsigned command, const char *word, char ***words)
{
    const char *equals = strchr(word, '=');
    view name = {word + 2, equals ? (size_t)(equals - word) - 2 : strlen(word) - 2, 8};
    const option *o = find_option(command, name, 0);
    if (!o)
        return complain("unknown option %s; --help lists the options", word);
    if (value_name(o))
        return apply_with_value(to, o, equals ? equals + 1 : NULL, words);
    return equals ? complain("--%s takes no value", o->name) : apply(to, o, NULL);
}

static bool read_letters(arguments *to, unsigned command, const char *word, char ***words)
{
    for (const char *at = word + 1; *at; at++) {
        const option *o = find_option(command, view_of_string(""), *at);
        if (!o)
            return complain(
                "unknown option %s; see --help, or put -- before text that starts with -", word);
        if (value_name(o))
            return apply_with_value(to, o, at[1] ? at + 1 : NULL, words);
        apply(to, o, NULL);
    }
    return true;
}

static bool has_several(unsigned bits)
{
    return (bits & (bits - 1)) != 0;
}

bool arguments_read(arguments *to, unsigned command, char **words)
{
    *to = (arguments){.colour = "auto",
                      .api = "pcre2",
                      .compare = "all",
                      .format = "auto",
                      .symbol_prefix = "",
                      .fail = NOT_GIVEN,
                      .max_callouts = 10000,
                      .random = NOT_GIVEN,
                      .seed = 1,
                      .length = 12,
                      .max_failures = 10,
                      .timeout = 10};
    bool good = true;
    for (bool only_operands = false; good && *words;) {
        const char *word = *words++;
        if (only_operands || word[0] != '-' || word[1] == '\0') {
            to->operands = grow_array(to->operands, to->operand_count, sizeof *to->operands);
            to->operands[to->operand_count++] = word;
        } else if (strcmp(word, "--") == 0) {
            only_operands = true;
        } else {
            good = (word[1] == '-' ? read_long_option : read_letters)(to, command, word, &words);
        }
    }
    if (good && command != CROSS &&
        (has_several(to->choice.engines) || has_several(to->choice.kernels)))
        return complain("only `trirex cross` takes several engines or kernels");
    return good && choose_colour(to->colour);
}

bool is_standard_stream(const char *path)
{
    return path && strcmp(path, "-") == 0;
}
