// A stream of text whose large integers are converted to decimal by the workers.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "core/tasks/executor.hpp"

namespace telescope {

/// Keeps the text with gaps where the large integers go. When enough have gathered, tasks fill the
/// gaps and all is passed on in order, so memory stays bounded however long the text is.
class DecimalStream {
 public:
  using Sink = std::function<void(std::string_view)>;

  DecimalStream(Sink sink, Executor& executor);
  virtual ~DecimalStream() = default;

  DecimalStream& operator<<(std::string_view text);
  /// Writes the absolute value. The integer must stay in place until the next flush.
  virtual void magnitude(const fmpz* value);
  /// How many bits the integer has that `magnitude` would write.
  virtual std::size_t bits(const fmpz* value) const { return fmpz_bits(value); }
  /// Passes on all that was written. The destructor does not.
  void flush();

 private:
  struct Gap {
    std::size_t offset;  ///< In `text_`.
    const fmpz* value;
  };

  Task task_for(std::size_t first_gap, std::size_t end_gap) const;
  void fill_by_tasks();
  void fill_gap(std::size_t gap, std::string_view digits);
  void fill_gaps(std::size_t first_gap, std::size_t end_gap, const Words& digits);

  Sink sink_;
  Executor& executor_;
  std::size_t window_limbs_;
  std::string text_;
  std::vector<Gap> gaps_;
  std::size_t gap_limbs_ = 0;
  std::size_t text_passed_ = 0;
  std::string ready_;  ///< Finished text, gathered into large writes.
};

/// The digits of the absolute value, converted on the spot.
std::string magnitude_digits(const fmpz* value);

TaskKind decimal_task_kind();

}  // namespace telescope
