#include "core/telescoping/orbits/orbits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "core/errors.hpp"
#include "core/reduction/difference/step.hpp"

namespace telescope {
namespace {

bool is_origin(const Variables& variables, const Polynomial& place) {
  return variables.base() && place.terms() == 1;
}

/// The only number of steps that can take one place to another of the same degree.
std::optional<Integer> likely_steps(const Variables& variables, const Polynomial& from,
                                    const Polynomial& to) {
  const std::optional<int> base = variables.base();
  if (!base && from.coefficient(0) != to.coefficient(0)) return std::nullopt;
  // Most places are linear, and then k has the leading term.
  if (!base && from.total_degree() == 1) {
    const std::optional<Integer> gap = (to - from).constant();
    return gap ? std::optional(floor_quotient(*gap, from.coefficient(0))) : std::nullopt;
  }
  const std::vector<Polynomial> before = from.coefficients_in(0);
  const std::vector<Polynomial> after = to.coefficients_in(0);
  const int degree = std::ssize(before) - 1;
  if (base) {
    const int gap = after.back().degree(*base) - after.front().degree(*base) -
                    before.back().degree(*base) + before.front().degree(*base);
    return gap % degree == 0 ? std::optional<Integer>(gap / degree) : std::nullopt;
  }
  const auto steps = divide(after[degree - 1] - before[degree - 1], before.back() * degree);
  return steps ? steps->constant() : std::nullopt;
}

/// By fraction-free elimination on the leading terms.
bool are_dependent_over_q(std::vector<Polynomial> polynomials) {
  std::map<Exponents, Polynomial> by_leading_term;
  for (Polynomial& rest : polynomials) {
    for (;;) {
      if (rest.is_zero()) return true;
      const auto [known, is_new] = by_leading_term.try_emplace(rest.exponents(0), rest);
      if (is_new) break;
      rest = rest * known->second.coefficient(0) - known->second * rest.coefficient(0);
    }
  }
  return false;
}

/// The numbers of the places by their steps from the first of them.
using Orbit = std::map<std::int64_t, int>;

std::vector<Orbit> sorted_into_orbits(const Variables& variables,
                                      const std::vector<Polynomial>& places) {
  std::vector<Orbit> orbits;
  for (int number = 0; number < std::ssize(places); ++number) {
    const auto joins = [&](Orbit& orbit) {
      const auto steps = steps_between(variables, places[orbit[0]], places[number]);
      if (steps) orbit[*steps] = number;
      return steps.has_value();
    };
    if (std::ranges::none_of(orbits, joins)) orbits.push_back({{0, number}});
  }
  return orbits;
}

}  // namespace

Polynomial as_place(const Variables& variables, Polynomial shifted) {
  const std::optional<int> base = variables.base();
  if (!base) return shifted;
  const Polynomial q = Polynomial::variable(variables.count(), *base);
  while (std::optional<Polynomial> quotient = divide(shifted, q)) shifted = std::move(*quotient);
  return shifted.sign() < 0 ? -shifted : shifted;
}

Polynomial moved_place(const Variables& variables, int variable, const Polynomial& place,
                       int steps) {
  return as_place(variables, variables.sigma(variable, place, steps));
}

std::optional<std::int64_t> steps_between(const Variables& variables, const Polynomial& from,
                                          const Polynomial& to) {
  if (from.degree(0) != to.degree(0)) return std::nullopt;
  if (is_origin(variables, from) || is_origin(variables, to)) return std::nullopt;
  const std::optional<Integer> steps = likely_steps(variables, from, to);
  // Places that are further apart count as different orbits, which can only raise an order.
  constexpr std::size_t kMostBits = 30;
  if (!steps || steps->bits() > kMostBits) return std::nullopt;
  if (moved_place(variables, 0, from, *steps->small()) != to) return std::nullopt;
  return steps->small();
}

bool has_periodic_orbit(const Variables& variables, const Polynomial& place,
                        const std::vector<int>& shifts) {
  if (is_origin(variables, place)) return !shifts.empty();
  const auto direction = [&](int variable) {
    const Polynomial derivative = place.derivative(variable);
    return variables.base() ? derivative * Polynomial::variable(variables.count(), variable)
                            : derivative;
  };
  std::vector<Polynomial> directions{direction(0)};
  if (variables.base()) directions.push_back(place);
  for (const int variable : shifts) directions.push_back(direction(variable));
  return are_dependent_over_q(std::move(directions));
}

bool escapes_under(const Variables& variables, const Polynomial& place, int variable) {
  if (!place.depends_on(variable)) return false;
  return !variables.is_shift(variable) || !has_periodic_orbit(variables, place, {variable});
}

bool escapes(const Variables& variables, const Polynomial& place) {
  for (int variable = 1; variable < variables.acting(); ++variable)
    if (escapes_under(variables, place, variable)) return true;
  return false;
}

std::vector<Polynomial> reached_orbits(const Variables& variables,
                                       const std::vector<Polynomial>& factors) {
  constexpr std::size_t kMostOrbits = 300;
  std::vector<Polynomial> places;
  for (const Polynomial& factor : factors)
    if (factor.depends_on(0) && !escapes(variables, factor)) places.push_back(factor);
  const std::size_t given = places.size();
  for (std::size_t done = 0; done < places.size(); ++done) {
    for (int variable = 1; variable < variables.acting(); ++variable) {
      if (!places[done].depends_on(variable)) continue;
      Polynomial moved = moved_place(variables, variable, places[done], 1);
      const auto shares_orbit = [&](const Polynomial& place) {
        return steps_between(variables, place, moved).has_value();
      };
      if (std::ranges::any_of(places, shares_orbit)) continue;
      if (places.size() - given == kMostOrbits)
        throw InputError(fmt::format(
            "the shifts of {} take the pole at {} = 0 to more than {} classes modulo the shifts of "
            "{}, and the order would be as large; that is past the limit",
            variables.names[variable], moved.to_string(variables.symbols()), kMostOrbits,
            variables.names[0]));
      places.push_back(std::move(moved));
    }
  }
  const Polynomial origin = Polynomial::variable(variables.count(), 0);
  if (variables.base() && !std::ranges::contains(places, origin)) places.push_back(origin);
  return {places.begin() + given, places.end()};
}

std::vector<int> complete_orbits(const Variables& variables, Point& point,
                                 const Univariate& determinant, std::vector<Polynomial>& places) {
  const Step step(variables, point);
  std::vector<int> next(places.size());
  for (Orbit& orbit : sorted_into_orbits(variables, places)) {
    const Polynomial place = places[orbit[0]];
    if (is_origin(variables, place)) {
      next[orbit[0]] = orbit[0];
      continue;
    }
    std::int64_t first = orbit.begin()->first;
    std::int64_t last = orbit.rbegin()->first;
    const std::vector<std::int64_t> zeros =
        step.steps_to_factors(Univariate(point.coefficients(place)), determinant);
    if (!zeros.empty()) last = std::max(last, zeros.back());
    if (!zeros.empty() && escapes(variables, place)) first = std::min(first, zeros.front());
    require_steps_in_range(last - first, "the distance between two singular points is");
    for (std::int64_t steps = first; steps <= last; ++steps)
      if (orbit.try_emplace(steps, places.size()).second)
        places.push_back(moved_place(variables, 0, place, steps));
    next.resize(places.size());
    for (std::int64_t steps = first; steps <= last; ++steps)
      next[orbit[steps]] = steps < last ? orbit[steps + 1] : -1;
  }
  return next;
}

}  // namespace telescope
