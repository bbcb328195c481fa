// What the tests of the library share.
#pragma once

#include <gmock/gmock.h>

#include <telescope/telescope.hpp>

#include "tests/support/subprocess.hpp"

namespace library_support {

using telescope::Error;
using telescope::find_telescopers;
using telescope::Integral;
using telescope::Progress;
using telescope::ScratchFolder;
using telescope::Settings;
using telescope::Subprocess;
using telescope::Telescopers;
using telescope::TextFormat;
using testing::ElementsAre;
using testing::HasSubstr;

inline constexpr const char* kProgram = TELESCOPE_BINARY_DIR "/telescope";
inline constexpr const char* kManinFile =
    TELESCOPE_SOURCE_DIR "/tests/problems/one-parameter/manin.toml";
inline constexpr const char* kManinOperator = "4*t*(t-1)*Dt^2 + 4*(2*t-1)*Dt + 1\n";
inline constexpr const char* kLongerFile =
    TELESCOPE_SOURCE_DIR "/tests/problems/large/rational-05.toml";

inline Integral manin() { return Integral::from_file(kManinFile); }

/// The message of the Error that the call must throw.
inline std::string failure(Error::Kind kind, const std::function<void()>& call) {
  try {
    call();
    ADD_FAILURE() << "nothing was thrown";
  } catch (const Error& error) {
    EXPECT_EQ(error.kind(), kind) << error.what();
    return error.what();
  }
  return "";
}

inline std::string program_output(std::vector<std::string> words) {
  words.insert(words.begin(), kProgram);
  const ScratchFolder folder;
  const telescope::Exited run = Subprocess(words, folder.path()).wait();
  EXPECT_EQ(run.status, 0) << run.err;
  return run.out;
}

}  // namespace library_support
