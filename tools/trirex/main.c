/* trirex: finds, traces and explains patterns, and tests them across widths.
 *
 * This file picks the command. docs/command.md is the manual.
 * Tested in tests/tools/command_test.py.
 */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "trirex/arguments.h"
#include "trirex/display.h"

typedef struct {
    const char *name;
    unsigned id;
    int (*run)(const arguments *args);
    const char *operands, *summary, *details;
} command;

static const command commands[] = {
    {"find", FIND, run_find, "PATTERN [FILE...]", "print the matches in files or standard input",
     "With -e or -f, all operands are files.\n"
     "Each match comes with its line and its offsets in that line, in code units.\n"
     "Exit status: 0 if something matched, 1 if nothing did, 2 after an error."},
    {"trace", TRACE, run_trace, "PATTERN SUBJECT", "show each callout of a match",
     "A pattern without callouts gets one before every item.\n"
     "Exit status: 0 for a match, 1 for none, 2 after an error."},
    {"explain", EXPLAIN, run_explain, "PATTERN", "say how a pattern is searched for",
     "Names the scan and the engine, and says whether the time is linear."},
    {"cross", CROSS, run_cross, "[CASES...]", "run cases at every width, in every engine",
     "A file of cases looks like this; the results are optional:\n\n"
     "    /(\\w+)@(\\w+)/ utf ucp\n"
     "        \"to: я@дом\" -> 4-9 4-5 6-9\n"
     "        \"nobody\" -> no match\n"
     "    /colou?r/i\n"
     "        \"Colour, color\" global -> \"Colour\", \"color\"\n\n"
     "Scripts of pcre2test are read too.\n"
     "Exit status: 0 if all agree, 1 if not, 2 after an error."},
};

static void print_overview(FILE *out)
{
    fputs("Usage: trirex COMMAND [OPTION...]\n"
          "Perl-compatible regular expressions over 8-, 16- and 32-bit text.\n\n",
          out);
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        fprintf(out, "  %-7s %-18s %s\n", commands[i].name, commands[i].operands,
                commands[i].summary);
    fputs("\nFor example:\n"
          "  trirex find --width all '\\p{Lu}\\w+' story.txt\n"
          "  trirex trace '(\\d+)(?C1)-(\\d+)' 'pages 12-34'\n"
          "  trirex trace --profile '(a+)+$' 'aaaaaaaaaa!'\n\n"
          "`trirex COMMAND --help` lists the options of a command, and `trirex --version` the "
          "version.\n",
          out);
}

static int print_help(const command *c)
{
    printf("Usage: trirex %s [OPTION...] %s\n%c%s.\n\n", c->name, c->operands,
           c->summary[0] - 'a' + 'A', c->summary + 1);
    print_options(c->id);
    printf("\n%s\n", c->details);
    return STATUS_FOUND;
}

static int print_version(void)
{
    const library *libraries[WIDTH_COUNT];
    size_t count = chosen_libraries(&(arguments){.widths = ALL_WIDTHS}, libraries);
    printf("trirex %s\nPCRE2 interface: %s\nUnicode: %s\nWidths:", TRIREX_VERSION,
           library_config_string(libraries[0], PCRE2_CONFIG_VERSION).chars,
           library_config_string(libraries[0], PCRE2_CONFIG_UNICODE_VERSION).chars);
    for (size_t i = 0; i < count; i++)
        printf(" %d", libraries[i]->width);
    putchar('\n');
    return STATUS_FOUND;
}

static int run_command(const command *c, char **words)
{
    arguments args;
    int status = STATUS_TROUBLE;
    if (arguments_read(&args, c->id, words))
        status = args.help ? print_help(c) : args.version ? print_version() : c->run(&args);
    free(args.known.items);
    free(args.patterns.items);
    free(args.pattern_files.items);
    free(args.operands);
    return status;
}

static int dispatch(char **words)
{
    view first = view_of_string(words[0]);
    bool help = view_is(first, "--help") || view_is(first, "-h") || view_is(first, "help");
    if (view_is(first, "--version") || view_is(first, "-V"))
        return print_version();
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (view_is(first, commands[i].name))
            return run_command(&commands[i], words + 1);
        if (help && words[1] && strcmp(words[1], commands[i].name) == 0)
            return print_help(&commands[i]);
    }
    if (help) {
        print_overview(stdout);
        return STATUS_FOUND;
    }
    complain("unknown command \"%s\"; the commands are find, trace, explain and cross", words[0]);
    return STATUS_TROUBLE;
}

int main(int argc, char **argv)
{
    if (argc < 2) {
        print_overview(stderr);
        return STATUS_TROUBLE;
    }
    int status = dispatch(argv + 1);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        complain("cannot write the output: %s", strerror(errno));
        return STATUS_TROUBLE;
    }
    return status;
}
