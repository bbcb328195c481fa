#include "distributed/store/store.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <system_error>

#include "core/errors.hpp"
#include "distributed/process/journal.hpp"
#include "distributed/process/memory.hpp"
#include "distributed/progress/console.hpp"
#include "distributed/store/layout.hpp"

namespace telescope {
namespace {

constexpr double kSecondsBeforeAutomaticStore = 10;
/// So many bytes of results are written without waiting. The limit grows as a run goes on, for the
/// sake of the number of files.
constexpr std::size_t kFirstFreshLimit = std::size_t{16} << 20;
constexpr std::size_t kLastFreshLimit = std::size_t{512} << 20;

/// A kill may cost a tenth of the time so far, between a second and a minute. Part of that is left
/// for the writing.
double seconds_a_result_may_wait(double elapsed) {
  return 0.7 * std::clamp(elapsed / 10, 1.0, 60.0);
}

std::string with_advice_to_resume(const std::exception& error, const StoreDirectory& directory) {
  return fmt::format("{}. What {} holds is intact, and the same command resumes from it",
                     failure_text(error), directory.path());
}

}  // namespace

Store::Store(const StoreOptions& options, JobRecord job, const Module& module,
             const Tracker& tracker)
    : options_(options),
      job_(std::move(job)),
      variables_(module.variables),
      module_(digest_of(to_words(module))),
      tracker_(tracker),
      fresh_limit_(kFirstFreshLimit) {
  if (options.path.empty()) {
    open_automatic(false);
  } else {
    const StoreDirectory directory(options.path);
    const StoreSurvey survey = directory.exists() ? survey_store(directory) : StoreSurvey{};
    if (!is_ours(survey))
      throw InputError(
          fmt::format("the store {} belongs to another job{}: choose another directory",
                      options.path, survey.job ? " (" + survey.job->name + ')' : ""));
    directory.create();
    open(directory, survey);
  }
  writer_ = std::thread([this, listener = ConsoleDiversion::current()] {
    const ConsoleDiversion diversion(listener);
    keep_writing();
  });
}

Store::~Store() {
  {
    const std::lock_guard lock(mutex_);
    closed_ = true;
  }
  changed_.notify_all();
  writer_.join();
  if (!mark_.empty()) directory_->remove(mark_);
}

bool Store::is_ours(const StoreSurvey& survey) const {
  if (!survey.identity || *survey.identity == module_) return true;
  if (!survey.job || !options_.module_of) return false;
  try {
    return digest_of(to_words(options_.module_of(*survey.job))) == module_;
  } catch (const InputError&) {
    return false;
  }
}

void Store::open(const StoreDirectory& directory, const StoreSurvey& survey) {
  for (const std::string& name : survey.damaged) {
    say(fmt::format("{} is damaged; it is set aside as {}.damaged, and its contents are made again",
                    directory.path_of(name), name));
    directory.set_aside(name, ".damaged");
  }
  directory.remove_leftovers();
  const Digest identity = survey.identity.value_or(module_);
  auto archive = std::make_unique<TaskArchive>(directory, identity, !options_.for_shard);
  for (const std::string& name : survey.whole)
    if (is_task_file(name)) archive->adopt(name);
  const std::lock_guard lock(mutex_);
  directory_ = directory;
  archive_ = std::move(archive);
  identity_ = identity;
  present_.insert(survey.whole.begin(), survey.whole.end());
  write_error_ = access(directory.path().c_str(), W_OK) == 0 ? 0 : errno;
  job_file_missing_ = !survey.has(kJobFile) && write_error_ == 0;
}

void Store::expect_new_work() {
  const std::lock_guard lock(mutex_);
  if (write_error_ == 0 || given_up_) return;
  const std::string cause = fmt::format("the store {} is unfinished and cannot be written: {}",
                                        directory_->path(), std::strerror(write_error_));
  if (!options_.path.empty())
    throw InputError(cause + "; make it writable, or copy it and continue the copy");
  say(cause + "; going on without saving");
  given_up_ = true;
  changed_.notify_all();
}

void Store::open_automatic(bool may_create) {
  for (int number = 1;; ++number) {
    const StoreDirectory directory(job_.name + (number > 1 ? fmt::format("-{}", number) : "") +
                                   ".store");
    if (!directory.exists()) {
      if (!may_create) return;
      if (!directory.create()) continue;
      say("keeping intermediate results in " + directory.path() + " (--no-store prevents that)");
      return open(directory, {});
    }
    // Once the run is under way, files of another run would change what it sees.
    if (may_create) continue;
    StoreSurvey survey;
    try {
      survey = survey_store(directory, [](const std::string& name) {
        return name == kJobFile || is_plan_file(name);
      });
      if (!survey.identity || !is_ours(survey)) continue;
      survey = survey_store(directory);
    } catch (const std::runtime_error&) {
      continue;  // The user did not ask for this directory, so it is no error of the run.
    }
    say("continuing from " + directory.path() + " (--no-store prevents that)");
    return open(directory, survey);
  }
}

std::string Store::path() const {
  const std::lock_guard lock(mutex_);
  return directory_ && !given_up_ ? directory_->path() : "";
}

bool Store::contains(const Digest& key) const {
  const std::lock_guard lock(mutex_);
  return archive_ && archive_->contains(key);
}

std::optional<StoredResult> Store::find(const Digest& key) {
  std::unique_lock lock(mutex_);
  TaskArchive* const archive = archive_.get();
  lock.unlock();
  return archive != nullptr ? archive->find(key, least_revision_) : std::nullopt;
}

void Store::add(const Digest& key, const std::string& stage, const Words& words, double seconds) {
  expect_new_work();
  FreshResult result{{key, stage, tracker_.outlook().round, seconds, revision_, 0, words.size()},
                     words};
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [this] { return fresh_bytes_ < 2 * fresh_limit_ || failed_ || given_up_; });
  if (failed_ || given_up_) return;
  if (fresh_.empty()) fresh_since_ = tracker_.elapsed();
  fresh_.push_back(std::move(result));
  fresh_bytes_ += sizeof result + 8 * words.size();
  if (fresh_.size() == 1 || fresh_bytes_ >= fresh_limit_) changed_.notify_all();
}

