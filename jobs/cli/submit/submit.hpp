// Hands a job to Slurm, by the scripts in cluster/.
#pragma once

#include <string>
#include <vector>

namespace telescope {

/// A count of 0 or an empty string leaves the choice to Slurm.
struct SubmitOptions {
  std::string job;        ///< The job file, or a store to continue. The caller has checked it.
  std::string store;      ///< `--store`; by default NAME.store in the working directory.
  std::string output;     ///< `--output`; by default NAME.result in the working directory.
  std::size_t nodes = 0;  ///< `--nodes`
  std::size_t tasks = 0;  ///< `--tasks`: MPI ranks in all.
  std::size_t cpus = 0;   ///< `--cpus`: for each rank or shard.
  std::string time;       ///< `--time`, in any of Slurm's forms.
  std::string partition;  ///< `--partition`
  std::string account;    ///< `--account`
  std::string launcher = "srun";            ///< `--launcher srun|mpirun`
  std::size_t array = 0;                    ///< `--array N`: rounds of N shards, without MPI.
  std::vector<std::string> sbatch_options;  ///< `--sbatch OPTION`, repeated: passed on as they are.
  /// Further arguments of `telescope run`, such as `--format=json` and `--first`.
  std::vector<std::string> run_options;
  bool dry_run = false;  ///< `--dry-run`: print the command and the script, and change nothing.
};

/// Prints what was submitted to standard output. Throws InputError for options that cannot work,
/// and std::runtime_error if sbatch is missing or refuses.
void submit(const SubmitOptions& options);

}  // namespace telescope
