#include "jobs/output/decimal_stream.hpp"

#include <gtest/gtest.h>

#include "tests/support/serial_executor.hpp"

namespace telescope {
namespace {

struct StreamedPowers {
  std::string expected;
  std::string text;
  std::size_t largest_write = 0;
};

/// 10^k, 10^k - 1 and their negatives, whose digits are known without a conversion.
StreamedPowers stream_powers_of_ten(Executor& executor, int most_digits, int repeats) {
  std::vector<std::pair<Integer, std::string>> numbers;
  for (int k = 1; k <= most_digits; k += 1 + k / 20) {
    numbers.emplace_back(-power(Integer(10), k), "1" + std::string(k, '0'));
    numbers.emplace_back(power(Integer(10), k) - 1, std::string(k, '9'));
  }
  StreamedPowers streamed;
  const auto sink = [&](std::string_view piece) {
    streamed.text += piece;
    streamed.largest_write = std::max(streamed.largest_write, piece.size());
  };
  DecimalStream stream(sink, executor);
  for (int round = 0; round < repeats; ++round) {
    for (const auto& [value, digits] : numbers) {
      stream.magnitude(value.raw());
      stream << "," << std::to_string(round) << ";";
      streamed.expected += digits + "," + std::to_string(round) + ";";
    }
  }
  stream.flush();
  return streamed;
}

TEST(DecimalStream, NeedsNoTasksForLittle) {
  SerialExecutor executor({});
  const StreamedPowers streamed = stream_powers_of_ten(executor, 100, 1);
  EXPECT_EQ(streamed.text, streamed.expected);
}

TEST(DecimalStream, KeepsTheOrderAcrossTasksAndBatches) {
  SerialExecutor executor({decimal_task_kind()});
  const StreamedPowers streamed = stream_powers_of_ten(executor, 1000, 600);
  EXPECT_TRUE(streamed.text == streamed.expected);
  EXPECT_GT(executor.tasks_by_kind["decimal"], 64U);
  EXPECT_LT(streamed.largest_write, streamed.text.size() / 10);
}

TEST(DecimalStream, CatchesAWorkerThatGetsDigitsWrong) {
  const auto faulty = [](const Task& task) {
    Words digits = decimal_task_kind().run(task);
    digits[digits.size() / 3] ^= 1U;
    digits.resize(digits.size() / 2);
    return digits;
  };
  SerialExecutor executor({{decimal_task_kind().name, faulty}});
  const StreamedPowers streamed = stream_powers_of_ten(executor, 1000, 30);
  EXPECT_GT(executor.tasks_by_kind["decimal"], 0U);
  EXPECT_TRUE(streamed.text == streamed.expected);
}

}  // namespace
}  // namespace telescope
