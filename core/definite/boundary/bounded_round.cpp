#include "core/definite/boundary/bounded_round.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/definite/boundary/unknown_terms.hpp"
#include "core/errors.hpp"
#include "core/telescoping/frame.hpp"
#include "core/telescoping/moving_poles.hpp"

namespace telescope {
namespace {

FractionMatrix frame_for(const Module& module, const Workplace& workplace) {
  const FactoredModule factored(module);
  ModuleAtProbes probed(factored, workplace.method_or_default(module), workplace.seed + 1,
                        ModuleAtProbes::Use::kDecision);
  if (!factored.has_moving_pole()) return find_simple_frame(probed).elements;
  if (const std::optional<Obstruction> found = find_obstruction(probed))
    throw NoTelescoper(fmt::format("no recurrence is found for the integral over {}: {}",
                                   module.variables.names.front(), found->description));
  return frame_of_stairs(module, find_staircase(probed, probed.at().operators(), {}).stairs);
}

/// The boundary terms of all stops, as rows over the unknown ones and then the closed ones.
class BoundaryRows {
 public:
  BoundaryRows(Specialization& at, const Stops& stops, ClosedTerms* closed)
      : at_(at), closed_(stops.known.empty() ? nullptr : closed) {
    if (at.system().rank() == 0) return;
    for (const Polynomial& place : stops.unknown) unknown_.emplace_back(at, place, false);
    if (stops.is_unknown_at_infinity)
      unknown_.emplace_back(at, Polynomial::variable(at.factored().variables().count(), 0), true);
    for (const UnknownTerms& terms : unknown_) unknowns_ += terms.rank();
  }

  std::size_t unknowns() const { return unknowns_; }
  bool is_empty() const { return unknowns_ == 0 && closed_ == nullptr; }

  ScalarVector of_primitive(const Element& primitive) {
    ScalarVector row;
    for (UnknownTerms& terms : unknown_) row.append_range(terms.of_primitive(primitive));
    if (closed_ != nullptr) row.append_range(closed_->of_primitive(at_, primitive));
    return row;
  }

  ScalarVector of_motion(int variable, const FractionVector& element, const Element& value) {
    ScalarVector row;
    if (!at_.factored().variables().is_derivation(variable)) return row;
    for (UnknownTerms& terms : unknown_) row.append_range(terms.of_motion(variable, value));
    if (closed_ != nullptr) row.append_range(closed_->of_motion(at_.point(), variable, element));
    return row;
  }

  /// The images of the unknown terms, after `offset` zeros.
  void add_images(std::vector<ScalarVector>& rows, int variable, std::size_t offset) {
    for (UnknownTerms& terms : unknown_) {
      for (std::size_t k = 0; k < terms.rank(); ++k)
        rows.emplace_back(offset).append_range(terms.image(k, variable));
      offset += terms.rank();
    }
  }

  /// For basis function i, which is a closed form, its unknown terms equal its closed ones.
  void add_anchored(Echelon& relations, ClosedTerms& anchors, int i, std::size_t frame) {
    std::size_t offset = frame;
    for (UnknownTerms& terms : unknown_) {
      for (const Element& element : anchors.has_stop_at(at_, terms.place())
                                        ? terms.probing_elements(i)
                                        : std::vector<Element>()) {
        ScalarVector row(offset);
        for (const Scalar& entry : terms.of_primitive(element)) row.push_back(-entry);
        row.resize(frame + unknowns_);
        row.append_range(anchors.of_primitive(at_, element, terms.place()));
        relations.insert(std::move(row));
      }
      offset += terms.rank();
    }
  }

 private:
  Specialization& at_;
  ClosedTerms* closed_;
  std::deque<UnknownTerms> unknown_;
  std::size_t unknowns_ = 0;
};

/// Writes the integrals of elements in those of the frame and in boundary terms.
class FrameIntegrals {
 public:
  FrameIntegrals(ModuleAtProbes& probed, const std::vector<Element>& frame, BoundaryRows& boundary,
                 bool watches_primitives)
      : probed_(probed), frame_(frame), boundary_(boundary), watches_(watches_primitives) {
    for (const Element& element : frame)
      if (span_.insert(probed.reduction().coordinates(element)))
        throw Unlucky("a frame is not independent");
  }

