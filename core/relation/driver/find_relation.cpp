// The relation stage: images modulo primes until their denominator shows, then the integers.
#include <algorithm>
#include <utility>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "core/errors.hpp"
#include "core/modular/lifting.hpp"
#include "core/relation/driver/find_relation.hpp"
#include "core/relation/driver/relation_tasks.hpp"

namespace telescope {
namespace {

constexpr const char* kRelationStage = "relation";

/// Greatest at the lucky primes, and equal at all of them.
std::pair<std::size_t, std::size_t> merit_of(const RelationShape& shape) {
  return {shape.lengths.size(), shape.coefficients()};
}

/// A larger lattice saves primes, and takes the master longer for each. It pays as the primes
/// become dearer.
std::size_t lattice_size(const RelationShape& shape) {
  constexpr std::pair<std::size_t, std::size_t> kSizeBelow[] = {
      {100, 1}, {2000, 3}, {10000, 5}, {15000, 8}};
  for (const auto& [coefficients, size] : kSizeBelow)
    if (shape.coefficients() < coefficients) return size;
  return 10;
}

/// Takes the integers of c_0, lowest first, then those of c_1, ...
Operator assemble_operator(const RelationShape& shape, std::vector<Integer> integers) {
  Operator result;
  auto end = std::make_move_iterator(integers.end());
  for (std::size_t i = shape.lengths.size(); i-- > 0; end -= shape.lengths[i]) {
    Polynomial coefficient = dense_polynomial(1, {end - shape.lengths[i], end});
    if (!coefficient.is_zero()) result.push_back({{static_cast<int>(i)}, std::move(coefficient)});
  }
  return result;
}

class RelationSearch {
 public:
  RelationSearch(const ClearedConnection& connection, std::size_t max_order, std::uint64_t seed,
                 Executor& executor)
      : connection_(std::make_shared<const SharedInput>(cleared_connection_words(connection))),
        rank_(connection.rank()),
        factors_(connection.pole_factors.size()),
        // Twice the height finds the integers, and the unlucky primes divide one about as large.
        most_primes_(4 * connection.height_bound() / 49 + 16),
        max_order_(max_order),
        seed_(seed),
        executor_(&executor) {}

  std::optional<Operator> run() {
    for (std::size_t audited = 16;;) {
      if (!witness_) {
        draw_witness();
      } else {
        add_primes();
      }
      if (order_too_high_) {
        confirm_high_order();
        return std::nullopt;
      }
      // However small the relation, three primes must agree on its shape.
      if (witness_ && images_.size() >= 2)
        if (std::optional<Operator> result = try_to_finish()) return result;
      if (next_prime_ > most_primes_)
        throw Inconsistent("the relations modulo primes have no common origin");
      if (next_prime_ >= 2 * audited) {
        executor_->audit();
        audited = next_prime_;
        // If the other primes agree and yet nothing is found, the witness may be wrong.
        if (denominator_.has_settled()) witness_.reset();
      }
    }
  }

 private:
  std::vector<RelationImage> images_at(const std::vector<std::uint64_t>& primes) {
    std::vector<Words> results(primes.size());
    run_requests(
        *executor_,
        {.stage = kRelationStage, .size = primes.size(), .expected_later = next_prime_ / 2},
        connection_,
        [&](std::size_t i) {
          return RelationRequest{primes[i], seed_, max_order_, shape_};
        },
        [&](std::size_t i, std::optional<Verbatim> image) {
          results[i] = std::move(image->words);
        });
    std::vector<RelationImage> images;
    for (std::size_t i = 0; i < primes.size(); ++i) {
      const RelationImage& image = images.emplace_back(primes[i], std::move(results[i]));
      const std::size_t exponents = image.shape().exponents.size();
      order_too_high_ |= image.outcome() == RelationImage::Outcome::kOrderTooHigh;
      if (image.shape().lengths.size() > max_order_ + 1 ||
          (exponents != 0 && exponents != factors_) || (order_too_high_ && max_order_ == rank_))
        throw Inconsistent("a relation modulo a prime does not fit the connection");
    }
    return images;
  }

  /// Whether the image has the best shape so far. A better one shows that all before were unlucky.
  bool admits(const RelationImage& image) {
    if (image.outcome() != RelationImage::Outcome::kFound) return false;
    if (merit_of(image.shape()) > merit_of(shape_)) {
      shape_ = image.shape();
      witness_.reset();
      images_.clear();
      watched_.clear();
      denominator_ = CommonDenominator(lattice_size(shape_));
    }
    return image.shape().lengths == shape_.lengths;
  }

  /// The first prime is the witness: it teaches the shape, and takes no part in the integers.
  void draw_witness() {
    constexpr std::size_t kMostWitnesses = 12;
    if (witnesses_ == kMostWitnesses)
      throw Inconsistent("no random prime confirms the order and the degrees of the relation");
    RelationImage image = std::move(images_at({relation_witness_prime(seed_, witnesses_++)})[0]);
    if (admits(image)) witness_ = std::move(image);
  }

  /// A rank cannot grow modulo a prime, so only a fault can make the order seem too high.
  void confirm_high_order() {
    order_too_high_ = false;
    const auto prime = [this] { return relation_witness_prime(seed_, witnesses_++); };
    images_at({prime(), prime()});
    if (!order_too_high_) throw Inconsistent("the primes disagree on the order of the relation");
  }

