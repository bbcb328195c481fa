# Each file NAME.cpp is a libFuzzer program, fuzz_NAME:
#
#   CC=clang-22 CXX=clang++-22 cmake -S . -B build/fuzz -DTELESCOPE_FUZZ=ON
#   cmake --build build/fuzz --target fuzz_expression
#   build/fuzz/tests/fuzz/fuzz_expression -dict=tests/fuzz/expression.dict -max_total_time=30
file(GLOB fuzzers CONFIGURE_DEPENDS *.cpp)
add_compile_definitions(TELESCOPE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
if(NOT TELESCOPE_FUZZ)
  # Nothing builds this by default. It tells the linter how to read the files.
  add_library(fuzz_entries OBJECT EXCLUDE_FROM_ALL ${fuzzers})
  telescope_configure(fuzz_entries)
  set_target_properties(fuzz_entries PROPERTIES UNITY_BUILD OFF)
  target_link_libraries(fuzz_entries PRIVATE telescope_jobs)
  return()
endif()
foreach(source ${fuzzers})
  get_filename_component(name ${source} NAME_WE)
  add_executable(fuzz_${name} ${source})
  telescope_configure(fuzz_${name})
  target_link_libraries(fuzz_${name} PRIVATE telescope_jobs)
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
endforeach()
