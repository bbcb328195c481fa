#include "distributed/process/journal.hpp"

#include <atomic>
#include <cstdlib>
#include <fstream>
#include <string>

namespace telescope {
namespace {

void append_to_journal(const std::string& line) {
  if (const char* path = std::getenv("TELESCOPE_JOURNAL"))
    std::ofstream(path, std::ios::app) << line + '\n';
}

}  // namespace

void journal_saved_work() {
  static std::atomic<bool> noted{false};
  if (!noted.exchange(true)) append_to_journal("saved");
}

void journal_end(int status) { append_to_journal("ended " + std::to_string(status)); }

}  // namespace telescope
