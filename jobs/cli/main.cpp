// The program, and where failures become messages and exit statuses.
#include "core/errors.hpp"
#include "distributed/mpi/run_process.hpp"
#include "distributed/process/memory.hpp"
#include "distributed/progress/console.hpp"
#include "jobs/api/operations/run.hpp"
#include "jobs/cli/command_line.hpp"
#include "jobs/cli/company.hpp"

namespace telescope {
namespace {

int end_with(int status, const std::string& message) {
  say(message);
  return status;
}

int status_of_command_line(const std::vector<std::string>& words) {
  try {
    return run_command_line(words);
  } catch (const InputError& error) {
    return end_with(2, error.what());
  } catch (const NoTelescoper& error) {
    return end_with(3, error.what());
  } catch (const Stopped& stop) {
    return end_with(kStoppedStatus, stop.what());
  } catch (const std::exception& error) {
    return end_with(1, failure_text(error));
  }
}

}  // namespace
}  // namespace telescope

int main(int argc, char** argv) {
  const std::vector<std::string> words(argv + 1, argv + argc);
  return telescope::run_process(
      telescope::task_kinds_of_runs(), [&] { return telescope::status_of_command_line(words); },
      telescope::company_for(words));
}
