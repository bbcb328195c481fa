#include "jobs/api/operations/run.hpp"

#include "core/integrand/angles/angles.hpp"
#include "distributed/store/held_result.hpp"
#include "jobs/api/operations/forwarded_milestones.hpp"
#include "jobs/api/operations/identity.hpp"
#include "jobs/api/operations/settings.hpp"
#include "jobs/api/operations/stored.hpp"
#include "jobs/output/decimal_stream.hpp"
#include "jobs/output/held/held_text.hpp"

namespace telescope {
namespace {

class ObservedExecutor : public Executor {
 public:
  ObservedExecutor(Session& session, const Observer& observer)
      : inner_(session.executor()), tracker_(session.tracker()), observer_(observer) {}

  void run(const Batch& batch) override {
    Batch observed = batch;
    observed.task = [&](std::size_t index) {
      Interruption::allow();
      return batch.task(index);
    };
    observed.accept = [&](std::size_t index, Words words) {
      batch.accept(index, std::move(words));
      step();
    };
    inner_.run(observed);
  }
  std::size_t workers() const override { return inner_.workers(); }
  void audit() override { inner_.audit(); }
  void distrust() override { inner_.distrust(); }
  void enter(const std::string& stage) override {
    inner_.enter(stage);
    step();
  }
  std::shared_ptr<const Depot> open_depot(std::size_t most_owners) override {
    return inner_.open_depot(most_owners);
  }
  std::unique_ptr<SideWork> begin_aside(const std::string& stage,
                                        std::function<void()> work) override {
    return inner_.begin_aside(stage, std::move(work));
  }
  bool is_stored(const Task& task) const override { return inner_.is_stored(task); }

 private:
  void step() const {
    if (observer_.on_step) observer_.on_step(tracker_);
    Interruption::allow();
  }

  Executor& inner_;
  const Tracker& tracker_;
  const Observer& observer_;
};

class ObservedMilestones : public ForwardedMilestones {
 public:
  ObservedMilestones(Milestones& inner, const Observer& observer)
      : ForwardedMilestones(inner), observer_(observer) {}

  void save_connection(int round, const Module& connection) override {
    ForwardedMilestones::save_connection(round, connection);
    observer_.on_connection(connection);
  }

 private:
  const Observer& observer_;
};

template <class Function>
void append_call(Function& first, const Function& second) {
  if (!second) return;
  first = [first, second](const auto&... arguments) {
    if (first) first(arguments...);
    second(arguments...);
  };
}

}  // namespace

std::vector<TaskKind> task_kinds_of_runs() {
  std::vector<TaskKind> kinds = all_task_kinds();
  kinds.insert(kinds.end(), {decimal_task_kind(), held_text_kind(), held_limbs_kind()});
  return kinds;
}

Run::Run(SessionOptions options, Observer observer)
    : options_(std::move(options)),
      observer_(std::move(observer)),
      interruption_([this] { pause(); }) {
  options_.module_of = [](const JobRecord& record) {
    const Problem problem = job_of_record(record).problem;
    return identity_of(problem, chart_angles(problem).module);
  };
}

Run::~Run() = default;

void Run::add_observer(const Observer& observer) {
  append_call(observer_.on_step, observer.on_step);
  append_call(observer_.on_pause, observer.on_pause);
  append_call(observer_.on_connection, observer.on_connection);
}

void Run::pause() const {
  if (observer_.on_pause) observer_.on_pause();
}

void Run::open(const Job& job, const Module& module, const SolveOptions& options) {
  if (session_) throw std::logic_error("a run is opened after its workers have started");
  session_ = std::make_unique<Session>(options_,
                                       JobRecord{job.name, job.text, remembered_options(options)},
                                       identity_of(job.problem, module));
}

Session& Run::session() {
  if (!session_) session_ = std::make_unique<Session>(options_);
  return *session_;
}

Executor& Run::executor() {
  if (!observer_.on_step && !observer_.on_pause) return session().executor();
  if (!observed_) observed_ = std::make_unique<ObservedExecutor>(session(), observer_);
  return *observed_;
}

Milestones& Run::milestones() {
  if (!observer_.on_connection) return session().milestones();
  if (!observed_milestones_)
    observed_milestones_ = std::make_unique<ObservedMilestones>(session().milestones(), observer_);
  return *observed_milestones_;
}

Executor& Run::executor_for_output() {
  session().end_progress();
  return executor();
}

void Run::end_progress() {
  if (session_) session_->end_progress();
}

void Run::finish() {
  if (session_) session_->finish(method_);
}

void Run::stop() {
  if (session_) session_->stop();
}

}  // namespace telescope
