// The C++ interface of telescope: what the program computes, as functions. It needs C++17.
//
//   const auto integral = telescope::Integral::from_file("manin.toml");
//   std::cout << telescope::find_telescopers(integral).text();
//
// The library needs no MPI, handles no signal, prints nothing and writes only into a store that it
// is asked for. Any number of threads may use it at once.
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
  /// Innermost first. Each may have bounds, as on the command line: `x=0..oo`, `x=circle`.
  std::vector<std::string> integrate{};
  std::vector<std::string> diff{};
  std::vector<std::string> shift{};
  std::vector<std::string> constants{};
  std::vector<std::string> assume{};
  std::vector<std::string> integers{};
  std::string summand{};           ///< In place of `integrand`.
  std::vector<std::string> sum{};  ///< In place of `integrate`: `k=0..n`.
  std::string q{};
  std::string function{};  ///< In place of `integrand` and `integrate`, for `annihilate`.
};

/// An expression as a tree, whose functions and constants have the names that are printed.
struct Formula {
  enum class Kind {
    kInteger,      ///< `name` holds it in bytes, as CoefficientTerm describes them.
    kSymbol,       ///< `name`.
    kConstant,     ///< `name` is `Pi`, `E`, `I` or `EulerGamma`.
    kCall,         ///< Of a KnownFunction.
    kOwnFunction,  ///< One of the job's, with an operand for each of `variables`.
    kList,
    kSum,
    kProduct,
    kNegation,
    kReciprocal,
    kPower,
  };
  Kind kind = Kind::kInteger;
  std::string name{};
  std::vector<Formula> operands{};
  std::vector<std::string> variables{};  ///< Those on which the job's function depends.
};

/// An entry of the table of functions. Entries may share a name if their operands differ.
struct KnownFunction {
  std::string name{};
  std::size_t operands = 0;
  /// Python code for Sage, in which `_1` is the first operand. Empty if there is no such call in a
  /// Formula, since the function is read as another.
  std::string in_sage{};
};

/// The entries that are read under this name, which may be that of another system.
std::vector<KnownFunction> known_functions(const std::string& spelling);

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
  /// The name of the base of a q-sum, or empty.
  std::string base() const;
  /// Reads an expression in the job's names, such as a certificate.
  Formula formula(const std::string& expression) const;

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

/// The basis of the connection, as `--frame` chooses it.
enum class FrameChoice { kAuto, kSimple, kDerivatives };

/// The order of the integrations, as `--order` chooses it.
enum class OrderChoice { kListed, kProbe };

/// What a multiple integral's result must hold for, as `--cycles` chooses it. The first leaves it
/// to the job.
enum class CyclesChoice { kAuto, kAll, kResidues };

/// Members that are named like options of `telescope run` mean the same. A function ignores those
/// that its command does not have.
struct Settings {
  std::string method = "auto";
  bool certificate = false;
  bool first = false;
  std::optional<int> max_order{};
  std::uint64_t seed = 0;

  std::size_t threads = 0;  ///< 0 for all usable cores.
  /// A directory that keeps the work, and from which earlier work is taken. Empty for none.
  std::string store{};

  // The callbacks run on the thread that made the call, and must not start another computation. An
  // exception from one ends the computation as a cancellation does, and comes out unchanged.

  /// Called when a stage begins and when a task ends, so it should be quick.
  std::function<void(const Progress&)> on_progress{};
  /// Receives what the program would print as a warning, such as a damaged file in the store.
  std::function<void(const std::string&)> on_warning{};
  /// Asked between tasks and during a plan or a check, so it should be quick. If it returns true,
  /// the finished tasks are stored, the running ones are waited for, and Error::Kind::kCancelled is
  /// thrown.
  std::function<bool()> should_cancel{};

  FrameChoice frame = FrameChoice::kAuto;
  OrderChoice order = OrderChoice::kListed;
  CyclesChoice cycles = CyclesChoice::kAuto;

  /// Without `store`, do as the program does: start `NAME.store` in the working directory after ten
  /// seconds or on cancellation, and continue from it later. `on_warning` is told.
  bool automatic_store = false;
  /// Is given a function that any other thread may call at any time. That stores the finished tasks
  /// at once, even while a long step keeps `should_cancel` from being asked. It returns a sentence
  /// on what it saved, which is empty before the first task and after the computation.
  std::function<void(std::function<std::string()> save)> on_start{};
};

/// An integer times a product of powers of Telescopers::variables.
struct CoefficientTerm {
  /// In decimal, with a minus sign if it is negative. From a function named `..._in_bytes` it is in
  /// two's complement instead, lowest byte first, which takes only linear time.
  std::string integer{};
  std::vector<int> exponents{};
};

