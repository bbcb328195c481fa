// What the equations of a multiple integral without bounds are asked to hold for.
#pragma once

namespace telescope {

enum class Cycles {
  kAll,       ///< Every closed cycle.
  kResidues,  ///< Constant terms and diagonals.
};

}  // namespace telescope
