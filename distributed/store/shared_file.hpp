// A file whose parts are written by the tasks that make them, each at its own offset.
//
// A rank that does not see the file returns its bytes instead, and the master writes them. So a
// shared file system is used where there is one, and is not needed.
#pragma once

#include <string>
#include <string_view>

#include "core/tasks/request.hpp"

namespace telescope {

/// Where the bytes of one task belong.
struct FilePart {
  /// Absolute, of a file that has its full size, and whose name is random, so that no other host
  /// has another one there. Empty if the bytes are to be returned in any case.
  std::string path;
  /// That of the master, which syncs what was written there.
  std::string host;
  std::uint64_t offset = 0;
  std::uint64_t size = 0;

  static auto fields(auto& self) { return std::tie(self.path, self.host, self.offset, self.size); }

  /// For the task: writes the bytes, and gives its answer. Throws Inconsistent if they are not as
  /// many as planned.
  Verbatim place(std::string_view bytes) const;
  /// For the master: the bytes in such an answer, which are none if the task has written them.
  /// Throws Inconsistent if they were damaged on the way.
  std::string_view left_in(const Words& answer) const;
};

/// The parts of a file, each with a task that runs at some owner.
struct FileTasks {
  std::string stage;
  std::vector<FilePart> parts;
  std::vector<std::size_t> owners;
  std::function<Task(std::size_t)> task;
  /// Takes the bytes that tasks return; in order, if the parts have no path.
  std::function<void(const FilePart&, std::string_view)> write;
};

/// Runs the tasks. However large the file, few of its parts are in the master's memory at once.
void fill_file(const FileTasks& file, Executor& executor);

}  // namespace telescope
