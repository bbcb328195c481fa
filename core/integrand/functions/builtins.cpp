#include "core/integrand/functions/builtins.hpp"

#include <algorithm>
#include <cctype>
#include <map>
#include <stdexcept>

#include "core/integrand/functions/table/entries.hpp"
#include "core/integrand/syntax/suggestions.hpp"

namespace telescope {
namespace {

bool stays_a_call(const BuiltinFunction& function) { return function.reads_as.empty(); }

/// Those that stay calls come first.
const FunctionTable& function_table() {
  static const FunctionTable table = [] {
    FunctionTable all;
    for (const auto part : kTableParts) std::ranges::move(part(), std::back_inserter(all));
    std::stable_partition(all.begin(), all.end(), stays_a_call);
    return all;
  }();
  return table;
}

std::vector<std::string_view> spellings_of(const BuiltinFunction& function) {
  std::vector<std::string_view> all = function.spellings;
  all.emplace_back(function.name);
  const ForeignForms& foreign = function.foreign;
  for (const std::string_view form : {foreign.maple, foreign.mathematica, foreign.sage})
    if (!form.empty() && form.find_first_of("([") == form.npos) all.push_back(form);
  return all;
}

}  // namespace

std::string name_in_call(std::string_view call) {
  return std::string(call.substr(0, call.find('(')));
}

std::vector<std::string> operands_in_call(std::string_view call) {
  std::vector<std::string> operands(1);
  bool in_list = false;
  for (const char letter : call.substr(call.find('(') + 1)) {
    if (letter == '[' || letter == ']') in_list = letter == '[';
    if (letter == ',' && !in_list) {
      operands.emplace_back();
    } else if (letter != ' ' && letter != ')') {
      operands.back() += letter;
    }
  }
  return operands;
}

std::span<const BuiltinFunction> builtin_functions() {
  const FunctionTable& table = function_table();
  return {table.begin(), std::ranges::partition_point(table, stays_a_call)};
}

std::span<const BuiltinFunction* const> functions_spelt(std::string_view spelling) {
  static const auto index = [] {
    std::map<std::string_view, std::vector<const BuiltinFunction*>> entries;
    for (const BuiltinFunction& function : function_table())
      for (const std::string_view name : spellings_of(function)) entries[name].push_back(&function);
    return entries;
  }();
  const auto found = index.find(spelling);
  if (found == index.end()) return {};
  return found->second;
}

const BuiltinFunction* find_function(std::string_view spelling) {
  const auto entries = functions_spelt(spelling);
  return entries.empty() ? nullptr : entries.front();
}

const BuiltinFunction& function_called(std::string_view name, std::size_t operands) {
  for (const BuiltinFunction* function : functions_spelt(name))
    if (function->operand_names.size() == operands) return *function;
  throw std::logic_error("the table lacks the function " + std::string(name));
}

const BuiltinConstant* find_constant(std::string_view spelling) {
  for (const BuiltinConstant& constant : builtin_constants())
    if (constant.name == spelling || std::ranges::contains(constant.spellings, spelling))
      return &constant;
  return nullptr;
}

std::vector<std::string> intended_functions(std::string_view name) {
  std::vector<std::string> family;
  for (const BuiltinFunction& function : function_table()) {
    for (const std::string_view spelling : spellings_of(function))
      if (is_slip_for(name, spelling)) return {function.name};
    // A last capital tells the functions of a family apart, and it may have been left out.
    const std::string stem = function.name.substr(0, function.name.size() - 1);
    if (stays_a_call(function) && std::isupper(function.name.back()) != 0 &&
        is_slip_for(name, stem) && !std::ranges::contains(family, function.name))
      family.push_back(function.name);
  }
  return family;
}

}  // namespace telescope
