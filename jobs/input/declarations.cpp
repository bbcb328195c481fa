#include "jobs/input/declarations.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/integrand/syntax/characters.hpp"
#include "core/integrand/syntax/lexer.hpp"
#include "core/integrand/syntax/pieces.hpp"

namespace telescope {

const std::string& Declarations::declare(const Source& name) {
  if (name.text.size() > kMaxNameBytes) {
    refuse(name, fmt::format("this name is past the limit of {} bytes", kMaxNameBytes));
  }
  if (!is_name(name.text)) {
    const bool several = name.text.find_first_of(", ") != std::string::npos;
    refuse(name, quote(name.text) + " is not a name; " +
                     (several ? R"(write a list like ["p", "t"], without blanks in names)"
                              : "write a letter, then letters, digits or `_`"));
  }
  const auto [earlier, is_new] = uses_.emplace(name.text, "declared in " + quote(name.label));
  if (!is_new) {
    refuse(name, fmt::format("{} is already {}; remove or rename one of the two", quote(name.text),
                             earlier->second));
  }
  if (uses_.size() > kMaxDeclaredNames) {
    refuse(name, fmt::format("the job is past the limit of {} names", kMaxDeclaredNames));
  }
  return name.text;
}

Variables Declarations::declare_variables(std::span<const Source> integrate,
                                          std::span<const Source> diff,
                                          std::span<const Source> shift,
                                          std::span<const Source> constants, bool is_sum) {
  const std::size_t count = integrate.size() + diff.size() + shift.size() + constants.size();
  Variables variables(std::vector<std::string>(count), integrate.size(), diff.size(), shift.size());
  if (is_sum) variables = variables.as_sums();
  int declared = 0;
  for (const std::span<const Source> group : {integrate, diff, shift, constants}) {
    for (const Source& name : group) {
      const int variable = declared++;
      variables.names[variable] = declare(name);
      if (std::cmp_greater(declared, kMaxVariables)) {
        refuse(name, fmt::format("the job is past the limit of {} variables", kMaxVariables));
      }
      if (variable >= variables.acting()) continue;
      const std::string acting = variables.operator_name(variable);
      if (!uses_.emplace(acting, "the operator of " + quote(name.text)).second) {
        refuse(name, fmt::format("the operator of {} is {}, which is declared as a "
                                 "variable; rename one of the two",
                                 quote(name.text), quote(acting)));
      }
    }
  }
  return variables;
}

std::string declaring_in_file(const Variables& variables, const std::string& name) {
  std::string list;
  for (const std::string& constant : std::span(variables.names).subspan(variables.acting()))
    list += '"' + constant + "\", ";
  return fmt::format(
      R"({} constants = [{}"{}"], or list it under `diff` or `shift` for equations in it)",
      list.empty() ? "add the line" : "write", list, name);
}

std::string declaring_by_option(const std::string& name) {
  return fmt::format("add --constants {0}, or for equations in it --diff {0} or --shift {0}", name);
}

}  // namespace telescope
