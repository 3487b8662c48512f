# Lets CMake use a checkout: FetchContent_Declare(trirex GIT_REPOSITORY ... SOURCE_SUBDIR tools/cmake)
#
# It runs the generator, which needs Python and Jinja, and then builds what `ninja dist` would have
# put in the archive of generated sources. Tested in tests/build/generated_test.py.
cmake_minimum_required(VERSION 3.18...3.31)
project(trirex-checkout LANGUAGES C)

get_filename_component(root "${CMAKE_CURRENT_LIST_DIR}/../.." ABSOLUTE)
set(generated "${CMAKE_CURRENT_BINARY_DIR}/generated")

find_package(Python3 3.11 REQUIRED COMPONENTS Interpreter)
execute_process(COMMAND "${Python3_EXECUTABLE}" -c "import jinja2" RESULT_VARIABLE failed ERROR_QUIET)
if(failed)
  message(FATAL_ERROR "trirex: ${Python3_EXECUTABLE} lacks Jinja (python3-jinja2). Install it, name "
    "another Python in Python3_EXECUTABLE, or use the archive of generated sources, which needs none.")
endif()
execute_process(COMMAND "${Python3_EXECUTABLE}" -B -m gen sources "${generated}"
  WORKING_DIRECTORY "${root}" RESULT_VARIABLE failed)
if(failed)
  message(FATAL_ERROR "trirex: the generator failed")
endif()

file(GLOB_RECURSE inputs CONFIGURE_DEPENDS "${root}/templates/*" "${root}/gen/*.py" "${root}/gen/*.toml")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${inputs})

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" is_top_level)
option(TRIREX_INSTALL "Build every library of trirex, and install them" ${is_top_level})
add_subdirectory("${generated}" "${CMAKE_CURRENT_BINARY_DIR}/libraries")
