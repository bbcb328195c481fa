// Integral bases against their definition, on the generalized series of known functions.
#include "tests/core/reduction/dfinite_modules.hpp"

namespace telescope::integral_basis {
namespace {

/// Exponents of the local variable z are counted in twelfths.
constexpr int kTwelfths = 12;
/// The number of terms of each known series.
constexpr int kKnownTerms = 30;

/// The coefficient of each z^(e/12) log(z)^k, by (e, k).
using Terms = std::map<std::pair<int, int>, Scalar>;

/// `exp(p) * terms`, where `exponential` is z dp/dz.
struct GeneralizedSeries {
  Terms exponential;
  Terms terms;
};

void add_terms_product(Terms& sum, const Terms& a, const Terms& b) {
  for (const auto& [left, u] : a)
    for (const auto& [right, v] : b)
      sum[{left.first + right.first, left.second + right.second}].add_product(u, v);
}

/// A module with a basis of its solutions at 0 or at infinity.
class KnownSolutions {
 public:
  KnownSolutions(const FractionMatrix& matrix, bool at_infinity)
      : probed_(matrix), trace_(probed_.system().trace()), at_infinity_(at_infinity) {}

  Scalar number(std::int64_t numerator, std::int64_t denominator = 1) {
    return trace_.integer(numerator) * trace_.reciprocal(denominator);
  }

  /// The series and its derivative in x.
  std::vector<Terms> with_derivative(const GeneralizedSeries& series) {
    Terms euler;
    add_terms_product(euler, series.exponential, series.terms);
    for (const auto& [key, value] : series.terms) {
      euler[key].add_product(value, number(key.first, kTwelfths));
      if (key.second > 0) euler[{key.first, key.second - 1}] += value * key.second;
    }
    const int sign = at_infinity_ ? -1 : 1;
    Terms derivative;
    add_terms_product(derivative, euler, {{{-sign * kTwelfths, 0}, number(sign)}});
    return {series.terms, derivative};
  }

  /// The series of the module's basis elements for one solution.
  void add(std::vector<Terms> solution) { solutions_.push_back(std::move(solution)); }

  /// No series of a basis element has a negative exponent, and no combination of them is z times an
  /// integral element: their terms with exponents in [0, 1) are independent.
  void expect_integral_basis() {
    ASSERT_EQ(std::ssize(solutions_), probed_.module().rank());
    std::map<std::pair<std::size_t, Terms::key_type>, std::size_t> columns;
    Echelon lowest_terms;
    for (const RationalFunctionVector& row :
         at_infinity_ ? probed_.normal_basis(true) : dfinite_integral_basis(probed_.system())) {
      ScalarVector lowest;
      for (std::size_t k = 0; k < solutions_.size(); ++k) {
        Terms series;
        for (std::size_t j = 0; j < row.size(); ++j)
          add_terms_product(series, expansion(row[j]), solutions_[k][j]);
        for (const auto& [key, value] : series) {
          if (value.is_zero() || key.first >= kTwelfths) continue;
          EXPECT_GE(key.first, 0);
          const std::size_t column = columns.try_emplace({k, key}, columns.size()).first->second;
          lowest.resize(columns.size());
          lowest[column] = value;
        }
      }
      EXPECT_FALSE(lowest_terms.insert(lowest).has_value());
    }
  }

  /// The solution of Bessel's equation that starts with x^(order/12), which is not a negative
  /// integer.
  GeneralizedSeries bessel_j(int order) {
    GeneralizedSeries series;
    Scalar term = number(1);
    for (int k = 0; k < kKnownTerms; ++k) {
      series.terms[{order + 2 * k * kTwelfths, 0}] = term;
      term *= number(-3, (k + 1) * (order + (k + 1) * kTwelfths));
    }
    return series;
  }

  /// A multiple of Y_n plus one of J_n, in powers of h = x/2:
  ///   sum over k < n of (n-k-1)!/k! h^(2k-n)
  ///   + sum over k of (H(k) + H(n+k) - 2 log x) (-1)^k h^(2k+n) / (k! (n+k)!).
  GeneralizedSeries bessel_y(int n) {
    ScalarVector factorial{number(1)};
    ScalarVector harmonic(1);
    for (int k = 1; k < n + kKnownTerms; ++k) {
      factorial.push_back(factorial.back() * k);
      harmonic.push_back(harmonic.back() + number(1, k));
    }
    GeneralizedSeries series;
    Scalar scale = number(std::int64_t{1} << n);
    for (int k = 0; k < n; ++k, scale *= number(1, 4))
      series.terms[{(2 * k - n) * kTwelfths, 0}] = scale * factorial[n - k - 1] / factorial[k];
    for (int k = 0; k < kKnownTerms; ++k, scale *= number(-1, 4)) {
      const Scalar term = scale / (factorial[k] * factorial[n + k]);
      series.terms[{(2 * k + n) * kTwelfths, 0}] = term * (harmonic[k] + harmonic[n + k]);
      series.terms[{(2 * k + n) * kTwelfths, 1}] = term * -2;
    }
    return series;
  }

  /// The expansion of Ai(1/z) for the sign -1, and of Bi(1/z) for 1.
  GeneralizedSeries airy(int sign) {
    GeneralizedSeries series{{{{-18, 0}, number(-sign)}}, {}};
    Scalar term = number(1);
    for (int k = 0; k < kKnownTerms; ++k) {
      series.terms[{3 + 18 * k, 0}] = term;
      term *= number(sign * (6 * k + 1) * (6 * k + 5), 48 * (k + 1));
    }
    return series;
  }

