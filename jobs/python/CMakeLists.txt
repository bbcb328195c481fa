# The extension module telescope._engine, for the interpreter TELESCOPE_PYTHON. That is asked anew
# each time, so one build folder can serve several interpreters in turn.
execute_process(COMMAND ${TELESCOPE_PYTHON} -c "import sys, sysconfig
print(sysconfig.get_path('include'), sysconfig.get_config_var('EXT_SUFFIX'), sys.version_info.minor,
      sep=';', end='')"
  OUTPUT_VARIABLE facts RESULT_VARIABLE status)
if(NOT status EQUAL 0)
  message(FATAL_ERROR "TELESCOPE_PYTHON: ${TELESCOPE_PYTHON} does not run as Python 3: ${status}")
endif()
list(POP_FRONT facts python_include suffix minor)
if(NOT EXISTS ${python_include}/Python.h)
  message(FATAL_ERROR "${python_include}/Python.h is missing; on Debian install python3-dev")
endif()
find_path(PYBIND11_INCLUDE_DIR pybind11/pybind11.h)
if(NOT PYBIND11_INCLUDE_DIR)
  message(FATAL_ERROR "pybind11 is missing; on Debian install pybind11-dev, and elsewhere name the "
    "folder of its headers in PYBIND11_INCLUDE_DIR")
endif()

file(GLOB sources CONFIGURE_DEPENDS binding/*.cpp)
add_library(telescope_python MODULE ${sources})
telescope_configure(telescope_python)
telescope_optimize_lightly(telescope_python)
target_include_directories(telescope_python SYSTEM PRIVATE ${python_include} ${PYBIND11_INCLUDE_DIR})
target_link_libraries(telescope_python PRIVATE telescope::telescope)
set_target_properties(telescope_python PROPERTIES OUTPUT_NAME _engine PREFIX "" SUFFIX ${suffix}
  CXX_VISIBILITY_PRESET hidden PYTHON_MINOR_VERSION ${minor})
# The engine's symbols stay inside, so they meet no other library's and are called directly.
target_link_options(telescope_python PRIVATE LINKER:--exclude-libs=ALL)
