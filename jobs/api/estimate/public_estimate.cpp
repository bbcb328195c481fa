// The library's estimate, and how the program prints one.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <nlohmann/json.hpp>

#include "distributed/progress/console.hpp"
#include "jobs/api/access.hpp"
#include "jobs/api/estimate/estimate_job.hpp"

namespace telescope {
namespace {

/// More digits would claim more than is known.
double with_two_digits(double value) { return std::stod(fmt::format("{:.1e}", value)); }

std::string bytes_text(double bytes) {
  std::size_t unit = 0;
  for (bytes = with_two_digits(bytes); bytes >= 1000 && unit < 5; ++unit) bytes /= 1000;
  return fmt::format("{:g} {}", bytes, std::array{"bytes", "kB", "MB", "GB", "TB", "PB"}[unit]);
}

std::string estimate_as_text(const Estimate& estimate) {
  std::string text;
  const auto line = [&text](const char* name, const std::string& value) {
    text += fmt::format("{:<15}{}\n", name, value);
  };
  const std::string unknown = "not known yet";
  const std::string about = estimate.is_measured ? "" : "about ";
  line("Order", estimate.order ? std::to_string(*estimate.order) : unknown);
  if (estimate.rank && estimate.rank != estimate.order)
    line("Rank", std::to_string(*estimate.rank));
  if (const auto bound = estimate.algebraic_order_bound)
    line("Order bound", fmt::format("{} (Chen, Kauers and Koutschan, Corollary 16)", *bound));
  if (const auto bound = estimate.dfinite_order_bound)
    line("Order bound", fmt::format("{} (Chen, Du and Kauers, Corollary 15)", *bound));
  line("Degree", estimate.degree ? std::to_string(*estimate.degree) : unknown);
  line("Answer", !estimate.result_bytes || !estimate.digits
                     ? unknown
                     : fmt::format("about {}, with integers of up to {}{:.0f} digits",
                                   bytes_text(*estimate.result_bytes), about,
                                   estimate.is_measured ? *estimate.digits
                                                        : with_two_digits(*estimate.digits)));
  line("CPU time", estimate.cpu_seconds
                       ? about + duration_text(std::max(*estimate.cpu_seconds, 0.1))
                       : unknown + "; more than " + duration_text(estimate.least_cpu_seconds));
  line("Memory", estimate.peak_memory_bytes
                     ? about + bytes_text(*estimate.peak_memory_bytes)
                     : unknown + "; at least " + bytes_text(estimate.least_memory_bytes));
  line("Cores that pay", estimate.workers
                             ? fmt::format("about {:.0f}", with_two_digits(*estimate.workers))
                             : unknown);
  for (const std::string& note : estimate.notes) text += note + '\n';
  return text;
}

std::string estimate_as_json(const Estimate& estimate) {
  using Json = nlohmann::ordered_json;
  const auto count = [](const auto& value) { return value ? Json(std::llround(*value)) : Json(); };
  const auto seconds = [](double value) { return std::round(value * 1e4) / 1e4; };
  const Json json{
      {"order", count(estimate.order)},
      {"rank", count(estimate.rank)},
      {"algebraic_order_bound", count(estimate.algebraic_order_bound)},
      {"dfinite_order_bound", count(estimate.dfinite_order_bound)},
      {"degree", count(estimate.degree)},
      {"digits", count(estimate.digits)},
      {"result_bytes", count(estimate.result_bytes)},
      {"cpu_seconds", estimate.cpu_seconds ? Json(seconds(*estimate.cpu_seconds)) : Json()},
      {"peak_memory_bytes", count(estimate.peak_memory_bytes)},
      {"workers", count(estimate.workers)},
      {"least_cpu_seconds", seconds(estimate.least_cpu_seconds)},
      {"least_memory_bytes", std::llround(estimate.least_memory_bytes)},
      {"measured", estimate.is_measured},
      {"notes", estimate.notes}};
  return json.dump(2) + '\n';
}

}  // namespace

std::string Estimate::text(TextFormat format) const {
  if (format == TextFormat::kText) return estimate_as_text(*this);
  if (format == TextFormat::kJson) return estimate_as_json(*this);
  throw Error(Error::Kind::kBadInput, "an estimate is written only as text or as JSON");
}

Estimate estimate_cost(const Integral& integral, const Settings& settings,
                       std::optional<double> seconds) {
  if (seconds && !(*seconds >= 0))
    throw Error(Error::Kind::kBadInput, "the seconds for an estimate cannot be negative");
  Settings without_store = settings;
  without_store.store.clear();
  without_store.automatic_store = false;
  Estimate estimate;
  call_operation(without_store, [&](const SolveOptions& options, Run& run) {
    estimate = estimate_job(LibraryAccess::job_of(integral), options, seconds, run);
  });
  return estimate;
}

}  // namespace telescope
