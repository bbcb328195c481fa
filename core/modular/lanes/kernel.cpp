#include "core/modular/lanes/kernel.hpp"

#include <atomic>
#include <cstdlib>
#include <utility>

#include "core/errors.hpp"
#include "core/modular/lanes/table.hpp"

namespace telescope {
namespace {

std::atomic<const KernelTable*> chosen_kernels = nullptr;

std::vector<const KernelTable*> runnable_kernels() {
  std::vector<const KernelTable*> tables = processor_kernels();
  tables.push_back(&portable_kernels());
  return tables;
}

const KernelTable* kernels_named(const std::string& name, const std::string& source) {
  std::string choices;
  for (const KernelTable* table : runnable_kernels()) {
    if (name == table->name) return table;
    choices += (choices.empty() ? "" : ", ") + std::string(table->name);
  }
  throw InputError(source + " is '" + name +
                   "', but the kernels of this processor are: " + choices);
}

}  // namespace

const KernelTable& active_kernels() {
  if (chosen_kernels == nullptr) {
    const char* wish = std::getenv("TELESCOPE_KERNEL");
    chosen_kernels = wish == nullptr || *wish == '\0' ? runnable_kernels().front()
                                                      : kernels_named(wish, "TELESCOPE_KERNEL");
  }
  return *chosen_kernels;
}

std::string kernel_name() { return active_kernels().name; }

std::vector<std::string> available_kernels() {
  std::vector<std::string> names;
  for (const KernelTable* table : runnable_kernels()) names.emplace_back(table->name);
  return names;
}

void select_kernel(const std::string& name) { chosen_kernels = kernels_named(name, "the kernel"); }

Balanced balanced_inverse(const LanePrime& prime, Balanced number) {
  // Euclid's algorithm with remainders of least magnitude, which takes a third fewer steps. Its
  // last cofactor but one is at most half of the last, which is p.
  constexpr double kRounder = 0x1.8p52;
  auto previous = static_cast<std::int64_t>(prime.word);
  auto current = static_cast<std::int64_t>(number);
  std::int64_t previous_cofactor = 0;
  std::int64_t cofactor = 1;
  while (current < -1 || current > 1) {
    const double ratio = static_cast<double>(previous) / static_cast<double>(current);
    const auto quotient = static_cast<std::int64_t>(ratio + kRounder - kRounder);
    previous = std::exchange(current, previous - quotient * current);
    previous_cofactor = std::exchange(cofactor, previous_cofactor - quotient * cofactor);
  }
  return static_cast<Balanced>(cofactor * current);
}

}  // namespace telescope
