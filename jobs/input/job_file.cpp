// From the TOML of a job file to a Problem.
#include <fmt/core.h>
#include <toml++/toml.h>

#include <algorithm>

#include "core/errors.hpp"
#include "core/integrand/syntax/characters.hpp"
#include "core/integrand/syntax/suggestions.hpp"
#include "jobs/input/job.hpp"
#include "jobs/input/statement.hpp"
#include "jobs/input/text_file.hpp"

namespace telescope {
namespace {

std::vector<std::string> top_level_keys() {
  return {"integrand", "integrate", "diff",   "shift",  "constants",
          "functions", "system",    "bounds", "assume", "integers",
          "summand",   "sum",       "q",      "cycles", "function"};
}

std::string toml_advice(std::string_view description) {
  const auto mentions = [&](const char* words) { return description.contains(words); };
  if (mentions("escape")) return "; put text with backslashes in 'single quotes'";
  if (mentions("redefine")) return "; give each key once";
  if (mentions("parsing string")) return R"(; close the quotes, or use """ for several lines)";
  return R"(; lines are like key = "text" or key = ["a", "b"], with the quotes)";
}

class JobFileReader {
 public:
  JobFileReader(const std::string& text, const std::string& file)
      : whole_(std::make_shared<const Source>(Source{text, "", file, 1, 1})) {
    for (std::size_t at = 0; at <= text.size();
         at = std::min(text.find('\n', at), text.size()) + 1) {
      line_starts_.push_back(at);
    }
  }

  Problem read() {
    const toml::table root = parse();
    check_keys(root, top_level_keys(), "");
    Problem problem = problem_of(statement_of(root), declarations_);
    problem.how_to_declare = std::bind_front(declaring_in_file, problem.variables);
    if (const toml::node* functions = root.get("functions")) {
      for (const auto& [name, definition] : table_of(*functions, "functions.NAME")) {
        problem.functions.push_back(function_of(name, definition));
      }
    }
    if (const toml::node* system = root.get("system")) {
      problem.system = system_of(table_of(*system, "system"), problem.variables);
    }
    return problem;
  }

 private:
  /// toml++ limits the nesting of brackets, but a key like `a.a.a...` would overflow its stack.
  void check_key_nesting() const {
    const std::string& text = whole_->text;
    constexpr std::string_view kNeverInKeys = "\n=*^+/(,";
    int dots = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
      if (kNeverInKeys.contains(text[at])) dots = 0;
      if (text[at] == '.' && ++dots > kMaxNesting) {
        refuse({whole_, at, at + 1},
               fmt::format("this key nests past the limit of {}", kMaxNesting));
      }
    }
  }

  toml::table parse() const {
    check_key_nesting();
    try {
      return toml::parse(std::string_view(whole_->text));
    } catch (const toml::parse_error& error) {
      const std::string_view description = error.description();
      refuse_at(error.source(),
                "this is not TOML: " + printable(description) + toml_advice(description));
    }
  }

  std::size_t offset_of(const toml::source_position& position) const {
    const std::string& text = whole_->text;
    std::size_t at =
        line_starts_[std::clamp<std::size_t>(position.line, 1, line_starts_.size()) - 1];
    for (std::size_t column = 1; column < position.column && at < text.size(); ++column) {
      at += decode_utf8(std::string_view(text).substr(at)).bytes;
    }
    return at;
  }

  [[noreturn]] void refuse_at(const toml::source_region& region, const std::string& cause) const {
    refuse({whole_, offset_of(region.begin), offset_of(region.end)}, cause);
  }

  /// `header` is that of the table; it is empty at the top level.
  void check_keys(const toml::table& table, const std::vector<std::string>& known,
                  const std::string& header) const {
    for (const auto& [key, value] : table) {
      if (std::ranges::find(known, key.str()) != known.end()) continue;
      std::string advice;
      if (std::ranges::count(top_level_keys(), key.str()) != 0) {
        advice = "move it above the first [header] of the file";
      } else {
        for (const std::string& name : known)
          advice += (advice.empty() ? "the keys are " : ", ") + name;
        const std::string nearest = nearest_name(key.str(), known);
        if (!nearest.empty()) advice = "did you mean " + quote(nearest) + "?";
      }
      refuse_at(key.source(), fmt::format("unknown key {}{}; {}", quote(key.str()),
                                          header.empty() ? "" : " in [" + header + "]", advice));
    }
  }

  const toml::node& required(const toml::table& table, const char* key, const char* example) const {
    if (const toml::node* node = table.get(key)) return *node;
    // A key below a [header] belongs to that table, which is easily overlooked.
    const SourceSpan start{whole_, offset_of(table.source().begin), 0};
    refuse(start, fmt::format("`{0}` is missing; add a line like {0} = {1}{2}", key, example,
                              table.contains("functions") || table.contains("system") ||
                                      table.contains("bounds")
                                  ? ", above the first [header]"
                                  : ""));
  }

