#include "distributed/store/hdf5_file.hpp"

#include <hdf5.h>

#include <array>
#include <bit>
#include <cstring>
#include <stdexcept>

namespace telescope {
namespace {

static_assert(std::endian::native == std::endian::little, "stored numbers are read as they lie");

/// Common builds of HDF5 are not thread-safe.
std::unique_lock<std::mutex> enter_hdf5() {
  static std::mutex mutex;
  static bool started = false;
  std::unique_lock lock(mutex);
  if (!std::exchange(started, true)) {
    // Its own clean-up at exit crashes on a file that could not be closed, as on a full disk.
    H5dont_atexit();
    // Each open file has a table of half a megabyte, which is costly to get anew from the system.
    constexpr int kKeptBytes = 4 << 20;
    H5set_free_list_limits(kKeptBytes, kKeptBytes, kKeptBytes, kKeptBytes, kKeptBytes, kKeptBytes);
  }
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
  return lock;
}

/// The operating system's error if there was one, and otherwise HDF5's innermost complaint.
std::string last_hdf5_error() {
  std::string cause;
  const H5E_walk2_t visit = [](unsigned /*depth*/, const H5E_error2_t* error, void* data) {
    std::string& text = *static_cast<std::string*>(data);
    const char* description = error->desc != nullptr ? error->desc : "";
    const char* number = std::strstr(description, "errno = ");
    if (number != nullptr) text = std::strerror(std::atoi(number + std::strlen("errno = ")));
    if (text.empty()) text = description;
    return herr_t{0};
  };
  H5Ewalk2(H5E_DEFAULT, H5E_WALK_UPWARD, visit, &cause);
  return cause;
}

template <class Status>
Status hdf5_checked(Status status) {
  if (status < 0) throw std::runtime_error(last_hdf5_error());
  return status;
}

class Hdf5Handle {
 public:
  Hdf5Handle(hid_t id, herr_t (*close)(hid_t)) : id_(hdf5_checked(id)), close_(close) {}
  Hdf5Handle(Hdf5Handle&& other) noexcept
      : id_(std::exchange(other.id_, -1)), close_(other.close_) {}
  ~Hdf5Handle() {
    if (id_ >= 0) close_(id_);
  }
  operator hid_t() const { return id_; }
  /// Closing writes what was buffered, so it can fail.
  void close() { hdf5_checked(close_(std::exchange(id_, -1))); }

 private:
  hid_t id_;
  herr_t (*close_)(hid_t);
};

Hdf5Handle hdf5_access_properties() {
  Hdf5Handle access(H5Pcreate(H5P_FILE_ACCESS), H5Pclose);
  // From this version on HDF5 checksums its metadata, so `format` is safe to read in any file.
  hdf5_checked(H5Pset_libver_bounds(access, H5F_LIBVER_V18, H5F_LIBVER_V18));
#if H5_VERSION_GE(1, 12, 1) || (H5_VERSION_GE(1, 10, 7) && !H5_VERSION_GE(1, 11, 0))
  // Locks fail on some cluster file systems, and a file has only one writer, under a private name.
  hdf5_checked(H5Pset_file_locking(access, false, true));
#endif
  return access;
}

/// By default, converting even one string clears two buffers of a megabyte.
Hdf5Handle hdf5_small_transfer() {
  Hdf5Handle transfer(H5Pcreate(H5P_DATASET_XFER), H5Pclose);
  hdf5_checked(H5Pset_buffer(transfer, 4096, nullptr, nullptr));
  return transfer;
}

Hdf5Handle hdf5_list_space(hsize_t size) { return {H5Screate_simple(1, &size, nullptr), H5Sclose}; }

Hdf5Handle hdf5_string_type(std::size_t size) {
  Hdf5Handle type(H5Tcopy(H5T_C_S1), H5Tclose);
  hdf5_checked(H5Tset_size(type, size));
  hdf5_checked(H5Tset_cset(type, H5T_CSET_UTF8));
  if (size != H5T_VARIABLE) hdf5_checked(H5Tset_strpad(type, H5T_STR_NULLPAD));
  return type;
}

/// Writes one dataset of any sort.
struct Hdf5DatasetWriter {
  hid_t file;
  const std::string& name;

  Hdf5Handle create(hid_t type, hid_t space, hid_t creation = H5P_DEFAULT) const {
    return {H5Dcreate2(file, name.c_str(), type, space, H5P_DEFAULT, creation, H5P_DEFAULT),
            H5Dclose};
  }
  void write_whole(hid_t type, hid_t space, const void* data) const {
    Hdf5Handle dataset = create(type, space);
    if (H5Sget_simple_extent_npoints(space) > 0)
      hdf5_checked(H5Dwrite(dataset, type, H5S_ALL, H5S_ALL, hdf5_small_transfer(), data));
    dataset.close();
  }

