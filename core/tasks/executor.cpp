#include "core/tasks/executor.hpp"

#include <exception>
#include <utility>

#include "core/tasks/depot.hpp"

namespace telescope {
namespace {

class DeferredWork : public SideWork {
 public:
  explicit DeferredWork(std::function<void()> work) : work_(std::move(work)) {}

  void finish() override {
    if (work_) {
      try {
        std::exchange(work_, nullptr)();
      } catch (...) {
        failure_ = std::current_exception();
      }
    }
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  std::function<void()> work_;
  std::exception_ptr failure_;
};

}  // namespace

std::shared_ptr<const Depot> Executor::open_depot(std::size_t /*most_owners*/) {
  return std::make_shared<const Depot>();
}

std::unique_ptr<SideWork> Executor::begin_aside(const std::string& /*stage*/,
                                                std::function<void()> work) {
  return std::make_unique<DeferredWork>(std::move(work));
}

void on_all_threads(Executor& executor, const std::string& stage, std::size_t count,
                    const std::function<void(std::size_t)>& work) {
  if (count == 1) return work(0);
  std::vector<std::unique_ptr<SideWork>> parts;
  parts.reserve(count);
  for (std::size_t i = 0; i < count; ++i)
    parts.push_back(executor.begin_aside(stage, [&work, i] { work(i); }));
  for (const auto& part : parts) part->finish();
}

Team team_of(Executor& executor, std::string stage) {
  return Team([&executor, stage = std::move(stage)](std::size_t count, const Team::Work& work) {
    on_all_threads(executor, stage, count, work);
  });
}

}  // namespace telescope
