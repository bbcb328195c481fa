# find_package(telescope) defines the target telescope::telescope.
#
# The library is static, so its own libraries are looked for here. FLINT, GMP and HDF5 are named in
# the targets by the paths of those that it was built with.
include(CMakeFindDependencyMacro)
find_dependency(Threads)
find_dependency(fmt)
find_dependency(hwy)
find_dependency(tomlplusplus)
include("${CMAKE_CURRENT_LIST_DIR}/telescope-targets.cmake")
