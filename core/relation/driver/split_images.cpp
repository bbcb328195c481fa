#include "core/relation/driver/split_images.hpp"

#include <algorithm>
#include <numeric>

#include "core/errors.hpp"

namespace telescope {
namespace {

/// How one prime is split. The tasks of both kinds get it, with the number of a block or a group.
struct SplitRequest {
  RelationRequest whole;
  std::size_t blocks = 0;
  std::size_t number = 0;

  static auto fields(auto& self) { return std::tie(self.whole, self.blocks, self.number); }

  const std::vector<std::size_t>& lengths() const { return whole.hint.lengths; }
  std::size_t all_points() const { return Transform::count_for(std::ranges::max(lengths())); }
  std::size_t block_points() const {
    return (all_points() / kLeastTransform + blocks - 1) / blocks * kLeastTransform;
  }
  std::size_t groups() const { return std::min(blocks, lengths().size()); }
  /// The first derivative of a group.
  std::size_t start(std::size_t group) const { return lengths().size() * group / groups(); }
  /// What a block gives to a group: for c_r and then each of its own coefficients, the ratio to c_r
  /// at the check point and the values.
  std::size_t parcel_words(std::size_t group) const {
    return (1 + start(group + 1) - start(group)) * (1 + block_points());
  }
  CoefficientRange coefficients(std::size_t group) const {
    const auto sum = [&](std::size_t end) {
      return std::reduce(lengths().begin(), lengths().begin() + end);
    };
    return {sum(start(group)), sum(start(group + 1)) - sum(start(group))};
  }
  RelationPoints choice() const { return relation_points(whole.seed, whole.prime, 0); }
};

/// The answer is 1 and the parcels, or else 0.
struct PointsRequest : SplitRequest {
  static constexpr std::string_view kKind = "relation-points";
  Verbatim perform(const SharedInput& cleared) const;
};

/// The answer is 1, the group's part of the combinations and its coefficients, or else 0.
struct DerivativesRequest : SplitRequest {
  static constexpr std::string_view kKind = "relation-derivatives";
  Verbatim perform(const SharedInput* /*shared*/, Taken parcels) const;
};

Verbatim PointsRequest::perform(const SharedInput& cleared) const {
  const RelationShape& hint = whole.hint;
  const std::size_t points = block_points();
  try {
    RelationAtPrime work(cleared.decoded(read_cleared_connection), Modulus(whole.prime), choice(),
                         relation_workspace());
    if (!work.find_order(whole.max_order, hint) || !work.fits(hint)) return {Words{0}};
    const auto values = work.coefficient_values(hint, number * points, points);
    Words result{1};
    const auto append = [&](std::size_t i) {
      result.push_back(work.field().residue(work.check_ratio(i)));
      result.resize(result.size() + points);
      work.field().to_residues(&result[result.size() - points], values[i]);
    };
    for (std::size_t group = 0; group < groups(); ++group) {
      append(values.size() - 1);
      for (std::size_t i = start(group); i < start(group + 1); ++i) append(i);
    }
    return {std::move(result)};
  } catch (const Unlucky&) {
    return {Words{0}};
  }
}

Verbatim DerivativesRequest::perform(const SharedInput* /*shared*/, Taken parcels) const {
  const VectorField field{Modulus(whole.prime)};
  Transform transform(field);
  StretchedVariable variable(transform, choice());
  const std::size_t points = block_points();
  const auto entry = [&](std::size_t block, std::size_t k) {
    return parcels.subspan(block * parcel_words(number) + k * (1 + points));
  };
  BalancedVector polynomial;
  const auto interpolate = [&](std::size_t k) {
    polynomial.resize(blocks * points);
    for (std::size_t block = 0; block < blocks; ++block)
      field.from_residues(&polynomial[block * points], entry(block, k).subspan(1, points));
    polynomial.resize(all_points());
    return coefficient_from_values(variable, polynomial);
  };
  const Balanced leading_at_check = interpolate(0);
  if (leading_at_check == 0 || polynomial.size() != lengths().back()) return {Words{0}};
  const Balanced scale = field.inverse(polynomial.back());
  BalancedVector all;
  const std::size_t first = start(number);
  for (std::size_t i = first; i < start(number + 1); ++i) {
    const Balanced ratio = field.balanced(entry(0, 1 + i - first).front());
    if (interpolate(1 + i - first) != field.product(leading_at_check, ratio) ||
        polynomial.size() != lengths()[i])
      return {Words{0}};
    all.append_range(polynomial);
  }
  field.scale(all.data(), all, scale);
  Words result = combine_coefficients(field, all, coefficients(number).first, whole.seed);
  result.insert(result.begin(), 1);
  result.resize(result.size() + all.size());
  field.to_residues(result.data() + result.size() - all.size(), all);
  return {std::move(result)};
}

class SplitImages {
 public:
  SplitImages(SplitRequest request, const Words& primes, ImageTable& table)
      : request_(std::move(request)),
        primes_(primes),
        table_(table),
        first_row_(table.new_rows(primes.size() * request_.blocks)),
        is_lost_(primes.size()) {}

