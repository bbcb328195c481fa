#include "core/reconstruction/sparse.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

#include "core/errors.hpp"
#include "core/modular/logarithm.hpp"

namespace telescope::reconstruction {
namespace {

constexpr std::uint64_t kTurns = Transform::kMostPoints;

/// From values along an orbit to the sums in the buckets.
std::vector<Residue> bucket_sums(std::span<const Residue> values, Transform& transform) {
  BalancedVector data(values.size());
  const int bits = std::countr_zero(values.size());
  for (std::size_t k = 0; k < values.size(); ++k)
    data[k] = transform.field().balanced(values[n_revbin(k, bits)]);
  transform.backward(data);
  return transform.field().residues(data);
}

/// The buckets of all throws for one polynomial, from which terms are taken out one by one.
class Buckets {
 public:
  Buckets(const ThrowPlan& plan, std::span<const Residue> values, Transform& transform)
      : plan_(plan), modulus_(plan.prime), sums_(plan.orbits_per_throw()) {
    for (const Throw& one : plan.throws) {
      starts_.push_back(size());
      for (std::vector<Residue>& sums : sums_) {
        const std::vector<Residue> more = bucket_sums(values.first(one.buckets), transform);
        sums.append_range(more);
        values = values.subspan(one.buckets);
      }
    }
  }

  std::size_t size() const { return sums_[0].size(); }
  Residue sum(std::size_t orbit, std::size_t bucket) const { return sums_[orbit][bucket]; }
  /// A throw with nothing left shows that all terms are out.
  bool exhausted() const {
    for (std::size_t k = 0; k < starts_.size(); ++k) {
      const auto sums = std::span(sums_[0]).subspan(starts_[k], plan_.throws[k].buckets);
      if (std::ranges::all_of(sums, [](Residue sum) { return sum == 0; })) return true;
    }
    return false;
  }

  /// The bucket of a monomial in each throw.
  void locate(std::span<const int> exponents, std::vector<std::size_t>& buckets) const {
    buckets = starts_;
    for (std::size_t k = 0; k < buckets.size(); ++k) {
      const Throw& one = plan_.throws[k];
      buckets[k] += std::inner_product(exponents.begin(), exponents.end(), one.hash.begin(),
                                       std::uint64_t{0}) &
                    (one.buckets - 1);
    }
  }

  /// Takes all that is in `lone` out of the given buckets.
  void remove(std::size_t lone, std::span<const std::size_t> buckets) {
    for (std::vector<Residue>& sums : sums_) {
      const Residue term = sums[lone];
      for (const std::size_t bucket : buckets) sums[bucket] = modulus_.subtract(sums[bucket], term);
    }
  }

