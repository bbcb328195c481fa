#include "core/relation/driver/relation_search.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "core/errors.hpp"
#include "core/relation/driver/split_witness.hpp"

namespace telescope {
namespace {

constexpr const char* kRelationStage = "relation";

/// Greatest at the lucky primes, and equal at all of them.
std::pair<std::size_t, std::size_t> merit_of(const RelationShape& shape) {
  return {shape.lengths.size(), shape.coefficients()};
}

/// A larger lattice saves primes, and takes the master longer for each. It pays as the primes
/// become dearer, but only while the master keeps up with the workers.
std::size_t lattice_size_for(const RelationShape& shape, std::size_t workers) {
  struct Step {
    std::size_t size;
    std::size_t coefficients;
    std::size_t for_each_worker;
  };
  constexpr Step kSteps[] = {{10, 15000, 3000}, {8, 10000, 1600}, {5, 2000, 350}, {3, 100, 0}};
  for (const Step& step : kSteps)
    if (shape.coefficients() >= std::max(step.coefficients, step.for_each_worker * workers))
      return step.size;
  return 1;
}

/// Brings the residues of one coefficient to the master.
struct RelationColumnRequest {
  static constexpr std::string_view kKind = "relation-column";

  static auto fields(auto& /*self*/) { return std::tie(); }
  Verbatim perform(const SharedInput* /*shared*/, Taken residues) const {
    return {{residues.begin(), residues.end()}};
  }
};

}  // namespace

// The relation is a minor of the rows, less common factors. For a derivation its integers exceed
// the connection's about as its degree does, and by a third more, which the derivatives bring. For
// a shift one entry's height is left for each row, and the variable moves by up to the order, in a
// polynomial of the relation's degree.
std::size_t expected_relation_primes(const ClearedConnection& connection,
                                     const RelationShape& shape) {
  const std::size_t order = shape.lengths.size() - 1;
  const std::size_t length = std::ranges::max(shape.lengths);
  if (connection.is_shift)
    return (order * connection.bits + length * std::bit_width(order)) / 49 + 2;
  std::size_t own_length = connection.denominator.size();
  for (const DigitTable& entry : connection.matrix) own_length = std::max(own_length, entry.size());
  const std::size_t bits = 4 * length * connection.bits / (3 * own_length);
  return std::min(bits, 2 * order * connection.bits) / 49 + 2;
}

RelationSearch::RelationSearch(const ClearedConnection& connection, std::size_t max_order,
                               std::uint64_t seed, Executor& executor)
    : connection_(connection),
      shared_(std::make_shared<const SharedInput>(cleared_connection_words(connection))),
      // Twice the height finds the integers, and the unlucky primes divide one about as large.
      most_primes_(4 * connection.height_bound() / 49 + 16),
      max_order_(max_order),
      seed_(seed),
      executor_(executor) {}

bool RelationSearch::run(const RebuildIntegers& rebuild) {
  for (std::size_t audited = 16;;) {
    // No run is in doubt before it has passed what was to be expected.
    const std::size_t next_audit = 2 * std::max({audited, expected_primes_, executor_.workers()});
    if (!witness_) {
      draw_witness();
    } else if (!add_split_primes()) {
      add_next_primes(std::min(next_audit, most_primes_ + 1));
    }
    if (order_too_high_) {
      confirm_high_order();
      return false;
    }
    if (try_to_finish(rebuild)) return true;
    if (next_prime_ > most_primes_)
      throw Inconsistent("the relations modulo primes have no common origin");
    // If the other primes agree and yet nothing is found, the witness may be wrong.
    if (settled_ >= settled_for_suspicion_) {
      witness_.reset();
      settled_for_suspicion_ = 2 * settled_;
    }
    if (next_prime_ >= next_audit) {
      executor_.audit();
      audited = next_prime_;
    }
  }
}

void RelationSearch::examine(const RelationImage& image) {
  const std::size_t exponents = image.shape().exponents.size();
  order_too_high_ |= image.outcome() == RelationImage::Outcome::kOrderTooHigh;
  if (image.shape().lengths.size() > max_order_ + 1 ||
      (exponents != 0 && exponents != connection_.pole_factors.size()) ||
      (order_too_high_ && max_order_ == connection_.rank()))
    throw Inconsistent("a relation modulo a prime does not fit the connection");
}

std::vector<RelationImage> RelationSearch::next_witnesses(std::size_t count) {
  Words primes(count);
  for (std::uint64_t& prime : primes) prime = relation_witness_prime(seed_, witnesses_++);
  std::vector<RelationImage> images;
  if (witnesses_ == 1) {
    if (auto first = split_witness(connection_, shared_, request_at(primes[0]), executor_)) {
      examine(images.emplace_back(std::move(*first)));
      return images;
    }
  }
  executor_.run(
      {.stage = kRelationStage,
       .size = count,
       .task = [&](std::size_t i) { return task_of(request_at(primes[i]), shared_); },
       .accept = [&](std::size_t i,
                     Words words) { examine(images.emplace_back(primes[i], std::move(words))); },
       .expected_later = next_prime_ / 2,
       .shares_ahead = true});
  return images;
}

bool RelationSearch::starts_anew(const RelationImage& image) {
  if (merit_of(image.shape()) <= merit_of(shape_)) return false;
  shape_ = image.shape();
  expected_primes_ = expected_relation_primes(connection_, shape_);
  lattice_size_ = lattice_size_for(shape_, executor_.workers());
  witness_.reset();
  table_.reset();
  images_.clear();
  watched_.clear();
  denominator_ = CommonDenominator(lattice_size_);
  counted_ = settled_ = 0;
  cleared_.reset();
  return true;
}

/// The first prime is the witness: it teaches the shape, and takes no part in the integers.
void RelationSearch::draw_witness() {
  constexpr std::size_t kMostWitnesses = 12;
  if (witnesses_ == kMostWitnesses)
    throw Inconsistent("no random prime confirms the order and the degrees of the relation");
  RelationImage image = std::move(next_witnesses(1).front());
  if (image.outcome() != RelationImage::Outcome::kFound) return;
  starts_anew(image);
  if (image.shape().lengths != shape_.lengths) return;
  witness_ = std::move(image);
  if (!table_) table_.emplace(executor_, shape_.coefficients());
  look_for_denominator();
}

/// A rank cannot grow modulo a prime, so only a fault can make the order seem too high.
void RelationSearch::confirm_high_order() {
  order_too_high_ = false;
  next_witnesses(2);
  if (!order_too_high_) throw Inconsistent("the primes disagree on the order of the relation");
}

/// If the first turn of the workers is likely to be the only one, they share its primes.
bool RelationSearch::add_split_primes() {
  if (next_prime_ > 0) return false;
  const std::size_t threads = table_->depot()->threads();
  const std::size_t likely = expected_primes_ + expected_primes_ / lattice_size_;
  const std::size_t blocks = blocks_of_points(shape_, likely, threads);
  if (blocks == 1 || executor_.is_stored(task_of(request_at(working_prime(0)), shared_)))
    return false;
  Words primes(std::min(threads / blocks, 2 * likely));
  for (std::uint64_t& prime : primes) prime = working_prime(next_prime_++);
  for (TabledImage& image :
       split_images(shared_, request_at(0), primes, blocks, *table_, executor_)) {
    std::erase(primes, image.prime);
    keep(std::move(image));
  }
  if (!cleared_ && !primes.empty()) add_primes(primes, primes.size());
  return true;
}

/// A round is a sixteenth of the primes so far, rounded to whole turns of the workers. An executor
/// that need not wait for the end of a round may go on up to the limit.
void RelationSearch::add_next_primes(std::size_t limit) {
  const std::size_t workers = std::max<std::size_t>(executor_.workers(), 1);
  const std::size_t round = (images_.size() / 16 / workers + 1) * workers;
  // Watched coefficients are fetched between rounds.
  Words primes(watched_.empty() && limit > next_prime_ + round ? limit - next_prime_ : round);
  for (std::size_t i = 0; i < primes.size(); ++i) primes[i] = working_prime(next_prime_ + i);
  next_prime_ += add_primes(primes, round);
}

/// Returns how many of the primes are used up.
std::size_t RelationSearch::add_primes(const Words& primes, std::size_t least) {
  const std::uint64_t first_row = table_->new_rows(primes.size());
  // A better shape ends the table and the hint, but not this batch.
  const ImageTable table = *table_;
  RelationRequest request = request_at(0);
  const CoefficientRange all{0, shape_.coefficients()};
  std::size_t used = 0;
  const auto make = [&](std::size_t i) {
    request.prime = primes[i];
    Task task = task_of(request, shared_);
    table.leave(task, first_row + i, all, RelationImage::header_bound(connection_));
    return task;
  };
  const auto accept = [&](std::size_t i, const Words& words) {
    const RelationImage image = RelationImage::from_header(primes[i], words);
    examine(image);
    used = std::max(used, i + 1);
    if (!starts_anew(image) && table_ && image.shape().lengths == shape_.lengths)
      keep({primes[i], first_row + i, image.combinations()});
  };
  const std::size_t likely = expected_primes_ + expected_primes_ / lattice_size_;
  executor_.run({.stage = kRelationStage,
                 .size = least,
                 .task = make,
                 .accept = accept,
                 .expected_later = likely - std::min(likely, next_prime_ + least),
                 .most = primes.size(),
                 .is_enough =
                     [this] {
                       return cleared_ || !table_ || order_too_high_ ||
                              settled_ >= settled_for_suspicion_;
                     },
                 .is_foreseen = next_prime_ < likely});
  if (!watched_.empty()) count_watched();
  return used;
}

void RelationSearch::keep(TabledImage image) {
  images_.push_back(std::move(image));
  if (!watched_.empty() || cleared_) return;
  denominator_.add({images_.back().prime, images_.back().combinations});
  counted_ = images_.size();
  settled_ = denominator_.has_settled() ? settled_ + 1 : 0;
  look_for_denominator();
}

void RelationSearch::count_watched() {
  const std::span<const TabledImage> fresh = std::span(images_).subspan(counted_);
  if (fresh.empty()) return;
  Words rows;
  for (const TabledImage& image : fresh) rows.push_back(image.row);
  const auto make = [&](std::size_t i) {
    Task task = task_of(RelationColumnRequest{});
    table_->take(task, rows, {watched_[i], 1});
    return task;
  };
  std::vector<Words> columns(watched_.size());
  const auto accept = [&](std::size_t i, Words words) { columns[i] = std::move(words); };
  executor_.run({kRelationStage, watched_.size(), make, accept, false});
  for (std::size_t k = 0; k < fresh.size(); ++k) {
    std::vector<Residue> residues = fresh[k].combinations;
    for (const Words& column : columns) residues.push_back(column.at(k) % fresh[k].prime);
    denominator_.add({fresh[k].prime, residues});
  }
  counted_ = images_.size();
  look_for_denominator();
}

void RelationSearch::look_for_denominator() {
  // However small the relation, three primes must agree on its shape.
  if (!witness_ || counted_ < 2) return;
  std::vector<Residue> residues = witness_->combinations();
  for (const std::size_t index : watched_)
    residues.push_back(witness_->coefficients()[index] % witness_->prime());
  cleared_ = denominator_.find({witness_->prime(), residues});
}

/// By chance the combinations can miss a small factor of the denominator, or be a little smaller
/// than a coefficient. Then that coefficient joins them, and settles within a few primes.
void RelationSearch::watch(std::size_t coefficient) {
  constexpr std::size_t kMostWatched = 8;
  if (watched_.size() == kMostWatched)
    throw Inconsistent("the relation does not predict its image at a fresh prime");
  watched_.push_back(coefficient);
  most_primes_ = std::min(most_primes_, next_prime_ + next_prime_ / 4 + 8);
  denominator_ = CommonDenominator(lattice_size_);
  counted_ = 0;
  count_watched();
}

bool RelationSearch::try_to_finish(const RebuildIntegers& rebuild) {
  for (ClearedNumbers tried; cleared_;) {
    if (*cleared_ == tried) throw Inconsistent("an integer of the relation was rebuilt wrong");
    tried = *cleared_;
    RelationResidues residues = residues_for(tried);
    // Each attempt gets rows of its own for what it leaves in the depot.
    table_->new_rows(shape_.coefficients());
    const std::size_t refuted = rebuild(std::move(residues));
    if (refuted == shape_.coefficients()) return true;
    watch(refuted);
  }
  return false;
}

RelationResidues RelationSearch::residues_for(const ClearedNumbers& cleared) const {
  RelationResidues residues{.lengths = shape_.lengths,
                            .table = *table_,
                            .denominator = cleared.denominator,
                            .witness = witness_->prime()};
  // The integers need fewer primes than their denominator did. Each has over 49.9 bits.
  const std::size_t primes = std::min(counted_, (cleared.bits + 8) * 10 / 499 + 1);
  for (const TabledImage& image : std::span(images_).first(primes)) {
    residues.rows.push_back(image.row);
    residues.primes.push_back(image.prime);
  }
  const Modulus modulus(residues.witness);
  const Residue scale = cleared.denominator.residue(residues.witness);
  residues.expected.reserve(shape_.coefficients());
  for (const Residue residue : witness_->coefficients())
    residues.expected.push_back(modulus.multiply(residue, scale));
  return residues;
}

TaskKind relation_column_kind() { return kind_of_request<RelationColumnRequest>(); }

}  // namespace telescope
