/* Prints cases with their results. Tested in tests/tools/cross_test.py. */
#include "trirex/transcript.h"

static void print_and_free(text *lines)
{
    fwrite(text_string(lines), 1, lines->length, stdout);
    text_free(lines);
}

static void copy_line(text *to, transcript *t, view outcome)
{
    text_add_units(to, view_take_until(&t->rest, '\n'));
    outcome_write(to, outcome);
    text_add_unit(to, '\n');
    t->next_line++;
}

void transcribe_case(transcript *t, const outcome_table *table)
{
    text lines = EMPTY_TEXT(8);
    for (size_t i = 0; i < table->source->probe_count; i++) {
        const probe *p = &table->source->probes[i];
        if (p->expected.length > 0)
            continue;
        while (t->next_line < p->line)
            copy_line(&lines, t, view_of_string(""));
        copy_line(&lines, t, common_outcome(table, i));
    }
    print_and_free(&lines);
}

void transcribe_rest(transcript *t)
{
    fwrite(t->rest.units, 1, t->rest.length, stdout);
}

void transcribe_generated_case(test_case *c, const outcome_table *table)
{
    text lines = EMPTY_TEXT(8);
    for (size_t i = 0; i < c->probe_count; i++)
        text_add_units(&c->probes[i].expected, common_outcome(table, i));
    case_write(&lines, c);
    print_and_free(&lines);
}
