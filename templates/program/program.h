/* A program for the backtracker. Like the pattern that may hold it, it is one movable block:
 * this header, the data that instructions refer to, and the instructions.
 */
#ifndef TRX_PROGRAM_PROGRAM_H
#define TRX_PROGRAM_PROGRAM_H

#include "analyse/hints.h"
#include "program/instruction.h"
#include "set/unit_set.h"

typedef enum {
    TRX_STYLE_PLAIN, /* quick to build; with the memo, the only one for partial matching */
    TRX_STYLE_TUNED, /* looks ahead to avoid choices; machine code is made from this */
    TRX_STYLE_MEMO,  /* remembers what has been tried, so that it takes linear time */
} trx_style;

/* A pair for each ENTER_RUN: where its run was last entered, and how far it got. */
enum { TRX_REACH_REGISTERS = 8 };

typedef struct trx_program {
    uint32_t size;  /* in bytes */
    uint32_t code;  /* the first instruction, which is GIVE_UP; attempts begin at the second */
    uint32_t count; /* of instructions */
    uint32_t register_count;
    uint32_t unset_count; /* the registers that start as PCRE2_UNSET */
    uint32_t starts;      /* a set that admits the first unit of any attempt worth making; or 0 */
    uint32_t line_feed;   /* instead, the set of LF if only starts of lines are worth it; or 0 */
    uint32_t first_reach; /* the first of TRX_REACH_REGISTERS more that start so; or 0 */
    uint16_t end_margin;  /* see backtrack/open_end.h */
    /* A trie can leave a choice at each level where the plain program leaves one in all. So that
     * limits mean the same for both, they are multiplied by this, which is otherwise 1. */
    uint16_t choice_factor;
    uint8_t style;
    /* With many groups, of which few are set, it is quicker to find those in the log at the end
     * than to start them all as unset. */
    bool reports_from_log;
    bool needs_tracking; /* see backtrack/tracking.h */
    bool repeats_items;  /* has a loop over something other than a group or a call */
} trx_program;

/* Builds a program in the arena. Tuning rearranges the tree, so let others read it first. A
 * pattern that cannot be tuned gets the plain style instead. */
const trx_program *trx_program_build(trx_arena *arena, trx_tree *tree, const trx_hints *hints,
                                     trx_style style);

static inline const void *trx_program_data(const trx_program *program, uint32_t offset)
{
    return (const char *)program + offset;
}

static inline const trx_instruction *trx_program_code(const trx_program *program)
{
    return trx_program_data(program, program->code);
}

/* The kinds of data. */

typedef struct trx_stored_set {
    uint16_t columns[16]; /* a unit u below 256 is a member if columns[u % 16] has bit u / 16 */
    bool above;           /* the answer for all above 255, unless the set is mixed */
    bool is_full;         /* every unit is a member */
    bool at_end;          /* as a guard, does it admit the end of the text? */
    bool mixed;           /* must the fields below be asked about what is above 255? */
    bool negated;
    uint32_t categories, range_count;
    trx_range ranges[];
} trx_stored_set;

static inline bool trx_stored_set_has_unit(const trx_stored_set *set, uint32_t unit)
{
    return unit > UINT8_MAX ? set->above : set->columns[unit % 16] >> unit / 16 & 1;
}

static inline bool trx_stored_set_has(const trx_stored_set *set, uint32_t character)
{
    if (character < 256 || !set->mixed)
        return trx_stored_set_has_unit(set, character);
    return set->negated != ((set->categories && trx_categories_have(set->categories, character)) ||
                            trx_ranges_have(set->ranges, set->range_count, character));
}

/* Are all the characters from the first to the last, which is below 65,536, members? It may say no
 * if they are so only by categories and ranges together, or in part of a group of 64. */
bool trx_stored_set_has_all(const trx_stored_set *set, uint32_t first, uint32_t last);

/* Gives a set the larger form that vector scans take. */
void trx_expand_set(const trx_stored_set *set, trx_unit_set *units);

typedef struct trx_stored_groups {
    uint32_t count;
    uint32_t numbers[];
} trx_stored_groups;

/* What a text can have next: a code unit below 256, a higher one, or its end. */
enum { TRX_NEXT_IS_HIGH = 256, TRX_NEXT_IS_END, TRX_NEXT_COUNT };

typedef struct trx_dispatch_slot {
    uint32_t character, index; /* character 0 marks a free slot, whose index is `other_high` */
} trx_dispatch_slot;

/* Maps what comes next in the text to an index into the jumps. After those come the slots, a hash
 * table of characters above 255, and then an index byte for each of a span of lower ones. */
typedef struct trx_dispatch {
    uint16_t lowest, span;
    uint16_t other_low, other_high, at_end; /* indexes */
    uint32_t jump_count, slot_count;        /* the latter is 0 or a power of two */
    int32_t jumps[];                        /* 0 to fail */
} trx_dispatch;

static inline const trx_dispatch_slot *trx_dispatch_slots(const trx_dispatch *dispatch)
{
    return (const trx_dispatch_slot *)(dispatch->jumps + dispatch->jump_count);
}

static inline const uint8_t *trx_dispatch_table(const trx_dispatch *dispatch)
{
    return (const uint8_t *)(trx_dispatch_slots(dispatch) + dispatch->slot_count);
}

/* The first slot to look in. Scripts are contiguous, so a character is its own hash; it is doubled
 * to leave gaps that end the search for one that is absent. */
static inline uint32_t trx_home_slot(uint32_t character, uint32_t slot_count)
{
    return 2 * character & (slot_count - 1);
}

static inline uint32_t trx_dispatch_index(const trx_dispatch *dispatch, uint32_t character)
{
    if (character - dispatch->lowest < dispatch->span)
        return trx_dispatch_table(dispatch)[character - dispatch->lowest];
    if (character <= UINT8_MAX || !dispatch->slot_count)
        return character <= UINT8_MAX ? dispatch->other_low : dispatch->other_high;
    const trx_dispatch_slot *slots = trx_dispatch_slots(dispatch);
    uint32_t slot = trx_home_slot(character, dispatch->slot_count);
    while (slots[slot].character && slots[slot].character != character)
        slot = (slot + 1) & (dispatch->slot_count - 1);
    return slots[slot].index;
}

typedef struct trx_register_range {
    uint32_t first, end;
} trx_register_range;

typedef struct trx_call {
    trx_register_range captures, scratch; /* all that the called group writes */
    uint32_t latest;                      /* the register that has the group's innermost frame */
    uint32_t returned;                    /* the stored groups that keep their values; or 0 */
} trx_call;

/* Besides the instruction and the position, what happens next can depend on enclosing loops and
 * lookbehinds. Each is a term, linked to the one around it. */
typedef struct trx_memo_term {
    uint32_t outer; /* 0 for none */
    uint32_t source;
    uint32_t range;   /* how many values it can take */
    bool is_distance; /* the source is a position, and what matters is how far off it is */
} trx_memo_term;

#endif