/// A polynomial, on the left, times a product of powers of Telescopers::operators.
struct TelescoperTerm {
  std::vector<int> exponents{};
  std::vector<CoefficientTerm> coefficient{};
};

enum class TextFormat { kText, kJson, kMaple, kMathematica, kSage, kLatex };

/// The integrals that telescopers are known to annihilate: `holds_for` in JSON.
enum class Coverage {
  kAllCycles,      ///< Those over every closed cycle.
  kResidues,       ///< Constant terms and diagonals, and nothing more is established.
  kBounds,         ///< The integral or sum between the job's bounds.
  kNaturalBounds,  ///< A sum without bounds, if its boundary terms vanish.
  kFunction,       ///< The function of a job that has no integral.
};

/// The operator, applied to the integral or sum, gives the right side.
struct InhomogeneousEquation {
  std::vector<TelescoperTerm> terms{};  ///< By decreasing monomial.
  std::string right_side{};             ///< As a job file would accept it.
};

/// What the program shows on a terminal in place of a long text. It is quick to find.
struct Summary {
  std::string text{};     ///< Lines with the orders, the degrees and the lengths of the integers.
  std::size_t bytes = 0;  ///< Of the whole as text, roughly.
};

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
  Coverage holds_for() const;
  /// The inequalities under which the equations hold, such as `n > -1`.
  std::vector<std::string> conditions() const;
  /// For a job with bounds whose boundary terms do not vanish.
  std::vector<InhomogeneousEquation> inhomogeneous() const;
  std::vector<InhomogeneousEquation> inhomogeneous_in_bytes() const;
  Summary summary() const;

  /// The nonzero terms of a telescoper, by decreasing monomial.
  std::vector<TelescoperTerm> terms(std::size_t index) const;
  std::vector<TelescoperTerm> terms_in_bytes(std::size_t index) const;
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

/// What `telescope annihilate` prints: the operators of a job with the key `function`.
Telescopers annihilate(const Integral& function, const Settings& settings = {});

/// What `telescope terms` prints: the first exact values of a sum, or coefficients of a constant
/// term, as a job file would accept them.
std::vector<std::string> first_terms(const Integral& integral, std::size_t count,
                                     const Settings& settings = {});

/// What the results below have in common. Copies are cheap.
class Printable {
 public:
  /// Sentences for the reader, which the program prints as notes.
  std::vector<std::string> notes() const;
  /// The bytes that the program prints with `--format`.
  std::string text(TextFormat format = TextFormat::kText) const;
  /// The same piece by piece.
  void write(TextFormat format, const std::function<void(const std::string&)>& sink) const;
  /// Reads one of this result's expressions.
  Formula formula(const std::string& expression) const;

 private:
  friend struct LibraryAccess;
  struct Data;
  explicit Printable(std::shared_ptr<const Data> data);

  std::shared_ptr<const Data> data_;
};

/// `f = d(primitive)/dx + remainder` for the innermost variable x, as a job file would accept them.
class ReducedIntegrand : public Printable {
 public:
  std::string primitive() const;
  std::string remainder() const;
  /// Whether f has a primitive in its module. None where the method cannot decide.
  std::optional<bool> is_integrable() const;
  /// The two terms of the remainder that the methods trager and integral-basis have in their own
  /// form.
  std::vector<std::string> parts() const;

 private:
  friend struct LibraryAccess;
  explicit ReducedIntegrand(const Printable& base) : Printable(base) {}
};

/// What `telescope reduce` prints.
ReducedIntegrand reduce_integrand(const Integral& integral, const Settings& settings = {});
/// The same with `--own-form`: the remainder is that of the method's paper.
ReducedIntegrand reduce_in_own_form(const Integral& integral, const Settings& settings = {});
/// The same with `--modulo`: a rational f is `op(primitive) + remainder`, for an operator such as
/// `x*Dx^2 + 1`.
ReducedIntegrand reduce_modulo(const Integral& integral, const std::string& op,
                               const Settings& settings = {});

/// An integral basis of the module that the integrand's functions span.
class ModuleBasis : public Printable {
 public:
  /// As a job file would accept them.
  std::vector<std::string> elements() const;

 private:
  friend struct LibraryAccess;
  explicit ModuleBasis(const Printable& base) : Printable(base) {}
};

/// What `telescope basis` prints.
ModuleBasis find_integral_basis(const Integral& integral, const Settings& settings = {});

