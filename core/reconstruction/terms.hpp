// Polynomials in several variables modulo a prime, as lists of terms, and their lifts to Q.
#pragma once

#include <optional>
#include <string_view>

#include "core/modular/lifting.hpp"
#include "core/reconstruction/evaluation.hpp"

namespace telescope::reconstruction {

/// Packs exponents that stay within given degrees into a few numbers.
class MonomialCode {
 public:
  /// No number reaches `limit`, which exceeds every degree.
  explicit MonomialCode(std::span<const int> degrees, std::uint64_t limit = std::uint64_t{1} << 62);

  /// How many numbers a monomial takes.
  std::size_t width() const { return width_; }
  /// The number that holds the exponent of a variable, and what that is multiplied by there.
  std::size_t slot(int variable) const { return slots_[variable]; }
  std::uint64_t weight(int variable) const { return weights_[variable]; }

  void append(std::span<const int> exponents, Words& numbers) const;
  /// Fails for numbers that are the code of no monomial.
  bool decode(const std::uint64_t* numbers, std::span<int> exponents) const;

 private:
  std::vector<int> degrees_;
  std::vector<std::size_t> slots_;
  Words weights_;
  std::size_t width_ = 1;
};

/// The terms stand in the order of GradedCode, and none is zero.
struct Terms {
  Words monomials;  ///< In the MonomialCode of the degrees that go with them.
  std::vector<Residue> coefficients;

  static auto fields(auto& self) { return std::tie(self.monomials, self.coefficients); }
};

/// The order of GradedCode.
bool graded_less(std::span<const int> a, std::span<const int> b);

/// Gives the values at one point of monomials within given degrees.
class MonomialValues {
 public:
  MonomialValues(std::span<const Residue> point, std::span<const int> degrees,
                 const Modulus& modulus);
  Residue operator()(std::span<const int> exponents) const;

 private:
  Modulus modulus_;
  std::vector<std::vector<Residue>> powers_;
};

/// One polynomial modulo several primes, with the same monomials at each.
struct Images {
  Words monomials;
  std::vector<Words> coefficients;  ///< By prime.

  static auto fields(auto& self) { return std::tie(self.monomials, self.coefficients); }

  /// Throws Unlucky if the monomials differ from those at the earlier primes.
  void add(Terms image);
};

/// A polynomial over Q. The divisor is positive and coprime to the content; zero means no value.
struct ScaledPolynomial {
  Polynomial multiple{0};
  Integer divisor;

  static auto fields(auto& self) { return std::tie(self.multiple, self.divisor); }
};

/// The guess of Lifter::lift.
ScaledPolynomial lift_images(const Images& images, std::span<const int> degrees, Lifter& lifter);

struct LiftedNumerator {
  ScaledPolynomial value;
  /// Whether it has no value because the witness refuted a guess, and not for want of one.
  bool refuted = false;

  static auto fields(auto& self) { return std::tie(self.value, self.refuted); }
};

/// Lifts polynomials, keeps those that have the witness's values, and multiplies known factors in.
struct NumeratorLiftRequest {
  static constexpr std::string_view kKind = "numerator-lift-2";

  std::vector<int> degrees;
  Words primes;
  std::vector<Images> images;
  PointSet witness;
  std::vector<Residue> witness_values;
  /// For each polynomial, with no negative exponent.
  PowerProducts known;

  static auto fields(auto& self) {
    return std::tie(self.degrees, self.primes, self.images, self.witness, self.witness_values,
                    self.known);
  }
  std::vector<LiftedNumerator> perform() const;
};

/// Multiplies out products, whose exponents are not negative. Neighbours share their first factors.
struct ExpansionRequest {
  static constexpr std::string_view kKind = "expansion";

  int variables = 0;
  PowerProducts products;

  static auto fields(auto& self) { return std::tie(self.variables, self.products); }
  std::vector<Polynomial> perform() const;
};

}  // namespace telescope::reconstruction
