/* The tree: what a pattern means, with its options applied and its references resolved.
 *
 * Invariants:
 * - The root is capture group 0. A group's children are its branches, one or more; a branch's
 *   children are its items; a repeat has one child. Nothing else has children.
 * - Nodes stand in the order of the pattern, automatic callouts among them.
 * - A branch of a conditional group is a branch like any other, but the first one opens with the
 *   condition: perhaps a callout, and then a node that has TRX_IS_CONDITION.
 * - Everything lives in the arena that the parser was given. Equal sets may be one object.
 */
#ifndef TRX_PARSE_TREE_H
#define TRX_PARSE_TREE_H

#include "base/arena.h"
#include "parse/dictionary.h"
#include "parse/recipe.h"
#include "set/set.h"
#include "text/encoding.h"

#define TRX_UNBOUNDED UINT32_MAX

typedef enum {
    TRX_NODE_TEXT,       /* one or more literal characters; exactly one under a repeat */
    TRX_NODE_SET,        /* one character of a set */
    TRX_NODE_CRLF_DOT,   /* a dot where only CR LF is a newline, which no set can express */
    TRX_NODE_ANY_UNIT,   /* \C where a character may take several units */
    TRX_NODE_GRAPHEME,   /* \X */
    TRX_NODE_LINE_BREAK, /* \R */
    TRX_NODE_ANCHOR,
    TRX_NODE_KEEP, /* \K */
    TRX_NODE_BACKREFERENCE,
    TRX_NODE_CALL,
    TRX_NODE_VERB,
    TRX_NODE_CALLOUT,
    TRX_NODE_TEST, /* a condition that is not an assertion */
    TRX_NODE_REPEAT,
    TRX_NODE_BRANCH,
    TRX_NODE_GROUP,
} trx_node_kind;

enum {
    TRX_CASELESS = 0x01,          /* text and backreferences; a set already holds every case */
    TRX_CASELESS_RESTRICT = 0x02, /* ASCII and other characters are never partners */
    TRX_IS_CONDITION = 0x04,
    TRX_NEGATIVE = 0x08,        /* lookarounds */
    TRX_NON_ATOMIC = 0x10,      /* lookarounds */
    TRX_IS_CALLED = 0x20,       /* the group that some call runs */
    TRX_AUTO_POSSESSIVE = 0x40, /* a repeat that PCRE2 would make possessive; set by analyse/ */
};

/* How a set was written. Matching ignores this, but PCRE2's optimisations depend on it. */
typedef enum {
    TRX_WRITTEN_AS_CLASS,
    TRX_WRITTEN_AS_EXTENDED_CLASS,
    TRX_WRITTEN_AS_ALL_BUT_ONE, /* [^x] */
    TRX_WRITTEN_AS_DOT,         /* a dot that stops at newlines, or \N */
    TRX_WRITTEN_AS_ANY,         /* a dot that does not, or \C for a whole character */
    TRX_WRITTEN_AS_ESCAPE,      /* \d \D \s \S \w \W \h \H \v \V, unless UCP makes it a property */
    TRX_WRITTEN_AS_PROPERTY,
} trx_set_syntax;

/* The details of a class. PCRE2_UCP makes properties of \d, \s, \w and most POSIX classes. */
enum {
    TRX_CLASS_IS_NEGATED = 1,
    TRX_CLASS_HAS_PROPERTY = 2,
    TRX_CLASS_HAS_OPEN_SET =
        4, /* \p{Any}, or one like \D that is no property and has all above 255 */
};

typedef enum {
    TRX_ANCHOR_SUBJECT_START, /* \A */
    TRX_ANCHOR_CARET,         /* ^ */
    TRX_ANCHOR_LINE_START,    /* ^ in multiline mode */
    TRX_ANCHOR_SUBJECT_END,   /* \z */
    TRX_ANCHOR_FINAL_NEWLINE, /* \Z */
    TRX_ANCHOR_DOLLAR,        /* $, which obeys PCRE2_DOLLAR_ENDONLY */
    TRX_ANCHOR_LINE_END,      /* $ in multiline mode */
    TRX_ANCHOR_ORIGIN,        /* \G */
    TRX_ANCHOR_BOUNDARY,      /* \b by the character tables */
    TRX_ANCHOR_NOT_BOUNDARY,
    TRX_ANCHOR_UNICODE_BOUNDARY,
    TRX_ANCHOR_NOT_UNICODE_BOUNDARY,
} trx_anchor;

