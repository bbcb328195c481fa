find_package(HDF5 REQUIRED COMPONENTS C)
find_package(nlohmann_json REQUIRED)

# The shared HDF5 library loads curl and OpenSSL, which takes longer than a small job does. The
# static one is used wherever it links with the compression libraries alone.
function(telescope_choose_hdf5 result)
  set(${result} ${HDF5_C_LIBRARIES} PARENT_SCOPE)
  get_filename_component(folder "${HDF5_C_LIBRARY_hdf5}" DIRECTORY)
  find_library(TELESCOPE_SZIP_LIBRARY sz)
  find_library(TELESCOPE_ZLIB_LIBRARY z)
  if(NOT EXISTS "${folder}/libhdf5.a" OR NOT TELESCOPE_SZIP_LIBRARY OR NOT TELESCOPE_ZLIB_LIBRARY)
    return()
  endif()
  set(libraries ${folder}/libhdf5.a ${TELESCOPE_SZIP_LIBRARY} ${TELESCOPE_ZLIB_LIBRARY}
    ${CMAKE_DL_LIBS} m pthread)
  include(CheckCSourceCompiles)
  set(CMAKE_REQUIRED_INCLUDES ${HDF5_C_INCLUDE_DIRS})
  set(CMAKE_REQUIRED_LIBRARIES ${libraries})
  check_c_source_compiles("#include <hdf5.h>
    int main(void) { return H5Fopen(\"\", 0, H5P_DEFAULT) < 0; }" TELESCOPE_STATIC_HDF5)
  if(NOT TELESCOPE_STATIC_HDF5)
    return()
  endif()
  # Its code is not position-independent, so only a program can hold it.
  set(is_program "$<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>")
  list(TRANSFORM libraries REPLACE "^.*/libhdf5[.]a$" "$<IF:${is_program},\\0,${HDF5_C_LIBRARY_hdf5}>")
  set(${result} ${libraries} PARENT_SCOPE)
endfunction()
telescope_choose_hdf5(hdf5_libraries)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
file(GLOB mpi_sources CONFIGURE_DEPENDS mpi/*.cpp)
list(REMOVE_ITEM sources ${mpi_sources})
add_library(telescope_distributed STATIC ${sources})
telescope_configure(telescope_distributed)
telescope_optimize_lightly(telescope_distributed)
telescope_precompile_headers(telescope_distributed <chrono> <mutex> <thread>)
target_include_directories(telescope_distributed SYSTEM
  PUBLIC "$<BUILD_INTERFACE:${HDF5_C_INCLUDE_DIRS}>" PRIVATE ${XXHASH_INCLUDE_DIR})
target_link_libraries(telescope_distributed
  PUBLIC telescope_core ${hdf5_libraries}
  PRIVATE $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

# Only the program has ranks.
if(TELESCOPE_PROGRAM)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI REQUIRED COMPONENTS CXX)
  find_package(Boost REQUIRED COMPONENTS serialization)
  add_library(telescope_mpi STATIC ${mpi_sources})
  telescope_configure(telescope_mpi)
  telescope_optimize_lightly(telescope_mpi)
  target_link_libraries(telescope_mpi
    PUBLIC telescope_distributed MPI::MPI_CXX Boost::serialization)
endif()
