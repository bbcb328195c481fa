# What `cmake --install` installs. The component `program` is all that the command line needs, and
# `library` is what another project needs to link with the engine.
include(CMakePackageConfigHelpers)

set(generated ${PROJECT_BINARY_DIR}/packaging)
if(TELESCOPE_PROGRAM)
  include(${CMAKE_CURRENT_LIST_DIR}/install-program.cmake)
endif()

install(TARGETS telescope_library telescope_jobs telescope_distributed telescope_core
  EXPORT telescope ARCHIVE COMPONENT library)
install(DIRECTORY jobs/api/include/ TYPE INCLUDE COMPONENT library)
install(DIRECTORY jobs/api/example/ DESTINATION ${CMAKE_INSTALL_DATADIR}/telescope/library-example
  COMPONENT library)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/telescope)
install(EXPORT telescope NAMESPACE telescope:: FILE telescope-targets.cmake
  DESTINATION ${package_folder} COMPONENT library)
write_basic_package_version_file(${generated}/telescope-config-version.cmake
  COMPATIBILITY AnyNewerVersion)
install(FILES ${CMAKE_CURRENT_LIST_DIR}/telescope-config.cmake
  ${generated}/telescope-config-version.cmake DESTINATION ${package_folder} COMPONENT library)
