#include "base/sorting.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <string>

namespace sheaf::test {
namespace {

TEST(SortStably, AgreesWithTheStandardLibraryOnEveryOrderOfSixWithTies) {
  std::vector<std::string> words{"a1", "a2", "b1", "b2", "b3", "c1"};
  const auto letter = [](const std::string& word) { return word.front(); };
  do {
    std::vector<std::string> ours = words;
    std::vector<std::string> theirs = words;
    sort_stably(ours, std::greater(), letter);
    std::ranges::stable_sort(theirs, std::greater(), letter);
    ASSERT_EQ(ours, theirs);
  } while (std::ranges::next_permutation(words).found);
}

}  // namespace
}  // namespace sheaf::test
