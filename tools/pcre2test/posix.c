/* The `posix` and `posix_nosub` modifiers, which go through regcomp and regexec. */
#include "pcre2test/session.h"

#include <stdlib.h>

#include "pcre2posix.h"

enum { MAX_PAIRS = 65536 };

typedef struct {
    uint32_t option;
    int flag;
} option_flag;

static const option_flag compile_flags[] = {
    {PCRE2_CASELESS, REG_ICASE},    {PCRE2_DOTALL, REG_DOTALL}, {PCRE2_LITERAL, REG_NOSPEC},
    {PCRE2_MULTILINE, REG_NEWLINE}, {PCRE2_UCP, REG_UCP},       {PCRE2_UNGREEDY, REG_UNGREEDY},
    {PCRE2_UTF, REG_UTF},
};

static const option_flag match_flags[] = {
    {PCRE2_NOTBOL, REG_NOTBOL},
    {PCRE2_NOTEMPTY, REG_NOTEMPTY},
    {PCRE2_NOTEOL, REG_NOTEOL},
};

static int translate(session *s, uint32_t options, const option_flag *table, size_t count)
{
    int flags = 0;
    for (size_t i = 0; i < count; i++) {
        flags |= options & table[i].option ? table[i].flag : 0;
        options &= ~table[i].option;
    }
    if (options)
        complain(s, "Ignored with POSIX interface: options that it has no flag for");
    return flags;
}

static void show_error(session *s, const char *label, int error, const regex_t *regex)
{
    uint64_t wanted = s->pattern.regerror_buffsize;
    size_t size = wanted < MESSAGE_SIZE ? (size_t)wanted : MESSAGE_SIZE;
    char *buffer = allocate_zeroed(size, 1);
    size_t needed = pcre2_regerror(error, regex, buffer, size);
    fprintf(s->out, "%s: POSIX code %d: %s\n", label, error, buffer);
    if (needed > size)
        complain(s, "regerror() message truncated");
    free(buffer);
}

void compile_posix(session *s)
{
    const settings *p = &s->pattern;
    if (s->api->width != 8) {
        complain(s, "The POSIX interface is available only in 8-bit mode");
        return;
    }
    int flags = translate(s, p->compile_options, compile_flags, COUNT_OF(compile_flags)) |
                (p->posix_nosub ? REG_NOSUB : 0) | (p->hex || p->use_length ? REG_PEND : 0);
    regex_t *regex = allocate_zeroed(1, sizeof *regex);
    regex->re_endp = text_string(&s->source) + s->source.length;
    int error = pcre2_regcomp(regex, text_string(&s->source), flags);
    if (error) {
        show_error(s, "Failed", error, regex);
        free(regex);
    } else {
        s->posix = regex;
    }
}

static void show_groups(session *s, view subject, const regmatch_t *pairs, size_t count)
{
    while (count > 0 && pairs[count - 1].rm_so < 0)
        count--;
    for (size_t group = 0; group < count; group++) {
        regmatch_t pair = pairs[group];
        if (pair.rm_so < 0) {
            fprintf(s->out, "%2zu: <unset>\n", group);
            continue;
        }
        if (pair.rm_so > pair.rm_eo) {
            fputs("Start of matched string is beyond its end - displaying from end to start.\n",
                  s->out);
            pair = (regmatch_t){pair.rm_eo, pair.rm_so};
        }
        fprintf(s->out, "%2zu: ", group);
        print_units(s, view_slice(subject, (size_t)pair.rm_so, (size_t)pair.rm_eo));
        if (s->subject.allaftertext || (group == 0 && s->subject.aftertext)) {
            fprintf(s->out, "\n%2zu+ ", group);
            print_units(s, view_slice(subject, (size_t)pairs[group].rm_eo, subject.length));
        }
        fputc('\n', s->out);
    }
}

void match_posix(session *s, view subject)
{
    const uint64_t *range = s->subject.posix_startend;
    uint64_t end = range[1] == NOT_GIVEN ? subject.length : range[1];
    if (range[0] != NOT_GIVEN && (range[0] > end || end > subject.length)) {
        complain(s, "posix_startend lies outside the subject");
        return;
    }
    size_t count = s->subject.ovector < MAX_PAIRS ? (size_t)s->subject.ovector : MAX_PAIRS;
    regmatch_t *pairs = allocate_zeroed(count + 1, sizeof *pairs);
    int flags = translate(s, s->subject.match_options, match_flags, COUNT_OF(match_flags));
    if (range[0] != NOT_GIVEN) {
        flags |= REG_STARTEND;
        pairs[0] = (regmatch_t){(regoff_t)range[0], (regoff_t)end};
    }
    const char *string = s->subject.null_subject ? NULL : subject.units;
    bool needs_pairs = count > 0 || flags & REG_STARTEND;
    int error = pcre2_regexec(s->posix, string, count, needs_pairs ? pairs : NULL, flags);
    if (error)
        show_error(s, "No match", error, s->posix);
    else if (s->pattern.posix_nosub)
        fputs("Matched with REG_NOSUB\n", s->out);
    else if (count == 0)
        fputs("Matched without capture\n", s->out);
    else
        show_groups(s, subject, pairs, count);
    free(pairs);
}

void free_posix(session *s)
{
    if (s->posix)
        pcre2_regfree(s->posix);
    free(s->posix);
    s->posix = NULL;
}
