set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI REQUIRED COMPONENTS CXX)
find_package(Boost REQUIRED COMPONENTS serialization)
find_package(HDF5 REQUIRED COMPONENTS C)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(telescope_distributed STATIC ${sources})
telescope_configure(telescope_distributed)
target_link_libraries(telescope_distributed
  PUBLIC telescope_core MPI::MPI_CXX Boost::serialization hdf5::hdf5)
