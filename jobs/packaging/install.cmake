# What `cmake --install` installs. The component `program` is all that the command line needs, and
# `library` is what another project needs to link with the engine.
include(CMakePackageConfigHelpers)

install(TARGETS telescope COMPONENT program)
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR} COMPONENT program OPTIONAL)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR} COMPONENT program)
install(DIRECTORY jobs/examples cluster DESTINATION ${CMAKE_INSTALL_DATADIR}/telescope
  USE_SOURCE_PERMISSIONS COMPONENT program)

# The program writes its own man page and completion, from the tables that also give --help.
set(generated ${PROJECT_BINARY_DIR}/packaging)
function(telescope_install_output command file destination)
  install(CODE "
    execute_process(COMMAND \"$<TARGET_FILE:telescope>\" ${command}
      OUTPUT_FILE \"${generated}/${file}\" RESULT_VARIABLE status)
    if(NOT status EQUAL 0)
      message(FATAL_ERROR \"telescope ${command} failed: \${status}\")
    endif()" COMPONENT program)
  install(FILES ${generated}/${file} DESTINATION ${destination} COMPONENT program)
endfunction()
telescope_install_output(manual telescope.1 ${CMAKE_INSTALL_MANDIR}/man1)
telescope_install_output(completion telescope ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)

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
