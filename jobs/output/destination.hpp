// Where output goes: standard output, a pipe or a device, or a file that appears only when whole.
#pragma once

#include <string>
#include <string_view>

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
  void commit();

 private:
  enum class Kind { kStandardOutput, kStream, kFile };

  bool open_temporary();
  void open();
  void abandon();
  void check(bool succeeded) const;

  std::string path_;
  Kind kind_ = Kind::kFile;
  int descriptor_ = -1;
  std::string temporary_;  ///< The name of the file while it is not whole, if it has one.
};

/// Throws InputError unless Destination accepts the path.
void check_writable(const std::string& path);

/// Writes to standard output, ending the last line.
void print_text(const std::string& text);

}  // namespace telescope
