// Reconstruction in one variable or none.
//
// Each prime gives the fractions over their common denominator, on its own and confirmed at a
// random point. An unlucky prime can only lower the degree of that denominator, so the images of
// highest degree are kept. Its factors are lifted as soon as they can be, which shortens the later
// lines.
#include <algorithm>
#include <atomic>

#include "core/reconstruction/driver/steps.hpp"
#include "core/reconstruction/one_variable.hpp"

namespace telescope::reconstruction {
namespace {

/// No honest program is unlucky at so many primes in a row.
constexpr std::size_t kMostDroppedPrimes = 4096;

class CommonDenominatorSearch {
 public:
  explicit CommonDenominatorSearch(Sampler& sampler)
      : sampler_(sampler), known_(sampler.variables(), 1) {}

  FractionVector run() {
    Auditor auditor(sampler_.executor(), 32);
    for (Setbacks refuted;;) {
      add_images(more_primes(images_.size()) - images_.size());
      if (next_prime_ - last_kept_ > kMostDroppedPrimes)
        throw Inconsistent("the images of a function modulo the primes do not agree");
      auditor.reached(next_prime_);
      if (last_kept_ != next_prime_ || !lift_denominator()) continue;
      std::optional<FractionVector> result = lift_numerators();
      if (!result) continue;
      const Witness witness = sampler_.witness();
      if (predicts(*result, witness.point, witness.values)) return std::move(*result);
      refuted.add();
    }
  }

 private:
  /// Tries the next primes, with as many points as they turn out to need.
  void add_images(std::size_t count) {
    std::vector<SampledLine> open;
    for (; count > 0; --count) {
      const std::uint64_t prime = working_prime(next_prime_++);
      if (known_.coefficient(0).residue(prime) == 0) continue;
      Random random = sampler_.random(Sampler::Stream::kImage, prime);
      open.push_back({PointSet::random(Pattern::kLine, prime, sampler_.variables(), 0, random),
                      sampler_.all_outputs()});
      std::ranges::fill(open.back().points.origin, 0);
    }
    Auditor auditor(sampler_.executor(), std::max<std::size_t>(1024, 2 * points_needed()));
    for (std::size_t points = points_needed(); !open.empty(); points = more_line_points(points)) {
      sampler_.extend(open, points);
      auto found = sampler_.ask(open.size(), [&](std::size_t i) {
        const PointSet& line = open[i].points;
        return CommonImageRequest{line, monic_image(known_, Modulus(line.prime)), open[i].values};
      });
      std::vector<SampledLine> still_open;
      for (std::size_t i = 0; i < open.size(); ++i) {
        if (found[i].unknown.empty()) {
          still_open.push_back(std::move(open[i]));
        } else {
          keep(open[i].points.prime, std::move(found[i]));
        }
      }
      open = std::move(still_open);
      auditor.reached(points);
    }
  }

  std::size_t points_needed() const {
    if (sampler_.variables() == 0) return 2;
    if (images_.empty()) return more_line_points(0);
    return line_points_for(numerator_degree_ + degree(images_[0].unknown));
  }

  void keep(std::uint64_t prime, CommonImage image) {
    if (!images_.empty() && image.unknown.size() < images_[0].unknown.size()) return;
    if (!images_.empty() && image.unknown.size() > images_[0].unknown.size()) {
      images_.clear();
      primes_.clear();
      parts_.clear();
      restarts_.add();
    }
    for (const Coefficients& numerator : image.numerators)
      numerator_degree_ = std::max(numerator_degree_, degree(numerator));
    primes_.push_back(prime);
    images_.push_back(std::move(image));
    last_kept_ = next_prime_;
  }

  /// Makes a polynomial known, as often as it divides the unknown part of every image.
  void learn(const Polynomial& factor) {
    if (factor.total_degree() < 1) return;
    while (factor.total_degree() <= degree(images_[0].unknown)) {
      std::vector<Coefficients> quotients;
      for (std::size_t i = 0; i < images_.size(); ++i) {
        const Modulus modulus(primes_[i]);
        const Coefficients divisor = monic_image(factor, modulus);
        quotients.push_back(images_[i].unknown);
        if (divisor.empty() || !try_divide(quotients[i], divisor, modulus)) return;
      }
      for (std::size_t i = 0; i < images_.size(); ++i) images_[i].unknown = std::move(quotients[i]);
      known_ = known_ * factor;
      parts_.clear();
    }
  }

