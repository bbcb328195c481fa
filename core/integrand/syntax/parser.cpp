// Recursive descent over this grammar, refusing what two readers would read differently:
//
//   sum     = product {("+" | "-") product}
//   product = factor {["*" | "/"] factor}
//   factor  = ("+" | "-") factor | primary ["!" | "!!"] ["^" factor | superscripts]
//   primary = number | name | function "(" operands ")" | "(" sum ")" | "√" primary
#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "core/integrand/syntax/calls.hpp"
#include "core/integrand/syntax/expression.hpp"
#include "core/integrand/syntax/lexer.hpp"

namespace telescope {
namespace {

class ExpressionParser {
 public:
  ExpressionParser(const Source& source, std::span<const std::string> declared,
                   std::span<const std::string> functions)
      : source_(std::make_shared<const Source>(source)),
        declared_(declared),
        functions_(functions),
        lexer_(source_, declared),
        token_(lexer_.next()),
        from_mathematica_(source.pasted.contains("Integrate[") || source.pasted.contains("Sum[")) {}

  Expression whole() {
    if (token_.kind == Token::Kind::kEnd) refuse(here(), "the expression is empty");
    Expression result = sum();
    if (accept(U';') || accept(U':')) {
      if (token_.kind != Token::Kind::kEnd) {
        refuse(here(), "text follows the end of the expression; give one expression only");
      }
    }
    if (token_.kind != Token::Kind::kEnd) refuse_stray_token();
    if (doubt_ && !from_mathematica_) refuse(doubt_->location, doubt_->cause);
    return result;
  }

 private:
  using Kind = Expression::Kind;

  /// Something that has one meaning in Mathematica, and may have another on paper.
  struct Doubt {
    SourceSpan location;
    std::string cause;
  };

  Token take() {
    taken_end_ = token_.end;
    taken_kind_ = token_.kind;
    return std::exchange(token_, lexer_.next());
  }
  bool at(char32_t sign) const { return token_.sign == sign; }
  bool accept(char32_t sign) {
    if (!at(sign)) return false;
    take();
    return true;
  }
  bool at_opening() const { return at(U'(') || at(U'[') || at(U'{'); }
  bool at_closing() const { return at(U')') || at(U']') || at(U'}'); }
  bool at_primary() const {
    return token_.kind == Token::Kind::kNumber || token_.kind == Token::Kind::kName ||
           at_opening() || at(U'√');
  }
  SourceSpan here() const { return {source_, token_.begin, token_.end}; }
  SourceSpan since(std::size_t begin) const { return {source_, begin, taken_end_}; }

  [[noreturn]] void refuse_stray_token() const {
    const std::string stray = quote(here().text());
    if (at_closing()) refuse(here(), stray + " closes no bracket; remove it or open one");
    if (at(U',')) {
      refuse(here(), "a comma only separates the arguments of a function; a decimal is like 0.5");
    }
    if (token_.kind == Token::Kind::kRaise || at(U'^') || at(U'!')) {
      refuse(here(), "this is ambiguous after a power or a factorial; add brackets");
    }
    refuse(here(), stray + " cannot stand here; remove it");
  }

  void close(const Token& opening) {
    char32_t closing = U')';
    if (opening.sign != U'(') closing = opening.sign == U'[' ? U']' : U'}';
    if (accept(closing)) return;
    const std::string left = quote(encode_utf8(opening.sign));
    const std::string right = quote(encode_utf8(closing));
    if (token_.kind == Token::Kind::kEnd || token_.kind == Token::Kind::kLower || at(U';')) {
      refuse({source_, opening.begin, opening.end},
             fmt::format("this {} is never closed; add the missing {}", left, right));
    }
    if (!at_closing()) refuse_stray_token();
    refuse(here(), fmt::format("{} cannot close {}; write {}", quote(here().text()), left, right));
  }

  void descend() {
    if (++depth_ > kMaxNesting) {
      refuse(here(), fmt::format("the expression nests past the limit of {}; expand it in part",
                                 kMaxNesting));
    }
  }

