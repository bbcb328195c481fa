// Real processes and scratch folders for tests.
#pragma once

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <filesystem>
#include <fstream>
#include <functional>
#include <map>
#include <optional>
#include <sstream>
#include <string>
#include <thread>
#include <vector>

namespace telescope {

/// Empty if there is no such file.
inline std::string file_bytes(const std::string& path) {
  std::ostringstream bytes;
  bytes << std::ifstream(path, std::ios::binary).rdbuf();
  return bytes.str();
}

inline void set_file_bytes(const std::string& path, const std::string& bytes) {
  std::ofstream(path, std::ios::binary) << bytes;
}

/// The names and the contents of the files in a folder.
inline std::map<std::string, std::string> folder_bytes(const std::string& folder) {
  std::map<std::string, std::string> files;
  std::error_code absent;
  for (const auto& entry : std::filesystem::directory_iterator(folder, absent))
    files[entry.path().filename()] = file_bytes(entry.path());
  return files;
}

/// Whether the condition came true. The time is generous: it only keeps a failure from hanging.
inline bool eventually(const std::function<bool()>& condition, int seconds = 120) {
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(seconds);
  for (int pause = 500; !condition(); pause = std::min(pause + pause / 8, 100'000)) {
    if (std::chrono::steady_clock::now() > deadline) return false;
    std::this_thread::sleep_for(std::chrono::microseconds(pause));
  }
  return true;
}

class ScratchFolder {
 public:
  ScratchFolder() : path_(std::filesystem::temp_directory_path() / "telescope-test-XXXXXX") {
    if (mkdtemp(path_.data()) == nullptr) throw std::runtime_error("cannot create " + path_);
  }
  ScratchFolder(const ScratchFolder&) = delete;
  ~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }

  const std::string& path() const { return path_; }
  std::string operator/(const std::string& name) const { return path_ + '/' + name; }

 private:
  std::string path_;
};

struct Exited {
  int status = 0;  ///< 128 plus the number, if a signal ended it.
  std::string out;
  std::string err;
};

/// A program that runs in `folder`. One that is still running at the end of the test is ended.
class Subprocess {
 public:
  /// Leading words like `NAME=value` set the environment, as they do for `env`.
  Subprocess(std::vector<std::string> words, const std::string& folder) {
    words.insert(words.begin(), "env");
    std::vector<char*> arguments;
    arguments.reserve(words.size() + 1);
    for (std::string& word : words) arguments.push_back(word.data());
    arguments.push_back(nullptr);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, 0, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&actions, 1, (logs_ / "out").c_str(), O_WRONLY | O_CREAT,
                                     0600);
    posix_spawn_file_actions_addopen(&actions, 2, (logs_ / "err").c_str(), O_WRONLY | O_CREAT,
                                     0600);
    posix_spawn_file_actions_addchdir_np(&actions, folder.c_str());
    const int error = posix_spawnp(&id_, "env", &actions, nullptr, arguments.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    if (error != 0) throw std::runtime_error("cannot start " + words[1]);
  }
  Subprocess(const Subprocess&) = delete;
  ~Subprocess() {
    signal(SIGTERM);  // A launcher or a daemon takes its children with it.
    if (eventually([this] { return ended(); }, 10)) return;
    signal(SIGKILL);
    waitpid(id_, nullptr, 0);
  }

  pid_t id() const { return id_; }
  std::string err() const { return file_bytes(logs_ / "err"); }
  void signal(int number) {
    if (!ended()) kill(id_, number);
  }
  bool ended() {
    int status = 0;
    if (!status_ && waitpid(id_, &status, WNOHANG) == id_)
      status_ = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
    return status_.has_value();
  }
  /// The status is -1 if the program hangs.
  Exited wait() {
    eventually([this] { return ended(); });
    return {status_.value_or(-1), file_bytes(logs_ / "out"), err()};
  }

 private:
  ScratchFolder logs_;
  pid_t id_ = 0;
  std::optional<int> status_;
};

}  // namespace telescope
