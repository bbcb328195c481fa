// The parts that results and connections have in common: lists, definitions and preambles.
#pragma once

#include "jobs/output/decimal_stream.hpp"
#include "jobs/output/notation.hpp"

namespace telescope {

using ItemWriter = std::function<void(std::size_t)>;

/// A list in the format's brackets, on one line.
void write_row(std::size_t size, const ItemWriter& item, const Notation& notation,
               DecimalStream& out);
/// The same with a line for each item.
void write_column(std::size_t size, const ItemWriter& item, const Notation& notation,
                  DecimalStream& out);

/// A statement that gives a name to what `value` writes; in JSON, a further member of the object.
void write_definition(const std::string& name, const std::function<void()>& value,
                      const Notation& notation, DecimalStream& out);
/// The definition of a list of expressions in the problem's names.
void write_expressions(const std::string& name, const std::vector<std::string>& expressions,
                       const Notation& notation, DecimalStream& out);

/// A paragraph of LaTeX with one formula, whose lines break by themselves.
void write_formula(const std::function<void()>& formula, DecimalStream& out);

/// The opening brace and the members that name the format, the variables and the operators.
std::string json_preamble(const Variables& variables, const Notation& notation);

/// Sage: makes all declared names symbolic.
std::string sage_symbols(const Notation& notation);

/// Sage: makes the variables the generators of a polynomial ring, named `notation.unused("R")`.
std::string sage_ring(const Variables& variables, const Notation& notation);

/// The texts as string literals, with commas between them.
std::string string_literals(std::vector<std::string> texts);

}  // namespace telescope
