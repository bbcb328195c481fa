#include "core/reconstruction/one_variable.hpp"
#include "distributed/stages/reconstruction/steps.hpp"
#include "distributed/stages/stages.hpp"

namespace telescope {

FractionVector reconstruct(const BlackBox& box, const ReconstructionOptions& options,
                           Executor& executor) {
  if (box.program.outputs == 0) return {};
  executor.enter(options.stage);
  reconstruction::Sampler sampler(box, options, executor);
  if (box.program.inputs > 1) throw std::logic_error("reconstruction takes one variable at most");
  return reconstruction::reconstruct_in_one_variable(sampler);
}

std::vector<TaskKind> reconstruction_task_kinds() {
  using namespace reconstruction;
  return {kind_of_request<SampleRequest>(), kind_of_request<CommonImageRequest>(),
          kind_of_request<CommonLiftRequest>()};
}

}  // namespace telescope
