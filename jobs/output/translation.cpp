#include "jobs/output/translation.hpp"

#include <algorithm>
#include <stdexcept>

#include "core/integrand/definitions/definitions.hpp"
#include "core/integrand/functions/builtins.hpp"
#include "jobs/input/text_file.hpp"

namespace telescope {
namespace {

std::string_view form_in(Format format, const ForeignForms& forms) {
  if (format == Format::kMaple) return forms.maple;
  if (format == Format::kMathematica) return forms.mathematica;
  return format == Format::kSage ? forms.sage : forms.latex;
}

class ExpressionTranslator {
 public:
  ExpressionTranslator(const Notation& notation, DecimalStream& out)
      : notation_(notation),
        format_(notation.format()),
        declared_(notation.problem().declared_names()),
        out_(out) {}

  void translate(const std::string& text) {
    const auto functions = std::span(declared_).subspan(notation_.problem().variables.count());
    write(parse_expression({text, "result"}, declared_, functions), kSum);
  }

 private:
  using Kind = Expression::Kind;
  enum Binding { kSum, kProduct, kPower, kAtom };

  static Binding binding_of(const Expression& node) {
    if (node.kind == Kind::kSum || node.kind == Kind::kNegation) return kSum;
    if (node.kind == Kind::kProduct || node.kind == Kind::kReciprocal) return kProduct;
    return node.kind == Kind::kPower ? kPower : kAtom;
  }

  /// In brackets, unless it binds at least so tightly.
  void write(const Expression& node, Binding least) {
    const bool bracketed = binding_of(node) < least;
    if (bracketed) out_ << "(";
    switch (node.kind) {
      case Kind::kInteger:
        integer(node.name);
        break;
      case Kind::kSymbol:
        symbol(node);
        break;
      case Kind::kCall:
        call(node);
        break;
      case Kind::kList:
        list(node.operands);
        break;
      case Kind::kSum:
        sum(node.operands);
        break;
      case Kind::kProduct:
        product(node.operands, node.location);
        break;
      case Kind::kReciprocal:
        product({&node, 1}, node.location);
        break;
      case Kind::kNegation:
        apply("-", node.operands[0], kProduct);
        break;
      case Kind::kPower:
        power(node);
        break;
    }
    if (bracketed) out_ << ")";
  }

  void apply(const char* sign, const Expression& operand, Binding least) {
    out_ << sign;
    write(operand, least);
  }

  void integer(const std::string& digits) {
    const bool quoted = format_ == Format::kSage && digits.size() > kLongestSageInteger;
    out_ << (quoted ? "ZZ('" : "") << digits << (quoted ? "')" : "");
  }

  void symbol(const Expression& node) {
    const auto index = std::ranges::find(declared_, node.name) - declared_.begin();
    if (index == std::ssize(declared_)) return constant(node.name);
    out_ << notation_.name(node.name);
    const Variables& variables = notation_.problem().variables;
    if (index < variables.count() || format_ == Format::kLatex) return;
    std::vector<std::string> arguments = notation_.names(variables);
    arguments.resize(variables.acting());
    const bool square = format_ == Format::kMathematica;
    out_ << (square ? "[" : "(") << separated(arguments) << (square ? "]" : ")");
  }

  void constant(const std::string& name) {
    const BuiltinConstant* entry = find_constant(name);
    if (entry == nullptr) throw std::logic_error("no translation of " + name);
    out_ << form_in(format_, entry->foreign);
  }

  /// One of the job's own functions, with arguments in place of the variables that it depends on.
  void at_arguments(const Expression& function, const std::vector<Expression>& arguments) {
    const Variables& variables = notation_.problem().variables;
    std::vector<Expression> all;
    all.reserve(variables.acting());
    for (int i = 0; i < variables.acting(); ++i) all.push_back({Kind::kSymbol, variables.names[i]});
    if (!evaluator_) evaluator_.emplace(notation_.problem());
    auto next = arguments.begin();
    for (const int variable : variables_of(evaluator_->algebra(), evaluator_->evaluate(function)))
      all[variable] = *next++;
    const bool square = format_ == Format::kMathematica;
    out_ << notation_.name(function.name) << (square ? "[" : "(");
    list(format_ == Format::kLatex ? arguments : all);
    out_ << (square ? "]" : ")");
  }

  void call(const Expression& node) {
    if (node.name == "Subs" && node.operands[1].operands.empty())
      return at_arguments(node.operands[0], node.operands[2].operands);
    const std::string form = call_form(format_, function_called(node.name, node.operands.size()));
    std::string_view rest = form;
    for (std::size_t at = 0; (at = rest.find_first_of("#@%")) != std::string_view::npos;) {
      out_ << rest.substr(0, at);
      if (rest[at + 1] == '*') {
        list(node.operands);
      } else if (const Expression& operand = node.operands[rest[at + 1] - '1']; rest[at] == '%') {
        out_ << std::to_string(operand.operands.size());
      } else {
        write(operand, rest[at] == '@' ? kAtom : kSum);
      }
      rest.remove_prefix(at + 2);
    }
    out_ << rest;
  }

