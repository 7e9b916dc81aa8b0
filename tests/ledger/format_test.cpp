// The stored format is promised for good.
#include "ledger/books/run_note.hpp"
#include "ledger/layout.hpp"
#include "ledger/store.hpp"
#include "ledgers.hpp"

namespace sheaf::test {
namespace {

template <class... Records>
void add_records(wire::Layout& layout, std::string_view kind, const std::variant<Records...>& /*any*/) {
  (layout.add_role(fmt::format("{} {}", kind, Records::kRecordName), layout.add<Records>()), ...);
}

std::string stored_layout() {
  wire::Layout layout;
  add_records(layout, "command", Command());
  add_records(layout, "event", Event());
  layout.add_role("entry sender", layout.add<Sender>());
  layout.add_role("table head", layout.add<Head>());
  layout.add_role("table terms", layout.add<LedgerTerms>());
  layout.add_role("side run", layout.add<RunNote>());
  layout.add_role("side reading", layout.add<ReadingNote>());
  layout.add_role("entry restating", layout.add<Restating>());
  return layout.text();
}

/// The lines that are no longer there, not even with more at their ends.
std::vector<std::string> broken_promises(const std::string& promised, const std::string& now) {
  std::vector<std::string> broken;
  for (const std::string_view line : split(promised, "\n")) {
    if (!("\n" + now).contains("\n" + std::string(line))) broken.emplace_back(line);
  }
  return broken;
}

TEST(Format, OnlyGrows) {
  const fs::path file = source_dir() / "docs/contributors/ledger-types.txt";
  ASSERT_THAT(broken_promises(contents(file), stored_layout()), IsEmpty())
      << "Stored ledgers would be misread. Add fields and values only at the end, and remove or rename nothing.";
  if (std::getenv("SHEAF_PROMISE") != nullptr) std::ofstream(file) << stored_layout();
  EXPECT_THAT(broken_promises(stored_layout(), contents(file)), IsEmpty())
      << "These additions are safe. Run this test with SHEAF_PROMISE=1 to add them to " << file;
}

// One type, as three releases might have it.
namespace first {
enum class Grade : std::uint8_t { one, two };
constexpr auto names_of(Grade) { return std::array{"one", "two"}; }
struct Lot {
  Grade grade = Grade::one;
  std::string bin;
  SHEAF_FIELDS(grade, bin)
};
}  // namespace first

namespace grown {
enum class Grade : std::uint8_t { one, two, sample };
constexpr auto names_of(Grade) { return std::array{"one", "two", "sample"}; }
struct Lot {
  Grade grade = Grade::one;
  std::string bin;
  int bushels = 5000;
  SHEAF_FIELDS(grade, bin, bushels)
};
}  // namespace grown

namespace shuffled {
enum class Grade : std::uint8_t { two, one };
constexpr auto names_of(Grade) { return std::array{"two", "one"}; }
struct Lot {
  Grade grade = Grade::one;
  std::string bin;
  SHEAF_FIELDS(bin, grade)
};
}  // namespace shuffled

template <class T>
std::string layout_of() {
  wire::Layout layout;
  layout.add<T>();
  return layout.text();
}

TEST(Format, TellsGrowthFromBreakage) {
  EXPECT_THAT(broken_promises(layout_of<first::Lot>(), layout_of<grown::Lot>()), IsEmpty());
  EXPECT_THAT(broken_promises(layout_of<first::Lot>(), layout_of<shuffled::Lot>()),
              ElementsAre(R"(Grade: "one", "two",)", "Lot: grade Grade, bin text,"));
}

TEST(Format, ALaterReleaseReadsAnEarlierAndNotTheReverse) {
  const auto lots =
      wire::decoded<std::vector<grown::Lot>>(wire::encoded(std::vector<first::Lot>(2, {first::Grade::two, "B"})));
  ASSERT_EQ(lots.size(), 2U);
  EXPECT_EQ(lots[1].fields(), std::tuple(grown::Grade::two, std::string("B"), 5000));
  EXPECT_THROW(wire::decoded<first::Lot>(wire::encoded(grown::Lot())), wire::Unknown);
  EXPECT_THROW(wire::decoded<first::Grade>(wire::encoded(grown::Grade::sample)), wire::Unknown);
}

// Worked out from docs/contributors/ledger-format.md.
TEST(Format, AnEntryIsTheBytesThatTheManualSays) {
  wire::Encoder body;
  encode_entry(body, {{"a", 2}, "k", true}, Deposit{day("1970-03-06"), "M", dollars("-0.02")},
               {DayClosed{day("1969-12-31")}});
  EXPECT_EQ(in_hex(body.bytes()),
            "0302016104016b01"              // the sender
            "076465706f736974038001014d03"  // the command
            "010a6461792d636c6f7365640101");
  for (std::size_t size = 0; size < body.size(); ++size) {
    Entry entry;
    EXPECT_THROW(decode_entry(body.bytes().substr(0, size), entry), wire::Malformed) << size;
  }
  // From Python's hashlib.
  EXPECT_EQ(in_hex(bytes_of(entry_hash(std::string(32, 'p'), 258, 3, "body"))),
            "b368ed874a80b2c45fa0fbf03638782e11df4a96e50b8e418b1e5195f9092ce3");
  EXPECT_EQ(in_hex(bytes_of(side_hash("space", "key", "value"))),
            "5e996f16baa813f05534cc94761f765bdf86a0eb40bdd11ec70bc0a638f63429");
}

TEST(Format, HoldsTheExtremes) {
  for (const std::int64_t value : {INT64_MIN, std::int64_t{-1}, INT64_MAX})
    EXPECT_EQ(wire::decoded<std::int64_t>(wire::encoded(value)), value);
  EXPECT_EQ(wire::decoded<std::uint64_t>(wire::encoded(UINT64_MAX)), UINT64_MAX);
}

}  // namespace
}  // namespace sheaf::test
