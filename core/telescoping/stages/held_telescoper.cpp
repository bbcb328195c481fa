#include "core/telescoping/stages/held_telescoper.hpp"

#include <atomic>

#include "core/errors.hpp"
#include "core/relation/driver/find_relation.hpp"
#include "core/setting_errors.hpp"
#include "core/telescoping/checking_reduction.hpp"

namespace telescope {
namespace {

/// Computes `T f` from the module and reduces it, at two fresh primes and points. Most of that is
/// the derivatives of f and the making of the reduction, which need not wait for T.
class EarlyCheck {
 public:
  EarlyCheck(const FactoredModule& module, int most_order, const std::string& finder,
             const Workplace& workplace)
      : executor_(workplace.executor),
        probed_(module, workplace.method_or_default(module.module()),
                Random(~workplace.seed).next(), ModuleAtProbes::Use::kDecision),
        most_order_(most_order) {
    for (const int k : {0, 1}) {
      primes_[k] = probed_.trace().modulus(k).prime();
      points_[k] = probed_.at().point().coordinates().front().residue(k);
    }
    const bool needs_another = workplace.method_or_default(module.module()).name == finder;
    const Method* const other =
        needs_another ? independent_method(module.module(), finder) : nullptr;
    work_ = executor_.begin_aside("check", [this, other] {
      for (int order = 0; order <= most_order_; ++order) probed_.integrand()[Exponents{order}];
      reduction_.emplace(probed_, other);
    });
  }

  const std::array<std::uint64_t, 2>& primes() const { return primes_; }

  void begin(Operator telescoper) {
    most_order_ = telescoper.front().monomial.front();
    executor_.enter("check");
    work_->finish();
    work_ = executor_.begin_aside("check", [this, applied = std::move(telescoper)] {
      if (!reduction_->is_derivative(probed_.apply(applied)))
        throw Inconsistent("a telescoper is wrong at a fresh prime");
    });
  }

  /// At these primes and points the relation is the same as an operator with constant coefficients.
  void begin(const HeldRelation& relation) {
    Operator values;
    for (std::size_t i = relation.residues().lengths.size(); i-- > 0;) {
      const Integer first = relation.value(i, 0, points_[0]);
      Integer both;
      fmpz_CRT_ui(both.raw(), first.raw(), Integer(primes_[0]).raw(),
                  relation.value(i, 1, points_[1]), primes_[1], 0);
      if (!both.is_zero()) values.push_back({{static_cast<int>(i)}, Polynomial(1, both)});
    }
    if (values.empty()) throw Inconsistent("a telescoper is zero at a fresh prime");
    begin(std::move(values));
  }

  /// Throws Inconsistent if the telescoper is wrong.
  void finish() { work_->finish(); }

 private:
  Executor& executor_;
  ModuleAtProbes probed_;
  std::optional<CheckingReduction> reduction_;
  std::atomic<int> most_order_;
  std::array<std::uint64_t, 2> primes_{};
  std::array<Residue, 2> points_{};
  std::unique_ptr<SideWork> work_;  ///< Last, so that it ends first.
};

}  // namespace

std::optional<Result> print_unless_small(Integration& round, const Workplace& workplace,
                                         const std::string& question, const HeldPrinter& print) {
  const SolveOptions& options = workplace.options;
  const int rank = round.frame().size();
  EarlyCheck check(round.factored(), std::min(rank, options.max_order.value_or(rank)),
                   round.method(), workplace);
  const Module& connection = round.connection();
  auto found = find_or_hold_relation(connection, options.max_order, options.seed, check.primes(),
                                     workplace.executor);
  if (!found) throw OrderBoundReached(options.max_order.value());
  if (Operator* small = std::get_if<Operator>(&*found)) {
    check.begin(*small);
    check.finish();
    Result result{connection.variables, {}, small->front().monomial.front()};
    result.telescopers.push_back(std::move(*small));
    return result;
  }
  const HeldRelation& relation = std::get<HeldRelation>(*found);
  check.begin(relation);
  const Result rest{connection.variables, {}, relation.residues().lengths.size() - 1};
  print(rest, relation, [&] {
    check.finish();
    workplace.milestones.save_held_result(question, rest, relation, workplace.executor);
  });
  return std::nullopt;
}

}  // namespace telescope
