"""tools/messages reads the system's texts, and --messages puts them in the place of ours."""

import unittest

from harness import BUILD, Case

CLIENT = r"""#define PCRE2_CODE_UNIT_WIDTH 16
#include <pcre.h>
#include <pcre2.h>
#include <pcre2posix.h>
#include <stdio.h>
int main(void)
{
    static const int errors[] = {-47, -1, 101, 114, 147};
    static const char *const mistakes[] = {"a)", "(?<=a+)", "\\p{No such}", "\\o1"};
    PCRE2_UCHAR units[200];
    char text[200];
    const char *message;
    int offset;
    for (int index = 0; index < 5; index++, puts(""))
        for (int at = 0; at < pcre2_get_error_message(errors[index], units, 200); at++)
            printf(units[at] < 128 ? "%c" : "<%x>", units[at]);
    for (int index = 0; index < 4; index++)
        puts(pcre_compile(mistakes[index], 0, &message, &offset, NULL) ? "" : message);
    regerror(REG_EPAREN, NULL, text, sizeof text);
    return puts(text) < 0;
}
"""
WITH_MESSAGES = "0/base/message 0/pcre1/translate 0/posix/regex 16/pcre2/message".split()
LIBRARIES = "-lpcre2-posix -lpcre2-8 -lpcre2-16 -lpcre"
BAD_FILES = {
    "[pcre3]": "'pcre3' is not one of",
    "[pcre2]\nten = 'a'": "'ten' is not the number",
    '[pcre2]\n101 = "a\\u0000"': "101 must be one line",
    "[posix]\n1 = 2": "1 must be one line",
    "[pcre1": "messages: m.toml",
}


class Messages(Case):
    def run_client(self) -> str:
        """Builds only the objects that hold messages. The rest come from the usual archives."""
        objects = " ".join(f"build/obj/{name}.o" for name in WITH_MESSAGES)
        archives = f"-L'{BUILD}/lib' -Wl,-Bstatic {LIBRARIES} -Wl,-Bdynamic"
        self.write("client.c", CLIENT)
        self.shell(f"ninja {objects} && cc -Ibuild/include client.c {objects} {archives}")
        return self.shell("./a.out")

    def test_the_texts_of_the_system_come_back_until_the_file_changes(self) -> None:
        self.shell('"$ROOT/tools/messages" >m.toml && "$ROOT/configure.py" --messages m.toml')
        ours = self.run_client()
        self.assertEqual(ours, self.shell(f"cc client.c {LIBRARIES} && ./a.out"))

        self.write("m.toml", "[pcre2]\n101 = 'é \\ \"??/ 🦖'\n")
        lines = self.run_client().splitlines()
        self.assertEqual(lines[2], '<e9> \\ "??/ <d83e><dd96>')
        self.assertIn("parenthesis has no partner", lines[-1])

    def test_a_bad_file_is_explained(self) -> None:
        for text, message in BAD_FILES.items():
            self.write("m.toml", text)
            result = self.attempt('"$ROOT/configure.py" --messages m.toml')
            self.assertEqual((result.returncode, message in result.stdout), (2, True), text)

    def test_a_library_of_another_kind_is_explained(self) -> None:
        for library in ("libc.so.6", "./missing.so"):
            result = self.attempt(f'"$ROOT/tools/messages" {library}')
            self.assertEqual(result.returncode, 1)
            self.assertRegex(result.stdout, f"^messages: {library}: .*\n$")


unittest.main()
