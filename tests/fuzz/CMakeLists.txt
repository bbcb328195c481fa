# Each file NAME.cpp is a libFuzzer program, fuzz_NAME:
#
#   CC=clang CXX=clang++ cmake -S . -B build/fuzz -DTELESCOPE_FUZZ=ON
#   cmake --build build/fuzz --target fuzz_expression
#   build/fuzz/tests/fuzz/fuzz_expression -dict=tests/fuzz/expression.dict -max_total_time=30
file(GLOB fuzzers CONFIGURE_DEPENDS *.cpp)
foreach(source ${fuzzers})
  get_filename_component(name ${source} NAME_WE)
  add_executable(fuzz_${name} ${source})
  telescope_configure(fuzz_${name})
  target_link_libraries(fuzz_${name} PRIVATE telescope_jobs)
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
endforeach()
