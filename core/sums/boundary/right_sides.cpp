#include "core/sums/boundary/right_sides.hpp"

#include <set>

#include "core/module/extension.hpp"
#include "core/sums/boundary/infinite_end.hpp"
#include "core/telescoping/certificate.hpp"
#include "core/trace/divisors.hpp"

namespace telescope {
namespace {

/// Traces the right sides. The certificates are never reconstructed, only their values at the ends.
class RightSideTracer {
 public:
  RightSideTracer(const Summand& summand, const FactoredModule& module, const SumRange& range,
                  const std::vector<Operator>& telescopers, TermValues& terms,
                  const Workplace& workplace)
      : telescopers_(telescopers),
        probed_(module, workplace.method_or_default(module.module()), workplace.seed,
                ModuleAtProbes::Use::kProgram),
        boundary_(terms, summand) {
    const int operators = probed_.at().operators();
    for (int k = 0; k < operators; ++k) probed_.integrand()[unit_monomial(operators, k)];
    if (!is_short(range)) find_certificates();
    // The basis holds shifts of an inner sum, and on the reference line they must lie in the range.
    const int inwards = std::ranges::count_if(
        summand.basis, [](const BasisValue& element) { return bool(element.inner_sum); });
    if (range.lower)
      ends_.push_back(
          trimmed_end(probed_, telescopers, -1, *range.lower, summand.exceptions, inwards));
    if (range.upper && !is_short(range))
      ends_.push_back(
          trimmed_end(probed_, telescopers, 1, *range.upper, summand.exceptions, inwards));
    if (!range.lower) infinite_ends_.emplace_back(-1, InfiniteEnd(probed_, boundary_, -1));
    if (!range.upper) infinite_ends_.emplace_back(1, InfiniteEnd(probed_, boundary_, 1));
    find_module(range, terms.algebra());
  }

  Trace& trace() { return probed_.trace(); }
  const Summand& boundary() const { return module_; }
  const FractionMatrix& boundary_rows() const { return rows_; }
  int trimmed() const { return trimmed_; }

  /// A group for each right side.
  TracedValues right_sides() {
    const Module lifted = with_idle_variable(module_.module);
    const FactoredModule factored(lifted);
    Specialization at(factored, probed_.at().point());
    OperatorImages outermost(at, factored.integrand());
    TracedValues traced;
    for (std::size_t t = 0; t < telescopers_.size(); ++t) {
      ScalarVector side(lifted.rank());
      for (const OperatorTerm& term : telescopers_[t])
        for (int i = 0; i < lifted.rank(); ++i)
          side[i].add_product(probed_.at().point().value(term.coefficient),
                              outermost[term.monomial].numerators[i][0]);
      if (!certificates_.empty()) add_ends(side, t);
      traced.add_group(side);
    }
    return traced;
  }

  /// It has the poles in the parameters that the certificates have for every k.
  Scalar certificate_mixture() {
    constexpr int kLargestWeight = 1000;
    Random weights(0);
    Scalar mixture;
    for (const Element& certificate : certificates_)
      for (const Univariate& numerator : certificate.numerators)
        for (const Scalar& coefficient : numerator.coefficients())
          mixture += coefficient * weights.between(1, kLargestWeight);
    return mixture;
  }

 private:
  void find_certificates() {
    for (const Operator& telescoper : telescopers_)
      certificates_.push_back(probed_.apply(telescoper));
    for (Element& certificate : certificates_)
      certificate = normalized_primitive(probed_, certificate);
  }

  /// The first element is the sum of the terms that are taken one by one. Then comes the basis at
  /// each end.
  void find_module(const SumRange& range, Algebra& algebra) {
    std::vector<Combination> elements(1);
    if (!is_short(range)) boundary_.match_limits(ends_);
    for (const RangeEnd& end : ends_) {
      const int count = is_short(range) ? *range.length().constant()->small() : end.trimmed;
      const std::vector<Combination> basis = boundary_.basis_at(end);
      algebra.add_to(elements.front(), boundary_.outermost_terms(end, count, basis));
      if (!is_short(range)) elements.append_range(basis);
      trimmed_ += end.trimmed;
    }
    for (const auto& [side, end] : infinite_ends_)
      elements.insert(elements.end(), end.basis().begin(), end.basis().end());
    std::tie(module_, rows_) = boundary_.module_of(elements);
  }

  void add_ends(ScalarVector& sum, std::size_t t) {
    auto row = rows_.begin() + 1;
    const auto add = [&](int side, const ScalarVector& weights) {
      for (const Scalar& weight : weights) {
        for (std::size_t i = 0; i < sum.size(); ++i)
          sum[i].add_product(weight * side, probed_.at().point().value((*row)[i]));
        ++row;
      }
    };
    for (const RangeEnd& end : ends_)
      add(end.side, terms_at_end(probed_, end, telescopers_[t], certificates_[t]));
    for (const auto& [side, end] : infinite_ends_) add(side, end.limit(certificates_[t]));
  }

