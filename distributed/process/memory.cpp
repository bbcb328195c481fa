#include "distributed/process/memory.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <atomic>
#include <cstdlib>
#include <system_error>

#include "core/arithmetic/flint.hpp"
#include "distributed/process/signals.hpp"

namespace telescope {
namespace {

/// It is never touched, so it counts only against limits on addresses and on promised memory.
constexpr std::size_t kReserveBytes = std::size_t{16} << 20;

std::atomic<bool> memory_is_watched{false};
std::atomic<int> rank_short_of_memory{-1};
std::atomic<void*> memory_reserve{nullptr};

void* granted_or_wait(void* memory, std::size_t bytes) {
  if (memory != nullptr || bytes == 0) return memory;
  if (!memory_is_watched) std::abort();
  MemoryWatch::note_shortage();
  SignalWatch::relay(kMemorySignal);
  while (true) pause();
}

void* watched_malloc(std::size_t bytes) { return granted_or_wait(std::malloc(bytes), bytes); }

void* watched_calloc(std::size_t count, std::size_t bytes) {
  return granted_or_wait(std::calloc(count, bytes), count == 0 ? 0 : bytes);
}

void* watched_realloc(void* memory, std::size_t bytes) {
  return granted_or_wait(std::realloc(memory, bytes), bytes);
}

void refuse_new() {
  MemoryWatch::note_shortage();
  throw std::bad_alloc();
}

}  // namespace

MemoryWatch::MemoryWatch() : earlier_(std::set_new_handler(refuse_new)) {
  void* const reserve =
      mmap(nullptr, kReserveBytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  memory_reserve = reserve != MAP_FAILED ? reserve : nullptr;
  rank_short_of_memory = -1;
  memory_is_watched = true;
  mp_set_memory_functions(
      watched_malloc,
      [](void* memory, std::size_t, std::size_t bytes) { return watched_realloc(memory, bytes); },
      nullptr);
  __flint_set_memory_functions(watched_malloc, watched_calloc, watched_realloc, std::free);
}

MemoryWatch::~MemoryWatch() {
  memory_is_watched = false;
  rank_short_of_memory = -1;
  std::set_new_handler(earlier_);
  release_reserve();
}

void MemoryWatch::note_shortage(int rank) {
  int none = -1;
  if (memory_is_watched) rank_short_of_memory.compare_exchange_strong(none, rank);
}

int MemoryWatch::short_rank() { return rank_short_of_memory; }

void MemoryWatch::release_reserve() {
  if (void* const reserve = memory_reserve.exchange(nullptr)) munmap(reserve, kReserveBytes);
}

std::string failure_text(const std::exception& error) {
  if (dynamic_cast<const std::bad_alloc*>(&error) != nullptr) return "out of memory";
  const auto* const system = dynamic_cast<const std::system_error*>(&error);
  if (system != nullptr && system->code() == std::errc::resource_unavailable_try_again)
    return "out of memory, or at the limit on processes: no thread can be started";
  return error.what();
}

}  // namespace telescope
