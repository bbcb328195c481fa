#include "distributed/store/rank_archive.hpp"

#include <unistd.h>

#include <utility>

#include "distributed/process/journal.hpp"

namespace telescope {
namespace {

/// So many bytes are written without waiting. Files of that size are not merged again.
constexpr std::size_t kRankFreshLimit = std::size_t{36} << 20;

}  // namespace

RankArchive::~RankArchive() {
  flush();
  {
    const std::lock_guard lock(mutex_);
    closed_ = true;
  }
  changed_.notify_all();
  if (writer_.joinable()) writer_.join();
}

bool RankArchive::add(const Keeping& keeping, const Digest& key, const Words& words,
                      double seconds) {
  std::unique_lock lock(mutex_);
  if (std::exchange(mark_, keeping.mark) != keeping.mark) {
    const StoreDirectory directory(keeping.directory);
    const bool usable = access(directory.path_of(keeping.mark).c_str(), F_OK) == 0 &&
                        access(keeping.directory.c_str(), W_OK) == 0;
    const Digest job{keeping.job.at(0), keeping.job.at(1)};
    archive_ = usable ? std::make_shared<TaskArchive>(directory, job, false) : nullptr;
    fresh_.clear();
    if (usable && !writer_.joinable()) writer_ = std::thread([this] { keep_writing(); });
  }
  changed_.wait(lock, [this] { return fresh_bytes_ < 2 * kRankFreshLimit || !archive_; });
  if (!archive_) return false;
  const Words& progress = keeping.progress;
  outlook_ = {keeping.stage,  progress.at(0),        progress.at(1),
              progress.at(2), 1e-6 * progress.at(3), progress.at(4)};
  if (fresh_.empty()) due_ = steady_seconds() + 1e-3 * keeping.milliseconds_to_wait;
  fresh_.push_back(
      {{key, keeping.stage, outlook_.round, seconds, keeping.revision, 0, words.size()}, words});
  fresh_bytes_ += 8 * words.size();
  if (fresh_bytes_ >= kRankFreshLimit) due_ = 0;
  changed_.notify_all();
  return true;
}

void RankArchive::flush() {
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [this] { return !writing_; });
  if (fresh_.empty()) return;
  const std::uint64_t wanted = writes_ + 1;
  due_ = 0;
  changed_.notify_all();
  changed_.wait(lock, [&] { return writes_ >= wanted; });
}

void RankArchive::keep_writing() {
  std::unique_lock lock(mutex_);
  while (!closed_) {
    if (const double seconds = fresh_.empty() ? 3600 : due_ - steady_seconds(); seconds > 0) {
      changed_.wait_for(lock, std::chrono::duration<double>(seconds));
      continue;
    }
    std::vector<FreshResult> results = std::exchange(fresh_, {});
    const std::shared_ptr<TaskArchive> archive = archive_;
    const Outlook outlook = outlook_;
    fresh_bytes_ = 0;
    writing_ = true;
    changed_.notify_all();
    lock.unlock();
    bool failed = false;
    try {
      archive->save(results, nullptr, outlook);
      journal_saved_work();
    } catch (const std::exception&) {
      failed = true;  // If the master cannot write either, it says why.
    }
    results.clear();
    lock.lock();
    if (failed) {
      archive_ = nullptr;
      fresh_.clear();
    }
    writing_ = false;
    ++writes_;
    changed_.notify_all();
  }
}

}  // namespace telescope
