// `telescope status`: how far the work in a store has come.
#include "jobs/api/operations/stored.hpp"
#include "jobs/cli/command.hpp"
#include "jobs/output/destination.hpp"

namespace telescope {

Command status_command() {
  return {
      "status",
      "Say what is done in a store, what is left and how long it should take.",
      {{.name = "STORE", .help = "The directory of a run.", .required = true}},
      {{"telescope status job.store", "It is safe while the run goes on."}},
      [](const Arguments& arguments) {
        print_text(store_status(arguments.text("STORE")));
        return 0;
      },
  };
}

}  // namespace telescope
