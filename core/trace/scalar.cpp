#include "core/trace/scalar.hpp"

#include <stdexcept>

#include "core/errors.hpp"
#include "core/trace/interruption.hpp"

namespace telescope {

Trace::Trace(std::uint64_t seed)
    : main_{.random = Random(seed)},
      moduli_{Modulus(random_prime(main_.random)), Modulus(random_prime(main_.random))} {
  for (int k = 0; k < 2; ++k) {
    const std::uint64_t prime = moduli_[k].prime();
    prime_inverse_[k] = prime;  // Right in 3 bits; each Newton step doubles that.
    for (int step = 0; step < 5; ++step) prime_inverse_[k] *= 2 - prime * prime_inverse_[k];
    one_[k] = (0 - prime) % prime;
  }
  start_block(main_);
  *main_.next++ = {Opcode::kConstant, {nodes_.add_constant(1)}};
  ++main_.open.end;
}

void Trace::start_block(Strand& strand) {
  const NodeStore::Block block = nodes_.new_block();
  if (block.first != strand.open.end) {
    strand.end_stretch();
    strand.open = {block.first, block.first};
  }
  strand.next = block.nodes;
  strand.end_of_block = block.first + NodeStore::kBlock;
}

void Trace::pause(Strand& strand) const {
  constexpr std::size_t kOperationsBetweenPauses = std::size_t{1} << 16;
  if (strand.operations > budget_) throw OverBudget();
  strand.next_pause = std::min(strand.operations + kOperationsBetweenPauses, budget_);
  Interruption::allow();
}

inline Trace::Values Trace::sum(const Values& a, const Values& b) const {
  const auto add = [&](int k) {
    const std::uint64_t total = a[k] + b[k];
    return std::min(total, total - moduli_[k].prime());
  };
  return {add(0), add(1)};
}

inline Trace::Values Trace::difference(const Values& a, const Values& b) const {
  const auto subtract = [&](int k) {
    const std::uint64_t gap = a[k] - b[k];
    return std::min(gap, gap + moduli_[k].prime());
  };
  return {subtract(0), subtract(1)};
}

inline Trace::Values Trace::product(const Values& a, const Values& b) const {
  const auto multiply = [&](int k) {
    const __uint128_t wide = __uint128_t{a[k]} * b[k];
    const std::uint64_t quotient = static_cast<std::uint64_t>(wide) * prime_inverse_[k];
    const std::uint64_t gap = (wide >> 64) - ((__uint128_t{quotient} * moduli_[k].prime()) >> 64);
    return std::min(gap, gap + moduli_[k].prime());
  };
  return {multiply(0), multiply(1)};
}

Trace::Values Trace::encoded(Residue first, Residue second) const {
  return {moduli_[0].multiply(first, one_[0]), moduli_[1].multiply(second, one_[1])};
}

Trace::Values Trace::encoded(const fmpz* value) const {
  const Values values =
      encoded(fmpz_fdiv_ui(value, moduli_[0].prime()), fmpz_fdiv_ui(value, moduli_[1].prime()));
  if (values[0] == 0 || values[1] == 0) throw Unlucky("a probe's prime divides a coefficient");
  return values;
}

[[gnu::always_inline]] inline Scalar Trace::record(Strand& strand, const Values& value,
                                                   const TraceNode& node) {
  charge(strand, 1);
  if ((value[0] | value[1]) == 0) return {};
  if (value[0] == one_[0] && value[1] == one_[1]) return one();
  for (const std::uint32_t operand : node.operand)
    if (operand == Scalar::kDetached) return {this, value, Scalar::kDetached};
  if (strand.open.end == strand.end_of_block) start_block(strand);
  *strand.next++ = node;
  return {this, value, strand.open.end++};
}

[[gnu::always_inline]] inline Scalar Trace::record(const Values& value, const TraceNode& node) {
  return record(strand(), value, node);
}

Scalar Trace::input() {
  const Residue first = main_.random.below(moduli_[0].prime());
  const Residue second = main_.random.below(moduli_[1].prime());
  return record(encoded(first, second), {Opcode::kInput, {inputs_++}});
}

Scalar Trace::integer(const Integer& value) {
  if (value.is_zero()) return {};
  // Exponents and levels come again and again; the coefficients of a large polynomial do not.
  constexpr slong kKept = 4096;
  const slong word = *value.raw();
  const auto made = [&] {
    return record(encoded(value.raw()), {Opcode::kConstant, {nodes_.add_constant(value)}});
  };
  if (word <= -kKept || word >= kKept) return made();
  if (const auto known = main_.small_constants.find(word); known != main_.small_constants.end())
    return known->second;
  auto& kept = strand().small_constants;
  const auto known = kept.find(word);
  return (known != kept.end() ? known : kept.emplace(word, made()).first)->second;
}

Scalar Trace::detached_integer(const fmpz* value) {
  if (fmpz_is_zero(value)) return {};
  return record(encoded(value), {Opcode::kConstant, {Scalar::kDetached}});
}

Scalar Trace::reciprocal(const Integer& value) {
  Scalar& known = strand().reciprocals[value];
  if (known.is_zero()) known = integer(value).inverse();
  return known;
}

Scalar Trace::detached(Residue first, Residue second) {
  return record(encoded(first, second), {Opcode::kConstant, {Scalar::kDetached}});
}

Residue Scalar::residue(int probe) const {
  return is_zero() ? 0 : trace_->product(value_, {1, 1})[probe];
}

std::optional<std::int64_t> Scalar::small_integer() const {
  if (is_zero()) return 0;
  const auto centred = [&](int probe) {
    const std::uint64_t prime = trace_->modulus(probe).prime();
    const Residue value = residue(probe);
    return static_cast<std::int64_t>(value > prime / 2 ? value - prime : value);
  };
  const std::int64_t value = centred(0);
  if (value != centred(1) || std::abs(value) >= kSmall) return std::nullopt;
  return value;
}

Scalar Scalar::detached() const { return is_one() ? *this : Scalar(trace_, value_, kDetached); }

Scalar Scalar::inverse() const {
  if (is_zero()) throw std::domain_error("division by zero");
  if (is_one()) return *this;
  const Values value = trace_->encoded(trace_->modulus(0).inverse(residue(0)),
                                       trace_->modulus(1).inverse(residue(1)));
  return trace_->record(value, {Opcode::kInvert, {node_}});
}

void Scalar::add_product(const Scalar& a, const Scalar& b) {
  if (a.is_zero() || b.is_zero()) return;
  if (is_zero() || a.is_one() || b.is_one()) {
    *this += a * b;
    return;
  }
  *this = trace_->record(trace_->sum(value_, trace_->product(a.value_, b.value_)),
                         {Opcode::kMultiplyAdd, {a.node_, b.node_, node_}});
}

void Scalar::subtract_product(const Scalar& a, const Scalar& b) {
  if (a.is_zero() || b.is_zero()) return;
  if (is_zero() || a.is_one() || b.is_one()) {
    *this -= a * b;
    return;
  }
  *this = trace_->record(trace_->difference(value_, trace_->product(a.value_, b.value_)),
                         {Opcode::kMultiplySubtract, {a.node_, b.node_, node_}});
}

void add_multiple(std::span<Scalar> target, const Scalar& factor, std::span<const Scalar> source,
                  bool subtract) {
  if (factor.is_zero()) return;
  Trace& trace = *factor.trace_;
  Trace::Strand& strand = trace.strand();
  const Scalar::Values scale = subtract ? trace.difference({}, factor.value_) : factor.value_;
  const Opcode opcode = subtract ? Opcode::kMultiplySubtract : Opcode::kMultiplyAdd;
  for (std::size_t k = 0; k < source.size(); ++k) {
    const Scalar& term = source[k];
    Scalar& sum = target[k];
    if (term.is_zero()) continue;
    if (!factor.is_detached() && (sum.is_zero() || factor.is_one() || term.is_one())) {
      subtract ? sum.subtract_product(factor, term) : sum.add_product(factor, term);
      continue;
    }
    sum = trace.record(strand, trace.sum(sum.value_, trace.product(scale, term.value_)),
                       {opcode, {factor.node_, term.node_, sum.node_}});
  }
}

Scalar operator-(const Scalar& a) {
  if (a.is_zero()) return a;
  return a.trace_->record(a.trace_->difference({}, a.value_), {Opcode::kNegate, {a.node_}});
}

Scalar operator+(const Scalar& a, const Scalar& b) {
  if (a.is_zero()) return b;
  if (b.is_zero()) return a;
  return a.trace_->record(a.trace_->sum(a.value_, b.value_), {Opcode::kAdd, {a.node_, b.node_}});
}

Scalar operator-(const Scalar& a, const Scalar& b) {
  if (a.is_zero()) return -b;
  if (b.is_zero()) return a;
  return a.trace_->record(a.trace_->difference(a.value_, b.value_),
                          {Opcode::kSubtract, {a.node_, b.node_}});
}

Scalar operator*(const Scalar& a, const Scalar& b) {
  if (a.is_zero() || b.is_one()) return a;
  if (b.is_zero() || a.is_one()) return b;
  return a.trace_->record(a.trace_->product(a.value_, b.value_),
                          {Opcode::kMultiply, {a.node_, b.node_}});
}

Scalar operator*(const Scalar& a, std::int64_t b) {
  return a.is_zero() ? a : a * a.trace_->integer(b);
}

}  // namespace telescope
