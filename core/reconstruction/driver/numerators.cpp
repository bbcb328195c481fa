#include "core/reconstruction/driver/numerators.hpp"

#include <algorithm>
#include <bit>
#include <map>

namespace telescope::reconstruction {
namespace {

/// Values in one task of interpolation: at least the first, and beyond the second only to fill it
/// with a few outputs.
constexpr std::size_t kValuesPerTask = 1 << 16;
constexpr std::size_t kMostValuesPerTask = 1 << 22;
/// Peeling needs 1.22 buckets for each term in the limit, and more for few terms or a rough count.
constexpr double kBucketsPerTerm = 1.6;
/// Beyond this the subsets of the variables are too many to try.
constexpr std::size_t kMostSubsetVariables = 8;

std::vector<std::size_t> cut_outputs(std::size_t outputs, std::size_t values_each) {
  const std::size_t limit = std::clamp(8 * values_each, kValuesPerTask, kMostValuesPerTask);
  return cut_by_weight(std::vector(outputs, values_each), limit);
}

template <class T>
std::vector<T> slice(const std::vector<T>& items, std::size_t first, std::size_t last) {
  return {items.begin() + first, items.begin() + last};
}

/// Puts each of the terms at the position that `order` gives for it.
std::vector<Terms> restored(const std::vector<std::size_t>& order, std::vector<Terms> found) {
  std::vector<Terms> result(order.size());
  for (std::size_t k = 0; k < order.size(); ++k) result[order[k]] = std::move(found[k]);
  return result;
}

SampleOrder check_order(std::uint64_t prime, int variables, const std::vector<std::size_t>& outputs,
                        Random& random) {
  return {PointSet::random(Pattern::kOrbit, prime, variables, 1, random), outputs};
}

}  // namespace

std::size_t count_terms(const Sampler& sampler, const std::vector<std::size_t>& outputs,
                        const PowerProducts& known, std::uint64_t prime, std::size_t buckets) {
  Random random = sampler.random(Sampler::Stream::kThrow, prime, buckets);
  ThrowPlan plan{prime, check_order(prime, sampler.variables(), {}, random).points.origin};
  const SampleOrder order{plan.add_throw(buckets, random)[0], outputs};
  const SampleTable table = std::move(sampler.sample({&order, 1}, known)[0]);
  const std::vector<std::size_t> cuts = cut_outputs(table.size(), buckets);
  const auto counts = sampler.ask(cuts.size() - 1, [&](std::size_t task) {
    return TermCountRequest{prime, slice(table, cuts[task], cuts[task + 1])};
  });
  return std::ranges::min(counts) > 0 ? std::ranges::max(counts) : 0;
}

NumeratorImages::NumeratorImages(const Sampler& sampler, const Survey& survey)
    : sampler_(sampler),
      survey_(survey),
      bounds_(numerator_bounds(survey, sampler.all_outputs())) {}

DegreeBounds NumeratorImages::current_bounds() const {
  DegreeBounds bounds = numerator_bounds(survey_, outputs_);
  bounds.subsets = bounds_.subsets;
  return bounds;
}

std::vector<int> NumeratorImages::degrees_in(const std::vector<std::vector<int>>& subsets) const {
  const DegreeBounds bounds = current_bounds();
  Random random = sampler_.random(Sampler::Stream::kBounds, prime_, subsets.size());
  std::vector<SampleOrder> orders;
  for (const std::vector<int>& subset : subsets) {
    PointSet line = PointSet::random(Pattern::kLine, prime_, sampler_.variables(), 0, random);
    const std::vector<Residue> step = std::exchange(line.step, Words(line.step.size()));
    int most = 0;
    for (const int variable : subset) {
      line.step[variable] = step[variable];
      most += bounds.degrees[variable];
    }
    line.runs = {0, line_points_for(std::min(most, bounds.total))};
    orders.push_back({std::move(line), outputs_});
  }
  const std::vector<SampleTable> tables = sampler_.sample(orders, survey_.known());
  std::vector<int> result;
  for (std::size_t i = 0; i < subsets.size(); ++i) {
    LineInterpolator interpolator(orders[i].points);
    const VectorField& field = interpolator.field();
    BalancedVector sum(orders[i].points.size(), 0);
    for (const Words& output : tables[i])
      field.add_scaled(sum.data(), sum, field.balanced(output).data(),
                       field.balanced(random.below(prime_)));
    const std::optional<BalancedVector> polynomial = interpolator.polynomial(sum);
    if (!polynomial) throw Unlucky("a numerator is no polynomial of the degree found for it");
    result.push_back(std::max<int>(polynomial->size(), 1) - 1);
  }
  return result;
}

bool NumeratorImages::dense_within(std::size_t budget) {
  const DegreeBounds bounds = current_bounds();
  if (!GradedCode::fits(bounds.degrees)) return false;
  const std::size_t variables = bounds.degrees.size();
  if (transforms_suit(budget)) budget *= symmetries_.classes();
  const std::size_t count = bounds.count(budget);
  if (!bounds_.subsets.empty() || variables < 3 || variables > kMostSubsetVariables ||
      std::min(count, budget) < (4 * line_points_for(bounds.total)) << variables)
    return count <= budget;
  Words masks;
  std::vector<std::vector<int>> subsets;
  for (std::uint64_t mask = 1; mask + 1 < std::uint64_t{1} << variables; ++mask) {
    if (std::has_single_bit(mask)) continue;
    masks.push_back(mask);
    subsets.emplace_back();
    for (std::size_t i = 0; i < variables; ++i)
      if ((mask >> i & 1) != 0) subsets.back().push_back(i);
  }
  const std::vector<int> degrees = degrees_in(subsets);
  for (std::size_t i = 0; i < masks.size(); ++i) bounds_.subsets.emplace_back(masks[i], degrees[i]);
  return current_bounds().count(budget) <= budget;
}

bool NumeratorImages::transforms_suit(std::size_t terms) const {
  constexpr std::size_t kRootsPerTerm = 64;
  const std::optional<std::size_t> roots = monomial_roots(bounds_.degrees);
  return roots && *roots <= kRootsPerTerm * terms;
}

void NumeratorImages::find_symmetries() {
  const std::size_t variables = sampler_.variables();
  if (variables > kMostSubsetVariables || !monomial_roots(bounds_.degrees)) return;
  const std::size_t few = std::max<std::size_t>(256, 16 << variables);
  if (bounds_.count(few) <= few) return;
  Random random = sampler_.random(Sampler::Stream::kSigns, prime_);
  const SampleOrder order{SignSymmetries::points(prime_, variables, random), outputs_};
  symmetries_ = SignSymmetries(sampler_.sample({&order, 1}, survey_.known())[0], Modulus(prime_));
}

std::optional<std::size_t> NumeratorImages::estimate_terms() {
  // A throw sees up to five terms for each bucket, and finding a term costs about four points.
  constexpr std::size_t kGridPerBucket = 16;
  if (dense_within(kGridPerBucket * kLeastTransform)) return std::nullopt;
  // On a wrong survey the terms would seem endless, so it is confirmed at this prime first.
  std::vector<std::vector<int>> subsets(sampler_.variables() + 1);
  for (int i = 0; i < sampler_.variables(); ++i) {
    subsets[i].push_back(i);
    subsets.back().push_back(i);
  }
  std::vector<int> expected = bounds_.degrees;
  expected.push_back(bounds_.total);
  if (degrees_in(subsets) != expected) throw Unlucky("two primes disagree about a degree");

  Auditor auditor(sampler_.executor(), 1 << 14);
  for (std::size_t buckets = kLeastTransform; !dense_within(kGridPerBucket * buckets);
       buckets *= 4) {
    const std::size_t terms = count_terms(sampler_, outputs_, survey_.known(), prime_, buckets);
    if (terms > 0) return terms;
    auditor.reached(buckets);
  }
  return std::nullopt;
}

std::vector<Terms> NumeratorImages::by_grid() const {
  const DegreeBounds bounds = current_bounds();
  Words numbers;
  std::vector<std::size_t> up_to_degree;
  for (const Words& layer : bounds.layers()) {
    numbers.append_range(layer);
    up_to_degree.push_back(numbers.size());
  }
  Random random = sampler_.random(Sampler::Stream::kGrid, prime_);
  std::vector<SampleOrder> orders{
      {PointSet::random(Pattern::kGrid, prime_, sampler_.variables(), 0, random), outputs_},
      check_order(prime_, sampler_.variables(), outputs_, random)};
  PointSet& grid = orders[0].points;
  std::vector<std::size_t>& needs = orders[0].needs;
  grid.degrees = bounds.degrees;
  grid.set_numbers(numbers);
  for (const std::size_t j : outputs_)
    needs.push_back(up_to_degree[std::max(degree(survey_.rest(j).numerator), 0)]);
  std::vector<SampleTable> tables = sampler_.sample(orders, survey_.known());

  // A task takes outputs of one total degree, which share a part of the grid. The large go first.
  std::vector<std::size_t> order = first_indices(outputs_.size());
  std::ranges::stable_sort(order, std::greater(), [&](std::size_t i) { return needs[i]; });
  std::vector<std::vector<std::size_t>> tasks;
  for (auto first = order.begin(); first != order.end();) {
    const auto last =
        std::find_if(first, order.end(), [&](std::size_t i) { return needs[i] != needs[*first]; });
    const std::vector<std::size_t> cuts = cut_outputs(last - first, needs[*first]);
    for (std::size_t k = 1; k < cuts.size(); ++k)
      tasks.emplace_back(first + cuts[k - 1], first + cuts[k]);
    first = last;
  }
  const auto make = [&](std::size_t task) {
    GridRequest request{grid, bounds_.degrees, {}, orders[1].points.origin};
    request.grid.set_numbers(std::span(numbers).first(needs[tasks[task][0]]));
    for (const std::size_t i : tasks[task]) {
      request.values.push_back(tables[0][i]);
      request.check_values.push_back(tables[1][i][0]);
    }
    return request;
  };
  return restored(order, sampler_.ask_joined(tasks.size(), make));
}

std::vector<Terms> NumeratorImages::by_supports(const std::vector<const Words*>& supports) const {
  std::vector<std::size_t> needs;
  needs.reserve(supports.size());
  for (const Words* support : supports) needs.push_back(support->size());
  Random random = sampler_.random(Sampler::Stream::kSupports, prime_);
  const std::vector<SampleOrder> orders{
      {monomial_orbit(prime_, bounds_.degrees, std::ranges::max(needs), random), outputs_, needs},
      check_order(prime_, sampler_.variables(), outputs_, random)};
  const std::vector<SampleTable> tables = sampler_.sample(orders, survey_.known());

  // Outputs with the same monomials share half of the work. The large go first.
  std::vector<std::size_t> order = first_indices(outputs_.size());
  std::ranges::stable_sort(order, [&](std::size_t a, std::size_t b) {
    if (needs[a] != needs[b]) return needs[a] > needs[b];
    return supports[a] != supports[b] && *supports[a] < *supports[b];
  });
  const std::vector<std::size_t> cuts =
      cut_outputs(order.size(), monomial_roots(bounds_.degrees).value());
  const auto make = [&](std::size_t task) {
    SupportRequest request{orders[0].points, bounds_.degrees};
    request.check_point = orders[1].points.origin;
    for (const std::size_t i : slice(order, cuts[task], cuts[task + 1])) {
      if (request.supports.empty() || request.supports.back() != *supports[i])
        request.supports.push_back(*supports[i]);
      request.choice.push_back(request.supports.size() - 1);
      request.values.push_back(tables[0][i]);
      request.check_values.push_back(tables[1][i][0]);
    }
    return request;
  };
  return restored(order, sampler_.ask_joined(cuts.size() - 1, make));
}

std::vector<Terms> NumeratorImages::by_symmetry_classes() const {
  const DegreeBounds bounds = current_bounds();
  const GradedCode graded(bounds.degrees);
  const MonomialCode code(bounds_.degrees);
  // By total degree and class.
  std::map<std::pair<int, std::size_t>, Words> lists;
  std::vector<const Words*> supports;
  supports.reserve(outputs_.size());
  for (const std::size_t j : outputs_)
    supports.push_back(
        &lists[{degree(survey_.rest(j).numerator), symmetries_.class_of_polynomial(j)}]);
  std::vector<Words> so_far(symmetries_.classes());
  std::vector<int> exponents(bounds.degrees.size());
  int total = 0;
  for (const Words& layer : bounds.layers()) {
    for (const std::uint64_t number : layer) {
      graded.decode(number, exponents);
      code.append(exponents, so_far[symmetries_.class_of_monomial(exponents)]);
    }
    for (std::size_t k = 0; k < so_far.size(); ++k)
      if (const auto list = lists.find({total, k}); list != lists.end()) list->second = so_far[k];
    ++total;
  }
  return by_supports(supports);
}

std::optional<std::vector<Terms>> NumeratorImages::by_throws(std::size_t terms,
                                                             const std::vector<Images>& earlier) {
  Random random = sampler_.random(Sampler::Stream::kThrow, prime_);
  const SampleOrder check = check_order(prime_, sampler_.variables(), outputs_, random);
  ThrowPlan plan{prime_, check.points.step, bounds_.degrees,
                 earlier[outputs_[0]].coefficients.empty()};
  const std::size_t wanted = kBucketsPerTerm * terms;
  std::size_t buckets = std::max(std::bit_floor(wanted / 3), kLeastTransform);
  std::size_t throws = std::max<std::size_t>((wanted + buckets - 1) / buckets, 3);
  std::vector<std::size_t> open = first_indices(outputs_.size());
  SampleTable values(open.size());
  SampleTable check_values;
  std::vector<Terms> result(open.size());
  for (std::size_t round = 0, spent = 0; !open.empty(); ++round) {
    spent += throws * buckets * plan.orbits_per_throw();
    if (dense_within(spent)) return std::nullopt;
    if (round > 1) sampler_.executor().audit();
    std::vector<std::size_t> outputs;
    outputs.reserve(open.size());
    for (const std::size_t i : open) outputs.push_back(outputs_[i]);
    std::vector<SampleOrder> orders;
    for (; throws > 0; --throws)
      for (PointSet& orbit : plan.add_throw(buckets, random))
        orders.push_back({std::move(orbit), outputs});
    if (round == 0) orders.push_back(check);
    std::vector<SampleTable> tables = sampler_.sample(orders, survey_.known());
    if (round == 0) check_values = std::move(tables.back());
    for (std::size_t k = 0; k < tables.size() - (round == 0 ? 1 : 0); ++k)
      append_samples(values, std::exchange(tables[k], {}));

    const std::vector<std::size_t> cuts = cut_outputs(open.size(), spent);
    auto found = sampler_.ask_joined(cuts.size() - 1, [&](std::size_t task) {
      PeelRequest request{plan, slice(values, cuts[task], cuts[task + 1]), {}, check.points.origin};
      for (std::size_t k = cuts[task]; k < cuts[task + 1]; ++k) {
        request.monomials.push_back(earlier[outputs[k]].monomials);
        request.check_values.push_back(check_values[open[k]][0]);
      }
      return request;
    });
    std::size_t kept = 0;
    for (std::size_t k = 0; k < found.size(); ++k) {
      result[open[k]] = std::move(found[k].terms);
      if (found[k].complete) continue;
      std::swap(values[kept], values[k]);
      open[kept++] = open[k];
    }
    open.resize(kept);
    values.resize(kept);
    throws = 2;
    if (round > 0) buckets *= 2;
  }
  return result;
}

std::vector<Terms> NumeratorImages::at(std::uint64_t prime, const std::vector<std::size_t>& outputs,
                                       const std::vector<Images>& earlier) {
  prime_ = prime;
  outputs_ = outputs;
  symmetries_ = {};
  std::optional<std::size_t> terms = 0;
  if (earlier[outputs[0]].coefficients.empty()) {
    find_symmetries();
    terms = estimate_terms();
  } else {
    std::vector<const Words*> supports;
    for (const std::size_t j : outputs) {
      supports.push_back(&earlier[j].monomials);
      terms = std::max(*terms, earlier[j].coefficients[0].size());
    }
    // A grid is the quicker to solve, which is worth a few points.
    if (dense_within(*terms + *terms / 8)) return by_grid();
    if (transforms_suit(*terms)) return by_supports(supports);
  }
  if (terms)
    if (auto found = by_throws(*terms, earlier)) return std::move(*found);
  const std::size_t classes = symmetries_.classes();
  if (classes > 1 && transforms_suit(current_bounds().count(SIZE_MAX) / classes))
    return by_symmetry_classes();
  return by_grid();
}

}  // namespace telescope::reconstruction