typedef enum {
    TRX_VERB_FAIL,   /* never named: (*FAIL:name) is a mark, then this */
    TRX_VERB_ACCEPT, /* likewise */
    TRX_VERB_MARK,
    TRX_VERB_COMMIT,
    TRX_VERB_PRUNE,
    TRX_VERB_SKIP,
    TRX_VERB_THEN,
} trx_verb;

typedef enum {
    TRX_TEST_TRUE,   /* a version test that holds */
    TRX_TEST_FALSE,  /* one that does not */
    TRX_TEST_DEFINE, /* false too, but its group exists only to be called */
    TRX_TEST_IS_SET, /* is any of the groups set? */
    TRX_TEST_CALLED, /* is the latest call to any of the groups? With none listed: any call */
} trx_test;

typedef enum {
    TRX_GROUP_PLAIN,
    TRX_GROUP_CAPTURE,
    TRX_GROUP_ATOMIC,
    TRX_GROUP_SCRIPT_RUN, /* an atomic script run is this around an atomic group */
    TRX_GROUP_CONDITIONAL,
    /* The rest are assertions. */
    TRX_GROUP_LOOKAHEAD,
    TRX_GROUP_LOOKBEHIND,
    TRX_GROUP_SCAN_SUBSTRING,
} trx_group_kind;

typedef enum { TRX_GREEDY, TRX_LAZY, TRX_POSSESSIVE } trx_greed;

/* Group numbers in the order in which they are tried; a duplicate name stands for several. */
typedef struct trx_group_list {
    const uint32_t *numbers;
    uint32_t count;
} trx_group_list;

typedef struct trx_callout {
    size_t pattern_position, next_item_length;
    size_t string_offset, string_length; /* in the pattern */
    uint32_t string;                     /* in the tree's strings; 0 for a numbered callout */
    uint32_t number;
} trx_callout;

typedef struct trx_node {
    struct trx_node *parent, *child, *next;
    uint8_t kind;  /* trx_node_kind */
    uint8_t which; /* by kind: trx_set_syntax, _anchor, _verb, _test, _group_kind or _greed */
    uint8_t flags;
    uint32_t index;             /* below the tree's node_count, for tables about nodes */
    uint32_t shortest, longest; /* bounds on the characters consumed; set by analyse/measure.c */
    union {
        struct {
            const uint32_t *characters;
            uint32_t length;
        } text;
        struct {
            const trx_set *members; /* for a CRLF dot, every character */
            uint32_t detail;        /* an escape's letter, a trx_property_kind, or TRX_CLASS_* */
        } set;
        struct {
            uint32_t min, max;
            struct trx_node *next; /* in the list from the tree's first_repeat */
        } repeat;
        struct {
            uint32_t min, max; /* characters to go back, in a lookbehind */
        } branch;
        struct {
            /* What a backreference, test or scan-substring reads, or what a call returns. */
            trx_group_list groups;
            uint32_t number; /* of a capture group, or of the group that a call runs */
        };
        uint32_t name;    /* of a verb, in the tree's strings; or 0 */
        uint32_t callout; /* an index into the tree's callouts */
    };
} trx_node;

/* What a pattern contains. */
enum {
    TRX_HAS_BACKREFERENCE = 1 << 0,
    TRX_HAS_CALL = 1 << 1,
    TRX_HAS_CONDITION = 1 << 2,
    TRX_HAS_CALLOUT = 1 << 3,
    TRX_HAS_VERB = 1 << 4, /* any but (*FAIL) */
    TRX_HAS_ACCEPT = 1 << 5,
    TRX_HAS_THEN = 1 << 6,
    TRX_HAS_NAMED_SKIP = 1 << 7,
    TRX_HAS_LOOKAROUND = 1 << 8,
    TRX_HAS_SCAN_SUBSTRING = 1 << 9,
    TRX_HAS_SCRIPT_RUN = 1 << 10,
    TRX_HAS_KEEP = 1 << 11,
    TRX_HAS_BACKSLASH_C = 1 << 12,
    TRX_HAS_CR_OR_LF = 1 << 13, /* written as such: PCRE2_INFO_HASCRORLF */
    TRX_HAS_J_CHANGED = 1 << 14,
    TRX_HAS_BRANCH_RESET = 1 << 15,
    TRX_HAS_NEWLINE_SETTING = 1 << 16, /* such as (*CRLF) */
    TRX_HAS_BSR_SETTING = 1 << 17,
    TRX_HAS_COUNTED_GROUP = 1 << 18, /* one that must be repeated, such as (ab){2} */
    TRX_HAS_CONTROL_VERB = 1 << 19,  /* any but (*FAIL) and (*MARK) */
    TRX_HAS_GRAPHEME = 1 << 20,
    TRX_HAS_END_ANCHOR = 1 << 21, /* $, \Z or \z */
    TRX_HAS_VARIABLE_LOOKBEHIND = 1 << 22,
};

