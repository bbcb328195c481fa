find_package(GTest REQUIRED)

# Each folder NAME/PART of tests is one program, test_NAME_PART, so a change relinks little.
function(telescope_test_folder folder library)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(NOT sources)
    return()
  endif()
  string(REPLACE "/" "_" name test_${folder})
  add_executable(${name} ${sources})
  telescope_configure(${name})
  target_compile_options(${name} PRIVATE -O0)
  target_compile_definitions(${name} PRIVATE
    TELESCOPE_SOURCE_DIR="${PROJECT_SOURCE_DIR}" TELESCOPE_BINARY_DIR="${PROJECT_BINARY_DIR}")
  target_link_libraries(${name} PRIVATE ${library} GTest::gmock GTest::gtest_main)
  add_test(NAME ${folder} COMMAND ${name})
endfunction()

foreach(layer core distributed jobs)
  file(GLOB parts CONFIGURE_DEPENDS LIST_DIRECTORIES true RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${layer}/*)
  foreach(part ${parts})
    telescope_test_folder(${part} telescope_${layer})
  endforeach()
endforeach()
add_dependencies(test_jobs_commands telescope)

# The program with faults planted in its workers, for the tests that start real processes.
add_executable(faulty_telescope programs/faulty_telescope.cpp)
telescope_configure(faulty_telescope)
target_link_libraries(faulty_telescope PRIVATE telescope_jobs)
add_dependencies(test_jobs_cluster telescope faulty_telescope)
add_dependencies(test_jobs_slurm telescope faulty_telescope)

# Each file benchmarks/NAME.cpp is one program, benchmark_NAME.
find_package(benchmark REQUIRED)
file(GLOB benchmarks CONFIGURE_DEPENDS benchmarks/*.cpp)
foreach(source ${benchmarks})
  get_filename_component(name ${source} NAME_WE)
  add_executable(benchmark_${name} ${source})
  telescope_configure(benchmark_${name})
  target_link_libraries(benchmark_${name} PRIVATE telescope_jobs benchmark::benchmark)
endforeach()
