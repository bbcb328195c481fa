// An open file, read and written at given offsets.
#pragma once

#include <cstdint>
#include <string>

namespace telescope {

/// Failures throw std::system_error.
class RawFile {
 public:
  /// The flags are those of `open`.
  RawFile(const std::string& path, int flags);
  RawFile(const RawFile&) = delete;
  ~RawFile();

  /// Returns the number of bytes, which is less than `size` only at the end of the file.
  std::size_t read(std::uint64_t offset, void* data, std::size_t size) const;
  void write(std::uint64_t offset, const void* data, std::size_t size) const;
  void sync() const;
  /// Lets the disk start on these bytes, so that `sync` has little to wait for.
  void start_sync(std::uint64_t offset, std::size_t size) const;

 private:
  int descriptor_;
};

}  // namespace telescope