/* What holds for the whole pattern, once leading items such as (*UTF) have had their say. */
typedef struct trx_outline {
    uint32_t options, extra_options;
    uint32_t match_options; /* from (*NOTEMPTY) and (*NOTEMPTY_ATSTART) */
    uint32_t contents;      /* TRX_HAS_* */
    uint32_t capture_count, highest_backreference, max_lookbehind;
    uint32_t match_limit, depth_limit, heap_limit; /* UINT32_MAX when the pattern sets none */
    uint32_t name_count, name_entry_size;
    uint8_t newline, bsr, optimizations;
    bool utf, no_jit;
    bool lone_surrogates; /* are characters; only with utf */
} trx_outline;

typedef struct trx_tree {
    trx_node *root;
    uint32_t node_count;
    uint32_t group_count;   /* as parsed, of every kind */
    trx_node *first_repeat; /* inner ones first; listed by analyse/measure.c */
    const trx_recipe *recipe;
    const trx_tables *tables; /* never NULL */
    trx_outline outline;
    trx_node **groups; /* by number; of several with one number, the first */
    TRX_LIST(trx_callout) callouts;
    /* Code units, zero-terminated. The unit before a verb's name is its length, and the one
     * before a callout's string is its opening delimiter. */
    const void *strings;
    size_t strings_length;
    const void *name_table; /* as PCRE2_INFO_NAMETABLE gives it */
} trx_tree;

/* Fails in the arena with PCRE2's error, after noting where it is. The guard may be NULL. */
trx_tree *trx_parse(trx_arena *arena, const trx_recipe *recipe, const trx_nesting_guard *guard,
                    size_t *error_offset);

/* Gives the tree its strings, from a number for each code unit. */
void trx_keep_strings(trx_arena *arena, trx_tree *tree, const uint32_t *units, size_t count);

/* Gives the tree its name table, from words whose values are group numbers. */
void trx_build_name_table(trx_arena *arena, trx_tree *tree, trx_dictionary *names);

/* Makes each literal character of the range a set of its cases. */
void trx_turn_into_sets(trx_arena *arena, trx_tree *tree, trx_range characters);

enum { TRX_LONGEST_NAME = 128 }; /* of a group, in code units */

static inline bool trx_is_name_character(const trx_tables *tables, bool by_unicode, uint32_t c)
{
    if (by_unicode)
        return c == '_' || trx_categories_have(TRX_CATEGORIES_LETTER | TRX_CATEGORY_BIT(ND), c);
    return c < 256 && tables->types[c] & TRX_TYPE_WORD;
}

/* These two are constants in a build that leaves their part out. */

static inline bool trx_is_utf_tree(const trx_tree *tree)
{
    return TRX_WITH_UNICODE && tree->outline.utf;
}

static inline bool trx_is_pcre1_tree(const trx_tree *tree)
{
    return TRX_WITH_PCRE1 && tree->recipe->dialect == TRX_DIALECT_PCRE1;
}

/* The highest character that the pattern can hold or meet. */
static inline uint32_t trx_highest_character(const trx_tree *tree)
{
    return trx_is_utf_tree(tree) ? TRX_UNICODE_MAX : trx_largest_unit(tree->recipe->unit_bits);
}

/* The Unicode case rules for a node with these flags. */
trx_casing trx_casing_of(const trx_tree *tree, uint8_t flags);

/* Lists what a character of a text node matches, itself first, and returns how many there are. */
unsigned trx_tree_cases(const trx_tree *tree, const trx_node *text, uint32_t character,
                        uint32_t cases[TRX_MOST_CASES]);

static inline bool trx_is_group(const trx_node *node, trx_group_kind kind)
{
    return node->kind == TRX_NODE_GROUP && node->which == kind;
}

/* Is this a (?(DEFINE)...) group, or one like it that tests for another version? */
static inline bool trx_is_never_entered(const trx_node *group)
{
    if (!trx_is_group(group, TRX_GROUP_CONDITIONAL) || group->child->next)
        return false;
    const trx_node *test = group->child->child;
    return test->kind == TRX_NODE_TEST &&
           (test->which == TRX_TEST_DEFINE || test->which == TRX_TEST_FALSE);
}

static inline bool trx_is_assertion(const trx_node *node)
{
    return node->kind == TRX_NODE_GROUP && node->which >= TRX_GROUP_LOOKAHEAD;
}

#endif
