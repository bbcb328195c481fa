find_path(FLINT_INCLUDE_DIR flint/flint.h REQUIRED)
find_library(FLINT_LIBRARY flint REQUIRED)
find_library(GMP_LIBRARY gmp REQUIRED)
find_path(XXHASH_INCLUDE_DIR xxhash.h REQUIRED)
find_package(fmt REQUIRED)
find_package(hwy REQUIRED)
find_package(Threads REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
# What works on formulas, before the reductions and after them.
file(GLOB_RECURSE formula_sources CONFIGURE_DEPENDS
  integrand/*.cpp definite/*.cpp sums/*.cpp constant_terms/*.cpp)
list(REMOVE_ITEM sources ${formula_sources})
add_library(telescope_formulas OBJECT ${formula_sources})
telescope_configure(telescope_formulas)
telescope_optimize_lightly(telescope_formulas)
telescope_precompile_headers(telescope_formulas arithmetic/flint.hpp)
target_include_directories(telescope_formulas SYSTEM PRIVATE ${FLINT_INCLUDE_DIR})
target_link_libraries(telescope_formulas PRIVATE fmt::fmt)

add_library(telescope_core STATIC ${sources})
telescope_configure(telescope_core)
telescope_precompile_headers(telescope_core arithmetic/flint.hpp)
target_sources(telescope_core PRIVATE $<TARGET_OBJECTS:telescope_formulas>)
target_include_directories(telescope_core SYSTEM
  PUBLIC $<BUILD_INTERFACE:${FLINT_INCLUDE_DIR}> PRIVATE ${XXHASH_INCLUDE_DIR})
target_link_libraries(telescope_core
  PUBLIC ${FLINT_LIBRARY} ${GMP_LIBRARY} fmt::fmt hwy::hwy Threads::Threads)
# Modular products in doubles are exact only if every rounding is the one that the source asks for.
target_compile_options(telescope_core PRIVATE -ffp-contract=off)
# Highway includes this file again for each instruction set.
set_source_files_properties(modular/lanes/highway.cpp PROPERTIES
  SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON)
