#include "core/definite/path/stops.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "core/definite/path/prepare.hpp"
#include "core/definite/region/zeros.hpp"

namespace telescope {
namespace {

class Surveyor {
 public:
  Surveyor(const Problem& problem, Values& values, const Module& module,
           const std::vector<Expression>& basis)
      : values_(values),
        algebra_(values.algebra()),
        region_(values.region()),
        module_(module),
        basis_(basis),
        parsed_(values.evaluator().parse(problem.integrand)),
        integrand_(as_typed(problem.integrand)),
        ranges_(read_ranges(problem, values)),
        loci_(find_loci(problem, values, module, basis, ranges_)),
        given_(loci_) {}

  PathSurvey survey();

 private:
  void add_end(const End& end, int weight);
  void add_circle();
  /// False if it is shown, or made a condition, that it stays off the path.
  bool add_locus(const Polynomial& place, LocusKind kind);
  bool add_root(const Polynomial& place, LocusKind kind, const Combination& root);
  bool add_unsolved(const Polynomial& place, LocusKind kind, Meeting meeting);
  /// Adds where the integral over this variable may be singular in the later ones.
  void project(const std::vector<Polynomial>& on_path);
  std::optional<std::vector<Combination>> real_roots(const Polynomial& place);
  /// The sign of the end less the root.
  Combination side_of(const End& end, const Combination& root);
  std::optional<Convergence> examine(const Approach& approach);
  /// For a point of the path. The sign of a parameter may become a condition.
  std::optional<Convergence> examine_on_path(const Approach& approach);
  void examine_on_circle(const Polynomial& place);
  /// False if the conditions contradict one another.
  bool impose(const Convergence& verdict);
  void add_unknown(const Polynomial& place);
  /// Makes a condition that the place stays off the path; `outside` may say that. False if it is
  /// shown never to.
  bool require_off_path(const Polynomial& place, std::optional<Fraction> outside = std::nullopt);
  void examine_vertices();
  [[noreturn]] void refuse_pole(const std::string& where) const;
  void leave_unexamined(const std::string& where);
  const std::string& name() const { return module_.variables.names[variable_]; }
  const Range& range() const { return ranges_[variable_]; }
  Stops& stops() { return found_.stops.back(); }

