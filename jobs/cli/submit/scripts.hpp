// The scripts of cluster/, built into the program so that it needs no files beside it.
#pragma once

#include <string_view>

namespace telescope {

extern const std::string_view kSlurmMpiScript;
extern const std::string_view kSlurmArrayScript;

}  // namespace telescope
