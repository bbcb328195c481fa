#include "core/reconstruction/driver/reconstruct.hpp"
#include "core/reconstruction/driver/numerators.hpp"
#include "core/reconstruction/one_variable.hpp"

namespace telescope {

FractionVector reconstruct(BlackBox box, const ReconstructionOptions& options, Executor& executor) {
  if (box.program.outputs == 0) return {};
  executor.enter(options.stage);
  reconstruction::Sampler sampler(box, options, executor);
  return box.program.inputs <= 1 ? reconstruction::reconstruct_in_one_variable(sampler)
                                 : reconstruction::reconstruct_in_several_variables(sampler);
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
