#include "distributed/process/launcher.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cstdlib>

#include "distributed/process/machine.hpp"

namespace telescope {
namespace {

bool variable_is_set(const char* name) { return std::getenv(name) != nullptr; }

int variable_as_int(const char* name) {
  const double value = environment_number(name, 0);
  return value < 1e9 ? static_cast<int>(value) : 0;
}

/// The tasks of an srun within that shell inherit SLURM_PTY_PORT too, but not its terminal.
bool typed_into_shell_of_srun() {
  if (!variable_is_set("SLURM_PTY_PORT") || variable_as_int("SLURM_TASK_PID") == getpid())
    return false;
  const int terminal = open("/dev/tty", O_RDONLY | O_NOCTTY | O_CLOEXEC);
  if (terminal >= 0) close(terminal);
  return terminal >= 0;
}

}  // namespace

std::string Launch::advice() const {
  if (launcher == Launcher::kSrun)
    return "pass --mpi=pmix to srun (`srun --mpi=list` shows what it has), or use mpirun; for a "
           "single process, pass -n 1";
  return "use the mpirun of the MPI library that telescope was built with";
}

std::optional<Launch> own_launch() {
  using Interface = Launch::Interface;
  using Launcher = Launch::Launcher;
  const Interface interface = variable_is_set("PMIX_RANK")  ? Interface::kPmix
                              : variable_is_set("PMI_SIZE") ? Interface::kPmi
                                                            : Interface::kNone;
  Launch launch{.interface = interface};
  if (variable_is_set("OMPI_COMM_WORLD_SIZE")) {
    launch = {Launcher::kMpirun, Interface::kPmix, variable_as_int("OMPI_COMM_WORLD_RANK"),
              variable_as_int("OMPI_COMM_WORLD_SIZE"),
              variable_as_int("OMPI_COMM_WORLD_LOCAL_SIZE")};
  } else if (variable_is_set("MPI_LOCALNRANKS") ||
             (interface == Interface::kPmi && !variable_is_set("SLURM_STEP_NUM_TASKS"))) {
    // MPICH's launcher, which within Slurm starts its daemons by srun.
    launch = {Launcher::kOther, Interface::kPmi, variable_as_int("PMI_RANK"),
              variable_as_int("PMI_SIZE")};
  } else if (variable_is_set("SLURM_STEP_NUM_TASKS")) {
    if (typed_into_shell_of_srun()) return std::nullopt;
    launch = {Launcher::kSrun, interface, variable_as_int("SLURM_PROCID"),
              variable_as_int("SLURM_STEP_NUM_TASKS")};
    if (const char* counts = std::getenv("SLURM_STEP_TASKS_PER_NODE"))  // Such as `4(x2),3`.
      launch.on_host = std::atoi(counts);
  } else if (interface == Interface::kPmix) {
    launch.rank = variable_as_int("PMIX_RANK");
    return launch;
  }
  return launch.count > 1 ? std::optional(launch) : std::nullopt;
}

}  // namespace telescope
