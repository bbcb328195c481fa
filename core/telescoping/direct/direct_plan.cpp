#include "core/telescoping/direct/direct_plan.hpp"

#include <algorithm>

#include "core/errors.hpp"
#include "core/module/monomial_images.hpp"

namespace telescope {
namespace {

using direct::DirectReduction;
using direct::Numerator;
using direct::ProjectiveForm;
using Forms = std::vector<Numerator>;

int operators_of(const ProjectiveForm& form) {
  return form.module().variables.acting() - form.module().variables.integrals;
}

int parameters_of(const ProjectiveForm& form) { return form.variables() - form.parameter(0); }

/// A form has a higher pole order than the relations so far.
struct OutOfReach {};

direct::JacobianQuotient::Vector normal_form_in_reach(DirectReduction& reduction,
                                                      const Numerator& form) {
  if (bidegree_of(reduction.ring(), form).order > reduction.order()) throw OutOfReach();
  return reduction.normal_form(form);
}

/// Normal forms as dense rows, over the monomials that they have shown.
class DenseForms {
 public:
  explicit DenseForms(DirectReduction& reduction) : reduction_(reduction) {}

  ScalarVector operator()(const Numerator& form) {
    ScalarVector row;
    for (const auto& [monomial, coefficient] : normal_form_in_reach(reduction_, form)) {
      const std::size_t column = columns_.try_emplace(monomial, columns_.size()).first->second;
      row.resize(std::max(row.size(), column + 1));
      row[column] = coefficient;
    }
    return row;
  }

 private:
  DirectReduction& reduction_;
  std::map<std::uint32_t, std::size_t> columns_;
};

/// The integrand's derivatives and shifts.
class IntegrandForms : public NormalForms {
 public:
  IntegrandForms(const ProjectiveForm& form, DirectReduction& reduction)
      : images_(form.integrand(), [&form](int k, const Numerator& p) { return form.apply(k, p); }),
        dense_(reduction) {}

  const Numerator& image(const Exponents& monomial) { return images_[monomial]; }
  bool prepare(std::span<const Exponents> /*monomials*/) override { return false; }
  ScalarVector form(const Exponents& monomial) override { return dense_(image(monomial)); }

 private:
  MonomialImages<Numerator> images_;
  DenseForms dense_;
};

Forms frame_of_derivatives(const ProjectiveForm& form, DirectReduction& reduction) {
  IntegrandForms forms(form, reduction);
  Forms frame;
  for (const Exponents& stair : find_staircase(forms, operators_of(form), {}).stairs)
    frame.push_back(forms.image(stair));
  return frame;
}

/// The monomials in the integrand's normal form, in those of their images, and so on.
Forms frame_of_monomials(const ProjectiveForm& form, DirectReduction& reduction) {
  std::set<std::uint32_t> met;
  std::vector<std::uint32_t> pending;
  const auto take_in = [&](const Numerator& image) {
    for (const auto& entry : normal_form_in_reach(reduction, image))
      if (met.insert(entry.first).second) pending.push_back(entry.first);
  };
  take_in(form.integrand());
  while (!pending.empty()) {
    const auto highest = std::ranges::max_element(pending);
    const Numerator monomial = reduction.monomial(*highest);
    pending.erase(highest);
    for (int k = 0; k < operators_of(form); ++k) take_in(form.apply(k, monomial));
  }
  Forms frame;
  for (const std::uint32_t number : met) frame.push_back(reduction.monomial(number));
  return frame;
}

/// None if the frame is not independent, or not closed.
std::optional<TracedValues> connection_in(const Forms& frame, const ProjectiveForm& form,
                                          DirectReduction& reduction) {
  DenseForms dense(reduction);
  Echelon span;
  for (const Numerator& element : frame)
    if (span.insert(dense(element))) return std::nullopt;
  TracedValues traced;
  for (const Numerator& image : forms_to_express(form, frame)) {
    const std::optional<ScalarVector> weights = span.combination(dense(image));
    if (!weights) return std::nullopt;
    traced.add_group(*weights);
  }
  return traced;
}

/// The derivatives are the fewer, so they come first. Monomials close at a lower order.
std::optional<DirectPlan> plan_in_reach(const ProjectiveForm& form, DirectReduction& reduction,
                                        std::optional<FrameKind> named) {
  for (const FrameKind kind : {FrameKind::kDerivatives, FrameKind::kSimple}) {
    if (named.value_or(kind) != kind) continue;
    try {
      Forms frame = kind == FrameKind::kSimple ? frame_of_monomials(form, reduction)
                                               : frame_of_derivatives(form, reduction);
      reduction.take_used_syzygies();
      if (!connection_in(frame, form, reduction)) continue;
      return DirectPlan{std::move(frame), reduction.order(), reduction.take_used_syzygies()};
    } catch (const OutOfReach&) {  // A higher order may do.
    }
  }
  return std::nullopt;
}

}  // namespace

Forms forms_to_express(const ProjectiveForm& form, const Forms& frame) {
  Forms forms{form.integrand()};
  for (int k = 0; k < operators_of(form); ++k)
    for (const Numerator& element : frame) forms.push_back(form.apply(k, element));
  return forms;
}

DirectPlan find_direct_plan(const ProjectiveForm& form, std::optional<FrameKind> kind,
                            std::uint64_t seed, std::optional<std::size_t> budget) {
  // About a minute, in a few gigabytes.
  constexpr std::size_t kMostForStability = 3'000'000'000;
  Trace trace(seed);
  Point point = Point::detached(trace, parameters_of(form));
  DirectReduction reduction(form, point);
  for (;;) {
    trace.set_budget(budget.value_or(SIZE_MAX));
    std::optional<DirectPlan> plan;
    while (!(plan = plan_in_reach(form, reduction, kind)))
      reduction.raise_to(reduction.order() + 1);
    try {
      trace.set_budget(budget.value_or(trace.operations() + kMostForStability));
      reduction.raise_to(reduction.order() + reduction.step());
      plan->is_stable = connection_in(plan->frame, form, reduction).has_value();
      if (plan->is_stable) return *plan;
    } catch (const OverBudget&) {
      if (budget) throw;
      return *plan;
    }
  }
}

PlannedReduction::PlannedReduction(const ProjectiveForm& form, const DirectPlan& plan,
                                   std::uint64_t seed, bool is_recorded)
    : form_(form),
      plan_(plan),
      trace_(seed),
      point_(is_recorded ? Point::of_inputs(trace_, parameters_of(form))
                         : Point::detached(trace_, parameters_of(form))),
      reduction_(form, point_) {
  reduction_.raise_to(plan.order, &plan.syzygies);
}

TracedValues PlannedReduction::connection() {
  try {
    if (std::optional<TracedValues> traced = connection_in(plan_.frame, form_, reduction_))
      return std::move(*traced);
  } catch (const OutOfReach&) {  // The plan is not that of this form.
  }
  throw Unlucky("the frame of a direct reduction is none at another point");
}

}  // namespace telescope
