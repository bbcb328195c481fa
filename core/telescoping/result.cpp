#include "core/telescoping/result.hpp"

namespace telescope {

std::string residues_only_note() {
  return "This is established for constant terms and diagonals only. Over another cycle or domain, "
         "such as that of a Feynman integral or all of real space, the integral may not satisfy "
         "it. The order need not be the least. For products of rational functions, powers and an "
         "exponential, cycles = \"all\" gives an operator that holds for every closed cycle.";
}

void restrict_to_residues(Result& result) {
  result.holds_for = HoldsFor::kResidues;
  result.notes.push_back(residues_only_note());
}

}  // namespace telescope
