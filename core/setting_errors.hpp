// The failures that another setting would avoid. Their messages are whole without the name of any
// option; jobs/api words them again with the names that the user knows.
#pragma once

#include <string>

#include "core/errors.hpp"

namespace telescope {

/// A message with the name of a reduction in it, as the cause or as the remedy.
struct MethodError : InputError {
  MethodError(const std::string& before, const std::string& method, const std::string& after)
      : InputError(before + "the method " + method + after),
        before(before),
        method(method),
        after(after) {}

  std::string before;
  std::string method;
  std::string after;
};

/// A frame of simple elements was asked for, and the module has none. The message says why.
struct NoSimpleFrame : InputError {
  using InputError::InputError;
};

/// The search ended at the order that was asked for.
struct OrderBoundReached : NoTelescoper {
  explicit OrderBoundReached(int order)
      : NoTelescoper("no telescoper up to order " + std::to_string(order)) {}
};

}  // namespace telescope