Keeping Store::keeping(const std::string& stage) {
  const Outlook outlook = tracker_.outlook();
  const std::lock_guard lock(mutex_);
  if (!directory_ || given_up_) return {};
  if (mark_.empty()) mark_ = directory_->leave_mark();
  return {std::filesystem::absolute(directory_->path()),
          mark_,
          {identity_.begin(), identity_.end()},
          revision_,
          static_cast<std::uint64_t>(1e3 * seconds_a_result_may_wait(tracker_.elapsed())),
          stage,
          {outlook.round, outlook.done, outlook.left,
           static_cast<std::uint64_t>(1e6 * outlook.task_seconds), outlook.threads}};
}

void Store::adopt_new_results() {
  flush();
  std::unique_lock lock(mutex_);
  TaskArchive* const archive = archive_.get();
  lock.unlock();
  if (archive != nullptr) archive->adopt_new_files();
}

void Store::distrust() {
  const std::lock_guard lock(mutex_);
  least_revision_ = revision_ == 0 ? 1 : UINT64_MAX;
  revision_ = 1 + std::max(revision_, archive_ ? archive_->highest_revision() : 0);
}

void Store::put(const std::string& name, Datasets datasets) {
  throw_if_failed();
  expect_new_work();
  const std::lock_guard lock(mutex_);
  if (given_up_) return;
  present_.insert(name);
  files_.emplace_back(name, std::move(datasets));
  changed_.notify_all();
}

void Store::put_filled(const std::string& name, Datasets datasets,
                       const std::function<void(const std::string&)>& fill) {
  throw_if_failed();
  if (path().empty()) return;
  add_digest(datasets, "job", identity_);
  try {
    directory_->write(name, datasets, true, fill);
    directory_->sync();
    journal_saved_work();
  } catch (const StoreWriteError& error) {
    throw std::runtime_error(with_advice_to_resume(error, *directory_));
  }
  const std::lock_guard lock(mutex_);
  present_.insert(name);
}

std::optional<std::string> Store::locate(const std::string& name) {
  std::unique_lock lock(mutex_);
  if (!directory_ || !present_.contains(name)) return std::nullopt;
  std::string path = directory_->path_of(name);
  lock.unlock();
  flush();
  return path;
}

void Store::reject_milestones() {
  flush();
  const std::lock_guard lock(mutex_);
  files_.clear();
  std::erase_if(present_, [this](const std::string& name) {
    if (name == kJobFile || is_task_file(name)) return false;
    if (directory_) directory_->set_aside(name, ".rejected");
    return true;
  });
}

void Store::flush(bool stopping) {
  std::unique_lock lock(mutex_);
  stopping_ |= stopping && write_error_ == 0;
  const std::uint64_t ticket = ++flushes_asked_;
  changed_.notify_all();
  changed_.wait(lock, [&] { return flushes_done_ >= ticket || failed_ || given_up_; });
  throw_if_failed();
}

