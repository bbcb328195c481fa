#include "jobs/output/result_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>
#include <set>

#include "core/errors.hpp"
#include "core/integrand/syntax/characters.hpp"
#include "core/telescoping/staircase.hpp"
#include "jobs/input/declarations.hpp"
#include "jobs/input/text_file.hpp"
#include "jobs/output/documents.hpp"

namespace telescope {
namespace {

/// A value with the way to it, for messages. It must not outlive the value that it came from.
class JsonValue {
 public:
  JsonValue(const nlohmann::json& root, const std::string& file) : value_(root), file_(file) {}

  [[noreturn]] void malformed(const std::string& cause) const {
    throw InputError(
        fmt::format("{}: {} {}", file_, parent_ == nullptr ? "the result" : path(), cause));
  }

  bool has(const char* key) const { return value_.contains(key) && !value_.at(key).is_null(); }
  JsonValue member(const char* key) const {
    if (!value_.is_object()) malformed("must be an object");
    if (!value_.contains(key)) malformed(fmt::format("lacks \"{}\"", key));
    return {value_.at(key), *this, key, 0};
  }
  std::size_t length() const {
    if (!value_.is_array()) malformed("must be a list");
    return value_.size();
  }
  JsonValue item(std::size_t index) const { return {value_.at(index), *this, nullptr, index}; }

  const std::string& text() const {
    if (!value_.is_string()) malformed("must be a string");
    return value_.get_ref<const std::string&>();
  }
  std::vector<std::string> texts() const {
    std::vector<std::string> list(length());
    for (std::size_t i = 0; i < list.size(); ++i) list[i] = item(i).text();
    return list;
  }
  int natural() const {
    if (!value_.is_number_unsigned() || value_.get<std::uint64_t>() > kMaxResultExponent) {
      malformed(fmt::format("must be an integer from 0 to {}", kMaxResultExponent));
    }
    return value_.get<int>();
  }
  Exponents exponents(int count) const {
    Exponents list(length());
    if (std::ssize(list) != count) malformed(fmt::format("must have length {}", count));
    for (std::size_t i = 0; i < list.size(); ++i) list[i] = item(i).natural();
    return list;
  }

 private:
  JsonValue(const nlohmann::json& value, const JsonValue& parent, const char* key,
            std::size_t index)
      : value_(value), file_(parent.file_), parent_(&parent), key_(key), index_(index) {}

  std::string path() const {
    if (parent_ == nullptr) return "";
    const std::string before = parent_->path();
    if (key_ == nullptr) return fmt::format("{}[{}]", before, index_);
    return before.empty() ? key_ : before + "." + key_;
  }

