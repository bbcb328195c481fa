#include "distributed/master/audit_trail.hpp"

#include <algorithm>

namespace telescope {
namespace {

constexpr double kAuditShare = 0.02;
/// Stored work earns credit anew each time a job resumes, so it earns less.
constexpr double kAuditShareOfStored = 0.001;
constexpr std::size_t kMostAuditedWords = std::size_t{1} << 14;
constexpr std::size_t kMostAuditBytes = std::size_t{16} << 20;

std::size_t audit_entry_bytes(const AuditTrail::Entry& entry) {
  return sizeof entry + 8 * entry.arguments.size();
}

}  // namespace

std::optional<AuditTrail::Entry> AuditTrail::prepare(const Task& task) const {
  if (task.arguments.size() > kMostAuditedWords || bytes_ > kMostAuditBytes) return std::nullopt;
  Entry entry{task.kind, std::nullopt, task.arguments};
  if (task.shared) entry.shared = task.shared;
  return entry;
}

void AuditTrail::add(std::optional<Entry> entry, const Digest& result, double seconds, int origin) {
  credit_seconds_ += (origin == kFromStore ? kAuditShareOfStored : kAuditShare) * seconds;
  if (!entry) return;
  entry->result = result;
  entry->seconds = seconds;
  bytes_ += audit_entry_bytes(*entry);
  by_origin_[origin].push_back(std::move(*entry));
}

void AuditTrail::forget_finished() {
  for (auto& [origin, entries] : by_origin_)
    std::erase_if(entries, [this](const Entry& entry) {
      const bool finished = entry.shared && entry.shared->expired();
      if (finished) bytes_ -= audit_entry_bytes(entry);
      return finished;
    });
}

std::vector<AuditTrail::Sample> AuditTrail::draw(std::size_t threads) {
  forget_finished();
  std::vector<Sample> samples;
  double total = 0;
  double cost = 0;  // All threads wait for the longest task.
  for (bool more = true; more;) {
    more = false;
    for (auto& [origin, entries] : by_origin_) {
      if (entries.empty()) continue;
      Entry& entry = entries.front();
      const double with_it = std::max({cost, total + entry.seconds, threads * entry.seconds});
      if (with_it > credit_seconds_) continue;
      total += entry.seconds;
      cost = with_it;
      bytes_ -= audit_entry_bytes(entry);
      auto shared = entry.shared ? entry.shared->lock() : nullptr;
      if (shared || !entry.shared)
        samples.push_back({{entry.kind, shared, std::move(entry.arguments)}, entry.result});
      entries.pop_front();
      more = true;
    }
  }
  credit_seconds_ -= cost;
  return samples;
}

void AuditTrail::clear() {
  by_origin_.clear();
  bytes_ = 0;
}

}  // namespace telescope
