// Expressions of a job file, such as certificates, in the syntax of other systems.
#pragma once

#include "jobs/output/decimal_stream.hpp"
#include "jobs/output/notation.hpp"

namespace telescope {

/// Writes an expression in the problem's names. As text it stays as it is, and in JSON it becomes
/// a string. The job's own functions get all variables that have an operator as their arguments.
void write_expression(const std::string& expression, const Notation& notation, DecimalStream& out);

struct BuiltinFunction;
/// The form of a call with its operands, in the signs of ForeignForms.
std::string call_form(Format format, const BuiltinFunction& function);

/// Whether a translation into Maple or Sage may call a function of this name.
bool is_foreign_function(const std::string& name, Format format);

/// Python's compiler fails on a long chain of `+`, so a sum of more terms is written as a list.
inline constexpr std::size_t kLongestSageSum = 200;
/// Nor does Python read an integer of many more digits, but for one in a string.
inline constexpr std::size_t kLongestSageInteger = 4000;

}  // namespace telescope