  const nlohmann::json& value_;
  const std::string& file_;
  const JsonValue* parent_ = nullptr;
  const char* key_ = nullptr;
  std::size_t index_ = 0;
};

Variables variables_in_json(const JsonValue& root) {
  const JsonValue names = root.member("variables");
  Variables variables(names.texts(), 0, 0, 0);
  if (variables.names.size() > kMaxVariables) names.malformed("has too many names");
  std::set<std::string> seen;
  std::set<std::size_t> powers;
  for (std::size_t i = 0; i < variables.names.size(); ++i) {
    if (const std::string base = variables.names.back() + '^';
        variables.names[i].starts_with(base)) {
      variables.names[i].erase(0, base.size());
      powers.insert(i);
    }
    if (!is_name(variables.names[i]) || !seen.insert(variables.names[i]).second) {
      names.item(i).malformed("must be a name, and a new one");
    }
  }
  const JsonValue operators = root.member("operators");
  if (operators.length() > seen.size()) operators.malformed("is longer than the list of variables");
  for (std::size_t i = 0; i < operators.length(); ++i) {
    const JsonValue name = operators.item(i);
    if (name.text() == "S" + variables.names[i]) {
      variables.kinds[i] = powers.erase(i) > 0 ? OperatorKind::kQShift : OperatorKind::kShift;
    } else if (name.text() == "D" + variables.names[i] &&
               (i == 0 || variables.is_derivation(i - 1))) {
      variables.kinds[i] = OperatorKind::kDerivation;
    } else {
      name.malformed(fmt::format("must be D{0} or S{0}, and derivations come before shifts",
                                 variables.names[i]));
    }
  }
  if (!powers.empty()) names.item(*powers.begin()).malformed("is a power, and so needs a shift");
  if (variables.base() && variables.acting() == variables.count())
    operators.malformed("must leave the base of the powers as a constant");
  return variables;
}

Polynomial polynomial_in_json(const JsonValue& list, int variables) {
  std::vector<std::pair<Integer, Exponents>> terms;
  for (std::size_t i = 0; i < list.length(); ++i) {
    const JsonValue pair = list.item(i);
    if (pair.length() != 2) pair.malformed("must be a pair of an integer and its exponents");
    std::optional<Integer> value = Integer::parse(pair.item(0).text());
    if (!value) pair.item(0).malformed("must hold a decimal integer");
    terms.emplace_back(std::move(*value), pair.item(1).exponents(variables));
  }
  return Polynomial::from_terms(variables, std::move(terms));
}

Operator operator_in_json(const JsonValue& list, const Variables& variables) {
  std::map<Exponents, Polynomial> sums;
  for (std::size_t i = 0; i < list.length(); ++i) {
    const JsonValue term = list.item(i);
    Polynomial& sum = sums[term.member("monomial").exponents(variables.acting())];
    Polynomial coefficient = polynomial_in_json(term.member("coefficient"), variables.count());
    sum = sum.is_zero() ? std::move(coefficient) : sum + coefficient;
  }
  Operator telescoper;
  for (auto& [monomial, sum] : sums) {
    if (!sum.is_zero()) telescoper.push_back({monomial, std::move(sum)});
  }
  if (telescoper.empty()) list.malformed("is the zero operator");
  std::ranges::sort(telescoper.rbegin(), telescoper.rend(), precedes, &OperatorTerm::monomial);
  return telescoper;
}

template <class Enum>
Enum enumerator_in_json(const JsonValue& name, const std::vector<std::string>& names) {
  const auto found = std::ranges::find(names, name.text());
  if (found == names.end()) name.malformed("must be one of " + separated(names));
  return static_cast<Enum>(found - names.begin());
}

nlohmann::json parse_json(std::string_view text, const std::string& file) {
  try {
    return nlohmann::json::parse(text);
  } catch (const nlohmann::json::exception& error) {
    // The message starts with an identifier in brackets, and may end with megabytes of digits.
    constexpr std::size_t kLongestReason = 200;
    const std::string_view reason = error.what();
    throw InputError(
        fmt::format("{}: this is not JSON: {}\nA result is written with --format json.", file,
                    printable(reason.substr(reason.find(' ') + 1, kLongestReason))));
  }
}

}  // namespace

Result parse_result(std::string_view json, const std::string& file) {
  const nlohmann::json document = parse_json(json, file);
  const JsonValue root(document, file);
  if (root.member("format").natural() != 1)
    root.member("format").malformed("is not 1, the only one that this version reads");
  Result result;
  result.variables = variables_in_json(root);
  const JsonValue telescopers = root.member("telescopers");
  if (telescopers.length() == 0) telescopers.malformed("is empty");
  for (std::size_t i = 0; i < telescopers.length(); ++i) {
    result.telescopers.push_back(operator_in_json(telescopers.item(i), result.variables));
  }
  if (root.has("rank")) result.rank = root.member("rank").natural();
  if (root.has("extent"))
    result.extent = enumerator_in_json<Extent>(root.member("extent"), extent_names());
  // Without the member, a result of a multiple integral claims no more than this.
  result.holds_for = HoldsFor::kResidues;
  if (root.has("holds_for"))
    result.holds_for = enumerator_in_json<HoldsFor>(root.member("holds_for"), holds_for_names());
  if (root.has("notes")) result.notes = root.member("notes").texts();
  if (root.has("conditions")) result.conditions = root.member("conditions").texts();
  if (root.has("inhomogeneous")) {
    const JsonValue equations = root.member("inhomogeneous");
    for (std::size_t i = 0; i < equations.length(); ++i) {
      const JsonValue equation = equations.item(i);
      result.inhomogeneous.push_back(
          {operator_in_json(equation.member("operator"), result.variables),
           equation.member("right_side").text()});
    }
  }
  if (root.has("certificates")) {
    result.certificates = root.member("certificates").texts();
    if (result.certificates.empty() ||
        result.certificates.size() % result.telescopers.size() != 0) {
      root.member("certificates")
          .malformed("must have one entry for each telescoper and variable of integration");
    }
  }
  return result;
}

Result read_result(const std::string& path) {
  constexpr std::size_t kMaxResultBytes = std::size_t{4} << 30U;
  const std::string file = path == "-" ? "<stdin>" : printable(path);
  const std::string text = decode_text(read_bytes(path, kMaxResultBytes), file);
  return parse_result(text, file);
}

}  // namespace telescope
