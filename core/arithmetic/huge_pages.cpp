#include "core/arithmetic/huge_pages.hpp"

#include <sys/mman.h>

#include <memory>

namespace telescope {

void prefer_huge_pages([[maybe_unused]] void* memory, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t kPage = std::size_t{2} << 20;
  if (bytes >= 2 * kPage && std::align(kPage, kPage, memory, bytes) != nullptr)
    madvise(memory, bytes / kPage * kPage, MADV_HUGEPAGE);
#endif
}

}  // namespace telescope
