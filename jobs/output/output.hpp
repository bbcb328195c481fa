// What a command prints, as `--format` and `--output` ask.
#pragma once

#include "jobs/output/destination.hpp"
#include "jobs/output/documents.hpp"

namespace telescope {

class HeldRelation;

/// Longer texts, in bytes, are only summarized on a terminal.
inline constexpr std::size_t kMostBytesOnTerminal = 100'000;

/// Lines on the orders, the degrees and the integers.
std::string summary_of(const Result& result);
std::string summary_of(const Module& connection);
/// The length as text, roughly, found without converting anything.
std::size_t printed_bytes(const Result& result);
std::size_t printed_bytes(const Module& connection);

/// Prints one thing. Make it before the computation, since it refuses a path that it cannot write.
class Output {
 public:
  /// `store`, if not empty, is named in a summary as where the whole can be had.
  Output(const std::string& path, Format format, std::string store);

  /// The notes go to standard error.
  void print(const Result& result, const Problem& problem, Executor& executor);
  /// The same for a telescoper that lies with its owners; see HeldPrinter. If it throws, the result
  /// may still be printed by another call.
  void print(const Result& rest, const HeldRelation& relation, const Problem& problem,
             Executor& executor, const std::function<void()>& confirm);
  void print(const Module& connection, const Problem& problem, Executor& executor);
  /// Prints whatever `write` writes, however long.
  void print(const std::function<void(const Notation&, DecimalStream&)>& write,
             const Problem& problem, Executor& executor);

 private:
  void print_summary(const std::string& summary, std::size_t bytes, const char* show_option);

  Destination destination_;
  Format format_;
  std::string store_;
};

}  // namespace telescope
