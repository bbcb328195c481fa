#include "core/telescoping/frame.hpp"

#include <algorithm>
#include <deque>

#include "core/telescoping/orbits/symmetry.hpp"

namespace telescope {
namespace {

/// Takes simple elements, in order, into an independent list until given elements lie in its span.
/// Polynomials come first, for as long as they bring something new; then each round raises every
/// pole, and the degree, by one.
class SimpleElements {
 public:
  explicit SimpleElements(ModuleAtProbes& probed)
      : probed_(probed),
        module_(probed.factored().module()),
        variable_(centred_variable(module_)) {}

  const FractionVector& operator[](std::size_t k) const { return taken_[k]; }

  /// The leading coordinates in which they differ.
  std::size_t width() const { return span_.width(); }

  /// The numbers of the elements needed to express `target`. A large integer exponent can hide it
  /// from all low elements, and then it is taken itself, from `symbolic`.
  std::vector<std::size_t> support(const Element& target,
                                   const std::function<FractionVector()>& symbolic) {
    ScalarVector rest = probed_.reduction().coordinates(target);
    const ScalarVector coordinates = rest;
    while (!Echelon::is_zero(rest = span_.remainder(std::move(rest)))) {
      if (take_next()) continue;
      span_.insert(coordinates);
      taken_.push_back(symbolic());
    }
    const ScalarVector weights = span_.combination(coordinates).value();
    std::vector<std::size_t> needed;
    for (std::size_t k = 0; k < weights.size(); ++k)
      if (!weights[k].is_zero()) needed.push_back(k);
    return needed;
  }

 private:
  static constexpr int kIdleDegrees = 2;
  static constexpr int kIdleRounds = 4;

  bool take_next() {
    while (!waiting_.empty() || next_round()) {
      FractionVector candidate = std::move(waiting_.front());
      waiting_.pop_front();
      const Element value = probed_.at().element(probed_.factored().factored(candidate));
      if (span_.insert(probed_.reduction().coordinates(value))) continue;
      taken_.push_back(std::move(candidate));
      idle_ = 0;
      return true;
    }
    return false;
  }

  bool next_round() {
    // The images of a sum's elements have further poles, so they cannot stand in a frame.
    if (order_ > 0 && idle_ >= kIdleRounds && !module_.variables.is_sum()) return false;
    if (order_ == 0 && idle_ >= kIdleDegrees) idle_ = 0, order_ = 1;
    if (order_ > 0) {
      for (const int number : probed_.factored().poles()) {
        const Polynomial& pole = probed_.factored().factors()[number];
        for (int j = 0; j < pole.degree(0); ++j) offer(j, power(pole, order_));
      }
      ++order_;
    }
    offer(degree_++, Polynomial(module_.variables.count(), 1));
    ++idle_;
    return true;
  }

  void offer(int degree, const Polynomial& denominator) {
    const int variables = module_.variables.count();
    const Fraction factor(power(variable_, degree), denominator);
    for (int i = 0; i < module_.rank(); ++i)
      waiting_.emplace_back(module_.rank(), Fraction(variables))[i] = factor;
  }

  ModuleAtProbes& probed_;
  const Module& module_;
  Polynomial variable_;
  Echelon span_;
  std::deque<FractionVector> taken_;
  std::deque<FractionVector> waiting_;
  int degree_ = 0;
  int order_ = 0;
  int idle_ = 0;
};

SimpleFrame simple_closure(ModuleAtProbes& probed, int operators) {
  const Module& module = probed.factored().module();
  SimpleElements elements(probed);
  // In a sum the shifts bring new places, and one reduction must know them all.
  for (int k = 0; k < operators && module.variables.is_sum(); ++k)
    probed.integrand()[unit_monomial(operators, k)];
  std::vector<std::size_t> used = elements.support(
      probed.integrand()[Exponents(probed.at().operators())], [&] { return module.integrand; });
  for (std::size_t done = 0; done < used.size(); ++done) {
    const FractionVector& element = elements[used[done]];
    OperatorImages images(probed.at(), probed.factored().factored(element));
    for (int k = 0; k < operators; ++k)
      for (const std::size_t needed : elements.support(images[unit_monomial(operators, k)], [&] {
             return apply_operator(module, k + 1, element);
           }))
        if (!std::ranges::contains(used, needed)) used.push_back(needed);
  }
  std::ranges::sort(used);
  FractionMatrix frame;
  for (const std::size_t k : used) frame.push_back(elements[k]);
  return {std::move(frame), probed.reduction().coordinate_limit(elements.width())};
}

}  // namespace

SimpleFrame find_simple_frame(ModuleAtProbes& probed) {
  return simple_closure(probed, probed.at().operators());
}

FractionMatrix find_simple_support(ModuleAtProbes& probed) {
  return simple_closure(probed, 0).elements;
}

}  // namespace telescope
