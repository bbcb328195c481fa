#include <fmt/core.h>

#include "jobs/input/text_file.hpp"
#include "jobs/output/algebra_writer.hpp"
#include "jobs/output/documents.hpp"
#include "jobs/output/equations.hpp"
#include "jobs/output/script.hpp"
#include "jobs/output/translation.hpp"

namespace telescope {
namespace {

class ResultDocument {
 public:
  ResultDocument(const Result& result, const Notation& notation, DecimalStream& out)
      : result_(result),
        notation_(notation),
        out_(out),
        algebra_(result.variables, notation, out) {}

  void write() {
    out_ << notation_.replacements();
    if (notation_.format() != Format::kText && notation_.format() != Format::kJson)
      for (const std::string& note : result_.notes) out_ << notation_.comment(note);
    const Variables& variables = result_.variables;
    for (int i = 0; i < variables.acting() && variables.base(); ++i)
      if (variables.is_shift(i) && !notation_.is_for_reading() &&
          notation_.format() != Format::kJson)
        out_ << notation_.comment(algebra_.names()[i] + " stands for " + power_of_base(i));
    switch (notation_.format()) {
      case Format::kText:
        return text();
      case Format::kJson:
        return json();
      case Format::kMaple:
        return maple();
      case Format::kMathematica:
        return mathematica();
      case Format::kSage:
        return sage();
      case Format::kLatex:
        return latex();
    }
  }

 private:
  /// What a variable with a q-shift stands for.
  std::string power_of_base(int variable) const {
    return algebra_.names().back() + '^' + notation_.name(result_.variables.names[variable]);
  }

  /// The list of telescopers, with text before and after it and around each.
  void define_telescopers(const std::string& before = "", const std::string& after = "",
                          const std::string& wrapper = "") {
    const auto item = [&](std::size_t i) {
      if (!wrapper.empty()) out_ << wrapper << "(";
      algebra_.write(result_.telescopers[i]);
      if (!wrapper.empty()) out_ << ")";
    };
    const auto value = [&] {
      out_ << before;
      write_column(result_.telescopers.size(), item, notation_, out_);
      out_ << after;
    };
    write_definition("telescopers", value, notation_, out_);
  }

  void define(const std::string& name, const std::string& value) {
    write_definition(name, [&] { out_ << value; }, notation_, out_);
  }

  void define_certificates() {
    if (result_.certificates.empty()) return;
    write_expressions("certificates", result_.certificates, notation_, out_);
  }

  /// For the scripts. A condition that is no comparison becomes a comment.
  void define_conditions() {
    std::vector<std::string> comparisons;
    for (const std::string& condition : result_.conditions) {
      if (is_comparison(condition, notation_)) {
        comparisons.push_back(condition);
      } else {
        out_ << notation_.comment("Condition: " + condition);
      }
    }
    if (comparisons.empty()) return;
    const auto item = [&](std::size_t i) { write_comparison(comparisons[i], notation_, out_); };
    write_definition(
        "conditions", [&] { write_row(comparisons.size(), item, notation_, out_); }, notation_,
        out_);
  }

  void write_inhomogeneous(std::size_t index) {
    const Inhomogeneous& equation = result_.inhomogeneous[index];
    if (notation_.format() != Format::kJson)
      return write_equation(equation, result_.variables, notation_, out_);
    out_ << "{\"operator\": ";
    algebra_.write(equation.left);
    out_ << ",\n   \"right_side\": " << string_literal(equation.right_side) << "}";
  }

  void define_inhomogeneous() {
    if (result_.inhomogeneous.empty()) return;
    const auto item = [&](std::size_t i) { write_inhomogeneous(i); };
    write_definition(
        "inhomogeneous", [&] { write_column(result_.inhomogeneous.size(), item, notation_, out_); },
        notation_, out_);
  }

  /// The number of its telescoper, and its variable of integration if there are several.
  std::string certificate_label(std::size_t index) const {
    const Variables& variables = notation_.problem().variables;
    const auto integrals = static_cast<std::size_t>(variables.integrals);
    const std::string number = std::to_string(index / integrals + 1);
    return integrals == 1 ? number
                          : number + ", " + notation_.name(variables.names[index % integrals]);
  }

