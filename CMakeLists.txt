cmake_minimum_required(VERSION 3.18)
project(telescope VERSION 0.1.0 LANGUAGES C CXX)

option(TELESCOPE_TESTS "Build the tests and the benchmarks" OFF)
option(TELESCOPE_FUZZ "Build the fuzzers, and everything with sanitizers; needs clang" OFF)
option(TELESCOPE_WERROR "Treat compiler warnings as errors" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES AND CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  set(CMAKE_CXX_FLAGS_RELEASE "-O2" CACHE STRING "Flags of a release build" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# Gives a target the project's include root and warnings.
function(telescope_configure target)
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
  # GCC 12 reports overlapping copies inside std::string that cannot happen (its bug 105329).
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wno-missing-field-initializers
    $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict> $<$<BOOL:${TELESCOPE_WERROR}>:-Werror>)
endfunction()

if(TELESCOPE_FUZZ)
  add_compile_options(-g1 -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
  add_subdirectory(tests/fuzz)
endif()

# Dependencies point one way: jobs -> distributed -> core.
add_subdirectory(core)
add_subdirectory(distributed)
add_subdirectory(jobs)

if(TELESCOPE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
