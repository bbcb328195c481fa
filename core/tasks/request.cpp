#include "core/tasks/request.hpp"

namespace telescope {

Words sealed(Words answer) {
  answer.push_back(digest_of(answer)[0]);
  return answer;
}

std::span<const std::uint64_t> unsealed(const Words& answer) {
  const auto body = std::span(answer).first(answer.empty() ? 0 : answer.size() - 1);
  if (answer.empty() || digest_of(body)[0] != answer.back())
    throw Inconsistent("the result of a task does not match its digest");
  return body;
}

std::vector<std::size_t> cut_by_weight(std::span<const std::size_t> weights, std::size_t limit) {
  std::vector<std::size_t> cuts{0};
  std::size_t sum = 0;
  for (std::size_t i = 0; i < weights.size(); ++i) {
    sum += weights[i];
    if (sum < limit && i + 1 < weights.size()) continue;
    cuts.push_back(i + 1);
    sum = 0;
  }
  return cuts;
}

}  // namespace telescope
