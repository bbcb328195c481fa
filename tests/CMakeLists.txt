find_package(GTest REQUIRED)
find_package(fmt REQUIRED)

# All test programs use the headers that this one precompiles, so they share its settings.
add_library(test_settings INTERFACE)
target_compile_options(test_settings INTERFACE -O0)
target_compile_definitions(test_settings INTERFACE
  TELESCOPE_SOURCE_DIR="${PROJECT_SOURCE_DIR}" TELESCOPE_BINARY_DIR="${PROJECT_BINARY_DIR}")
target_link_libraries(test_settings INTERFACE fmt::fmt GTest::gmock GTest::gtest_main)
file(CONFIGURE OUTPUT empty.cpp CONTENT "")
add_executable(test_headers EXCLUDE_FROM_ALL ${CMAKE_CURRENT_BINARY_DIR}/empty.cpp)
target_link_libraries(test_headers PRIVATE test_settings)
telescope_precompile_headers(test_headers <chrono> <filesystem> <fstream> <random> <gmock/gmock.h>)

# Each folder NAME/PART of tests is one program, test_NAME_PART, so a change relinks little.
function(telescope_test_folder folder library)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(NOT sources)
    return()
  endif()
  string(REPLACE "/" "_" name test_${folder})
  add_executable(${name} ${sources})
  telescope_configure(${name})
  if(NOT CMAKE_DISABLE_PRECOMPILE_HEADERS)
    target_precompile_headers(${name} REUSE_FROM test_headers)
  endif()
  target_link_libraries(${name} PRIVATE ${library} test_settings)
  add_test(NAME ${folder} COMMAND ${name})
  set_tests_properties(${folder} PROPERTIES TIMEOUT 900)
  if(folder MATCHES "^jobs/")
    add_dependencies(${name} telescope)
  endif()
endfunction()

foreach(layer core distributed jobs)
  file(GLOB parts CONFIGURE_DEPENDS LIST_DIRECTORIES true RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${layer}/*)
  foreach(part ${parts})
    telescope_test_folder(${part} telescope_${layer})
  endforeach()
endforeach()

target_link_libraries(test_distributed_master PRIVATE telescope_mpi)
target_link_libraries(test_distributed_store PRIVATE telescope_mpi)
target_link_libraries(test_jobs_cli PRIVATE telescope_cli)
add_test(NAME random COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/random/random_jobs.py
  --program $<TARGET_FILE:telescope> --count 200)
add_test(NAME functions COMMAND ${SYSTEM_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/functions/certificates.py
  --program $<TARGET_FILE:telescope>)
add_test(NAME quadrature COMMAND ${SYSTEM_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/functions/definite_integrals.py
  --program $<TARGET_FILE:telescope>)
add_test(NAME textbook COMMAND ${SYSTEM_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/functions/bounded_integrals.py
  --program $<TARGET_FILE:telescope>)
add_executable(print_limiting_forms programs/limiting_forms.cpp)
telescope_configure(print_limiting_forms)
target_link_libraries(print_limiting_forms PRIVATE telescope_core)
add_test(NAME limiting-forms COMMAND ${SYSTEM_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/functions/limiting_forms.py
  $<TARGET_FILE:print_limiting_forms>)
add_test(NAME angles COMMAND ${SYSTEM_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/functions/angles.py
  --program $<TARGET_FILE:telescope>)
set_tests_properties(random functions quadrature textbook limiting-forms angles PROPERTIES TIMEOUT 900)
add_test(NAME sums COMMAND ${SYSTEM_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/sums/sums_test.py
  $<TARGET_FILE:telescope>)
add_test(NAME sums-textbook COMMAND ${SYSTEM_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/sums/textbook_sums.py
  $<TARGET_FILE:telescope>)
add_test(NAME sums-random COMMAND ${SYSTEM_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/sums/random_sums.py
  --program $<TARGET_FILE:telescope>)
set_tests_properties(sums sums-textbook sums-random PROPERTIES TIMEOUT 900)

find_path(HIGHWAY_INCLUDE_DIR hwy/highway.h)
add_test(NAME arm COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/arm/run.sh ${HIGHWAY_INCLUDE_DIR})
set_tests_properties(arm PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 900)

# The program with faults planted in its workers, for the tests that start real processes.
add_executable(faulty_telescope programs/faulty_telescope.cpp)
telescope_configure(faulty_telescope)
target_link_libraries(faulty_telescope PRIVATE telescope_cli)
add_dependencies(test_jobs_cluster faulty_telescope)
add_dependencies(test_jobs_slurm faulty_telescope)

# Each file benchmarks/NAME.cpp is one program, benchmark_NAME.
find_package(benchmark REQUIRED)
file(GLOB benchmarks CONFIGURE_DEPENDS benchmarks/*.cpp)
foreach(source ${benchmarks})
  get_filename_component(name ${source} NAME_WE)
  add_executable(benchmark_${name} ${source})
  telescope_configure(benchmark_${name})
  target_link_libraries(benchmark_${name} PRIVATE telescope_jobs benchmark::benchmark)
endforeach()

# The example of the library, which a test runs.
add_executable(find_telescopers ${PROJECT_SOURCE_DIR}/jobs/api/example/find_telescopers.cpp)
telescope_configure(find_telescopers)
target_link_libraries(find_telescopers PRIVATE telescope::telescope)
target_link_libraries(test_jobs_api PRIVATE telescope::telescope)
target_link_libraries(test_jobs_statements PRIVATE telescope::telescope)
add_dependencies(test_jobs_api find_telescopers)

# The slow tests start first, so that the others run while these wait.
set_tests_properties(jobs/slurm PROPERTIES LABELS slow COST 3)
set_tests_properties(jobs/cluster PROPERTIES LABELS slow COST 2)
if(TELESCOPE_INSTALL AND NOT TELESCOPE_SANITIZE)
  add_test(NAME packages COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/packages/try-packages.sh
    ${PROJECT_BINARY_DIR} install find-package)
  set_tests_properties(packages PROPERTIES LABELS slow COST 1 TIMEOUT 900)
  add_test(NAME python COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/python/run.sh
    ${PROJECT_BINARY_DIR} ${TELESCOPE_PYTHON})
  set_tests_properties(python PROPERTIES LABELS slow COST 1 TIMEOUT 900)
endif()

if(TELESCOPE_SANITIZE)
  set_tests_properties(jobs/cli PROPERTIES ENVIRONMENT SANITIZED=1)
  # Open MPI leaks, and so does HDF5 in the tests with damaged files.
  set_tests_properties(distributed/store jobs/cluster jobs/slurm
    PROPERTIES ENVIRONMENT ASAN_OPTIONS=detect_leaks=0)
endif()
