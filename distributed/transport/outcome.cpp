#include "distributed/transport/outcome.hpp"

#include "core/errors.hpp"
#include "core/tasks/depot.hpp"
#include "core/trace/interruption.hpp"

namespace telescope {

Outcome perform_task(std::span<const TaskKind> kinds, Ticket ticket, const Task& task,
                     const std::atomic<bool>* cancelled) {
  Outcome outcome;
  Receipt& receipt = outcome.receipt;
  receipt.ticket = ticket;
  const auto fail = [&receipt](Failure failure, const char* message) {
    receipt.failure = failure;
    receipt.message = message;
  };
  const double start = steady_seconds();
  const double cpu_start = thread_cpu_seconds();
  // It hides the caller's, whose exception would pass for a failure of the task.
  const Interruption interruption([cancelled] {
    if (cancelled != nullptr && *cancelled) throw Cancelled();
  });
  try {
    Interruption::allow();
    outcome.words = compute_task(kinds, task);
    receipt.words = outcome.words.size();
    receipt.digest = digest_of(outcome.words);
    if (task.depot) task.depot->deliver(task.route, outcome.words);
  } catch (const Cancelled&) {
    fail(Failure::kCancelled, "the task was cancelled");
  } catch (const Inconsistent& error) {
    fail(Failure::kInconsistent, error.what());
  } catch (const Unlucky& error) {
    fail(Failure::kUnlucky, error.what());
  } catch (const InputError& error) {
    fail(Failure::kInputError, error.what());
  } catch (const NoTelescoper& error) {
    fail(Failure::kNoTelescoper, error.what());
  } catch (const std::bad_alloc&) {
    fail(Failure::kOutOfMemory, "out of memory");
  } catch (const std::exception& error) {
    fail(Failure::kOther, error.what());
  } catch (...) {
    fail(Failure::kOther, "an exception of unknown type");
  }
  receipt.cpu_seconds = thread_cpu_seconds() - cpu_start;
  receipt.seconds = steady_seconds() - start;
  return outcome;
}

void throw_failure(const Receipt& receipt, const std::string& origin) {
  switch (receipt.failure) {
    case Failure::kInconsistent:
      throw Inconsistent(origin + receipt.message);
    // These three are about the job, whoever found them.
    case Failure::kUnlucky:
      throw Unlucky(receipt.message);
    case Failure::kInputError:
      throw InputError(receipt.message);
    case Failure::kNoTelescoper:
      throw NoTelescoper(receipt.message);
    case Failure::kOutOfMemory:
      throw std::bad_alloc();
    default:
      throw std::runtime_error(origin + receipt.message);
  }
}

void Inbox::put(Outcome outcome) {
  {
    const std::lock_guard lock(mutex_);
    outcomes_.push_back(std::move(outcome));
  }
  arrived_.notify_one();
}

std::optional<Outcome> Inbox::take(double seconds) {
  std::unique_lock lock(mutex_);
  if (!arrived_.wait_for(lock, std::chrono::duration<double>(seconds),
                         [this] { return !outcomes_.empty(); }))
    return std::nullopt;
  Outcome outcome = std::move(outcomes_.front());
  outcomes_.pop_front();
  return outcome;
}

}  // namespace telescope
