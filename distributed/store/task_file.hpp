// A file of task results: an index, and the words of all results one after another.
#pragma once

#include <memory>
#include <optional>

#include "core/tasks/task.hpp"
#include "distributed/progress/tracker.hpp"
#include "distributed/store/directory.hpp"
#include "distributed/store/raw_file.hpp"

namespace telescope {

struct TaskRecord {
  Digest key{};
  std::string stage;
  std::size_t round = 0;
  double seconds = 0;
  /// 0, unless it was computed after a failed check. Of two with one key, the higher is valid.
  std::uint64_t revision = 0;
  std::uint64_t start = 0;  ///< Of the result, among the words of its file.
  std::uint64_t length = 0;
};

struct TaskFile {
  std::string name;
  std::uint64_t offset = 0;  ///< Of the words, in bytes.
  std::vector<TaskRecord> records;
  Outlook outlook;  ///< Of the run that wrote it, at that time.
  /// Set for results that wait in a scratch file for the store to start.
  std::shared_ptr<RawFile> scratch;

  std::uint64_t words() const;
  /// Throws std::system_error.
  Words read(const RawFile& file, const TaskRecord& record) const;
};

/// A result that is not in a file yet.
struct FreshResult {
  TaskRecord record;
  Words words;
};

/// The file has been examined.
TaskFile read_task_file(const StoreDirectory& directory, const std::string& name);

/// Writes a new file with the fresh results and those of the older files, less the duplicates.
/// Throws std::runtime_error, also if an older file has gone.
TaskFile write_task_file(const StoreDirectory& directory, const Digest& job,
                         const std::vector<FreshResult>& fresh,
                         const std::vector<const TaskFile*>& older, const Outlook& outlook);

}  // namespace telescope