  /// The expansion of K_n(1/z) for the sign -1, and of I_n(1/z) for 1.
  GeneralizedSeries modified_bessel(int n, int sign) {
    GeneralizedSeries series{{{{-kTwelfths, 0}, number(-sign)}}, {}};
    Scalar term = number(1);
    for (int k = 0; k < kKnownTerms; ++k) {
      series.terms[{6 + k * kTwelfths, 0}] = term;
      term *= number(sign * ((2 * k + 1) * (2 * k + 1) - 4 * n * n), 8 * (k + 1));
    }
    return series;
  }

 private:
  /// The denominator is a power of x.
  Terms expansion(const RationalFunction& function) const {
    const int shift = function.denominator().degree();
    EXPECT_TRUE(function.is_zero() || function.denominator() == Univariate(trace_.one(), shift));
    Terms terms;
    for (int k = 0; k <= function.numerator().degree(); ++k)
      terms[{(at_infinity_ ? shift - k : k - shift) * kTwelfths, 0}] = function.numerator()[k];
    return terms;
  }

  ProbedModule probed_;
  Trace& trace_;
  bool at_infinity_;
  std::vector<std::vector<Terms>> solutions_;
};

/// Bessel's equation for the sign -1, and the modified one for 1.
FractionMatrix bessel_matrix(const Fraction& order, int sign) {
  return companion_of({power(order / kX, 2) + ratio(sign), -kX.inverse()});
}

/// The matrix of the products of two bases of rank 2.
FractionMatrix matrix_of_products(const FractionMatrix& a, const FractionMatrix& b) {
  FractionMatrix matrix(4, FractionVector(4, ratio(0)));
  for (int i = 0; i < 4; ++i)
    for (int j = 0; j < 4; ++j)
      matrix[i][j] = (i % 2 == j % 2 ? a[i / 2][j / 2] : ratio(0)) +
                     (i / 2 == j / 2 ? b[i % 2][j % 2] : ratio(0));
  return matrix;
}

std::vector<Terms> series_of_products(const std::vector<Terms>& a, const std::vector<Terms>& b) {
  std::vector<Terms> products(4);
  for (int i = 0; i < 4; ++i) add_terms_product(products[i], a[i / 2], b[i % 2]);
  return products;
}

TEST(IntegralBasisSeries, BesselFunctionsOfFractionalOrder) {
  for (const int order : {4, 42, 63}) {
    KnownSolutions known(bessel_matrix(ratio(order, kTwelfths), -1), false);
    for (const int sign : {-1, 1}) known.add(known.with_derivative(known.bessel_j(sign * order)));
    known.expect_integral_basis();
  }
}

TEST(IntegralBasisSeries, BesselFunctionsWithLogarithms) {
  for (const int n : {0, 1, 2, 20}) {
    KnownSolutions known(bessel_matrix(ratio(n), -1), false);
    known.add(known.with_derivative(known.bessel_j(n * kTwelfths)));
    known.add(known.with_derivative(known.bessel_y(n)));
    known.expect_integral_basis();
  }
}

TEST(IntegralBasisSeries, AProductWithLogarithmsAndFractions) {
  KnownSolutions known(
      matrix_of_products(bessel_matrix(ratio(3), -1), bessel_matrix(ratio(7, 3), -1)), false);
  for (const GeneralizedSeries& first : {known.bessel_j(3 * kTwelfths), known.bessel_y(3)})
    for (const int order : {-28, 28})
      known.add(series_of_products(known.with_derivative(first),
                                   known.with_derivative(known.bessel_j(order))));
  known.expect_integral_basis();
}

TEST(IntegralBasisSeries, ARamifiedSingularityWithLogarithmsAtZero) {
  const FractionMatrix airy_of_inverse = companion_of({power(kX, -5), ratio(-2) / kX});
  KnownSolutions known(matrix_of_products(airy_of_inverse, bessel_matrix(ratio(2), -1)), false);
  for (const int sign : {-1, 1})
    for (const GeneralizedSeries& second : {known.bessel_j(2 * kTwelfths), known.bessel_y(2)})
      known.add(series_of_products(known.with_derivative(known.airy(sign)),
                                   known.with_derivative(second)));
  known.expect_integral_basis();
}

TEST(IntegralBasisSeries, ProductsAtInfinity) {
  const FractionMatrix airy = companion_of({kX, ratio(0)});
  // In the square, two solutions have no exponential part.
  KnownSolutions square(matrix_of_products(airy, airy), true);
  KnownSolutions mixed(matrix_of_products(airy, bessel_matrix(ratio(3), 1)), true);
  for (const int first : {-1, 1}) {
    for (const int second : {-1, 1}) {
      square.add(series_of_products(square.with_derivative(square.airy(first)),
                                    square.with_derivative(square.airy(second))));
      mixed.add(series_of_products(mixed.with_derivative(mixed.airy(first)),
                                   mixed.with_derivative(mixed.modified_bessel(3, second))));
    }
  }
  square.expect_integral_basis();
  mixed.expect_integral_basis();
}

}  // namespace
}  // namespace telescope::integral_basis
