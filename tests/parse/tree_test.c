/* The shapes of trees, written out as s-expressions. What patterns match is for the corpus. */
#include "base/api.h"
#include "common/text.h"
#include "parse/walk.h"

#include <criterion/criterion.h>

typedef struct {
    trx_recipe recipe;
    trx_tree *tree;
    size_t error_offset;
} parse_job;

static trx_arena arena;

static void parse_in(trx_arena *in, void *argument)
{
    parse_job *job = argument;
    job->tree = trx_parse(in, &job->recipe, NULL, &job->error_offset);
}

static void open_arena(void)
{
    trx_arena_open(&arena, &trx_system_allocator, NULL, 0);
}

static void close_arena(void)
{
    trx_arena_close(&arena);
}

TestSuite(tree, .init = open_arena, .fini = close_arena);

static trx_tree *tree_of(const char *pattern, uint32_t options)
{
    static parse_job job;
    job.recipe = (trx_recipe){.source = pattern,
                              .length = strlen(pattern),
                              .options = options,
                              .max_varlookbehind = 255,
                              .parens_limit = 250,
                              .unit_bits = 8,
                              .newline = PCRE2_NEWLINE_LF};
    cr_assert_eq(trx_arena_run(&arena, parse_in, &job), 0, "%s", pattern);
    return job.tree;
}

static void describe_node(text *out, const trx_tree *tree, const trx_node *node)
{
    static const char *const groups[] = {"(plain", "(capture", "(atomic", "(script",
                                         "(if",    "(ahead",   "(behind", "(scan"};
    static const char *const sets[] = {"class", "extended", "all-but-one", "dot",
                                       "any",   "escape",   "property"};
    static const char *const verbs[] = {"fail",  "accept", "mark", "commit",
                                        "prune", "skip",   "then"};
    if (node->kind == TRX_NODE_TEXT) {
        text_add_string(out, node->flags & TRX_CASELESS ? "i'" : "'");
        text_add_transcoded(out, (view){node->text.characters, node->text.length, 32});
    } else if (node->kind == TRX_NODE_REPEAT) {
        text_add_format(out, "(%d-%d%s", (int)node->repeat.min, (int)node->repeat.max,
                        (const char *[]){"", "?", "+"}[node->which]);
    } else if (node->kind == TRX_NODE_CALLOUT) {
        const trx_callout *callout = &tree->callouts.items[node->callout];
        text_add_format(out, "C%u@%zu+%zu", callout->number, callout->pattern_position,
                        callout->next_item_length);
    } else if (node->kind == TRX_NODE_BRANCH) {
        text_add_string(out, "|");
        if (node->branch.max)
            text_add_format(out, "%u-%u", node->branch.min, node->branch.max);
    } else {
        text_add_string(out, node->kind == TRX_NODE_GROUP  ? groups[node->which]
                             : node->kind == TRX_NODE_SET  ? sets[node->which]
                             : node->kind == TRX_NODE_VERB ? verbs[node->which]
                                                           : "item");
    }
}

static void expect_shape(const char *pattern, uint32_t options, const char *shape)
{
    trx_tree *tree = tree_of(pattern, options);
    text out = EMPTY_TEXT(8);
    for (trx_walk walk = trx_walk_from(tree->root->child); walk.node; trx_walk_on(&walk)) {
        const trx_node *node = walk.node;
        cr_assert(node->index < tree->node_count && (!node->child || node->child->parent == node));
        if (!walk.leaving) {
            text_add_string(&out, " ");
            describe_node(&out, tree, node);
        } else if (node->kind == TRX_NODE_GROUP || node->kind == TRX_NODE_REPEAT) {
            text_add_string(&out, ")");
        }
    }
    cr_expect_str_eq(text_string(&out) + strlen(" | "), shape, "%s is %s", pattern,
                     text_string(&out));
    text_free(&out);
}

Test(tree, literals_join_into_one_node)
{
    expect_shape("ab\\.[c]\\Qd*\\E(?#no)\\x65 é", PCRE2_UTF | PCRE2_EXTENDED, "'ab.cd*eé");
    expect_shape("a(?i)b[Cc]", 0, "'a i'bC");
    expect_shape("abc+d", 0, "'ab (1--1 'c) 'd");
    expect_shape("(a|b", PCRE2_LITERAL, "'(a|b");
}

Test(tree, classes_are_what_pcre2_takes_them_for)
{
    expect_shape("[^a][Kk][a-b]\\p{Any}\\N\\d", 0, "all-but-one class class any dot escape");
    expect_shape("\\d[[a]b](?[[a]])", PCRE2_UCP | PCRE2_ALT_EXTENDED_CLASS,
                 "property extended extended");
    expect_shape("[[:>:]]", 0, "item (behind |1-1 escape)");
}

Test(tree, quantifiers_are_normalised)
{
    expect_shape("a*b*?c*+d{2}", PCRE2_UNGREEDY, "(0--1? 'a) (0--1 'b) (0--1+ 'c) (2-2? 'd)");
    expect_shape("(?=a){2,}(?<=b)*", 0, "(2-3 (ahead | 'a)) (0-1 (behind |1-1 'b))");
    expect_shape("(*ACCEPT:m)?", 0, "(0-1 (plain | mark accept))");
    expect_shape("(?!)(?!)?", 0, "fail (0-1 (ahead |))");
    expect_shape("(*asr:a)+", 0, "(1--1 (script | (atomic | 'a)))");
}

Test(tree, lookbehinds_are_measured_through_references)
{
    expect_shape(
        "(?<=(?1)|\\R\\1|a(*F)b+)(cd?)", 0,
        "(behind |1-2 item |2-4 item item |1-1 'a fail (1--1 'b)) (capture | 'c (0-1 'd))");
}

Test(tree, callouts_announce_the_next_item_in_code_units)
{
    expect_shape("é+ (?C1)b", PCRE2_AUTO_CALLOUT | PCRE2_UTF | PCRE2_EXTENDED,
                 "C255@0+4 (1--1 'é) C1@9+1 'b C255@10+0");
    expect_shape("(?-i)a(?C2)", PCRE2_AUTO_CALLOUT, "C255@5+1 'a C2@11+0");
}

static const trx_set *set_of_item(const trx_tree *tree, size_t index)
{
    const trx_node *item = tree->root->child->child;
    while (index--)
        item = item->next;
    return item->set.members;
}

Test(tree, repeats_of_a_set_share_it_unless_the_mode_differs)
{
    const trx_tree *tree = tree_of("\\w\\pL[a-c]\\w\\pL[a-c]\\w\\pL(?i)[a-c]\\w\\pL", 0);
    for (size_t index = 0; index < 3; index++)
        cr_expect_eq(set_of_item(tree, index), set_of_item(tree, index + 3));
    cr_expect(trx_set_has(set_of_item(tree, 8), 'B') && !trx_set_has(set_of_item(tree, 5), 'B'));
}
