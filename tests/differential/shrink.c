/* Takes pieces out of a trial for as long as it still diverges. */
#include "trial.h"

#include <string.h>

typedef struct {
    bool (*still_diverges)(void *data, const trial *);
    void *data;
    trial *best;
    trial attempt;
    bool improved;
} shrinker;

/* Keeps the attempt if it diverges, and otherwise starts the next from the best so far. */
static void try_attempt(shrinker *s)
{
    if (s->still_diverges(s->data, &s->attempt)) {
        *s->best = s->attempt;
        s->improved = true;
    }
    s->attempt = *s->best;
}

static void cut(void *items, size_t *count, size_t size, size_t from, size_t length)
{
    char *bytes = items;
    *count -= length;
    memmove(bytes + from * size, bytes + (from + length) * size, (*count - from) * size);
}

static void cut_tokens(shrinker *s, size_t from, size_t length)
{
    cut(s->attempt.tokens, &s->attempt.token_count, sizeof(token), from, length);
}

static void shrink_pattern(shrinker *s)
{
    for (size_t length = s->best->token_count; length > 0; length--) {
        for (size_t from = 0; from + length <= s->best->token_count; from++) {
            cut_tokens(s, from, length);
            try_attempt(s);
        }
    }
    for (size_t open = 0; open < s->best->token_count; open++) {
        for (size_t close = open + 1; close < s->best->token_count; close++) {
            if (s->best->tokens[open].chars[0] != '(' || s->best->tokens[close].chars[0] != ')')
                continue;
            cut_tokens(s, close, 1);
            cut_tokens(s, open, 1);
            try_attempt(s);
        }
    }
}

static void reset(shrinker *s, uint32_t *field, uint32_t value)
{
    if (*field != value) {
        *field = value;
        try_attempt(s);
    }
}

static void clear_bits(shrinker *s, uint32_t *bits)
{
    for (uint32_t bit = 1; bit; bit <<= 1)
        if (bit != PCRE2_UTF || !(*bits & PCRE2_MATCH_INVALID_UTF))
            reset(s, bits, *bits & ~bit);
}

static void shrink_subjects(shrinker *s)
{
    trial *t = &s->attempt;
    for (size_t i = t->subject_count; i-- > 0;) {
        cut(t->subjects, &t->subject_count, sizeof *t->subjects, i, 1);
        try_attempt(s);
    }
    for (trial_subject *subject = t->subjects; subject < t->subjects + t->subject_count;
         subject++) {
        clear_bits(s, &subject->options);
        for (size_t length = subject->length; length > 0; length /= 2) {
            for (size_t from = 0; from + length <= subject->length; from += length) {
                cut(subject->characters, &subject->length, sizeof(uint32_t), from, length);
                if (subject->start > from)
                    subject->start =
                        subject->start > from + length ? subject->start - length : from;
                try_attempt(s);
            }
        }
    }
}

void shrink_trial(trial *t, bool (*still_diverges)(void *data, const trial *), void *data)
{
    shrinker s = {still_diverges, data, t, *t, true};
    while (s.improved) {
        s.improved = false;
        shrink_subjects(&s);
        shrink_pattern(&s);
        clear_bits(&s, &s.attempt.options);
        clear_bits(&s, &s.attempt.extra_options);
        clear_bits(&s, &s.attempt.dfa_options);
        clear_bits(&s, &s.attempt.substitute_options);
        reset(&s, &s.attempt.newline, PCRE2_NEWLINE_LF);
        reset(&s, &s.attempt.bsr, PCRE2_BSR_UNICODE);
        reset(&s, &s.attempt.refusals, 0);
    }
}
