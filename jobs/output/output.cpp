#include "jobs/output/output.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "core/integrand/syntax/characters.hpp"
#include "distributed/progress/console.hpp"
#include "jobs/output/held/held_text.hpp"

namespace telescope {
namespace {

/// What a summary says about polynomials and texts, found without converting anything.
struct PrintedSize {
  std::size_t bytes = 0;   ///< Roughly.
  std::size_t digits = 0;  ///< Of the largest integer, perhaps one too many.
  int degree = 0;

  void add(const Polynomial& polynomial) {
    degree = std::max(degree, polynomial.total_degree());
    for (std::size_t term = 0; term < polynomial.terms(); ++term) {
      const std::size_t length = fmpz_sizeinbase(polynomial.raw()->coeffs + term, 10);
      digits = std::max(digits, length);
      bytes += length + 2 + 4 * static_cast<std::size_t>(polynomial.variables());
    }
  }
  void add(const HeldRelation& relation) {
    degree = static_cast<int>(std::ranges::max(relation.residues().lengths)) - 1;
    for (const HeldRelation::Outline& integer : relation.outlines()) {
      digits = std::max<std::size_t>(digits, integer.digits);
      bytes += integer.digits == 0 ? 0 : integer.digits + 6;
    }
  }
  void add(const std::string& text) { bytes += text.size(); }
  void add(const OperatorTerm& term) { add(term.coefficient); }
  void add(const Inhomogeneous& equation) {
    add(equation.left);
    add(equation.right_side);
  }
  void add(const Fraction& fraction) {
    add(fraction.numerator());
    add(fraction.denominator());
  }
  template <class Item>
  void add(const std::vector<Item>& items) {
    for (const Item& item : items) add(item);
  }

  std::string text() const {
    return fmt::format("degree {}, integers of up to about {} digits", degree, digits);
  }
};

PrintedSize size_of_connection(const Module& connection) {
  PrintedSize size;
  size.add(connection.basis);
  size.add(connection.action);
  size.add(connection.integrand);
  return size;
}

}  // namespace

std::string summary_of(const Result& result) {
  std::string summary;
  for (std::size_t i = 0; i < result.telescopers.size(); ++i) {
    const Exponents& leading = result.telescopers[i].front().monomial;
    PrintedSize size;
    size.add(result.telescopers[i]);
    summary += fmt::format("telescoper {}: order {}, {}\n", i + 1,
                           std::accumulate(leading.begin(), leading.end(), 0), size.text());
  }
  return summary;
}

std::string summary_of(const Module& connection) {
  return fmt::format("connection: rank {}, {}\n", connection.rank(),
                     size_of_connection(connection).text());
}

std::size_t printed_bytes(const Result& result) {
  PrintedSize size;
  size.add(result.telescopers);
  size.add(result.certificates);
  size.add(result.inhomogeneous);
  return size.bytes;
}

std::size_t printed_bytes(const Module& connection) { return size_of_connection(connection).bytes; }

Output::Output(const std::string& path, Format format, std::string store)
    : destination_(path), format_(format), store_(std::move(store)) {}

void Output::print(const std::function<void(const Notation&, DecimalStream&)>& write,
                   const Problem& problem, Executor& executor) {
  executor.enter("output");
  DecimalStream stream([&](std::string_view text) { destination_.write(text); }, executor);
  write(Notation(format_, problem), stream);
  stream.flush();
  destination_.commit();
}

void Output::print(const Result& result, const Problem& problem, Executor& executor) {
  const std::size_t bytes = destination_.is_terminal() ? printed_bytes(result) : 0;
  if (bytes > kMostBytesOnTerminal) {
    print_summary(summary_of(result), bytes, "");
  } else {
    print(
        [&](const Notation& notation, DecimalStream& out) { write_result(result, notation, out); },
        problem, executor);
  }
  for (const std::string& note : result.notes) say("note: " + note);
}

void Output::print(const Result& rest, const HeldRelation& relation, const Problem& problem,
                   Executor& executor, const std::function<void()>& confirm) {
  PrintedSize size;
  if (destination_.is_terminal()) size.add(relation);
  if (size.bytes > kMostBytesOnTerminal) {
    confirm();
    print_summary(fmt::format("telescoper 1: order {}, {}\n", *rest.rank, size.text()), size.bytes,
                  "");
  } else {
    executor.enter("output");
    try {
      HeldText(rest, relation, Notation(format_, problem), executor)
          .write(destination_, executor, confirm);
    } catch (...) {
      destination_.restart();
      throw;
    }
    destination_.commit();
  }
  for (const std::string& note : rest.notes) say("note: " + note);
}

void Output::print(const Module& connection, const Problem& problem, Executor& executor) {
  const std::size_t bytes = destination_.is_terminal() ? printed_bytes(connection) : 0;
  if (bytes > kMostBytesOnTerminal) {
    print_summary(summary_of(connection), bytes, " --connection");
  } else {
    print([&](const Notation& notation,
              DecimalStream& out) { write_connection(connection, notation, out); },
          problem, executor);
  }
}

void Output::print_summary(const std::string& summary, std::size_t bytes, const char* show_option) {
  const std::string remedy =
      store_.empty()
          ? "run the command again with --output FILE, or redirect its output"
          : fmt::format("use: telescope show {}{} --output FILE", printable(store_), show_option);
  destination_.write(
      fmt::format("{}The whole is about {:.1f} MB, too much for a terminal. To get it, {}\n",
                  summary, static_cast<double>(bytes) / 1e6, remedy));
}

}  // namespace telescope
