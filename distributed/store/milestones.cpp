#include "distributed/store/milestones.hpp"

#include <unistd.h>

#include "distributed/store/held_result.hpp"
#include "distributed/store/layout.hpp"

namespace telescope {

std::unique_ptr<Hdf5Reader> StoreMilestones::open(const std::string& name, bool bound_to_module) {
  const auto path = store_ != nullptr ? store_->locate(name) : std::nullopt;
  // Another run may have set it aside.
  if (!path || access(path->c_str(), F_OK) != 0) return nullptr;
  auto file = std::make_unique<Hdf5Reader>(*path);
  if (bound_to_module && read_digest(*file, "module") != store_->module_digest()) return nullptr;
  return file;
}

Datasets StoreMilestones::with_origin(Datasets datasets) const {
  add_digest(datasets, "module", store_->module_digest());
  datasets.emplace_back("tasks", NumberDataset{{tracker_.tasks_done()}});
  return datasets;
}

void StoreMilestones::put(const std::string& name, Datasets datasets) {
  store_->put(name, with_origin(std::move(datasets)));
}

std::optional<Words> StoreMilestones::plan(int round) {
  const auto file = open(plan_file(round), true);
  if (!file) return std::nullopt;
  return file->numbers("plan");
}

void StoreMilestones::save_plan(int round, const Words& plan) {
  if (store_ == nullptr) return;
  // With this copy of the job, a store whose job.h5 is damaged can still be continued by itself.
  Datasets datasets = job_datasets(store_->job());
  datasets.emplace_back("plan", NumberDataset{plan});
  put(plan_file(round), std::move(datasets));
}

std::optional<Module> StoreMilestones::connection(int round) {
  const auto file = open(connection_file(round), true);
  if (!file) return std::nullopt;
  tracker_.skip_to(from_words<std::size_t>(file->numbers("tasks")));
  tracker_.begin_round(round + 1);
  return read_connection(*file);
}

void StoreMilestones::save_connection(int round, const Module& connection) {
  tracker_.begin_round(round + 1);
  if (store_ != nullptr) put(connection_file(round), connection_datasets(connection));
}

std::optional<Result> StoreMilestones::result(const std::string& question) {
  const auto file = open(result_file(question), false);
  if (!file || file->text("question") != question) {
    if (store_ != nullptr) store_->expect_new_work();
    return std::nullopt;
  }
  tracker_.skip_to(from_words<std::size_t>(file->numbers("tasks")));
  return read_result(*file);
}

void StoreMilestones::save_result(const std::string& question, const Result& result) {
  // A store that is still dormant will hardly be needed now, and the copy may be large.
  if (store_ == nullptr || store_->path().empty()) return;
  Datasets datasets = result_datasets(result);
  datasets.emplace_back("question", question);
  put(result_file(question), std::move(datasets));
}

void StoreMilestones::save_held_result(const std::string& question, const Result& rest,
                                       const HeldRelation& relation, Executor& executor) {
  if (store_ == nullptr || store_->path().empty()) return;
  Datasets datasets = result_datasets(rest);
  put_held_operator(datasets, relation);
  datasets.emplace_back("question", question);
  store_->put_filled(result_file(question), with_origin(std::move(datasets)),
                     [&](const std::string& path) { write_held_limbs(path, relation, executor); });
}

void StoreMilestones::discard() {
  tracker_.begin_round(0);
  if (store_ != nullptr) store_->reject_milestones();
}

}  // namespace telescope
