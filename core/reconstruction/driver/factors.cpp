// The factors of fractions in several variables: all of the denominators', and the cheap ones of
// the numerators'.
#include <algorithm>

#include "core/reconstruction/driver/steps.hpp"
#include "core/reconstruction/factor_stage.hpp"
#include "core/reconstruction/grid.hpp"

namespace telescope::reconstruction {
namespace {

Survey survey_along_lines(const Sampler& sampler, std::uint64_t prime) {
  constexpr std::size_t kOutputsPerTask = 128;
  Random random = sampler.random(Sampler::Stream::kSurvey, prime);
  std::vector<PointSet> lines = survey_lines(prime, sampler.variables(), random);
  const std::size_t outputs = sampler.all_outputs().size();
  std::vector fractions(lines.size(), std::vector<LineFraction>(outputs));
  std::vector<SampledLine> open;
  open.reserve(lines.size());
  for (const PointSet& line : lines) open.push_back({line, sampler.all_outputs()});
  Auditor auditor(sampler.executor(), 1024);
  for (std::size_t points = more_line_points(0); !open.empty(); points = more_line_points(points)) {
    const std::size_t wanted = open.size();
    sampler.extend(open, points);
    if (open.size() < wanted) throw Unlucky("a sample divides by zero");
    std::vector<std::pair<std::size_t, std::size_t>> tasks;
    for (std::size_t i = 0; i < open.size(); ++i)
      for (std::size_t first = 0; first < open[i].outputs.size(); first += kOutputsPerTask)
        tasks.emplace_back(i, first);
    auto found = sampler.ask(tasks.size(), [&](std::size_t task) {
      const SampledLine& line = open[tasks[task].first];
      const auto rest = std::span(line.values).subspan(tasks[task].second);
      const auto own = rest.first(std::min(rest.size(), kOutputsPerTask));
      return LineFractionsRequest{line.points, {own.begin(), own.end()}};
    });
    std::vector<SampledLine> still_open;
    for (std::size_t task = 0; task < tasks.size(); ++task) {
      SampledLine& line = open[tasks[task].first];
      const auto index =
          std::ranges::find(lines, line.points.step, &PointSet::step) - lines.begin();
      std::size_t position = tasks[task].second;
      for (LineFraction& fraction : found[task]) {
        if (fraction.denominator.empty()) {
          if (still_open.empty() || still_open.back().points.step != line.points.step)
            still_open.push_back({line.points});
          still_open.back().outputs.push_back(line.outputs[position]);
          still_open.back().values.push_back(std::move(line.values[position]));
        }
        fractions[index][line.outputs[position++]] = std::move(fraction);
      }
    }
    open = std::move(still_open);
    auditor.reached(points);
  }
  return {std::move(lines), std::move(fractions)};
}

/// Rebuilds a part of one output's denominator: the least among its products of the unknown factors
/// of one multiplicity.
class FactorSearch {
 public:
  FactorSearch(const Sampler& sampler, const Survey& survey, std::size_t output)
      : sampler_(sampler), survey_(survey), output_(output) {
    const Modulus modulus(survey.generic_line().prime);
    int multiplicity = 0;
    for (Coefficients& part : squarefree_parts(survey.rest(output).denominator, modulus)) {
      ++multiplicity;
      if (degree(part) == 0 || (!on_line_.empty() && on_line_.size() <= part.size())) continue;
      on_line_ = std::move(part);
      multiplicity_ = multiplicity;
    }
    for (int axis = 0; axis < survey.variables(); ++axis) {
      const auto parts = squarefree_parts(survey.rest_along(axis, output).denominator, modulus);
      degrees_.push_back(std::ssize(parts) < multiplicity_ ? 0 : degree(parts[multiplicity_ - 1]));
      if (degrees_.back() > 0) axes_.push_back(axis);
    }
    if (axes_.empty()) throw Unlucky("a factor shows along no axis");
    // The last variable multiplies the terms without adding lines.
    std::ranges::stable_sort(axes_, {}, [&](int axis) { return degrees_[axis]; });
  }

  /// The survey's prime took no part in the lift, so its line checks the answer.
  Polynomial run(PrimeSupply& supply) const {
    Images images;
    Polynomial last_guess;
    Setbacks refuted;
    Auditor auditor(sampler_.executor(), 16);
    for (Words primes;; auditor.reached(primes.size())) {
      for (const std::size_t wanted = more_primes(primes.size()); primes.size() < wanted;)
        primes.push_back(supply.with_lucky_prime([&](auto prime) { images.add(image(prime)); }));
      Lifter lifter(primes);
      ScaledPolynomial guess = lift_images(images, degrees_, lifter);
      if (guess.divisor.is_zero()) continue;
      if (monic_on_line(guess.multiple, survey_.generic_line()) == on_line_)
        return std::move(guess.multiple);
      // A guess that more primes do not change is right, and so the survey was not.
      if (guess.multiple == last_guess) throw Unlucky("a factor does not fit the survey");
      last_guess = std::move(guess.multiple);
      refuted.add();
    }
  }

