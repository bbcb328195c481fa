#include <gtest/gtest.h>

#include <set>

#include "core/errors.hpp"
#include "core/reconstruction/driver/sampler.hpp"
#include "tests/support/planted_fractions.hpp"
#include "tests/support/serial_executor.hpp"

namespace telescope {
namespace {

using reconstruction::SampleRequest;

/// Notes the tasks, and lets a test change their results.
class WatchingExecutor : public SerialExecutor {
 public:
  explicit WatchingExecutor(std::size_t claimed_workers = 1)
      : SerialExecutor(reconstruction_task_kinds(), claimed_workers) {}

  void run(const Batch& batch) override {
    Batch watched = batch;
    watched.accept = [&](std::size_t i, Words result) {
      const Task task = batch.task(i);
      keys.insert(task.key());
      if (task.kind == SampleRequest::kKind) {
        samples.push_back(from_words<SampleRequest>(task.arguments));
        EXPECT_EQ(batch.stage, "samples");
      }
      if (tamper && tamper(task, result)) tampered = true;
      batch.accept(i, std::move(result));
    };
    SerialExecutor::run(watched);
  }
  void audit() override {
    if (tampered && audits) throw Inconsistent("a task gave another result the second time");
  }

  std::size_t points() const {
    std::size_t count = 0;
    for (const SampleRequest& request : samples) count += request.points.size();
    return count;
  }
  std::size_t working_primes() const {
    std::set<std::uint64_t> primes;
    for (const SampleRequest& request : samples)
      if (request.points.prime >> 49 != 0) primes.insert(request.points.prime);
    return primes.size();
  }

