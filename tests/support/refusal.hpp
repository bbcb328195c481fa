// The message with which something is refused.
#pragma once

#include <string>

#include "core/errors.hpp"

namespace telescope {

/// The message of the InputError that the action throws, or `(accepted)`.
template <class Action>
std::string input_error_of(const Action& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "(accepted)";
}

}  // namespace telescope
