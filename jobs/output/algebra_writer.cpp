#include "jobs/output/algebra_writer.hpp"

#include <algorithm>
#include <tuple>

#include "jobs/output/translation.hpp"
#include "jobs/output/visible_factors.hpp"

namespace telescope {
namespace {

std::string json_exponents(const Exponents& exponents) {
  std::string text = "[";
  for (const int exponent : exponents)
    text += (text.size() > 1 ? ", " : "") + std::to_string(exponent);
  return text + "]";
}

}  // namespace

std::vector<std::string> ring_generators(const Variables& variables, const Notation& notation) {
  std::vector<std::string> names = notation.names(variables);
  for (int variable = 0; variable < variables.count(); ++variable)
    if (variables.kinds[variable] == OperatorKind::kQShift)
      names[variable] = notation.unused(names.back() + names[variable]);
  return names;
}

AlgebraWriter::AlgebraWriter(const Variables& variables, const Notation& notation,
                             DecimalStream& out)
    : notation_(notation),
      format_(notation.format()),
      variables_(variables),
      spells_out_powers_(notation.is_for_reading()),
      names_(ring_generators(variables, notation)),
      operators_(notation.operators(variables)),
      out_(out) {}

std::vector<std::string> AlgebraWriter::powers(const Exponents& exponents,
                                               const std::vector<std::string>& bases) const {
  std::vector<std::string> factors;
  for (std::size_t i = 0; i < exponents.size(); ++i) {
    if (exponents[i] != 0) factors.push_back(bases[i] + notation_.exponent(exponents[i]));
  }
  return factors;
}

std::string AlgebraWriter::monomial_in_variables(const Exponents& exponents) const {
  std::vector<std::string> factors;
  for (std::size_t i = 0; i < exponents.size(); ++i) {
    if (exponents[i] == 0) continue;
    if (!spells_out_powers_ || variables_.kinds[i] != OperatorKind::kQShift) {
      factors.push_back(names_[i] + notation_.exponent(exponents[i]));
      continue;
    }
    std::string power = notation_.name(variables_.names[i]);
    if (exponents[i] > 1) power.insert(0, std::to_string(exponents[i]) + notation_.times());
    if (format_ == Format::kLatex) {
      power = '{' + power + '}';
    } else if (exponents[i] > 1) {
      power = '(' + power + ')';
    }
    factors.push_back(names_.back() + (format_ == Format::kSage ? "**" : "^") + power);
  }
  return separated(factors, notation_.times());
}

void AlgebraWriter::spell_terms(const Polynomial& polynomial, bool negated,
                                const DecimalStream::Sink& text,
                                const std::function<void(const fmpz*)>& digits) const {
  const bool as_list = format_ == Format::kSage && polynomial.terms() > kLongestSageSum;
  // TeX has a limit on the length of a line.
  const bool as_lines = format_ == Format::kLatex && !is_worth_factoring(polynomial);
  if (as_list) text("sum([");
  for (std::size_t term = 0; term < polynomial.terms(); ++term) {
    const fmpz* value = polynomial.raw()->coeffs + term;
    if (term > 0 && (as_list || as_lines)) text(as_list ? ", " : "\n");
    if ((fmpz_sgn(value) < 0) != negated) {
      text("-");
    } else if (term > 0 && !as_list) {
      text("+");
    }
    const std::string monomial = monomial_in_variables(polynomial.exponents(term));
    if (monomial.empty() || fmpz_is_pm1(value) == 0) {
      const bool quoted = format_ == Format::kSage && out_.bits(value) > 3 * kLongestSageInteger;
      if (quoted) text("ZZ('");
      digits(value);
      if (quoted) text("')");
      if (!monomial.empty()) text(notation_.times());
    }
    text(monomial);
  }
  if (as_list) text("])");
}

std::string AlgebraWriter::factor_text(const Polynomial& base, int exponent) const {
  if (base.terms() == 1) return monomial_in_variables(power(base, exponent).exponents(0));
  std::string text;
  spell_terms(
      base, false, [&](std::string_view piece) { text += piece; },
      [&](const fmpz* value) { text += magnitude_digits(value); });
  return '(' + text + ')' + notation_.exponent(exponent);
}

AlgebraWriter::SignedProduct AlgebraWriter::as_product(const Polynomial& polynomial) const {
  SignedProduct product{polynomial.sign() < 0};
  if (!is_worth_factoring(polynomial) || (polynomial.terms() > 1 && !notation_.is_for_reading())) {
    product.large = &polynomial;
    return product;
  }
  const Factorization factors = visible_factors(polynomial);
  // By size, then by the first variable, then by text: unlike FLINT's order, the same everywhere.
  std::vector<std::tuple<int, std::size_t, int, std::size_t, std::string>> sorted;
  for (const auto& [base, exponent] : factors.powers) {
    int first = 0;
    while (!base.depends_on(first)) ++first;
    sorted.emplace_back(base.total_degree(), base.terms(), first, factor_text(base, 1).size(),
                        factor_text(base, exponent));
  }
  std::ranges::sort(sorted);
  if (fmpz_is_pm1(factors.content.raw()) == 0) {
    product.factors.push_back(magnitude_digits(factors.content.raw()));
  }
  for (auto& entry : sorted) product.factors.push_back(std::move(std::get<std::string>(entry)));
  return product;
}

/// Without its sign.
void AlgebraWriter::write_product(const SignedProduct& product) {
  if (product.large == nullptr) {
    out_ << (product.is_unit() ? "1" : separated(product.factors, notation_.times()));
    return;
  }
  out_ << "(";
  spell_terms(
      *product.large, product.negative, [&](std::string_view piece) { out_ << piece; },
      [&](const fmpz* value) { out_.magnitude(value); });
  out_ << ")";
}

void AlgebraWriter::write_json(const Polynomial& polynomial) {
  out_ << "[";
  for (std::size_t term = 0; term < polynomial.terms(); ++term) {
    const fmpz* value = polynomial.raw()->coeffs + term;
    out_ << (term == 0 ? "[\"" : ", [\"") << (fmpz_sgn(value) < 0 ? "-" : "");
    out_.magnitude(value);
    out_ << "\", " << json_exponents(polynomial.exponents(term)) << "]";
  }
  out_ << "]";
}

void AlgebraWriter::write(const Operator& telescoper) {
  if (format_ != Format::kJson) {
    return write(telescoper, [this](const Exponents& monomial) {
      return separated(powers(monomial, operators_), notation_.times());
    });
  }
  for (const OperatorTerm& term : telescoper) {
    out_ << (&term == telescoper.data() ? "[" : ",\n   ")
         << "{\"monomial\": " << json_exponents(term.monomial) << ", \"coefficient\": ";
    write_json(term.coefficient);
    out_ << (&term == &telescoper.back() ? "}]" : "}");
  }
}

void AlgebraWriter::write(const Operator& telescoper,
                          const std::function<std::string(const Exponents&)>& monomial_text) {
  for (const OperatorTerm& term : telescoper) {
    const bool first = &term == telescoper.data();
    const SignedProduct product = as_product(term.coefficient);
    if (!first) out_ << (format_ == Format::kLatex ? "\n" : " ");
    if (!first || product.negative) out_ << (product.negative ? "-" : "+") << (first ? "" : " ");
    const std::string monomial = monomial_text(term.monomial);
    if (monomial.empty() || !product.is_unit()) write_product(product);
    if (!monomial.empty() && !product.is_unit()) out_ << notation_.times();
    out_ << monomial;
  }
}

void AlgebraWriter::write(const Fraction& fraction) {
  if (format_ == Format::kJson) {
    out_ << "{\"numerator\": ";
    write_json(fraction.numerator());
    out_ << ", \"denominator\": ";
    write_json(fraction.denominator());
    out_ << "}";
    return;
  }
  if (fraction.is_zero()) {
    out_ << "0";
    return;
  }
  const SignedProduct above = as_product(fraction.numerator());
  const SignedProduct below = as_product(fraction.denominator());
  const bool stacked = format_ == Format::kLatex && !below.is_unit();
  // In plain Python, the quotient of two integers would be a float.
  const bool coerced =
      format_ == Format::kSage && !below.is_unit() && fraction.denominator().constant();
  const bool bracketed = coerced || below.factors.size() > 1;
  out_ << (above.negative ? "-" : "") << (stacked ? "\\frac{" : "");
  write_product(above);
  if (below.is_unit()) return;
  out_ << (stacked ? "}{" : "/") << (coerced ? "ZZ" : "") << (bracketed && !stacked ? "(" : "");
  write_product(below);
  out_ << (stacked ? "}" : "") << (bracketed && !stacked ? ")" : "");
}

}  // namespace telescope
