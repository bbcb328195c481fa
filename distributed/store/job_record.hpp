// A job as the store keeps it, so that it can be continued without its file.
#pragma once

#include <string>
#include <vector>

namespace telescope {

struct JobRecord {
  std::string name;  ///< For messages, and for the automatic store `name.store`.
  std::string text;  ///< The job file.
  /// The options that shape the work, such as `--seed=3`, of the run that began it.
  std::vector<std::string> options;
};

}  // namespace telescope
