# A project of its own that uses the library: an installed one, or with
# -DTELESCOPE_GIT_URL=URL [-DTELESCOPE_GIT_TAG=TAG] one that is built along with it.
cmake_minimum_required(VERSION 4.4)
project(find_telescopers LANGUAGES CXX)

if(TELESCOPE_GIT_URL)
  set(TELESCOPE_GIT_TAG main CACHE STRING "The branch, tag or commit of telescope")
  include(FetchContent)
  FetchContent_Declare(telescope GIT_REPOSITORY ${TELESCOPE_GIT_URL} GIT_TAG ${TELESCOPE_GIT_TAG})
  FetchContent_MakeAvailable(telescope)
else()
  find_package(telescope 0.1 REQUIRED)
endif()

add_executable(find_telescopers find_telescopers.cpp)
target_link_libraries(find_telescopers PRIVATE telescope::telescope)
