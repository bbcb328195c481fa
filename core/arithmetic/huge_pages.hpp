// Large arrays in pages of megabytes. Touching small pages for the first time can take longer than
// the arithmetic that fills them, above all in a virtual machine.
#pragma once

#include <cstddef>
#include <vector>

namespace telescope {

/// A hint for memory that is about to be filled. It does nothing for less than a few megabytes, or
/// where the system has no such pages.
void prefer_huge_pages(void* memory, std::size_t bytes);

template <class T>
void reserve_in_huge_pages(std::vector<T>& array, std::size_t count) {
  array.reserve(count);
  prefer_huge_pages(array.data(), count * sizeof(T));
}

}  // namespace telescope
