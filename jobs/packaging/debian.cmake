# `cpack` makes Debian packages: telescope, the program; libtelescope-dev, the library; and
# python3-telescope, if the build has a Python.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The telescope developers" CACHE STRING "The maintainer of the packages")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)

set(CPACK_DEBIAN_PROGRAM_PACKAGE_NAME telescope)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_RECOMMENDS openmpi-bin)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SUGGESTS "slurm-client, bash-completion")
set(CPACK_DEBIAN_PROGRAM_DESCRIPTION
  "The program, with its manual, example jobs and scripts for clusters.")

set(CPACK_DEBIAN_LIBRARY_PACKAGE_NAME libtelescope-dev)
set(CPACK_DEBIAN_LIBRARY_PACKAGE_SECTION libdevel)
string(JOIN ", " CPACK_DEBIAN_LIBRARY_PACKAGE_DEPENDS
  libflint-dev libgmp-dev libhdf5-dev libaec-dev zlib1g-dev
  libhwy-dev libfmt-dev libtomlplusplus-dev)
set(CPACK_DEBIAN_LIBRARY_PACKAGE_SUGGESTS telescope)
set(CPACK_DEBIAN_LIBRARY_DESCRIPTION "The static C++ library, with its header and CMake package.")

if(TELESCOPE_PYTHON)
  get_target_property(minor telescope_python PYTHON_MINOR_VERSION)
  math(EXPR next "${minor} + 1")
  set(CPACK_DEBIAN_PYTHON_PACKAGE_NAME python3-telescope)
  set(CPACK_DEBIAN_PYTHON_PACKAGE_SECTION python)
  set(CPACK_DEBIAN_PYTHON_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PYTHON_PACKAGE_DEPENDS "python3 (>= 3.${minor}~), python3 (<< 3.${next})")
  set(CPACK_DEBIAN_PYTHON_PACKAGE_SUGGESTS "python3-sympy, sagemath, telescope")
  set(CPACK_DEBIAN_PYTHON_PACKAGE_CONTROL_EXTRA
    ${CMAKE_CURRENT_LIST_DIR}/python-deb/postinst ${CMAKE_CURRENT_LIST_DIR}/python-deb/prerm)
  set(CPACK_DEBIAN_PYTHON_DESCRIPTION "The package for Python, Sage and notebooks.")
endif()

include(CPack)