/// A quotient of polynomials in ConnectionMatrices::variables. Zero has an empty numerator.
struct CoefficientFraction {
  std::vector<CoefficientTerm> numerator{};
  std::vector<CoefficientTerm> denominator{};
};

/// Modulo derivatives in the variables that are integrated, each operator takes the column `frame`
/// to its matrix times `frame`, and the integrand is the row of coordinates times `frame`.
class ConnectionMatrices : public Printable {
 public:
  /// Those that are not integrated yet, then the parameters, then the constants.
  std::vector<std::string> variables() const;
  /// One for each variable but the constants.
  std::vector<std::string> operators() const;
  /// The number of elements in the frame.
  std::size_t rank() const;
  /// As a job file would accept them.
  std::vector<std::string> frame() const;
  /// Of the matrix of `operators()[index]`. All three count from 0.
  CoefficientFraction entry(std::size_t index, std::size_t row, std::size_t column) const;
  CoefficientFraction coordinate(std::size_t column) const;
  CoefficientFraction entry_in_bytes(std::size_t index, std::size_t row, std::size_t column) const;
  CoefficientFraction coordinate_in_bytes(std::size_t column) const;
  Summary summary() const;

 private:
  friend struct LibraryAccess;
  explicit ConnectionMatrices(const Printable& base) : Printable(base) {}
};

/// The connection after the last integration, which `telescope run --stop-after connection` stores.
ConnectionMatrices find_connection(const Integral& integral, const Settings& settings = {});

/// What `telescope verify` finds.
struct Verification {
  enum class Kind {
    kProved,     ///< The certificates hold exactly.
    kConfirmed,  ///< There are none, and the operators passed at random primes.
    kWrong,
  };
  Kind kind = Kind::kWrong;
  std::string message{};  ///< A sentence on what was checked, or on what is wrong.
  /// What a check that passes establishes for this integral, whatever the result claims.
  Coverage holds_for = Coverage::kAllCycles;
};

/// `json` is a result as TextFormat::kJson has it. The primes are drawn afresh at each call, unless
/// Settings::seed is other than 0.
Verification verify_telescopers(const Integral& integral, const std::string& json,
                                const Settings& settings = {});

/// What to expect of find_telescopers. A member is empty if it cannot be known yet.
struct Estimate {
  std::optional<int> order{};   ///< The highest of the telescopers.
  std::optional<int> rank{};    ///< As Telescopers::rank.
  std::optional<int> degree{};  ///< The highest total degree of a coefficient.
  /// Bounds on the rank of a single integral without shifts: Corollary 16 of Chen, Kauers and
  /// Koutschan, and Corollary 15 of Chen, Du and Kauers.
  std::optional<int> algebraic_order_bound{};
  std::optional<int> dfinite_order_bound{};
  std::optional<double> digits{};        ///< Of the longest integer.
  std::optional<double> result_bytes{};  ///< As text.
  std::optional<double> cpu_seconds{};   ///< Over all cores, if they are like this machine's.
  std::optional<double> peak_memory_bytes{};
  std::optional<double> workers{};  ///< So many cores are still busy for half of the time.
  /// What the job had taken when it was left. The memory is that of the whole process.
  double least_cpu_seconds = 0;
  double least_memory_bytes = 0;
  bool is_measured = false;          ///< The job was so small that it ran to its end.
  std::vector<std::string> notes{};  ///< Sentences on what the figures rest on, or lack.

  /// What `telescope estimate` prints, as text or as JSON.
  std::string text(TextFormat format = TextFormat::kText) const;
};

/// `seconds` means what `--seconds` means. Settings::certificate and Settings::store do not count.
/// The time and the memory of the caller's other threads would pass for the job's.
Estimate estimate_cost(const Integral& integral, const Settings& settings = {},
                       std::optional<double> seconds = std::nullopt);

/// A store, which this class never changes. Each function reads what is there when it is called,
/// and throws Error::Kind::kBadInput if the directory is no store or lacks what is asked for.
class StoredRun {
 public:
  explicit StoredRun(std::string directory);

  /// With Settings::store, find_telescopers continues the work on it.
  Integral integral() const;
  /// What `telescope show` prints.
  Telescopers telescopers() const;
  /// The connection after so many integrations, from 1; by default the last that is stored.
  ConnectionMatrices connection(std::optional<int> integrations = std::nullopt) const;
  /// What `telescope status` prints, for people to read.
  std::string status() const;
  /// The options that shape the work, as the run that began the store had them: `--max-order=3`.
  std::vector<std::string> options() const;

 private:
  std::string directory_;
};

}  // namespace telescope
