// The base of Milestones that watch or change a few of the steps.
#pragma once

#include "core/telescoping/stages/solve.hpp"

namespace telescope {

class ForwardingMilestones : public Milestones {
 public:
  explicit ForwardingMilestones(Milestones& inner) : inner_(inner) {}

  std::optional<Words> plan(int round) override { return inner_.plan(round); }
  void save_plan(int round, const Words& plan) override { inner_.save_plan(round, plan); }
  std::optional<Module> connection(int round) override { return inner_.connection(round); }
  void save_connection(int round, const Module& connection) override {
    inner_.save_connection(round, connection);
  }
  std::optional<Result> result(const std::string& question) override {
    return inner_.result(question);
  }
  void save_result(const std::string& question, const Result& result) override {
    inner_.save_result(question, result);
  }
  void discard() override { inner_.discard(); }

 private:
  Milestones& inner_;
};

}  // namespace telescope
