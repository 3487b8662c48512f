/* The parser's state, and what its files offer each other. Other folders use tree.h alone.
 *
 * The pattern is decoded into characters first, so one parser serves every width. Zeros follow
 * the last character, which lets the cursor look ahead for punctuation without a bounds check.
 * Literal text is gathered in place, so what lies behind the cursor may have been overwritten.
 *
 * Of several mistakes, PCRE2 reports the first in syntax, else the first in a lookbehind, else the
 * first of the rest. So the rest are put off: see trx_fail_later.
 *
 * Tested in tests/parse/.
 */
#ifndef TRX_PARSE_PARSER_H
#define TRX_PARSE_PARSER_H

#include "base/api.h"
#include "parse/tree.h"

enum { TRX_MOST_GROUPS = 65535, TRX_MOST_REPEATS = 65535 };

#define TRX_UNKNOWN_GROUP UINT32_MAX

/* The options that can change within a pattern. */
typedef struct trx_mode {
    uint32_t options, extra;
} trx_mode;

/* A group that is still open. */
typedef struct trx_scope {
    struct trx_scope *outer, *spare;
    trx_node *branch; /* the latest */
    trx_node **slot;  /* what points to the group */
    const uint32_t *opening;
    trx_mode outer_mode;
    trx_node *outer_callout; /* in PCRE1, whose callouts announce a whole group */
    bool shares_parenthesis; /* with the outer group, as in (*atomic_script_run: */
    bool resets_numbers;     /* (?| */
    uint32_t first_number, highest_number;
} trx_scope;

/* A reference to a group, which may stand later in the pattern. */
typedef struct trx_reference {
    struct trx_reference *next;
    trx_node *node;
    const uint32_t *position; /* where its name starts, and where a mistake is reported */
    uint32_t name_length;     /* 0 if it is by number */
    uint32_t number;          /* for a name, once resolved, the highest that it stands for */
    bool is_target;           /* the group that a call runs, rather than one in the node's list */
    bool may_test_recursion;  /* a name such as R1, which means a call unless a group has it */
    int error;                /* found when it was resolved */
} trx_reference;

typedef struct trx_lookbehind {
    trx_node *group;
    const uint32_t *position; /* where a mistake is reported */
} trx_lookbehind;

typedef struct trx_named_set {
    const trx_set *members;
    const trx_property *property; /* NULL unless Unicode's tables define it */
    bool negated;
} trx_named_set;

/* A class that was read lately. Patterns repeat their classes, and those can share one set. */
typedef struct trx_known_class {
    const trx_node *node;
    const uint32_t *text;
    size_t length;
    trx_mode mode;
} trx_known_class;

enum { TRX_KNOWN_CLASSES = 16 };

/* What must come next in a conditional group that opened with "(?(?" or "(?(*". */
typedef enum { TRX_DUE_NOTHING, TRX_DUE_ASSERTION, TRX_DUE_CALLOUT_OR_ASSERTION } trx_due;

typedef struct trx_parser {
    uint32_t *at, *start, *end;
    uint32_t *item; /* where the item being read starts */
    trx_arena *arena;
    trx_tree *tree;
    const trx_nesting_guard *guard;
    size_t *error_offset;
    trx_mode mode;
    bool utf, unicode_case; /* the second holds under UCP too */
    bool pcre1;
    uint8_t comment_newline; /* what ends a # comment */

    /* The last position whose offset in code units was asked for. */
    size_t known_index, known_offset;

    trx_scope *scope;
    uint32_t depth, assertion_depth;
    uint32_t group_number; /* of the latest capture group */
    trx_due due;
    trx_node **tail;       /* where the next item goes */
    trx_node **repeatable; /* what points to the item that a quantifier would take, or NULL */
    trx_node *open_text;   /* the last item, if more characters can join it */

    trx_node *open_callout;   /* the callout whose next item has not ended yet */
    bool callout_is_adjacent; /* no change of options has come after it */
    bool after_explicit_callout;

    TRX_LIST(trx_node *) groups;
    TRX_LIST(trx_word *) group_names; /* by number */
    TRX_LIST(trx_node *) empty_negations;
    TRX_LIST(uint32_t) strings;
    trx_dictionary names;
    trx_reference *references, *last_reference;
    TRX_LIST(trx_lookbehind) lookbehinds;

    struct {
        int error;
        const uint32_t *position;
        const trx_reference *after;
    } late;
    struct {
        int error;
        const uint32_t *position;
    } extra_branch; /* of a conditional group; reported only if nothing else is wrong */

    const trx_set *escape_sets[5][2]; /* \d \s \w \h \v, and their complements */
    TRX_LIST(trx_named_set) known_properties;
    trx_known_class *known_classes; /* NULL until there is one */
} trx_parser;

