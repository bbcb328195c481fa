// Tasks as typed requests.
//
// A request is a struct with `fields`, a name `kKind` and a member `perform`, which takes nothing
// or the task's shared input; or else a pointer to that, and what the task takes from a depot. Its
// answer travels with a digest, so one that changes on the way or in the store is noticed at once.
//
//   struct SquareRequest {
//     static constexpr std::string_view kKind = "square";
//     Integer number;
//     static auto fields(auto& self) { return std::tie(self.number); }
//     Integer perform() const { return number * number; }
//   };
//
// The workers' list of kinds gets `kind_of_request<SquareRequest>()`, and a stage calls `answers`.
#pragma once

#include <optional>

#include "core/errors.hpp"
#include "core/tasks/executor.hpp"

namespace telescope {

/// Words that travel as they are, with no length and no digest: for bulk data that its reader
/// checks. An answer may have this type, and a request may derive from it and have no `fields`.
struct Verbatim {
  Words words;
};

/// The words that a task has taken from a depot.
using Taken = std::span<const std::uint64_t>;

template <class Request>
concept TakesFromDepot = requires(const Request request) { request.perform(nullptr, Taken()); };

/// Appends the digest.
Words sealed(Words answer);
/// The words before the digest. Throws Inconsistent if it does not match.
std::span<const std::uint64_t> unsealed(const Words& answer);

template <class Request>
auto perform_request(const Request& request, const SharedInput* shared, Taken taken = {}) {
  if constexpr (TakesFromDepot<Request>) {
    return request.perform(shared, taken);
  } else if constexpr (requires { request.perform(); }) {
    return request.perform();
  } else {
    return request.perform(*shared);
  }
}

template <class Request>
using AnswerTo = decltype(perform_request(std::declval<Request>(), nullptr));

template <class Request>
  requires(!std::is_reference_v<Request>)
Words arguments_of(Request&& request) {
  if constexpr (std::derived_from<Request, Verbatim>) {
    return std::forward<Request>(request).words;
  } else if constexpr (TakesFromDepot<Request>) {
    return to_words(to_words(request));  // With its length, since more words will follow.
  } else {
    return to_words(request);
  }
}

template <class Request>
Request request_of(const Task& task) {
  if constexpr (std::derived_from<Request, Verbatim>) {
    return {{task.arguments}};
  } else if constexpr (TakesFromDepot<Request>) {
    return from_words<Request>(std::span(task.arguments).subspan(1));
  } else {
    return from_words<Request>(task.arguments);
  }
}

/// A request that throws Unlucky has an empty answer. One with a verbatim answer must not throw it.
template <class Request>
Words run_request(const Task& task) {
  const auto perform = [&] {
    const Taken taken =
        TakesFromDepot<Request> ? Taken(task.arguments).subspan(1 + task.arguments[0]) : Taken();
    return perform_request(request_of<Request>(task), task.shared.get(), taken);
  };
  if constexpr (std::same_as<AnswerTo<Request>, Verbatim>) {
    return perform().words;
  } else {
    try {
      return sealed(to_words(perform()));
    } catch (const Unlucky&) {
      return sealed({});
    }
  }
}

template <class Request>
TaskKind kind_of_request() {
  return {Request::kKind, run_request<Request>};
}

template <class Request>
Task task_of(Request request, std::shared_ptr<const SharedInput> shared = nullptr) {
  return {std::string(Request::kKind), std::move(shared), arguments_of(std::move(request))};
}

/// Completes the batch and runs it. Task i is the request `make(i)`, and `take` gets each i with
/// its answer, which has no value if the request was unlucky.
template <class Make, class Take>
void run_requests(Executor& executor, Batch batch, const std::shared_ptr<const SharedInput>& shared,
                  const Make& make, const Take& take) {
  using Request = decltype(make(0));
  using Answer = AnswerTo<Request>;
  if (batch.size == 0) return;
  batch.task = [&](std::size_t i) { return task_of(make(i), shared); };
  batch.accept = [&](std::size_t i, Words&& words) {
    if constexpr (std::same_as<Answer, Verbatim>) {
      take(i, std::optional(Verbatim{std::move(words)}));
    } else {
      const std::span<const std::uint64_t> body = unsealed(words);
      take(i, body.empty() ? std::optional<Answer>() : from_words<Answer>(body));
    }
  };
  executor.run(batch);
}

/// The answers in order. Throws Unlucky if a request was.
template <class Make>
auto answers(Executor& executor, const std::string& stage, std::size_t count, const Make& make,
             const std::shared_ptr<const SharedInput>& shared = nullptr, std::size_t samples = 0) {
  std::vector<AnswerTo<decltype(make(0))>> result(count);
  bool lucky = true;
  run_requests(executor, {.stage = stage, .size = count, .samples = samples}, shared, make,
               [&](std::size_t i, auto answer) {
                 if (answer) result[i] = std::move(*answer);
                 lucky = lucky && answer;
               });
  if (!lucky) throw Unlucky("a task met an unlucky prime or point");
  return result;
}

/// Cuts consecutive items into tasks whose weights add up to about `limit`. Task i has the items
/// from entry i up to entry i + 1.
std::vector<std::size_t> cut_by_weight(std::span<const std::size_t> weights, std::size_t limit);

}  // namespace telescope
