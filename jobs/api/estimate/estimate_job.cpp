#include "jobs/api/estimate/estimate_job.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/errors.hpp"
#include "core/setting_errors.hpp"
#include "core/telescoping/module_at_probes.hpp"
#include "core/telescoping/order_bounds.hpp"
#include "distributed/progress/console.hpp"
#include "jobs/api/estimate/answer_cost.hpp"
#include "jobs/api/operations/domains.hpp"
#include "jobs/api/operations/solve_job.hpp"

namespace telescope {
namespace {

/// Ends the work, through code that takes any std::exception for a failure of its own.
struct SeenEnough {};

/// What the job had used when its run was left.
struct Spent {
  double cpu_seconds = 0;
  double serial_seconds = 0;  ///< Those outside tasks.
  double peak_bytes = 0;
  std::string stage;
};

class Estimation {
 public:
  Estimation(const Job& job, const SolveOptions& options, std::optional<double> seconds, Run& run)
      : job_(job), options_(options), run_(run), seconds_(seconds.value_or(usual_seconds())) {
    // The run outlasts this, but does no more work by then.
    run.add_observer({.on_step = [this](const Tracker& tracker) { tracker_ = &tracker; },
                      .on_pause = [this] { stop_if_late(); },
                      .on_connection = [this](const Module& found) { foresee(found); }});
  }

  Estimate make() {
    std::optional<Result> result;
    try {
      result = solve_job(job_, options_, run_);
    } catch (const SeenEnough&) {
    }
    if (result || !relation_ || has_domain(job_.problem)) spent_ = spent_so_far();
    run_.end_progress();
    if (result) {
      report_finished(*result);
    } else if (relation_ && !has_domain(job_.problem)) {
      report_foreseen();
    } else {
      report_unknown();
    }
    if (is_single_integral()) add_what_a_probe_shows();
    return std::move(estimate_);
  }

 private:
  const Variables& variables() const { return job_.problem.variables; }
  bool is_single_integral() const {
    return variables().integrals == 1 && !has_domain(job_.problem);
  }
  bool has_one_parameter() const { return variables().count() == variables().integrals + 1; }
  /// Only with one parameter does waiting longer bring more than a lower bound.
  double usual_seconds() const { return is_single_integral() && has_one_parameter() ? 120 : 5; }

  void stop_if_late() {
    if (tracker_ != nullptr) stage_ = tracker_->activity();
    if (steady_seconds() > deadline_) throw SeenEnough{};
  }

  Spent spent_so_far() const {
    const Usage usage = process_usage();
    const double cpu = usage.cpu_seconds - cpu_at_start_;
    const double in_tasks = tracker_ != nullptr ? tracker_->totals().ranks[0].task_cpu_seconds : 0;
    return {cpu, std::max(cpu - in_tasks, 0.0), static_cast<double>(usage.peak_bytes), stage_};
  }

  /// A job that has little left is finished instead, which leaves no doubt.
  void foresee(const Module& connection) {
    constexpr double kSecondsWorthFinishing = 0.01;
    if (connection.variables.count() != 1 || connection.variables.integrals != 0 || relation_ ||
        std::ranges::all_of(connection.integrand, &Fraction::is_zero))
      return;
    spent_ = spent_so_far();
    relation_ = cost_of_relation(connection, options_.max_order, options_.seed);
    if (!relation_) return;
    // Each thread needs the room in which this one has just worked at a prime.
    const double room = process_usage().peak_bytes - spent_.peak_bytes;
    spent_.peak_bytes += room;
    relation_->bytes += room * (run_.executor().workers() - 1);
    const double allowed =
        has_domain(job_.problem) ? deadline_ - steady_seconds() : kSecondsWorthFinishing;
    if (relation_->cpu_seconds > allowed) throw SeenEnough{};
    cpu_at_start_ = process_usage().cpu_seconds - spent_.cpu_seconds;
  }

  void set_figures(const AnswerSize& size, double cpu_seconds, double serial_seconds,
                   double bytes) {
    estimate_.order = size.order;
    estimate_.degree = size.degree;
    estimate_.digits = std::ceil(size.most_bits * std::log10(2));
    estimate_.result_bytes = size.text_bytes();
    estimate_.cpu_seconds = cpu_seconds;
    estimate_.peak_memory_bytes = bytes;
    // By Amdahl's law, that many are busy for half of the time.
    estimate_.workers = std::max(1.0, std::floor(cpu_seconds / std::max(serial_seconds, 0.01)));
    estimate_.least_cpu_seconds = spent_.cpu_seconds;
    estimate_.least_memory_bytes = spent_.peak_bytes;
  }

