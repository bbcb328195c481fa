// Expressions and the table of functions, for callers who build them again in another system.
#include <algorithm>
#include <map>

#include "core/integrand/definitions/definitions.hpp"
#include "core/integrand/functions/builtins.hpp"
#include "jobs/api/access.hpp"
#include "jobs/output/translation.hpp"

namespace telescope {
namespace {

class FormulaReader {
 public:
  explicit FormulaReader(const Problem& problem)
      : problem_(problem), declared_(problem.declared_names()) {}

  Formula read(const std::string& text) {
    return formula_of(parse_expression({text, "expression"}, declared_, functions()));
  }

 private:
  using Kind = Expression::Kind;

  std::span<const std::string> functions() const {
    return std::span(declared_).subspan(problem_.variables.count());
  }

  Formula formula_of(const Expression& node) {
    switch (node.kind) {
      case Kind::kInteger:
        return {Formula::Kind::kInteger, in_bytes(Integer::parse(node.name).value())};
      case Kind::kSymbol:
        return named(node);
      case Kind::kCall:
        if (node.name == "Subs" && node.operands[1].operands.empty()) return at_arguments(node);
        return with_operands(Formula::Kind::kCall, node);
      case Kind::kList:
        return with_operands(Formula::Kind::kList, node);
      case Kind::kSum:
        return with_operands(Formula::Kind::kSum, node);
      case Kind::kProduct:
        return with_operands(Formula::Kind::kProduct, node);
      case Kind::kNegation:
        return with_operands(Formula::Kind::kNegation, node);
      case Kind::kReciprocal:
        return with_operands(Formula::Kind::kReciprocal, node);
      case Kind::kPower:
        return with_operands(Formula::Kind::kPower, node);
    }
    throw std::logic_error("an expression of no kind");
  }

  Formula with_operands(Formula::Kind kind, const Expression& node) {
    Formula formula{kind, node.name};
    for (const Expression& operand : node.operands) formula.operands.push_back(formula_of(operand));
    return formula;
  }

  Formula named(const Expression& node) {
    if (std::ranges::count(functions(), node.name) != 0) return own_function(node);
    const bool is_constant =
        !std::ranges::contains(declared_, node.name) && find_constant(node.name) != nullptr;
    return {is_constant ? Formula::Kind::kConstant : Formula::Kind::kSymbol, node.name};
  }

  /// At the variables on which it depends. Those with derivatives come first.
  const Formula& own_function(const Expression& node) {
    if (const auto known = own_.find(node.name); known != own_.end()) return known->second;
    if (!evaluator_) evaluator_.emplace(problem_);
    const Combination function = evaluator_->evaluate(node);
    const Variables& variables = problem_.variables;
    std::vector<int> numbers = variables_of(evaluator_->algebra(), function);
    for (int v = 0; v < variables.acting(); ++v)
      if (variables.is_shift(v) && evaluator_->algebra().depends_on(function, v))
        numbers.push_back(v);
    Formula formula{Formula::Kind::kOwnFunction, node.name};
    for (const int v : numbers) {
      formula.variables.push_back(variables.names[v]);
      formula.operands.push_back({Formula::Kind::kSymbol, variables.names[v]});
    }
    return own_[node.name] = std::move(formula);
  }

  Formula at_arguments(const Expression& call) {
    Formula formula = formula_of(call.operands[0]);
    const std::vector<Expression>& arguments = call.operands[2].operands;
    if (formula.kind != Formula::Kind::kOwnFunction || arguments.size() > formula.operands.size())
      refuse(call.location, "these arguments do not fit the function");
    for (std::size_t i = 0; i < arguments.size(); ++i)
      formula.operands[i] = formula_of(arguments[i]);
    return formula;
  }

  const Problem& problem_;
  const std::vector<std::string> declared_;
  std::optional<Evaluator> evaluator_;
  std::map<std::string, Formula> own_;
};

/// The table's form for Sage, with `_1` for an operand, which is an object and needs no brackets.
std::string python_code_of(const BuiltinFunction& function) {
  const std::string form = call_form(Format::kSage, function);
  std::string code;
  for (std::size_t at = 0; at < form.size(); ++at) {
    if (form[at] != '#' && form[at] != '@' && form[at] != '%') {
      code += form[at];
    } else if (const char which = form[++at]; which == '*') {
      for (int i = 1; i <= function.operands; ++i)
        code += (i > 1 ? ", _" : "_") + std::to_string(i);
    } else if (form[at - 1] == '%') {
      code += std::string("' + str(len(_") + which + ")) + '";  // It stands in a quoted name.
    } else {
      const bool is_list = function.operand_names.at(which - '1').starts_with('[');
      code += std::string(is_list ? "*_" : "_") + which;
    }
  }
  return code;
}

}  // namespace

Formula Integral::formula(const std::string& expression) const {
  Formula formula;
  call_engine([&] { formula = FormulaReader(data_->job.problem).read(expression); });
  return formula;
}

Formula Printable::formula(const std::string& expression) const {
  return data_->integral.formula(expression);
}

std::vector<KnownFunction> known_functions(const std::string& spelling) {
  std::vector<KnownFunction> known;
  for (const BuiltinFunction* function : functions_spelt(spelling))
    known.push_back({function->name, function->operand_names.size(),
                     function->reads_as.empty() ? python_code_of(*function) : ""});
  return known;
}

}  // namespace telescope
