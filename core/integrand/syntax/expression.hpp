// Expressions as the user wrote them, with their locations for messages.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

namespace telescope {

/// A piece of the user's input: one string of a job file, or one argument of the command line.
struct Source {
  std::string text;   ///< UTF-8.
  std::string label;  ///< What it is: `integrand`, `functions.y.root_of`, `--integrand`.
  std::string file;   ///< Empty if it comes from no file.
  int line = 0;       ///< Of the first character, from 1; 0 if unknown.
  int column = 0;
  /// The text as it was typed, if the sign and the ranges of an integral or sum are blanked out.
  std::string pasted;
};

/// The bytes [begin, end) of a source.
struct SourceSpan {
  std::shared_ptr<const Source> source;
  std::size_t begin = 0;
  std::size_t end = 0;

  std::string text() const { return source->text.substr(begin, end - begin); }
};

/// `FILE:LINE:COLUMN: LABEL: cause`, then the text around the location with the location marked.
std::string describe(const SourceSpan& location, const std::string& cause);

/// Throws InputError with the file, the line, the column, the cause and the marked text.
[[noreturn]] void refuse(const SourceSpan& location, const std::string& cause);

struct Expression {
  enum class Kind {
    kInteger,     ///< `name` holds the decimal digits. A decimal fraction becomes a quotient.
    kSymbol,      ///< `name`.
    kCall,        ///< The function `name` of the operands. `n!` is a call of `factorial`.
    kList,        ///< `[a, b]` or `{a, b}`, as in the indices of pFq.
    kSum,         ///< Two or more operands.
    kProduct,     ///< Two or more operands, in the written order.
    kNegation,    ///< One operand.
    kReciprocal,  ///< One operand: `a/b` is the product of `a` and the reciprocal of `b`.
    kPower,       ///< The base and the exponent.
  };

  Kind kind = Kind::kInteger;
  std::string name;
  std::vector<Expression> operands;
  SourceSpan location;
};

/// How deep brackets, signs, powers and derivatives may nest.
inline constexpr int kMaxNesting = 500;

/// Parses an expression; `declared` are the names that the job gives to variables, functions and
/// operators. Built-in functions and constants come out under their canonical names (builtins.hpp),
/// however they were spelt, unless the spelling is declared. Other names stay as they are.
///
/// Every kCall is of a built-in function, with the right number of operands, and a kSymbol with a
/// declared name always means what was declared. A kList occurs only where the table has one.
///
/// `functions` are those of `declared` that name functions or unknowns. For them `F(u)` is the call
/// `Subs(F, [], [u])`, where `t(u)` is a product.
Expression parse_expression(const Source& source, std::span<const std::string> declared,
                            std::span<const std::string> functions = {});

}  // namespace telescope
