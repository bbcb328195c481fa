// A Slurm cluster of one node on the loopback interface, with its own key, ports and files.
#pragma once

#include <deque>

#include "tests/support/real_runs.hpp"

namespace telescope {

class ScratchSlurm {
 public:
  /// Why this machine cannot run one, or nothing if it can.
  static std::string obstacle();

  /// Returns when the node takes jobs. Throws std::runtime_error with the daemons' messages.
  ScratchSlurm();
  /// Cancels what is left, and ends the daemons.
  ~ScratchSlurm();

  /// The setting that leads Slurm's commands to this cluster.
  Line environment() const { return {"SLURM_CONF=" + folder_ / "slurm.conf"}; }
  std::string output_of(const Line& command) const;
  bool idle() const { return output_of({"squeue", "--noheader"}).empty(); }
  /// Returns false if the jobs do not end.
  bool run_until_idle() const {
    return eventually([this] { return idle(); }, 300);
  }

 private:
  void start(const Line& daemon, const std::function<bool()>& ready);

  ScratchFolder folder_;
  std::deque<Subprocess> daemons_;
};

}  // namespace telescope
