// The failures that the engine reports. The command line turns each into a message and a status.
#pragma once

#include <stdexcept>

namespace telescope {

/// The job, an option or a store cannot be used (status 2). The message names cause and place.
struct InputError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// There is no telescoper, at all or up to the order asked for (status 3).
struct NoTelescoper : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// A random prime or point met a zero that is not there in general. Another choice will do.
struct Unlucky : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Computed numbers contradict one another, so one of them is wrong. The work is done again.
struct Inconsistent : std::runtime_error {
  using std::runtime_error::runtime_error;
};

}  // namespace telescope
