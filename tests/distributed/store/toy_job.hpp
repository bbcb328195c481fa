// A job for tests of the session, whose task i gives i * i, as many times over as it asks.
#pragma once

#include <gtest/gtest.h>

#include <atomic>

#include "core/errors.hpp"
#include "distributed/mpi/run_process.hpp"
#include "distributed/session.hpp"
#include "distributed/transport/thread_pool.hpp"
#include "tests/support/subprocess.hpp"

namespace telescope {

struct Toy {
  static inline std::atomic<std::size_t> computed{0};
  static inline std::atomic<std::uint64_t> wrong_task{UINT64_MAX};
  static constexpr std::uint64_t kThrowingTask = 1'000'000;

  static Words square(const Task& task) {
    const std::uint64_t i = task.arguments[0];
    if (i == kThrowingTask) throw std::runtime_error("the planted exception");
    ++computed;
    Words result(task.arguments[1], i * i + (i == wrong_task ? 1 : 0));
    return result;
  }

  /// Runs the tasks from `first` on, and returns how many gave a wrong number.
  static std::size_t run(Executor& executor, std::size_t first, std::size_t count,
                         std::size_t length = 1) {
    std::vector<int> accepted(count);
    std::size_t wrong = 0;
    executor.run(
        {.stage = "squares",
         .size = count,
         .task = [&](std::size_t i) { return Task{"square", nullptr, {first + i, length}}; },
         .accept =
             [&](std::size_t i, const Words& words) {
               ++accepted[i];
               wrong += words != Words(length, (first + i) * (first + i));
             }});
    EXPECT_EQ(accepted, std::vector<int>(count, 1));
    return wrong;
  }

  /// With two variables and a coefficient of several limbs.
  static Module module(int twist = 0) {
    const Polynomial x = Polynomial::variable(2, 0);
    const Polynomial t = Polynomial::variable(2, 1);
    const Fraction entry(x * -power(Integer(7), 100) + Polynomial(2, twist), t * t * x + t);
    const Fraction zero(2);
    return {{{"x", "t"}, 1, 1, 0},
            {"f", "g"},
            {{{entry, zero}, {x, t}}, {{zero, -entry}, {t, zero}}},
            {Fraction(2, -3), entry}};
  }
};

class SessionTest : public testing::Test {
 protected:
  SessionTest() {
    options_.store = folder_ / "store";
    options_.threads = 3;
    options_.quiet = true;
    Toy::wrong_task = UINT64_MAX;
  }

  /// One run. Returns the number of tasks that it computed.
  std::size_t in_session(const std::function<void(Session&)>& work) {
    Toy::computed = 0;
    std::exception_ptr error;
    run_process({{"square", Toy::square}}, [&] {
      try {
        Session session(options_, job_, module_);
        work(session);
        session.finish("toy");
      } catch (...) {
        error = std::current_exception();
      }
      // A test goes on after run_process, which would end it rather than leave a thread running.
      eventually([] { return !ThreadPool::any_busy(); });
      return 0;
    });
    if (error) std::rethrow_exception(error);
    return Toy::computed;
  }

  std::size_t squares(std::size_t first, std::size_t count, std::size_t length = 1) {
    return in_session([&](Session& session) {
      EXPECT_EQ(Toy::run(session.executor(), first, count, length), 0);
    });
  }

  ScratchFolder folder_;
  SessionOptions options_;
  JobRecord job_{folder_ / "toy", "the job's text", {"--seed=3"}};
  Module module_ = Toy::module();
};

}  // namespace telescope
