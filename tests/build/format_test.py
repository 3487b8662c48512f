"""tools/format lays out the C of a template and leaves its Jinja alone."""

import unittest

from harness import Case

UNTIDY = """{# A  note. #}
int trx_f_{{ width }}( int a ) { switch(a){
{% for n in numbers %}
case {{ n  + 1 }}:return  1;
{% endfor %}
} int pairs[1][2]={ {1,2} }; }
"""
TIDY = """{# A  note. #}
int trx_f_{{ width }}(int a)
{
    switch (a) {
{% for n in numbers %}
    case {{ n  + 1 }}:
        return 1;
{% endfor %}
    }
    int pairs[1][2] = { {1, 2}};
}
"""


class Format(Case):
    def test_a_template(self) -> None:
        self.write("a.c.j2", UNTIDY)
        self.assertEqual(self.attempt('"$ROOT/tools/format" --check a.c.j2').returncode, 1)
        self.assertEqual(self.shell("cat a.c.j2"), UNTIDY)
        self.assertEqual(self.shell('"$ROOT/tools/format" . && cat a.c.j2'), TIDY)
        self.shell('"$ROOT/tools/format" --check a.c.j2')


unittest.main()
