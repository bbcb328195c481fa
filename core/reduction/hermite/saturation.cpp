#include "core/reduction/hermite/saturation.hpp"

#include "core/algebra/echelon.hpp"
#include "core/algebra/residue_field.hpp"

namespace telescope::hermite {
namespace {

struct ZeroDivisorMet : std::exception {
  explicit ZeroDivisorMet(PlaceDivisor met) : found(std::move(met)) {}
  PlaceDivisor found;
};

/// K[x] modulo a squarefree place: a field until a zero divisor is inverted.
class SplittingResidues : public ResidueField {
 public:
  SplittingResidues(const System& system, int place)
      : ResidueField(system.places[place]), place_(place) {}

  Univariate inverse(const Univariate& a) const {
    if (std::optional<Univariate> result = inverse_modulo(a, modulus())) return std::move(*result);
    throw ZeroDivisorMet({place_, gcd(a, modulus())});
  }

 private:
  int place_;
};

using SpanAtPlace = EchelonOver<SplittingResidues>;

/// Subtracts earlier images and divides by the place, until the row is independent of theirs
/// modulo the place. `span` holds their rows modulo the place.
void divide_out_place(const System& system, int place, const SpanAtPlace& span,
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

}  // namespace

std::variant<std::vector<ImageOfGamma>, PlaceDivisor> saturated_images(
    const Theta& theta, const UnivariateVector& gamma) {
  const System& system = theta.system();
  std::vector<int> poles;
  std::vector<SpanAtPlace> spans;
  for (std::size_t place = 0; place < system.places.size(); ++place) {
    if (system.orders[place] == 0) continue;
    poles.push_back(place);
    spans.emplace_back(SplittingResidues(system, place));
  }
  std::vector<ImageOfGamma> images;
  ImageOfGamma image{gamma,
                     {{Univariate(theta.trace().one())}, std::vector<int>(system.places.size())}};
  for (int order = 0; order < system.rank(); ++order) {
    if (order > 0) image = image.next(theta);
    for (std::size_t k = 0; k < poles.size(); ++k)
      divide_out_place(system, poles[k], spans[k], images, image);
    try {
      for (SpanAtPlace& span : spans) span.insert(image.row);
    } catch (const ZeroDivisorMet& met) {
      return met.found;
    }
    image.op = in_lowest_terms(system, std::move(image.op));
    images.push_back(image);
  }
  return images;
}

}  // namespace telescope::hermite
