// Which command lines need MPI. It is decided before any is parsed, since only rank 0 parses.
#pragma once

#include <span>
#include <string>

#include "distributed/mpi/run_process.hpp"

namespace telescope {

/// The words are those after the program's name.
Company company_for(std::span<const std::string> words);

}  // namespace telescope
