#include "core/trace/team.hpp"

#include <utility>

namespace telescope {
namespace {

thread_local const Team* innermost_team = nullptr;

}  // namespace

Team::Team(Sharing share) : share_(std::move(share)), outer_(std::exchange(innermost_team, this)) {}

Team::~Team() { innermost_team = outer_; }

void Team::share(std::size_t count, const Work& work) {
  if (innermost_team != nullptr) return innermost_team->share_(count, work);
  for (std::size_t i = 0; i < count; ++i) work(i);
}

}  // namespace telescope
