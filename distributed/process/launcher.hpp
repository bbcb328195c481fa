// What the environment says about the launcher that started this process.
#pragma once

#include <optional>
#include <string>

namespace telescope {

/// The start of several processes at once.
struct Launch {
  enum class Launcher { kMpirun, kSrun, kOther };
  /// The way by which the processes can find one another.
  enum class Interface { kNone, kPmi, kPmix };

  Launcher launcher = Launcher::kOther;
  Interface interface = Interface::kNone;
  int rank = 0;
  int count = 0;    ///< 0 if the launcher does not say.
  int on_host = 1;  ///< How many of them run on this host, or on the first of a Slurm step.

  /// What to pass to the launcher if its processes do not find one another.
  std::string advice() const;
};

/// None if this process is the only one, as is a command typed into `srun -n 2 --pty bash`.
std::optional<Launch> own_launch();

}  // namespace telescope
