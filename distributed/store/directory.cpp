#include "distributed/store/directory.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <algorithm>
#include <chrono>
#include <csignal>
#include <filesystem>

#include "core/errors.hpp"
#include "core/tasks/task.hpp"
#include "distributed/process/machine.hpp"
#include "distributed/store/raw_file.hpp"

namespace telescope {
namespace {

constexpr std::string_view kUnfinishedPrefix = ".unfinished-";
constexpr double kSecondsUntilAbandoned = 86400;

std::uint64_t nanoseconds_since_1970() {
  return std::chrono::nanoseconds(std::chrono::system_clock::now().time_since_epoch()).count();
}

std::string new_unfinished_file() {
  return fmt::format("{}{}-{}-{:x}", kUnfinishedPrefix, host_name(), getpid(),
                     nanoseconds_since_1970());
}

/// Whether the name is the prefix, one or more of the characters, and `.h5`.
bool store_name_matches(std::string_view name, std::string_view prefix, const char* characters) {
  const std::size_t end = name.find_first_not_of(characters, prefix.size());
  return name.starts_with(prefix) && name.ends_with(".h5") && end > prefix.size() &&
         end == name.size() - 3;
}

/// The user block that fits the rest of the file.
std::string checksum_block(const RawFile& file) {
  XXH3_state_t state{};
  XXH3_128bits_reset(&state);
  constexpr std::size_t kPiece = std::size_t{1} << 18;
  const auto piece = std::make_unique_for_overwrite<char[]>(kPiece);
  for (std::size_t offset = kUserBlockBytes, size = kPiece; size == kPiece; offset += size) {
    size = file.read(offset, piece.get(), kPiece);
    XXH3_128bits_update(&state, piece.get(), size);
  }
  const XXH128_hash_t hash = XXH3_128bits_digest(&state);
  std::string block =
      fmt::format("telescope store\nxxh128 {:016x}{:016x}\n", hash.high64, hash.low64);
  block.resize(kUserBlockBytes, '\0');
  return block;
}

/// Returns false if the target exists and is to stay.
bool move_into_place(const std::string& from, const std::string& to, bool replace) {
  // Unlike a rename, a link fails if the name is taken. Not every file system has links.
  const bool linked = !replace && link(from.c_str(), to.c_str()) == 0;
  if (linked || (!replace && access(to.c_str(), F_OK) == 0)) {
    unlink(from.c_str());
    return linked;
  }
  if (rename(from.c_str(), to.c_str()) != 0)
    throw std::system_error(errno, std::generic_category());
  return true;
}

}  // namespace

std::string plan_file(std::size_t round) { return fmt::format("plan-{}.h5", round); }
std::string connection_file(std::size_t round) { return fmt::format("connection-{}.h5", round); }

std::string result_file(const std::string& question) {
  if (question.empty()) return "result.h5";
  return fmt::format("result-{:016x}.h5", digest_of(to_words(question))[0]);
}

std::string new_task_file() {
  const Digest process = digest_of(to_words(host_name(), getpid()));
  return fmt::format("tasks-{:016x}-{:08x}.h5", nanoseconds_since_1970(), process[0] >> 32);
}

bool is_task_file(const std::string& name) {
  return store_name_matches(name, "tasks-", "0123456789abcdef-") && name.size() == 34;
}

bool is_result_file(const std::string& name) {
  return name == result_file("") ||
         (store_name_matches(name, "result-", "0123456789abcdef") && name.size() == 26);
}

bool is_plan_file(const std::string& name) {
  return store_name_matches(name, "plan-", "0123456789");
}

std::string StoreDirectory::path_of(const std::string& name) const {
  return path_.ends_with('/') ? path_ + name : path_ + '/' + name;
}

bool StoreDirectory::exists() const { return access(path_.c_str(), F_OK) == 0; }

bool StoreDirectory::create() const {
  std::error_code error;
  const bool created = std::filesystem::create_directories(path_, error);
  if (error)
    throw std::runtime_error(fmt::format("cannot create the store {}: {}", path_, error.message()));
  return created;
}

std::vector<std::string> StoreDirectory::all_names() const {
  std::vector<std::string> names;
  std::error_code error;
  for (const auto& entry : std::filesystem::directory_iterator(path_, error))
    names.push_back(entry.path().filename());
  if (error) throw InputError(fmt::format("cannot use {} as a store: {}", path_, error.message()));
  std::ranges::sort(names);
  return names;
}

std::vector<std::string> StoreDirectory::list() const {
  std::vector<std::string> names = all_names();
  std::erase_if(names, [](const std::string& name) {
    return name != kJobFile && !is_task_file(name) && !is_result_file(name) &&
           !is_plan_file(name) && !store_name_matches(name, "connection-", "0123456789");
  });
  return names;
}

FileHealth StoreDirectory::examine(const std::string& name) const {
  const std::string path = path_of(name);
  bool intact = false;
  try {
    const RawFile file(path, O_RDONLY);
    std::string block(kUserBlockBytes, '\0');
    intact =
        file.read(0, block.data(), block.size()) == block.size() && block == checksum_block(file);
  } catch (const std::system_error& error) {
    const int code = error.code().value();
    if (code == ENOENT || code == ESTALE) return FileHealth::kMissing;
    if (code != EIO)
      throw std::runtime_error(fmt::format("cannot read {}: {}", path, error.what()));
  }
  // A newer format may have another sort of checksum, so the number is read in any case.
  std::int64_t format = 0;
  try {
    format = Hdf5Reader(path).format();
  } catch (const std::runtime_error&) {
    if (access(path.c_str(), F_OK) != 0) return FileHealth::kMissing;
  }
  if (format > kStoreFormat)
    throw InputError(fmt::format(
        "{} has store format {}, and this program reads up to {}: use a newer telescope", path,
        format, kStoreFormat));
  return intact && format > 0 ? FileHealth::kWhole : FileHealth::kDamaged;
}

double StoreDirectory::written_at(const std::string& name) const {
  struct stat status{};
  if (stat(path_of(name).c_str(), &status) != 0) return 0;
  return static_cast<double>(status.st_mtim.tv_sec) + 1e-9 * status.st_mtim.tv_nsec;
}

bool StoreDirectory::write(const std::string& name, const Datasets& datasets, bool replace,
                           const std::function<void(const std::string&)>& fill) const {
  const std::string unfinished = path_of(new_unfinished_file());
  bool is_filling = false;
  try {
    write_hdf5(unfinished, datasets);
    is_filling = true;
    if (fill) fill(std::filesystem::absolute(unfinished));
    is_filling = false;
    const RawFile file(unfinished, O_RDWR);
    const std::string block = checksum_block(file);
    file.write(0, block.data(), block.size());
    file.sync();
    return move_into_place(unfinished, path_of(name), replace);
  } catch (const std::runtime_error& error) {
    unlink(unfinished.c_str());
    if (is_filling && dynamic_cast<const std::system_error*>(&error) == nullptr) throw;
    throw StoreWriteError(fmt::format("cannot write {}: {}", path_of(name), error.what()));
  }
}

std::string StoreDirectory::leave_mark() const {
  std::string name = new_unfinished_file();
  const int descriptor = open(path_of(name).c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, 0666);
  if (descriptor >= 0) close(descriptor);
  return name;
}

void StoreDirectory::sync() const {
  try {
    RawFile(path_, O_RDONLY | O_DIRECTORY).sync();
  } catch (const std::system_error& error) {
    throw std::runtime_error(fmt::format("cannot write {}: {}", path_, error.what()));
  }
}

void StoreDirectory::remove(const std::string& name) const { unlink(path_of(name).c_str()); }

void StoreDirectory::set_aside(const std::string& name, const std::string& suffix) const {
  // If this fails, another run was quicker, or the next write will say what is wrong.
  rename(path_of(name).c_str(), path_of(name + suffix).c_str());
}

void StoreDirectory::remove_leftovers() const {
  const std::string here = fmt::format("{}{}-", kUnfinishedPrefix, host_name());
  for (const std::string& name : all_names()) {
    if (!name.starts_with(kUnfinishedPrefix)) continue;
    const bool local = name.starts_with(here) && name.find('-', here.size()) == name.rfind('-');
    const int writer = local ? std::atoi(name.c_str() + here.size()) : 0;
    const bool dead = writer > 0 && kill(writer, 0) != 0 && errno == ESRCH;
    if (dead || 1e-9 * nanoseconds_since_1970() - written_at(name) > kSecondsUntilAbandoned)
      remove(name);
  }
}

}  // namespace telescope
