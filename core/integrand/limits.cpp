#include "core/integrand/limits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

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

double words_taken(const Polynomial& a) { return a.terms() * (2 + coefficient_bits(a) / 64); }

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

}  // namespace

int within_limit(const Integer& value, int limit, const std::string& what) {
  if (value <= Integer(limit) && value >= Integer(-limit)) return value.small().value_or(0);
  const std::string digits =
      value.bits() < 200 ? value.to_string() : fmt::format("of {} bits", value.bits());
  throw Refusal(
      fmt::format("{} {} is past the limit of {}; put a symbol in its place, and list "
                  "that under `constants` or `shift`",
                  what, digits, limit));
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

void Budget::spend(double work) {
  left_ -= work;
  if (left_ < 0) {
    throw Refusal("expanding this is past the limit on work; use lower powers, indices or orders");
  }
}

void Budget::admit(double terms, double bits, double degree) {
  if (degree > kMaxDegree) {
    throw Refusal(fmt::format("this has degree {:.0f}, past the limit of {}; use lower powers",
                              degree, kMaxDegree));
  }
  const double words = terms * (2 + bits / 64);
  if (words * 8 > most_bytes_) {
    throw Refusal(
        fmt::format("expanded, this may be past the limit of {} MB; use lower powers, or "
                    "a symbol for an exponent",
                    kMaxExpandedMegabytes));
  }
  spend(kWorkOfACall + words);
}

void Budget::admit_product(const Polynomial& a, const Polynomial& b) {
  if (a.is_one() || b.is_one()) return spend(kWorkOfACall + a.terms() + b.terms());
  const DegreeList first = degree_list(a);
  const DegreeList second = degree_list(b);
  double box = 1;
  slong degree = 0;
  for (int i = 0; i < a.variables(); ++i) {
    box *= std::max<slong>(first[i] + second[i] + 1, 1);
    degree = std::max(degree, first[i] + second[i]);
  }
  const double pairs = static_cast<double>(a.terms()) * b.terms();
  admit(std::min(box, pairs), coefficient_bits(a) + coefficient_bits(b), degree);
  // Only in one variable can a product be relied on to take less than all pairs of terms.
  const double steps = box == degree + 1 ? std::min(pairs, 64 * box) : pairs;
  spend(steps / 4 * (1 + (coefficient_bits(a) + coefficient_bits(b)) / 128));
}

void Budget::admit_power(const Polynomial& base, int exponent) {
  if (base.is_zero() || base.is_one()) return;
  const DegreeList degrees = degree_list(base);
  double box = 1;
  double degree = 0;
  for (int i = 0; i < base.variables(); ++i) {
    box *= static_cast<double>(degrees[i]) * exponent + 1;
    degree = std::max(degree, static_cast<double>(degrees[i]) * exponent);
  }
  const double bits = coefficient_bits(base) - 1 + std::log2(base.terms());
  admit(std::min(box, multiset_count(base.terms(), exponent)), bits * exponent, degree);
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

Fraction Budget::shifted(const Fraction& a, int variable, int step) {
  for (const Polynomial* part : {&a.numerator(), &a.denominator()}) {
    const double degree = part->degree(variable);
    if (degree > 0) spend((part->terms() + degree) * degree * (2 + degree / 64));
  }
  return a.shifted(variable, step);
}

Fraction Budget::derivative(const Fraction& a, int variable) {
  if (a.denominator().depends_on(variable)) {
    spend(work_of_gcd(a.denominator(), a.denominator()) +
          work_of_gcd(a.numerator(), a.denominator()));
  }
  return a.derivative(variable);
}

}  // namespace telescope