  Expression sum() {
    const std::size_t begin = token_.begin;
    Expression first = product();
    if (!at(U'+') && !at(U'-')) return first;
    Expression result = unary_node(Kind::kSum, std::move(first), {});
    while (at(U'+') || at(U'-')) {
      const Token sign = take();
      Expression term = product();
      if (sign.sign == U'-') term = unary_node(Kind::kNegation, std::move(term), since(sign.begin));
      result.operands.push_back(std::move(term));
    }
    result.location = since(begin);
    return result;
  }

  Expression product() {
    const std::size_t begin = token_.begin;
    Expression first = factor();
    if (!at(U'*') && !at(U'/') && !at_primary()) return first;
    Expression result = unary_node(Kind::kProduct, std::move(first), {});
    std::size_t slash = 0;  // Where it is, if the last factor divides; no product starts with one.
    while (at(U'*') || at(U'/') || at_primary()) {
      if (at_primary()) {
        result.operands.push_back(adjacent_factor(begin, slash));
        slash = 0;
      } else if (const Token sign = take(); sign.sign == U'*') {
        result.operands.push_back(factor());
        slash = 0;
      } else {
        const std::size_t divisor_begin = token_.begin;
        Expression divisor = factor();
        result.operands.push_back(
            unary_node(Kind::kReciprocal, std::move(divisor), since(divisor_begin)));
        slash = sign.begin;
      }
    }
    result.location = since(begin);
    return result;
  }

  /// A factor that no `*` announces, in the product that starts at `begin`.
  Expression adjacent_factor(std::size_t begin, std::size_t slash) {
    const bool spaced = token_.spaced;
    const bool is_number = token_.kind == Token::Kind::kNumber;
    const bool after_number = taken_kind_ == Token::Kind::kNumber;
    const std::size_t left_end = taken_end_;
    const std::size_t right_begin = token_.begin;
    Expression right = factor();
    const bool bare_number = is_number && right.kind != Kind::kPower;
    if ((slash == 0 && !bare_number && !(is_number && !spaced && after_number)) ||
        (doubt_ && spaced && !(bare_number && after_number))) {
      return right;
    }
    std::string cause = quote(since(begin).text()) + " is ambiguous";
    if (slash != 0) {
      const std::string divisor = SourceSpan{source_, slash, left_end}.text();
      const std::string last = since(right_begin).text();
      const std::string inside = divisor.substr(plain_character(divisor).bytes);
      cause += fmt::format(": does {} multiply or divide? Write {} or {}", quote(last),
                           quote(divisor + "*" + last), quote("/(" + inside + "*" + last + ")"));
    } else {
      cause += ": an operator is missing before the number; write `*` or `^`";
    }
    const SourceSpan location = since(slash != 0 ? slash : right_begin);
    if (!spaced || (bare_number && after_number)) refuse(location, cause);
    doubt_ = Doubt{location, cause};
    return right;
  }

  Expression factor() {
    descend();
    const std::size_t begin = token_.begin;
    Expression result;
    if (accept(U'+')) {
      result = factor();
    } else if (accept(U'-')) {
      result = factor();
      result = unary_node(Kind::kNegation, std::move(result), since(begin));
    } else {
      result = primary();
      if (accept(U'!')) {
        const bool is_double = !token_.spaced && accept(U'!');
        result = call_node(is_double ? "Factorial2" : "factorial", std::move(result), since(begin));
      }
      if (at(U'^') || token_.kind == Token::Kind::kRaise) result = raised(std::move(result), begin);
    }
    --depth_;
    return result;
  }

  Expression raised(Expression base, std::size_t begin) {
    Expression exponent;
    if (take().kind == Token::Kind::kRaise) {
      exponent = sum();
      if (token_.kind != Token::Kind::kLower) refuse_stray_token();
      take();
    } else {
      exponent = factor();
      if (taken_kind_ == Token::Kind::kNumber && token_.kind == Token::Kind::kName &&
          !token_.spaced) {
        const SourceSpan location{source_, begin, token_.end};
        refuse(location,
               fmt::format("{} is ambiguous: is {} in the exponent? Write `*` before it, or "
                           "put the exponent in brackets",
                           quote(location.text()), quote(here().text())));
      }
    }
    if (base.kind == Kind::kCall && base.name == "exp" && base.operands[0].name == "1") {
      return call_node("exp", std::move(exponent), since(begin));
    }
    return binary_node(Kind::kPower, std::move(base), std::move(exponent), since(begin));
  }