  const toml::table& table_of(const toml::node& node, const std::string& header) const {
    if (const toml::table* table = node.as_table()) return *table;
    refuse_at(node.source(), "a table must stand here; start it with a line [" + header + "]");
  }

  /// A string with the location of its first character, or an integer.
  Source text_of(const toml::node& node, const std::string& label) const {
    const toml::source_region& region = node.source();
    Source source{"", label, whole_->file, static_cast<int>(region.begin.line),
                  static_cast<int>(region.begin.column)};
    if (const auto* integer = node.as_integer()) {
      source.text = std::to_string(integer->get());
      return source;
    }
    const auto* string = node.as_string();
    if (string == nullptr) refuse_at(region, quote(label) + " needs one \"text in quotes\" here");
    source.text = string->get();
    if (source.text.contains(kUndecodedByte)) {
      const std::size_t at = whole_->text.find(kUndecodedByte, offset_of(region.begin));
      refuse({whole_, at, at + kUndecodedByte.size()},
             "this character is not UTF-8, and its meaning depends on the code page; save the file "
             "as UTF-8");
    }
    if (region.end.line == region.begin.line) {
      const std::size_t quotes =
          region.end.column - region.begin.column - count_characters(source.text);
      source.column += quotes == 6 ? 3 : 1;
    } else if (offset_of(region.begin) + 4 == line_starts_[region.begin.line]) {
      ++source.line;  // TOML drops a line end right after the opening quotes.
      source.column = 1;
    } else {
      source.column += 3;
    }
    return source;
  }

  /// One item may stand for a list of one.
  static std::vector<const toml::node*> items_of(const toml::node& node) {
    const toml::array* array = node.as_array();
    if (array == nullptr) return {&node};
    std::vector<const toml::node*> items;
    for (const toml::node& item : *array) items.push_back(&item);
    return items;
  }

  std::vector<Source> list_of(const toml::node& node, const std::string& label) const {
    std::vector<Source> texts;
    for (const toml::node* item : items_of(node)) texts.push_back(text_of(*item, label));
    return texts;
  }

  std::vector<Source> list_at(const toml::table& table, const std::string& key) const {
    const toml::node* node = table.get(key);
    return node == nullptr ? std::vector<Source>() : list_of(*node, key);
  }

  Source key_of(const toml::key& key, const std::string& label) const {
    const toml::source_position start = key.source().begin;
    return {std::string(key.str()), label, whole_->file, static_cast<int>(start.line),
            static_cast<int>(start.column)};
  }

  Statement function_alone(const toml::table& root, const toml::node& function) const {
    if (function.is_table())
      refuse_at(function.source(), "unknown table `function`; did you mean [functions.NAME]?");
    for (const char* key : {"integrand", "integrate", "summand", "sum"}) {
      if (!root.contains(key)) continue;
      refuse_at(root.get(key)->source(),
                "`function` stands in place of an integral or a sum; give only one");
    }
    return {.integrand = text_of(function, "function"), .is_function = true};
  }

  Statement integral_or_sum_of(const toml::table& root) const {
    Statement statement;
    statement.is_sum = root.contains("summand") || root.contains("sum");
    for (const char* key : {"integrand", "integrate"}) {
      if (!statement.is_sum || !root.contains(key)) continue;
      refuse_at(root.get(key)->source(),
                "a job is an integral or a sum: give `integrand` with `integrate`, or `summand` "
                "with `sum`");
    }
    const char* body = statement.is_sum ? "summand" : "integrand";
    const char* over = statement.is_sum ? "sum" : "integrate";
    const char* example = statement.is_sum ? R"t("binomial(n,k)^2")t" : R"t("exp(-t*x^2)")t";
    statement.integrand = text_of(required(root, body, example), body);
    statement.integrate = list_at(root, over);
    return statement;
  }

  Statement statement_of(const toml::table& root) const {
    const toml::node* function = root.get("function");
    Statement statement =
        function != nullptr ? function_alone(root, *function) : integral_or_sum_of(root);
    statement.diff = list_at(root, "diff");
    statement.shift = list_at(root, "shift");
    statement.constants = list_at(root, "constants");
    statement.assume = list_at(root, "assume");
    statement.integers = list_at(root, "integers");
    if (const toml::node* q = root.get("q")) statement.q = text_of(*q, "q");
    if (const toml::node* cycles = root.get("cycles"))
      statement.cycles = text_of(*cycles, "cycles");
    if (const toml::node* bounds = root.get("bounds")) {
      for (const auto& [name, ends] : table_of(*bounds, "bounds"))
        statement.bounds.push_back(bounds_of(name, ends, statement));
    }
    statement.functions = function_names(root);
    read_pasted(statement);
    if (statement.integrate.empty() && !statement.is_function) {
      const char* over = statement.is_sum ? "sum" : "integrate";
      refuse_at(required(root, over, statement.is_sum ? R"("k")" : R"("x")").source(),
                fmt::format("`{}` is empty; name the variable of {}", over,
                            statement.is_sum ? "summation" : "integration"));
    }
    return statement;
  }

