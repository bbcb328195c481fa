// Compares a result with a file NAME.answer.json: see tests/problems/README.md.
#pragma once

#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "core/arithmetic/modulus.hpp"
#include "core/telescoping/result.hpp"

namespace telescope {

inline Residue value_modulo(const Polynomial& polynomial, const std::vector<Residue>& point,
                            const Modulus& modulus) {
  Residue sum = 0;
  for (std::size_t term = 0; term < polynomial.terms(); ++term) {
    Residue product = polynomial.coefficient(term).residue(modulus.prime());
    const Exponents exponents = polynomial.exponents(term);
    for (std::size_t i = 0; i < point.size(); ++i)
      product = modulus.multiply(product, modulus.power(point[i], exponents[i]));
    sum = modulus.add(sum, product);
  }
  return sum;
}

/// The operators, made monic, at a point modulo a prime.
inline void expect_fingerprint(const Result& result, const nlohmann::json& mark) {
  const Modulus modulus(mark["prime"].get<std::uint64_t>());
  std::vector<Residue> point;
  point.reserve(result.variables.names.size());
  for (const std::string& name : result.variables.names) point.push_back(mark["point"][name]);
  nlohmann::json found = nlohmann::json::array();
  for (const Operator& telescoper : result.telescopers) {
    const Residue scale = modulus.inverse(value_modulo(telescoper[0].coefficient, point, modulus));
    nlohmann::json& terms = found.emplace_back(nlohmann::json::array());
    for (const auto& [monomial, coefficient] : telescoper)
      terms.push_back(
          {monomial, modulus.multiply(scale, value_modulo(coefficient, point, modulus))});
  }
  EXPECT_EQ(found.dump(), mark["telescopers"].dump());
}

/// The first terms of a power series that the one operator annihilates.
inline void expect_annihilates_series(const Result& result, const nlohmann::json& series) {
  ASSERT_EQ(result.telescopers.size(), 1U);
  const Modulus modulus(series["prime"].get<std::uint64_t>());
  const std::vector<Residue> terms = series["terms"];
  const int order = result.telescopers[0][0].monomial[0];
  EXPECT_LE(order, series["order_at_most"].get<int>());
  std::vector<Residue> image(terms.size() - order);
  for (const auto& [monomial, coefficient] : result.telescopers[0]) {
    for (std::size_t n = 0; n < image.size(); ++n) {
      Residue derivative = terms[n + monomial[0]];
      for (int k = 1; k <= monomial[0]; ++k) derivative = modulus.multiply(derivative, n + k);
      for (std::size_t term = 0; term < coefficient.terms(); ++term) {
        const std::size_t power = n + coefficient.exponents(term)[0];
        if (power >= image.size()) continue;
        const Residue factor = coefficient.coefficient(term).residue(modulus.prime());
        image[power] = modulus.add(image[power], modulus.multiply(factor, derivative));
      }
    }
  }
  EXPECT_EQ(image, std::vector<Residue>(image.size()));
}

inline void expect_known_answer(const Result& result, const std::string& answer_text) {
  for (const Operator& telescoper : result.telescopers) {
    Polynomial common(result.variables.count());
    for (const OperatorTerm& term : telescoper) common = gcd(common, term.coefficient);
    EXPECT_TRUE(common.is_one());
    EXPECT_EQ(telescoper[0].coefficient.sign(), 1);
  }
  const nlohmann::json answer = nlohmann::json::parse(answer_text);
  if (answer.contains("series")) return expect_annihilates_series(result, answer["series"]);
  EXPECT_EQ(result.rank, answer["rank"].get<int>());
  for (const nlohmann::json& mark : answer["fingerprints"]) expect_fingerprint(result, mark);
}

}  // namespace telescope
