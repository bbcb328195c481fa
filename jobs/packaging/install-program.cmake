# The component `program` of install.cmake.
install(TARGETS telescope COMPONENT program)
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR} COMPONENT program OPTIONAL)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR} COMPONENT program)
install(DIRECTORY jobs/examples cluster DESTINATION ${CMAKE_INSTALL_DATADIR}/telescope
  USE_SOURCE_PERMISSIONS COMPONENT program)

# The program writes its own man page and completion, from the tables that also give --help.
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
