// Decides, once wrong numbers are suspected, which results of other ranks to believe.
//
// The master is the judge, as it is in the checks. Another rank's result stands if the master or a
// second rank found the same. Ranks on one bad node may err alike, so a rank can second others only
// for a kind of task in which it has once agreed with the master.
#pragma once

#include <set>
#include <string>
#include <unordered_map>
#include <vector>

#include "core/tasks/task.hpp"

namespace telescope {

class Ballot {
 public:
  enum class Verdict { kStands, kAskAnother, kAskMaster };

  /// Remembers a result that was taken on trust. It counts if the task comes up again.
  void note(const Digest& key, const Digest& result, int rank);
  /// Adds a result. If it stands, the ranks that gave another are appended to `wrong`.
  Verdict vote(const Digest& key, const std::string& kind, const Digest& result, int rank,
               std::vector<int>& wrong);
  /// From now on only the master's results stand.
  void trust_only_master() { only_master_ = true; }

 private:
  struct Vote {
    Digest result{};
    int rank = 0;
  };

  std::vector<std::pair<Digest, Vote>> noted_;  ///< Cheaper than `votes_`, and rarely needed.
  std::unordered_map<Digest, std::vector<Vote>, DigestHash> votes_;
  std::set<std::pair<int, std::string>> proven_;
  std::set<int> refuted_;
  bool only_master_ = false;
};

}  // namespace telescope
