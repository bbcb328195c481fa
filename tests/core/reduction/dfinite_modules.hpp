// Modules over Q(x, t) for the tests of integral bases, written down by their matrices.
#pragma once

#include "core/reduction/integral_basis/integral_basis_reduction.hpp"
#include "tests/support/rational_functions.hpp"
#include "tests/support/reduction_properties.hpp"

namespace telescope::integral_basis {

inline const Fraction kX = Polynomial::variable(2, 0);
inline const Fraction kT = Polynomial::variable(2, 1);

inline Fraction ratio(int numerator, int denominator = 1) {
  return Fraction(2, numerator) / Fraction(2, denominator);
}

inline FractionMatrix diagonal_of(const FractionVector& entries) {
  FractionMatrix matrix(entries.size(), FractionVector(entries.size(), ratio(0)));
  for (std::size_t i = 0; i < entries.size(); ++i) matrix[i][i] = entries[i];
  return matrix;
}

/// The matrix of y, y', ... when the next derivative is this combination of them.
inline FractionMatrix companion_of(const FractionVector& last_row) {
  FractionMatrix matrix(last_row.size(), FractionVector(last_row.size(), ratio(0)));
  for (std::size_t i = 1; i < matrix.size(); ++i) matrix[i - 1][i] = ratio(1);
  matrix.back() = last_row;
  return matrix;
}

/// A module with t as a constant, at a probe. The poles of `element` are among its places.
class ProbedModule {
 public:
  explicit ProbedModule(const FractionMatrix& matrix, FractionVector element = {})
      : module_{{{"x", "t"}, 1, 0, 0},
                std::vector<std::string>(matrix.size(), "b"),
                {matrix},
                element.empty() ? FractionVector(matrix.size(), ratio(1)) : std::move(element),
                {}},
        factored_(module_),
        probe_(factored_, method_named("integral-basis", module_), 1,
               ModuleAtProbes::Use::kDecision) {}

  const Module& module() const { return module_; }
  const System& system() { return probe_.at().system(); }
  Reduction& reduction() { return probe_.reduction(); }
  Element element(const FractionVector& row) {
    return probe_.at().element(factored_.factored(row));
  }
  RationalFunction value(const Fraction& fraction) {
    return function_at(probe_.at().point(), fraction);
  }
  RationalFunctionMatrix values(const FractionMatrix& matrix) {
    RationalFunctionMatrix rows;
    for (const FractionVector& row : matrix) {
      rows.emplace_back();
      for (const Fraction& entry : row) rows.back().push_back(value(entry));
    }
    return rows;
  }

  /// The basis that the reduction uses, W; or V, the local one at infinity.
  RationalFunctionMatrix normal_basis(bool at_infinity) {
    const NormalBasis basis(system());
    RationalFunctionMatrix rows;
    for (int i = 0; i < module_.rank(); ++i) {
      Element unit{UnivariateVector(module_.rank()), {}};
      unit.numerators[i] = Univariate(probe_.trace().one());
      const RationalFunction scale = value(power(kX, at_infinity ? basis.tau()[i] : 0));
      for (RationalFunction& entry :
           rows.emplace_back(to_rational_functions(system(), basis.to_module(unit))))
        entry = entry * scale;
    }
    return rows;
  }

 private:
  Module module_;
  FactoredModule factored_;
  ModuleAtProbes probe_;
};

/// The dimension of the elements modulo derivatives, if no integer exponent is 8 or more in size.
inline int dimension_of_classes(const System& system, Reduction& reduction) {
  Echelon classes;
  for (const Element& element : ansatz_elements(system, 8))
    classes.insert(reduction.coordinates(element));
  return classes.rank();
}

/// Whether two bases span the same module over K[x], or over the functions bounded at infinity.
inline bool span_same_lattice(const RationalFunctionMatrix& a, const RationalFunctionMatrix& b,
                              bool at_infinity) {
  const auto has_pole = [&](const RationalFunction& f) {
    return at_infinity ? f.numerator().degree() > f.denominator().degree()
                       : f.denominator().degree() > 0;
  };
  const auto holds = [&](const RationalFunctionMatrix& basis, const RationalFunctionMatrix& rows) {
    EchelonOver<RationalFunctionField> span;
    for (const RationalFunctionVector& row : basis)
      if (span.insert({row.begin(), row.end()})) return false;
    for (const RationalFunctionVector& row : rows)
      if (std::ranges::any_of(span.split({row.begin(), row.end()}).combination, has_pole))
        return false;
    return true;
  };
  return holds(a, b) && holds(b, a);
}

}  // namespace telescope::integral_basis