  const std::vector<Operator>& telescopers_;
  ModuleAtProbes probed_;
  BoundaryTerms boundary_;
  std::vector<Element> certificates_;
  std::vector<RangeEnd> ends_;
  std::vector<std::pair<int, InfiniteEnd>> infinite_ends_;
  Summand module_;
  FractionMatrix rows_;
  int trimmed_ = 0;
};

/// Keeps only the basis elements that the right sides and their images need.
void drop_unused_terms(RightSides& sides) {
  Module& module = sides.boundary.module;
  const auto count = module.variables.count();
  for (int i = 0; i < module.rank(); ++i)
    module.integrand[i] = Fraction(
        count, std::ranges::count_if(sides.rows,
                                     [i](const FractionVector& row) { return !row[i].is_zero(); }));
  SmallerModule smaller = without_unreached(module);
  const auto select = [&]<class Item>(std::vector<Item>& items) {
    std::vector<Item> selected;
    selected.reserve(smaller.kept.size());
    for (const int i : smaller.kept) selected.push_back(std::move(items[i]));
    items = std::move(selected);
  };
  module = std::move(smaller.module);
  std::ranges::for_each(sides.rows, select);
  select(sides.boundary.basis);
}

/// Polynomials in the parameters, among whose zeros are the poles of the certificates. A mixture of
/// the certificates shows just those poles, but is as large as the telescopers. For large ones the
/// values by which the reduction divides are far cheaper.
std::vector<Polynomial> certificate_poles(RightSideTracer& tracer, const FactoredModule& module,
                                          const std::vector<Operator>& telescopers,
                                          const Words& what, const Workplace& workplace) {
  constexpr std::size_t kMostTerms = 400;
  std::size_t terms = 0;
  for (const Operator& telescoper : telescopers)
    for (const OperatorTerm& term : telescoper) terms += term.coefficient.terms();
  const bool by_divisors = terms > kMostTerms && module.variables().count() == 2;
  Program program = tracer.trace().compile(ScalarVector{tracer.certificate_mixture()});
  if (by_divisors) program = divisors_of(program);
  if (program.code.empty()) return {};
  // The divisors belong to this program, which another seed may not repeat.
  WordWriter identity;
  if (by_divisors) write_program(identity, program);
  std::vector<std::size_t> groups(program.outputs, 1);
  std::set<Polynomial> poles;
  for (const Fraction& value :
       workplace.reconstruct(module, to_words(what, std::string("poles"), identity.take()),
                             std::move(program), std::move(groups), "boundary"))
    poles.insert(by_divisors ? value.numerator() : value.denominator());
  return {poles.begin(), poles.end()};
}

/// Where a pole of the summand, or an exception to its equations, enters the range or leaves it.
/// The telescopers and right sides need not show that.
std::set<Polynomial> crossings_of_bounds(const Summand& summand, const SumRange& range) {
  const Variables& variables = summand.module.variables;
  std::set<Polynomial> singular(summand.exceptions.begin(), summand.exceptions.end());
  for (const Fraction& entry : summand.module.integrand) singular.insert(entry.denominator());
  std::set<Polynomial> crossings;
  FractionVector values = unchanged_values(variables.count());
  for (const std::optional<Polynomial>& bound : {range.lower, range.upper}) {
    if (!bound && (range.lower || range.upper)) continue;
    values[0] = variable_on_line(variables, bound.value_or(Polynomial(variables.count())));
    const Polynomial line = (Polynomial::variable(variables.count(), 0) - values[0]).numerator();
    for (Polynomial polynomial : singular) {
      divide_out(polynomial, line);
      crossings.insert(without_first_variable(with_values(polynomial, values).numerator()));
    }
  }
  return crossings;
}

}  // namespace

bool RightSides::vanish() const { return boundary.module.rank() == 0; }

bool is_short(const SumRange& range) {
  constexpr int kMostTerms = 100;
  const std::optional<Integer> length =
      range.is_finite() ? range.length().constant() : std::nullopt;
  return length && *length <= kMostTerms && *length >= -kMostTerms;
}

RightSides find_right_sides(const Summand& summand, const FactoredModule& module,
                            const SumRange& range, const std::vector<Operator>& telescopers,
                            TermValues& terms, const Workplace& workplace) {
  workplace.executor.enter("boundary");
  RightSideTracer tracer(summand, module, range, telescopers, terms, workplace);
  RightSides sides{tracer.boundary(), {}, {}, tracer.trimmed()};
  const TracedValues traced = tracer.right_sides();
  const Words what = to_words(std::string("boundary terms"), module.module(), telescopers,
                              sides.boundary.module, tracer.boundary_rows(), tracer.trimmed(),
                              range.lower ? to_words(*range.lower) : Words(),
                              range.upper ? to_words(*range.upper) : Words());
  sides.exceptions = certificate_poles(tracer, module, telescopers, what, workplace);
  std::ranges::copy(crossings_of_bounds(summand, range), std::back_inserter(sides.exceptions));
  FractionVector values(traced.values.size(), Fraction(module.variables().count() - 1));
  if (!std::ranges::all_of(traced.values, &Scalar::is_zero))
    values = workplace.reconstruct(module, what, tracer.trace().compile(traced.values),
                                   traced.groups, "boundary");
  for (const Fraction& value : values) sides.exceptions.push_back(value.denominator());
  sides.rows = rows_of(std::move(values), telescopers.size(), sides.boundary.module.rank());
  drop_unused_terms(sides);
  return sides;
}

}  // namespace telescope
