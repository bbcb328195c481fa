// Any bytes, as a job file, are either refused or read into a problem with a variable.
#include <cstdint>
#include <cstdlib>

#include "core/errors.hpp"
#include "jobs/input/job.hpp"
#include "jobs/input/text_file.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    const std::string text = telescope::decode_text({data, data + size}, "job.toml");
    if (telescope::parse_job(text, "job.toml").variables.integrals < 1) std::abort();
  } catch (const telescope::InputError&) {
    return 0;
  }
  return 0;
}
