// What the public classes hide, and the border at which the engine's failures become an Error.
#pragma once

#include <exception>

#include "core/telescoping/result.hpp"
#include "jobs/api/include/telescope/telescope.hpp"
#include "jobs/input/job.hpp"

namespace telescope {

struct Integral::Data {
  Job job;
};

struct Telescopers::Data {
  Integral integral;
  Result result;
};

struct LibraryAccess {
  static const Job& job_of(const Integral& integral) { return integral.data_->job; }
  static Integral integral_of(Job job);
  static Telescopers telescopers_of(const Integral& integral, Result result);
};

/// Carries an exception that is meant for the caller through the engine, whose handlers for
/// std::exception would otherwise take it for their own.
struct ForCaller {
  std::exception_ptr exception;
};

/// Runs code of the caller's, and wraps what it throws in ForCaller.
void call_caller(const std::function<void()>& callback);

/// Runs code of the engine's, and throws what the public header promises.
void call_engine(const std::function<void()>& work);

}  // namespace telescope
