#include "distributed/store/task_file.hpp"

#include <fcntl.h>

#include <algorithm>
#include <system_error>
#include <unordered_map>

#include "distributed/store/layout.hpp"

namespace telescope {
namespace {

constexpr std::size_t kTaskIndexColumns = 8;
/// Small results are written together, in pieces of about this many words.
constexpr std::size_t kTaskPieceWords = std::size_t{1} << 15;

std::uint64_t to_microseconds(double seconds) { return static_cast<std::uint64_t>(1e6 * seconds); }

/// Where a result for the new file comes from: an older file or memory.
struct TaskSource {
  const TaskRecord* record = nullptr;
  const TaskFile* file = nullptr;
  const Words* words = nullptr;
};

std::vector<TaskSource> valid_task_sources(const std::vector<FreshResult>& fresh,
                                           const std::vector<const TaskFile*>& older) {
  std::vector<TaskSource> sources;
  for (const TaskFile* file : older)
    for (const TaskRecord& record : file->records) sources.push_back({&record, file});
  for (const FreshResult& result : fresh)
    sources.push_back({&result.record, nullptr, &result.words});
  std::unordered_map<Digest, const TaskRecord*, DigestHash> valid;
  for (const TaskSource& source : sources) {
    const TaskRecord*& best = valid[source.record->key];
    if (best == nullptr || source.record->revision > best->revision) best = source.record;
  }
  std::erase_if(sources, [&](const TaskSource& source) {
    return valid[source.record->key] != source.record;
  });
  return sources;
}

void stream_task_results(const StoreDirectory& directory, const std::vector<TaskSource>& sources,
                         const StreamedDataset::Sink& sink) {
  Words piece;
  const auto append = [&](const Words& words) {
    if (piece.size() + words.size() > kTaskPieceWords) {
      sink(piece);
      piece.clear();
    }
    words.size() > kTaskPieceWords ? sink(words) : void(piece.append_range(words));
  };
  const TaskFile* opened = nullptr;
  std::shared_ptr<RawFile> file;
  for (const TaskSource& source : sources) {
    if (source.file == nullptr) {
      append(*source.words);
      continue;
    }
    if (std::exchange(opened, source.file) != source.file)
      file = opened->scratch ? opened->scratch
                             : std::make_shared<RawFile>(directory.path_of(opened->name), O_RDONLY);
    append(opened->read(*file, *source.record));
  }
  sink(piece);
}

}  // namespace

std::uint64_t TaskFile::words() const {
  return records.empty() ? 0 : records.back().start + records.back().length;
}

Words TaskFile::read(const RawFile& file, const TaskRecord& record) const {
  Words result(record.length);
  if (file.read(offset + 8 * record.start, result.data(), 8 * record.length) != 8 * record.length)
    throw std::system_error(EIO, std::generic_category());
  return result;
}

TaskFile read_task_file(const StoreDirectory& directory, const std::string& name) {
  const Hdf5Reader reader(directory.path_of(name));
  TaskFile file{name, reader.offset("words")};
  const std::vector<std::string> stages = reader.strings("stages");
  const Words index = reader.numbers("index");
  for (WordReader rows(index); !rows.at_end();) {
    const auto row = rows.take(kTaskIndexColumns);
    file.records.push_back(
        {{row[0], row[1]}, stages.at(row[2]), row[3], 1e-6 * row[4], row[5], row[6], row[7]});
  }
  const Words progress = reader.numbers("progress");
  const auto row = WordReader(progress).take(6);
  file.outlook = {stages.at(row[0]), row[1], row[2], row[3], 1e-6 * row[4], row[5]};
  return file;
}

TaskFile write_task_file(const StoreDirectory& directory, const Digest& job,
                         const std::vector<FreshResult>& fresh,
                         const std::vector<const TaskFile*>& older, const Outlook& outlook) {
  const std::vector<TaskSource> sources = valid_task_sources(fresh, older);
  std::vector<std::string> stages;
  const auto number_of = [&stages](const std::string& stage) -> std::uint64_t {
    if (!std::ranges::contains(stages, stage)) stages.push_back(stage);
    return std::ranges::find(stages, stage) - stages.begin();
  };
  TaskFile file{.name = new_task_file(), .outlook = outlook};
  Words index;
  for (const TaskSource& source : sources) {
    TaskRecord record = *source.record;
    record.start = file.words();
    index.insert(index.end(),
                 {record.key[0], record.key[1], number_of(record.stage), record.round,
                  to_microseconds(record.seconds), record.revision, record.start, record.length});
    file.records.push_back(std::move(record));
  }
  Datasets datasets;
  add_digest(datasets, "job", job);
  datasets.emplace_back("index", NumberDataset{std::move(index), kTaskIndexColumns});
  datasets.emplace_back(
      "progress",
      NumberDataset{{number_of(outlook.stage), outlook.round, outlook.done, outlook.left,
                     to_microseconds(outlook.task_seconds), outlook.threads}});
  datasets.emplace_back("stages", stages);
  datasets.emplace_back("words", StreamedDataset{file.words(), [&](const auto& sink) {
                                                   stream_task_results(directory, sources, sink);
                                                 }});
  directory.write(file.name, datasets);
  return file;
}

}  // namespace telescope
