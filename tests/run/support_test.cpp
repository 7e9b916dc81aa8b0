// The helpers that other tests lean on must be able to fail.
#include "support/book_run.hpp"

namespace sheaf::test {
namespace {

TEST(Support, SaysTakesOnlyAWholeNumber) {
  for (const char* line : {"5", "long 5 lots", "a.csv:5: bad", "A,5,7", "it is 5.", "15 or 5", "1-5"})
    EXPECT_THAT(std::string(line), Says("5"));
  for (const char* line : {"15", "50", "-5", "A,-5", "0.5", "5.25", ""})
    EXPECT_THAT(std::string(line), testing::Not(Says("5")));
  EXPECT_THAT(std::string("pays -$5"), testing::Not(Says("$5")));
  EXPECT_THAT(std::string("trades.csv:21"), testing::Not(Says("trades.csv:2")));
  EXPECT_THAT(std::string("anything"), testing::Not(Says("")));
}

TEST(Support, AReportThatWasNotMadeIsNotAnEmptyOne) {
  const Cleared run({{"settlements", kJune2011}});
  EXPECT_THAT(run.rows("refusals"), testing::IsEmpty());
  EXPECT_THROW(run.rows("refusal"), std::invalid_argument);
  EXPECT_THROW(run.rows("limits"), std::invalid_argument);
}

}  // namespace
}  // namespace sheaf::test
