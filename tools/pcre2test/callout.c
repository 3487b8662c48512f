/* Prints the trace of callouts, and decides what each returns. */
#include "pcre2test/session.h"

#include <inttypes.h>

enum { AUTOMATIC = 255 };

static void print_string(session *s, const void *string, size_t length)
{
    int opener = (int)unit_before(string, s->api->width);
    fputc(opener, s->out);
    print_units(s, (view){string, length, s->api->width});
    fputc(opener == '{' ? '}' : opener, s->out);
}

static void print_item(session *s, size_t position, size_t length)
{
    /* A pattern from the stack has no text here. */
    view pattern = text_view(&s->pattern_units);
    if (position + length <= pattern.length)
        print_units(s, view_slice(pattern, position, position + length));
}

int show_callout_entry(callout_entry *entry, void *session_data)
{
    session *s = session_data;
    fputs("Callout ", s->out);
    if (entry->callout_string)
        print_string(s, entry->callout_string, entry->callout_string_length);
    else
        fprintf(s->out, "%" PRIu32, entry->callout_number);
    fputs("  ", s->out);
    print_item(s, entry->pattern_position, entry->next_item_length ? entry->next_item_length : 1);
    fputc('\n', s->out);
    return 0;
}

/* Returns whether it printed anything. */
static bool show_flags(session *s, uint32_t flags)
{
    if (flags & PCRE2_CALLOUT_BACKTRACK)
        fputs(flags & PCRE2_CALLOUT_STARTMATCH ? "Backtrack\nNo other matching paths\n"
                                               : "Backtrack\n",
              s->out);
    if (flags & PCRE2_CALLOUT_STARTMATCH)
        fputs("New match attempt\n", s->out);
    return flags != 0;
}

static void show_captures(session *s, const callout_block *block, view subject)
{
    if (!block->callout_string)
        fprintf(s->out, "Callout %" PRIu32 ":", block->callout_number);
    fprintf(s->out, " last capture = %" PRIu32 "\n", block->capture_last);
    for (uint32_t group = 1; group < block->capture_top; group++) {
        const size_t *pair = block->offset_vector + 2 * (size_t)group;
        fprintf(s->out, "%2" PRIu32 ": ", group);
        if (pair[0] == PCRE2_UNSET)
            fputs("<unset>", s->out);
        else
            print_units(s, view_slice(subject, pair[0], pair[1]));
        fputc('\n', s->out);
    }
}

static void print_label(session *s, const callout_block *block)
{
    if (block->callout_number == AUTOMATIC)
        fprintf(s->out, "%+3d %s", (int)block->pattern_position,
                block->pattern_position > 99 ? "\n    " : "");
    else if (s->subject.callout_capture || block->callout_string)
        fputs("    ", s->out);
    else
        fprintf(s->out, "%3" PRIu32 " ", block->callout_number);
}

/* One caret stands under the start of the match and one under the current position. */
static void show_position(session *s, const callout_block *block, view subject)
{
    size_t start = block->start_match;
    size_t current = block->current_position > start ? block->current_position : start;
    size_t before = measure_units(s, view_slice(subject, 0, start));
    size_t inside = measure_units(s, view_slice(subject, start, current));
    size_t after = measure_units(s, view_slice(subject, current, subject.length));
    print_label(s, block);
    print_repeated(s, ' ', before);
    fputc('^', s->out);
    if (inside > 0) {
        print_repeated(s, ' ', inside - 1);
        fputc('^', s->out);
    }
    print_repeated(s, ' ', after + 4);
    if (block->next_item_length == 0)
        fputs("End of pattern", s->out);
    print_item(s, block->pattern_position, block->next_item_length);
    fputc('\n', s->out);
}

static void show_mark_change(callout_state *state, const void *mark)
{
    session *s = state->session;
    if (mark == state->last_mark)
        return;
    state->last_mark = mark;
    fputs("Latest Mark: ", s->out);
    if (mark)
        print_units(s, library_mark(s->api, mark));
    else
        fputs("<unset>", s->out);
    fputc('\n', s->out);
}

/* A trigger is a callout's number and, if given, how many callouts must have been made. */
static bool is_triggered(const uint64_t trigger[2], uint32_t number, uint64_t count)
{
    return trigger[0] == number && (trigger[1] == NOT_GIVEN || count >= trigger[1]);
}

static int choose_result(callout_state *state, uint32_t number)
{
    const settings *d = &state->session->subject;
    state->count++;
    if (d->callout_data != 0) {
        fprintf(state->session->out, "Callout data = %d\n", d->callout_data);
        return d->callout_data;
    }
    if (is_triggered(d->callout_error, number, state->count))
        return PCRE2_ERROR_CALLOUT;
    return is_triggered(d->callout_fail, number, state->count);
}

int show_callout(callout_block *block, void *state_data)
{
    callout_state *state = state_data;
    session *s = state->session;
    const settings *d = &s->subject;
    view subject = {block->subject, block->subject_length, s->api->width};
    bool flags_shown = d->callout_extra && show_flags(s, block->callout_flags);
    if (block->callout_string) {
        fprintf(s->out, "Callout (%zu): ", block->callout_string_offset);
        print_string(s, block->callout_string, block->callout_string_length);
        fputs(d->callout_capture ? "" : "\n", s->out);
    }
    if (d->callout_capture)
        show_captures(s, block, subject);
    if (!d->callout_no_where) {
        if (state->count == 0 || flags_shown || d->callout_capture || block->callout_string) {
            fputs("--->", s->out);
            print_units(s, subject);
            fputc('\n', s->out);
        }
        show_position(s, block, subject);
    }
    show_mark_change(state, block->mark);
    return choose_result(state, block->callout_number);
}
