#include "core/definite/bounded_integral.hpp"

#include <algorithm>
#include <numeric>

#include "core/definite/path/prepare.hpp"
#include "core/errors.hpp"
#include "core/integrand/build.hpp"
#include "core/integrand/elimination.hpp"
#include "core/telescoping/stages/certificates.hpp"

namespace telescope {
namespace {

std::vector<Expression> parsed_basis(Evaluator& evaluator, const Module& module) {
  std::vector<Expression> basis;
  basis.reserve(module.basis.size());
  for (const std::string& text : module.basis)
    basis.push_back(evaluator.parse({text, "the module"}));
  return basis;
}

/// Where the integer parameters are integers, a dropped term is zero only if nothing has a pole.
void require_no_pole_at_integers(Region& region, const Polynomial& denominator, int variables) {
  for (const auto& entry : factor(among_more_variables(denominator, variables)).powers) {
    if (region.assumptions().is_integer_valued(entry.first)) region.require_nonzero(entry.first);
  }
}

Polynomial common_denominator_of(const Module& module) {
  FractionMatrix rows{module.integrand};
  for (const FractionMatrix& matrix : module.action) rows.append_range(matrix);
  return clear_denominators(module.variables.count(), rows).denominator;
}

Combination value_of_name(Values& values, const Source& name) {
  return Expander(values, 1).constant(values.evaluator().parse(name));
}

/// Identifies the closed forms that are equal: those of different pieces, or else, with
/// `at_integers`, those that are equal where the integer parameters are integers.
void identify_closed_forms(BoundedConnection& connection, Values& values, bool at_integers) {
  const Module& module = connection.module;
  std::vector<int> closed;
  std::vector<Combination> forms;
  TermIndex terms;
  for (int i = 0; i < module.rank(); ++i) {
    if (connection.origins[i] != Origin::kClosed) continue;
    closed.push_back(i);
    forms.push_back(value_of_name(values, {module.basis[i], "a boundary term"}));
    if (at_integers) forms.back() = values.at_integers(forms.back());
    terms.insert(forms.back());
  }
  terms.insert(Term{});
  FractionMatrix rows;
  rows.reserve(forms.size());
  for (const Combination& form : forms) rows.push_back(terms.row(values.variables(), form));
  const auto found = dependencies(values.variables(), rows, values.algebra().budget());
  const int count = module.variables.count();
  FractionMatrix relations;
  for (std::size_t k = 0; k < found.size(); ++k) {
    if (!found[k]) continue;
    FractionVector& relation = relations.emplace_back(module.rank(), Fraction(count));
    relation[closed[k]] = Fraction(count, -1);
    const FractionVector weights = without_first_variables(*found[k], values.variables() - count);
    for (std::size_t j = 0; j < k; ++j) relation[closed[j]] = weights[j];
  }
  if (relations.empty()) return;
  if (at_integers && values.algebra().variables().integrals == 1) {
    values.region().rely_on_integers();
  } else if (at_integers) {
    require_no_pole_at_integers(values.region(), common_denominator_of(module), values.variables());
  }
  connection.shrink_to(quotient(module, std::move(relations)));
  connection.shrink_to(without_unreached(connection.module));
}

/// The rank of what the images of the integrand span.
int generated_rank(const Module& connection, std::uint64_t seed) {
  const Module lifted = with_idle_variable(connection);
  const FactoredModule factored(lifted);
  Trace trace(seed);
  ConnectionForms forms(factored, trace);
  return find_staircase(forms, connection.variables.acting(), {}).stairs.size();
}

/// The submodule that the integrand generates, on a basis in reduced echelon form.
Module generated_submodule(const Module& connection, const Workplace& workplace) {
  const Module lifted = with_idle_variable(connection);
  const FactoredModule factored(lifted);
  Trace trace(workplace.seed);
  ConnectionForms forms(factored, trace);
  Echelon span;
  for (const Exponents& stair : find_staircase(forms, connection.variables.acting(), {}).stairs)
    span.insert(forms.form(stair));
  const std::size_t rank = connection.rank();
  if (span.rank() == rank) return connection;
  TracedValues traced;
  const std::vector<std::size_t> pivots = add_reduced_rows(traced, trace, span, rank);
  const FractionMatrix basis =
      rows_of(workplace.reconstruct(factored, to_words(std::string("submodule"), connection),
                                    trace.compile(traced.values), traced.groups, "submodule"),
              pivots.size(), rank);
  FractionVector entries;
  const auto add = [&](const FractionVector& element) {
    for (const std::size_t pivot : pivots) entries.push_back(element[pivot]);
  };
  add(connection.integrand);
  for (int variable = 0; variable < connection.variables.acting(); ++variable)
    for (const FractionVector& row : basis) add(apply_operator(connection, variable, row));
  return connection_from(connection.variables, frame_names(connection, basis), std::move(entries));
}

/// The stops of a later variable, among the variables of its round's module.
Stops later_stops(const Stops& given, const Region& region, const Module& module, int round) {
  Stops stops = given;
  for (Polynomial& place : stops.unknown) place = without_first_variables(place, round);
  if (!stops.suspects_all_poles || stops.is_circle) return stops;
  const FactoredModule factored(module);
  for (const int number : factored.poles()) {
    const Polynomial& pole = factored.factors()[number];
    const Polynomial among_all = among_more_variables(pole, pole.variables() + round);
    if (!region.sign_case_by_case(among_all).is_strict &&
        !std::ranges::contains(stops.unknown, pole))
      stops.unknown.push_back(pole);
  }
  return stops;
}

/// The closed forms among the basis of an inner integral, with the anchors at which they expand.
struct AnchoredForms {
  AnchoredForms(Values& values, int variable, const BoundedConnection& inner,
                std::vector<Stop> anchors) {
    std::vector<Expression> basis;
    for (int i = 0; i < inner.module.rank(); ++i) {
      const bool is_closed = inner.origins[i] == Origin::kClosed;
      if (is_closed) numbers.push_back(i);
      basis.push_back(
          values.evaluator().parse({is_closed ? inner.module.basis[i] : "0", "a term"}));
    }
    for (const Stop& anchor : std::vector(anchors)) {
      try {
        with_enough_terms(values, 2, [&](Expander& expander) {
          for (const Expression& function : basis)
            expander.expand(function, variable, anchor.approach.point(expander.ring()));
        });
      } catch (const Refusal&) {
        std::erase_if(anchors, [&](const Stop& other) {
          return other.approach.is_infinite == anchor.approach.is_infinite &&
                 (other.approach.is_infinite || other.place == anchor.place);
        });
      }
    }
    if (anchors.empty()) numbers.clear();
    if (!numbers.empty())
      terms = std::make_unique<ClosedTerms>(values, variable, std::move(basis), anchors);
  }

