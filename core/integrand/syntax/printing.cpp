#include "core/integrand/syntax/printing.hpp"

#include <algorithm>

#include "core/integrand/functions/builtins.hpp"

namespace telescope {
namespace {

enum class Tightness { kSum, kProduct, kPower, kAtom };

/// By the loosest sign that stands in no brackets.
Tightness tightness_of(const std::string& text) {
  Tightness loosest = Tightness::kAtom;
  int depth = 0;
  for (const char byte : text) {
    if (byte == '(' || byte == '[') ++depth;
    if (byte == ')' || byte == ']') --depth;
    if (depth != 0) continue;
    if (byte == '+' || byte == '-') return Tightness::kSum;
    if (byte == '*' || byte == '/') loosest = Tightness::kProduct;
    if (byte == '^') loosest = std::min(loosest, Tightness::kPower);
  }
  return loosest;
}

std::string at_least(Tightness least, std::string text) {
  return tightness_of(text) < least ? '(' + text + ')' : std::move(text);
}

class ExpressionPrinter {
 public:
  ExpressionPrinter(std::span<const std::string> declared, const Replacement& replacement)
      : declared_(declared), replacement_(replacement) {}

  std::string text(const Expression& node) const {
    if (replacement_)
      if (std::optional<std::string> other = replacement_(node)) return std::move(*other);
    const std::vector<Expression>& operands = node.operands;
    switch (node.kind) {
      case Kind::kCall:
        return free_spelling(node) + '(' + list(operands) + ')';
      case Kind::kList:
        return '[' + list(operands) + ']';
      case Kind::kSum:
        return sum(operands);
      case Kind::kProduct:
        return product(operands);
      case Kind::kReciprocal:
        return product({&node, 1});
      case Kind::kNegation:
        return '-' + at_least(Tightness::kProduct, text(operands[0]));
      case Kind::kPower:
        return as_operand(text(operands[0])) + '^' + as_operand(text(operands[1]));
      case Kind::kInteger:
      case Kind::kSymbol:
        break;
    }
    return node.name;
  }

 private:
  using Kind = Expression::Kind;

  /// A declared name hides the function of that name.
  std::string free_spelling(const Expression& call) const {
    const auto is_free = [&](std::string_view name) {
      return find_function(name) != nullptr && !std::ranges::contains(declared_, name);
    };
    if (!std::ranges::contains(declared_, call.name)) return call.name;
    const BuiltinFunction& function = function_called(call.name, call.operands.size());
    std::vector<std::string_view> others = function.spellings;
    others.insert(others.end(),
                  {function.foreign.mathematica, function.foreign.maple, function.foreign.sage});
    const auto found = std::ranges::find_if(others, is_free);
    return found == others.end() ? call.name : std::string(*found);
  }

  std::string list(std::span<const Expression> items) const {
    std::string result;
    for (const Expression& item : items) result += (result.empty() ? "" : ", ") + text(item);
    return result;
  }

  std::string sum(std::span<const Expression> terms) const {
    std::string result;
    for (const Expression& term : terms) {
      const std::string next = text(term);
      const bool is_negative = !result.empty() && next.starts_with('-');
      if (!result.empty()) result += is_negative ? " - " : " + ";
      result.append(next, is_negative ? 1 : 0);
    }
    return result;
  }

  std::string product(std::span<const Expression> factors) const {
    std::string result;
    for (const Expression& factor : factors) {
      if (factor.kind == Kind::kReciprocal) {
        result +=
            (result.empty() ? "1/" : "/") + at_least(Tightness::kPower, text(factor.operands[0]));
      } else if (result.empty() && factor.kind == Kind::kNegation) {
        result = text(factor);
      } else {
        result += (result.empty() ? "" : "*") + at_least(Tightness::kProduct, text(factor));
      }
    }
    return result;
  }

  std::span<const std::string> declared_;
  const Replacement& replacement_;
};

}  // namespace

std::string expression_text(const Expression& expression, std::span<const std::string> declared,
                            const Replacement& replacement) {
  return ExpressionPrinter(declared, replacement).text(expression);
}

std::string as_operand(const std::string& text) { return at_least(Tightness::kAtom, text); }

bool any_part(const Expression& expression, const std::function<bool(const Expression&)>& test) {
  return test(expression) || std::ranges::any_of(expression.operands, [&](const Expression& part) {
           return any_part(part, test);
         });
}

}  // namespace telescope
