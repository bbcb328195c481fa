#include "jobs/api/operations/in_angles.hpp"

#include <algorithm>

#include "core/errors.hpp"
#include "jobs/api/operations/forwarded_milestones.hpp"

namespace telescope {
namespace {

void add_once(std::vector<std::string>& list, const std::string& item) {
  if (!std::ranges::contains(list, item)) list.push_back(item);
}

/// Stores results in the user's variables.
class AngleMilestones : public ForwardedMilestones {
 public:
  AngleMilestones(Milestones& inner, const Problem& problem, const ChartedProblem& charted)
      : ForwardedMilestones(inner), problem_(problem), charted_(charted) {}

  std::optional<Result> result(const std::string& question) override {
    std::optional<Result> stored = ForwardedMilestones::result(question);
    if (stored && !stored->certificates.empty()) in_angles_ = in_charts_ = stored->certificates;
    return stored;
  }
  void save_result(const std::string& question, const Result& result) override {
    ForwardedMilestones::save_result(question, in_angles(result));
  }

  /// Also for a result that came from the store.
  Result in_angles(Result result) {
    if (result.certificates != in_charts_) {
      in_charts_ = result.certificates;
      in_angles_ = certificates_in_angles(problem_, charted_, in_charts_);
    }
    result.certificates = in_angles_;
    for (const std::string& condition : charted_.conditions) add_once(result.conditions, condition);
    for (std::vector<std::string>* texts : {&result.conditions, &result.notes})
      for (std::string& text : *texts) text = charted_.in_users_variables(text);
    for (const std::string& note : charted_.notes) add_once(result.notes, note);
    const auto is_circle = [](const Chart& chart) { return chart.kind == Chart::Kind::kCircle; };
    if (result.holds_for == HoldsFor::kResidues && std::ranges::any_of(charted_.charts, is_circle))
      add_once(result.notes, "An integral over a whole period of each angle is a constant term.");
    return result;
  }

 private:
  const Problem& problem_;
  const ChartedProblem& charted_;
  /// The last certificates as the work has them, and as the user does.
  std::vector<std::string> in_charts_;
  std::vector<std::string> in_angles_;
};

}  // namespace

Solution solve_in_angles(const Problem& problem, const ChartedProblem& charted,
                         Milestones& milestones, const std::function<Solution(Milestones&)>& work) {
  AngleMilestones keeper(milestones, problem, charted);
  try {
    Solution solution = work(keeper);
    if (solution.result) solution.result = keeper.in_angles(std::move(*solution.result));
    return solution;
  } catch (const InputError& error) {
    throw InputError(charted.in_users_variables(error.what()));
  } catch (const NoTelescoper& error) {
    throw NoTelescoper(charted.in_users_variables(error.what()));
  }
}

Job job_of_connections(Job job) {
  job.problem = std::move(chart_angles(job.problem).pieces.front());
  return job;
}

}  // namespace telescope
