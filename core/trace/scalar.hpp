// The field K = Q(parameters) as the reductions see it.
//
// An element of K is known by its values at two probes, each a random prime with a random point.
// It counts as zero when it vanishes at both. Every operation is also written into a Trace, which
// can then be compiled into a Program that repeats the computation at any prime and point.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <stdexcept>
#include <unordered_map>
#include <vector>

#include "core/arithmetic/modulus.hpp"
#include "core/trace/node_store.hpp"
#include "core/trace/program.hpp"

namespace telescope {

class Trace;

/// An element of K. The default is zero. It must not outlive its trace.
class Scalar {
 public:
  /// Modulo a prime every value is an integer. It counts as one only below this size.
  static constexpr std::int64_t kSmall = std::int64_t{1} << 40;

  Scalar() = default;

  /// Of an element other than zero.
  Trace& trace() const { return *trace_; }
  bool is_zero() const { return trace_ == nullptr; }
  bool is_one() const { return node_ == kOne; }
  bool is_detached() const { return !is_zero() && node_ == kDetached; }
  /// The value at probe 0 or 1.
  Residue residue(int probe) const;
  /// The value, if it is the same small integer at both probes.
  std::optional<std::int64_t> small_integer() const;
  /// A copy that leaves no record, nor does anything computed from it. It saves time and memory in
  /// computations that only decide something; a program cannot depend on it.
  Scalar detached() const;
  /// Throws std::domain_error for zero, and Unlucky if only one of the probes gives zero.
  Scalar inverse() const;

  /// Adds `a * b`, or subtracts it, in one instruction.
  void add_product(const Scalar& a, const Scalar& b);
  void subtract_product(const Scalar& a, const Scalar& b);

  Scalar& operator+=(const Scalar& other) { return *this = *this + other; }
  Scalar& operator-=(const Scalar& other) { return *this = *this - other; }
  Scalar& operator*=(const Scalar& other) { return *this = *this * other; }

  friend bool operator==(const Scalar& a, const Scalar& b) { return a.value_ == b.value_; }
  friend Scalar operator-(const Scalar& a);
  friend Scalar operator+(const Scalar& a, const Scalar& b);
  friend Scalar operator-(const Scalar& a, const Scalar& b);
  friend Scalar operator*(const Scalar& a, const Scalar& b);
  friend Scalar operator*(const Scalar& a, std::int64_t b);
  friend Scalar operator/(const Scalar& a, const Scalar& b) { return a * b.inverse(); }
  friend void add_multiple(std::span<Scalar> target, const Scalar& factor,
                           std::span<const Scalar> source, bool subtract);

 private:
  friend class Trace;
  using Values = std::array<std::uint64_t, 2>;
  static constexpr std::uint32_t kOne = 0;
  static constexpr std::uint32_t kDetached = UINT32_MAX;

  Scalar(Trace* trace, Values value, std::uint32_t node)
      : trace_(trace), value_(value), node_(node) {}

  Trace* trace_ = nullptr;
  Values value_{};  ///< In Montgomery's form.
  std::uint32_t node_ = kDetached;
};

using ScalarVector = std::vector<Scalar>;

/// Adds `factor * source` to the start of `target`, or subtracts it.
void add_multiple(std::span<Scalar> target, const Scalar& factor, std::span<const Scalar> source,
                  bool subtract = false);

/// Thrown when a trace passes its budget.
struct OverBudget : std::length_error {
  OverBudget() : std::length_error("a reduction takes too many steps") {}
};

/// The two probes, and the record of all that was computed at them. Outside `in_parallel`, one
/// thread uses it at a time.
class Trace {
 public:
  /// The seed chooses the primes and the values of the inputs.
  explicit Trace(std::uint64_t seed);
  Trace(const Trace&) = delete;
  Trace& operator=(const Trace&) = delete;

