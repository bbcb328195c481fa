// Meijer's G: sections 16.17 to 16.21 of the DLMF.
//
// With theta = z d/dz, each index gives an operator that moves it: +-(theta - b) raises b, and
// +-(theta - a + 1) lowers a. Member k is G after the first k of these for the longer of the two
// rows of indices, and the equation of G gives the product of them all.
#include <fmt/core.h>

#include "core/integrand/functions/table/entries.hpp"

namespace telescope {
namespace {

/// `sign * (theta - root)` adds `direction` to the index, and so to the root.
struct MeijerMove {
  int index;
  int direction;
  int sign;
  std::string root;
};

/// G under the product of the theta - root for the `factors`, as a coefficient for each member.
std::vector<std::string> in_members(const std::vector<MeijerMove>& factors,
                                    const std::vector<MeijerMove>& chain) {
  std::vector<std::string> weights{"1"};
  for (const MeijerMove& factor : factors) {
    std::vector<std::string> next(weights.size() + 1, "0");
    for (std::size_t k = 0; k < weights.size(); ++k) {
      next[k] += fmt::format(" + ({} - {})*({})", chain[k].root, factor.root, weights[k]);
      next[k + 1] = fmt::format("({})*({})", chain[k].sign, weights[k]);
    }
    weights = std::move(next);
  }
  return weights;
}

/// G after all the moves of the chain. The product of the theta - root over the chain is `ratio`
/// times that over the others.
std::string after_last_member(const std::vector<MeijerMove>& chain,
                              const std::vector<MeijerMove>& others, std::string ratio) {
  for (const MeijerMove& move : chain) ratio += fmt::format("*({})", move.sign);
  std::vector<std::string> weights = in_members(others, chain);
  weights.resize(chain.size() + 1, "0");
  std::string sum = "0";
  for (std::size_t k = 0; k < chain.size(); ++k) sum += fmt::format(" + ({})*F{}", weights[k], k);
  return fmt::format("({0}*({1})/(1 - {0}*({2})))", ratio, sum, weights.back());
}

}  // namespace

FunctionTable meijer_entries() {
  return {
      {.call = "MeijerG([a, ...], [b, ...], [c, ...], [d, ...], z)",
       .foreign = {.maple = "MeijerG([[#1], [#2]], [[#3], [#4]], #5)",
                   .mathematica = "MeijerG[{{#1}, {#2}}, {{#3}, {#4}}, #5]",
                   .sage = "function('meijerg_%1_%2_%3_%4')(*[#1], *[#2], *[#3], *[#4], #5)",
                   .latex = R"(G^{%3,%1}({#1; #2 \atop #3; #4} \mid #5))"},
       .spellings = {"meijerg"}},
  };
}

BuiltinFunction meijer_equations(const std::array<int, 4>& lengths) {
  std::string call = "MeijerG(";
  std::vector<MeijerMove> all;
  for (int list = 0; list < 4; ++list) {
    for (int i = 0; i < lengths[list]; ++i) {
      const int index = all.size();
      call += fmt::format("a{}, ", index);
      all.push_back({index, list < 2 ? -1 : 1, list == 0 || list == 3 ? 1 : -1,
                     fmt::format("(a{}{})", index, list < 2 ? " - 1" : "")});
    }
  }
  BuiltinFunction entry{.call = call + "z)", .lists = {lengths.begin(), lengths.end()}};
  const int upper = lengths[0] + lengths[1];
  std::vector<MeijerMove> chain(all.begin() + upper, all.end());
  std::vector<MeijerMove> others(all.begin(), all.begin() + upper);
  const bool is_inverted = others.size() > chain.size();
  if (is_inverted) chain.swap(others);
  const std::string last = after_last_member(
      chain, others, fmt::format("(-1)^{}{}z", lengths[1] + lengths[2], is_inverted ? '/' : '*'));

  std::vector<std::string> thetas;
  std::vector<int> offsets(all.size());
  for (std::size_t k = 0; k < chain.size(); ++k) {
    thetas.push_back(fmt::format("{}*F{} + ({})*{}", chain[k].root, k, chain[k].sign,
                                 k + 1 < chain.size() ? fmt::format("F{}", k + 1) : last));
    entry.derivatives.push_back(fmt::format("({})/z", thetas.back()));
    entry.offsets.push_back(offsets);
    offsets[chain[k].index] = chain[k].direction;
  }
  for (const MeijerMove& move : all) {
    IndexStep& step = entry.steps.emplace_back(IndexStep{move.direction, {}});
    for (std::size_t k = 0; k < chain.size(); ++k) {
      step.formulas.push_back(fmt::format("({})*({} - ({} + ({}))*F{})", move.sign, thetas[k],
                                          move.root, entry.offsets[k][move.index], k));
    }
  }
  return entry;
}

}  // namespace telescope
