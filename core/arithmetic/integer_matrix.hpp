// Matrices of integers, for FLINT's linear algebra.
#pragma once

#include <cstddef>

#include "core/arithmetic/flint.hpp"

namespace telescope {

/// An owning wrapper of FLINT's fmpz_mat. It starts as zero.
class IntegerMatrix {
 public:
  IntegerMatrix(std::size_t rows, std::size_t columns) : columns_(columns) {
    fmpz_mat_init(raw, rows, columns);
  }
  IntegerMatrix(const IntegerMatrix&) = delete;
  IntegerMatrix& operator=(const IntegerMatrix&) = delete;
  ~IntegerMatrix() { fmpz_mat_clear(raw); }

  /// Counts row after row.
  fmpz* entry(std::size_t index) { return fmpz_mat_entry(raw, index / columns_, index % columns_); }

  fmpz_mat_t raw;

 private:
  std::size_t columns_;
};

}  // namespace telescope