 private:
  const ThrowPlan& plan_;
  Modulus modulus_;
  std::vector<std::size_t> starts_;
  std::vector<std::vector<Residue>> sums_;  ///< By orbit, then throw after throw.
};

/// Monomials, each with the value of its term at the origin of the throws.
using WeightedTerms = std::vector<std::pair<Exponents, Residue>>;

std::optional<WeightedTerms> peel_unknown(const ThrowPlan& plan, Buckets& buckets,
                                          const DiscreteLogarithm& logarithm,
                                          const Modulus& modulus) {
  const MonomialCode code(plan.degrees, kTurns);
  Words numbers(code.width());
  Exponents exponents(plan.degrees.size());
  const auto read = [&](std::size_t bucket) {
    if (buckets.sum(0, bucket) == 0) return false;
    const Residue unit = modulus.inverse(buckets.sum(0, bucket));
    for (std::size_t slot = 0; slot < numbers.size(); ++slot) {
      const auto turns = logarithm(modulus.multiply(buckets.sum(1 + slot, bucket), unit));
      if (!turns) return false;
      numbers[slot] = *turns;
    }
    return code.decode(numbers.data(), exponents);
  };
  WeightedTerms terms;
  std::vector<std::size_t> pending = first_indices(buckets.size());
  std::vector<char> is_pending(buckets.size(), 1);
  std::vector<std::size_t> homes;
  // Each true term empties a bucket for good.
  while (!pending.empty() && terms.size() <= buckets.size()) {
    const std::size_t bucket = pending.back();
    pending.pop_back();
    is_pending[bucket] = 0;
    if (!read(bucket)) continue;
    buckets.locate(exponents, homes);
    if (!std::ranges::contains(homes, bucket)) continue;
    terms.emplace_back(exponents, buckets.sum(0, bucket));
    buckets.remove(bucket, homes);
    for (const std::size_t home : homes) {
      if (is_pending[home] == 0) pending.push_back(home);
      is_pending[home] = 1;
    }
  }
  if (!buckets.exhausted()) return std::nullopt;
  std::ranges::sort(terms, graded_less, &WeightedTerms::value_type::first);
  return terms;
}

std::optional<WeightedTerms> peel_known(const ThrowPlan& plan, Buckets& buckets,
                                        const Words& monomials) {
  const MonomialCode code(plan.degrees);
  WeightedTerms terms(monomials.size() / code.width(), {Exponents(plan.degrees.size()), 0});
  // How many terms are left in each bucket, and the sum of their indices.
  std::vector<std::size_t> counts(buckets.size());
  std::vector<std::size_t> indices(buckets.size());
  std::vector<std::size_t> homes;
  for (std::size_t term = 0; term < terms.size(); ++term) {
    code.decode(&monomials[term * code.width()], terms[term].first);
    buckets.locate(terms[term].first, homes);
    for (const std::size_t home : homes) {
      ++counts[home];
      indices[home] += term;
    }
  }
  std::vector<std::size_t> pending = first_indices(buckets.size());
  std::size_t left = terms.size();
  while (!pending.empty()) {
    const std::size_t bucket = pending.back();
    pending.pop_back();
    if (counts[bucket] != 1) continue;
    const std::size_t term = indices[bucket];
    terms[term].second = buckets.sum(0, bucket);
    buckets.locate(terms[term].first, homes);
    buckets.remove(bucket, homes);
    for (const std::size_t home : homes) {
      indices[home] -= term;
      if (--counts[home] == 1) pending.push_back(home);
    }
    --left;
  }
  if (left > 0) return std::nullopt;
  return terms;
}

}  // namespace

std::size_t ThrowPlan::orbits_per_throw() const {
  return finds_monomials ? 1 + MonomialCode(degrees, kTurns).width() : 1;
}

std::vector<PointSet> ThrowPlan::add_throw(std::size_t buckets, Random& random) {
  if (buckets > kTurns) throw Unlucky("the terms of a numerator do not come apart");
  const Modulus modulus(prime);
  const Transform transform{VectorField(modulus)};
  PointSet orbit{Pattern::kOrbit, prime, origin, {}, {0, buckets}};
  throws.push_back({buckets, {}});
  for (std::size_t i = 0; i < origin.size(); ++i) {
    throws.back().hash.push_back(random.below(buckets));
    orbit.step.push_back(
        modulus.power(transform.root_of_unity(std::countr_zero(buckets)), throws.back().hash[i]));
  }
  std::vector<PointSet> orbits(orbits_per_throw(), orbit);
  const MonomialCode code(degrees, kTurns);
  for (std::size_t i = 0; finds_monomials && i < origin.size(); ++i)
    orbits[1 + code.slot(i)].origin[i] = modulus.multiply(
        origin[i], modulus.power(transform.root_of_unity(kWorkingPrimeTwos), code.weight(i)));
  return orbits;
}

std::size_t TermCountRequest::perform() const {
  Transform transform{VectorField(Modulus(prime))};
  std::size_t most = 1;
  for (const Words& orbit : values) {
    const std::vector<Residue> sums = bucket_sums(orbit, transform);
    std::vector<std::size_t> filled;
    for (std::size_t bucket = 0; bucket < sums.size(); ++bucket)
      if (sums[bucket] != 0) filled.push_back(bucket);
    // Terms whose exponents agree modulo a power of two reach only some of the buckets.
    std::size_t spacing = sums.size();
    for (const std::size_t bucket : filled) spacing = std::gcd(spacing, bucket - filled[0]);
    constexpr std::size_t kLeastReach = 16;
    const double reach = std::max(sums.size() / spacing, kLeastReach);
    const double vacant = reach - filled.size();
    if (vacant < 3) return 0;
    most = std::max<std::size_t>(most, std::ceil(reach * std::log(reach / vacant)));
  }
  return most;
}

std::vector<PeeledTerms> PeelRequest::perform() const {
  const Modulus modulus(plan.prime);
  Transform transform{VectorField(modulus)};
  const DiscreteLogarithm logarithm(transform);
  std::vector<Residue> inverse_origin;
  inverse_origin.reserve(plan.origin.size());
  for (const Residue coordinate : plan.origin)
    inverse_origin.push_back(modulus.inverse(coordinate));
  const MonomialValues unweight(inverse_origin, plan.degrees, modulus);
  const MonomialValues at_check(check_point, plan.degrees, modulus);
  const MonomialCode code(plan.degrees);
  std::vector<PeeledTerms> result(values.size());
  for (std::size_t j = 0; j < values.size(); ++j) {
    Buckets buckets(plan, values[j], transform);
    const std::optional<WeightedTerms> terms = plan.finds_monomials
                                                   ? peel_unknown(plan, buckets, logarithm, modulus)
                                                   : peel_known(plan, buckets, monomials[j]);
    if (!terms) continue;
    Residue sum = 0;
    for (const auto& [exponents, weighted] : *terms) {
      const Residue coefficient = modulus.multiply(weighted, unweight(exponents));
      if (coefficient == 0) continue;
      code.append(exponents, result[j].terms.monomials);
      result[j].terms.coefficients.push_back(coefficient);
      sum = modulus.add(sum, modulus.multiply(coefficient, at_check(exponents)));
    }
    if (sum != check_values[j]) throw Unlucky("a numerator has terms that were not found");
    result[j].complete = true;
  }
  return result;
}

}  // namespace telescope::reconstruction
