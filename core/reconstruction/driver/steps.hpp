// The steps of `reconstruct`. Each runs batches of tasks.
#pragma once

#include "core/reconstruction/driver/sampler.hpp"
#include "core/reconstruction/factor_stage.hpp"
#include "core/reconstruction/survey.hpp"

namespace telescope::reconstruction {

/// The outputs of the program, checked.
FractionVector reconstruct_in_one_variable(Sampler& sampler);
FractionVector reconstruct_in_several_variables(Sampler& sampler,
                                                std::vector<Polynomial>* factors_met);

/// Hands out the working primes in order. Unrelated steps may use the same ones.
class PrimeSupply {
 public:
  /// A prime that is not handed out again.
  std::uint64_t reserve() {
    next_ = ++first_;
    unused_ = std::max(unused_, next_);
    return working_prime(first_ - 1);
  }
  /// Starts again after the reserved primes.
  void rewind() { next_ = first_; }
  /// Leaves behind all primes so far, and `more` as well.
  void abandon(std::size_t more) { first_ = next_ = unused_ += more; }

  /// Calls `work(prime)` with the next primes until it does not throw Unlucky, and gives that
  /// prime. Failures in a row point to an earlier step, so the last comes out.
  template <class Work>
  std::uint64_t with_lucky_prime(const Work& work) {
    for (int failures = 0;; ++failures) {
      const std::uint64_t prime = working_prime(next_++);
      unused_ = std::max(unused_, next_);
      try {
        work(prime);
        return prime;
      } catch (const Unlucky&) {
        if (failures == 1) throw;
      }
    }
  }

 private:
  std::size_t first_ = 0;
  std::size_t next_ = 0;
  std::size_t unused_ = 0;
};

/// Samples one output along lines, and gives what ParallelLines::denominator_parts makes of that.
struct FactorLinesRequest {
  static constexpr std::string_view kKind = "factor-lines";

  ParallelLines lines;
  std::size_t start = 0;
  std::size_t count = 0;
  int multiplicity = 0;
  Selection selection;

  static auto fields(auto& self) {
    return std::tie(self.lines, self.start, self.count, self.multiplicity, self.selection);
  }
  std::vector<Coefficients> perform(const SharedInput& program) const;
};

/// The most terms in one of the listed outputs over their known products, from one throw; zero if
/// the buckets are too few to tell.
std::size_t count_terms(const Sampler& sampler, const std::vector<std::size_t>& outputs,
                        const PowerProducts& known, std::uint64_t prime, std::size_t buckets);

/// A survey in which no denominator has a rest. With `guess_linear`, linear factors are read off
/// one prime, which can mistake a large coefficient for a small one. Throws Unlucky.
Survey find_factors(const Sampler& sampler, PrimeSupply& supply, bool guess_linear);

}  // namespace telescope::reconstruction
