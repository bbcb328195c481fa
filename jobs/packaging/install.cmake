# What `cmake --install` installs. The component `program` is all that the command line needs,
# `library` is what another project needs to link with the engine, and `python` is the package for
# Python, which the wheel also holds.
include(CMakePackageConfigHelpers)

set(generated ${PROJECT_BINARY_DIR}/packaging)
if(TELESCOPE_PROGRAM)
  include(${CMAKE_CURRENT_LIST_DIR}/install-program.cmake)
endif()

if(TELESCOPE_PYTHON)
  set(python_folder lib/python3/dist-packages)
  install(TARGETS telescope_python LIBRARY DESTINATION ${python_folder}/telescope COMPONENT python)
  install(DIRECTORY jobs/python/telescope DESTINATION ${python_folder} COMPONENT python
    PATTERN __pycache__ EXCLUDE)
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
