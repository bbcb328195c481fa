#include "core/telescoping/jet.hpp"

#include <algorithm>
#include <functional>
#include <map>

namespace telescope {

/// It is given by `leaf`, or else is the derivative of `primitive`, or else the sum of `products`.
struct Jet::Node {
  Exponents degrees;  ///< Upper bounds, one for each direction.
  std::function<Univariate(const Exponents&)> leaf{};
  Jet primitive{};
  int direction = 0;
  std::vector<std::pair<Jet, Jet>> products{};
  bool is_one = false;
  std::map<Exponents, Univariate> known{};

  Univariate compute(Exponents monomial) const;
};

template <class Use>
void Jet::for_each_split(const Jet& a, const Jet& b, const Exponents& monomial, const Use& use) {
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
    use(left, right);
    std::size_t i = 0;
    for (; i < left.size() && left[i] == high[i]; ++i) left[i] = low[i];
    if (i == left.size()) return;
    ++left[i];
  }
}

Univariate Jet::Node::compute(Exponents monomial) const {
  if (leaf) return leaf(monomial);
  if (!primitive.is_zero()) {
    const int power = ++monomial[direction];
    const Univariate& next = primitive.coefficient(monomial);
    return next.is_zero() ? next : next.leading().trace().integer(power) * next;
  }
  Univariate sum;
  for (const std::pair<Jet, Jet>& pair : products)
    for_each_split(pair.first, pair.second, monomial,
                   [&](const Exponents& left, const Exponents& right) {
                     if (const Univariate& first = pair.first.coefficient(left); !first.is_zero())
                       sum.add_product(first, pair.second.coefficient(right));
                   });
  return sum;
}

/// The coefficients that are still to be computed, in layers that need only the earlier ones.
class Jet::Agenda {
 public:
  /// Gives the number of layers after which the coefficient is known.
  std::size_t add(const Jet& jet, const Exponents& monomial) {
    Node& node = *jet.node_;
    if (node.leaf) jet.coefficient(monomial);  // The leaves share their point's table of monomials.
    if (node.known.contains(monomial)) return 0;
    const auto [depth, is_new] = depths_.try_emplace({&node, monomial});
    if (!is_new) return depth->second;
    std::size_t layer = 0;
    if (!node.primitive.is_zero()) {
      Exponents higher = monomial;
      ++higher[node.direction];
      layer = add(node.primitive, higher);
    }
    for (const std::pair<Jet, Jet>& pair : node.products)
      for_each_split(pair.first, pair.second, monomial,
                     [&](const Exponents& left, const Exponents& right) {
                       layer = std::max({layer, add(pair.first, left), add(pair.second, right)});
                     });
    if (layer == layers_.size()) layers_.emplace_back();
    layers_[layer].emplace_back(&node, monomial);
    return depth->second = layer + 1;
  }

  void compute(Trace& trace) const {
    constexpr std::size_t kMostParts = 16;
    for (const std::vector<Entry>& layer : layers_) {
      UnivariateVector values(layer.size());
      const std::size_t parts = std::min(layer.size(), kMostParts);
      trace.in_parallel(parts, [&](std::size_t part) {
        for (std::size_t k = part * layer.size() / parts; k < (part + 1) * layer.size() / parts;
             ++k)
          values[k] = layer[k].first->compute(layer[k].second);
      });
      for (std::size_t k = 0; k < layer.size(); ++k)
        layer[k].first->known.emplace(layer[k].second, std::move(values[k]));
    }
  }

 private:
  using Entry = std::pair<Node*, Exponents>;
  std::map<Entry, std::size_t> depths_;
  std::vector<std::vector<Entry>> layers_;
};

void Jet::prepare_values(Trace& trace, const std::vector<Jet>& jets) {
  Agenda agenda;
  for (const Jet& jet : jets)
    if (!jet.is_zero()) agenda.add(jet, Exponents(jet.node_->degrees.size()));
  agenda.compute(trace);
}

Jet Jet::of(std::shared_ptr<const Polynomial> polynomial, Point& point, int directions) {
  if (!polynomial || polynomial->is_zero()) return {};
  if (polynomial->is_one()) return constant(point.trace().one(), directions);
  Exponents degrees(directions);
  for (int i = 0; i < directions; ++i) degrees[i] = polynomial->degree(i + 1);
  TaylorSeries series(*polynomial, point);
  return Jet(
      std::make_shared<Node>(Node{std::move(degrees), [owner = std::move(polynomial),
                                                       series](const Exponents& monomial) mutable {
                                    return Univariate(series.term(monomial));
                                  }}));
}

Jet Jet::constant(const Scalar& value, int directions) {
  if (value.is_zero()) return {};
  Jet result(std::make_shared<Node>(
      Node{Exponents(directions), [value](const Exponents&) { return Univariate(value); }}));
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
  return Jet(
      std::make_shared<Node>(Node{.degrees = std::move(degrees), .products = std::move(pairs)}));
}

Jet operator*(const Jet& a, const Jet& b) { return Jet::sum_of_products({{a, b}}); }

Jet Jet::derivative(int direction) const {
  if (is_zero() || node_->degrees[direction] == 0) return {};
  Exponents degrees = node_->degrees;
  --degrees[direction];
  return Jet(std::make_shared<Node>(
      Node{.degrees = std::move(degrees), .primitive = *this, .direction = direction}));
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
