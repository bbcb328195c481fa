#include "core/telescoping/direct/direct_integration.hpp"

#include <fmt/core.h>

#include "core/errors.hpp"
#include "core/telescoping/direct/direct_certificates.hpp"
#include "core/telescoping/direct/direct_cost.hpp"
#include "core/telescoping/stages/annihilator.hpp"

namespace telescope {
namespace {

/// Its first word tells it from the plan of a round.
struct StoredDirectPlan {
  static constexpr int kLayout = 101;

  int layout = kLayout;
  Words fingerprint;
  DirectPlan plan;

  static auto fields(auto& self) { return std::tie(self.layout, self.fingerprint, self.plan); }
};

[[noreturn]] void refuse_all_cycles(const std::string& reason) {
  throw InputError(fmt::format(
      "no operator for all cycles can be found for this integrand: {}. With cycles = \"residues\" "
      "the result holds for constant terms and diagonals",
      reason));
}

}  // namespace

DirectIntegration::DirectIntegration(const Module& module, const Workplace& workplace)
    : workplace_(workplace), space_(module) {
  const std::optional<FrameKind> kind = workplace.options.frame;
  const Digest digest = digest_of(to_words(module, kind ? static_cast<int>(*kind) : -1));
  fingerprint_.assign(digest.begin(), digest.end());
}

std::unique_ptr<DirectIntegration> DirectIntegration::of(const Module& module,
                                                         const Workplace& workplace) {
  try {
    std::unique_ptr<DirectIntegration> made(new DirectIntegration(module, workplace));
    if (made->load_plan()) return made;
    made->plan_ = find_direct_plan(made->space_, workplace.options.frame, workplace.seed, {});
    made->save_plan();
    return made;
  } catch (const direct::NotHyperexponential& error) {
    refuse_all_cycles(error.what());
  } catch (const OverBudget&) {
    refuse_all_cycles("its reduction in all variables at once needs too many monomials");
  }
}

std::unique_ptr<DirectIntegration> DirectIntegration::if_quick(const Module& module,
                                                               const Workplace& workplace) {
  try {
    if (!is_small_module(module)) return nullptr;
    std::unique_ptr<DirectIntegration> made(new DirectIntegration(module, workplace));
    if (!has_few_monomials(made->space_)) return nullptr;
    made->plan_ =
        find_direct_plan(made->space_, workplace.options.frame, workplace.seed, kQuickSearch);
    if (!is_quick_to_finish(made->space_, made->plan_, made->recording().program)) return nullptr;
    made->save_plan();
    return made;
  } catch (const direct::NotHyperexponential&) {
    return nullptr;
  } catch (const OverBudget&) {
    return nullptr;
  }
}

bool DirectIntegration::load_plan() {
  const std::optional<Words> words = workplace_.milestones.plan(round());
  if (!words || words->empty() || words->front() != StoredDirectPlan::kLayout) return false;
  StoredDirectPlan stored = from_words<StoredDirectPlan>(*words);
  plan_ = std::move(stored.plan);
  return stored.fingerprint == fingerprint_;
}

void DirectIntegration::save_plan() {
  workplace_.milestones.save_plan(
      round(), to_words(StoredDirectPlan{StoredDirectPlan::kLayout, fingerprint_, plan_}));
}

Recording& DirectIntegration::recording() {
  if (recording_) return *recording_;
  PlannedReduction planned(space_, plan_, workplace_.seed, true);
  TracedValues traced = planned.connection();
  return recording_.emplace(
      Recording{planned.point().trace().compile(traced.values), std::move(traced.groups)});
}

const Module& DirectIntegration::connection() {
  if (connection_) return *connection_;
  const Module& module = space_.module();
  FractionMatrix frame;
  for (const direct::Form& element : plan_.frame) frame.push_back(space_.in_module(element));
  std::vector<std::string> names = frame_names(module, frame);
  Variables variables = module.variables;
  while (variables.integrals > 0) variables = variables.after_integration();
  connection_ = workplace_.milestones.connection(round());
  if (!connection_ || connection_->basis != names || connection_->variables != variables) {
    Recording& made = recording();
    FractionVector entries =
        workplace_.reconstruct(to_words(std::string("direct connection"), module, plan_.frame),
                               std::move(made.program), made.groups, "connection");
    connection_ = connection_from(variables, std::move(names), std::move(entries));
    workplace_.milestones.save_connection(round(), *connection_);
  }
  recording_.reset();
  return *connection_;
}

Result DirectIntegration::telescopers() {
  const Words what = to_words(std::string("direct telescopers"), space_.module(), plan_.frame);
  Result result = annihilator(connection(), what, workplace_);
  result.notes = notes();
  return result;
}

std::vector<std::string> DirectIntegration::notes() const {
  if (plan_.is_stable) return {};
  return {"The order need not be the least: relations of a higher pole order were out of reach."};
}

void DirectIntegration::confirm_connection(std::uint64_t seed) const {
  PlannedReduction planned(space_, plan_, seed, false);
  if (!has_values(connection_.value(), planned.point(), planned.connection().values))
    throw Inconsistent("a connection is wrong at a fresh prime");
}

std::optional<std::size_t> DirectIntegration::first_refuted(
    const std::vector<Operator>& telescopers, std::uint64_t seed) {
  const Module& found = connection();
  workplace_.executor.enter("check");
  confirm_connection(seed);
  return first_not_annihilating(found, telescopers, seed);
}

std::vector<Certificate> DirectIntegration::certificates(const std::vector<Operator>& telescopers) {
  return find_direct_certificates(space_, plan_, connection(), telescopers, workplace_);
}

std::optional<std::vector<Certificate>> DirectIntegration::small_certificates(
    const std::vector<Operator>& telescopers) {
  if (space_.parameters() > 2 || !has_few_monomials(space_)) return std::nullopt;
  return certificates(telescopers);
}

}  // namespace telescope
