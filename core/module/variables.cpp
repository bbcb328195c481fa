#include "core/module/variables.hpp"

#include <algorithm>

#include "core/arithmetic/words.hpp"
#include "core/errors.hpp"

namespace telescope {
namespace {

/// In the count of the integrals, it says that the kinds follow.
constexpr std::uint64_t kListsKinds = std::uint64_t{1} << 32;

/// With `q^steps * variable` for the variable, times `q^extra`.
Polynomial q_shifted(const Polynomial& a, int variable, int steps, int extra) {
  std::vector<std::pair<Integer, Exponents>> terms;
  terms.reserve(a.terms());
  for (std::size_t term = 0; term < a.terms(); ++term) {
    Exponents& exponents = terms.emplace_back(a.coefficient(term), a.exponents(term)).second;
    exponents.back() += steps * exponents[variable] + extra;
  }
  return Polynomial::from_terms(a.variables(), std::move(terms));
}

}  // namespace

Variables::Variables(std::vector<std::string> names, int integrals, int diffs, int shifts)
    : names(std::move(names)),
      kinds(integrals + diffs, OperatorKind::kDerivation),
      integrals(integrals) {
  kinds.insert(kinds.end(), shifts, OperatorKind::kShift);
  kinds.resize(count(), OperatorKind::kNone);
}

int Variables::parameters(OperatorKind kind) const {
  return std::count_if(kinds.begin() + integrals, kinds.end(), [kind](OperatorKind own) {
    return std::min(own, OperatorKind::kShift) == kind;
  });
}

std::optional<int> Variables::base() const {
  if (!std::ranges::contains(kinds, OperatorKind::kQShift)) return std::nullopt;
  return count() - 1;
}

std::vector<std::string> Variables::symbols() const {
  std::vector<std::string> symbols = names;
  for (int variable = 0; variable < count(); ++variable)
    if (kinds[variable] == OperatorKind::kQShift)
      symbols[variable] = '(' + names.back() + '^' + names[variable] + ')';
  return symbols;
}

bool Variables::has_plain_kinds() const {
  return *this == Variables(names, integrals, parameters(OperatorKind::kDerivation),
                            parameters(OperatorKind::kShift));
}

std::string Variables::operator_name(int variable) const {
  return (is_shift(variable) ? "S" : "D") + names[variable];
}

Polynomial Variables::sigma(int variable, const Polynomial& a, int steps) const {
  if (kinds[variable] == OperatorKind::kQShift)
    return q_shifted(a, variable, steps, std::max(-steps, 0) * a.degree(variable));
  return is_shift(variable) ? a.shifted(variable, steps) : a;
}

Fraction Variables::sigma(int variable, const Fraction& a, int steps) const {
  if (!is_shift(variable)) return a;
  if (kinds[variable] == OperatorKind::kQShift) {
    const int extra = std::max(-steps, 0) *
                      std::max(a.numerator().degree(variable), a.denominator().degree(variable));
    return {q_shifted(a.numerator(), variable, steps, extra),
            q_shifted(a.denominator(), variable, steps, extra)};
  }
  return Fraction::from_coprime(sigma(variable, a.numerator(), steps),
                                sigma(variable, a.denominator(), steps));
}

Fraction Variables::delta(int variable, const Fraction& a) const {
  return is_derivation(variable) ? a.derivative(variable) : Fraction(a.variables());
}

Variables Variables::as_sums() const {
  Variables summed = *this;
  std::fill_n(summed.kinds.begin(), integrals, OperatorKind::kShift);
  return summed;
}

Variables Variables::as_q_sums() const {
  Variables summed = as_sums();
  std::ranges::replace(summed.kinds, OperatorKind::kShift, OperatorKind::kQShift);
  return summed;
}

void Variables::set_kinds(std::span<const std::uint64_t> numbers) {
  if (numbers.size() != names.size()) throw Inconsistent("the variables lack their operators");
  const int operators = acting();
  for (int variable = 0; variable < count(); ++variable) {
    if (numbers[variable] > static_cast<std::uint64_t>(OperatorKind::kQShift) ||
        (numbers[variable] != 0) != (variable < operators))
      throw Inconsistent("a variable has an unknown operator");
    kinds[variable] = static_cast<OperatorKind>(numbers[variable]);
  }
  if (base() && operators == count()) throw Inconsistent("a q-shift has no base");
}

Variables Variables::after_integration() const {
  Variables rest = *this;
  rest.names.erase(rest.names.begin());
  rest.kinds.erase(rest.kinds.begin());
  --rest.integrals;
  return rest;
}

Variables Variables::with_innermost(const std::string& name) const {
  Variables more = *this;
  more.names.insert(more.names.begin(), name);
  more.kinds.insert(more.kinds.begin(), OperatorKind::kDerivation);
  ++more.integrals;
  return more;
}

void Variables::write_to(WordWriter& writer) const {
  writer.write(names);
  writer.write(has_plain_kinds() ? integrals : integrals + kListsKinds);
  writer.write(parameters(OperatorKind::kDerivation));
  writer.write(parameters(OperatorKind::kShift));
  if (!has_plain_kinds()) writer.write(kinds);
}

void Variables::read_from(WordReader& reader) {
  reader.read(names);
  Words counts(3);
  for (std::uint64_t& count : counts) reader.read(count);
  const bool lists_kinds = (counts[0] & kListsKinds) != 0;
  counts[0] &= ~kListsKinds;
  if (std::ranges::max(counts) > names.size() || counts[0] + counts[1] + counts[2] > names.size())
    throw Inconsistent("there are more operators than variables");
  *this = Variables(names, counts[0], counts[1], counts[2]);
  if (!lists_kinds) return;
  Words numbers;
  reader.read(numbers);
  set_kinds(numbers);
}

}  // namespace telescope
