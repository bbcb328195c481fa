#include "jobs/api/access.hpp"

#include <fmt/core.h>

#include <new>

#include "core/errors.hpp"
#include "jobs/api/operations/wording.hpp"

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

Coverage coverage_of(HoldsFor holds_for) {
  switch (holds_for) {
    case HoldsFor::kAllCycles:
      return Coverage::kAllCycles;
    case HoldsFor::kResidues:
      return Coverage::kResidues;
    case HoldsFor::kBounds:
      return Coverage::kBounds;
    case HoldsFor::kNaturalBounds:
      return Coverage::kNaturalBounds;
    case HoldsFor::kFunction:
      return Coverage::kFunction;
  }
  throw Error(Error::Kind::kFailure, "a result does not say what it holds for");
}

std::vector<std::string> operator_names(const Variables& variables) {
  std::vector<std::string> names(variables.acting());
  for (int i = 0; i < variables.acting(); ++i) names[i] = variables.operator_name(i);
  return names;
}

std::string in_decimal(const Integer& integer) { return integer.to_string(); }

std::string in_bytes(const Integer& integer) {
  std::vector<mp_limb_t> limbs(integer.bits() / FLINT_BITS + 1);
  const Integer magnitude = integer.sign() < 0 ? -integer : integer;
  fmpz_get_ui_array(limbs.data(), limbs.size(), magnitude.raw());
  if (integer.sign() < 0) mpn_neg(limbs.data(), limbs.data(), limbs.size());
  std::string bytes(limbs.size() * sizeof(mp_limb_t), '\0');
  for (std::size_t i = 0; i < bytes.size(); ++i)
    bytes[i] = static_cast<char>(limbs[i / sizeof(mp_limb_t)] >> (8 * (i % sizeof(mp_limb_t))));
  return bytes;
}

std::vector<CoefficientTerm> coefficient_terms(const Polynomial& polynomial,
                                               IntegerEncoder encode) {
  std::vector<CoefficientTerm> terms;
  terms.reserve(polynomial.terms());
  for (std::size_t term = 0; term < polynomial.terms(); ++term)
    terms.push_back({encode(polynomial.coefficient(term)), polynomial.exponents(term)});
  return terms;
}

void require_index(std::size_t index, std::size_t size, const char* item, const char* whole) {
  if (index < size) return;
  throw Error(Error::Kind::kBadInput,
              fmt::format("there is no {} {}: the {} has {}, from 0", item, index, whole, size));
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
