// Units of work. A task is pure: the same task gives the same words, whoever runs it.
#pragma once

#include <array>
#include <memory>
#include <mutex>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/arithmetic/words.hpp"

namespace telescope {

/// A 128-bit hash, which names tasks and their inputs in messages and in the store.
using Digest = std::array<std::uint64_t, 2>;
Digest digest_of(std::span<const std::uint64_t> words);

struct DigestHash {
  std::size_t operator()(const Digest& digest) const { return digest[0]; }
};

/// A large input of many tasks, such as a program. It goes to each worker once.
class SharedInput {
 public:
  /// Inputs with one identity give the same results, even if their words differ: so do the
  /// programs of two reductions for one frame.
  SharedInput(Digest identity, Words words) : identity_(identity), words_(std::move(words)) {}
  explicit SharedInput(Words words) : identity_(digest_of(words)), words_(std::move(words)) {}

  const Digest& identity() const { return identity_; }
  const Words& words() const { return words_; }

  /// `decode(words())`, computed once in each process. All callers decode to the same type.
  template <class Decode>
  const auto& decoded(const Decode& decode) const {
    using Value = decltype(decode(words_));
    const std::lock_guard lock(mutex_);
    if (!decoded_) decoded_ = std::make_shared<const Value>(decode(words_));
    return *static_cast<const Value*>(decoded_.get());
  }

 private:
  Digest identity_;
  Words words_;
  mutable std::mutex mutex_;
  mutable std::shared_ptr<const void> decoded_;
};

struct Task {
  std::string kind;
  std::shared_ptr<const SharedInput> shared;  ///< May be null.
  Words arguments;

  /// Of the kind, the shared input's identity and the arguments.
  Digest key() const;
};

/// A kind of task and the function that does it. A kind whose results change gets a new name.
struct TaskKind {
  std::string_view name;
  Words (*run)(const Task& task);
};

/// Runs a task by the function that `kinds` lists for it.
Words run_task(std::span<const TaskKind> kinds, const Task& task);

}  // namespace telescope
