// The directory of a store. A file is written under a private name, given a checksum, synced and
// renamed, so any number of processes can share the directory without locks, and none ever sees
// half a file.
#pragma once

#include <stdexcept>
#include <string>
#include <vector>

#include "distributed/store/hdf5_file.hpp"

namespace telescope {

constexpr const char* kJobFile = "job.h5";
std::string plan_file(std::size_t round);
std::string connection_file(std::size_t round);
std::string result_file(const std::string& question);
/// A name that no other file has, and that sorts after earlier ones.
std::string new_task_file();
bool is_task_file(const std::string& name);
bool is_result_file(const std::string& name);
bool is_plan_file(const std::string& name);

enum class FileHealth { kWhole, kDamaged, kMissing };

struct StoreWriteError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

class StoreDirectory {
 public:
  explicit StoreDirectory(std::string path) : path_(std::move(path)) {}

  const std::string& path() const { return path_; }
  std::string path_of(const std::string& name) const;

  bool exists() const;
  /// Returns false if it was there already. Throws std::runtime_error.
  bool create() const;
  /// The sorted names of the store's files. Others are none of its business.
  std::vector<std::string> list() const;
  /// Reads the whole file. Throws InputError if it has a newer format.
  FileHealth examine(const std::string& name) const;
  /// When the file was written, in seconds since 1970.
  double written_at(const std::string& name) const;

  /// Returns false if the file exists and `replace` is not set. Throws StoreWriteError. `fill` gets
  /// the absolute path of the unfinished file, to write its reserved datasets.
  bool write(const std::string& name, const Datasets& datasets, bool replace = true,
             const std::function<void(const std::string&)>& fill = {}) const;
  /// Makes an empty file that counts as unfinished, and returns its name, even if that fails.
  std::string leave_mark() const;
  /// Makes the names of the files written so far outlast a crash of the machine.
  void sync() const;
  void remove(const std::string& name) const;
  /// Appends a suffix to the name, which takes the file out of the store.
  void set_aside(const std::string& name, const std::string& suffix) const;
  /// Deletes the unfinished files of runs that have died.
  void remove_leftovers() const;

 private:
  std::vector<std::string> all_names() const;

  std::string path_;
};

}  // namespace telescope
