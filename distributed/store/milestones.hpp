// The finished steps of a job, each in a file of the store.
#pragma once

#include "core/telescoping/stages/solve.hpp"
#include "distributed/store/store.hpp"

namespace telescope {

class StoreMilestones : public Milestones {
 public:
  /// Without a store nothing is kept, but the tracker still learns of each round.
  StoreMilestones(Store* store, Tracker& tracker) : store_(store), tracker_(tracker) {}

  std::optional<Words> plan(int round) override;
  void save_plan(int round, const Words& plan) override;
  std::optional<Module> connection(int round) override;
  void save_connection(int round, const Module& connection) override;
  std::optional<Result> result(const std::string& question) override;
  void save_result(const std::string& question, const Result& result) override;
  void save_held_result(const std::string& question, const Result& rest,
                        const HeldRelation& relation, Executor& executor) override;
  void discard() override;

 private:
  /// Null if there is no such file, or if it is bound to another module than this run's.
  std::unique_ptr<Hdf5Reader> open(const std::string& name, bool bound_to_module);
  Datasets with_origin(Datasets datasets) const;
  void put(const std::string& name, Datasets datasets);

  Store* const store_;
  Tracker& tracker_;
};

}  // namespace telescope