  Expression primary() {
    if (token_.kind == Token::Kind::kNumber) return number();
    if (token_.kind == Token::Kind::kName) return named();
    if (at(U'√')) return radical();
    if (!at_opening()) refuse_missing_operand();
    const Token opening = take();
    Expression inside = sum();
    close(opening);
    return inside;
  }

  [[noreturn]] void refuse_missing_operand() const {
    if (token_.kind == Token::Kind::kEnd) {
      refuse(here(), "the expression ends too early; a number, a name or a bracket must follow");
    }
    refuse(here(), "a number, a name or an opening bracket is missing here");
  }

  Expression number() {
    const SourceSpan location = here();
    Token token = take();
    Expression result = integer_node(std::move(token.text), location);
    if (!token.denominator.empty()) {
      result =
          quotient_node(std::move(result), integer_node(token.denominator, location), location);
    }
    if (token.scale == 0) return result;
    Expression scale =
        binary_node(Kind::kPower, integer_node("10", location),
                    integer_node(std::to_string(std::abs(token.scale)), location), location);
    if (token.scale < 0) return quotient_node(std::move(result), std::move(scale), location);
    return binary_node(Kind::kProduct, std::move(result), std::move(scale), location);
  }

  Expression radical() {
    descend();
    const std::size_t begin = take().begin;
    const bool bracketed = at_opening();
    Expression radicand = primary();
    const bool goes_on = at_primary() || at(U'^') || at(U'!') || token_.kind == Token::Kind::kRaise;
    if (!bracketed && goes_on) {
      refuse(since(begin), "it is ambiguous how far the root reaches; write √(...)");
    }
    --depth_;
    return call_node("sqrt", std::move(radicand), since(begin));
  }

  Expression named() {
    const SourceSpan location = here();
    Token name = take();
    if (name.declared) {
      if (at_opening() && !token_.spaced && std::ranges::contains(functions_, name.text))
        return at_arguments({Kind::kSymbol, std::move(name.text), {}, location});
      if (at_opening()) check_product_with_bracket(name.text, location);
      return {Kind::kSymbol, std::move(name.text), {}, location};
    }
    const BuiltinFunction* function = find_function(name.text);
    const BuiltinConstant* constant = find_constant(name.text);
    if (function != nullptr && at_opening()) return call(name.text, location.begin);
    if (constant != nullptr) return builtin_constant(constant->name, location);
    if (function != nullptr) {
      refuse(location, fmt::format("{} is not declared, and as a function it needs brackets right "
                                   "after its name: {}{}",
                                   quote(name.text), name.text,
                                   function->call.substr(function->name.size())));
    }
    if (at_opening()) refuse_unknown_function(name.text, location);
    return {Kind::kSymbol, std::move(name.text), {}, location};
  }

  /// `F(u, v)` is `Subs(F, [], [u, v])`: the equations of F say which variables these replace.
  Expression at_arguments(Expression function) {
    Expression arguments = list();
    const SourceSpan location = since(function.location.begin);
    Expression result = call_node("Subs", std::move(function), location);
    result.operands.push_back({Kind::kList, {}, {}, location});
    result.operands.push_back(std::move(arguments));
    return result;
  }

  /// A declared name before a bracket multiplies it, unless that looks like a call.
  void check_product_with_bracket(const std::string& name, const SourceSpan& location) const {
    if (token_.spaced) return;
    const BuiltinFunction* function = find_function(location.text());
    if (function != nullptr && function->operands == 1 && !function->yields_to_declared) {
      refuse(location,
             fmt::format("{0} before a bracket is ambiguous, since it is both declared and a "
                         "function; write `{1}*(...)`, or another spelling of the function",
                         quote(name), name));
    }
    if (at(U'[')) {
      refuse(location,
             fmt::format("{0} before `[` is ambiguous; write `{1}*(...)` for a product, and "
                         "a name like `{1}1` for an indexed symbol",
                         quote(name), name));
    }
  }

