// Where output goes: standard output, a pipe or a device, or a file that appears only when whole.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace telescope {

/// Failures to write throw std::runtime_error.
class Destination {
 public:
  /// An empty path or `-` is standard output. Nothing is opened yet, but a path that cannot be
  /// written throws InputError now.
  explicit Destination(const std::string& path);
  /// Without `commit`, an earlier file of that name stays as it was.
  ~Destination();
  Destination(const Destination&) = delete;
  Destination& operator=(const Destination&) = delete;

  /// Whether this is standard output, and a person reads it.
  bool is_terminal() const;
  /// Not buffered.
  void write(std::string_view bytes);
  /// In place of `write`: gives the file its size, and returns an absolute path by which tasks can
  /// write into it. If only this process is to, the file may stay nameless. Empty for a stream.
  std::string reserve(std::uint64_t size, bool for_other_processes);
  void write_at(std::uint64_t offset, std::string_view bytes);
  /// The same bytes will be written again from the start. A stream skips those that it has.
  void restart();
  void commit();

 private:
  enum class Kind { kStandardOutput, kStream, kFile };

  bool open_temporary();
  bool open_named(const std::string& name);
  void open();
  void abandon();
  void check(bool succeeded) const;

  std::string path_;
  Kind kind_ = Kind::kFile;
  int descriptor_ = -1;
  std::string temporary_;  ///< The name of the file while it is not whole, if it has one.
  std::uint64_t streamed_ = 0;
  std::uint64_t to_skip_ = 0;
  std::vector<int> spent_descriptors_;
};

/// Throws InputError unless Destination accepts the path.
void check_writable(const std::string& path);

/// Writes to standard output, ending the last line.
void print_text(const std::string& text);

}  // namespace telescope
