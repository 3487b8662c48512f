/* Finds every match in a record, which is a line or a whole file, at up to three widths in step.
 *
 * A record comes in pieces. A long one is searched through a window with partial matching, so
 * memory is bounded by the longest match and not by the record.
 * Tested in tests/tools/command_test.py.
 */
#ifndef TRIREX_SEARCH_H
#define TRIREX_SEARCH_H

#include "trirex/pattern.h"

/* The search at one width. */
typedef struct {
    const library *api;
    void *code, *match_data, *context;
    text window;
    view subject;     /* the window, or a piece that is a whole record */
    uint64_t dropped; /* the units of the record before the subject */
    size_t offset;
    uint32_t options;
    int result;
} lane;

typedef struct search search;

/* Finds the match in each lane's match data. Returns false to end the search. */
typedef bool match_handler(const search *s, void *data);

struct search {
    lane lanes[WIDTH_COUNT];
    size_t lane_count;
    match_handler *handle;
    void *data;
    size_t next_attempt; /* the length of window at which to search again */
    size_t counted;      /* how much of the first lane's subject `line` allows for */
    uint64_t line;
    bool spans_lines;
    text trouble; /* why the search ended, if the handler did not end it */
};

/* Reports a bad pattern and returns false. The search must be closed either way. */
bool search_open(search *s, const arguments *args, const user_pattern *pattern);
void search_close(search *s);

/* Forgets any unfinished record, and goes back to line 1. */
void search_rewind(search *s);

/* Adds valid UTF-8 to the record; `last` ends the record. False if the search has ended. */
bool search_feed(search *s, view piece, bool last);

#endif
