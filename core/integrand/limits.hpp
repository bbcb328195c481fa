// The limits on a problem, and arithmetic that checks them before it spends memory or time.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>

#include "core/module/variables.hpp"

namespace telescope {

/// The largest exponent, and the largest degree of a polynomial.
inline constexpr int kMaxDegree = 100'000;
/// The largest literal index, and the largest distance between two indices of one family.
inline constexpr int kMaxIndex = 2'000;
inline constexpr int kMaxRank = 512;
/// The most indices in either list of a pFq.
inline constexpr int kMaxHypergeometricIndices = 12;
/// The most that one polynomial may take, by an estimate that is made before it is expanded.
inline constexpr int kMaxExpandedMegabytes = 64;

/// Why an input cannot be used. Whoever knows the location turns it into an InputError.
struct Refusal : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct DivisionByZero : Refusal {
  using Refusal::Refusal;
};

/// `what` starts the message, as in "the index 5000".
[[noreturn]] void refuse_past_limit(const std::string& what, int limit);

/// The value, unless its magnitude passes `limit`. `what` starts the message, as in "the index".
int within_limit(const Integer& value, int limit, const std::string& what);

/// Throws Refusal if `rank` passes kMaxRank times `slack`.
void require_rank(std::size_t rank, int slack = 1);

/// Counts work in a unit that is the same on every machine, about one word written, so that no
/// input runs forever and the same inputs are refused everywhere. Past a limit it throws Refusal.
class Budget {
 public:
  explicit Budget(double work = 3e8) : left_(work) {}

  /// Long input, such as a certificate, may take more: every byte read adds to work and size.
  void allow_for_text(std::size_t bytes);

  Polynomial multiply(const Polynomial& a, const Polynomial& b);
  Fraction add(const Fraction& a, const Fraction& b);
  Fraction multiply(const Fraction& a, const Fraction& b);
  Fraction power(const Fraction& base, int exponent);
  Fraction sigma(const Variables& variables, int variable, const Fraction& a, int steps = 1);
  Fraction delta(const Variables& variables, int variable, const Fraction& a);
  void spend(double work);
  /// Runs an action on a budget of its own, and gives the work that it took; none if it meets a
  /// Refusal. This budget stays as it was.
  std::optional<double> try_within(double work, const std::function<void()>& action);
  double left() const { return left_; }

 private:
  bool has_room_for(double terms, double bits) const;
  void admit(double terms, double bits, double degree);
  void admit_product(const Polynomial& a, const Polynomial& b);
  void admit_power(const Polynomial& base, int exponent);

  double left_;
  double most_bytes_ = kMaxExpandedMegabytes * 1e6;
};

}  // namespace telescope
