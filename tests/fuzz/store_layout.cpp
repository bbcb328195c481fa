// A whole HDF5 file with any numbers in it, as a result or a connection, is either refused or read
// into something that can be used.
//
// The first byte chooses which. Each further four change one number of a dataset, or its length.
#include <cstdint>
#include <cstdlib>

#include "distributed/store/inspection.hpp"
#include "distributed/store/layout.hpp"
#include "tests/support/subprocess.hpp"

namespace telescope {
namespace {

constexpr const char* kModelStore = TELESCOPE_SOURCE_DIR "/tests/fixtures/version-1";

void edit_datasets(Datasets& datasets, std::span<const std::uint8_t> edits) {
  for (; edits.size() >= 4; edits = edits.subspan(4)) {
    Dataset& dataset = datasets[edits[0] % datasets.size()].second;
    if (auto* strings = std::get_if<std::vector<std::string>>(&dataset))
      strings->resize(edits[1], "v");
    auto* numbers = std::get_if<NumberDataset>(&dataset);
    if (numbers == nullptr) continue;
    numbers->columns = 0;
    const std::uint64_t value = static_cast<std::uint64_t>(edits[2] - 8) << (edits[3] % 64);
    if (edits[3] >= 192 || numbers->words.empty()) {
      numbers->words.resize(edits[1], value);
    } else {
      numbers->words[edits[1] % numbers->words.size()] = value;
    }
  }
}

bool is_sound(const Variables& variables) {
  return variables.kinds.size() == variables.names.size() && variables.integrals >= 0 &&
         variables.integrals <= variables.acting();
}

bool is_sound(const Result& result) {
  for (const Operator& telescoper : result.telescopers) {
    if (telescoper.empty()) return false;
    for (const OperatorTerm& term : telescoper)
      if (term.coefficient.total_degree() < 0) return false;
  }
  const std::size_t certificates = result.certificates.size();
  return is_sound(result.variables) && result.extent >= Extent::kWholeIdeal &&
         result.extent <= Extent::kNotDFinite &&
         (certificates == 0 || certificates % result.telescopers.size() == 0);
}

bool is_sound(const Module& connection) {
  for (const Fraction& entry : connection.integrand)
    if (entry.denominator().is_zero()) return false;
  return is_sound(connection.variables);
}

void read_edited_file(bool as_result, std::span<const std::uint8_t> edits) {
  static const Datasets result = result_datasets(stored_result(kModelStore));
  static const Datasets connection = connection_datasets(stored_connection(kModelStore));
  static const ScratchFolder folder;
  Datasets datasets = as_result ? result : connection;
  edit_datasets(datasets, edits);
  std::filesystem::remove(folder / "file.h5");
  write_hdf5(folder / "file.h5", datasets);
  try {
    const Hdf5Reader file(folder / "file.h5");
    if (!(as_result ? is_sound(read_result(file)) : is_sound(read_connection(file)))) std::abort();
  } catch (const std::runtime_error&) {
    return;
  }
}

}  // namespace
}  // namespace telescope

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size > 0) telescope::read_edited_file(data[0] % 2 == 0, {data + 1, size - 1});
  return 0;
}
