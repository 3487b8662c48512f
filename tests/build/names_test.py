"""Prefixes and the amalgamation change the right names, and only those."""

import unittest

from gen.scope import Source
from gen.tokens import with_prefix

DECLARATIONS = """
#define LIMIT 3
typedef struct node { int value; enum { RED, BLACK = LIMIT } colour; } node, *link;
typedef int (*visitor)(const node *item, void *data);
static const int first[LIMIT] = {1, 2, 3}, second = LIMIT;
TRX_PRINTF(1) static void report(const char *format, ...);
__attribute__((cold)) static struct other *find(int key) { int local = key; return 0; }
_Static_assert(sizeof(node) > 1, "small");
"""


class Names(unittest.TestCase):
    def test_file_scope(self) -> None:
        names = "node RED BLACK link visitor first second report find".split()
        self.assertCountEqual(Source(DECLARATIONS).declared(), names)
        self.assertEqual(Source(DECLARATIONS).macros(), ["LIMIT"])
        self.assertEqual(Source("#define RUN(name) do_##name()").pasted_stems(), ("do_",))

    def test_members_and_text_keep_their_names(self) -> None:
        # x is renamed, and y is the same name where it must stay.
        for text in (
            "struct s { x *y; int (*y)(x); char y[x]; };",
            "int f(void) { return x(a.y, b->y, offsetof(x, y), (t){.y = x}); }",
            '/* y */ __attribute__((y(x))) char *s = "y";',
            "#define M(a) \\\n x(a->y)\n#pragma y\n",
        ):
            renamed = Source(text.replace("y", "x")).renamed({"x": "new"})
            self.assertEqual(renamed, text.replace("x", "new").replace("y", "x"))

    def test_prefix(self) -> None:
        text = '#include "trx_a.h"\n@trx_b(@pcre2_##c, @pcre16_d, "pcre2_e", re_pcre2_f, PCRE2_G);'
        self.assertEqual(with_prefix(text.replace("@", ""), "my_"), text.replace("@", "my_"))


unittest.main()
