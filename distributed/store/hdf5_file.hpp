// The little of HDF5 that the store uses: flat files of named datasets. Any thread may use it.
#pragma once

#include <functional>
#include <mutex>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "core/arithmetic/words.hpp"

namespace telescope {

/// The version of the layout, in the attribute `format` of every file.
constexpr int kStoreFormat = 1;
/// HDF5 leaves this many bytes at the start of a file alone: its user block.
constexpr std::size_t kUserBlockBytes = 512;

/// Unsigned 64-bit numbers: a list, or with `columns` a table, row after row.
struct NumberDataset {
  Words words;
  std::size_t columns = 0;
};
/// A list of numbers that is too long to be in memory at once. `produce` passes it piece by piece.
struct StreamedDataset {
  using Sink = std::function<void(std::span<const std::uint64_t>)>;
  std::size_t size = 0;
  std::function<void(const Sink&)> produce;
};
/// A list of numbers for which the file only has room, in one piece: see Hdf5Reader::offset.
struct ReservedDataset {
  std::size_t size = 0;
};
using Dataset = std::variant<NumberDataset, StreamedDataset, ReservedDataset, std::string,
                             std::vector<std::string>>;
using Datasets = std::vector<std::pair<std::string, Dataset>>;

/// Throws std::runtime_error with the bare cause, such as `No space left on device`.
void write_hdf5(const std::string& path, const Datasets& datasets);

/// A dataset that is absent reads as empty, so a later version can add one. Failures throw
/// std::runtime_error. A reader keeps other threads out of HDF5 while it lasts.
class Hdf5Reader {
 public:
  explicit Hdf5Reader(const std::string& path);
  Hdf5Reader(const Hdf5Reader&) = delete;
  ~Hdf5Reader();

  std::int64_t format() const;
  Words numbers(const std::string& name) const;
  std::string text(const std::string& name) const;
  std::vector<std::string> strings(const std::string& name) const;
  /// Where in the file the numbers of a dataset lie, in one piece and little-endian.
  std::uint64_t offset(const std::string& name) const;

 private:
  bool has(const std::string& name) const;

  std::unique_lock<std::mutex> lock_;
  std::int64_t file_ = -1;
};

}  // namespace telescope
