cmake_minimum_required(VERSION 3.13)
project(examples C)

find_package(trirex 1.0 REQUIRED)

add_executable(callout16 callout16.c)
target_link_libraries(callout16 trirex::16)

add_executable(three_widths three_widths.c)
target_link_libraries(three_widths trirex::8-static trirex::16-static trirex::32-static)
