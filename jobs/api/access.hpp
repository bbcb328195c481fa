// What the public classes hide, and the border at which the engine's failures become an Error.
#pragma once

#include <any>
#include <exception>

#include "core/telescoping/result.hpp"
#include "jobs/api/include/telescope/telescope.hpp"
#include "jobs/api/operations/run.hpp"
#include "jobs/output/decimal_stream.hpp"
#include "jobs/output/notation.hpp"

namespace telescope {

struct Integral::Data {
  Job job;
};

struct Telescopers::Data {
  Integral integral;
  Result result;
};

/// Writes a result, and flushes the stream.
using DocumentWriter = std::function<void(const Notation&, DecimalStream&)>;

struct Printable::Data {
  Integral integral;
  std::any value;  ///< Each derived class knows its type.
  std::function<void(const std::any&, const Notation&, DecimalStream&)> write;
};

struct LibraryAccess {
  static const Job& job_of(const Integral& integral) { return integral.data_->job; }
  static Integral integral_of(Job job);
  static Telescopers telescopers_of(const Integral& integral, Result result);

  /// A class derived from Printable that holds the value, and prints it by `write`.
  template <class Derived, class Value>
  static Derived printable_of(const Integral& integral, Value value,
                              void (*write)(const Value&, const Notation&, DecimalStream&)) {
    const auto write_any = [write](const std::any& held, const Notation& notation,
                                   DecimalStream& out) {
      write(std::any_cast<const Value&>(held), notation, out);
    };
    return Derived(Printable(std::make_shared<const Printable::Data>(
        Printable::Data{integral, std::move(value), write_any})));
  }
  template <class Value>
  static const Value& value_of(const Printable& printable) {
    return std::any_cast<const Value&>(printable.data_->value);
  }
};

// The public forms of the engine's values.
Coverage coverage_of(HoldsFor holds_for);
std::vector<std::string> operator_names(const Variables& variables);
using IntegerEncoder = std::string (*)(const Integer&);
std::string in_decimal(const Integer& integer);
std::string in_bytes(const Integer& integer);
std::vector<CoefficientTerm> coefficient_terms(const Polynomial& polynomial, IntegerEncoder encode);

/// Throws Error unless the index is below the size. `item` and `whole` are for the message.
void require_index(std::size_t index, std::size_t size, const char* item, const char* whole);

/// Passes to the caller's sink what the program would print.
void write_for_caller(const Integral& integral, const DocumentWriter& write, TextFormat format,
                      const std::function<void(const std::string&)>& sink);

/// Carries an exception that is meant for the caller through the engine, whose handlers for
/// std::exception would otherwise take it for their own.
struct ForCaller {
  std::exception_ptr exception;
};

/// Runs code of the caller's, and wraps what it throws in ForCaller.
void call_caller(const std::function<void()>& callback);

/// Runs code of the engine's, and throws what the public header promises.
void call_engine(const std::function<void()>& work);

/// The same for an operation, with a run of threads as the settings ask. No thread outlasts it.
void call_operation(const Settings& settings,
                    const std::function<void(const SolveOptions&, Run&)>& work);

}  // namespace telescope
