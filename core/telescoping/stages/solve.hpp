// The whole computation, from a module to its telescopers.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/module/cycles.hpp"
#include "core/module/module.hpp"
#include "core/tasks/executor.hpp"
#include "core/telescoping/frame_kind.hpp"
#include "core/telescoping/result.hpp"

namespace telescope {

class HeldRelation;

/// In which order the variables of a multiple integral are integrated.
enum class VariableOrder { kListed, kProbed };

struct SolveOptions {
  std::string method = "auto";
  std::optional<FrameKind> frame;  ///< None leaves it to the plan.
  std::uint64_t seed = 0;
  std::size_t split_derivatives = 0;  ///< 0 leaves it to the engine.
  std::optional<int> max_order;
  bool first = false;
  bool certificate = false;
  bool stop_after_connection = false;
  VariableOrder order = VariableOrder::kListed;
  std::optional<Cycles> cycles;  ///< None takes all cycles where that is quick.
};

/// The finished steps of a job, which outlast a run. Saving under a name again replaces the value.
class Milestones {
 public:
  virtual ~Milestones() = default;

  /// Rounds count the integrations from 0.
  virtual std::optional<Words> plan(int round) = 0;
  virtual void save_plan(int round, const Words& plan) = 0;
  virtual std::optional<Module> connection(int round) = 0;
  virtual void save_connection(int round, const Module& connection) = 0;
  /// `question` names the options that shape the result, such as `first`; it is empty without them.
  virtual std::optional<Result> result(const std::string& question) = 0;
  virtual void save_result(const std::string& question, const Result& result) = 0;
  /// The same for a result that lacks its one telescoper, which lies with the owners of its
  /// coefficients. Only a caller that passes a HeldPrinter needs it.
  virtual void save_held_result(const std::string& /*question*/, const Result& /*rest*/,
                                const HeldRelation& /*relation*/, Executor& /*executor*/) {}
  /// Sets all of them aside, after a failed check.
  virtual void discard() = 0;
};

/// Prints a result whose one telescoper is not in `rest`, but with the owners of its coefficients.
/// The final check is still running: nothing may be published before `confirm` has returned. If
/// that throws, or the executor does, the same result may come again, to the printer or whole.
using HeldPrinter = std::function<void(const Result& rest, const HeldRelation& relation,
                                       const std::function<void()>& confirm)>;

struct Solution {
  std::optional<Result> result;  ///< None with `stop_after_connection`, or if printed.
  std::string method;            ///< The reduction that was used.
};

/// Some parameter of the module has an operator. Throws InputError if the method does not apply,
/// and NoTelescoper. Without a printer the result is always whole.
Solution solve(const Module& module, const SolveOptions& options, Executor& executor,
               Milestones& milestones, const HeldPrinter& printer = {});

/// The connection that one round of a multiple integral leaves, counted from 0.
Module connection_of_round(const Module& module, int round, const SolveOptions& options,
                           Executor& executor, Milestones& milestones);

/// Every kind of task that the stages hand out.
std::vector<TaskKind> all_task_kinds();

}  // namespace telescope
