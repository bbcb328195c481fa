// Tasks as typed requests.
//
// A request is a struct with `fields`, a name `kKind` and a member `perform`, which takes nothing
// or the task's shared input. Its answer travels with a digest, so one that changes on the way or
// in the store is noticed at once.
#pragma once

#include <optional>

#include "core/errors.hpp"
#include "core/tasks/executor.hpp"

namespace telescope::reconstruction {

/// Appends the digest.
Words sealed(Words answer);
/// The words before the digest. Throws Inconsistent if it does not match.
std::span<const std::uint64_t> unsealed(const Words& answer);

template <class Request>
auto perform_request(const Request& request, const SharedInput* shared) {
  if constexpr (requires { request.perform(); }) {
    return request.perform();
  } else {
    return request.perform(*shared);
  }
}

template <class Request>
using AnswerTo = decltype(perform_request(std::declval<Request>(), nullptr));

/// A request that throws Unlucky has an empty answer.
template <class Request>
TaskKind kind_of_request() {
  return {Request::kKind, [](const Task& task) {
            try {
              const auto request = from_words<Request>(task.arguments);
              return sealed(to_words(perform_request(request, task.shared.get())));
            } catch (const Unlucky&) {
              return sealed({});
            }
          }};
}

/// Runs `make(i)` for each i below `count`, and hands `take` each i with its answer, which has no
/// value if the request was unlucky.
template <class Make, class Take>
void run_requests(Executor& executor, const std::string& stage, std::size_t count,
                  const std::shared_ptr<const SharedInput>& shared, const Make& make,
                  const Take& take, std::size_t samples = 0) {
  using Request = decltype(make(0));
  using Answer = AnswerTo<Request>;
  if (count == 0) return;
  const auto task = [&](std::size_t i) {
    return Task{std::string(Request::kKind), shared, to_words(make(i))};
  };
  const auto accept = [&](std::size_t i, const Words& words) {
    const std::span<const std::uint64_t> body = unsealed(words);
    take(i, body.empty() ? std::optional<Answer>() : from_words<Answer>(body));
  };
  executor.run({.stage = stage, .size = count, .task = task, .accept = accept, .samples = samples});
}

/// The answers in order. Throws Unlucky if a request was.
template <class Make>
auto answers(Executor& executor, const std::string& stage, std::size_t count, const Make& make,
             const std::shared_ptr<const SharedInput>& shared = nullptr, std::size_t samples = 0) {
  std::vector<AnswerTo<decltype(make(0))>> result(count);
  bool lucky = true;
  run_requests(
      executor, stage, count, shared, make,
      [&](std::size_t i, auto answer) {
        if (answer) result[i] = std::move(*answer);
        lucky = lucky && answer;
      },
      samples);
  if (!lucky) throw Unlucky("an interpolation met an unlucky prime or point");
  return result;
}

/// Cuts consecutive items into tasks whose weights add up to about `limit`. Task i has the items
/// from entry i up to entry i + 1.
std::vector<std::size_t> cut_by_weight(std::span<const std::size_t> weights, std::size_t limit);

/// Audits the executor each time that the work of an open-ended search has doubled.
class Auditor {
 public:
  Auditor(Executor& executor, std::size_t first) : executor_(&executor), next_(first) {}

  void reached(std::size_t work) {
    if (work < next_) return;
    next_ = 2 * work;
    executor_->audit();
  }

 private:
  Executor* executor_;
  std::size_t next_;
};

/// Ends a search that makes no progress. A wrong guess is rare, so many for one answer show that
/// further primes will not mend it.
class Setbacks {
 public:
  int count() const { return count_; }
  void add() {
    if (++count_ > kMost) throw Inconsistent("further primes bring a function no nearer");
  }

 private:
  static constexpr int kMost = 24;
  int count_ = 0;
};

/// How many primes to have after the next round. Rounds are few, and so are the primes too many.
inline std::size_t more_primes(std::size_t primes) { return primes + 1 + primes / 6; }

}  // namespace telescope::reconstruction
