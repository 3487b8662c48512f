/* Finds every match in a file, at up to three widths in step.
 *
 * The file is cut into records, which are its lines or all of it. One pattern is searched for with
 * a cursor, as a stream if the record is not all at hand. Several are searched for with a set,
 * which needs the whole record. Tested in tests/tools/command_test.py.
 */
#ifndef TRIREX_SEARCH_H
#define TRIREX_SEARCH_H

#include "trirex/input.h"
#include "trirex/pattern.h"

/* The search at one width. Offsets count from the start of the record. */
typedef struct {
    const library *api;
    void **codes;
    void *cursor, *set; /* at most one of the two */
    void *match_data, *context;
    int result;

    view subject; /* a whole record */
    size_t start; /* where a search without a cursor goes on, and how */
    uint32_t options;

    text unread, piece;   /* of a stream: what the cursor has yet to get, and what it has */
    size_t stream_length; /* so far */
    bool has_all;         /* nothing will be added to `unread` */
} lane;

/* One position in the record, as each width counts it. */
typedef struct {
    size_t byte; /* in the search's `recent` */
    size_t units[WIDTH_COUNT];
    uint64_t line;
} text_position;

typedef struct search search;

/* Finds the match in each lane's match data. Returns false to end the search. */
typedef bool match_handler(const search *s, void *data);

struct search {
    lane lanes[WIDTH_COUNT];
    size_t lane_count, pattern_count;
    match_handler *handle;
    void *data;
    bool spans_lines, may_split_characters;

    input *in;
    view block;    /* what has been read and is in no record yet */
    bool failed;   /* reading has, and said why */
    text gathered; /* a record from several blocks, for a set */

    /* The latest match, or how far the search has got, and the record from there on. These serve
     * to count lines and to compare the widths. */
    text_position position;
    view recent;
    text recent_copy;

    text trouble; /* why the search ended, if the handler or the reading did not end it */
};

/* Reports a bad pattern and returns false. The search must be closed either way. */
bool search_open(search *s, const arguments *args, const user_pattern *patterns, size_t count);
void search_close(search *s);

/* Returns false if the file could not be read, or there was trouble. */
bool search_input(search *s, input *in);

/* A group of the lane's match, which lasts until the lane or the buffer is used again. */
view lane_group(const lane *l, uint32_t number, text *buffer);

#endif
