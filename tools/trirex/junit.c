/* Writes JUnit XML. Tested in tests/tools/cross_test.py. */
#include "trirex/junit.h"

#include "trirex/output.h"

junit junit_new(void)
{
    return (junit){.suites = EMPTY_TEXT(8), .cases = EMPTY_TEXT(8)};
}

/* XML has no way to write most controls, not even as references. */
static void add_escaped(text *to, view bytes)
{
    for (size_t at = 0; at < bytes.length;) {
        uint32_t c = 0;
        size_t length = view_decode_strictly(bytes, at, &c);
        if (length == 0 || (c < ' ' && c != '\n' && c != '\t') || c == 0xfffe || c == 0xffff)
            text_add_character(to, REPLACEMENT_CHARACTER);
        else if (c == '<' || c == '>' || c == '&' || c == '"')
            text_add_format(to, "&%s;",
                            c == '<'   ? "lt"
                            : c == '>' ? "gt"
                            : c == '&' ? "amp"
                                       : "quot");
        else
            text_add_character(to, c);
        at += length ? length : 1;
    }
}

static void add_attribute(text *to, const char *name, view value)
{
    text_add_format(to, " %s=\"", name);
    add_escaped(to, value);
    text_add_unit(to, '"');
}

void junit_add_case(junit *j, const char *suite, view name, const char *failure, view details)
{
    text *to = &j->cases;
    j->suite_tests++;
    text_add_string(to, "    <testcase");
    add_attribute(to, "classname", view_of_string(suite));
    add_attribute(to, "name", name);
    if (!failure) {
        text_add_string(to, "/>\n");
        return;
    }
    j->suite_failures++;
    text_add_string(to, ">\n      <failure");
    add_attribute(to, "message", view_of_string(failure));
    text_add_unit(to, '>');
    add_escaped(to, details);
    text_add_string(to, "</failure>\n    </testcase>\n");
}

void junit_end_suite(junit *j, const char *suite)
{
    text_add_string(&j->suites, "  <testsuite");
    add_attribute(&j->suites, "name", view_of_string(suite));
    text_add_format(&j->suites, " tests=\"%zu\" failures=\"%zu\" errors=\"0\">\n", j->suite_tests,
                    j->suite_failures);
    text_add_units(&j->suites, text_view(&j->cases));
    text_add_string(&j->suites, "  </testsuite>\n");
    text_truncate(&j->cases, 0);
    j->tests += j->suite_tests;
    j->failures += j->suite_failures;
    j->suite_tests = j->suite_failures = 0;
}

bool junit_write(const junit *j, const char *path)
{
    text out = EMPTY_TEXT(8);
    text_add_format(&out,
                    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                    "<testsuites name=\"trirex cross\" tests=\"%zu\" failures=\"%zu\">\n",
                    j->tests, j->failures);
    text_add_units(&out, text_view(&j->suites));
    text_add_string(&out, "</testsuites>\n");
    bool written = write_whole_file(path, text_view(&out));
    text_free(&out);
    return written;
}

void junit_free(junit *j)
{
    text_free(&j->suites);
    text_free(&j->cases);
}
