// The output formats, and how each of them writes names and operations.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "core/integrand/problem.hpp"

namespace telescope {

enum class Format { kText, kJson, kMaple, kMathematica, kSage, kLatex };

std::vector<std::string> format_names();
/// The name is one of those.
Format format_named(const std::string& name);

/// The names of one problem in one format. A name that the other system reserves or cannot read,
/// such as `lambda` in Sage or `N` in Mathematica, is replaced.
class Notation {
 public:
  /// The problem outlives the notation.
  Notation(Format format, const Problem& problem);

  Format format() const { return format_; }
  const Problem& problem() const { return problem_; }
  /// Whether it is meant for people, who like to see factors.
  bool is_for_reading() const { return format_ == Format::kText || format_ == Format::kLatex; }

  /// For a declared name.
  const std::string& name(const std::string& declared) const { return names_.at(declared); }
  /// The last of the variables may be `Pi`, undeclared.
  std::vector<std::string> names(const Variables& variables) const;
  /// `Dt`, `Der[t]` or `D_{t}`, for each acting variable.
  std::vector<std::string> operators(const Variables& variables) const;
  /// A name for a value of the script, which is `wanted` unless the problem uses that.
  std::string unused(std::string wanted) const;

  const char* times() const { return format_ == Format::kLatex ? " " : "*"; }
  /// What follows a base: `^2`, `**2`, `^{2}`; nothing for 1.
  std::string exponent(int value) const;
  /// A line that the system ignores.
  std::string comment(const std::string& text) const;
  /// Comments that say which names were replaced.
  std::string replacements() const;

 private:
  std::string name_of_pi() const;
  bool is_taken(const std::string& name) const;

  Format format_;
  const Problem& problem_;
  std::map<std::string, std::string> names_;
  std::set<std::string> taken_;
};

/// The items with the separator between them.
std::string separated(const std::vector<std::string>& items, const char* separator = ", ");

}  // namespace telescope
