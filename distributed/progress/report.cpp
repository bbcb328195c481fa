#include "distributed/progress/report.hpp"

#include <cmath>
#include <nlohmann/json.hpp>

#include "core/modular/lanes/kernel.hpp"

namespace telescope {

std::string report_json(const Totals& totals, const std::string& method) {
  using Json = nlohmann::ordered_json;
  const auto rounded = [](double value) { return std::round(value * 1e6) / 1e6; };
  std::size_t tasks = 0;
  Usage usage;
  Json tasks_by_rank = Json::array();
  Json threads_by_rank = Json::array();
  Json memory_by_rank = Json::array();
  for (const Totals::Rank& rank : totals.ranks) {
    tasks += rank.tasks;
    usage.cpu_seconds += rank.usage.cpu_seconds;
    usage.peak_bytes += rank.usage.peak_bytes;
    tasks_by_rank.push_back(rank.tasks);
    threads_by_rank.push_back(rank.threads);
    memory_by_rank.push_back(rank.usage.peak_bytes);
  }
  const Totals::Rank& master = totals.ranks.front();
  const double master_only = master.usage.cpu_seconds - master.task_cpu_seconds;

  Json report;
  report["method"] = method.empty() ? Json() : Json(method);
  report["kernel"] = std::string(kernel_name());
  report["tasks_run"] = tasks;
  report["tasks_reused"] = totals.reused;
  report["tasks_overdue"] = totals.overdue;
  report["tasks_by_rank"] = tasks_by_rank;
  report["tasks_by_kind"] = totals.tasks_by_kind;
  report["samples"] = totals.samples;
  report["threads_by_rank"] = threads_by_rank;
  for (const auto& [stage, seconds] : totals.seconds_by_stage)
    report["seconds"][stage] = rounded(seconds);
  report["cpu_seconds"] = rounded(usage.cpu_seconds);
  report["master_only_share"] = rounded(master_only / usage.cpu_seconds);
  report["peak_memory_bytes"] = usage.peak_bytes;
  report["peak_memory_bytes_by_rank"] = memory_by_rank;
  return report.dump(2) + '\n';
}

}  // namespace telescope
