// From the options of the one-line form to a job.
#include <algorithm>

#include "core/errors.hpp"
#include "core/integrand/syntax/characters.hpp"
#include "core/integrand/syntax/pieces.hpp"
#include "jobs/input/job.hpp"
#include "jobs/input/statement.hpp"
#include "jobs/input/text_file.hpp"

namespace telescope {
namespace {

std::vector<Source> names_in_option(const std::vector<std::string>& items, const char* option) {
  std::vector<Source> names;
  for (const std::string& item : items) {
    for (std::size_t begin = 0; begin < item.size();) {
      const std::size_t end = std::min(item.find_first_of(", ", begin), item.size());
      if (end > begin) names.push_back({item.substr(begin, end - begin), option});
      begin = end + 1;
    }
  }
  return names;
}

/// The parts of the items between commas outside brackets.
std::vector<Source> parts_in_option(const std::vector<std::string>& items, const char* option) {
  std::vector<Source> parts;
  for (const std::string& item : items)
    for (Source& part : split_outside_brackets({item, option}, ","))
      if (!part.text.empty()) parts.push_back(std::move(part));
  return parts;
}

/// Reads `x`, `x=0..1` and `x=circle`.
void read_ranges(const std::vector<std::string>& items, const char* option, Statement& statement) {
  for (const Source& part : parts_in_option(items, option)) {
    const std::vector<Source> sides = split_outside_brackets(part, "=");
    if (sides.size() == 1) {
      for (const Source& name : names_in_option({part.text}, option))
        statement.integrate.push_back(name);
      continue;
    }
    const std::vector<Source> ends = split_outside_brackets(sides[1], "..");
    const bool is_circle = sides[1].text == "circle";
    if (sides.size() != 2 ||
        (!is_circle && (ends.size() != 2 || ends[0].text.empty() || ends[1].text.empty()))) {
      refuse(part, statement.is_sum
                       ? "write bounds like k=0..n, with commas between the variables"
                       : "write bounds like x=0..1 or x=circle, with commas between the variables");
    }
    statement.integrate.push_back(sides[0]);
    statement.bounds.push_back({sides[0], {is_circle, ends.front(), ends.back()}});
  }
}

Statement statement_of(const OneLineJob& line) {
  Statement statement;
  statement.is_sum = !line.summand.empty() || !line.sum.empty();
  if (statement.is_sum && (!line.integrand.empty() || !line.integrate.empty())) {
    throw InputError(
        "a job is an integral or a sum: give --integrand with --integrate, or --summand with "
        "--sum");
  }
  statement.is_function = !line.function.empty();
  if (statement.is_function) {
    if (statement.is_sum || !line.integrand.empty() || !line.integrate.empty())
      throw InputError("--function stands in place of an integral or a sum; give only one");
    statement.integrand = {line.function, "--function"};
  } else if (statement.is_sum) {
    statement.integrand = {line.summand, "--summand"};
    read_ranges(line.sum, "--sum", statement);
  } else {
    statement.integrand = {line.integrand, "--integrand"};
    read_ranges(line.integrate, "--integrate", statement);
  }
  statement.diff = names_in_option(line.diff, "--diff");
  statement.shift = names_in_option(line.shift, "--shift");
  statement.constants = names_in_option(line.constants, "--constants");
  statement.assume = parts_in_option(line.assume, "--assume");
  statement.integers = names_in_option(line.integers, "--integers");
  if (!line.q.empty()) statement.q = Source{line.q, "--q"};
  return statement;
}

std::string job_file_line(const std::string& key, const std::vector<Source>& names) {
  std::string list;
  for (const Source& name : names) list += (list.empty() ? "" : ", ") + string_literal(name.text);
  return names.empty() ? "" : key + " = [" + list + "]\n";
}

std::string job_file_of(const Statement& statement) {
  std::string text =
      (statement.is_function ? "function = "
       : statement.is_sum    ? "summand = "
                             : "integrand = ") +
      string_literal(statement.integrand.text) + "\n" +
      job_file_line(statement.is_sum ? "sum" : "integrate", statement.integrate) +
      job_file_line("diff", statement.diff) + job_file_line("shift", statement.shift) +
      job_file_line("constants", statement.constants) + job_file_line("assume", statement.assume) +
      job_file_line("integers", statement.integers);
  if (statement.q) text += "q = " + string_literal(statement.q->text) + "\n";
  if (!statement.bounds.empty()) text += "\n[bounds]\n";
  for (const auto& [name, bounds] : statement.bounds) {
    const std::string key = string_literal(name.text);
    text += bounds.is_circle ? key + " = \"circle\"\n"
                             : job_file_line(key, {bounds.lower, bounds.upper});
  }
  return text;
}

}  // namespace

Job make_job(const OneLineJob& line) {
  Statement statement = statement_of(line);
  std::string text = job_file_of(statement);
  read_pasted(statement);
  if (statement.integrate.empty() && !statement.is_function) {
    throw InputError(statement.is_sum
                         ? "--summand needs the variable of summation, as in --sum k=0..n"
                         : "--integrand needs the variable of integration, as in --integrate x");
  }
  Declarations declarations;
  Job job{statement.is_function ? "function"
          : statement.is_sum    ? "sum"
                                : kUnnamedJob,
          std::move(text), problem_of(statement, declarations)};
  job.problem.how_to_declare = declaring_by_option;
  return job;
}

}  // namespace telescope
