/* The lines of a script that start with `#`. */
#include "pcre2test/session.h"

#include "common/names.h"

static bool forbid_utf(session *s, const char *argument)
{
    (void)argument;
    s->forbid_utf = true;
    return true;
}

/* #perltest only promises that Perl could run the script too. */
static bool ignore(session *s, const char *argument)
{
    (void)s;
    (void)argument;
    return true;
}

static bool set_newline_default(session *s, const char *argument)
{
    uint32_t built_in = library_config_number(s->api, PCRE2_CONFIG_NEWLINE);
    s->default_newline = 0;
    for (view rest = view_of_string(argument); rest.length > 0; rest = view_trim(rest)) {
        const named_value *newline = find_name(newline_names, view_take_until(&rest, ' '));
        if (newline && newline->value == built_in) {
            s->default_newline = 0;
            break;
        }
        if (newline && s->default_newline == 0)
            s->default_newline = newline->value;
    }
    return true;
}

static bool set_pattern_defaults(session *s, const char *argument)
{
    apply_modifiers(s, &s->pattern_defaults, view_of_string(argument), ON_PATTERN);
    return true;
}

static bool set_subject_defaults(session *s, const char *argument)
{
    apply_modifiers(s, &s->subject_defaults, view_of_string(argument), ON_SUBJECT);
    return true;
}

static bool pop(session *s, const char *argument)
{
    return pop_pattern(s, view_of_string(argument), false);
}

static bool pop_copy(session *s, const char *argument)
{
    return pop_pattern(s, view_of_string(argument), true);
}

static const struct {
    const char *name;
    bool (*run)(session *s, const char *argument);
} commands[] = {
    {"#forbid_utf", forbid_utf},
    {"#load", load_patterns},
    {"#loadtables", load_tables},
    {"#newline_default", set_newline_default},
    {"#pattern", set_pattern_defaults},
    {"#perltest", ignore},
    {"#pop", pop},
    {"#popcopy", pop_copy},
    {"#save", save_patterns},
    {"#subject", set_subject_defaults},
};

bool run_command(session *s, view line)
{
    view name = view_take_word(&line);
    if (name.length == 1 || view_at(name, 1) == '!')
        return true;
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (view_is(name, commands[i].name)) {
            text argument = EMPTY_TEXT(8);
            text_add_units(&argument, line);
            bool good = commands[i].run(s, text_string(&argument));
            text_free(&argument);
            return good;
        }
    }
    complain(s, "Unknown command: %.*s", (int)name.length, (const char *)name.units);
    return true;
}
