#include "distributed/progress/console.hpp"
#include "distributed/store/milestones.hpp"
#include "jobs/api/access.hpp"
#include "jobs/api/workers.hpp"
#include "jobs/cli/options.hpp"

namespace telescope {
namespace {

/// The command line that the settings stand for. So both are checked by the same tables, and the
/// program can continue a store that the library began.
Arguments arguments_for(const Settings& settings) {
  std::vector<std::string> words = {"--method=" + settings.method,
                                    "--seed=" + std::to_string(settings.seed)};
  if (settings.certificate) words.emplace_back("--certificate");
  if (settings.first) words.emplace_back("--first");
  if (settings.max_order) words.push_back("--max-order=" + std::to_string(*settings.max_order));
  if (settings.threads > 0) words.push_back("--threads=" + std::to_string(settings.threads));
  Arguments arguments;
  arguments.fill_in(joined_options({work_options(), {threads_option()}}), words);
  return arguments;
}

Result solve_for_caller(const Job& job, const Settings& settings) {
  const ConsoleDiversion diversion([&](const std::string& message) {
    if (settings.on_warning) call_caller([&] { settings.on_warning(message); });
  });
  const Arguments arguments = arguments_for(settings);
  const Module module = module_to_solve(job);
  Tracker tracker = LibraryWorkers::tracker_for(settings);
  std::unique_ptr<Store> store;
  if (!settings.store.empty()) {
    SessionOptions options = session_options_from(arguments);
    options.store = settings.store;
    store = std::make_unique<Store>(
        options, JobRecord{job.name, job.text, arguments.words(work_options())}, module, tracker);
  }
  StoreMilestones milestones(store.get(), tracker);
  LibraryWorkers workers(settings, tracker, store.get());
  try {
    Solution solution = solve(module, solve_options_from(arguments), workers, milestones);
    if (store) store->flush();
    return std::move(solution.result).value();
  } catch (...) {
    if (store && !store->failed()) store->flush(true);
    throw;
  }
}

}  // namespace

Telescopers find_telescopers(const Integral& integral, const Settings& settings) {
  Result result;
  call_engine([&] { result = solve_for_caller(LibraryAccess::job_of(integral), settings); });
  return LibraryAccess::telescopers_of(integral, std::move(result));
}

}  // namespace telescope
