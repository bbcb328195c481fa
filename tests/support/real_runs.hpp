// Tests that run the program itself on a small job, in a scratch folder.
#pragma once

#include <gmock/gmock.h>
#include <net/if.h>
#include <netinet/in.h>
#include <sched.h>
#include <sys/ioctl.h>

#include <cstring>

#include "tests/support/subprocess.hpp"

namespace telescope {

using Line = std::vector<std::string>;

inline Line operator+(Line line, const Line& more) {
  line.append_range(more);
  return line;
}

/// mpirun listens on all interfaces, whatever it is told. So where that is allowed, the tests move
/// into a network of their own, which has only the loopback interface.
inline bool enter_private_network() {
  if (unshare(CLONE_NEWNET | CLONE_NEWUTS) != 0) return false;
  ifreq loopback{.ifr_ifrn = {"lo"}};
  loopback.ifr_flags = IFF_UP;
  // Slurm's look-ups of names find nothing on a host whose only address is 127.0.0.1.
  ifreq alias{.ifr_ifrn = {"lo:1"}};
  const sockaddr_in address{.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK + 1)}};
  std::memcpy(&alias.ifr_addr, &address, sizeof address);
  const int handle = socket(AF_INET, SOCK_DGRAM, 0);
  const bool up =
      ioctl(handle, SIOCSIFFLAGS, &loopback) == 0 && ioctl(handle, SIOCSIFADDR, &alias) == 0;
  close(handle);
  const std::string_view host = "localhost";
  return up && sethostname(host.data(), host.size()) == 0;
}

class RealRunTest : public testing::Test {
 protected:
  RealRunTest() { [[maybe_unused]] static const bool entered = enter_private_network(); }

  static constexpr const char* kProgram = TELESCOPE_BINARY_DIR "/telescope";
  /// See tests/programs/faulty_telescope.cpp.
  static constexpr const char* kFaulty = TELESCOPE_BINARY_DIR "/tests/faulty_telescope";
  static constexpr const char* kJob = TELESCOPE_SOURCE_DIR "/tests/problems/large/rational-05.toml";

  /// The output of an undisturbed run on one thread.
  static const std::string& expected() {
    static const std::string text = [] {
      const Exited run =
          Subprocess({kProgram, "run", kJob, "--no-store", "--threads=1"}, "/").wait();
      if (run.status != 0 || run.out.empty()) throw std::runtime_error("no result: " + run.err);
      return run.out;
    }();
    return text;
  }

  /// Keeps Open MPI on shared memory and the loopback interface.
  static Line mpi_environment() {
    return {"OMPI_ALLOW_RUN_AS_ROOT=1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1", "OMPI_MCA_pml=ob1",
            "OMPI_MCA_btl=self,vader", "OMPI_MCA_oob_tcp_if_include=lo"};
  }
  static Line mpirun(int ranks) {
    return mpi_environment() + Line{"mpirun",    "--host", "localhost", "--oversubscribe",
                                    "--bind-to", "none",   "-n",        std::to_string(ranks)};
  }
  static Line stored_run(const char* program = kProgram) {
    return {program, "run", kJob, "--store", "store", "--report", "report.json"};
  }

  Exited run(const Line& line) const { return Subprocess(line, folder_.path()).wait(); }

  static void expect_result(const Exited& run) {
    EXPECT_EQ(run.status, 0) << run.err;
    EXPECT_TRUE(run.out == expected()) << run.err;
  }

  /// The number or the list of numbers under a key of the last report.
  std::vector<std::size_t> reported(const std::string& key) const {
    const std::string report = file_bytes(folder_ / "report.json");
    const std::size_t start = report.find('"' + key + "\": ");
    if (start == std::string::npos) throw std::runtime_error("the report has no " + key);
    std::istringstream values(report.substr(start + key.size() + 4));
    if (values.peek() == '[') values.ignore();
    std::vector<std::size_t> numbers;
    for (std::size_t number = 0; values >> number; values.ignore()) numbers.push_back(number);
    return numbers;
  }

  /// The settings that make the faulty program wait: rank 0 after so many tasks, the others at
  /// once.
  Line close_gate(int tasks) const {
    set_file_bytes(folder_ / "gate", "");
    return {"GATE=" + folder_ / "gate", "GATE_AFTER=" + std::to_string(tasks)};
  }
  void open_gate() const { std::filesystem::remove(folder_ / "gate"); }
  /// Waits until the rank stands at the gate, and returns its process id.
  pid_t rank_at_gate(int rank) const {
    const std::string path = folder_ / ("gate." + std::to_string(rank));
    if (!eventually([&] { return file_bytes(path).ends_with('\n'); }))
      throw std::runtime_error("no task has come to the gate");
    return std::stoi(file_bytes(path));
  }

  ScratchFolder folder_;
};

}  // namespace telescope
