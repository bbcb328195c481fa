// Independent steps of one trace that share caches, on all threads.
#pragma once

#include <algorithm>
#include <variant>

#include "core/trace/scalar.hpp"

namespace telescope {

/// Calls `work(caches, i)` for each i below `count`, in some order. Where that pays, runs of calls
/// go to the threads of a Team, each with its own copy of the caches. Counts alone decide it.
template <class Caches, class Work>
void for_each_on_copies(Trace& trace, Caches& caches, std::size_t count, const Work& work) {
  constexpr std::size_t kMostParts = 16;
  constexpr std::size_t kFewestInPart = 2;
  if (count == 0) return;
  // The last is apt to ask the most of the caches.
  work(caches, --count);
  std::size_t done = 0;
  std::size_t parts = 0;
  while (done < count && parts < 2) {
    const std::size_t before = trace.operations();
    work(caches, done++);
    const std::size_t expected = (trace.operations() - before) * (count - done);
    parts = std::min({kMostParts, (count - done) / kFewestInPart, expected / Trace::kWorthSharing});
  }
  trace.in_parallel(parts, [&](std::size_t part) {
    Caches own = caches;
    const auto start = [&](std::size_t k) { return done + (count - done) * k / parts; };
    for (std::size_t i = start(part); i < start(part + 1); ++i) work(own, i);
  });
}

/// The same for calls that change nothing that they share.
template <class Work>
void for_each_in_trace(Trace& trace, std::size_t count, const Work& work) {
  std::monostate nothing;
  for_each_on_copies(trace, nothing, count, [&](std::monostate, std::size_t i) { work(i); });
}

}  // namespace telescope
