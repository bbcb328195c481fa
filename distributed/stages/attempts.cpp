#include "distributed/stages/attempts.hpp"

#include "core/errors.hpp"

namespace telescope {

void attempt_repeatedly(const SolveOptions& options, Executor& executor, Milestones& milestones,
                        const std::function<void(const Workplace&)>& work) {
  constexpr std::uint64_t kAttempts = 6;
  std::string failure;
  for (std::uint64_t attempt = 0; attempt < kAttempts; ++attempt) {
    try {
      work({options, executor, milestones, Random(options.seed, {attempt}).next()});
      return;
    } catch (const Unlucky& error) {
      failure = error.what();
      // A stored plan may come from an unlucky probe, and then it fails at every other.
      if (attempt > 0) milestones.discard();
    } catch (const Inconsistent& error) {
      failure = error.what();
      executor.distrust();
      milestones.discard();
    }
  }
  throw std::runtime_error("no result passed its check in " + std::to_string(kAttempts) +
                           " attempts, so none is given. The last failure: " + failure);
}

}  // namespace telescope
