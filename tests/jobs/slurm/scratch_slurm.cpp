#include "tests/jobs/slurm/scratch_slurm.hpp"

#include <fmt/core.h>
#include <netinet/in.h>
#include <sys/socket.h>

#include "distributed/process/machine.hpp"

namespace telescope {
namespace {

int free_loopback_port() {
  sockaddr_in address{.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
  socklen_t size = sizeof address;
  const int probe = socket(AF_INET, SOCK_STREAM, 0);
  const bool bound = bind(probe, reinterpret_cast<sockaddr*>(&address), size) == 0 &&
                     getsockname(probe, reinterpret_cast<sockaddr*>(&address), &size) == 0;
  close(probe);
  if (!bound) throw std::runtime_error("there is no free port on the loopback interface");
  return ntohs(address.sin_port);
}

/// A requeued job waits for `cred_expire`, and the scheduler by default for some seconds.
std::string slurm_configuration(const std::string& folder) {
  const std::string host = host_name();
  return fmt::format(R"(ClusterName=scratch
SlurmctldHost={host}(127.0.0.1)
SlurmctldPort={controller_port}
SlurmdPort={node_port}
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
SlurmUser=root
AuthInfo=socket={folder}/munge.sock,cred_expire=5
StateSaveLocation={folder}/state
SlurmdSpoolDir={folder}/spool
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd.pid
TmpFS={folder}
MailProg=/bin/true
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0,sched_min_interval=0,bf_interval=1
SlurmdParameters=config_overrides
KillWait=5
NodeName={host} NodeAddr=127.0.0.1 CPUs=4
PartitionName=main Nodes=ALL Default=YES State=UP
)",
                     fmt::arg("host", host.substr(0, host.find('.'))), fmt::arg("folder", folder),
                     fmt::arg("controller_port", free_loopback_port()),
                     fmt::arg("node_port", free_loopback_port()));
}

}  // namespace

std::string ScratchSlurm::obstacle() {
  for (const char* program : {"munged", "mungekey", "slurmctld", "slurmd", "sbatch"})
    if (Subprocess({"sh", "-c", "command -v $0", program}, "/").wait().status != 0)
      return fmt::format(
          "{} is not on the PATH; Debian has it in slurmctld, slurmd, slurm-client or munge",
          program);
  return geteuid() == 0 ? "" : "only root can start slurmd";
}

ScratchSlurm::ScratchSlurm() {
  for (const char* name : {"state", "spool"}) std::filesystem::create_directory(folder_ / name);
  set_file_bytes(folder_ / "slurm.conf", slurm_configuration(folder_.path()));
  output_of({"mungekey", "--create", "--keyfile", folder_ / "munge.key"});
  // munged wants a socket that all users can reach.
  std::filesystem::permissions(folder_.path(), std::filesystem::perms(0711));
  start({"munged", "--foreground", "--key-file", folder_ / "munge.key", "--socket",
         folder_ / "munge.sock", "--pid-file", folder_ / "munged.pid", "--seed-file",
         folder_ / "munged.seed"},
        [this] { return std::filesystem::exists(folder_ / "munge.sock"); });
  start({"slurmctld", "-D", "-c"},
        [this] { return output_of({"scontrol", "ping"}).find("is UP") != std::string::npos; });
  start({"slurmd", "-D"},
        [this] { return output_of({"sinfo", "--noheader", "--format=%t"}) == "idle\n"; });
}

ScratchSlurm::~ScratchSlurm() {
  try {
    output_of({"scancel", "--partition=main"});
    eventually([this] { return idle(); }, 30);
  } catch (const std::exception& error) {
    ADD_FAILURE() << error.what();
  }
  while (!daemons_.empty()) daemons_.pop_back();
}

void ScratchSlurm::start(const Line& daemon, const std::function<bool()>& ready) {
  Subprocess& process = daemons_.emplace_back(environment() + daemon, folder_.path());
  if (!eventually([&] { return process.ended() || ready(); }) || process.ended())
    throw std::runtime_error(daemon[0] + " did not start:\n" + process.err());
}

std::string ScratchSlurm::output_of(const Line& command) const {
  return Subprocess(environment() + command, folder_.path()).wait().out;
}

}  // namespace telescope
