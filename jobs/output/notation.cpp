#include "jobs/output/notation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "core/integrand/syntax/characters.hpp"
#include "jobs/output/translation.hpp"

namespace telescope {
namespace {

// Keywords, protected names, and what the printed scripts use.
constexpr std::string_view kReservedInMaple =
    " and assuming break by catch description do done elif else end error export fi finally for "
    "from global if implies in intersect local minus mod module next not od option options or proc "
    "quit read return save stop subset then to try union until use uses while xor true false FAIL "
    "infinity Catalan Chi Ci D Digits I Im Li O Order Pi Psi Re Si Zeta gamma add coeff comm "
    "degree "
    "map max min row shift sum int Matrix Vector ";
constexpr std::string_view kReservedInSage =
    " False None True and as assert async await break class continue def del elif else except "
    "finally for from global if import in is lambda nonlocal not or pass raise return try while "
    "with yield I pi euler_gamma Integer OreAlgebra PolynomialRing QQ SR ZZ function matrix sum "
    "vector ";

bool is_ascii_letter(char byte) { return std::isalpha(static_cast<unsigned char>(byte)) != 0; }
bool is_ascii_capital(char byte) { return byte >= 'A' && byte <= 'Z'; }

/// Greek letters are spelt out, and other letters beyond ASCII become their numbers.
std::string ascii_name(const std::string& name) {
  const std::string spelling = spelt_out(name);
  std::string ascii;
  for (std::string_view rest = spelling; !rest.empty();) {
    const Character next = decode_utf8(rest);
    ascii += next.bytes == 1 ? std::string(1, rest[0])
                             : fmt::format("u{:x}", static_cast<std::uint32_t>(next.code));
    rest.remove_prefix(next.bytes);
  }
  return ascii;
}

std::string script_name(const std::string& declared, Format format) {
  std::string name = ascii_name(declared);
  if (name[0] == '_') name.insert(0, "v");
  const std::string_view reserved = format == Format::kMaple ? kReservedInMaple : kReservedInSage;
  const bool is_reserved = reserved.contains(" " + name + " ") || is_foreign_function(name, format);
  return is_reserved ? name + "_" : name;
}

std::string mathematica_name(const std::string& declared) {
  const Character first = plain_character(declared);
  if (first.bytes == declared.size() && first.code >= U'α' && first.code <= U'ω' &&
      first.code != U'π' && first.code != U'ς') {
    return "\\[" + greek_letter_name(first.code - U'α' + U'Α') + "]";
  }
  std::string name = ascii_name(declared);
  std::erase(name, '_');  // It would make a pattern.
  if (name.empty() || !is_ascii_letter(name[0])) return "v" + name;
  // Any capitalized word may be built in, but only these letters are.
  const bool is_word = std::ranges::count_if(name, is_ascii_letter) > 1;
  const bool is_reserved =
      is_word ? is_ascii_capital(name[0]) : name.size() == 1 && name.find_first_of("CDEIKNOS") == 0;
  return is_reserved ? "v" + name : name;
}

std::string latex_word(const std::string& word) {
  // LaTeX has no commands for the Greek letters that look like Latin ones.
  static constexpr std::string_view kCommands =
      " alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho varsigma "
      "sigma tau upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi "
      "Omega ";
  if (std::ranges::count_if(word, is_ascii_letter) <= 1) return word;
  return kCommands.contains(" " + word + " ") ? "\\" + word : "\\mathit{" + word + "}";
}

std::string latex_name(const std::string& declared) {
  const std::string name = ascii_name(declared);
  const std::size_t split = std::min(name.find_first_of("_0123456789"), name.size());
  std::string index = name.substr(split);
  std::erase(index, '_');
  const std::string stem = split == 0 ? "\\_" : latex_word(name.substr(0, split));
  return index.empty() ? stem : stem + "_{" + latex_word(index) + "}";
}

std::string name_in_format(const std::string& declared, Format format) {
  if (format == Format::kMaple || format == Format::kSage) return script_name(declared, format);
  if (format == Format::kMathematica) return mathematica_name(declared);
  return format == Format::kLatex ? latex_name(declared) : declared;
}

}  // namespace

std::vector<std::string> format_names() {
  return {"text", "json", "maple", "mathematica", "sage", "latex"};
}

Format format_named(const std::string& name) {
  const std::vector<std::string> names = format_names();
  return static_cast<Format>(std::ranges::find(names, name) - names.begin());
}

Notation::Notation(Format format, const Problem& problem) : format_(format), problem_(problem) {
  const auto take = [&](const std::string& declared, const std::string& name) {
    names_[declared] = name;
    taken_.insert({name, "D" + name, "S" + name});
  };
  // Names that can stay come first, so that no replacement takes one of them.
  const std::vector<std::string> all = problem.declared_names();
  for (const std::string& declared : all) {
    if (name_in_format(declared, format) == declared) take(declared, declared);
  }
  for (const std::string& declared : all) {
    if (!names_.contains(declared)) take(declared, unused(name_in_format(declared, format)));
  }
}

bool Notation::is_taken(const std::string& name) const {
  return taken_.contains(name) || taken_.contains("D" + name) || taken_.contains("S" + name);
}

std::string Notation::unused(std::string wanted) const {
  while (is_taken(wanted)) wanted += format_ == Format::kLatex ? "'" : "0";
  return wanted;
}

/// In Sage it names a generator of a ring, which must not hide `pi`.
std::string Notation::name_of_pi() const {
  if (format_ == Format::kLatex) return "\\pi";
  return format_ == Format::kSage ? unused("Pi") : "Pi";
}

std::vector<std::string> Notation::names(const Variables& variables) const {
  std::vector<std::string> list;
  list.reserve(variables.names.size());
  for (const std::string& declared : variables.names)
    list.push_back(names_.contains(declared) ? name(declared) : name_of_pi());
  return list;
}

std::vector<std::string> Notation::operators(const Variables& variables) const {
  std::vector<std::string> list;
  for (int variable = 0; variable < variables.acting(); ++variable) {
    const std::string& subject = name(variables.names[variable]);
    const bool is_shift = variables.is_shift(variable);
    if (format_ == Format::kMathematica && variables.kinds[variable] == OperatorKind::kQShift) {
      const std::string& base = name(variables.names.back());
      list.push_back("QS[" + unused(base + subject) + ", " + base + '^' + subject + ']');
    } else if (format_ == Format::kMathematica) {
      list.push_back((is_shift ? "S[" : "Der[") + subject + "]");
    } else {
      list.push_back((is_shift ? "S" : "D") +
                     (format_ == Format::kLatex ? "_{" + subject + "}" : subject));
    }
  }
  return list;
}

std::string Notation::exponent(int value) const {
  if (value == 1) return "";
  const std::string digits = std::to_string(value);
  if (format_ == Format::kLatex) return "^{" + digits + "}";
  return (format_ == Format::kSage ? "**" : "^") + digits;
}

std::string Notation::comment(const std::string& text) const {
  // Nothing in the text may end the comment, or open another.
  std::string line;
  for (const char c : text) {
    if (!line.empty() && ((line.back() == '*' && c == ')') || (line.back() == '(' && c == '*')))
      line += ' ';
    line += static_cast<unsigned char>(c) < ' ' || c == '\\' ? ' ' : c;
  }
  if (format_ == Format::kMathematica) return "(* " + line + " *)\n";
  return (format_ == Format::kLatex ? "% " : "# ") + line + "\n";
}

std::string Notation::replacements() const {
  std::string text;
  for (const auto& [declared, name] : names_) {
    if (declared != name && !is_for_reading()) text += comment(name + " stands for " + declared);
  }
  return text;
}

std::string separated(const std::vector<std::string>& items, const char* separator) {
  std::string text;
  for (const std::string& item : items) text += (&item == items.data() ? "" : separator) + item;
  return text;
}

}  // namespace telescope
