// Any bytes, as a result file, are either refused or read into nonzero operators.
#include <cstdint>
#include <cstdlib>

#include "core/errors.hpp"
#include "jobs/input/text_file.hpp"
#include "jobs/output/result_reader.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    const std::string text = telescope::decode_text({data, data + size}, "result.json");
    const telescope::Result result = telescope::parse_result(text, "result.json");
    for (const telescope::Operator& telescoper : result.telescopers) {
      if (telescoper.empty() || telescoper.front().coefficient.is_zero()) std::abort();
    }
  } catch (const telescope::InputError&) {
    return 0;
  }
  return 0;
}
