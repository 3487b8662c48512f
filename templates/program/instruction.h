/* The instructions of the backtracker.
 *
 * The machine has a position in the text, registers, a stack of choices and an undo log. An
 * instruction either goes on or fails. Failing pops the latest choice, undoes the logged writes
 * made since it was pushed, and goes on where it says. Groups, loops, assertions and verbs are
 * all put together from these few parts, so each engine has little to implement.
 */
#ifndef TRX_PROGRAM_INSTRUCTION_H
#define TRX_PROGRAM_INSTRUCTION_H

#include "base/compiler.h"

/* X(name, handler, operands). The operands are letters: u unit, s set, g guard,
 * r register, q source register, n number, w which, v value, m min and max, j jump. */

/* Each engine implements these itself. */
#define TRX_CORE_OPERATIONS(X)                                                                     \
    X(UNIT, unit, "u")                  /* one of two code units */                                \
    X(TEXT, text, "v")                  /* `length` code units, at `data` */                       \
    X(SET, set, "s")                    /* a code unit of a set */                                 \
    X(WIDE_SET, wide_set, "s")          /* a character of a set */                                 \
    X(PEEK, peek, "s")                  /* a lookaround for one character of a set */              \
    X(RUN, run, "sm")                   /* as many of a set as there are */                        \
    X(GREEDY_RUN, greedy_run, "smg")    /* likewise, with a choice of the next instruction: */     \
    X(GIVE_BACK, give_back, "")         /* ...which returns them one by one */                     \
    X(LAZY_RUN, lazy_run, "sg")         /* none of a set, with a choice of the next one: */        \
    X(TAKE_MORE, take_more, "")         /* ...which takes more, and skips `set` */                 \
    X(ENTER_RUN, enter_run, "r")        /* fails where the run that follows has failed before */   \
    X(RUN_IN_BLOCK, run_in_block, "s")  /* the memo's open run: see backtrack/memo.h */            \
    X(ANCHOR, anchor, "n")              /* a trx_anchor */                                         \
    X(BACK, back, "v")                  /* moves `length` characters back */                       \
    X(BACKREFERENCE, backreference, "") /* the text of the first set group at `data` */            \
    X(JUMP, jump, "j")                                                                             \
    X(LOOP, loop, "j")        /* a jump backwards, which counts as a step */                       \
    X(SPLIT, split, "sj")     /* pushes a choice of jumping, if `set` admits it */                 \
    X(GUARD, guard, "sj")     /* jumps unless `set` admits the next unit */                        \
    X(DISPATCH, dispatch, "") /* jumps by the next unit, through `data` */                         \
    X(FAIL, fail, "")                                                                              \
    X(STORE, store, "rv")                                                                          \
    X(COPY, copy, "rq")                                                                            \
    X(SAVE_POSITION, save_position, "r")                                                           \
    X(RESTORE_POSITION, restore_position, "r")                                                     \
    X(SAVE_HEIGHT, save_height, "r") /* of the stack of choices */                                 \
    X(CUT, cut, "r")                 /* drops the choices above a saved height */                  \
    X(COMPACT_LOG, compact_log, "")  /* once a round, in a loop that may leave no choice */        \
    X(COUNT, count, "rvj")           /* jumps on reaching `value`, or else adds one */             \
    X(IF_EQUAL, if_equal, "rvj")                                                                   \
    X(IF_DIFFERENT, if_different, "rvj")                                                           \
    X(IF_SAME, if_same, "rqj")                                                                     \
    X(IF_AT, if_at, "rj")  /* jumps if the position is the one saved */                            \
    X(CALL, call, "nj")    /* runs a group, by the trx_call at `data` */                           \
    X(RETURN, return, "n") /* if the latest call was to this group */                              \
    X(CALLOUT, callout, "n")                                                                       \
    X(REMEMBER, remember, "j")          /* cuts short what has been tried from here before */      \
    X(REMEMBER_MARK, remember_mark, "") /* where failing notes the last mark passed since then */  \
    X(MATCH, match, "")                                                                            \
    X(GIVE_UP, give_up, "s") /* the choice beneath all others; with a set, also a leading run */

