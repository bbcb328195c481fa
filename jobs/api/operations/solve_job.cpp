#include "jobs/api/operations/solve_job.hpp"

#include "core/errors.hpp"
#include "core/integrand/build.hpp"
#include "jobs/api/operations/domains.hpp"
#include "jobs/api/operations/function_job.hpp"

namespace telescope {
namespace {

/// Keeps the last connection that the stages took from the store or gave to it. They save another
/// in place of one that they reject, so that is the one which they ended with.
class ConnectionKeeper : public Milestones {
 public:
  explicit ConnectionKeeper(Milestones& inner) : inner_(inner) {}
  Module take() { return std::move(last_).value(); }

  std::optional<Words> plan(int round) override { return inner_.plan(round); }
  void save_plan(int round, const Words& plan) override { inner_.save_plan(round, plan); }
  std::optional<Module> connection(int round) override { return last_ = inner_.connection(round); }
  void save_connection(int round, const Module& connection) override {
    inner_.save_connection(round, last_.emplace(connection));
  }
  std::optional<Result> result(const std::string& question) override {
    return inner_.result(question);
  }
  void save_result(const std::string& question, const Result& result) override {
    inner_.save_result(question, result);
  }
  void discard() override { inner_.discard(); }

 private:
  Milestones& inner_;
  std::optional<Module> last_;
};

}  // namespace

Module module_to_solve(const Job& job) {
  Module module = build_module(job.problem);
  if (module.variables.acting() == module.variables.integrals) {
    const std::string& file = job.problem.integrand.file;
    throw InputError(
        file.empty() ? "a telescoper needs a parameter; name one with --diff or --shift"
                     : file + ": a telescoper needs a parameter; list one under `diff` or `shift`");
  }
  return module;
}

SolveOptions options_for_job(const Job& job, SolveOptions options) {
  if (!options.cycles) options.cycles = job.problem.cycles;
  return options;
}

std::optional<Result> solve_job(const Job& job, const SolveOptions& options, Run& run,
                                const HeldPrinter& printer) {
  if (options.certificate) refuse_function_job(job, "a certificate");
  if (options.stop_after_connection) refuse_function_job(job, "a connection");
  const Module module = module_to_solve(job);
  run.open(job, module, options);
  const SolveOptions chosen = options_for_job(job, options);
  Solution solution = has_domain(job.problem)
                          ? solve_on_domain(job.problem, module, chosen, run)
                          : solve(module, chosen, run.executor(), run.milestones(), printer);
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
