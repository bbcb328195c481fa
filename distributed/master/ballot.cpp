#include "distributed/master/ballot.hpp"

#include <algorithm>

namespace telescope {

void Ballot::note(const Digest& key, const Digest& result, int rank) {
  noted_.push_back({key, {result, rank}});
}

Ballot::Verdict Ballot::vote(const Digest& key, const std::string& kind, const Digest& result,
                             int rank, std::vector<int>& wrong) {
  for (const auto& [task, vote] : noted_) votes_[task].push_back(vote);
  noted_.clear();
  std::vector<Vote>& votes = votes_[key];
  std::erase_if(votes, [this](const Vote& vote) { return refuted_.contains(vote.rank); });
  if (rank == 0) {
    for (const Vote& vote : votes) {
      if (vote.result == result) {
        proven_.emplace(vote.rank, kind);
      } else if (refuted_.insert(vote.rank).second) {
        wrong.push_back(vote.rank);
      }
    }
    return Verdict::kStands;
  }
  votes.push_back({result, rank});
  const auto differs = [&](const Vote& vote) { return vote.result != result; };
  if (only_master_ || !proven_.contains({rank, kind}) || std::ranges::any_of(votes, differs))
    return Verdict::kAskMaster;
  const bool seconded = std::ranges::any_of(votes, [&](const Vote& v) { return v.rank != rank; });
  return seconded ? Verdict::kStands : Verdict::kAskAnother;
}

}  // namespace telescope
