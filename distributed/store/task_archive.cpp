#include "distributed/store/task_archive.hpp"

#include <fcntl.h>

#include <algorithm>
#include <system_error>

#include "distributed/store/layout.hpp"

namespace telescope {
namespace {

constexpr std::size_t kFilesWorthMerging = 12;
/// Copying much data is worth it only for this many.
constexpr std::size_t kFilesWorthMuchCopying = 48;
/// Files of more words than this are left as they are.
constexpr std::uint64_t kSmallFileWords = std::uint64_t{1} << 22;
constexpr std::uint64_t kMostMergedWords = std::uint64_t{1} << 25;

}  // namespace

TaskArchive::TaskArchive(StoreDirectory directory, const Digest& job, bool tidy)
    : directory_(std::move(directory)), job_(job), tidy_(tidy) {}

void TaskArchive::adopt(const std::string& name) {
  const std::lock_guard lock(mutex_);
  known_files_.insert(name);
  indexed_files_.insert(name);
  std::shared_ptr<const TaskFile> file;
  try {
    file = std::make_shared<const TaskFile>(read_task_file(directory_, name));
  } catch (const std::runtime_error&) {
    if (directory_.examine(name) == FileHealth::kMissing) return;
    throw;
  }
  if (tidy_ && file->words() <= kSmallFileWords) small_files_.push_back(file);
  index(file, false);
}

void TaskArchive::adopt_new_files() {
  const std::lock_guard lock(mutex_);
  for (const std::string& name : directory_.list()) {
    if (!is_task_file(name) || !indexed_files_.insert(name).second) continue;
    try {
      if (directory_.examine(name) == FileHealth::kWhole)
        index(std::make_shared<const TaskFile>(read_task_file(directory_, name)), false);
    } catch (const std::runtime_error&) {
      continue;  // Its writer has merged it meanwhile; at worst its tasks are done again.
    }
  }
}

void TaskArchive::index(const std::shared_ptr<const TaskFile>& file, bool only_known_keys) {
  for (std::size_t i = 0; i < file->records.size(); ++i) {
    const TaskRecord& record = file->records[i];
    if (only_known_keys && !locations_.contains(record.key)) continue;
    Location& location = locations_[record.key];
    if (!location.file || location.file->records[location.record].revision <= record.revision)
      location = {file, i};
    highest_revision_ = std::max(highest_revision_, record.revision);
  }
}

std::uint64_t TaskArchive::highest_revision() const {
  const std::lock_guard lock(mutex_);
  return highest_revision_;
}

bool TaskArchive::contains(const Digest& key) const {
  const std::lock_guard lock(mutex_);
  return locations_.contains(key);
}

std::optional<StoredResult> TaskArchive::read(const Digest& key, std::uint64_t least_revision) {
  const auto found = locations_.find(key);
  if (found == locations_.end()) return std::nullopt;
  const TaskFile& file = *found->second.file;
  const TaskRecord& record = file.records[found->second.record];
  if (record.revision < least_revision) return std::nullopt;
  if (!open_file_ || open_name_ != file.name) {
    open_name_ = file.name;
    open_file_.emplace(directory_.path_of(file.name), O_RDONLY);
  }
  return StoredResult{file.read(*open_file_, record), record.seconds};
}

std::optional<StoredResult> TaskArchive::find(const Digest& key, std::uint64_t least_revision) {
  const std::lock_guard lock(mutex_);
  try {
    return read(key, least_revision);
  } catch (const std::system_error&) {
    const auto lost = locations_.at(key).file;
    std::erase_if(locations_, [&lost](const auto& entry) { return entry.second.file == lost; });
  }
  rescan();
  return find(key, least_revision);
}

void TaskArchive::rescan() {
  for (const std::string& name : directory_.list())
    if (is_task_file(name) && known_files_.insert(name).second &&
        directory_.examine(name) == FileHealth::kWhole)
      adopt(name);
}

std::vector<std::shared_ptr<const TaskFile>> TaskArchive::take_files_to_merge() {
  const std::lock_guard lock(mutex_);
  std::vector<std::shared_ptr<const TaskFile>> taken;
  std::uint64_t all_words = 0;
  for (const auto& file : small_files_) all_words += file->words();
  const bool is_much = all_words > kSmallFileWords;
  if (small_files_.size() < (is_much ? kFilesWorthMuchCopying : kFilesWorthMerging)) return taken;
  for (std::uint64_t words = 0; !small_files_.empty() && words < kMostMergedWords;) {
    words += small_files_.back()->words();
    taken.push_back(std::move(small_files_.back()));
    small_files_.pop_back();
  }
  return taken;
}

void TaskArchive::save(const std::vector<FreshResult>& fresh, const TaskFile* scratch,
                       const Outlook& outlook) {
  auto merged = take_files_to_merge();
  // A file that has been damaged since must not get a fresh checksum.
  std::erase_if(merged, [this](const auto& file) {
    return directory_.examine(file->name) != FileHealth::kWhole;
  });
  const auto write = [&] {
    std::vector<const TaskFile*> older;
    if (scratch != nullptr) older.push_back(scratch);
    for (const auto& file : merged) older.push_back(file.get());
    return write_task_file(directory_, job_, fresh, older, outlook);
  };
  TaskFile written;
  try {
    written = write();
  } catch (const std::runtime_error&) {
    // Another run may have merged the same files, or the disk has room only for the new results.
    if (merged.empty()) throw;
    merged.clear();
    written = write();
  }
  try {
    written.offset = Hdf5Reader(directory_.path_of(written.name)).offset("words");
  } catch (const std::runtime_error&) {
    return;  // Another run has merged it already.
  }
  if (!merged.empty()) directory_.sync();
  const auto file = std::make_shared<const TaskFile>(std::move(written));
  const std::lock_guard lock(mutex_);
  known_files_.insert(file->name);
  if (file->words() <= kSmallFileWords) small_files_.push_back(file);
  if (!merged.empty()) index(file, true);
  for (const auto& old : merged) directory_.remove(old->name);
}

}  // namespace telescope