  std::vector<std::string> function_names(const toml::table& root) const {
    std::vector<std::string> names;
    if (const toml::table* functions = root["functions"].as_table())
      for (const auto& [name, definition] : *functions) names.emplace_back(name.str());
    if (const toml::table* system = root["system"].as_table())
      if (const toml::node* unknowns = system->get("unknowns"))
        for (const Source& name : list_of(*unknowns, "system.unknowns")) names.push_back(name.text);
    return names;
  }

  NamedBounds bounds_of(const toml::key& key, const toml::node& node,
                        const Statement& statement) const {
    const Source name = key_of(key, "bounds");
    if (std::ranges::count(top_level_keys(), name.text) != 0 &&
        !std::ranges::contains(statement.integrate, name.text, &Source::text)) {
      refuse_at(key.source(), fmt::format("unknown key {} in [bounds]; move it above the first "
                                          "[header] of the file",
                                          quote(name.text)));
    }
    const std::vector<Source> ends = list_of(node, "bounds." + printable(name.text));
    const bool is_circle = ends.size() == 1 && ends[0].text == "circle";
    if (!is_circle && ends.size() != 2)
      refuse_at(node.source(), R"(bounds are two ends, as in ["0", "oo"], or "circle")");
    return {name, {is_circle, ends.front(), ends.back()}};
  }

  FunctionDefinition function_of(const toml::key& key, const toml::node& node) {
    FunctionDefinition function;
    function.name = declarations_.declare(key_of(key, "functions"));
    const std::string header = "functions." + function.name;
    const toml::table& table = table_of(node, "functions.NAME");
    check_keys(table, {"root_of", "annihilated_by"}, header);
    if (table.size() != 1) {
      refuse_at(key.source(),
                "[" + header + "] needs either `root_of` or `annihilated_by`, and only one");
    }
    if (const toml::node* polynomial = table.get("root_of")) {
      const std::vector<const toml::node*> items = items_of(*polynomial);
      function.root_of = text_of(items.size() == 1 ? *items[0] : *polynomial, header + ".root_of");
    } else if (const toml::node* operators = table.get("annihilated_by")) {
      function.annihilated_by = list_of(*operators, header + ".annihilated_by");
      if (function.annihilated_by.empty()) {
        refuse_at(operators->source(), "`annihilated_by` is empty; list at least one operator");
      }
    }
    return function;
  }

  std::vector<std::vector<Source>> matrix_of(const toml::node& node, const std::string& key,
                                             std::size_t size) const {
    const std::vector<const toml::node*> rows = items_of(node);
    const auto check_length = [&](const toml::node& list, std::size_t length, const char* what) {
      if (length == size) return;
      refuse_at(list.source(), fmt::format("{} needs as many {} as there are unknowns: {}, not {}",
                                           quote(key), what, size, length));
    };
    check_length(node, rows.size(), "rows");
    std::vector<std::vector<Source>> matrix;
    for (const toml::node* row : rows) {
      matrix.push_back(list_of(*row, "system." + key));
      check_length(*row, matrix.back().size(), "entries in each row");
    }
    return matrix;
  }

  SystemDefinition system_of(const toml::table& table, const Variables& variables) {
    std::vector<std::string> keys = {"unknowns"};
    for (int variable = 0; variable < variables.acting(); ++variable) {
      keys.push_back(variables.operator_name(variable));
    }
    check_keys(table, keys, "system");
    SystemDefinition system;
    const toml::node& unknowns = required(table, "unknowns", R"(["u", "v"])");
    for (const Source& name : list_of(unknowns, "system.unknowns")) {
      system.unknowns.push_back(declarations_.declare(name));
    }
    if (system.unknowns.empty()) refuse_at(unknowns.source(), "`unknowns` is empty; name them");
    for (int variable = 0; variable < variables.acting(); ++variable) {
      const std::string key = variables.operator_name(variable);
      if (const toml::node* rows = table.get(key)) {
        system.equations.push_back({variable, matrix_of(*rows, key, system.unknowns.size())});
      }
    }
    if (system.equations.empty()) {
      refuse_at(table.source(),
                "[system] has no equation; add a matrix, as in " + keys[1] + " = [[...]]");
    }
    return system;
  }

  std::shared_ptr<const Source> whole_;
  std::vector<std::size_t> line_starts_;
  Declarations declarations_;
};

}  // namespace

Problem parse_job(const std::string& text, const std::string& file) {
  return JobFileReader(text, file).read();
}

}  // namespace telescope