  void text() {
    for (const Operator& telescoper : result_.telescopers) {
      algebra_.write(telescoper);
      out_ << "\n";
    }
    for (std::size_t i = 0; i < result_.inhomogeneous.size(); ++i) {
      out_ << "inhomogeneous: ";
      write_inhomogeneous(i);
      out_ << "\n";
    }
    if (!result_.conditions.empty())
      out_ << "conditions: " << separated(result_.conditions) << "\n";
    for (std::size_t i = 0; i < result_.certificates.size(); ++i) {
      out_ << fmt::format("certificate {}: ", certificate_label(i)) << result_.certificates[i]
           << "\n";
    }
  }

  void json() {
    out_ << json_preamble(result_.variables, notation_)
         << ", \"rank\": " << (result_.rank ? std::to_string(*result_.rank) : "null");
    if (result_.extent != Extent::kWholeIdeal) {
      define("extent", string_literal(extent_names().at(static_cast<std::size_t>(result_.extent))));
    }
    define("holds_for",
           string_literal(holds_for_names().at(static_cast<std::size_t>(result_.holds_for))));
    if (!result_.notes.empty()) define("notes", "[" + string_literals(result_.notes) + "]");
    if (!result_.conditions.empty() || result_.holds_for == HoldsFor::kBounds)
      define("conditions", "[" + string_literals(result_.conditions) + "]");
    define_telescopers();
    define_inhomogeneous();
    define_certificates();
    out_ << "}\n";
  }

  void maple() {
    const Variables& variables = result_.variables;
    const std::vector<std::string>& names = algebra_.names();
    std::vector<std::string> parts;
    parts.reserve(names.size());
    for (int i = 0; i < variables.acting(); ++i) {
      if (variables.kinds[i] == OperatorKind::kQShift) {
        parts.push_back(
            fmt::format("qdilat = [{}, {}, {}]", algebra_.operators()[i], names[i], names.back()));
        continue;
      }
      parts.push_back(fmt::format("{} = [{}, {}]", variables.is_shift(i) ? "shift" : "diff",
                                  algebra_.operators()[i], names[i]));
    }
    if (variables.count() > variables.acting()) {
      parts.push_back("comm = {" + separated({names.begin() + variables.acting(), names.end()}) +
                      "}");
    }
    define("orealgebra", "Ore_algebra[skew_algebra](" + separated(parts) + ")");
    define_telescopers();
    if (variables.acting() == 1 && result_.telescopers.size() == 1) maple_equation();
    define_inhomogeneous();
    define_conditions();
    define_certificates();
  }

  /// The one telescoper as gfun, dsolve and rsolve take it.
  void maple_equation() {
    std::string telescoper = notation_.unused("telescopers") + "[1]";
    if (result_.variables.base())
      telescoper =
          fmt::format("subs({} = {}, {})", algebra_.names()[0], power_of_base(0), telescoper);
    const std::string& variable = notation_.name(result_.variables.names[0]);
    const std::string& acting = algebra_.operators()[0];
    if (result_.variables.is_shift(0)) {
      define(
          "recurrence",
          fmt::format("add(coeff({0}, {1}, {3})*{4}({2} + {3}), {3} = 0 .. degree({0}, {1}))",
                      telescoper, acting, variable, notation_.unused("k"), notation_.unused("u")));
      return;
    }
    out_ << fmt::format("_Envdiffopdomain := [{}, {}]:\n", acting, variable);
    define("ode", fmt::format("DEtools[diffop2de]({}, {}({}))", telescoper, notation_.unused("y"),
                              variable));
  }

  void mathematica() {
    out_ << notation_.comment("Load HolonomicFunctions first.");
    define_telescopers("ToOrePolynomial[",
                       ", OreAlgebra[" + separated(algebra_.operators()) + "]]");
    define_inhomogeneous();
    define_conditions();
    define_certificates();
  }

  bool has_pi() const {
    const Variables& variables = notation_.problem().variables;
    return result_.variables.count() > variables.count() - variables.integrals;
  }

