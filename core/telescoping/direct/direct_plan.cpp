#include "core/telescoping/direct/direct_plan.hpp"

#include <algorithm>

#include "core/errors.hpp"
#include "core/module/monomial_images.hpp"

namespace telescope {
namespace {

using direct::DirectReduction;
using direct::Form;
using direct::FormSpace;
using direct::OutOfReach;
using Forms = std::vector<Form>;

/// Normal forms as dense rows, over the monomials that they have shown.
class DenseForms {
 public:
  explicit DenseForms(DirectReduction& reduction) : reduction_(reduction) {}

  ScalarVector operator()(const Form& form) {
    ScalarVector row;
    for (const auto& [monomial, coefficient] : reduction_.normal_form(form)) {
      const std::size_t column = columns_.try_emplace(monomial, columns_.size()).first->second;
      row.resize(std::max(row.size(), column + 1));
      row[column] = coefficient;
    }
    return row;
  }

 private:
  DirectReduction& reduction_;
  std::map<DirectReduction::Column, std::size_t> columns_;
};

/// The integrand's derivatives and shifts.
class IntegrandForms : public NormalForms {
 public:
  IntegrandForms(const FormSpace& space, DirectReduction& reduction)
      : images_(space.integrand(), [&space](int k, const Form& p) { return space.apply(k, p); }),
        dense_(reduction) {}

  const Form& image(const Exponents& monomial) { return images_[monomial]; }
  bool prepare(std::span<const Exponents> /*monomials*/) override { return false; }
  ScalarVector form(const Exponents& monomial) override { return dense_(image(monomial)); }

 private:
  MonomialImages<Form> images_;
  DenseForms dense_;
};

Forms frame_of_derivatives(const FormSpace& space, DirectReduction& reduction) {
  IntegrandForms forms(space, reduction);
  Forms frame;
  for (const Exponents& stair : find_staircase(forms, space.operators(), {}).stairs)
    frame.push_back(forms.image(stair));
  return frame;
}

/// The monomials in the integrand's normal form, in those of their images, and so on.
Forms frame_of_monomials(const FormSpace& space, DirectReduction& reduction) {
  std::set<DirectReduction::Column> met;
  std::vector<DirectReduction::Column> pending;
  const auto take_in = [&](const Form& image) {
    for (const auto& entry : reduction.normal_form(image))
      if (met.insert(entry.first).second) pending.push_back(entry.first);
  };
  take_in(space.integrand());
  while (!pending.empty()) {
    const auto highest = std::ranges::max_element(pending);
    const Form monomial = reduction.monomial(*highest);
    pending.erase(highest);
    for (int k = 0; k < space.operators(); ++k) take_in(space.apply(k, monomial));
  }
  Forms frame;
  for (const DirectReduction::Column& column : met) frame.push_back(reduction.monomial(column));
  return frame;
}

/// None if the frame is not independent, or not closed.
std::optional<TracedValues> connection_in(const Forms& frame, const FormSpace& space,
                                          DirectReduction& reduction) {
  DenseForms dense(reduction);
  Echelon span;
  for (const Form& element : frame)
    if (span.insert(dense(element))) return std::nullopt;
  TracedValues traced;
  for (const Form& image : forms_to_express(space, frame)) {
    const std::optional<ScalarVector> weights = span.combination(dense(image));
    if (!weights) return std::nullopt;
    traced.add_group(*weights);
  }
  return traced;
}

/// The derivatives are the fewer, so they come first. Monomials close at a lower order.
std::optional<DirectPlan> plan_in_reach(const FormSpace& space, DirectReduction& reduction,
                                        std::optional<FrameKind> named) {
  for (const FrameKind kind : {FrameKind::kDerivatives, FrameKind::kSimple}) {
    if (named.value_or(kind) != kind) continue;
    try {
      Forms frame = kind == FrameKind::kSimple ? frame_of_monomials(space, reduction)
                                               : frame_of_derivatives(space, reduction);
      reduction.take_used_syzygies();
      if (!connection_in(frame, space, reduction)) continue;
      return DirectPlan{std::move(frame), reduction.order(), reduction.take_used_syzygies()};
    } catch (const OutOfReach&) {  // A higher order may do.
    }
  }
  return std::nullopt;
}

}  // namespace

Forms forms_to_express(const FormSpace& space, const Forms& frame) {
  Forms forms{space.integrand()};
  for (int k = 0; k < space.operators(); ++k)
    for (const Form& element : frame) forms.push_back(space.apply(k, element));
  return forms;
}

DirectPlan find_direct_plan(const FormSpace& space, std::optional<FrameKind> kind,
                            std::uint64_t seed, std::optional<std::size_t> budget) {
  // About a minute, in a few gigabytes.
  constexpr std::size_t kMostForStability = 3'000'000'000;
  Trace trace(seed);
  Point point = Point::detached(trace, space.parameters());
  DirectReduction reduction(space, point);
  for (;;) {
    trace.set_budget(budget.value_or(SIZE_MAX));
    std::optional<DirectPlan> plan;
    while (!(plan = plan_in_reach(space, reduction, kind)))
      reduction.raise_to(reduction.order() + 1);
    try {
      trace.set_budget(budget.value_or(trace.operations() + kMostForStability));
      reduction.raise_to(reduction.order() + reduction.step());
      plan->is_stable = connection_in(plan->frame, space, reduction).has_value();
      if (plan->is_stable) return *plan;
    } catch (const OverBudget&) {
      if (budget) throw;
      return *plan;
    }
  }
}

PlannedReduction::PlannedReduction(const FormSpace& space, const DirectPlan& plan,
                                   std::uint64_t seed, bool is_recorded)
    : space_(space),
      plan_(plan),
      trace_(seed),
      point_(is_recorded ? Point::of_inputs(trace_, space.parameters())
                         : Point::detached(trace_, space.parameters())),
      reduction_(space, point_) {
  reduction_.raise_to(plan.order, &plan.syzygies);
}

TracedValues PlannedReduction::connection() {
  try {
    if (std::optional<TracedValues> traced = connection_in(plan_.frame, space_, reduction_))
      return std::move(*traced);
  } catch (const OutOfReach&) {  // The plan is not that of this integrand.
  }
  throw Unlucky("the frame of a direct reduction is none at another point");
}

}  // namespace telescope
