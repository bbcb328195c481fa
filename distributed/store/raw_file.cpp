#include "distributed/store/raw_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

namespace telescope {
namespace {

[[noreturn]] void throw_errno() { throw std::system_error(errno, std::generic_category()); }

}  // namespace

RawFile::RawFile(const std::string& path, int flags)
    : descriptor_(open(path.c_str(), flags | O_CLOEXEC, 0600)) {
  if (descriptor_ < 0) throw_errno();
}

RawFile::~RawFile() { close(descriptor_); }

std::size_t RawFile::read(std::uint64_t offset, void* data, std::size_t size) const {
  std::size_t done = 0;
  while (done < size) {
    const ssize_t count = pread(descriptor_, static_cast<char*>(data) + done, size - done,
                                static_cast<off_t>(offset + done));
    if (count == 0) break;
    if (count < 0 && errno != EINTR) throw_errno();
    if (count > 0) done += count;
  }
  return done;
}

void RawFile::write(std::uint64_t offset, const void* data, std::size_t size) const {
  for (std::size_t done = 0; done < size;) {
    const ssize_t count = pwrite(descriptor_, static_cast<const char*>(data) + done, size - done,
                                 static_cast<off_t>(offset + done));
    if (count < 0 && errno != EINTR) throw_errno();
    if (count > 0) done += count;
  }
}

void RawFile::sync() const {
  // Some file systems cannot sync a directory.
  if (fsync(descriptor_) != 0 && errno != EINVAL) throw_errno();
}

void RawFile::start_sync([[maybe_unused]] std::uint64_t offset,
                         [[maybe_unused]] std::size_t size) const {
#ifdef SYNC_FILE_RANGE_WRITE
  sync_file_range(descriptor_, offset, size, SYNC_FILE_RANGE_WRITE);
#endif
}

}  // namespace telescope
