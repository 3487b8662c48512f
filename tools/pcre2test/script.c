/* The main loop: echoes each line of the script and passes it to the part that it belongs to. */
#include "pcre2test/session.h"

static bool fetch_line(session *s, text *line, const char *prompt)
{
    if (s->interactive) {
        fputs(prompt, stdout);
        fflush(stdout);
    }
    return text_read_line(line, s->in);
}

static void echo(session *s, const text *line)
{
    if (s->interactive)
        return;
    fwrite(line->units, 1, line->length, s->out);
    if (text_string(line)[line->length - 1] != '\n')
        fputc('\n', s->out);
}

/* Passes over the lines of a false #if, up to and including its #endif. */
static void skip_block(session *s, text *line)
{
    for (size_t depth = 1; depth > 0 && fetch_line(s, line, "");) {
        view rest = text_view(line);
        if (view_skip(&rest, "#if "))
            depth++;
        else if (view_skip(&rest, "#endif") && --depth == 0)
            echo(s, line);
    }
}

static bool run_condition(session *s, view name, text *line)
{
    bool negated = view_skip(&name, "!");
    int holds = configuration_flag(s->api, view_trim(name));
    if (holds < 0)
        return complain(s, "#if needs a yes/no item of -C");
    if ((holds == 1) == negated)
        skip_block(s, line);
    return true;
}

bool read_line(session *s, text *line, const char *prompt)
{
    if (!fetch_line(s, line, prompt))
        return false;
    echo(s, line);
    return true;
}

/* Runs a line that is not a subject. Sets `in_test` if subjects follow it. */
static bool run_outer_line(session *s, text *line, bool *in_test)
{
    view rest = view_trim(text_view(line));
    if (view_skip(&rest, "#if "))
        return run_condition(s, view_trim(rest), line);
    if (rest.length == 0 || s->resolve_only || view_skip(&rest, "#endif"))
        return true;
    char first = text_string(line)[0];
    if (first == '#') {
        bool good = run_command(s, rest);
        *in_test = s->code != NULL;
        return good;
    }
    *in_test = true;
    if (!is_pattern_delimiter((unsigned char)first)) {
        complain(s, "Invalid pattern delimiter '%c' (x%x)", first, (unsigned char)first);
        return true;
    }
    size_t stacked = s->stacked;
    bool good = run_pattern(s, line);
    *in_test = s->code || s->posix || (s->stacked == stacked && !s->interactive);
    return good;
}

bool run_script(session *s)
{
    text line = EMPTY_TEXT(8);
    bool good = true;
    bool in_test = false;
    while (good && read_line(s, &line, in_test ? "data> " : "  re> ")) {
        view trimmed = view_trim(text_view(&line));
        if (!in_test) {
            good = run_outer_line(s, &line, &in_test);
        } else if (trimmed.length == 0) {
            forget_pattern(s);
            in_test = false;
        } else if (s->code || s->posix) {
            run_subject(s, trimmed);
        }
    }
    text_free(&line);
    forget_pattern(s);
    return good || complain(s, "pcre2test run abandoned");
}
