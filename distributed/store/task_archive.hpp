// All task results of a store. Only their index is in memory.
//
// Small files are merged as they pile up, so that a job of weeks still has few. A merged file is
// complete before the files that it replaces are deleted.
#pragma once

#include <map>
#include <set>
#include <unordered_map>

#include "distributed/store/task_file.hpp"

namespace telescope {

struct StoredResult {
  Words words;
  double seconds = 0;
};

/// One thread may look results up while another saves.
class TaskArchive {
 public:
  /// With `tidy` it merges the files of other runs too, and not only its own.
  TaskArchive(StoreDirectory directory, const Digest& job, bool tidy);

  /// Makes the results of an examined file available. Those that this run saves are not,
  void adopt(const std::string& name);
  /// until this makes all in the directory available.
  void adopt_new_files();
  std::uint64_t highest_revision() const;
  bool contains(const Digest& key) const;
  std::optional<StoredResult> find(const Digest& key, std::uint64_t least_revision);

  void save(const std::vector<FreshResult>& fresh, const TaskFile* scratch, const Outlook& outlook);

 private:
  struct Location {
    std::shared_ptr<const TaskFile> file;
    std::size_t record = 0;
  };

  void index(const std::shared_ptr<const TaskFile>& file, bool only_known_keys);
  std::optional<StoredResult> read(const Digest& key, std::uint64_t least_revision);
  /// Finds the results of a vanished file again, in the file that another run merged them into.
  void rescan();
  std::vector<std::shared_ptr<const TaskFile>> take_files_to_merge();

  const StoreDirectory directory_;
  const Digest job_;
  const bool tidy_;
  mutable std::recursive_mutex mutex_;
  std::set<std::string> known_files_;
  std::set<std::string> indexed_files_;
  std::vector<std::shared_ptr<const TaskFile>> small_files_;
  std::unordered_map<Digest, Location, DigestHash> locations_;
  std::uint64_t highest_revision_ = 0;
  std::string open_name_;
  std::optional<RawFile> open_file_;
};

}  // namespace telescope
