// Jobs whose numbers are special modulo the working primes.
#include "tests/jobs/answers/solved_job.hpp"
#include "tests/support/known_answers.hpp"

namespace telescope {
namespace {

TEST(KnownAnswers, OfAwkwardNumbers) {
  for (const std::string& name : problems_in({"awkward"})) {
    SCOPED_TRACE(name);
    expect_known_answer(SolvedJob(name).result({}),
                        file_bytes(problem_path(name + ".answer.json")));
  }
}

}  // namespace
}  // namespace telescope
