// From the text of an operator to the operator.
#pragma once

#include <set>

#include "core/integrand/definitions/ore.hpp"
#include "core/integrand/evaluate.hpp"

namespace telescope {

/// Factors multiply in the written order. It throws InputError.
class OperatorReader {
 public:
  OperatorReader(Evaluator& evaluator, OreAlgebra& ore);

  OreOperator read(const Source& source);
  /// Whether an operator read so far holds the variable, a root that depends on it, or its
  /// operator.
  bool mentions(int variable) const;

 private:
  void note_symbols(const Expression& expression);
  bool holds_operator(const Expression& expression) const;
  OreOperator value(const Expression& expression);
  /// Explains `Dn` where n has a shift, and the like.
  void refuse_wrong_operator(const Expression& expression) const;
  OreOperator compound(const Expression& expression);
  OreOperator raised(OreOperator base, const Integer& exponent);
  OreOperator inverse_shift(const OreOperator& base) const;

  Evaluator& evaluator_;
  OreAlgebra& ore_;
  const Variables& variables_;
  std::vector<std::string> names_;
  std::set<std::string> symbols_;
};

}  // namespace telescope