  std::function<bool(const Task&, Words&)> tamper;
  bool tampered = false;
  bool audits = true;
  std::set<Digest> keys;
  std::vector<SampleRequest> samples;
};

WatchingExecutor expect_rebuilt(const BlackBox& box, const FractionVector& planted,
                                const ReconstructionOptions& options = {}) {
  WatchingExecutor executor;
  EXPECT_TRUE(reconstruct(box, options, executor) == planted);
  return executor;
}

WatchingExecutor expect_rebuilt(const FractionVector& planted) {
  return expect_rebuilt(planted_box(planted), planted);
}

Polynomial constant_in(int variables, const Integer& value) { return Polynomial(variables, value); }

/// Outputs with a shared denominator, parts of it, and none.
FractionVector mixed_fractions(int variables, int degree, int bits, std::uint64_t seed) {
  Random random(seed);
  const Polynomial first = planted_dense(variables, 1, 3, random);
  const Polynomial second = planted_dense(variables, 2, bits, random);
  const Polynomial third = planted_dense(variables, 3, 4, random);
  FractionVector result{Fraction(variables), Fraction(variables, 7)};
  for (const Polynomial& below : {first * first * second * third, first * second, third * third,
                                  first * Integer(12), constant_in(variables, 35)})
    result.emplace_back(planted_dense(variables, degree, bits, random), below);
  result.emplace_back(first * second, third);
  return result;
}

TEST(Reconstruct, RebuildsNothingFromNoOutputs) {
  expect_rebuilt(traced_box(1, [](Point&) { return std::vector<Scalar>(); }), {});
}

TEST(Reconstruct, RebuildsNumbers) {
  Random random(1);
  for (const int bits : {3, 40, 300}) {
    FractionVector planted{Fraction(0)};
    for (int i = 0; i < 4; ++i)
      planted.emplace_back(constant_in(0, planted_integer(bits, random)),
                           constant_in(0, planted_integer(bits, random)));
    expect_rebuilt(planted);
  }
}

TEST(Reconstruct, RebuildsFractionsInOneVariable) {
  for (const int degree : {0, 1, 21, 22, 54, 62, 63, 64, 150})
    for (const int bits : {2, 45, 200}) expect_rebuilt(mixed_fractions(1, degree, bits, degree));
}

TEST(Reconstruct, IsNotFooledByPowersThatAreConstantOnRootsOfUnity) {
  const Polynomial x = Polynomial::variable(1, 0);
  expect_rebuilt({power(x, 64)});
  expect_rebuilt({Fraction(power(x, 256) + constant_in(1, 3), power(x, 128) - constant_in(1, 2))});
}

TEST(Reconstruct, TakesPrimesForTheIntegersOfTheAnswerAndNotTwiceThat) {
  Random random(2);
  const Polynomial below = planted_dense(1, 30, 1000, random);
  FractionVector planted;
  for (int i = 0; i < 5; ++i) planted.emplace_back(planted_dense(1, 30, 1000, random), below);
  const WatchingExecutor blind = expect_rebuilt(planted);
  EXPECT_LE(blind.working_primes(), 30);

  BlackBox box = planted_box(planted);
  box.likely_factors = {Polynomial::variable(1, 0), below};
  const WatchingExecutor told = expect_rebuilt(box, planted);
  EXPECT_LE(told.working_primes(), 24);
  EXPECT_LT(told.points(), blind.points() * 2 / 3);
}

TEST(Reconstruct, RebuildsDenseFractionsInSeveralVariables) {
  for (const auto& [variables, degree] : {std::pair(2, 0), {2, 50}, {3, 20}, {5, 7}, {9, 3}})
    for (const int bits : {4, 120}) expect_rebuilt(mixed_fractions(variables, degree, bits, bits));
}

TEST(Reconstruct, RebuildsOutputsThatLeaveVariablesOut) {
  const Polynomial y = Polynomial::variable(4, 1);
  const Polynomial w = Polynomial::variable(4, 3);
  expect_rebuilt({Fraction(4), Fraction(4, 5)});
  // The first two denominators split modulo every working prime.
  expect_rebuilt({Fraction(w, y * y + constant_in(4, 1)), Fraction(y, y * y + w * w),
                  Fraction(power(y, 3), power(w, 5)),
                  Fraction(y, y * Integer(1000003) + w * Integer(999983))});
}

TEST(Reconstruct, SamplesForTheTermsOfSparseFractionsAndNotForTheDenseBound) {
  for (const auto& [variables, degree] : {std::pair(2, 400), {6, 40}, {12, 20}, {40, 12}}) {
    Random random(variables);
    const Polynomial below = planted_sparse(variables, 6, 8, 20, random);
    FractionVector planted;
    for (const int bits : {10, 70})
      planted.emplace_back(planted_sparse(variables, degree, 300, bits, random), below);
    EXPECT_LT(expect_rebuilt(planted).points(), 300 * (variables == 2 ? 50 : 30)) << variables;
  }
}

TEST(Reconstruct, RebuildsSparsePolynomialsWhoseExponentsShareAPowerOfTwo) {
  Random random(3);
  Polynomial planted(4);
  for (int term = 0; term < 400; ++term) {
    Exponents exponents(4);
    for (int& exponent : exponents) exponent = 8 * random.between(0, 7);
    planted = planted + Polynomial::from_terms(4, {{planted_integer(60, random), exponents}});
  }
  EXPECT_LT(expect_rebuilt({planted}).points(), 100000);
}

TEST(Reconstruct, DropsUnluckyPrimesAmongSparseTerms) {
  Random random(4);
  const Polynomial body = planted_sparse(8, 20, 40, 80, random);
  for (std::size_t index = 0; index < 3; ++index)
    for (const int degree : {3, 30})
      expect_rebuilt({body + planted_sparse(8, degree, 1, 1, random) * working_prime(index)});
}

TEST(Reconstruct, LeavesLinearFactorsInANumeratorThatIsSparserWithThem) {
  Polynomial planted(6, 1);
  for (int i = 0; i < 6; ++i)
    planted = planted * (power(Polynomial::variable(6, i), 7) - constant_in(6, 1));
  // Without them it has 7^6 terms.
  EXPECT_LT(expect_rebuilt({planted}).points(), 5000);
}

TEST(Reconstruct, ReadsLinearFactorsOffLines) {
  Random random(5);
  FractionVector planted;
  for (int j = 0; j < 10; ++j) {
    Fraction product = planted_dense(6, 2, 8, random);
    for (int i = 0; i < 4; ++i)
      product = product * planted_sparse(6, 1, 5, 3, random) / planted_sparse(6, 1, 5, 3, random);
    planted.push_back(product);
  }
  const WatchingExecutor executor = expect_rebuilt(planted);
  EXPECT_FALSE(executor.tasks_by_kind.contains("factor-lines"));
  // A grid for the degree 6 of the numerators has 924 points.
  EXPECT_LT(executor.points(), 500);
}

TEST(Reconstruct, SamplesOnlyTheMonomialsThatDegreesInSubsetsAllow) {
  Random random(6);
  const auto in_two = [&](int first) {
    return planted_dense(2, 14, 5, random).renamed(4, std::vector{first, first + 1});
  };
  const Polynomial planted = in_two(0) * in_two(2) + constant_in(4, 1);
  EXPECT_LT(expect_rebuilt({planted}).points(), planted.terms() * 5 / 4);
}

TEST(Reconstruct, SamplesOnlyTheMonomialsThatSymmetriesAllow) {
  Random random(8);
  const Polynomial dense = planted_dense(3, 24, 5, random);
  // Changing the signs of variables 0 and 1 together, or of variable 2, changes each by a sign.
  std::vector<std::vector<std::pair<Integer, Exponents>>> classes(4);
  for (std::size_t term = 0; term < dense.terms(); ++term) {
    const Exponents e = dense.exponents(term);
    classes[(e[0] + e[1]) % 2 + 2 * (e[2] % 2)].emplace_back(dense.coefficient(term), e);
  }
  FractionVector planted{Fraction(3)};
  for (const auto& terms : classes) planted.emplace_back(Polynomial::from_terms(3, terms));
  EXPECT_LT(expect_rebuilt(planted).points(), dense.terms() * 2 / 5);
}

TEST(Reconstruct, TakesOnePointForEachTermAtLaterPrimes) {
  Random random(9);
  const FractionVector planted{planted_sparse(2, 40, 400, 120, random),
                               planted_sparse(2, 30, 20, 120, random)};
  std::size_t points = 0;
  for (const SampleRequest& request : expect_rebuilt(planted).samples)
    if (request.points.prime == working_prime(2)) points += request.points.size();
  EXPECT_EQ(points, planted[0].numerator().terms() + 1);
}

TEST(Reconstruct, SamplesOnlyUnfinishedOutputsAtLaterPrimes) {
  Random random(7);
  const WatchingExecutor executor =
      expect_rebuilt({planted_dense(3, 9, 5, random), planted_dense(3, 2, 200, random)});
  for (const SampleRequest& request : executor.samples) {
    if (request.points.prime >> 49 == 0 || request.points.prime > working_prime(2)) continue;
    EXPECT_EQ(request.selection.outputs, std::vector<std::size_t>{1});
    EXPECT_LE(request.points.size(), 10);
  }
}

TEST(Reconstruct, RebuildsRandomProductsOfPowers) {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const int variables = random.between(1, 5);
    std::vector<Fraction> factors;
    while (factors.size() < 5) {
      const Polynomial factor =
          planted_sparse(variables, random.between(1, 4), random.between(1, 4),
                         random.below(4) == 0 ? 40 : 3, random);
      if (!factor.is_zero()) factors.emplace_back(factor);
    }
    FractionVector planted(random.between(1, 4));
    for (Fraction& output : planted) {
      output = planted_sparse(variables, random.between(0, 12), random.between(0, 6), 30, random);
      for (int i = 0; i < 3; ++i)
        output = output * power(factors[random.below(factors.size())], random.between(-2, 1));
    }
    BlackBox box = planted_box(planted);
    for (const auto& [base, exponent] : factor(factors[0].numerator()).powers)
      box.likely_factors.push_back(base);
    expect_rebuilt(box, planted, {.seed = seed});
  }
}

class ReconstructIn : public testing::TestWithParam<int> {
 protected:
  const int variables_ = GetParam();
  const Polynomial x_ = Polynomial::variable(variables_, 0);
  const Polynomial y_ = Polynomial::variable(variables_, variables_ - 1);
  const Polynomial one_ = constant_in(variables_, 1);
};

TEST_P(ReconstructIn, DropsUnluckyPrimes) {
  const Integer p0 = working_prime(0);
  const Integer p1 = working_prime(1);
  const Integer p2 = working_prime(2);
  for (const Integer& p : {p0, p1, p2, p0 * p1, p0 * p2, p0 * p1 * p2 * working_prime(3)}) {
    const Polynomial line = x_ + y_ * Integer(2) + one_;
    const Polynomial curve = x_ * y_ + y_ + one_;
    const FractionVector traps{
        Fraction(line, curve * p),                          // a division by zero at all points
        Fraction(line * p, curve),                          // zero
        Fraction(power(x_, 40) * p + line, curve),          // a lower degree above
        Fraction(line, power(x_, 3) * p + curve),           // a lower degree below
        Fraction(power(y_, 5) + x_ * x_ * p + one_, line),  // a lost term
        Fraction(line + one_ * p, line * curve),            // a common factor
        Fraction(one_, (line + one_ * p) * line),           // factors that run together
        Fraction(curve * (p + 1), line + one_ * p)};        // integers that look small
    for (const Fraction& trap : traps) expect_rebuilt({trap});
    expect_rebuilt(traps);
  }
}

TEST_P(ReconstructIn, NeedsFewPrimesForPowersOfSmallPrimes) {
  for (const int base : {2, 3, 6}) {
    for (int exponent = 1; exponent <= 76; exponent += base == 2 ? 1 : 15) {
      SCOPED_TRACE(testing::Message() << base << '^' << exponent);
      const Integer c = power(Integer(base), exponent);
      for (const Fraction& planted :
           {Fraction(x_ + one_, one_ * c), Fraction(one_, y_ * c), Fraction(one_, x_ * c + one_),
            Fraction(y_, x_ * y_ + one_ * c), Fraction(y_, x_ * y_ * c + one_ * (c * 1000003 + 1))})
        EXPECT_LE(expect_rebuilt({planted}).working_primes(), 14);
    }
  }
}

TEST_P(ReconstructIn, RebuildsAFactorThatLooksSmallAtEveryWorkingPrime) {
  // Modulo 2^50 - k 2^24 + 1 this is a multiple of x + k.
  const Polynomial factor = x_ * Integer(1 << 24) + one_ * (power(Integer(2), 50) + 1);
  expect_rebuilt({Fraction(y_, factor)});
}

TEST_P(ReconstructIn, RebuildsManyCoprimeDenominators) {
  Fraction planted(variables_);
  for (std::uint64_t prime = 101, k = 0; k < 400; prime = n_nextprime(prime, 1), ++k)
    planted = planted + Fraction(power(x_, k), one_ * Integer(prime));
  EXPECT_LE(expect_rebuilt({planted}).working_primes(), 110);
}

TEST_P(ReconstructIn, GivesUpWhenNoGuessIsEverConfirmed) {
  WatchingExecutor executor;
  executor.audits = false;
  executor.tamper = [&](const Task& task, Words& result) {
    if (task.kind != SampleRequest::kKind || executor.samples.back().points.prime >> 49 != 0)
      return false;
    result = sealed(to_words(Words{1}));
    return true;
  };
  EXPECT_THROW(reconstruct(planted_box({Fraction(x_, y_ + one_)}), {}, executor), Inconsistent);
  EXPECT_LT(executor.working_primes(), 200);
}

TEST_P(ReconstructIn, DropsUnluckyPoints) {
  const FractionVector planted = mixed_fractions(variables_, 4, 60, 3);
  for (const SampleRequest& request : expect_rebuilt(planted).samples) {
    const Integer trap = request.points.coordinates()[request.points.size() - 1];
    const BlackBox box = traced_box(variables_, [&](Point& point) {
      const Scalar zero_there = point.value(x_ - one_ * trap);
      std::vector<Scalar> outputs;
      for (const Fraction& fraction : planted)
        outputs.push_back(point.value(fraction) * zero_there / zero_there);
      return outputs;
    });
    WatchingExecutor executor;
    bool met = false;
    executor.tamper = [&](const Task& /*task*/, Words& result) {
      met = met || unsealed(result).empty();
      return false;
    };
    EXPECT_TRUE(reconstruct(box, {}, executor) == planted);
    EXPECT_TRUE(met);
  }
}

TEST_P(ReconstructIn, GivesOneAnswerForAllSeedsAndSplits) {
  const FractionVector planted = mixed_fractions(variables_, 5, 70, 4);
  const BlackBox box = planted_box(planted);
  const WatchingExecutor whole = expect_rebuilt(box, planted);
  EXPECT_NE(expect_rebuilt(box, planted, {.seed = 9}).keys, whole.keys);
  for (const std::size_t split : {3, 100}) {
    const WatchingExecutor cut = expect_rebuilt(box, planted, {.split_derivatives = split});
    for (const SampleRequest& request : cut.samples)
      EXPECT_LE(request.selection.outputs.size(), split == 3 ? 3 : 1);
  }
}

TEST_P(ReconstructIn, MakesTheSameTasksForAnotherProgramAndMoreWorkers) {
  const FractionVector planted = mixed_fractions(variables_, 5, 70, 5);
  const BlackBox box = planted_box(planted);
  BlackBox longer = traced_box(variables_, [&](Point& point) {
    const Scalar detour = point.value(power(x_ + y_ + one_, 30));
    std::vector<Scalar> outputs;
    for (const Fraction& fraction : planted)
      outputs.push_back(point.value(fraction) + detour - detour);
    return outputs;
  });
  longer.identity = box.identity;
  WatchingExecutor many(64);
  EXPECT_TRUE(reconstruct(longer, {}, many) == planted);
  EXPECT_EQ(many.keys, expect_rebuilt(box, planted).keys);
}

TEST_P(ReconstructIn, NoticesEachDamagedResult) {
  const FractionVector planted = mixed_fractions(variables_, 3, 60, 6);
  const std::size_t tasks = expect_rebuilt(planted).keys.size();
  for (std::size_t victim = 0; victim < tasks; ++victim) {
    WatchingExecutor executor;
    executor.tamper = [victim, seen = std::size_t{0}](const Task&, Words& result) mutable {
      if (seen++ == victim) result[result.size() / 2] ^= 4;
      return false;
    };
    EXPECT_THROW(reconstruct(planted_box(planted), {}, executor), Inconsistent);
  }
}

TEST_P(ReconstructIn, NeverBelievesAWorkerThatMiscalculates) {
  const FractionVector planted = mixed_fractions(variables_, 3, 60, 7);
  const BlackBox box = planted_box(planted);
  const std::size_t tasks = expect_rebuilt(planted).samples.size();
  // An audit may well miss one wrong value. The last round spoils them all.
  for (std::size_t victim = 0; victim <= tasks; ++victim) {
    WatchingExecutor executor;
    executor.audits = victim == tasks;
    Random random(victim);
    executor.tamper = [&](const Task& task, Words& result) {
      if (task.kind != SampleRequest::kKind) return false;
      if (victim < tasks && executor.samples.size() != victim + 1) return false;
      auto values = from_words<Words>(unsealed(result));
      // The first value on a line is the one that confirms the others.
      const std::size_t spoilt = victim / 2 % 2 == 0 ? 0 : values.size() - 1;
      for (std::size_t i = 0; i < values.size(); ++i)
        if (victim == tasks || i == spoilt) values[i] = random.below(std::uint64_t{1} << 48);
      result = sealed(to_words(values));
      return true;
    };
    try {
      EXPECT_TRUE(reconstruct(box, {}, executor) == planted);
      EXPECT_LT(victim, tasks);
    } catch (const Inconsistent&) {
      EXPECT_TRUE(executor.tampered);
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Variables, ReconstructIn, testing::Values(1, 2, 3));

/// The weights are 2, 1, 1 and -1.
TEST(HomogeneousOutputs, AreRebuiltFromOneVariableLess) {
  const auto variable = [](int index) { return Polynomial::variable(4, index); };
  const Polynomial t = variable(0);
  const Polynomial a = variable(1);
  const Polynomial b = variable(2);
  const Polynomial s = variable(3);
  const std::vector hints{t - (a + b) * (a + b), a * s - Polynomial(4, 3), s};
  const Polynomial apparent = power(t + a * b + t * a * s, 4) + power(b, 8);
  FractionVector planted{Fraction(power(a - b, 5) * s, hints[0] * apparent), Fraction(4),
                         Fraction(t * t + a * b * t, power(s, 3) * hints[1]), Fraction(4, 7)};
  const auto variables_sampled = [&] {
    BlackBox box = planted_box(planted);
    box.likely_factors = box.scaling_hints = hints;
    return expect_rebuilt(box, planted).samples.front().points.origin.size();
  };
  EXPECT_EQ(variables_sampled(), 3U);
  planted.emplace_back(t + a, hints[0]);
  EXPECT_EQ(variables_sampled(), 4U);
}

}  // namespace
}  // namespace telescope
