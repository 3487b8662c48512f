"""The commands of docs/installing.md work, and so does what they install, without the checkout."""

import shutil
import unittest

from harness import Case

FIND_PCRE2 = """cmake_minimum_required(VERSION 3.13)
project(client C)
find_package(PCRE2 10.32 CONFIG REQUIRED COMPONENTS 16BIT)
add_executable(client $ENV{ROOT}/docs/examples/callout16.c)
target_link_libraries(client PCRE2::16BIT)
if(NOT PCRE2_16BIT_FOUND)
  message(FATAL_ERROR "PCRE2_16BIT_FOUND is not set")
endif()
"""


class Install(Case):
    def expect_client(self, flags: str, library: str) -> None:
        self.shell(f'cc "$ROOT/docs/examples/callout16.c" {flags} -o client')
        self.expect_to_run_on(library)

    def expect_to_run_on(self, library: str) -> None:
        self.assertIn("in yen", self.shell("./client"))
        self.assertIn(f"{self.scratch}/{library}", self.shell("ldd client"))

    def leave_checkout(self) -> None:
        shutil.rmtree(self.folder)
        self.folder = self.scratch

    def test_the_page(self) -> None:
        self.follow("installing.md", f"HOME={self.scratch} {self.enter_built_copy()}")
        self.shell('DESTDIR="$PWD/stage" ninja uninstall')
        self.assertEqual(self.shell("find stage ! -type d"), "")
        self.leave_checkout()
        self.assertEqual(self.shell("ls .local/lib"), "cmake\npkgconfig\ntrirex\n")
        self.assertEqual(self.shell("ls .local/include"), "trirex\n")
        self.shell(".local/bin/trirex --version && test -s .local/share/man/man1/trirex.1")
        flags = "$(PKG_CONFIG_PATH=.local/lib/pkgconfig pkg-config --cflags --libs trirex-16)"
        self.expect_client(flags, ".local/lib/trirex/libpcre2-16.so.0")

    def test_in_the_place_of_pcre2(self) -> None:
        variables = self.enter_built_copy()
        self.shell(f"./configure.py {variables} --drop-in --prefix ../opt && ninja install")
        self.leave_checkout()
        library = "opt/lib/libpcre2-16.so.0"
        ask = "PKG_CONFIG_LIBDIR=opt/lib/pkgconfig pkg-config"
        self.shell(f"{ask} --exists 'libpcre2-8 >= 10.47' libpcre2-posix libpcre2-32 libpcre")
        self.expect_client(f"$({ask} --cflags --libs libpcre2-16)", library)
        self.expect_client("$(opt/bin/pcre2-config --cflags --libs16)", library)
        self.write("old.c", "#include <pcreposix.h>\nint main(void) { regfree(0); }\n")
        for flags in (f"{ask} --cflags --libs libpcreposix", "opt/bin/pcre-config --libs-posix"):
            self.assertIn("opt/lib/libpcre.so.3", self.shell(f"cc old.c $({flags}) && ldd a.out"))
        self.assertEqual(self.shell("opt/bin/pcre-config --version"), "8.39\n")
        self.write("CMakeLists.txt", FIND_PCRE2)
        self.shell("mv opt moved && rm client")
        self.shell('cmake -DCMAKE_PREFIX_PATH="$PWD/moved" . && cmake --build .')
        self.expect_to_run_on("moved/lib/libpcre2-16.so.0")
        self.shell("cmake -DPCRE2_USE_STATIC_LIBS=ON . && cmake --build .")
        self.assertIn("in yen", self.shell("./client"))
        self.assertNotIn("libpcre2", self.shell("ldd client"))
        self.write("CMakeLists.txt", FIND_PCRE2.replace("COMPONENTS", "COMPONENTS 64BIT"))
        self.assertIn("no component 64BIT", self.attempt("cmake .").stdout)


unittest.main()