  /// The next input of the program: a variable of K.
  Scalar input();
  Scalar one() { return {this, one_, Scalar::kOne}; }
  /// Throws Unlucky if the integer is not zero but a probe's prime divides it.
  Scalar integer(const Integer& value);
  /// The same, detached. It keeps no copy of the integer.
  Scalar detached_integer(const fmpz* value);
  /// `1 / value`, for a value other than zero.
  Scalar reciprocal(const Integer& value);
  /// A random integer constant, for choices that only have to be generic.
  Scalar random() { return integer(strand().random.between(1, Scalar::kSmall)); }
  /// The detached element with these values at the probes.
  Scalar detached(Residue first, Residue second);

  const Modulus& modulus(int probe) const { return moduli_[probe]; }
  /// The number of operations so far, recorded or not.
  std::size_t operations() const { return main_.operations; }
  /// Counts operations that were done on the residues directly. It may throw OverBudget, or what
  /// an Interruption throws.
  void charge(std::size_t operations) { charge(strand(), operations); }
  /// From now on, an operation past this many throws OverBudget.
  void set_budget(std::size_t operations) {
    budget_ = operations;
    main_.next_pause = std::min(main_.next_pause, budget_);
  }

  /// Calls `work` with each number below `count`, on the threads of a Team. The calls share nothing
  /// that changes but this trace. Its values, its count and its program do not depend on the team.
  /// After an exception, what the calls made must be dropped.
  void in_parallel(std::size_t count, const std::function<void(std::size_t)>& work);
  /// Fewer operations than this do not repay a call of `in_parallel`.
  static constexpr std::size_t kWorthSharing = 50'000;

  /// The program that computes `outputs` from the inputs, without any step that they do not need.
  Program compile(std::span<const Scalar> outputs) const;

 private:
  friend class Scalar;
  friend Scalar operator-(const Scalar& a);
  friend Scalar operator+(const Scalar& a, const Scalar& b);
  friend Scalar operator-(const Scalar& a, const Scalar& b);
  friend Scalar operator*(const Scalar& a, const Scalar& b);
  friend void add_multiple(std::span<Scalar> target, const Scalar& factor,
                           std::span<const Scalar> source, bool subtract);
  using Values = Scalar::Values;

  /// Nodes with consecutive numbers.
  struct Stretch {
    std::uint32_t begin;
    std::uint32_t end;
  };

  /// What one thread has recorded. Strands side by side in memory share no cache line.
  struct alignas(64) Strand {
    TraceNode* next = nullptr;  ///< The place of node `open.end`.
    Stretch open{};
    std::uint32_t end_of_block = 0;
    std::size_t operations = 0;
    std::size_t next_pause = 0;  ///< Never past the budget, so that one comparison serves both.
    Random random;
    std::vector<Stretch> stretches{};  ///< Those before `open`, in the order of their making.
    std::unordered_map<std::int64_t, Scalar> small_constants{};
    std::map<Integer, Scalar> reciprocals{};

    void end_stretch() {
      if (open.begin < open.end) stretches.push_back(open);
      open.begin = open.end;
    }
  };

  static Strand*& strand_of_thread();
  Strand& strand() { return is_shared_ ? *strand_of_thread() : main_; }
  void charge(Strand& strand, std::size_t operations) const {
    strand.operations += operations;
    if (strand.operations > strand.next_pause) pause(strand);
  }

  Values sum(const Values& a, const Values& b) const;
  Values difference(const Values& a, const Values& b) const;
  Values product(const Values& a, const Values& b) const;
  Values encoded(Residue first, Residue second) const;
  Values encoded(const fmpz* value) const;
  Scalar record(const Values& value, const TraceNode& node);
  Scalar record(Strand& strand, const Values& value, const TraceNode& node);
  void start_block(Strand& strand);
  /// Enforces the budget, and allows an interruption.
  void pause(Strand& strand) const;

  Strand main_;
  std::array<Modulus, 2> moduli_;
  Values prime_inverse_{};  ///< Modulo 2^64.
  Values one_{};
  bool is_shared_ = false;
  std::size_t budget_ = SIZE_MAX;
  NodeStore nodes_;  ///< It starts with the constant 1.
  std::uint32_t inputs_ = 0;
};

}  // namespace telescope
