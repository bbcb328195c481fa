#include "jobs/output/destination.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <climits>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <random>
#include <utility>

#include "core/errors.hpp"
#include "core/integrand/syntax/characters.hpp"

namespace telescope {
namespace {

constexpr mode_t kNewFileMode = 0666;

/// With its slash.
std::string folder_of_path(const std::string& path) {
  const std::size_t slash = path.rfind('/');
  return slash == std::string::npos ? "./" : path.substr(0, slash + 1);
}

std::string temporary_name_beside(const std::string& path, const char* prefix = ".telescope") {
  std::random_device random;
  return fmt::format("{}{}-{:x}{:x}", folder_of_path(path), prefix, random(), random());
}

/// Empty if the path is no symbolic link.
std::string link_target(const std::string& path) {
  std::array<char, PATH_MAX> target{};
  const ssize_t length = readlink(path.c_str(), target.data(), target.size());
  return length <= 0 ? "" : std::string(target.data(), length);
}

/// These name a file that is open already, and that the shell may have opened for appending.
bool names_open_descriptor(const std::string& path) {
  return path == "/dev/stderr" || path.starts_with("/dev/fd/") ||
         path.starts_with("/proc/self/fd/");
}

/// Renaming onto a link would replace the link, so the file that it leads to is written instead.
std::string behind_links(std::string path) {
  constexpr int kMostLinks = 40;
  for (int links = 0; links < kMostLinks && !names_open_descriptor(path); ++links) {
    const std::string target = link_target(path);
    if (target.empty()) break;
    path = target.starts_with('/') ? target : folder_of_path(path) + target;
  }
  return path;
}

}  // namespace

Destination::Destination(const std::string& path) : path_(path) {
  if (path.empty() || path == "-" || path == "/dev/stdout") {
    kind_ = Kind::kStandardOutput;
    path_ = "standard output";
    return;
  }
  const auto refuse_path = [&](int error) {
    throw InputError(fmt::format("cannot write {}: {}; choose another path", printable(path),
                                 std::strerror(error)));
  };
  path_ = behind_links(path);
  struct stat status{};
  if (stat(path_.c_str(), &status) == 0) {
    if (S_ISDIR(status.st_mode)) refuse_path(EISDIR);
    if (access(path_.c_str(), W_OK) != 0) refuse_path(errno);
    if (!S_ISREG(status.st_mode) || names_open_descriptor(path_)) kind_ = Kind::kStream;
  } else if (errno != ENOENT) {
    refuse_path(errno);
  }
  if (kind_ != Kind::kFile) return;
  if (!open_temporary()) refuse_path(errno);
  abandon();
}

Destination::~Destination() {
  abandon();
  for (const int spent : spent_descriptors_) close(spent);
}

void Destination::abandon() {
  if (descriptor_ >= 0 && kind_ != Kind::kStandardOutput) close(descriptor_);
  if (!temporary_.empty()) unlink(temporary_.c_str());
  descriptor_ = -1;
  temporary_.clear();
}

bool Destination::is_terminal() const {
  if (kind_ != Kind::kStandardOutput || isatty(STDOUT_FILENO) == 0) return false;
  if (std::getenv("OMPI_COMM_WORLD_SIZE") == nullptr) return true;
  // mpirun gives its ranks a pseudo-terminal even when its own output goes to a file.
  const std::string launcher_output = link_target(fmt::format("/proc/{}/fd/1", getppid()));
  return launcher_output.starts_with("/dev/pts/") || launcher_output.starts_with("/dev/tty");
}

/// A file without a name leaves nothing behind even after a kill, but not all systems have them.
bool Destination::open_temporary() {
#ifdef O_TMPFILE
  if (access("/proc/self/fd", X_OK) == 0) {
    descriptor_ =
        ::open(folder_of_path(path_).c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, kNewFileMode);
    if (descriptor_ >= 0) return true;
  }
#endif
  return open_named(temporary_name_beside(path_));
}

bool Destination::open_named(const std::string& name) {
  descriptor_ = ::open(name.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, kNewFileMode);
  if (descriptor_ >= 0) temporary_ = name;
  return descriptor_ >= 0;
}

void Destination::open() {
  if (descriptor_ >= 0) return;
  if (kind_ == Kind::kStandardOutput) descriptor_ = STDOUT_FILENO;
  if (kind_ == Kind::kStream) descriptor_ = ::open(path_.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
  if (kind_ == Kind::kFile) open_temporary();
  check(descriptor_ >= 0);
}

void Destination::check(bool succeeded) const {
  if (succeeded) return;
  const char* reason = std::strerror(errno);
  throw std::runtime_error(fmt::format("cannot write {}: {}", printable(path_), reason));
}

void Destination::write(std::string_view bytes) {
  open();
  const std::size_t skipped = std::min<std::uint64_t>(to_skip_, bytes.size());
  to_skip_ -= skipped;
  bytes.remove_prefix(skipped);
  streamed_ += bytes.size();
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size());
    check(written >= 0 || errno == EINTR);
    if (written > 0) bytes.remove_prefix(written);
  }
#ifdef SYNC_FILE_RANGE_WRITE
  // The disk starts now, so that `commit` has little to wait for.
  if (kind_ == Kind::kFile) sync_file_range(descriptor_, 0, 0, SYNC_FILE_RANGE_WRITE);
#endif
}

std::string Destination::reserve(std::uint64_t size, bool for_other_processes) {
  if (kind_ != Kind::kFile) return "";
  // A kill leaves this file behind, and it may be large, so it is not hidden.
  if (for_other_processes) check(open_named(temporary_name_beside(path_, "telescope-unfinished")));
  open();
  check(ftruncate(descriptor_, static_cast<off_t>(size)) == 0);
  return temporary_.empty() ? fmt::format("/proc/self/fd/{}", descriptor_)
                            : std::filesystem::absolute(temporary_).string();
}

void Destination::write_at(std::uint64_t offset, std::string_view bytes) {
  check(lseek(descriptor_, static_cast<off_t>(offset), SEEK_SET) >= 0);
  write(bytes);
}

void Destination::restart() {
  if (kind_ != Kind::kFile) {
    to_skip_ = streamed_;
    return;
  }
  // A task may still be about to open the file by its descriptor, so that must not be reused.
  if (descriptor_ >= 0 && temporary_.empty()) {
    [[maybe_unused]] const int emptied = ftruncate(descriptor_, 0);
    spent_descriptors_.push_back(std::exchange(descriptor_, -1));
  }
  abandon();
}

void Destination::commit() {
  open();
  if (kind_ == Kind::kFile) {
    if (struct stat earlier{}; stat(path_.c_str(), &earlier) == 0) {
      fchmod(descriptor_, earlier.st_mode & ACCESSPERMS);
    }
    check(fsync(descriptor_) == 0 || errno == EINVAL);
    if (temporary_.empty()) {
      const std::string name = temporary_name_beside(path_);
      const std::string nameless = fmt::format("/proc/self/fd/{}", descriptor_);
      check(linkat(AT_FDCWD, nameless.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0);
      temporary_ = name;
    }
    check(std::rename(temporary_.c_str(), path_.c_str()) == 0);
    temporary_.clear();
  }
  abandon();
}

void check_writable(const std::string& path) { const Destination trial(path); }

void print_text(const std::string& text) {
  Destination("").write(text.ends_with('\n') ? text : text + "\n");
}

}  // namespace telescope
