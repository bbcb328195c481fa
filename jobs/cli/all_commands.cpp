// The commands, in the order in which the help lists them.
#include "jobs/cli/command.hpp"

namespace telescope {

Command run_command();
Command annihilate_command();
Command reduce_command();
Command basis_command();
Command terms_command();
Command verify_command();
Command estimate_command();
Command status_command();
Command show_command();
Command submit_command();
Command manual_command();
Command completion_command();

std::vector<Command> all_commands() {
  return {
      run_command(),   annihilate_command(), reduce_command(),   basis_command(),
      terms_command(), verify_command(),     estimate_command(), status_command(),
      show_command(),  submit_command(),     manual_command(),   completion_command(),
  };
}

}  // namespace telescope
