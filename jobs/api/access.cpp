#include "jobs/api/access.hpp"

#include <new>

#include "core/errors.hpp"
#include "jobs/api/wording.hpp"

namespace telescope {
namespace {

/// FLINT keeps caches for each thread, and the caller's threads do not know that they must free
/// them.
struct FlintCachesOfThread {
  ~FlintCachesOfThread() { flint_cleanup(); }
};

}  // namespace

Integral LibraryAccess::integral_of(Job job) {
  return Integral(std::make_shared<const Integral::Data>(Integral::Data{std::move(job)}));
}

Telescopers LibraryAccess::telescopers_of(const Integral& integral, Result result) {
  return Telescopers(
      std::make_shared<const Telescopers::Data>(Telescopers::Data{integral, std::move(result)}));
}

void call_caller(const std::function<void()>& callback) {
  try {
    callback();
  } catch (...) {
    throw ForCaller{std::current_exception()};
  }
}

void call_engine(const std::function<void()>& work) {
  thread_local const FlintCachesOfThread caches;
  try {
    with_names_of_options(work);
  } catch (const ForCaller& passing) {
    std::rethrow_exception(passing.exception);
  } catch (const InputError& error) {
    throw Error(Error::Kind::kBadInput, error.what());
  } catch (const NoTelescoper& error) {
    throw Error(Error::Kind::kNoTelescoper, error.what());
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& error) {
    throw Error(Error::Kind::kFailure, error.what());
  }
}

std::string version() { return TELESCOPE_VERSION; }

}  // namespace telescope