/* All engines call one shared function for each of these: see backtrack/rare.h. */
#define TRX_RARE_OPERATIONS(X)                                                                     \
    X(CRLF_DOT, crlf_dot, "")                                                                      \
    X(GRAPHEME, grapheme, "")                                                                      \
    X(LINE_BREAK, line_break, "")                                                                  \
    X(BACK_AT_MOST, back_at_most, "v")      /* moves up to `length` characters back */             \
    X(STEP_FORWARDS, step_forwards, "")     /* over one character, unconditionally */              \
    X(SEEK_BEHIND, seek_behind, "rvg")      /* a start `length` or more before a saved position */ \
    X(SKIP_RUN, skip_run, "sm")             /* fails if a leading run goes on past its maximum */  \
    X(SCRIPT_RUN, script_run, "r")          /* checks the text since a saved position */           \
    X(ENTER_SUBSTRING, enter_substring, "") /* makes the first set group at `data` the text */     \
    X(LEAVE_SUBSTRING, leave_substring, "q")                                                       \
    X(MARK, mark, "n")                                                                             \
    X(VERB, verb, "wn")                   /* what a trx_verb does when backtracked into */         \
    X(NOTE_BACKTRACK, note_backtrack, "") /* where PCRE2 would tell callouts of a backtrack */     \
    X(BEGIN_RECORD, begin_record, "r")    /* around a part that can succeed only once, so... */    \
    X(END_RECORD, end_record, "r")        /* ...that REMEMBER can repeat its success */

#define TRX_OPERATIONS(X) TRX_CORE_OPERATIONS(X) TRX_RARE_OPERATIONS(X)

typedef enum {
#define TRX_ENUMERATE(name, handler, operands) TRX_OP_##name,
    TRX_OPERATIONS(TRX_ENUMERATE) TRX_OP_COUNT_OF
#undef TRX_ENUMERATE
} trx_operation;

enum {
    TRX_LOGGED = 0x01,   /* a write to a register that failing must undo */
    TRX_WIDE = 0x02,     /* a set is asked about characters, not code units */
    TRX_FOLDED = 0x04,   /* text is followed by masks to OR in; a backreference is caseless */
    TRX_INVERTED = 0x08, /* a peek that wants no member */
    TRX_BEHIND = 0x10,   /* a peek at the character before */
    TRX_LEADING = 0x20,  /* a run: if the attempt fails, so does any that starts within the run */
    TRX_FINDABLE = 0x40, /* a mark that (*SKIP:name) may look for */
    TRX_ACCEPTED = 0x80, /* a match by (*ACCEPT) */
    /* These share the bits of flags that runs have no use for. */
    TRX_NOTES_REACH = TRX_FINDABLE, /* a run: notes how far it gets for the ENTER_RUN before it */
    TRX_MARKS_BLOCK = TRX_ACCEPTED, /* a run in a block: all that it crosses counts as visited */
};

typedef struct trx_instruction {
    uint8_t operation, flags;
    union {
        uint16_t min, which;
    };
    union {
        uint32_t unit;
        uint32_t set, data; /* byte offsets in the program; 0 for none */
        uint32_t target;    /* a register */
    };
    union {
        uint32_t other_unit, length, max, number;
        uint32_t source; /* a register */
        int32_t value;   /* widened with its sign, so that -1 is PCRE2_UNSET */
    };
    union {
        /* In instructions, from this one. One that does not jump may name the exit of its loop:
         * failing straight to there is no backtrack, as callouts see it. */
        int32_t jump;
        uint32_t guard; /* the units at which what follows can start, as a set; or 0 */
    };
} trx_instruction;

static inline const char *trx_operands_of(const trx_instruction *instruction)
{
#define TRX_OPERANDS(name, handler, operands) operands,
    static const char letters[][4] = {TRX_OPERATIONS(TRX_OPERANDS)};
#undef TRX_OPERANDS
    return letters[instruction->operation];
}

/* Registers hold offsets into the subject, counts and heights. The captures and all before them
 * start as PCRE2_UNSET; those after are written before they are read. */
enum {
    TRX_REGISTER_KEPT,         /* where \K last stood */
    TRX_REGISTER_MARK,         /* the name that a match would report */
    TRX_REGISTER_LAST_MARK,    /* where in the log the latest findable mark is noted */
    TRX_REGISTER_SUBSTRING,    /* the end of the text, in a scan-substring */
    TRX_REGISTER_FRAME,        /* where in the log the latest call is noted, in bytes */
    TRX_REGISTER_CALLED,       /* the group of that call */
    TRX_REGISTER_BARRIER,      /* the height at which a verb's effect stops */
    TRX_REGISTER_ALTERNATIVE,  /* the height to which (*THEN) cuts */
    TRX_REGISTER_LAST_CAPTURE, /* for callouts */
    TRX_REGISTER_NOWHERE,      /* undoing a note in the log writes here */
    TRX_REGISTER_CAPTURES,     /* two for each group, from 0; callouts see these very words */
};

static inline uint32_t trx_start_register(uint32_t group)
{
    return TRX_REGISTER_CAPTURES + 2 * group;
}

static inline uint32_t trx_end_register(uint32_t group)
{
    return trx_start_register(group) + 1;
}

#endif
