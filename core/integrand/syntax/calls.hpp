// Brings the ways in which other systems call a function into one form.
#pragma once

#include "core/integrand/functions/builtins.hpp"
#include "core/integrand/syntax/expression.hpp"

namespace telescope {

Expression integer_node(std::string digits, const SourceSpan& location);
Expression unary_node(Expression::Kind kind, Expression operand, const SourceSpan& location);
Expression binary_node(Expression::Kind kind, Expression left, Expression right,
                       const SourceSpan& location);
Expression quotient_node(Expression numerator, Expression denominator, const SourceSpan& location);
Expression call_node(std::string_view name, Expression operand, const SourceSpan& location);

/// The canonical form of a call of a built-in function. Refuses a wrong number of operands.
Expression canonical_call(std::string_view spelling, std::vector<Expression> operands,
                          const SourceSpan& location);

}  // namespace telescope
