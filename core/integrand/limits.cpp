#include "core/integrand/limits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "core/module/monomials.hpp"

namespace telescope {
namespace {

/// What any operation costs, however small its operands.
constexpr double kWorkOfACall = 30;
constexpr double kWorkPerByteRead = 2000;
constexpr double kExpansionPerByteRead = 8;

using DegreeList = std::array<slong, Polynomial::kMostVariables>;

DegreeList degree_list(const Polynomial& a) {
  DegreeList degrees{};
  fmpz_mpoly_degrees_si(degrees.data(), a.raw(), a.context());
  return degrees;
}

double coefficient_bits(const Polynomial& a) { return std::labs(fmpz_mpoly_max_bits(a.raw())); }

double words_taken(double terms, double bits) { return terms * (2 + bits / 64); }
double words_taken(const Polynomial& a) { return words_taken(a.terms(), coefficient_bits(a)); }

/// A rough fit to FLINT: a gcd with a small polynomial is nearly linear, and one of two large ones
/// is not.
double work_of_gcd(const Polynomial& a, const Polynomial& b) {
  const double first = words_taken(a);
  const double second = words_taken(b);
  return (kWorkOfACall + first + second) * (4 + std::sqrt(std::min(first, second)));
}

/// The number of multisets of `size` among `kinds`, or some number past every limit.
double multiset_count(double kinds, double size) {
  double count = 1;
  for (int i = 1; i <= std::min(size, kinds - 1) && count < 1e30; ++i)
    count *= (kinds + size - i) / i;
  return count;
}

int lowest_total_degree(const Polynomial& a) { return total_degree(a.exponents(a.terms() - 1)); }

/// How many monomials have at most these degrees, and a total degree from `lowest` to `highest`.
/// With many variables that is a small part of the whole box.
double monomial_count(const DegreeList& degrees, slong lowest, slong highest) {
  if (highest > kMaxDegree) return HUGE_VAL;
  std::vector<double> counts(highest + 1);  // By total degree, in the variables so far.
  counts[0] = 1;
  for (const slong degree : degrees) {
    if (degree <= 0) continue;
    std::partial_sum(counts.begin(), counts.end(), counts.begin());
    if (counts.back() > 0x1p53) return HUGE_VAL;  // The differences would be inexact.
    for (slong total = highest; total > degree; --total)
      counts[total] -= counts[total - degree - 1];
  }
  return std::reduce(counts.begin() + lowest, counts.end());
}

}  // namespace

void refuse_past_limit(const std::string& what, int limit) {
  throw Refusal(
      fmt::format("{} is past the limit of {}; put a symbol in its place, and list "
                  "that under `constants` or `shift`",
                  what, limit));
}

int within_limit(const Integer& value, int limit, const std::string& what) {
  if (value <= Integer(limit) && value >= Integer(-limit)) return value.small().value_or(0);
  const std::string digits =
      value.bits() < 200 ? value.to_string() : fmt::format("of {} bits", value.bits());
  refuse_past_limit(what + ' ' + digits, limit);
}

void require_rank(std::size_t rank, int slack) {
  if (rank <= static_cast<std::size_t>(kMaxRank) * slack) return;
  throw Refusal(
      fmt::format("the functions span a module whose rank is past the limit of {}; use "
                  "fewer functions or lower powers, or treat the terms one by one",
                  kMaxRank));
}

void Budget::allow_for_text(std::size_t bytes) {
  left_ += kWorkPerByteRead * bytes;
  most_bytes_ += kExpansionPerByteRead * bytes;
}

std::optional<double> Budget::try_within(double work, const std::function<void()>& action) {
  const double saved = left_;
  left_ = work;
  try {
    action();
  } catch (const Refusal&) {
    left_ = saved;
    return std::nullopt;
  }
  const double taken = work - left_;
  left_ = saved;
  return taken;
}

void Budget::spend(double work) {
  left_ -= work;
  if (left_ < 0) {
    throw Refusal("expanding this is past the limit on work; use lower powers, indices or orders");
  }
}

bool Budget::has_room_for(double terms, double bits) const {
  return 8 * words_taken(terms, bits) <= most_bytes_;
}

void Budget::admit(double terms, double bits, double degree) {
  if (degree > kMaxDegree) {
    throw Refusal(fmt::format("this has degree {:.0f}, past the limit of {}; use lower powers",
                              degree, kMaxDegree));
  }
  if (!has_room_for(terms, bits)) {
    throw Refusal(
        fmt::format("expanded, this may be past the limit of {} MB; use lower powers, or "
                    "a symbol for an exponent",
                    kMaxExpandedMegabytes));
  }
  spend(kWorkOfACall + words_taken(terms, bits));
}

void Budget::admit_product(const Polynomial& a, const Polynomial& b) {
  if (a.is_one() || b.is_one()) return spend(kWorkOfACall + a.terms() + b.terms());
  DegreeList degrees = degree_list(a);
  const DegreeList second = degree_list(b);
  double box = 1;
  slong degree = 0;
  for (int i = 0; i < a.variables(); ++i) {
    degrees[i] += second[i];
    box *= std::max<slong>(degrees[i] + 1, 1);
    degree = std::max(degree, degrees[i]);
  }
  const double pairs = static_cast<double>(a.terms()) * b.terms();
  const double bits = coefficient_bits(a) + coefficient_bits(b);
  double terms = std::min(box, pairs);
  if (!has_room_for(terms, bits)) {
    terms = std::min(terms, monomial_count(degrees, lowest_total_degree(a) + lowest_total_degree(b),
                                           a.total_degree() + b.total_degree()));
  }
  admit(terms, bits, degree);
  // Only in one variable can a product be relied on to take less than all pairs of terms.
  const double steps = box == degree + 1 ? std::min(pairs, 64 * box) : pairs;
  spend(steps / 4 * (1 + bits / 128));
}

void Budget::admit_power(const Polynomial& base, int exponent) {
  if (base.is_zero() || base.is_one()) return;
  DegreeList degrees = degree_list(base);
  double box = 1;
  slong degree = 0;
  for (int i = 0; i < base.variables(); ++i) {
    degrees[i] *= exponent;
    box *= degrees[i] + 1;
    degree = std::max(degree, degrees[i]);
  }
  const double bits = (coefficient_bits(base) - 1 + std::log2(base.terms())) * exponent;
  double terms = std::min(box, multiset_count(base.terms(), exponent));
  if (has_room_for(terms, bits)) return admit(terms, bits, degree);
  terms = std::min(terms, monomial_count(degrees, slong{exponent} * lowest_total_degree(base),
                                         slong{exponent} * base.total_degree()));
  admit(terms, bits, degree);
  // Many products of terms fall together, so the size alone does not bound the work.
  spend(terms * base.terms() / 4);
}

Polynomial Budget::multiply(const Polynomial& a, const Polynomial& b) {
  admit_product(a, b);
  return a * b;
}

Fraction Budget::add(const Fraction& a, const Fraction& b) {
  if (a.is_zero()) return b;
  if (b.is_zero()) return a;
  if (a.denominator().is_one() && b.denominator().is_one()) {
    spend(kWorkOfACall + words_taken(a.numerator()) + words_taken(b.numerator()));
    return a.numerator() + b.numerator();
  }
  spend(work_of_gcd(a.numerator(), a.denominator()) + work_of_gcd(b.numerator(), b.denominator()));
  if (a.denominator() != b.denominator()) {
    admit_product(a.denominator(), b.denominator());
    admit_product(a.numerator(), b.denominator());
    admit_product(b.numerator(), a.denominator());
  }
  return a + b;
}

Fraction Budget::multiply(const Fraction& a, const Fraction& b) {
  admit_product(a.numerator(), b.numerator());
  if (a.denominator().is_one() && b.denominator().is_one()) return a.numerator() * b.numerator();
  admit_product(a.denominator(), b.denominator());
  spend(work_of_gcd(a.numerator(), b.denominator()) + work_of_gcd(b.numerator(), a.denominator()));
  return a * b;
}

Fraction Budget::power(const Fraction& base, int exponent) {
  if (exponent < 0 && base.is_zero()) throw DivisionByZero("this divides by zero");
  admit_power(base.numerator(), std::abs(exponent));
  admit_power(base.denominator(), std::abs(exponent));
  return telescope::power(base, exponent);
}

Fraction Budget::sigma(const Variables& variables, int variable, const Fraction& a, int steps) {
  if (!variables.is_shift(variable)) return a;
  for (const Polynomial* part : {&a.numerator(), &a.denominator()}) {
    const double degree = part->degree(variable);
    if (degree > 0) spend((part->terms() + degree) * degree * (2 + degree / 64));
  }
  return variables.sigma(variable, a, steps);
}

Fraction Budget::delta(const Variables& variables, int variable, const Fraction& a) {
  if (!a.depends_on(variable)) return Fraction(a.variables());
  if (variables.is_derivation(variable) && a.denominator().depends_on(variable)) {
    spend(work_of_gcd(a.denominator(), a.denominator()) +
          work_of_gcd(a.numerator(), a.denominator()));
  }
  return variables.delta(variable, a);
}

}  // namespace telescope
