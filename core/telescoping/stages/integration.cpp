#include "core/telescoping/stages/integration.hpp"

#include <fmt/core.h>

#include "core/errors.hpp"
#include "core/telescoping/checking_reduction.hpp"
#include "core/telescoping/frames/combinations.hpp"
#include "core/telescoping/stages/annihilator.hpp"
#include "core/telescoping/variable_order.hpp"

namespace telescope {
namespace {

/// A plan with the digest of the module that it was made for.
struct StoredPlan {
  static constexpr int kLayout = 3;

  int layout = kLayout;
  Words fingerprint;
  Plan plan;

  static auto fields(auto& self) { return std::tie(self.layout, self.fingerprint, self.plan); }
};

std::optional<StoredPlan> stored_plan(Milestones& milestones, int round) {
  const std::optional<Words> words = milestones.plan(round);
  if (!words || words->empty() || words->front() != StoredPlan::kLayout) return std::nullopt;
  return from_words<StoredPlan>(*words);
}

Words fingerprint_of(const Module& module) {
  const Digest digest = digest_of(to_words(module));
  return {digest.begin(), digest.end()};
}

/// The factors that the round before leaves, if there is one, for a module with this variable
/// first.
std::vector<Polynomial> inherited_factors(const Integration* inner, int variable) {
  if (inner == nullptr) return {};
  std::vector<Polynomial> factors = inner->factored().factors_after_integration();
  for (Polynomial& factor : factors) {
    factor = with_variable_first(factor, variable);
    if (factor.sign() < 0) factor = -factor;
  }
  return factors;
}

/// Such as `(Dy^2*Dt f)`, where f is the module's integrand.
std::vector<std::string> stair_names(const Variables& variables,
                                     const std::vector<Exponents>& stairs) {
  std::vector<std::string> operators;
  for (int v = 1; v < variables.acting(); ++v) operators.push_back(variables.operator_name(v));
  std::vector<std::string> names;
  for (const Exponents& stair : stairs) {
    const Polynomial monomial = Polynomial::from_terms(operators.size(), {{1, stair}});
    names.push_back(monomial.is_one() ? "f" : '(' + monomial.to_string(operators) + " f)");
  }
  return names;
}

/// None if the options ask for more than the telescopers need, or the store has begun without.
std::optional<RoundsInCombinations> combinations_for(const Module& module,
                                                     const Workplace& workplace) {
  constexpr int kFewestIntegrals = 4;
  const SolveOptions& options = workplace.options;
  if (module.variables.integrals < kFewestIntegrals || options.frame || options.certificate ||
      options.order != VariableOrder::kListed || module.variables.is_sum())
    return std::nullopt;
  const std::optional<StoredPlan> stored = stored_plan(workplace.milestones, 0);
  if (stored && stored->fingerprint == fingerprint_of(module)) return std::nullopt;
  return RoundsInCombinations::find(module, workplace.options.seed);
}

std::unique_ptr<Integration> round_in_combinations(const RoundsInCombinations& combinations,
                                                   int round, Integration* inner,
                                                   const Workplace& workplace) {
  std::vector<Polynomial> factors;
  const auto by_samples = [&](BlackBox box) {
    const SolveOptions& options = workplace.options;
    FractionVector entries = reconstruct(
        std::move(box), {options.seed, options.split_derivatives, "substitution", &factors},
        workplace.executor);
    workplace.executor.enter("plan");
    return entries;
  };
  std::optional<FactoredModule> before;
  if (inner != nullptr) before = FactoredModule(inner->connection(), {}, {}, inner->factors_met());
  Module module =
      combinations.module(round, before ? &*before : nullptr, by_samples, workplace.seed);
  return Integration::in_other_variables(std::move(module), factors, inner, workplace);
}

}  // namespace

Integration::Integration(const Module& module, const Integration* inner, const Workplace& workplace)
    : Integration(module, nullptr,
                  inner != nullptr ? inner->factors_met() : std::span<const Polynomial>(), inner,
                  workplace) {}

std::unique_ptr<Integration> Integration::in_other_variables(Module module,
                                                             std::span<const Polynomial> guesses,
                                                             const Integration* inner,
                                                             const Workplace& workplace) {
  auto owned = std::make_unique<const Module>(std::move(module));
  const Module& kept = *owned;
  return std::unique_ptr<Integration>(
      new Integration(kept, std::move(owned), guesses, inner, workplace));
}

Integration::Integration(const Module& module, std::unique_ptr<const Module> substituted,
                         std::span<const Polynomial> guesses, const Integration* inner,
                         const Workplace& workplace)
    : workplace_(workplace),
      substituted_(std::move(substituted)),
      number_(inner != nullptr ? inner->number_ + 1 : 0),
      is_only_(inner == nullptr && module.variables.integrals == 1),
      variable_(workplace.options.order == VariableOrder::kProbed && module.variables.integrals > 1
                    ? cheapest_variable(module, workplace.seed)
                    : 0),
      reordered_(variable_ > 0 ? std::optional(with_variable_first(module, variable_))
                               : std::nullopt),
      factored_(reordered_ ? *reordered_ : module, {},
                inherited_factors(substituted_ ? nullptr : inner, variable_), guesses),
      fingerprint_(fingerprint_of(factored_.module())) {
  const SolveOptions& options = workplace.options;
  request_ = {options.frame,
              workplace.named_method(module),
              module.variables.integrals > 1 || options.stop_after_connection,
              {options.max_order, options.first, {}},
              Random(workplace.seed, {static_cast<std::uint64_t>(number_)}).next()};
  if (inner != nullptr && inner->plan_ && !inner->factored_.has_moving_pole())
    request_.earlier_kind = inner->plan_->kind;
  // Certificates depend on the frames, and are the smallest in simple ones.
  const bool keeps_simple = options.certificate || module.variables.is_sum();
  if ((module.variables.integrals > 1 && !keeps_simple) || options.frame == FrameKind::kSpan)
    request_.reconstruct = std::bind_front(&Integration::frame_coefficients, this);
  std::optional<StoredPlan> stored = stored_plan(workplace.milestones, number_);
  if (!stored || stored->fingerprint != fingerprint_) return;
  if (request_.kind && request_.kind != stored->plan.kind) return;
  if (keeps_simple && !request_.kind && module.variables.integrals > 1 &&
      stored->plan.kind != FrameKind::kSimple && !factored_.has_moving_pole())
    return;
  plan_ = std::move(stored->plan);
  factored_.learn_factors(plan_->frame);
  if (request_.method != nullptr) plan_->change_method(request_.method->name);
}

std::string Integration::stage(const std::string& name) const {
  return is_only_ ? name : fmt::format("{} {}", name, factored_.variables().names.front());
}

std::string Integration::method() const {
  return plan_ ? plan_->method : std::string(workplace_.method_or_default(factored_.module()).name);
}

FractionVector Integration::frame_coefficients(const Words& what, Program program,
                                               std::vector<std::size_t> groups) const {
  FractionVector outputs =
      workplace_.reconstruct(factored_, to_words(std::string("span"), fingerprint_, what),
                             std::move(program), std::move(groups), stage("frame"));
  workplace_.executor.enter(stage("plan"));
  return outputs;
}

const Plan& Integration::plan() {
  if (plan_) return *plan_;
  workplace_.executor.enter(stage("plan"));
  const Team team = team_of(workplace_.executor, stage("plan"));
  RecordedPlan made = make_plan(factored_, request_);
  workplace_.milestones.save_plan(
      number_, to_words(StoredPlan{StoredPlan::kLayout, fingerprint_, made.plan}));
  factored_.learn_factors(made.plan.frame);
  recording_ = std::move(made.recording);
  return plan_.emplace(std::move(made.plan));
}

Recording& Integration::recording() {
  plan();
  if (recording_) return *recording_;
  workplace_.executor.enter(stage("plan"));
  const Team team = team_of(workplace_.executor, stage("plan"));
  return recording_.emplace(record_plan(factored_, *plan_, request_));
}

const std::optional<Obstruction>& Integration::obstruction() {
  if (!obstruction_) {
    ModuleAtProbes probed(factored_, methods_for(factored_.module()).front(), request_.seed,
                          ModuleAtProbes::Use::kDecision);
    obstruction_ = find_obstruction(probed);
  }
  return *obstruction_;
}

const FractionMatrix& Integration::frame() {
  if (plan().kind != FrameKind::kDerivatives) return plan_->frame;
  if (!derived_frame_)
    derived_frame_ = frame_of_stairs(factored_.module(), recording().staircase.stairs);
  return *derived_frame_;
}

FractionVector Integration::through_frame(const FractionVector& element) {
  const Module& module = factored_.module();
  if (element.empty()) return FractionVector(module.rank(), Fraction(module.variables.count()));
  FractionVector lifted;
  for (const Fraction& entry : element) lifted.push_back(with_first_variable(entry));
  return lifted * frame();
}

const Module& Integration::connection() {
  if (connection_) return *connection_;
  if (obstruction())
    throw NoTelescoper(fmt::format(
        "the {} over {} has no connection of finite rank: {}{}",
        factored_.variables().is_sum() ? "sum" : "integral", factored_.variables().names.front(),
        obstruction()->description,
        is_only_
            ? ""
            : ". So no telescoper is found in this order of the variables, though one may exist"));
  const Module& module = factored_.module();
  connection_ = workplace_.milestones.connection(number_);
  // Derivatives that the plan chose by itself are too large to be written out.
  const bool is_by_stairs = plan().kind == FrameKind::kDerivatives && !request_.kind &&
                            request_.reconstruct && !factored_.has_moving_pole();
  std::vector<std::string> names = is_by_stairs
                                       ? stair_names(module.variables, recording().staircase.stairs)
                                       : frame_names(module, frame());
  const Variables variables = module.variables.after_integration();
  if (!connection_ || connection_->basis != names || connection_->variables != variables) {
    Recording& made = recording();
    const Words what = is_by_stairs
                           ? to_words(std::string("stairs"), fingerprint_, made.staircase.stairs)
                           : to_words(std::string("connection"), fingerprint_, frame());
    FractionVector entries = workplace_.reconstruct(
        factored_, what, std::move(made.program), made.groups, stage("connection"), &factors_met_);
    connection_ = connection_from(variables, std::move(names), std::move(entries));
    workplace_.milestones.save_connection(number_, *connection_);
  }
  // Written out in the next frame, sums would grow with each round, and combinations mean nothing.
  if (plan_->kind == FrameKind::kSpan || is_by_stairs || substituted_)
    for (int i = 0; i < connection_->rank(); ++i)
      connection_->basis[i] = fmt::format("F{}_{}", number_ + 1, i + 1);
  recording_.reset();
  return *connection_;
}

bool Integration::ends_in_relation() {
  const Variables& variables = factored_.variables();
  return variables.count() == 2 && (is_only_ || variables.is_derivation(1)) && !obstruction() &&
         plan().kind == FrameKind::kSimple;
}

Result Integration::telescopers() {
  if (const std::optional<Obstruction>& found = obstruction()) {
    if (!found->leaves_telescopers)
      throw NoTelescoper(fmt::format("no telescoper exists: {}", found->description));
    if (!request_.limits.max_order)
      request_.limits.is_enough = [&](const Staircase& s) { return found->is_enough(s); };
  }
  // Both frames give the same combinations, so they share their samples.
  const Words what = to_words(std::string("telescopers"), fingerprint_);
  if (plan().kind != FrameKind::kDerivatives)
    return annihilator(connection(), what, workplace_, &factored_);
  const int searched = recording().staircase.degree_searched;
  Result result = operators_of_staircase(std::move(recording()), factored_, what, workplace_);
  if (result.extent == Extent::kCutShort && obstruction()) {
    result.extent = Extent::kNotDFinite;
    result.notes.push_back(
        fmt::format("The ideal of telescopers is not D-finite: {}. The search went up to order {}.",
                    obstruction()->description, searched));
  }
  return result;
}

void Integration::confirm_connection(std::uint64_t seed, CheckBy by) {
  const Module& known = connection();
  const auto confirm = [&](ModuleAtProbes& probed) {
    Staircase staircase;
    const TracedValues traced = trace_plan(probed, plan(), request_, staircase);
    if (!has_values(known, probed.at().point(), traced.values))
      throw Inconsistent("a connection is wrong at a fresh prime");
  };
  const Method* const other = independent_method(factored_.module(), plan().method);
  if (by == CheckBy::kAnother && other != nullptr) {
    ModuleAtProbes probed(factored_, *other, seed, ModuleAtProbes::Use::kDecision);
    if (is_done_cheaply(probed.trace(), [&] { confirm(probed); })) return;
  }
  ModuleAtProbes probed(factored_, method_named(plan().method, factored_.module()), seed,
                        ModuleAtProbes::Use::kDecision);
  confirm(probed);
}

std::unique_ptr<SideWork> Integration::begin_confirming(std::uint64_t seed, CheckBy by) {
  connection();
  return workplace_.executor.begin_aside("check",
                                         [this, seed, by] { confirm_connection(seed, by); });
}

std::optional<std::size_t> Integration::first_refuted(const std::vector<Operator>& telescopers,
                                                      std::uint64_t seed, CheckBy by) {
  // The chopper can take minutes at the high poles for which a plan is saturated.
  const Method& method =
      by == CheckBy::kAnother && plan_ && plan_->is_saturated && plan_->method == "chopper"
          ? method_named("integral-basis", factored_.module())
          : workplace_.method_or_default(factored_.module());
  const Team team = team_of(workplace_.executor, "check");
  if (is_only_ || !plan_ || plan_->kind == FrameKind::kDerivatives) {
    ModuleAtProbes probed(factored_, method, seed, ModuleAtProbes::Use::kDecision);
    std::vector<Element> images;
    images.reserve(telescopers.size());
    for (const Operator& telescoper : telescopers) images.push_back(probed.apply(telescoper));
    const bool needs_another = by == CheckBy::kAnother && method.name == this->method();
    CheckingReduction check(
        probed, needs_another ? independent_method(factored_.module(), method.name) : nullptr);
    for (std::size_t k = 0; k < images.size(); ++k)
      if (!check.is_derivative(images[k])) return k;
    return std::nullopt;
  }
  confirm_connection(seed, by);
  return first_not_annihilating(connection(), telescopers, seed);
}

Integrations integrate_inner_variables(const Module& module, const Workplace& workplace) {
  Integrations rounds;
  const std::optional<RoundsInCombinations> combinations = combinations_for(module, workplace);
  for (int round = 0; round < module.variables.integrals; ++round) {
    Integration* const inner = round > 0 ? rounds.back().get() : nullptr;
    const Module& given = round > 0 ? inner->connection() : module;
    if (combinations) workplace.executor.enter("plan");
    rounds.push_back(combinations && round < combinations->rounds()
                         ? round_in_combinations(*combinations, round, inner, workplace)
                         : std::make_unique<Integration>(given, inner, workplace));
  }
  return rounds;
}

std::string planned_method(const Module& module, const Workplace& workplace) {
  if (workplace.named_method(module) == nullptr)
    if (auto stored = stored_plan(workplace.milestones, module.variables.integrals - 1))
      return std::move(stored->plan.method);
  return std::string(workplace.method_or_default(module).name);
}

SideWorks begin_confirming_all(std::span<const std::unique_ptr<Integration>> rounds, Random& fresh,
                               CheckBy by) {
  SideWorks checks;
  for (const std::unique_ptr<Integration>& round : rounds)
    checks.push_back(round->begin_confirming(fresh.next(), by));
  return checks;
}

std::optional<std::size_t> first_refuted_in_all_rounds(Integrations& rounds,
                                                       const std::vector<Operator>& telescopers,
                                                       std::uint64_t seed, CheckBy by) {
  Random fresh(seed);
  const SideWorks checks =
      begin_confirming_all(std::span(rounds).first(rounds.size() - 1), fresh, by);
  const std::optional<std::size_t> refuted =
      rounds.back()->first_refuted(telescopers, fresh.next(), by);
  for (const std::unique_ptr<SideWork>& check : checks) check->finish();
  return refuted;
}

}  // namespace telescope
