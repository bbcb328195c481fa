// The threads of one call of the library. Unlike a Session they need no process of their own.
#pragma once

#include <optional>

#include "distributed/master/master.hpp"
#include "jobs/api/include/telescope/telescope.hpp"

namespace telescope {

/// An executor that tells the caller of its progress, and asks whether to go on.
class LibraryWorkers : public Executor {
 public:
  /// The settings and the tracker outlive it. The store may be null.
  LibraryWorkers(const Settings& settings, Tracker& tracker, Store* store);
  /// Waits for the tasks that are still running, so that no thread outlasts the call.
  ~LibraryWorkers() override;

  /// A tracker for the threads that the settings ask for.
  static Tracker tracker_for(const Settings& settings);

  void run(const Batch& batch) override;
  std::size_t workers() const override { return master_->workers(); }
  void audit() override { master_->audit(); }
  void distrust() override { master_->distrust(); }
  void enter(const std::string& stage) override;

 private:
  void report_progress() const;
  void throw_if_cancelled() const;

  const Settings& settings_;
  Tracker& tracker_;
  std::optional<Master> master_;
};

}  // namespace telescope
