// A job: a problem, with the name and the text under which a store keeps it.
#pragma once

#include <string>
#include <vector>

#include "core/integrand/problem.hpp"

namespace telescope {

inline constexpr std::size_t kMaxJobBytes = std::size_t{16} << 20U;
/// The name of a job that has no file of its own.
inline constexpr const char* kUnnamedJob = "integral";

struct Job {
  std::string name;  ///< The file's name without its folder and its extension.
  std::string text;  ///< A job file in UTF-8 that states the problem.
  Problem problem;
};

// These check the keys and the names, and throw InputError. Expressions are left to build_module.

/// Reads a job file in any encoding; `-` is standard input.
Job read_job(const std::string& path);

/// Reads the decoded text of a job file. Messages call it `file`.
Problem parse_job(const std::string& text, const std::string& file);

/// The one-line form. Each item of a list may hold several names, separated by commas or blanks.
/// A variable of integration or summation may have bounds: `x=0..oo`, `x=circle`.
struct OneLineJob {
  std::string integrand;
  std::vector<std::string> integrate;
  std::vector<std::string> diff;
  std::vector<std::string> shift;
  std::vector<std::string> constants;
  std::vector<std::string> assume;
  std::vector<std::string> integers;
  std::string summand;
  std::vector<std::string> sum;
  std::string q;
  std::string function;
};
Job make_job(const OneLineJob& line);

}  // namespace telescope
