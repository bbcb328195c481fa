#include "jobs/cli/company.hpp"

#include <algorithm>
#include <array>

#include "jobs/cli/command.hpp"

namespace telescope {

Company company_for(std::span<const std::string> words) {
  if (words.empty()) return Company::kAllRanks;  // A worker needs no command.
  const auto given = [&words](const std::string& option) {
    return std::ranges::any_of(words, [&option](const std::string& word) {
      return word == option || word.starts_with(option + '=');
    });
  };
  if (given("--shard")) return Company::kEachAlone;
  if (given("--collect") || given("--help") || given("-h")) return Company::kFirstRank;
  constexpr std::array kWithoutWorkers{"estimate", "status", "submit", "manual", "completion"};
  const bool computes = std::ranges::count(all_commands(), words[0], &Command::name) != 0 &&
                        !std::ranges::contains(kWithoutWorkers, words[0]);
  return computes ? Company::kAllRanks : Company::kFirstRank;
}

}  // namespace telescope
