#include <fmt/core.h>

#include "jobs/output/algebra_writer.hpp"
#include "jobs/output/documents.hpp"
#include "jobs/output/script.hpp"
#include "jobs/output/translation.hpp"

namespace telescope {
namespace {

class ConnectionDocument {
 public:
  ConnectionDocument(const Module& connection, const Notation& notation, DecimalStream& out)
      : connection_(connection),
        notation_(notation),
        format_(notation.format()),
        out_(out),
        algebra_(connection.variables, notation, out) {
    if (format_ != Format::kSage) algebra_.spell_out_powers();
  }

  void write() {
    if (format_ == Format::kLatex) return latex();
    if (format_ == Format::kJson) return json();
    out_ << notation_.replacements()
         << notation_.comment(
                "Modulo derivatives, each operator takes the column frame to its matrix times "
                "frame,")
         << notation_.comment("and the integrand is the row coordinates times frame.");
    write_expressions("frame", connection_.basis, notation_, out_);
    if (format_ == Format::kSage) out_ << sage_ring(connection_.variables, notation_);
    const std::string field = notation_.unused("R") + ".fraction_field(), ";
    const std::string shape = fmt::format("{0}, {0}, ", connection_.rank());
    const Variables& variables = connection_.variables;
    for (int i = 0; i < variables.acting(); ++i) {
      const std::string name =
          (variables.is_shift(i) ? "matrixS" : "matrixD") + notation_.name(variables.names[i]);
      define(name, "Matrix(" + shape, "matrix(" + field + shape,
             [&] { matrix(connection_.action[i]); });
    }
    define("coordinates", "Vector[row](", "vector(" + field, [&] { row(connection_.integrand); });
  }

 private:
  /// Maple and Sage pass the list to a constructor, whose call starts as given.
  void define(const std::string& name, const std::string& in_maple, const std::string& in_sage,
              const std::function<void()>& list) {
    const bool constructed = format_ == Format::kMaple || format_ == Format::kSage;
    const auto value = [&] {
      if (constructed) out_ << (format_ == Format::kMaple ? in_maple : in_sage);
      list();
      if (constructed) out_ << ")";
    };
    write_definition(name, value, notation_, out_);
  }

  void row(const FractionVector& entries) {
    write_row(entries.size(), [&](std::size_t i) { algebra_.write(entries[i]); }, notation_, out_);
  }

  void matrix(const FractionMatrix& rows) {
    write_column(rows.size(), [&](std::size_t i) { row(rows[i]); }, notation_, out_);
  }

  void json() {
    out_ << json_preamble(connection_.variables, notation_)
         << ", \"rank\": " << std::to_string(connection_.rank());
    write_expressions("frame", connection_.basis, notation_, out_);
    const auto action = [&](std::size_t i) { matrix(connection_.action[i]); };
    write_definition(
        "matrices", [&] { write_row(connection_.action.size(), action, notation_, out_); },
        notation_, out_);
    write_definition("coordinates", [&] { row(connection_.integrand); }, notation_, out_);
    out_ << "}\n";
  }

  /// `subject` is congruent to the matrix times the frame.
  void latex_congruence(const std::string& subject, std::span<const FractionVector> rows) {
    const auto formula = [&] {
      out_ << subject << " \\equiv \\left(\\begin{array}{"
           << std::string(std::max(connection_.rank(), 1), 'c') << "}\n";
      for (const FractionVector& entries : rows) {
        for (const Fraction& entry : entries) {
          algebra_.write(entry);
          out_ << (&entry == &entries.back() ? " \\\\\n" : " &\n");
        }
      }
      out_ << "\\end{array}\\right) \\mathbf{b}";
    };
    write_formula(formula, out_);
  }

  void latex() {
    for (std::size_t i = 0; i < connection_.basis.size(); ++i) {
      const auto formula = [&] {
        out_ << fmt::format("\\mathbf{{b}}_{{{}}} = ", i + 1);
        write_expression(connection_.basis[i], notation_, out_);
      };
      write_formula(formula, out_);
    }
    for (std::size_t i = 0; i < connection_.action.size(); ++i) {
      latex_congruence(algebra_.operators()[i] + " \\mathbf{b}", connection_.action[i]);
    }
    latex_congruence("f", {&connection_.integrand, 1});
  }

  const Module& connection_;
  const Notation& notation_;
  Format format_;
  DecimalStream& out_;
  AlgebraWriter algebra_;
};

}  // namespace

void write_connection(const Module& connection, const Notation& notation, DecimalStream& out) {
  ConnectionDocument(connection, notation, out).write();
  out.flush();
}

}  // namespace telescope