  /// Whether the whole denominator is known. A wrong guess does no harm: the next image shows the
  /// true factor as unknown, and the false one cancels in the end.
  bool lift_denominator() {
    if (images_.size() == 1)
      for (const Polynomial& factor : sampler_.box().likely_factors) learn(primitive_part(factor));
    if (degree(images_[0].unknown) == 0) return true;
    // A wrong guess discards the images, and the next prime alone could be misread in the same way.
    const int margin = kTrustedLiftMargin + 32 * restarts_.count();
    // Factors of one multiplicity have shorter integers than their product with the others.
    for (std::size_t i = parts_.size(); i < images_.size(); ++i)
      parts_.push_back(squarefree_parts(images_[i].unknown, Modulus(primes_[i])));
    const auto parts = parts_;  // Learning a factor clears them.
    for (std::size_t multiplicity = 0; multiplicity < parts.back().size(); ++multiplicity) {
      // A prime at which factors run together is left out.
      Words primes;
      std::vector<std::span<const Residue>> rows;
      for (std::size_t i = 0; i < parts.size(); ++i) {
        if (!std::ranges::equal(parts[i], parts.back(), {}, degree, degree)) continue;
        primes.push_back(primes_[i]);
        rows.emplace_back(parts[i][multiplicity]);
      }
      if (rows[0].size() == 1) continue;
      if (std::optional<RationalNumbers> lifted = Lifter(primes).lift(rows, 1, margin))
        learn(primitive_part(dense_polynomial(1, std::move(lifted->numerators))));
    }
    return degree(images_[0].unknown) == 0;
  }

  /// Gives nothing if the primes are too few.
  std::optional<FractionVector> lift_numerators() const {
    std::vector<std::span<const Residue>> sums;
    sums.reserve(images_.size());
    for (const CommonImage& image : images_) sums.emplace_back(image.sum);
    const std::optional<RationalNumbers> sum =
        Lifter(primes_).lift(sums, known_.coefficient(0), kCheckedLiftMargin);
    if (!sum) return std::nullopt;

    std::vector<std::size_t> weights;
    for (const Coefficients& numerator : images_[0].numerators)
      weights.push_back(numerator.size() * primes_.size() + 1);
    const std::vector<std::size_t> cuts = cut_by_weight(weights, 1 << 14);
    const auto make = [&](std::size_t task) {
      CommonLiftRequest request{primes_, known_, sum->denominator};
      for (std::size_t j = cuts[task]; j < cuts[task + 1]; ++j) {
        std::vector<Coefficients>& output = request.images.emplace_back();
        for (const CommonImage& image : images_) output.push_back(image.numerators[j]);
      }
      return request;
    };
    std::vector<Words> answers(cuts.size() - 1);
    sampler_.executor().run(
        {sampler_.stage(), answers.size(), [&](std::size_t task) { return task_of(make(task)); },
         [&](std::size_t task, Words words) { answers[task] = std::move(words); }});
    // Making the fractions from their words takes the master longer than the tasks take a cluster.
    FractionVector result(weights.size());
    std::atomic<std::size_t> finished = 0;
    on_all_threads(sampler_.executor(), sampler_.stage(), answers.size(), [&](std::size_t task) {
      const Words answer = std::move(answers[task]);
      const std::span<const std::uint64_t> body = unsealed(answer);
      if (body.empty()) return;
      auto lifted = from_words<CancelledFractions>(body);
      for (std::size_t i = 0; i < lifted.numerators.size(); ++i, ++finished)
        result[cuts[task] + i] =
            Fraction::from_coprime(std::move(lifted.numerators[i]),
                                   lifted.denominators[lifted.choice[i]] * lifted.divisors[i]);
    });
    if (finished < result.size()) return std::nullopt;
    return result;
  }

  Sampler& sampler_;
  /// The part of the common denominator that has been lifted; primitive.
  Polynomial known_;
  Words primes_;
  std::vector<CommonImage> images_;
  /// The squarefree parts of the unknown parts of the first few images.
  std::vector<std::vector<Coefficients>> parts_;
  Setbacks restarts_;  ///< Each time that a higher degree discarded the images.
  int numerator_degree_ = 0;
  std::size_t next_prime_ = 0;
  /// The value of `next_prime_` when an image was last kept.
  std::size_t last_kept_ = 0;
};

}  // namespace

FractionVector reconstruct_in_one_variable(Sampler& sampler) {
  return CommonDenominatorSearch(sampler).run();
}

}  // namespace telescope::reconstruction
