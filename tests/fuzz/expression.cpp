// Any text, as an integrand or as an operator, is either refused or parsed into a sound tree.
#include "core/integrand/syntax/expression.hpp"

#include <algorithm>
#include <cstdint>
#include <cstdlib>

#include "core/errors.hpp"
#include "core/integrand/functions/builtins.hpp"

namespace telescope {
namespace {

bool is_sound_tree(const Expression& node) {
  if (node.location.begin > node.location.end ||
      node.location.end > node.location.source->text.size())
    return false;
  if (node.kind == Expression::Kind::kCall) {
    const auto fits = [&](const BuiltinFunction* function) {
      return function->name == node.name && function->operands == std::ssize(node.operands);
    };
    if (std::ranges::none_of(functions_spelt(node.name), fits)) return false;
  }
  for (const Expression& operand : node.operands) {
    const bool stray_list = operand.kind == Expression::Kind::kList &&
                            node.name != "HypergeometricPFQ" && node.name != "MeijerG" &&
                            node.name != "Subs";
    if (stray_list || !is_sound_tree(operand)) return false;
  }
  return true;
}

}  // namespace
}  // namespace telescope

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const std::vector<std::string> declared = {"F", "x", "n", "ν", "E", "gamma", "Dx", "Sn"};
  const telescope::Source source{{data, data + size}, "integrand", "job.toml", 1, 1};
  try {
    const auto tree = telescope::parse_expression(source, declared, std::span(declared).first(1));
    if (!telescope::is_sound_tree(tree)) std::abort();
  } catch (const telescope::InputError&) {
    return 0;
  }
  return 0;
}
