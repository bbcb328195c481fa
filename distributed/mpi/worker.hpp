// The life of every rank but the first.
#pragma once

#include "distributed/mpi/mpi_link.hpp"

namespace telescope {

/// Runs the tasks that rank 0 sends until it says to end. Ends MPI, and returns the exit status.
int serve_tasks(const std::shared_ptr<MpiLink>& link, const std::vector<TaskKind>& kinds);

}  // namespace telescope