  ScalarVector row(Element element, const ScalarVector& motion) {
    Reduction& reduction = probed_.reduction();
    std::optional<ScalarVector> row = span_.combination(reduction.coordinates(element));
    if (!row) throw Unlucky("a frame is not closed");
    if (boundary_.is_empty() && !watches_) return std::move(*row);
    for (std::size_t k = 0; k < frame_.size(); ++k)
      if (!(*row)[k].is_zero()) add_multiple(probed_.at().system(), element, -(*row)[k], frame_[k]);
    const Element primitive = reduction.primitive(element);
    for (const Univariate& numerator : primitive.numerators)
      for (const Scalar& coefficient : numerator.coefficients())
        if (watches_) mixture_ = mixture_ * 3 + coefficient;
    row->append_range(boundary_.of_primitive(primitive));
    row->resize(std::max(row->size(), frame_.size() + motion.size()));
    add_multiple(std::span(*row).subspan(frame_.size()), probed_.trace().one(), motion);
    return std::move(*row);
  }

  /// A combination of the coefficients of all primitives, if they are watched.
  const Scalar& mixture() const { return mixture_; }

 private:
  ModuleAtProbes& probed_;
  const std::vector<Element>& frame_;
  BoundaryRows& boundary_;
  bool watches_;
  Echelon span_;
  Scalar mixture_;
};

}  // namespace

/// The integrand, then for each operator the images of the frame and of the unknown terms, then the
/// relations among the boundary terms. Last comes the mixture of the primitives.
struct BoundedRound::Rows {
  TracedValues traced;
  std::size_t unknowns = 0;
  std::size_t width = 0;
  std::size_t relations = 0;
};

std::vector<std::size_t> add_reduced_rows(TracedValues& traced, Trace& trace, const Echelon& span,
                                          std::size_t width) {
  std::vector<std::size_t> pivots;
  for (std::size_t pivot = 0; pivot < width; ++pivot) {
    if (!span.is_pivot(pivot)) continue;
    ScalarVector row(width);
    row[pivot] = -trace.one();
    row = span.remainder(std::move(row));
    row.resize(width);
    row[pivot] = trace.one();
    traced.add_group(row);
    pivots.push_back(pivot);
  }
  return pivots;
}

void BoundedConnection::shrink_to(SmallerModule smaller) {
  std::vector<Origin> kept;
  kept.reserve(smaller.kept.size());
  for (const int i : smaller.kept) kept.push_back(origins[i]);
  *this = {std::move(smaller.module), std::move(kept)};
}

Module BoundedConnection::without(std::initializer_list<Origin> dropped) const {
  const int count = module.variables.count();
  FractionMatrix relations;
  for (int i = 0; i < module.rank(); ++i)
    if (std::ranges::contains(dropped, origins[i]))
      relations.emplace_back(module.rank(), Fraction(count))[i] = Fraction(count, 1);
  return quotient(module, std::move(relations)).module;
}

BoundedRound::BoundedRound(const Module& module, Stops stops, ClosedTerms* closed,
                           std::vector<int> anchored, const Workplace& workplace)
    : module_(module),
      stops_(std::move(stops)),
      closed_(closed),
      anchored_(std::move(anchored)),
      workplace_(workplace),
      frame_(frame_for(module, workplace)) {
  FractionMatrix poles = frame_;
  FractionVector& at_stops = poles.emplace_back();
  for (const Polynomial& place : stops_.unknown) at_stops.push_back(Fraction(place).inverse());
  for (const Stop& stop : stops_.known)
    if (!stop.approach.is_infinite) at_stops.push_back(Fraction(stop.place).inverse());
  if (stops_.is_unknown_at_infinity)
    at_stops.push_back(Fraction(Polynomial::variable(module.variables.count(), 0)).inverse());
  factored_.emplace(module, poles);
}

BoundedRound::Rows BoundedRound::trace_rows(ModuleAtProbes& probed) {
  Specialization& at = probed.at();
  const int operators = at.operators();
  // All images come first, since a shift may bring new places.
  std::vector<Element> frame;
  std::vector<std::vector<Element>> images(operators);
  for (const FractionVector& element : frame_) {
    OperatorImages derived(at, factored_->factored(element));
    frame.push_back(derived[Exponents(operators)]);
    for (int k = 0; k < operators; ++k) images[k].push_back(derived[unit_monomial(operators, k)]);
  }
  for (int k = 0; k < operators; ++k) probed.integrand()[unit_monomial(operators, k)];
  BoundaryRows boundary(at, stops_, closed_);
  FrameIntegrals integrals(probed, frame, boundary, stops_.relies_on_integers);
  std::vector<ScalarVector> rows{integrals.row(probed.integrand()[Exponents(operators)], {})};
  for (int k = 0; k < operators; ++k) {
    for (std::size_t i = 0; i < frame.size(); ++i)
      rows.push_back(integrals.row(images[k][i], boundary.of_motion(k + 1, frame_[i], frame[i])));
    boundary.add_images(rows, k + 1, frame.size());
  }
  // A constant is a primitive of zero. Modulo its terms, no row depends on the choice of
  // primitives.
  Echelon relations;
  for (const Element& constant :
       boundary.is_empty() ? std::vector<Element>() : probed.constants()) {
    ScalarVector row(frame.size());
    row.append_range(boundary.of_primitive(constant));
    relations.insert(std::move(row));
  }
  for (const int i : anchored_) boundary.add_anchored(relations, *closed_, i, frame.size());
  Rows result{.unknowns = boundary.unknowns(), .relations = relations.rank()};
  result.width =
      frame.size() + result.unknowns + (closed_ != nullptr ? closed_->module().rank() : 0);
  for (ScalarVector& row : rows) {
    row = relations.remainder(std::move(row));
    row.resize(result.width);
    result.traced.add_group(row);
  }
  add_reduced_rows(result.traced, probed.trace(), relations, result.width);
  result.traced.add_group({integrals.mixture()});
  return result;
}

BoundedConnection BoundedRound::assembled(const Rows& shape, FractionVector entries) const {
  const Variables variables = module_.variables.after_integration();
  std::vector<std::string> names = frame_names(module_, frame_);
  std::vector<Origin> origins(names.size(), Origin::kFrame);
  for (std::size_t k = 0; k < shape.unknowns; ++k)
    names.push_back(fmt::format("boundary_{}_{}", module_.variables.names.front(), k + 1));
  origins.resize(names.size(), Origin::kUnknown);
  origins.resize(shape.width, Origin::kClosed);
  const std::size_t count = 1 + variables.acting() * names.size();
  FractionMatrix rows = rows_of(std::move(entries), count + shape.relations, shape.width);
  FractionMatrix relations(rows.begin() + count, rows.end());
  rows.resize(count);
  FractionVector square;
  for (FractionVector& row : rows) {
    square.insert(square.end(), row.begin(), row.begin() + names.size());
    row.erase(row.begin(), row.begin() + names.size());
  }
  BoundedConnection connection{connection_from(variables, std::move(names), std::move(square)),
                               std::move(origins)};
  if (closed_ != nullptr) connection.module = extended(connection.module, closed_->module(), rows);
  connection.shrink_to(quotient(connection.module, std::move(relations)));
  connection.shrink_to(without_unreached(connection.module));
  return connection;
}

BoundedConnection BoundedRound::connection(const std::string& stage, std::uint64_t fresh_seed) {
  const Method& method = workplace_.method_or_default(module_);
  ModuleAtProbes recorded(*factored_, method, workplace_.seed, ModuleAtProbes::Use::kProgram);
  const Rows rows = trace_rows(recorded);
  Words what = to_words(std::string("bounded connection"), module_, frame_, stops_.unknown,
                        std::string(stops_.is_unknown_at_infinity ? "oo" : ""),
                        std::string(stops_.relies_on_integers ? method.name : ""));
  if (closed_ != nullptr)
    what = to_words(what, closed_->description(), anchored_, closed_->module().basis);
  FractionVector entries = workplace_.reconstruct(
      *factored_, what, recorded.trace().compile(rows.traced.values), rows.traced.groups, stage);

  workplace_.executor.enter("check");
  ModuleAtProbes fresh(*factored_, method, fresh_seed, ModuleAtProbes::Use::kDecision);
  Point& point = fresh.at().point();
  if (!std::ranges::equal(
          entries, trace_rows(fresh).traced.values,
          [&](const Fraction& entry, const Scalar& value) { return point.value(entry) == value; }))
    throw Inconsistent("a connection with boundary terms is wrong at a fresh prime");
  denominator_of_primitives_ = entries.back().denominator();
  entries.pop_back();
  return assembled(rows, std::move(entries));
}

}  // namespace telescope