/* cursor.c */

void trx_decode_pattern(trx_parser *parser, size_t first_unit);
size_t trx_offset_of(trx_parser *parser, const uint32_t *position);
_Noreturn void trx_fail_at_offset(trx_parser *parser, int error, size_t offset);
_Noreturn void trx_fail_at(trx_parser *parser, int error, const uint32_t *position);
_Noreturn void trx_fail(trx_parser *parser, int error);
/* Blames the character at the cursor: the offset is the one after it. */
_Noreturn void trx_fail_on_next(trx_parser *parser, int error);
void trx_fail_later(trx_parser *parser, int error, const uint32_t *position);

bool trx_accept_text(trx_parser *parser, const char *text);
bool trx_spells(const uint32_t *characters, size_t length, const char *text);
void trx_skip_blanks(trx_parser *parser);
bool trx_skip_layout(trx_parser *parser);
bool trx_skip_empty_quote(trx_parser *parser);
void trx_skip_ignored(trx_parser *parser);

/* Reads all the digits there are. A number too big for 32 bits comes out as UINT32_MAX. */
uint32_t trx_read_decimal(trx_parser *parser);

static inline bool trx_is_pcre1(const trx_parser *parser)
{
    return TRX_WITH_PCRE1 && parser->pcre1;
}

/* The one of two errors, limits or the like that goes with the dialect. */
static inline int trx_by_dialect(const trx_parser *parser, int for_pcre2, int for_pcre1)
{
    return trx_is_pcre1(parser) ? for_pcre1 : for_pcre2;
}

static inline bool trx_at_end(const trx_parser *parser)
{
    return parser->at >= parser->end;
}

static inline bool trx_accept(trx_parser *parser, char wanted)
{
    if (*parser->at != (uint32_t)wanted)
        return false;
    parser->at++;
    return true;
}

static inline void trx_expect(trx_parser *parser, char wanted, int error)
{
    if (!trx_accept(parser, wanted))
        trx_fail(parser, error);
}

static inline void trx_expect_more(trx_parser *parser, int error)
{
    if (trx_at_end(parser))
        trx_fail(parser, error);
}

static inline bool trx_is_digit(uint32_t c)
{
    return c - '0' < 10;
}

static inline bool trx_is_letter(uint32_t c)
{
    return (c | 0x20) - 'a' < 26;
}

static inline bool trx_has_type(const trx_parser *parser, uint32_t c, unsigned type)
{
    return c < 256 && parser->tree->tables->types[c] & type;
}

static inline bool trx_option(const trx_parser *parser, uint32_t option)
{
    return parser->mode.options & option;
}

static inline bool trx_extra(const trx_parser *parser, uint32_t option)
{
    return parser->mode.extra & option;
}

/* The same as trx_skip_ignored, but quick where there is plainly nothing to skip. */
static inline void trx_skip_any_ignored(trx_parser *parser)
{
    const uint32_t *at = parser->at;
    if (trx_option(parser, PCRE2_EXTENDED) || (at[0] == '(' && at[2] == '#') ||
        (at[0] == '\\' && (at[1] == 'E' || at[1] == 'Q')))
        trx_skip_ignored(parser);
}

static inline void trx_note(trx_parser *parser, uint32_t contents)
{
    parser->tree->outline.contents |= contents;
}

/* outline.c: checks the options, reads the leading items, and decodes what follows them. */

void trx_read_outline(trx_parser *parser);

/* node.c */

static inline trx_node *trx_new_node(trx_parser *parser, trx_node_kind kind, unsigned which,
                                     trx_node *parent)
{
    trx_node *node = trx_arena_take(parser->arena, sizeof *node);
    *node = (trx_node){.parent = parent, .kind = (uint8_t)kind, .which = (uint8_t)which};
    node->index = parser->tree->node_count++;
    parser->tree->group_count += kind == TRX_NODE_GROUP;
    return node;
}

/* Adds an item that cannot take a quantifier, or an atom, which can. */
trx_node *trx_add_item(trx_parser *parser, trx_node_kind kind, unsigned which);
trx_node *trx_add_atom(trx_parser *parser, trx_node_kind kind, unsigned which);
void trx_add_character(trx_parser *parser, uint32_t c, uint8_t flags);
void trx_add_anchor(trx_parser *parser, trx_anchor anchor);
void trx_add_word_boundary(trx_parser *parser, bool negated);
/* Adds to the tree's strings, with the given unit before it, and returns its index. */
uint32_t trx_add_string(trx_parser *parser, uint32_t prefix, const uint32_t *characters,
                        size_t length);