void Store::throw_if_failed() const {
  if (failed_) std::rethrow_exception(failure_);
}

double Store::seconds_until_due() const {
  if (flushes_asked_ > flushes_done_ || fresh_bytes_ >= fresh_limit_) return 0;
  const double now = tracker_.elapsed();
  if (!directory_) return kSecondsBeforeAutomaticStore - now;
  if (job_file_missing_ || !files_.empty()) return 0;
  return fresh_.empty() ? 3600 : fresh_since_ + seconds_a_result_may_wait(now) - now;
}

void Store::keep_writing() {
  std::unique_lock lock(mutex_);
  while (!closed_ && !failed_ && !given_up_) {
    if (const double seconds = seconds_until_due(); seconds > 0) {
      changed_.wait_for(lock, std::chrono::duration<double>(seconds));
      continue;
    }
    try {
      write_due(lock);
    } catch (const std::exception& error) {
      if (!lock.owns_lock()) lock.lock();
      if (directory_) {
        failure_ = dynamic_cast<const InputError*>(&error) != nullptr
                       ? std::current_exception()
                       : std::make_exception_ptr(
                             std::runtime_error(with_advice_to_resume(error, *directory_)));
        failed_ = true;
      } else {
        say(fmt::format("going on without a store: {}", error.what()));
        given_up_ = true;
      }
      fresh_.clear();
      files_.clear();
    }
    changed_.notify_all();
  }
}

void Store::write_due(std::unique_lock<std::mutex>& lock) {
  const double now = tracker_.elapsed();
  const bool starting = !directory_ && (stopping_ || now >= kSecondsBeforeAutomaticStore);
  if (starting) {
    lock.unlock();
    open_automatic(true);
    lock.lock();
  }
  const std::uint64_t flushes = flushes_asked_;
  const bool full = fresh_bytes_ >= fresh_limit_;
  const bool ripe = flushes > flushes_done_ || now >= fresh_since_ + seconds_a_result_may_wait(now);
  std::vector<FreshResult> results;
  if (full || starting || (directory_ && ripe)) {
    results.swap(fresh_);
    fresh_limit_ = std::min(kLastFreshLimit, fresh_limit_ + std::exchange(fresh_bytes_, 0) / 32);
  }
  auto files = directory_ ? std::exchange(files_, {}) : decltype(files_){};
  const bool job_file = std::exchange(job_file_missing_, false);
  const bool tasks = !results.empty() || scratch_.scratch || stopping_;
  stopping_ = stopping_ && !directory_;
  changed_.notify_all();
  lock.unlock();

  if (directory_) {
    const bool is_new_work = !results.empty() || scratch_.scratch || !files.empty();
    if (job_file) write_job_file();
    if (tasks) archive_->save(results, &scratch_, tracker_.outlook());
    results.clear();
    scratch_ = {};
    for (auto& [name, datasets] : files) {
      add_digest(datasets, "job", identity_);
      directory_->write(name, std::exchange(datasets, {}));
    }
    if (tasks || !files.empty()) directory_->sync();
    if (is_new_work) journal_saved_work();
  } else {
    try {
      move_to_scratch(results);
    } catch (const std::system_error&) {
      // At worst, the store will lack some results of the first seconds.
    }
  }
  lock.lock();
  if (!stopping_) flushes_done_ = flushes;
}

void Store::write_job_file() const {
  Datasets datasets = job_datasets(job_);
  add_variables(datasets, variables_);
  add_digest(datasets, "job", identity_);
  if (directory_->write(kJobFile, datasets, false)) return;
  // Of two runs that start a store at once, the first to write this file owns it.
  if (read_digest(Hdf5Reader(directory_->path_of(kJobFile)), "job") != identity_)
    throw InputError(
        fmt::format("another job has started the store {} at the same moment", directory_->path()));
}

void Store::move_to_scratch(const std::vector<FreshResult>& results) {
  if (results.empty()) return;
  if (!scratch_.scratch) {
    const char* folder = std::getenv("TMPDIR");
    const std::string path =
        fmt::format("{}/{}", folder != nullptr ? folder : "/tmp", new_task_file());
    scratch_.scratch = std::make_shared<RawFile>(path, O_RDWR | O_CREAT | O_EXCL);
    unlink(path.c_str());
  }
  for (const FreshResult& result : results) {
    TaskRecord record = result.record;
    record.start = scratch_.words();
    scratch_.scratch->write(8 * record.start, result.words.data(), 8 * record.length);
    scratch_.records.push_back(std::move(record));
  }
}

}  // namespace telescope
