#include "jobs/output/decomposition_document.hpp"

#include "jobs/output/script.hpp"
#include "jobs/output/translation.hpp"

namespace telescope {

void write_decomposition(const DecompositionText& text, const Notation& notation,
                         DecimalStream& out) {
  const Format format = notation.format();
  const std::string verdict = !text.integrable ? "unknown" : *text.integrable ? "yes" : "no";
  if (format == Format::kJson) out << R"({"format": 1)";
  if (format == Format::kSage) out << sage_symbols(notation);
  const auto define = [&](const char* name, const char* letter, const std::string& expression) {
    const auto value = [&] { write_expression(expression, notation, out); };
    if (format != Format::kLatex) return write_definition(name, value, notation, out);
    write_formula([&] { out << letter << " = ", value(); }, out);
  };
  define("primitive", "G", text.primitive);
  define("remainder", "R", text.remainder);
  if (format == Format::kLatex) {
    for (std::size_t k = 0; k < text.parts.size(); ++k)
      define("", ("R_" + std::to_string(k + 1)).c_str(), text.parts[k]);
  } else if (!text.parts.empty()) {
    write_expressions("parts", text.parts, notation, out);
  }
  if (format == Format::kJson) {
    const char* value = !text.integrable ? "null" : *text.integrable ? "true" : "false";
    out << ",\n \"integrable\": " << value << "}\n";
  } else {
    const std::string line = "integrable: " + verdict;
    out << (format == Format::kText ? line + '\n' : notation.comment(line));
  }
  out.flush();
}

void write_basis(const std::vector<std::string>& elements, const Notation& notation,
                 DecimalStream& out) {
  const Format format = notation.format();
  if (format == Format::kJson) out << R"({"format": 1)";
  if (format == Format::kLatex) {
    for (const std::string& element : elements)
      write_formula([&] { write_expression(element, notation, out); }, out);
  } else {
    write_expressions("basis", elements, notation, out);
  }
  if (format == Format::kJson) out << "}\n";
  out.flush();
}

}  // namespace telescope
