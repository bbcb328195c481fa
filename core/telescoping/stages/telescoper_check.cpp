#include "core/telescoping/stages/telescoper_check.hpp"

#include "core/errors.hpp"
#include "core/relation/driver/held_relation.hpp"
#include "core/telescoping/series_solution.hpp"

namespace telescope {

Operator TelescoperCheck::stand_in_for(const HeldRelation& relation) const {
  Operator values;
  for (std::size_t i = relation.residues().lengths.size(); i-- > 0;) {
    const Integer first = relation.value(i, 0, points_[0]);
    Integer both;
    fmpz_CRT_ui(both.raw(), first.raw(), Integer(primes_[0]).raw(),
                relation.value(i, 1, points_[1]), primes_[1], 0);
    if (!both.is_zero()) values.push_back({{static_cast<int>(i)}, Polynomial(1, both)});
  }
  if (values.empty()) throw Inconsistent("a telescoper is zero at a fresh prime");
  return values;
}

CheckByReduction::CheckByReduction(const FactoredModule& module, int most_order,
                                   const std::string& finder, const Workplace& workplace)
    : executor_(workplace.executor),
      probed_(module, workplace.method_or_default(module.module()), Random(~workplace.seed).next(),
              ModuleAtProbes::Use::kDecision),
      most_order_(most_order) {
  for (const int k : {0, 1}) {
    primes_[k] = probed_.trace().modulus(k).prime();
    points_[k] = probed_.at().point().coordinates().front().residue(k);
  }
  const bool needs_another = workplace.method_or_default(module.module()).name == finder;
  const Method* const other = needs_another ? independent_method(module.module(), finder) : nullptr;
  work_ = executor_.begin_aside("check", [this, other] {
    for (int order = 0; order <= most_order_; ++order) probed_.integrand()[Exponents{order}];
    reduction_.emplace(probed_, other);
  });
}

void CheckByReduction::begin(Operator telescoper) {
  most_order_ = telescoper.front().monomial.front();
  executor_.enter("check");
  work_->finish();
  work_ = executor_.begin_aside("check", [this, applied = std::move(telescoper)] {
    if (!reduction_->is_derivative(probed_.apply(applied)))
      throw Inconsistent("a telescoper is wrong at a fresh prime");
  });
}

CheckBySeries::CheckBySeries(const Module& connection, SideWorks confirmations,
                             const Workplace& workplace)
    : connection_(connection),
      executor_(workplace.executor),
      random_(~workplace.seed, {1}),
      works_(std::move(confirmations)) {
  for (const int k : {0, 1}) {
    primes_[k] = random_prime(random_);
    points_[k] = random_.below(primes_[k]);
  }
}

void CheckBySeries::begin(Operator telescoper) {
  executor_.enter("check");
  works_.push_back(executor_.begin_aside("check", [this, applied = std::move(telescoper)] {
    for (const int k : {0, 1})
      if (!annihilates_series_solution(connection_, applied, Modulus(primes_[k]), points_[k],
                                       random_))
        throw Inconsistent("a telescoper is wrong at a fresh prime");
  }));
}

void CheckBySeries::finish() {
  for (const std::unique_ptr<SideWork>& work : works_) work->finish();
}

}  // namespace telescope