  void report_finished(const Result& result) {
    const AnswerSize size = size_of_answer(result);
    set_figures(size, spent_.cpu_seconds + seconds_to_print(size), spent_.serial_seconds,
                spent_.peak_bytes);
    estimate_.rank = result.rank;
    estimate_.is_measured = true;
    estimate_.notes.emplace_back("The job is so small that it was run, and these are its figures.");
  }

  /// The final check reduces about as much as the plan did.
  void report_foreseen() {
    set_figures(
        relation_->size, spent_.cpu_seconds + spent_.serial_seconds + relation_->cpu_seconds,
        spent_.serial_seconds + relation_->serial_seconds, spent_.peak_bytes + relation_->bytes);
    estimate_.rank = estimate_.order;
    estimate_.workers = std::min(*estimate_.workers, std::floor(relation_->most_workers));
    estimate_.notes.emplace_back(
        "The order and the degree are those modulo a prime. The rest rests on a guess at the "
        "digits, and on cores like this one.");
  }

  void report_unknown() {
    estimate_.least_cpu_seconds = spent_.cpu_seconds;
    estimate_.least_memory_bytes = spent_.peak_bytes;
    std::vector<std::string>& notes = estimate_.notes;
    if (relation_) {
      notes.push_back(fmt::format(
          "One step of the job is an equation of order {} and degree {}, which takes about {} of "
          "CPU time. What the {} add to its order and its cost is not known beforehand.",
          relation_->size.order, relation_->size.degree, duration_text(relation_->cpu_seconds),
          job_.problem.is_sum() ? "ends of the sum" : "bounds"));
      return;
    }
    notes.push_back(
        fmt::format("After {} the job was in the stage `{}`. {} --seconds lets it go further.",
                    duration_text(seconds_), spent_.stage, why_unknown()));
  }

  std::string why_unknown() const {
    if (has_domain(job_.problem))
      return "With bounds or sums, the cost shows only as the job runs.";
    if (!has_one_parameter())
      return "With several parameters or with constants, the size of the answer shows only as it "
             "is found.";
    if (variables().integrals > 1)
      return "With several variables, the size of each step shows only when the one before is "
             "done.";
    return "Its cost shows only in a later stage.";
  }

  /// Gives the work a time of its own. What it cannot find in that time stays unknown.
  bool within(double seconds, const std::function<void()>& work) {
    deadline_ = HUGE_VAL;
    const double limit = thread_cpu_seconds() + seconds;
    const Interruption interruption([this, limit] {
      run_.pause();
      if (thread_cpu_seconds() > limit) throw SeenEnough{};
    });
    try {
      work();
      return true;
    } catch (const SeenEnough&) {
    } catch (const InputError&) {  // The job is past a limit of that reduction.
    } catch (const Unlucky&) {
    }
    return false;
  }

  void add_what_a_probe_shows() {
    const Module module = module_to_solve(job_);
    const FactoredModule factored(module);
    if (!estimate_.order && !factored.has_moving_pole())
      within(seconds_ / 2, [&] { add_staircase(factored); });
    for (int v = 0; v < variables().acting(); ++v)
      if (variables().is_shift(v)) return;
    const double seconds = std::max(spent_.cpu_seconds / 2, 0.25);
    const bool algebraic = within(seconds, [&] {
      estimate_.algebraic_order_bound = algebraic_order_bound(factored, options_.seed);
    });
    const bool dfinite = within(seconds, [&] {
      estimate_.dfinite_order_bound = dfinite_order_bound(factored, options_.seed);
    });
    if (!algebraic || !dfinite)
      estimate_.notes.emplace_back("A bound on the order is left out, since it would take long.");
  }

  void add_staircase(const FactoredModule& factored) {
    ModuleAtProbes probed(factored, reduction_methods().front(), options_.seed,
                          ModuleAtProbes::Use::kDecision);
    const Staircase staircase =
        find_staircase(probed, probed.at().operators(), {options_.max_order, options_.first, {}});
    if (staircase.leads.empty()) throw OrderBoundReached(staircase.degree_searched);
    estimate_.order = total_degree(staircase.leads.back());
    if (staircase.is_complete) estimate_.rank = staircase.stairs.size();
  }

  const Job& job_;
  const SolveOptions& options_;
  Run& run_;
  const double seconds_;
  double deadline_ = steady_seconds() + seconds_;
  double cpu_at_start_ = process_usage().cpu_seconds;
  const Tracker* tracker_ = nullptr;
  std::string stage_ = "start";
  Spent spent_;
  std::optional<RelationCost> relation_;
  Estimate estimate_;
};

}  // namespace

Estimate estimate_job(const Job& job, SolveOptions options, std::optional<double> seconds,
                      Run& run) {
  options.certificate = false;
  return Estimation(job, options, seconds, run).make();
}

}  // namespace telescope
