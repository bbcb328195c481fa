find_package(tomlplusplus REQUIRED)
find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(REMOVE_ITEM sources ${CMAKE_CURRENT_SOURCE_DIR}/cli/main.cpp)
list(REMOVE_ITEM sources ${CMAKE_CURRENT_SOURCE_DIR}/api/example/find_telescopers.cpp)

foreach(script mpi array)
  set(path ${PROJECT_SOURCE_DIR}/cluster/slurm-${script}.sh)
  file(READ ${path} slurm_${script}_script)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
endforeach()
configure_file(cli/submit/scripts.cpp.in submit/scripts.cpp @ONLY)
list(APPEND sources ${CMAKE_CURRENT_BINARY_DIR}/submit/scripts.cpp)

add_library(telescope_jobs STATIC ${sources})
telescope_configure(telescope_jobs)
target_compile_definitions(telescope_jobs PRIVATE TELESCOPE_VERSION="${PROJECT_VERSION}")
target_link_libraries(telescope_jobs
  PUBLIC telescope_distributed
  PRIVATE tomlplusplus::tomlplusplus
    $<BUILD_INTERFACE:CLI11::CLI11> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

# What other projects link with. They see the public header and none of the others.
add_library(telescope_library INTERFACE)
add_library(telescope::telescope ALIAS telescope_library)
set_target_properties(telescope_library PROPERTIES EXPORT_NAME telescope)
target_compile_features(telescope_library INTERFACE cxx_std_17)
target_include_directories(telescope_library INTERFACE
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/api/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(telescope_library INTERFACE $<LINK_ONLY:telescope_jobs>)

add_executable(telescope cli/main.cpp)
telescope_configure(telescope)
target_link_libraries(telescope PRIVATE telescope_jobs)
set_target_properties(telescope PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