  void operator()(const NumberDataset& numbers) const {
    const std::array<hsize_t, 2> shape{
        numbers.words.size() / std::max<std::size_t>(numbers.columns, 1), numbers.columns};
    const Hdf5Handle space(H5Screate_simple(numbers.columns > 0 ? 2 : 1, shape.data(), nullptr),
                           H5Sclose);
    write_whole(H5T_STD_U64LE, space, numbers.words.data());
  }
  void operator()(const StreamedDataset& stream) const {
    const Hdf5Handle space = hdf5_list_space(stream.size);
    Hdf5Handle dataset = create(H5T_STD_U64LE, space);
    hsize_t start = 0;
    stream.produce([&](std::span<const std::uint64_t> piece) {
      const hsize_t count = piece.size();
      if (count == 0) return;
      hdf5_checked(H5Sselect_hyperslab(space, H5S_SELECT_SET, &start, nullptr, &count, nullptr));
      hdf5_checked(H5Dwrite(dataset, H5T_STD_U64LE, hdf5_list_space(count), space, H5P_DEFAULT,
                            piece.data()));
      start += count;
    });
    dataset.close();
  }
  void operator()(const ReservedDataset& reserved) const {
    const Hdf5Handle creation(H5Pcreate(H5P_DATASET_CREATE), H5Pclose);
    hdf5_checked(H5Pset_alloc_time(creation, H5D_ALLOC_TIME_EARLY));
    hdf5_checked(H5Pset_fill_time(creation, H5D_FILL_TIME_NEVER));
    create(H5T_STD_U64LE, hdf5_list_space(reserved.size), creation).close();
  }
  void operator()(const std::string& text) const {
    if (text.empty()) return;
    write_whole(hdf5_string_type(text.size()), Hdf5Handle(H5Screate(H5S_SCALAR), H5Sclose),
                text.data());
  }
  void operator()(const std::vector<std::string>& strings) const {
    std::vector<const char*> pointers;
    pointers.reserve(strings.size());
    for (const std::string& text : strings) pointers.push_back(text.c_str());
    write_whole(hdf5_string_type(H5T_VARIABLE), hdf5_list_space(strings.size()),
                static_cast<const void*>(pointers.data()));
  }
};

Hdf5Handle open_hdf5_dataset(hid_t file, const std::string& name) {
  return {H5Dopen2(file, name.c_str(), H5P_DEFAULT), H5Dclose};
}

std::size_t hdf5_item_count(hid_t dataset) {
  return hdf5_checked(H5Sget_simple_extent_npoints(Hdf5Handle(H5Dget_space(dataset), H5Sclose)));
}

}  // namespace

void write_hdf5(const std::string& path, const Datasets& datasets) {
  const auto lock = enter_hdf5();
  const Hdf5Handle creation(H5Pcreate(H5P_FILE_CREATE), H5Pclose);
  hdf5_checked(H5Pset_userblock(creation, kUserBlockBytes));
  // Links stay in the root's header, which spares a heap and a tree for each file.
  hdf5_checked(H5Pset_link_phase_change(creation, 64, 32));
  Hdf5Handle file(H5Fcreate(path.c_str(), H5F_ACC_TRUNC, creation, hdf5_access_properties()),
                  H5Fclose);
  {
    const Hdf5Handle scalar(H5Screate(H5S_SCALAR), H5Sclose);
    const Hdf5Handle attribute(
        H5Acreate2(file, "format", H5T_STD_I32LE, scalar, H5P_DEFAULT, H5P_DEFAULT), H5Aclose);
    hdf5_checked(H5Awrite(attribute, H5T_NATIVE_INT, &kStoreFormat));
  }
  for (const auto& [name, dataset] : datasets) std::visit(Hdf5DatasetWriter{file, name}, dataset);
  file.close();
}

Hdf5Reader::Hdf5Reader(const std::string& path)
    : lock_(enter_hdf5()),
      file_(hdf5_checked(H5Fopen(path.c_str(), H5F_ACC_RDONLY, hdf5_access_properties()))) {}

Hdf5Reader::~Hdf5Reader() { H5Fclose(file_); }

bool Hdf5Reader::has(const std::string& name) const {
  return hdf5_checked(H5Lexists(file_, name.c_str(), H5P_DEFAULT)) > 0;
}

std::int64_t Hdf5Reader::format() const {
  const Hdf5Handle attribute(H5Aopen(file_, "format", H5P_DEFAULT), H5Aclose);
  if (H5Sget_simple_extent_npoints(Hdf5Handle(H5Aget_space(attribute), H5Sclose)) != 1)
    throw std::runtime_error("the format is not one number");
  std::int64_t format = 0;
  hdf5_checked(H5Aread(attribute, H5T_NATIVE_INT64, &format));
  return format;
}

Words Hdf5Reader::numbers(const std::string& name) const {
  if (!has(name)) return {};
  const Hdf5Handle dataset = open_hdf5_dataset(file_, name);
  Words words(hdf5_item_count(dataset));
  if (!words.empty())
    hdf5_checked(H5Dread(dataset, H5T_STD_U64LE, H5S_ALL, H5S_ALL, H5P_DEFAULT, words.data()));
  return words;
}

std::string Hdf5Reader::text(const std::string& name) const {
  if (!has(name)) return {};
  const Hdf5Handle dataset = open_hdf5_dataset(file_, name);
  const std::size_t size = H5Tget_size(Hdf5Handle(H5Dget_type(dataset), H5Tclose));
  std::string text(size * hdf5_item_count(dataset), '\0');
  hdf5_checked(
      H5Dread(dataset, hdf5_string_type(size), H5S_ALL, H5S_ALL, H5P_DEFAULT, text.data()));
  return text;
}

std::vector<std::string> Hdf5Reader::strings(const std::string& name) const {
  if (!has(name)) return {};
  const Hdf5Handle dataset = open_hdf5_dataset(file_, name);
  std::vector<char*> pointers(hdf5_item_count(dataset));
  if (pointers.empty()) return {};
  hdf5_checked(H5Dread(dataset, hdf5_string_type(H5T_VARIABLE), H5S_ALL, H5S_ALL,
                       hdf5_small_transfer(), static_cast<void*>(pointers.data())));
  std::vector<std::string> strings;
  for (char* pointer : pointers) {
    strings.emplace_back(pointer != nullptr ? pointer : "");
    H5free_memory(pointer);
  }
  return strings;
}

std::uint64_t Hdf5Reader::offset(const std::string& name) const {
  const haddr_t address = H5Dget_offset(open_hdf5_dataset(file_, name));
  return address == HADDR_UNDEF ? 0 : address;  // An empty dataset has no address.
}

}  // namespace telescope
