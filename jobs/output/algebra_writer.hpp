// Polynomials, fractions and operators in any format.
#pragma once

#include "core/arithmetic/fraction.hpp"
#include "core/telescoping/result.hpp"
#include "jobs/output/decimal_stream.hpp"
#include "jobs/output/notation.hpp"

namespace telescope {

/// The variables of a script's ring. In a q-sum, such a name as `qn` stands for q^n.
std::vector<std::string> ring_generators(const Variables& variables, const Notation& notation);

/// What is written must stay in place until the stream is flushed.
class AlgebraWriter {
 public:
  AlgebraWriter(const Variables& variables, const Notation& notation, DecimalStream& out);

  /// Makes a script have q^n in place of its generator, as the formats for reading do.
  void spell_out_powers() { spells_out_powers_ = true; }

  void write(const Operator& telescoper);
  /// With the text of each monomial given. Not for JSON.
  void write(const Operator& telescoper,
             const std::function<std::string(const Exponents&)>& monomial_text);
  void write(const Fraction& fraction);

  /// The ring's generators.
  const std::vector<std::string>& names() const { return names_; }
  const std::vector<std::string>& operators() const { return operators_; }

 private:
  /// A polynomial as a sign and a product. Either it has few and small terms, and `factors` holds
  /// the text of all but 1; or it is streamed from `large`.
  struct SignedProduct {
    bool negative = false;
    std::vector<std::string> factors;
    const Polynomial* large = nullptr;

    bool is_unit() const { return factors.empty() && large == nullptr; }
  };

  SignedProduct as_product(const Polynomial& polynomial) const;
  std::string factor_text(const Polynomial& base, int exponent) const;
  std::vector<std::string> powers(const Exponents& exponents,
                                  const std::vector<std::string>& bases) const;
  std::string monomial_in_variables(const Exponents& exponents) const;
  void write_product(const SignedProduct& product);
  /// `text` takes text, and `digits` an integer whose absolute value is due.
  void spell_terms(const Polynomial& polynomial, bool negated, const DecimalStream::Sink& text,
                   const std::function<void(const fmpz*)>& digits) const;
  void write_json(const Polynomial& polynomial);

  const Notation& notation_;
  Format format_;
  Variables variables_;
  bool spells_out_powers_;
  std::vector<std::string> names_;
  std::vector<std::string> operators_;
  DecimalStream& out_;
};

}  // namespace telescope