  void list(std::span<const Expression> items) {
    for (const Expression& item : items) apply(&item == items.data() ? "" : ", ", item, kSum);
  }

  void sum(std::span<const Expression> terms) {
    if (format_ == Format::kSage && terms.size() > kLongestSageSum) {
      out_ << "sum([";
      list(terms);
      out_ << "])";
      return;
    }
    constexpr std::size_t kLatexTermsPerLine = 8;
    write(terms[0], kSum);
    for (std::size_t i = 1; i < terms.size(); ++i) {
      const bool minus = terms[i].kind == Kind::kNegation;
      out_ << (format_ == Format::kLatex && i % kLatexTermsPerLine == 0 ? "\n" : " ");
      apply(minus ? "- " : "+ ", minus ? terms[i].operands[0] : terms[i], kProduct);
    }
  }

  static bool starts_with_digit(const Expression& node) {
    const bool leads =
        node.kind == Kind::kPower || node.name == "factorial" || node.name == "Factorial2";
    return node.kind == Kind::kInteger || (leads && starts_with_digit(node.operands[0]));
  }

  /// `1` if there are none.
  void multiply(const std::vector<const Expression*>& factors, Binding if_alone) {
    if (factors.empty()) out_ << "1";
    for (std::size_t i = 0; i < factors.size(); ++i) {
      const Expression& factor = *factors[i];
      if (i == 0 && factor.kind == Kind::kNegation) {
        apply("-", factor.operands[0], kPower);
        continue;
      }
      const bool dotted = format_ == Format::kLatex && starts_with_digit(factor);
      if (i > 0) out_ << (dotted ? " \\cdot " : notation_.times());
      write(factor, factors.size() == 1 ? if_alone : kPower);
    }
  }

  void product(std::span<const Expression> factors, const SourceSpan& location) {
    // LaTeX cannot break a line inside \frac.
    constexpr std::size_t kLongestStackedFraction = 120;
    std::vector<const Expression*> above;
    std::vector<const Expression*> below;
    for (const Expression& factor : factors) {
      const bool divides = factor.kind == Kind::kReciprocal;
      (divides ? below : above).push_back(divides ? factor.operands.data() : &factor);
    }
    const bool stacked = format_ == Format::kLatex && !below.empty() &&
                         location.end - location.begin <= kLongestStackedFraction;
    if (stacked) out_ << "\\frac{";
    multiply(above, stacked ? kSum : kPower);
    if (below.empty()) return;
    const bool bracketed = !stacked && below.size() > 1;
    out_ << (stacked ? "}{" : "/") << (bracketed ? "(" : "");
    multiply(below, stacked ? kSum : kPower);
    out_ << (stacked ? "}" : "") << (bracketed ? ")" : "");
  }

  void power(const Expression& node) {
    write(node.operands[0], kAtom);
    if (format_ != Format::kLatex) {
      return apply(format_ == Format::kSage ? "**" : "^", node.operands[1], kAtom);
    }
    apply("^{", node.operands[1], kSum);
    out_ << "}";
  }

  const Notation& notation_;
  Format format_;
  std::vector<std::string> declared_;
  DecimalStream& out_;
  std::optional<Evaluator> evaluator_;
};

}  // namespace

std::string call_form(Format format, const BuiltinFunction& function) {
  std::string form(form_in(format, function.foreign));
  if (form.find_first_of("#@") != std::string::npos) return form;
  if (form.empty())
    form = format == Format::kLatex ? "\\operatorname{" + function.name + "}" : function.name;
  return form + (format == Format::kMathematica ? "[#*]" : "(#*)");
}

void write_expression(const std::string& expression, const Notation& notation, DecimalStream& out) {
  if (notation.format() == Format::kText) {
    out << expression;
  } else if (notation.format() == Format::kJson) {
    out << string_literal(expression);
  } else {
    ExpressionTranslator(notation, out).translate(expression);
  }
}

bool is_foreign_function(const std::string& name, Format format) {
  for (const BuiltinConstant& constant : builtin_constants())
    if (name == name_in_call(form_in(format, constant.foreign))) return true;
  return std::ranges::any_of(builtin_functions(), [&](const BuiltinFunction& function) {
    const std::string form = call_form(format, function);
    return name == name_in_call(form) || (form[0] == '(' && name == function.name);
  });
}

}  // namespace telescope
