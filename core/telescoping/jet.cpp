#include "core/telescoping/jet.hpp"

#include <algorithm>
#include <functional>
#include <map>

namespace telescope {

struct Jet::Node {
  Node(Exponents bounds, std::function<Univariate(const Exponents&)> rule)
      : degrees(std::move(bounds)), compute(std::move(rule)) {}

  Exponents degrees;  ///< Upper bounds, one for each direction.
  std::function<Univariate(const Exponents&)> compute;
  std::map<Exponents, Univariate> known;
  bool is_one = false;
};

Jet Jet::of(std::shared_ptr<const Polynomial> polynomial, Point& point, int directions) {
  if (!polynomial || polynomial->is_zero()) return {};
  if (polynomial->is_one()) return constant(point.trace().one(), directions);
  Exponents degrees(directions);
  for (int i = 0; i < directions; ++i) degrees[i] = polynomial->degree(i + 1);
  return Jet(std::make_shared<Node>(
      std::move(degrees), [polynomial = std::move(polynomial), &point](const Exponents& monomial) {
        return Univariate(point.taylor_coefficients(*polynomial, monomial));
      }));
}

Jet Jet::constant(const Scalar& value, int directions) {
  if (value.is_zero()) return {};
  Jet result(std::make_shared<Node>(Exponents(directions),
                                    [value](const Exponents&) { return Univariate(value); }));
  result.node_->is_one = value.is_one();
  return result;
}

Jet Jet::sum_of_products(std::vector<std::pair<Jet, Jet>> pairs) {
  std::erase_if(pairs, [](const auto& p) { return p.first.is_zero() || p.second.is_zero(); });
  if (pairs.empty()) return {};
  if (pairs.size() == 1 && pairs[0].first.node_->is_one) return pairs[0].second;
  if (pairs.size() == 1 && pairs[0].second.node_->is_one) return pairs[0].first;
  Exponents degrees(pairs[0].first.node_->degrees.size());
  for (const auto& [a, b] : pairs)
    for (std::size_t i = 0; i < degrees.size(); ++i)
      degrees[i] = std::max(degrees[i], a.node_->degrees[i] + b.node_->degrees[i]);
  return Jet(std::make_shared<Node>(std::move(degrees),
                                    [pairs = std::move(pairs)](const Exponents& monomial) {
                                      Univariate sum;
                                      for (const auto& [a, b] : pairs)
                                        add_product(sum, a, b, monomial);
                                      return sum;
                                    }));
}

Jet operator*(const Jet& a, const Jet& b) { return Jet::sum_of_products({{a, b}}); }

void Jet::add_product(Univariate& sum, const Jet& a, const Jet& b, const Exponents& monomial) {
  Exponents low(monomial.size());
  Exponents high(monomial.size());
  for (std::size_t i = 0; i < monomial.size(); ++i) {
    low[i] = std::max(0, monomial[i] - b.node_->degrees[i]);
    high[i] = std::min(monomial[i], a.node_->degrees[i]);
    if (low[i] > high[i]) return;
  }
  Exponents left = low;
  Exponents right(monomial.size());
  while (true) {
    for (std::size_t i = 0; i < monomial.size(); ++i) right[i] = monomial[i] - left[i];
    if (const Univariate& first = a.coefficient(left); !first.is_zero())
      sum.add_product(first, b.coefficient(right));
    std::size_t i = 0;
    for (; i < left.size() && left[i] == high[i]; ++i) left[i] = low[i];
    if (i == left.size()) return;
    ++left[i];
  }
}

Jet Jet::derivative(int direction) const {
  if (is_zero() || node_->degrees[direction] == 0) return {};
  Exponents degrees = node_->degrees;
  --degrees[direction];
  return Jet(std::make_shared<Node>(std::move(degrees), [*this, direction](Exponents monomial) {
    const int power = ++monomial[direction];
    const Univariate& next = coefficient(monomial);
    return next.is_zero() ? next : next.leading().trace().integer(power) * next;
  }));
}

const Univariate& Jet::coefficient(const Exponents& monomial) const {
  if (const auto known = node_->known.find(monomial); known != node_->known.end())
    return known->second;
  return node_->known.emplace(monomial, node_->compute(monomial)).first->second;
}

const Univariate& Jet::value() const {
  static const Univariate kZero;
  return is_zero() ? kZero : coefficient(Exponents(node_->degrees.size()));
}

}  // namespace telescope