  /// A round is a sixteenth of the primes so far, rounded to whole turns of the workers.
  void add_primes() {
    const std::size_t workers = std::max<std::size_t>(executor_->workers(), 1);
    std::vector<std::uint64_t> primes((images_.size() / 16 / workers + 1) * workers);
    for (std::uint64_t& prime : primes) prime = working_prime(next_prime_++);
    for (RelationImage& image : images_at(primes)) {
      if (!admits(image)) continue;
      denominator_.add({image.prime(), watched_residues(image)});
      images_.push_back(std::move(image));
    }
  }

  std::vector<Residue> watched_residues(const RelationImage& image) const {
    std::vector<Residue> residues = image.combinations();
    for (const std::size_t index : watched_)
      residues.push_back(image.coefficients()[index] % image.prime());
    return residues;
  }

  std::optional<Operator> try_to_finish() {
    for (ClearedNumbers tried;;) {
      std::optional<ClearedNumbers> cleared =
          denominator_.find({witness_->prime(), watched_residues(*witness_)});
      if (!cleared) return std::nullopt;
      if (*cleared == tried) throw Inconsistent("an integer of the relation was rebuilt wrong");
      tried = std::move(*cleared);
      std::vector<Integer> integers(shape_.coefficients());
      const std::size_t refuted = lift(tried, integers);
      if (refuted == integers.size()) {
        release_images();
        return assemble_operator(shape_, std::move(integers));
      }
      watch(refuted);
    }
  }

  /// Other threads allocated the images, so the next stages could not reuse their memory.
  void release_images() {
    [[maybe_unused]] const std::size_t words = images_.size() * shape_.coefficients();
    images_.clear();
#ifdef __GLIBC__
    constexpr std::size_t kWordsWorthReturning = 1 << 22;
    if (words > kWordsWorthReturning) malloc_trim(0);
#endif
  }

  /// By chance the combinations can miss a small factor of the denominator, or be a little smaller
  /// than a coefficient. Then that coefficient joins them, and settles within a few primes.
  void watch(std::size_t coefficient) {
    constexpr std::size_t kMostWatched = 8;
    if (watched_.size() == kMostWatched)
      throw Inconsistent("the relation does not predict its image at a fresh prime");
    watched_.push_back(coefficient);
    most_primes_ = std::min(most_primes_, next_prime_ + next_prime_ / 4 + 8);
    denominator_ = CommonDenominator(lattice_size(shape_));
    for (const RelationImage& image : images_)
      denominator_.add({image.prime(), watched_residues(image)});
  }

  /// Returns the first integer that the witness refutes, or their number.
  std::size_t lift(const ClearedNumbers& cleared, std::vector<Integer>& integers) {
    // The integers need fewer primes than their denominator did. Each has over 49.9 bits.
    const std::size_t primes = std::min(images_.size(), (cleared.bits + 8) * 10 / 499 + 1);
    const std::span<const RelationImage> images(images_.data(), primes);
    const Integer& denominator = cleared.denominator;
    // The residues of one task fill about a quarter of a megabyte.
    const std::size_t step = (32768 / primes / kGroup + 1) * kGroup;
    const auto count = [&](std::size_t i) { return std::min(step, integers.size() - i * step); };
    const auto input = RelationLiftRequest::input(images, denominator);
    const Modulus modulus(witness_->prime());
    const Residue scale = denominator.residue(modulus.prime());
    const std::span<const Residue> expected = witness_->coefficients();
    std::size_t refuted = integers.size();
    const auto take = [&](std::size_t i, const std::optional<Verbatim>& lifted) {
      WordReader reader(lifted->words);
      for (std::size_t k = i * step; k < i * step + count(i); ++k) {
        reader.read(integers[k]);
        if (integers[k].residue(modulus.prime()) != modulus.multiply(expected[k], scale))
          refuted = std::min(refuted, k);
      }
    };
    const auto make = [&](std::size_t i) {
      return RelationLiftRequest::of(images, i * step, count(i));
    };
    const std::size_t tasks = (integers.size() + step - 1) / step;
    run_requests(*executor_, {.stage = kRelationStage, .size = tasks, .keep = false}, input, make,
                 take);
    return refuted;
  }

  std::shared_ptr<const SharedInput> connection_;
  std::size_t rank_;
  std::size_t factors_;
  std::size_t most_primes_;
  std::size_t max_order_;
  std::uint64_t seed_;
  Executor* executor_;

  std::size_t next_prime_ = 0;
  std::size_t witnesses_ = 0;
  bool order_too_high_ = false;
  RelationShape shape_;
  std::optional<RelationImage> witness_;
  std::vector<RelationImage> images_;  ///< Those with the best shape, apart from the witness.
  std::vector<std::size_t> watched_;
  CommonDenominator denominator_{1};  ///< Of the combinations and the watched coefficients.
};

}  // namespace

std::optional<Operator> find_relation(const Module& connection, std::optional<int> max_order,
                                      std::uint64_t seed, Executor& executor) {
  const int order_limit = std::min(max_order.value_or(connection.rank()), connection.rank());
  if (order_limit < 0) return std::nullopt;
  if (std::ranges::all_of(connection.integrand, &Fraction::is_zero))
    return Operator{{{0}, Polynomial(1, 1)}};
  executor.enter(kRelationStage);
  RelationSearch search(clear_connection(connection), order_limit, seed, executor);
  return search.run();
}

}  // namespace telescope
