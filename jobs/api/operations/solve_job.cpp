#include "jobs/api/operations/solve_job.hpp"

#include "core/errors.hpp"
#include "jobs/api/operations/domains.hpp"
#include "jobs/api/operations/forwarded_milestones.hpp"
#include "jobs/api/operations/function_job.hpp"
#include "jobs/api/operations/in_angles.hpp"

namespace telescope {
namespace {

/// Keeps the last connection that the stages took from the store or gave to it. They save another
/// in place of one that they reject, so that is the one which they ended with.
class ConnectionKeeper : public ForwardedMilestones {
 public:
  using ForwardedMilestones::ForwardedMilestones;
  Module take() { return std::move(last_).value(); }

  std::optional<Module> connection(int round) override {
    return last_ = ForwardedMilestones::connection(round);
  }
  void save_connection(int round, const Module& connection) override {
    ForwardedMilestones::save_connection(round, last_.emplace(connection));
  }

 private:
  std::optional<Module> last_;
};

}  // namespace

ChartedProblem problem_to_solve(const Job& job) {
  ChartedProblem charted = chart_angles(job.problem);
  if (job.problem.variables.acting() == job.problem.variables.integrals) {
    const std::string& file = job.problem.integrand.file;
    throw InputError(
        file.empty() ? "a telescoper needs a parameter; name one with --diff or --shift"
                     : file + ": a telescoper needs a parameter; list one under `diff` or `shift`");
  }
  return charted;
}

Module module_to_solve(const Job& job) { return problem_to_solve(job).module; }

SolveOptions options_for_job(const Job& job, SolveOptions options) {
  if (!options.cycles) options.cycles = job.problem.cycles;
  return options;
}

std::optional<Result> solve_job(const Job& job, const SolveOptions& options, Run& run,
                                const HeldPrinter& printer) {
  if (options.certificate) refuse_function_job(job, "a certificate");
  if (options.stop_after_connection) refuse_function_job(job, "a connection");
  const ChartedProblem charted = problem_to_solve(job);
  run.open(job, charted.module, options);
  const SolveOptions chosen = options_for_job(job, options);
  const bool is_as_written = charted.charts.empty() && charted.notes.empty();
  const auto work = [&](Milestones& milestones) {
    const HeldPrinter allowed = is_as_written ? printer : HeldPrinter();
    return has_domain(job.problem)
               ? solve_on_domain(charted, chosen, run.executor(), milestones, allowed)
               : solve(charted.module, chosen, run.executor(), milestones, allowed);
  };
  Solution solution = is_as_written ? work(run.milestones())
                                    : solve_in_angles(job.problem, charted, run.milestones(), work);
  run.set_method(solution.method);
  return std::move(solution.result);
}

Module connection_of_job(const Job& job, SolveOptions options, Run& run) {
  if (!job.problem.bounds.empty())
    throw InputError("a connection holds modulo derivatives, whatever the bounds; leave them out");
  refuse_function_job(job, "a connection");
  options.stop_after_connection = true;
  const Module module = module_to_solve(job);
  run.open(job, module, options);
  ConnectionKeeper keeper(run.milestones());
  run.set_method(solve(module, options_for_job(job, options), run.executor(), keeper).method);
  return keeper.take();
}

}  // namespace telescope
