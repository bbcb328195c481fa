#include "distributed/mpi/messages.hpp"

#include <gtest/gtest.h>

namespace telescope {
namespace {

TEST(Messages, EncloseFewWordsAndOnlyCountMany) {
  const Receipt receipt{7, Failure::kUnlucky, "why", 1.5, 0.5, {2.5, 99}};
  Words words;
  const auto copy = std::get<Receipt>(unpack_message(pack_message(receipt, {1, 2, 3}), words));
  EXPECT_EQ(words, (Words{1, 2, 3}));
  EXPECT_EQ(std::tie(copy.ticket, copy.failure, copy.message, copy.seconds, copy.usage.peak_bytes),
            std::tuple(7, Failure::kUnlucky, "why", 1.5, 99));

  const std::string bytes = pack_message(Share{3, {4, 5}}, Words(100'000));
  EXPECT_LT(bytes.size(), 100);
  EXPECT_EQ(std::get<Share>(unpack_message(bytes, words)).identity, (Digest{4, 5}));
  EXPECT_EQ(words.size(), 100'000);
}

}  // namespace
}  // namespace telescope
