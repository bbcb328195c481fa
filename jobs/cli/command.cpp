#include "jobs/cli/command.hpp"

#include "core/errors.hpp"
#include "jobs/api/operations/settings.hpp"
#include "jobs/output/notation.hpp"

namespace telescope {
namespace {

void check_option_value(const Option& option, const std::string& value) {
  if (value.empty()) throw InputError(option.name + " is empty; give it a value or leave it out");
  if (!option.choices.empty()) require_choice(option.name, value, option.choices);
  if (option.most != 0) require_integer(option.name, value, option.least, option.most);
}

}  // namespace

std::string Option::usage() const {
  if (!choices.empty()) return name + " " + separated(choices, "|");
  return value.empty() ? name : name + " " + value;
}

void Arguments::set(const Option& option, std::vector<std::string> values) {
  for (const std::string& value : values) check_option_value(option, value);
  if (!option.repeats && values.size() > 1) values.erase(values.begin(), values.end() - 1);
  values_[option.name] = std::move(values);
}

std::vector<std::string> Arguments::list(const std::string& name) const {
  return has(name) ? values_.at(name) : std::vector<std::string>();
}

std::string Arguments::text(const std::string& name, const std::string& otherwise) const {
  const std::vector<std::string> values = list(name);
  return values.empty() ? otherwise : values.back();
}

std::optional<std::uint64_t> Arguments::number(const std::string& name) const {
  return parse_unsigned(text(name));
}

std::vector<std::string> Arguments::words(const std::vector<Option>& options) const {
  std::vector<std::string> given;
  for (const Option& option : options) {
    if (has(option.name) && option.value.empty()) given.push_back(option.name);
    for (const std::string& value : list(option.name)) given.push_back(option.name + "=" + value);
  }
  return given;
}

void Arguments::fill_in(const std::vector<Option>& options, const std::vector<std::string>& words) {
  for (const Option& option : options) {
    for (const std::string& word : words) {
      if (has(option.name)) break;
      if (word == option.name) set(option, {});
      if (word.starts_with(option.name + "=")) set(option, {word.substr(option.name.size() + 1)});
    }
  }
}

std::vector<Option> joined_options(std::initializer_list<std::vector<Option>> lists) {
  std::vector<Option> all;
  for (const std::vector<Option>& list : lists) all.append_range(list);
  return all;
}

}  // namespace telescope