  Values& values_;
  Algebra& algebra_;
  Region& region_;
  const Module& module_;
  const std::vector<Expression>& basis_;
  Expression parsed_;
  SourceSpan integrand_;
  std::vector<Range> ranges_;
  Loci loci_;
  Loci given_;  ///< Those of the integrand itself.
  int variable_ = 0;
  bool is_firm_ = true;
  PathSurvey found_;
};

std::optional<Convergence> Surveyor::examine(const Approach& approach) {
  const auto point = approach.is_infinite ? std::nullopt : values_.rational(approach.center);
  if (!inner_ranges_stay_open(values_, ranges_, variable_, point)) return std::nullopt;
  try {
    return examine_convergence(values_, module_, basis_, variable_, approach);
  } catch (const Refusal&) {
    return std::nullopt;
  }
}

std::optional<Convergence> Surveyor::examine_on_path(const Approach& approach) {
  std::optional<Convergence> verdict = examine(approach);
  while (verdict && verdict->side && region_.sign(*verdict->side) == 0 &&
         region_.require_positive(*verdict->side) && region_.sign(*verdict->side) > 0)
    verdict = examine(approach);
  return verdict;
}

bool Surveyor::impose(const Convergence& verdict) {
  for (const Fraction& rate : verdict.nonzero) region_.require_nonzero(rate.numerator());
  return !verdict.diverges && std::ranges::all_of(verdict.positive, [&](const Fraction& needed) {
    return region_.require_positive(needed);
  });
}

void Surveyor::leave_unexamined(const std::string& where) {
  if (!std::ranges::contains(found_.unexamined, where)) found_.unexamined.push_back(where);
}

void Surveyor::add_unknown(const Polynomial& place) {
  if (!std::ranges::contains(stops().unknown, place)) stops().unknown.push_back(place);
}

void Surveyor::refuse_pole(const std::string& where) const {
  refuse_quoting(integrand_, fmt::format("it has a pole on the path, or a worse singularity, where "
                                         "{}, so the integral diverges",
                                         where));
}

bool Surveyor::require_off_path(const Polynomial& place, std::optional<Fraction> outside) {
  const bool has_exact_intervals = std::ranges::all_of(ranges_, [&](const Range& other) {
    return values_.rational(other.lower.value) && values_.rational(other.upper.value) &&
           other.direction != 0;
  });
  if (has_exact_intervals)
    if (auto exact = positive_without_zeros(region_, place)) outside = std::move(exact);
  if (ranges_.size() == 1 && range().is_circle) outside = positive_off_circle(region_, place);
  const std::vector<Polynomial> c = place.coefficients_in(variable_);
  if (ranges_.size() == 1 && range().lower.infinity * range().upper.infinity < 0 && c.size() == 3)
    outside = c[0] * c[2] * Integer(4) - c[1] * c[1];
  if (outside) return region_.require_positive(*outside);
  region_.require(
      fmt::format("{} != 0 {}", place.to_string(module_.variables.names),
                  ranges_.size() == 1 || range().is_circle ? "on the path" : "inside the domain"));
  return true;
}

void Surveyor::examine_vertices() {
  for (const FractionVector& vertex : vertices_of(values_, ranges_)) {
    try {
      if (impose(examine_vertex(values_, parsed_, vertex))) continue;
    } catch (const Refusal&) {
      continue;  // A note says that such points are left open.
    }
    const std::vector<std::string>& names = module_.variables.names;
    std::string where;
    for (std::size_t k = 0; k < vertex.size(); ++k)
      where += fmt::format("{}{} = {}", k == 0 ? "" : ", ", names[k], vertex[k].to_string(names));
    refuse_quoting(integrand_,
                   "the integral diverges at " + where + ", for all parameters allowed");
  }
}

void Surveyor::add_end(const End& end, int weight) {
  Combination inward = Algebra::lift(values_.ratio(-weight * range().direction));
  if (range().direction == 0)
    inward = algebra_.scale(algebra_.subtract(range().lower.value, range().upper.value),
                            values_.ratio(weight));
  const Approach approach = end.infinity != 0
                                ? Approach{true, {}, Algebra::lift(values_.ratio(end.infinity))}
                                : Approach{false, end.value, inward};
  const std::optional<Convergence> verdict = examine_on_path(approach);
  const std::string where = fmt::format("{} = {}", name(), end.location.text());
  if (verdict && !impose(*verdict)) {
    const bool is_typed = end.location.source->pasted.empty();
    refuse_quoting(is_typed ? end.location : integrand_,
                   fmt::format("the integral diverges {}, for all parameters allowed",
                               is_typed ? "at this end" : "where " + where));
  }
  if (!verdict || !verdict->is_decided) leave_unexamined(where);
  for (const Combination& rate : verdict ? verdict->rates : std::vector<Combination>())
    for (const auto& entry : rate) loci_.add(entry.second.numerator(), LocusKind::kCut);
  if (verdict && variable_ == 0) {
    stops().known.push_back({approach, end.place, Algebra::lift(values_.ratio(weight))});
  } else if (end.infinity != 0) {
    stops().is_unknown_at_infinity = true;
  } else {
    add_unknown(end.place);
  }
  if (variable_ == 0 || range().direction == 0) return;
  const std::optional<Integer> rate =
      end.infinity != 0 ? Integer(1) : end.place.derivative(variable_).constant();
  if (!rate) return;
  Stop& anchor =
      stops().anchors.emplace_back(Stop{approach, end.place, Algebra::lift(values_.ratio(weight))});
  anchor.approach.scale = algebra_.scale(approach.scale, values_.ratio(rate->sign(), *rate));
}

std::optional<std::vector<Combination>> Surveyor::real_roots(const Polynomial& place) {
  const std::vector<Polynomial> c = place.coefficients_in(variable_);
  if (c.size() > 3) return std::nullopt;
  if (c.size() == 2) return {{Algebra::lift(Fraction(-c[0], c[1]))}};
  const Combination sum = Algebra::lift(Fraction(-c[1], c[2]));
  for (const End* end : {&range().lower, &range().upper})
    if (end->infinity == 0 && end->place == place)
      return {{end->value, algebra_.subtract(sum, end->value)}};
  const Fraction discriminant(c[1] * c[1] - c[0] * c[2] * Integer(4), c[2] * c[2]);
  if (region_.sign(discriminant) <= 0) return std::nullopt;
  const Combination gap = values_.power(Algebra::lift(discriminant), values_.ratio(1, 2));
  const Combination first = algebra_.scale(algebra_.subtract(sum, gap), values_.ratio(1, 2));
  return {{first, algebra_.subtract(sum, first)}};
}

Combination Surveyor::side_of(const End& end, const Combination& root) {
  if (end.infinity != 0) return Algebra::lift(values_.ratio(end.infinity));
  return values_.sign_function(algebra_.subtract(end.value, root));
}

bool Surveyor::add_root(const Polynomial& place, LocusKind kind, const Combination& root) {
  const auto& [is_circle, lower, upper, direction] = range();
  for (const End* end : {&lower, &upper})
    if (end->infinity == 0 && end->value == root) return false;
  const Combination passes = algebra_.scale(
      algebra_.subtract(side_of(upper, root), side_of(lower, root)), values_.ratio(1, 2));
  if (passes.empty()) return false;
  const bool is_sure = values_.rational(passes).has_value();
  const std::string where = fmt::format("{} = {}", name(), algebra_.text(root));
  std::vector<Stop> sides;
  const bool is_given = given_.of_variable(variable_).contains(place);
  for (const int side : {-1, 1}) {
    const Approach approach{false, root, Algebra::lift(values_.ratio(side))};
    std::optional<Convergence> verdict;
    if (is_given) verdict = is_sure ? examine_on_path(approach) : examine(approach);
    if (verdict && is_sure && !impose(*verdict)) refuse_pole(where);
    if (verdict && verdict->diverges) {
      Combination outside = algebra_.one();
      for (const End* end : {&lower, &upper})
        outside =
            algebra_.multiply(outside, end->infinity != 0 ? side_of(*end, root)
                                                          : algebra_.subtract(end->value, root));
      if (!require_off_path(place, values_.rational(outside))) refuse_pole(where);
      return false;
    }
    if (is_given && (!verdict || !verdict->is_decided ||
                     (!is_sure && !std::ranges::all_of(verdict->positive, is_number))))
      leave_unexamined(where);
    if (verdict) sides.push_back({approach, place, algebra_.scale(passes, values_.ratio(-side))});
  }
  if (kind == LocusKind::kBranch && variable_ == 0 && sides.size() == 2) {
    stops().known.insert(stops().known.end(), sides.begin(), sides.end());
  } else if (kind != LocusKind::kPole) {
    add_unknown(place);
  }
  return true;
}

bool Surveyor::add_unsolved(const Polynomial& place, LocusKind kind, Meeting meeting) {
  const std::string where = place.to_string(module_.variables.names) + " = 0";
  if (kind == LocusKind::kPole && is_pole_of_conjugates(values_, parsed_, place)) return false;
  if (kind == LocusKind::kPole && meeting == Meeting::kPerhaps && require_off_path(place))
    return false;
  // A single function without a singular point there has no zero either.
  if (kind == LocusKind::kPole && module_.rank() == 1 &&
      divide(module_.integrand[0].denominator(), place) &&
      !divide(module_.action[variable_][0][0].denominator(), place))
    refuse_pole(where);
  if (given_.of_variable(variable_).contains(place) && !range().is_circle) leave_unexamined(where);
  if (kind != LocusKind::kPole) add_unknown(place);
  return true;
}

bool Surveyor::add_locus(const Polynomial& place, LocusKind kind) {
  const Sign sign = region_.sign_case_by_case(place);
  is_firm_ = is_firm_ && sign.is_firm;
  if (sign.is_strict) return false;
  try {
    if (const auto roots = real_roots(place)) {
      bool meets = false;
      for (const Combination& root : *roots) meets = add_root(place, kind, root) || meets;
      return meets;
    }
  } catch (const Refusal&) {  // The algebra cannot hold a root, or its sign.
  }
  // The signs at the ends and at a few points between them may differ.
  constexpr int kPoints = 16;
  std::set<int> signs;
  const auto& [is_circle, lower, upper, direction] = range();
  const Combination& start = lower.infinity == 0 ? lower.value : upper.value;
  for (int k = 1; k < kPoints; ++k) {
    Combination point =
        algebra_.scale(algebra_.subtract(upper.value, lower.value), values_.ratio(k, kPoints));
    if (const int reach = lower.infinity + upper.infinity; lower.infinity != 0 || reach != 0)
      point = Algebra::lift(values_.ratio(reach == 0 ? 2 * k - kPoints : reach * k * k, 4));
    algebra_.add_to(point, start);
    signs.insert(values_.sign(values_.at(place.coefficients_in(variable_), point)));
  }
  if (signs.contains(1) && signs.contains(-1)) return add_unsolved(place, kind, Meeting::kSurely);
  // A pole that only touches the domain may be integrable, and the inner integral may jump there.
  bool has_parameter = false;
  for (int other = ranges_.size(); other < place.variables(); ++other)
    has_parameter = has_parameter || place.depends_on(other);
  if (kind != LocusKind::kPole || ranges_.size() == 1 || (sign.value == 0 && has_parameter))
    return add_unsolved(place, kind, Meeting::kPerhaps);
  leave_unexamined(place.to_string(module_.variables.names) + " = 0");
  return true;
}

void Surveyor::examine_on_circle(const Polynomial& place) {
  const std::string where = place.to_string(module_.variables.names) + " = 0";
  std::optional<Convergence> verdict;
  if (place.degree(variable_) == 1)
    verdict = examine({false, real_roots(place).value().front(), algebra_.one()});
  // Powers are as large along the real axis as along the circle, and exponentials are not.
  if (verdict && !verdict->rates.empty()) verdict.reset();
  if (verdict && !impose(*verdict)) refuse_pole(where);
  if (!verdict || !verdict->is_decided) leave_unexamined(where);
}

void Surveyor::add_circle() {
  for (const auto& [place, kind] : loci_.of_variable(variable_)) {
    const Meeting meeting = meets_circle(region_, place, variable_, ranges_.size());
    if (meeting == Meeting::kNever) continue;
    if (meeting == Meeting::kSurely && kind != LocusKind::kCut) examine_on_circle(place);
    // In several variables such a function has the condition that it crosses no cut.
    const bool is_alone = std::ranges::none_of(ranges_, [&, &locus = place](const Range& other) {
      return &other != &range() && locus.depends_on(&other - ranges_.data());
    });
    add_unsolved(place, is_alone ? kind : LocusKind::kPole, meeting);
  }
}

void Surveyor::project(const std::vector<Polynomial>& on_path) {
  if (variable_ + 1 == std::ssize(ranges_)) return;
  const auto add_turns = [&](const Polynomial& place) {
    loci_.add(resultant_in(place, place.derivative(variable_), variable_), LocusKind::kCut);
  };
  for (const End* end : {&range().lower, &range().upper}) {
    if (end->infinity == 0) add_turns(end->place);
    for (const auto& entry : loci_.of_variable(variable_))
      loci_.add(end->infinity != 0 ? entry.first.coefficients_in(variable_).back()
                                   : resultant_in(entry.first, end->place, variable_),
                LocusKind::kCut);
  }
  for (const Polynomial& place : on_path) {
    add_turns(place);
    for (const Polynomial& other : on_path)
      if (other < place) loci_.add(resultant_in(place, other, variable_), LocusKind::kCut);
  }
}

PathSurvey Surveyor::survey() {
  for (; variable_ < std::ssize(ranges_); ++variable_) {
    found_.stops.push_back(
        {.is_circle = range().is_circle, .suspects_all_poles = variable_ > 1 && !is_firm_});
    if (range().is_circle) {
      add_circle();
      continue;
    }
    add_end(range().lower, -1);
    add_end(range().upper, 1);
    std::vector<Polynomial> on_path;
    for (const auto& [place, kind] : loci_.of_variable(variable_))
      if (add_locus(place, kind)) on_path.push_back(place);
    project(on_path);
  }
  examine_vertices();
  return std::move(found_);
}

}  // namespace

PathSurvey survey_path(const Problem& problem, Values& values, const Module& module,
                       const std::vector<Expression>& basis) {
  return Surveyor(problem, values, module, basis).survey();
}

}  // namespace telescope
