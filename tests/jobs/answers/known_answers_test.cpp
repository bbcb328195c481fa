#include "tests/support/known_answers.hpp"

#include "core/errors.hpp"
#include "core/reduction/reduction.hpp"
#include "tests/jobs/answers/solved_job.hpp"

namespace telescope {
namespace {

std::vector<std::string> small_single_integrals() {
  return problems_in({"one-parameter", "operators", "several-parameters"});
}

void expect_answer_of(const std::string& name, const SolveOptions& options) {
  SCOPED_TRACE(name + " by " + options.method + " with the frame " +
               testing::PrintToString(options.frame));
  expect_known_answer(SolvedJob(name).result(options),
                      file_bytes(problem_path(name + ".answer.json")));
}

TEST(KnownAnswers, ComeFromEveryMethodThatApplies) {
  int refused = 0;
  for (const std::string& name : small_single_integrals()) {
    SolvedJob job(name);
    for (const Method& method : reduction_methods()) {
      const SolveOptions options{.method = std::string(method.name)};
      if (method.applies_to(job.module)) {
        expect_answer_of(name, options);
      } else {
        EXPECT_THROW(job.result(options), InputError);
        ++refused;
      }
    }
  }
  EXPECT_GT(refused, 0);
}

TEST(KnownAnswers, ComeFromBothFrames) {
  for (const std::string& name : small_single_integrals()) {
    expect_answer_of(name, {.frame = FrameKind::kDerivatives, .seed = 1});
    if (name == "operators/moving-apparent-pole") continue;
    expect_answer_of(name, {.frame = FrameKind::kSimple, .seed = 2, .split_derivatives = 3});
  }
}

TEST(KnownAnswers, OfJobsAsTyped) {
  for (const std::string& name : problems_in({"as-typed", "functions"})) expect_answer_of(name, {});
}

TEST(KnownAnswers, OfTheSmallerDenseFamilies) {
  for (const std::string name :
       {"algebraic-03", "bessel-04", "hyperelliptic-04", "hyperexponential-03", "moments-08",
        "rational-06", "two-parameter-06"})
    expect_answer_of("large/" + name, {});
}

TEST(KnownAnswers, OfMultipleIntegrals) {
  for (const std::string& name : problems_in({"multiple"})) {
    expect_answer_of(name, {.cycles = Cycles::kAll});
    expect_answer_of(name, {.cycles = Cycles::kResidues});
  }
  expect_answer_of("records/sunset-4", {.cycles = Cycles::kResidues});
  expect_answer_of("multiple/fcc-3", {.method = "hermite"});
  expect_answer_of("multiple/apery",
                   {.frame = FrameKind::kDerivatives, .cycles = Cycles::kResidues});
}

}  // namespace
}  // namespace telescope
