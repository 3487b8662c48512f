"""An application builds on the generated sources by CMake and by Meson, and on a git checkout."""

import os
import shutil
import unittest
from pathlib import Path

from harness import ROOT, Case

CMAKE = """cmake_minimum_required(VERSION 3.24)
project(client C)
include(FetchContent)
FetchContent_Declare(trirex {source})
FetchContent_MakeAvailable(trirex)
add_executable(client callout16.c)
target_link_libraries(client trirex::16)
"""
MESON = """project('client', 'c')
executable('client', 'callout16.c', dependencies: dependency('trirex-16', fallback: 'trirex'))
"""
# What the builds may run. Meson is itself in Python, which it names by its full path.
PROGRAMS = "ar as cc cmake env ld meson ninja ranlib rm sh uname".split()


class Generated(Case):
    def setUp(self) -> None:
        super().setUp()
        shutil.copy(ROOT / "docs/examples/callout16.c", self.folder)

    def make_archive(self) -> Path:
        self.shell('PYTHONPATH="$ROOT" python3 -B -m gen dist .')
        return next(self.folder.glob("trirex-*-generated.tar.gz"))

    def without_python(self, script: str) -> str:
        (self.folder / "path").mkdir()
        for program in PROGRAMS:
            found = shutil.which(program, path=os.defpath) or shutil.which(program)
            self.assertTrue(found, f"{program} is missing")
            (self.folder / "path" / program).symlink_to(str(found))
        return self.shell(f"export PATH=$PWD/path\n{script}")

    def expect_one_width_to_run(self, output: str) -> None:
        self.assertIn("in yen", output)
        built = [path for path in self.folder.rglob("libpcre2-8.*") if path.is_file()]
        self.assertEqual(built, [])

    def test_cmake_fetches_the_archive(self) -> None:
        self.write("CMakeLists.txt", CMAKE.format(source=f"URL {self.make_archive()}"))
        build = "cmake -G Ninja -B out -DCMAKE_BUILD_TYPE=None -DBUILD_SHARED_LIBS=ON"
        self.expect_one_width_to_run(self.without_python(f"{build}; ninja -C out; out/client"))
        exported = self.symbols("-D out/_deps/trirex-build/libpcre2-16.so.0")
        self.assertIn("pcre2_match_16@@PCRE2_10.47", exported)
        self.assertEqual([name for name in exported if name.startswith("trx_")], [])

    def test_meson_falls_back_on_the_archive(self) -> None:
        self.write("meson.build", MESON)
        self.shell(
            f"mkdir -p subprojects/trirex; tar xf {self.make_archive()} -C subprojects/trirex"
            " --strip-components 1"
        )
        build = "meson setup out --buildtype plain; ninja -C out; out/client"
        self.expect_one_width_to_run(self.without_python(build))

    def test_cmake_fetches_a_checkout(self) -> None:
        self.enter_copy()
        self.shell("git init -b main; git add .; git -c user.name=t -c user.email=t commit -m t")
        source = f"GIT_REPOSITORY {self.folder} GIT_TAG main SOURCE_SUBDIR tools/cmake"
        self.folder = self.scratch
        self.write("CMakeLists.txt", CMAKE.format(source=source))
        build = "cmake -G Ninja -B out -DCMAKE_BUILD_TYPE=None; ninja -C out; out/client"
        self.expect_one_width_to_run(self.shell(build))


unittest.main()
