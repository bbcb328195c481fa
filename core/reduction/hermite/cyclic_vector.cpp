#include "core/reduction/hermite/cyclic_vector.hpp"

#include <algorithm>

#include "core/arithmetic/random.hpp"
#include "core/reduction/hermite/row_lattice.hpp"
#include "core/trace/echelon.hpp"
#include "core/trace/residue_field.hpp"

namespace telescope::hermite {
namespace {

bool is_cyclic_row(const Theta& theta, UnivariateVector row) {
  const Scalar point = theta.trace().random().detached();
  Echelon span;
  while (true) {
    ScalarVector values;
    for (Univariate& entry : row) values.push_back((entry = entry.detached()).at(point));
    if (span.insert(std::move(values))) return false;
    if (span.rank() == row.size()) return true;
    row = theta.apply(row);
  }
}

/// Low degrees bring few apparent singularities: basis elements come first, then dense rows whose
/// degree grows. Almost every row of degree rank - 1 is cyclic.
UnivariateVector first_cyclic_row(const Theta& theta) {
  const int rank = theta.system().rank();
  for (int i = 0; i < rank; ++i) {
    UnivariateVector row(rank);
    row[i] = Univariate(theta.trace().one());
    if (is_cyclic_row(theta, row)) return row;
  }
  Random random(0);
  for (int attempt = 0;; ++attempt) {
    UnivariateVector row(rank);
    for (Univariate& entry : row)
      for (int k = 0; k <= std::min(attempt / 2, rank - 1); ++k)
        entry += Univariate(theta.trace().integer(random.between(1, 8 * (rank + attempt))), k);
    if (is_cyclic_row(theta, row)) return row;
  }
}

/// `row = op(gamma)`.
struct ImageOfGamma {
  UnivariateVector row;
  ThetaOperator op;
};

ImageOfGamma next_image(const Theta& theta, const ImageOfGamma& image) {
  return {theta.apply(image.row), theta.times(image.op)};
}

/// Subtracts earlier images and divides by the place, until the row is independent of theirs
/// modulo the place. `span` holds their rows modulo the place.
void divide_out_place(const System& system, int place, const EchelonOver<ResidueField>& span,
                      const std::vector<ImageOfGamma>& earlier, ImageOfGamma& image) {
  while (const std::optional<UnivariateVector> weights = span.combination(image.row)) {
    for (std::size_t k = 0; k < earlier.size(); ++k) {
      const Univariate factor = -(*weights)[k];
      add_row_product(image.row, factor, earlier[k].row);
      add_row_product(system, image.op, factor, earlier[k].op);
    }
    const Scalar leading_inverse = system.places[place].leading().inverse();
    for (Univariate& entry : image.row)
      Univariate(entry).reduce(system.places[place], leading_inverse, &entry);
    ++image.op.poles[place];
  }
}

/// Images of the orders 0 to rank - 1, independent modulo each pole of the system. So their
/// determinant holds the apparent singularities and nothing else.
std::vector<ImageOfGamma> saturated_images(const Theta& theta, const UnivariateVector& gamma) {
  const System& system = theta.system();
  std::map<int, EchelonOver<ResidueField>> spans;
  for (std::size_t place = 0; place < system.places.size(); ++place)
    if (system.orders[place] > 0) spans.emplace(place, ResidueField(system.places[place]));
  std::vector<ImageOfGamma> images;
  ImageOfGamma image{gamma,
                     {{Univariate(theta.trace().one())}, std::vector<int>(system.places.size())}};
  for (int order = 0; order < system.rank(); ++order) {
    if (order > 0) image = next_image(theta, image);
    for (const auto& [place, span] : spans) divide_out_place(system, place, span, images, image);
    for (auto& [place, span] : spans) span.insert(image.row);
    image.op = in_lowest_terms(system, std::move(image.op));
    images.push_back(image);
  }
  return images;
}

/// An annihilator may be multiplied by any function: this takes the one that leaves polynomial
/// coefficients without a common place.
UnivariateVector without_common_places(const System& system, UnivariateVector op) {
  std::vector<int> most = system.orders;
  for (int& exponent : most) exponent = exponent > 0 ? op.back().degree() : 0;
  return in_lowest_terms(system, {std::move(op), std::move(most)}).numerators;
}

}  // namespace

CyclicVector::CyclicVector(const Theta& theta)
    : theta_(theta), row_(first_cyclic_row(theta)), poles_(theta.system().places.size()) {
  const System& system = theta.system();
  std::vector<ImageOfGamma> images = saturated_images(theta, row_);
  for (const ImageOfGamma& image : images)
    for (std::size_t j = 0; j < poles_.size(); ++j)
      poles_[j] = std::max(poles_[j], image.op.pole(j));
  RowLattice lattice(system.rank());
  for (ImageOfGamma& image : images) {
    image.op = with_poles(system, std::move(image.op), poles_);
    lattice.insert(image.row, image.op.numerators);
  }
  // A relation's leading coefficient is the factor by which its row lowers the determinant.
  ImageOfGamma last = std::move(images.back());
  int roots = 0;
  do {
    last = next_image(theta, last);
    const int before = lattice.determinant_degree();
    UnivariateVector relation =
        without_common_places(system, lattice.insert(last.row, last.op.numerators).value());
    const int previous = std::exchange(roots, before - lattice.determinant_degree());
    if (minimal_.empty()) {
      minimal_ = std::move(relation);
      apparent_degree_ = roots;
    } else {
      multiples_.push_back({std::move(relation), previous - roots});
    }
  } while (roots > 0);
  basis_operators_ = std::move(lattice).unit_labels();
}

ThetaOperator CyclicVector::operator_of(const Element& element) const {
  ThetaOperator op{{}, poles_};
  for (std::size_t j = 0; j < poles_.size(); ++j) op.poles[j] += element.pole(j);
  for (std::size_t i = 0; i < basis_operators_.size(); ++i)
    add_row_product(op.numerators, element.numerators[i], basis_operators_[i]);
  return op;
}

void CyclicVector::for_each_multiple(
    const std::function<void(const UnivariateVector&)>& visit) const {
  // Past `gain`, x^j times a multiple is a left combination of those before it. Subtracting
  // polynomial multiples of L keeps the degrees from growing with j.
  const Scalar leading_inverse = minimal_.back().leading().inverse();
  const Univariate x(theta_.trace().one(), 1);
  for (const Multiple& multiple : multiples_) {
    UnivariateVector op = multiple.op;
    for (int j = 0; j < multiple.gain; ++j) {
      if (j > 0)
        for (Univariate& coefficient : op) coefficient = x * coefficient;
      Univariate quotient;
      Univariate(op[minimal_.size() - 1]).reduce(minimal_.back(), leading_inverse, &quotient);
      add_row_product(op, -quotient, minimal_);
      visit(op);
    }
  }
}

}  // namespace telescope::hermite
