cmake_minimum_required(VERSION 4.4)
project(telescope VERSION 0.1.0 LANGUAGES C CXX
  DESCRIPTION "Differential equations and recurrences of integrals, by creative telescoping")

if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 16)
  message(FATAL_ERROR "telescope needs GCC 16 or later, but ${CMAKE_CXX_COMPILER} is "
    "${CMAKE_CXX_COMPILER_VERSION}. Name another in CXX, and use a new build folder.")
endif()

option(TELESCOPE_INSTALL "Add the rules for cmake --install" ${PROJECT_IS_TOP_LEVEL})
option(TELESCOPE_PROGRAM "Build the program, which needs MPI, and not the library alone" ON)
option(TELESCOPE_TESTS "Build the tests and the benchmarks" OFF)
option(TELESCOPE_FUZZ "Build the fuzzers, and everything with sanitizers; needs clang" OFF)
option(TELESCOPE_WERROR "Treat compiler warnings as errors" OFF)
set(TELESCOPE_PYTHON "" CACHE STRING "The path of the interpreter to build the Python package for")
set(TELESCOPE_SANITIZE "" CACHE STRING "Sanitizers to build with: address,undefined or thread")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES AND PROJECT_IS_TOP_LEVEL)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  set(CMAKE_CXX_FLAGS_RELEASE "-O2" CACHE STRING "Flags of a release build" FORCE)
endif()
set(CMAKE_CXX_STANDARD 23)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT DEFINED CMAKE_POSITION_INDEPENDENT_CODE)
  set(CMAKE_POSITION_INDEPENDENT_CODE ON)
endif()
include(GNUInstallDirs)

# In a unity build the files of one folder are one batch. So file-local names need be unique only
# within a folder, and a new file leaves the other batches as they are.
function(telescope_batch_by_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  list(LENGTH sources count)
  if(count EQUAL 1)
    return()
  endif()
  foreach(source ${sources})
    get_filename_component(folder ${source} DIRECTORY)
    get_filename_component(name ${folder} NAME)
    get_filename_component(parent ${folder} DIRECTORY)
    get_filename_component(parent ${parent} NAME)
    set(batch ${parent}_${name})
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${batch})
  endforeach()
endfunction()

# Gives a target the project's include root, warnings and batches.
function(telescope_configure target)
  telescope_batch_by_folder(${target})
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
  # Clang calls `this` unused in a generic lambda that does use it.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wno-missing-field-initializers
    $<$<CXX_COMPILER_ID:Clang>:-Wno-unused-lambda-capture> $<$<BOOL:${TELESCOPE_WERROR}>:-Werror>)
  # Only Highway's headers are used, and loading its library takes longer than a small job.
  target_link_options(${target} PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:--as-needed>)
endfunction()

# Reads the library headers that nearly every file needs only once. The linter's build does without
# this, so it notices a file that forgets to include one.
function(telescope_precompile_headers target)
  target_precompile_headers(${target} PRIVATE <algorithm> <array> <cmath> <functional> <map> <memory>
    <numeric> <optional> <ranges> <set> <span> <string> <vector> <fmt/core.h> ${ARGN})
endfunction()

# For code that is a small part of any run's time and a large part of the build's.
function(telescope_optimize_lightly target)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
endfunction()

if(TELESCOPE_FUZZ)
  set(TELESCOPE_SANITIZE address,undefined)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()
if(TELESCOPE_SANITIZE)
  add_compile_options(-g1 -fsanitize=${TELESCOPE_SANITIZE} -fno-sanitize-recover=all)
  add_link_options(-fsanitize=${TELESCOPE_SANITIZE})
endif()

# The tests take the system's Python, since that is the one that has Debian's packages.
if(TELESCOPE_TESTS)
  find_program(SYSTEM_PYTHON python3 HINTS /usr/bin)
  if(NOT TELESCOPE_PYTHON AND NOT TELESCOPE_SANITIZE)
    set_property(CACHE TELESCOPE_PYTHON PROPERTY VALUE ${SYSTEM_PYTHON})
  endif()
endif()

# Dependencies point one way: jobs -> distributed -> core.
add_subdirectory(core)
add_subdirectory(distributed)
add_subdirectory(jobs)

if(TELESCOPE_TESTS AND NOT TELESCOPE_PROGRAM)
  message(FATAL_ERROR "TELESCOPE_TESTS needs TELESCOPE_PROGRAM")
endif()
if(TELESCOPE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(TELESCOPE_TESTS OR TELESCOPE_FUZZ)
  add_subdirectory(tests/fuzz)
endif()
if(TELESCOPE_INSTALL)
  include(jobs/packaging/install.cmake)
endif()
if(TELESCOPE_INSTALL AND PROJECT_IS_TOP_LEVEL)
  include(jobs/packaging/debian.cmake)
endif()
