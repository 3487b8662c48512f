/* Which characters a caseless one matches: by Unicode under UTF or UCP, else by the tables. */
#include "parse/parser.h"

#include "text/encoding.h"

trx_casing trx_casing_of(const trx_tree *tree, uint8_t flags)
{
    if (flags & TRX_CASELESS_RESTRICT)
        return TRX_CASING_RESTRICT;
    bool turkish = tree->outline.extra_options & PCRE2_EXTRA_TURKISH_CASING;
    return turkish ? TRX_CASING_TURKISH : TRX_CASING_UNICODE;
}

/* Without UTF, a partner may be too big for a code unit. */
static unsigned keep_possible(uint32_t *cases, unsigned count, uint32_t highest)
{
    unsigned kept = 1;
    for (unsigned index = 1; index < count; index++)
        if (cases[index] <= highest)
            cases[kept++] = cases[index];
    return kept;
}

unsigned trx_tree_cases(const trx_tree *tree, const trx_node *text, uint32_t character,
                        uint32_t cases[TRX_MOST_CASES])
{
    cases[0] = character;
    if (!(text->flags & TRX_CASELESS))
        return 1;
    if (TRX_WITH_UNICODE && tree->outline.options & (PCRE2_UTF | PCRE2_UCP)) {
        unsigned count = trx_case_partners(character, trx_casing_of(tree, text->flags), cases);
        if (tree->outline.utf)
            return count;
        return keep_possible(cases, count, trx_largest_unit(tree->recipe->unit_bits));
    }
    cases[1] = character < 256 ? tree->tables->other_case[character] : character;
    return cases[1] == character ? 1 : 2;
}
