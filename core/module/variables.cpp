#include "core/module/variables.hpp"

#include <algorithm>

#include "core/arithmetic/words.hpp"
#include "core/errors.hpp"

namespace telescope {

Variables::Variables(std::vector<std::string> names, int integrals, int diffs, int shifts)
    : names(std::move(names)),
      kinds(integrals + diffs, OperatorKind::kDerivation),
      integrals(integrals) {
  kinds.insert(kinds.end(), shifts, OperatorKind::kShift);
  kinds.resize(count(), OperatorKind::kNone);
}

int Variables::parameters(OperatorKind kind) const {
  return std::count(kinds.begin() + integrals, kinds.end(), kind);
}

std::string Variables::operator_name(int variable) const {
  return (is_shift(variable) ? "S" : "D") + names[variable];
}

Polynomial Variables::sigma(int variable, const Polynomial& a, int steps) const {
  return is_shift(variable) ? a.shifted(variable, steps) : a;
}

Fraction Variables::sigma(int variable, const Fraction& a, int steps) const {
  if (!is_shift(variable)) return a;
  return Fraction::from_coprime(sigma(variable, a.numerator(), steps),
                                sigma(variable, a.denominator(), steps));
}

Fraction Variables::delta(int variable, const Fraction& a) const {
  return is_derivation(variable) ? a.derivative(variable) : Fraction(a.variables());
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
  writer.write(integrals);
  writer.write(parameters(OperatorKind::kDerivation));
  writer.write(parameters(OperatorKind::kShift));
}

void Variables::read_from(WordReader& reader) {
  reader.read(names);
  const std::span<const std::uint64_t> counts = reader.take(3);
  if (std::ranges::max(counts) > names.size() || counts[0] + counts[1] + counts[2] > names.size())
    throw Inconsistent("there are more operators than variables");
  *this = Variables(names, counts[0], counts[1], counts[2]);
}

}  // namespace telescope
