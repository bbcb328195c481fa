#include "core/telescoping/stages/held_telescoper.hpp"

#include "core/relation/driver/find_relation.hpp"
#include "core/setting_errors.hpp"
#include "core/telescoping/stages/telescoper_check.hpp"

namespace telescope {
namespace {

std::optional<Result> checked_or_printed(const Module& connection, TelescoperCheck& check,
                                         const HeldOutlet& outlet) {
  const Workplace& workplace = outlet.workplace;
  const SolveOptions& options = workplace.options;
  auto found = find_or_hold_relation(connection, options.max_order, options.seed,
                                     {check.primes(), outlet.least_order}, workplace.executor);
  if (!found) throw OrderBoundReached(options.max_order.value());
  Result result = outlet.rest;
  result.variables = connection.variables;
  if (Operator* small = std::get_if<Operator>(&*found)) {
    check.begin(*small);
    check.finish();
    result.rank = small->front().monomial.front();
    result.telescopers.push_back(std::move(*small));
    return result;
  }
  const HeldRelation& relation = std::get<HeldRelation>(*found);
  check.begin(check.stand_in_for(relation));
  result.rank = relation.residues().lengths.size() - 1;
  outlet.print(result, relation, [&] {
    check.finish();
    workplace.milestones.save_held_result(outlet.question, result, relation, workplace.executor);
  });
  return std::nullopt;
}

}  // namespace

std::optional<Result> print_unless_small(Integration& round, const HeldOutlet& outlet) {
  const int rank = round.frame().size();
  const int most_order = std::min(rank, outlet.workplace.options.max_order.value_or(rank));
  CheckByReduction check(round.factored(), most_order, round.method(), outlet.workplace);
  return checked_or_printed(round.connection(), check, outlet);
}

std::optional<Result> print_unless_small(const Module& connection, SideWorks confirmations,
                                         const HeldOutlet& outlet) {
  CheckBySeries check(connection, std::move(confirmations), outlet.workplace);
  return checked_or_printed(connection, check, outlet);
}

}  // namespace telescope
