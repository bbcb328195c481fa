#include "jobs/output/translation.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>

#include "jobs/input/text_file.hpp"

namespace telescope {
namespace {

/// In a form, `#2` is operand 2, `@2` the same in brackets unless it is an atom, `%2` the length of
/// that list, and `#*` all operands. An empty form is the canonical name, called on all operands.
struct ForeignForms {
  std::string_view name;
  std::string_view maple;
  std::string_view mathematica;
  std::string_view sage;
  std::string_view latex;

  std::string_view in(Format format) const {
    if (format == Format::kMaple) return maple;
    if (format == Format::kMathematica) return mathematica;
    return format == Format::kSage ? sage : latex;
  }
};

// clang-format off
constexpr auto kForeignForms = std::to_array<ForeignForms>({
    {"Pi", "Pi", "Pi", "pi", R"(\pi)"},
    {"E", "exp(1)", "E", "exp(1)", R"(\mathrm{e})"},
    {"I", "I", "I", "I", R"(\mathrm{i})"},
    {"EulerGamma", "gamma", "EulerGamma", "euler_gamma", R"(\gamma_{\mathrm{E}})"},
    {"sqrt", "", "Sqrt[#*]", "", R"(\sqrt{#1})"},
    {"exp", "", "Exp[#*]", "", ""},
    {"log", "ln(#*)", "Log[#*]", "", ""},
    {"sin", "", "Sin[#*]", "", ""},
    {"cos", "", "Cos[#*]", "", ""},
    {"tan", "", "Tan[#*]", "", ""},
    {"sinh", "", "Sinh[#*]", "", ""},
    {"cosh", "", "Cosh[#*]", "", ""},
    {"tanh", "", "Tanh[#*]", "", ""},
    {"arctan", "", "ArcTan[#*]", "", ""},
    {"arcsin", "", "ArcSin[#*]", "", ""},
    {"arccos", "", "ArcCos[#*]", "", ""},
    {"arctanh", "", "ArcTanh[#*]", "", ""},
    {"arcsinh", "", "ArcSinh[#*]", "", ""},
    {"arccosh", "", "ArcCosh[#*]", "", ""},
    {"erf", "", "Erf[#*]", "", ""},
    {"erfc", "", "Erfc[#*]", "", ""},
    {"erfi", "", "Erfi[#*]", "", ""},
    {"Ei", "", "ExpIntegralEi[#*]", "", ""},
    {"Gamma", "GAMMA(#*)", "", "gamma(#*)", R"(\Gamma(#1))"},
    {"factorial", "", "Factorial[#*]", "", "@1!"},
    {"binomial", "", "Binomial[#*]", "", R"(\binom{#1}{#2})"},
    {"Pochhammer", "pochhammer(#*)", "", "rising_factorial(#*)", "(#1)_{#2}"},
    {"Beta", "", "", "beta(#*)", R"(\mathrm{B}(#*))"},
    {"diff", "", "D[#*]", "", R"(\partial_{#2}(#1))"},
    {"shift", "subs(#2 = #2 + 1, #1)", "ReplaceAll[#1, #2 -> #2 + 1]", "SR(#1).subs({#2: #2 + 1})", "S_{#2}(#1)"},
    {"BesselJ", "", "", "bessel_J(#*)", "J_{#1}(#2)"},
    {"BesselY", "", "", "bessel_Y(#*)", "Y_{#1}(#2)"},
    {"BesselI", "", "", "bessel_I(#*)", "I_{#1}(#2)"},
    {"BesselK", "", "", "bessel_K(#*)", "K_{#1}(#2)"},
    {"AiryAi", "", "", "airy_ai(#*)", R"(\operatorname{Ai}(#1))"},
    {"AiryBi", "", "", "airy_bi(#*)", R"(\operatorname{Bi}(#1))"},
    {"AiryAiPrime", "AiryAi(1, #1)", "", "airy_ai_prime(#*)", R"(\operatorname{Ai}'(#1))"},
    {"AiryBiPrime", "AiryBi(1, #1)", "", "airy_bi_prime(#*)", R"(\operatorname{Bi}'(#1))"},
    {"ChebyshevT", "", "", "chebyshev_T(#*)", "T_{#1}(#2)"},
    {"ChebyshevU", "", "", "chebyshev_U(#*)", "U_{#1}(#2)"},
    {"LegendreP", "", "", "legendre_P(#*)", "P_{#1}(#2)"},
    {"GegenbauerC", "", "", "gegenbauer(#*)", "C_{#1}^{(#2)}(#3)"},
    {"JacobiP", "", "", "jacobi_P(#*)", "P_{#1}^{(#2, #3)}(#4)"},
    {"LaguerreL", "", "", "gen_laguerre(#*)", "L_{#1}^{(#2)}(#3)"},
    {"HermiteH", "", "", "hermite(#*)", "H_{#1}(#2)"},
    {"Hypergeometric0F1", "hypergeom([], [#1], #2)", "", "hypergeometric([], [#1], #2)", "{}_0F_1(; #1; #2)"},
    {"Hypergeometric1F1", "hypergeom([#1], [#2], #3)", "", "hypergeometric([#1], [#2], #3)", "{}_1F_1(#1; #2; #3)"},
    {"Hypergeometric2F1", "hypergeom([#1, #2], [#3], #4)", "", "hypergeometric([#1, #2], [#3], #4)", "{}_2F_1(#1, #2; #3; #4)"},
    {"HypergeometricPFQ", "hypergeom([#1], [#2], #3)", "HypergeometricPFQ[{#1}, {#2}, #3]", "hypergeometric([#1], [#2], #3)", "{}_{%1}F_{%2}(#1; #2; #3)"},
    // Maple takes the modulus k, where the others take m = k^2.
    {"EllipticK", "EllipticK(sqrt(#1))", "", "elliptic_kc(#*)", "K(#1)"},
    {"EllipticE", "EllipticE(sqrt(#1))", "", "elliptic_ec(#*)", "E(#1)"},
});
// clang-format on

class ExpressionTranslator {
 public:
  ExpressionTranslator(const Notation& notation, DecimalStream& out)
      : notation_(notation),
        format_(notation.format()),
        declared_(notation.problem().declared_names()),
        out_(out) {}

  void translate(const std::string& text) {
    write(parse_expression({text, "result"}, declared_), kSum);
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
        builtin(node);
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
    if (index == std::ssize(declared_)) return builtin(node);
    out_ << notation_.name(node.name);
    const Variables& variables = notation_.problem().variables;
    if (index < variables.count() || format_ == Format::kLatex) return;
    std::vector<std::string> arguments = notation_.names(variables);
    arguments.resize(variables.acting());
    const bool square = format_ == Format::kMathematica;
    out_ << (square ? "[" : "(") << separated(arguments) << (square ? "]" : ")");
  }

  void builtin(const Expression& node) {
    const auto* entry = std::ranges::find(kForeignForms, node.name, &ForeignForms::name);
    if (entry == kForeignForms.end()) throw std::logic_error("no translation of " + node.name);
    std::string form(entry->in(format_));
    if (form.empty()) {
      form = format_ == Format::kLatex ? "\\operatorname{" + node.name + "}" : node.name;
      form += format_ == Format::kMathematica ? "[#*]" : "(#*)";
    }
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
    const bool leads = node.kind == Kind::kPower || node.name == "factorial";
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
};

}  // namespace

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
  return std::ranges::any_of(kForeignForms, [&](const ForeignForms& entry) {
    const std::string_view form = entry.in(format);
    return name == (form.empty() ? entry.name : form.substr(0, form.find('(')));
  });
}

}  // namespace telescope
