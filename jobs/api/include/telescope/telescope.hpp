// The C++ interface of telescope: from an integral to its telescopers. It needs C++17.
//
//   const auto integral = telescope::Integral::from_file("manin.toml");
//   std::cout << telescope::find_telescopers(integral).text();
//
// The library starts no MPI, handles no signal, prints nothing and writes only into the store that
// it is given. Any number of threads may use it at once.
//
// Later versions only add to this header: functions, enumerators, and members at the end of a
// struct whose defaults keep the earlier behaviour.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace telescope {

/// The version of the library, such as `0.1.0`.
std::string version();

/// What the library throws, apart from std::bad_alloc and the exceptions of the caller's callbacks.
class Error : public std::runtime_error {
 public:
  enum class Kind {
    kBadInput,      ///< The job, a setting or the store cannot be used.
    kNoTelescoper,  ///< There is none, at all or up to `max_order`.
    kCancelled,     ///< `should_cancel` returned true.
    kFailure,       ///< The machine failed, as with a full disk.
  };

  Error(Kind kind, const std::string& message) : std::runtime_error(message), kind_(kind) {}
  Kind kind() const noexcept { return kind_; }

 private:
  Kind kind_;
};

/// The keys of a job file that has no functions and no system of its own.
struct IntegralFields {
  std::string integrand{};
  std::vector<std::string> integrate{};  ///< Innermost first.
  std::vector<std::string> diff{};
  std::vector<std::string> shift{};
  std::vector<std::string> constants{};
};

/// A job. These functions check its keys and names; its expressions are read by find_telescopers.
/// Copies are cheap.
class Integral {
 public:
  static Integral from_file(const std::string& path);
  /// `text` is what a job file would hold. Messages and the store call the job `name`.
  static Integral from_text(const std::string& text, const std::string& name = "integral");
  static Integral from_fields(const IntegralFields& fields);

  /// A job file in UTF-8 that states the integral.
  std::string text() const;

 private:
  friend struct LibraryAccess;
  struct Data;
  explicit Integral(std::shared_ptr<const Data> data);

  std::shared_ptr<const Data> data_;
};

/// Where a computation stands.
struct Progress {
  std::string stage{};  ///< For people to read, such as `samples`. The names may change.
  /// The tasks of this stage. The total may grow, and is 0 in a stage without tasks.
  std::size_t tasks_done = 0;
  std::size_t tasks_total = 0;
  double seconds_elapsed = 0;            ///< In all stages.
  std::optional<double> seconds_left{};  ///< An estimate for this stage.
};

/// The first five mean what the options of `telescope run` mean.
struct Settings {
  std::string method = "auto";
  bool certificate = false;
  bool first = false;
  std::optional<int> max_order{};
  std::uint64_t seed = 0;

  std::size_t threads = 0;  ///< 0 for all usable cores.
  /// A directory that keeps the work, and from which earlier work is taken. Empty for none.
  std::string store{};

  // The callbacks run on the thread that called find_telescopers, and must not call it again. An
  // exception from one ends the computation as a cancellation does, and comes out unchanged.

  /// Called when a stage begins and when a task ends, so it should be quick.
  std::function<void(const Progress&)> on_progress{};
  /// Receives what the program would print as a warning, such as a damaged file in the store.
  std::function<void(const std::string&)> on_warning{};
  /// Asked between tasks. If it returns true, the finished tasks are stored, the running ones are
  /// waited for, and Error::Kind::kCancelled is thrown.
  std::function<bool()> should_cancel{};
};

/// An integer times a product of powers of Telescopers::variables.
struct CoefficientTerm {
  std::string integer{};  ///< In decimal, with a minus sign if it is negative.
  std::vector<int> exponents{};
};

/// A polynomial, on the left, times a product of powers of Telescopers::operators.
struct TelescoperTerm {
  std::vector<int> exponents{};
  std::vector<CoefficientTerm> coefficient{};
};

enum class TextFormat { kText, kJson, kMaple, kMathematica, kSage, kLatex };

/// A checked result, by increasing leading monomial. Copies are cheap.
class Telescopers {
 public:
  std::size_t size() const;
  /// The parameters under `diff` and `shift`, then the constants.
  std::vector<std::string> variables() const;
  /// One for each parameter, such as `Dt` and `Sn`.
  std::vector<std::string> operators() const;
  /// The number of monomials under the staircase, which with one parameter is the order. None if
  /// there are infinitely many.
  std::optional<int> rank() const;
  /// False if `first` or `max_order` cut the list short, or if a parameter has no telescoper.
  bool is_complete() const;
  /// Sentences for the reader, which the program prints as notes.
  std::vector<std::string> notes() const;

  /// The nonzero terms of a telescoper, by decreasing monomial.
  std::vector<TelescoperTerm> terms(std::size_t index) const;
  /// The G with `T f = dG/dx`, as a job file would accept it: one for each variable of integration,
  /// innermost first. Empty unless Settings::certificate was set.
  std::vector<std::string> certificates(std::size_t index) const;

  /// The bytes that `telescope run --format` prints.
  std::string text(TextFormat format = TextFormat::kText) const;
  /// The same piece by piece, for a result that is too large to hold twice.
  void write(TextFormat format, const std::function<void(const std::string&)>& sink) const;

 private:
  friend struct LibraryAccess;
  struct Data;
  explicit Telescopers(std::shared_ptr<const Data> data);

  std::shared_ptr<const Data> data_;
};

Telescopers find_telescopers(const Integral& integral, const Settings& settings = {});

}  // namespace telescope
