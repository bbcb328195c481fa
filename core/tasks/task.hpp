// Units of work. A task is pure: the same task gives the same words, whoever runs it.
#pragma once

#include <array>
#include <functional>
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

  /// An input that is decoded already. It gets its words only if it travels.
  SharedInput(Digest identity, std::shared_ptr<const void> decoded, std::function<Words()> encode)
      : identity_(identity), encode_(std::move(encode)), decoded_(std::move(decoded)) {}

  const Digest& identity() const { return identity_; }
  const Words& words() const;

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
  mutable std::function<Words()> encode_;
  mutable Words words_;
  mutable std::mutex mutex_;
  mutable std::shared_ptr<const void> decoded_;
};

struct Depot;

/// What a task takes from a depot, and what it leaves there.
struct Route {
  static constexpr std::size_t kAll = SIZE_MAX;

  struct Part {
    std::size_t owner = 0;
    std::size_t position = 0;
    std::size_t count = kAll;  ///< kAll for the whole result.
    static auto fields(auto& self) { return std::tie(self.owner, self.position, self.count); }
  };

  /// If there are rows, the task runs at this owner. Of each row in turn, `count` words from
  /// `first` on are appended to its arguments; with kAll, the rest of that parcel.
  std::size_t owner = 0;
  Words rows;
  std::size_t first = 0;
  std::size_t count = kAll;

  /// The end of the result, cut into these parts, goes into this row.
  std::uint64_t row = 0;
  std::vector<Part> parts;
  /// How many of the first words of the result the stage gets.
  std::size_t returned = kAll;

  static auto fields(auto& self) {
    return std::tie(self.owner, self.rows, self.first, self.count, self.row, self.parts,
                    self.returned);
  }
};

struct Task {
  std::string kind;
  std::shared_ptr<const SharedInput> shared;  ///< May be null.
  Words arguments;
  std::shared_ptr<const Depot> depot;  ///< Null without a route.
  Route route;

  /// Of the kind, the shared input's identity and the arguments. It leaves out what the task takes
  /// from a depot, so such a task cannot be stored.
  Digest key() const;
};

/// A kind of task and the function that does it. A kind whose results change gets a new name.
struct TaskKind {
  std::string_view name;
  Words (*run)(const Task& task);
};

/// Runs a task by the function that `kinds` lists for it, and follows its route.
Words run_task(std::span<const TaskKind> kinds, const Task& task);
/// The first step of that: the whole result, of which nothing has been delivered.
Words compute_task(std::span<const TaskKind> kinds, const Task& task);
/// The last step: cuts a result down to what the stage gets.
void keep_returned(const Route& route, Words& result);

}  // namespace telescope