 private:
  Terms image(std::uint64_t prime) const {
    const Modulus modulus(prime);
    Random random = sampler_.random(Sampler::Stream::kFactor, prime, output_);
    const PointSet base = PointSet::random(Pattern::kLine, prime, degrees_.size(), 0, random);
    Terms known{Words(MonomialCode(degrees_).width()), {1}};
    ParallelLines lines{base, std::vector<Residue>(degrees_.size(), 1)};
    for (const int axis : axes_) {
      const LineFraction& rest = survey_.rest_along(axis, output_);
      lines.first = base;
      lines.first.runs = {0, line_points_for(degree(rest.numerator) + degree(rest.denominator))};
      lines.first.origin[axis] = 0;
      for (int i = 0; i < survey_.variables(); ++i)
        if (i != axis) lines.first.step[i] = 0;
      const Residue meeting = modulus.multiply(base.origin[axis], modulus.inverse(base.step[axis]));
      FactorStageRequest request{lines,    axis,  meeting,
                                 degrees_, known, parts(lines, known.coefficients.size())};
      known = sampler_.ask(1, [&](std::size_t /*task*/) { return request; })[0];
      lines.ratios[axis] = 1 + random.below(prime - 1);
    }
    return known;
  }

  std::vector<Coefficients> parts(const ParallelLines& lines, std::size_t count) const {
    const std::size_t points = lines.first.size();
    const std::size_t each =
        std::max<std::size_t>(sampler_.task_points(count * points) / points, 1);
    const Selection selection{{output_}, survey_.known().selected({&output_, 1})};
    const auto make = [&](std::size_t task) {
      return FactorLinesRequest{lines, task * each, std::min(each, count - task * each),
                                multiplicity_, selection};
    };
    return joined(answers(sampler_.executor(), "samples", (count + each - 1) / each, make,
                          sampler_.program(), count * points));
  }

  const Sampler& sampler_;
  const Survey& survey_;
  std::size_t output_;
  int multiplicity_ = 0;
  Coefficients on_line_;
  std::vector<int> degrees_;
  std::vector<int> axes_;  ///< Those that the part depends on, in the order of the stages.
};

/// Small denominators go first, since each factor that they give makes the others smaller.
void extract_denominators(const Sampler& sampler, Survey& survey, PrimeSupply& supply,
                          bool guess_linear) {
  std::vector<std::size_t> open = sampler.all_outputs();
  const auto size = [&](std::size_t j) {
    return std::pair(degree(survey.rest(j).denominator), degree(survey.rest(j).numerator));
  };
  while (true) {
    std::erase_if(open, [&](std::size_t j) { return size(j).first == 0; });
    if (open.empty()) return;
    const std::size_t output = std::ranges::min(open, {}, size);
    if (guess_linear) survey.extract_linear(output, &LineFraction::denominator);
    if (size(output).first == 0) continue;
    supply.rewind();
    FactorizationRequest part{FactorSearch(sampler, survey, output).run(supply)};
    for (const Polynomial& factor :
         sampler.ask_joined(1, [&](std::size_t /*task*/) { return part; }))
      if (!survey.extract(factor)) throw Unlucky("a factor does not fit the survey");
  }
}

/// The numerators of highest degree decide how many points are sampled, so only they are searched.
void extract_from_numerators(Survey& survey, std::vector<std::size_t> outputs) {
  // Finding roots costs as much as this many points of a short program.
  constexpr std::size_t kFewPoints = 256;
  std::vector<bool> searched(outputs.size());
  while (numerator_bounds(survey, outputs).count(kFewPoints) > kFewPoints) {
    const std::size_t output = std::ranges::max(outputs, {}, [&](std::size_t j) {
      return std::pair<int, bool>(degree(survey.rest(j).numerator), searched[j]);
    });
    if (searched[output]) return;
    searched[output] = true;
    survey.extract_linear(output, &LineFraction::numerator);
  }
}

/// A quotient can have far more terms than the numerator, as that of x^n - 1 by x - 1 has.
void keep_numerators_sparse(const Sampler& sampler, Survey& survey) {
  // The throws take a few percent of the points of a grid.
  constexpr std::size_t kGridPerBucket = 128;
  const PowerProducts fewer = survey.known_but_sums_above();
  if (fewer.exponents == survey.known().exponents) return;
  const DegreeBounds bounds = numerator_bounds(survey, sampler.all_outputs());
  // At the survey's own prime the numerators are polynomials even if that prime is unlucky.
  const std::uint64_t prime = survey.generic_line().prime;
  Auditor auditor(sampler.executor(), 1 << 14);
  for (std::size_t buckets = kLeastTransform;
       bounds.count(kGridPerBucket * buckets) > kGridPerBucket * buckets; buckets *= 4) {
    const auto divided =
        count_terms(sampler, sampler.all_outputs(), survey.known(), prime, buckets);
    if (divided > 0) return;
    if (count_terms(sampler, sampler.all_outputs(), fewer, prime, buckets) > 0)
      return survey.restore_sums_above();
    auditor.reached(buckets);
  }
}

}  // namespace

std::vector<Coefficients> FactorLinesRequest::perform(const SharedInput& program) const {
  const std::vector<Residue> values =
      selection.evaluate(program, Modulus(lines.first.prime), lines.coordinates(start, count),
                         count * lines.first.size());
  return lines.denominator_parts(values, multiplicity);
}

Survey find_factors(const Sampler& sampler, PrimeSupply& supply, bool guess_linear) {
  Survey survey = survey_along_lines(sampler, supply.reserve());
  survey.extract_guesses(sampler.box().likely_factors);
  extract_denominators(sampler, survey, supply, guess_linear);
  if (guess_linear) extract_from_numerators(survey, sampler.all_outputs());
  survey.sort_factors();
  keep_numerators_sparse(sampler, survey);
  return survey;
}

}  // namespace telescope::reconstruction
