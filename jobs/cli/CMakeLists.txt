find_package(CLI11 REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(REMOVE_ITEM sources ${CMAKE_CURRENT_SOURCE_DIR}/main.cpp)

foreach(script mpi array)
  set(path ${PROJECT_SOURCE_DIR}/cluster/slurm-${script}.sh)
  file(READ ${path} slurm_${script}_script)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
endforeach()
configure_file(submit/scripts.cpp.in submit/scripts.cpp @ONLY)
list(APPEND sources ${CMAKE_CURRENT_BINARY_DIR}/submit/scripts.cpp)

add_library(telescope_cli STATIC ${sources})
telescope_configure(telescope_cli)
telescope_optimize_lightly(telescope_cli)
target_compile_definitions(telescope_cli PRIVATE TELESCOPE_VERSION="${PROJECT_VERSION}")
target_link_libraries(telescope_cli PUBLIC telescope_jobs telescope_mpi PRIVATE CLI11::CLI11)

add_executable(telescope main.cpp)
telescope_configure(telescope)
target_link_libraries(telescope PRIVATE telescope_cli)
set_target_properties(telescope PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
