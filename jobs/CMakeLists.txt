find_package(tomlplusplus REQUIRED)
find_package(nlohmann_json REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS api/*.cpp input/*.cpp output/*.cpp)
list(REMOVE_ITEM sources ${CMAKE_CURRENT_SOURCE_DIR}/api/example/find_telescopers.cpp)
add_library(telescope_jobs STATIC ${sources})
telescope_configure(telescope_jobs)
telescope_optimize_lightly(telescope_jobs)
telescope_precompile_headers(telescope_jobs <chrono> <mutex> <thread>)
target_compile_definitions(telescope_jobs PRIVATE TELESCOPE_VERSION="${PROJECT_VERSION}")
target_link_libraries(telescope_jobs
  PUBLIC telescope_distributed
  PRIVATE tomlplusplus::tomlplusplus $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

# What other projects link with. They see the public header and none of the others.
add_library(telescope_library INTERFACE)
add_library(telescope::telescope ALIAS telescope_library)
set_target_properties(telescope_library PROPERTIES EXPORT_NAME telescope)
target_compile_features(telescope_library INTERFACE cxx_std_17)
target_include_directories(telescope_library INTERFACE
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/api/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(telescope_library INTERFACE $<LINK_ONLY:telescope_jobs>)

if(TELESCOPE_PROGRAM)
  add_subdirectory(cli)
endif()
if(TELESCOPE_PYTHON)
  add_subdirectory(python)
endif()
