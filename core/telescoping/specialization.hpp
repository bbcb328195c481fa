// A module at a point of K: its system for the reductions, and derivatives and shifts of elements.
#pragma once

#include <deque>
#include <map>

#include "core/reduction/system.hpp"
#include "core/telescoping/factored.hpp"
#include "core/telescoping/jet.hpp"

namespace telescope {

/// Operators are numbered from 0, and operator k belongs to variable k + 1 of the module.
class Specialization {
 public:
  /// The point has a coordinate for each variable after x. The module outlives this.
  Specialization(const FactoredModule& module, const Point& point);
  Specialization(const Specialization&) = delete;
  Specialization& operator=(const Specialization&) = delete;

  const FactoredModule& factored() const { return module_; }
  Point& point() { return near({}).point; }
  Trace& trace() const { return trace_; }
  int operators() const { return module_.variables().acting() - 1; }

  /// The system with all places met so far. A shift of a pole that moves is a new place, and then
  /// there is a new system; the earlier ones stay valid for the earlier elements.
  const System& system();
  /// Sets System::coordinate_limit, before the first call of `system`.
  void limit_coordinates(std::size_t limit) { coordinate_limit_ = limit; }
  /// The polynomial over Z of one of the system's places.
  const Polynomial& place(std::size_t number) const { return places_[number]; }

  Element element(const FactoredVector& vector);

 private:
  friend class OperatorImages;

  /// Numerators over a product of factors, as series around one point.
  struct Jets {
    std::vector<Jet> numerators;
    FactorPowers powers;
  };

  /// All that is known at the point after some shifts.
  struct Neighbourhood {
    Point point;
    std::vector<Jet> factors;
    std::vector<int> places;  ///< For each factor; -1 if it is free of x.
    /// For each factor, its quotient by its place. That is 1, unless a q-shift has brought a power
    /// of q.
    ScalarVector units;
    std::map<FactorPowers, Jet> products;
    std::map<FactorPowers, Scalar> inverses;
    std::map<int, Jets> actions;
    std::map<int, Element> action_values;  ///< The entries of a matrix, row after row.
  };

  /// `shifts` has a count for each operator, or is empty.
  Neighbourhood& near(Exponents shifts);
  /// The number of a place, which is added if it is new.
  int place_number(Polynomial place, const Univariate& value);
  /// Adds the places that the sweep along the orbits of a sum passes.
  void complete_orbits_of(System& system, const UnivariateVector& entries);
  Jet product(Neighbourhood& at, FactorPowers powers);
  Jets jets(Neighbourhood& at, const FactoredVector& vector);
  const Jets& action(Neighbourhood& at, int variable);
  Jets differentiate(Neighbourhood& at, const Jets& vector, int direction);
  Element value(Neighbourhood& at, const Jets& vector);
  /// The row times the matrix of a shift.
  Element times_action(Neighbourhood& at, const Element& row, int variable);

  const FactoredModule& module_;
  Trace& trace_;
  ScalarVector coordinates_;
  int directions_;
  std::map<Exponents, Neighbourhood> neighbourhoods_;
  std::vector<Polynomial> places_;
  UnivariateVector place_values_;
  std::deque<System> systems_;
  std::size_t coordinate_limit_ = SIZE_MAX;
};

/// The images of one element under the monomials in the operators.
class OperatorImages {
 public:
  OperatorImages(Specialization& specialization, FactoredVector element)
      : at_(specialization), element_(std::move(element)) {}

  const Element& operator[](const Exponents& monomial) {
    return shifted(monomial, Exponents(monomial.size()));
  }

 private:
  using Key = std::pair<Exponents, Exponents>;
  /// The image, at the point after `shifts`.
  const Element& shifted(const Exponents& monomial, const Exponents& shifts);
  /// The monomial holds only derivations.
  const Specialization::Jets& differentiated(const Exponents& monomial, const Exponents& shifts);

  Specialization& at_;
  FactoredVector element_;
  std::map<Key, Element> values_;
  std::map<Key, Specialization::Jets> series_;
};

}  // namespace telescope
