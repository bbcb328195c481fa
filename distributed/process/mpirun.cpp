#include "distributed/process/mpirun.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <spawn.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#include <array>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <optional>

namespace telescope {
namespace {

bool is_mpirun(pid_t process) {
  std::string name;
  std::ifstream(fmt::format("/proc/{}/comm", process)) >> name;
  return name.starts_with("mpirun") || name.starts_with("mpiexec") || name == "orterun" ||
         name == "prterun";
}

pid_t parent_of_process(pid_t process) {
  std::ifstream status(fmt::format("/proc/{}/status", process));
  for (std::string line; std::getline(status, line);)
    if (line.starts_with("PPid:")) return std::atoi(line.c_str() + 5);
  return 0;
}

/// Scripts may stand between the two.
std::optional<pid_t> own_mpirun() {
  if (std::getenv("OMPI_COMM_WORLD_SIZE") == nullptr) return std::nullopt;
  for (pid_t process = getppid(); process > 1; process = parent_of_process(process))
    if (is_mpirun(process)) return process;
  return std::nullopt;
}

/// Whether the launcher holds the other end of this process's standard error.
bool reads_standard_error(pid_t launcher) {
  namespace fs = std::filesystem;
  std::error_code error;
  const fs::path own = fs::read_symlink("/proc/self/fd/2", error);
  if (!own.string().starts_with("pipe:")) return false;
  for (fs::directory_iterator entry(fmt::format("/proc/{}/fd", launcher), error), end; entry != end;
       entry.increment(error))
    if (fs::read_symlink(entry->path(), error) == own) return true;
  return false;
}

bool mpirun_changes_output() {
  for (const char* setting : {"tag_output", "timestamp_output", "xml_output", "output_filename"})
    if (std::getenv(fmt::format("OMPI_MCA_orte_{}", setting).c_str()) != nullptr) return true;
  return false;
}

}  // namespace

void adopt_terminal_of_mpirun() {
  const std::optional<pid_t> launcher = own_mpirun();
  if (!launcher || mpirun_changes_output() || !reads_standard_error(*launcher)) return;
  const std::string path = fmt::format("/proc/{}/fd/2", *launcher);
  struct stat status{};
  if (stat(path.c_str(), &status) != 0 || !S_ISCHR(status.st_mode)) return;
  const int terminal = open(path.c_str(), O_WRONLY | O_NOCTTY | O_CLOEXEC);
  if (terminal < 0) return;
  // A rank is outside the foreground, so with TOSTOP its first write would stop it.
  termios modes{};
  if (tcgetattr(terminal, &modes) == 0 && (modes.c_lflag & TOSTOP) == 0)
    dup2(terminal, STDERR_FILENO);
  close(terminal);
}

void end_mpirun_if_it_lingers() {
  const std::optional<pid_t> launcher = own_mpirun();
  if (!launcher) return;
  // It looks every second, so the number cannot have passed to another process meanwhile. A second
  // TERM makes mpirun give up on its daemons, and still remove its files.
  std::array<std::string, 4> words{"sh", "-c", R"(for signal in 0 0 0 0 0 0 0 0 TERM TERM 0 KILL; do
                                                    kill -s $signal "$0" || exit; sleep 1
                                                  done)",
                                   std::to_string(*launcher)};
  const std::array<char*, 5> arguments{words[0].data(), words[1].data(), words[2].data(),
                                       words[3].data(), nullptr};
  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  for (int descriptor = 0; descriptor <= STDERR_FILENO; ++descriptor)
    posix_spawn_file_actions_addopen(&files, descriptor, "/dev/null", O_RDWR, 0);
  // mpirun kills the process group of each rank.
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
  pid_t child = 0;
  posix_spawn(&child, "/bin/sh", &files, &attributes, arguments.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&files);
}

}  // namespace telescope
