/* Turns the arguments of `trirex cross` into cases, setups and known differences. */
#include "trirex/cross.h"

#include <string.h>
#include <sys/stat.h>

#include "trirex/display.h"
#include "trirex/guard.h"
#include "trirex/input.h"

enum { LONGEST_SUBJECT = 1 << 20 };

/* A folder need not have every width, unless they were asked for. */
static bool add_libraries(cross_run *x, const char *folder, const char *prefix, library *room)
{
    const arguments *args = x->args;
    const char *label = !args->against ? NULL : folder ? folder : "trirex";
    size_t before = x->checker.setups.count;
    bool any = false;
    bool all = true;
    text complaint = EMPTY_TEXT(8);
    for (int i = 0; i < WIDTH_COUNT; i++) {
        if (args->widths && !(args->widths & (unsigned)width_at(i)))
            continue;
        text_add_string(&complaint, "\n  ");
        size_t length = complaint.length;
        bool found = folder ? library_load(&room[i], folder, prefix, width_at(i), &complaint)
                            : library_linked(width_at(i)) != NULL;
        if (found)
            setups_add(&x->checker.setups, folder ? &room[i] : library_linked(width_at(i)), label,
                       args->choice);
        text_truncate(&complaint, complaint.length == length ? length - 3 : complaint.length);
        any = any || found;
        all = all && found;
    }
    bool good = all || (any && !args->widths);
    if (!good)
        complain("a library is missing from %s%s", folder ? folder : "this build",
                 text_string(&complaint));
    text_free(&complaint);
    return good && (x->checker.setups.count > before ||
                    complain("%s has none of the chosen engines and kernels on this processor",
                             folder ? folder : "this build"));
}

static bool read_cases(cross_run *x, case_file *file, text *complaint)
{
    view source = text_view(&file->source);
    const char *format = x->args->format;
    if (strcmp(format, "pcre2test") != 0) {
        if (cases_read(&file->cases, source, complaint))
            return true;
        if (strcmp(format, "cases") == 0 || !looks_like_script(source))
            return false;
    }
    case_list_free(&file->cases);
    text_truncate(complaint, 0);
    file->is_script = true;
    return cases_read_script(&file->cases, source, &x->inexpressible, complaint);
}

/* Then it has no byte-order mark, and is not UTF-16 or UTF-32. */
static bool starts_with_ascii(view bytes)
{
    return bytes.length > 1 && view_at(bytes, 0) != 0 && view_at(bytes, 0) < 0x80 &&
           view_at(bytes, 1) != 0;
}

/* A script is bytes, which need not be text in any encoding. Other files are decoded. */
static bool read_script_bytes(const arguments *args, const char *path, text *to)
{
    struct stat file;
    bool is_script = !args->encoding && stat(path, &file) == 0 && S_ISREG(file.st_mode) &&
                     !is_standard_stream(path) && text_read_file(to, path) &&
                     starts_with_ascii(text_view(to)) && looks_like_script(text_view(to));
    if (!is_script)
        text_truncate(to, 0);
    return is_script;
}

static bool read_file(cross_run *x, case_file *to, const char *path)
{
    *to = (case_file){.name = input_name(path), .source = EMPTY_TEXT(8)};
    text complaint = EMPTY_TEXT(8);
    bool good =
        (read_script_bytes(x->args, path, &to->source) || read_whole(path, x->args, &to->source)) &&
        (read_cases(x, to, &complaint) || complain("%s:%s", to->name, text_string(&complaint))) &&
        (to->cases.count > 0 || complain("%s: there is no case in it", to->name));
    text_free(&complaint);
    return good;
}

static bool read_known(cross_run *x, const char *name)
{
    text source = EMPTY_TEXT(8);
    text complaint = EMPTY_TEXT(8);
    bool is_built_in = strcmp(name, "pcre2") == 0;
    text_add_string(&source, is_built_in ? known_pcre2_differences : "");
    bool good = (is_built_in || read_whole(name, x->args, &source)) &&
                (known_read(&x->checker.known, text_view(&source), &complaint) ||
                 complain("%s:%s", name, text_string(&complaint)));
    text_free(&source);
    text_free(&complaint);
    return good;
}

static bool arguments_are_usable(const arguments *args)
{
    if (args->operand_count == 0 && args->random == NOT_GIVEN)
        return complain("cross needs files of cases, or --random N; --help shows how");
    if (args->length > LONGEST_SUBJECT || args->timeout > UINT16_MAX)
        return complain("--length goes up to %d, and --timeout to %d", LONGEST_SUBJECT, UINT16_MAX);
    if (args->record && is_standard_stream(args->junit))
        return complain("--record and --junit cannot both write to standard output");
    if (strcmp(args->compare, "all") != 0 && strcmp(args->compare, "results") != 0)
        return complain("--compare takes all or results, not \"%s\"", args->compare);
    if (strcmp(args->format, "auto") != 0 && strcmp(args->format, "cases") != 0 &&
        strcmp(args->format, "pcre2test") != 0)
        return complain("--format takes auto, cases or pcre2test, not \"%s\"", args->format);
    return true;
}

static bool make_setups(cross_run *x)
{
    const arguments *args = x->args;
    setup_list *setups = &x->checker.setups;
    if (!add_libraries(x, args->library, args->symbol_prefix, x->loaded[0]))
        return false;
    if (args->hot)
        setups_add_hot_twins(setups);
    if (args->against && !add_libraries(x, args->against, "", x->loaded[1]))
        return false;
    x->style = (case_style){(size_t)args->length, DIALECT_10_47,
                            args->thorough ? setups_widths(setups) : 0};
    for (setup *s = setups->items; s < setups->items + setups->count; s++) {
        s->omits_trace = strcmp(args->compare, "results") == 0;
        if (dialect_of(s->api) < x->style.dialect)
            x->style.dialect = dialect_of(s->api);
    }
    return true;
}

bool cross_prepare(cross_run *x)
{
    const arguments *args = x->args;
    bool good = arguments_are_usable(args);
    for (size_t i = 0; good && i < args->operand_count; i++)
        good = read_file(x, &x->files[i], args->operands[i]);
    for (size_t i = 0; good && i < args->known.count; i++)
        good = read_known(x, args->known.items[i]);
    x->known_counts = allocate_zeroed(x->checker.known.count, sizeof *x->known_counts);
    x->checker.run = guarded_runner((unsigned)args->timeout);
    return good && make_setups(x);
}
