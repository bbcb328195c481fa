// The rules for the names that a job declares.
#pragma once

#include <map>
#include <span>
#include <string>

#include "core/integrand/syntax/expression.hpp"
#include "core/module/variables.hpp"

namespace telescope {

inline constexpr std::size_t kMaxVariables = 64;
inline constexpr std::size_t kMaxDeclaredNames = 2000;

/// Takes each name as a Source, whose text is the name and whose label says where it is declared.
class Declarations {
 public:
  /// Declares all variables, and with them their operators. It comes first.
  Variables declare_variables(std::span<const Source> integrate, std::span<const Source> diff,
                              std::span<const Source> shift, std::span<const Source> constants,
                              bool is_sum = false);
  /// Refuses what is no name, or is taken.
  const std::string& declare(const Source& name);

 private:
  std::map<std::string, std::string> uses_;  ///< What each name already is, for messages.
};

/// For `Problem::how_to_declare`: the line of a job file that has these variables, or the option.
std::string declaring_in_file(const Variables& variables, const std::string& name);
std::string declaring_by_option(const std::string& name);

}  // namespace telescope
