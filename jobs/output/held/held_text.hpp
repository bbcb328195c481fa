// The text of a result whose large integers lie with their owners.
//
// The usual writers make it from an operator that has stand-ins for those integers, which leaves
// gaps. The owners fill the gaps, and write their parts of the text.
#pragma once

#include "core/relation/driver/held_relation.hpp"
#include "jobs/output/destination.hpp"
#include "jobs/output/documents.hpp"

namespace telescope {

class HeldText {
 public:
  /// `rest` is the result without its telescoper. The relation outlives this.
  HeldText(Result rest, const HeldRelation& relation, const Notation& notation, Executor& executor);

  /// A file is written but not committed. A stream cannot take anything back, so `confirm` is
  /// called before its first byte, and otherwise at the end.
  void write(Destination& destination, Executor& executor,
             const std::function<void()>& confirm) const;

 private:
  class GapStream;
  struct Gap {
    std::size_t offset;  ///< In `text_`.
    std::size_t coefficient;
  };
  /// Consecutive gaps of one piece of the relation, with the text before each.
  struct Passage {
    std::size_t piece;
    std::size_t first_gap;
    std::size_t end_gap;
  };

  std::vector<Passage> passages() const;
  /// The last passage also has the end of the text.
  std::string_view text_of(const Passage& passage) const;

  const HeldRelation& relation_;
  std::string text_;  ///< Without the digits.
  std::vector<Gap> gaps_;
};

TaskKind held_text_kind();

}  // namespace telescope
