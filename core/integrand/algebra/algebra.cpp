// The ring operations. The operators and the text are in action.cpp and text.cpp.
#include "core/integrand/algebra/algebra.hpp"

#include <algorithm>

#include "core/integrand/elimination.hpp"

namespace telescope {
namespace {

/// What it costs to form a term and to look it up, for each of its atoms.
constexpr double kWorkPerAtom = 40;

bool is_zero_exponent(int exponent) { return exponent == 0; }
bool is_zero_exponent(const Fraction& exponent) { return exponent.is_zero(); }

template <class Exponent>
void multiply_atoms(std::vector<std::pair<int, Exponent>>& product,
                    const std::vector<std::pair<int, Exponent>>& factors) {
  for (const auto& factor : factors) {
    const auto found = std::partition_point(product.begin(), product.end(),
                                            [&](const auto& p) { return p.first < factor.first; });
    if (found == product.end() || found->first != factor.first) {
      product.insert(found, factor);
      continue;
    }
    found->second = found->second + factor.second;
    if (is_zero_exponent(found->second)) product.erase(found);
  }
}

}  // namespace

bool operator<(const Term& a, const Term& b) {
  return a.powers == b.powers ? a.symbols < b.symbols : a.powers < b.powers;
}

bool is_number(const Fraction& a) { return a.numerator().constant() && a.denominator().constant(); }

std::optional<Fraction> as_fraction(int variables, const Combination& a) {
  if (a.empty()) return Fraction(variables);
  if (a.size() == 1 && a.begin()->first.is_one()) return a.begin()->second;
  return std::nullopt;
}

int Algebra::add_atom(Atom atom) {
  require_rank(atoms_.size(), 16);
  atoms_.push_back(std::move(atom));
  return atom_count() - 1;
}

int Algebra::opaque_constant(const std::string& text, Combination value) {
  for (int i = 0; i < atom_count(); ++i)
    if (atoms_[i].kind == Atom::Kind::kOpaque && atoms_[i].text == text) return i;
  return add_atom({.kind = Atom::Kind::kOpaque, .text = text, .value = std::move(value)});
}

Combination Algebra::lift(Fraction a) {
  Combination result;
  if (!a.is_zero()) result.emplace(Term{}, std::move(a));
  return result;
}

Combination Algebra::lift(Term term) const {
  Combination result;
  result.emplace(std::move(term), number(1));
  return result;
}

Combination Algebra::raised(int atom, const Fraction& exponent) {
  if (exponent.is_zero()) return one();
  Combination result;
  add_reduced(result, Term{{{atom, exponent}}, {}}, number(1));
  return result;
}

void Algebra::add_term(Combination& sum, Term term, Fraction coefficient) {
  budget_.spend(kWorkPerAtom * (term.powers.size() + 1) + term.symbols.size());
  const auto found = sum.lower_bound(term);
  if (found == sum.end() || found->first != term) {
    require_rank(sum.size(), 8);
    sum.emplace_hint(found, std::move(term), std::move(coefficient));
    return;
  }
  found->second = budget_.add(found->second, coefficient);
  if (found->second.is_zero()) sum.erase(found);
}

std::optional<Combination> Algebra::in_other_roots_of_unity(int atom, const Fraction& exponent) {
  if (!atoms_[atom].is_minus_one()) return std::nullopt;
  const std::optional<int> prime = roots_of_unity_.eliminating_prime(exponent);
  if (!prime) return std::nullopt;
  Combination others;
  for (int j = 1; j < *prime; ++j)
    others = subtract(std::move(others), raised(atom, exponent - number(2 * j) / number(*prime)));
  return others;
}

Fraction Algebra::take_powers_of_q(Fraction& exponent) const {
  Fraction taken = number(1);
  for (int variable = 0; variable < variables_.acting(); ++variable) {
    if (!variables_.is_shift(variable)) continue;
    const Fraction n = Polynomial::variable(variables_.count(), variable);
    const Integer whole = integer_part(exponent.derivative(variable));
    exponent = exponent - n * number(whole);
    taken = taken * telescope::power(n, within_limit(whole, kMaxDegree, "the exponent"));
  }
  return taken;
}

void Algebra::add_reduced(Combination& sum, Term term, Fraction coefficient) {
  std::vector<Combination> excess;
  for (auto& [index, exponent] : term.powers) {
    const Atom& base = atoms_[index];
    if (base.kind == Atom::Kind::kExponential || base.value.empty()) continue;
    if (auto others = in_other_roots_of_unity(index, exponent)) {
      excess.push_back(std::move(*others));
      exponent = number(0);
    }
    if (variables_.base() && base.text == variables_.names.back())
      coefficient = budget_.multiply(coefficient, take_powers_of_q(exponent));
    const Integer whole = integer_part(exponent);
    // A constant sum is an atom only where it cannot be multiplied out.
    if (base.kind == Atom::Kind::kOpaque && (!exponent.integer() || whole.sign() < 0)) continue;
    if (whole.is_zero()) continue;
    exponent = exponent - number(whole);
    excess.push_back(power(base.value, within_limit(whole, kMaxDegree, "the exponent")));
  }
  std::erase_if(term.powers, [](const auto& factor) { return factor.second.is_zero(); });
  std::erase_if(term.symbols, [&](const auto& factor) {
    const Atom& base = atoms_[factor.first];
    if (base.kind == Atom::Kind::kSolution) require_rank(factor.second);
    if (base.kind != Atom::Kind::kRoot || factor.second < base.size) return false;
    excess.push_back(high_power(factor.first, factor.second));
    return true;
  });
  if (excess.empty()) return add_term(sum, std::move(term), std::move(coefficient));
  Combination product;
  product.emplace(std::move(term), std::move(coefficient));
  for (const Combination& factor : excess) product = multiply(product, factor);
  add_to(sum, product);
}

const Combination& Algebra::high_power(int root, int exponent) {
  if (exponent == atoms_[root].size) return atoms_[root].value;
  const auto known = high_powers_.find({root, exponent});
  if (known != high_powers_.end()) return known->second;
  Combination value = multiply(high_power(root, exponent - 1), symbol(root));
  return high_powers_[{root, exponent}] = std::move(value);
}

void Algebra::add_to(Combination& sum, const Combination& a) {
  for (const auto& [term, coefficient] : a) add_term(sum, term, coefficient);
}

Combination Algebra::subtract(Combination a, const Combination& b) {
  for (const auto& [term, coefficient] : b) add_term(a, term, -coefficient);
  return a;
}

Combination Algebra::scale(Combination a, const Fraction& factor) {
  if (factor.is_zero()) return {};
  if (factor.is_one()) return a;
  for (auto& [term, coefficient] : a) coefficient = budget_.multiply(coefficient, factor);
  return a;
}

bool Algebra::has_root_and_denominator(const Combination& a) const {
  return a.size() > 1 && is_algebraic(a) && std::ranges::any_of(a, [](const auto& entry) {
           return !entry.first.symbols.empty() && !entry.second.denominator().is_one();
         });
}

Combination Algebra::multiply(const Combination& a, const Combination& b) {
  if (a.size() == 1 && a.begin()->first.is_one()) return scale(b, a.begin()->second);
  if (b.size() == 1 && b.begin()->first.is_one()) return scale(a, b.begin()->second);
  // With the denominators outside, the sums that reduce a power of a root take no large gcds.
  for (const Combination* factor : {&a, &b}) {
    if (!has_root_and_denominator(*factor)) continue;
    FractionVector coefficients;
    for (const auto& entry : *factor) coefficients.push_back(entry.second);
    ClearedFractions cleared = clear_denominators(variables_.count(), coefficients);
    Combination whole;
    for (const auto& entry : *factor)
      whole.emplace(entry.first, std::move(cleared.numerators[whole.size()]));
    return scale(multiply(whole, factor == &a ? b : a), Fraction(cleared.denominator).inverse());
  }
  // Like terms are gathered first, so that each is reduced once.
  Combination unreduced;
  for (const auto& [left, left_coefficient] : a) {
    for (const auto& [right, right_coefficient] : b) {
      Term term = left;
      multiply_atoms(term.powers, right.powers);
      multiply_atoms(term.symbols, right.symbols);
      add_term(unreduced, std::move(term), budget_.multiply(left_coefficient, right_coefficient));
    }
  }
  Combination product;
  while (!unreduced.empty()) {
    auto node = unreduced.extract(unreduced.begin());
    add_reduced(product, std::move(node.key()), std::move(node.mapped()));
  }
  return product;
}

Combination Algebra::power(const Combination& base, int exponent) {
  if (base.empty() && exponent == 0) throw Refusal("zero to the power zero has no value");
  if (exponent == 0) return one();
  if (exponent == 1) return base;
  if (const auto rational = as_fraction(variables_.count(), base))
    return lift(budget_.power(*rational, exponent));
  if (exponent < 0) return power(inverse(base), -exponent);
  const Combination half = power(base, exponent / 2);
  Combination square = multiply(half, half);
  return exponent % 2 == 0 ? std::move(square) : multiply(square, base);
}

std::optional<std::pair<Term, Combination>> Algebra::split_algebraic(const Combination& a) {
  Term unit;
  Combination rest = a;
  for (const auto& factor : a.begin()->first.powers) {
    if (is_algebraic(Term{{factor}, {}})) continue;
    unit.powers.push_back(factor);
    rest = multiply(rest, raised(factor.first, -factor.second));
  }
  if (!is_algebraic(rest)) return std::nullopt;
  return std::pair(std::move(unit), std::move(rest));
}

Combination Algebra::inverse(const Combination& a) {
  if (a.empty()) throw DivisionByZero("this divides by zero");
  const auto& [first, coefficient] = *a.begin();
  if (a.size() == 1 && first.symbols.empty()) {
    Combination result = lift(coefficient.inverse());
    for (const auto& [index, exponent] : first.powers)
      result = multiply(result, raised(index, -exponent));
    return result;
  }
  if (const auto parts = split_algebraic(a))
    return multiply(inverse(lift(parts->first)), algebraic_inverse(parts->second));
  if (is_constant(a)) return raised(opaque_constant('(' + text(a) + ')', a), number(-1));
  throw Refusal(
      "only algebraic and hyperexponential factors may divide; other quotients are in general not "
      "D-finite");
}

Combination Algebra::algebraic_inverse(const Combination& a) {
  // The inverse lies in the span of the terms that repeated products with `a` reach.
  TermIndex terms;
  terms.insert(Term{});
  std::vector<Combination> products;
  for (int i = 0; i < terms.size(); ++i) {
    products.push_back(multiply(lift(terms[i]), a));
    terms.insert(products.back());
    require_rank(terms.size());
  }
  products.push_back(one());
  FractionMatrix rows;
  for (const Combination& product : products)
    rows.push_back(terms.row(variables_.count(), product));
  const auto solution = dependencies(variables_.count(), rows, budget_).back();
  if (!solution) {
    throw DivisionByZero(
        "this divides by zero on some branch of its roots; write it with fewer roots, so that "
        "none is a rational function of the others");
  }
  Combination result;
  for (int i = 0; i < terms.size(); ++i)
    if (!(*solution)[i].is_zero()) result.emplace(terms[i], (*solution)[i]);
  return result;
}

bool Algebra::is_algebraic(const Term& term) const {
  for (const auto& [index, exponent] : term.powers)
    if (atoms_[index].kind != Atom::Kind::kRadicand || !is_number(exponent)) return false;
  return std::ranges::all_of(term.symbols, [&](const auto& factor) {
    return atoms_[factor.first].kind == Atom::Kind::kRoot;
  });
}

bool Algebra::is_algebraic(const Combination& a) const {
  return std::ranges::all_of(a, [&](const auto& entry) { return is_algebraic(entry.first); });
}

int TermIndex::insert(const Term& term) {
  const auto [found, is_new] = positions_.try_emplace(term, size());
  if (is_new) terms_.push_back(&found->first);
  return found->second;
}

void TermIndex::insert(const Combination& a) {
  for (const auto& entry : a) insert(entry.first);
}

FractionVector TermIndex::row(int variables, const Combination& a) const {
  FractionVector result(size(), Fraction(variables));
  for (const auto& [term, coefficient] : a) result[position(term)] = coefficient;
  return result;
}

}  // namespace telescope
