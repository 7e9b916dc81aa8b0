#include "base/short_text.hpp"

#include <gtest/gtest.h>

#include <string>

namespace sheaf::test {
namespace {

TEST(ShortText, EveryByteOfEveryLengthCounts) {
  for (std::size_t size = 0; size <= 20; ++size) {
    const std::string text(size, 'a');
    const std::string longer = text + "a";
    EXPECT_TRUE(SameShortText()(text, std::string_view(longer).substr(1))) << size;
    EXPECT_EQ(ShortTextHash()(text), ShortTextHash()(std::string_view(longer).substr(1))) << size;
    EXPECT_FALSE(SameShortText()(text, longer)) << size;
    for (std::size_t place = 0; place < size; ++place) {
      std::string other = text;
      other[place] = 'b';
      EXPECT_FALSE(SameShortText()(text, other)) << other;
      EXPECT_NE(ShortTextHash()(text), ShortTextHash()(other)) << other;
    }
  }
}

}  // namespace
}  // namespace sheaf::test
