#include "jobs/api/operations/verify_result.hpp"

#include <fmt/core.h>

#include <random>

#include "core/errors.hpp"
#include "core/telescoping/direct/direct_integration.hpp"
#include "core/telescoping/stages/verify.hpp"
#include "core/telescoping/staircase.hpp"
#include "jobs/api/operations/domains.hpp"
#include "jobs/api/operations/function_job.hpp"
#include "jobs/api/operations/solve_job.hpp"
#include "jobs/output/notation.hpp"

namespace telescope {
namespace {

void require_same_variables(const Result& result, const Problem& problem, const std::string& file) {
  Variables expected = problem.variables;
  while (expected.integrals > 0) expected = expected.after_integration();
  if (!problem.bounds.empty() && result.variables.count() == expected.count() + 1) {
    expected.names.emplace_back("Pi");
    expected.kinds.push_back(OperatorKind::kNone);
  }
  if (result.variables == expected) return;
  const auto listed = [](const Variables& variables) {
    std::vector<std::string> names = variables.names;
    for (int k = 0; k < variables.acting(); ++k) names[k] = variables.operator_name(k);
    return separated(names);
  };
  throw InputError(fmt::format("{} is the result of another job: it has {}, but the job has {}",
                               file, listed(result.variables), listed(expected)));
}

bool has_its_rank(const Result& result) {
  std::vector<Exponents> leads;
  leads.reserve(result.telescopers.size());
  for (const Operator& telescoper : result.telescopers) leads.push_back(telescoper[0].monomial);
  const auto stairs = monomials_under(leads, result.variables.acting());
  return stairs && std::ssize(*stairs) == result.rank;
}

/// The cost of a check grows with the order, which a damaged file can make absurd.
void require_reasonable_orders(const Result& result, const std::string& file) {
  constexpr double kMostMonomials = 1e5;
  constexpr int kHighestOrder = 1000;
  Exponents highest(result.variables.acting());
  const auto include = [&](const Operator& left) {
    for (const OperatorTerm& term : left)
      std::ranges::transform(highest, term.monomial, highest.begin(), std::ranges::max);
  };
  std::ranges::for_each(result.telescopers, include);
  std::ranges::for_each(result.inhomogeneous, include, &Inhomogeneous::left);
  double monomials = 1;
  for (const int exponent : highest) monomials *= std::max(exponent, 1);
  if (monomials > kMostMonomials || total_degree(highest) > kHighestOrder)
    throw InputError(fmt::format("{}: the orders of its operators are past the limit of {} in all",
                                 file, kHighestOrder));
}

Finding test_result(const Result& result, const Job& job, const SolveOptions& options,
                    std::uint64_t seed, Run& run) {
  const Module module = module_to_solve(job);
  run.open(job, module);
  const auto wrong =
      first_refuted(module, result.telescopers, options, run.executor(), run.milestones(), seed);
  const bool is_multiple = module.variables.integrals > 1;
  const bool has_rounds = is_multiple && options.cycles != Cycles::kAll;
  run.set_method(is_multiple && !has_rounds ? std::string(kDirectMethod)
                 : options.method == "auto" ? "chopper"
                                            : options.method);
  if (wrong)
    return found_wrong(telescoper_label(result, *wrong) +
                       " does not map the integrand to a derivative" +
                       (has_rounds    ? ", with the variables integrated in this order"
                        : is_multiple ? " that has only its poles"
                                      : ""));
  return {
      Finding::Kind::kConfirmed,
      fmt::format("confirmed at 4 random primes, each with a random point: the odds that a wrong "
                  "operator passes are below 2^-64. {}For a proof, run the job with --certificate.",
                  is_multiple && !has_rounds ? "It holds for every closed cycle. " : ""),
      has_rounds ? HoldsFor::kResidues : HoldsFor::kAllCycles};
}

}  // namespace

std::string telescoper_label(const Result& result, std::size_t index) {
  std::vector<std::string> powers;
  const Exponents& lead = result.telescopers[index].front().monomial;
  for (std::size_t k = 0; k < lead.size(); ++k)
    if (lead[k] > 0)
      powers.push_back(result.variables.operator_name(k) +
                       (lead[k] > 1 ? fmt::format("^{}", lead[k]) : ""));
  return fmt::format("telescoper {}, led by {},", index + 1,
                     powers.empty() ? "1" : separated(powers, "*"));
}

Finding found_wrong(const std::string& what) { return {Finding::Kind::kWrong, "wrong: " + what}; }

Finding prove_result(const Result& result, const Problem& problem, const std::string& file,
                     bool claims_all_cycles) {
  const std::size_t each = problem.variables.integrals;
  if (result.certificates.size() != each * result.telescopers.size())
    throw InputError(fmt::format("{}: certificates must have {} for each telescoper", file, each));
  std::vector<Source> sources;
  sources.reserve(result.certificates.size());
  for (const std::string& text : result.certificates)
    sources.push_back({text, fmt::format("certificates[{}]", sources.size()), file});
  const ChartedProblem charted = chart_angles(problem, sources);
  if (!charted.charts.empty()) sources = certificates_in_charts(problem, charted.charts, sources);
  const Problem& piece = charted.pieces.front();
  if (const auto wrong = first_unproved(piece, result.telescopers, sources))
    return found_wrong(telescoper_label(result, *wrong) + " does not match its certificate");
  if (problem.is_sum())
    return {Finding::Kind::kProved,
            fmt::format("proved: T f = {} holds exactly over Q for each of {} telescoper{}",
                        each == 1 ? fmt::format("G({0}+1) - G({0})", problem.variables.names[0])
                                  : "the sum of the differences of the G",
                        result.telescopers.size(), result.telescopers.size() == 1 ? "" : "s")};
  const auto with_pole = each > 1 ? first_with_other_pole(piece, sources) : std::nullopt;
  if (with_pole && claims_all_cycles)
    return found_wrong(
        telescoper_label(result, *with_pole) +
        " is not proved for all cycles: its certificate has a pole that the integrand lacks");
  Finding found{
      Finding::Kind::kProved,
      fmt::format("proved: T f = {} holds exactly over Q for each of {} telescoper{}",
                  each == 1 ? "dG/d" + problem.variables.names[0] : "the sum of dG_k/dx_k",
                  result.telescopers.size(), result.telescopers.size() == 1 ? "" : "s")};
  if (with_pole) {
    found.holds_for = HoldsFor::kResidues;
  } else if (each > 1) {
    found.message +=
        ". The certificates have only the integrand's poles, at infinity too, so this holds for "
        "every closed cycle.";
  }
  return found;
}

Finding verify_result(const Job& job, const Result& result, const std::string& file,
                      const SolveOptions& options, std::optional<std::uint64_t> fixed_seed,
                      Run& run) {
  std::optional<ChartedProblem> charted;
  if (has_domain(job.problem)) charted = problem_to_solve(job);
  require_same_variables(result, charted ? charted->pieces.front() : job.problem, file);
  require_reasonable_orders(result, file);
  std::random_device device;
  const std::uint64_t seed = fixed_seed.value_or(std::uint64_t{device()} << 32U | device());
  SolveOptions chosen = options_for_job(job, options);
  if (result.holds_for == HoldsFor::kAllCycles) chosen.cycles = Cycles::kAll;
  Finding found;
  if (result.rank && !has_its_rank(result)) {
    found = found_wrong(
        fmt::format("the rank {} does not count the monomials under the staircase", *result.rank));
  } else if (job.problem.variables.integrals == 0) {
    found = verify_annihilator(job, result, seed);
  } else if (charted) {
    run.open(job, charted->module);
    return verify_on_domain(*charted, result, file, chosen, seed, run);
  } else if (!result.inhomogeneous.empty()) {
    throw InputError(file + " has inhomogeneous equations, but the job has no bounds");
  } else if (result.certificates.empty()) {
    found = test_result(result, job, chosen, seed, run);
  } else {
    found = prove_result(result, job.problem, file, chosen.cycles == Cycles::kAll);
  }
  return found;
}

}  // namespace telescope
