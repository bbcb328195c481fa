#include "core/telescoping/frames/pivots.hpp"

#include <algorithm>
#include <set>

#include "core/errors.hpp"
#include "core/reconstruction/line.hpp"
#include "core/trace/interruption.hpp"
#include "core/trace/replay.hpp"

namespace telescope {
namespace {

using reconstruction::LineFraction;
using reconstruction::LineInterpolator;
using reconstruction::PointSet;
using LineValues = std::vector<Residue>;

/// An echelon basis, by its values at the points of a line.
class EchelonAlongLine {
 public:
  /// The exchange of a row's pivot for a column, and what it adds to the minor's cost.
  struct Exchange {
    int cost;
    std::size_t row;
    std::size_t column;
  };

  EchelonAlongLine(const PointSet& line, std::vector<LineValues> entries,
                   std::vector<std::size_t> pivots)
      : modulus_(line.prime),
        interpolator_(line),
        entries_(std::move(entries)),
        pivots_(std::move(pivots)),
        columns_(entries_.size() / pivots_.size()) {}

  const std::vector<std::size_t>& pivots() const { return pivots_; }

  /// Takes the true poles from a function that has them. False if the points are too few.
  bool set_true_poles(const LineValues& values) {
    const std::optional<LineFraction> found = fraction(values);
    if (found) true_poles_ = squarefree_parts(found->denominator, modulus_);
    return found.has_value();
  }

  int true_degree() const {
    int sum = 0;
    for (const Coefficients& part : true_poles_) sum += degree(part);
    return sum;
  }

  /// Of the common denominator. None if the points are too few.
  std::optional<int> apparent_degree(Random& random) {
    LineValues sum(entries_.front().size());
    for (const LineValues& entry : entries_) {
      const Residue weight = random.below(modulus_.prime());
      for (std::size_t k = 0; k < sum.size(); ++k)
        sum[k] = modulus_.add(sum[k], modulus_.multiply(weight, entry[k]));
    }
    const std::optional<LineFraction> found = fraction(sum);
    return found ? std::optional(degree_off_true_poles(found->denominator)) : std::nullopt;
  }

  /// The cheapest first.
  std::vector<Exchange> exchanges() {
    std::vector<Exchange> list;
    for (std::size_t row = 0; row < pivots_.size(); ++row) {
      Interruption::allow();
      for (std::size_t column = 0; column < columns_; ++column) {
        const LineValues& entry = entries_[row * columns_ + column];
        if (column == pivots_[row] || entry.front() == 0) continue;
        if (const std::optional<LineFraction> found = fraction(entry))
          list.push_back({cost(found->numerator) - cost(found->denominator), row, column});
      }
    }
    std::ranges::stable_sort(list, {}, &Exchange::cost);
    return list;
  }

  void apply(const Exchange& exchange) {
    const auto row = [&](std::size_t i) { return &entries_[i * columns_]; };
    LineValues* const source = row(exchange.row);
    LineValues scale = source[exchange.column];
    for (Residue& value : scale) value = modulus_.inverse(value);
    for (std::size_t j = 0; j < columns_; ++j)
      for (std::size_t k = 0; k < scale.size(); ++k)
        source[j][k] = modulus_.multiply(source[j][k], scale[k]);
    for (std::size_t i = 0; i < pivots_.size(); ++i) {
      if (i == exchange.row) continue;
      const LineValues factor = row(i)[exchange.column];
      for (std::size_t j = 0; j < columns_; ++j)
        for (std::size_t k = 0; k < scale.size(); ++k)
          row(i)[j][k] =
              modulus_.subtract(row(i)[j][k], modulus_.multiply(factor[k], source[j][k]));
    }
    pivots_[exchange.row] = exchange.column;
  }

 private:
  std::optional<LineFraction> fraction(const LineValues& values) {
    return interpolator_.fraction(interpolator_.field().balanced(values));
  }

  int degree_off_true_poles(Coefficients polynomial) const {
    for (Coefficients common : true_poles_)
      while (common.size() > 1 && polynomial.size() > 1) {
        common = monic_gcd(polynomial, common, modulus_);
        try_divide(polynomial, common, modulus_);
      }
    return degree(polynomial);
  }

  /// A true pole in the basis only changes an exponent, so it just breaks ties.
  int cost(const Coefficients& polynomial) const {
    constexpr int kApparentWeight = 16;
    return kApparentWeight * degree_off_true_poles(polynomial) + degree(polynomial);
  }

  Modulus modulus_;
  LineInterpolator interpolator_;
  std::vector<LineValues> entries_;
  std::vector<std::size_t> pivots_;
  std::size_t columns_;
  std::vector<Coefficients> true_poles_;
};

/// Samples the program until the points determine the entries and the true poles.
std::optional<EchelonAlongLine> echelon_along_line(const Program& program,
                                                   const std::vector<std::size_t>& pivots,
                                                   Random& random) {
  constexpr std::size_t kMostPoints = 1500;
  constexpr std::size_t kPrimesToDrawFrom = 16;
  PointSet line =
      PointSet::random(reconstruction::Pattern::kLine,
                       working_prime(random.below(kPrimesToDrawFrom)), program.inputs, 0, random);
  std::vector<LineValues> values(program.outputs);
  for (std::size_t done = 0; done < kMostPoints; done = line.size()) {
    const std::size_t count = reconstruction::more_line_points(done) - done;
    line.runs = {done, count};
    const Samples samples = replay(program, Modulus(line.prime), line.coordinates(), count);
    if (!samples.unlucky.empty()) throw Unlucky("a sample divides by zero");
    for (std::size_t j = 0; j < values.size(); ++j)
      std::copy_n(&samples.values[j * count], count, std::back_inserter(values[j]));
    line.runs = {0, done + count};
    EchelonAlongLine echelon(line, {values.begin(), values.end() - 1}, pivots);
    if (echelon.set_true_poles(values.back()) && echelon.apparent_degree(random)) return echelon;
  }
  return std::nullopt;
}

std::vector<std::size_t> sorted_columns(std::vector<std::size_t> columns) {
  std::ranges::sort(columns);
  return columns;
}

}  // namespace

std::optional<PivotChoice> choose_pivots(const Program& program, std::vector<std::size_t> pivots,
                                         std::uint64_t seed) {
  // The cost has local minima, so the walk may go on for this many steps without a gain.
  constexpr int kPatience = 8;
  Random random(seed);
  std::optional<EchelonAlongLine> echelon = echelon_along_line(program, pivots, random);
  if (!echelon) return std::nullopt;
  PivotChoice best{sorted_columns(std::move(pivots)), echelon->apparent_degree(random).value_or(0),
                   echelon->true_degree()};
  std::set<std::vector<std::size_t>> visited{best.columns};
  for (int excess = 0, idle = 0; idle < kPatience; ++idle) {
    const auto exchanges = echelon->exchanges();
    const auto next = std::ranges::find_if(exchanges, [&](const auto& exchange) {
      std::vector<std::size_t> columns = echelon->pivots();
      columns[exchange.row] = exchange.column;
      return visited.insert(sorted_columns(std::move(columns))).second;
    });
    if (next == exchanges.end() || (best.apparent_degree == 0 && next->cost >= 0)) break;
    echelon->apply(*next);
    excess += next->cost;
    if (excess >= 0) continue;
    best.columns = sorted_columns(echelon->pivots());
    best.apparent_degree = echelon->apparent_degree(random).value_or(best.apparent_degree);
    excess = 0;
    idle = -1;
  }
  return best;
}

}  // namespace telescope
