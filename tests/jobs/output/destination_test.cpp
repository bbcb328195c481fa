#include "jobs/output/destination.hpp"

#include <gmock/gmock.h>
#include <sys/stat.h>

#include "tests/support/refusal.hpp"
#include "tests/support/subprocess.hpp"

namespace telescope {
namespace {

using FolderContents = std::map<std::string, std::string>;

void write_whole(const std::string& path, const std::string& text) {
  Destination destination(path);
  destination.write(text);
  destination.commit();
}

TEST(Destination, ReplacesAFileOnlyWhenWhole) {
  const ScratchFolder folder;
  set_file_bytes(folder / "result", "earlier");
  chmod((folder / "result").c_str(), 0600);
  {
    Destination abandoned(folder / "result");
    abandoned.write("half");
    EXPECT_EQ(file_bytes(folder / "result"), "earlier");
  }
  EXPECT_EQ(folder_bytes(folder.path()), (FolderContents{{"result", "earlier"}}));
  write_whole(folder / "result", "new");
  EXPECT_EQ(folder_bytes(folder.path()), (FolderContents{{"result", "new"}}));
  EXPECT_EQ(std::filesystem::status(folder / "result").permissions(), std::filesystem::perms{0600});
}

TEST(Destination, WritesThroughLinks) {
  const ScratchFolder folder;
  std::filesystem::create_symlink("target", folder / "link");
  write_whole(folder / "link", "text");
  EXPECT_TRUE(std::filesystem::is_symlink(folder / "link"));
  EXPECT_EQ(file_bytes(folder / "target"), "text");
}

TEST(Destination, WritesIntoPipes) {
  const ScratchFolder folder;
  ASSERT_EQ(mkfifo((folder / "pipe").c_str(), 0600), 0);
  Subprocess reader({"cat", "pipe"}, folder.path());
  write_whole(folder / "pipe", "text");
  EXPECT_EQ(reader.wait().out, "text");
  EXPECT_TRUE(std::filesystem::is_fifo(folder / "pipe"));
}

TEST(Destination, RefusesAtOnceWhatCannotBeWritten) {
  const ScratchFolder folder;
  set_file_bytes(folder / "file", "");
  std::filesystem::create_symlink("loop", folder / "loop");
  for (const char* name : {"", "absent/result", "absent/", "file/result", "loop"}) {
    EXPECT_THAT(input_error_of([&] { check_writable(folder / name); }),
                testing::HasSubstr("cannot write " + folder / name));
  }
}

TEST(Destination, ReportsAFullDisk) {
  EXPECT_THAT([] { write_whole("/dev/full", "text"); },
              testing::ThrowsMessage<std::runtime_error>(testing::HasSubstr("No space left")));
}

}  // namespace
}  // namespace telescope