  /// ore_algebra takes a name of more than three characters only with its action spelt out.
  std::string sage_generators() const {
    std::vector<std::string> generators;
    for (int i = 0; i < result_.variables.acting(); ++i) {
      const std::string& name = algebra_.operators()[i];
      const std::string& variable = algebra_.names()[i];
      const std::string action = result_.variables.is_shift(i)
                                     ? fmt::format("{{{0}: {0} + 1}}, {{}}", variable)
                                     : fmt::format("{{}}, {{{}: 1}}", variable);
      if (result_.variables.kinds[i] == OperatorKind::kQShift) {
        generators.push_back(fmt::format("({0}, {{{1}: {2}*{1}}}, {{}})", string_literal(name),
                                         variable, algebra_.names().back()));
        continue;
      }
      generators.push_back(name.size() <= 3
                               ? string_literal(name)
                               : fmt::format("({}, {})", string_literal(name), action));
    }
    return separated(generators);
  }

  /// The expressions come first: they need as symbols the names that end up as generators.
  void sage() {
    const std::string algebra = notation_.unused("A");
    out_ << "from ore_algebra import OreAlgebra\n";
    define_certificates();
    if (result_.certificates.empty() &&
        (!result_.inhomogeneous.empty() || !result_.conditions.empty()))
      out_ << sage_symbols(notation_);
    if (!result_.inhomogeneous.empty()) {
      if (has_pi()) out_ << algebra_.names().back() << " = pi\n";
      out_ << fmt::format("{0} = function(\"{0}\")\n", unknown_name(notation_));
    }
    define_inhomogeneous();
    define_conditions();
    if (has_pi()) out_ << notation_.comment(algebra_.names().back() + " stands for pi");
    out_ << sage_ring(result_.variables, notation_);
    define("A", fmt::format("OreAlgebra({}, {})", notation_.unused("R"), sage_generators()));
    out_ << fmt::format("[{}] = {}.gens()\n", separated(algebra_.operators()), algebra);
    define_telescopers("", "", algebra);
  }

  void latex() {
    for (const Operator& telescoper : result_.telescopers) {
      write_formula([&] { algebra_.write(telescoper); }, out_);
    }
    for (std::size_t i = 0; i < result_.inhomogeneous.size(); ++i)
      write_formula([&] { write_inhomogeneous(i); }, out_);
    for (const std::string& condition : result_.conditions) {
      if (is_comparison(condition, notation_)) {
        write_formula([&] { write_comparison(condition, notation_, out_); }, out_);
      } else {
        out_ << notation_.comment("Condition: " + condition);
      }
    }
    for (std::size_t i = 0; i < result_.certificates.size(); ++i) {
      const auto formula = [&] {
        out_ << fmt::format("G_{{{}}} = ", certificate_label(i));
        write_expression(result_.certificates[i], notation_, out_);
      };
      write_formula(formula, out_);
    }
  }

  const Result& result_;
  const Notation& notation_;
  DecimalStream& out_;
  AlgebraWriter algebra_;
};

}  // namespace

void write_result(const Result& result, const Notation& notation, DecimalStream& out) {
  // A result may have constants for the values at the ends of an angle.
  std::vector<std::string> further;
  const Variables& declared = notation.problem().variables;
  for (int v = declared.count() - declared.integrals; v < result.variables.count(); ++v)
    if (result.variables.names[v] != "Pi") further.push_back(result.variables.names[v]);
  if (further.empty()) {
    ResultDocument(result, notation, out).write();
  } else {
    Problem problem = notation.problem();
    problem.variables.names.append_range(further);
    problem.variables.kinds.resize(problem.variables.names.size(), OperatorKind::kNone);
    ResultDocument(result, Notation(notation.format(), problem), out).write();
  }
  out.flush();
}

std::vector<std::string> extent_names() { return {"whole-ideal", "cut-short", "not-d-finite"}; }

std::vector<std::string> holds_for_names() {
  return {"all-cycles", "residues", "bounds", "natural-bounds", "function"};
}

}  // namespace telescope