size_t trx_count_units(const trx_tree *tree, const uint32_t *characters, size_t length);

static inline uint8_t trx_case_flags(const trx_parser *parser)
{
    if (!trx_option(parser, PCRE2_CASELESS))
        return 0;
    return trx_extra(parser, PCRE2_EXTRA_CASELESS_RESTRICT) ? TRX_CASELESS | TRX_CASELESS_RESTRICT
                                                            : TRX_CASELESS;
}

/* escape.c: these return 0, or an error with the cursor at its position. */

typedef enum {
    TRX_ESCAPE_CHARACTER,
    TRX_ESCAPE_SYMBOL, /* a letter with a meaning of its own; any argument is still to be read */
    TRX_ESCAPE_BACKREFERENCE
} trx_escape_kind;

typedef struct trx_escaped {
    trx_escape_kind kind;
    uint32_t value;
} trx_escaped;

int trx_read_escape(trx_parser *parser, bool in_class, trx_escaped *escape);
/* Raises the error, unless bad escapes are literals: then it returns the character escaped. */
uint32_t trx_forgive_escape(trx_parser *parser, int error, uint32_t *after_backslash);

/* atom.c */

void trx_read_escaped_item(trx_parser *parser);
void trx_add_dot(trx_parser *parser, bool matches_newline);

/* named_set.c */

trx_named_set trx_escape_set(trx_parser *parser, uint32_t letter);
int trx_read_property(trx_parser *parser, bool negated, trx_named_set *set);
/* False if there is no such class. */
bool trx_posix_set(trx_parser *parser, const uint32_t *name, size_t length, trx_named_set *set);
void trx_add_named_set(trx_parser *parser, trx_named_set set, uint32_t letter);

/* class.c and extended_class.c; the cursor is after the opening bracket. */

void trx_read_class(trx_parser *parser);
void trx_read_extended_class(trx_parser *parser);

/* quantifier.c */

/* Do counts and a closing brace follow this opening one? */
bool trx_starts_counts(const trx_parser *parser, const uint32_t *brace);
void trx_read_quantifier(trx_parser *parser);
void trx_bound_assertion_repeat(const trx_parser *parser, trx_node *repeat);

/* scope.c */

trx_node *trx_open_group(trx_parser *parser, trx_group_kind kind, uint8_t flags);
void trx_open_root(trx_parser *parser);
void trx_open_capture(trx_parser *parser);
void trx_open_branch_reset(trx_parser *parser);
/* Opens a group that the parenthesis of the one just opened closes too. */
void trx_open_inner_group(trx_parser *parser, trx_group_kind kind, uint8_t flags);
void trx_open_branch(trx_parser *parser);
void trx_close_group(trx_parser *parser);
void trx_simplify_empty_negations(trx_parser *parser);

/* group.c, condition.c, verb.c and callout.c; the cursor is after "(", "(?(", "(*" or "(?C". */

void trx_read_parenthesis(trx_parser *parser);
void trx_read_condition(trx_parser *parser);
void trx_check_due_assertion(trx_parser *parser);
void trx_read_starred(trx_parser *parser);
void trx_read_callout(trx_parser *parser);
/* Tells the callouts that an item starts at the cursor, or that the pattern ends there. */
void trx_mark_item(trx_parser *parser);

/* names.c */

/* Reads a name and its terminator, if that is not 0. Returns 0 or an error. */
int trx_read_name(trx_parser *parser, char terminator, trx_reference *name);
void trx_name_group(trx_parser *parser, const trx_reference *name);

/* reference.c */

bool trx_at_group_number(const trx_parser *parser);
/* Reads a number that may be relative. Returns 0 or an error. */
int trx_read_group_number(trx_parser *parser, uint32_t *number);
void trx_refer(trx_parser *parser, trx_node *node, trx_reference reference);
void trx_read_group_list(trx_parser *parser, trx_node *node);
trx_node *trx_add_call(trx_parser *parser, trx_reference target);
void trx_add_backreference(trx_parser *parser, trx_reference reference);
void trx_resolve_references(trx_parser *parser);
void trx_report_late_errors(trx_parser *parser);

/* self_reference.c */

void trx_apply_pcre1_self_references(trx_parser *parser);

/* lookbehind.c */

void trx_measure_lookbehinds(trx_parser *parser);

#endif