  Expression builtin_constant(std::string_view name, const SourceSpan& location) const {
    const std::string spelling = location.text();
    if ((spelling == "E" || spelling == "I") && at_opening() && !token_.spaced) {
      refuse(location,
             fmt::format("`{0}(...)` is ambiguous; write `{0}*(...)` for a product, or {1}", name,
                         name == "E" ? "EllipticE(m)" : "BesselI(n, x)"));
    }
    if (!std::ranges::contains(declared_, name) || spelling == "%pi") {
      return {Kind::kSymbol, std::string(name), {}, location};
    }
    // The canonical name is taken, so the constant needs another form.
    if (name == "E") return call_node("exp", integer_node("1", location), location);
    refuse(location,
           fmt::format("{} is the constant `{}`, but the job declares that name; declare {} "
                       "too, or rename the other",
                       quote(spelling), name, quote(spelling)));
  }

  /// Declaring the name would turn the call into a product, so that is never the advice.
  [[noreturn]] static void refuse_unknown_function(const std::string& name,
                                                   const SourceSpan& location) {
    std::string intended;
    for (const std::string& function : intended_functions(name))
      intended += (intended.empty() ? "" : " or ") + quote(function);
    const std::string cause = quote(name) + " is neither a known function nor a declared name; ";
    if (!intended.empty()) refuse(location, cause + "did you mean " + intended + "?");
    refuse(location,
           fmt::format("{0}define it by its equations under [functions.{1}] in a job file, "
                       "or write `{1}*(...)` if this is a product",
                       cause, name));
  }

  Expression call(const std::string& spelling, std::size_t begin) {
    const BuiltinFunction& function = *find_function(spelling);
    const Token opening = take();
    const char initial = source_->text[begin];
    if (opening.sign == U'[' && initial >= 'A' && initial <= 'Z') from_mathematica_ = true;
    std::vector<Expression> operands;
    while (!at_closing() || !operands.empty()) {
      if (function.name == "HypergeometricPFQ" && operands.size() < 2) {
        operands.push_back(list());
      } else if (function.name == "MeijerG" && operands.size() < 4) {
        append_lists(operands);
      } else if (function.name == "Integrate" && operands.size() == 1 && at_opening()) {
        std::ranges::move(list().operands, std::back_inserter(operands));
      } else if (function.name == "Subs" && !operands.empty()) {
        operands.push_back(at_opening() ? list() : unary_node(Kind::kList, sum(), here()));
      } else if (function.name == "diff" && !operands.empty()) {
        operands.push_back(at_opening() ? list() : sum());
        if (accept(U'$')) operands.push_back(sum());
      } else {
        operands.push_back(sum());
      }
      if (!accept(U',')) break;
    }
    close(opening);
    // Maxima writes the indices of these as subscripts.
    if ((spelling == "li" || spelling.starts_with('%')) && opening.sign == U'[' && at(U'('))
      operands.push_back(primary());
    return canonical_call(spelling, std::move(operands), since(begin));
  }

  /// `[a, b]`, `{a, b}` or Python's `(a, b)` and `(a,)`.
  Expression list() {
    if (!at_opening()) refuse(here(), "a list must stand here, as in [a, b], [a] or []");
    return list_after(take());
  }

  /// One list, or those of a list of lists.
  void append_lists(std::vector<Expression>& operands) {
    if (!at_opening()) refuse(here(), "a pair of lists must stand here, as in [[a, b], []]");
    const Token opening = take();
    if (!at_opening() || (at(U'(') && opening.sign != U'('))
      return operands.push_back(list_after(opening));
    operands.push_back(list());
    if (!accept(U',')) refuse(here(), "a second list must follow, as in [[a, b], []]");
    operands.push_back(list());
    close(opening);
  }

  Expression list_after(const Token& opening) {
    Expression result{Kind::kList, {}, {}, {}};
    while (!at_closing()) {
      result.operands.push_back(sum());
      if (!accept(U',')) break;
    }
    close(opening);
    result.location = since(opening.begin);
    return result;
  }

  std::shared_ptr<const Source> source_;
  std::span<const std::string> declared_;
  std::span<const std::string> functions_;
  Lexer lexer_;
  Token token_;
  std::size_t taken_end_ = 0;
  Token::Kind taken_kind_ = Token::Kind::kEnd;
  int depth_ = 0;
  std::optional<Doubt> doubt_;
  bool from_mathematica_;  ///< A call like `Sqrt[x]` was seen.
};

}  // namespace

Expression parse_expression(const Source& source, std::span<const std::string> declared,
                            std::span<const std::string> functions) {
  return ExpressionParser(source, declared, functions).whole();
}

}  // namespace telescope
