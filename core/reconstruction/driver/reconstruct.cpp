#include "core/reconstruction/driver/reconstruct.hpp"
#include "core/reconstruction/driver/numerators.hpp"
#include "core/reconstruction/one_variable.hpp"
#include "core/reconstruction/scaling.hpp"

namespace telescope {
namespace {

FractionVector reconstruct_homogeneous(BlackBox box, const reconstruction::Scaling& scaling,
                                       ReconstructionOptions options, Executor& executor) {
  options.factors_met = nullptr;
  BlackBox smaller{
      scaling.dehomogenized(std::move(box.program)),
      digest_of(to_words(Words(box.identity.begin(), box.identity.end()), scaling.unit())),
      std::move(box.groups)};
  for (const Polynomial& factor : box.likely_factors) {
    const Polynomial rest = scaling.dehomogenized(factor);
    if (!rest.constant()) smaller.likely_factors.push_back(rest.sign() < 0 ? -rest : rest);
  }
  FractionVector outputs = reconstruct(std::move(smaller), options, executor);
  for (std::size_t j = 0; j < outputs.size(); ++j) outputs[j] = scaling.homogenized(outputs[j], j);
  return outputs;
}

}  // namespace

FractionVector reconstruct(BlackBox box, const ReconstructionOptions& options, Executor& executor) {
  if (box.program.outputs == 0) return {};
  executor.enter(options.stage);
  // With fewer inputs the samples are few anyway.
  constexpr std::size_t kFewestToScale = 3;
  if (box.program.inputs >= kFewestToScale)
    if (const auto scaling =
            reconstruction::Scaling::find(box.program, box.scaling_hints, Random(options.seed)))
      return reconstruct_homogeneous(std::move(box), *scaling, options, executor);
  reconstruction::Sampler sampler(box, options, executor);
  return box.program.inputs <= 1
             ? reconstruction::reconstruct_in_one_variable(sampler)
             : reconstruction::reconstruct_in_several_variables(sampler, options.factors_met);
}

std::vector<TaskKind> reconstruction_task_kinds() {
  using namespace reconstruction;
  return {kind_of_request<SampleRequest>(),        kind_of_request<CommonImageRequest>(),
          kind_of_request<CommonLiftRequest>(),    kind_of_request<LineFractionsRequest>(),
          kind_of_request<FactorLinesRequest>(),   kind_of_request<FactorStageRequest>(),
          kind_of_request<FactorizationRequest>(), kind_of_request<GridRequest>(),
          kind_of_request<TermCountRequest>(),     kind_of_request<PeelRequest>(),
          kind_of_request<SupportRequest>(),       kind_of_request<NumeratorLiftRequest>(),
          kind_of_request<ExpansionRequest>()};
}

}  // namespace telescope
