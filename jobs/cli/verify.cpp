// `telescope verify`: checks a result against its job.
#include "core/telescoping/stages/verify.hpp"

#include <fmt/core.h>

#include <random>

#include "core/errors.hpp"
#include "core/integrand/syntax/characters.hpp"
#include "core/telescoping/staircase.hpp"
#include "distributed/progress/console.hpp"
#include "jobs/cli/options.hpp"
#include "jobs/output/destination.hpp"
#include "jobs/output/result_reader.hpp"

namespace telescope {
namespace {

constexpr int kWrongStatus = 1;

void require_same_variables(const Result& result, const Problem& problem, const std::string& file) {
  Variables expected = problem.variables;
  while (expected.integrals > 0) expected = expected.after_integration();
  if (result.variables == expected) return;
  const auto listed = [](const Variables& variables) {
    std::vector<std::string> names = variables.names;
    for (int k = 0; k < variables.acting(); ++k) names[k] = variables.operator_name(k);
    return separated(names);
  };
  throw InputError(fmt::format("{} is the result of another job: it has {}, but the job has {}",
                               file, listed(result.variables), listed(expected)));
}

/// `telescoper 2, led by Dp^2,`.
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

int report_wrong(const std::string& what) {
  say("wrong: " + what);
  return kWrongStatus;
}

bool has_its_rank(const Result& result) {
  std::vector<Exponents> leads;
  for (const Operator& telescoper : result.telescopers) leads.push_back(telescoper[0].monomial);
  const auto stairs = monomials_under(leads, result.variables.acting());
  return stairs && std::ssize(*stairs) == result.rank;
}

/// The cost of a check grows with the order, which a damaged file can make absurd.
void require_reasonable_orders(const Result& result, const std::string& file) {
  constexpr double kMostMonomials = 1e5;
  constexpr int kHighestOrder = 1000;
  Exponents highest(result.variables.acting());
  for (const Operator& telescoper : result.telescopers)
    for (const OperatorTerm& term : telescoper)
      std::ranges::transform(highest, term.monomial, highest.begin(), std::ranges::max);
  double monomials = 1;
  for (const int exponent : highest) monomials *= std::max(exponent, 1);
  if (monomials > kMostMonomials || total_degree(highest) > kHighestOrder)
    throw InputError(fmt::format("{}: the orders of its operators are past the limit of {} in all",
                                 file, kHighestOrder));
}

int prove_result(const Result& result, const Problem& problem, const std::string& file) {
  const std::size_t each = problem.variables.integrals;
  if (result.certificates.size() != each * result.telescopers.size())
    throw InputError(fmt::format("{}: certificates must have {} for each telescoper", file, each));
  std::vector<Source> sources;
  for (const std::string& text : result.certificates)
    sources.push_back({text, fmt::format("certificates[{}]", sources.size()), file});
  if (const auto wrong = first_unproved(problem, result.telescopers, sources))
    return report_wrong(telescoper_label(result, *wrong) + " does not match its certificate");
  print_text(fmt::format("proved: T f = {} holds exactly over Q for each of {} telescoper{}",
                         each == 1 ? "dG/d" + problem.variables.names[0] : "the sum of dG_k/dx_k",
                         result.telescopers.size(), result.telescopers.size() == 1 ? "" : "s"));
  return 0;
}

int test_result(const Result& result, const Job& job, const Arguments& arguments) {
  const Module module = module_to_solve(job);
  Session session(session_options_from(arguments), {job.name, job.text, {}}, module);
  const SolveOptions options = solve_options_from(arguments);
  std::random_device device;
  const std::uint64_t seed =
      arguments.number("--seed").value_or(std::uint64_t{device()} << 32U | device());
  const auto wrong = first_refuted(module, result.telescopers, options, session.executor(),
                                   session.milestones(), seed);
  session.end_progress();
  session.finish(options.method == "auto" ? "chopper" : options.method);
  if (wrong)
    return report_wrong(
        telescoper_label(result, *wrong) + " does not map the integrand to a derivative" +
        (module.variables.integrals == 1 ? "" : ", with the variables integrated in this order"));
  print_text(
      "confirmed at 4 random primes, each with a random point: the odds that a wrong operator "
      "passes are below 2^-64. For a proof, run the job with --certificate.");
  return 0;
}

int verify_result(const Arguments& arguments) {
  const Job job = job_from(arguments);
  const std::string file = printable(arguments.text("RESULT"));
  const Result result = read_result(arguments.text("RESULT"));
  require_same_variables(result, job.problem, file);
  require_reasonable_orders(result, file);
  if (result.rank && !has_its_rank(result))
    return report_wrong(
        fmt::format("the rank {} does not count the monomials under the staircase", *result.rank));
  return result.certificates.empty() ? test_result(result, job, arguments)
                                     : prove_result(result, job.problem, file);
}

}  // namespace

Command verify_command() {
  return {
      "verify",
      "Check a result: exactly if it has certificates, and otherwise at random primes.",
      joined_options({{{.name = "JOB", .help = "A job file or a store.", .required = true},
                       {.name = "RESULT", .help = "A result in JSON.", .required = true},
                       method_option(),
                       order_option(),
                       seed_option()},
                      store_and_worker_options()}),
      {{"telescope verify job.toml result.json", "Says `proved` if the certificates hold."}},
      verify_result,
  };
}

}  // namespace telescope