  std::vector<int> numbers;
  std::unique_ptr<ClosedTerms> terms;  ///< Null if there are none.
};

void append_new(std::vector<std::string>& list, const std::vector<std::string>& more) {
  for (const std::string& text : more)
    if (!std::ranges::contains(list, text)) list.push_back(text);
}

}  // namespace

struct BoundedIntegral::Piece {
  explicit Piece(Problem given)
      : problem(without_shifted_ends(std::move(given))),
        module(build_module(problem)),
        evaluator(problem),
        region(problem.variables),
        values(evaluator, region),
        basis(parsed_basis(evaluator, module)),
        survey(refusing([&] { return survey_path(problem, values, module, basis); })),
        closed(values, 0, basis, survey.stops.front().known) {}

  /// Turns a limit that the boundary terms pass into an InputError about the integrand.
  template <class Action>
  auto refusing(const Action& action) -> decltype(action()) {
    return refusing_at(as_typed(problem.integrand), action);
  }

  Problem problem;
  Module module;
  Evaluator evaluator;
  Region region;
  Values values;
  std::vector<Expression> basis;
  PathSurvey survey;
  ClosedTerms closed;
};

BoundedIntegral::BoundedIntegral(std::span<const Problem> pieces) {
  for (Problem& problem : with_pi_declared(pieces))
    pieces_.push_back(std::make_unique<Piece>(std::move(problem)));
}

BoundedIntegral::~BoundedIntegral() = default;

const Module& BoundedIntegral::module() const { return pieces_.front()->module; }

BoundedConnection BoundedIntegral::connection_of(Piece& piece, const Workplace& workplace,
                                                 Random& fresh) {
  const int rounds = piece.module.variables.integrals;
  BoundedConnection found;
  for (int round = 0; round < rounds; ++round) {
    Stops& given = piece.survey.stops[round];
    const AnchoredForms anchored(piece.values, round, found, given.anchors);
    given.relies_on_integers = rounds > 1 && piece.region.relies_on_integers();
    Module inner = std::move(found.module);
    // Only the images of the integrand are known to come back to their values around a circle.
    if (round > 0 && given.is_circle) inner = generated_submodule(inner, workplace);
    const Module& module = round == 0 ? piece.module : inner;
    const std::string suffix = rounds > 1 ? ' ' + module.variables.names.front() : "";
    workplace.executor.enter("plan" + suffix);
    BoundedRound work(module, later_stops(given, piece.region, module, round),
                      given.known.empty() ? anchored.terms.get() : &piece.closed, anchored.numbers,
                      workplace);
    found = work.connection("connection" + suffix, fresh.next());
    if (given.relies_on_integers)
      require_no_pole_at_integers(
          piece.region, work.denominator_of_primitives() * common_denominator_of(found.module),
          piece.values.variables());
    if (!piece.problem.integers.empty()) identify_closed_forms(found, piece.values, true);
    if (round + 1 < rounds && inner_terms_vanish_)
      inner_terms_vanish_ = !boundary_terms_count(found, workplace.seed);
  }
  return found;
}

BoundedConnection BoundedIntegral::connection(const Workplace& workplace,
                                              std::uint64_t fresh_seed) {
  Random fresh(fresh_seed);
  inner_terms_vanish_ = true;
  std::optional<BoundedConnection> sum;
  for (const std::unique_ptr<Piece>& piece : pieces_) {
    BoundedConnection next =
        piece->refusing([&] { return connection_of(*piece, workplace, fresh); });
    if (sum) {
      next.module = direct_sum(sum->module, next.module);
      next.origins.insert(next.origins.begin(), sum->origins.begin(), sum->origins.end());
    }
    sum = std::move(next);
  }
  Piece& first = *pieces_.front();
  if (pieces_.size() > 1)
    first.refusing(
        [&] { identify_closed_forms(*sum, first.values, !first.problem.integers.empty()); });
  return std::move(sum.value());
}

void BoundedIntegral::exclude_exceptional_integers(const std::vector<Operator>& operators,
                                                   const Workplace& workplace) {
  const auto relies = [](const auto& piece) { return piece->region.relies_on_integers(); };
  if (module().variables.integrals > 1 || std::ranges::none_of(pieces_, relies)) return;
  // Where a certificate has no pole, its values at the stops are those that it has in general.
  for (const std::unique_ptr<Piece>& piece : pieces_) {
    if (piece->module.rank() == 0) continue;
    Integrations rounds = integrate_inner_variables(piece->module, workplace);
    const int count = piece->values.variables();
    for (const Certificate& rows : find_certificates(rounds, operators, workplace))
      require_no_pole_at_integers(piece->region, clear_denominators(count, rows).denominator,
                                  count);
  }
}

bool BoundedIntegral::has_edges() const {
  return std::ranges::count(pieces_.front()->problem.bounds, false, &Bounds::is_circle) > 1;
}

std::vector<std::string> BoundedIntegral::conditions() const {
  std::vector<std::string> all;
  for (const std::unique_ptr<Piece>& piece : pieces_) append_new(all, piece->region.conditions());
  return all;
}

std::vector<std::string> BoundedIntegral::unexamined() const {
  std::vector<std::string> all;
  for (const std::unique_ptr<Piece>& piece : pieces_) append_new(all, piece->survey.unexamined);
  return all;
}

std::optional<Combination> BoundedIntegral::value_of(const BoundedConnection& connection,
                                                     const FractionVector& element) {
  Values& values = pieces_.front()->values;
  Combination sum;
  for (int i = 0; i < connection.module.rank(); ++i) {
    if (element[i].is_zero()) continue;
    if (connection.origins[i] != Origin::kClosed) return std::nullopt;
    const Combination form = value_of_name(values, {connection.module.basis[i], "a boundary term"});
    values.algebra().add_to(
        sum,
        values.algebra().scale(
            form, Fraction(among_more_variables(element[i].numerator(), values.variables()),
                           among_more_variables(element[i].denominator(), values.variables()))));
  }
  return sum;
}

std::optional<std::string> BoundedIntegral::closed_form(const BoundedConnection& connection,
                                                        const FractionVector& element) {
  Piece& first = *pieces_.front();
  return first.refusing([&]() -> std::optional<std::string> {
    const std::optional<Combination> value = value_of(connection, element);
    if (!value) return std::nullopt;
    return first.values.text(first.values.at_integers(*value));
  });
}

bool BoundedIntegral::has_value(const BoundedConnection& connection, const FractionVector& element,
                                const Source& expression) {
  const std::optional<std::string> form = closed_form(connection, element);
  Values& values = pieces_.front()->values;
  return form &&
         refusing_at({std::make_shared<Source>(expression), 0, expression.text.size()}, [&] {
           return value_of_name(values, expression) == value_of_name(values, {*form, "its value"});
         });
}

bool boundary_terms_count(const BoundedConnection& connection, std::uint64_t seed) {
  return std::ranges::count(connection.origins, Origin::kFrame) < connection.module.rank() &&
         generated_rank(connection.module, seed) >
             generated_rank(connection.without({Origin::kUnknown, Origin::kClosed}), seed);
}

}  // namespace telescope
