// The store of a running job. A thread of its own does all the writing.
//
// An automatic store is dormant at first: it holds on to what it is given, and gets a directory
// only if the run passes ten seconds or is stopped.
#pragma once

#include <atomic>
#include <condition_variable>
#include <deque>
#include <thread>

#include "core/module/module.hpp"
#include "distributed/store/survey.hpp"
#include "distributed/store/task_archive.hpp"
#include "distributed/transport/keeping.hpp"

namespace telescope {

struct StoreOptions {
  std::string path;        ///< Empty for an automatic store.
  bool for_shard = false;  ///< Other processes write into it at the same time.
  /// Builds the module of a stored job. With it, a store is still recognized when another version
  /// of the program chose another basis for the same job.
  std::function<Module(const JobRecord&)> module_of;
};

class Store {
 public:
  /// Throws InputError, and changes nothing, if the directory belongs to another job or has a newer
  /// format. Damaged files are named and set aside.
  Store(const StoreOptions& options, JobRecord job, const Module& module, const Tracker& tracker);
  /// Drops what has not been written: see `flush`.
  ~Store();

  const JobRecord& job() const { return job_; }
  const Digest& module_digest() const { return module_; }
  /// Empty while the store is dormant.
  std::string path() const;
  /// Throws InputError if the store cannot be written. An automatic one only says so.
  void expect_new_work();

  // The results of earlier runs, and of this one.
  bool contains(const Digest& key) const;
  std::optional<StoredResult> find(const Digest& key);
  /// Waits if the disk has fallen far behind.
  void add(const Digest& key, const std::string& stage, const Words& words, double seconds);
  /// What another rank needs to add a result itself. It asks for nothing while the store is
  /// dormant.
  Keeping keeping(const std::string& stage);
  /// Lets `find` see the results that have been written since the store was opened.
  void adopt_new_results();
  /// Hides the results that have not been computed twice, and at a second call all. Results that
  /// are added afterwards supersede them.
  void distrust();

  // The other files.
  void put(const std::string& name, Datasets datasets);
  /// The same at once, for a file with reserved datasets. `fill` gets its absolute path.
  void put_filled(const std::string& name, Datasets datasets,
                  const std::function<void(const std::string&)>& fill);
  /// The path of a file that was whole when the store was opened, or has been put since.
  std::optional<std::string> locate(const std::string& name);
  /// Sets aside the plans, the connections and the results.
  void reject_milestones();

  /// Returns when all is on the disk. `stopping` says that the run ends with work left: that starts
  /// a dormant store, and leaves a note of where the run stands.
  void flush(bool stopping = false);
  bool failed() const { return failed_; }
  /// Throws the error of a write that has failed.
  void throw_if_failed() const;

 private:
  void open(const StoreDirectory& directory, const StoreSurvey& survey);
  bool is_ours(const StoreSurvey& survey) const;
  /// Opens the first of NAME.store, NAME-2.store, ... that belongs to this job or can be created.
  void open_automatic(bool may_create);

  // On the writing thread.
  void keep_writing();
  double seconds_until_due() const;
  void write_due(std::unique_lock<std::mutex>& lock);
  void write_job_file() const;
  void move_to_scratch(const std::vector<FreshResult>& results);

  const StoreOptions options_;
  const JobRecord job_;
  const Variables variables_;
  const Digest module_;
  const Tracker& tracker_;
  std::uint64_t least_revision_ = 0;
  std::uint64_t revision_ = 0;
  std::string mark_;

  mutable std::mutex mutex_;
  std::condition_variable changed_;
  std::optional<StoreDirectory> directory_;  ///< Set once, with the next two.
  std::unique_ptr<TaskArchive> archive_;
  Digest identity_{};
  std::set<std::string> present_;
  bool job_file_missing_ = false;
  int write_error_ = 0;  ///< Why the directory cannot be written, as an errno.
  std::deque<std::pair<std::string, Datasets>> files_;
  std::vector<FreshResult> fresh_;
  std::size_t fresh_bytes_ = 0;
  std::size_t fresh_limit_;
  double fresh_since_ = 0;
  TaskFile scratch_;
  std::uint64_t flushes_asked_ = 0;
  std::uint64_t flushes_done_ = 0;
  bool stopping_ = false;
  bool given_up_ = false;  ///< An automatic store cannot be written, and the run goes on.
  bool closed_ = false;
  std::atomic<bool> failed_{false};
  std::exception_ptr failure_;
  std::thread writer_;
};

}  // namespace telescope
