// The results that a rank other than the master writes into the store. A thread of its own does the
// writing.
#pragma once

#include <condition_variable>
#include <thread>

#include "distributed/store/task_archive.hpp"
#include "distributed/transport/keeping.hpp"

namespace telescope {

/// Any thread may use it.
class RankArchive {
 public:
  /// Writes what is left.
  ~RankArchive();

  /// Returns false if this rank does not see the store, or has failed to write there: then the
  /// master has to store the result. Waits if the disk has fallen far behind.
  bool add(const Keeping& keeping, const Digest& key, const Words& words, double seconds);
  /// Returns when all is on the disk, or has failed to get there.
  void flush();

 private:
  void keep_writing();

  std::mutex mutex_;
  std::condition_variable changed_;
  std::string mark_;
  std::shared_ptr<TaskArchive> archive_;  ///< Null if the store is of no use.
  std::vector<FreshResult> fresh_;
  std::size_t fresh_bytes_ = 0;
  Outlook outlook_;
  double due_ = 0;
  bool writing_ = false;
  std::uint64_t writes_ = 0;
  bool closed_ = false;
  std::thread writer_;
};

}  // namespace telescope
