#include "jobs/output/decimal_stream.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstring>
#include <map>

namespace telescope {
namespace {

constexpr std::string_view kDecimalTask = "decimal";
/// A task takes some milliseconds.
constexpr std::size_t kDecimalTaskLimbs = std::size_t{1} << 14U;
/// Bounds on the number of tasks in one batch, and so on the digits that can wait in memory.
constexpr std::size_t kFewestDecimalTasks = 64;
constexpr std::size_t kMostDecimalTasks = 256;
constexpr std::size_t kMostWaitingText = std::size_t{4} << 20U;
constexpr std::size_t kBytesPerWrite = std::size_t{1} << 20U;
/// An upper bound.
constexpr std::size_t kDigitsPerLimb = 20;

static_assert(sizeof(mp_limb_t) == sizeof(std::uint64_t));

/// From the length and the limbs of each integer to their digits, each ended by a zero byte.
Words convert_to_decimal(const Task& task) {
  Words result(task.arguments.size() * kDigitsPerLimb / sizeof(std::uint64_t) + 1);
  char* const start = reinterpret_cast<char*>(result.data());
  char* end = start;
  for (WordReader reader(task.arguments); !reader.at_end();) {
    const auto limbs = reader.take(reader.take(1).front());
    mpz_t view;
    mpz_get_str(end, 10,
                mpz_roinit_n(view, reinterpret_cast<const mp_limb_t*>(limbs.data()), limbs.size()));
    end += std::strlen(end) + 1;
  }
  result.resize((end - start) / sizeof(std::uint64_t) + 1);
  return result;
}

/// Whether the digits are those of the absolute value, modulo 10^16 - 1. They come after the final
/// check of the result, so nothing else would catch a worker that gets them wrong.
bool digits_agree(std::string_view digits, const fmpz* value) {
  constexpr std::size_t kColumns = 16;
  constexpr std::uint64_t kModulus = 9'999'999'999'999'999;
  if (digits.empty() || digits[0] == '0') return false;
  // Since 10^16 is 1, the digits may be written in rows of 16 and added up by column.
  std::array<std::uint32_t, kColumns> sums{};
  const std::size_t ragged = digits.size() % kColumns;
  for (std::size_t i = 0; i < ragged; ++i) sums[kColumns - ragged + i] = digits[i] - '0';
  for (std::size_t at = ragged; at < digits.size(); at += kColumns) {
    std::array<char, kColumns> row;
    std::memcpy(row.data(), digits.data() + at, kColumns);
    for (std::size_t i = 0; i < kColumns; ++i) sums[i] += row[i] - '0';
  }
  std::uint64_t residue = 0;
  for (const std::uint32_t sum : sums) residue = (10 * residue + sum) % kModulus;
  return residue == mpz_tdiv_ui(COEFF_TO_PTR(*value), kModulus);
}

}  // namespace

DecimalStream::DecimalStream(Sink sink, Executor& executor)
    : sink_(std::move(sink)),
      executor_(executor),
      window_limbs_(kDecimalTaskLimbs *
                    std::clamp(8 * executor.workers(), kFewestDecimalTasks, kMostDecimalTasks)) {}

DecimalStream& DecimalStream::operator<<(std::string_view text) {
  if (text_.size() + text.size() > kMostWaitingText) flush();
  if (text.size() > kMostWaitingText) {
    sink_(text);
  } else {
    text_ += text;
  }
  return *this;
}

void DecimalStream::magnitude(const fmpz* value) {
  if (!COEFF_IS_MPZ(*value)) {
    std::array<char, kDigitsPerLimb> digits;
    text_.append(digits.data(),
                 std::to_chars(digits.data(), digits.data() + digits.size(), std::abs(*value)).ptr);
    return;
  }
  gaps_.push_back({text_.size(), value});
  gap_limbs_ += fmpz_size(value);
  if (gap_limbs_ >= window_limbs_) flush();
}

void DecimalStream::flush() {
  if (gap_limbs_ > kDecimalTaskLimbs) {
    fill_by_tasks();
  } else {
    for (std::size_t gap = 0; gap < gaps_.size(); ++gap) {
      fill_gap(gap, magnitude_digits(gaps_[gap].value));
    }
  }
  ready_ += std::string_view(text_).substr(text_passed_);
  if (!ready_.empty()) sink_(ready_);
  ready_.clear();
  text_.clear();
  gaps_.clear();
  gap_limbs_ = text_passed_ = 0;
}

Task DecimalStream::task_for(std::size_t first_gap, std::size_t end_gap) const {
  Task task{std::string(kDecimalTask), nullptr, {}};
  task.arguments.reserve(kDecimalTaskLimbs + kDecimalTaskLimbs / 4);
  for (std::size_t gap = first_gap; gap < end_gap; ++gap) {
    const mpz_srcptr value = COEFF_TO_PTR(*gaps_[gap].value);
    const mp_limb_t* limbs = mpz_limbs_read(value);
    task.arguments.push_back(mpz_size(value));
    task.arguments.insert(task.arguments.end(), limbs, limbs + mpz_size(value));
  }
  return task;
}

void DecimalStream::fill_by_tasks() {
  std::vector<std::size_t> cuts = {0};
  for (std::size_t gap = 0, limbs = 0; gap < gaps_.size(); ++gap) {
    limbs += fmpz_size(gaps_[gap].value);
    if (limbs < kDecimalTaskLimbs && gap + 1 < gaps_.size()) continue;
    cuts.push_back(gap + 1);
    limbs = 0;
  }
  std::map<std::size_t, Words> early;
  std::size_t next = 0;
  executor_.run({
      .stage = "output",
      .size = cuts.size() - 1,
      .task = [&](std::size_t i) { return task_for(cuts[i], cuts[i + 1]); },
      .accept =
          [&](std::size_t i, Words digits) {
            early.emplace(i, std::move(digits));
            for (; early.contains(next); ++next) {
              fill_gaps(cuts[next], cuts[next + 1], early.extract(next).mapped());
            }
          },
      .keep = false,
  });
}

void DecimalStream::fill_gaps(std::size_t first_gap, std::size_t end_gap, const Words& digits) {
  std::string_view rest(reinterpret_cast<const char*>(digits.data()),
                        digits.size() * sizeof(std::uint64_t));
  for (std::size_t gap = first_gap; gap < end_gap; ++gap) {
    const std::string_view number = rest.substr(0, rest.find('\0'));
    rest.remove_prefix(std::min(rest.size(), number.size() + 1));
    if (digits_agree(number, gaps_[gap].value)) {
      fill_gap(gap, number);
    } else {
      fill_gap(gap, magnitude_digits(gaps_[gap].value));
    }
  }
}

void DecimalStream::fill_gap(std::size_t gap, std::string_view digits) {
  ready_.append(text_, text_passed_, gaps_[gap].offset - text_passed_);
  text_passed_ = gaps_[gap].offset;
  ready_ += digits;
  if (ready_.size() < kBytesPerWrite) return;
  sink_(ready_);
  ready_.clear();
}

std::string magnitude_digits(const fmpz* value) {
  std::string digits = Integer::copy_of(value).to_string();
  if (digits[0] == '-') digits.erase(0, 1);
  return digits;
}

TaskKind decimal_task_kind() { return {kDecimalTask, convert_to_decimal}; }

}  // namespace telescope
