// Reconstruction in several variables: the factors first, and then polynomials.
#include <algorithm>
#include <map>
#include <ranges>

#include "core/reconstruction/driver/numerators.hpp"

namespace telescope::reconstruction {
namespace {

/// Lifts the open outputs that can be, and takes them off the list.
void lift_open_outputs(const Sampler& sampler, const Survey& survey,
                       const NumeratorLiftRequest& common, const Witness& witness,
                       std::vector<Images>& images, std::vector<std::size_t>& open,
                       std::vector<ScaledPolynomial>& numerators, std::vector<Setbacks>& refuted) {
  std::vector<std::size_t> weights;
  weights.reserve(open.size());
  for (const std::size_t j : open)
    weights.push_back(images[j].coefficients[0].size() * common.primes.size() + 16);
  const std::vector<std::size_t> cuts = cut_by_weight(weights, 1 << 13);
  const auto make = [&](std::size_t task) {
    const auto own = std::span(open).subspan(cuts[task], cuts[task + 1] - cuts[task]);
    NumeratorLiftRequest request = common;
    for (const std::size_t j : own) {
      request.images.push_back(images[j]);
      request.witness_values.push_back(witness.values[j]);
    }
    request.known = survey.known().selected(own, 1);
    return request;
  };
  std::vector<LiftedNumerator> found = sampler.ask_joined(cuts.size() - 1, make);
  for (std::size_t k = 0; k < open.size(); ++k) {
    if (found[k].refuted) refuted[open[k]].add();
    numerators[open[k]] = std::move(found[k].value);
  }
  std::erase_if(open, [&](std::size_t j) {
    if (!numerators[j].divisor.is_zero()) images[j] = {};
    return !numerators[j].divisor.is_zero();
  });
}

/// Each output times the known factors of its denominator.
std::vector<ScaledPolynomial> find_numerators(Sampler& sampler, const Survey& survey,
                                              PrimeSupply& supply) {
  std::vector<std::size_t> open = sampler.all_outputs();
  std::vector<ScaledPolynomial> numerators(open.size());
  std::vector<Images> images(open.size());
  std::vector<Setbacks> refuted(open.size());
  NumeratorImages source(sampler, survey);
  Witness witness;
  NumeratorLiftRequest common{source.degrees()};
  Auditor auditor(sampler.executor(), 16);
  supply.rewind();
  for (std::size_t round = 0; !open.empty(); ++round) {
    // A wrong witness would refuse every guess, so none serves for long.
    if (round % 4 == 0) witness = sampler.witness(survey.known());
    common.witness = witness.point;
    for (const std::size_t wanted = more_primes(common.primes.size());
         common.primes.size() < wanted;) {
      std::vector<Terms> found;
      common.primes.push_back(
          supply.with_lucky_prime([&](auto prime) { found = source.at(prime, open, images); }));
      for (std::size_t k = 0; k < open.size(); ++k) images[open[k]].add(std::move(found[k]));
    }
    lift_open_outputs(sampler, survey, common, witness, images, open, numerators, refuted);
    auditor.reached(common.primes.size());
  }
  return numerators;
}

FractionVector over_denominators(const Sampler& sampler, const Survey& survey,
                                 std::vector<ScaledPolynomial> numerators) {
  constexpr std::size_t kProductsPerTask = 8;
  const PowerProducts below = survey.known().selected(sampler.all_outputs(), -1);
  std::map<std::vector<int>, std::vector<std::size_t>> sharing;
  for (std::size_t j = 0; j < numerators.size(); ++j) sharing[below.exponents[j]].push_back(j);
  std::vector<std::vector<std::size_t>> tasks;
  for (const auto& [exponents, outputs] : sharing) {
    if (tasks.empty() || tasks.back().size() == kProductsPerTask) tasks.emplace_back();
    tasks.back().push_back(outputs[0]);
  }
  const auto make = [&](std::size_t task) {
    return ExpansionRequest{sampler.variables(), below.selected(tasks[task])};
  };
  FractionVector result(numerators.size());
  const auto take = [&](std::size_t task, const std::optional<std::vector<Polynomial>>& products) {
    if (!products) throw Inconsistent("a task gave no product");
    for (std::size_t k = 0; k < products->size(); ++k)
      for (const std::size_t j : sharing.at(below.exponents[tasks[task][k]]))
        result[j] = Fraction::from_coprime(std::move(numerators[j].multiple),
                                           (*products)[k] * numerators[j].divisor);
  };
  run_requests(sampler.executor(), {sampler.stage(), tasks.size()}, nullptr, make, take);
  return result;
}

}  // namespace

FractionVector reconstruct_in_several_variables(Sampler& sampler,
                                                std::vector<Polynomial>* factors_met) {
  constexpr int kAttempts = 6;
  PrimeSupply supply;
  for (int attempt = 0; attempt < kAttempts; ++attempt) {
    try {
      const Survey survey = find_factors(sampler, supply, attempt < kAttempts / 2);
      FractionVector result =
          over_denominators(sampler, survey, find_numerators(sampler, survey, supply));
      const Witness witness = sampler.witness();
      if (!predicts(result, witness.point, witness.values))
        throw Inconsistent("rebuilt functions do not predict their values at a fresh point");
      if (factors_met != nullptr)
        *factors_met = {std::from_range,
                        survey.known().factors | std::views::transform(primitive_part)};
      return result;
    } catch (const Unlucky&) {
      // Either a prime was unlucky, which the next attempt mends, or a number was wrong.
      sampler.executor().audit();
      supply.abandon((std::size_t{1} << 2 * attempt) - 1);
    }
  }
  throw Inconsistent("the values of a program fit no rational functions");
}

}  // namespace telescope::reconstruction
