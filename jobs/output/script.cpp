#include "jobs/output/script.hpp"

#include <fmt/core.h>

#include "jobs/input/text_file.hpp"
#include "jobs/output/algebra_writer.hpp"
#include "jobs/output/translation.hpp"

namespace telescope {
namespace {

void write_list(std::size_t size, const ItemWriter& item, bool as_lines, Format format,
                DecimalStream& out) {
  out << (format == Format::kMathematica ? "{" : "[");
  for (std::size_t i = 0; i < size; ++i) {
    if (i > 0) out << (as_lines ? "," : ", ");
    if (as_lines) out << "\n  ";
    item(i);
  }
  if (as_lines && size > 0) out << (format == Format::kJson ? "\n " : "\n");
  out << (format == Format::kMathematica ? "}" : "]");
}

}  // namespace

std::string sage_symbols(const Notation& notation) {
  const std::vector<std::string> declared = notation.problem().declared_names();
  const std::vector<std::string> variables = notation.names(notation.problem().variables);
  std::string text;
  for (std::size_t i = 0; i < declared.size(); ++i) {
    text += fmt::format("{0} = {1}(\"{0}\")\n", notation.name(declared[i]),
                        i < variables.size() ? "SR.var" : "function");
  }
  return text;
}

void write_row(std::size_t size, const ItemWriter& item, const Notation& notation,
               DecimalStream& out) {
  write_list(size, item, false, notation.format(), out);
}

void write_column(std::size_t size, const ItemWriter& item, const Notation& notation,
                  DecimalStream& out) {
  write_list(size, item, true, notation.format(), out);
}

void write_definition(const std::string& name, const std::function<void()>& value,
                      const Notation& notation, DecimalStream& out) {
  const Format format = notation.format();
  if (format == Format::kJson) {
    out << ",\n " << string_literal(name) << ": ";
    value();
    return;
  }
  out << (format == Format::kText ? name : notation.unused(name))
      << (format == Format::kMaple ? " := " : " = ");
  value();
  out << (format == Format::kMaple ? ":" : "") << (format == Format::kMathematica ? ";" : "")
      << "\n";
}

void write_expressions(const std::string& name, const std::vector<std::string>& expressions,
                       const Notation& notation, DecimalStream& out) {
  if (notation.format() == Format::kSage) out << sage_symbols(notation);
  const auto item = [&](std::size_t i) { write_expression(expressions[i], notation, out); };
  write_definition(
      name, [&] { write_column(expressions.size(), item, notation, out); }, notation, out);
}

void write_formula(const std::function<void()>& formula, DecimalStream& out) {
  out << "\\begin{flushleft}\n$\\displaystyle ";
  formula();
  out << "$\n\\end{flushleft}\n";
}

std::string json_preamble(const Variables& variables, const Notation& notation) {
  std::vector<std::string> names = variables.names;
  for (int variable = 0; variable < variables.count(); ++variable)
    if (variables.kinds[variable] == OperatorKind::kQShift)
      names[variable] = names.back() + '^' + names[variable];
  return fmt::format(R"({{"format": 1, "variables": [{}], "operators": [{}])",
                     string_literals(names), string_literals(notation.operators(variables)));
}

std::string sage_ring(const Variables& variables, const Notation& notation) {
  const std::vector<std::string> names = ring_generators(variables, notation);
  return fmt::format("{0} = PolynomialRing(QQ, [{1}])\n[{2}] = {0}.gens()\n", notation.unused("R"),
                     string_literals(names), separated(names));
}

std::string string_literals(std::vector<std::string> texts) {
  for (std::string& text : texts) text = string_literal(text);
  return separated(texts);
}

}  // namespace telescope
