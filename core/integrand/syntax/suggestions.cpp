#include "core/integrand/syntax/suggestions.hpp"

#include <algorithm>
#include <cctype>
#include <vector>

namespace telescope {
namespace {

std::string in_lower_case(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) {
    letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  }
  return lower;
}

/// How many insertions, deletions, replacements and swaps of neighbours turn `a` into `b`.
std::size_t typing_distance(const std::string& a, const std::string& b) {
  std::vector<std::vector<std::size_t>> cost(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      if (i == 0 || j == 0) {
        cost[i][j] = i + j;
        continue;
      }
      cost[i][j] = std::min({cost[i - 1][j] + 1, cost[i][j - 1] + 1,
                             cost[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
      }
    }
  }
  return cost[a.size()][b.size()];
}

std::string without_style(std::string_view name) {
  std::string letters = in_lower_case(name);
  std::erase(letters, '_');
  if (letters.size() < 3) return letters;
  // At either end a doubled letter is an affix, as in `ffactorial` and `ChebyshevV`.
  letters.erase(std::unique(letters.begin() + 1, letters.end() - 1), letters.end() - 1);
  return letters;
}

}  // namespace

std::string nearest_name(std::string_view name, std::span<const std::string> candidates) {
  const std::string lower = in_lower_case(name);
  std::string nearest;
  std::size_t least = (name.size() + 1) / 3 + 1;
  for (const std::string& candidate : candidates) {
    if (candidate.size() >= name.size() + least || name.size() >= candidate.size() + least)
      continue;
    const std::size_t distance = typing_distance(lower, in_lower_case(candidate));
    if (distance < least) {
      least = distance;
      nearest = candidate;
    }
  }
  return nearest;
}

bool is_slip_for(std::string_view typed, std::string_view name) {
  constexpr std::size_t kShortestLongName = 6;
  const std::string a = without_style(typed);
  const std::string b = without_style(name);
  if (a == b) return typed.size() > 1 && name.size() > 1;
  if (b.size() < 3 || typing_distance(a, b) != 1) return false;
  if (std::ranges::is_permutation(a, b)) return true;
  const char changed = b[std::ranges::mismatch(a, b).in2 - b.begin()];
  return b.size() >= kShortestLongName && a.starts_with(b.substr(0, 2)) &&
         a.ends_with(b.substr(b.size() - 2)) &&
         std::isalpha(static_cast<unsigned char>(changed)) != 0;
}

}  // namespace telescope
