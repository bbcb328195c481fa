#include "core/reduction/hermite/summand.hpp"

#include <algorithm>

#include "core/algebra/residue_field.hpp"

namespace telescope::hermite {
namespace {

/// A shell multiplies every element, so past this degree it costs more than the singularity.
constexpr int kLargestShellDegree = 32;

/// From the logarithmic derivative of a function of rank 1, removes the simple poles whose residue
/// is a positive integer. Gives those residues.
std::vector<int> take_shell(const System& system, Element& logarithmic) {
  std::vector<int> shell(system.places.size());
  for (std::size_t j = 0; j < shell.size(); ++j) {
    if (logarithmic.poles[j] != 1) continue;
    const Univariate& place = system.places[j];
    std::vector<int> others = logarithmic.poles;
    others[j] = 0;
    const Univariate unit = place.derivative() * product_of_places(system, others);
    const ResidueField residues(place.detached());
    const Univariate residue = residues.multiply(logarithmic.numerators.front().detached(),
                                                 residues.inverse(unit.detached()));
    const std::int64_t exponent =
        residue.degree() == 0 ? residue[0].small_integer().value_or(0) : 0;
    if (exponent <= 0 || exponent * place.degree() > kLargestShellDegree) continue;
    shell[j] = exponent;
    logarithmic.numerators.front().add_product(system.trace().integer(-exponent), unit);
  }
  logarithmic = in_lowest_terms(system, std::move(logarithmic));
  return shell;
}

}  // namespace

Element Summand::part_of(const Element& whole) const {
  Element part{{}, shell};
  for (const int i : members) part.numerators.push_back(whole.numerators[i]);
  std::vector<int> poles(shell.size());
  for (std::size_t j = 0; j < shell.size(); ++j) {
    part.poles[j] = whole.pole(j) - shell[j];
    poles[j] = std::max(part.poles[j], 0);
  }
  return with_poles(system, std::move(part), poles);
}

Element Summand::included(Element part, int rank) const {
  Element whole{UnivariateVector(rank), shell};
  for (std::size_t j = 0; j < shell.size(); ++j) whole.poles[j] += part.pole(j);
  for (std::size_t k = 0; k < members.size(); ++k)
    whole.numerators[members[k]] = std::move(part.numerators[k]);
  return whole;
}

std::vector<Summand> direct_summands(const System& system) {
  std::vector<Summand> summands;
  for (const std::vector<int>& members : diagonal_blocks(system.matrix)) {
    Element entries{{}, system.orders};
    for (const int i : members)
      for (const int j : members) entries.numerators.push_back(system.matrix[i][j]);
    entries = in_lowest_terms(system, std::move(entries));
    std::vector<int> shell =
        members.size() == 1 ? take_shell(system, entries) : std::vector<int>(system.places.size());
    System part{system.module, system.point, system.places, entries.poles,
                product_of_places(system, entries.poles)};
    const std::ptrdiff_t rank = members.size();
    for (auto row = entries.numerators.begin(); row != entries.numerators.end(); row += rank)
      part.matrix.emplace_back(row, row + rank);
    summands.push_back({members, std::move(shell), std::move(part)});
  }
  return summands;
}

}  // namespace telescope::hermite
