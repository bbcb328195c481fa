// Who owns which coefficients of the relation. Row after row, their residues modulo one prime after
// another go to a depot, in which each owner has one stretch of the columns.
#pragma once

#include "core/tasks/depot.hpp"
#include "core/tasks/executor.hpp"

namespace telescope {

/// Consecutive coefficients.
struct CoefficientRange {
  std::size_t first = 0;
  std::size_t count = 0;

  std::size_t end() const { return first + count; }
  static auto fields(auto& self) { return std::tie(self.first, self.count); }
};

class ImageTable {
 public:
  /// The owners' shares follow their numbers of threads.
  ImageTable(Executor& executor, std::size_t coefficients);

  const std::shared_ptr<const Depot>& depot() const { return depot_; }
  /// The first of so many rows that nothing has been put into.
  std::uint64_t new_rows(std::size_t count) { return (rows_ += count) - count; }

  /// Makes the task leave the end of its result in the row, as the residues of these coefficients.
  /// The stage gets the first `returned` words.
  void leave(Task& task, std::uint64_t row, CoefficientRange range, std::size_t returned) const;
  /// Makes the task take these coefficients, which have one owner, from each of the rows.
  void take(Task& task, Words rows, CoefficientRange range) const;
  /// Cuts a range into pieces of at most about `longest`, each with one owner, which keep all
  /// threads of that owner equally busy.
  std::vector<CoefficientRange> pieces(CoefficientRange range, std::size_t longest) const;
  std::size_t owner_of(std::size_t coefficient) const;

 private:
  /// The part of the range that an owner has; it may be empty.
  CoefficientRange share(std::size_t owner, CoefficientRange range) const;

  std::shared_ptr<const Depot> depot_;
  std::vector<std::size_t> cuts_{0};
  std::uint64_t rows_ = 0;
};

}  // namespace telescope
