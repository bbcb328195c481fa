#include "core/arithmetic/polynomial.hpp"

#include <algorithm>
#include <array>
#include <ranges>
#include <stdexcept>

namespace telescope {
namespace {

/// A FLINT context depends only on the number of variables, and never changes.
const fmpz_mpoly_ctx_struct* context_for(int variables) {
  static const auto contexts = [] {
    std::array<fmpz_mpoly_ctx_struct, Polynomial::kMostVariables + 1> all{};
    // FLINT wants at least one variable, so constants get one that never occurs.
    for (int i = 0; i <= Polynomial::kMostVariables; ++i)
      fmpz_mpoly_ctx_init(&all[i], std::max(i, 1), ORD_DEGREVLEX);
    return all;
  }();
  return &contexts.at(variables);
}

void require_success(int flint_status) {
  if (flint_status == 0) throw std::overflow_error("a polynomial is too large for FLINT");
}

std::string monomial_text(const Exponents& exponents, std::span<const std::string> names) {
  std::string text;
  for (std::size_t i = 0; i < exponents.size(); ++i) {
    if (exponents[i] == 0) continue;
    if (!text.empty()) text += '*';
    text += names[i];
    if (exponents[i] > 1) text += '^' + std::to_string(exponents[i]);
  }
  return text;
}

}  // namespace

Polynomial::Polynomial(int variables, const Integer& constant) : variables_(variables) {
  fmpz_mpoly_init(&value_, context());
  if (!constant.is_zero()) fmpz_mpoly_set_fmpz(&value_, constant.raw(), context());
}

Polynomial::Polynomial(const Polynomial& other) : Polynomial(other.variables_) {
  fmpz_mpoly_set(&value_, &other.value_, context());
}

Polynomial::Polynomial(Polynomial&& other) noexcept
    : variables_(other.variables_), value_(other.value_) {
  fmpz_mpoly_init(&other.value_, context());
}

Polynomial& Polynomial::operator=(Polynomial other) noexcept {
  std::swap(variables_, other.variables_);
  std::swap(value_, other.value_);
  return *this;
}

Polynomial::~Polynomial() { fmpz_mpoly_clear(&value_, context()); }

const fmpz_mpoly_ctx_struct* Polynomial::context() const { return context_for(variables_); }

Polynomial Polynomial::variable(int variables, int index) {
  Polynomial result(variables);
  fmpz_mpoly_gen(result.raw(), index, result.context());
  return result;
}

Polynomial Polynomial::from_terms(int variables, std::vector<std::pair<Integer, Exponents>> terms) {
  Polynomial result(variables);
  std::array<ulong, kMostVariables> packed{};
  fmpz_mpoly_fit_length(result.raw(), terms.size(), result.context());
  for (auto& term : terms) {
    std::copy(term.second.begin(), term.second.end(), packed.begin());
    fmpz_mpoly_push_term_ui_ui(result.raw(), 1, packed.data(), result.context());
    fmpz_swap(result.value_.coeffs + result.value_.length - 1, term.first.raw());
  }
  fmpz_mpoly_sort_terms(result.raw(), result.context());
  fmpz_mpoly_combine_like_terms(result.raw(), result.context());
  return result;
}

Exponents Polynomial::exponents(std::size_t term) const {
  std::array<ulong, kMostVariables> packed;
  fmpz_mpoly_get_term_exp_ui(packed.data(), raw(), term, context());
  return {packed.begin(), packed.begin() + variables_};
}

bool Polynomial::is_one() const { return fmpz_mpoly_is_one(raw(), context()) != 0; }

std::optional<Integer> Polynomial::constant() const {
  if (fmpz_mpoly_is_fmpz(raw(), context()) == 0) return std::nullopt;
  return is_zero() ? Integer() : coefficient(0);
}

int Polynomial::degree(int variable) const {
  return fmpz_mpoly_degree_si(raw(), variable, context());
}

int Polynomial::total_degree() const { return fmpz_mpoly_total_degree_si(raw(), context()); }

Polynomial Polynomial::derivative(int variable) const {
  Polynomial result(variables_);
  fmpz_mpoly_derivative(result.raw(), raw(), variable, context());
  return result;
}

Polynomial Polynomial::shifted(int variable, int step) const {
  if (step == 0 || !depends_on(variable)) return *this;
  const Polynomial image =
      Polynomial::variable(variables_, variable) + Polynomial(variables_, step);
  const std::vector<Polynomial> parts = coefficients_in(variable);
  Polynomial result(variables_);
  for (const auto& part : parts | std::views::reverse) result = result * image + part;
  return result;
}

std::vector<Polynomial> Polynomial::coefficients_in(int variable) const {
  std::vector<Polynomial> parts(degree(variable) + 1, Polynomial(variables_));
  std::array<ulong, kMostVariables> packed;
  // Dividing monomials by one power of a variable keeps their order, so the parts come out sorted.
  for (std::size_t term = 0; term < terms(); ++term) {
    fmpz_mpoly_get_term_exp_ui(packed.data(), raw(), term, context());
    Polynomial& part = parts[std::exchange(packed[variable], 0)];
    fmpz_mpoly_push_term_fmpz_ui(part.raw(), value_.coeffs + term, packed.data(), context());
  }
  return parts;
}

Polynomial Polynomial::renamed(int variables, std::span<const int> target) const {
  std::vector<slong> images(target.begin(), target.end());
  images.resize(std::max(variables_, 1), -1);
  Polynomial result(variables);
  fmpz_mpoly_compose_fmpz_mpoly_gen(result.raw(), raw(), images.data(), context(),
                                    result.context());
  return result;
}

std::string Polynomial::to_string(std::span<const std::string> names) const {
  if (is_zero()) return "0";
  // A certificate can have gigabytes, which should not be moved as they grow.
  std::size_t digit_count = 0;
  for (std::size_t term = 0; term < terms(); ++term)
    digit_count += fmpz_sizeinbase(value_.coeffs + term, 10);
  std::string text;
  text.reserve(digit_count + (4 + 8 * variables_) * terms());
  for (std::size_t term = 0; term < terms(); ++term) {
    const Integer value = coefficient(term);
    const bool negative = value.sign() < 0;
    if (term > 0) text += negative ? " - " : " + ";
    if (term == 0 && negative) text += '-';
    const std::string digits = (negative ? -value : value).to_string();
    const std::string monomial = monomial_text(exponents(term), names);
    text += monomial.empty() ? digits : digits == "1" ? monomial : digits + '*' + monomial;
  }
  return text;
}

bool operator==(const Polynomial& a, const Polynomial& b) {
  return a.variables() == b.variables() && fmpz_mpoly_equal(a.raw(), b.raw(), a.context()) != 0;
}

bool operator<(const Polynomial& a, const Polynomial& b) {
  if (a.terms() != b.terms()) return a.terms() < b.terms();
  return fmpz_mpoly_cmp(a.raw(), b.raw(), a.context()) < 0;
}

Polynomial operator-(const Polynomial& a) { return a * Integer(-1); }

Polynomial operator+(const Polynomial& a, const Polynomial& b) {
  Polynomial result(a.variables());
  fmpz_mpoly_add(result.raw(), a.raw(), b.raw(), a.context());
  return result;
}

Polynomial operator-(const Polynomial& a, const Polynomial& b) {
  Polynomial result(a.variables());
  fmpz_mpoly_sub(result.raw(), a.raw(), b.raw(), a.context());
  return result;
}

Polynomial operator*(const Polynomial& a, const Polynomial& b) {
  Polynomial result(a.variables());
  fmpz_mpoly_mul(result.raw(), a.raw(), b.raw(), a.context());
  return result;
}

Polynomial operator*(const Polynomial& a, const Integer& b) {
  Polynomial result(a.variables());
  fmpz_mpoly_scalar_mul_fmpz(result.raw(), a.raw(), b.raw(), a.context());
  return result;
}

Polynomial power(const Polynomial& base, std::int64_t exponent) {
  Polynomial result(base.variables());
  require_success(fmpz_mpoly_pow_ui(result.raw(), base.raw(), exponent, base.context()));
  return result;
}

std::optional<Polynomial> divide(const Polynomial& a, const Polynomial& b) {
  if (b.is_zero()) throw std::domain_error("division by the zero polynomial");
  if (b.is_one()) return a;
  Polynomial result(a.variables());
  if (fmpz_mpoly_divides(result.raw(), a.raw(), b.raw(), a.context()) == 0) return std::nullopt;
  return result;
}

int divide_out(Polynomial& polynomial, const Polynomial& factor) {
  int count = 0;
  for (; !polynomial.constant(); ++count) {
    std::optional<Polynomial> quotient = divide(polynomial, factor);
    if (!quotient) break;
    polynomial = std::move(*quotient);
  }
  return count;
}

Polynomial exact_quotient(const Polynomial& a, const Polynomial& b) {
  std::optional<Polynomial> result = divide(a, b);
  if (!result) throw std::logic_error("a polynomial division left a remainder");
  return std::move(*result);
}

Polynomial gcd(const Polynomial& a, const Polynomial& b) {
  if (a.is_one() || b.is_one()) return Polynomial(a.variables(), 1);
  if (a == b) return a.sign() < 0 ? -a : a;
  Polynomial result(a.variables());
  require_success(fmpz_mpoly_gcd(result.raw(), a.raw(), b.raw(), a.context()));
  return result;
}

Polynomial lcm(const Polynomial& a, const Polynomial& b) {
  if (a.is_zero() || b.is_zero()) return Polynomial(a.variables());
  Polynomial result = a == b ? a : a * exact_quotient(b, gcd(a, b));
  return result.sign() < 0 ? -result : std::move(result);
}

}  // namespace telescope
