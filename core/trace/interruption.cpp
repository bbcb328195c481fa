#include "core/trace/interruption.hpp"

#include <utility>

namespace telescope {
namespace {

thread_local const Interruption* innermost_interruption = nullptr;

}  // namespace

Interruption::Interruption(std::function<void()> check)
    : check_(std::move(check)), outer_(std::exchange(innermost_interruption, this)) {}

Interruption::~Interruption() { innermost_interruption = outer_; }

void Interruption::allow() {
  const Interruption* const current = innermost_interruption;
  if (current == nullptr || !current->check_) return;
  const Interruption hidden(nullptr);  // The function may compute too.
  current->check_();
}

}  // namespace telescope