  void solve_at_points(const std::shared_ptr<const SharedInput>& connection, Executor& executor) {
    const std::size_t blocks = request_.blocks;
    const auto make = [&](std::size_t i) {
      Task task = task_of(PointsRequest{request_for(i / blocks, i % blocks)}, connection);
      task.depot = table_.depot();
      task.route = {.row = first_row_ + i, .returned = 1};
      for (std::size_t group = 0; group < request_.groups(); ++group)
        task.route.parts.push_back(parcel(i / blocks, group));
      return task;
    };
    const auto accept = [&](std::size_t i, const Words& words) {
      if (words != Words{1}) is_lost_[i / blocks] = true;
    };
    executor.run({"relation", primes_.size() * blocks, make, accept, false});
  }

  std::vector<TabledImage> interpolate(Executor& executor) {
    std::vector<std::size_t> kept;
    std::vector<TabledImage> images;
    for (std::size_t k = 0; k < primes_.size(); ++k) {
      if (is_lost_[k]) continue;
      kept.push_back(k);
      images.push_back({primes_[k], table_.new_rows(1), Words(RelationImage::kCombinations)});
    }
    const std::size_t groups = request_.groups();
    const auto make = [&](std::size_t i) {
      return derivatives_task(kept[i / groups], i % groups, images[i / groups].row);
    };
    const auto accept = [&](std::size_t i, const Words& words) {
      TabledImage& image = images[i / groups];
      if (words.size() != 1 + RelationImage::kCombinations || words[0] != 1)
        return image.combinations.clear();
      for (std::size_t k = 0; k < image.combinations.size(); ++k)
        image.combinations[k] = (image.combinations[k] + words[1 + k]) % image.prime;
    };
    executor.run({"relation", images.size() * groups, make, accept, false});
    std::erase_if(images, [](const TabledImage& image) { return image.combinations.empty(); });
    return images;
  }

 private:
  SplitRequest request_for(std::size_t prime, std::size_t number) const {
    SplitRequest request{request_.whole, request_.blocks, number};
    request.whole.prime = primes_[prime];
    return request;
  }

  /// The groups of all primes go to the owners in turn.
  Route::Part parcel(std::size_t prime, std::size_t group) const {
    std::size_t position = 0;
    for (std::size_t earlier = 0; earlier < group; ++earlier)
      position += request_.parcel_words(earlier);
    return {(prime * request_.groups() + group) % table_.depot()->owners.size(), position,
            request_.parcel_words(group)};
  }

  Task derivatives_task(std::size_t prime, std::size_t group, std::uint64_t row) const {
    Task task = task_of(DerivativesRequest{request_for(prime, group)});
    const Route::Part source = parcel(prime, group);
    task.route = {source.owner, Words(request_.blocks), source.position, source.count};
    std::iota(task.route.rows.begin(), task.route.rows.end(), first_row_ + prime * request_.blocks);
    table_.leave(task, row, request_.coefficients(group), 1 + RelationImage::kCombinations);
    return task;
  }

  SplitRequest request_;
  const Words& primes_;
  ImageTable& table_;
  std::uint64_t first_row_;
  std::vector<bool> is_lost_;
};

}  // namespace

std::size_t blocks_of_points(const RelationShape& shape, std::size_t primes, std::size_t threads) {
  // Every block makes the rows again, which is about a third of the work at a prime.
  constexpr std::size_t kMostBlocks = 6;
  constexpr std::size_t kLeastBlockPoints = 128;
  if (shape.exponents.empty()) return 1;
  const std::size_t points = std::ranges::max(shape.lengths);
  return std::max<std::size_t>(
      std::min({threads / primes, points / kLeastBlockPoints, kMostBlocks}), 1);
}

std::vector<TabledImage> split_images(const std::shared_ptr<const SharedInput>& connection,
                                      RelationRequest request, const Words& primes,
                                      std::size_t blocks, ImageTable& table, Executor& executor) {
  SplitImages images({std::move(request), blocks}, primes, table);
  images.solve_at_points(connection, executor);
  return images.interpolate(executor);
}

std::vector<TaskKind> split_image_kinds() {
  return {kind_of_request<PointsRequest>(), kind_of_request<DerivativesRequest>()};
}

}  // namespace telescope
